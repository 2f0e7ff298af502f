"""What is known of the text of a pattern that is not constant."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.semantics import bound
from refactor.semantics.entities import Storage, Variable
from refactor.semantics.evaluation import format_check
from refactor.semantics.types import CHAR
from refactor.syntax import literals, tree

from . import format_calls, pattern_pieces, places, uses
from .format_calls import FormatCall
from .pattern_pieces import Value


def variable_of(node: tree.Node, call: FormatCall) -> Variable | None:
    """The variable or member that an expression names, unless a caller gives its value."""
    meaning = call.meaning(node)
    named = meaning.variable if isinstance(meaning, bound.VariableRef) else getattr(meaning, "part", None)
    return named if isinstance(named, Variable) and named.storage is not Storage.PARAMETER else None


def initial_value(variable: Variable) -> tree.Node | None:
    """The expression that it is declared with."""
    value: tree.Node | None = variable.syntax.initializer if variable.syntax else None
    if isinstance(value, tree.Arguments):
        value = value.items[0] if len(value.items) == 1 else None
    return format_calls.without_string_access(value) if value else None


def _branches(node: tree.Node) -> Iterator[tree.Node]:
    node = format_calls.without_string_access(node)
    if isinstance(node, tree.Conditional):
        yield from _branches(node.then)
        yield from _branches(node.otherwise)
    else:
        yield node


def _literals(call: FormatCall) -> Iterator[tuple[tree.StringLiteral, Variable | None]]:
    """The literals that the pattern may be, each with the variable that it comes through."""
    for branch in _branches(call.pattern):
        variable = variable_of(branch, call)
        value = initial_value(variable) if variable else branch
        found = _branches(value) if value else ()
        yield from ((one, variable) for one in found if isinstance(one, tree.StringLiteral))


def _units(literal: tree.StringLiteral, prefix: str) -> list[int]:
    texts = (piece[: piece.rindex('"') + 1] for piece in literal.pieces)
    return [unit for text in texts for unit in literals.code_units(text, prefix)]


def wrong_literal(call: FormatCall, context: Context) -> str | None:
    """Why a literal that reaches the call does not fit: without the check it would compile, and throw."""
    checked = call.library_type
    if not checked:
        return None
    for literal, variable in _literals(call):
        fault = format_check.fault(_units(literal, "" if checked.arguments[0] is CHAR else "L"), checked)
        if fault and not (variable and uses.obstacle_to_const(variable, context)):
            return f"{fault}: no rewrite can say what {literal.at.text} should be"
    pieces = pattern_pieces.of(call.pattern, call)
    if pieces and not any(isinstance(piece, Value) for piece in pieces):
        text = pattern_pieces.outline(pieces)
        return format_check.fault([*text.encode()] if not call.is_wide else [*map(ord, text)], checked)
    fields = pattern_pieces.fields_of(pieces) if pieces and call.rest else None
    taken = pattern_pieces.arguments_taken(fields) if fields else None
    if taken and call.count is not None and taken > call.count:
        return f"the literals of the pattern take {taken} arguments, and the call has {call.count}"
    return None


def is_message(call: FormatCall) -> bool:
    """Whether the string is text to show as it stands, as no argument follows it."""
    meaning = call.meaning(call.pattern)
    if call.rest or isinstance(call.argument, tree.Expansion) or not meaning:
        return False
    is_text = format_calls.is_string(meaning.type)
    return is_text and call.takes_any_arguments and call.uses_braces and not _has_escapes(call)


def _has_escapes(call: FormatCall) -> bool:
    """Whether a doubled brace in a literal shows that the string is meant as a pattern."""
    nodes = [literal for literal, _ in _literals(call)]
    pattern = places.unparenthesized(call.pattern)
    if not pattern_pieces.inner_format(pattern, call):
        nodes += [node for node in _operands(pattern) if isinstance(node, tree.StringLiteral)]
    return any("{{" in node.at.text and "}}" in node.at.text for node in nodes)


def _operands(node: tree.Node) -> Iterator[tree.Node]:
    node = format_calls.without_string_access(node)
    if isinstance(node, tree.Binary):
        yield from _operands(node.left)
        yield from _operands(node.right)
    elif isinstance(node, tree.Call) and len(node.arguments.items) == 1:
        yield node.arguments.items[0]  # what is translated
    else:
        yield node


def may_hold_data(call: FormatCall) -> bool:
    """Whether values are concatenated into the text between the fields, where a brace in them would throw."""
    pattern = format_calls.without_string_access(call.pattern)
    variable = variable_of(pattern, call)
    if variable and variable.storage is Storage.LOCAL and (value := initial_value(variable)):
        pattern = value
    terms = list(_terms(pattern))
    outline = "".join(map(_outline, terms))
    fields = pattern_pieces.fields_of([pattern_pieces.Text(outline, "", is_plain=True)])
    if len(terms) < 2 or fields is None:
        return False
    holes = [index for index, unit in enumerate(outline) if unit == pattern_pieces.HOLE]
    loose = [hole for hole in holes if not any(field.start < hole < field.end for field in fields)]
    # Without fields in the literals, a lone value is the pattern.
    return len(loose) > (not fields)


def _terms(node: tree.Node) -> Iterator[tree.Node]:
    node = format_calls.without_string_access(node)
    if isinstance(node, tree.Binary) and node.operator == "+":
        yield from _terms(node.left)
        yield from _terms(node.right)
    else:
        yield node


def _outline(term: tree.Node) -> str:
    if isinstance(term, tree.StringLiteral):
        return "".join(chr(min(unit, 0x10FFFF)) for unit in _units(term, "U"))
    if isinstance(term, tree.Literal):
        return term.at.text.strip("L'")
    is_number = isinstance(term, tree.Call) and format_calls.std_name(term.callee) in (
        "to_string",
        "to_wstring",
    )
    return "0" if is_number else pattern_pieces.HOLE
