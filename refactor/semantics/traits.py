"""Type traits that the stubs ask the analysis for, as `__trait_name<T...>` and `__type_name<T...>`."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import takewhile
from typing import NoReturn

from refactor.semantics import (
    bound,
    classes,
    conversions,
    enums,
    initialization,
    operators,
    special,
    templates,
    variables,
)
from refactor.semantics.entities import Class, Closure, Enum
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
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_PLAIN_STUBS = ("array",)
"""Stubs whose data members are those of the real class."""

PREDICATES: dict[str, Callable[[Type], bool]] = {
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
    "member_object_pointer": lambda of: isinstance(p := bare(of), MemberPointer) and not isinstance(p.inner, Signature),
    "bounded_array": lambda of: isinstance(of, Array) and _has_bound(of),
    "unbounded_array": lambda of: isinstance(of, Array) and not _has_bound(of),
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
    "class": lambda of: isinstance(plain := bare(of), Class) and (not templates.is_defined(plain) or not classes.is_union(plain)),
    "union": lambda of: isinstance(plain := bare(of), Class) and classes.is_union(plain),
    "scalar": lambda of: bare(of) is not VOID and isinstance(bare(of), Builtin | Pointer | MemberPointer | Enum),
    "object": lambda of: _is_object(of),
    "empty": lambda of: isinstance(plain := bare(of), Class) and special.is_empty(_own(plain)),
    "polymorphic": lambda of: isinstance(plain := bare(of), Class) and classes.is_polymorphic(_own(plain)),
    "aggregate": lambda of: isinstance(of, Array) or (isinstance(plain := bare(of), Class) and classes.is_aggregate(plain if plain.name == "array" else _own(plain))),
    "trivially_copyable": lambda of: _is_object(of) and _is_trivially_copyable(of),
    "trivial": lambda of: _is_object(of) and _is_plain_data(of),
    "standard_layout": lambda of: _is_object(of) and _is_plain_data(of),
    "final": lambda of: isinstance(plain := bare(of), Class) and _if_declared_with("final", plain),
    "abstract": lambda of: isinstance(plain := bare(of), Class) and classes.is_polymorphic(_own(plain)) and _unknown(plain),
    "destructible": lambda of: _is_destructible(of),
    "nothrow_destructible": lambda of: _is_destructible(of),
    "trivially_destructible": lambda of: _is_destructible(of) and not _provides_destructor(of),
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
    "remove_all_extents": lambda of: _element(of),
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


def _unknown(cls: Class) -> NoReturn:
    raise Undecided(f"the properties of `{cls.name}` are not all known")


def _is_object(of: Type) -> bool:
    return bare(of) is not VOID and not isinstance(of, Reference | Signature)


def _has_bound(of: Array) -> bool:
    if of.is_vague:
        raise Undecided("the bound of an array is not known")
    return of.size is not None


def _element(of: Type) -> Type:
    return _element(of.inner) if isinstance(of, Array) else of


def _with_qualifiers(of: Type, const: bool, volatile: bool) -> Type:
    return of if isinstance(of, Reference | Signature) else qualified(of, const, volatile)


def _classes_in(of: Type) -> Iterator[Class]:
    """The classes of an object and of all its subobjects."""
    if cls := special.element_class(of):
        if isinstance(cls, Closure) and cls.has_captures:
            _unknown(cls)
        yield cls if cls.is_model and cls.name in _PLAIN_STUBS else _own(cls)
        for part in classes.subobjects(cls):
            yield from _classes_in(special.part_type(part))
    elif bare(of).is_vague:
        raise Undecided("the type of a member is not known")


def _members(cls: Class) -> list[tree.Node]:
    return classes.members(classes.definition(cls).body)


def _special_members(cls: Class) -> Iterator[tree.FunctionDecl]:
    names = (cls.name, "operator=", tree.DESTRUCTOR)
    return (node for node in _members(cls) if isinstance(node, tree.FunctionDecl) and node.text in names)


def _is_trivially_copyable(of: Type) -> bool:
    for cls in _classes_in(of):
        if classes.is_polymorphic(cls):
            return False
        if any(node.form == "delete" or node.type.requires for node in _special_members(cls)):
            _unknown(cls)
        if not special.is_copied_trivially(cls) and "consteval" in classes.definition(cls).syntax.at.words():
            _unknown(cls)
    whole = special.element_class(of)
    return whole is None or (special.is_copied_trivially(whole) and not _provides_destructor(of))


def _is_plain_data(of: Type) -> bool:
    """True for what C could declare. Anything else is left undecided."""
    for cls in _classes_in(of):
        if not classes.is_aggregate(cls) or classes.bases(cls).known or any(_special_members(cls)):
            _unknown(cls)
        for field in classes.fields(cls):
            if variables.initializer(field) or isinstance(variables.type_of(field), Reference):
                _unknown(cls)
    return True


def _if_declared_with(word: str, cls: Class) -> bool:
    defined = classes.definition(_own(cls))
    at = defined.syntax.at
    return word in at.part(at.start, defined.body.at.start).words()


def _provides_destructor(of: Type) -> bool:
    return any(special.destructor(cls) or _has_virtual_destructor(cls) for cls in _classes_in(of))


def _has_virtual_destructor(cls: Class) -> bool:
    return any(n.text == tree.DESTRUCTOR and "virtual" in n.specifiers for n in _special_members(cls))


def _is_destructible(of: Type) -> bool:
    """Destructors that are deleted, hidden or that throw are rare, and are left undecided."""
    cls = special.element_class(of)
    if cls is None or cls.is_model or isinstance(cls, Closure):
        return isinstance(of, Reference) or (_is_object(of) and (not isinstance(of, Array) or _has_bound(of)))
    for node in _special_members(_own(cls)):
        if node.text == tree.DESTRUCTOR and (
            node.form == "delete" or "false" in node.at.words() or not is_public_member(node, cls)
        ):
            _unknown(cls)
    parts = [*classes.bases(cls).known, *classes.fields(cls)]
    if classes.is_union(cls) and any(special.element_class(special.part_type(part)) for part in parts):
        _unknown(cls)
    return all(_is_destructible(special.part_type(part)) for part in parts)


def is_public_member(member: tree.Node, cls: Class) -> bool:
    is_public = classes.definition(cls).syntax.keyword != "class"
    for node in takewhile(lambda node: node is not member, _members(cls)):
        is_public = node.at.text == "public" if isinstance(node, tree.Access) else is_public
    return is_public


def _own(cls: Class) -> Class:
    if (cls.is_model and classes.is_partial_model(cls)) or not classes.has_known_ancestry(cls):
        _unknown(cls)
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
    elif name in PREDICATES:
        verdict = PREDICATES[name](types[0])
    elif name == "same":
        verdict = sameness(*types)
    elif name == "base_of":
        steps = conversions.distance(bare(types[1]), bare(types[0]))
        verdict = None if steps is None else steps >= 0 and isinstance(bare(types[0]), Class)
    elif name.rpartition("_")[2] in _INITIALIZATIONS and not any(of.is_vague for of in types):
        manner, _, action = name.rpartition("_")
        verdict = _is_well_formed(action, types, at, scope.unevaluated())
        if verdict and manner and any(special.element_class(referent(of)) for of in types):
            verdict = None  # whether it is trivial, or may throw, is not worked out
    if verdict is None:
        raise Undecided(f"`std::is_{name}` is not known for these types")
    return verdict


def _is_well_formed(action: str, types: list[Type], at: Range, scope: Scope) -> bool | None:
    if any(bare(of) is VOID for of in types):
        return action == "convertible" and all(bare(of) is VOID for of in types)
    values = [bound.opaque(at, "an unevaluated operand", of=reference(of, rvalue=True)) for of in types]
    target = types[action == "convertible"]
    if isinstance(target, Array | Signature):
        return None if action == "constructible" and isinstance(target, Array) else False
    involved = [cls for of in types if (cls := _class_behind(of))]
    try:
        if action == "convertible":
            conversions.convert(values[0], target, scope)
        elif action == "assignable":
            operators.binary("=", values[0], values[1], at, scope)
        elif isinstance(target, Reference) and len(types) == 1:
            return False
        else:
            given = bound.BracedList(at, UNKNOWN, bound.PRVALUE, values[1:])
            initialization.direct(target, given, at, scope, is_braced=False)
    except Invalid:
        return None if any(map(_may_lack_conversions, involved)) else False
    return None if _may_be_refused(target, involved) else True


def _class_behind(of: Type) -> Class | None:
    plain = bare(referent(of))
    return special.element_class(plain.inner if isinstance(plain, Pointer) else plain)


def _may_lack_conversions(cls: Class) -> bool:
    """A stub that declares `__all_conversions` has every constructor and conversion of one argument."""
    return (
        cls.is_model
        and templates.is_defined(cls)
        and classes.is_partial_model(cls)
        and "__all_conversions" not in classes.definition(cls).body.by_name
    )


def _may_be_refused(target: Type, involved: list[Class]) -> bool:
    """Whether access, an abstract class or an implicitly deleted member, none of them modelled, has a say."""
    own = [cls for cls in involved if not cls.is_model and templates.is_defined(cls)]
    if len(set(involved)) > 1 and any(
        not base.is_public
        for cls in own
        for part in (cls, *classes.ancestors(cls))
        for base in classes.definition(part).syntax.bases
    ):
        return True
    made = special.element_class(target)
    if made is None or made.is_model or isinstance(made, Closure):
        return False
    return any(not is_public_member(node, made) for node in _special_members(made)) or classes.is_polymorphic(
        made
    )
