"""Function bodies with every statement bound."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from refactor.semantics import bound, functions, statements
from refactor.semantics.entities import Function
from refactor.semantics.outcomes import once


@once
def whole(function: Function) -> bound.Body:
    """The analysis skips most of a function that is not constexpr, so such a one is bound as if it were."""
    if functions.is_constexpr(function) or function.is_instantiated:
        return statements.body(function)
    declarations = [
        replace(
            item,
            syntax=replace(item.syntax, specifiers=item.syntax.specifiers | {"constexpr": item.syntax.at}),
        )
        for item in function.declarations
    ]
    return statements.body(Function(declarations, function.parent))


def callees(function: Function) -> Iterator[Function]:
    for full in whole(function).region.expressions if function.definition else ():
        yield from (call.function for call in full.expression.walk() if isinstance(call, bound.Call))
