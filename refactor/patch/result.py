"""What planning gives: fixes that can be written, or handed on in several forms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from refactor.errors import RefactorError, unknown
from refactor.findings import Fix, Report
from refactor.project.workspace import Workspace
from refactor.source.edit import by_path
from refactor.source.file import SourceFile


@dataclass(frozen=True)
class Patch:
    """Fixes that are planned and not yet written."""

    fixes: Sequence[Fix]
    base: Workspace = field(repr=False)
    """The files without the fixes."""
    remaining: Report = field(default_factory=Report)
    """What is left once they are made."""

    @cached_property
    def workspace(self) -> Workspace:
        """The files with the fixes."""
        return self.base.edited(edit for fix in self.fixes for edit in fix.edits)

    @cached_property
    def changes(self) -> list[tuple[SourceFile, SourceFile]]:
        """Each file as it is and as it will be."""
        paths = sorted({edit.path for fix in self.fixes for edit in fix.edits})
        pairs = [(self.base.read(path), self.workspace.read(path)) for path in paths]
        return [(before, after) for before, after in pairs if before.text != after.text]

    @property
    def files(self) -> dict[str, bytes]:
        """The new contents of each file that changes."""
        return {after.path: after.data for _, after in self.changes}

    @property
    def wide_files(self) -> list[str]:
        """Those in UTF-16 or UTF-32. Only `write` can change them: other forms leave out their fixes."""
        return [before.path for before, _ in self.changes if before.is_wide]

    def _portable(self) -> Patch:
        wide = set(self.wide_files)
        fixes = [fix for fix in self.fixes if wide.isdisjoint(edit.path for edit in fix.edits)]
        return Patch(fixes, self.base) if wide else self

    def diff(self) -> bytes:
        """A unified diff, with paths from the working directory."""
        from refactor.patch import diff

        edits = by_path(edit for fix in self._portable().fixes for edit in fix.edits)
        return b"".join(diff.unified(self.base.read(path), group) for path, group in edits.items())

    def series(self, by: str = "directory") -> dict[str, Patch]:
        """Independent patches, by "directory" or by "rule"."""
        from refactor.patch import series

        if by not in series.NAMERS:
            raise RefactorError(unknown("way to split", by, series.NAMERS))
        return {
            name: Patch(part, self.base) for name, part in series.split(self.fixes, self.base, by).items()
        }

    def replacements(self) -> bytes:
        """The YAML that `clang-apply-replacements` reads."""
        from refactor.patch import replacements

        return replacements.render(self._portable().fixes, self.base)

    def write(self) -> None:
        """Change all the files, or none."""
        from refactor.patch import write

        write.replace_files(self.changes)
