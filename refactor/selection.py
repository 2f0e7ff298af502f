"""Which findings a run is about: those that --select, --ignore, NOLINT and the baseline leave."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from refactor.errors import RefactorError, unknown
from refactor.findings import Finding, Location, Report
from refactor.project.options import Options
from refactor.project.workspace import Workspace, display_path
from refactor.source.file import SourceFile

if TYPE_CHECKING:
    from refactor.project.baseline import Entry
    from refactor.project.nolint import Suppressions


def _kinds() -> list[str]:
    from refactor.semantics.violations import Kind

    return [kind.value for kind in Kind]


def _require_known(names: tuple[str, ...]) -> None:
    from refactor.patch import rule

    valid = {*_kinds(), *rule.installed()}
    for name in names:
        if name not in valid:
            raise RefactorError(unknown("kind of finding or rewrite", name, valid))


class Selection:
    """`on_disk` gives the findings of the files as they are before any fix, and is asked only in need."""

    def __init__(self, options: Options, workspace: Workspace, on_disk: Callable[[], list[Finding]]) -> None:
        if options.select or options.ignore:
            _require_known((*options.select, *options.ignore))
        names_kinds = options.select and not set(options.select).isdisjoint(_kinds())
        self._selected = options.select if names_kinds else ()
        self._ignored = options.ignore
        self._workspace = workspace
        self._on_disk = on_disk
        self._suppressions: dict[SourceFile, Suppressions] = {}
        self._entries: list[Entry] = []
        if options.baseline:
            from refactor.project import baseline

            if not workspace.allows(os.path.realpath(options.baseline)):
                raise RefactorError(
                    f"cannot read {display_path(options.baseline)}: it is outside the checkout"
                )
            self._entries = baseline.read(options.baseline)

    def wants(self, finding: Finding) -> bool:
        return finding.rule not in self._ignored and (not self._selected or finding.rule in self._selected)

    def hides(self, finding: Finding, workspace: Workspace) -> bool:
        """Whether NOLINT or the baseline covers a finding of files that fixes may have changed."""
        return self._is_suppressed(finding, workspace) or self._is_baselined(finding, workspace)

    def applied(self, report: Report, workspace: Workspace) -> Report:
        wanted = [finding for finding in report.findings if self.wants(finding)]
        heard = [finding for finding in wanted if not self._is_suppressed(finding, workspace)]
        known = self._known(heard, workspace)
        files = dict.fromkeys(workspace.read(finding.location.path) for finding in heard)
        return replace(
            report,
            findings=[finding for finding in heard if finding not in known],
            suppressed=len(wanted) - len(heard),
            baselined=len(known),
            notices=report.notices + [line for file in files for line in self._of(file).complaints],
        )

    def _of(self, file: SourceFile) -> Suppressions:
        if file not in self._suppressions:
            from refactor.project.nolint import Suppressions

            self._suppressions[file] = Suppressions(file)
        return self._suppressions[file]

    def _is_suppressed(self, finding: Finding, workspace: Workspace) -> bool:
        return self._of(workspace.read(finding.location.path)).cover(finding)

    def _known(self, findings: list[Finding], workspace: Workspace) -> set[Finding]:
        if not self._entries:
            return set()
        from refactor.project import baseline

        return baseline.known(self._entries, findings, workspace)

    @cached_property
    def _verdicts(self) -> dict[tuple[str, ...], list[tuple[int, bool]]]:
        """For equal findings on disk, the line of each and whether the baseline has it."""
        from refactor.project import baseline

        heard = [f for f in self._on_disk() if not self._is_suppressed(f, self._workspace)]
        known = self._known(heard, self._workspace)
        verdicts: dict[tuple[str, ...], list[tuple[int, bool]]] = {}
        for finding in heard:
            identity = baseline.entry_of(finding, self._workspace)[:3]
            verdicts.setdefault(identity, []).append((finding.location.line, finding in known))
        return verdicts

    def _is_baselined(self, finding: Finding, workspace: Workspace) -> bool:
        if not self._entries:
            return False
        from refactor.project import baseline

        identity = baseline.entry_of(finding, workspace)[:3]
        if not any(entry[:3] == identity for entry in self._entries):
            return False
        line = _line_on_disk(finding.location, workspace)
        equals = self._verdicts.get(identity, [])
        return min(equals, key=lambda verdict: abs(verdict[0] - line), default=(line, True))[1]


def _line_on_disk(at: Location, workspace: Workspace) -> int:
    from difflib import SequenceMatcher

    if at.path not in workspace.changed:
        return at.line
    old, new = (file.text.split("\n") for file in (workspace.original(at.path), workspace.read(at.path)))
    for _, old_start, old_end, start, end in SequenceMatcher(None, old, new).get_opcodes():
        if start < at.line <= end:
            return min(old_start + at.line - start, max(old_end, old_start + 1))
    return at.line
