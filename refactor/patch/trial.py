"""A state of the files that some edits lead to, and how places compare across them."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache

from refactor.engine.analysis import Analysis
from refactor.source import edit
from refactor.source.edit import Edit
from refactor.source.file import Span

Place = tuple[str, int]


@lru_cache(maxsize=8)
def _edited(analysis: Analysis, edits: tuple[Edit, ...]) -> Analysis:
    """The findings in one function mostly lead to the same steps, which are then analysed once."""
    return analysis.edited(edits)


@dataclass(frozen=True)
class Trial:
    """A state of the files, and the edits that lead to it from `base`."""

    base: Analysis
    analysis: Analysis
    edits: dict[str, list[Edit]] = field(default_factory=dict)

    def then(self, edits: list[Edit]) -> Trial:
        """`edits` are of the files as they are in this state."""
        total = dict(self.edits)
        for path, group in edit.by_path(edits).items():
            total[path] = edit.compose(self.base.workspace.read(path).text, total.get(path, []), group)
        return Trial(self.base, _edited(self.analysis, tuple(edits)), total)

    @property
    def all_edits(self) -> tuple[Edit, ...]:
        return tuple(one for path in sorted(self.edits) for one in self.edits[path])

    def before(self, span: Span) -> Place:
        """A place of the base. All of a replaced range counts as its start."""
        inside = (e.start for e in self.edits.get(span.path, ()) if e.start <= span.start < e.end)
        return span.path, next(inside, span.start)

    def after(self, span: Span) -> Place:
        """A place of this state, as a place of the base."""
        return span.path, edit.origin(span.start, self.edits.get(span.path, ()))

    def moved(self, place: Place) -> Place:
        """A place of the base, as a place of this state."""
        path, offset = place
        return path, offset + sum(one.growth for one in self.edits.get(path, ()) if one.end <= offset)

    def is_new(self, span: Span) -> bool:
        """Whether a span of this state starts in text that the edits made."""
        edits = self.edits.get(span.path, ())
        return edit.origin(span.start, edits) == edit.origin(span.start + 1, edits)

    def holds_edit(self, span: Span) -> bool:
        edits = self.edits.get(span.path, ())
        start, end = edit.origin(span.start, edits), edit.origin(span.end, edits)
        return any(start <= one.start < end for one in edits)

    def origin(self, span: Span) -> Span:
        """The start of a span of this state, in the base."""
        path, start = self.after(span)
        return Span(self.base.workspace.read(path), start, start)

    def touches_line(self, span: Span) -> bool:
        """Whether an edit is on the lines of a span of this state."""
        edits = self.edits.get(span.path, ())
        start, end = (
            edit.origin(o, edits) for o in (span.file.line_start(span.start), span.file.line_end(span.end))
        )
        return any(one.start <= end and start <= one.end for one in edits)
