"""Runs the analysis and the planner over all translation units of a project."""

from __future__ import annotations

from collections.abc import Callable, Set
from typing import TYPE_CHECKING

from refactor.engine import workers
from refactor.engine.schedule import Schedule, Task
from refactor.engine.summary import Site, Summary, merge, site_of
from refactor.findings import Failure, Finding, Fix, Report
from refactor.project.project import Project

if TYPE_CHECKING:
    from refactor.engine.analysis import Analysis
    from refactor.patch.plan import Plan

Progress = Callable[[int, int], None]
"""Told how many units are done, and of how many."""
_Summarize = Callable[[list[Task]], dict[Task, Summary]]


def check(project: Project, progress: Progress | None = None) -> Report:
    """The report on the files as they are on disk."""
    from refactor.engine.analysis import Analysis

    return report(Analysis(project), progress)


def report(
    analysis: Analysis,
    progress: Progress | None = None,
    *,
    touching: Set[str] | None = None,
    fixes: bool = True,
) -> Report:
    """The report on any state of the files, or only from the units that read one of `touching`."""
    with workers.sparing_collection():
        schedule = analysis.schedule
        tasks = schedule.tasks
        if touching is not None:
            bits = schedule.files.bits(touching)
            tasks = [task for task in tasks if task.reads & bits]
        return _report(
            analysis.project, schedule, tasks, lambda some: _summaries(analysis, some, progress, fixes=fixes)
        )


def fix(
    project: Project,
    wants: Callable[[Finding], bool] | None = None,
    accepts: Callable[[Finding, Fix, Analysis], bool] | None = None,
    progress: Progress | None = None,
) -> tuple[Plan, Report]:
    """The fixes, and what is left after them. See `plan.make`."""
    from refactor.engine.analysis import Analysis
    from refactor.patch import plan

    with workers.sparing_collection():
        planned = plan.make(Analysis(project), wants, accepts)
        return planned, report(planned.trial.analysis, progress)


def _summaries(
    analysis: Analysis, tasks: list[Task], progress: Progress | None, *, fixes: bool = True
) -> dict[Task, Summary]:
    from refactor.patch.describe import Describer

    def crashed(task: Task, how: str) -> Summary:
        return Summary(failure=Failure(task.spec.path, f"the process that checked it ended with {how}"))

    summaries = {}
    work = Describer(analysis, fixes=fixes).summary
    for task, summary in workers.answers(work, tasks, analysis.schedule.jobs_for(tasks), crashed):
        summaries[task] = summary
        if progress:
            progress(len(summaries), len(tasks))
    return summaries


def _report(project: Project, schedule: Schedule, tasks: list[Task], summarize: _Summarize) -> Report:
    own = schedule.share_of(tasks)
    summaries = summarize(own)
    result = merge((summaries[task] for task in own), len(project.files))
    if len(own) < len(tasks) and result.findings:
        # Another shard's unit may find the same in a header, or know better. The first to find it reports it.
        bits = schedule.files.bits(finding.location.path for finding in result.findings)
        mine = set(own)
        summaries |= summarize([task for task in tasks if task.reads & bits and task not in mine])
        asked = [task for task in tasks if task in summaries]
        finders: dict[tuple[Site, str], Task] = {}
        for is_generic in (False, True):
            for task in asked:
                layer = summaries[task].generic if is_generic else summaries[task]
                for finding in layer.findings if layer else ():
                    finders.setdefault((site_of(finding), finding.rule), task)
        findings = merge((summaries[task] for task in asked), 0).findings
        result.findings = [finding for finding in findings if finders[site_of(finding), finding.rule] in mine]
    return result
