"""The values that literals spell."""

from __future__ import annotations

import re
import unicodedata

_INTEGER = re.compile(
    r"(0[xX][0-9a-fA-F]+|0[bB][01]+|\d+)((?:[uU]|[lL]{1,2}|[zZ]){0,2})(_\w*|[a-df-oq-z]\w*)?"
)
_FLOAT = re.compile(
    r"(0[xX][0-9a-fA-F.]+[pP][+-]?\d+|(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)([fFlL]?)(\w*)"
)
_ESCAPE = re.compile(
    r"\\(?:([0-7]{1,3})|o\{([0-7]+)\}|x\{?([0-9a-fA-F]+)\}?"
    r"|u([0-9a-fA-F]{4})|U([0-9a-fA-F]{8})|u\{([0-9a-fA-F]+)\}|N\{([^}]+)\}|(.))",
    re.DOTALL,
)
_SIMPLE_ESCAPES = {"a": 7, "b": 8, "e": 27, "f": 12, "n": 10, "r": 13, "t": 9, "v": 11}


def integer(text: str) -> tuple[int, str, str] | None:
    """An integer literal's value, its type suffix in lower case, and its user-defined suffix."""
    match = _INTEGER.fullmatch(text.replace("'", ""))
    if not match:
        return None
    digits, suffix, user = match[1], match[2], match[3] or ""
    if user:
        suffix, user = "", suffix + user
    try:
        return int(digits, 8 if digits[0] == "0" and digits.isdigit() else 0), suffix.lower(), user
    except ValueError:
        return None


def floating(text: str) -> tuple[float, str, str] | None:
    """The same for a floating-point literal."""
    match = _FLOAT.fullmatch(text.replace("'", ""))
    if not match:
        return None
    digits, suffix, user = match.groups()
    try:
        value = float.fromhex(digits) if digits[:2] in ("0x", "0X") else float(digits)
    except (ValueError, OverflowError):
        return None
    return (value, "", suffix + user) if user else (value, suffix.lower(), "")


def prefix_of(text: str) -> str:
    """The encoding prefix of a string or character literal."""
    return text[: min(i for i in (text.find('"'), text.find("'")) if i >= 0)].removesuffix("R")


def code_units(text: str, prefix: str) -> list[int]:
    """What a string or character literal holds in the encoding that `prefix` names, with no terminator."""
    opening = len(prefix_of(text))
    if text[opening] == "R":
        fence = text.index("(") - opening
        return _encoded(text[opening + fence + 1 : -fence].replace("\r\n", "\n"), prefix)
    content = text[opening + 1 : -1]
    units: list[int] = []
    done = 0
    for match in _ESCAPE.finditer(content):
        units += _encoded(content[done : match.start()], prefix)
        kind = match.lastindex or 0
        digits = match[kind]
        if kind <= 3:
            units.append(int(digits, 16 if kind == 3 else 8))
        elif kind <= 6:
            units += _encoded(chr(min(int(digits, 16), 0x10FFFF)), prefix)
        elif kind == 7:
            units += _encoded(_named(digits), prefix)
        else:
            units.append(_SIMPLE_ESCAPES.get(digits, ord(digits)))
        done = match.end()
    return units + _encoded(content[done:], prefix)


def _named(name: str) -> str:
    try:
        return unicodedata.lookup(name)
    except KeyError:
        return "\N{REPLACEMENT CHARACTER}"


def _encoded(text: str, prefix: str) -> list[int]:
    if prefix == "u":
        return list(memoryview(text.encode("utf-16", "surrogatepass")[2:]).cast("H"))
    if prefix in ("U", "L"):
        return [ord(character) for character in text]
    try:
        return list(text.encode("utf-8", "surrogateescape"))
    except UnicodeEncodeError:
        return list(text.encode("utf-8", "surrogatepass"))
