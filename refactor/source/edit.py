"""Replacements of ranges of text, and how offsets move under them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from refactor.source.file import Span


@dataclass(frozen=True, slots=True, order=True)
class Edit:
    """Replace `start:end` of the text of the file at `path` with `text`."""

    path: str
    start: int
    end: int
    text: str

    @classmethod
    def replace(cls, span: Span, text: str) -> Edit:
        return cls(span.path, span.start, span.end, text)

    @classmethod
    def before(cls, span: Span, text: str) -> Edit:
        return cls(span.path, span.start, span.start, text)

    @classmethod
    def after(cls, span: Span, text: str) -> Edit:
        return cls(span.path, span.end, span.end, text)

    @property
    def growth(self) -> int:
        return len(self.text) - (self.end - self.start)

    def collides(self, other: Edit) -> bool:
        """Whether the two overlap or touch, which leaves their order in doubt."""
        same_place = self.path == other.path and self.start <= other.end and other.start <= self.end
        return same_place and self != other


def by_path(edits: Iterable[Edit]) -> dict[str, list[Edit]]:
    """Each file's edits in order, with equal ones merged."""
    grouped: dict[str, list[Edit]] = {}
    for edit in sorted(dict.fromkeys(edits), key=lambda edit: (edit.path, edit.start, edit.end)):
        grouped.setdefault(edit.path, []).append(edit)
    return grouped


def apply(text: str, edits: Sequence[Edit]) -> str:
    """Apply one file's edits, which are in order."""
    pieces = []
    done = 0
    for edit in edits:
        if edit.start < done:
            raise ValueError(f"edits overlap in {edit.path} at offset {edit.start}")
        pieces += [text[done : edit.start], edit.text]
        done = edit.end
    return "".join(pieces) + text[done:]


def origin(offset: int, edits: Sequence[Edit]) -> int:
    """Where an offset of the edited text was before. New text maps to the start of its edit."""
    shift = 0
    for edit in edits:
        start = edit.start + shift
        if offset < start:
            break
        if offset < start + len(edit.text):
            return edit.start
        shift += edit.growth
    return offset - shift


def compose(text: str, first: Sequence[Edit], second: Sequence[Edit]) -> list[Edit]:
    """Edits of `text` that do what `first` and then `second` do. All are of one file, and in order."""
    middle = apply(text, first)
    # Each entry is a range of the middle text, the growth by `first` within it, and an edit of `second`.
    ranges: list[tuple[int, int, int, Edit | None]] = [(edit.start, edit.end, 0, edit) for edit in second]
    shift = 0
    for edit in first:
        ranges.append((edit.start + shift, edit.start + shift + len(edit.text), edit.growth, None))
        shift += edit.growth
    ranges.sort(key=lambda entry: entry[:2])
    path = (first or second)[0].path
    composed = []
    index = shift = 0
    while index < len(ranges):
        start = end = ranges[index][0]
        growth = 0
        inner = []
        while index < len(ranges) and ranges[index][0] <= end:
            _, stop, grown, later = ranges[index]
            end, growth, index = max(end, stop), growth + grown, index + 1
            if later:
                inner.append(Edit(path, later.start - start, later.end - start, later.text))
        composed.append(Edit(path, start - shift, end - shift - growth, apply(middle[start:end], inner)))
        shift += growth
    return [edit for edit in composed if text[edit.start : edit.end] != edit.text]
