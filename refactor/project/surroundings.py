"""The files around the given paths: where their headers and their callers are looked for."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import cached_property

from refactor.errors import RefactorError
from refactor.project import discovery
from refactor.project.workspace import Workspace, is_below

_PROJECT_ENTRIES = 10_000
"""A larger folder that is no repository, and was not named, is not taken for a project."""


class Surroundings:
    def __init__(self, paths: Sequence[str], workspace: Workspace) -> None:
        self._workspace = workspace
        self._is_small: dict[str, bool] = {}
        self._crowded: set[str] = set()
        """Roots whose subfolders are left alone."""
        self.roots = list(dict.fromkeys(map(self._root_of, paths)))

    def _root_of(self, path: str) -> str:
        """Its repository, or else the widest folder up to the working directory that is not huge."""
        real = os.path.realpath(path)
        root = real if os.path.isdir(real) else os.path.dirname(real)
        repository = discovery.repository_root(root)
        if repository and self._workspace.allows(os.path.join(repository, "")):
            return repository
        if root != real and not self._is_modest(root):
            self._crowded.add(root)
            return root
        here = os.path.realpath(os.curdir)
        while is_below(root, here) and root != here:
            parent = os.path.dirname(root)
            if not self._workspace.allows(os.path.join(parent, "")) or not self._is_modest(parent):
                break
            root = parent
        return root

    def _is_modest(self, folder: str) -> bool:
        if folder not in self._is_small:
            is_general = folder in (os.path.expanduser("~"), os.path.dirname(folder))
            self._is_small[folder] = not is_general and _has_at_most(folder, _PROJECT_ENTRIES)
        return self._is_small[folder]

    @cached_property
    def files(self) -> list[str]:
        found: dict[str, None] = {}
        for root in self.roots:
            found.update(dict.fromkeys(self._workspace.listing(self._below(root), root)))
        return list(found)

    @property
    def is_listed(self) -> bool:
        """Whether anything has asked for `files`."""
        return "files" in vars(self)

    def _below(self, root: str) -> list[str]:
        found: list[str] = []
        try:
            if root in self._crowded:
                found += sorted(entry.path for entry in os.scandir(root) if entry.is_file())
            else:
                found.extend(discovery.files_below(root))
        except (OSError, RefactorError):
            pass  # what cannot be read of a folder that nobody named is no error
        return found


def ancestors(path: str) -> Iterator[str]:
    """The folders above a path, nearest first."""
    while (parent := os.path.dirname(path)) != path:
        yield (path := parent)


def _has_at_most(folder: str, entries: int) -> bool:
    pending = [folder]
    while pending:
        try:
            with os.scandir(pending.pop()) as listing:
                for entry in listing:
                    entries -= 1
                    if entries < 0:
                        return False
                    if entry.is_dir(follow_symlinks=False):
                        pending.append(entry.path)
        except OSError:
            continue
    return True
