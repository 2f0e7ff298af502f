"""Evaluates expressions: the dispatch, and the kinds that need no module of their own."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from refactor.semantics import bound, variables
from refactor.semantics.bound import PRVALUE, Expr
from refactor.semantics.entities import Enum, Variable
from refactor.semantics.evaluation import (
    access,
    arithmetic,
    construction,
    intrinsics,
    invocation,
    outside,
    pointers,
)
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Machine, each, is_compound
from refactor.semantics.evaluation.memory import Address, Duration, Object, Storage, Text, Value, address_of
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Unit
from refactor.semantics.types import (
    LONG_DOUBLE,
    NULLPTR,
    VOID,
    Builtin,
    MemberPointer,
    Pointer,
    Reference,
    bare,
    decayed,
)
from refactor.syntax.buffer import Range
from refactor.targets import Lapse

_INERT = (bound.VariableRef, bound.This, bound.Member, bound.Load, bound.Dereference, bound.Convert)


class Evaluator(Machine):
    def __init__(self, unit: Unit, point: Range | None) -> None:
        super().__init__(unit, point)
        self._handlers = _handlers()

    def evaluate(self, expression: Expr) -> Value:
        return self._handlers[type(expression)](self, expression, None)

    def initialize(self, target: Object, expression: Expr) -> None:
        if isinstance(expression, bound.Blank):
            target.clear(zeroes=expression.zeroes)
        elif expression.category == PRVALUE and target.is_compound:
            self._handlers[type(expression)](self, expression, target)
        else:
            target.value = self.evaluate(expression)

    def discard(self, expression: Expr) -> None:
        if expression.category == PRVALUE and is_compound(expression.type):
            self.materialize(expression, self.temporaries)
        elif isinstance(expression, bound.Dereference):
            self.evaluate(expression.operands[0])
        else:
            self.evaluate(expression)

    def destroy(self, target: Object, at: Range) -> None:
        invocation.destroy(self, target, at)


def _forward(machine: Machine, expression: Expr, target: Object | None) -> Value:
    if target is None:
        return machine.evaluate(expression)
    machine.initialize(target, expression)
    return None


def _opaque(machine: Machine, expression: bound.Opaque, target: Object | None) -> Value:
    is_builtin = expression.name.startswith("__")
    certain = expression.operands[
        : 0 if expression.doubt or is_builtin else 1 if expression.is_conditional else None
    ]
    with contextlib.suppress(Undecided):
        each([partial(machine.discard, operand) for operand in certain])
    raise Undecided(expression.reason)


def _unsettled(machine: Machine, expression: Expr, target: Object | None) -> Value:
    each([partial(machine.discard, operand) for operand in expression.operands])
    raise Undecided(f"the type of `{expression.at.text[:40]}` is not known")


def _forbidden(machine: Machine, expression: bound.Forbidden, target: Object | None) -> Value:
    at, operands = expression.at, expression.operands
    is_throw = expression.type is VOID and at.text.startswith("throw")
    failure = NotConstant(Cause.REJECTED if is_throw else Cause.OTHER, expression.reason, at)
    if "_cast" in expression.reason and operands:
        given, wanted = decayed(operands[0].type), decayed(expression.type)
        if given == wanted or given.is_vague or expression.category != PRVALUE or given is NULLPTR:
            raise machine.refusal(Lapse.CASTS, failure)
    raise failure


def _literal(
    machine: Machine, expression: bound.Literal | bound.TemplateObject, target: Object | None
) -> Value:
    return expression.value


def _blank(machine: Machine, expression: bound.Blank, target: Object | None) -> Value:
    result = machine.create(expression.type, Duration.TEMPORARY, expression.at)
    result.clear(zeroes=expression.zeroes)
    return result.value


def _string(machine: Machine, expression: bound.StringLiteral, target: Object | None) -> Value:
    if expression.stored is None:
        expression.stored = Text(expression.type, expression.units, expression.at)
    return expression.stored


def _variable(machine: Machine, expression: bound.VariableRef, target: Object | None) -> Value:
    frame, variable = machine.frame, expression.variable
    found = frame.variables.get(variable) or (frame.closure and frame.closure.parts.get(variable))
    if not found:
        if frame.closure and not variables.may_be_constant(variable) and variable.is_automatic:
            machine.check_usable(frame.closure, expression.at)
            raise Undecided(f"the capture of `{variable.name}` is not modelled")
        return outside.named(expression, machine)
    if found.parent and not found.storage.is_alive:
        machine.check_alive(found, expression.at)
    return found.value if isinstance(found.type, Reference) else found


def _function(machine: Machine, expression: bound.FunctionRef, target: Object | None) -> Value:
    for operand in expression.operands:
        _left_operand(machine, operand)
    return expression.function


def _this(machine: Machine, expression: bound.This, target: Object | None) -> Value:
    frame, at = machine.frame, expression.at
    if frame.this:
        return address_of(frame.this)
    if frame.function and not construction.has_outside_this(frame.closure):
        raise Undecided("the capture of `this` is not modelled")
    if not machine.unit.dialect.unknown_this or not isinstance(expression.type, Pointer):
        what = "this uses `this` implicitly, which" if expression.is_implicit else "`this`"
        raise NotConstant(Cause.THIS, f"{what} is not known at compile time", at)
    frame.this = Object(expression.type.inner, Storage(Duration.UNKNOWN, at, is_readable=False))
    return Address(frame.this)


def _member(machine: Machine, expression: bound.Member, target: Object | None) -> Value:
    part = pointers.part_of(machine, machine.evaluate(expression.operands[0]), expression.part, expression.at)
    return machine.read(part, expression.at) if isinstance(part.type, Reference) else part


def _member_at(machine: Machine, expression: bound.MemberAt, target: Object | None) -> Value:
    whole, member = (machine.evaluate(operand) for operand in expression.operands)
    if not isinstance(member, Variable):
        raise NotConstant(Cause.REJECTED, "this uses a null pointer to member", expression.at)
    return pointers.holder_of(machine, whole, member, expression.at).part(member)


def _downcast(machine: Machine, expression: bound.Downcast, target: Object | None) -> Value:
    return pointers.derived(
        machine, machine.evaluate(expression.operands[0]), bare(expression.type), expression.at
    )


def _decay(machine: Machine, expression: bound.Decay, target: Object | None) -> Value:
    return Address(machine.evaluate(expression.operands[0]), 0, is_element=True)


def _temporary(machine: Machine, expression: bound.Temporary, target: Object | None) -> Value:
    return machine.materialize(
        expression.operands[0], machine.locals if expression.is_extended else machine.temporaries
    )


def _convert(machine: Machine, expression: bound.Convert, target: Object | None) -> Value:
    operand, of, at = expression.operands[0], expression.type, expression.at
    if of is VOID:
        machine.drop(operand)
        return None
    value = machine.evaluate(operand)
    if expression.category != PRVALUE:
        return value
    if (
        type(value) is int
        and type(of) is Builtin
        and of.kind == "integer"
        and of.lowest <= value <= of.highest
    ):
        return value
    if isinstance(of, (Pointer, MemberPointer)) or of is NULLPTR:
        return pointers.cast(machine, expression, value)
    if (
        isinstance(of, Enum)
        and isinstance(value, int)
        and not at.is_model
        and not arithmetic.is_in_range(value, of)
    ):
        machine.tolerate(
            Lapse.ENUM_RANGE, NotConstant(Cause.REJECTED, f"{value} is outside the range of `{of}`", at)
        )
    return arithmetic.converted(value, of, at)


def _left_operand(machine: Machine, operand: Expr) -> None:
    """The object of a static member, or the left side of a comma. GCC drops one that has no effect."""
    has_effect = (not isinstance(part, _INERT) for part in operand.walk())
    if not machine.unit.dialect.skips_static_object or any(has_effect):
        machine.drop(operand)


def _operator(machine: Machine, expression: bound.Operator, target: Object | None) -> Value:
    symbol, operands, at = expression.symbol, expression.operands, expression.at
    if symbol == "?:":
        chosen = operands[1] if machine.evaluate(operands[0]) else operands[2]
        return machine.evaluate(chosen) if chosen.type is VOID else _forward(machine, chosen, target)
    if symbol == ",":
        _left_operand(machine, operands[0])
        return _forward(machine, operands[1], target)
    if symbol in ("&&", "||"):
        left = machine.evaluate(operands[0])
        return left if bool(left) == (symbol == "||") else machine.evaluate(operands[1])
    if len(operands) == 1:
        value = machine.evaluate(operands[0])
        if symbol == "!":
            return int(not value)
        return arithmetic.unary(symbol, value, arithmetic.builtin(expression.type), at)
    try:
        left = machine.evaluate(operands[0])
    except Undecided as failure:
        each([partial(_raise, failure), partial(machine.evaluate, operands[1])])
        raise
    right = machine.evaluate(operands[1])
    if compare := arithmetic.COMPARISONS.get(symbol):
        if operands[0].type is LONG_DOUBLE and left == right and left % 0.125:
            raise Undecided("the precision of `long double` is not modelled")
        if isinstance(left, (int, float)) and isinstance(right, (int, float)):
            return int(compare(left, right))
        return pointers.compared(machine, symbol, left, right, at)
    if isinstance(operands[1].type, Pointer):
        return pointers.difference(machine, left, right, at)
    if isinstance(expression.type, Pointer):
        return pointers.offset(machine, left, right if symbol == "+" else -right, at)
    return arithmetic.computed(symbol, left, right, expression.type, at)


def _raise(failure: Exception) -> None:
    raise failure


def _default(machine: Machine, expression: bound.Default, target: Object | None) -> Value:
    return _forward(machine, expression.operands[0], target)


def _intrinsic(machine: Evaluator, expression: bound.Intrinsic, target: Object | None) -> Value:
    if expression.name == "destroy" and not expression.at.is_model:
        return construction.destructor_call(machine, expression)
    return intrinsics.run(machine, expression, target)


def _type_id(machine: Machine, expression: bound.TypeId, target: Object | None) -> Value:
    for operand in expression.operands:
        value = machine.evaluate(operand)
        machine.check_alive(value, operand.at)
        if value.storage.duration is Duration.UNKNOWN:
            message = "the dynamic type of the object is not known at compile time"
            raise NotConstant(Cause.REFERENCE, message, operand.at, value.storage.variable)
    doubt = Undecided("`std::type_info` is not modelled")
    return Object(expression.type, Storage(Duration.STATIC, expression.at, is_readable=False, doubt=doubt))


@cache
def _handlers() -> dict[type, Callable[[Any, Any, Object | None], Value]]:
    """Each gives the value of a scalar, or the object of a glvalue, or else initializes the target."""
    return {
        **dict.fromkeys((bound.Opaque, bound.Several), _opaque),
        **dict.fromkeys((bound.Overloads, bound.BracedList, Expr), _unsettled),
        **dict.fromkeys((bound.Literal, bound.TemplateObject), _literal),
        bound.Forbidden: _forbidden,
        bound.Blank: _blank,
        bound.StringLiteral: _string,
        bound.VariableRef: _variable,
        bound.FunctionRef: _function,
        bound.This: _this,
        bound.Member: _member,
        bound.MemberAt: _member_at,
        bound.Downcast: _downcast,
        bound.Decay: _decay,
        bound.Temporary: _temporary,
        bound.Convert: _convert,
        bound.Operator: _operator,
        bound.Default: _default,
        bound.TypeId: _type_id,
        bound.Load: access.load,
        bound.Assign: access.assign,
        bound.DynamicCast: pointers.dynamic_cast,
        bound.AddressOf: pointers.address,
        bound.Dereference: pointers.dereference,
        bound.Call: invocation.call,
        bound.IndirectCall: invocation.indirect_call,
        bound.Intrinsic: _intrinsic,
        bound.Aggregate: construction.aggregate,
        bound.Lambda: construction.closure,
        bound.New: construction.new,
        bound.Delete: construction.delete,
    }
