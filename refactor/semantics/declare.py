"""Turns the declarations of one name in one scope into entities, merging those that declare the same one."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TypeGuard

from refactor.semantics import enums, lookup, templates, typenames
from refactor.semantics.entities import (
    Alias,
    Binding,
    Class,
    Declared,
    Entity,
    Function,
    Meaning,
    Storage,
    Template,
    Unreadable,
    Variable,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Region, Scope
from refactor.semantics.types import NOT_DEDUCED, Placeholder, decayed
from refactor.syntax import parser, tree

_CANONICAL = [Placeholder(f"#{index}", is_pack) for index in range(64) for is_pack in (False, True)]


def declared(syntax: tree.Declaration, scope: Scope) -> Declared[tree.Declaration]:
    """`syntax` as it stands in `scope`, with no qualifier that would take a template head."""
    if isinstance(syntax, tree.FunctionDecl) and not isinstance(scope.owner, Class):
        syntax = function_or_variable(syntax, scope)
    return Declared(syntax, scope, syntax.heads[-1] if syntax.heads else None)


def function_or_variable(syntax: tree.FunctionDecl, scope: Scope) -> tree.Declaration:
    """`T x(a, b);` declares a variable unless `a` and `b` are types."""
    parameters = syntax.type.parameters
    if syntax.is_definition or syntax.heads or not parameters or any(p.name or p.default for p in parameters):
        return syntax
    if syntax.type.inner is None or syntax.type.inner.at.text == "void":
        return syntax
    is_type = [typenames.is_type(parameter.type, scope) for parameter in parameters]
    is_local = scope.context.function is not None
    return parser.as_variable(syntax) if False in is_type or (is_local and None in is_type) else syntax


def is_template(item: Declared[tree.Declaration]) -> bool:
    syntax = item.syntax
    if item.head and item.head.parameters:
        return True
    return isinstance(syntax, tree.FunctionDecl) and bool(templates.invented_parameters(syntax))


def is_specialization(item: Declared[tree.Declaration]) -> bool:
    name = item.syntax.name
    return bool(item.head and not item.head.parameters) or (
        name is not None and name.last.arguments is not None
    )


def entities(name: str, items: Sequence[Declared[tree.Declaration]], parent: Entity | None) -> list[Meaning]:
    """What `items` declare as `name`. Functions and variables come before a class that they hide."""
    own = [item for item in items if item.syntax.text == name]
    types = [item for item in own if isinstance(item.syntax, tree.ClassDecl)]
    functions = [item for item in own if _is_function(item)]
    variables = [item for item in own if isinstance(item.syntax, tree.VariableDecl)]
    guides = [item for item in functions if types and is_template(types[0])]
    found: list[Meaning] = [] if guides else [*_functions(functions, parent)]
    if variables:
        found += _variable_or_class(variables, parent, [])
    if types:
        found += _variable_or_class(types, parent, guides)
    for item in items:
        found += _others(name, item, parent)
    return found


def _is_function(item: Declared[tree.Declaration]) -> TypeGuard[Declared[tree.FunctionDecl]]:
    return isinstance(item.syntax, tree.FunctionDecl)


def _others(name: str, item: Declared[tree.Declaration], parent: Entity | None) -> Sequence[Meaning]:
    syntax, scope = item.syntax, item.scope
    if isinstance(syntax, tree.EnumDecl):
        enum = enums.enum_of(syntax, scope)
        is_open = not syntax.is_scoped and name in enum.enumerators
        return [enum] if syntax.text == name else [enum.enumerators[name]] if is_open else []
    if isinstance(syntax, tree.VariableDecl) and (
        name in syntax.bindings or not (syntax.name or syntax.bindings)
    ):
        return _parts(name, syntax, scope)
    if syntax.text != name:
        return []
    try:
        if isinstance(syntax, (tree.AliasDecl, tree.ConceptDecl)) and is_template(item):
            return [Template([item], parent)]
        if isinstance(syntax, tree.AliasDecl):
            return [Alias(Declared(syntax, scope))]
        if isinstance(syntax, tree.NamespaceAlias):
            return [lookup.scope_named(syntax.target.parts, syntax.target.is_global, scope)]
        if isinstance(syntax, tree.UsingDecl) and syntax.name and not syntax.kind:
            return lookup.used_names(syntax, syntax.name, scope)
    except Undecided:
        return [Unreadable(name, syntax.at, parent)]
    return []


def _parts(name: str, syntax: tree.VariableDecl, scope: Scope) -> list[Meaning]:
    if name in syntax.bindings:
        return [Binding(name, whole_variable(syntax, scope), syntax.bindings.index(name))]
    tag = syntax.type.declaration if isinstance(syntax.type, tree.TagType) else None
    if isinstance(tag, tree.ClassDecl) and tag.body and name in tag.body.by_name:
        return [Binding(name, whole_variable(syntax, scope), name)]
    return []


def whole_variable(syntax: tree.VariableDecl, scope: Scope) -> Variable:
    """The unnamed variable behind structured bindings or an anonymous union."""
    known = own_entities(scope).get(syntax)
    if not isinstance(known, Variable):
        known = own_entities(scope)[syntax] = variable([Declared(syntax, scope)])
    return known


def own_entities(scope: Scope) -> dict[object, object]:
    """Entities that are found by their syntax, as they may have no name."""
    return (scope.owner or scope.unit).memo


def class_of(syntax: tree.ClassDecl, scope: Scope) -> Class:
    known = own_entities(scope).get(syntax)
    if not isinstance(known, Class):
        known = Class(syntax.text or "(unnamed)", (syntax.name or syntax).at, scope.owner, scope)
        known.declarations = [Declared(syntax, scope)]
        own_entities(scope)[syntax] = known
    return known


def _variable_or_class(
    items: list[Declared[tree.Declaration]], parent: Entity | None, guides: list[Declared[tree.FunctionDecl]]
) -> list[Meaning]:
    primaries = [item for item in items if not is_specialization(item)]
    if not primaries:
        return []
    if is_template(primaries[0]):
        template = Template(primaries, parent)
        template.specializations = [item for item in items if item.head and is_specialization(item)]
        template.guides = guides
        return [template]
    classes = [Declared(item.syntax, item.scope) for item in items if isinstance(item.syntax, tree.ClassDecl)]
    if not classes:
        return [variable(items)]
    chosen = next((item for item in classes if item.syntax.body), classes[0])
    result = class_of(chosen.syntax, chosen.scope)
    result.at, result.parent = (classes[0].syntax.name or classes[0].syntax).at, parent
    result.is_model = result.at.is_model
    return [result]


def variable(items: Sequence[Declared[tree.Declaration]]) -> Variable:
    declarations = [(item.syntax, item.scope) for item in items if isinstance(item.syntax, tree.VariableDecl)]
    first, home = declarations[0]
    syntax, scope = next(
        (pair for pair in declarations if pair[0].initializer),
        next(
            (pair for pair in reversed(declarations) if "extern" not in pair[0].specifiers), declarations[0]
        ),
    )
    is_static = not first.specifiers.keys().isdisjoint(("static", "extern", "thread_local"))
    if home.context.function:
        storage = Storage.STATIC if is_static else Storage.LOCAL
    else:
        storage = Storage.FIELD if isinstance(home.owner, Class) and not is_static else Storage.STATIC
    result = Variable(first.text, first.name.last.at if first.name else first.at, scope, storage, syntax)
    result.declarations = [pair[0] for pair in declarations]
    if not home.context.function:
        result.scope = scope.within(
            scope.context._replace(region=Region(result), is_strict=False, doubt=syntax.doubt)
        )
    return result


def _functions(items: list[Declared[tree.FunctionDecl]], parent: Entity | None) -> list[Function | Template]:
    primaries = [item for item in items if not is_specialization(item)]
    groups: list[list[Declared[tree.FunctionDecl]]] = []
    for item in primaries:
        group = next((group for group in groups if redeclares(item, group)), None)
        if group:
            group.append(item)
        else:
            groups.append([item])
    result = [
        Template(group, parent) if is_template(group[0]) else Function(group, parent) for group in groups
    ]
    for template in result:
        if isinstance(template, Template):
            template.specializations = [item for item in items if item.head and is_specialization(item)]
    return result


def redeclares(item: Declared[tree.FunctionDecl], group: Sequence[Declared[tree.FunctionDecl]]) -> bool:
    ours, theirs = item.syntax, group[0].syntax
    if ours.is_definition and any(other.syntax.is_definition for other in group):
        return False
    if isinstance(item.scope.owner, Class) and not any(_is_outside(syntax) for syntax in (ours, theirs)):
        return False  # a member is declared once in its class
    return has_same_signature(item, group[0])


def has_same_signature(one: Declared[tree.Declaration], other: Declared[tree.Declaration]) -> bool:
    if not (_is_function(one) and _is_function(other)):
        return type(one.syntax) is type(other.syntax)
    if _shape(one.syntax) != _shape(other.syntax) or is_template(one) != is_template(other):
        return False
    if (
        not is_template(one)
        and one.syntax.text != tree.CONVERSION
        and _is_spelled_alike(one.syntax, other.syntax)
    ):
        return True
    pairs = zip(_keys(one), _keys(other), strict=False)
    return all(
        a == b if a is not None and b is not None else left == right for (a, left), (b, right) in pairs
    )


def _is_spelled_alike(one: tree.FunctionDecl, other: tree.FunctionDecl) -> bool:
    """Most definitions repeat their declaration, which spares the lookup of every parameter's type."""
    is_constrained = one.type.requires or other.type.requires
    return not is_constrained and one.type.parameters_at.text.split() == other.type.parameters_at.text.split()


