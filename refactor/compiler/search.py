"""Finds a fix for a compiler's error: the rules propose, the analysis may veto, and the compiler decides."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from refactor.compiler import verify, witness
from refactor.compiler.driver import Driver
from refactor.compiler.witness import Case
from refactor.engine.analysis import Analysis
from refactor.findings import Fix
from refactor.patch import planner
from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal
from refactor.patch.trial import Place, Trial
from refactor.semantics.outcomes import Undecided
from refactor.semantics.violations import Violation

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
    """What the analysis has nothing against, in the rules' own order, or else why there is nothing.

    The planner would prefer a fix that it can prove, but here it has no proof even of the error.
    """
    violation, task = case.violation, case.task
    if not (violation and task):
        yield Refusal(case.finding.no_fix_reason or "")
        return
    has_any = False
    risky: list[Fix] = []
    for name in _ranked_rules(violation, Context(state, task)):
        outcome = planner.mend(violation, task, state, allowed=(name,))
        if isinstance(outcome, planner.Mended):
            fix = outcome.fix if case.is_foreseen else _unproven(outcome.fix)
            has_any = True
            if vouched(fix).safe:
                yield fix
            else:
                risky.append(fix)
    yield from risky
    if not has_any:
        outcome = planner.mend(violation, task, state)
        yield outcome if isinstance(outcome, Refusal) else _unproven(outcome.fix)


def _ranked_rules(violation: Violation, context: Context) -> list[str]:
    """Those that have a candidate, best first."""
    ranked = []
    for rule in planner.enabled_rules(context.options.select, context.options.ignore):
        with suppress(Undecided):
            for answer in rule.propose(violation, context):
                if isinstance(answer, Candidate):
                    ranked.append((answer.risk is not None, answer.rank, rule.name))
    return list(dict.fromkeys(name for *_, name in sorted(ranked)))


def _unproven(fix: Fix) -> Fix:
    risk = fix.risk or f"{planner.UNPROVEN} without a compiler: use --verify"
    return replace(fix, risk=risk, is_proven=False)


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
