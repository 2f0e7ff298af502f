"""Makes a violation, which the rules can work on, out of a compiler's error and the code at its place."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from refactor.compiler import format_calls
from refactor.compiler.testimony import Spot, Testimony
from refactor.compiler.wording import Reading
from refactor.engine import collect
from refactor.engine.analysis import Analysis, Result, Task
from refactor.findings import ERROR, Finding, Location, Note
from refactor.semantics import bound, functions, statements, templates
from refactor.semantics.entities import Closure, Entity, Function, Template
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Demand, Region, Unit
from refactor.semantics.violations import Doubt, Kind, Violation
from refactor.source.file import SourceFile, Span

_UNITS_TRIED = 3
_NOTES = 8
_WORD = re.compile(r"[^\W\d]\w*")


@dataclass(frozen=True)
class Case:
    finding: Finding
    violation: Violation | None = None
    """None where the code could not be read."""
    task: Task | None = None
    is_foreseen: bool = False
    """Whether the analysis has an error or a doubt there, so that its silence after a fix means something."""
    is_own: bool = False
    """Whether the violation is the analysis's."""


def span_of(spot: Spot, file: SourceFile) -> Span:
    """The word at a place. Compilers count columns in bytes, or as the line is displayed."""
    line = min(max(spot.line, 1), len(file.line_starts))
    text, start = file.line_text(line), file.line_starts[line - 1]
    column = len(text.encode("utf-8", "replace")[: max(spot.column - 1, 0)].decode("utf-8", "ignore"))
    if not spot.column or column >= len(text):
        return Span(file, start + len(text) - len(text.lstrip()), start + len(text.rstrip() or text))
    word = _WORD.match(text, column)
    return Span(file, start + column, start + (word.end() if word else column + 1))


def case_of(testimony: Testimony, analysis: Analysis) -> Case:
    assert testimony.reading
    span = span_of(testimony.spot, analysis.workspace.read(testimony.spot.path))
    finding = _finding(testimony, testimony.reading.kind, span, analysis)
    tasks = analysis.tasks_reading({span.path})
    tasks.sort(key=lambda task: (task.spec.path != testimony.unit, span.path not in task.roots))
    judge = [task for task in tasks if span.path in task.roots][:1]
    tasks = list(dict.fromkeys([*tasks[:_UNITS_TRIED], *judge]))
    for task in tasks:
        if own := _own_error(analysis.result(task), span, testimony):
            return Case(collect.finding_of(own), own, task, is_foreseen=True, is_own=True)
    # Code in which the analysis saw nothing of interest is bound only once its names are watched.
    for watched in (frozenset(), frozenset(_WORD.findall(span.file.line_text(span.line)))):
        for task in tasks:
            result = analysis.result(task, watched)
            if violation := _violation(result, span, testimony):
                site = violation.place.site()
                doubts = (o for o in (*result.outcomes, *result.generic_outcomes) if isinstance(o, Doubt))
                is_foreseen = not watched and any(doubt.at.site() == site for doubt in doubts)
                return Case(_finding(testimony, violation.kind, site, analysis), violation, task, is_foreseen)
    return Case(replace(finding, no_fix_reason="the code there could not be read"))


def _finding(testimony: Testimony, kind: Kind, span: Span, analysis: Analysis) -> Finding:
    notes = [
        Note(Location.of(span_of(spot, analysis.workspace.read(spot.path))), text)
        for spot, text in testimony.trail[:_NOTES]
    ]
    return Finding(kind.value, ERROR, Location.of(span), testimony.message, tuple(notes))


def _distance(site: Span, span: Span) -> int | None:
    """None if the site is not on that line."""
    if site.path != span.path or not site.line <= span.line <= site.file.line_of(site.end):
        return None
    return max(site.start - span.start, span.start - site.end, 0)


def _own_error(result: Result, span: Span, testimony: Testimony) -> Violation | None:
    """GCC may point at the parenthesis of a call whose argument, lines below, is at fault."""
    found = []
    for violation in result.errors:
        distance = _distance(violation.place.site(), span)
        whole = violation.full and _distance(violation.full.expression.at.site(), span)
        if distance == 0 or whole == 0 or (distance and (not violation.full or not testimony.spot.column)):
            found.append((span.end if distance is None else distance, violation))
    return min(found, key=lambda pair: pair[0])[1] if found else None


