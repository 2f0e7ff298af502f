"""The findings that a change introduced, each with all of the edits that it needs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from refactor.changes import Change
from refactor.findings import Finding, Fix, Report
from refactor.project.options import Options
from refactor.project.workspace import Workspace
from refactor.session import Session
from refactor.source.edit import Edit


@dataclass(frozen=True, eq=False)
class Remedy:
    """Fixes that are offered together or not at all, and the findings that they mend."""

    findings: tuple[Finding, ...]
    fixes: tuple[Fix, ...]

    @property
    def edits(self) -> list[Edit]:
        return sorted({edit for fix in self.fixes for edit in fix.edits})


@dataclass(frozen=True)
class Assessment:
    report: Report
    remedies: list[Remedy]
    workspace: Workspace


def assess(paths: Sequence[str], options: Options, change: Change) -> Assessment:
    """The fixes are planned one after another, as `fix` does, so all of them together give its bytes."""
    session = Session(paths, options, change=change)
    report = session.check()
    mendable = [
        finding for finding in report.findings if finding.fix and (finding.fix.safe or options.unsafe)
    ]
    remedies = _remedies(mendable, session.plan().fixes) if mendable else []
    return Assessment(report, remedies, session.project.workspace)


def _remedies(findings: Sequence[Finding], fixes: Sequence[Fix]) -> list[Remedy]:
    """A finding's own fix tells which of the planned ones it needs: an earlier one may add its #include."""
    remedies = []
    for finding in findings:
        own = finding.fix.edits if finding.fix else ()
        needed = tuple(fix for fix in fixes if any(a == b or a.collides(b) for a in own for b in fix.edits))
        remedies += [Remedy((finding,), needed)] if needed else []
    if len({fix for remedy in remedies for fix in remedy.fixes}) < len(set(fixes)):
        # Some fix is possible only after others, and it is not known after which.
        return [Remedy(tuple(findings), tuple(fixes))]
    return merged(remedies, lambda a, b: not set(a.fixes).isdisjoint(b.fixes))


def merged(remedies: Iterable[Remedy], belong_together: Callable[[Remedy, Remedy], bool]) -> list[Remedy]:
    result: list[Remedy] = []
    for remedy in remedies:
        while other := next((known for known in result if belong_together(known, remedy)), None):
            result.remove(other)
            remedy = Remedy(
                tuple(dict.fromkeys(other.findings + remedy.findings)),
                tuple(dict.fromkeys(other.fixes + remedy.fixes)),
            )
        result.append(remedy)
    return result
