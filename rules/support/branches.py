"""Writes `if consteval`. It needs braces on both branches, and a path that returns at run time."""

from __future__ import annotations

import re
from collections.abc import Sequence

from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.syntax.buffer import Range
from refactor.targets import Dialect

from . import layout, places

_HINT = re.compile(r"\[\[\s*(?:un)?likely\s*\]\]\s*")
_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def is_braced(statement: tree.Node) -> bool:
    return isinstance(statement, tree.Block) and statement.at.text.startswith("{")


def jumps(statement: tree.Node | None) -> bool:
    """Whether control never goes on after it."""
    if isinstance(statement, tree.Block):
        return any(map(jumps, list(statement.children())[-1:]))
    if isinstance(statement, (tree.If, tree.IfConsteval)):
        return jumps(statement.then) and jumps(statement.otherwise)
    if isinstance(statement, tree.ExpressionStatement):
        return isinstance(statement.expression, tree.Throw)
    return isinstance(statement, tree.Return) or (
        isinstance(statement, tree.Jump) and statement.keyword != "asm"
    )


def _editable(at: Range) -> Span | None:
    """An `if` that a macro's body holds whole is rewritten there."""
    return places.written(at) or at.spelling()


def turned(statement: tree.If, holds_early: bool) -> list[Edit] | None:
    """The statement as `if consteval`, or `if !consteval`, with its branches as they are."""
    head = _editable(statement.at.part(statement.at.start, statement.condition.at.end))
    comments = _COMMENT.findall(head.text) if head else []
    if not head or "//" in _COMMENT.sub("", head.text) or layout.has_directive(head):
        return None
    text = " ".join(["if consteval" if holds_early else "if !consteval", *comments])
    edits = [Edit.replace(head, text + " " * (not head.file.text[head.end].isspace()))]
    keyword = _editable(statement.else_at) if statement.else_at else None
    is_inline = statement.at.is_in_macro and not places.written(statement.at)
    then = _in_braces(statement.then, head, keyword, is_inline)
    if statement.otherwise is None:
        return edits + then if then is not None else None
    otherwise = _in_braces(statement.otherwise, keyword, None, is_inline) if keyword else None
    return None if then is None or otherwise is None else edits + then + otherwise


def _in_braces(branch: tree.Node, head: Span, following: Span | None, is_inline: bool) -> list[Edit] | None:
    """`head` is the text that introduces the branch, and `following` the `else` after it."""
    span = _editable(branch.at)
    if span is None or span.file is not head.file or span.start < head.end:
        return None
    gap = layout.between(head, span)
    hint = _HINT.search(gap.text)
    edits = [Edit(gap.path, gap.start + hint.start(), gap.start + hint.end(), "")] if hint else []
    if layout.has_directive(gap) or (not is_braced(branch) and layout.has_directive(span)):
        return None
    if is_braced(branch):
        return edits
    is_on_own_line = "\n" in gap.text
    if is_inline or not (is_on_own_line or "\n" in span.text):
        return [*edits, Edit.before(span, "{ "), Edit.after(span, " }")]
    whole = layout.with_trailing_comment(span)
    if not is_on_own_line:
        return [*edits, Edit.replace(whole, layout.braced(whole.text, head))]
    next_line = layout.newline(head) + layout.indentation(head)
    closing = next_line + "}"
    if layout.opens_on_own_line(head):
        return [
            *edits,
            Edit.after(layout.with_trailing_comment(head), next_line + "{"),
            Edit.after(whole, closing),
        ]
    if following and not layout.between(whole, following).text.strip():
        return [*edits, Edit.after(head, " {"), Edit.replace(layout.between(whole, following), closing + " ")]
    return [*edits, Edit.after(head, " {"), Edit.after(whole, closing)]


def statement(early: str, late: str | None, place: Span) -> str:
    """`if consteval` with these statements, laid out for `place`."""
    is_inline = not layout.starts_line(place) and not layout.ends_line(place)
    text = "if consteval " + layout.braced(early, place, inline=is_inline)
    return text if late is None else f"{text} else {layout.braced(late, place, inline=is_inline)}"


def replacement(path: places.Path, early: str, late: str | None) -> list[Edit] | None:
    """`if consteval` in place of the statement at the end of `path`."""
    holder, own = path[-2:]
    span = places.written(own.at)
    if not span or layout.has_directive(span):
        return None
    whole = layout.with_trailing_comment(span)
    edits = [Edit.replace(whole, statement(early + whole.text[len(span.text) :], late, span))]
    if isinstance(holder, tree.Block) or (layout.starts_line(span) and not isinstance(holder, tree.If)):
        return edits
    otherwise = f" else {{ {late} }}" if late else ""
    inline = [Edit.replace(span, f"{{ if consteval {{ {early} }}{otherwise} }}")]
    if not isinstance(holder, tree.If):
        return inline
    # As a bare branch it would leave in doubt whose the `else` is.
    head = holder.condition.at if own is holder.then else holder.else_at
    opening, following = (
        places.written(at) if at else None for at in (head, holder.else_at if own is holder.then else None)
    )
    if opening and layout.starts_line(span):
        braces = _in_braces(own, opening, following, is_inline=False)
        return None if braces is None else edits + braces
    return inline


def expression(early: str, late: str) -> str:
    """`if consteval` where only an expression can stand."""
    first, second = (text if is_throw(text) else f"return {text}" for text in (early, late))
    return f"[&] {{ if consteval {{ {first}; }} else {{ {second}; }} }}()"


def is_throw(expression: str) -> bool:
    """It has no value, so it can be an arm of `?:` but cannot be returned."""
    return bool(re.match(r"[(\s]*throw\b", expression))


def innermost_statement(path: places.Path) -> places.Path:
    """The path up to the `return` or expression statement that holds its end, if there is one."""
    for index in reversed(range(len(path))):
        if isinstance(path[index], (tree.Return, tree.ExpressionStatement)):
            is_setup = isinstance(path[index - 1], tree.Condition) or any(
                path[index] is one for one in getattr(path[index - 1], "setup", ())
            )
            return () if is_setup else path[: index + 1]
        if not isinstance(path[index], (tree.Expr, tree.Part)):
            break
    return ()


def with_replaced(whole: Span, changes: Sequence[tuple[Span, str]]) -> str:
    """The text of `whole` with some parts of it changed."""
    text = whole.text
    for span, new in sorted(changes, key=lambda change: -change[0].start):
        text = text[: span.start - whole.start] + new + text[span.end - whole.start :]
    return text


def unreachable(place: Span, dialects: Sequence[Dialect]) -> tuple[str, list[Edit]]:
    """A statement for the run-time branch that no run reaches, and the `#include` that it needs."""
    if all(dialect.family == "gcc" or dialect.is_clang for dialect in dialects):
        return "__builtin_unreachable();", []
    return "std::unreachable();", layout.include("utility", place)
