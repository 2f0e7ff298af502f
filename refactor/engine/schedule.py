"""Which translation units there are, and which of them judges each header.

Sets of files are bits of an integer here: a large project has thousands of units that each read hundreds.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Set
from functools import cached_property, lru_cache
from typing import Generic, NamedTuple, TypeVar

from refactor.engine.lookups import Lookups
from refactor.engine.store import digest
from refactor.engine.summary import Reach
from refactor.engine.workers import cores
from refactor.project.discovery import HEADERS
from refactor.project.project import Project
from refactor.project.units import Flags, UnitSpec

_Item = TypeVar("_Item", bound=Hashable)

MODULES = (".cppm", ".ixx", ".ccm", ".cxxm", ".mpp")
_UNITS_FOR_A_PROCESS = 4

View = tuple[str, str]
"""A header's path, and a digest of the dialect and of its text after preprocessing."""


class Numbering(Generic[_Item]):
    """Gives each item a bit."""

    def __init__(self, items: Iterable[_Item] = ()) -> None:
        self.items = list(items)
        self._numbers = {item: number for number, item in enumerate(self.items)}
        self._bits: dict[_Item, int] = {}

    def number(self, item: _Item) -> int:
        if item not in self._numbers:
            self._numbers[item] = len(self.items)
            self.items.append(item)
        return self._numbers[item]

    def bits(self, items: Iterable[_Item]) -> int:
        distinct = set(items)
        for item in sorted(distinct.difference(self._bits), key=repr):
            self._bits[item] = 1 << self.number(item)
        return sum(map(self._bits.__getitem__, distinct))

    def members(self, bits: int) -> Iterator[_Item]:
        while bits:
            number = bits.bit_length() - 1
            yield self.items[number]
            bits ^= 1 << number


class Survey(NamedTuple):
    """What the directives of a unit lead to."""

    reads: int
    """Bits of `Schedule.files`."""
    sees: int
    """Bits of `Schedule.views`."""


class Task:
    """One translation unit for one target, and the files whose declarations are checked in it."""

    def __init__(
        self, spec: UnitSpec, target: str, roots: frozenset[str], reads: int, files: Numbering[str]
    ) -> None:
        self.spec = spec
        self.target = target
        self.roots = roots
        self.reads = reads
        self._files = files

    @cached_property
    def key(self) -> str:
        """The same in every run."""
        return _key(self.spec, self.target)

    @property
    def paths(self) -> frozenset[str]:
        """All the files that it reads."""
        return frozenset(self._files.members(self.reads))


def _key(spec: UnitSpec, target: str) -> str:
    return f"{spec.path} {target} {_digest_of(spec.flags)}"


@lru_cache(maxsize=1 << 12)
def _digest_of(flags: Flags) -> str:
    return digest(flags)[:16]


Surveyor = Callable[[UnitSpec, str], tuple[Iterable[str], Iterable[View]]]
"""For a unit and a target: the files that it reads, and how it sees the project's headers."""


class Schedule:
    def __init__(self, project: Project, surveyor: Surveyor) -> None:
        self._project = project
        self._surveyor = surveyor
        self.files: Numbering[str] = Numbering()
        self.views: Numbering[View] = Numbering()
        self.surveys: dict[str, Survey] = {}
        self.lookups = Lookups()
        self.reach: int = Reach.UNIT
        """Grows with the questions that are asked. Whoever wants to know resets it first."""
        self.sought: set[str] = set()
        """The words of those questions."""
        self._readers: dict[frozenset[str], list[Task]] = {}

    @cached_property
    def tasks(self) -> list[Task]:
        """Each header is judged in the first unit that sees it so, or alone if none includes it."""
        project = self._project
        tasks, judged = self._plan(project.sources, 0)
        reached = 0
        for task in tasks:
            reached |= task.reads
        unreached = [path for path in project.headers if not reached & self.files.bits([path])]
        for path in self._outermost_first(unreached):
            if not reached & self.files.bits([path]):
                planned, judged = self._plan(project.specs_for(path), judged)
                for task in planned:
                    reached |= task.reads
                tasks += planned
        return tasks

    def tasks_reading(self, paths: Set[str]) -> list[Task]:
        """The units that an edit of these files may break, in and outside the given paths."""
        key = frozenset(paths)
        if key not in self._readers:
            tasks = self.tasks if key <= self._plain_sources else self.tasks + self._neighbours
            bits = self.files.bits(key)
            self._readers[key] = [task for task in tasks if task.reads & bits]
        if not key <= self._plain_sources:
            self.reach = max(self.reach, Reach.BEYOND if self._neighbours else Reach.PROJECT)
        elif len(self._readers[key]) > 1:
            self.reach = max(self.reach, Reach.PROJECT)
        return list(self._readers[key])

    def is_private(self, task: Task) -> bool:
        """Whether no other unit reads its main file."""
        return not self._read_twice & self.files.bits([task.spec.path])

    @cached_property
    def _read_twice(self) -> int:
        once = twice = 0
        for task in self.tasks:
            twice |= once & task.reads
            once |= task.reads
        return twice

    def share_of(self, tasks: list[Task]) -> list[Task]:
        """Those that fall to this shard."""
        index, count = self._project.options.shard or (1, 1)
        return tasks[index - 1 :: count]

    def jobs_for(self, tasks: list[Task]) -> int:
        """How many processes are worth starting."""
        return self._project.options.jobs or max(min(cores(), len(tasks) // _UNITS_FOR_A_PROCESS), 1)

    @cached_property
    def _plain_sources(self) -> set[str]:
        return {spec.path for spec in self._project.sources if not spec.path.endswith(MODULES)}

    @cached_property
    def _neighbours(self) -> list[Task]:
        return self._plan(self._project.neighbours, 0)[0]

    def _survey(self, spec: UnitSpec, target: str) -> Survey:
        key = _key(spec, target)
        survey = self.surveys.get(key)
        if survey is None:
            paths, views = self._surveyor(spec, target)
            survey = self.surveys[key] = Survey(self.files.bits(paths), self.views.bits(views))
        return survey

    def _outermost_first(self, headers: list[str]) -> list[str]:
        """A header that others include may lean on what they include before it."""
        included = 0
        for path in headers if len(headers) > 1 else ():
            for spec in self._project.specs_for(path)[:1]:
                included |= self._survey(spec, spec.flags.targets[0]).reads & ~self.files.bits([path])
        return sorted(headers, key=lambda path: bool(included & self.files.bits([path])))

    def _plan(self, specs: Iterable[UnitSpec], judged: int) -> tuple[list[Task], int]:
        tasks = []
        for spec in specs:
            for target in spec.flags.targets:
                reads, sees = self._survey(spec, target)
                roots = {path for path, _ in self.views.members(sees & ~judged)}
                if not is_shared(spec.path) or not self._project.owns(spec.path):
                    roots.add(spec.path)
                judged |= sees
                tasks.append(Task(spec, target, frozenset(roots), reads, self.files))
        return tasks, judged


def is_shared(path: str) -> bool:
    """Whether other units are likely to read a file. If not, it is judged in its own unit in any case."""
    return path.endswith(MODULES + HEADERS)
