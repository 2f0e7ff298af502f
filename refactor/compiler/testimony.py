"""A compiler's error, placed on the user's own line."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from refactor.compiler import places, wording
from refactor.compiler.log import Diagnostic, Frame
from refactor.compiler.wording import Reading
from refactor.project.workspace import Workspace, display_path
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.violations import Kind

_LIBRARY_FOLDERS = ("/fmt/", "/spdlog/")


class Spot(NamedTuple):
    path: str
    line: int
    column: int


@dataclass(frozen=True, slots=True)
class Testimony:
    spot: Spot
    message: str
    reading: Reading | None
    """What it says about constant evaluation, if it is about that."""
    trail: tuple[tuple[Spot, str], ...] = ()
    """The other places in the given paths that the compiler names."""
    unit: str = ""
    """The source that was being compiled, if that is known."""

    def __str__(self) -> str:
        where = f"{display_path(self.spot.path)}:{self.spot.line}: " if self.spot.path else ""
        return where + (self.message if len(self.message) <= 200 else f"{self.message[:200]}...")

    @property
    def may_follow(self) -> bool:
        """A function with an error in it fails every evaluation that calls it, for no cause that is named."""
        return not self.reading or (self.reading.kind is Kind.CONSTANT and self.reading.cause is Cause.OTHER)

    def touches(self, path: str, line: int) -> bool:
        return any(spot[:2] == (path, line) for spot in (self.spot, *(spot for spot, _ in self.trail)))

    def moved(self, before: Workspace, after: Workspace) -> Testimony:
        def move(spot: Spot) -> Spot:
            old, new = (state.read(spot.path).text for state in (before, after))
            line = spot.line if old == new else places.moved(old.split("\n"), new.split("\n"), spot.line)
            return spot._replace(line=line)

        return replace(self, spot=move(self.spot), trail=tuple((move(s), text) for s, text in self.trail))


def _leads(diagnostic: Diagnostic) -> Iterator[Frame]:
    """The places that may be the user's line, best first."""
    # GCC starts inside a macro, and a failed evaluation belongs to the expression that began it.
    uses = [note for note in diagnostic.notes if note.message.startswith("in expansion of macro")]
    evaluations = [frame for frame in diagnostic.context if "expansion of" in frame.message]
    yield from evaluations[:1]
    yield from reversed([use for use in uses if all(n in uses for n in _before(use, diagnostic.notes))])
    yield diagnostic.frame
    yield from diagnostic.context
    yield from (note for note in diagnostic.notes if not _is_aside(note))


def _before(frame: Frame, frames: list[Frame]) -> list[Frame]:
    return [f for f in frames[: frames.index(frame)] if not f.message.startswith("in definition of macro")]


def _is_aside(note: Frame) -> bool:
    words = ("declared here", "see declaration", "previous declaration", "candidate", "expanded from")
    return any(word in note.message for word in words)


def traced(diagnostic: Diagnostic, locate: Callable[[Frame], Spot | None]) -> Testimony | None:
    """`locate` places the frames that are in the given paths. None if the error never passes through them."""
    leads = [(spot, frame) for frame in _leads(diagnostic) if (spot := locate(frame))]
    if not leads:
        return None
    # A vendored formatting library is among the given paths, and still not where the fault is.
    own = (lead for lead in leads if not any(folder in lead[0].path for folder in _LIBRARY_FOLDERS))
    spot, chosen = next(own, leads[0])
    frames = (diagnostic.frame, *diagnostic.context, *diagnostic.notes)
    trail = [(at, wording.plain(f.message)) for f in frames if f is not chosen and (at := locate(f))]
    message = wording.plain(diagnostic.frame.message)
    return Testimony(spot, message, wording.reading_of(diagnostic), tuple(dict.fromkeys(trail)))


def is_about_constants(diagnostic: Diagnostic) -> bool:
    return wording.reading_of(diagnostic) is not None
