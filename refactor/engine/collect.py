"""Merges the results of translation units into one report, with each place in it once."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from refactor.engine.analysis import Result
from refactor.findings import ERROR, WARNING, Failure, Finding, Location, Note, Report, Undecided
from refactor.semantics import messages
from refactor.semantics.violations import Doubt, Kind, Outcome, Violation

_Site = tuple[str, int, int]


@dataclass(slots=True)
class Summary:
    """What a report needs of one result, as plain values."""

    findings: list[Finding] = field(default_factory=list)
    undecided: list[Undecided] = field(default_factory=list)
    undecided_constants: list[Undecided] = field(default_factory=list)
    decided: set[_Site] = field(default_factory=set)
    generic: Summary | None = None
    failure: Failure | None = None


def finding_of(violation: Violation) -> Finding:
    notes = tuple(Note(Location.of(at.site()), text) for at, text in messages.notes(violation))
    message = messages.headline(violation)
    if not violation.is_error:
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
    reported: set[tuple[Kind, _Site]] = set()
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


def _site(item: Finding | Undecided) -> _Site:
    return item.location.path, item.location.start, item.location.end


def merge(summaries: Iterable[Summary], files: int) -> Report:
    """An error in any unit outweighs a doubt in another, and that a pass in a third."""
    firm = list(summaries)
    findings: dict[tuple[_Site, str], Finding] = {}
    undecided: dict[_Site, Undecided] = {}
    constants: dict[_Site, Undecided] = {}
    decided: set[_Site] = set()
    for layer in (firm, [summary.generic for summary in firm if summary.generic]):
        settled = decided | undecided.keys() | {site for site, _ in findings}
        for summary in layer:
            for finding in summary.findings:
                if (site := _site(finding)) not in settled:
                    known = findings.setdefault((site, finding.rule), finding)
                    findings[site, finding.rule] = replace(
                        known, targets=tuple(dict.fromkeys(known.targets + finding.targets))
                    )
            for items, into in ((summary.undecided, undecided), (summary.undecided_constants, constants)):
                for item in items:
                    if _site(item) not in settled:
                        into.setdefault(_site(item), item)
            decided |= summary.decided
    found = {site for site, _ in findings}
    open_calls = {site: item for site, item in undecided.items() if site not in found}
    return Report(
        sorted(findings.values(), key=lambda finding: (finding.location, finding.rule)),
        sorted(open_calls.values()),
        sorted(item for site, item in constants.items() if site not in found),
        len(decided - open_calls.keys()),
        files,
        list(dict.fromkeys(summary.failure for summary in firm if summary.failure)),
    )
