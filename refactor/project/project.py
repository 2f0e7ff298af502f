"""The files that a run covers, and the translation units that they are judged in."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cached_property

from refactor import targets
from refactor.errors import RefactorError
from refactor.project import discovery
from refactor.project.headers import HeaderIndex, HeaderSearch
from refactor.project.libraries import Libraries
from refactor.project.options import DEFAULT_STD, DEFAULT_TARGET, Options
from refactor.project.units import Flags, UnitSpec
from refactor.project.workspace import Workspace


class Project:
    def __init__(self, paths: Sequence[str], options: Options) -> None:
        self.paths = list(paths) or [os.curdir]
        self.options = options
        self.workspace = Workspace(options.confine_to)
        self._flags = _given_flags(options)
        self.files = [
            path for path in discovery.cpp_files(self.paths, options.exclude) if self.workspace.allows(path)
        ]
        """Those that are checked, and that alone may be edited."""
        self._files = frozenset(self.files)
        self._folders = tuple(
            os.path.join(os.path.realpath(path), "") for path in self.paths if os.path.isdir(path)
        )
        self.roots = list(dict.fromkeys(map(_root_of, self.paths)))
        """The folders in which headers and callers are looked for."""
        self._index = HeaderIndex(self.roots, self.workspace)
        self._libraries = Libraries(options, self.workspace)

    def owns(self, path: str) -> bool:
        return path in self._files

    def specs_for(self, path: str) -> list[UnitSpec]:
        """Each way in which a file is compiled."""
        return [UnitSpec(path, self._flags)]

    @cached_property
    def sources(self) -> list[UnitSpec]:
        named = set(map(os.path.realpath, self.paths))
        is_source = (
            p
            for p in self.files
            if p.endswith(discovery.SOURCES) or (p in named and not p.endswith(discovery.HEADERS))
        )
        return [spec for path in is_source for spec in self.specs_for(path)]

    @cached_property
    def headers(self) -> list[str]:
        return [path for path in self.files if path.endswith(discovery.HEADERS)]

    @cached_property
    def neighbours(self) -> list[UnitSpec]:
        """The project's other files, which an edit of a header must not break."""
        roots = [root for root in self.roots if os.path.join(root, "") not in self._folders]
        others = (
            path for path in discovery.cpp_files(roots) if not self.owns(path) and self.workspace.allows(path)
        )
        return [
            spec
            for path in others
            if path.endswith(discovery.SOURCES + discovery.HEADERS)
            for spec in self.specs_for(path)
        ]

    def header_search(self, flags: Flags, workspace: Workspace) -> HeaderSearch:
        return HeaderSearch(self._index, self._libraries, workspace, flags)


def _given_flags(options: Options) -> Flags:
    std = targets.parse_standard(options.std or DEFAULT_STD)
    names = tuple(dict.fromkeys(options.targets)) or (DEFAULT_TARGET,)
    for name in names:
        targets.dialect(name, std)
    for folder in options.include_dirs:
        if not os.path.isdir(folder):
            raise RefactorError(f"-I {folder}: no such directory")
    return Flags(std, names, tuple(map(os.path.realpath, options.include_dirs)), options.defines)


def _root_of(path: str) -> str:
    """The repository that holds a path, or else the working directory if that does, or else its own folder."""
    real = os.path.realpath(path)
    folder = real if os.path.isdir(real) else os.path.dirname(real)
    here = os.path.realpath(os.curdir)
    is_below_here = (folder + os.sep).startswith(here + os.sep) and here != os.path.expanduser("~")
    return discovery.repository_root(folder) or (here if is_below_here else folder)
