"""Finds and mends C++ code that breaks the rules of constant evaluation. See `refactor.api`."""

from __future__ import annotations

import os
import sys
from importlib import import_module
from types import ModuleType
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


def _adopt_rules() -> None:
    """In a checkout the rules lie beside the package, which Python takes first when it is started there."""
    root = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    folder = os.path.join(root, "rules")
    if os.path.isfile(os.path.join(root, "pyproject.toml")) and os.path.isdir(
        os.path.join(folder, "support")
    ):
        package = globals()["rules"] = sys.modules.setdefault(
            f"{__name__}.rules", ModuleType(f"{__name__}.rules")
        )
        package.__path__ = [folder]


_adopt_rules()


def __getattr__(name: str) -> object:
    """Import on first use, so that `--version` and `--help` need not load the analysis."""
    if name not in __all__:
        raise AttributeError(f"module 'refactor' has no attribute '{name}'")
    return getattr(import_module(f"refactor.{_HOMES.get(name, 'api')}"), name)
