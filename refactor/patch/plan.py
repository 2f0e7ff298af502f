"""Mends the errors of a project one after another, each on the files as the earlier fixes left them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from refactor.engine import collect
from refactor.engine.analysis import Analysis, Task
from refactor.findings import Finding, Fix
from refactor.patch import planner
from refactor.patch.recheck import Place, Trial
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit


@dataclass
class Plan:
    """`trial` leads from the files on disk to the mended ones."""

    trial: Trial
    fixes: list[Fix] = field(default_factory=list)
    """With edits of the files on disk. No two collide: fixes that build on each other are merged."""
    mends: dict[Fix, frozenset[Place]] = field(default_factory=dict)
    """The errors that each fix is for, as places of the files on disk."""

    def add(self, fix: Fix, places: Iterable[Place] = ()) -> None:
        """`fix` has edits of the files as they are now."""
        before = set(self.trial.all_edits)
        self.trial = self.trial.then(list(fix.edits))
        now = set(self.trial.all_edits)
        absorbed = [earlier for earlier in self.fixes if not now.issuperset(earlier.edits)]
        edits: set[Edit] = (now - before) | {
            edit for earlier in absorbed for edit in earlier.edits if edit in now
        }
        risk = next((step.risk for step in (*absorbed, fix) if step.risk), None)
        message = "; ".join(step.message for step in (*absorbed, fix))
        self.fixes = [earlier for earlier in self.fixes if earlier not in absorbed]
        is_proven = all(step.is_proven for step in (*absorbed, fix))
        merged = replace(fix, message=message, edits=tuple(sorted(edits)), risk=risk, is_proven=is_proven)
        self.mends[merged] = frozenset(places).union(*(self.mends.pop(earlier, ()) for earlier in absorbed))
        self.fixes.append(merged)


def make(
    analysis: Analysis,
    wants: Callable[[Finding], bool] | None = None,
    accepts: Callable[[Finding, Fix, Analysis], bool] | None = None,
) -> Plan:
    """`wants` picks the findings to mend. `accepts` picks the fixes: by default the safe ones."""
    plan = Plan(Trial(analysis, analysis))
    owns, unsafe = analysis.project.owns, analysis.project.options.unsafe
    # A fix may clear the way for one that was refused, so the rounds go on while any is made.
    for _ in range(_ROUNDS):
        made = len(plan.fixes), plan.trial.all_edits
        passed_over: set[Place] = set()
        for task in analysis.tasks():
            while violation := _next_error(plan, task, passed_over):
                passed_over.add(plan.trial.after(violation.place.site()))
                finding, current = collect.finding_of(violation), plan.trial.analysis
                if not collect.is_reported(violation, owns) or (wants and not wants(finding)):
                    continue
                mended = planner.mend(violation, task, current)
                if isinstance(mended, planner.Mended):
                    fix = mended.fix
                    if accepts(finding, fix, current) if accepts else fix.safe or unsafe:
                        plan.add(fix, [plan.trial.after(violation.place.site())])
                        plan.trial = replace(plan.trial, analysis=mended.trial.analysis)
        if made == (len(plan.fixes), plan.trial.all_edits):
            break
    return plan


_ROUNDS = 10


def _next_error(plan: Plan, task: Task, passed_over: set[Place]) -> Violation | None:
    errors = plan.trial.analysis.result(task).errors
    return next((v for v in errors if plan.trial.after(v.place.site()) not in passed_over), None)