def _name_of(expression: bound.Expr) -> str:
    if isinstance(expression, (bound.Call, bound.FunctionRef)):
        return expression.function.name
    if isinstance(expression, bound.Overloads):
        return expression.functions[0].name
    return expression.name if isinstance(expression, bound.Opaque) else ""


def _unvisited(unit: Unit, span: Span) -> Iterator[Region]:
    """The code around a place as it is written, for when the analysis knows other instances only."""
    pending = [f for node, f in unit.declarations if node.body and node.at.site().contains(span)]
    while pending:
        with suppress(Undecided):
            region = statements.body(pending.pop()).region
            yield region
            for closure in (entity for entity, _ in region.entities if isinstance(entity, Closure)):
                call = closure.call_operator
                if isinstance(call, Template):
                    call = functions.instance(call, templates.unknown_arguments(call.declarations[0]))
                pending.append(call)


def _around(regions: Iterable[Region], span: Span) -> Iterator[format_calls.Nearby]:
    for full in (full for region in regions for full in region.expressions):
        if _distance(full.expression.at.site(), span) is not None:
            for expression in full.expression.walk():
                if (distance := _distance(expression.at.site(), span)) is not None:
                    yield full, expression, distance


def _violation(result: Result, span: Span, testimony: Testimony) -> Violation | None:
    reading, unit = testimony.reading, result.unit
    if not reading or not unit or reading.kind is Kind.DECLARATION:
        return None

    named, is_about_constant = reading.callee, reading.kind is Kind.CONSTANT

    def unlikelihood(item: format_calls.Nearby) -> tuple[object, ...]:
        full, expression, distance = item
        name = _name_of(expression)
        is_named = bool(name) and name == named
        is_immediate = name in unit.interest.immediate
        is_demanded = expression is full.expression and not distance and full.demand is Demand.CONSTANT
        is_apt = is_named or is_immediate or (is_demanded and is_about_constant)
        length = len(expression.at.text)
        return not is_named, not is_apt, distance, not name, full.context.is_immediate, length

    around = list(_around(result.regions, span))
    if all(distance for _, _, distance in around):
        around += _around(_unvisited(unit, span), span)
    if not around:
        return None
    full, expression, _ = min(around, key=unlikelihood)
    full, expression = format_calls.conversion_at(span, around, reading, unit) or (full, expression)
    kind = reading.kind
    if kind is Kind.CONSTANT and full.demand is Demand.CONSTANT:
        expression = full.expression
    elif kind is Kind.CONSTANT:
        kind = Kind.CALL
    if format_calls.is_conversion(expression):
        reading = replace(reading, callee="")
    callee = None if kind is Kind.CONSTANT else _callee(expression, reading, result)
    failure = None if kind is Kind.NAME else _failure(expression, reading, result)
    return Violation(kind, expression.at, unit, expression, full, callee, failure, testimony.message)


def _function_named(name: str, result: Result) -> Function | None:
    """The project's one function of that name."""
    declared = result.unit.declarations if result.unit else []
    found = {function.syntax: function for _, function in declared if function.name == name}
    return found.popitem()[1] if len(found) == 1 else None


def _callee(expression: bound.Expr, reading: Reading, result: Result) -> Function | None:
    name = _name_of(expression)
    if reading.callee not in ("", name):
        return None
    if isinstance(expression, (bound.Call, bound.FunctionRef)):
        return expression.function
    return _function_named(name, result)


def _failure(expression: bound.Expr, reading: Reading, result: Result) -> NotConstant:
    entity: Entity | None = None
    at, cause = expression.at, reading.cause
    for part in expression.walk():
        if isinstance(part, bound.VariableRef) and part.variable.name == reading.culprit:
            entity, at = part.variable, part.at
        elif isinstance(part, bound.Call) and part.function.name == reading.culprit:
            entity, at = part.function, part.at
        if entity:
            break
    if not entity and cause in (Cause.CALL, Cause.UNDEFINED):
        entity = _function_named(reading.culprit, result)
    if reading.format_library and cause is Cause.CALL and reading.culprit in _REPORTS_BAD_FORMAT:
        cause = Cause.REJECTED
    return NotConstant(cause, reading.explanation, at, entity)


_REPORTS_BAD_FORMAT = ("on_error", "report_error", "throw_format_error", "__throw_format_error")
