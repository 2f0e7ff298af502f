"""Whether an expression has side effects, as GCC sees it. It drops a discarded one that has none."""

from __future__ import annotations

from refactor import lazy
from refactor.semantics import bound, functions
from refactor.semantics.entities import Function
from refactor.semantics.types import VOID, bare, qualifiers
from refactor.syntax.buffer import Range

_EFFECTIVE = (bound.Assign, bound.IndirectCall, bound.Intrinsic, bound.New, bound.Delete)
_PURITY = lazy.pattern(r"(?:__attribute__\s*\(\s*\(|\[\s*\[)[^;{}]*?\b(?:__)?(?:const|pure)(?:__)?\s*[,)\]]")
"""The tree has no attributes."""


def has_any(expression: bound.Expr) -> bool:
    return any(map(_is_effect, expression.walk()))


def _is_effect(part: bound.Expr) -> bool:
    if isinstance(part, bound.Call):
        return not _is_pure(part.function)
    if isinstance(part, bound.Load):
        return qualifiers(part.operands[0].type)[1]
    if isinstance(part, bound.DynamicCast):
        return part.category != bound.PRVALUE  # it may throw
    is_throw = isinstance(part, bound.Forbidden) and part.type is VOID
    return is_throw or isinstance(part, _EFFECTIVE)


def _is_pure(function: Function) -> bool:
    heads = (_head(item.syntax.at) for item in function.declarations)
    return any(map(_PURITY.search, heads)) and bare(functions.result_type(function)) is not VOID


def _head(declaration: Range) -> str:
    """Its text up to the body, with the attributes that stand before and after its range."""
    text, inside = declaration.buffer.text, declaration.start
    start = max(text.rfind(mark, 0, inside) for mark in ";{}") + 1
    ends = [end for mark in ";{" if (end := text.find(mark, inside)) >= 0]
    return text[start : min(ends, default=len(text))]
