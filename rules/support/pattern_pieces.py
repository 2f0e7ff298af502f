"""A pattern that is put together at run time, as the literals and the values that it is made of."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from refactor.semantics import bound, format_syntax
from refactor.semantics.format_syntax import Field, Malformed
from refactor.semantics.types import BOOL, CHARACTERS, Builtin, Type, decayed, is_integer
from refactor.syntax import literals, tree

from . import format_calls, places
from .format_calls import FormatCall

HOLE = "\ufffc"
"""What stands for a value in the text of a pattern."""
_PLAIN = re.compile(r'L?"((?:[^"\\\n]|\\[^xuUN0-7\n\r])*)"')
_CHARACTER = re.compile(r"L?'([^'\"\\]|\\[^xuUN0-7])'")


@dataclass(frozen=True, slots=True)
class Text:
    value: str
    spelling: str
    is_plain: bool
    """Then `spelling` is what stands between the quotes, and can be joined with its neighbours."""


@dataclass(frozen=True, slots=True)
class Value:
    node: tree.Node
    spelling: str
    is_integer: bool = False


Piece = Text | Value


def of(node: tree.Node, call: FormatCall) -> list[Piece] | None:
    """None unless it is a sum of strings, a literal made a string, or what `format` makes of plain fields."""
    pattern = format_calls.without_string_access(node)
    made = inner_format(pattern, call)
    is_wrapped = isinstance(pattern, tree.StringLiteral) and (pattern is not node or pattern.suffix == "s")
    if not made and not is_wrapped and not is_sum(pattern, call):
        return None
    pieces = list(_formatted(made, call) if made else _pieces(pattern, call))
    return None if None in pieces else [piece for piece in pieces if piece]


def is_sum(node: tree.Node, call: FormatCall) -> bool:
    meaning = call.meaning(node) if isinstance(node, tree.Binary) and node.operator == "+" else None
    return (
        isinstance(meaning, bound.Call) and meaning.function.is_model and format_calls.is_string(meaning.type)
    )


def inner_format(node: tree.Node, call: FormatCall) -> tree.Call | None:
    """`node` if it calls a library's `format` with a literal first."""
    meaning = call.meaning(node)
    if not isinstance(node, tree.Call) or not isinstance(meaning, bound.Call) or not meaning.operands:
        return None
    is_format = meaning.function.name == "format" and format_calls.is_library_type(meaning.operands[0].type)
    is_literal = is_format and isinstance(node.arguments.items[0], tree.StringLiteral)
    return node if is_literal and meaning.function.is_model else None


def _pieces(node: tree.Node, call: FormatCall) -> Iterator[Piece | None]:
    inner = _without_conversion(node, call)
    if is_sum(inner, call) and isinstance(inner, tree.Binary):
        yield from _pieces(inner.left, call)
        yield from _pieces(inner.right, call)
    elif span := call.span(inner):
        yield _text(inner, span.text) or _value(inner, span.text, call)
    else:
        yield None


def _without_conversion(node: tree.Node, call: FormatCall) -> tree.Node:
    """`text` for `std::string(text)`, which is there for the sake of `+` alone."""
    node = places.unparenthesized(node)
    if isinstance(node, tree.Call) and format_calls.std_name(node.callee) in ("string", "wstring"):
        items = node.arguments.items
        given = call.meaning(items[0]) if len(items) == 1 else None
        if given and format_calls.is_string(given.type):
            return _without_conversion(items[0], call)
    return node


def _text(node: tree.Node, spelling: str) -> Text | None:
    if isinstance(node, tree.Literal) and (character := _CHARACTER.fullmatch(spelling)):
        return Text(_decoded(spelling), character[1], is_plain=True)
    if not isinstance(node, tree.StringLiteral) or node.suffix not in ("", "s", "sv"):
        return None
    value = "".join(_decoded(piece[: piece.rindex('"') + 1]) for piece in node.pieces)
    spelling = spelling.removesuffix(node.suffix) if spelling.endswith(f'"{node.suffix}') else spelling
    if "\0" in value or (node.suffix and not spelling.endswith('"')):
        return None
    plain = _PLAIN.fullmatch(spelling)
    return Text(value, plain[1] if plain else spelling, is_plain=bool(plain))


