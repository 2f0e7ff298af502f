"""What a run is asked to do."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

DEFAULT_STD = "c++23"
DEFAULT_TARGET = "iso"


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
