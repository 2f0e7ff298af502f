"""Why a function or a call is immediate, or is not: a verdict, and the chain down to its cause."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from refactor.explanations import Verdict
from refactor.semantics import bound, immediacy, messages, statements
from refactor.semantics.entities import Function, is_generic
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.messages import title
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Demand, FullExpression, Unit
from refactor.semantics.violations import Doubt, Kind, Outcome, Passed, Violation
from refactor.syntax.buffer import Range

_IMMEDIATE = "[expr.const.imm]"
_CORE = "[expr.const.core]"
_RESULT = "[expr.const.const]"
_SPECIFIER = "[dcl.constexpr]"
_CLAUSES = {
    Kind.CONSTANT: _RESULT,
    Kind.DECLARATION: _SPECIFIER,
    Kind.CONSTEVAL_ONLY: "[basic.types.general]",
}
_PASSED_CALLS_SHOWN = 3
_MAY_ESCALATE = "so its body can make it immediate"

Link = tuple[Range, str, str]
"""A place, what holds there, and the clause that says so."""
Use = bound.Call | bound.FunctionRef


class Reason(NamedTuple):
    verdict: Verdict
    at: Range
    message: str
    links: list[Link]
    promoted: Function | None = None
    """The function that is immediate or, to mend an error, would have to become so."""


def shown(reason: Reason) -> list[Link]:
    """The links in the user's code. Of those inside a library, only the cause itself is worth telling."""
    links: list[Link] = []
    for at, text, clause in reason.links:
        if not at.is_model:
            links.append((at, text, clause))
        elif (at, text, clause) == reason.links[-1] or clause == _SPECIFIER:
            links.append((links[-1][0] if links else reason.at, text, clause))
        elif text.endswith(_MAY_ESCALATE) and reason.verdict is not Verdict.NOT_IMMEDIATE:
            passing = "the library's constexpr templates pass the call on, and escalate with it"
            links.append((links[-1][0] if links else reason.at, passing, clause))
    return list({(at.key, text): (at, text, clause) for at, text, clause in links}.values())


def place_of(function: Function) -> Range:
    syntax = (function.definition or function.declarations[0]).syntax
    return syntax.name.last.at if syntax.name and not function.is_lambda else syntax.head_at


def of_function(function: Function, errors: Sequence[Violation]) -> Reason:
    """`errors` are those of its unit."""
    name, links = title(function), list(_function_links(function))
    if immediacy.is_immediate(function):
        verdict, message = Verdict.IMMEDIATE, f"{name} is an immediate function"
    elif is_generic(function) and immediacy.may_escalate(function):
        verdict = Verdict.UNDECIDED
        message = (
            f"whether {name} is immediate depends on its template arguments, and no instance is in sight"
        )
    elif isinstance(immediacy.escalation(function), Doubt):
        verdict, message = Verdict.UNDECIDED, f"it is not known whether {name} is an immediate function"
    else:
        verdict, message = Verdict.NOT_IMMEDIATE, f"{name} is not an immediate function"
        own = (error for error in errors if error.function is function and error.kind is not Kind.CONSTANT)
        if error := next(own, None):
            verdict, message = Verdict.ERROR, f"{message}, but its body needs it to be"
            links += _fault_links(error)
    return Reason(verdict, place_of(function), message, links, function)


def _function_links(function: Function, seen: frozenset[Function] = frozenset()) -> Iterator[Link]:
    name, at = title(function), place_of(function)
    if function.says("consteval"):
        specifiers = (item.syntax.specifiers.get("consteval") for item in function.declarations)
        yield next(filter(None, specifiers)), f"{name} is declared consteval", _SPECIFIER
        return
    yield at, *_standing(function)
    cause = immediacy.escalation(function)
    if isinstance(cause, Violation) and function not in seen:
        yield from _fault_links(cause, seen | {function})
    elif isinstance(cause, Doubt) and not is_generic(function):
        yield cause.at, f"this may escalate: {cause.reason}", _IMMEDIATE
    elif immediacy.may_escalate(function) and not is_generic(function):
        yield at, "nothing in its body escalates", _IMMEDIATE
        for call in _passed_calls(function)[:_PASSED_CALLS_SHOWN]:
            yield call, "this immediate call is constant, whatever the arguments are", _IMMEDIATE


