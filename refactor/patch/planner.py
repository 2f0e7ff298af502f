"""Chooses a fix: each candidate is applied to a copy, and stands only if the analysis then passes."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from math import inf

from refactor import limits
from refactor.engine.analysis import Analysis, Task
from refactor.findings import Fix
from refactor.patch import extent, reasons, rule
from refactor.patch.context import Context, place_name
from refactor.patch.recheck import Verdict, recheck
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.patch.trial import Trial
from refactor.project.workspace import display_path
from refactor.semantics.outcomes import Undecided
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit

UNPROVEN = "it could not be proven"
"""How the risk of a fix begins if all that is wrong with it is an undecided recheck."""

_FREE_STEPS = 4
"""So many steps of a chain are tried however large the project is."""
_FAILURES = 12
"""How often a chain of steps may end at an error that no rule mends."""

Allowed = tuple[str, ...] | None
"""The rules that may take the next step of a fix. The first step is open to all."""


@dataclass(frozen=True)
class Mended:
    fix: Fix
    trial: Trial
    no_safe_fix: str | None = None
    """Why no safe fix exists, if this one is unsafe."""


def enabled_rules(select: Sequence[str], ignore: Sequence[str]) -> list[Rule]:
    rules = rule.installed()
    chosen = [name for name in rules if name in select] or [name for name in rules if not rules[name].survey]
    return [rules[name] for name in chosen if name not in ignore]


def mend(
    violation: Violation,
    task: Task,
    analysis: Analysis,
    rejected: Collection[tuple[Edit, ...]] = (),
    *,
    allowed: Allowed = None,
) -> Mended | Refusal:
    """The best fix for a violation, or why there is none. `rejected` are the edits of fixes to pass over."""
    if violation.is_overlooked:
        return Refusal("the target accepts it, so the build is not broken")
    search = _Search(violation, task, rejected)
    found = search.best(violation, task, Trial(analysis, analysis), allowed)
    if found and (found.fix.safe or _is_only_unproven(found.fix)):
        return found
    reason = reasons.summary(violation, search.refusals)
    options = analysis.project.options
    if not search.refusals and not set(enabled_rules((), ())) <= set(
        enabled_rules(options.select, options.ignore)
    ):
        reason = "none of the rewrites that --select and --ignore leave applies here"
    return replace(found, no_safe_fix=reason if search.refusals else None) if found else Refusal(reason)


def carry_out(name: str, candidate: Candidate, task: Task, analysis: Analysis) -> Mended | Refusal:
    """Check a change to code that has no violation."""
    search = _Search(None, task)
    found = search.attempt(name, candidate, Trial(analysis, analysis), ())
    return found or next(iter(search.refusals), Refusal(f"cannot {candidate.message}"))


def _answers(
    violation: Violation, task: Task, analysis: Analysis, rules: Iterable[Rule]
) -> Iterator[tuple[str, Candidate | Refusal]]:
    context, project = Context(analysis, task), analysis.project
    for one in rules:
        try:
            for answer in one.propose(violation, context):
                if isinstance(answer, Refusal):
                    yield one.name, answer
                elif outside := next((e.path for e in answer.edits if not project.owns(e.path)), None):
                    reason = f"to {answer.message}, {display_path(outside)} must be among the given paths"
                    yield from [] if answer.risk else [(one.name, Refusal(reason, answer.rank))]
                elif answer.edits:
                    yield one.name, answer
        except Undecided:
            continue


def _preference(proposal: tuple[str, Candidate]) -> tuple[bool, int]:
    return proposal[1].risk is not None, proposal[1].rank


def _size(mended: Mended) -> int:
    return sum(len(edit.text) + edit.end - edit.start for edit in mended.fix.edits)


class _Search:
    """Depth first: a step that leaves errors is followed by steps that mend them."""

    def __init__(
        self, goal: Violation | None, home: Task, rejected: Collection[tuple[Edit, ...]] = ()
    ) -> None:
        self._target = goal.place.site() if goal else None
        self._holder = extent.holder_of(goal) if goal else None
        self._suspects: list[Task] = []
        """The units that have rejected a step, the latest first. They are likely to reject the next."""
        self._home = home
        self._tried = set(rejected)
        self._failures = 0
        self._efforts: list[int] = []
        """Of each recheck in the chain of steps that is being tried."""
        self._dead_end: reasons.DeadEnd | None = None
        """What stopped the chain of steps that is being tried."""
        self.refusals: list[Refusal] = []

    def best(self, violation: Violation, task: Task, trial: Trial, allowed: Allowed) -> Mended | None:
        options = trial.analysis.project.options
        rules = [
            r for r in enabled_rules(options.select, options.ignore) if allowed is None or r.name in allowed
        ]
        refusals: list[Refusal] = []
        candidates: list[tuple[str, Candidate]] = []

        def ask(some: Iterable[Rule]) -> None:
            for name, answer in _answers(violation, task, trial.analysis, some):
                if isinstance(answer, Candidate):
                    candidates.append((name, answer))
                else:
                    refusals.append(answer)

        found: list[Mended] = []
        ordinary = [one for one in rules if not one.is_last_resort]
        for low, high in pairwise([*sorted({0, *(one.least_rank for one in ordinary)}), inf]):
            if not any(mended.fix.safe for mended in found):
                ask(one for one in ordinary if one.least_rank == low)
                tier = [pair for pair in candidates if pair[1].risk is None and pair[1].rank < high]
                found += self._standing(
                    [pair for pair in tier if not low or pair[1].rank >= low], trial, allowed
                )
        if not found:
            ask(one for one in rules if one.is_last_resort)
            found = self._standing([pair for pair in candidates if pair[1].risk is not None], trial, allowed)
        self._failures += not candidates
        if not trial.edits:
            self.refusals += refusals
        elif not found:
            self._dead_end = reasons.dead_end(violation, trial, self._target, self._dead_end, bool(refusals))
        # A fix that is only unproven keeps more than one that is known to give something up.
        return min(found, key=lambda m: (not m.fix.safe, not _is_only_unproven(m.fix)), default=None)

    def _standing(
        self, candidates: list[tuple[str, Candidate]], trial: Trial, allowed: Allowed
    ) -> list[Mended]:
        found: list[Mended] = []
        for (is_risky, _), equals in groupby(sorted(candidates, key=_preference), key=_preference):
            tier = [m for name, one in equals if (m := self.attempt(name, one, trial, allowed or ()))]
            found += sorted(tier, key=_size)
            if any(is_risky or mended.fix.safe for mended in tier):
                break
        return found

    def attempt(
        self, name: str, candidate: Candidate, before: Trial, allowed: tuple[str, ...]
    ) -> Mended | None:
        trial = before.then(list(candidate.edits))
        if not before.edits:
            self._dead_end, self._failures, self._efforts = None, 0, []
        if before.edits and self._failures >= _FAILURES:
            return None
        if len(self._tried) >= limits.FIX_STEPS:
            self._dead_end = self._dead_end or reasons.DeadEnd(
                f"over {limits.FIX_STEPS} more changes would follow"
            )
        elif len(self._efforts) >= _FREE_STEPS and sum(self._efforts) > limits.FIX_EFFORT:
            self._dead_end = self._dead_end or reasons.DeadEnd(
                "the changes that would follow reach too far to check"
            )
        elif trial.all_edits not in self._tried:
            self._tried.add(trial.all_edits)
            if mended := self._finish(name, candidate, trial, allowed):
                return mended
        if not before.edits and self._dead_end and not candidate.risk:
            self.refusals.append(
                Refusal(f"cannot {candidate.message}, as {self._dead_end.reason}", candidate.rank)
            )
        return None

    def _finish(
        self, name: str, candidate: Candidate, trial: Trial, allowed: tuple[str, ...]
    ) -> Mended | None:
        verdict = recheck(
            trial, self._target, self._home, stops_at_error=True, holder=self._holder, suspects=self._suspects
        )
        self._efforts.append(verdict.effort)
        if obstacle := verdict.broken or (None if candidate.rebinds else verdict.rebound):
            self._dead_end = self._dead_end or reasons.DeadEnd(obstacle)
            return None
        if not verdict.errors:
            return Mended(_last_step(name, candidate, trial, verdict), trial)
        self._suspects.insert(0, verdict.errors[0][1])
        rest = self.best(*verdict.errors[0], trial, (*allowed, *candidate.then))
        if rest is None:
            return None
        steps = dict.fromkeys([candidate.message, *rest.fix.message.split("; ")])
        fix = replace(rest.fix, rule=name, message="; ".join(steps), risk=candidate.risk or rest.fix.risk)
        return Mended(fix, rest.trial)


def _is_only_unproven(fix: Fix) -> bool:
    return bool(fix.risk and fix.risk.startswith(UNPROVEN))


def _last_step(name: str, candidate: Candidate, trial: Trial, verdict: Verdict) -> Fix:
    doubts = ((trial.origin(doubt.at.site()), doubt.reason) for doubt in verdict.doubts)
    doubt = next(doubts, verdict.unchecked)
    if doubt is None:
        message = "; ".join(filter(None, (candidate.message, candidate.remark)))
        return Fix(name, message, trial.all_edits, candidate.risk)
    risk = f"{UNPROVEN} that {place_name(doubt[0])} compiles then: {doubt[1]}"
    return Fix(name, candidate.message, trial.all_edits, candidate.risk or risk, is_proven=False)
