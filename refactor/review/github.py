"""GitHub and GitHub Enterprise Server. The summary is the body of the bot's first review."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from refactor.changes.unified import FileDiff, parse_hunks
from refactor.errors import RefactorError
from refactor.report import markdown, markup
from refactor.review.client import Client, Denied, ServiceError
from refactor.review.service import POINTER, Anchor, Comment, Marker, Posted, Revision, reading_answers

_LISTED_FILES = 3000
_THREAD_PAGES = 100
_THREADS = """
query($owner: String!, $name: String!, $number: Int!, $after: String) {
  repository(owner: $owner, name: $name) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $after) {
        pageInfo { hasNextPage endCursor }
        nodes { id isResolved comments(first: 1) { nodes { id } } }
      }
    }
  }
}"""
_RESOLVE = "mutation($id: ID!) { resolveReviewThread(input: {threadId: $id}) { thread { id } } }"


def pull_request_of(environment: Mapping[str, str]) -> tuple[int | None, str | None]:
    """The number and the head of the pull request that started the workflow."""
    if path := environment.get("GITHUB_EVENT_PATH"):
        try:
            with open(path, "rb") as file:
                pull = json.load(file).get("pull_request")
            if pull:
                return int(pull["number"]), pull.get("head", {}).get("sha")
        except (OSError, ValueError, LookupError, AttributeError, TypeError) as error:
            raise RefactorError(f"cannot read the event in GITHUB_EVENT_PATH: {error}") from None
    ref = re.match(r"refs/pull/(\d+)/", environment.get("GITHUB_REF", ""))
    return int(ref[1]) if ref else None, None


class GitHub:
    body_limit = 65536

    def __init__(self, client: Client, marker: Marker, repository: str, number: int) -> None:
        if not re.fullmatch(r"[\w-][\w.-]*/(?!\.\.?$)[\w.-]+", repository, re.ASCII):
            raise RefactorError(f"the repository must be given as OWNER/NAME, not as {repository!r}")
        self.client, self.marker = client, marker
        client.headers["Accept"] = "application/vnd.github+json"
        self._repository, self._number = repository, number
        self._pulls = f"/repos/{repository}/pulls"
        self._pull = f"{self._pulls}/{number}"
        self._graphql = client.url.removesuffix("/v3") + "/graphql"
        self._head = ""

    @reading_answers()
    def revision(self) -> Revision:
        pull = self.client.get(self._pull)
        self._head = pull["head"]["sha"]
        return Revision(self._head, pull["base"]["sha"])

    @reading_answers()
    def files(self) -> tuple[list[FileDiff], bool]:
        files = list(map(_file, self.client.pages(f"{self._pull}/files")))
        return files, len(files) < _LISTED_FILES

    def suggestion(self, anchor: Anchor, old: str, new: str) -> str | None:
        # GitHub does not say which line ends it writes, so any but plain line feeds go by patch.
        is_plain = old.endswith("\n") and new.endswith("\n") and markup.survives(old + new)
        return markup.block(new, "suggestion") if is_plain else None

    @cached_property
    def _login(self) -> str | None:
        """None for the token of a workflow or an app, which cannot ask who it is."""
        try:
            return str(self.client.get("/user")["login"]) if "Authorization" in self.client.headers else None
        except Denied:
            return None

    def _is_own(self, item: Any) -> bool:
        """Anybody can copy a marker, to keep a comment from being posted."""
        user = item.get("user") or {}
        return bool(user.get("login") == self._login if self._login else user.get("type") == "Bot")

    @reading_answers()
    def posted(self) -> list[Posted]:
        items = [*self.client.pages(f"{self._pull}/reviews"), *self.client.pages(f"{self._pull}/comments")]
        return [
            Posted(item["id"], key, item["body"], item.get("line"), not item.get("line"), item.get("node_id"))
            for item in items
            if (key := self.marker.key_of(item["body"]))
            and not item.get("in_reply_to_id")
            and self._is_own(item)
        ]

    def post(self, comments: Sequence[Comment], summary: str, earlier: Posted | None) -> None:
        if comments or not earlier:
            pointer = f"{markdown.count(len(comments), 'new comment')}. The summary is in the first review."
            review = {
                "commit_id": self._head,
                "event": "COMMENT",
                "body": self.marker.on(POINTER, pointer) if earlier else summary,
                "comments": list(map(_comment, comments)),
            }
            self.client.write("POST", f"{self._pull}/reviews", review)
        if earlier and earlier.body != summary:
            self.client.write("PUT", f"{self._pull}/reviews/{earlier.id}", {"body": summary})

    def edit(self, comment: Posted, body: str) -> None:
        self.client.write("PATCH", f"{self._pulls}/comments/{comment.id}", {"body": body})

    @reading_answers()
    def resolve(self, comments: Sequence[Posted]) -> None:
        wanted = {comment.thread for comment in comments}
        for thread in list(self._threads()):
            if not thread["isResolved"] and any(
                first["id"] in wanted for first in thread["comments"]["nodes"]
            ):
                request = {"query": _RESOLVE, "variables": {"id": thread["id"]}}
                _data(self.client.write("POST", self._graphql, request))

    def _threads(self) -> Iterator[Any]:
        owner, name = self._repository.split("/")
        variables = {"owner": owner, "name": name, "number": self._number, "after": None}
        for _ in range(_THREAD_PAGES):
            data = _data(self.client.query(self._graphql, {"query": _THREADS, "variables": variables}))
            threads = data["repository"]["pullRequest"]["reviewThreads"]
            yield from threads["nodes"]
            if not threads["pageInfo"]["hasNextPage"]:
                return
            variables["after"] = threads["pageInfo"]["endCursor"]


def _data(answer: Any) -> Any:
    for error in answer.get("errors", ()):
        advice = "; GitHub asks for `contents: write` here" if error.get("type") == "FORBIDDEN" else ""
        raise ServiceError(f"{error['message']}{advice}")
    return answer.get("data")


def _file(entry: Any) -> FileDiff:
    name, status = entry["filename"], entry["status"]
    return FileDiff(
        None if status in ("added", "copied") else entry.get("previous_filename", name),
        None if status == "removed" else name,
        parse_hunks(entry.get("patch", "")),
        "patch" in entry or (status != "modified" and not entry.get("changes")),
    )


def _comment(comment: Comment) -> dict[str, object]:
    at = comment.anchor
    start = {"start_line": at.first, "start_side": "RIGHT"} if at.first < at.last else {}
    return {"path": at.file.new_name, **start, "line": at.last, "side": "RIGHT", "body": comment.body}
