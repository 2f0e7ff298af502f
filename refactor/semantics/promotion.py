"""What making a function consteval would do to one of its uses."""

from __future__ import annotations

from refactor.explanations import Effect
from refactor.semantics import bound, functions, immediacy, reasons
from refactor.semantics.entities import Function, Storage, Variable
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import FullExpression, Unit


def effect_on(use: reasons.Use, full: FullExpression, unit: Unit) -> Effect:
    if reasons.immediate_context(full, unit):
        return Effect.COMPILE_TIME
    try:
        failure = _failure(use, full, unit) if isinstance(use, bound.Call) else None
    except Undecided:
        return Effect.UNDECIDED
    if isinstance(use, bound.Call) and failure is None:
        return Effect.CONSTANT
    caller = full.context.function
    if caller and immediacy.may_escalate(caller):
        return Effect.ESCALATES
    return Effect.FOLLOWS if caller and failure and _could_follow(caller, failure) else Effect.BREAKS


def _failure(call: bound.Call, full: FullExpression, unit: Unit) -> NotConstant | None:
    """Why the call would not be constant. A callee that is not constexpr yet is judged by its arguments."""
    is_evaluable = functions.is_constexpr(call.function)
    for part in [call] if is_evaluable else call.operands:
        try:
            verdicts.constant(part, full.context, unit)
        except NotConstant as failure:
            if is_evaluable or failure.cause not in (Cause.ADDRESS, Cause.ALLOCATION):
                return failure
            if failure.cause is Cause.ADDRESS and failure.entity:
                raise Undecided("the callee may read through this argument") from None
    return None


def _could_follow(caller: Function, failure: NotConstant) -> bool:
    """Whether the argument would be constant in a caller that is consteval itself."""
    if caller.name == "main" or caller.is_destructor or functions.is_virtual(caller):
        return False
    source = failure.entity
    if isinstance(source, Variable) and source.is_automatic:
        return source.storage is Storage.PARAMETER or functions.is_constexpr(caller)
    return failure.cause is Cause.THIS
