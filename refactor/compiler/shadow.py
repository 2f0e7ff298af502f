"""A temporary view of the file system in which some files are edited, and all else is a link.

Clang could overlay files by itself, but GCC and MSVC cannot, and `#include "x"` always looks beside the
includer first, so no include path could put an edited header in place of the real one.
"""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress

from refactor.project.surroundings import ancestors

_STALE = (".gch", ".pch", "gcm.cache")
"""A compiler would take these in place of the edited files, or write into them."""


class Shadow:
    def __init__(self, root: str) -> None:
        self.root = os.path.realpath(root)
        self._folders: set[str] = set()
        self._edited: dict[str, bytes] = {}

    def _inside(self, path: str) -> str:
        drive, rest = os.path.splitdrive(path)
        return os.path.join(self.root, drive.rstrip(":"), rest.lstrip("\\/"))

    def place(self, path: str) -> str:
        """Where the compiler finds a file or a folder. What is not covered stays where it is."""
        real = os.path.realpath(path)
        is_covered = (real if os.path.isdir(real) else os.path.dirname(real)) in self._folders
        return self._inside(real) if is_covered else real

    def original(self, path: str) -> str:
        """The file that a path of the compiler's stands for."""
        real = os.path.realpath(path)
        if not real.startswith(os.path.join(self.root, "")):
            return real
        rest = real[len(self.root) :]
        return f"{rest[1]}:{rest[2:]}" if os.name == "nt" else rest

    def cover(self, folders: Iterable[str]) -> bool:
        """Make real folders of these, so that no `..` leads out of them. Tells whether any is new."""
        wanted = {above for folder in folders for above in ancestors(os.path.join(folder, "-"))}
        new = sorted(folder for folder in wanted - self._folders if os.path.isdir(folder))
        for folder in new:
            inside = self._inside(folder)
            if os.path.islink(inside):
                os.unlink(inside)
            os.makedirs(inside, exist_ok=True)
            self._folders.add(folder)
            with suppress(PermissionError), os.scandir(folder) as entries:
                for entry in entries:
                    if not entry.name.endswith(_STALE) and entry.path != self.root:
                        self._link(entry.path, is_link=entry.is_symlink())
        return bool(new)

    def _link(self, path: str, *, is_link: bool = False) -> None:
        target = self._inside(os.path.realpath(path)) if is_link else path
        try:
            os.symlink(
                target, self._inside(path), target_is_directory=os.name == "nt" and os.path.isdir(path)
            )
        except OSError:
            if os.name != "nt":
                raise
            if os.path.isfile(path):  # without the right to make links
                with suppress(OSError):
                    shutil.copyfile(path, self._inside(path))

    def show(self, files: Mapping[str, bytes]) -> None:
        """From now on, just these files differ from those on disk."""
        self.cover(map(os.path.dirname, files))
        for path in self._edited.keys() | files.keys():
            if self._edited.get(path) != files.get(path):
                with suppress(FileNotFoundError):
                    os.unlink(self._inside(path))
                if path in files:
                    with open(self._inside(path), "xb") as file:
                        file.write(files[path])
                else:
                    self._link(path)
        self._edited = dict(files)
