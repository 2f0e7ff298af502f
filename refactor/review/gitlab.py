"""GitLab, hosted or self-managed. Each comment is a thread, and the summary is a note."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cached_property
from typing import Any
from urllib.parse import quote, unquote

from refactor.changes.unified import FileDiff, parse_hunks
from refactor.report import markup
from refactor.review.client import Client, ServiceError
from refactor.review.service import Anchor, Comment, Marker, Posted, Revision, reading_answers

_REACH = 100
"""How many lines a suggestion may take in above the line of its comment, and how many below."""


def _line(anchor: Anchor) -> int:
    return min(anchor.last, anchor.first + _REACH)


class GitLab:
    body_limit = 1_000_000

    def __init__(self, client: Client, marker: Marker, project: str, number: int) -> None:
        self.client, self.marker = client, marker
        self._request = f"/projects/{quote(unquote(project), safe='')}/merge_requests/{number}"
        self._version: Any = {}

    @reading_answers()
    def revision(self) -> Revision:
        versions = self.client.get(f"{self._request}/versions")
        if not versions:
            raise ServiceError("the merge request has no diff yet")
        self._version = versions[0]
        return Revision(self._version["head_commit_sha"], self._version["base_commit_sha"])

    @reading_answers()
    def files(self) -> tuple[list[FileDiff], bool]:
        files = list(map(_file, self.client.pages(f"{self._request}/diffs")))
        return files, not str(self._version.get("real_size")).endswith("+")

    def suggestion(self, anchor: Anchor, old: str, new: str) -> str | None:
        # GitLab joins the lines with line feeds, and ends the last as the last replaced line ended.
        ending = old[len(old.rstrip("\r\n")) :] and ("\r\n" if old.endswith("\r\n") else "\n")
        text, line = new.removesuffix(ending), _line(anchor)
        # A line such as /merge is run as a quick action, and some versions find it even in a code block.
        is_command = re.search(r"^/\w", text, re.MULTILINE)
        if is_command or text + ending != new or not markup.survives(text) or anchor.last - line > _REACH:
            return None
        return markup.block(text + "\n", f"suggestion:-{line - anchor.first}+{anchor.last - line}")

    @cached_property
    def _user(self) -> int | None:
        return int(self.client.get("/user")["id"]) if "Authorization" in self.client.headers else None

    @reading_answers()
    def posted(self) -> list[Posted]:
        return [
            Posted(
                note["id"],
                key,
                note["body"],
                (note.get("position") or {}).get("new_line"),
                thread=thread["id"],
            )
            for thread in self.client.pages(f"{self._request}/discussions")
            for note in thread["notes"][:1]
            # Anybody can copy a marker, to keep a comment from being posted.
            if (key := self.marker.key_of(note["body"])) and note["author"]["id"] == self._user
        ]

    def post(self, comments: Sequence[Comment], summary: str, earlier: Posted | None) -> None:
        for comment in comments:
            thread = {"body": comment.body, "position": self._position(comment.anchor)}
            self.client.write("POST", f"{self._request}/discussions", thread)
        if not earlier:
            self.client.write("POST", f"{self._request}/notes", {"body": summary})
        elif earlier.body != summary:
            self.client.write("PUT", f"{self._request}/notes/{earlier.id}", {"body": summary})

    def _position(self, anchor: Anchor) -> dict[str, object]:
        line = _line(anchor)
        old_line = anchor.hunk.old_line(line)
        return {
            "position_type": "text",
            **{f"{name}_sha": self._version[f"{name}_commit_sha"] for name in ("base", "start", "head")},
            "old_path": anchor.file.old_name or anchor.file.new_name,
            "new_path": anchor.file.new_name,
            **({"old_line": old_line} if old_line else {}),
            "new_line": line,
        }

    def edit(self, comment: Posted, body: str) -> None:
        path = f"{self._request}/discussions/{comment.thread}/notes/{comment.id}"
        self.client.write("PUT", path, {"body": body})

    def resolve(self, comments: Sequence[Posted]) -> None:
        for comment in comments:
            self.client.write("PUT", f"{self._request}/discussions/{comment.thread}", {"resolved": True})


def _file(entry: Any) -> FileDiff:
    hunks = parse_hunks(entry["diff"] or "")
    is_left_out = entry.get("too_large") or entry.get("collapsed") or (entry["diff"] and not hunks)
    needs_none = entry["renamed_file"] or entry["deleted_file"] or entry.get("a_mode") != entry.get("b_mode")
    return FileDiff(
        None if entry["new_file"] else entry["old_path"],
        None if entry["deleted_file"] else entry["new_path"],
        hunks,
        not is_left_out and bool(hunks or needs_none),
    )
