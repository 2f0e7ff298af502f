"""Finds the functions and calls on a line in every unit that reads it, and explains each."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from refactor.engine.analysis import Analysis, Result, Task
from refactor.engine.schedule import is_shared
from refactor.errors import RefactorError
from refactor.explanations import Effect, Explanation, Party, Step, Use, Verdict
from refactor.findings import Location
from refactor.project.options import Options
from refactor.project.project import Project
from refactor.project.workspace import display_path
from refactor.semantics import bound, immediacy, messages, promotion, reasons
from refactor.semantics.entities import Function, is_generic
from refactor.semantics.reasons import Reason
from refactor.semantics.scope import FullExpression
from refactor.semantics.violations import Violation
from refactor.syntax import lexer
from refactor.syntax.buffer import Range

MOST_USES = 200
_MOST_UNITS_UNFILTERED = 20
_COMMON_WORDS = frozenset(
    ["auto", "bool", "char", "const", "else", "for", "if", "int", "return", "std", "void"]
)


@dataclass(frozen=True)
class Position:
    path: str
    line: int
    column: int | None = None

    def holds(self, at: Range) -> bool:
        """Whether the range starts on the line or, with a column, covers it."""
        if at.is_model or at.site().path != self.path:
            return False
        place = _location(at)
        if self.column is None:
            return place.line == self.line
        return (place.line, place.column) <= (self.line, self.column) < (place.end_line, place.end_column)

    def __str__(self) -> str:
        return f"{display_path(self.path)}:{self.line}" + (f":{self.column}" if self.column else "")


@dataclass
class _Answer:
    """What is known of an explanation while the units are gone through."""

    promoted: Function | None
    is_generic: bool
    targets: dict[str, None] = field(default_factory=dict)


def _location(at: Range) -> Location:
    return Location.of(at.site())


class Explainer:
    def __init__(
        self, position: Position, paths: Sequence[str], options: Options, *, follows_uses: bool
    ) -> None:
        """`paths` hold the callers and the instantiations. Without any, the working directory does."""
        if not os.path.isfile(position.path):
            raise RefactorError(f"{position.path}: no such file")
        self._position = replace(position, path=os.path.realpath(position.path))
        self._follows_uses = follows_uses
        is_here = self._position.path.startswith(os.path.join(os.path.realpath(os.curdir), ""))
        if not paths and is_here and (follows_uses or is_shared(position.path)):
            paths = [os.curdir]
        self._analysis = Analysis(Project([position.path, *paths], replace(options, shard=None)))
        self.workspace = self._analysis.workspace

    def explanations(self) -> list[Explanation]:
        found: dict[Explanation, _Answer] = {}
        for result, reason, in_template in self._reasons():
            steps = tuple(Step(_location(at), text, clause) for at, text, clause in reasons.shown(reason))
            plain = Explanation(reason.verdict, _location(reason.at), reason.message, steps)
            found.setdefault(plain, _Answer(reason.promoted, in_template)).targets[result.task.target] = None
        if not found:
            raise RefactorError(f"{self._position}: no function is declared or called here, in compiled code")
        instantiated = {plain.location for plain, more in found.items() if not more.is_generic}
        explanations = []
        followed: set[Party] = set()
        for plain in sorted(found, key=lambda item: (item.location.start, -item.location.end, item.message)):
            more, start = found[plain], found[plain].promoted
            if more.is_generic and plain.location in instantiated:
                continue
            explanation = replace(plain, targets=tuple(more.targets))
            is_promotable = start is not None and not start.is_model and start.name != "main"
            if self._follows_uses and start and is_promotable and _party(start) not in followed:
                followed.add(_party(start))
                explanation = replace(explanation, promoted=_party(start), uses=self._reach_of(start))
            explanations.append(explanation)
        return explanations

    def _reasons(self) -> Iterator[tuple[Result, Reason, bool]]:
        position = self._position
        file = self.workspace.read(position.path)
        if position.line > len(file.line_starts):
            raise RefactorError(f"{position}: the file has only {len(file.text.splitlines())} lines")
        words = lexer.words(file.line_text(position.line))
        watched = words - _COMMON_WORDS or words
        tasks = self._analysis.tasks_reading({position.path})
        # The function around the line is instantiated wherever its name is written.
        for task in (task for task in tasks if position.path in task.roots):
            around = (full.context.function for _, full in _uses_at(position, self._result(task, watched)))
            watched |= {name for function in around if function for name in _names_leading_to(function)}
        if len(tasks) > _MOST_UNITS_UNFILTERED:
            tasks = [task for task in tasks if self._mentions(task, watched)]
        for task in tasks:
            result = self._result(task, watched)
            yield from ((result, *found) for found in _reasons_at(position, result))

    def _result(self, task: Task, watched: frozenset[str]) -> Result:
        result = self._analysis.result(task, watched)
        if result.failure:
            raise RefactorError(f"{display_path(result.failure.path)}: {result.failure.message}")
        return result

    def _mentions(self, task: Task, names: frozenset[str]) -> bool:
        return any(not names.isdisjoint(lexer.words(self.workspace.read(path).text)) for path in task.roots)

    def _reach_of(self, start: Function) -> tuple[Use, ...]:
        uses: dict[Use, None] = {}
        seen = {_identity(start)}
        pending = [(start, _party(start))]
        while pending and len(uses) < MOST_USES:
            callee, shown = pending.pop(0)
            for use, full, effect in self._uses_of(callee):
                caller = full.context.function
                # What a library does in between is drawn as one edge.
                party = shown if use.at.is_model else _party(caller) if caller else _outside(use, full)
                if not use.at.is_model:
                    through = messages.title(callee) if callee.is_model else ""
                    uses[Use(party, shown, _location(use.at), effect, through)] = None
                if caller and effect in (Effect.ESCALATES, Effect.FOLLOWS) and _identity(caller) not in seen:
                    seen.add(_identity(caller))
                    pending.append((caller, party))
        return tuple(uses)[:MOST_USES]

    def _uses_of(self, callee: Function) -> Iterator[tuple[reasons.Use, FullExpression, Effect]]:
        names, identity, unit = frozenset(_names_leading_to(callee)), _identity(callee), callee.scope.unit
        if callee.is_model:
            tasks = self._analysis.tasks_reading({unit.source.main.path})
        else:
            tasks = self._analysis.tasks_reading({callee.syntax.at.site().path})
            tasks = [task for task in tasks if self._mentions(task, names) or callee.is_lambda]
        for task in (task for task in tasks if task.target == unit.dialect.target):
            result = self._result(task, names)
            for use, full in _expressions(result):
                if not isinstance(use, reasons.Use) or use.function.name != callee.name:
                    continue
                caller = full.context.function
                is_outer = not caller or not (is_generic(caller) or _identity(caller) == identity)
                if result.unit and is_outer and _identity(use.function) == identity:
                    yield use, full, promotion.effect_on(use, full, result.unit)


def _names_leading_to(function: Function) -> Iterator[str]:
    """The words that code may write to use the function."""
    if function.name.isidentifier():
        yield function.name
    elif not function.is_lambda:
        yield function.owner.name if function.owner else "operator"
    elif isinstance(outer := function.parent and function.parent.parent, Function):
        yield from _names_leading_to(outer)


def _identity(function: Function) -> tuple[str, int, str]:
    """The same for a function in every unit."""
    span = function.syntax.at.site()
    return span.path, span.start, function.qualified_name + str(list(map(str, function.all_arguments())))


def _party(function: Function) -> Party:
    return Party(messages.title(function), _location(function.at or reasons.place_of(function)))


def _outside(use: reasons.Use, full: FullExpression) -> Party:
    name = f"`{full.variable.name}`" if full.variable else full.role or "an initializer"
    return Party(name, _location(use.at))


def _expressions(result: Result) -> Iterator[tuple[bound.Expr, FullExpression]]:
    for region in result.regions:
        for full in list(region.expressions):
            yield from ((inner, full) for inner in full.expression.walk())


def _uses_at(position: Position, result: Result) -> list[tuple[reasons.Use | bound.Opaque, FullExpression]]:
    return [
        (inner, full)
        for inner, full in _expressions(result)
        if isinstance(inner, (bound.Call, bound.FunctionRef, bound.Opaque))
        and (not isinstance(inner, bound.Opaque) or inner.name)
        and position.holds(inner.at)
    ]


def _functions_at(position: Position, result: Result) -> list[Function]:
    assert result.unit
    met = [function for _, function in result.unit.declarations]
    met += [region.owner for region in result.regions if isinstance(region.owner, Function)]
    met += [inner.function for inner, _ in _expressions(result) if isinstance(inner, reasons.Use)]

    def is_here(function: Function) -> bool:
        for syntax in (item.syntax for item in function.declarations):
            head = syntax.at.to(syntax.type.parameters_at)
            if position.holds(head) or position.holds(syntax.name.at if syntax.name else syntax.head_at):
                return True
        return False

    return [function for function in dict.fromkeys(met) if not function.is_implicit and is_here(function)]


def _is_remarkable(use: reasons.Use | bound.Opaque) -> bool:
    """A line is full of calls of operators and of the library that nobody asks about."""
    if isinstance(use, bound.Opaque):
        return use.name.isidentifier()
    function = use.function
    return immediacy.is_immediate(function) or not (function.is_model or function.is_implicit)


def _reasons_at(position: Position, result: Result) -> Iterator[tuple[Reason, bool]]:
    """Each with whether it is about a template as it is written."""
    unit = result.unit
    if unit is None:
        return
    errors = [found for found in result.outcomes + result.generic_outcomes if isinstance(found, Violation)]
    functions, uses = _functions_at(position, result), _uses_at(position, result)
    for function in functions:
        yield reasons.of_function(function, errors), is_generic(function)
    explained = set()
    for use, full in [pair for pair in uses if _is_remarkable(pair[0])] or ([] if functions else uses):
        if isinstance(use, bound.Opaque):
            reason = reasons.of_unknown_call(use)
        else:
            reason = reasons.of_use(use, full, unit, errors)
        explained.update([use.at.key] if reason.verdict is Verdict.ERROR else [])
        yield reason, is_generic(full.context.function)
    for error in result.errors:
        if position.holds(error.place) and error.at.key not in explained:
            yield reasons.of_error(error), False
