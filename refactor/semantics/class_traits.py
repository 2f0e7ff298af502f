"""The type traits that look into a class: how it is made, copied and destroyed."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile
from typing import NoReturn

from refactor.semantics import (
    bound,
    classes,
    conversions,
    exceptions,
    initialization,
    operators,
    special,
    stubs,
    templates,
    validity,
    variables,
)
from refactor.semantics.entities import Class, Closure, Variable
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    UNKNOWN,
    VOID,
    Array,
    Pointer,
    Reference,
    Signature,
    Type,
    bare,
    flattened,
    qualified,
    qualifiers,
    reference,
    referent,
)
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_PLAIN_STUBS = ("array",)
"""Stubs whose data members are those of the real class."""


def _unknown(cls: Class) -> NoReturn:
    raise Undecided(f"the properties of `{cls.name}` are not all known")


def is_object(of: Type) -> bool:
    return bare(of) is not VOID and not isinstance(of, (Reference, Signature))


def has_bound(of: Array) -> bool:
    if of.is_vague:
        raise Undecided("the bound of an array is not known")
    return of.size is not None


def _classes_in(of: Type) -> Iterator[Class]:
    """The classes of an object and of all its subobjects."""
    if cls := special.element_class(of):
        if isinstance(cls, Closure) and cls.has_captures:
            _unknown(cls)
        yield cls if cls.is_model and cls.name in _PLAIN_STUBS else known(cls)
        for part in classes.subobjects(cls):
            yield from _classes_in(special.part_type(part))
    elif bare(of).is_vague:
        raise Undecided("the type of a member is not known")


def _members(cls: Class) -> list[tree.Node]:
    return classes.members(classes.definition(cls).body)


def _special_members(cls: Class) -> Iterator[tree.FunctionDecl]:
    names = (cls.name, "operator=", tree.DESTRUCTOR)
    return (node for node in _members(cls) if isinstance(node, tree.FunctionDecl) and node.text in names)


def is_trivially_copyable(of: Type) -> bool:
    for cls in _classes_in(of):
        if classes.is_polymorphic(cls):
            return False
        if any(node.form == "delete" or node.type.requires for node in _special_members(cls)):
            _unknown(cls)
        if not special.is_copied_trivially(cls) and "consteval" in classes.definition(cls).syntax.at.words():
            _unknown(cls)
    whole = special.element_class(of)
    return (
        is_object(of)
        if whole is None
        else (special.is_copied_trivially(whole) and not _provides_destructor(of))
    )


def is_plain_data(of: Type) -> bool:
    """True for what C could declare. Anything else is left undecided."""
    for cls in _classes_in(of):
        if not classes.is_aggregate(cls) or classes.bases(cls).known or any(_special_members(cls)):
            _unknown(cls)
        for field in classes.fields(cls):
            if variables.initializer(field) or isinstance(variables.type_of(field), Reference):
                _unknown(cls)
    return True


def is_final(cls: Class) -> bool:
    defined = classes.definition(cls)
    at = defined.syntax.at
    return "final" in at.part(at.start, defined.body.at.start).words()


def _provides_destructor(of: Type) -> bool:
    return any(special.destructor(cls) or _has_virtual_destructor(cls) for cls in _classes_in(of))


def _has_virtual_destructor(cls: Class) -> bool:
    return any(n.text == tree.DESTRUCTOR and "virtual" in n.specifiers for n in _special_members(cls))


def is_destructible(of: Type) -> bool:
    """Destructors that are deleted, hidden or that throw are rare, and are left undecided."""
    cls = special.element_class(of)
    if cls is None or cls.is_model or isinstance(cls, Closure):
        return isinstance(of, Reference) or (is_object(of) and (not isinstance(of, Array) or has_bound(of)))
    for node in _special_members(known(cls)):
        if node.text == tree.DESTRUCTOR and (
            node.form == "delete"
            or not isinstance(node.type.noexcept, bool)
            or not is_public_member(node, cls)
        ):
            _unknown(cls)
    parts: list[Variable | Class] = [*classes.bases(cls).known, *classes.fields(cls)]
    if classes.is_union(cls) and any(special.element_class(special.part_type(part)) for part in parts):
        _unknown(cls)
    return all(is_destructible(special.part_type(part)) for part in parts)


def is_trivially_destructible(of: Type) -> bool:
    return is_destructible(of) and not _provides_destructor(of)


def is_public_member(member: tree.Node, cls: Class) -> bool:
    is_public = classes.definition(cls).syntax.keyword != "class"
    for node in takewhile(lambda node: node is not member, _members(cls)):
        is_public = node.at.text == "public" if isinstance(node, tree.Access) else is_public
    return is_public


def known(cls: Class) -> Class:
    if (cls.is_model and stubs.is_partial(cls)) or not classes.has_known_ancestry(cls):
        _unknown(cls)
    return cls


def is_class(of: Type) -> bool:
    plain = bare(of)
    return isinstance(plain, Class) and not (templates.is_defined(plain) and classes.is_union(plain))


def is_aggregate(of: Type) -> bool:
    plain = bare(of)
    if not isinstance(plain, Class):
        return isinstance(plain, Array)
    if plain.is_model and plain.qualified_name.startswith("std::") and not classes.is_aggregate(plain):
        return False  # a stub lacks members, but makes up no constructor
    return classes.is_aggregate(plain if plain.name in _PLAIN_STUBS else known(plain))


def is_abstract(cls: Class) -> bool:
    return classes.is_polymorphic(cls) and _unknown(cls)


def element(of: Type) -> Type:
    return element(of.inner) if isinstance(of, Array) else of


def is_well_formed(
    action: str,
    types: list[Type],
    at: Range,
    scope: Scope,
    seen: frozenset[Class] = frozenset(),
    manner: str = "",
) -> bool | None:
    """Whether the types are "convertible", "constructible" or "assignable". None where that is not known.

    `manner` is "nothrow" or "trivially", if that is asked too.
    """
    if any(of.is_vague for of in types):
        return None
    if any(bare(of) is VOID for of in types):
        return action == "convertible" and all(bare(of) is VOID for of in types)
    values = [bound.opaque(at, exceptions.OPERAND, of=reference(of, rvalue=True)) for of in types]
    target = types[action == "convertible"]
    if isinstance(target, (Array, Signature)):
        return None if action == "constructible" and isinstance(target, Array) else False
    involved = [cls for of in types if (cls := _class_behind(of))]
    try:
        if action == "convertible":
            made = conversions.convert(values[0], target, scope)
        elif action == "assignable":
            made = operators.binary("=", values[0], values[1], at, scope)
        elif isinstance(target, Reference) and len(types) == 1:
            return False
        else:
            given = bound.BracedList(at, UNKNOWN, bound.PRVALUE, values[1:])
            made = initialization.direct(target, given, at, scope, is_braced=False)
    except Invalid:
        return None if any(_may_lack_conversions(cls, len(types) - 1) for cls in involved) else False
    try:
        validity.audit(made, scope)
    except Invalid:
        return False
    if _may_be_refused(target, involved):
        return None
    whole = special.element_class(referent(target) if action == "assignable" else target)
    is_special = whole is not None and all(special.element_class(referent(of)) is whole for of in types)
    if whole and is_special and whole not in seen and not _is_provided(made, whole):
        # A defaulted member is deleted, and a library's is constrained, unless each part allows the same.
        for part in _parts(whole):
            own = [_like(of, part) for of in types]
            if not is_well_formed(action, own, at, scope, seen | {whole}):
                return None
    if manner == "trivially":
        return exceptions.is_trivial(made) and (action == "assignable" or is_trivially_destructible(target))
    return not manner or exceptions.is_noexcept(made)


def _is_provided(made: bound.Expr, cls: Class) -> bool:
    called = (inner.function for inner in made.walk() if isinstance(inner, bound.Call))
    return any(f.owner is cls and not f.is_defaulted and not f.is_model for f in called)


def _parts(cls: Class) -> list[Type]:
    if isinstance(cls, Closure):
        return [UNKNOWN] if cls.has_captures else []
    if cls.is_model:
        return [
            of for of in flattened(cls.arguments) if isinstance(of, Type) and not isinstance(of, Signature)
        ]
    return [element(special.part_type(part)) for part in classes.subobjects(cls)]


def _like(whole: Type, part: Type) -> Type:
    """`part` with the qualifiers and the reference of `whole`."""
    if isinstance(part, Reference):
        return UNKNOWN
    inner = qualified(part, *qualifiers(referent(whole)))
    return reference(inner, whole.rvalue) if isinstance(whole, Reference) else inner


def _class_behind(of: Type) -> Class | None:
    plain = bare(referent(of))
    return special.element_class(plain.inner if isinstance(plain, Pointer) else plain)


def _may_lack_conversions(cls: Class, arguments: int) -> bool:
    """A stub that declares `__all_conversions` has every constructor and conversion of one argument."""
    return (
        cls.is_model
        and templates.is_defined(cls)
        and stubs.is_partial(cls)
        and (arguments > 1 or "__all_conversions" not in classes.definition(cls).body.by_name)
    )


def _may_be_refused(target: Type, involved: list[Class]) -> bool:
    """Whether access or an abstract class, which are not modelled, may have a say."""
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
