"""A translation unit as the compiler is asked for it."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Flags:
    std: int
    targets: tuple[str, ...]
    include_dirs: tuple[str, ...] = ()
    defines: tuple[str, ...] = ()
    """`NAME`, `NAME=VALUE`, or `-NAME` to undefine, in order."""
    forced_includes: tuple[str, ...] = ()
    system_dirs: tuple[str, ...] = ()
    """Searched after `include_dirs`. Their headers are read, and never checked or edited."""
    quote_dirs: tuple[str, ...] = ()
    """Searched first, for `#include "name"` alone."""
    is_complete: bool = False
    """Whether a build compiles the file just so. If not, headers that these folders lack are guessed."""


@dataclass(frozen=True, slots=True)
class UnitSpec:
    path: str
    flags: Flags
