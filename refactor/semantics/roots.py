"""From the declarations of a buffer to the entities that they declare."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import classes, declare, expressions, lookup, names, namespaces, templates, typenames
from refactor.semantics.bound import FunctionRef, Overloads
from refactor.semantics.entities import (
    Class,
    Declared,
    Entity,
    Function,
    Meaning,
    Namespace,
    Template,
    Variable,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import UNKNOWN, Pointer, Type
from refactor.syntax import tree


def _declares(meaning: Meaning, node: tree.Declaration) -> bool:
    if isinstance(meaning, Variable):
        return any(syntax.at is node.at for syntax in meaning.declarations)
    return isinstance(meaning, (Function, Class, Template)) and any(
        item.syntax is node for item in meaning.declarations
    )


def entity_of(node: tree.Declaration, scope: Scope) -> Entity:
    """What a function, variable or class declaration in `scope` declares.

    For a template or a partial specialization, this is an instance whose arguments are all unknown.
    """
    item = declare.declared(node, scope)
    try:
        found = _candidates(node, scope)
    except Undecided:
        found = ()
    for meaning in found:
        if isinstance(meaning, Entity) and _declares(meaning, node):
            if not isinstance(meaning, Template):
                return meaning
            return _generic(
                [other for other in meaning.declarations if other.syntax is node or meaning.is_function],
                meaning,
            )
    template = next(
        (m for m in found if isinstance(m, Template) and any(s.syntax is node for s in m.specializations)),
        None,
    )
    if template:
        item = next(other for other in template.specializations if other.syntax is node)
        if isinstance(node, tree.ClassDecl) and item.head and not item.head.parameters and node.name:
            return _explicit(node.name, item, template)
        return _generic([item], template)
    if namespaces.is_qualified(node):
        item = Declared(item.syntax, _unknown_surroundings(node, scope), item.head)
    return _generic([item], None)


def _explicit(name: tree.Name, item: Declared[tree.Declaration], template: Template) -> Entity:
    try:
        written = templates.written_arguments(name.last.arguments or [], item.scope)
        instance: Type = templates.type_instance(template, written, item.scope)
        if isinstance(instance, Class) and classes.definition(instance).syntax is item.syntax:
            return instance
    except Undecided:
        pass
    return _generic([item], template)


def _candidates(node: tree.Declaration, scope: Scope) -> Sequence[Meaning]:
    holder: Entity | Type | None = scope.owner
    if node.name and node.name.is_qualified:
        heads = node.heads[: sum(part.arguments is not None for part in node.name.parts[:-1])]
        unknown = {name: meanings for head in heads for name, meanings in _unknown_names(head).items()}
        holder = lookup.scope_named(node.name.parts[:-1], node.name.is_global, scope.declaring(unknown))
    if isinstance(holder, Class) and "friend" in node.specifiers and not namespaces.is_qualified(node):
        return classes.friends(holder, node.text)
    if isinstance(holder, Class):
        return classes.own_members(holder, node.text)
    inner = namespaces.inline_set(holder) if isinstance(holder, Namespace) else ()
    return [meaning for namespace in inner for meaning in namespaces.own_members(namespace, node.text)]


def _unknown_names(head: tree.TemplateHead) -> dict[str, list[Meaning]]:
    return {parameter.name: [templates.unknown_argument(parameter)] for parameter in head.parameters}


def _unknown_surroundings(node: tree.Declaration, scope: Scope) -> Scope:
    """For a member of a class that is not known, or whose declaration in it was not found."""
    unknown: dict[str, list[Meaning]] = {lookup.UNKNOWN_CLASS: []}
    for head in node.heads:
        unknown |= _unknown_names(head)
    return scope.declaring(unknown)


def _generic(items: Sequence[Declared[tree.Declaration]], template: Template | None) -> Entity:
    bound = [
        Declared(item.syntax, templates.binding(item, templates.unknown_arguments(item)), item.head)
        for item in items
    ]
    first = bound[0]
    parent = template.parent if template else first.scope.owner
    entity: Entity
    if isinstance(first.syntax, tree.FunctionDecl):
        entity = Function(
            [Declared(i.syntax, i.scope, i.head) for i in bound if isinstance(i.syntax, tree.FunctionDecl)],
            parent,
        )
    elif isinstance(first.syntax, tree.ClassDecl):
        entity = Class(first.syntax.text, first.syntax.at, parent, first.scope)
        entity.declarations = [Declared(first.syntax, first.scope)]
    else:
        entity = declare.variable(bound)
    arguments = templates.unknown_arguments(items[0])
    if arguments or any(head.parameters for head in first.syntax.heads):
        entity.template, entity.arguments = template or Template(items, parent), arguments or (UNKNOWN,)
    return entity


def instantiated(syntax: tree.FunctionDecl, scope: Scope) -> Function:
    """The function that an explicit instantiation names."""
    named = expressions.bind(syntax.name or tree.Unparsed(syntax.at), scope.strict())
    if isinstance(named, Overloads):
        chosen = names.function_for(named, Pointer(typenames.resolve(syntax.type, scope.strict())))
        for part in chosen.walk():
            if isinstance(part, FunctionRef):
                return part.function
    raise Undecided("it is not known which function is instantiated")
