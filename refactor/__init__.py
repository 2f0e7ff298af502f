"""Finds and mends C++ code that breaks the rules of constant evaluation. See `refactor.api`."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from refactor.api import Patch, check, fix, load_settings
    from refactor.compiler.use import CompilerUse
    from refactor.errors import RefactorError
    from refactor.findings import Finding, Fix, Report
    from refactor.project.options import Options

__version__ = "0.1.0"
__all__ = [
    "CompilerUse",
    "Finding",
    "Fix",
    "Options",
    "Patch",
    "RefactorError",
    "Report",
    "check",
    "fix",
    "load_settings",
]

_HOMES = {
    "CompilerUse": "compiler.use",
    "Options": "project.options",
    "RefactorError": "errors",
} | dict.fromkeys(("Finding", "Fix", "Report"), "findings")


def __getattr__(name: str) -> object:
    """Import on first use, so that `--version` and `--help` need not load the analysis."""
    if name not in __all__:
        raise AttributeError(f"module 'refactor' has no attribute '{name}'")
    return getattr(import_module(f"refactor.{_HOMES.get(name, 'api')}"), name)
