"""The `#include` that a file needs before it can name a checked type or its library."""

from __future__ import annotations

import os
import re

from refactor import models
from refactor.patch.context import Context
from refactor.project.units import UnitSpec
from refactor.semantics.entities import Class
from refactor.source.edit import Edit
from refactor.source.file import Span

from . import format_calls, layout
from .format_calls import FormatCall

_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)[>"]', re.MULTILINE)
_IMPORT = re.compile(r"^[ \t]*(?:export[ \t]+)?import[ \t]+[\w.:]+[ \t]*;", re.MULTILINE)


def needed(checked: Class, place: Span, call: FormatCall, context: Context) -> list[Edit]:
    """Nothing where the file has the type already, by itself or through what it includes."""
    if not checked.at or _IMPORT.search(place.file.text):
        return []
    home = checked.at.buffer.file
    paths = _paths_read_by(place, context)
    if home.is_model and format_calls.is_std(checked):
        return [] if "format" in _included(paths, context) else layout.include("format", place)
    if home.path in paths:
        return []
    spelled = _INCLUDE.findall(call.arguments.at.buffer.file.text)
    if home.is_model:
        return layout.include(_header_of_fmt(spelled), place)
    relative = os.path.relpath(home.path, os.path.dirname(place.path)).replace(os.sep, "/")
    name = next((name for name in spelled if home.path.endswith(os.sep + name) and "/" in name), relative)
    edits = layout.include(name, place)
    return [Edit(e.path, e.start, e.end, e.text.replace(f"<{name}>", f'"{name}"')) for e in edits]


def needed_for_format(checked: Class, place: Span, call: FormatCall, context: Context) -> list[Edit]:
    """`fmt::format` is not in fmt/base.h, which has the checked type."""
    if format_calls.is_std(checked):
        return needed(checked, place, call, context)
    own = [
        name for name in _included(_paths_read_by(place, context), context) if re.search("fmt|spdlog", name)
    ]
    is_base_alone = bool(own) and all(name.endswith("/base.h") for name in own)
    return layout.include(own[0].removesuffix("base.h") + "format.h", place) if is_base_alone else []


def _paths_read_by(place: Span, context: Context) -> set[str]:
    spec = UnitSpec(place.path, context.task.spec.flags)
    return set(context.analysis.preprocess(spec, context.task.target).paths)


def _included(paths: set[str], context: Context) -> list[str]:
    """The headers that the project's files among these name."""
    analysis = context.analysis
    own = (path for path in sorted(paths) if os.path.isfile(path) and not path.startswith(models.FOLDER))
    return [name for path in own for name in _INCLUDE.findall(analysis.workspace.read(path).text)]


def _header_of_fmt(spelled: list[str]) -> str:
    """The one that leads to the same copy as the includes of the caller do."""
    own = next((name for name in spelled if re.search(r"\bfmt\b", name) and "spdlog" not in name), None)
    if own:
        return own
    return "spdlog/fmt/fmt.h" if any("spdlog/" in name for name in spelled) else "fmt/format.h"
