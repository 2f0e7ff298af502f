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

    def allows(self, path: str) -> bool:
        return path.startswith(self._fence)

    def original(self, path: str) -> SourceFile:
        if path not in self._on_disk:
            self._on_disk[path] = SourceFile.from_bytes(path, self._load(path))
        return self._on_disk[path]

    def _load(self, path: str) -> bytes:
        shown = display_path(path)
        if not self.allows(path):
            raise RefactorError(f"cannot read {shown}: it is outside the checkout")
        try:
            with open(path, "rb") as file:
                data = file.read(limits.FILE_BYTES + 1)
        except OSError as error:
            raise RefactorError(f"cannot read {shown}: {error.strerror}") from None
        if len(data) > limits.FILE_BYTES:
            raise TooLarge(f"the file is larger than the limit of {limits.FILE_BYTES >> 20} MiB")
        return data

    def read(self, path: str) -> SourceFile:
        return self.changed.get(path) or self.original(path)

    def edited(self, edits: Iterable[edit.Edit]) -> Workspace:
        """A copy with the edits made."""
        texts = {path: edit.apply(self.read(path).text, group) for path, group in edit.by_path(edits).items()}
        return self.with_files(self.read(path).with_text(text) for path, text in texts.items())

    def with_files(self, files: Iterable[SourceFile]) -> Workspace:
        result = Workspace()
        result._fence, result._on_disk = self._fence, self._on_disk
        result.changed = self.changed | {file.path: file for file in files}
        return result


class TooLarge(RefactorError):
    pass


def display_path(path: str) -> str:
    """From the working directory, with forward slashes."""
    try:
        return os.path.relpath(path, os.path.realpath(os.curdir)).replace(os.sep, "/")
    except ValueError:  # on another drive
        return path
