"""Finds the file behind an `#include` or an `import`, with or without flags."""

from __future__ import annotations

import os
import re
from functools import cached_property, partial

from refactor import models
from refactor.errors import RefactorError
from refactor.project import discovery
from refactor.project.libraries import Libraries
from refactor.project.units import Flags
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

_EXPORT = re.compile(
    r"^[ \t]*(?:export[ \t]+module[ \t]+([\w.:]+)|module[ \t]+([\w.]+:[\w.]+))[ \t]*;", re.MULTILINE
)


class HeaderIndex:
    """Where the project's files are. It holds paths alone, so edits do not outdate it."""

    def __init__(self, roots: list[str], workspace: Workspace) -> None:
        self._roots = roots
        self._workspace = workspace
        self._located: dict[tuple[str, str, Flags, bool], str | None] = {}

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for path in dict.fromkeys(path for root in self._roots for path in discovery.files_below(root)):
            index.setdefault(os.path.basename(path), []).append(path)
        return index

    @cached_property
    def modules(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for path in (
            path for paths in self._by_name.values() for path in paths if path.endswith(discovery.SOURCES)
        ):
            try:
                text = self._workspace.read(os.path.realpath(path)).text
            except RefactorError:
                continue
            if "module" in text and (match := _EXPORT.search(text)):
                found.setdefault(match[1] or match[2], os.path.realpath(path))
        return found

    def locate(self, name: str, folder: str, flags: Flags, is_angled: bool) -> str | None:
        key = name, folder, flags, is_angled
        if key not in self._located:
            folders = (*(() if is_angled else (folder,)), *flags.include_dirs, *flags.system_dirs)
            paths = (os.path.join(base, name) for base in folders)
            found = next((path for path in paths if os.path.isfile(path)), None) or self._guess(
                name, folder, is_angled
            )
            real = found and os.path.realpath(found)
            self._located[key] = real if real and self._workspace.allows(real) else None
        return self._located[key]

    def _guess(self, name: str, folder: str, is_angled: bool) -> str | None:
        """The one file of the project whose path ends so or, of several, the one that is nearest by far."""
        ending = os.sep + os.path.normpath(name).lstrip("." + os.sep)
        matches = [path for path in self._by_name.get(os.path.basename(name), ()) if path.endswith(ending)]
        if is_angled and os.sep not in ending[1:]:
            # A system header may share its name with any private header.
            matches = [path for path in matches if _is_on_the_way(os.path.dirname(path), folder)]
        if len(matches) > 1:
            matches = [path for path in matches if _is_on_the_way(path[: -len(ending)], folder)] or matches
            nearness = [len(os.path.commonpath([path, folder])) for path in matches]
            matches = [path for path, near in zip(matches, nearness, strict=True) if near == max(nearness)]
        return matches[0] if len(matches) == 1 else None


def _is_on_the_way(base: str, folder: str) -> bool:
    """Whether `base` is a likely include path for the files of `folder`."""
    return (folder + os.sep).startswith(base + os.sep) or os.path.basename(base) in ("include", "inc", "src")


class HeaderSearch:
    """The search for one translation unit."""

    def __init__(self, index: HeaderIndex, libraries: Libraries, workspace: Workspace, flags: Flags) -> None:
        self._index = index
        self._libraries = libraries
        self._workspace = workspace
        self._flags = flags

    def find(self, spelled: str, includer: SourceFile, *, skip_includer: bool = False) -> SourceFile | None:
        is_angled = spelled.startswith("<")
        name = spelled[1:].partition(">" if is_angled else '"')[0]
        if not name or "\0" in name:
            return None
        folder = os.path.dirname(includer.path)
        if includer.is_model and not is_angled and (sibling := models.stub(os.path.join(folder, name))):
            return sibling
        locate = partial(self._index.locate, name, folder, self._flags, is_angled)
        if stub := self._libraries.header(name, is_angled, locate):
            return stub
        path = locate()
        return self._read(path) if path and not (skip_includer and path == includer.path) else None

    def find_module(self, name: str, importer: SourceFile) -> SourceFile | None:
        path = None if name in ("std", "std.compat") else self._index.modules.get(name)
        return self._libraries.module(name) or (self._read(path) if path else None)

    def _read(self, path: str) -> SourceFile | None:
        try:
            return self._workspace.read(path)
        except RefactorError:
            return None  # it counts as missing
