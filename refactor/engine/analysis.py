"""The analysis of a project's translation units, as they are on disk or with edits in memory."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Set
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from refactor import limits, models, targets, watchdog
from refactor.engine import stack
from refactor.engine.schedule import Schedule, Task, View, is_shared
from refactor.engine.summary import Reach
from refactor.errors import RefactorError
from refactor.findings import Failure
from refactor.project import predefined
from refactor.project.project import Project
from refactor.project.units import Flags, UnitSpec
from refactor.project.workspace import TooLarge, Workspace
from refactor.semantics.checker import Checker, Focus
from refactor.semantics.interest import Interest
from refactor.semantics.scope import Region, Unit
from refactor.semantics.violations import Doubt, Outcome, Violation
from refactor.source.edit import Edit
from refactor.source.file import SourceFile, Span
from refactor.syntax.buffer import Range
from refactor.syntax.prefixes import Prefixes
from refactor.syntax.preprocessor import Headers, Module, Modules, Preprocessed, Preprocessor

__all__ = ["Analysis", "Result", "Task", "fault"]

RAISE_FAULTS = bool(os.environ.get("CONSTEVAL_REFACTOR_DEBUG"))
_RESULTS_KEPT = 64
_REGIONS_KEPT = 60_000
"""Of those results together: some 400 MB."""


@dataclass(eq=False)
class Result:
    task: Task
    unit: Unit | None = None
    outcomes: list[Outcome] = field(default_factory=list)
    generic_outcomes: list[Outcome] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    limits_hit: list[tuple[Span, str]] = field(default_factory=list)
    failure: Failure | None = None
    memo: dict[object, Any] = field(default_factory=dict)

    @property
    def errors(self) -> list[Violation]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Violation)]

    @property
    def doubts(self) -> list[Doubt]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Doubt)]


class Analysis:
    """One state of the files. An edited copy shares the results that the edits cannot have changed."""

    def __init__(
        self, project: Project, workspace: Workspace | None = None, schedule: Schedule | None = None
    ) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), limits.PYTHON_FRAMES))
        self.project = project
        self.workspace = workspace or project.workspace
        self.schedule = schedule or Schedule(project, self.survey)
        self._preprocessor = Preprocessor()
        self._searches: dict[Flags, Headers] = {}
        self._modules: dict[tuple[Flags, str], Modules] = {}
        self._prefixes = Prefixes()
        self._results: dict[tuple[Task, frozenset[str], Focus | None], Result] = {}
        self._exhausted: dict[Task, Result] = {}
        """Shared with edited copies: a small edit does not bring a unit back within the limits."""

    def edited(self, edits: Iterable[Edit]) -> Analysis:
        edits = list(edits)
        touched = self.schedule.files.bits(edit.path for edit in edits)
        result = Analysis(self.project, self.workspace.edited(edits), self.schedule)
        result._preprocessor, result._exhausted = self._preprocessor, self._exhausted
        paths = {edit.path for edit in edits}
        for key, modules in self._modules.items():
            result._modules[key] = {
                path: module
                for path, module in modules.items()
                if module and paths.isdisjoint(module.unit.paths)
            }
        result._results = {key: known for key, known in self._results.items() if not key[0].reads & touched}
        return result

    def preprocess(self, spec: UnitSpec, target: str, *, directives_only: bool = False) -> Preprocessed:
        flags = spec.flags
        builtins = models.stub("builtins.hpp")
        assert builtins
        preamble = [predefined.macros(targets.dialect(target, flags.std), flags.defines), builtins]
        preamble += [self.workspace.read(path) for path in flags.forced_includes]
        if flags not in self._searches:
            search = self.project.header_search(flags, self.workspace)
            self._searches[flags] = self.schedule.lookups.through(search, flags, self.workspace)
        modules = self._modules.setdefault((flags, target), {})
        return self._preprocessor.run(
            self.workspace.read(spec.path),
            preamble,
            self._searches[flags],
            modules,
            self._prefixes,
            directives_only=directives_only,
        )

    def survey(self, spec: UnitSpec, target: str) -> tuple[Iterable[str], Iterable[View]]:
        try:
            with watchdog.watching():
                source = self.preprocess(spec, target, directives_only=not is_shared(spec.path))
        except Exception:  # the unit's analysis meets the same, and reports it
            return [spec.path, *spec.flags.forced_includes], [(spec.path, "")]
        dialect, owns = f"{target} {spec.flags.std} ", self.project.owns
        # A module that is among the given files is judged in its own unit, along with its headers.
        buffers = source.buffers if _imports_strangers(source.imports, owns) else source.own_buffers
        views = [
            (b.file.path, dialect + b.digest) for b in buffers if owns(b.file.path) and b in source.order
        ]
        return source.paths, views

    def tasks(self) -> list[Task]:
        self.schedule.reach = max(self.schedule.reach, Reach.PROJECT)
        return self.schedule.tasks

    def tasks_reading(self, paths: Set[str]) -> list[Task]:
        """The units that an edit of these files may break, in and outside the given paths."""
        return self.schedule.tasks_reading(paths)

    def tasks_writing(self, word: str, asker: Task) -> list[Task]:
        """The other units in whose own files the word may stand."""
        schedule = self.schedule
        others = (task for task in schedule.tasks if task is not asker)
        found = [task for task in others if any(word in self.text_of(path) for path in task.roots)]
        schedule.sought.add(word)
        schedule.reach = max(schedule.reach, Reach.PROJECT if found else Reach.WORDS)
        return found

    def text_of(self, path: str) -> str:
        """Empty if the file cannot be read, which the analysis of its unit reports."""
        try:
            return self.workspace.read(path).text
        except RefactorError:
            return ""

    def result(
        self, task: Task, watched: frozenset[str] = frozenset(), *, focus: Focus | None = None
    ) -> Result:
        """With `watched`, all code that mentions one of those names is bound, and the mentions are kept.

        With `focus`, only the declaration at that place is checked, and what it instantiates.
        """
        key, results = (task, watched, focus), self._results
        result = results[key] = results.pop(key) if key in results else self._analyse(task, watched, focus)
        while len(results) > _RESULTS_KEPT or (
            len(results) > 2 and sum(len(known.regions) for known in results.values()) > _REGIONS_KEPT
        ):
            del results[next(iter(results))]
        return result

    def release(self, task: Task) -> None:
        """Free what only this unit needs. It is worked out again if it is asked for."""
        self._results = {key: known for key, known in self._results.items() if key[0] is not task}
        if not is_shared(task.spec.path):
            self._preprocessor.forget(task.spec.path)

    def _analyse(self, task: Task, watched: frozenset[str], focus: Focus | None) -> Result:
        path = task.spec.path
        whole = Span(SourceFile(path, ""), 0, 0)
        if task in self._exhausted:
            self.schedule.reach = Reach.BEYOND
            return self._exhausted[task]
        checker = None
        try:
            with watchdog.watching():
                source = self.preprocess(task.spec, task.target)
                unit = Unit(
                    source,
                    targets.dialect(task.target, task.spec.flags.std),
                    Interest(source, watched),
                )
                checker = Checker(unit, focus)
                roots = [buffer for buffer in source.buffers if buffer.file.path in task.roots]
                stack.roomy(partial(checker.check, roots))
        except watchdog.Exhausted as error:
            self.schedule.reach = Reach.BEYOND
            result = Result(task, limits_hit=[(whole, str(error))])
            if not (watched or focus or self.workspace.changed):
                self._exhausted[task] = replace(result)
                result.outcomes = checker.outcomes if checker else []  # what is proven stays so
            return result
        except TooLarge as error:
            return Result(task, limits_hit=[(whole, str(error))])
        except RecursionError:
            return Result(task, limits_hit=[(whole, "the code nests deeper than the limit")])
        except RefactorError as error:
            return Result(task, failure=Failure(path, str(error)))
        except Exception as error:
            return Result(task, failure=fault(task, error))
        hit = source.problems + [
            (s.source, s.failure) for buffer in roots for s in buffer.segments if s.failure
        ]
        hit += [(Range(b, at, at + 1).site(), why) for b in roots for at, why in b.unparsed.items()]
        return Result(task, unit, checker.outcomes, checker.generic_outcomes, checker.regions, hit)


def _imports_strangers(modules: list[Module], owns: Callable[[str], bool]) -> bool:
    return any(not (module.unit.main.is_model or owns(module.unit.main.path)) for module in modules)


def fault(task: Task, error: Exception) -> Failure:
    """A fault on one file must not cost the user the others."""
    if RAISE_FAULTS:
        raise error
    return Failure(task.spec.path, f"internal error, please report it: {error!r}")
