"""Compares the analysis after some edits with that before them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from refactor import limits
from refactor.engine.analysis import Analysis, Result, Task
from refactor.semantics import bound, functions
from refactor.semantics.entities import Entity, Function
from refactor.semantics.scope import Region
from refactor.semantics.violations import Doubt, Violation
from refactor.source import edit
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree

Place = tuple[str, int]


@lru_cache(maxsize=8)
def _edited(analysis: Analysis, edits: tuple[Edit, ...]) -> Analysis:
    """The findings in one function mostly lead to the same steps, which are then analysed once."""
    return analysis.edited(edits)


@dataclass(frozen=True)
class Trial:
    """A state of the files, and the edits that lead to it from `base`."""

    base: Analysis
    analysis: Analysis
    edits: dict[str, list[Edit]] = field(default_factory=dict)

    def then(self, edits: list[Edit]) -> Trial:
        """`edits` are of the files as they are in this state."""
        total = dict(self.edits)
        for path, group in edit.by_path(edits).items():
            total[path] = edit.compose(self.base.workspace.read(path).text, total.get(path, []), group)
        return Trial(self.base, _edited(self.analysis, tuple(edits)), total)

    @property
    def all_edits(self) -> tuple[Edit, ...]:
        return tuple(one for path in sorted(self.edits) for one in self.edits[path])

    def before(self, span: Span) -> Place:
        """A place of the base. All of a replaced range counts as its start."""
        inside = (e.start for e in self.edits.get(span.path, ()) if e.start <= span.start < e.end)
        return span.path, next(inside, span.start)

    def after(self, span: Span) -> Place:
        """A place of this state, as a place of the base."""
        return span.path, edit.origin(span.start, self.edits.get(span.path, ()))

    def is_new(self, span: Span) -> bool:
        """Whether a span of this state starts in text that the edits made."""
        edits = self.edits.get(span.path, ())
        return edit.origin(span.start, edits) == edit.origin(span.start + 1, edits)

    def holds_edit(self, span: Span) -> bool:
        edits = self.edits.get(span.path, ())
        start, end = edit.origin(span.start, edits), edit.origin(span.end, edits)
        return any(start <= one.start < end for one in edits)

    def origin(self, span: Span) -> Span:
        """The start of a span of this state, in the base."""
        path, start = self.after(span)
        return Span(self.base.workspace.read(path), start, start)

    def touches_line(self, span: Span) -> bool:
        """Whether an edit is on the lines of a span of this state."""
        edits = self.edits.get(span.path, ())
        start, end = (
            edit.origin(o, edits) for o in (span.file.line_start(span.start), span.file.line_end(span.end))
        )
        return any(one.start <= end and start <= one.end for one in edits)


@dataclass
class Verdict:
    errors: list[tuple[Violation, Task]] = field(default_factory=list)
    """The one to mend, if it is still there, and those that are new."""
    doubts: list[Doubt] = field(default_factory=list)
    rebound: str | None = None
    """A call that now resolves to another function."""
    broken: str | None = None
    """A fault that has nothing to do with constant evaluation."""
    unchecked: tuple[Span, str] | None = None
    """A unit that reads an edited file, but is past a limit and so was not analysed."""


def recheck(trial: Trial, target: Span | None, home: Task, *, stops_at_error: bool = False) -> Verdict:
    """`target` is the place, in the base, of the violation to mend, and `home` a unit that has it."""
    verdict = Verdict()
    goal = trial.before(target) if target else None
    for task in _affected(trial, home):
        if stops_at_error and verdict.errors:
            break
        old, new = trial.base.result(task), trial.analysis.result(task)
        if new.failure and not old.failure:
            verdict.broken = new.failure.message
        if len(new.limits_hit) > len(old.limits_hit):
            verdict.broken = new.limits_hit[-1][1]
        if new.unit is None and new.limits_hit:
            verdict.unchecked = new.limits_hit[0]
        verdict.errors += [(violation, task) for violation in _new_errors(trial, old, new, goal)]
        doubted = {trial.before(doubt.at.site()) for doubt in _doubts(old)} - {goal}
        for doubt in _doubts(new):
            span = doubt.at.site()
            place = trial.after(span)
            is_new = place not in doubted and (doubt.is_call or place == goal or trial.touches_line(span))
            if is_new and (place == goal or not _passes_only_constants(doubt, new)):
                verdict.doubts.append(doubt)
        verdict.doubts += _new_unknowns(trial, old, new)
        verdict.rebound = verdict.rebound or _rebound(trial, old, new)
    return verdict


def _affected(trial: Trial, home: Task) -> list[Task]:
    """The units to analyse again.

    No other code sees into the body of a function that is not constexpr. Of a header's many includers, a few
    and the one that judges it as it is written then stand for all.
    """
    tasks = list(dict.fromkeys([home, *trial.base.tasks_reading(trial.edits.keys())]))
    if len(tasks) <= limits.FIX_UNITS or not _is_within_a_plain_body(trial, home):
        return tasks
    judges = (task for task in tasks if not task.roots.isdisjoint(trial.edits))
    return list(dict.fromkeys([home, *judges, *tasks]))[: limits.FIX_UNITS // 4]


def _is_within_a_plain_body(trial: Trial, home: Task) -> bool:
    edits = [one for one in trial.all_edits if not one.text.lstrip().startswith("#include")]
    for function in (region.owner for region in trial.base.result(home).regions):
        definition = function.definition if isinstance(function, Function) else None
        if isinstance(function, Function) and definition and definition.syntax.body:
            body = definition.syntax.body.at.site()
            is_plain = not functions.is_constexpr(function) and not functions.has_deduced_result(function)
            if is_plain and all(
                e.path == body.path and body.start < e.start and e.end < body.end for e in edits
            ):
                return True
    return False


def _new_errors(trial: Trial, old: Result, new: Result, goal: Place | None) -> Iterator[Violation]:
    """One use of a macro may hold several errors, so those of a place are told apart and counted."""
    before = _grouped([*_violations(old), *_generic_errors(old)], trial.before)
    firm = _violations(new)
    for (place, callee), found in _grouped([*firm, *_generic_errors(new)], trial.after).items():
        if place == goal:
            yield from (violation for violation in found.values() if violation in firm)
        elif len(found) > len(before.get((place, callee), ())):
            yield from found.values()


def _grouped(
    violations: Iterable[Violation], place_of: Callable[[Span], Place]
) -> dict[tuple[Place, str], dict[object, Violation]]:
    """By place and callee. The instances of one expression count once."""
    groups: dict[tuple[Place, str], dict[object, Violation]] = {}
    for violation in violations:
        key = place_of(violation.place.site()), violation.callee.name if violation.callee else ""
        groups.setdefault(key, {}).setdefault(violation.place.key, violation)
    return groups


def _doubts(result: Result) -> list[Doubt]:
    return [*result.doubts, *(outcome for outcome in result.generic_outcomes if isinstance(outcome, Doubt))]


def _passes_only_constants(doubt: Doubt, result: Result) -> bool:
    """In a template that nothing instantiates, a call that names no run-time value is all one can ask for."""
    if doubt not in result.generic_outcomes:
        return False
    fulls = (full for region in result.regions for full in region.expressions)
    full = next((one for one in fulls if one.expression.at.contains(doubt.at)), None)
    if full is None or any(isinstance(inner, bound.This) for inner in full.expression.walk()):
        return False
    names = {"this"}
    entity: Entity | None = full.context.function
    while entity:
        if isinstance(entity, Function) and entity.definition:
            names.update(_run_time_names(entity.definition.syntax))
        entity = entity.parent
    return names.isdisjoint(doubt.at.words())


def _run_time_names(function: tree.FunctionDecl) -> Iterator[str]:
    for node in function.walk():
        if isinstance(node, (tree.Parameter, tree.Capture)):
            yield node.name
        elif isinstance(node, tree.VariableDecl) and "constexpr" not in node.specifiers:
            yield from (node.text, *node.bindings)


def _violations(result: Result) -> list[Violation]:
    """Also those that the target's compiler overlooks: a fix must not add them."""
    return [outcome for outcome in result.outcomes if isinstance(outcome, Violation)]


