"""GitHub and GitLab on loopback, with the rules that their documentation gives.

They serve the change from main to topic in a real repository, and share no code with the product.
"""

import json
import re
import threading
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import count
from urllib.parse import parse_qsl, urlsplit

from markdown_it import MarkdownIt

TOKEN = "secret-token-for-the-tests"
DROP = "drop the connection"


@dataclass
class Request:
    method: str
    path: str
    query: dict
    headers: dict
    body: object
    status: int = 0
    answer: object = None


@dataclass
class File:
    status: str
    old: str
    new: str
    patch: str

    @property
    def lines(self):
        """For each line of the new side that the diff shows, its hunk and its old number if it has one."""
        shown = {}
        for line in self.patch.split("\n"):
            if header := re.match(r"@@ -(\d+)\S* \+(\d+)", line):
                hunk, old, new = line, int(header[1]), int(header[2])
            elif line[:1] in (" ", "+", "-"):
                if line[0] != "-":
                    shown[new] = hunk, old if line[0] == " " else None
                old, new = old + (line[0] != "+"), new + (line[0] != "-")
        return shown


class Rejected(Exception):
    pass


def fences(body, language):
    """Those that are in plain view."""
    tokens = MarkdownIt().parse(re.sub(r"(?ms)^<details>.*?^</details>$", "", body))
    return [token for token in tokens if token.type == "fence" and token.info.split(":")[0] == language]


class _Handler(BaseHTTPRequestHandler):
    def handle_any(self):
        address = urlsplit(self.path)
        data = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        body = json.loads(data) if data else None
        request = Request(
            self.command, address.path, dict(parse_qsl(address.query)), dict(self.headers), body
        )
        request.status, request.answer, headers = self.server.host.answer(request)
        if request.status != DROP:
            self.send_response(request.status)
            for name, value in headers.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(json.dumps(request.answer).encode())

    do_GET = do_POST = do_PUT = do_PATCH = handle_any

    def log_message(self, *_):
        pass


class Host:
    prefix = ""
    page_size = 100
    is_read_only = False
    patchless = ()

    def __init__(self, repository):
        self.repository = repository
        self.requests, self.comments, self.summaries, self._faults = [], [], [], []
        self._ids = count(1)
        self._server = HTTPServer(("127.0.0.1", 0), _Handler)
        self._server.host = self
        self.origin = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()

    def close(self):
        self._server.shutdown()
        self._server.server_close()

    @property
    def head(self):
        return self.repository.sha("topic")

    @property
    def writes(self):
        return [r for r in self.requests if r.method != "GET" and "reviewThreads" not in str(r.body)]

    @property
    def summary(self):
        return self.summaries[0]["body"]

    @property
    def open_comments(self):
        return [comment for comment in self.comments if not comment["resolved"]]

    def fail(self, method, pattern, status, headers=None, answer=None, *, times=1, after_doing_it=False):
        reply = status, {"message": "No"} if answer is None else answer, headers or {}
        self._faults += [(method, pattern, reply, after_doing_it)] * times

    def before(self, method, pattern, action):
        self._faults.append((method, pattern, action, False))

    def answer(self, request):
        self.requests.append(request)
        fault = next(
            (f for f in self._faults if f[0] == request.method and re.search(f[1], request.path)), None
        )
        if fault:
            self._faults.remove(fault)
            if not callable(fault[2]):
                if fault[3]:
                    self._serve(request)
                return fault[2]
            fault[2]()
        return self._serve(request)

    def _serve(self, request):
        if request.headers.get("Authorization") != f"Bearer {TOKEN}":
            return 401, {"message": f"Bad credentials: {request.headers.get('Authorization')}"}, {}
        if self.is_read_only and request.method != "GET":
            return 403, {"message": "Resource not accessible by integration"}, {}
        whole, request.path = request.path, request.path.removeprefix(self.prefix)
        for route, serve in self.routes().items():
            if match := re.fullmatch(route, f"{request.method} {request.path}"):
                try:
                    result = serve(request.body, *match.groups())
                except Rejected as error:
                    return error.args[0], {"message": error.args[1]}, {}
                return (
                    self._page(result, whole, request.query)
                    if isinstance(result, list)
                    else (200, result, {})
                )
        return 404, {"message": "Not Found"}, {}

    def _page(self, items, path, query):
        size, page = min(int(query.get("per_page", 20)), self.page_size), int(query.get("page", 1))
        link = f'<{self.origin}{path}?per_page={size}&page={page + 1}>; rel="next"'
        more = self.paging_headers(link, page + 1) if page * size < len(items) else {}
        return 200, items[(page - 1) * size : page * size], more

    def files(self):
        git = self.repository.git
        fields = iter(git("diff", "-M", "-z", "--name-status", "main...topic").decode().split("\0")[:-1])
        texts = re.split(rb"(?m)^diff --git .*\n", git("diff", "-M", "--no-ext-diff", "main...topic"))[1:]
        files = {}
        for status, text in zip(fields, texts, strict=True):
            old = next(fields)
            new = next(fields) if status[0] == "R" else old
            patch = re.search(rb"(?ms)^@@.*", text)
            files[new] = File(status[0], old, new, patch[0].decode(errors="replace") if patch else "")
        return files

    def _own(self, items, number):
        item = next(item for item in items if item["id"] == int(number))
        if item["user"] != self.bot:
            raise Rejected(403, "Forbidden")
        return item

    def _store(self, items, body, **more):
        items.append({"id": next(self._ids), "user": self.bot, "body": body, "resolved": False} | more)
        return items[-1]

    def accept_suggestions(self):
        """Commit them all as one batch, and return how many there were."""
        found = [
            (comment["path"], *self.suggested(comment, fence), fence.content)
            for comment in self.open_comments
            for fence in fences(comment["body"], "suggestion")
        ]
        done = set()
        for path, first, last, text in sorted(found, reverse=True):
            taken = {(path, line) for line in range(first, last + 1)}
            assert done.isdisjoint(taken)
            done |= taken
            file = self.repository.folder / path
            lines = file.read_bytes().splitlines(keepends=True)
            lines[first - 1 : last] = [self.written(text.encode(), lines[last - 1])]
            file.write_bytes(b"".join(lines))
        return len(found)

    def apply_patch(self):
        (patch,) = fences(self.summary, "diff")
        self.repository.git("apply", feed=patch.content.encode())


