"""Name lookup: unqualified, qualified and argument-dependent."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from refactor.semantics import classes, namespaces, packs, templates, typenames
from refactor.semantics.entities import (
    Alias,
    Callee,
    Class,
    Entity,
    Enum,
    Meaning,
    Namespace,
    Template,
    Unreadable,
    UserType,
    Variable,
    functions_among,
    is_function,
)
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope, Unit
from refactor.semantics.types import INFO, Pack, Type, Unknown, bare
from refactor.syntax import tree
from refactor.syntax.buffer import Range

UNKNOWN_CLASS = "(members of an unknown class)"
"""A scope that declares this may hide any name."""


class NotFound(Undecided):
    """No declaration of the name is in sight. A missing header may hold one."""


def find(name: tree.Name, scope: Scope) -> Sequence[Meaning]:
    """What a name means, apart from the template arguments of its last part. Never empty."""
    last = name.last
    if not last.text and last.type:
        return [typenames.resolve(last.type, scope)]
    if name.is_qualified:
        found = member(scope_named(name.parts[:-1], name.is_global, scope), last.text, last.at, scope)
    else:
        found = unqualified(last.text, last.at, scope)
    if not found:
        raise NotFound(f"`{last.text}` is not declared in any header that was found")
    if scope.unit.interest.watched:
        scope.mention(last, found)
    return found


def unqualified(name: str, at: Range | None, scope: Scope, *, as_scope: bool = False) -> Sequence[Meaning]:
    """With no `at`, later declarations count too. With `as_scope`, only what may stand before `::` does."""
    directed: list[Namespace | Enum] = []
    hider = ""
    link: Scope | None = scope
    while link is not None:
        found: Sequence[Meaning] | None = None
        names, holder = link.names, link.holder
        if names is not None:
            found = names.get(name)
            if UNKNOWN_CLASS in names:
                hider = "a class that is not known"
        elif link.nominated:
            directed.append(link.nominated)
        elif isinstance(holder, Namespace):
            found = _from_namespace(link, name, at, directed, as_scope)
            return _unhidden(name, found, hider) if found and hider else readable(found)
        elif isinstance(holder, Enum):
            found = [holder.enumerators[name]] if name in holder.enumerators else ()
        elif holder:
            found, is_complete = classes.search(holder, name, skip_dependent=True)
            hider = hider if is_complete or found else f"a base of `{holder}` that is not known"
        if found and as_scope:
            found = [meaning for meaning in found if _may_be_scope(meaning)]
        if found:
            return _unhidden(name, found, hider) if hider else readable(found)
        link = link.parent
    return ()


def sees_into_library(scope: Scope | None) -> bool:
    """Whether unqualified lookup enters a namespace of the stubs, which leave out many names."""
    entered: list[Namespace | Enum] = []
    while scope:
        entered += filter(
            None, [scope.nominated, scope.holder if isinstance(scope.holder, Namespace) else None]
        )
        scope = scope.parent
    for one in entered:
        if isinstance(one, Namespace):
            if one.parent and any(block.at.is_model for block in one.blocks):
                return True
            entered += [target for target, _ in namespaces.nominated(one) if target not in entered]
    return False


def _unhidden(name: str, found: Sequence[Meaning], hider: str) -> Sequence[Meaning]:
    if is_function(found[0]) or _is_plain_variable(found[0]):
        raise Undecided(f"`{name}` may be a member of {hider}")
    return readable(found)


def _from_namespace(
    start: Scope, name: str, at: Range | None, directed: list[Namespace | Enum], as_scope: bool
) -> Sequence[Meaning]:
    unit = start.unit
    key = name, at, start.holder, as_scope
    is_lasting = not directed and not unit.declaring
    found = unit.found.get(key) if is_lasting else None
    if found is not None:
        return found
    found = ()
    link: Scope | None = start
    while link is not None and not found:
        if isinstance(link.holder, Namespace):
            found = _in_namespace(link.holder, name, at, directed, unit)
        if found and as_scope:
            found = [meaning for meaning in found if _may_be_scope(meaning)]
        link = link.parent
    if is_lasting:
        unit.found[key] = found
    return found


def _is_plain_variable(meaning: Meaning) -> bool:
    return isinstance(meaning, Variable) and not (meaning.says("const") or meaning.says("constexpr"))


def _may_be_scope(meaning: Meaning) -> bool:
    if isinstance(meaning, Template):
        return meaning.makes_types
    return isinstance(meaning, (Type, Namespace, Alias, Unreadable, Pack))


def readable(found: Sequence[Meaning]) -> Sequence[Meaning]:
    for meaning in found:
        if isinstance(meaning, Unreadable):
            # Unparsed text mostly just mentions a type, and could not declare it as something else.
            clear = [other for other in found if not isinstance(other, Unreadable)]
            if not clear or not isinstance(clear[0], (UserType, Alias, Namespace)):
                raise Undecided(meaning.reason)
            return clear
    return found


def _in_namespace(
    namespace: Namespace, name: str, at: Range | None, directed: list[Namespace | Enum], unit: Unit
) -> Sequence[Meaning]:
    """`directed` holds what using-directives further in have named; it counts from the common ancestor on."""
    for target, place in namespaces.nominated(namespace):
        if target not in directed and (not at or unit.precedes(place, at)):
            directed.append(target)
    found = _own(namespace, name, at, unit)
    for target in directed:
        if isinstance(target, Enum):
            found += [target.enumerators[name]] if name in target.enumerators else []
        elif _encloses(namespace, target):
            found += _own(target, name, at, unit)
            directed += [further for further, _ in namespaces.nominated(target) if further not in directed]
    return list(dict.fromkeys(found)) if len(found) > 1 else found


def _encloses(outer: Entity, inner: Entity | None) -> bool:
    while inner and inner is not outer:
        inner = inner.parent
    return inner is outer


def _own(namespace: Namespace, name: str, at: Range | None, unit: Unit) -> list[Meaning]:
    found: list[Meaning] = []
    for inner in namespaces.inline_set(namespace):
        members = inner.members.get(name)
        found += namespaces.own_members(inner, name) if members is None else members
    if not found or not at or at.buffer.is_model:
        return found
    return [
        m for m in found if not isinstance(m, Entity) or m.is_model or not m.at or unit.precedes(m.at, at)
    ]


def in_namespace(namespace: Namespace, name: str, at: Range | None = None) -> Sequence[Meaning]:
    """Qualified lookup."""
    unit = namespace.scope.unit
    level: list[Namespace | Enum] = [namespace]
    seen = set(level)
    while level:
        found = [m for inner in level if isinstance(inner, Namespace) for m in _own(inner, name, at, unit)]
        found += [
            inner.enumerators[name]
            for inner in level
            if isinstance(inner, Enum) and name in inner.enumerators
        ]
        if found:
            return readable(list(dict.fromkeys(found)))
        named = (t for inner in level if isinstance(inner, Namespace) for t, _ in namespaces.nominated(inner))
        level = [target for target in dict.fromkeys(named) if target not in seen]
        seen.update(level)
    return ()


def member(owner: Namespace | Type, name: str, at: Range | None, scope: Scope) -> Sequence[Meaning]:
    if isinstance(owner, Namespace):
        return in_namespace(owner, name, at)
    if isinstance(owner, Unknown):
        raise Undecided(f"`{name}` is a member of a type that is not known")
    if owner.is_dependent:
        raise Dependent(f"`{name}` depends on a template parameter")
    if isinstance(owner, Enum) and name in owner.enumerators:
        return [owner.enumerators[name]]
    if isinstance(owner, Class):
        classes.require_complete(owner)
        found, is_complete = classes.search(owner, name)
        if found:
            if found[0] is not owner:
                classes.check_access(found, scope)
            return readable(found)
        if not is_complete:
            raise Undecided(f"`{name}` is not among the known members of `{owner.name}`")
    raise Invalid(f"`{owner}` has no member `{name}`")


def scope_named(parts: Sequence[tree.Part], is_global: bool, scope: Scope) -> Namespace | Type:
    """The namespace or type that the parts before a `::` name."""
    current: Namespace | Type | None = scope.unit.root if is_global else None
    for part in parts:
        if part.type:
            current = bare(typenames.resolve(part.type, scope))
            continue
        if current is None:
            found = unqualified(part.text, part.at, scope, as_scope=True)
        else:
            found = [
                meaning for meaning in member(current, part.text, part.at, scope) if _may_be_scope(meaning)
            ]
        if not found:
            raise NotFound(f"`{part.text}` is not declared in any header that was found")
        scope.mention(part, found)
        current = (
            found[0] if isinstance(found[0], Namespace) else bare(typenames.named(found[0], part, scope))
        )
    assert current is not None
    return current


def used_names(syntax: tree.UsingDecl, name: tree.Name, scope: Scope) -> Sequence[Meaning]:
    """What a using-declaration brings in."""
    scopes = packs.expansions(name, scope) if syntax.is_pack else [scope]
    if scopes is None:
        raise Undecided("the length of a pack is not known")
    return [meaning for inner in scopes for meaning in find(name, inner)]


def in_std(unit: Unit, *path: str) -> Meaning:
    """Something of the standard library that the language itself refers to."""
    found: Meaning = unit.root
    for name in ("std", *path):
        members = in_namespace(found, name) if isinstance(found, Namespace) else ()
        if not members:
            raise Undecided(f"`std::{path[-1]}` is not declared")
        found = members[0]
    return found


def by_arguments(name: str, types: Iterable[Type], at: Range | None, scope: Scope) -> list[Callee]:
    """Argument-dependent lookup."""
    associated: dict[Entity, None] = {}
    for part in (part for argument in types for part in argument.walk()):
        if part is INFO:
            with suppress(Undecided):
                if isinstance(meta := in_std(scope.unit, "meta"), Namespace):
                    associated[meta] = None
        elif isinstance(part, Entity):
            associated[part] = None
            if isinstance(part, Class) and (part.is_model or not part.template or templates.is_defined(part)):
                with suppress(Undecided):
                    associated.update(dict.fromkeys(classes.ancestors(part)))
    found: list[Meaning] = []
    homes: dict[Namespace, None] = {}
    for entity in associated:
        for cls in (entity, entity.parent):
            if isinstance(cls, Class):
                found += classes.friends(cls, name)
        home: Entity | None = entity
        while home and not isinstance(home, Namespace):
            home = home.parent
        while isinstance(home, Namespace):
            homes[home] = None
            outer = home.parent
            home = (
                outer if isinstance(outer, Namespace) and home in namespaces.inline_children(outer) else None
            )
    for namespace in homes:
        found += _own(namespace, name, at, scope.unit)
    return functions_among(readable(list(dict.fromkeys(found))))
