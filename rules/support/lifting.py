"""Finds the larger expression that is a constant where a part of it is none on its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from refactor.semantics import bound
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import FullExpression, Unit
from refactor.semantics.violations import Kind, Violation
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from . import guards, places

_TRANSIENT = (Cause.ALLOCATION, Cause.IMMEDIATE, Cause.ADDRESS)


@dataclass(frozen=True, slots=True)
class Lifted:
    syntax: tree.Expr
    value: bound.Expr
    full: FullExpression

    @property
    def risk(self) -> str | None:
        callee = guards.sensitive_callee(self.value)
        return f"{callee.title} would take its compile-time branch" if callee else None


def constant_around(violation: Violation) -> Iterator[Lifted]:
    """The expressions around a violation that are constant as a whole, innermost first."""
    is_transient = violation.failure is not None and violation.failure.cause in _TRANSIENT
    if not violation.full or violation.at.is_model or violation.kind in (Kind.DECLARATION, Kind.CONSTANT):
        return
    if is_transient or violation.kind in (Kind.NAME, Kind.CONSTEVAL_ONLY):
        yield from _around(violation.at, violation.full, violation.unit)


def _around(at: Range, full: FullExpression, unit: Unit) -> Iterator[Lifted]:
    values: dict[object, list[bound.Expr]] = {}
    for inner in full.expression.walk():
        if inner.category == bound.PRVALUE:
            values.setdefault(inner.at.key, []).append(inner)
    for syntax in reversed(places.path_down_to(at)):
        if not isinstance(syntax, (tree.Expr, tree.Part)):
            return
        if isinstance(syntax, tree.Expr) and not isinstance(syntax, (tree.Arguments, tree.Name, tree.Lambda)):
            value = next(
                (one for one in values.get(syntax.at.key, ()) if _may_be_constant(one, full, unit)), None
            )
            if value:
                yield Lifted(syntax, value, full)


def _may_be_constant(value: bound.Expr, full: FullExpression, unit: Unit) -> bool:
    try:
        verdicts.constant(value, full.context, unit)
    except NotConstant:
        return False
    except Undecided:
        return True
    return True
