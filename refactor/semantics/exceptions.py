"""Whether an expression may throw, for `noexcept`, and whether it is trivial."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import (
    bound,
    class_traits,
    classes,
    constants,
    expressions,
    functions,
    special,
    statements,
)
from refactor.semantics.entities import Function
from refactor.semantics.evaluation import access
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import VOID, MemberPointer, Pointer, Signature, Type, bare

OPERAND = "an unevaluated operand"
"""The reason of what stands for `std::declval`, which neither throws nor does anything."""
_UNKNOWN = "it is not known whether the operand of `noexcept` may throw"


def is_noexcept(expression: bound.Expr) -> bool:
    for part in expression.walk():
        if part.category == bound.PRVALUE:
            _check_destructor(part.type)
        if isinstance(part, bound.Intrinsic) and part.name == "destroy":
            _check_destructor(part.operands[0].operands[0].type if part.operands[0].operands else part.type)
        elif isinstance(part, bound.IndirectCall):
            pointer = part.operands[0].type
            called = pointer.inner if isinstance(pointer, (Pointer, MemberPointer)) else None
            if not (isinstance(called, Signature) and called.noexcept):
                raise Undecided(_UNKNOWN)
        elif _is_unclear(part):
            raise Undecided(_UNKNOWN)
        if isinstance(part, bound.New) or (isinstance(part, bound.Forbidden) and part.type is VOID):
            return False
        if isinstance(part, bound.Call) and not _is_declared_noexcept(part.function):
            return False
    return True


def is_trivial(expression: bound.Expr) -> bool:
    """Whether it calls nothing but trivial special members."""
    for part in expression.walk():
        if _is_unclear(part):
            raise Undecided("it is not known whether an operation is trivial")
        if isinstance(part, bound.Default) and part.field:
            return False
        if isinstance(part, bound.Call) and (cls := part.function.owner):
            class_traits.known(cls)
            if not part.function.is_defaulted or classes.is_polymorphic(cls):
                return False
            if not all(map(is_trivial, _implied(part.function))):
                return False
        elif isinstance(part, bound.Call):
            return False
    return True


def _is_unclear(part: bound.Expr) -> bool:
    if isinstance(part, bound.Opaque):
        return part.reason != OPERAND
    if isinstance(part, bound.Call):  # an inherited constructor initializes the other members too
        return part.function.is_constructor and part.function.owner is not bare(part.type)
    if isinstance(part, bound.Load):  # a mutable member may be copied by another constructor
        return access.has_mutable(part.type)
    if isinstance(part, bound.Lambda):
        return part.closure.has_captures
    if isinstance(part, bound.New):
        return part.is_placed
    if isinstance(part, bound.FunctionRef):
        return part.is_converted
    return isinstance(part, (bound.Delete, bound.TypeId, bound.DynamicCast, bound.Intrinsic))


def _check_destructor(of: Type) -> None:
    """Destructors that may throw are rare, and are left undecided."""
    if special.element_class(of) and not class_traits.is_destructible(of):
        raise Undecided(_UNKNOWN)


def _implied(function: Function) -> Iterator[bound.Expr]:
    """What a defaulted function does."""
    body = statements.body(function)
    yield from (value for _, value in body.initializers)
    yield from () if function.is_constructor else (full.expression for full in body.region.expressions)


def _is_declared_noexcept(function: Function) -> bool:
    written = function.syntax.type.noexcept
    if written is False and function.is_defaulted and function.owner:
        class_traits.known(function.owner)
        return all(map(is_noexcept, _implied(function)))
    if written is False and (function.is_model or function.is_defaulted):
        raise Undecided(f"it is not known whether {function.title} may throw")
    if isinstance(written, bool):
        return written
    scope = functions.signature_scope(function).strict()
    try:
        return constants.condition(expressions.bind(written, scope), "`noexcept`", scope)
    except Undecided as failure:
        raise Undecided(failure.reason) from None
