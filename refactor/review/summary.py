"""The summary of a review. When it is too long, whole findings and whole fixes are left out."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate

from refactor.findings import Fix
from refactor.report import markdown
from refactor.report.common import TOOL
from refactor.report.markdown import count
from refactor.review.layout import Layout, risks
from refactor.review.remedies import Assessment

_UNSAFE_BYTES = 4000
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
    closing = [
        f"Not shown: {count(left_out, 'finding')}. The job's log has them all."
        if (left_out := len(report.findings) - len(entries))
        else "",
        f"Not posted: {count(layout.held_back, 'comment')}." if layout.held_back else "",
    ]
    blocks = [f"## {TOOL}: {title}", *entries, *closing, patch, *caveats, f"Checked at `{head[:12]}`."]
    return "\n\n".join(filter(None, blocks))


def _entries(assessment: Assessment, layout: Layout, root: str) -> Iterator[str]:
    """Those without a comment come first, and in full."""
    commented = {finding for draft in layout.drafts for finding in draft.findings}
    shown = {f.fix.edits for remedy in assessment.remedies for f in remedy.findings if f.fix}
    for finding in sorted(assessment.report.findings, key=commented.__contains__):
        blocks = [f"{markdown.place(finding, root)} {markdown.headline(finding)}"]
        if finding not in commented:
            blocks.append("\n".join(markdown.reasons(finding, root)))
        if finding.fix and not finding.fix.safe and finding.fix.edits not in shown:
            shown.add(finding.fix.edits)
            blocks.append(_unsafe_fix(finding.fix, assessment, root))
        yield "\n\n".join(filter(None, blocks))


def _unsafe_fix(fix: Fix, assessment: Assessment, root: str) -> str:
    patch = markdown.patch(fix.edits, assessment.workspace, root)
    if _size(patch) > _UNSAFE_BYTES:
        return f"`{TOOL} fix --unsafe --dry-run` shows an unsafe fix."
    return "\n\n".join(["<details><summary>An unsafe fix</summary>", *risks([fix]), patch, "</details>"])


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
