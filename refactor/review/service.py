"""What the bot needs of a code host."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Protocol

from refactor.changes.unified import FileDiff, Hunk
from refactor.report.common import TOOL
from refactor.review.client import Client, ServiceError

SUMMARY, CLOSED, POINTER = "summary", "closed", "pointer"


@dataclass(frozen=True)
class Revision:
    head: str
    base: str


@dataclass(frozen=True)
class Anchor:
    """Lines of one hunk, numbered as in the head of the pull request."""

    file: FileDiff
    hunk: Hunk
    first: int
    last: int


@dataclass(frozen=True)
class Comment:
    key: str
    anchor: Anchor
    body: str


@dataclass(frozen=True)
class Posted:
    """Something that the bot wrote in an earlier run."""

    id: int
    key: str
    body: str
    line: int | None = None
    is_outdated: bool = False
    thread: str = ""


@dataclass(frozen=True)
class Marker:
    """The hidden first line by which the bot knows its own comments, and what they are about."""

    name: str

    def on(self, key: str, text: str) -> str:
        return f"<!-- {TOOL} {self.name} {key} -->\n\n{text}"

    def key_of(self, body: str | None) -> str | None:
        found = re.match(rf"<!-- {TOOL} {re.escape(self.name)} (\S+) -->", body or "")
        return found[1] if found else None


@contextmanager
def reading_answers() -> Iterator[None]:
    try:
        yield
    except (LookupError, TypeError, AttributeError) as error:
        raise ServiceError(f"the server's answer is not what its API describes ({error!r})") from None


class Service(Protocol):
    client: Client
    marker: Marker
    body_limit: int

    def revision(self) -> Revision: ...

    def files(self) -> tuple[list[FileDiff], bool]:
        """The diff of the last `revision`, and whether it names every file."""

    def suggestion(self, anchor: Anchor, old: str, new: str) -> str | None:
        """The block that replaces the lines `old` with `new`, unless the service would write other bytes."""

    def posted(self) -> list[Posted]: ...

    def post(self, comments: Sequence[Comment], summary: str, earlier: Posted | None) -> None:
        """Add the comments, and write the summary or update the `earlier` one."""

    def edit(self, comment: Posted, body: str) -> None: ...

    def resolve(self, comments: Sequence[Posted]) -> None: ...
