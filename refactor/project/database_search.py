"""Where a project's compile_commands.json is."""

from __future__ import annotations

import glob
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from refactor.errors import RefactorError
from refactor.project.surroundings import ancestors
from refactor.project.workspace import Workspace, is_below

if TYPE_CHECKING:
    from refactor.project.database import Database

_NAME = "compile_commands.json"
_USUAL_FOLDERS = ("", "build", "build*", "_build", "cmake-build-*", "out", "build/*", "out/*", "out/build/*")


def named(build_dir: str, workspace: Workspace) -> Database:
    """The one that `-p` names, by its folder or by itself."""
    path = build_dir if os.path.isfile(build_dir) else os.path.join(build_dir, _NAME)
    if not os.path.isfile(path):
        problem = f"it holds no {_NAME}" if os.path.isdir(build_dir) else "no such directory"
        raise RefactorError(f"-p {build_dir}: {problem}")
    return _read(os.path.realpath(path), workspace)


def discovered(paths: Sequence[str], roots: Sequence[str], workspace: Workspace) -> Database | None:
    """The nearest in a usual place that compiles any file of the project."""
    folders: dict[str, None] = {}
    for real in map(os.path.realpath, paths):
        for folder in ancestors(os.path.join(real, _NAME) if os.path.isdir(real) else real):
            is_inside = any(is_below(folder, root) for root in roots)
            is_left_behind = any(os.path.exists(os.path.join(root, ".git")) for root in roots)
            if not is_inside and (is_left_behind or not _holds_a_project(folder)):
                break
            folders[folder] = None
    for folder in folders:
        for pattern in _USUAL_FOLDERS:
            for path in sorted(glob.glob(os.path.join(glob.escape(folder), pattern, _NAME))):
                if workspace.allows(real := os.path.realpath(path)) and os.path.isfile(real):
                    database = _read(real, workspace)
                    if any(source.startswith(os.path.join(folder, "")) for source in database.entries):
                        return database
    return None


def _holds_a_project(folder: str) -> bool:
    return any(
        os.path.isfile(os.path.join(folder, name)) for name in (_NAME, "CMakeLists.txt", "meson.build")
    )


def _read(path: str, workspace: Workspace) -> Database:
    from refactor.project.database import Database  # a run without a build starts sooner without it

    return Database(path, workspace)
