"""Puts untrusted text into Markdown so that it stays text.

Backslashes are not enough: code hosts look for @names, #numbers and addresses in the rendered text,
and pass over nothing but code. So whatever is not a plain word is set as code.
"""

from __future__ import annotations

import re
from itertools import groupby

from refactor.report.common import printable

_PLAIN = re.compile(r" +|\(?(?:[A-Za-z0-9'][A-Za-z0-9+']*(?:-[A-Za-z]+)*)?\)?[,.;:]?")


def _ticks(text: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def code(text: str) -> str:
    text = printable(text)
    ticks = _ticks(text, 1)
    padding = " " if not text or text[0] in "` " or text[-1] in "` " else ""
    return f"{ticks}{padding}{text}{padding}{ticks}"


def prose(message: str) -> str:
    """A message that has its code between backticks, on one line."""
    parts = printable(message).split("`")
    if len(parts) % 2 == 0:
        return code(message)
    pieces: list[tuple[bool, str]] = []
    for index, part in enumerate(parts):
        words = [part] if index % 2 else re.split("( +)", part)
        pieces += [(bool(index % 2) or not _PLAIN.fullmatch(word), word) for word in words if word]
    runs = ((is_code, "".join(text for _, text in run)) for is_code, run in groupby(pieces, lambda p: p[0]))
    return "".join(code(text) if is_code else text for is_code, text in runs)


def survives(text: str) -> bool:
    """Whether a code block keeps every character of it."""
    return not re.search("[\0-\x08\x0b-\x1f\x7f\ud800-\udfff]", text)


def block(text: str, language: str) -> str:
    """`text` is whole lines."""
    if not survives(text):
        lines = text.replace("\r\n", "\n").split("\n")
        text = "\n".join("\t".join(map(printable, line.split("\t"))) for line in lines)
    fence = _ticks(text, 3)
    return f"{fence}{language}\n{text}{fence}"
