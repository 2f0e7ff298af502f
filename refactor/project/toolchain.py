"""Which target a compiler is. It is never run for that: its name and its installation tell."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from refactor import targets
from refactor.errors import RefactorError
from refactor.project.command_line import program_name
from refactor.project.options import DEFAULT_TARGET
from refactor.project.workspace import Workspace

_NAME = re.compile(r"(?:^|-)(?:(clang)(?:\+\+|-cl)?|g\+\+|gcc)(?:-?(?:mp-)?(\d+)[\d.]*)?(?:-posix|-win32)?$")
_FOLDER_VERSION = re.compile(r"(?:llvm|clang|gcc)(?:-toolset)?[-@/]?(\d+)\b")
_TOOLSET = re.compile(r"msvc[\\/]14\.(\d\d)", re.IGNORECASE)
_CMAKE_SETTING = re.compile(r'set\(CMAKE_CXX_COMPILER(_ID|_VERSION|) "(.*)"\)')
_CMAKE_FAMILIES = {"GNU": "gcc", "Clang": "clang", "AppleClang": "apple-clang", "MSVC": "msvc"}
_USUAL_MSVC = 1944


class Toolchain(NamedTuple):
    family: str = ""
    version: int = 0

    @property
    def target(self) -> str:
        """The nearest that is modelled, or the standard itself for a compiler that is not known."""
        rows = [row.since for row in targets.ROWS if row.family == self.family]
        if not rows or not self.version:
            return DEFAULT_TARGET
        name = f"{self.family}-{max(self.version, rows[0])}"
        try:
            targets.dialect(name, 20)
        except RefactorError:
            return f"{self.family}-{rows[-1]}"
        return name

    @property
    def default_std(self) -> int:
        return 20 if self.family == "gcc" and self.version >= 16 else 17


def identify(program: str, build_dir: str | None, workspace: Workspace) -> Toolchain:
    if recorded := build_dir and _recorded_by_cmake(program, build_dir, workspace):
        return recorded
    if program_name(program) == "cl":
        toolset = _TOOLSET.search(program)
        return Toolchain("msvc", 1900 + int(toolset[1]) if toolset else _USUAL_MSVC)
    found = Toolchain()
    for path in (program, *_installed(program, workspace)):
        if name := _NAME.search(program_name(path)):
            family = "gcc" if not name[1] else "apple-clang" if ".xctoolchain" in path else "clang"
            found = Toolchain(family, int(name[2] or 0) or _version_around(path, family, workspace))
            if found.version:
                break
    return found


def _installed(program: str, workspace: Workspace) -> Iterator[str]:
    """The file behind a name such as `c++`, past the links by which ccache poses as a compiler."""
    places = [program] if os.path.dirname(program) else []
    if not places or os.path.exists(program):
        places += [os.path.join(folder, os.path.basename(program)) for folder in os.get_exec_path()]
    for real in map(os.path.realpath, places):
        if workspace.allows(real) and os.path.isfile(real) and "ccache" not in program_name(real):
            yield real
            return


def _version_around(path: str, family: str, workspace: Workspace) -> int:
    if match := _FOLDER_VERSION.search(os.path.dirname(path)):
        return int(match[1])
    if not os.path.isabs(path) or os.path.islink(path) or not workspace.allows(path):
        return 0
    prefix = glob.escape(os.path.dirname(os.path.dirname(path)))
    folders = glob.glob(f"{prefix}/lib*/gcc/*/*" if family == "gcc" else f"{prefix}/lib*/clang/*")
    versions = {os.path.basename(folder).partition(".")[0] for folder in folders}
    only = versions.pop() if len(versions) == 1 else ""
    return int(only) if only.isdecimal() else 0


def _recorded_by_cmake(program: str, build_dir: str, workspace: Workspace) -> Toolchain | None:
    for path in sorted(glob.glob(f"{glob.escape(build_dir)}/CMakeFiles/[0-9]*/CMakeCXXCompiler.cmake")):
        try:
            settings = dict(_CMAKE_SETTING.findall(workspace.read(os.path.realpath(path)).text))
        except RefactorError:
            continue
        family = _CMAKE_FAMILIES.get(settings.get("_ID", ""))
        version = re.match(r"(\d{1,4})\.(\d{1,4})", settings.get("_VERSION", ""))
        if family and version and program_name(settings.get("", "")) == program_name(program):
            major, minor = int(version[1]), int(version[2])
            return Toolchain(family, major * 100 + minor if family == "msvc" else major)
    return None
