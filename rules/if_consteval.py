"""Puts a consteval call under `if consteval`, so that the function around it still works at run time.

A test of `std::is_constant_evaluated()` does not make the call legal, and `if consteval` does:

```cpp
#include <type_traits>
consteval int count_by_loop(unsigned bits) { return bits ? 1 + count_by_loop(bits & (bits - 1)) : 0; }
int count_by_hardware(unsigned bits);
constexpr int count(unsigned bits) {
    if (std::is_constant_evaluated())
        return count_by_loop(bits);
    return count_by_hardware(bits);
}
```

becomes

```cpp
#include <type_traits>
consteval int count_by_loop(unsigned bits) { return bits ? 1 + count_by_loop(bits & (bits - 1)) : 0; }
int count_by_hardware(unsigned bits);
constexpr int count(unsigned bits) {
    if consteval {
        return count_by_loop(bits);
    }
    return count_by_hardware(bits);
}
```

The guard may be negated, an early return, part of an `else if` chain, an operand of `&&`, `||` or `?:`, or
hidden behind a macro, a wrapper or a `bool` variable. It may be in a template or lambda whose caller shows
the error.

A call without a guard needs something to do at run time:

| The `else` | Is |
|---|---|
| calls the twin that `--twin NAME=TWIN` or the settings name | safe |
| is unreachable, in a lambda that only constant evaluation reaches | safe |
| calls a twin that is guessed by its name, such as `NAME_runtime` | unsafe |
| aborts | unsafe |

Where the function is not constexpr, the twin simply takes the call's place. `if consteval` is only written
where every target has it, which takes C++23.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context, title
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound, functions
from refactor.semantics.entities import Function
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.types import VOID, bare
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from .support import branches, causes, guarded, layout, places, reach, twins

_GUARD, _LAMBDA, _NAMED_TWIN, _GUESSED_TWIN, _ABORT = 10, 35, 40, 50, 70
_RUN_TIME = (Cause.READ, Cause.REFERENCE, Cause.THIS, Cause.CALL, Cause.ADDRESS)
_AGAIN = ("if-consteval",)


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    if violation.kind not in (Kind.CALL, Kind.NAME, Kind.CONSTEVAL_ONLY):
        return
    if violation.failure and violation.failure.cause is Cause.REJECTED:
        return
    for site in causes.of(violation):
        function = site.function
        if function and function.definition and function.definition.syntax.at.contains(site.at):
            yield from () if function.is_model else _in_function(site, function, context)
    callee = violation.callee
    if callee and callee.is_lambda and violation.instantiations and not _lacking(callee, context):
        yield from _whole_lambda(callee, context)


def _lacking(function: Function, context: Context) -> str | None:
    """The target that cannot take `if consteval` there."""
    for dialect in context.dialects:
        if dialect.std < 23:
            return f"`if consteval` needs C++23, and this is C++{dialect.std}"
        if not dialect.if_consteval or (function.is_instantiated and not dialect.if_consteval_in_templates):
            return f"{dialect.target} has no working `if consteval`{' in templates' * dialect.if_consteval}"
    return None


def _in_function(site: Violation, function: Function, context: Context) -> Iterator[Candidate | Refusal]:
    lack = _lacking(function, context)
    rewrites = list(guarded.Rewriter(function, context.dialects).around(site.at))
    if rewrites and lack:
        yield Refusal(f"the guard does not make the call legal: {lack}", _GUARD)
    elif edits := next(filter(None, rewrites), None):
        yield Candidate(
            f"turn the guard in {title(function)} into `if consteval`", edits, _GUARD, then=_AGAIN
        )
    elif rewrites:
        yield Refusal(
            "a macro, a directive or a comment in the guard keeps it from becoming `if consteval`", _GUARD
        )
    if rewrites:
        return
    if not lack:
        yield from _whole_lambda(function, context)
    if site.kind is Kind.CALL and site.callee and site.failure and site.failure.cause in _RUN_TIME:
        is_branching = functions.is_constexpr(function) and not lack
        yield from _with_twin(site, site.callee, function, context, is_branching=is_branching)
        yield from _aborting(site, function) if is_branching and not function.is_lambda else ()


def _whole_lambda(function: Function, context: Context) -> Iterator[Candidate]:
    """All its body goes under `if consteval`, which unlike the specifier lets an algorithm call it."""
    syntax = function.syntax
    items = list(syntax.body.children()) if syntax.body and reach.is_compile_time_only(function) else []
    span = places.written(items[0].at.to(items[-1].at)) if items else None
    if not span or layout.has_directive(span) or isinstance(items[0], tree.IfConsteval):
        return
    has_result = bare(functions.result_type(function)) is not VOID
    late, edits = branches.unreachable(span, context.dialects) if has_result else (None, [])
    if "consteval" in syntax.specifiers and (word := places.written(syntax.specifiers["consteval"])):
        edits.append(layout.removal(word))
    whole = layout.with_trailing_comment(span)
    edits.append(Edit.replace(whole, branches.statement(whole.text, late, span)))
    message = "put the body of the lambda under `if consteval`"
    yield Candidate(message, edits, _LAMBDA, then=_AGAIN, remark="only constant evaluation reaches it")


def _with_twin(
    site: Violation, callee: Function, function: Function, context: Context, *, is_branching: bool
) -> Iterator[Candidate | Refusal]:
    twin = twins.of(callee, site.at, context.options.twins) if callee.name.isidentifier() else None
    if not twin and (wanted := twins.name_for(callee, context.options.twins)):
        yield Refusal(f"no twin `{wanted}` that takes these arguments is declared above the call", _GUARD)
    if not twin or callee.is_constructor or twin.function is function or twin.function is function.template:
        return
    path = places.within_function(places.path_to(site.at))
    while path and not (isinstance(path[-1], tree.Call) and path[-1].at.key == site.at.key):
        path = path[:-1]
    holders = branches.innermost_statement(path)
    whole = places.written((holders or path)[-1].at) if path else None
    changes = whole and _renamings((holders or path)[-1].at, site, twin, function)
    if not whole or not changes or not all(whole.contains(span) for span, _ in changes):
        return
    name, late = f"`{twin.function.name}`", branches.with_replaced(whole, changes)
    if is_branching:
        is_alike = isinstance(twin.function, Function) and functions.result_type(
            twin.function
        ) == functions.result_type(callee)
        value = (
            late
            if is_alike and not function.is_instantiated
            else f"static_cast<decltype({whole.text})>({late})"
        )
        is_value = site.expression is not None and site.expression.category == bound.PRVALUE
        inline = [Edit.replace(whole, branches.expression(whole.text, value))] if is_value else []
        edits = (branches.replacement(holders, whole.text, late) or []) if holders else inline
        message = f"call {title(callee)} under `if consteval`, and {name} at run time"
    elif functions.is_constexpr(function) and "constexpr" not in twin.function.syntax.specifiers:
        return
    else:
        edits, message = [Edit.replace(*change) for change in changes], f"call {name} instead"
    risk = f"only its name says that {name} does the same as {title(callee)}" if twin.is_guessed else None
    yield Candidate(message, edits, _GUESSED_TWIN if risk else _NAMED_TWIN, risk, _AGAIN)


def _renamings(
    within: Range, site: Violation, twin: twins.Twin, function: Function
) -> list[tuple[Span, str]]:
    """The twin's name for the callee's, in each call that is not constant."""
    assert site.full
    callee = site.callee
    assert callee
    changes = []
    for call in site.full.expression.walk():
        if not isinstance(call, bound.Call) or call.function is not callee or not within.contains(call.at):
            continue
        if all(isinstance(argument, bound.Literal) for argument in call.operands):
            continue
        calls = (node for node in places.path_to(call.at) if isinstance(node, tree.Call))
        syntax = next((node for node in calls if node.at.key == call.at.key), None)
        if syntax is None:
            return []
        name = syntax.callee.name if isinstance(syntax.callee, tree.Member) else syntax.callee
        if not isinstance(name, tree.Name):
            return []
        end = name.last.at.start + len(callee.name)
        if twin.function.parent is callee.parent and (name.is_qualified or name is not syntax.callee):
            span, text = places.written(name.at.part(name.last.at.start, end)), twin.function.name
        else:
            span = places.written(name.at.part(name.at.start, end))
            text = places.spell(twin.function, call.at, places.scope_of(function)) or ""
        if not span or not text:
            return []
        changes.append((span, text))
    return changes


def _aborting(site: Violation, function: Function) -> Iterator[Candidate]:
    holders = branches.innermost_statement(places.within_function(places.path_to(site.at)))
    span = places.written(holders[-1].at) if holders else None
    if span and (edits := branches.replacement(holders, span.text, "std::abort();")):
        risk = f"{title(function)} would abort if it gets there at run time"
        message = "put the call under `if consteval`, and abort at run time"
        yield Candidate(message, [*layout.include("cstdlib", span), *edits], _ABORT, risk, _AGAIN)


RULE = Rule("if-consteval", __doc__, propose)
