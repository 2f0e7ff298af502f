"""The Python interface: what `check` and `fix` do, without the printing."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from refactor.compiler.use import CompilerUse
from refactor.findings import Finding, Report
from refactor.patch.result import Patch
from refactor.project import settings
from refactor.project.options import Options
from refactor.session import Paths, Progress, Session

if TYPE_CHECKING:
    from refactor.changes import Change

__all__ = ["Patch", "check", "fix", "load_settings"]


def load_settings(folder: str = ".") -> Options:
    """The settings that the command would use for `folder`, or the defaults if there are none."""
    path = settings.find([folder])
    return settings.load(path) if path else Options()


def check(
    paths: Paths,
    options: Options | None = None,
    *,
    change: Change | None = None,
    compiler: CompilerUse | None = None,
    progress: Progress | None = None,
) -> Report:
    """Find the errors below `paths`, each with its fix or the reason why it has none.

    With a `change` from `refactor.changes`, only those that it introduced.
    """
    return Session(paths, options or Options(), change=change, compiler=compiler, progress=progress).check()


def fix(
    paths: Paths,
    options: Options | None = None,
    *,
    wants: Callable[[Finding], bool] | None = None,
    accepts: Callable[[Finding, Patch], bool] | None = None,
    change: Change | None = None,
    compiler: CompilerUse | None = None,
    format_with: str | None = None,
    progress: Progress | None = None,
) -> Patch:
    """Plan the fixes for `paths`. Nothing changes on disk until `Patch.write`.

    `wants` picks the findings to mend. `accepts` is shown each fix as a patch of its own, on the files
    as the earlier fixes leave them. `format_with` names a clang-format for the changed lines.
    """
    if format_with:
        from refactor.patch import clang_format

        format_with = clang_format.locate(format_with)
    session = Session(paths, options or Options(), change=change, compiler=compiler, progress=progress)
    return session.patch(session.plan(wants, accepts), format_with)
