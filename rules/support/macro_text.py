"""The text that a part of a macro's expansion comes from."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

from refactor.errors import RefactorError
from refactor.patch.context import Context
from refactor.semantics.scope import Unit
from refactor.source.file import Span
from refactor.syntax import lexer
from refactor.syntax.buffer import Range
from refactor.syntax.lexer import Token
from refactor.syntax.macros import Macro

_DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def use_around(at: Range) -> Span | None:
    """The use of a macro that `at` is a proper part of."""
    segment, _ = at.buffer.segment_at(at.start)
    is_inside = segment.tokens is not None and at.buffer.segment_at(at.end - 1)[0] is segment
    return segment.source if is_inside and at.written() != segment.source else None


def is_used_once(at: Range) -> bool:
    """Whether the macro's argument that `at` starts with is in the expansion only there."""
    segment, inside = at.buffer.segment_at(at.start)
    first = segment.token_at(inside)
    if first is None or segment.tokens is None:
        return True
    return sum(token.file is first.file and token.offset == first.offset for token in segment.tokens) == 1


def in_definition(at: Range) -> Span | None:
    """The text in a macro's definition that expands to `at`, an operand or an argument."""
    segment, inside = at.buffer.segment_at(at.start)
    if not segment.tokens or not use_around(at):
        return None
    first = bisect_left(segment.token_offsets, inside)
    past = bisect_left(segment.token_offsets, inside + at.end - at.start)
    if not first or past >= len(segment.tokens):
        return None
    before, after = segment.tokens[first - 1], segment.tokens[past]
    file = before.file
    if not file or file.is_model or after.file is not file or after.offset <= before.offset:
        return None
    if any(segment.source.contains(Span(file, t.offset, t.offset)) for t in (before, after)):
        return None
    between = Span(file, before.offset + len(before.text), after.offset)
    if "\n" in lexer.clean(between.text):
        return None  # the two are of different macros
    operand = next(_split(tokens_of(between)), [])
    if not operand or any(token.text in ("__VA_ARGS__", "__VA_OPT__", "#", "##") for token in operand):
        return None
    return Span(file, operand[0].offset, operand[-1].offset + len(operand[-1].text))


def tokens_of(span: Span) -> list[Token]:
    cleaned = lexer.clean(span.text)
    return list(lexer.tokens(cleaned, span.file, 0, len(cleaned), span.start))


def _split(tokens: list[Token]) -> Iterator[list[Token]]:
    """The items of a list, up to the bracket that closes it."""
    item: list[Token] = []
    depth = 0
    for token in tokens:
        depth += _DEPTH.get(token.text, 0)
        if depth < 0:
            break
        if token.text == "," and not depth:
            yield item
            item = []
        else:
            item.append(token)
    yield item


def defining(span: Span, unit: Unit) -> Macro | None:
    """The macro whose definition holds `span`."""
    for macro in unit.source.macros.values():
        if macro.file is span.file and macro.offset <= span.start < macro.offset + len(macro.definition):
            return macro
    return None


def used_at(use: Span, unit: Unit) -> Macro | None:
    return unit.source.macros.get(tokens_of(use)[0].text)


def is_always_literal(macro: Macro, parameter: str, context: Context) -> bool:
    """Whether each use in the project, compiled or not, gives the parameter a string literal."""
    index = macro.parameters.index(parameter)
    for arguments in uses(macro, context):
        given = arguments[index] if index < len(arguments) else []
        if not given or not all(token.text.endswith('"') for token in given):
            return False
    return True


def uses(macro: Macro, context: Context) -> Iterator[list[list[Token]]]:
    """The arguments of each use in the project."""
    project = context.analysis.project
    for path in (*project.files, *(spec.path for spec in project.neighbours)):
        try:
            file = context.analysis.workspace.read(path)
        except RefactorError:
            continue
        tokens = tokens_of(Span(file, 0, len(file.text))) if macro.name in file.text else []
        for index, token in enumerate(tokens[:-1]):
            if token.text == macro.name and tokens[index - 1].text not in (
                "define",
                "undef",
                "ifdef",
                "ifndef",
            ):
                yield list(_split(tokens[index + 2 :])) if tokens[index + 1].text == "(" else []