def _is_outside(syntax: tree.FunctionDecl) -> bool:
    return "friend" in syntax.specifiers or (syntax.name is not None and syntax.name.is_qualified)


def _shape(syntax: tree.FunctionDecl) -> tuple[object, ...]:
    signature = syntax.type
    return len(signature.parameters), signature.const, signature.ref, signature.is_variadic


def _keys(item: Declared[tree.FunctionDecl]) -> list[tuple[Hashable, str]]:
    """For each part of a signature: its meaning if that is known, and its spelling."""
    syntax, scope = item.syntax, item.scope
    own = item.head.parameters if item.head else []
    numbers = {parameter.name: f"#{index}" for index, parameter in enumerate(own)}
    scope = scope.declaring(
        {p.name: [_CANONICAL[2 * (i % 64) + p.is_pack]] for i, p in enumerate(own)}
    ).strict()

    def spelling(node: tree.Node | None) -> str:
        names = (part.text for part in node.walk() if isinstance(part, tree.Part)) if node else ()
        shapes = (
            (type(part).__name__ for part in node.walk() if isinstance(part, tree.TypeExpr)) if node else ()
        )
        return " ".join([*[numbers.get(name, name) for name in names][-1:], *shapes])

    def key(node: tree.TypeExpr | None) -> tuple[Hashable, str]:
        try:
            meaning = decayed(typenames.resolve(node, scope)) if node else None
            if node and meaning and isinstance(node, tree.ReferenceType):
                meaning = typenames.resolve(node, scope)
        except Undecided:
            meaning = None
        is_clear = meaning is not None and not meaning.is_vague and NOT_DEDUCED not in meaning.walk()
        return meaning if is_clear else None, spelling(node)

    def tokens(node: tree.Node | None) -> tuple[Hashable, str]:
        return None, " ".join(sorted(numbers.get(word, word) for word in node.at.words())) if node else ""

    keys = [key(parameter.type) for parameter in syntax.type.parameters]
    if own or syntax.text == tree.CONVERSION:
        keys.append(key(syntax.type.inner))
    keys += [(len(own), ""), tokens(syntax.type.requires), tokens(item.head.requires if item.head else None)]
    return keys + [tokens(parameter.type) for parameter in own]
