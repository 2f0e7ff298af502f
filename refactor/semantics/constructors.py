"""How a constructor initializes the bases and members of its class."""

from __future__ import annotations

from functools import partial

from refactor.semantics import bound, classes, expressions, initialization, packs, special, typenames
from refactor.semantics.entities import Binding, Class, Function, Variable
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import bare
from refactor.syntax import tree

Initializer = tuple[Variable | Class | None, bound.Expr]


def initializers(
    function: Function, syntax: tree.FunctionDecl, parameters: list[Variable], scope: Scope
) -> list[Initializer]:
    cls, at = function.owner, syntax.head_at
    assert cls
    written: dict[Variable | Class, bound.Expr] = {}
    doubt = None
    for initializer in syntax.initializers:
        try:
            scopes = packs.expansions(initializer, scope) if initializer.is_pack else [scope]
            if scopes is None:
                raise Undecided("the length of a pack is not known")
            written.update(_written(cls, initializer, inner) for inner in scopes)
        except Undecided as failure:
            doubt = failure.reason
            scope.record(
                expressions.bind(
                    initializer.arguments, scope.doubting(doubt if initializer.is_pack else None)
                )
            )
    if cls in written:
        return [(None, written[cls])]
    try:
        parts = classes.subobjects(cls)
    except Undecided as failure:
        parts, doubt = [], failure.reason
    if doubt:
        return [*written.items(), (None, bound.opaque(at, doubt))]
    is_copy = syntax.form == "default" and special.kind_of(function) in (special.COPY, special.MOVE)
    if classes.is_union(cls):
        if is_copy:
            return [(None, bound.opaque(at, "this copy of a union is not modelled"))]
        parts = list(written) or [part for part in parts if initialization.member_default(part, at)]
    result: list[Initializer] = []
    for part in parts:
        value = written.get(part)
        if value is None:
            of = special.part_type(part)
            build = (
                partial(special.copied_part, function, parameters[0], part, scope)
                if is_copy
                else partial(_unmentioned, part, syntax, scope)
            )
            value = scope.record(initialization.attempt(at, (), of, scope, build)).expression
        result.append((part, value))
    return result


def _unmentioned(part: Variable | Class, syntax: tree.FunctionDecl, scope: Scope) -> bound.Expr:
    at = syntax.head_at
    return initialization.member_default(part, at) or initialization.default(
        special.part_type(part), at, scope
    )


def _written(cls: Class, syntax: tree.MemberInitializer, scope: Scope) -> tuple[Variable | Class, bound.Expr]:
    name, at = syntax.name, syntax.at
    found = (
        [] if name.is_qualified or name.last.text == cls.name else classes.own_members(cls, name.last.text)
    )
    named = found[0] if found and isinstance(found[0], (Variable, Binding)) else None
    inner = None
    if isinstance(named, Binding) and isinstance(union := bare(special.part_type(named.whole)), Class):
        inner, named = classes.field_named(union, named.name), named.whole
    part = named or bare(
        typenames.resolve(
            tree.NamedType(name.at, name),
            classes.definition(cls).scope if not name.last.arguments and not syntax.is_pack else scope,
        )
    )
    if not isinstance(part, (Variable, Class)):
        raise Undecided(f"`{name.last.text}` is not known as a member or a base")
    scope.mention(name.last, [inner or part])
    given, of = expressions.bind_list(syntax.arguments, scope), special.part_type(inner or part)
    value = initialization.attempt(
        at, given.operands, of, scope, lambda: initialization.direct(of, given, at, scope)
    )
    scope.record(value)
    return part, bound.Aggregate(
        at, special.part_type(part), bound.PRVALUE, [value], [inner]
    ) if inner else value
