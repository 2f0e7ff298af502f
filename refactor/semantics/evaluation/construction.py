"""Expressions that make objects and end them: aggregates, closures, `new` and `delete`."""

from __future__ import annotations

from functools import partial

from refactor import limits
from refactor.semantics import bound, classes, functions, lambdas, special, statements, templates, variables
from refactor.semantics.bound import PRVALUE, Expr
from refactor.semantics.entities import Class, Closure, Template, Variable
from refactor.semantics.evaluation import access, arithmetic, definitions
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Machine, each
from refactor.semantics.evaluation.memory import Address, Object, Value, address_of
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import NULLPTR, VOID, Array, Pointer, Reference
from refactor.syntax.buffer import Range
from refactor.targets import Lapse

CAPTURED_THIS = "this"


def required(target: Object | None, expression: Expr) -> Object:
    """There is no object to initialize where the type that takes the value is not known."""
    if target is None:
        raise Undecided(f"the type that `{expression.at.text[:40]}` initializes is not known")
    return target


def aggregate(machine: Machine, expression: bound.Aggregate, target: Object | None) -> None:
    target = required(target, expression)
    operands = expression.operands
    filler = operands[-1] if expression.has_filler else None
    is_zero = isinstance(filler, bound.Blank) and filler.zeroes
    target.clear(zeroes=is_zero)
    pairs: list[tuple[int | Variable | Class, Expr]] = []
    pairs += zip(expression.parts or range(len(operands) - bool(filler)), operands, strict=False)
    if filler and not is_zero and isinstance(target.type, Array):
        if (size := target.type.size) is None or size > limits.ARRAY_ELEMENTS:
            raise Undecided(
                f"an array has no known bound, or is past the limit of {limits.ARRAY_ELEMENTS:,} elements"
            )
        pairs += [(index, filler) for index in range(len(pairs), size)]
    machine.step(len(pairs) // 8)
    machine.building.append(target)
    each([partial(_initialize_element, machine, target, key, value) for key, value in pairs])
    machine.building.remove(target)


def _initialize_element(machine: Machine, whole: Object, key: int | Variable | Class, value: Expr) -> None:
    frame = machine.frame
    outer = frame.this
    try:
        if isinstance(value, bound.Default) and value.field:
            frame.this = whole
        initialize_part(machine, whole, key, value)
    finally:
        frame.this = outer


def initialize_part(machine: Machine, whole: Object, key: int | Variable | Class, value: Expr) -> None:
    part = whole.part(key)
    part.activate()
    machine.initialize(part, value)
    part.value = arithmetic.narrowed(part.value, part)


def closure(machine: Machine, expression: bound.Lambda, target: Object | None) -> None:
    target = required(target, expression)
    of = expression.closure
    for variable, value in zip(of.initialized_captures, expression.operands, strict=False):
        _capture(machine, target, variable, value)
    for variable, value, is_written in lambdas.simple_captures(of):
        try:
            _capture(machine, target, variable, value)
        except (NotConstant, Undecided):
            if is_written or (_is_used(of, variable) and not variables.may_be_constant(variable)):
                raise
    _capture_this(machine, of, target, expression.at)


def _capture_this(machine: Machine, of: Closure, target: Object, at: Range) -> None:
    written = next((capture for capture in of.syntax.captures if capture.name in ("this", "*this")), None)
    if written and not machine.frame.this:
        machine.evaluate(bound.This(written.at, Pointer(of.scope.context.this or VOID), PRVALUE, ()))
    this = machine.frame.this
    is_outside = not machine.frame.function or has_outside_this(machine.frame.closure)
    if not of.has_captures or not (this or (is_outside and of.scope.context.this)):
        return
    is_copy = written is not None and written.name == "*this"
    part = Object(this.type if this and is_copy else NULLPTR, target.storage, target, CAPTURED_THIS)
    target.parts[CAPTURED_THIS] = part
    if not (this and is_copy):
        part.value = this and address_of(this)
    elif isinstance(this.type, Class) and special.is_copied_trivially(this.type):
        access.copy(machine, this, part, at)
    else:
        raise Undecided("this capture of `*this` is not modelled")


def has_outside_this(closure: Object | None) -> bool:
    """Whether its default capture stands for the `this` of the function around the evaluation."""
    part = closure.parts.get(CAPTURED_THIS) if closure else None
    return part is not None and part.value is None


def captured_this(closure: Object | None) -> Object | None:
    part = closure.parts.get(CAPTURED_THIS) if closure else None
    if part is None or part.is_compound:
        return part
    return part.value.target() if isinstance(part.value, Address) else None


def _capture(machine: Machine, closure: Object, variable: Variable, value: Expr) -> None:
    of = value.type if value.category == PRVALUE else Reference(value.type)
    part = Object(of, closure.storage, closure, variable)
    machine.initialize(part, value)
    closure.parts[variable] = part


def _is_used(closure: Closure, variable: Variable) -> bool:
    operator = closure.call_operator
    if isinstance(operator, Template):
        operator = functions.instance(operator, templates.unknown_arguments(operator.declarations[0]))
    statements.body(operator)
    return variable in closure.used


def new(machine: Machine, expression: bound.New, target: Object | None) -> Value:
    value, *extra = expression.operands
    if expression.is_placed:
        return _placed(machine, expression, machine.evaluate(extra[0]))
    count = machine.evaluate(extra[0]) if expression.is_array else None
    if expression.is_listed and count is not None:
        return _listed(machine, expression, count)
    result = machine.allocate(value.type, count, expression.at)
    if count is None:
        machine.initialize(result.base, value)
    elif isinstance(value, bound.Blank):
        result.base.clear(zeroes=value.zeroes)
    else:
        for index in range(count):
            machine.initialize(result.base.part(index), value)
    return result


def _listed(machine: Machine, expression: bound.New, count: int) -> Address:
    listed, of = expression.operands[0], expression.type
    assert isinstance(of, Pointer)
    if not isinstance(listed, bound.Aggregate) or listed.has_filler or 0 <= count < len(listed.operands):
        raise Undecided("this form of `new` is not modelled")
    result = machine.allocate(of.inner, count, expression.at)
    result.base.clear(zeroes=True)
    for index, value in enumerate(listed.operands):
        machine.initialize(result.base.part(index), value)
    return result


def _placed(machine: Machine, expression: bound.New, place: Value) -> Address:
    at = expression.at
    if not isinstance(place, Address):
        raise Undecided("this form of `new` is not modelled")
    if not (at.is_model or definitions.is_in_library(machine) or machine.unit.dialect.std >= 26):
        raise NotConstant(Cause.OTHER, "before C++26, only `std::construct_at` may construct in place", at)
    machine.check_modifiable(place.target(), at)
    machine.initialize(place.target(), expression.operands[0])
    return place


def delete(machine: Machine, expression: bound.Delete, target: Object | None) -> None:
    pointer, at = machine.evaluate(expression.operands[0]), expression.at
    if pointer is None:
        return
    deleted = pointer.base
    if deleted.storage in machine.allocations and not at.is_model:
        if any(part.parent and not isinstance(part.key, Class) for part in deleted.outwards()):
            raise NotConstant(Cause.REJECTED, "this deletes a part of an allocation", at)
        if expression.is_array != pointer.is_element:
            forms = ("`delete`", "`new[]`") if pointer.is_element else ("`delete[]`", "`new`")
            raise NotConstant(Cause.REJECTED, "{} frees what {} allocated".format(*forms), at)
        if deleted.parent and isinstance(deleted.type, Class) and not classes.is_polymorphic(deleted.type):
            message = f"this deletes through `{deleted.type}`, a base without a virtual destructor"
            machine.tolerate(Lapse.DYNAMIC_TYPE, NotConstant(Cause.REJECTED, message, at))
    machine.deallocate(pointer, at, destroys=True)


def destructor_call(machine: Machine, expression: bound.Intrinsic) -> Value:
    pointer, at = machine.evaluate(expression.operands[0]), expression.at
    if not isinstance(pointer, Address):
        raise NotConstant(Cause.REJECTED, "this dereferences a null pointer", at)
    dying = pointer.target()
    if dying.storage.owner is not machine and dying.storage.is_alive:
        message = "this destroys an object that lives outside the evaluation"
        raise machine.refusal(Lapse.LIFETIME, NotConstant(Cause.OTHER, message, at))
    machine.destroy(dying, at)
    if Lapse.LIFETIME not in machine.unit.dialect.lapses:
        dying.clear(zeroes=False)
