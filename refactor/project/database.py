"""compile_commands.json: how it compiles each file."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import islice

from refactor.errors import RefactorError
from refactor.project import build_flags, command_line, discovery, toolchain
from refactor.project.command_line import Command
from refactor.project.surroundings import ancestors
from refactor.project.units import Flags
from refactor.project.workspace import Workspace, display_path
from refactor.source.file import SourceFile

_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)', re.MULTILINE)
_INCLUDERS_TRIED = 500


@dataclass(frozen=True, slots=True)
class Entry:
    number: int
    """Counted from 1."""
    path: str
    directory: str
    line: str | tuple[str, ...]


class Database:
    """The shape of every entry is checked at once. A command is taken apart only when its file matters."""

    def __init__(self, path: str, workspace: Workspace) -> None:
        self.path = path
        self.folder = os.path.dirname(path)
        self.notes: list[str] = []
        self._workspace = workspace
        self._real: Callable[[str], str] = cache(os.path.realpath)
        self._commands: dict[Entry, Command] = {}
        self._flags: dict[Entry, Flags] = {}
        self._toolchains: dict[str, toolchain.Toolchain] = {}
        self._includes: dict[str, list[str]] = {}
        self.entries: dict[str, list[Entry]] = {}
        for number, item in enumerate(self._items(), 1):
            entry = self._entry(number, item)
            self.entries.setdefault(entry.path, []).append(entry)

    def _items(self) -> list[object]:
        shown = display_path(self.path)
        if not self._workspace.allows(os.path.realpath(self.path)):
            raise RefactorError(f"cannot read {shown}: it is outside the checkout")
        try:
            with open(self.path, "rb") as file:
                text = SourceFile.from_bytes(self.path, file.read()).text
            items = json.loads(text)
        except OSError as error:
            raise RefactorError(f"cannot read {shown}: {error.strerror}") from None
        except json.JSONDecodeError as error:
            place = f"{shown}:{error.lineno}:{error.colno}"
            raise RefactorError(f"{place}: {_entry_at(text)}not valid JSON: {error.msg}") from None
        except (RecursionError, ValueError):
            raise RefactorError(f"{shown}: not a compilation database") from None
        if not isinstance(items, list):
            raise RefactorError(f"{shown}: a compilation database is an array of entries")
        return items

    def _damaged(self, number: int, file: object, problem: str) -> RefactorError:
        named = f" ({file})" if isinstance(file, str) and file.isprintable() and file else ""
        return RefactorError(f"{display_path(self.path)}: entry {number}{named}: {problem}")

    def _entry(self, number: int, item: object) -> Entry:
        if not isinstance(item, dict):
            raise self._damaged(number, None, "it is not an object")
        file, line = item.get("file"), item.get("arguments", item.get("command"))
        for key in ("file", "directory"):
            if not _is_text(item.get(key)) or (key == "file" and not file):
                problem = "is not a path" if key in item else "is missing"
                raise self._damaged(number, file, f'"{key}" {problem}')
        if "arguments" in item:
            if not (isinstance(line, list) and all(map(_is_text, line))):
                raise self._damaged(number, file, '"arguments" is not an array of strings')
            line = tuple(line)
        elif "command" not in item:
            raise self._damaged(number, file, 'it has neither "arguments" nor "command"')
        elif not _is_text(line):
            raise self._damaged(number, file, '"command" is not a string')
        if not line:
            raise self._damaged(number, file, "its command is empty")
        directory = self._real(os.path.join(self.folder, item["directory"].replace("\\", os.sep)))
        folder, name = os.path.split(os.path.join(directory, item["file"].replace("\\", os.sep)))
        path = os.path.join(self._real(folder), name)
        return Entry(number, os.path.realpath(path) if os.path.islink(path) else path, directory, line)

    def command(self, entry: Entry) -> Command:
        if entry not in self._commands:
            try:
                words = command_line.split(entry.line) if isinstance(entry.line, str) else entry.line
                self._commands[entry] = command_line.parse(words, entry.directory, self._response)
            except RefactorError as error:
                raise self._damaged(entry.number, display_path(entry.path), str(error)) from None
        return self._commands[entry]

    def _response(self, path: str) -> str:
        return self._workspace.read(self._real(path)).text.replace("\0", " ")

    def flags(self, entry: Entry) -> Flags:
        if entry not in self._flags:
            command = self.command(entry)
            program = command.path(command.program) if os.path.dirname(command.program) else command.program
            if program not in self._toolchains:
                self._toolchains[program] = toolchain.identify(program, self.folder, self._workspace)
            flags = build_flags.flags_of(command, self._toolchains[program], self._real)
            forced = (self._forced(name, entry, flags) for name in flags.forced_includes)
            self._flags[entry] = replace(flags, forced_includes=tuple(dict.fromkeys(filter(None, forced))))
        return self._flags[entry]

    def _forced(self, name: str, entry: Entry, flags: Flags) -> str | None:
        folders = (entry.directory, *flags.quote_dirs, *flags.include_dirs, *flags.system_dirs)
        for folder in (*folders, os.path.dirname(entry.path)):
            path = self._real(os.path.join(folder, name))
            if self._workspace.allows(path) and os.path.isfile(path):
                return path
        if (note := f"the forced include {name} was not found") not in self.notes:
            self.notes.append(note)
        return None

    def entries_for(self, path: str) -> list[Entry]:
        """Its own or, for a file that has none, one of the nearest source's."""
        if path in self.entries:
            return self.entries[path]
        source = next(self._nearest(path), None)
        return self.entries[source][:1] if source else []

    def includer_of(self, header: str) -> str | None:
        """The nearest source that includes the header itself."""
        for source in islice(self._nearest(header), _INCLUDERS_TRIED):
            if source not in self._includes:
                try:
                    names = _INCLUDE.findall(self._workspace.read(source).text)
                except RefactorError:
                    names = []
                self._includes[source] = [os.sep + os.path.normpath(n).lstrip("." + os.sep) for n in names]
            if header.endswith(tuple(self._includes[source])):
                return source
        return None

    @cached_property
    def _sources(self) -> tuple[dict[str, list[str]], dict[str, list[str]]]:
        """The C++ sources below each folder, shallowest first, and those of each stem."""
        below: dict[str, list[str]] = {}
        by_stem: dict[str, list[str]] = {}
        for path in sorted(self.entries, key=lambda path: (path.count(os.sep), path)):
            if path.endswith(discovery.SOURCES):
                by_stem.setdefault(_stem(path), []).append(path)
                for folder in ancestors(path):
                    below.setdefault(folder, []).append(path)
        return below, by_stem

    def _nearest(self, path: str) -> Iterator[str]:
        below, by_stem = self._sources
        seen: set[str] = set()
        namesakes = by_stem.get(_stem(path), [])
        for folder in ancestors(path):
            inside = [source for source in namesakes if source.startswith(os.path.join(folder, ""))]
            for source in (source for group in (inside, below.get(folder, ())) for source in group):
                if source not in seen:
                    seen.add(source)
                    yield source


def _stem(path: str) -> str:
    return os.path.basename(path).partition(".")[0]


def _is_text(value: object) -> bool:
    return (
        isinstance(value, str) and "\0" not in value and not re.search("[\ud800-\udc7f\udd00-\udfff]", value)
    )


def _entry_at(text: str) -> str:
    """Names the entry at which a text stops being JSON."""
    decoder, between = json.JSONDecoder(), re.compile(r"[\s,]*")
    if not text.lstrip().startswith("["):
        return ""
    offset, number = text.index("[") + 1, 1
    while True:
        gap = between.match(text, offset)
        offset = gap.end() if gap else offset
        try:
            _, offset = decoder.raw_decode(text, offset)
        except json.JSONDecodeError as error:
            file = re.search(r'"file"\s*:\s*"([^"\n]*)"', text[offset : error.pos])
            is_entry = text.startswith("{", offset)
            return f"entry {number}{f' ({file[1]})' if file else ''}: " if is_entry else ""
        number += 1
