"""Turns the result of a translation unit into plain values."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from refactor.engine.analysis import Result
from refactor.engine.summary import Site, Summary, merge
from refactor.findings import ERROR, WARNING, Finding, Location, Note, Undecided
from refactor.semantics import messages
from refactor.semantics.violations import Doubt, Kind, Outcome, Violation

__all__ = ["finding_of", "is_reported", "merge", "summarize"]


def finding_of(violation: Violation) -> Finding:
    notes = tuple(Note(Location.of(at.site()), text) for at, text in messages.notes(violation))
    message = messages.headline(violation)
    if not violation.is_error and not violation.is_overlooked:
        message += ", once this template is instantiated"
    severity = ERROR if violation.is_error else WARNING
    return Finding(
        violation.kind.value,
        severity,
        Location.of(violation.place.site()),
        message,
        notes,
        (violation.unit.dialect.target,),
    )


def is_reported(violation: Violation, owns: Callable[[str], bool]) -> bool:
    """Whether it is in the given paths, or they have it instantiated."""
    places = (violation.at, *(at for at, _ in violation.related), *(at for at, _ in violation.instantiations))
    return any(owns(at.site().path) for at in places)


def summarize(
    result: Result, owns: Callable[[str], bool], describe: Callable[[Violation], Finding] = finding_of
) -> Summary:
    summary = _summarize(result.outcomes, owns, describe)
    summary.generic = _summarize(result.generic_outcomes, owns, finding_of)
    summary.undecided += [
        Undecided(Location.of(span), reason) for span, reason in result.limits_hit if owns(span.path)
    ]
    summary.failure = result.failure
    return summary


def _summarize(
    outcomes: Iterable[Outcome], owns: Callable[[str], bool], describe: Callable[[Violation], Finding]
) -> Summary:
    summary = Summary()
    reported: set[tuple[Kind, Site]] = set()
    for outcome in outcomes:
        span = (outcome.place if isinstance(outcome, Violation) else outcome.at).site()
        site = span.path, span.start, span.end
        if isinstance(outcome, Violation):
            if (outcome.kind, site) not in reported and is_reported(outcome, owns):
                reported.add((outcome.kind, site))
                summary.findings.append(describe(outcome))
                summary.decided.update([site] if outcome.kind is Kind.CALL else [])
        elif isinstance(outcome, Doubt) and owns(span.path):
            (summary.undecided if outcome.is_call else summary.undecided_constants).append(
                Undecided(Location.of(span), outcome.reason)
            )
        elif owns(span.path):
            summary.decided.add(site)
    return summary
