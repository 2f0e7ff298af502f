"""Passes the values that are concatenated into a pattern as arguments.

The pattern becomes a literal, and braces in the data can no longer break it. A number that is spliced into a
field becomes a nested field. Where a wrapper puts text around its caller's pattern, that pattern is formatted
on its own.

```cpp
#include <format>
#include <string>
std::string row(const std::string& name, int width, double value) {
  return std::format(name + ": {:>" + std::to_string(width) + "}", value);
}
```

becomes

```cpp
#include <format>
#include <string>
std::string row(const std::string& name, int width, double value) {
  return std::format("{}: {:>{}}", name, value, width);
}
```
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound, format_syntax
from refactor.semantics.entities import Storage
from refactor.semantics.format_syntax import Field
from refactor.semantics.types import is_const
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree

from .support import (
    format_calls,
    layout,
    library_includes,
    macro_text,
    pattern_pieces,
    pattern_values,
    places,
)
from .support.format_calls import FormatCall
from .support.pattern_pieces import HOLE, Piece, Text, Value

RANK = 17


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    span = call.span(call.argument) if call and call.is_run_time else None
    if not call or not span or layout.has_comment(span) or layout.has_directive(span):
        return
    if pieces := pattern_pieces.of(call.pattern, call):
        yield from _rewritten(pieces, span, call, context)
    elif inlined := _inlined(call):
        pieces, removal = inlined
        for candidate in _rewritten(pieces, span, call, context):
            yield replace(candidate, edits=[*removal, *candidate.edits])


def _inlined(call: FormatCall) -> tuple[list[Piece], list[Edit]] | None:
    """The pieces of a local variable that holds the pattern and, at its last use, its removal."""
    variable = pattern_values.variable_of(format_calls.without_string_access(call.pattern), call)
    syntax = variable.syntax if variable and variable.storage is Storage.LOCAL else None
    if not variable or not syntax or syntax.has_siblings or call.is_in_definition or not call.rest:
        return None
    home, declaration = places.enclosing_statement(syntax.at), places.written(syntax.at)
    value = pattern_values.initial_value(variable)
    pieces = pattern_pieces.of(value, call) if value else None
    if not pieces or not declaration or not home or home[0] not in places.within_function(call.path):
        return None
    if home[1] is not syntax:
        return None  # it is in the head of a loop or a condition
    values = [piece.node for piece in pieces if isinstance(piece, Value)]
    is_only_use = sum(token.text == variable.name for token in macro_text.tokens_of(home[0].at.site())) == 2
    is_steady = variable.says("const") and all(_is_steady(node, home[0], syntax, call) for node in values)
    if not is_steady and not (is_only_use and _follows_at_once(home[0], syntax, values, call)):
        return None
    if is_only_use and (layout.has_comment(declaration) or not declaration.text.endswith(";")):
        return None
    return pieces, [layout.removal(declaration)] * is_only_use


def _is_steady(node: tree.Node, block: tree.Node, declaration: tree.Node, call: FormatCall) -> bool:
    """Whether it names a const variable, and names the same one at the call."""
    meaning = call.meaning(node)
    if not isinstance(meaning, bound.VariableRef) or not is_const(meaning.type):
        return False
    later = {name for name, at in places.local_names(block) if at.start > declaration.at.start}
    return meaning.variable.name not in later


def _follows_at_once(
    block: tree.Node, declaration: tree.Node, values: list[tree.Node], call: FormatCall
) -> bool:
    """Whether nothing can change the values between the declaration and the call."""
    following = dict(pairwise(block.children())).get(declaration)
    is_simple = isinstance(following, (tree.Return, tree.ExpressionStatement, tree.VariableDecl))
    return (
        is_simple and following in call.path and not any(map(format_calls.has_effects, [*values, *call.rest]))
    )


def _rewritten(pieces: list[Piece], span: Span, call: FormatCall, context: Context) -> Iterator[Candidate]:
    if not _joins_everywhere(pieces, span, call, context):
        return
    texts = [piece for piece in pieces if isinstance(piece, Text)]
    if len(texts) == len(pieces):
        edit = Edit.replace(span, pattern_pieces.joined(texts, call))
        yield Candidate("join the literals at compile time", [edit], RANK, then=call.then)
        return
    fields = pattern_pieces.fields_of(pieces)
    if fields is None or not call.uses_braces or not call.can_add_arguments:
        return
    if not fields and call.rest:
        yield from _nested(pieces, span, call, context)
    elif call.count == pattern_pieces.arguments_taken(fields) and call.count is not None:
        yield from _merged(pieces, fields, span, call)


def _joins_everywhere(pieces: list[Piece], span: Span, call: FormatCall, context: Context) -> bool:
    """In a macro's definition, a parameter that is a literal here must be one in every use."""
    if not call.is_in_definition:
        return True
    macro = macro_text.defining(span, call.violation.unit)
    if macro is None:
        return False
    words = {
        word
        for piece in pieces
        if isinstance(piece, Text) and not piece.is_plain
        for word in piece.spelling.split()
    }
    return all(macro_text.is_always_literal(macro, name, context) for name in words & set(macro.parameters))


