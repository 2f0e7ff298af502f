"""What a run is asked to do."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from refactor.errors import RefactorError

DEFAULT_STD = "c++23"
DEFAULT_TARGET = "iso"
_SEQUENCES = ("targets", "include_dirs", "defines", "stub_dirs", "select", "ignore", "exclude")
_DEFINITION = re.compile(r"-?(?!\d)[\w$]+(?:[=(]|\Z)")


class Pattern(NamedTuple):
    """A line in the syntax of .gitignore, and the folder that it starts from."""

    text: str
    folder: str


@dataclass(frozen=True, kw_only=True)
class Options:
    std: str | None = None
    """`c++17` to `c++26`. Without it, each file's own standard if a build is known, or else C++23."""
    targets: tuple[str, ...] = ()
    """Compilers that must accept the code. Without any, the build's if one is known, or else `iso`."""
    include_dirs: tuple[str, ...] = ()
    defines: tuple[str, ...] = ()
    """`NAME` or `NAME=VALUE`."""
    build_dir: str | None = None
    """Where compile_commands.json is. Without it, the usual places are tried."""
    stub_dirs: tuple[str, ...] = ()
    """Folders of headers that stand in for those of libraries."""
    fmt_version: str | None = None
    """The version of {fmt}, where its headers are not in sight."""
    twins: Mapping[str, str] = field(default_factory=dict)
    """For a consteval function, the function that does the same at run time."""
    select: tuple[str, ...] = ()
    """If any are named, only these kinds of finding, or only these rewrites."""
    ignore: tuple[str, ...] = ()
    exclude: tuple[str | Pattern, ...] = ()
    """Paths to skip, in the syntax of .gitignore. A plain string starts from the working directory."""
    baseline: str | None = None
    """A file of known findings, which are neither reported nor mended."""
    unsafe: bool = False
    jobs: int | None = None
    """How many processes to use. Without it, one for each core."""
    cache: bool = True
    shard: tuple[int, int] | None = None
    """Check only part I of N, counted from 1."""
    confine_to: str | None = None
    """Read no file outside this folder, whatever includes or links say."""

    def __post_init__(self) -> None:
        """Take the lists and paths that a script would pass, and refuse what would mislead later."""
        for name in _SEQUENCES:
            given = getattr(self, name)
            if isinstance(given, (str, os.PathLike)):
                raise RefactorError(f"'{name}' must be a sequence of strings, not one string")
            object.__setattr__(self, name, tuple(map(_plain, given)))
        for name in ("build_dir", "baseline", "confine_to"):
            object.__setattr__(self, name, _plain(getattr(self, name)))
        for define in self.defines:
            if not _DEFINITION.match(define):
                raise RefactorError(f"cannot define '{define}': write NAME or NAME=VALUE")
        for name, twin in self.twins.items():
            if not (name.strip() and twin.strip()):
                raise RefactorError(f"the twins '{name}' and '{twin}' must both be names of functions")
        if self.jobs is not None and self.jobs < 1:
            raise RefactorError("'jobs' must be at least 1")
        if self.shard and not 1 <= self.shard[0] <= self.shard[1]:
            raise RefactorError("'shard' must be (I, N) with I from 1 to N")


def _plain(value: object) -> object:
    return os.fspath(value) if isinstance(value, os.PathLike) else value
