"""The files of a run: read once from disk, and edited only in memory."""

from __future__ import annotations

import os
from collections.abc import Iterable

from refactor import limits
from refactor.errors import RefactorError
from refactor.source import edit
from refactor.source.file import SourceFile


class Workspace:
    """Keyed by real path, so that a file with two names is one file."""

    def __init__(self, confine_to: str | None = None) -> None:
        self._fence = os.path.join(os.path.realpath(confine_to), "") if confine_to else ""
        self._on_disk: dict[str, SourceFile] = {}
        self.changed: dict[str, SourceFile] = {}
        self.absent: frozenset[str] = frozenset()
        """Files that are on disk, but not in this state."""

    def allows(self, path: str) -> bool:
        """CI services keep their token in .git, so that is outside the fence too."""
        if not self._fence:
            return True
        return path.startswith(self._fence) and ".git" not in path[len(self._fence) :].lower().split(os.sep)

    @property
    def paths_read(self) -> Iterable[str]:
        """From disk, for any state."""
        return self._on_disk.keys()

    def original(self, path: str) -> SourceFile:
        if path not in self._on_disk:
            try:
                self._on_disk[path] = SourceFile.from_bytes(path, self._load(path))
            except TooLarge:
                raise
            except RefactorError as error:
                raise RefactorError(f"cannot read {display_path(path)}: {error}") from None
        return self._on_disk[path]

    def _load(self, path: str) -> bytes:
        if not self.allows(path):
            raise RefactorError("it is outside the checkout")
        try:
            with open(path, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                data = file.read(size + 1) if size <= limits.FILE_BYTES else None
        except OSError as error:
            raise RefactorError(error.strerror) from None
        if data is None:
            raise TooLarge(f"the file is larger than the limit of {limits.FILE_BYTES >> 20} MiB")
        return data

    def read(self, path: str) -> SourceFile:
        if path in self.absent:
            raise RefactorError(f"cannot read {display_path(path)}: there is no such file")
        return self.changed.get(path) or self.original(path)

    def is_file(self, path: str) -> bool:
        """Whether this state has the file. `path` need not be a real path."""
        if not (self.changed or self.absent):
            return os.path.isfile(path)
        real = os.path.realpath(path)
        return real not in self.absent and (real in self.changed or os.path.isfile(path))

    def listing(self, found: Iterable[str], folder: str) -> list[str]:
        """The files below `folder` in this state, given those that were `found` there on disk."""
        below = os.path.join(folder, "")
        added = (path for path in self.changed if path.startswith(below) and not os.path.exists(path))
        return [path for path in (*found, *added) if path not in self.absent]

    def edited(self, edits: Iterable[edit.Edit]) -> Workspace:
        """A copy with the edits made."""
        texts = {path: edit.apply(self.read(path).text, group) for path, group in edit.by_path(edits).items()}
        return self.with_files(self.read(path).with_text(text) for path, text in texts.items())

    def with_files(self, files: Iterable[SourceFile]) -> Workspace:
        result = Workspace()
        result._fence, result._on_disk = self._fence, self._on_disk
        result.changed = self.changed | {file.path: file for file in files}
        result.absent = self.absent
        return result

    def without(self, paths: Iterable[str]) -> Workspace:
        result = self.with_files(())
        result.absent = self.absent.union(paths)
        return result


class TooLarge(RefactorError):
    """The file is past the limit on size, which makes it undecided and is no failure."""


def is_below(path: str, folder: str) -> bool:
    """Whether one real path is, or is inside, another."""
    return os.path.join(path, "").startswith(os.path.join(folder, ""))


def display_path(path: str) -> str:
    """From the working directory, with forward slashes."""
    try:
        return os.path.relpath(path, os.path.realpath(os.curdir)).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path
