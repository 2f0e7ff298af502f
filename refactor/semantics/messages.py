"""A violation in words: its headline, and the chain of notes down to the cause."""

from __future__ import annotations

import re
from collections.abc import Iterator

from refactor.semantics import bound, immediacy
from refactor.semantics.entities import Entity, Function, Variable
from refactor.semantics.evaluation import outside
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.violations import Kind, Violation
from refactor.syntax.buffer import Range

Note = tuple[Range, str]
_LONGEST_CHAIN = 12
_ALGORITHM_OBJECT = re.compile(r"__(\w+)_object")
_ARGUMENT_CAUSES = (Cause.READ, Cause.REFERENCE, Cause.ADDRESS)


def title(function: Function) -> str:
    """How a message calls a function: without template arguments that are unknown or a library's."""
    if function.is_lambda or not function.name.isidentifier() or function.is_constructor:
        owner = function.owner
        algorithm = _ALGORITHM_OBJECT.fullmatch(owner.name) if owner and owner.is_model else None
        return f"`std::ranges::{algorithm[1]}`" if algorithm else function.title
    if function.is_model and function.qualified_name.startswith("std::") and not function.owner:
        return f"`{function.parent.qualified_name if function.parent else ''}::{function.name}`"
    is_plain = function.is_model or any(argument.is_vague for argument in function.arguments)
    return f"`{function.name}`" if is_plain else function.title


def _subject(function: Function) -> str:
    if function.is_constructor and function.is_model and function.name.endswith("string"):
        return "the format string is checked at compile time"
    return f"{title(function)} is {'consteval' if function.says('consteval') else 'immediate'}"


def _is_loop_state(entity: Entity) -> bool:
    """Whether it is one of the variables that a range-based `for` declares without a name."""
    return isinstance(entity, Variable) and entity.name.startswith("the ")


def _library_caller(violation: Violation) -> Function | None:
    """The function of a library that the user calls, if the violation lies inside it."""
    called = (function for at, function in violation.instantiations if not at.is_model)
    return next(called, None) if violation.at.is_model else None


def _own_callee(callee: Function) -> Function | None:
    """The first of the user's functions on the way from `callee` down to a consteval one."""
    chain = (callee, *(cause.callee for cause, _ in escalation_chain(callee)))
    return next((function for function in chain if function and not function.is_model), None)


def headline(violation: Violation) -> str:
    callee, failure = violation.callee, violation.failure
    if violation.message:
        return violation.message
    if violation.kind is Kind.CONSTANT:
        role = violation.full.role if violation.full else "this"
        if role.endswith("`the range`"):
            role = "the range of the expansion statement"
        return f"{role} is not a constant expression"
    if callee is None:
        return "this initialization runs a consteval call, but is not a constant expression"
    if (library := _library_caller(violation)) and (own := _own_callee(callee)):
        return f"{_subject(own)}, but {title(library)} calls it with values that are not constants"
    if failure is None:
        return f"{_subject(callee)}, so its address cannot be taken here"
    is_format = _subject(callee).startswith("the format")
    if failure.cause is Cause.REJECTED:
        refusal = "it does not fit its arguments" if is_format else "it rejects these arguments"
        return f"{_subject(callee)}, and {refusal}"
    if failure.cause is Cause.UNDEFINED and failure.entity is callee:
        return f"{_subject(callee)}, but is called before it is defined"
    if failure.cause is Cause.THIS:
        return f"{_subject(callee)}, but {'it' if is_format else 'the call'} depends on `this`"
    source = failure.entity
    is_outer = isinstance(source, Variable) and (
        source.name in violation.at.words() or _is_loop_state(source)
    )
    if is_format and not (failure.calls and failure.cause is Cause.CALL):
        return f"{_subject(callee)}, but it is not a constant"
    if (failure.cause in _ARGUMENT_CAUSES and is_outer) or (
        failure.cause is Cause.CALL and not failure.calls
    ):
        return f"{_subject(callee)}, but its argument is not a constant"
    return f"{_subject(callee)}, but this call is not a constant expression"


def notes(violation: Violation) -> list[Note]:
    chain = list(violation.related)
    if violation.failure:
        chain += failure_notes(violation.failure)
    if violation.callee and violation.kind is not Kind.DECLARATION:
        chain += escalation_notes(violation.callee)
    if inner := _library_caller(violation):
        note = f"the call is inside {title(inner)}, which sees its arguments as parameters"
        chain.append((violation.place, note))
    else:
        chain += [
            (at, f"{title(function)} is instantiated here") for at, function in violation.instantiations[:4]
        ]
    return list({(at.key, text): (at, text) for at, text in chain if not at.is_model}.values())


def failure_notes(failure: NotConstant, depth: int = 0) -> Iterator[Note]:
    calls = [(at, function) for at, function in reversed(failure.calls) if not at.is_model]
    for at, function in calls[1:][-_LONGEST_CHAIN:]:
        yield at, f"it calls {title(function)}"
    place = failure.at if not failure.at.is_model or not calls else calls[-1][0]
    entity = failure.entity
    if entity and entity.at and not entity.at.is_model and _is_loop_state(entity):
        yield entity.at, "the loop walks this range at run time, so its elements are not constants"
    elif (
        isinstance(entity, Variable)
        and entity.at
        and not entity.at.is_model
        and failure.cause in _ARGUMENT_CAUSES
    ):
        if calls and not failure.at.is_model and failure.cause is not Cause.ADDRESS:
            yield failure.at, f"it uses `{entity.name}`"
        yield entity.at, failure.message
        inner = outside.failure_of(entity) if failure.cause is Cause.READ else None
        if inner and depth < _LONGEST_CHAIN:
            yield from failure_notes(inner, depth + 1)
    elif (
        isinstance(entity, Function)
        and not entity.is_model
        and failure.cause in (Cause.CALL, Cause.UNDEFINED)
    ):
        named = (entity.definition or entity.declarations[0]).syntax.name
        if calls and not failure.at.is_model:
            yield failure.at, f"it calls {title(entity)}"
        yield (named.at if named else place), failure.message
    else:
        yield place, failure.message


def escalation_notes(function: Function) -> Iterator[Note]:
    """Why a function that is not declared consteval is immediate."""
    for cause, escalated in escalation_chain(function):
        if cause.message:
            because = cause.message
        elif cause.kind is Kind.NAME and cause.callee:
            because = f"it names {title(cause.callee)}"
        elif isinstance(cause.expression, bound.Aggregate) or cause.callee is None:
            because = "this initialization is immediate, and not constant"
        else:
            because = f"this call of {title(cause.callee)} is not constant"
        yield cause.at, f"{title(escalated)} became immediate because {because}"


def escalation_chain(function: Function | None) -> list[tuple[Violation, Function]]:
    """Each function that escalated, with what made it, down to one that is declared consteval."""
    chain: list[tuple[Violation, Function]] = []
    while (
        function
        and len(chain) < _LONGEST_CHAIN
        and isinstance(cause := immediacy.escalation(function), Violation)
    ):
        chain.append((cause, function))
        function = cause.callee
    return chain
