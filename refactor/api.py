"""The Python interface: what `check` and `fix` do, without the printing."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass

from refactor import runner
from refactor.engine.analysis import Analysis
from refactor.findings import Fix, Report
from refactor.patch import diff, plan, write
from refactor.project.options import Options
from refactor.project.project import Project
from refactor.source.file import SourceFile

Paths = Sequence[str | os.PathLike[str]]


@dataclass(frozen=True)
class Patch:
    """Fixes that are planned and not yet written."""

    fixes: list[Fix]
    changes: list[tuple[SourceFile, SourceFile]]
    """Each file as it is and as it will be."""
    remaining: Report
    """What is left once they are made."""

    def diff(self) -> bytes:
        return b"".join(diff.unified(before, after) for before, after in self.changes)

    def write(self) -> None:
        write.replace_files(self.changes)


def _analysis(paths: Paths, options: Options | None) -> Analysis:
    return Analysis(Project([os.fspath(path) for path in paths], options or Options()))


def check(paths: Paths, options: Options | None = None) -> Report:
    """Find the errors below `paths`, each with its fix or the reason why it has none."""
    return runner.report(_analysis(paths, options))


def fix(paths: Paths, options: Options | None = None) -> Patch:
    """Plan the fixes for `paths`. Nothing changes on disk until `Patch.write`."""
    planned = plan.make(_analysis(paths, options))
    after = planned.trial.analysis
    changes = [
        (after.workspace.original(path), file) for path, file in sorted(after.workspace.changed.items())
    ]
    return Patch(
        planned.fixes, [pair for pair in changes if pair[0].text != pair[1].text], runner.report(after)
    )