class GitHub(Host):
    name = "github"
    bot = {"login": "github-actions[bot]", "type": "Bot"}  # noqa: RUF012
    may_resolve = True
    refusal = 422

    @property
    def flags(self):
        return ["--api-url", self.origin + self.prefix, "--repo", "octo/bits", "--pr", "7"]

    def routes(self):
        pull = "/repos/octo/bits/pulls"
        return {
            "GET /user": self._user,
            f"GET {pull}/7": lambda _: {
                "head": {"sha": self.head},
                "base": {"sha": self.repository.sha("main")},
            },
            f"GET {pull}/7/files": lambda _: list(map(self._file, self.files().values())),
            f"GET {pull}/7/reviews": lambda _: list(map(self._shown, self.summaries)),
            f"GET {pull}/7/comments": lambda _: list(map(self._shown, self.comments)),
            f"POST {pull}/7/reviews": self._review,
            rf"PUT {pull}/7/reviews/(\d+)": lambda body, number: self._edit(self.summaries, number, body),
            rf"PATCH {pull}/comments/(\d+)": lambda body, number: self._edit(self.comments, number, body),
            f"POST {self.prefix.removesuffix('/v3')}/graphql": self._graphql,
        }

    def paging_headers(self, link, page):
        return {"Link": link}

    def _user(self, _):
        if self.bot["type"] == "Bot":
            raise Rejected(403, "Resource not accessible by integration")
        return self.bot

    def _file(self, file):
        status = {"A": "added", "D": "removed", "M": "modified", "R": "renamed"}[file.status]
        entry = {"filename": file.new, "status": status, "changes": len(re.findall("(?m)^[-+]", file.patch))}
        entry |= {"previous_filename": file.old} if file.status == "R" else {}
        has_patch = file.patch and file.new not in self.patchless
        return entry | ({"patch": file.patch.removesuffix("\n")} if has_patch else {})

    def _shown(self, item):
        return {key: value for key, value in item.items() if key != "resolved"} | {
            "node_id": f"C{item['id']}"
        }

    def _check_size(self, body):
        if not 0 < len(body["body"]) <= 65536:
            raise Rejected(422, "Body is too long (maximum is 65536 characters)")

    def _review(self, review):
        if (review["event"], review["commit_id"]) != ("COMMENT", self.head):
            raise Rejected(422, "The commit is not the head")
        self._check_size(review)
        files = self.files()
        for comment in review["comments"]:
            self._check_size(comment)
            path, last = comment["path"], comment["line"]
            lines = files[path].lines if path in files and path not in self.patchless else {}
            first = comment.get("start_line", last)
            if first not in lines or last not in lines or comment["side"] != "RIGHT":
                raise Rejected(422, "Line could not be resolved")
            if lines[first][0] != lines[last][0] or ("start_line" in comment and first >= last):
                raise Rejected(422, "The start line must precede the end line, in the same hunk")
        for comment in review["comments"]:
            self._store(self.comments, **comment)
        return self._shown(self._store(self.summaries, review["body"]))

    def _edit(self, items, number, body):
        self._check_size(body)
        self._own(items, number).update(body)
        return self._shown(self._own(items, number))

    def _graphql(self, request):
        variables = request["variables"]
        if "resolveReviewThread" in request["query"]:
            if not self.may_resolve:
                return {
                    "errors": [{"type": "FORBIDDEN", "message": "Resource not accessible by integration"}]
                }
            self._own(self.comments, variables["id"].removeprefix("T"))["resolved"] = True
            return {"data": {"resolveReviewThread": {"thread": variables}}}
        start = int(variables["after"] or 0)
        end = start + self.page_size
        nodes = [
            {"id": f"T{c['id']}", "isResolved": c["resolved"], "comments": {"nodes": [{"id": f"C{c['id']}"}]}}
            for c in self.comments[start:end]
        ]
        threads = {
            "nodes": nodes,
            "pageInfo": {"hasNextPage": end < len(self.comments), "endCursor": str(end)},
        }
        return {"data": {"repository": {"pullRequest": {"reviewThreads": threads}}}}

    def suggested(self, comment, fence):
        assert fence.info == "suggestion"
        return comment.get("start_line", comment["line"]), comment["line"]

    def written(self, text, last_line):
        return text