def _merged(pieces: list[Piece], fields: list[Field], span: Span, call: FormatCall) -> Iterator[Candidate]:
    """The literals account for all arguments, so the values are data."""
    outline = pattern_pieces.outline(pieces)
    holes = [index for index, unit in enumerate(outline) if unit == HOLE]
    values = [piece for piece in pieces if isinstance(piece, Value)]
    if len(holes) != len(values):
        return
    for field in fields:
        inside = [value for hole, value in zip(holes, values, strict=True) if field.start < hole < field.end]
        is_width = format_syntax.standard_spec(field.spec.replace(HOLE, "{}")) and call.library_type
        if inside and not (is_width and all(value.is_integer for value in inside)):
            return
    is_numbered = any(field.name for field in fields)
    starts = [index for field in fields for index in range(field.start, field.end) if outline[index] == "{"]
    numbers = iter(range(len(call.rest), len(call.rest) + len(values)))
    texts = [
        piece if isinstance(piece, Text) else _field(next(numbers) if is_numbered else None)
        for piece in pieces
    ]
    added: dict[int, str] = {}
    for hole, value in zip(holes, values, strict=True):
        earlier = len(call.rest) if is_numbered else sum(start < hole for start in starts)
        added[earlier] = f"{added.get(earlier, '')}, {value.spelling}"
    edits = [Edit.replace(span, pattern_pieces.joined(texts, call) + added.pop(0, ""))]
    if call.is_in_definition and (added or is_numbered or not _fields_follow_values(pieces)):
        return  # the number of fields differs from use to use
    for earlier, text in added.items():
        if not (argument := call.span(call.rest[earlier - 1])):
            return
        edits.append(Edit.after(argument, text))
    yield Candidate(
        "pass the concatenated values as arguments", edits, RANK, then=("add-constexpr", *call.then)
    )


def _fields_follow_values(pieces: list[Piece]) -> bool:
    last = max(index for index, piece in enumerate(pieces) if isinstance(piece, Value))
    return all(piece.is_plain for piece in pieces[:last] if isinstance(piece, Text))


def _field(number: int | None = None) -> Text:
    text = f"{{{'' if number is None else number}}}"
    return Text(text, text, is_plain=True)


def _nested(pieces: list[Piece], span: Span, call: FormatCall, context: Context) -> Iterator[Candidate]:
    """The fields are in one of the values: format that alone, so that the other values stay data."""
    values = [piece for piece in pieces if isinstance(piece, Value)]
    own = [value for value in values if _is_pattern_parameter(value, call) or _is_translated(value)]
    last = call.span(call.rest[-1])
    checked = call.library_type
    if (
        len(own) != 1
        or (len(values) == 1 and _is_translated(own[0]))
        or not checked
        or not last
        or call.is_in_definition
        or call.has_locale
    ):
        return
    position = values.index(own[0])
    before, after = (
        "".join(f", {value.spelling}" for value in part)
        for part in (values[:position], values[position + 1 :])
    )
    outer = pattern_pieces.joined([piece if isinstance(piece, Text) else _field() for piece in pieces], call)
    opening = f"{outer}{before}, {format_calls.library_qualifier(call, checked)}format({own[0].spelling}"
    edits = [Edit.replace(span, opening), Edit.after(last, f"){after}")]
    edits += library_includes.needed_for_format(checked, span, call, context)
    yield Candidate(
        f"format `{own[0].spelling}` on its own, and pass the result as an argument",
        edits,
        RANK,
        then=format_calls.REWRITES,
    )


def _is_translated(value: Value) -> bool:
    """Whether it is the result of a call with a literal that has fields."""
    items = value.node.arguments.items if isinstance(value.node, tree.Call) else []
    return len(items) == 1 and isinstance(items[0], tree.StringLiteral) and "{" in items[0].at.text


def _is_pattern_parameter(value: Value, call: FormatCall) -> bool:
    """Whether it is the parameter right before the pack that the call passes on."""
    meaning = call.meaning(value.node)
    if not isinstance(meaning, bound.VariableRef) or meaning.variable.storage is not Storage.PARAMETER:
        return False
    function = meaning.variable.function
    parameters = function.definition.syntax.type.parameters if function and function.definition else []
    is_last = len(parameters) > 1 and parameters[-1].is_pack and parameters[-2].name == meaning.variable.name
    return is_last and len(call.rest) == 1 and isinstance(call.rest[0], tree.Expansion)


RULE = Rule("data-as-arguments", __doc__, propose)