def _standing(function: Function) -> tuple[str, str]:
    """Whether the function is immediate-escalating, and why."""
    name, dialect = title(function), function.scope.unit.dialect
    if function.is_lambda:
        kind = "a lambda"
    elif function.is_defaulted:
        kind = "defaulted"
    elif function.is_instantiated and function.says("constexpr"):
        kind = "constexpr and templated"
    else:
        kind = ""
    subject = "this" if function.is_lambda else name
    if immediacy.may_escalate(function):
        return f"{subject} is {kind}, {_MAY_ESCALATE}", _IMMEDIATE
    if function.is_destructor:
        return "a destructor is never immediate", _IMMEDIATE
    if kind and not dialect.escalation:
        return f"{subject} is {kind}, but on {dialect.target} only `consteval` makes it immediate", "P2564"
    what = "constexpr, but no template" if function.says("constexpr") else "neither consteval nor constexpr"
    return f"{name} is {what}, so its body cannot make it immediate", _IMMEDIATE


def _passed_calls(function: Function) -> list[Range]:
    try:
        fulls = statements.body(function).region.expressions
    except Undecided:
        return []
    found = (outcome for full in fulls for outcome in immediacy.outcomes(full, function.scope.unit))
    return [outcome.at for outcome in found if isinstance(outcome, Passed)]


def _fault_links(fault: Violation, seen: frozenset[Function] = frozenset()) -> Iterator[Link]:
    """An immediate-escalating expression, then why it is one."""
    if fault.message:
        yield fault.at, fault.message, _clause_of(fault)
    elif fault.callee is None:
        yield fault.at, "this initialization is an immediate invocation, and is not constant", _IMMEDIATE
    elif fault.kind is Kind.NAME:
        yield fault.at, f"this names {title(fault.callee)} outside an immediate invocation", _IMMEDIATE
    else:
        yield fault.at, f"this immediate invocation of {title(fault.callee)} is not constant", _IMMEDIATE
    yield from _cause_links(fault, seen)


def _cause_links(fault: Violation, seen: frozenset[Function] = frozenset()) -> Iterator[Link]:
    yield from ((at, text, _clause_of(fault)) for at, text in fault.related)
    # Inside a library the parameters are not the user's, and say nothing.
    if fault.failure and not fault.at.is_model:
        is_result = fault.failure.cause in (Cause.ADDRESS, Cause.ALLOCATION, Cause.IMMEDIATE)
        for at, text in messages.failure_notes(fault.failure):
            yield at, text, _RESULT if is_result else _CORE
    if fault.callee and fault.kind is not Kind.DECLARATION:
        yield from _function_links(fault.callee, seen)


def _clause_of(fault: Violation) -> str:
    is_by_value = fault.kind is Kind.CONSTEVAL_ONLY and fault.unit.dialect.consteval_only_values
    return "P4101" if is_by_value else _CLAUSES.get(fault.kind, _IMMEDIATE)


def of_error(error: Violation) -> Reason:
    """An error that is no use of an immediate function."""
    rule = (error.at, _RULES[error.kind], _clause_of(error))
    promoted = error.function if error.kind is not Kind.CONSTANT else None
    return Reason(
        Verdict.ERROR, error.place, messages.headline(error), [rule, *_cause_links(error)], promoted
    )


_RULES = {
    Kind.CALL: "an immediate invocation must be a constant expression",
    Kind.NAME: "an immediate function may be named only at compile time",
    Kind.CONSTANT: "a constant expression is required here",
    Kind.DECLARATION: "this declaration breaks a rule on `consteval`",
    Kind.CONSTEVAL_ONLY: "what is consteval-only may not exist at run time",
}


