"""One run over a project: joins the analysis, the compiler, the planner and the user's choices."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from refactor import runner
from refactor.errors import RefactorError
from refactor.findings import Finding, Fix, Report
from refactor.project import discovery
from refactor.project.options import Options
from refactor.project.project import Project
from refactor.project.workspace import is_below
from refactor.selection import Selection

if TYPE_CHECKING:
    from refactor.changes import Change, Novelty
    from refactor.compiler.assist import Assistant
    from refactor.compiler.use import CompilerUse
    from refactor.engine.analysis import Analysis
    from refactor.patch.plan import Plan
    from refactor.patch.result import Patch

Paths = Sequence[str | os.PathLike[str]]
Progress = Callable[[int, int], None]
"""Told how many translation units are done, and of how many."""


class Session:
    def __init__(
        self,
        paths: Paths,
        options: Options,
        *,
        change: Change | None = None,
        compiler: CompilerUse | None = None,
        progress: Progress | None = None,
    ) -> None:
        """With `change`, the run is only about the findings that it introduced."""
        names = [os.fspath(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]
        self.notices = [] if options.confine_to else settle_interrupted(names)
        self.project = Project(names, options)
        if options.confine_to and not os.path.isdir(options.confine_to):
            raise RefactorError(f"cannot confine the run to {options.confine_to}: no such directory")
        self._change = change
        self._compiler = compiler
        self._progress = progress
        self._selection = Selection(options, self.project.workspace, lambda: self._everything.findings)

    @cached_property
    def analysis(self) -> Analysis:
        from refactor.engine.analysis import Analysis

        return Analysis(self.project)

    @cached_property
    def _everything(self) -> Report:
        if self._change:
            reach = self._change.reach(self.project.options.stub_dirs)
            report = runner.report(self.analysis, self._progress, touching=reach)
        else:
            report = runner.check(self.project, self._progress)
        # Without either, a run that the cache answers need not load the analysis.
        is_complete = not (self._compiler or self.project.options.select)
        return report if is_complete else self._completed(report, self.analysis)

    def _completed(self, report: Report, state: Analysis) -> Report:
        """With the findings of the compiler and of opt-in rules."""
        from refactor.patch import optin

        report = self._assistant.completed(report, state) if self._assistant else report
        findings = report.findings + optin.findings(state)
        return replace(report, findings=sorted(findings, key=lambda one: (one.location, one.rule)))

    @cached_property
    def _assistant(self) -> Assistant | None:
        if not self._compiler:
            return None
        from refactor.compiler.assist import Assistant

        return Assistant(self.analysis, self._compiler)

    @cached_property
    def _novelty(self) -> Novelty | None:
        if not self._change:
            return None
        from refactor.changes import Novelty

        return Novelty(self._everything, self.project, self._change)

    def check(self) -> Report:
        report = self._selection.applied(self._everything, self.project.workspace)
        if self._novelty:
            # The baseline and the change both count equal findings, so each must have seen them all.
            new, heard = self._novelty.report, set(report.findings)
            report = replace(
                report,
                findings=[finding for finding in new.findings if finding in heard],
                undecided=new.undecided,
                undecided_constants=new.undecided_constants,
            )
        return self._annotated(report)

    def plan(
        self,
        wants: Callable[[Finding], bool] | None = None,
        accepts: Callable[[Finding, Patch], bool] | None = None,
    ) -> Plan:
        from refactor.patch import optin, plan
        from refactor.patch.result import Patch

        novelty = self._novelty

        def is_wanted(finding: Finding) -> bool:
            return (
                self._selection.wants(finding)
                and (not novelty or novelty.may_include(finding))
                and (not wants or wants(finding))
            )

        def is_accepted(finding: Finding, fix: Fix, state: Analysis) -> bool:
            return (
                (fix.safe or self.project.options.unsafe)
                and not self._selection.hides(finding, state.workspace)
                and (not novelty or novelty.includes(finding, state.workspace))
                and (not accepts or accepts(finding, Patch([fix], state.workspace)))
            )

        if self._assistant:
            return self._assistant.plan(is_wanted, is_accepted)
        planned = plan.make(self.analysis, is_wanted, is_accepted, self._progress)
        optin.extend(planned, is_wanted, is_accepted)
        return planned

    def patch(self, plan: Plan, format_with: str | None = None) -> Patch:
        from refactor.patch.result import Patch

        fixes = [fix for fix in plan.fixes if fix.edits]  # a later fix may have undone an earlier one
        after, base = plan.trial.analysis, self.project.workspace
        if format_with and fixes:
            from refactor.patch import clang_format

            fixes = clang_format.formatted(fixes, base, format_with)
            after = self.analysis.edited(edit for fix in fixes for edit in fix.edits)
            left = runner.report(after, self._progress)
        else:
            left = runner.remaining(plan)
        left = self._selection.applied(self._completed(left, after), after.workspace)
        if novelty := self._novelty:
            left.findings = [one for one in left.findings if novelty.includes(one, after.workspace)]
        return Patch(fixes, base, self._annotated(left))

    def _annotated(self, report: Report) -> Report:
        empty = [] if self.project.files else ["no C++ files were found"]
        compiled = self._assistant.notes if self._assistant else []
        return replace(
            report, notices=[*self.notices, *self.project.notes, *empty, *compiled, *report.notices]
        )


def settle_interrupted(paths: Sequence[str]) -> list[str]:
    """Settle the writes that killed runs left in the trees of `paths`, and say what was done."""
    from refactor.patch import journal

    if not journal.any_exists():
        return []
    from refactor.patch import write

    given = [os.path.realpath(path) for path in paths or [os.curdir]]
    folders = [path if os.path.isdir(path) else os.path.dirname(path) for path in given]
    trees = [discovery.repository_root(folder) or folder for folder in folders]
    return write.recover(lambda path: any(is_below(path, tree) for tree in trees))
