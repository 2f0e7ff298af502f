"""Precompiled headers that CMake forces on a project's files, for when no build says so."""

from __future__ import annotations

import os
import re

from refactor.errors import RefactorError
from refactor.project.workspace import Workspace

_CALL = re.compile(r"^[ \t]*(add_subdirectory|target_precompile_headers)\s*\(([^()]*)\)", re.MULTILINE | re.I)
_VARIABLE = re.compile(r"\$\{(\w+)\}")
_HEADER = re.compile(r"[\w${}./+-]+\.(?:h|hh|hpp|hxx)\b")


def by_folder(root: str, workspace: Workspace) -> dict[str, str]:
    """The header for the files below each folder. One that a target passes on also holds for its siblings."""
    found: dict[str, set[str]] = {}
    pending, seen = [root], {root}
    while pending:
        folder = pending.pop()
        try:
            text = workspace.read(os.path.realpath(os.path.join(folder, "CMakeLists.txt"))).text
        except RefactorError:
            continue
        for call, arguments in _CALL.findall(text.replace("\0", " ")):
            words = arguments.replace('"', " ").split()
            if call.lower() == "add_subdirectory":
                inner = _path(words[0], folder, root) if words else root
                if inner not in seen and inner.startswith(os.path.join(root, "")):
                    seen.add(inner)
                    pending.append(inner)
                continue
            for header in (_path(name, folder, root) for name in _HEADER.findall(arguments)):
                if workspace.allows(header) and os.path.isfile(header):
                    found.setdefault(folder, set()).add(header)
                    if "PUBLIC" in words or "INTERFACE" in words:
                        found.setdefault(_top_folder(folder, root), set()).add(header)
    return {folder: headers.pop() for folder, headers in found.items() if len(headers) == 1}


def _top_folder(folder: str, root: str) -> str:
    return os.path.normpath(os.path.join(root, os.path.relpath(folder, root).split(os.sep)[0]))


def _path(written: str, folder: str, root: str) -> str:
    expanded = _VARIABLE.sub(lambda name: folder if "CURRENT" in name[1] else root, written)
    return os.path.realpath(os.path.join(folder, expanded))
