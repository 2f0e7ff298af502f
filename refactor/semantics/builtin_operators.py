"""The built-in operators: their operand conversions and result types."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import (
    bound,
    calls,
    classes,
    conversions,
    enums,
    expressions,
    initialization,
    operators,
)
from refactor.semantics.bound import LVALUE, PRVALUE, Expr
from refactor.semantics.entities import Class, Enum, Variable
from refactor.semantics.evaluation import arithmetic
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    INFO,
    INT,
    LONG,
    NULLPTR,
    VOID,
    Array,
    Builtin,
    MemberPointer,
    Pointer,
    Signature,
    Type,
    bare,
    common_arithmetic,
    covers,
    is_arithmetic,
    is_const,
    is_integer,
    promoted,
    qualified,
    qualifiers,
)
from refactor.syntax.buffer import Range

COMPARISONS = ("==", "!=", "<", ">", "<=", ">=")
_INTEGERS_ONLY = ("%", "&", "|", "^", "<<", ">>", "~")


def apply(symbol: str, operands: Sequence[Expr], at: Range, scope: Scope, is_postfix: bool = False) -> Expr:
    if symbol in ("&&", "||", "!"):
        return bound.Operator(
            at, BOOL, PRVALUE, [conversions.condition(operand, scope) for operand in operands], symbol
        )
    if symbol == "=":
        if isinstance(operands[1], bound.BracedList) and isinstance(of := bare(operands[0].type), Enum):
            operands = [operands[0], initialization.direct(of, operands[1], at, scope)]
        return _assignment(
            operands[0], initialization.leniently(operands[1], bare(operands[0].type), scope), "", at
        )
    operands = [expressions.resolved(operand) for operand in operands]
    if len(operands) == 1:
        return _unary(symbol, operands[0], at, is_postfix)
    if len(operands) != 2:
        raise Invalid("a built-in subscript takes one index")
    left, right = operands
    if symbol == ",":
        return bound.Operator(at, right.type, right.category, operands, symbol)
    if symbol in (".*", "->*"):
        return _member_at(
            operators.arrow(left, scope) if symbol == "->*" else left, expressions.prvalue(right), at
        )
    if symbol == "[]":
        return _unary("*", _binary("+", left, right, at, scope), at, False)
    if symbol[-1] == "=" and symbol not in COMPARISONS:
        if right.is_unknown:
            return _assignment(
                left,
                bound.opaque(
                    right.at, getattr(right, "reason", "a type is not known"), [right], bare(left.type)
                ),
                "",
                at,
            )
        computed = _binary(symbol[:-1], left, right, at, scope)
        result = _assignment(left, computed.operands[1], symbol[:-1], at)
        result.through = computed.type
        return result
    return _binary(symbol, left, right, at, scope)


def _assignment(target: Expr, value: Expr, symbol: str, at: Range) -> bound.Assign:
    if target.category != LVALUE or is_const(target.type) or isinstance(target.type, Array):
        raise Invalid("what is assigned to is no modifiable lvalue")
    if symbol and isinstance(bare(target.type), Enum):
        raise _mismatch(f"{symbol}=", target.type)
    return bound.Assign(at, target.type, LVALUE, [target, value], symbol)


def _number(of: Type) -> Builtin | None:
    if isinstance(of, Enum) and not of.is_scoped:
        return enums.underlying(of)
    return of if isinstance(of, Builtin) and is_arithmetic(of) else None


def _operand(expression: Expr) -> Expr:
    """The value of an operand. A bit-field that fits in an `int` is promoted to one, whatever its type."""
    value = expressions.prvalue(expression)
    if (
        isinstance(expression, bound.Member)
        and isinstance(expression.part, Variable)
        and is_integer(value.type)
    ):
        width = arithmetic.width_of(expression.part)
        return _as(value, INT) if width and width < INT.bits else value
    return value


def _as(value: Expr, of: Type) -> Expr:
    return value if value.type == of else bound.Convert(value.at, of, PRVALUE, [value])


def _mismatch(symbol: str, *types: Type) -> Undecided:
    return conversions.mismatch(
        f"`{symbol}` does not apply to {' and '.join(f'`{of}`' for of in types)}", *types
    )


def _unary(symbol: str, operand: Expr, at: Range, is_postfix: bool) -> Expr:
    if symbol == "&":
        if operand.category != LVALUE:
            raise Invalid("the address of an rvalue is taken")
        return bound.AddressOf(at, Pointer(operand.type), PRVALUE, [operand])
    value = expressions.prvalue(operand)
    of = value.type
    if symbol in ("++", "--") and (isinstance(of, Pointer) or is_arithmetic(of)) and of is not BOOL:
        through = common_arithmetic(of, INT) if isinstance(of, Builtin) else of
        result = _assignment(
            operand,
            _as(bound.Literal(at, INT, PRVALUE, (), 1), LONG if isinstance(of, Pointer) else through),
            symbol[0],
            at,
        )
        result.through = through
        if is_postfix:
            result.type, result.category, result.yields_old_value = of, PRVALUE, True
        return result
    if isinstance(of, Pointer) and (symbol == "+" or (symbol == "*" and bare(of.inner) is not VOID)):
        return bound.Dereference(at, of.inner, LVALUE, [value]) if symbol == "*" else value
    value = _operand(operand)
    number = _number(value.type)
    if number is None or symbol not in ("+", "-", "~") or (symbol == "~" and not is_integer(number)):
        raise _mismatch(symbol, of)
    return bound.Operator(at, promoted(number), PRVALUE, [_as(value, promoted(number))], symbol)


def _binary(symbol: str, left: Expr, right: Expr, at: Range, scope: Scope) -> Expr:
    are_arrays = isinstance(left.type, Array) and isinstance(right.type, Array)
    left, right = _operand(left), _operand(right)
    ours, theirs = left.type, right.type
    is_comparison = symbol in COMPARISONS
    is_unordered = NULLPTR in (ours, theirs) or MemberPointer in (type(ours), type(theirs))
    if is_comparison and is_unordered and symbol not in ("==", "!="):
        raise _mismatch(symbol, ours, theirs)
    if symbol == "<=>":
        if is_unordered or are_arrays or (isinstance(ours, Pointer) and isinstance(ours.inner, Signature)):
            raise _mismatch(symbol, ours, theirs)
        return calls.std_call("__three_way", [left, right], at, scope)
    if is_comparison and ours == theirs and (isinstance(ours, Enum) or ours in (INFO, NULLPTR)):
        return bound.Operator(at, BOOL, PRVALUE, [left, right], symbol)
    one, other = _number(ours), _number(theirs)
    if one and other:
        if symbol in _INTEGERS_ONLY and not (is_integer(one) and is_integer(other)):
            raise _mismatch(symbol, ours, theirs)
        if symbol in ("<<", ">>"):
            return bound.Operator(
                at, promoted(one), PRVALUE, [_as(left, promoted(one)), _as(right, promoted(other))], symbol
            )
        common = common_arithmetic(one, other)
        return bound.Operator(
            at, BOOL if is_comparison else common, PRVALUE, [_as(left, common), _as(right, common)], symbol
        )
    if is_comparison and (shared := _common_pointer(left, right, scope)):
        return bound.Operator(
            at, BOOL, PRVALUE, [conversions.convert(side, shared, scope) for side in (left, right)], symbol
        )
    if isinstance(ours, Pointer) and isinstance(theirs, Pointer) and symbol == "-":
        return bound.Operator(at, LONG, PRVALUE, [left, right], symbol)
    if isinstance(ours, Pointer) and other and is_integer(other) and symbol in ("+", "-"):
        return bound.Operator(at, ours, PRVALUE, [left, right], symbol)
    if isinstance(theirs, Pointer) and one and is_integer(one) and symbol == "+":
        return bound.Operator(at, theirs, PRVALUE, [right, left], symbol)
    raise _mismatch(symbol, ours, theirs)


def _common_pointer(left: Expr, right: Expr, scope: Scope) -> Type | None:
    for one, other in ((left, right), (right, left)):
        if isinstance(one.type, (Pointer, MemberPointer)) or one.type is NULLPTR:
            conversion = conversions.implicit(other, one.type, scope, allow_user=False)
            if conversion and conversion.is_certain:
                return one.type
    if isinstance(left.type, Pointer) and isinstance(right.type, Pointer):
        raise Undecided("the common type of two pointers is not known")
    return None


def _member_at(owner: Expr, pointer: Expr, at: Range) -> Expr:
    of = pointer.type
    if not isinstance(of, MemberPointer):
        raise _mismatch(".*", owner.type, of)
    whole = conversions.as_base(conversions.materialized(owner), of.owner)
    return bound.MemberAt(at, qualified(of.inner, *qualifiers(owner.type)), whole.category, [whole, pointer])


def conditional(condition: Expr, then: Expr, otherwise: Expr, at: Range, scope: Scope) -> Expr:
    def result(one: Expr, other: Expr, like: Expr) -> Expr:
        return bound.Operator(at, like.type, like.category, [condition, one, other], "?:")

    for one, other in ((then, otherwise), (otherwise, then)):
        if one.is_unknown:
            raise Undecided(getattr(one, "reason", f"the type of `{one.at.text[:40]}` is not known"))
        if bare(one.type) is VOID:
            return result(then, otherwise, other)
    if then.category == otherwise.category != PRVALUE and bare(then.type) == bare(otherwise.type):
        return result(then, otherwise, then if covers(then.type, otherwise.type) else otherwise)
    ours, theirs = expressions.prvalue_type(then), expressions.prvalue_type(otherwise)
    common: Type | None = ours
    if isinstance(ours, Class) and isinstance(theirs, Class) and ours is not theirs:
        heir, base = (then, otherwise) if classes.path_to(ours, theirs) else (otherwise, then)
        if classes.path_to(ours, theirs) or classes.path_to(theirs, ours):
            if heir.category == base.category != PRVALUE and covers(base.type, heir.type):
                to = bare(base.type)
                return result(conversions.as_base(then, to), conversions.as_base(otherwise, to), base)
            if any(qualifiers(heir.type) + qualifiers(base.type)):
                raise Undecided(f"the common type of `{heir.type}` and `{base.type}` is not known")
    if ours != theirs and (isinstance(ours, Class) or isinstance(theirs, Class)):
        ways = [
            to
            for source, to in ((then, theirs), (otherwise, ours))
            if conversions.implicit(source, to, scope)
        ]
        common = ways[0] if len(ways) == 1 else None
    elif ours != theirs:
        first, second = _number(ours), _number(theirs)
        pair = expressions.prvalue(then), expressions.prvalue(otherwise)
        common = common_arithmetic(first, second) if first and second else _common_pointer(*pair, scope)
    if common is None:
        raise Undecided(f"the common type of `{ours}` and `{theirs}` is not known")
    converted = conversions.convert(then, common, scope), conversions.convert(otherwise, common, scope)
    is_const_class = isinstance(common, Class) and (is_const(then.type) or is_const(otherwise.type))
    return bound.Operator(
        at, qualified(common, is_const_class and ours is theirs), PRVALUE, [condition, *converted], "?:"
    )
