"""Gives each finding of a unit its fix, or the reason why it has none."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from refactor.engine import collect
from refactor.engine.analysis import Analysis, Task
from refactor.engine.summary import Summary
from refactor.findings import Finding, Location
from refactor.semantics.violations import Violation


class Describer:
    """Takes units in their order, as a finding that several have gets its fix from the first."""

    def __init__(self, analysis: Analysis, *, fixes: bool = True) -> None:
        self._analysis = analysis
        self._fixes = fixes
        self._known: dict[tuple[Location, str], Finding] = {}

    def summary(self, task: Task) -> Summary:
        analysis = self._analysis
        describe = partial(self._with_fix, task) if self._fixes else collect.finding_of
        summary = collect.summarize(analysis.result(task), analysis.project.owns, describe)
        analysis.release(task)
        return summary

    def _with_fix(self, task: Task, violation: Violation) -> Finding:
        from refactor.patch import planner  # not needed where nothing is found

        finding = collect.finding_of(violation)
        key = finding.location, finding.rule
        if key not in self._known:
            outcome = planner.mend(violation, task, self._analysis)
            self._known[key] = (
                replace(finding, fix=outcome.fix)
                if isinstance(outcome, planner.Mended)
                else replace(finding, no_fix_reason=outcome.reason)
            )
        return replace(self._known[key], targets=finding.targets)
