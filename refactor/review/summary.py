"""The summary of a review. When it is too long, whole findings and whole fixes are left out."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from refactor.report import markdown, markup
from refactor.report.common import TOOL
from refactor.report.markdown import count
from refactor.review.layout import Layout, risks
from refactor.review.remedies import Assessment

_RESERVE = 1000
"""Bytes for the marker, the title, and the lines that say what is left out."""


def _size(text: str) -> int:
    return len(text.encode()) + 2


def _fitting(blocks: Iterable[str], room: int) -> list[str]:
    blocks = list(blocks)
    return blocks[: bisect_right(list(accumulate(map(_size, blocks))), room)]


def render(assessment: Assessment, layout: Layout, root: str, head: str, limit: int) -> str:
    report = assessment.report
    title = f"this change adds {markdown.tally(report.findings)}" if report.findings else "no new errors"
    room = limit - _RESERVE
    caveats = _fitting(markdown.caveats(report, root), room // 20)
    patch = _patch(assessment, layout, root, room * 3 // 4)
    room -= sum(map(_size, [*caveats, patch]))
    entries = _fitting(_entries(assessment, layout, root), room)
    unsafe = _fitting(_unsafe_fixes(assessment, root), room - sum(map(_size, entries)))
    closing = [
        f"Not shown: {count(left_out, 'finding')}. The job's log has them all."
        if (left_out := len(report.findings) - len(entries))
        else "",
        f"Not posted: {count(layout.held_back, 'comment')}." if layout.held_back else "",
    ]
    blocks = [f"## {TOOL}: {title}", "\n".join(entries), *closing, patch, *unsafe, *caveats]
    blocks.append(f"Checked at `{head[:12]}`.")
    return "\n\n".join(filter(None, blocks))


def _entries(assessment: Assessment, layout: Layout, root: str) -> Iterator[str]:
    """The items of a list. Those without a comment come first, and in full."""
    commented = {finding for draft in layout.drafts for finding in draft.findings}
    for finding in sorted(assessment.report.findings, key=commented.__contains__):
        reasons = () if finding in commented else markdown.reasons(finding, root)
        yield "\n  ".join([f"- {markdown.place(finding, root)} {markdown.headline(finding)}", *reasons])


def _unsafe_fixes(assessment: Assessment, root: str) -> Iterator[str]:
    offered = {finding for remedy in assessment.remedies for finding in remedy.findings}
    fixes = (finding.fix for finding in assessment.report.findings if finding not in offered)
    for fix in {fix.edits: fix for fix in fixes if fix and not fix.safe}.values():
        patch = markdown.patch(fix.edits, assessment.workspace, root)
        blocks = [f"To {markup.prose(fix.message)}:", patch, *risks([fix])]
        yield "\n\n".join(["<details><summary>An unsafe fix</summary>", *blocks, "</details>"])


def _patch(assessment: Assessment, layout: Layout, root: str, room: int) -> str:
    def section(number: int) -> str:
        remedies = layout.patched[:number]
        edits = (edit for remedy in remedies for edit in remedy.edits)
        mended = count(sum(len(remedy.findings) for remedy in remedies), "finding")
        patch = markdown.patch(edits, assessment.workspace, root, layout.context)
        return "\n\n".join(
            [
                f"This patch for `git apply` mends {mended}:",
                *risks(fix for remedy in remedies for fix in remedy.fixes),
                patch,
            ]
        )

    total = len(layout.patched)
    number = bisect_right(range(1, total + 1), room, key=lambda number: _size(section(number)))
    rest = f"There is no room here for every fix: `{TOOL} fix` makes them all." if number < total else ""
    return "\n\n".join(filter(None, [section(number) if number else "", rest]))
