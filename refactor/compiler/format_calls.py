"""Finds the format string behind a compiler's error, and binds its call where the analysis could not."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from refactor.compiler.wording import Reading
from refactor.semantics import bound, calls, lookup
from refactor.semantics.entities import Callee, Namespace, functions_among
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Demand, FullExpression, Unit
from refactor.semantics.types import CHAR, Pointer, bare, qualified
from refactor.semantics.violations import Kind
from refactor.source.file import Span

Nearby = tuple[FullExpression, bound.Expr, int]
"""An expression, the full-expression that holds it, and how far it is from the compiler's place."""
_CHECKED = "basic_format_string"


def is_conversion(expression: bound.Expr) -> bool:
    return isinstance(expression, bound.Call) and expression.function.name == _CHECKED


def conversion_at(
    span: Span, around: Sequence[Nearby], reading: Reading, unit: Unit
) -> tuple[FullExpression, bound.Expr] | None:
    """Clang points at the pattern. GCC points at the call, and often says no more than what it reads."""
    if not reading.format_library and (reading.callee or reading.kind is not Kind.CONSTANT):
        return None

    def unlikelihood(item: tuple[Nearby, bound.Expr]) -> tuple[object, ...]:
        (_, call, distance), argument = item
        is_pointed_at = argument.at.site().start == span.start
        is_blamed = reading.culprit in argument.at.words()
        return not is_pointed_at, distance, not _is_checked(argument), not is_blamed, -call.at.start

    choices = [
        ((full, call, distance), argument)
        for full, call, distance in around
        if full.demand is not Demand.CONSTANT and (reading.format_library or _may_format(call, unit))
        for argument in _arguments(call)
        if isinstance(call, bound.Opaque) or _is_checked(argument)
    ]
    if not choices:
        return None
    (full, call, _), pattern = min(choices, key=unlikelihood)
    if known := next((part for part in (pattern, *pattern.operands) if is_conversion(part)), None):
        return full, known
    return _stand_in(call, pattern, reading.format_library, full, unit)


def _is_checked(argument: bound.Expr) -> bool:
    return getattr(bare(argument.type), "name", "") == _CHECKED


def _may_format(call: bound.Expr, unit: Unit) -> bool:
    """Whether it is a macro, a method as of a logger, or named like a library's function that formats."""
    if not isinstance(call, bound.Opaque):
        return True
    is_own = any(function.name == call.name for _, function in unit.declarations)
    is_method = len(_arguments(call)) < len(call.operands)
    return not is_own and (is_method or call.name.isupper() or call.name in unit.interest.immediate)


def _arguments(call: bound.Expr) -> Sequence[bound.Expr]:
    if isinstance(call, bound.Call):
        return call.arguments
    if not isinstance(call, bound.Opaque) or not call.at.text.endswith(")"):
        return []
    text, start = call.at.buffer.text, call.at.start
    opened = (
        index
        for index, operand in enumerate(call.operands)
        if call.at.contains(operand.at) and re.search(r"[\w>)]\s*\(\s*$", text[start : operand.at.start])
    )
    return call.operands[next(opened, len(call.operands)) :]


def _format_of(library: str, unit: Unit) -> list[Callee]:
    home = next((m for m in lookup.in_namespace(unit.root, library) if isinstance(m, Namespace)), None)
    return functions_among(lookup.in_namespace(home, "format")) if home else []


def _stand_in(
    call: bound.Expr, pattern: bound.Expr, library: str, full: FullExpression, unit: Unit
) -> tuple[FullExpression, bound.Expr] | None:
    """A call of the library's `format` with the same pattern and arguments, and the pattern's conversion."""
    arguments = _arguments(call)
    rest = arguments[arguments.index(pattern) + 1 :]
    if pattern.is_unknown or _is_checked(pattern):
        # It converts to a view of characters, or the compiler would have had another error.
        pattern = replace(pattern, type=Pointer(qualified(CHAR, True, False)), category=bound.PRVALUE)
    try:
        library = library or ("std" if call.at.text.startswith("std::") else "fmt")
        scope = unit.root.scope.within(full.context)
        made = calls.free_call("format", _format_of(library, unit), [pattern, *rest], call.at, scope)
    except Undecided:
        return None
    conversion = next(filter(is_conversion, made.walk()), None)
    return (FullExpression(made, full.context, full.demand), conversion) if conversion else None
