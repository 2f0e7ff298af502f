"""How the files on disk relate to a pull request."""

from __future__ import annotations

import os
from collections.abc import Sequence

from refactor.changes import unified
from refactor.changes.change import Change
from refactor.changes.git import Repository
from refactor.changes.unified import FileDiff
from refactor.errors import RefactorError

_MORE_HISTORY = "fetch-depth: 0 on GitHub, or GIT_DEPTH: 0 on GitLab"


class Checkout:
    def __init__(self, root: str) -> None:
        self.root = root
        self._git = Repository(root) if os.path.exists(os.path.join(root, ".git")) else None
        self.commit = self._git.commit("HEAD") if self._git else None
        """None for files that came without their repository."""
        self._parents = self._git.parents(self.commit) if self._git and self.commit else []

    def is_of(self, head: str) -> bool:
        """Whether it is that commit, or the merge of it into its target that CI checks out by default."""
        return self.commit in (None, head) or self._parents[1:] == [head]

    def change_in_history(self, head: str, base: str | None) -> Change | None:
        """None if the clone is too shallow."""
        if not self._git:
            return None
        target = self._parents[0] if self._parents[1:] == [head] else base
        commit = target and self._git.commit(target)
        start = commit and self._git.merge_base(commit)
        return self._git.change_since(start) if start else None

    def change(self, head: str, base: str, files: Sequence[FileDiff], is_whole: bool) -> Change:
        """The service's diff is enough as a rule, so that a clone needs no history."""
        has_submodule = any(os.path.isdir(os.path.join(self.root, f.new_name)) for f in files if f.new_name)
        try:
            if not is_whole:
                raise RefactorError("the service does not list all of the changed files")
            change = unified.undo(files, self.root)
        except RefactorError as error:
            if known := self.change_in_history(head, base):
                return known
            raise RefactorError(f"{error}, and the clone lacks the base: set {_MORE_HISTORY}") from None
        return (self.change_in_history(head, base) if has_submodule else None) or change
