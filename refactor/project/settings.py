"""Reads consteval-refactor.toml, or `[tool.consteval-refactor]` of pyproject.toml.

Settings may come from a pull request, so no key names a program to run or a server to talk to.
"""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from typing import Any

from refactor.errors import RefactorError, unknown
from refactor.project.options import Options, Pattern
from refactor.project.workspace import display_path, is_below
from refactor.source.encoding import decode_document

FILE_NAME = "consteval-refactor.toml"
_TABLE = "consteval-refactor"
_PYPROJECT = "pyproject.toml"


def _is_texts(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


_Type = tuple[str, Callable[[Any], bool]]
_TEXT: _Type = ("a string", lambda value: isinstance(value, str))
_TEXTS: _Type = ("a list of strings", _is_texts)
_SWITCH: _Type = ("true or false", lambda value: isinstance(value, bool))
_COUNT: _Type = ("a whole number above 0", lambda value: type(value) is int and value > 0)
_NAMES: _Type = ("a table of strings", lambda value: isinstance(value, dict) and _is_texts([*value.values()]))

KEYS: dict[str, tuple[_Type, str]] = {
    "std": (_TEXT, '"c++20"'),
    "targets": (_TEXTS, '["gcc-12", "clang-16"]'),
    "include-dirs": (_TEXTS, '["include"]'),
    "defines": (_TEXTS, '["NDEBUG"]'),
    "build-dir": (_TEXT, '"build"'),
    "stub-dirs": (_TEXTS, '["stubs"]'),
    "fmt-version": (_TEXT, '"10.2"'),
    "twins": (_NAMES, '{ hash = "hash_at_run_time" }'),
    "select": (_TEXTS, '["immediate-call"]'),
    "ignore": (_TEXTS, '["add-consteval"]'),
    "exclude": (_TEXTS, '["third_party/"]'),
    "baseline": (_TEXT, '"consteval-baseline.json"'),
    "unsafe": (_SWITCH, "true"),
    "jobs": (_COUNT, "4"),
    "cache": (_SWITCH, "false"),
}
"""The type of each, and an example. A key is the field of `Options` with dashes for underscores."""
_PATHS = ("include-dirs", "build-dir", "stub-dirs", "baseline")
_COMMAND_LINE_ONLY = ("compiler", "use-compiler", "verify", "format-with", "server", "api-url", "token")


def find(paths: Sequence[str] = (), confine_to: str | None = None) -> str | None:
    """The nearest settings at or above the folder that holds all of `paths`, within its repository."""
    try:
        folder = os.path.commonpath([os.path.realpath(path) for path in paths or [os.curdir]])
    except ValueError:  # on several drives
        folder = os.path.realpath(os.curdir)
    while True:
        own, shared = os.path.join(folder, FILE_NAME), os.path.join(folder, _PYPROJECT)
        if _is_usable(own, confine_to):
            return own
        if _is_usable(shared, confine_to) and _TABLE in _text(shared) and _table(shared) is not None:
            return shared
        if os.path.exists(os.path.join(folder, ".git")) or folder == os.path.dirname(folder):
            return None
        folder = os.path.dirname(folder)


def _is_usable(path: str, confine_to: str | None) -> bool:
    is_allowed = not confine_to or is_below(os.path.realpath(path), os.path.realpath(confine_to))
    return is_allowed and os.path.isfile(path)


def load(path: str) -> Options:
    """Relative paths in the file start from its folder."""
    table = _table(path)
    if table is None:
        raise RefactorError(f"{display_path(path)}: there is no table [tool.{_TABLE}]")
    folder = os.path.realpath(os.path.dirname(path))
    fields: dict[str, Any] = {}
    for key, value in table.items():
        if complaint := _complaint(key, value):
            raise RefactorError(f"{display_path(path)}: {complaint}")
        fields[key.replace("-", "_")] = _converted(key, value, folder)
    return Options(**fields)


def _complaint(key: str, value: object) -> str | None:
    if key in _COMMAND_LINE_ONLY:
        return f"'{key}' can be given only on the command line: settings never name a program or a server"
    if key == "tool":
        return f"[tool.{_TABLE}] is for {_PYPROJECT}: here the keys go at the top level"
    if key not in KEYS:
        return unknown("key", key, KEYS)
    (description, fits), example = KEYS[key]
    if not fits(value):
        return f"'{key}' must be {description}, as in: {key} = {example}"
    return f"'{key}' holds a NUL character" if "\\x00" in repr(value) else None


def _converted(key: str, value: object, folder: str) -> object:
    if isinstance(value, list):
        return tuple(_converted(key, item, folder) for item in value)
    if key == "exclude":
        return Pattern(str(value).removeprefix("./"), folder)
    return os.path.normpath(os.path.join(folder, str(value))) if key in _PATHS else value


def _text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return decode_document(file.read())
    except OSError as error:
        raise RefactorError(f"cannot read {display_path(path)}: {error.strerror}") from None


def _table(path: str) -> dict[str, object] | None:
    import tomllib

    text = _text(path)
    if stray := re.search(r"[\udc80-\udcff]", text):
        line = text.count("\n", 0, stray.start()) + 1
        raise RefactorError(f"{display_path(path)}: line {line} is not UTF-8, which TOML requires")
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise RefactorError(f"{display_path(path)}: not valid TOML: {error}") from None
    if os.path.basename(path) != _PYPROJECT:
        return document
    tools = document.get("tool")
    table = tools.get(_TABLE) if isinstance(tools, dict) else None
    if table is not None and not isinstance(table, dict):
        raise RefactorError(f"{display_path(path)}: tool.{_TABLE} must be a table")
    return table
