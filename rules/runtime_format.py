"""Marks a pattern that exists only at run time, so that it is checked then.

This comes last, as it gives up the check at compile time. {fmt} and spdlog get `fmt::runtime`. The standard
library gets `std::runtime_format` where every target has it, and `std::vformat` elsewhere. A project's own
checked type gets the escape that it has. It is not offered for a literal that does not fit its arguments, and
it is unsafe where data is concatenated into the pattern, as a brace in the data would throw.

```cpp
#include <fmt/format.h>
std::string label(const std::string& setting, int volume) {
  return fmt::format(setting, volume);
}
```

becomes

```cpp
#include <fmt/format.h>
std::string label(const std::string& setting, int volume) {
  return fmt::format(fmt::runtime(setting), volume);
}
```
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from refactor.models import Variant
from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import classes, functions, lookup
from refactor.semantics.entities import Class, Entity, Function, Namespace
from refactor.semantics.types import bare, referent
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.targets import Dialect

from .support import format_calls, library_includes, macro_text, pattern_values, places, vformat, wrappers
from .support.format_calls import FormatCall

RANK = 45
_RUNTIME_FORMAT = {"gcc": range(14, 16), "clang": range(18, 23)}
"""The versions whose library has `std::runtime_format`. Later ones may know only `dynamic_format`."""


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    if not call or not (call.is_run_time or format_calls.checked_source(call)):
        return
    span, meaning = call.span(call.argument), call.meaning(call.pattern)
    if not span or not meaning or isinstance(call.argument, tree.Expansion) or _is_compiled(meaning.type):
        return
    if reason := pattern_values.wrong_literal(call, context):
        yield Refusal(reason, RANK)
        return
    for candidate in _candidates(span, call, context):
        yield replace(candidate, risk=candidate.risk or _risk(span, call, context), then=call.then)


def _is_compiled(of: object) -> bool:
    return isinstance(of, Class) and any(
        base.name == "compile_string" for base in classes.known_ancestors(of)
    )


def _risk(span: Span, call: FormatCall, context: Context) -> str | None:
    if pattern_values.is_message(call):
        return "the string is a message, and a brace in it would throw"
    if wrappers.may_get_message(call, context):
        return "spdlog would take a caller's lone message for a pattern"
    if pattern_values.may_hold_data(call):
        return "values are concatenated into the pattern, and a brace in one of them would throw"
    macro = macro_text.defining(span, call.violation.unit) if call.is_in_definition else None
    if macro and span.text in macro.parameters:
        return f"no use of `{macro.name}` would be checked at compile time any more"
    return None


def _candidates(span: Span, call: FormatCall, context: Context) -> Iterator[Candidate]:
    checked = call.library_type
    if not format_calls.is_library_type(call.checked) and (escape := _own_escape(span, call)):
        yield escape
    elif checked and not format_calls.is_std(checked):
        if candidate := _fmt_runtime(span, call, checked, context):
            yield candidate
    elif checked and _takes_runtime(call) and (name := _std_runtime(call, context)):
        yield _wrapped(span, f"std::{name}", call)
    elif checked and (edits := vformat.edits(span, call, context)):
        yield Candidate("format the run-time pattern with `std::vformat`", edits, RANK, rebinds=True)


def _wrapped(span: Span, function: str, call: FormatCall, brackets: str = "()") -> Candidate:
    access = ".get()" if _needs_get(call) else ""
    edits = [Edit.before(span, function + brackets[0]), Edit.after(span, access + brackets[1])]
    return Candidate(f"wrap the run-time pattern in `{function}`", edits, RANK)


def _needs_get(call: FormatCall) -> bool:
    checked = call.library_type
    if not checked or format_calls.checked_source(call) is not call.pattern:
        return False
    variant = Variant.of(checked.at.buffer.file.path) if checked.at else None
    return variant is None or variant.version >= 100000


def _takes_runtime(call: FormatCall) -> bool:
    """Whether the checked type is the library's, or has a constructor for the library's run-time patterns."""
    return format_calls.is_library_type(call.checked) or any(
        of.is_model and "runtime_format" in of.name for of in _run_time_sources(call.checked)
    )


def _run_time_sources(checked: Class) -> Iterator[Class]:
    """The classes that convert to the checked type without a consteval constructor."""
    for constructor in classes.constructors(checked):
        if isinstance(constructor, Function) and not constructor.says("consteval"):
            parameters = functions.parameters(constructor)
            is_implicit = not functions.is_explicit(constructor) and constructor.syntax.form != "delete"
            if parameters and is_implicit and all(parameter.default for parameter, _ in parameters[1:]):
                of = bare(referent(parameters[0][1]))
                if isinstance(of, Class) and of is not checked:
                    yield of


def _fmt_runtime(span: Span, call: FormatCall, checked: Class, context: Context) -> Candidate | None:
    library = format_calls.library_qualifier(call, checked)
    candidate = _wrapped(span, f"{library}runtime", call)
    if not _takes_runtime(call):
        last = call.span(call.rest[-1]) if call.rest else span
        if not call.can_add_arguments or not last or call.is_in_definition:
            return None
        opening, closing = candidate.edits
        edits = [replace(opening, text=f"{call.literal('{}')}, {library}format({opening.text}")]
        edits += (
            [closing, Edit.after(last, ")")] if call.rest else [replace(closing, text=f"{closing.text})")]
        )
        edits += library_includes.needed_for_format(checked, span, call, context)
        candidate = replace(candidate, edits=edits)
    if _is_hidden_by_module(span, call):
        return replace(
            candidate, risk="{fmt} comes from a module of the project, which does not export `runtime`"
        )
    return candidate


def _is_hidden_by_module(span: Span, call: FormatCall) -> bool:
    text = span.file.text
    if not re.search(r"^\s*(export\s+)?(import|module)\s+[\w.:]+\s*;", text, re.MULTILINE):
        return False
    if re.search(r"^\s*(#\s*include.*\b(fmt|spdlog)\b|(export\s+)?import\s+fmt\s*;)", text, re.MULTILINE):
        return False
    own = (b for b in call.violation.unit.source.buffers if not b.file.is_model and "fmt" in b.words)
    return not any(
        re.search(r"\busing\b[^;]*\bruntime\s*;|export\s+import\s+fmt\b", b.file.text) for b in own
    )


def _std_runtime(call: FormatCall, context: Context) -> str | None:
    """The name that the code uses already, or that all targets are known to have."""
    if not all(dialect.std >= 26 for dialect in context.dialects):
        return None
    own = [buffer.words for buffer in call.violation.unit.source.buffers if not buffer.file.is_model]
    if all(map(_has_runtime_format, context.dialects)):
        return "runtime_format"
    return next((n for n in ("dynamic_format", "runtime_format") if any(n in words for words in own)), None)


def _has_runtime_format(dialect: Dialect) -> bool:
    return dialect.version in _RUNTIME_FORMAT.get(dialect.family, ())


def _own_escape(span: Span, call: FormatCall) -> Candidate | None:
    """A class of the project that holds a string, and converts to its checked type at run time."""
    sources = [of for of in _run_time_sources(call.checked) if not of.is_model]
    meaning = call.meaning(call.pattern)
    if len(sources) != 1 or not meaning or not format_calls.is_string(meaning.type):
        return None
    maker = _maker(sources[0])
    name = places.spell(maker or sources[0], call.arguments.at, call.scope)
    if not name or not (maker or _takes_string(sources[0])):
        return None
    candidate = _wrapped(span, name, call, "()" if maker else "{}")
    if call.takes_any_arguments:
        return candidate
    return replace(candidate, risk=f"`{call.checked.name}` would no longer be checked here")


def _takes_string(escape: Class) -> bool:
    return (
        len(classes.fields(escape)) == 1
        if classes.is_aggregate(escape)
        else bool(classes.constructors(escape))
    )


def _maker(escape: Class) -> Entity | None:
    """The function beside the class that makes one of a string."""
    home = escape.parent
    if not isinstance(home, Namespace) or not escape.at:
        return None
    blocks = (block for block in home.blocks if block.at.buffer is escape.at.buffer)
    for item in (item for block in blocks for item in block.items if escape.name in item.at.words()):
        for node in item.nodes:
            found = lookup.in_namespace(home, node.text) if isinstance(node, tree.FunctionDecl) else ()
            for function in (one for one in found if isinstance(one, Function)):
                taken = functions.parameter_types(function)
                is_maker = bare(functions.result_type(function)) is escape and not function.says("consteval")
                if is_maker and len(taken) == 1 and format_calls.is_string(taken[0]):
                    return function
    return None


RULE = Rule("runtime-format", __doc__, propose)
