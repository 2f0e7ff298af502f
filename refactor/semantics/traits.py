"""Type traits that the stubs ask the analysis for, as `__trait_name<T...>` and `__type_name<T...>`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, reduce

from refactor.semantics import (
    class_traits,
    classes,
    conversions,
    enums,
    special,
    templates,
)
from refactor.semantics.entities import Class, Enum
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    INFO,
    INTEGERS,
    NOT_DEDUCED,
    NULLPTR,
    SEVERAL,
    UNKNOWN,
    VOID,
    Argument,
    Array,
    Builtin,
    Constant,
    MemberPointer,
    Pointer,
    Reference,
    Signature,
    Type,
    Unknown,
    bare,
    common_arithmetic,
    decayed,
    is_arithmetic,
    is_const,
    is_integer,
    qualified,
    qualifiers,
    reference,
    referent,
    sameness,
)
from refactor.syntax.buffer import Range

_SCALARS = (Builtin, Pointer, MemberPointer, Enum)


def _of_class(test: Callable[[Class], bool]) -> Callable[[Type], bool]:
    return lambda of: isinstance(plain := bare(of), Class) and test(class_traits.known(plain))


def _member_type(of: Type) -> Type | None:
    return plain.inner if isinstance(plain := bare(of), MemberPointer) else None


@cache
def predicates() -> dict[str, Callable[[Type], bool]]:
    """Made on first use, as the modules that it names import this one."""
    return {
        "void": lambda of: bare(of) is VOID,
        "null_pointer": lambda of: bare(of) is NULLPTR,
        "integral": lambda of: is_integer(bare(of)),
        "floating_point": lambda of: is_arithmetic(bare(of)) and not is_integer(bare(of)),
        "arithmetic": lambda of: is_arithmetic(bare(of)),
        "signed": lambda of: isinstance(n := bare(of), Builtin) and (n.signed or n.kind == "floating"),
        "unsigned": lambda of: (
            isinstance(plain := bare(of), Builtin) and is_integer(plain) and not plain.signed
        ),
        "array": lambda of: isinstance(of, Array),
        "pointer": lambda of: isinstance(bare(of), Pointer),
        "member_pointer": lambda of: isinstance(bare(of), MemberPointer),
        "member_function_pointer": lambda of: isinstance(_member_type(of), Signature),
        "member_object_pointer": lambda of: not isinstance(_member_type(of), Signature | None),
        "bounded_array": lambda of: isinstance(of, Array) and class_traits.has_bound(of),
        "unbounded_array": lambda of: isinstance(of, Array) and not class_traits.has_bound(of),
        "fundamental": lambda of: isinstance(bare(of), Builtin),
        "compound": lambda of: not isinstance(bare(of), Builtin),
        "function": lambda of: isinstance(of, Signature),
        "reference": lambda of: isinstance(of, Reference),
        "lvalue_reference": lambda of: isinstance(of, Reference) and not of.rvalue,
        "rvalue_reference": lambda of: isinstance(of, Reference) and of.rvalue,
        "const": is_const,
        "volatile": lambda of: qualifiers(of)[1],
        "enum": lambda of: isinstance(bare(of), Enum),
        "scoped_enum": lambda of: isinstance(plain := bare(of), Enum) and plain.is_scoped,
        "class": lambda of: class_traits.is_class(of),
        "union": lambda of: isinstance(plain := bare(of), Class) and classes.is_union(plain),
        "scalar": lambda of: bare(of) is not VOID and isinstance(bare(of), _SCALARS),
        "object": lambda of: class_traits.is_object(of),
        "empty": _of_class(lambda cls: special.is_empty(cls)),
        "polymorphic": _of_class(lambda cls: classes.is_polymorphic(cls)),
        "aggregate": lambda of: class_traits.is_aggregate(of),
        "trivially_copyable": lambda of: class_traits.is_trivially_copyable(of),
        "trivial": lambda of: class_traits.is_object(of) and class_traits.is_plain_data(of),
        "standard_layout": lambda of: class_traits.is_object(of) and class_traits.is_plain_data(of),
        "final": _of_class(lambda cls: class_traits.is_final(cls)),
        "abstract": _of_class(lambda cls: class_traits.is_abstract(cls)),
        "destructible": lambda of: class_traits.is_destructible(of),
        "nothrow_destructible": lambda of: class_traits.is_destructible(of),
        "trivially_destructible": lambda of: class_traits.is_trivially_destructible(of),
    }


_TRANSFORMS: dict[str, Callable[[Type], Type]] = {
    "identity": lambda of: of,
    "remove_cv": bare,
    "remove_const": lambda of: qualified(bare(of), False, qualifiers(of)[1]),
    "remove_volatile": lambda of: qualified(bare(of), is_const(of)),
    "remove_reference": referent,
    "remove_cvref": lambda of: bare(referent(of)),
    "remove_pointer": lambda of: plain.inner if isinstance(plain := bare(of), Pointer) else of,
    "remove_extent": lambda of: of.inner if isinstance(of, Array) else of,
    "remove_all_extents": lambda of: class_traits.element(of),
    "decay": decayed,
    "add_const": lambda of: _with_qualifiers(of, True, False),
    "add_volatile": lambda of: _with_qualifiers(of, False, True),
    "add_cv": lambda of: _with_qualifiers(of, True, True),
    "add_pointer": lambda of: Pointer(referent(of)),
    "add_lvalue_reference": lambda of: of if bare(of) is VOID else reference(of),
    "add_rvalue_reference": lambda of: of if bare(of) is VOID else reference(of, rvalue=True),
    "make_signed": lambda of: _with_sign(of, 0),
    "make_unsigned": lambda of: _with_sign(of, 1),
    "underlying": lambda of: _underlying(bare(of)),
    "info": lambda of: INFO,
    "unknown": lambda of: UNKNOWN,
}
_INITIALIZATIONS = ("convertible", "constructible", "assignable")


def _with_qualifiers(of: Type, const: bool, volatile: bool) -> Type:
    return of if isinstance(of, (Reference, Signature)) else qualified(of, const, volatile)


def _underlying(of: Type) -> Type:
    if not isinstance(of, Enum):
        raise Invalid(f"`{of}` is no enumeration")
    if not enums.is_fixed(of):
        raise Undecided(f"the underlying type of `{of}` is up to the compiler")
    return enums.underlying(of)


def _with_sign(of: Type, index: int) -> Type:
    plain = bare(of)
    if not isinstance(plain, Builtin) or not is_integer(plain):
        raise Undecided(f"`{of}` is no integer")
    listed = [pair for pair in INTEGERS if plain in pair] or [p for p in INTEGERS if p[0].size == plain.size]
    return qualified(listed[0][index], *qualifiers(of))


def _common(types: Sequence[Argument]) -> Type:
    plain = list(dict.fromkeys(decayed(of) if isinstance(of, Type) else UNKNOWN for of in types))
    numbers = [of for of in plain if isinstance(of, Builtin) and is_arithmetic(of)]
    if len(plain) == 1:
        return plain[0]
    return reduce(common_arithmetic, numbers) if numbers and numbers == plain else UNKNOWN


def transformed(name: str, written: Sequence[Argument]) -> Type:
    name = name.removeprefix("__type_")
    arguments = templates.settled(written)
    if any(argument.is_dependent for argument in arguments):
        return NOT_DEDUCED
    if name == "common":
        return _common(arguments)
    first, *rest = arguments
    if name == "at":
        if not isinstance(first, Constant) or not isinstance(first.key, int) or SEVERAL in rest:
            return UNKNOWN
        if first.key >= len(rest):
            raise Invalid("an index is past the end of a pack")
        first = rest[first.key]
    if name == "sequence":
        return _sequence(*arguments)
    if not isinstance(first, Type) or isinstance(first, Unknown):
        return UNKNOWN
    return first if name == "at" else _TRANSFORMS[name](first)


def _sequence(*arguments: Argument) -> Type:
    """`__type_sequence<S<T>, N>` is `S<T, 0, ..., N - 1>`."""
    empty, count = arguments
    if not (
        isinstance(empty, Class)
        and empty.template
        and isinstance(count, Constant)
        and isinstance(count.key, int)
    ):
        return UNKNOWN
    of = empty.arguments[0]
    if count.key > 4096 or not isinstance(of, Type):
        raise Undecided("an integer sequence is too long")
    return templates.type_instance(
        empty.template, [of, *(Constant(of, n, n) for n in range(count.key))], empty.scope
    )


def holds(name: str, arguments: Sequence[Argument], at: Range, scope: Scope) -> bool:
    name = name.removeprefix("__trait_")
    if any(argument.is_dependent for argument in arguments):
        raise Dependent("a trait depends on a template parameter")
    types = [of for of in arguments if isinstance(of, Type) and not isinstance(of, Unknown)]
    verdict: bool | None = None
    if len(types) < len(arguments):
        pass
    elif name in predicates():
        verdict = predicates()[name](types[0])
    elif name == "same":
        verdict = sameness(*types)
    elif name == "base_of":
        steps = conversions.distance(bare(types[1]), bare(types[0]))
        is_sure = steps is not None and (steps < 0 or not types[0].is_vague)
        verdict = steps is not None and steps >= 0 and isinstance(bare(types[0]), Class) if is_sure else None
    elif name.rpartition("_")[2] in _INITIALIZATIONS:
        manner, _, action = name.rpartition("_")
        verdict = class_traits.is_well_formed(action, types, at, scope.unevaluated(), manner=manner)
    elif name == "unknown":
        raise Undecided(f"it is not known whether `{types[0]}` satisfies a concept of the library")
    if verdict is None:
        raise Undecided(f"`std::is_{name}` is not known for these types")
    return verdict
