"""Runs the analysis and the planner over all translation units of a project."""

from __future__ import annotations

from collections.abc import Callable, Set
from functools import cache
from typing import TYPE_CHECKING

from refactor.engine import workers
from refactor.engine.cache import Cache, is_usable
from refactor.engine.schedule import Schedule, Task
from refactor.engine.summary import Site, Summary, merge, site_of
from refactor.findings import Report
from refactor.project.project import Project

if TYPE_CHECKING:
    from refactor.engine.analysis import Analysis
    from refactor.patch.plan import Plan

Progress = Callable[[int, int], None]
"""Told how many units are done, and of how many."""
_Summarize = Callable[[list[Task]], dict[Task, Summary]]


def check(project: Project, progress: Progress | None = None) -> Report:
    """The report on the files as they are on disk."""

    @cache
    def analysis() -> Analysis:
        from refactor.engine.analysis import Analysis  # not needed if the cache has all the answers

        return Analysis(project, schedule=schedule)

    def summarize(tasks: list[Task]) -> dict[Task, Summary]:
        known = {task: summary for task in tasks if (summary := kept.get(task))}
        if len(known) < len(tasks):
            made = _summaries(analysis(), [task for task in tasks if task not in known], progress)
            kept.put(made)
            known |= made
        return known

    with workers.sparing_collection():
        schedule = Schedule(project, lambda spec, target: analysis().survey(spec, target))
        if not is_usable(project):
            return report(analysis(), progress)
        kept = Cache(project, schedule)
        result = _report(project, schedule, schedule.tasks, summarize)
        kept.save()
        return result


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


def remaining(plan: Plan) -> Report:
    """What is left once the fixes are made."""
    analysis = plan.trial.analysis

    def summarize(tasks: list[Task]) -> dict[Task, Summary]:
        return plan.summaries | _summaries(analysis, [t for t in tasks if t not in plan.summaries], None)

    with workers.sparing_collection():
        return _report(analysis.project, analysis.schedule, analysis.schedule.tasks, summarize)


def _summaries(
    analysis: Analysis, tasks: list[Task], progress: Progress | None, *, fixes: bool = True
) -> dict[Task, Summary]:
    from refactor.patch.describe import Describer

    def crashed(task: Task, how: str) -> Summary:
        return Summary.of_crash(task.spec.path, how)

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
