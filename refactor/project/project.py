"""The files that a run covers, and the translation units that they are judged in."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from refactor import targets
from refactor.errors import RefactorError
from refactor.project import database_search, discovery, precompiled
from refactor.project.headers import HeaderIndex, HeaderSearch
from refactor.project.libraries import Libraries
from refactor.project.options import DEFAULT_STD, DEFAULT_TARGET, Options
from refactor.project.surroundings import Surroundings, ancestors
from refactor.project.units import Flags, UnitSpec
from refactor.project.workspace import Workspace, display_path, is_below

if TYPE_CHECKING:
    from refactor.project.command_line import Command
    from refactor.project.database import Database, Entry


class Project:
    def __init__(self, paths: Sequence[str], options: Options, workspace: Workspace | None = None) -> None:
        self.paths = list(paths) or [os.curdir]
        self.options = options
        self.workspace = workspace or Workspace(options.confine_to)
        self._given = _given_flags(options)
        self._specs: dict[str, list[UnitSpec]] = {}
        self._shared_flags: dict[Flags, Flags] = {}
        self._named = set(map(os.path.realpath, self.paths))
        found = self._found()
        self.surroundings = Surroundings(self.paths, self.workspace)
        self.roots = self.surroundings.roots
        """The folders in which headers and callers are looked for."""
        self.database: Database | None = (
            database_search.named(options.build_dir, self.workspace)
            if options.build_dir
            else database_search.discovered(self.paths, self.roots, self.workspace)
        )
        self._built = self.database.entries if self.database else {}
        self._is_system = self._kinds_of_folder(found)
        self.files = [path for path in found if self._is_written_here(path)]
        """Those that are checked, and that alone may be edited."""
        self._left_out = len(found) - len(self.files)
        self._files = frozenset(self.files)
        self._index = HeaderIndex(self.surroundings, self._built, self.workspace)
        self._libraries = Libraries(options, self.workspace)

    def _found(self) -> list[str]:
        workspace = self.workspace
        given = [path for path in self.paths if os.path.realpath(path) not in workspace.changed]
        found = set(discovery.cpp_files(given, self.options.exclude)) - workspace.absent
        found |= self._named & workspace.changed.keys()
        suffixes = discovery.SOURCES + discovery.HEADERS + discovery.FRAGMENTS
        for folder in filter(os.path.isdir, self._named):
            found.update(path for path in workspace.listing((), folder) if path.endswith(suffixes))
        return sorted(filter(workspace.allows, found))

    def _kinds_of_folder(self, files: list[str]) -> dict[str, bool]:
        """Whether each folder of the build is the system's. One that any unit takes as its own is not."""
        if not self.database:
            return {}
        entries = [entry for path in files for entry in self._built.get(path, ())]
        entries = entries or [entry for path in files[:1] for entry in self.database.entries_for(path)]
        every = [self.database.flags(entry) for entry in entries]
        kinds = {folder: True for flags in every for folder in flags.system_dirs}
        kinds |= {folder: False for flags in every for folder in (*flags.include_dirs, *flags.quote_dirs)}
        kinds |= {os.path.dirname(entry.path): False for entry in entries}
        return kinds | dict.fromkeys(self._given.include_dirs, False)

    @cached_property
    def _output_folder(self) -> str | None:
        """A build folder that lies apart from the sources, and that the user did not name."""
        folder = self.database.folder if self.database else None
        if not folder or any(is_below(path, folder) for path in self._named):
            return None
        has = [os.path.exists(os.path.join(folder, name)) for name in _BUILD_MARKS]
        return folder if any(has) and not os.path.exists(os.path.join(folder, "CMakeLists.txt")) else None

    def _is_written_here(self, path: str) -> bool:
        """It is neither a system header nor something that the build made."""
        if not self.database:
            return True
        if self._output_folder and is_below(path, self._output_folder):
            return False
        kinds = (self._is_system[folder] for folder in ancestors(path) if folder in self._is_system)
        return not next(kinds, False)

    @property
    def notes(self) -> list[str]:
        """What the user should know of the build, in lines for the closing summary."""
        if not self.database:
            return []
        notes = [f"flags from {display_path(self.database.path)}", *self.database.notes]
        if self.files and not any(is_below(path, root) for path in self._built for root in self.roots):
            notes.append("it lists no file of this project: was the project moved since it was configured?")
        if self._left_out and not self.files:
            notes.append("the given files are system headers or outputs of that build, and are not checked")
        return notes

    def owns(self, path: str) -> bool:
        return path in self._files

    def specs_for(self, path: str) -> list[UnitSpec]:
        """Each way in which a file is compiled."""
        if path not in self._specs:
            every = [self._flags_of(entry, path) for entry in self._entries(path)] or [self._guessed(path)]
            shared = (self._shared_flags.setdefault(flags, flags) for flags in dict.fromkeys(every))
            self._specs[path] = [UnitSpec(path, flags) for flags in shared]
        return self._specs[path]

    def command_for(self, spec: UnitSpec) -> Command | None:
        """The build's command that a unit's flags come from."""
        entries = (e for e in self._entries(spec.path) if self._flags_of(e, spec.path) == spec.flags)
        entry = next(entries, None)
        return self.database.command(entry) if self.database and entry else None

    def guessed_dirs(self, files: Iterable[str]) -> list[str]:
        """The include paths with which a compiler finds those of these files that were guessed."""
        return sorted({folder for path in files for folder in self._index.guessed_dirs.get(path, ())})

    def _entries(self, path: str) -> list[Entry]:
        if not self.database:
            return []
        is_header = self.owns(path) and path.endswith(discovery.HEADERS) and path not in self._built
        includer = self.database.includer_of(path) if is_header else None
        return self._built[includer][:1] if includer else self.database.entries_for(path)

    def _flags_of(self, entry: Entry, path: str) -> Flags:
        assert self.database
        built, given = self.database.flags(entry), self._given
        return replace(
            built,
            std=given.std if self.options.std else built.std,
            targets=given.targets if self.options.targets else built.targets,
            include_dirs=given.include_dirs + built.include_dirs,
            defines=built.defines + given.defines,
            forced_includes=tuple(forced for forced in built.forced_includes if forced != path),
            is_complete=entry.path == path,
        )

    @cached_property
    def _precompiled(self) -> dict[str, str]:
        found = (precompiled.by_folder(root, self.workspace) for root in self.roots)
        return {folder: header for headers in found for folder, header in headers.items()}

    def _guessed(self, path: str) -> Flags:
        headers = self._precompiled
        header = next((headers[f] for f in ancestors(path) if f in headers), path) if headers else path
        return self._given if header == path else replace(self._given, forced_includes=(header,))

    @cached_property
    def sources(self) -> list[UnitSpec]:
        """Where only headers are given, the sources of the build that include them."""
        paths: Iterable[str] = [
            path
            for path in self.files
            if path.endswith(discovery.SOURCES)
            or (path in self._named and not path.endswith(discovery.HEADERS))
        ]
        if self.database and not paths:
            paths = dict.fromkeys(filter(None, map(self.database.includer_of, self.headers)))
        return [spec for path in paths for spec in self.specs_for(path)]

    @cached_property
    def headers(self) -> list[str]:
        return [path for path in self.files if path.endswith(discovery.HEADERS)]

    @cached_property
    def neighbours(self) -> list[UnitSpec]:
        """The project's other files, which an edit of a header must not break."""
        is_covered = all(root in self._named for root in self.roots) and not self.options.exclude
        around = [] if is_covered else self.surroundings.files
        suffixes = discovery.SOURCES + discovery.HEADERS
        others = {os.path.realpath(path) for path in around if path.endswith(suffixes)}
        others = set(filter(self._is_written_here, others))
        others |= {path for path in self._built if path.endswith(suffixes) and self.workspace.is_file(path)}
        others -= self._files | {spec.path for spec in self.sources}
        return [
            spec for path in sorted(filter(self.workspace.allows, others)) for spec in self.specs_for(path)
        ]

    @property
    def probes(self) -> Mapping[str, bool]:
        """The paths that were tried for headers, and whether each is a file."""
        return self._index.probes

    def header_search(self, flags: Flags, workspace: Workspace) -> HeaderSearch:
        return HeaderSearch(self._index, self._libraries, workspace, flags)


_BUILD_MARKS = ("CMakeCache.txt", "meson-info")


def _given_flags(options: Options) -> Flags:
    std = targets.parse_standard(options.std or DEFAULT_STD)
    names = tuple(dict.fromkeys(options.targets)) or (DEFAULT_TARGET,)
    for name in names:
        targets.dialect(name, std)
    for folder in options.include_dirs:
        if not os.path.isdir(folder):
            raise RefactorError(f"-I {folder}: no such directory")
    return Flags(std, names, tuple(map(os.path.realpath, options.include_dirs)), options.defines)
