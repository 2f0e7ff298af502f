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


@dataclass(frozen=True, slots=True)
class UnitSpec:
    path: str
    flags: Flags
