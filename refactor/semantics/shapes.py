"""What overload resolution can tell of a call. Calls of one shape have the same viable candidates."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from refactor.semantics import bound, conversions, templates
from refactor.semantics.entities import Function
from refactor.semantics.scope import FullExpression
from refactor.semantics.types import Argument

_SHAPELESS = (bound.BracedList, bound.Overloads, bound.Several)

Candidate = tuple[Function, str | None]
"""A function or an instance, and why it may not exist."""


class Viable(NamedTuple):
    candidates: list[Candidate]
    constraints: list[FullExpression]
    """Those that were checked on the way. The checker follows them at each call that it is sure of."""


def of_call(operands: Sequence[bound.Expr], written: Sequence[Argument] | None) -> list[Hashable] | None:
    """None if more than types and value categories may matter, as with braces or an overloaded name."""
    shape: list[Hashable] = []
    for operand in operands:
        kind = type(operand)
        if kind in _SHAPELESS:
            return None
        shape += operand.type, operand.category
        if kind is bound.StringLiteral or (kind is bound.Literal and conversions.is_null_constant(operand)):
            shape.append(kind)
    if written is not None:
        if templates.Unconverted in map(type, written):
            return None
        shape.append(tuple(written))
    return shape


def are_stable(candidates: Sequence[Candidate]) -> bool:
    """A lambda in a default template argument makes each call a new instance."""
    heads = (head for function, _ in candidates for head in function.syntax.heads)
    return not any("[" in head.at.text for head in heads)
