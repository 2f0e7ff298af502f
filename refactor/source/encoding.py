"""Tells a file's encoding from its bytes. Whatever is chosen encodes the text back to the same bytes."""

from __future__ import annotations

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DOUBLE_BYTE = ("cp932", "gbk", "cp950")
"""Shift-JIS, GBK and Big5: the second byte of a character may be that of a backslash or a brace."""
_BACKSLASH_AFTER_HIGH_BYTE = re.compile(rb"[\x81-\xfe]\\")
_PAIRS = re.compile(rb'[\x80-\xff]{2}|[\x81-\x9f]\\["\r\n]')
_KANA = re.compile(rb"(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]){2}")


def is_wide(encoding: str) -> bool:
    """Whether ASCII takes more than a byte a character, so that line-based tools see a binary file."""
    return encoding.startswith(("utf-16", "utf-32"))


def error_handler(encoding: str) -> str:
    """Bytes that the encoding does not explain are kept as surrogates."""
    return "surrogatepass" if is_wide(encoding) else "surrogateescape"


def decode(data: bytes) -> tuple[str, str, bytes]:
    """The text, the encoding and the byte-order mark. Raises UnicodeDecodeError if a mark lies."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data[len(mark) :].decode(encoding, error_handler(encoding)), encoding, mark
    for encoding in (*_unmarked_utf16(data), "utf-8"):
        if (text := _exactly(data, encoding)) is not None:
            return text, encoding, b""
    readings = [(text, name, b"") for name in _double_byte(data) if (text := _exactly(data, name))]
    if readings:
        return min(readings, key=lambda reading: reading[0].count("\\"))
    return data.decode("utf-8", "surrogateescape"), "utf-8", b""


def decode_document(data: bytes) -> str:
    """The text of a file that is only read, such as settings, however an editor or a shell saved it."""
    try:
        return decode(data)[0]
    except UnicodeDecodeError:
        return data.decode("utf-8", "replace")


def _unmarked_utf16(data: bytes) -> tuple[str, ...]:
    """Code is mostly ASCII, so in UTF-16 many bytes are zero, nearly all on the same side."""
    head = data[:4096]
    if b"\0" not in head:
        return ()
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) < max(len(head) // 16, 4 * min(even, odd)):
        return ()
    return ("utf-16-le" if odd > even else "utf-16-be",)


def _double_byte(data: bytes) -> tuple[str, ...]:
    """A guess is made only where the tokens depend on it, or the script is plain to see.

    A Western code page has its accents one at a time, and a backslash after one is a backslash.
    """
    if _BACKSLASH_AFTER_HIGH_BYTE.search(data) and _PAIRS.search(data):
        return _DOUBLE_BYTE
    return ("cp932",) if _KANA.search(data) else ()


def _exactly(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
        return text if encoding == "utf-8" or text.encode(encoding) == data else None
    except UnicodeError:
        return None