def of_unknown_call(call: bound.Opaque) -> Reason:
    message = f"it is not known which function `{call.name}` is here"
    return Reason(Verdict.UNDECIDED, call.at, message, [(call.at, call.reason, "[over.match]")])


def immediate_context(full: FullExpression, unit: Unit) -> str | None:
    """What puts the whole of an expression in an immediate function context, if anything does."""
    function, dialect = full.context.function, unit.dialect
    if function and function.says("consteval"):
        return f"it is in the body of {title(function)}, which is consteval"
    if full.context.is_immediate:
        return "it is under `if consteval`, or in a `consteval` block"
    if not (dialect.constant_initializer_context if full.variable else dialect.constant_context):
        return None
    if full.demand is Demand.CONSTANT:
        return f"it is in {full.role or 'an expression'}, which is manifestly constant-evaluated"
    if full.demand is Demand.TENTATIVE and _is_constant(full, unit):
        return "it is in an initializer that is constant as a whole, and so manifestly constant-evaluated"
    return None


def _is_constant(full: FullExpression, unit: Unit) -> bool:
    try:
        verdicts.value(full, unit)
    except (NotConstant, Undecided):
        return False
    return True


def of_use(use: Use, full: FullExpression, unit: Unit, errors: Sequence[Violation]) -> Reason:
    callee, caller = use.function, full.context.function
    is_call = isinstance(use, bound.Call)
    subject = f"{'the call of' if is_call else 'the name of'} {title(callee)}"
    if caller and caller.is_instantiated and not is_generic(caller):
        subject += f" in {title(caller)}"
    why = list(_function_links(callee))

    def reason(verdict: Verdict, said: str, *links: Link, promoted: Function | None = callee) -> Reason:
        return Reason(verdict, use.at, f"{subject} {said}", list(links), promoted)

    if not immediacy.is_immediate(callee):
        if isinstance(immediacy.escalation(callee), Doubt):
            return reason(Verdict.UNDECIDED, "may be immediate", *why)
        said = "is not an immediate invocation" if is_call else "names no immediate function"
        return reason(Verdict.NOT_IMMEDIATE, said, *why)
    if context := immediate_context(full, unit):
        said = "is in an immediate function context, so it need not be constant on its own"
        return reason(Verdict.IMMEDIATE, said, (use.at, context, _IMMEDIATE), *why)

    outcome = _outcome_of(use, full, unit)
    if isinstance(outcome, Doubt):
        return reason(Verdict.UNDECIDED, "may not be constant", (use.at, outcome.reason, _CORE), *why)
    if isinstance(outcome, Violation):
        links = [*_fault_links(outcome), *([(place_of(caller), *_standing(caller))] if caller else [])]
        if caller and immediacy.may_escalate(caller):
            return reason(Verdict.IMMEDIATE, f"makes {title(caller)} immediate", *links, promoted=caller)
        if not any(error.at.key == outcome.at.key for error in errors):
            return reason(Verdict.UNDECIDED, "is an error if the compiler gets here", *links, promoted=caller)
        return reason(Verdict.ERROR, "is ill-formed", *links, promoted=caller or callee)
    if outcome is None:
        link = (use.at, "only the invocation around it must be constant", _IMMEDIATE)
        return reason(Verdict.IMMEDIATE, "is part of another immediate invocation", link, *why)
    if not is_call:
        link = (use.at, f"{unit.dialect.target} accepts a name that leaves no trace", _IMMEDIATE)
        return reason(Verdict.IMMEDIATE, "is folded away", link, *why)
    link = (use.at, "it is a constant expression, as an immediate invocation must be", _IMMEDIATE)
    return reason(Verdict.IMMEDIATE, "is an immediate invocation", link, *why)


def _outcome_of(use: Use, full: FullExpression, unit: Unit) -> Outcome | None:
    found = [outcome for outcome in immediacy.outcomes(full, unit) if outcome.at.key == use.at.key]
    own = (o for o in found if isinstance(o, Violation) and o.expression is use)
    return next(own, None) or next((o for o in found if not isinstance(o, Violation)), None)
