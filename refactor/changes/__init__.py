"""What a change did to the files, and which findings it introduced."""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from refactor import runner
from refactor.changes import unified
from refactor.changes.change import Change, repository_of
from refactor.changes.git import Repository
from refactor.changes.matching import Matcher
from refactor.engine.analysis import Analysis
from refactor.errors import RefactorError
from refactor.findings import Finding, Report
from refactor.project.project import Project
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

__all__ = ["Change", "Novelty", "from_diff", "introduced", "since"]


def since(ref: str, paths: Sequence[str] = ()) -> Change:
    """From the merge base of `ref` and HEAD to the files on disk, in the repository that holds `paths`."""
    root = repository_of(paths)
    if not root:
        raise RefactorError(f"--since {ref}: this is not a git repository; --diff needs none")
    repository = Repository(root)
    commit = repository.commit(ref)
    if not commit and ref == "HEAD":
        return repository.change_since(repository.empty_tree())  # before the first commit
    if not commit:
        raise RefactorError(f"--since {ref}: no such commit; in a shallow clone, fetch it first")
    base = repository.merge_base(commit)
    if not base:
        raise RefactorError(
            f"--since {ref}: it has no ancestor in common with HEAD; in a shallow clone, fetch more history"
        )
    return repository.change_since(base)


def from_diff(diff: bytes, paths: Sequence[str] = ()) -> Change:
    """`diff` is applied already. Its names start at the top of the repository or at the working directory."""
    files = unified.parse(diff)
    names = [file.new_name for file in files if file.new_name]
    roots = filter(None, (repository_of(paths), os.path.realpath(os.curdir)))
    root = max(roots, key=lambda root: sum(os.path.isfile(os.path.join(root, name)) for name in names))
    for name in names:
        if not os.path.abspath(os.path.join(root, name)).startswith(os.path.join(root, "")):
            raise RefactorError(f"the diff changes {name}, which is outside {root}")
    return unified.undo(files, root)


def introduced(report: Report, project: Project, change: Change) -> Report:
    """`report`, which is of the files on disk, less what was there before `change`."""
    places = {item.location.path for item in report.findings}
    places |= {item.location.path for item in report.undecided + report.undecided_constants}
    if not places:
        return report
    base = _base(project, change)
    touching = change.paths | set(map(change.former_path, places))
    known = runner.report(Analysis(base), touching=touching, fixes=False)
    # Those units also read files that the report does not cover.
    known.findings = [finding for finding in known.findings if finding.location.path in touching]
    matcher = Matcher(base.workspace, project.workspace, change.former_path)
    return replace(
        report,
        findings=matcher.new_ones(known.findings, report.findings),
        undecided=matcher.new_ones(known.undecided, report.undecided),
        undecided_constants=matcher.new_ones(known.undecided_constants, report.undecided_constants),
    )


class Novelty:
    """Tells the planner which findings a change introduced. It meets them in files that fixes have edited."""

    def __init__(self, whole: Report, project: Project, change: Change) -> None:
        self.report = introduced(whole, project, change)
        self._all, self._new = whole.findings, set(self.report.findings)
        self._places = {(finding.location.path, finding.rule) for finding in self._new}
        self._workspace = project.workspace

    def may_include(self, finding: Finding) -> bool:
        return (finding.location.path, finding.rule) in self._places

    def includes(self, finding: Finding, workspace: Workspace) -> bool:
        same = Matcher(self._workspace, workspace).pairs(self._all, [finding])
        return bool(same) and self._all[same[0]] in self._new


def _base(project: Project, change: Change) -> Project:
    files = []
    for path, data in change.before.items():
        with suppress(RefactorError):  # a binary file may start like UTF-16
            files += [SourceFile.from_bytes(path, data)] if project.workspace.allows(path) else []
    workspace = project.workspace.with_files(files).without(change.added)
    # A file may have been moved into the given paths from somewhere else.
    given = tuple(os.path.join(os.path.realpath(path), "") for path in project.paths)
    moved = (old for new, old in change.renamed.items() if project.owns(new) and not old.startswith(given))
    paths = [*project.paths, *sorted(set(map(_nearest_folder, moved)))]
    return Project(paths, replace(project.options, shard=None), workspace)


def _nearest_folder(path: str) -> str:
    while not os.path.isdir(path):
        path = os.path.dirname(path)
    return path
