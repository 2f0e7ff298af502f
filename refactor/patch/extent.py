"""How much must be analysed again after some edits."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from refactor import limits
from refactor.engine.analysis import Task
from refactor.patch.trial import Place, Trial
from refactor.semantics import functions
from refactor.semantics.entities import Entity, Function
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span

_HEAVY_REGIONS = 5_000
"""A unit with more takes seconds, so lighter ones get the first chance to reject an edit."""


class Holder(NamedTuple):
    """A function whose body no other code sees into: it is not constexpr, and its result is not deduced."""

    name: str
    body: Span
    is_templated: bool

    @property
    def place(self) -> Place:
        return self.body.path, self.body.start

    def holds(self, edit: Edit) -> bool:
        return edit.path == self.body.path and self.body.start < edit.start and edit.end < self.body.end


def holder_of(violation: Violation) -> Holder | None:
    """The outermost function around a violation, if it is such a one."""
    outermost = None
    entity: Entity | None = violation.function
    while entity:
        outermost, entity = entity if isinstance(entity, Function) else outermost, entity.parent
    body = outermost.definition.syntax.body if outermost and outermost.definition else None
    if not outermost or not body or body.at.is_in_macro or outermost.is_model:
        return None
    if functions.is_constexpr(outermost) or functions.has_deduced_result(outermost):
        return None
    is_templated = outermost.is_instantiated or outermost.is_generic or outermost.is_specialized
    return Holder(outermost.name, body.at.site(), is_templated)


def of(
    trial: Trial, home: Task, holder: Holder | None, suspects: Sequence[Task]
) -> tuple[list[Task], Place | None]:
    """The units, in order, and a place in the only declaration that can have changed, if there is one."""
    tasks = list(dict.fromkeys([home, *trial.base.tasks_reading(trial.edits.keys())]))
    beyond = [edit for edit in trial.all_edits if not (holder and holder.holds(edit))]
    if holder and not beyond and not holder.is_templated:
        return [task for task in tasks if task is home or holder.body.path in task.roots], holder.place
    if holder and len(tasks) > limits.FIX_UNITS and all(map(_is_include, beyond)):
        return _witnesses(trial, tasks, holder), None
    if len(tasks) > 1 and len(trial.base.result(home).regions) > _HEAVY_REGIONS:
        tasks = [*tasks[1:], home]
    return list(dict.fromkeys([*(task for task in suspects if task in tasks), *tasks])), None


def _is_include(edit: Edit) -> bool:
    return edit.text.lstrip().startswith("#include")


def _witnesses(trial: Trial, tasks: list[Task], holder: Holder) -> list[Task]:
    """Of a header's many includers, a few that name the function and those that judge it stand for all."""
    home, *others = tasks
    judges = [task for task in others if not task.roots.isdisjoint(trial.edits)]
    sizes = {
        task: len(text) for task in others if holder.name in (text := trial.base.text_of(task.spec.path))
    }
    users = sorted(sizes, key=sizes.__getitem__)
    return list(dict.fromkeys([home, *judges, *users]))[: limits.FIX_UNITS // 4]
