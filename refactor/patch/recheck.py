"""Compares the analysis after some edits with that before them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from refactor.engine.analysis import Result, Task
from refactor.patch import extent
from refactor.patch.trial import Place, Trial
from refactor.semantics import bound, immediacy
from refactor.semantics.entities import Entity, Function, is_generic
from refactor.semantics.violations import Doubt, Violation
from refactor.source.file import Span
from refactor.syntax import tree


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
    effort: int = 0
    """The bodies and initializers that were checked. Unlike a time, it is the same in every run."""


def recheck(
    trial: Trial,
    target: Span | None,
    home: Task,
    *,
    stops_at_error: bool = False,
    holder: extent.Holder | None = None,
    suspects: Sequence[Task] = (),
) -> Verdict:
    """`target` is the place, in the base, of the violation to mend, and `home` a unit that has it.

    `holder` is the function around that place. `suspects` are the units to begin with.
    """
    verdict = Verdict()
    goal = trial.before(target) if target else None
    tasks, focus = extent.of(trial, home, holder, suspects)
    for task in tasks:
        if stops_at_error and verdict.errors:
            break
        old = trial.base.result(task, focus=focus)
        new = trial.analysis.result(task, focus=focus and trial.moved(focus))
        verdict.effort += len(new.regions)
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
        verdict.doubts += _newly_unsettled(trial, old, new, goal)
        verdict.doubts += _newly_overlooked(trial, old, new)
        verdict.rebound = verdict.rebound or _rebound(trial, old, new)
    return verdict


def _new_errors(trial: Trial, old: Result, new: Result, goal: Place | None) -> Iterator[Violation]:
    """One use of a macro may hold several errors, so those of a place are told apart and counted."""
    before = _grouped([*_violations(old), *_generic_errors(old)], trial.before)
    firm = _violations(new)
    for (place, callee), found in _grouped([*firm, *_generic_errors(new)], trial.after).items():
        if place == goal:
            # In a template that nothing instantiates, another cause would only make the error a warning.
            was_as_written = any(
                one.is_error and is_generic(one.function) for one in before.get((place, callee), {}).values()
            )
            yield from (violation for violation in found.values() if was_as_written or violation in firm)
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


def _newly_unsettled(trial: Trial, old: Result, new: Result, goal: Place | None) -> list[Doubt]:
    """An evaluation that stops at another error gets no finding, but that is no proof."""
    if old.unit is None or new.unit is None:
        return []
    known = {trial.before(at.site()) for at in immediacy.unsettled(old.unit)} - {goal}
    places = immediacy.unsettled(new.unit).items()
    return [Doubt(at, reason) for at, reason in places if trial.after(at.site()) not in known]


def _newly_overlooked(trial: Trial, old: Result, new: Result) -> list[Doubt]:
    """An error that becomes a warning is not mended: the compiler may still reject it."""
    errors = {(trial.before(one.place.site()), one.kind) for one in _violations(old) if one.is_error}
    return [
        Doubt(one.place, "the standard still forbids it")
        for one in _violations(new)
        if one.is_overlooked and (trial.after(one.place.site()), one.kind) in errors
    ]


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


def _expressions(result: Result) -> Iterator[bound.Expr]:
    fulls = (full for region in result.regions if not is_generic(region.owner) for full in region.expressions)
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


def _calls(result: Result) -> list[tuple[Span, str, Span]]:
    """The base is compared with many states, so its list is kept."""
    if _calls not in result.memo:
        distinct = {
            (call.at, call.function.at): call.function.name
            for call in _expressions(result)
            if isinstance(call, bound.Call) and call.function.at and not call.function.is_model
        }
        result.memo[_calls] = [(at.site(), name, callee.site()) for (at, callee), name in distinct.items()]
    known: list[tuple[Span, str, Span]] = result.memo[_calls]
    return known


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
