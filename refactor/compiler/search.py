"""Finds a fix for a compiler's error: the rules propose, the analysis may veto, and the compiler decides."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from refactor.compiler import verify, witness
from refactor.compiler.driver import Driver
from refactor.compiler.witness import Case
from refactor.engine.analysis import Analysis
from refactor.findings import Fix
from refactor.patch import planner
from refactor.patch.recheck import Place, Trial
from refactor.patch.rule import Refusal
from refactor.source.edit import Edit

_ALTERNATIVES = 4
"""For one error."""
_ROUNDS = 24
"""For one fix. A chain of callers takes one for each function in it that the analysis cannot follow."""


def place_of(case: Case) -> Place:
    return case.finding.location.path, case.finding.location.start


def vouched(fix: Fix) -> Fix:
    """The fix as it is once a compiler has accepted it."""
    return replace(
        fix, risk=None if (fix.risk or "").startswith(planner.UNPROVEN) else fix.risk, is_proven=True
    )


def proposals(case: Case, state: Analysis) -> Iterator[Fix | Refusal]:
    """What the analysis has nothing against, with those that a compiler could make safe first."""
    if not (case.violation and case.task):
        yield Refusal(case.finding.no_fix_reason or "")
        return
    seen: list[tuple[Edit, ...]] = []
    risky: list[Fix] = []
    for _ in range(_ALTERNATIVES):
        outcome = planner.mend(case.violation, case.task, state, seen)
        if isinstance(outcome, Refusal):
            yield from [] if seen else [outcome]
            break
        fix = outcome.fix
        seen.append(fix.edits)
        if not case.is_foreseen:
            fix = replace(
                fix, risk=fix.risk or f"{planner.UNPROVEN} without a compiler: use --verify", is_proven=False
            )
        if vouched(fix).safe:
            yield fix
        else:
            risky.append(fix)
    yield from risky


class Search:
    """One fix, which may take in the errors that its first edits uncover."""

    def __init__(self, case: Case, state: Analysis, driver: Driver) -> None:
        self._case = case
        self._state = state
        self._driver = driver
        self._rounds = _ROUNDS
        self._reasons: list[str] = []

    def run(self) -> Fix | Refusal:
        found = self._from(self._case, Trial(self._state, self._state), [])
        return found or Refusal(self._reasons[0] if self._reasons else "no rewrite applies here")

    def _from(self, case: Case, before: Trial, steps: list[Fix]) -> Fix | None:
        for fix in proposals(case, before.analysis):
            if isinstance(fix, Refusal):
                self._reasons += [] if steps else [fix.reason]
            elif not (vouched(fix).safe or self._state.project.options.unsafe):
                if not steps and not self._reasons:
                    return fix  # it is shown and not made, so the compiler need not be asked
            elif self._rounds > 0 and (found := self._try(before.then(list(fix.edits)), [*steps, fix])):
                return found
        return None

    def _try(self, trial: Trial, steps: list[Fix]) -> Fix | None:
        self._rounds -= 1
        judgement = verify.judge(trial, {place_of(self._case)}, self._driver)
        if not judgement.objection:
            risk = next(filter(None, (vouched(step).risk for step in steps)), None)
            message = "; ".join(dict.fromkeys(step.message for step in steps))
            return Fix(steps[0].rule, message, trial.all_edits, risk)
        if len(steps) == 1:
            self._reasons.append(f"the compiler rejects the fix to {steps[0].message}: {judgement.objection}")
        # An edit that leaves its error where it was is no step towards a fix.
        uncovered = None if judgement.left else next((e for e in judgement.added if e.reading), None)
        return self._from(witness.case_of(uncovered, trial.analysis), trial, steps) if uncovered else None
