"""Replaces files atomically."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Sequence

from refactor.errors import RefactorError
from refactor.project.workspace import display_path
from refactor.source.file import SourceFile


def replace_files(changes: Sequence[tuple[SourceFile, SourceFile]]) -> None:
    """Each pair is a file as it was read and as it shall be."""
    for before, after in changes:
        try:
            handle, temporary = tempfile.mkstemp(dir=os.path.dirname(before.path))
            with os.fdopen(handle, "wb") as file:
                file.write(after.data)
            shutil.copymode(before.path, temporary)
            os.replace(temporary, before.path)
        except OSError as error:
            raise RefactorError(f"cannot write {display_path(before.path)}: {error.strerror}") from None
