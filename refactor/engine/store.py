"""The files of the cache. They hold JSON, so that loading one cannot run code, under a checksum."""

from __future__ import annotations

import json
import os
import sys
from contextlib import suppress
from dataclasses import fields
from hashlib import sha1
from typing import Any

from refactor.engine.summary import Summary
from refactor.findings import Failure, Finding, Fix, Location, Note, Undecided
from refactor.source.edit import Edit

_VALUES = (Edit, Failure, Finding, Fix, Location, Note, Summary, Undecided)
_BY_TAG = {f"<{kind.__name__}>": kind for kind in _VALUES}
_FIELDS = {kind: [field.name for field in fields(kind)] for kind in _VALUES}
_ENTRIES_KEPT = 200


def folder() -> str:
    base = os.environ.get("XDG_CACHE_HOME", "")
    if not os.path.isabs(base):
        usual = os.path.expanduser("~/Library/Caches" if sys.platform == "darwin" else "~/.cache")
        base = os.environ.get("LOCALAPPDATA", usual) if sys.platform == "win32" else usual
    return os.path.join(base, "consteval-refactor")


def digest(content: object) -> str:
    data = content if isinstance(content, bytes) else ascii(content).encode()
    return sha1(data, usedforsecurity=False).hexdigest()


def load(name: str, key: str) -> Any:
    """What was saved under this very key, or None."""
    try:
        with open(os.path.join(folder(), name), "rb") as file:
            head, body = file.readline(), file.read()
        return json.loads(body, object_hook=_value) if head == _head(key, body) else None
    except (OSError, ValueError, TypeError, RecursionError):
        return None


def save(name: str, key: str, content: object) -> None:
    """A reader sees the old entry or the new one, whole. A folder that cannot be written is no error."""
    body = json.dumps(content, default=_plain, separators=(",", ":"), check_circular=False).encode()
    path = os.path.join(folder(), name)
    draft = f"{path}.{os.urandom(8).hex()}"
    try:
        os.makedirs(folder(), mode=0o700, exist_ok=True)
        if not os.path.exists(path):
            _prune()
        with open(draft, "xb") as file:
            file.write(_head(key, body) + body)
        os.replace(draft, path)
    except OSError:
        with suppress(OSError):
            os.remove(draft)


def _head(key: str, body: bytes) -> bytes:
    return f"{key} {digest(body)}\n".encode()


def _prune() -> None:
    entries = list(os.scandir(folder()))
    if len(entries) > _ENTRIES_KEPT:
        with suppress(OSError):  # another run is at it too
            for entry in sorted(entries, key=lambda entry: entry.stat().st_mtime)[: -_ENTRIES_KEPT // 2]:
                os.remove(entry)


def _plain(value: Any) -> object:
    if isinstance(value, set):
        return list(value)
    return {f"<{type(value).__name__}>": [getattr(value, name) for name in _FIELDS[type(value)]]}


def _value(plain: dict[str, Any]) -> object:
    tag = next(iter(plain), "")
    kind = _BY_TAG.get(tag)
    if kind is None:
        return plain
    if kind is Summary:
        summary = Summary(*plain[tag])
        summary.decided = {(path, start, end) for path, start, end in summary.decided}
        return summary
    parts: list[Any] = [tuple(part) if type(part) is list else part for part in plain[tag]]
    return kind(*parts)
