"""Loops. A range-based `for` becomes the plain loop that the standard defines it by."""

from __future__ import annotations

from refactor.semantics import (
    bound,
    calls,
    classes,
    conversions,
    declare,
    expressions,
    local_declarations,
    names,
    operators,
    statements,
    variables,
)
from refactor.semantics.bound import Expr
from refactor.semantics.entities import Class, Declared, Storage, Variable
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import LONG, Array, bare
from refactor.syntax import tree
from refactor.syntax.buffer import Range


def bind_loop(syntax: tree.Loop, scope: Scope, binder: statements.Binder) -> bound.Statement:
    setup: list[bound.Statement] = []
    prelude: list[bound.Statement] = []
    scope = binder.sequence(syntax.setup, scope, setup)
    condition = step = None
    if syntax.condition:
        value, scope = binder.condition(syntax.condition, scope, prelude)
        condition = scope.record(conversions.condition(value, scope)).expression
    if syntax.step and not binder.is_cold(syntax.step.at):
        step = scope.record(expressions.bind(syntax.step, scope)).expression
    loop = bound.Loop(
        syntax.at, prelude, condition, step, binder.statement(syntax.body, scope), syntax.tests_first
    )
    return bound.Block(syntax.at, [*setup, loop])


def _hidden(
    name: str, value: Expr, scope: Scope, into: list[bound.Statement], *, by_reference: bool = False
) -> Expr:
    at = value.at
    written = tree.ReferenceType(at, tree.AutoType(at), rvalue=True) if by_reference else tree.AutoType(at)
    variable = Variable(
        name, at, scope, Storage.LOCAL, tree.VariableDecl(at, None, written, at, is_copy_initialized=True)
    )
    variable.given_value = lambda: value
    into.append(local_declarations.defined(variable))
    return names.variable(variable, at, scope)


def _ends(sequence: Expr, at: Range, scope: Scope) -> tuple[Expr, Expr]:
    of = bare(sequence.type)
    try:
        if isinstance(of, Array) and of.size is not None:
            size = bound.Literal(at, LONG, bound.PRVALUE, (), of.size)
            return expressions.prvalue(sequence), operators.binary("+", sequence, size, at, scope)
        if not isinstance(of, Class):
            raise Undecided("the type of the range is not known")
        if classes.search(of, "begin")[0]:
            return calls.member_call(sequence, "begin", [], at, scope), calls.member_call(
                sequence, "end", [], at, scope
            )
        return calls.free_call("begin", [], [sequence], at, scope), calls.free_call(
            "end", [], [sequence], at, scope
        )
    except Undecided as failure:
        return bound.opaque(at, failure.reason, [sequence]), bound.opaque(at, failure.reason)


def bind_range_for(syntax: tree.RangeFor, scope: Scope, binder: statements.Binder) -> bound.Statement:
    at = syntax.range.at
    setup: list[bound.Statement] = []
    scope = binder.sequence(syntax.setup, scope, setup)
    if not syntax.is_expansion and binder.is_cold(syntax.variable.at) and binder.is_cold(at):
        return _bind_body_alone(syntax, scope, binder)
    value = expressions.bind(syntax.range, scope)
    if syntax.is_expansion:
        return _expansion(syntax, value, scope, binder)
    first, last = _ends(_hidden("the range", value, scope, setup, by_reference=True), at, scope)
    current, end = _hidden("the iterator", first, scope, setup), _hidden("the end", last, scope, setup)
    condition = scope.record(
        conversions.condition(operators.binary("!=", current, end, at, scope), scope)
    ).expression
    step = scope.record(operators.unary("++", current, at, scope)).expression
    inner, element = _element(syntax.variable, operators.unary("*", current, at, scope), scope)
    declared = local_declarations.defined(element)
    body = bound.Block(syntax.at, [declared, binder.statement(syntax.body, binder.entered(inner))])
    return bound.Block(syntax.at, [*setup, bound.Loop(syntax.at, [], condition, step, body)])


def _bind_body_alone(syntax: tree.RangeFor, scope: Scope, binder: statements.Binder) -> bound.Statement:
    """The range is bound only if the body asks for the element's type."""

    def first_element() -> Expr:
        at, setup = syntax.range.at, list[bound.Statement]()
        value = _hidden("the range", expressions.bind(syntax.range, scope), scope, setup, by_reference=True)
        current = _hidden("the iterator", _ends(value, at, scope)[0], scope, setup)
        return operators.unary("*", current, at, scope)

    inner, element = _element(syntax.variable, bound.opaque(syntax.at, "it is not bound"), scope)
    element.given_value = first_element
    return binder.statement(syntax.body, inner)


def _element(syntax: tree.VariableDecl, value: Expr, scope: Scope) -> tuple[Scope, Variable]:
    if syntax.name:
        element = declare.variable([Declared(syntax, scope)])
        inner = scope.declaring({syntax.text: [element]})
    else:
        element = declare.whole_variable(syntax, scope)
        inner = scope.declaring(
            {name: declare.entities(name, [Declared(syntax, scope)], None) for name in syntax.bindings}
        )
    element.given_value = lambda: value
    return inner, element


def _expansion(
    syntax: tree.RangeFor, value: Expr, scope: Scope, binder: statements.Binder
) -> bound.Statement:
    """`template for`: the body is a template, and its elements are not worked out."""
    reason = "the elements of an expansion statement are not worked out"
    if "constexpr" in syntax.variable.specifiers and not isinstance(value, bound.BracedList):
        hidden = tree.VariableDecl(
            value.at, None, tree.AutoType(value.at), value.at, specifiers={"constexpr": value.at}
        )
        whole = Variable("the range", value.at, scope, Storage.LOCAL, hidden)
        whole.given_value = lambda: value
        if value.category == bound.PRVALUE:
            variables.definition(whole)
    inner, _ = _element(syntax.variable, bound.opaque(value.at, reason), scope)
    binder.statement(syntax.body, inner.doubting(reason))
    return bound.Unclear(syntax.at, reason)
