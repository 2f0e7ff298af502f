"""Chooses a fix: each candidate is applied to a copy, and stands only if the analysis then passes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from refactor.engine.analysis import Analysis, Task
from refactor.findings import Fix
from refactor.patch import rule
from refactor.patch.context import Context
from refactor.patch.recheck import Trial, recheck
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.project.workspace import display_path
from refactor.semantics import messages
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.outcomes import Undecided
from refactor.semantics.violations import Kind, Violation
from refactor.source.file import Span

_RECHECKS = 120
"""For one finding. A chain of callers takes one for each function in it."""


@dataclass(frozen=True)
class Mended:
    fix: Fix
    trial: Trial


def enabled_rules(select: Sequence[str], ignore: Sequence[str]) -> list[Rule]:
    rules = rule.installed()
    chosen = [name for name in rules if name in select] or list(rules)
    return [rules[name] for name in chosen if name not in ignore]


def mend(violation: Violation, task: Task, analysis: Analysis) -> Mended | Refusal:
    options = analysis.project.options
    search = _Search(violation.place.site(), task, enabled_rules(options.select, options.ignore))
    found = search.best(violation, task, Trial(analysis, analysis), None)
    return found or Refusal(search.refusals[0] if search.refusals else _no_rule_applies(violation))


def _no_rule_applies(violation: Violation) -> str:
    cause = violation.failure.cause if violation.failure else None
    if violation.kind is Kind.DECLARATION:
        return "only the author can say which declaration is meant"
    if cause is Cause.REJECTED:
        return "the values are constant, and wrong: no rewrite can say what they should be"
    if cause in (Cause.READ, Cause.REFERENCE, Cause.THIS, Cause.CALL):
        return "the value exists only at run time"
    return "no rewrite applies here"


def _place(span: Span) -> str:
    return f"{display_path(span.path)}:{span.line}"


class _Search:
    def __init__(self, target: Span, home: Task, rules: list[Rule]) -> None:
        self._target = target
        self._home = home
        self._rules = rules
        self._budget = _RECHECKS
        self._tried: set[object] = set()
        self.refusals: list[str] = []

    def best(
        self, violation: Violation, task: Task, trial: Trial, allowed: tuple[str, ...] | None
    ) -> Mended | None:
        proposals = sorted(self._proposals(violation, task, trial, allowed), key=_preference)
        found: list[Mended] = []
        for _, equals in groupby(proposals, key=_preference):
            tier = [
                mended
                for name, candidate in equals
                if (mended := self._try(name, candidate, trial, allowed is None))
            ]
            found += sorted(
                tier, key=lambda mended: sum(len(e.text) + e.end - e.start for e in mended.fix.edits)
            )
            if any(mended.fix.safe for mended in tier):
                break
        return min(found, key=lambda mended: (not mended.fix.safe, not mended.fix.is_proven), default=None)

    def _proposals(
        self, violation: Violation, task: Task, trial: Trial, allowed: tuple[str, ...] | None
    ) -> Iterator[tuple[str, Candidate]]:
        context = Context(trial.analysis, task)
        for one in self._rules:
            try:
                for proposal in (
                    one.propose(violation, context) if allowed is None or one.name in allowed else ()
                ):
                    if isinstance(proposal, Refusal):
                        self.refusals += [proposal.reason] * (allowed is None)
                    elif outside := next(
                        (e.path for e in proposal.edits if not trial.analysis.project.owns(e.path)), None
                    ):
                        self.refusals.append(
                            f"to {proposal.message}, {display_path(outside)} must be among the given paths"
                        )
                    elif proposal.edits:
                        yield one.name, proposal
            except Undecided:
                continue

    def _try(self, name: str, candidate: Candidate, before: Trial, is_first: bool) -> Mended | None:
        trial = before.then(list(candidate.edits))
        if self._budget <= 0 or trial.all_edits in self._tried:
            return None
        self._budget -= 1
        self._tried.add(trial.all_edits)
        verdict = recheck(trial, self._target, self._home)
        fix = Fix(name, candidate.message, trial.all_edits, candidate.risk)
        obstacle = verdict.broken or (None if candidate.rebinds else verdict.rebound)
        if verdict.errors and not obstacle:
            violation, task = verdict.errors[0]
            if candidate.then and (rest := self.best(violation, task, trial, candidate.then)):
                steps = dict.fromkeys([fix.message, *rest.fix.message.split("; ")])
                return Mended(
                    replace(rest.fix, rule=name, message="; ".join(steps), risk=fix.risk or rest.fix.risk),
                    rest.trial,
                )
            span = violation.place.site()
            if trial.after(span) != trial.before(self._target):
                obstacle = f"{_place(span)} would break: {messages.headline(violation)}"
        if obstacle and is_first and not candidate.risk:
            self.refusals.append(f"cannot {candidate.message}, as {obstacle}")
        if verdict.errors or obstacle:
            return None
        if verdict.doubts:
            doubt = verdict.doubts[0]
            risk = f"it could not be proven that {_place(doubt.at.site())} compiles then: {doubt.reason}"
            fix = replace(fix, risk=fix.risk or risk, is_proven=False)
        return Mended(fix, trial)


def _preference(proposal: tuple[str, Candidate]) -> tuple[bool, int]:
    return proposal[1].risk is not None, proposal[1].rank
