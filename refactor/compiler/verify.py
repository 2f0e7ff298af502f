"""Judges fixes by what the compiler says before and after them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Set
from dataclasses import dataclass, field

from refactor.compiler.driver import Compiled, Driver
from refactor.compiler.testimony import Testimony
from refactor.engine.analysis import Analysis
from refactor.findings import Fix
from refactor.patch.trial import Place, Trial
from refactor.project.units import UnitSpec
from refactor.project.workspace import display_path
from refactor.source.file import Span

_INCIDENTAL = re.compile(r":\d+:\d+|\bconst(?:expr|eval) |#\d+")
"""What an edit elsewhere may change in the wording of an error."""


@dataclass(slots=True)
class Judgement:
    obstacle: str | None = None
    """Why nothing can be said, or nothing needs mending."""
    added: list[Testimony] = field(default_factory=list)
    left: list[Testimony] = field(default_factory=list)
    """The errors that were to go, and did not."""

    @property
    def objection(self) -> str | None:
        if self.obstacle or not (self.added or self.left):
            return self.obstacle
        return f"it adds an error: {self.added[0]}" if self.added else f"the error stays: {self.left[0]}"


def judge(trial: Trial, places: Set[Place], driver: Driver) -> Judgement:
    """`places` are those, in the base of the trial, of the errors that it is to remove."""
    base = trial.base
    units = driver.units(base.tasks_reading(trial.edits.keys() | {path for path, _ in places}))
    before = _counted(driver.compile(units, base), base)
    if obstacle := _obstacle(before, places, base):
        return Judgement(obstacle)
    units = [task for task in units if task.spec in before]
    after, result = driver.compile(units, trial.analysis), Judgement()
    for spec, old in before.items():
        new = after[spec]
        if new.failure:
            return Judgement(f"{display_path(spec.path)} cannot be compiled then: {new.failure}")
        known = {_identity(error, error.spot.line) for error in old.errors}
        result.added += [e for e in new.errors if known.isdisjoint(_identities(e, trial))]
        result.left += _left(old, new, places, trial)
    return result


def _identity(error: Testimony, line: int) -> tuple[str, int, str]:
    return error.spot.path, line, _INCIDENTAL.sub("", error.message)


def _identities(error: Testimony, trial: Trial) -> list[tuple[str, int, str]]:
    return [_identity(error, line) for line in _lines_before(error.spot.path, error.spot.line, trial)]


def _lines_before(path: str, line: int, trial: Trial) -> range:
    """The lines of the base that a line of the trial was made from."""
    if path not in trial.edits:
        return range(line, line + 1)
    old, new = trial.base.workspace.read(path), trial.analysis.workspace.read(path)
    start = new.line_starts[min(max(line, 1), len(new.line_starts)) - 1]
    first, last = (trial.after(Span(new, offset, offset))[1] for offset in (start, new.line_end(start)))
    last = next((edit.end for edit in trial.edits[path] if edit.start == last), last)
    return range(old.line_of(first), old.line_of(last) + 1)


def _left(old: Compiled, new: Compiled, places: Set[Place], trial: Trial) -> list[Testimony]:
    """A line may hold other errors too, so it is enough that there are fewer by as many as were mended."""
    left = []
    lines = Counter(filter(None, (_line_of_error(place, old, trial.base) for place in places)))
    for (path, line), mended in lines.items():
        was = {error.spot for error in old.errors if error.reading and error.spot[:2] == (path, line)}
        now = [
            error
            for error in new.errors
            if error.reading
            and error.spot.path == path
            and line in _lines_before(path, error.spot.line, trial)
        ]
        if len({error.spot for error in now}) > len(was) - mended:
            left += now
    return left


def _line_of_error(place: Place, old: Compiled, base: Analysis) -> tuple[str, int] | None:
    """The compiler may report it on another line of the statement."""
    path, offset = place
    lines = [error.spot.line for error in old.errors if error.reading and error.spot.path == path]
    if not lines:
        return None
    file = base.workspace.read(path)
    start = max(file.text.rfind(mark, 0, offset) for mark in (";", "{\n", "}\n", "{\r", "}\r")) + 2
    line, end = file.line_of(offset), max(file.text.find(";", offset), offset)
    near = range(min(file.line_of(start), line), file.line_of(end) + 1)
    lines = [other for other in lines if other in near]
    return (path, min(lines, key=lambda other: abs(other - line))) if lines else None


def sift(fixes: Mapping[Fix, Set[Place]], base: Analysis, driver: Driver) -> dict[Fix, str]:
    """The fixes to drop, and why. All are tried at once, and a group that fails is halved."""
    kept: list[Fix] = []
    dropped: dict[Fix, str] = {}

    def admit(group: list[Fix]) -> None:
        whole = Trial(base, base).then([edit for fix in (*kept, *group) for edit in fix.edits])
        places = {place for fix in (*kept, *group) for place in fixes[fix]}
        objection = judge(whole, places, driver).objection
        if not objection:
            kept.extend(group)
        elif len(group) == 1:
            dropped[group[0]] = objection
        else:
            admit(group[: len(group) // 2])
            admit(group[len(group) // 2 :])

    # What the files on disk alone rule out is settled first, with all units compiled side by side.
    units = {fix: driver.units(base.tasks_reading(_paths(fix, places))) for fix, places in fixes.items()}
    before = driver.compile(list(dict.fromkeys(task for tasks in units.values() for task in tasks)), base)
    for fix, tasks in units.items():
        if obstacle := _obstacle(
            _counted({task.spec: before[task.spec] for task in tasks}, base), fixes[fix], base
        ):
            dropped[fix] = obstacle
        elif not fix.is_proven and not _is_witnessed(fixes[fix], [before[t.spec] for t in tasks], base):
            dropped[fix] = "the compiler has no error there, so it proves nothing"
    settled = set(dropped)
    if rest := [fix for fix in fixes if fix not in settled]:
        admit(rest)
    # One error may have hidden another, which a later fix mends.
    for fix in [
        fix for fix in dropped if fix not in settled and kept and rest.index(fix) < rest.index(kept[-1])
    ]:
        del dropped[fix]
        admit([fix])
    return dropped


def _is_witnessed(places: Set[Place], before: list[Compiled], base: Analysis) -> bool:
    lines = [(path, base.workspace.read(path).line_of(offset)) for path, offset in places]
    return (
        bool(base.project.options.targets)
        or any(_line_of_error(place, old, base) for place in places for old in before)
        or any(error.touches(*line) for line in lines for old in before for error in old.errors)
    )


def _paths(fix: Fix, places: Set[Place]) -> set[str]:
    return {edit.path for edit in fix.edits} | {path for path, _ in places}


def _counted(before: dict[UnitSpec, Compiled], base: Analysis) -> dict[UnitSpec, Compiled]:
    """A file that the build leaves out and that does not compile, as one for another system, has no say."""
    if not base.project.database:
        return before
    return {spec: old for spec, old in before.items() if spec.flags.is_complete or not old.failure} or before


def _obstacle(before: Mapping[UnitSpec, Compiled], places: Set[Place], base: Analysis) -> str | None:
    for spec, old in before.items():
        if old.failure:
            return f"{display_path(spec.path)} cannot be compiled: {old.failure}"
    # With --target, a fix may be meant for another compiler than the one at hand.
    is_needless = not any(old.errors for old in before.values()) and not base.project.options.targets
    return "the compiler accepts the code as it is" if places and is_needless else None
