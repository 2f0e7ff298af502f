"""The functions of `<meta>` that the analysis can answer. The stub asks for each by name."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from refactor.semantics import class_traits, classes, layout, traits, typenames, variables
from refactor.semantics.entities import (
    Alias,
    Class,
    Closure,
    Entity,
    Enum,
    Enumerator,
    Namespace,
    Storage,
    Template,
    Variable,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import Builtin, Type, bare
from refactor.syntax import tree

_Kind = TypeVar("_Kind")
_NOT_WORKED_OUT = "what this reflection query answers is not worked out"


def answer(query: str, entity: object, index: int) -> object:
    """A list is asked for item by item, and ends with the null reflection, None."""
    if query.startswith("trait_"):
        return int(traits.predicates()[query.removeprefix("trait_")](_as_type(entity)))
    if query.startswith("type_"):
        return traits.transformed(f"__{query}", [_as_type(entity)])
    if query in _LISTS:
        items = _LISTS[query](bare(_as_type(entity)))
        return items[index] if index < len(items) else None
    result = _QUERIES[query](entity)
    return int(result) if isinstance(result, bool) else result


def _as(kind: type[_Kind], entity: object) -> _Kind:
    if not isinstance(entity, kind) or isinstance(entity, Closure):
        raise Undecided(_NOT_WORKED_OUT)
    return entity


def _dealiased(entity: object) -> object:
    result = typenames.aliased(entity) if isinstance(entity, Alias) else entity
    if isinstance(result, Type) and result.is_vague:
        raise Undecided(_NOT_WORKED_OUT)
    return result


def _as_type(entity: object) -> Type:
    return _as(Type, _dealiased(entity))


def _own_class(of: Type) -> Class:
    cls = _as(Class, of)
    if cls.is_model:
        raise Undecided(f"the members of `{cls.name}` differ between libraries")
    return cls


def _is_open(cls: Class) -> bool:
    """Whether all members are public, so that the access context does not matter."""
    defined = classes.definition(cls)
    labels = {node.at.text for node in classes.members(defined.body) if isinstance(node, tree.Access)}
    return defined.syntax.keyword != "class" and labels <= {"public"}


def _fields(of: Type) -> list[Variable]:
    fields = classes.fields(_own_class(of))
    if not all(field.name for field in fields):
        raise Undecided(_NOT_WORKED_OUT)
    return fields


def _public_fields(of: Type) -> list[Variable]:
    cls = _own_class(of)
    if not all(field.syntax and class_traits.is_public_member(field.syntax, cls) for field in _fields(cls)):
        raise Undecided(f"which members of `{cls.name}` are accessible is not worked out")
    return _fields(cls)


def _enumerators(of: Type) -> list[Enumerator]:
    enum = _as(Enum, of)
    if enum.is_model or enum.declared.syntax.enumerators is None:
        raise Undecided(f"the enumerators of `{enum.name}` are not known")
    return list(enum.enumerators.values())


def _has_members(entity: object, *, any_access: bool) -> bool:
    """Every class has a destructor."""
    cls = _own_class(bare(_as_type(entity)))
    nodes = classes.members(classes.definition(cls).body)
    hides_all = not _is_open(cls) and not any(class_traits.is_public_member(node, cls) for node in nodes)
    if hides_all and not any_access:
        raise Undecided(f"which members of `{cls.name}` are accessible is not worked out")
    return True


def _identifier(entity: object) -> str:
    named = _as(Entity, entity)
    if named.template or named.is_model or not (named.name.isidentifier() and named.name.isascii()):
        raise Undecided(_NOT_WORKED_OUT)
    return named.name


def _type_of(entity: object) -> Type:
    return _as_type(
        entity.enum if isinstance(entity, Enumerator) else variables.type_of(_as(Variable, entity))
    )


def _is_field(entity: object) -> bool:
    return isinstance(entity, Variable) and entity.storage is Storage.FIELD


def _bases(of: Type) -> list[Entity]:
    """Only the empty list is known: a base is reflected as a relation, for which there is no entity."""
    if classes.definition(_own_class(of)).syntax.bases:
        raise Undecided(_NOT_WORKED_OUT)
    return []


def _template(entity: object) -> Template | None:
    if isinstance(entity, Alias) and entity.template:
        return entity.template
    if isinstance(entity, Builtin):
        return None
    cls = _as(Class, entity)
    if cls.is_model and not cls.template:
        raise Undecided(_NOT_WORKED_OUT)
    return cls.template


def _size(entity: object) -> int:
    return layout.size_and_alignment(_as_type(entity))[0]


_LISTS: dict[str, Callable[[Type], Sequence[Entity]]] = {
    "enumerator": _enumerators,
    "base": _bases,
    "field": _fields,
    "public_field": _public_fields,
}
_QUERIES: dict[str, Callable[[object], object]] = {
    "has_members": lambda entity: _has_members(entity, any_access=True),
    "has_public_members": lambda entity: _has_members(entity, any_access=False),
    "identifier": _identifier,
    "has_identifier": lambda entity: bool(_identifier(entity)),
    "type": _type_of,
    "dealias": _dealiased,
    "size": _size,
    "template": lambda entity: _as(Template, _template(entity)),
    "has_template_arguments": lambda entity: bool(_template(entity)),
    "is_template": lambda entity: isinstance(entity, Template),
    "is_type": lambda entity: isinstance(entity, (Type, Alias)),
    "is_namespace": lambda entity: isinstance(entity, Namespace),
    "is_enumerator": lambda entity: isinstance(entity, Enumerator),
    "is_nonstatic_data_member": _is_field,
}
