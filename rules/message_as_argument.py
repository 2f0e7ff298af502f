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
    if not call or call.rest or not call.is_run_time or not call.uses_braces or not call.can_add_arguments:
        return
    span, meaning = call.span(call.argument), call.meaning(call.pattern)
    if not span or not meaning or not format_calls.is_string(meaning.type) or _may_have_arguments(span, call):
        return
    if reason := pattern_values.wrong_literal(call, context):
        yield Refusal(reason)
    elif edits := _flattened(span, call):
        yield Candidate("format once, not twice", edits, rank=16)
    elif not pattern_values.has_escapes(call):
        edit = Edit.before(span, f"{call.literal('{}')}, ")
        yield Candidate("pass the message as an argument", [edit], RANK)


def _may_have_arguments(span: Span, call: FormatCall) -> bool:
    """Other uses of a macro may have some."""
    macro = macro_text.defining(span, call.violation.unit) if call.is_in_definition else None
    return call.is_in_definition and (macro is None or macro.is_variadic)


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
