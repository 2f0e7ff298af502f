"""Decides what becomes a suggestion, what a plain comment, and what goes into the summary's patch."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from refactor.findings import ERROR, Finding, Fix
from refactor.report import markdown, markup
from refactor.report.common import digest, identity, is_utf8
from refactor.review.anchors import DiffIndex, Lines, lines_of, replacement
from refactor.review.remedies import Assessment, Remedy, merged
from refactor.review.service import Comment, Posted, Service

_FINDINGS_SHOWN = 5
_CONTEXT = 3


@dataclass(frozen=True, eq=False)
class Draft:
    comment: Comment
    findings: tuple[Finding, ...]
    remedy: Remedy | None = None
    """What it suggests."""


@dataclass
class Layout:
    patched: list[Remedy]
    context: int = _CONTEXT
    """How many unchanged lines the patch may show, so that it still applies after the suggestions."""
    new: list[Draft] = field(default_factory=list)
    kept: list[tuple[Draft, Posted]] = field(default_factory=list)
    stale: list[Posted] = field(default_factory=list)
    held_back: int = 0

    @property
    def drafts(self) -> list[Draft]:
        return self.new + [draft for draft, _ in self.kept]


class Composer:
    def __init__(self, assessment: Assessment, index: DiffIndex, service: Service, root: str) -> None:
        self._assessment, self._index, self._service, self._root = assessment, index, service, root
        self._workspace = assessment.workspace
        self._subjects = {f: identity(f, self._workspace, root)[:12] for f in assessment.report.findings}

    def is_still_found(self, posted: Posted) -> bool:
        return not set(posted.key.partition("/")[0].split(",")).isdisjoint(self._subjects.values())

    def lay_out(self, posted: Sequence[Posted], cap: int) -> Layout:
        """Comments that are `posted` already stay, and new ones are added until there are `cap`."""
        possible = [remedy for remedy in self._assessment.remedies if self._suggestion(remedy)]
        patched = [remedy for remedy in self._assessment.remedies if remedy not in possible]
        # A service cannot apply two suggestions for one line.
        lines = cache(self._lines)
        offers = merged(possible, lambda a, b: not lines(a).distance(lines(b)))
        suggested = {remedy: self._suggestion(remedy) for remedy in offers}
        while True:
            drafts = [draft for draft in suggested.values() if draft]
            layout = _choose([*drafts, *self._plain(drafts, patched)], posted, cap, patched)
            chosen = {draft.remedy for draft in layout.drafts}
            room = {remedy: self._room(remedy, patched) for remedy in suggested}
            unfit = [remedy for remedy in suggested if remedy not in chosen or not room[remedy]]
            if not unfit:
                layout.context = min(room.values(), default=_CONTEXT)
                return layout
            patched = patched + unfit
            suggested = {remedy: draft for remedy, draft in suggested.items() if remedy not in unfit}

    def _lines(self, remedy: Remedy) -> Lines:
        return lines_of(remedy.edits, self._workspace)

    def _room(self, suggested: Remedy, patched: Sequence[Remedy]) -> int:
        """How many lines lie between a suggestion and the patch."""
        lines = self._lines(suggested)
        others = (lines_of([edit], self._workspace) for remedy in patched for edit in remedy.edits)
        return int(max(min([_CONTEXT, *(lines.distance(other) - 1 for other in others)]), 0))

    def _suggestion(self, remedy: Remedy) -> Draft | None:
        """A single one with all of the edits, since each can be accepted without the others."""
        if len({edit.path for edit in remedy.edits}) != 1:
            return None
        lines = self._lines(remedy)
        file, anchor = self._workspace.read(lines.path), self._index.anchor(lines)
        old, new = replacement(file, lines, remedy.edits)
        # Services differ in what they do with a byte-order mark and with blank lines at either end.
        has_bare_ends = all(text.strip() for text in (new.split("\n")[0], new[:-1].split("\n")[-1]))
        is_text = is_utf8(new, file) and not (file.mark and lines.first == 1)
        block = self._service.suggestion(anchor, old, new) if anchor and is_text and has_bare_ends else None
        return self._draft(remedy.findings, lines, [*risks(remedy.fixes), block], remedy) if block else None

    def _plain(self, suggestions: Sequence[Draft], patched: Sequence[Remedy]) -> Iterator[Draft]:
        covered = {finding for draft in suggestions for finding in draft.findings}
        in_patch = {finding for remedy in patched for finding in remedy.findings}
        by_line: dict[Lines, list[Finding]] = {}
        for finding in self._assessment.report.findings:
            if finding not in covered:
                at = finding.location
                by_line.setdefault(Lines(at.path, at.line, at.line), []).append(finding)
        for lines, findings in by_line.items():
            closing = [] if in_patch.isdisjoint(findings) else ["The whole fix is a patch in the summary."]
            if draft := self._draft(tuple(findings), lines, closing):
                yield draft

    def _draft(
        self, findings: tuple[Finding, ...], lines: Lines, closing: list[str], remedy: Remedy | None = None
    ) -> Draft | None:
        anchor = self._index.anchor(lines)
        if not anchor:
            return None
        blocks = []
        for finding in findings[:_FINDINGS_SHOWN]:
            at = finding.location
            is_here = lines == Lines(at.path, at.line, at.line)
            where = "" if is_here else f" (at {markdown.place(finding, self._root)})"
            blocks += [markdown.headline(finding) + where, "\n".join(markdown.reasons(finding, self._root))]
        if len(findings) > _FINDINGS_SHOWN:
            blocks.append(f"The summary has {len(findings) - _FINDINGS_SHOWN} more.")
        # A suggestion is tied to the lines of its comment, so one for other lines is another comment.
        old, _ = replacement(self._workspace.read(lines.path), lines, ())
        subjects = ",".join(sorted({self._subjects[finding] for finding in findings})[:_FINDINGS_SHOWN])
        key = f"{subjects}/{digest(old)[:12]}"
        body = self._service.marker.on(key, "\n\n".join(filter(None, blocks + closing)))
        fits = len(body.encode()) <= self._service.body_limit
        return Draft(Comment(key, anchor, body), findings, remedy) if fits else None


def risks(fixes: Iterable[Fix]) -> list[str]:
    reasons = dict.fromkeys(fix.risk for fix in fixes if fix.risk)
    return [f"**Unsafe**: {markup.prose(reason)}" for reason in reasons]


def _choose(drafts: list[Draft], posted: Sequence[Posted], cap: int, patched: list[Remedy]) -> Layout:
    layout = Layout(patched, stale=list(posted))
    # Equal lines have equal keys, so the nearest are paired first.
    pairs = [(d, p) for d in drafts for p in posted if d.comment.key == p.key and not p.is_outdated]
    for draft, old in sorted(pairs, key=lambda pair: abs(pair[0].comment.anchor.last - (pair[1].line or 0))):
        if draft in drafts and old in layout.stale:
            drafts.remove(draft)
            layout.stale.remove(old)
            layout.kept.append((draft, old))
    drafts.sort(key=lambda draft: all(finding.severity != ERROR for finding in draft.findings))
    layout.new = drafts[: max(cap - len(layout.kept), 0)]
    layout.held_back = len(drafts) - len(layout.new)
    return layout
