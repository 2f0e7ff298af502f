"""Tells which of the files and folders that a run has read are no longer as they were."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Collection, Iterable, Set
from contextlib import suppress
from typing import NamedTuple

from refactor.engine.store import digest
from refactor.errors import RefactorError
from refactor.project import discovery
from refactor.project.workspace import Workspace

_SETTLED_NS = 2 * 10**9
"""File systems round times, so a file this young may change again and keep its time."""
_STEERING = (
    re.compile(r"module[ \t]+[\w.: \t]+;"),
    re.compile(r"define[ \t]+\w*(?:FMT|SPDLOG)_(?:.*\\\r?\n)*.*"),
)
_CODE = discovery.SOURCES + discovery.HEADERS + discovery.FRAGMENTS


class State(NamedTuple):
    stamp: str
    """While this stays, the content need not be read."""
    content: str
    steering: str
    """The part that decides what other files' includes and imports lead to."""


class Inputs:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._started = time.time_ns()
        self.states: dict[str, State] = {}
        """The path of a folder ends with a separator."""
        self.header_names: set[str] = set()

    def changes(self, before: dict[str, State], header_names: Set[str]) -> list[str] | None:
        """The files that have changed, or None if an include or import may lead elsewhere now."""
        self.header_names = set(header_names)
        changed = []
        for path, old in before.items():
            stamp = self._stamp(path)
            new = self.states[path] = old if stamp and stamp == old.stamp else self._state(path, stamp)
            if new.steering != old.steering:
                return None
            if new.content != old.content:
                changed.append(path)
        return changed

    def add_files(self, paths: Iterable[str]) -> None:
        for path in paths:
            if path not in self.states:
                self.states[path] = self._state(path, self._stamp(path))

    def add_probes(self, paths: Collection[str]) -> None:
        """Watch the folders in which a header was looked for or, if they are missing, those above them."""
        names = {name for path in paths if not (name := os.path.basename(path)).endswith(_CODE)}
        if not names <= self.header_names:
            self.header_names |= names
            for folder in [path for path in self.states if path.endswith(os.sep)]:
                self.states[folder] = self._state(folder, self._stamp(folder))
        for folder in set(map(os.path.dirname, paths)):
            while not os.path.isdir(folder) and folder != os.path.dirname(folder):
                folder = os.path.dirname(folder)
            self.add_files([os.path.join(folder, "")])

    def add_tree(self, root: str, files: Iterable[str]) -> None:
        """Watch the folders in which a header may be found by its name alone."""
        self.add_files([os.path.join(root, ".git", "info", "exclude")])
        holders = {root}
        for folder in {os.path.dirname(path) for path in files if path.startswith(root)}:
            while folder not in holders and len(folder) > len(root):
                holders.add(folder)
                folder = os.path.dirname(folder)
        for folder in holders:
            self.add_files([os.path.join(folder, "")])
            for name in self._listing(folder):
                if name == ".gitignore" or name.endswith(os.sep):
                    self.add_files([os.path.join(folder, name)])

    def _stamp(self, path: str) -> str:
        try:
            status = os.stat(path)
        except (OSError, ValueError):
            return "absent"
        if max(status.st_mtime_ns, status.st_ctime_ns) > self._started - _SETTLED_NS:
            return ""
        return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"

    def _state(self, path: str, stamp: str) -> State:
        if path.endswith(os.sep):
            listing = digest(self._listing(path))
            with suppress(OSError, ValueError):
                if os.stat(path).st_mtime_ns > self._started:
                    listing = "changed during the run"
            return State(stamp, "", listing)
        try:
            file = self._workspace.original(path)  # the very text that is analysed
        except RefactorError:
            return State(stamp, "", "unreadable")
        text = file.text
        content = digest(file.data)
        if path.endswith((".gitignore", os.path.join("info", "exclude"))):
            return State(stamp, content, content)
        lines = [text[file.line_start(m.start()) : m.end()] for p in _STEERING for m in p.finditer(text)]
        return State(stamp, content, digest(lines) if lines else "")

    def _listing(self, folder: str) -> list[str]:
        """Without what builds and editors leave there."""
        names = []
        try:
            for entry in os.scandir(folder):
                name = entry.name
                if entry.is_symlink():
                    names.append(f"{name} -> {os.path.realpath(entry)}")
                elif entry.is_dir():
                    names += [name + os.sep] * (name != ".git")
                elif name.endswith(_CODE) or name in self.header_names or name == ".gitignore":
                    names.append(name)
        except (OSError, ValueError):
            return []
        return sorted(names)
