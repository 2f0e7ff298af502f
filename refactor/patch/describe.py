"""Gives each finding of a unit its fix, or the reason why it has none."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from refactor.engine import collect
from refactor.engine.analysis import Analysis, Task, fault
from refactor.engine.summary import Reach, Summary
from refactor.findings import Failure, Finding, Location
from refactor.semantics.violations import Violation


class Describer:
    """Takes units in their order, as a finding that several have gets its fix from the first."""

    def __init__(self, analysis: Analysis, *, fixes: bool = True) -> None:
        self._analysis = analysis
        self._fixes = fixes
        self._failure: Failure | None = None
        self._known: dict[tuple[Location, str], tuple[Finding, int]] = {}

    def summary(self, task: Task) -> Summary:
        analysis = self._analysis
        describe = partial(self._with_fix, task) if self._fixes else collect.finding_of
        analysis.schedule.reach = Reach.UNIT
        summary = collect.summarize(analysis.result(task), analysis.project.owns, describe)
        summary.reach = analysis.schedule.reach
        summary.failure, self._failure = summary.failure or self._failure, None
        analysis.release(task)
        return summary

    def _with_fix(self, task: Task, violation: Violation) -> Finding:
        from refactor.patch import planner  # not needed where nothing is found

        finding = collect.finding_of(violation)
        key = finding.location, finding.rule
        schedule = self._analysis.schedule
        if key in self._known:
            known, reach = self._known[key]
            schedule.reach = max(schedule.reach, reach, Reach.PROJECT)
            return replace(known, targets=finding.targets)
        try:
            outcome = planner.mend(violation, task, self._analysis)
        except Exception as error:
            self._failure = fault(task, error)
            return replace(finding, no_fix_reason="the search for a fix failed")
        if isinstance(outcome, planner.Mended):
            finding = replace(finding, fix=outcome.fix, no_fix_reason=outcome.no_safe_fix)
        else:
            finding = replace(finding, no_fix_reason=outcome.reason)
        self._known[key] = finding, schedule.reach
        return finding