def _decoded(literal: str) -> str:
    return "".join(chr(min(unit, 0x10FFFF)) for unit in literals.code_units(literal, "U"))


def _value(node: tree.Node, spelling: str, call: FormatCall) -> Value | None:
    if isinstance(node, tree.Call) and format_calls.std_name(node.callee) in ("to_string", "to_wstring"):
        number = node.arguments.items[0] if len(node.arguments.items) == 1 else None
        meaning, span = (call.meaning(number), call.span(number)) if number else (None, None)
        if number and meaning and span and _is_number(meaning.type) and not _is_bit_field(meaning):
            return Value(number, span.text, is_integer=True)
    meaning = call.meaning(node)
    is_text = meaning and (
        format_calls.is_string(meaning.type) or decayed(meaning.type) in CHARACTERS.values()
    )
    is_list = isinstance(node, tree.Binary) and node.operator == ","
    return Value(node, spelling) if is_text and not is_list else None


def _is_number(of: Type) -> bool:
    """Whether it is formatted as `to_string` writes it."""
    plain = decayed(of)
    is_character = plain is BOOL or plain in CHARACTERS.values()
    return isinstance(plain, Builtin) and is_integer(plain) and not is_character


def _is_bit_field(meaning: bound.Expr) -> bool:
    syntax = getattr(meaning.part, "syntax", None) if isinstance(meaning, bound.Member) else None
    return isinstance(syntax, tree.VariableDecl) and syntax.width is not None


def _formatted(made: tree.Call, call: FormatCall) -> Iterator[Piece | None]:
    first, *given = made.arguments.items
    span = call.span(first)
    text = _text(first, span.text) if span else None
    found = list(format_syntax.fields(text.spelling)) if text and text.is_plain and _is_sound(text) else None
    if not text or found is None or len(found) != len(given) or any(f.name or f.spec for f in found):
        yield None
        return
    done = 0
    for field, node in zip(found, given, strict=True):
        yield _unescaped(text.spelling[done : field.start])
        meaning, span, done = call.meaning(node), call.span(node), field.end
        is_known = meaning and (_is_number(meaning.type) or format_calls.is_string(meaning.type))
        yield Value(node, span.text, _is_number(meaning.type)) if is_known and meaning and span else None
    yield _unescaped(text.spelling[done:])


def _is_sound(text: Text) -> bool:
    return fields_of([text]) is not None


def _unescaped(spelling: str) -> Text:
    spelling = spelling.replace("{{", "{").replace("}}", "}")
    return Text(_decoded(f'"{spelling}"'), spelling, is_plain=True)


def outline(pieces: list[Piece]) -> str:
    return "".join(piece.value if isinstance(piece, Text) else HOLE for piece in pieces)


def fields_of(pieces: list[Piece]) -> list[Field] | None:
    """Those that the literals hold. None if they make no pattern without the values."""
    try:
        return list(format_syntax.fields(outline(pieces)))
    except Malformed:
        return None


def arguments_taken(fields: list[Field]) -> int | None:
    """None if a field has a name."""
    names = [name for field in fields for name in (field.name, *field.nested)]
    if any(name and not name.isdecimal() for name in names):
        return None
    return max((int(name) + 1 for name in names if name), default=len(names))


def joined(texts: list[Text], call: FormatCall) -> str:
    """One literal, or several that the compiler joins."""
    runs: list[Text] = []
    for text in texts:
        if runs and runs[-1].is_plain and text.is_plain:
            runs[-1] = Text("", runs[-1].spelling + text.spelling, is_plain=True)
        elif text.spelling:
            runs.append(text)
    return " ".join(
        call.literal(run.spelling) if run.is_plain else run.spelling for run in runs
    ) or call.literal("")
