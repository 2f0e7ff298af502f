"""An error at a caller may have its cause inside a lambda or template that escalated (P2564)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal
from refactor.semantics import messages
from refactor.semantics.entities import Function
from refactor.semantics.violations import Violation

Propose = Callable[[Violation, Context], Iterable[Candidate | Refusal]]


def of(violation: Violation) -> list[Violation]:
    """The violation, and what made each function on the way to the consteval one immediate."""
    return [violation, *(cause for cause, _ in messages.escalation_chain(violation.callee))]


def consteval_callee(violation: Violation) -> Function | None:
    return of(violation)[-1].callee


def at_each(propose: Propose) -> Propose:
    """Have a rule look at each cause in the user's code as well."""

    def at_each_cause(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
        yield from propose(violation, context)
        for cause in of(violation)[1:]:
            answers = () if cause.at.is_model else propose(cause, context)
            yield from (answer for answer in answers if isinstance(answer, Candidate))

    return at_each_cause
