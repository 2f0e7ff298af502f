"""Lambda expressions and what they capture."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from refactor.semantics import bound, declare, expressions, initialization, names, packs, variables
from refactor.semantics.entities import (
    Binding,
    Closure,
    Declared,
    Function,
    Meaning,
    Storage,
    Template,
    Variable,
    VariablePack,
)
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Scope
from refactor.semantics.types import UNKNOWN, bare, referent
from refactor.syntax import tree


def bind_lambda(syntax: tree.Lambda, scope: Scope) -> bound.Expr:
    closure = Closure(syntax, scope)
    introduced: dict[str, list[Meaning]] = {}
    for capture in syntax.captures:
        if capture.initializer and capture.is_pack:
            scopes = packs.expansions(capture.initializer, scope)
            items = [_initialized(capture, capture.initializer, inner) for inner in scopes or ()]
            introduced[capture.name] = [VariablePack(capture.name, capture.at, items, scopes is None)]
            closure.initialized_captures += items
        elif capture.initializer:
            closure.initialized_captures.append(_initialized(capture, capture.initializer, scope))
            introduced[capture.name] = [closure.initialized_captures[-1]]
    function = syntax.function
    inner = scope.declaring(introduced).within(scope.context._replace(is_strict=False, is_unevaluated=False))
    item = Declared(function, inner, function.heads[-1] if function.heads else None)
    closure.call_operator = (
        Template([item], closure) if declare.is_template(item) else Function([item], closure)
    )
    scope.define(closure)
    if any(not (capture.by_reference or capture.initializer) for capture in syntax.captures):
        with suppress(Undecided):
            for _, copy, is_written in simple_captures(closure):
                if is_written and isinstance(copy, bound.Call):
                    scope.record(copy)
    values = [variables.initializer(variable) for variable in closure.initialized_captures]
    return bound.Lambda(syntax.at, closure, bound.PRVALUE, [value for value in values if value], closure)


def _initialized(capture: tree.Capture, value: tree.Expr, scope: Scope) -> Variable:
    auto = tree.AutoType(capture.at)
    written = tree.ReferenceType(capture.at, auto, rvalue=False) if capture.by_reference else auto
    syntax = tree.VariableDecl(capture.at, None, written, capture.at, value, is_copy_initialized=True)
    variable = Variable(capture.name, capture.at, scope, Storage.CAPTURE, syntax)
    variable.given_value = partial(expressions.bind, value, scope)
    return variable


@once
def simple_captures(closure: Closure) -> list[tuple[Variable, bound.Expr, bool]]:
    """Each variable that may be captured, what initializes its capture, and whether it is named as one.

    A default captures whatever the body names. That is more than compilers capture, which does no harm
    as long as a failure to copy such a variable proves nothing.
    """
    syntax, scope = closure.syntax, closure.scope.strict(False)
    written = {capture.name: capture for capture in syntax.captures}
    words = syntax.function.at.words() if syntax.default_capture else written.keys()
    result = []
    for word in sorted(words):
        meaning, capture = packs.packs_of(word, scope), written.get(word)
        if capture and capture.initializer:
            continue
        items = (
            meaning.items
            if isinstance(meaning, VariablePack)
            else [meaning.whole if isinstance(meaning, Binding) else meaning]
        )
        for variable in items:
            if isinstance(variable, Variable) and variable.is_automatic:
                value = names.variable(variable, capture.at if capture else syntax.function.head_at, scope)
                by_reference = capture.by_reference if capture else syntax.default_capture == "&"
                result.append((variable, value if by_reference else _copy(value, scope), capture is not None))
    return result


def _copy(value: bound.Expr, scope: Scope) -> bound.Expr:
    of = bare(referent(value.type))
    try:
        return (
            initialization.copy(value, of, scope)
            if of is not UNKNOWN
            else bound.opaque(value.at, "a captured type is not known")
        )
    except Undecided:
        return bound.Load(value.at, of, bound.PRVALUE, [value])
