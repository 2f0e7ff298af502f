"""Built-in operations on values, with their undefined behaviour."""

from __future__ import annotations

import math
import operator
import struct
from collections.abc import Callable

from refactor.semantics import enums
from refactor.semantics.entities import Enum
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.memory import Address, Duration, Value
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import BOOL, FLOAT, Builtin, Type
from refactor.syntax.buffer import Range

COMPARISONS: dict[str, Callable[[Value, Value], bool]] = {
    "==": operator.eq, "!=": operator.ne, "<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge,
}  # fmt: skip
_PLAIN: dict[str, Callable[[Value, Value], Value]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "&": operator.and_, "|": operator.or_, "^": operator.xor,
}  # fmt: skip


def wrapped(value: int, of: Builtin) -> int:
    return value if of.lowest <= value <= of.highest else (value - of.lowest) % (1 << of.bits) + of.lowest


def rounded(value: float, of: Builtin) -> float:
    if of is not FLOAT:
        return value
    try:
        return float(struct.unpack("f", struct.pack("f", value))[0])
    except OverflowError:
        return math.copysign(math.inf, value)


def converted(value: Value, of: Type, at: Range) -> Value:
    """To an arithmetic type or an enumeration."""
    if of is BOOL:
        return int(value is not None and value != 0)
    target = enums.underlying(of) if isinstance(of, Enum) else of
    if not isinstance(target, Builtin) or not isinstance(value, int | float):
        raise Undecided("a conversion is not modelled")
    if target.kind == "floating":
        return rounded(float(value), target)
    if isinstance(value, float) and not (
        math.isfinite(value) and target.lowest <= int(value) <= target.highest
    ):
        raise NotConstant(Cause.REJECTED, f"{value} does not fit in `{of}`", at)
    return wrapped(int(value), target)


def _checked(value: Value, of: Builtin, at: Range) -> Value:
    if of.kind == "floating":
        if not math.isfinite(value):
            raise Undecided("compilers differ on infinities and NaN in constant expressions")
        return rounded(value, of)
    if of.signed and not of.lowest <= value <= of.highest:
        raise NotConstant(Cause.REJECTED, f"the result, {value}, overflows `{of}`", at)
    return wrapped(value, of)


def unary(symbol: str, value: Value, of: Builtin, at: Range) -> Value:
    if symbol == "-":
        return -value if of.kind == "floating" else _checked(-value, of, at)
    return wrapped(~value, of) if symbol == "~" else value


def binary(symbol: str, left: Value, right: Value, of: Builtin, at: Range) -> Value:
    if plain := _PLAIN.get(symbol):
        return _checked(plain(left, right), of, at)
    if symbol in ("<<", ">>"):
        if not 0 <= right < of.bits:
            raise NotConstant(Cause.REJECTED, f"a shift by {right} is out of range for `{of}`", at)
        return wrapped(left << right, of) if symbol == "<<" else left >> right
    if right == 0:
        raise NotConstant(Cause.REJECTED, "this divides by zero", at)
    if of.kind == "floating":
        return _checked(left / right, of, at)
    quotient = _checked(abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1), of, at)
    return quotient if symbol == "/" else left - right * quotient


def offset(pointer: Value, by: int, at: Range) -> Value:
    if isinstance(pointer, Address):
        return pointer.moved(by, at)
    if by:
        raise NotConstant(Cause.REJECTED, "this does arithmetic on a null pointer", at)
    return pointer


def difference(left: Value, right: Value, at: Range) -> int:
    if left is None and right is None:
        return 0
    if isinstance(left, Address) and isinstance(right, Address):
        if left.base is right.base:
            return left.position - right.position
        if left.base.storage.variable is None or right.base.storage.variable is None:
            raise Undecided("two pointers may or may not point into one array")
    raise NotConstant(Cause.REJECTED, "this subtracts pointers into different arrays", at)


def compared(symbol: str, left: Value, right: Value, at: Range) -> int:
    compare = COMPARISONS[symbol]
    if isinstance(left, int | float) and isinstance(right, int | float):
        return int(compare(left, right))
    is_equality = symbol in ("==", "!=")
    if isinstance(left, Address) and isinstance(right, Address):
        if left.base is right.base and left.is_element == right.is_element:
            return int(compare(left.position, right.position))
        ours, theirs = left.base.storage, right.base.storage
        are_named = all(s.variable and s.duration is not Duration.UNKNOWN for s in (ours, theirs))
        if ours is not theirs and are_named and not is_equality:
            raise NotConstant(Cause.OTHER, "the order of pointers to different objects is unspecified", at)
        are_inside = left.position < left.limit and right.position < right.limit
        are_apart = ours is not theirs and (are_named or bool(ours.owner or theirs.owner))
        if not (
            is_equality and are_inside and (are_apart or left.base.parent is right.base.parent is not None)
        ):
            raise Undecided("the result of this comparison of pointers is not known")
    if not is_equality:
        if left is None and right is None:
            return int(compare(0, 0))
        raise Undecided("the order of these pointers is not known")
    return int(compare(left == right, True))
