"""Finds the file behind an `#include` or an `import`, with or without flags."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from functools import cached_property, partial

from refactor import models
from refactor.errors import RefactorError
from refactor.project import discovery
from refactor.project.libraries import Libraries
from refactor.project.surroundings import Surroundings, ancestors
from refactor.project.units import Flags
from refactor.project.workspace import Workspace, is_below
from refactor.source.file import SourceFile

MODULE_UNITS = (".cppm", ".ixx", ".ccm", ".cxxm", ".mpp")
_IMPORTABLE = re.compile(
    r"^[ \t]*(?:export[ \t]+module[ \t]+([\w.]+(?:[ \t]*:[ \t]*[\w.]+)?)"
    r"|module[ \t]+([\w.]+[ \t]*:[ \t]*[\w.]+))[ \t]*(?:;|\[\[)",
    re.MULTILINE,
)
_INCLUDE_FOLDERS = ("include", "inc", "src")
_OF_THE_SYSTEM = re.compile(
    r"(?:sys|linux|asm|bits|net|netinet|arpa|mach)/|"
    r"(?:unistd|fcntl|pthread|dlfcn|dirent|poll|netdb|termios|sched|strings|malloc|alloca|endian|[Ww]indows|\w*intrin)\.h$"
)


class HeaderIndex:
    """Where the project's files are. It holds paths alone, so edits do not outdate it."""

    def __init__(self, surroundings: Surroundings, built: Iterable[str], workspace: Workspace) -> None:
        """`built` are the sources that a build compiles."""
        self._surroundings = surroundings
        self._built = built
        self._workspace = workspace
        self._located: dict[tuple[str, str, int, bool, str | None], str | None] = {}
        self._searches: dict[tuple[object, ...], int] = {}
        self.probes: dict[str, bool] = {}
        self.guessed_dirs: dict[str, set[str]] = {}
        """For each header that was guessed, the include paths that would have found it."""

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for path in self._surroundings.files:
            index.setdefault(os.path.basename(path), []).append(path)
        return index

    @cached_property
    def _module_units(self) -> dict[str, list[str]]:
        return self._exporters(MODULE_UNITS)

    @cached_property
    def _other_module_units(self) -> dict[str, list[str]]:
        return self._exporters(tuple(suffix for suffix in discovery.SOURCES if suffix not in MODULE_UNITS))

    def _exporters(self, suffixes: tuple[str, ...]) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        paths = (path for path in (*self._built, *self._surroundings.files) if path.endswith(suffixes))
        for path in dict.fromkeys(map(os.path.realpath, paths)):
            try:
                text = self._workspace.read(path).text
            except RefactorError:
                continue
            if "module" in text and (match := _IMPORTABLE.search(text)):
                found.setdefault("".join((match[1] or match[2]).split()), []).append(path)
        return found

    def module(self, name: str, folder: str) -> str | None:
        """The file that exports a module or a partition to the files of `folder`."""
        paths = self._module_units.get(name) or self._other_module_units.get(name, [])
        return _nearest([path for path in paths if path in self._built] or paths, folder)

    def search(self, flags: Flags) -> int:
        """A number that is the same for all flags that find the same headers."""
        key = flags.quote_dirs, flags.include_dirs, flags.system_dirs, flags.is_complete
        return self._searches.setdefault(key, len(self._searches))

    def locate(
        self, name: str, folder: str, flags: Flags, search: int, is_angled: bool, after: str | None = None
    ) -> str | None:
        """`after` is the file that says `#include_next`."""
        key = name, folder, search, is_angled, after
        if key not in self._located:
            folders = (*(() if is_angled else (folder, *flags.quote_dirs)), *flags.include_dirs)
            paths = (os.path.join(base, name) for base in (*folders, *flags.system_dirs))
            found = (os.path.realpath(path) for path in paths if self._exists(path))
            if after:
                every = list(dict.fromkeys(found))
                path = next(iter(every[every.index(after) + 1 :] if after in every else every), None)
            else:
                path = next(found, None)
                if not path and not flags.is_complete and (guess := self._guess(name, folder, is_angled)):
                    path = os.path.realpath(guess)
                    base = guess.removesuffix(os.sep + os.path.normpath(name))
                    self.guessed_dirs.setdefault(path, set()).update([base] if base != guess else [])
            self._located[key] = path if path and self._workspace.allows(path) else None
        return self._located[key]

    def _exists(self, path: str) -> bool:
        if path not in self.probes:
            self.probes[path] = self._workspace.is_file(path)
        return self.probes[path]

    def _guess(self, name: str, folder: str, is_angled: bool) -> str | None:
        """The likely include paths above the includer come first, and spare the walk over the project."""
        if os.path.isabs(name) or (is_angled and _OF_THE_SYSTEM.match(name)):
            return None
        for base in ancestors(os.path.join(folder, "-")):
            if not any(is_below(base, root) for root in self._surroundings.roots):
                break
            places = (os.path.join(base, inner, name) for inner in ("", *_INCLUDE_FOLDERS))
            if found := [path for path in places if self._exists(path)]:
                return _nearest(list({os.path.realpath(path): path for path in found}.values()), folder)
        ending = os.sep + re.sub(r"^(?:\.\.[\\/])+", "", os.path.normpath(name))
        matches = [path for path in self._by_name.get(os.path.basename(name), ()) if path.endswith(ending)]
        public = [path for path in matches if os.path.basename(path[: -len(ending)]) in _INCLUDE_FOLDERS]
        # A system header may share its name with any private header.
        is_bare = is_angled and os.sep not in ending[1:]
        return _nearest(public if is_bare else public or matches, folder)


def _nearest(paths: list[str], folder: str) -> str | None:
    """None if two are equally near."""
    nearness = [len(os.path.commonpath([path, folder])) for path in paths]
    nearest = [path for path, near in zip(paths, nearness, strict=True) if near == max(nearness)]
    return nearest[0] if len(nearest) == 1 else None


class HeaderSearch:
    """The search for one translation unit."""

    def __init__(self, index: HeaderIndex, libraries: Libraries, workspace: Workspace, flags: Flags) -> None:
        self._index = index
        self._libraries = libraries
        self._workspace = workspace
        self._flags = flags
        self._search = index.search(flags)

    def find(self, spelled: str, includer: SourceFile, *, skip_includer: bool = False) -> SourceFile | None:
        is_angled = spelled.startswith("<")
        name = spelled[1:].partition(">" if is_angled else '"')[0].replace("\\", "/")
        if not name or "\0" in name:
            return None
        folder = os.path.dirname(includer.path)
        if includer.is_model and not is_angled and (sibling := models.stub(os.path.join(folder, name))):
            return sibling
        after = includer.path if skip_includer else None
        locate = partial(self._index.locate, name, folder, self._flags, self._search, is_angled, after)
        if stub := self._libraries.header(name, is_angled, locate, includer):
            return stub
        return self._read(locate())

    def find_module(self, name: str, importer: SourceFile) -> SourceFile | None:
        stub = self._libraries.module(name)
        return stub or self._read(self._index.module(name, os.path.dirname(importer.path)))

    def _read(self, path: str | None) -> SourceFile | None:
        try:
            return self._workspace.read(path) if path else None
        except RefactorError:
            return None  # it counts as missing
