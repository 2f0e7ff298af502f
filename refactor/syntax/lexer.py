"""Translation phases 2 and 3: line splices, comments and preprocessing tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator

from refactor.source.file import SourceFile

_SPLICE = r"\\[ \t]*\r?\n"
_RAW_STRING = r'"(?<=R")(?P<fence>[^\s()\\"]{0,16})\((?s:.*?)\)(?P=fence)"'
_STRING = r'"(?:[^"\\\n]++|\\\r?\n|\\.)*+"'
# A quote after a digit is a digit separator.
_CHARACTER = r"'(?:(?<![0-9A-Fa-f]')|(?<=u8')|(?<=case'))(?:[^'\\\n]|\\.){1,16}'"
LITERAL = f"{_RAW_STRING}|{_STRING}|{_CHARACTER}"

_NOISE = re.compile(rf"//(?:[^\\\n]++|{_SPLICE}|\\)*+|/\*(?s:.*?)(?:\*/|\Z)|{LITERAL}|{_SPLICE}")
_SPLIT_WORD = re.compile(rf"(?<![\w$])[\w$]++(?:(?:{_SPLICE})+[\w$]+)+")
_SPLICE_IN_WORD = re.compile(r"\\(?<=\w\\)\r?\n\w")
_LONE_RETURN = re.compile(r"\r(?!\n)")
_SPLICES = re.compile(_SPLICE)
_TOKEN = re.compile(
    rf"(?:(?:u8|[uUL])?R?(?:{LITERAL})\w*"
    r"|\.?\d(?:[eEpP][+-]|'\w|[\w.])*"
    r"|[\w$]+"
    r"|\.\.\.|<=>|->\*|<<=|>>=|##|::|->|\.\*|\+\+|--|<<|>>|&&|\|\||\^\^|[-+*/%&|^<>=!]="
    r"|\S)"
)
WORD_CHARACTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$"
_IN_WORDS = frozenset(WORD_CHARACTERS)
_WORD_BYTES = bytes(c if chr(c).isalnum() or c in b"_$" or c > 127 else 32 for c in range(256))


def clean(text: str) -> str:
    """Blank comments and join spliced lines. Every token stays at its offset."""
    if "\r" in text:
        text = _LONE_RETURN.sub("\n", text)
    if _SPLICE_IN_WORD.search(text):
        text = _SPLIT_WORD.sub(lambda match: _joined(match[0]), text)
    return _NOISE.sub(_quiet, text)


def _quiet(match: re.Match[str]) -> str:
    found = match[0]
    if found[0] in "/\\":
        return " " * len(found)
    return _joined(found) if "\n" in found and match["fence"] is None else found


def _joined(text: str) -> str:
    return _SPLICES.sub("", text).ljust(len(text))


def words(text: str) -> frozenset[str]:
    """Every identifier of `text`, and some words that are none: a fast filter, not a lexer."""
    spaced = text.encode("utf-8", "surrogatepass").translate(_WORD_BYTES)
    found = frozenset(spaced.decode("utf-8", "surrogatepass").split())
    return found | {"__type_info"} if "^^" in text else found  # the type of a reflection


def occurrences(text: str, word: str, *, as_suffix: bool = False) -> Iterator[int]:
    """The offsets at which `word` is a whole word or, with `as_suffix`, ends one."""
    start = text.find(word) if word else -1
    while start >= 0:
        end = start + len(word)
        if text[end : end + 1] not in _IN_WORDS and (as_suffix or text[start - 1 : start] not in _IN_WORDS):
            yield start
        start = text.find(word, end)


def is_identifier(text: str) -> bool:
    return (text[0].isalpha() or text[0] in "_$") and '"' not in text and "'" not in text


class Token:
    """A preprocessing token. `file` and `offset` say where it is spelled; a made-up token has no file."""

    __slots__ = ("file", "is_final", "offset", "spaced", "text")

    def __init__(
        self,
        text: str,
        file: SourceFile | None = None,
        offset: int = 0,
        spaced: bool = True,
        is_final: bool = False,
    ) -> None:
        self.text = text
        self.file = file
        self.offset = offset
        self.spaced = spaced
        self.is_final = is_final
        """It named a macro inside that macro's own expansion, and is never expanded."""

    def final(self) -> Token:
        return Token(self.text, self.file, self.offset, self.spaced, is_final=True)

    def placed(self, spaced: bool) -> Token:
        return (
            self if spaced == self.spaced else Token(self.text, self.file, self.offset, spaced, self.is_final)
        )


def tokens(text: str, file: SourceFile | None, start: int, end: int, base: int = 0) -> Iterator[Token]:
    """The tokens of `text[start:end]`, where `text` begins at offset `base` of `file`."""
    previous = start
    for match in _TOKEN.finditer(text, start, end):
        offset = match.start()
        yield Token(match[0], file, offset + base, offset > previous)
        previous = match.end()
