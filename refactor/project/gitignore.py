"""The patterns of a .gitignore, for a walk that does not enter ignored folders.

pathspec judges a path by its parents too, which goes wrong for `*` followed by `!*/`.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from contextlib import suppress

_PART = re.compile(r"(?<![^/])\*\*(?:/|\Z)|\*+|\[[!^]?+\]?[^\]]*\]|\\.|.", re.DOTALL)
_TRAILING_SPACE = re.compile(r"(?<!\\) +\Z")


def _translated(match: re.Match[str]) -> str:
    part = match[0]
    if part == "**/":
        return "(?:.*/)?"
    if part == "**" and match.end() == len(match.string) and match.string.endswith("/**"):
        return ".+"
    if part[0] == "[" and len(part) > 1:
        is_negated = part[1] in "!^"
        members = "-".join(map(re.escape, part[1 + is_negated : -1].split("-")))
        return f"(?!/)[{'^' * is_negated}{members}]"
    return {"*": "[^/]*", "?": "[^/]"}.get(part[0], re.escape(part[-1]))


class Patterns:
    """The lines of one file. The last that matches decides."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._ignores: list[bool] = []
        by_name: list[str] = []
        by_path: list[str] = []
        for line in lines:
            pattern = _TRAILING_SPACE.sub("", line).removeprefix("!")
            stem = pattern.removesuffix("/")
            # A star must match a name: `a/*` is not about the folder `a/` itself.
            source = _PART.sub(_translated, stem.removeprefix("/")) + "(?<!/)/" + "?" * (stem == pattern)
            with suppress(re.error):  # git passes over a malformed pattern too
                if "[" in stem:
                    re.compile(source)
                if stem and not line.startswith("#"):
                    (by_path if "/" in stem else by_name).append(rf"{source}\Z(?P<_{len(self._ignores)}>)")
                    self._ignores.append(not line.startswith("!"))
        self._by_name, self._by_path = (
            re.compile("|".join(reversed(sources)) or "(?!)", re.DOTALL) for sources in (by_name, by_path)
        )

    def verdict(self, relative: str) -> bool | None:
        """Whether it is ignored, or None if no line says. The path of a folder ends with a separator."""
        relative = relative.replace(os.sep, "/")
        matches = self._by_name.match(relative, relative.rfind("/", 0, -1) + 1), self._by_path.match(relative)
        lines = [int(match.lastgroup[1:]) for match in matches if match and match.lastgroup]
        return self._ignores[max(lines)] if lines else None
