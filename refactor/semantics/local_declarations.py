"""Declarations in a block."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from refactor.semantics import bound, declare, enums, expressions, lookup, statements, typenames, variables
from refactor.semantics.entities import (
    Binding,
    Class,
    Declared,
    Enum,
    Meaning,
    Namespace,
    Unreadable,
    Variable,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.syntax import parser, tree


def declare_local(
    syntax: tree.Declaration | tree.Unparsed,
    scope: Scope,
    into: list[bound.Statement],
    *,
    is_cold: bool = False,
) -> Scope:
    """Give the scope after a declaration. A cold one is only named, and is bound if something asks."""
    if isinstance(syntax, tree.Unparsed) or syntax.doubt:
        scope.context.region.unparsed.append((syntax.at, expressions.UNPARSED))
        into.append(bound.Unclear(syntax.at, expressions.UNPARSED))
        names = syntax.names if isinstance(syntax, tree.Unparsed) else [syntax.text]
        return scope.declaring(
            {name: [Unreadable(name, syntax.at, None)] for name in names if _may_be_new(name, scope)}
        )
    if isinstance(syntax, tree.UsingDecl) and syntax.kind and syntax.name:
        with suppress(Undecided):
            target = lookup.scope_named(syntax.name.parts, syntax.name.is_global, scope)
            if isinstance(target, (Namespace, Enum)):
                return Scope(scope.unit, scope, scope.context, nominated=target)
        return scope
    if isinstance(syntax, (tree.VariableDecl, tree.FunctionDecl)) and _is_expression(syntax, scope):
        into.append(statements.discarded(parser.as_statement(syntax), scope))
        return scope
    introduced: dict[str, Sequence[Meaning]] = {}
    item = declare.declared(syntax, scope)
    inner = scope.declaring(introduced)
    sees_itself = isinstance(item.syntax, (tree.VariableDecl, tree.ClassDecl, tree.EnumDecl))
    item = Declared(item.syntax, inner if sees_itself else scope, item.head)
    for name in _names(item.syntax):
        introduced[name] = declare.entities(name, [item], scope.owner)
    if not is_cold:
        _define(item, introduced, into)
    return inner


def _may_be_new(name: str, scope: Scope) -> bool:
    """Unparsed text that mentions a namespace or a type does not declare it again."""
    try:
        return not lookup.unqualified(name, None, scope, as_scope=True)
    except Undecided:
        return True


def _is_expression(syntax: tree.VariableDecl | tree.FunctionDecl, scope: Scope) -> bool:
    """`f<T>(x);` and `a * b;` read as declarations."""
    written: tree.TypeExpr | None = syntax.type
    while isinstance(written, (tree.PointerType, tree.ReferenceType, tree.ArrayType, tree.FunctionType)):
        written = written.inner
    if not isinstance(written, tree.NamedType) or syntax.specifiers or not syntax.at.text.endswith(";"):
        return False
    follows = syntax.at.buffer.text[written.at.end : syntax.at.end].lstrip()[:1]
    return follows in "(*&" and typenames.is_type(written, scope) in (
        (False, None) if follows == "(" else (False,)
    )


def _names(syntax: tree.Declaration) -> list[str]:
    names = [syntax.text] if syntax.name else []
    if isinstance(syntax, tree.EnumDecl) and not syntax.is_scoped:
        names += [enumerator.name for enumerator in syntax.enumerators or ()]
    if isinstance(syntax, tree.VariableDecl) and not syntax.name:
        tag = syntax.type.declaration if isinstance(syntax.type, tree.TagType) else None
        names += list(tag.body.by_name) if isinstance(tag, tree.ClassDecl) and tag.body else syntax.bindings
    return names


def _define(
    item: Declared[tree.Declaration], introduced: dict[str, Sequence[Meaning]], into: list[bound.Statement]
) -> None:
    syntax, scope = item.syntax, item.scope
    first = next((meanings[0] for meanings in introduced.values() if meanings), None)
    first = first.whole if isinstance(first, Binding) else first
    if isinstance(first, Variable) and isinstance(syntax, tree.VariableDecl):
        into.append(defined(first))
    elif isinstance(syntax, tree.EnumDecl):
        scope.define(enums.enum_of(syntax, scope))
    elif isinstance(syntax, tree.ClassDecl) and syntax.body:
        scope.define(first if isinstance(first, Class) else declare.class_of(syntax, scope))
    elif isinstance(syntax, tree.AliasDecl):
        typenames.resolve_quietly(syntax.type, scope)


def defined(variable: Variable) -> bound.Statement:
    assert variable.at
    variable.scope.define(variable)
    try:
        variables.definition(variable)
    except Undecided as failure:
        return bound.Unclear(variable.at, failure.reason)
    return bound.Declare(variable.at, variable)


def as_declared(node: tree.Node, scope: Scope) -> tree.Node:
    """`T(x);` declares `x`."""
    call = node.expression if isinstance(node, tree.ExpressionStatement) else None
    if isinstance(call, tree.Call) and not call.arguments.braced and len(call.arguments.items) == 1:
        name = call.arguments.items[0]
        is_plain = isinstance(name, tree.Name) and not name.is_qualified and name.last.arguments is None
        if is_plain and isinstance(name, tree.Name) and typenames.is_type(call.callee, scope):
            return tree.VariableDecl(node.at, name, parser.as_type(call.callee), call.callee.at)
    return node
