"""Splits fixes into patches, each of which applies alone, and all of which apply in any order."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from itertools import pairwise

from refactor.findings import Fix
from refactor.patch.diff import CONTEXT_LINES
from refactor.project.workspace import Workspace, display_path


def _directory(fixes: list[Fix]) -> str:
    folders = [os.path.dirname(edit.path) for fix in fixes for edit in fix.edits]
    return display_path(os.path.commonpath(folders))


def _rule(fixes: list[Fix]) -> str:
    return "+".join(sorted({fix.rule for fix in fixes}))


NAMERS: dict[str, Callable[[list[Fix]], str]] = {"directory": _directory, "rule": _rule}


def split(fixes: Sequence[Fix], workspace: Workspace, by: str) -> dict[str, list[Fix]]:
    """`workspace` has the files without the fixes."""
    parts: dict[str, list[Fix]] = {}
    for cluster in _clusters(fixes, workspace):
        parts.setdefault(NAMERS[by](cluster), []).extend(cluster)
    return dict(sorted(parts.items()))


def _clusters(fixes: Sequence[Fix], workspace: Workspace) -> list[list[Fix]]:
    """Fixes stay together if one changes a line that the other's hunk shows."""
    leaders = list(range(len(fixes)))

    def leader(index: int) -> int:
        while leaders[index] != index:
            leaders[index] = leaders[leaders[index]]
            index = leaders[index]
        return index

    edits = sorted((edit, index) for index, fix in enumerate(fixes) for edit in fix.edits)
    for (first, one), (second, other) in pairwise(edits):
        if first.path == second.path:
            file = workspace.read(first.path)
            # Twice the context, as a diff may place an inserted line above or below its equals.
            if file.spelled(file.text[first.end : second.start]).count("\n") <= 2 * CONTEXT_LINES:
                leaders[leader(one)] = leader(other)
    clusters: dict[int, list[Fix]] = {}
    for index, fix in enumerate(fixes):
        clusters.setdefault(leader(index), []).append(fix)
    return list(clusters.values())
