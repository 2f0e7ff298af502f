"""Built-in operations on values, with their undefined behaviour."""

from __future__ import annotations

import math
import operator
import struct
from collections.abc import Callable

from refactor.semantics import constants, enums, expressions
from refactor.semantics.entities import Enum, Variable
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.memory import Object, Value
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.types import BOOL, FLOAT, LONG_DOUBLE, Builtin, Type
from refactor.syntax.buffer import Range

COMPARISONS: dict[str, Callable[[Value, Value], bool]] = {
    "==": operator.eq, "!=": operator.ne,
    "<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge,
}  # fmt: skip
_PLAIN: dict[str, Callable[[Value, Value], Value]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul,
    "&": operator.and_, "|": operator.or_, "^": operator.xor,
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
    if not isinstance(target, Builtin) or not isinstance(value, (int, float)):
        raise Undecided("a conversion is not modelled")
    if target is LONG_DOUBLE and float(value) != value and isinstance(value, int):
        raise Undecided("the precision of `long double` is not modelled")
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
    if of is LONG_DOUBLE and right and math.isfinite(left) and math.isfinite(right):
        from fractions import Fraction

        compute = _PLAIN.get(symbol, operator.truediv)
        if compute(left, right) != compute(Fraction(left), Fraction(right)):
            raise Undecided("the precision of `long double` is not modelled")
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


def computed(symbol: str, left: Value, right: Value, of: Type, at: Range) -> Value:
    if type(of) is Builtin and of.kind == "integer" and (plain := _PLAIN.get(symbol)):
        result = plain(left, right)
        if of.lowest <= result <= of.highest:
            return result
    return binary(symbol, left, right, builtin(of), at)


def builtin(of: Type) -> Builtin:
    if not isinstance(of, Builtin):
        raise Undecided(f"arithmetic in `{of}` is not modelled")
    return of


def is_in_range(value: int, enum: Enum) -> bool:
    """An enumeration without a fixed type holds what the smallest bit-field for its enumerators does."""
    if enums.is_fixed(enum):
        return True
    values = [0, 1, *map(enums.value, enum.enumerators.values())]
    limit = 1 << max(max(values), ~min(values)).bit_length()
    return (-limit if min(values) < 0 else 0) <= value < limit


def width_of(field: Variable) -> int | None:
    """None if it is no bit-field."""
    return _width(field) if field.syntax and field.syntax.width else None


@once
def _width(field: Variable) -> int:
    assert field.syntax and field.syntax.width
    scope = field.scope.strict()
    return constants.integer(expressions.bind(field.syntax.width, scope), "the width of a bit-field", scope)


def narrowed(value: Value, place: Object) -> Value:
    """What a bit-field keeps of a value."""
    width = width_of(place.key) if isinstance(place.key, Variable) and isinstance(value, int) else None
    if not width:
        return value
    modulus = 1 << width
    if isinstance(place.type, Enum) and not enums.is_fixed(place.type):
        if not 0 <= value < modulus // 2:
            raise Undecided(f"compilers differ on the sign of `{place.type}` in a bit-field")
        return value
    of = enums.underlying(place.type) if isinstance(place.type, Enum) else builtin(place.type)
    lowest = -modulus // 2 if of.signed else 0
    return (value - lowest) % modulus + lowest
