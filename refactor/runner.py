"""Runs the analysis and the planner over all translation units of a project."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from refactor.engine import collect
from refactor.engine.analysis import Analysis, Task
from refactor.findings import Finding, Report
from refactor.patch import planner
from refactor.semantics.violations import Violation

Progress = Callable[[int, int], None]
"""Told how many units are done, and of how many."""


def _with_fix(analysis: Analysis, task: Task, known: dict[object, Finding], violation: Violation) -> Finding:
    finding = collect.finding_of(violation)
    key = finding.location, finding.rule
    if key not in known:
        outcome = planner.mend(violation, task, analysis)
        known[key] = (
            replace(finding, fix=outcome.fix)
            if isinstance(outcome, planner.Mended)
            else replace(finding, no_fix_reason=outcome.reason)
        )
    return replace(known[key], targets=finding.targets)


def report(analysis: Analysis, progress: Progress | None = None) -> Report:
    project, tasks = analysis.project, analysis.tasks()
    known: dict[object, Finding] = {}
    summaries = []
    for task in tasks:
        summaries.append(
            collect.summarize(analysis.result(task), project.owns, partial(_with_fix, analysis, task, known))
        )
        if progress:
            progress(len(summaries), len(tasks))
    return collect.merge(summaries, len(project.files))
