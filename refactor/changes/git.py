"""Reads history with git's plumbing, in such a way that no file of the checkout can have a program run."""

from __future__ import annotations

import os
import shutil
import subprocess
from collections.abc import Iterator
from functools import cached_property

from refactor import limits
from refactor.changes.change import Change, path_below, read
from refactor.errors import RefactorError

_REGULAR, _SUBMODULE = "100", "160"
_WITHHELD = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GITHUB_TOKEN", "GH_TOKEN", "GITLAB_TOKEN")


class Repository:
    """Git always starts in `root`: a folder further down could be a committed bare repository."""

    def __init__(self, root: str) -> None:
        self.root = root

    def _start(self, *words: str, feed: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        folders = os.pathsep.join(filter(os.path.isabs, os.get_exec_path()))
        program = shutil.which("git", path=folders)
        if not program or not os.path.isabs(program):
            raise RefactorError("git is not installed, and the base of the change is read with it")
        return subprocess.run(
            [program, "-c", "core.fsmonitor=false", "--no-optional-locks", *words],
            cwd=self.root,
            env={name: value for name, value in os.environ.items() if name not in _WITHHELD},
            input=feed,
            capture_output=True,
        )

    def _run(self, *words: str, feed: bytes = b"") -> bytes:
        done = self._start(*words, feed=feed)
        if done.returncode:
            raise RefactorError("git failed: " + " ".join(done.stderr.decode(errors="replace").split()))
        return done.stdout

    @cached_property
    def _without_filters(self) -> list[str]:
        """A .gitattributes file can start any filter that is configured on the machine."""
        keys = _fields(self._start("config", "-z", "--name-only", "--get-regexp", r"^filter\.").stdout)
        return [word for key in keys for word in ("-c", f"{key}=")]

    def commit(self, ref: str) -> str | None:
        self._run("rev-parse", "--git-dir")  # so that a damaged repository is not taken for a wrong name
        done = self._start("rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
        return None if done.returncode else done.stdout.decode().strip()

    def parents(self, commit: str) -> list[str]:
        """Read from the commit itself, since a shallow clone hides them."""
        header = self._run("cat-file", "commit", commit).partition(b"\n\n")[0]
        return [line[7:].decode() for line in header.split(b"\n") if line.startswith(b"parent ")]

    def merge_base(self, commit: str) -> str | None:
        return self._start("merge-base", commit, "HEAD").stdout.decode().strip() or None

    def empty_tree(self) -> str:
        return self._run("hash-object", "-t", "tree", "--stdin").decode().strip()

    def change_since(self, commit: str) -> Change:
        """From `commit` to the files on disk, untracked ones included."""
        change = Change()
        self._add_to(change, commit)
        return change

    def _add_to(self, change: Change, commit: str) -> None:
        for name in _fields(self._run("ls-files", "-z", "--others", "--exclude-standard")):
            change.record(None, path_below(self.root, name))
        former: list[tuple[str, str | None, str]] = []
        for old_mode, new_mode, blob, old_name, new_name in self._differences(commit):
            old, new = path_below(self.root, old_name), path_below(self.root, new_name)
            if old and old_mode.startswith(_REGULAR):
                former.append((old, new if new_mode.startswith(_REGULAR) else None, blob))
            elif new_mode.startswith(_REGULAR):
                change.record(None, new)
            elif new and new_mode.startswith(_SUBMODULE) and os.path.exists(os.path.join(new, ".git")):
                inner = Repository(new)
                if inner.commit(blob):
                    inner._add_to(change, blob)
        contents = self._blobs({blob for _, _, blob in former})
        for old, new, blob in former:
            # Git also lists a file of which only the time has changed.
            if blob in contents and not (old == new and read(old) == contents[blob]):
                change.record(old, new, contents[blob])

    def _differences(self, commit: str) -> Iterator[tuple[str, str, str, str, str]]:
        flags = ("--raw", "-z", "-M", "--no-ext-diff", "--no-textconv", "--ignore-submodules=dirty")
        fields = iter(_fields(self._run(*self._without_filters, "diff-index", *flags, commit, "--")))
        for entry in fields:
            old_mode, new_mode, blob, _, status = entry.lstrip(":").split()
            name = next(fields)
            yield old_mode, new_mode, blob, name, next(fields) if status.startswith("R") else name

    def _blobs(self, names: set[str]) -> dict[str, bytes]:
        """Those that are small enough to be analysed."""
        rows = self._run("cat-file", "--batch-check", feed="".join(f"{n}\n" for n in names).encode())
        sizes = {}
        for name, *facts in map(str.split, rows.decode().splitlines()):
            if facts == ["missing"]:
                raise RefactorError(f"the clone lacks the object {name} of the base")
            if int(facts[1]) <= limits.FILE_BYTES:
                sizes[name] = int(facts[1])
        stream = self._run("cat-file", "--batch", feed="".join(f"{n}\n" for n in sizes).encode())
        contents, at = {}, 0
        for name, size in sizes.items():
            at = stream.index(b"\n", at) + 1
            contents[name] = stream[at : at + size]
            at += size + 1
        return contents


def _fields(output: bytes) -> list[str]:
    return [os.fsdecode(field) for field in output.split(b"\0")[:-1]]
