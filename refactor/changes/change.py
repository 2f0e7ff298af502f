"""A change, given as what the files were before it. What they are after it is on disk."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import dataclass, field

from refactor import limits
from refactor.errors import RefactorError
from refactor.project import discovery

_PLAIN_SOURCES = (".cpp", ".cc", ".cxx")
_STUBBED = ("fmt", "bundled", "spdlog")


@dataclass(frozen=True)
class Change:
    """All paths are real paths."""

    before: dict[str, bytes] = field(default_factory=dict)
    """The former bytes of each file that was edited, deleted or renamed."""
    added: set[str] = field(default_factory=set)
    """Paths that did not exist before, new names among them."""
    renamed: dict[str, str] = field(default_factory=dict)
    """For a new name, the old one."""

    @property
    def paths(self) -> frozenset[str]:
        return frozenset(self.before.keys() | self.added)

    def reach(self, stub_dirs: Sequence[str]) -> frozenset[str] | None:
        """A unit that reads none of these files is as it was. None if any unit may differ."""
        stubs = tuple(os.path.join(os.path.realpath(folder), "") for folder in stub_dirs)
        for path in filter(is_cpp, self.paths):
            # A header that is gone may have hidden another, and a stub is chosen by its library's version.
            is_gone = not os.path.exists(path) and not path.endswith(_PLAIN_SOURCES)
            if is_gone or path.startswith(stubs) or os.path.basename(os.path.dirname(path)) in _STUBBED:
                return None
        return self.paths

    def former_path(self, path: str) -> str:
        return self.renamed.get(path, path)

    def record(self, old: str | None, new: str | None, data: bytes = b"") -> None:
        """Note that `old`, which held `data`, became `new`. Either is None for a file that is not there."""
        if old:
            self.before[old] = data
            self.added.discard(old)
        if new and new not in self.before:
            self.added.add(new)
        if old and new and old != new:
            self.renamed[new] = old


def repository_of(paths: Sequence[str]) -> str | None:
    """The work tree that holds the first of `paths`, or else the working directory."""
    first = os.path.realpath(paths[0] if paths else os.curdir)
    return discovery.repository_root(first if os.path.isdir(first) else os.path.dirname(first))


def path_below(root: str, name: str) -> str | None:
    """The file that a diff calls `name`, unless the name or a link leads somewhere else."""
    path = os.path.normpath(os.path.join(root, name))
    is_below = "\0" not in path and path.startswith(os.path.join(root, ""))
    return path if is_below and os.path.realpath(path) == path else None


def read(path: str) -> bytes | None:
    """None if there is no such file."""
    if not os.path.isfile(path):
        return None
    try:
        with open(path, "rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise RefactorError(f"cannot read {path}: {error.strerror}") from None


def is_cpp(path: str) -> bool:
    return path.endswith(discovery.SOURCES + discovery.HEADERS + discovery.FRAGMENTS)
