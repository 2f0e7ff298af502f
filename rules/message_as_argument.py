"""Passes a message that was used as the pattern as the argument of `"{}"`.

A string that no arguments follow is text to show. As a pattern it would throw on the first brace in it. Where
the message is the result of `format`, that call's pattern and arguments take its place.

```cpp
#include <format>
#include <print>
void report(const std::string& message, int code) {
  std::println(message);
  std::println(std::format("code {}", code));
}
```

becomes

```cpp
#include <format>
#include <print>
void report(const std::string& message, int code) {
  std::println("{}", message);
  std::println("code {}", code);
}
```
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound
from refactor.semantics.entities import Class
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span

from .support import format_calls, layout, macro_text, pattern_pieces, pattern_values
from .support.format_calls import FormatCall

RANK = 29


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    if not call or not call.is_run_time or not pattern_values.is_message(call):
        return
    is_direct = call.can_add_arguments and not call.is_in_definition
    span = call.span(call.argument) if is_direct else _in_macro(call, context)
    if not span:
        return
    if reason := pattern_values.wrong_literal(call, context):
        yield Refusal(reason, RANK)
    elif is_direct and (edits := _flattened(span, call)):
        yield Candidate("format once, not twice", edits, rank=16, then=call.then)
    else:
        edit = Edit.before(span, f"{call.literal('{}')}, ")
        yield Candidate("pass the message as an argument", [edit], RANK, then=call.then)


def _in_macro(call: FormatCall, context: Context) -> Span | None:
    """The message in a macro's definition, if no use of the macro has a pattern in its place."""
    span = macro_text.in_definition(call.argument.at)
    macro = macro_text.defining(span, call.violation.unit) if span else None
    if not macro or macro.is_variadic:
        return None
    tokens = (token.text for use in macro_text.uses(macro, context) for item in use for token in item)
    return None if any("{{" in text or "}}" in text for text in tokens) else span


def _flattened(span: Span, call: FormatCall) -> list[Edit]:
    inner = pattern_pieces.inner_format(call.pattern, call)
    meaning, outer = call.meaning(call.pattern), call.library_type
    if (
        not inner
        or not isinstance(meaning, bound.Call)
        or not outer
        or call.has_locale
        or call.is_in_definition
    ):
        return []
    checked = meaning.operands[0].type
    first, last = call.span(inner.arguments.items[0]), call.span(inner.arguments.items[-1])
    if not first or not last or not isinstance(checked, Class) or checked.template is not outer.template:
        return []
    # A wrapper may copy its arguments or keep them for later.
    if not call.callee.is_model:
        return []
    around = [Span(span.file, span.start, first.start), Span(span.file, last.end, span.end)]
    is_clean = not any(layout.has_comment(part) or layout.has_directive(part) for part in around)
    return [Edit.replace(part, "") for part in around] if is_clean else []


RULE = Rule("message-as-argument", __doc__, propose)
