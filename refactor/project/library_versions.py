"""Reads the version of {fmt} or spdlog, and the names that a copy of it goes by, from its real headers."""

from __future__ import annotations

import os
import re

from refactor.errors import RefactorError
from refactor.models import Variant
from refactor.project.workspace import Workspace

_SYSTEM_FOLDERS = ("/usr/local/include", "/opt/homebrew/include", "/usr/include")
_FMT_VERSION = re.compile(r"^[ \t]*#[ \t]*define[ \t]+(\w*FMT)_VERSION[ \t]+(\d{5,6})\b", re.MULTILINE)
_FMT_NAMESPACE = re.compile(r"define[ \t]+\w*FMT_BEGIN_NAMESPACE\b((?:\\\r?\n|.)*)")
_NAMESPACE = re.compile(r"(\binline\s+)?\bnamespace\s+([\w:]+)")
_SPDLOG_VERSION = re.compile(r"define[ \t]+SPDLOG_VER_(?:MAJOR|MINOR|PATCH)[ \t]+(\d+)")


def parse(version: str) -> int:
    """`10.2.1`, `10.2`, `10`, or the value of FMT_VERSION."""
    if re.fullmatch(r"[1-9][0-9]{4,5}", version):
        return int(version)
    if not re.fullmatch(r"[1-9][0-9]?(\.[0-9]{1,2}){0,2}", version):
        raise RefactorError(f"'{version}' is no version of {{fmt}}: write it as 10.2.1, 10.2 or 10")
    return _number(version.split("."))


def _number(parts: list[str]) -> int:
    return sum(int(part) * scale for part, scale in zip(parts, (10000, 100, 1), strict=False))


def system_folders() -> list[str]:
    """Where a compiler looks without being told."""
    listed = (os.environ.get(name, "").split(os.pathsep) for name in ("CPATH", "CPLUS_INCLUDE_PATH"))
    return [*(folder for folders in listed for folder in folders if folder), *_SYSTEM_FOLDERS]


def identify(library: str, folder: str, workspace: Workspace) -> Variant | None:
    """The copy of the library whose headers are in `folder`, if they are."""
    if library == "spdlog":
        parts = _SPDLOG_VERSION.findall(_text(folder, "version.h", workspace))
        return Variant.plain(library, _number(parts)) if parts else None
    for name in ("base.h", "core.h"):
        text = _text(folder, name, workspace)
        if version := _FMT_VERSION.search(text):
            return Variant(library, int(version[2]), _namespace(text), version[1])
    return None


def _namespace(text: str) -> str:
    opening = _FMT_NAMESPACE.search(text)
    names = [name for inline, name in _NAMESPACE.findall(opening[1] if opening else "") if not inline]
    return "::".join(names) or "fmt"


def _text(folder: str, name: str, workspace: Workspace) -> str:
    try:
        return workspace.read(os.path.realpath(os.path.join(folder, name))).text
    except RefactorError:
        return ""