def _generic_errors(result: Result) -> list[Violation]:
    """Those of templates that are not instantiated here, as their users may be elsewhere."""
    return [outcome for outcome in result.generic_outcomes if isinstance(outcome, Violation)]


def _is_generic(region: Region) -> bool:
    """In a template as it is written, all that depends on its parameters is unknown."""
    return region.owner is not None and region.owner.is_generic


def _expressions(result: Result) -> Iterator[bound.Expr]:
    fulls = (full for region in result.regions if not _is_generic(region) for full in region.expressions)
    return (inner for full in fulls if not full.expression.at.is_model for inner in full.expression.walk())


def _new_unknowns(trial: Trial, old: Result, new: Result) -> list[Doubt]:
    """New text that is not understood may be ill-formed in ways that no violation shows."""
    unknown = [
        inner
        for inner in _expressions(new)
        if isinstance(inner, bound.Opaque)
        and inner.at.buffer.file.path in trial.edits
        and (trial.is_new(inner.at.site()) or (inner.name and trial.holds_edit(inner.at.site())))
    ]
    known = (
        {inner.reason for inner in _expressions(old) if isinstance(inner, bound.Opaque)} if unknown else ()
    )
    return [Doubt(inner.at, inner.reason) for inner in unknown if inner.reason not in known]


def _calls(result: Result) -> Iterator[tuple[Span, str, Span]]:
    for call in _expressions(result):
        if isinstance(call, bound.Call) and call.function.at and not call.function.is_model:
            yield call.at.site(), call.function.name, call.function.at.site()


def _rebound(trial: Trial, old: Result, new: Result) -> str | None:
    callees: dict[tuple[Place, str], set[Place]] = {}
    for call, name, callee in _calls(old):
        callees.setdefault((trial.before(call), name), set()).add(trial.before(callee))
    for call, name, callee in _calls(new):
        earlier = None if trial.is_new(call) else callees.get((trial.after(call), name))
        is_moved = any(
            one.start == trial.after(callee)[1] and name in one.text
            for one in trial.edits.get(callee.path, ())
        )
        if earlier and trial.after(callee) not in earlier and not is_moved:
            return f"the call of `{name}` on line {call.line} would resolve to another overload"
    return None
