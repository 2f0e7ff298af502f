"""The analysis of a project's translation units, as they are on disk or with edits in memory."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, field

from refactor import limits, models, targets
from refactor.errors import RefactorError
from refactor.findings import Failure
from refactor.project import predefined
from refactor.project.project import Project
from refactor.project.units import UnitSpec
from refactor.project.workspace import TooLarge, Workspace
from refactor.semantics.checker import Checker
from refactor.semantics.interest import Interest
from refactor.semantics.scope import Region, Unit
from refactor.semantics.violations import Doubt, Outcome, Violation
from refactor.source.edit import Edit
from refactor.source.file import SourceFile, Span
from refactor.syntax.buffer import Buffer
from refactor.syntax.preprocessor import Preprocessed, Preprocessor


@dataclass(frozen=True, slots=True)
class Task:
    """One translation unit for one target, and the files whose declarations are checked in it."""

    spec: UnitSpec
    target: str
    roots: frozenset[str]
    paths: frozenset[str]
    """All the files that it reads."""


@dataclass(eq=False)
class Result:
    task: Task
    unit: Unit | None = None
    outcomes: list[Outcome] = field(default_factory=list)
    generic_outcomes: list[Outcome] = field(default_factory=list)
    regions: list[Region] = field(default_factory=list)
    limits_hit: list[tuple[Span, str]] = field(default_factory=list)
    failure: Failure | None = None

    @property
    def errors(self) -> list[Violation]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Violation)]

    @property
    def doubts(self) -> list[Doubt]:
        return [outcome for outcome in self.outcomes if isinstance(outcome, Doubt)]


class Analysis:
    """One state of the files. An edited copy shares the results that the edits cannot have changed."""

    def __init__(self, project: Project, workspace: Workspace | None = None) -> None:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), limits.PYTHON_FRAMES))
        self.project = project
        self.workspace = workspace or project.workspace
        self._shared = _Shared()
        self._results: dict[tuple[Task, frozenset[str]], Result] = {}

    def edited(self, edits: Iterable[Edit]) -> Analysis:
        edits = list(edits)
        paths = {edit.path for edit in edits}
        result = Analysis(self.project, self.workspace.edited(edits))
        result._shared = self._shared
        result._results = {
            key: known for key, known in self._results.items() if paths.isdisjoint(key[0].paths)
        }
        return result

    def preprocess(self, spec: UnitSpec, target: str) -> Preprocessed:
        flags = spec.flags
        builtins = models.stub("builtins.hpp")
        assert builtins
        preamble = [predefined.macros(targets.dialect(target, flags.std), flags.defines), builtins]
        preamble += [self.workspace.read(path) for path in flags.forced_includes]
        headers = self.project.header_search(flags, self.workspace)
        return self._shared.preprocessor.run(self.workspace.read(spec.path), preamble, headers)

    def tasks(self) -> list[Task]:
        """Each header is judged in the first unit that sees it so, or alone if none includes it."""
        if self._shared.tasks is None:
            judged: set[tuple[Buffer, str, int]] = set()
            tasks = [task for spec in self.project.sources for task in self._plan(spec, judged)]
            reached = {path for task in tasks for path in task.paths}
            for path in self._outermost_first([path for path in self.project.headers if path not in reached]):
                if path not in reached:
                    planned = [
                        task for spec in self.project.specs_for(path) for task in self._plan(spec, judged)
                    ]
                    reached.update(path for task in planned for path in task.paths)
                    tasks += planned
            self._shared.tasks = tasks
        return self._shared.tasks

    def _outermost_first(self, headers: list[str]) -> list[str]:
        """A header that others include may lean on what they include before it."""
        included: set[str] = set()
        for path in headers if len(headers) > 1 else ():
            spec = self.project.specs_for(path)[0]
            try:
                included |= self.preprocess(spec, spec.flags.targets[0]).paths - {path}
            except (RefactorError, RecursionError):
                continue
        return sorted(headers, key=lambda path: path in included)

    def _plan(
        self, spec: UnitSpec, judged: set[tuple[Buffer, str, int]], also: Set[str] = frozenset()
    ) -> Iterator[Task]:
        for target in spec.flags.targets:
            try:
                source = self.preprocess(spec, target)
            except (RefactorError, RecursionError):
                yield Task(spec, target, frozenset([spec.path]), frozenset([spec.path]))
                continue
            keys = {
                (buffer, target, spec.flags.std)
                for buffer in source.buffers
                if self.project.owns(buffer.file.path) or buffer.file.path in also
            }
            roots = frozenset(buffer.file.path for buffer, _, _ in keys - judged)
            judged |= keys
            yield Task(spec, target, roots, frozenset(source.paths))

    def tasks_reading(self, paths: Set[str]) -> list[Task]:
        """The units that an edit of these files may break, in and outside the given paths."""
        tasks = self.tasks()
        if any(
            path not in {spec.path for spec in self.project.sources} or path.endswith((".cppm", ".ixx"))
            for path in paths
        ):
            if self._shared.neighbours is None:
                judged: set[tuple[Buffer, str, int]] = set()
                self._shared.neighbours = [
                    t for spec in self.project.neighbours for t in self._plan(spec, judged, {spec.path})
                ]
            tasks = tasks + self._shared.neighbours
        return [task for task in tasks if not task.paths.isdisjoint(paths)]

    def result(self, task: Task, watched: frozenset[str] = frozenset()) -> Result:
        """With `watched`, all code that mentions one of those names is bound, and the mentions are kept."""
        key = task, watched
        if key not in self._results:
            self._results[key] = self._analyse(task, watched)
        return self._results[key]

    def _analyse(self, task: Task, watched: frozenset[str]) -> Result:
        path = task.spec.path
        whole = Span(SourceFile(path, ""), 0, 0)
        try:
            source = self.preprocess(task.spec, task.target)
            unit = Unit(
                source, targets.dialect(task.target, task.spec.flags.std), Interest(source.buffers, watched)
            )
            checker = Checker(unit)
            roots = [buffer for buffer in source.buffers if buffer.file.path in task.roots]
            checker.check(roots)
        except TooLarge as error:
            return Result(task, limits_hit=[(whole, str(error))])
        except RecursionError:
            return Result(task, limits_hit=[(whole, "the code nests deeper than the limit")])
        except RefactorError as error:
            return Result(task, failure=Failure(path, str(error)))
        except Exception as error:  # a fault on one file must not cost the user the others
            if RAISE_FAULTS:
                raise
            return Result(task, failure=Failure(path, f"internal error, please report it: {error!r}"))
        hit = source.problems + [
            (s.source, s.failure) for buffer in roots for s in buffer.segments if s.failure
        ]
        return Result(task, unit, checker.outcomes, checker.generic_outcomes, checker.regions, hit)


RAISE_FAULTS = bool(os.environ.get("CONSTEVAL_REFACTOR_DEBUG"))


@dataclass
class _Shared:
    preprocessor: Preprocessor = field(default_factory=Preprocessor)
    tasks: list[Task] | None = None
    neighbours: list[Task] | None = None
