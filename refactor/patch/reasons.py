"""Says why a violation has no fix."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from refactor.patch.context import place_name
from refactor.patch.rule import FAR_FETCHED, Refusal
from refactor.patch.trial import Trial
from refactor.semantics import messages
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.violations import Kind, Violation
from refactor.source.file import Span

_MOST_REASONS = 2
_RUN_TIME = (Cause.READ, Cause.REFERENCE, Cause.THIS, Cause.CALL)


def summary(violation: Violation, refusals: Sequence[Refusal]) -> str:
    apt = sorted((one for one in refusals if one.rank < FAR_FETCHED), key=lambda refusal: refusal.rank)
    reasons = dict.fromkeys(refusal.reason for refusal in apt)
    return "; ".join(list(reasons)[:_MOST_REASONS]) or _by_cause(violation)


def _by_cause(violation: Violation) -> str:
    failure = violation.failure
    if violation.kind is Kind.DECLARATION:
        return "only the author can say which declaration is meant"
    if violation.kind is Kind.NAME and violation.callee:
        return f"{violation.callee.title} does not exist at run time, where this pointer to it may be used"
    if failure is None:
        return "no rewrite applies here"
    if failure.cause is Cause.REJECTED:
        return "the values are constant, and wrong: no rewrite can say what they should be"
    if failure.cause in _RUN_TIME and violation.kind is Kind.CONSTANT:
        return f"{failure.message}, and the value is needed before the code around it runs"
    if failure.cause in _RUN_TIME:
        return f"{failure.message}, so the value exists only at run time"
    return f"{failure.message}, and no rewrite gets round that"


def breakage(violation: Violation) -> str:
    """What is wrong with code that a change has broken, to follow the name of its place."""
    callee, failure = violation.callee, violation.failure
    if callee and violation.kind is Kind.NAME:
        return f"takes the address of {callee.title}"
    if callee and failure and violation.kind is Kind.CALL:
        if failure.cause is Cause.UNDEFINED:
            return f"calls {callee.title} where {failure.message}"
        if failure.cause is Cause.REJECTED:
            return f"passes values that {callee.title} rejects"
        return f"needs {callee.title} at run time ({failure.message})"
    return f"would break: {messages.headline(violation)}" + (f" ({failure.message})" if failure else "")


@dataclass(frozen=True, slots=True)
class DeadEnd:
    """Why a chain of steps stops."""

    reason: str
    names_place: bool = True


def dead_end(
    violation: Violation, trial: Trial, target: Span | None, deeper: DeadEnd | None, is_refused: bool
) -> DeadEnd | None:
    """`deeper` is what stopped the steps from here on. There is none if the steps have just not helped."""
    if deeper and deeper.names_place:
        return deeper
    span, failure = violation.place.site(), violation.failure
    is_target = target is not None and trial.after(span) == trial.before(target)
    is_own_step = violation.kind is Kind.CONSTANT and trial.touches_line(span)
    if not is_target and not is_own_step:
        return DeadEnd(f"{place_name(trial.origin(span))} {breakage(violation)}")
    is_telling = is_refused or violation.kind is Kind.CONSTANT
    return deeper or (DeadEnd(failure.message, names_place=False) if failure and is_telling else None)
