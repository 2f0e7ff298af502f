"""A planned change: makes a function consteval and mends its callers, or lists those that block it."""

from __future__ import annotations

import difflib
from dataclasses import dataclass, field, replace

from refactor.engine.analysis import Analysis, Task
from refactor.errors import RefactorError
from refactor.findings import Fix, Location
from refactor.patch import planner, reasons, rule
from refactor.patch.context import Context, path_of
from refactor.patch.plan import Plan
from refactor.patch.recheck import recheck
from refactor.patch.rule import Refusal
from refactor.patch.trial import Place, Trial
from refactor.semantics.entities import Function
from refactor.semantics.outcomes import Undecided
from refactor.source.file import Span
from refactor.syntax import lexer

_RULE = "add-consteval"


@dataclass(frozen=True, slots=True, order=True)
class Blocker:
    location: Location
    reason: str


@dataclass
class Migration:
    plan: Plan
    """One fix, or none if anything blocks it or nothing is to do."""
    blockers: list[Blocker] = field(default_factory=list)


def make_consteval(name: str, analysis: Analysis) -> Migration:
    """`name` may be qualified. It stands for all overloads in one scope."""
    parts = [part.strip() for part in name.removeprefix("::").split("::")]
    _require_one_meaning(name, parts, analysis)
    steps = _Steps(analysis)
    done: set[Place] = set()
    while found := next(
        (
            (function, task)
            for function, task in _functions(parts, name.startswith("::"), steps.trial.analysis)
            if not function.says("consteval") and steps.trial.after(_place(function)) not in done
        ),
        None,
    ):
        done.add(steps.trial.after(_place(found[0])))
        steps.promote(*found)
    return steps.finish()


def _place(function: Function) -> Span:
    return (function.at or function.syntax.at).site()


def _functions(parts: list[str], is_global: bool, analysis: Analysis) -> list[tuple[Function, Task]]:
    word = "operator" if not parts[-1].isidentifier() else parts[-1]
    found = []
    for task in analysis.tasks():
        if any(word in analysis.workspace.read(path).text for path in task.roots):
            unit = analysis.result(task, frozenset([word])).unit
            for _, function in unit.declarations if unit else ():
                path = path_of(function)
                if (path if is_global else path[-len(parts) :]) == parts:
                    found.append((function, task))
    return found


def _require_one_meaning(name: str, parts: list[str], analysis: Analysis) -> None:
    found = _functions(parts, name.startswith("::"), analysis) if all(parts) else []
    meanings = sorted({"::" + "::".join(path_of(function)) for function, _ in found})
    if not meanings:
        texts = (analysis.workspace.read(path).text for path in analysis.project.files)
        words = frozenset().union(*map(lexer.words, texts)) - {parts[-1]}
        close = difflib.get_close_matches(parts[-1], words, 1, 0.8)
        hint = f": did you mean '{close[0]}'?" if close else ""
        raise RefactorError(f"no function named '{name}' is declared in the given paths{hint}")
    if len(meanings) > 1:
        raise RefactorError(f"'{name}' is ambiguous: name one of {', '.join(meanings)}")


class _Steps:
    def __init__(self, analysis: Analysis) -> None:
        self.trial = Trial(analysis, analysis)
        self._is_unsafe_allowed = analysis.project.options.unsafe
        self._fixes: list[Fix] = []
        self._blockers: dict[Place, Blocker] = {}
        self._home: Task | None = None
        self._follow_ups: tuple[str, ...] = ()

    def _block(self, span: Span, reason: str) -> None:
        self._blockers.setdefault(
            self.trial.after(span), Blocker(Location.of(self.trial.origin(span)), reason)
        )

    def _take(self, fix: Fix, span: Span) -> None:
        if fix.risk and not self._is_unsafe_allowed:
            self._block(span, f"to {fix.message} needs --unsafe: {fix.risk}")
        else:
            self._fixes.append(fix)
            self.trial = self.trial.then(list(fix.edits))

    def promote(self, function: Function, task: Task) -> None:
        context, promote = Context(self.trial.analysis, task), rule.installed()[_RULE].promote
        assert promote
        try:
            answer = promote(function, context)
        except Undecided as failure:
            answer = Refusal(failure.reason)
        if isinstance(answer, Refusal):
            self._block(_place(function), answer.reason)
        elif not all(context.analysis.project.owns(edit.path) for edit in answer.edits):
            self._block(_place(function), "it is also declared outside the given paths")
        else:
            self._home, self._follow_ups = task, answer.then
            self._take(
                Fix(_RULE, answer.message, tuple(answer.edits), answer.risk),
                _place(function),
            )

    def _mend_a_caller(self, home: Task) -> bool:
        """Gives whether there was one left."""
        verdict = recheck(self.trial, None, home)
        for violation, task in verdict.errors:
            span = violation.place.site()
            if self.trial.after(span) in self._blockers:
                continue
            outcome = planner.mend(violation, task, self.trial.analysis, allowed=self._follow_ups)
            if isinstance(outcome, planner.Mended):
                self._take(outcome.fix, span)
            else:
                self._block(span, f"this {reasons.breakage(violation)}: {outcome.reason}")
            return True
        if verdict.broken:
            raise RefactorError(verdict.broken)
        doubts = [(doubt.at.site(), doubt.reason) for doubt in verdict.doubts]
        for span, reason in () if self._is_unsafe_allowed else filter(None, [*doubts, verdict.unchecked]):
            self._block(span, f"this could not be proven to compile, so it needs --unsafe: {reason}")
        return False

    def finish(self) -> Migration:
        while self._home and self._mend_a_caller(self._home):
            pass
        plan = Plan(Trial(self.trial.base, self.trial.base))
        if self._fixes and not self._blockers:
            message = "; ".join(dict.fromkeys(fix.message for fix in self._fixes))
            risk = next((fix.risk for fix in self._fixes if fix.risk), None)
            plan.add(replace(self._fixes[0], message=message, edits=self.trial.all_edits, risk=risk))
        return Migration(plan, sorted(self._blockers.values()))
