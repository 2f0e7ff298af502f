"""Mends the errors of a project one after another, each on the files as the earlier fixes left them.

Workers rehearse each unit on the files as they are on disk. A rehearsal is taken over only as far as doing
the unit in its turn would give the same, so the plan does not depend on the number of processes.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import NamedTuple

from refactor.engine import collect, workers
from refactor.engine.analysis import Analysis, Task, fault
from refactor.engine.summary import Reach, Summary
from refactor.findings import Finding, Fix
from refactor.patch import extent, planner
from refactor.patch.trial import Place, Trial
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit

Wants = Callable[[Finding], bool]
Accepts = Callable[[Finding, Fix, Analysis], bool]

_ROUNDS = 10


@dataclass
class Plan:
    """`trial` leads from the files on disk to the mended ones."""

    trial: Trial
    fixes: list[Fix] = field(default_factory=list)
    """With edits of the files on disk. No two collide: fixes that build on each other are merged."""
    mends: dict[Fix, frozenset[Place]] = field(default_factory=dict)
    """The errors that each fix is for, as places of the files on disk."""
    summaries: dict[Task, Summary] = field(default_factory=dict)
    """Of units that are known to have no error left."""
    _owners: dict[Edit, Fix] = field(default_factory=dict)

    def add(self, fix: Fix, places: Iterable[Place] = ()) -> None:
        """`fix` has edits of the files as they are now."""
        paths = {edit.path for edit in fix.edits}
        before = {edit for path in paths for edit in self.trial.edits.get(path, ())}
        self.trial = self.trial.then(list(fix.edits))
        now = {edit for path in paths for edit in self.trial.edits.get(path, ())}
        gone = before - now
        owners = {self._owners.pop(edit) for edit in gone}
        absorbed = [earlier for earlier in self.fixes if earlier in owners] if owners else []
        edits = (now - before) | {edit for earlier in absorbed for edit in earlier.edits if edit not in gone}
        steps = *absorbed, fix
        merged = replace(
            fix,
            message="; ".join(step.message for step in steps),
            edits=tuple(sorted(edits)),
            risk=next((step.risk for step in steps if step.risk), None),
            is_proven=all(step.is_proven for step in steps),
        )
        for earlier in absorbed:
            self.fixes.remove(earlier)
        self.mends[merged] = frozenset(places).union(*(self.mends.pop(earlier, ()) for earlier in absorbed))
        self.fixes.append(merged)
        self._owners |= dict.fromkeys(edits, merged)
        self.summaries.clear()


class _Error(NamedTuple):
    violation: Violation
    place: Place
    holder: Place | None


class _Step(NamedTuple):
    finding: Finding
    place: Place
    fix: Fix | None
    is_taken: bool


@dataclass
class _Turn:
    """One pass over the errors of a unit."""

    steps: list[_Step] = field(default_factory=list)
    reach: int = Reach.UNIT
    sought: frozenset[str] = frozenset()
    summary: Summary | None = None
    """If no error is left."""
    clock: int = 0
    """How many fixes had been made when it began or, if it left no error, when it ended."""


def make(
    analysis: Analysis,
    wants: Wants | None = None,
    accepts: Accepts | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Plan:
    """`wants` picks the findings to mend. `accepts` picks the fixes: by default the safe ones."""
    with workers.sparing_collection():
        tasks = analysis.schedule.share_of(analysis.tasks())
        jobs = analysis.schedule.jobs_for(tasks)
        rehearsals: dict[Task, _Turn] = {}
        if jobs > 1 and len(tasks) > 1:
            for task, turn in workers.answers(
                lambda task: _Session(analysis).take(task), tasks, jobs, _crashed
            ):
                rehearsals[task] = turn
                if progress:
                    progress(len(rehearsals), len(tasks))
        return _Session(analysis, wants, accepts).run(tasks, rehearsals, None if rehearsals else progress)


def _crashed(task: Task, how: str) -> _Turn:
    return _Turn(summary=Summary.of_crash(task.spec.path, how))


class _Session:
    def __init__(
        self, analysis: Analysis, wants: Wants | None = None, accepts: Accepts | None = None
    ) -> None:
        self._plan = Plan(Trial(analysis, analysis))
        self._project = analysis.project
        self._schedule = analysis.schedule
        self._wants = wants or (lambda finding: True)
        self._accepts = accepts or (lambda finding, fix, _: fix.safe or self._project.options.unsafe)
        self._passed_over: set[Place] = set()
        self._edited: list[tuple[int, str]] = []
        """The files that each fix so far has changed, and the text that it wrote."""

    def run(
        self, tasks: list[Task], rehearsals: dict[Task, _Turn], progress: Callable[[int, int], None] | None
    ) -> Plan:
        turns: dict[Task, _Turn] = {}
        # A fix may clear the way for one that was refused, so the rounds go on while any is made.
        for _ in range(_ROUNDS):
            made = len(self._edited)
            self._passed_over.clear()
            for task in tasks:
                if task in turns and self._is_settled(task, turns[task]):
                    continue
                rehearsed = rehearsals.pop(task, None)
                is_valid = rehearsed and self._is_untouched(task, rehearsed, 0)
                turns[task] = self._replay(task, rehearsed) if rehearsed and is_valid else self.take(task)
                workers.tidy()
                if progress:
                    progress(len(turns), len(tasks))
            if made == len(self._edited):
                break
        self._plan.summaries = {
            task: turn.summary
            for task, turn in turns.items()
            if turn.summary and self._is_settled(task, turn)
        }
        return self._plan

    def _is_settled(self, task: Task, turn: _Turn) -> bool:
        return self._is_untouched(task, _Turn() if turn.summary else turn, turn.clock)

    def _is_untouched(self, task: Task, turn: _Turn, since: int) -> bool:
        """Whether the later fixes leave alone all that a turn has looked at."""
        if turn.reach > Reach.WORDS:
            return since == len(self._edited)
        return not any(
            files & task.reads or (turn.sought and any(word in text for word in turn.sought))
            for files, text in self._edited[since:]
        )

    def take(self, task: Task) -> _Turn:
        turn = _Turn(clock=len(self._edited))
        self._schedule.reach, self._schedule.sought = Reach.UNIT, set()
        while step := self._step(task, (errors := self._open_errors(task))):
            turn.steps.append(step)
            # To analyse the whole file after each fix would take quadratic time.
            for place in self._next_holders(errors) if step.is_taken else ():
                while step := self._step(task, self._open_errors(task, place)):
                    turn.steps.append(step)
        turn.reach, turn.sought = self._schedule.reach, frozenset(self._schedule.sought)
        trial = self._plan.trial
        result = trial.analysis.result(task)
        if not result.errors:
            turn.summary, turn.clock = collect.summarize(result, self._project.owns), len(self._edited)
        trial.analysis.release(task)
        return turn

    def _open_errors(self, task: Task, focus: Place | None = None) -> deque[_Error]:
        """Those that have not had their turn. `focus` is a place of the files on disk."""
        trial = self._plan.trial
        errors: deque[_Error] = deque()
        for violation in trial.analysis.result(task, focus=focus and trial.moved(focus)).errors:
            place = trial.after(violation.place.site())
            if place not in self._passed_over:
                holder = extent.holder_of(violation)
                errors.append(
                    _Error(
                        violation,
                        place,
                        trial.after(holder.body) if holder and not holder.is_templated else None,
                    )
                )
        return errors

    def _next_holders(self, errors: Iterable[_Error]) -> list[Place]:
        """The plain functions that hold the next errors, up to the first that is in none."""
        holders = takewhile(bool, (error.holder for error in errors))
        return list(dict.fromkeys(filter(None, holders)))

    def _step(self, task: Task, errors: deque[_Error]) -> _Step | None:
        """Takes errors from the queue until one is worth a search for its fix."""
        trial = self._plan.trial
        while errors:
            violation, place, _ = errors.popleft()
            if place in self._passed_over:
                continue
            self._passed_over.add(place)
            finding = collect.finding_of(violation)
            if not collect.is_reported(violation, self._project.owns) or not self._wants(finding):
                continue
            try:
                mended = planner.mend(violation, task, trial.analysis)
            except Exception as error:
                fault(task, error)  # the error stays, so the report on what is left meets this fault too
                continue
            if not isinstance(mended, planner.Mended):
                return _Step(finding, place, None, False)
            is_taken = self._offer(finding, place, mended.fix)
            if is_taken:
                self._plan.trial = replace(self._plan.trial, analysis=mended.trial.analysis)
            return _Step(finding, place, mended.fix, is_taken)
        return None

    def _offer(self, finding: Finding, place: Place, fix: Fix) -> bool:
        if not self._accepts(finding, fix, self._plan.trial.analysis):
            return False
        self._plan.add(fix, [place])
        files = self._schedule.files.bits(edit.path for edit in fix.edits)
        self._edited.append((files, " ".join(edit.text for edit in fix.edits)))
        return True

    def _replay(self, task: Task, rehearsed: _Turn) -> _Turn:
        start = len(self._edited)
        for finding, place, fix, was_taken in rehearsed.steps:
            is_open = place not in self._passed_over and self._wants(finding)
            self._passed_over.add(place)
            if (is_open and fix is not None and self._offer(finding, place, fix)) != was_taken:
                turn = self.take(task)
                reach, sought = max(turn.reach, rehearsed.reach), turn.sought | rehearsed.sought
                return replace(turn, reach=reach, sought=sought, clock=turn.clock if turn.summary else start)
        return replace(rehearsed, clock=len(self._edited) if rehearsed.summary else start)
