"""Merges what translation units have to say into one report, with each place in it once."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from enum import IntEnum

from refactor.findings import Failure, Finding, Report, Undecided

Site = tuple[str, int, int]


class Reach(IntEnum):
    """How far the search for a fix has looked, and so which files its outcome rests on."""

    UNIT = 0
    WORDS = 1
    """The unit, and that no other writes some words."""
    PROJECT = 2
    BEYOND = 3
    """Files outside the given paths, or the state of the machine. No cache holds such an outcome."""


@dataclass(slots=True)
class Summary:
    """What a report needs of one result, as plain values."""

    findings: list[Finding] = field(default_factory=list)
    undecided: list[Undecided] = field(default_factory=list)
    undecided_constants: list[Undecided] = field(default_factory=list)
    decided: set[Site] = field(default_factory=set)
    generic: Summary | None = None
    failure: Failure | None = None
    reach: int = Reach.UNIT

    @classmethod
    def of_crash(cls, path: str, how: str) -> Summary:
        return cls(failure=Failure(path, f"the process that checked it ended with {how}"))


def site_of(item: Finding | Undecided) -> Site:
    return item.location.path, item.location.start, item.location.end


def merge(summaries: Iterable[Summary], files: int) -> Report:
    """An error in any unit outweighs a doubt in another, and that a pass in a third."""
    firm = list(summaries)
    findings: dict[tuple[Site, str], Finding] = {}
    undecided: dict[Site, Undecided] = {}
    constants: dict[Site, Undecided] = {}
    decided: set[Site] = set()
    for layer in (firm, [summary.generic for summary in firm if summary.generic]):
        settled = decided | undecided.keys() | {site for site, _ in findings}
        for summary in layer:
            for finding in summary.findings:
                if (site := site_of(finding)) not in settled:
                    known = findings.setdefault((site, finding.rule), finding)
                    findings[site, finding.rule] = replace(
                        known, targets=tuple(dict.fromkeys(known.targets + finding.targets))
                    )
            for items, into in ((summary.undecided, undecided), (summary.undecided_constants, constants)):
                for item in items:
                    if site_of(item) not in settled:
                        into.setdefault(site_of(item), item)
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
