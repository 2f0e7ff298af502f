"""Type traits that the stubs ask the analysis for, as `__trait_name<T...>` and `__type_name<T...>`."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from refactor.semantics import bound, classes, conversions, enums, initialization, special, templates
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

_PREDICATES: dict[str, Callable[[Type], bool]] = {
    "void": lambda of: bare(of) is VOID,
    "null_pointer": lambda of: bare(of) is NULLPTR,
    "integral": lambda of: is_integer(bare(of)),
    "floating_point": lambda of: is_arithmetic(bare(of)) and not is_integer(bare(of)),
    "arithmetic": lambda of: is_arithmetic(bare(of)),
    "signed": lambda of: isinstance(plain := bare(of), Builtin) and (plain.signed or plain.kind == "floating"),
    "unsigned": lambda of: isinstance(plain := bare(of), Builtin) and is_integer(plain) and not plain.signed,
    "array": lambda of: isinstance(of, Array),
    "pointer": lambda of: isinstance(bare(of), Pointer),
    "member_pointer": lambda of: isinstance(bare(of), MemberPointer),
    "member_function_pointer": lambda of: isinstance(p := bare(of), MemberPointer) and isinstance(p.inner, Signature),
    "function": lambda of: isinstance(of, Signature),
    "reference": lambda of: isinstance(of, Reference),
    "lvalue_reference": lambda of: isinstance(of, Reference) and not of.rvalue,
    "rvalue_reference": lambda of: isinstance(of, Reference) and of.rvalue,
    "const": is_const,
    "volatile": lambda of: qualifiers(of)[1],
    "enum": lambda of: isinstance(bare(of), Enum),
    "scoped_enum": lambda of: isinstance(plain := bare(of), Enum) and plain.is_scoped,
    "class": lambda of: isinstance(plain := bare(of), Class) and (not templates.is_defined(plain) or not classes.is_union(plain)),
    "union": lambda of: isinstance(plain := bare(of), Class) and classes.is_union(plain),
    "scalar": lambda of: bare(of) is not VOID and isinstance(bare(of), Builtin | Pointer | MemberPointer | Enum),
    "object": lambda of: bare(of) is not VOID and not isinstance(of, Reference | Signature),
    "empty": lambda of: isinstance(plain := bare(of), Class) and special.is_empty(_own(plain)),
    "polymorphic": lambda of: isinstance(plain := bare(of), Class) and classes.is_polymorphic(_own(plain)),
    "aggregate": lambda of: isinstance(of, Array) or (isinstance(plain := bare(of), Class) and classes.is_aggregate(plain if plain.name == "array" else _own(plain))),
    "trivially_copyable": lambda of: not (cls := special.element_class(of)) or (special.is_copied_trivially(_own(cls)) and special.is_destroyed_trivially(cls)),
}  # fmt: skip

_TRANSFORMS: dict[str, Callable[[Type], Type]] = {
    "identity": lambda of: of,
    "remove_cv": bare,
    "remove_const": lambda of: qualified(bare(of), False, qualifiers(of)[1]),
    "remove_volatile": lambda of: qualified(bare(of), is_const(of)),
    "remove_reference": referent,
    "remove_cvref": lambda of: bare(referent(of)),
    "remove_pointer": lambda of: plain.inner if isinstance(plain := bare(of), Pointer) else of,
    "remove_extent": lambda of: of.inner if isinstance(of, Array) else of,
    "decay": decayed,
    "add_lvalue_reference": lambda of: of if bare(of) is VOID else reference(of),
    "add_rvalue_reference": lambda of: of if bare(of) is VOID else reference(of, rvalue=True),
    "make_signed": lambda of: _with_sign(of, 0),
    "make_unsigned": lambda of: _with_sign(of, 1),
    "underlying": lambda of: _underlying(bare(of)),
    "info": lambda of: INFO,
}


def _own(cls: Class) -> Class:
    if (cls.is_model and classes.is_partial_model(cls)) or not classes.has_known_ancestry(cls):
        raise Undecided(f"the properties of `{cls.name}` are not all known")
    return cls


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
    return next(
        pair for pair in INTEGERS if plain in pair or (plain.rank < 3 and pair[0].size == plain.size)
    )[index]


def transformed(name: str, written: Sequence[Argument]) -> Type:
    name = name.removeprefix("__type_")
    arguments = templates.settled(written)
    if any(argument.is_dependent for argument in arguments):
        return NOT_DEDUCED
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
    elif name in _PREDICATES:
        verdict = _PREDICATES[name](types[0])
    elif name == "same":
        verdict = sameness(*types)
    elif name == "base_of":
        steps = conversions.distance(bare(types[1]), bare(types[0]))
        verdict = None if steps is None else steps >= 0 and isinstance(bare(types[0]), Class)
    elif name in ("convertible", "constructible") and not any(of.is_vague for of in types):
        verdict = _initializes(name, types, at, scope.unevaluated())
    if verdict is None:
        raise Undecided(f"`std::is_{name}` is not known for these types")
    return verdict


def _initializes(name: str, types: list[Type], at: Range, scope: Scope) -> bool:
    def value(of: Type) -> bound.Expr:
        return bound.opaque(at, "an unevaluated operand", of=reference(of, rvalue=True))

    if any(bare(of) is VOID for of in types):
        return name == "convertible" and all(bare(of) is VOID for of in types)
    try:
        if name == "convertible":
            conversions.convert(value(types[0]), types[1], scope)
        else:
            given = bound.BracedList(at, UNKNOWN, bound.PRVALUE, [value(of) for of in types[1:]])
            initialization.direct(types[0], given, at, scope, is_braced=False)
    except Invalid:
        return False
    return True
