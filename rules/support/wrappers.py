"""Whether the callers of a wrapper allow it a checked parameter."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from refactor.patch.context import Context, Mentions, identities, place_name
from refactor.semantics import bound
from refactor.semantics.entities import Entity, Function, Storage
from refactor.semantics.types import bare
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from . import format_calls, places
from .format_calls import FormatCall

_MOST_RUN_TIME_CALLERS = 12
"""Beyond that many, the wrapper is for run-time patterns, and one mark in it is the better patch."""


@dataclass(frozen=True, slots=True)
class Callers:
    obstacle: str | None = None
    doubt: str | None = None


def callers(function: Function, index: int, call: FormatCall, context: Context) -> Callers:
    """`index` is that of the pattern among the wrapper's parameters."""
    if not function.is_instantiated and (span := context.redeclaration(function)):
        return Callers(f"{place_name(span)} calls it through a declaration of its own")
    mentions = context.mentions(function)
    if obstacle := next(_other_uses(function, mentions, context), None):
        return Callers(obstacle)
    given = {one.at.key: (one, one.arguments[index]) for one in _calls(function, mentions, index)}
    kinds = [_kind(argument) for _, argument in given.values()]
    is_variadic = function.syntax.type.parameters[-1].is_pack
    if set(kinds) <= {"run time"} and (kinds or not is_variadic):
        return Callers("no caller has a constant pattern")
    if kinds.count("run time") > _MOST_RUN_TIME_CALLERS * is_variadic:
        return Callers("its callers have patterns that exist only at run time")
    if _takes_lone_messages(call) and any(_is_lone_with_braces(*pair) for pair in given.values()):
        return Callers("a message with braces would become a pattern")
    # A constructor shares its name with its class, so only code that was skipped says anything.
    unseen = [
        span for span in mentions.unexplained if not function.is_constructor or span.text != function.name
    ]
    return Callers(doubt=f"a caller at {place_name(unseen[0])} was not analysed" if unseen else None)


def may_get_message(call: FormatCall, context: Context) -> bool:
    """Whether the call is in a wrapper that a caller gives a lone string, which spdlog logs as it stands."""
    function = call.violation.function
    if not function or not _takes_lone_messages(call) or call.count is not None or len(call.rest) > 1:
        return False
    index = len(function.syntax.type.parameters) - 2
    patterns = ((one, one.arguments[index]) for one in _calls(function, context.mentions(function), index))
    return index >= 0 and any(
        pattern is one.arguments[-1] and (_kind(pattern) != "constant" or _is_lone_with_braces(one, pattern))
        for one, pattern in patterns
    )


def _other_uses(function: Function, mentions: Mentions, context: Context) -> Iterator[str]:
    if function.is_constructor:
        # `make_unique<T>("...")` and `emplace` would pass the literal on as a run-time string.
        generic = re.compile(rf"<\s*(?:const\s+)?[\w:]*\b{function.name}\s*[>,]")
        paths = {path for result in mentions.results for path in result.task.roots}
        if any(generic.search(context.analysis.workspace.read(path).text) for path in sorted(paths)):
            yield "a template may construct it from forwarded arguments"
        return
    for at, _ in mentions.uses:
        if not _is_called(at):
            yield f"{place_name(at.site())} uses it other than in a call"


def _is_called(at: Range) -> bool:
    path = places.path_to(at)
    while len(path) > 1 and isinstance(path[-1], (tree.Part, tree.Name, tree.Member, tree.Paren)):
        inner = path.pop()
        if isinstance(inner, tree.Name) and inner.last.arguments is not None:
            return False  # written template arguments would no longer line up
        if isinstance(path[-1], tree.Call):
            return path[-1].callee is inner
    return isinstance(path[-1], tree.UsingDecl)


def _calls(function: Entity, mentions: Mentions, index: int) -> Iterator[bound.Call]:
    own = identities(function)
    regions = (region for result in mentions.results for region in result.regions)
    for full in (full for region in regions for full in region.expressions):
        for inner in full.expression.walk():
            is_named = isinstance(inner, bound.Call) and inner.function.name == function.name
            if is_named and isinstance(inner, bound.Call) and len(inner.arguments) > index:
                yield from [inner] if own & identities(inner.function) else []


def _kind(argument: bound.Expr) -> str:
    """A parameter may get the checked type in turn, and a variable may become constexpr."""
    parts = list(argument.walk())
    named = [part.variable for part in parts if isinstance(part, bound.VariableRef)]
    is_computed = any(
        isinstance(part, (bound.Opaque, bound.This))
        or (isinstance(part, bound.Call) and not (part.function.is_model or part.function.says("constexpr")))
        for part in parts
    )
    if format_calls.is_library_type(bare(argument.type)) or not (named or is_computed):
        return "constant"
    if all(variable.says("constexpr") for variable in named) and not is_computed:
        return "constant"
    is_choice = any(isinstance(part, bound.Operator) and part.symbol == "?:" for part in parts)
    is_passed_on = (
        len(named) == 1 and named[0].storage is Storage.PARAMETER and _is_variadic(named[0].function)
    )
    has_fields = any(isinstance(part, bound.StringLiteral) and ord("{") in part.units for part in parts)
    return "mendable" if not is_computed and (is_passed_on or is_choice or has_fields) else "run time"


def _is_variadic(function: Function | None) -> bool:
    return function is not None and any(parameter.is_pack for parameter in function.syntax.type.parameters)


def _takes_lone_messages(call: FormatCall) -> bool:
    """spdlog logs a string that no arguments follow as it stands."""
    return call.callee.is_model and "spdlog" in call.callee.qualified_name


def _is_lone_with_braces(call: bound.Call, pattern: bound.Expr) -> bool:
    literals = (part for part in pattern.walk() if isinstance(part, bound.StringLiteral))
    return pattern is call.arguments[-1] and any({*b"{}"} & {*literal.units} for literal in literals)