class GitLab(Host):
    name = "gitlab"
    prefix = "/api/v4"
    bot = {"id": 41}  # noqa: RUF012
    refusal = 400

    @property
    def flags(self):
        return ["--api-url", self.origin + self.prefix, "--project", "octo/bits", "--mr", "7"]

    def routes(self):
        request = "/projects/octo%2Fbits/merge_requests/7"
        return {
            "GET /user": lambda _: self.bot,
            f"GET {request}/versions": lambda _: [{f"{k}_commit_sha": v for k, v in self._shas().items()}],
            f"GET {request}/diffs": lambda _: list(map(self._file, self.files().values())),
            f"GET {request}/discussions": lambda _: list(map(self._thread, self.comments + self.summaries)),
            f"POST {request}/discussions": self._discuss,
            f"POST {request}/notes": lambda note: self._store(self.summaries, self._text(note)),
            rf"PUT {request}/notes/(\d+)": lambda note, number: self._edit(self.summaries, number, note),
            rf"PUT {request}/discussions/t(\d+)/notes/\1": lambda note, n: self._edit(self.comments, n, note),
            rf"PUT {request}/discussions/t(\d+)": lambda body, n: (
                self._own(self.comments, n).update(body) or {}
            ),
        }

    def paging_headers(self, link, page):
        return {"Link": link, "X-Next-Page": str(page)}

    def _shas(self):
        base = self.repository.git("merge-base", "main", "topic").decode().strip()
        return {"base": base, "start": self.repository.sha("main"), "head": self.head}

    def _file(self, file):
        is_left_out = file.new in self.patchless
        entry = {"old_path": file.old, "new_path": file.new, "too_large": is_left_out}
        kinds = {"new_file": "A", "deleted_file": "D", "renamed_file": "R"}
        return (
            entry
            | {"diff": "" if is_left_out else file.patch}
            | {k: file.status == v for k, v in kinds.items()}
        )

    def _thread(self, item):
        note = {
            "id": item["id"],
            "body": item["body"],
            "author": item["user"],
            "position": item.get("position"),
        }
        return {"id": f"t{item['id']}", "notes": [note]}

    def _text(self, note):
        if re.search(r"(?m)^/\w", note["body"]):
            raise Rejected(418, "This would have run a quick action")
        return note["body"].replace("\r", "").rstrip()

    def _discuss(self, thread):
        at = thread["position"]
        file = self.files().get(at["new_path"])
        lines = file.lines if file and file.old == at["old_path"] and file.new not in self.patchless else {}
        if (
            any(at[f"{name}_sha"] != sha for name, sha in self._shas().items())
            or at["position_type"] != "text"
        ):
            raise Rejected(400, "The position is incomplete")
        if at["new_line"] not in lines or lines[at["new_line"]][1] != at.get("old_line"):
            raise Rejected(400, "line_code must be a valid line code")
        place = {"path": at["new_path"], "line": at["new_line"], "position": at}
        return self._thread(self._store(self.comments, self._text(thread), **place))

    def _edit(self, items, number, note):
        self._own(items, number)["body"] = self._text(note)
        return {}

    def suggested(self, comment, fence):
        above, below = map(int, re.fullmatch(r"suggestion:-(\d+)\+(\d+)", fence.info).groups())
        return comment["line"] - min(above, 100), comment["line"] + min(below, 100)

    def written(self, text, last_line):
        return text.removesuffix(b"\n") + last_line[len(last_line.rstrip(b"\r\n")) :]
