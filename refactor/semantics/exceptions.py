"""Whether an expression may throw, for `noexcept`."""

from __future__ import annotations

from refactor.semantics import bound, constants, expressions, functions, special
from refactor.semantics.entities import Function
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import VOID

_UNCLEAR = bound.Opaque | bound.IndirectCall | bound.Delete | bound.TypeId | bound.Downcast | bound.Intrinsic


def is_noexcept(expression: bound.Expr) -> bool:
    for part in expression.walk():
        cls = special.element_class(part.type) if part.category == bound.PRVALUE else None
        if isinstance(part, _UNCLEAR) or (cls and not special.is_destroyed_trivially(cls)):
            raise Undecided("it is not known whether the operand of `noexcept` may throw")
        if isinstance(part, bound.New) or (isinstance(part, bound.Forbidden) and part.type is VOID):
            return False
        if isinstance(part, bound.Call) and not _is_declared_noexcept(part.function):
            return False
    return True


def _is_declared_noexcept(function: Function) -> bool:
    written = function.syntax.type.noexcept
    if written is False and (function.is_model or function.is_defaulted):
        raise Undecided(f"it is not known whether {function.title} may throw")
    if isinstance(written, bool):
        return written
    scope = functions.signature_scope(function).strict()
    try:
        return constants.condition(expressions.bind(written, scope), "`noexcept`", scope)
    except Undecided as failure:
        raise Undecided(failure.reason) from None
