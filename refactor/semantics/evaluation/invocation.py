"""Calls: arguments, virtual dispatch, constructors and destructors."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from refactor import limits
from refactor.semantics import bound, classes, functions, special
from refactor.semantics.bound import PRVALUE, Expr
from refactor.semantics.entities import Class, Closure, Function, Variable
from refactor.semantics.evaluation import access, construction, definitions, flow, pointers
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Frame, Machine, each
from refactor.semantics.evaluation.memory import Address, Duration, Nowhere, Null, Object, Value, address_of
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import VOID, Pointer, Reference, Type, bare
from refactor.syntax.buffer import Range
from refactor.targets import Lapse


def call(machine: Machine, expression: bound.Call, target: Object | None) -> Value:
    function = expression.function
    if not functions.is_constexpr(function) and not function.doubt and not expression.is_virtual:
        definitions.body(machine, function, expression.at)
    if function.is_defaulted and _assigns_trivially(function) and expression.has_object:
        source, place = (machine.evaluate(operand) for operand in reversed(expression.operands))
        if not access.is_hollow(place.type):
            access.check_store(machine, place, expression.operands[0], expression.at)
            access.copy(machine, source, place, expression.at)
        return place
    owner = expression.operands[0] if expression.has_object else None
    return _invoke(machine, function, owner, expression.arguments, expression, target)


def _assigns_trivially(function: Function) -> bool:
    cls = function.owner
    return function.name == "operator=" and cls is not None and special.is_copied_trivially(cls)


def indirect_call(machine: Machine, expression: bound.IndirectCall, target: Object | None) -> Value:
    function = machine.evaluate(expression.operands[0])
    if not isinstance(function, Function):
        raise NotConstant(Cause.REJECTED, "this calls through a null pointer", expression.at)
    owner = expression.operands[1] if expression.has_object else None
    arguments = expression.operands[1 + expression.has_object :]
    return _invoke(machine, function, owner, arguments, expression, target)


def _invoke(
    machine: Machine,
    named: Function,
    owner: Expr | None,
    arguments: Sequence[Expr],
    call: Expr,
    target: Object | None,
) -> Value:
    at, function = call.at, named
    steps: list[Callable[[], Value]] = [partial(_argument, machine, argument) for argument in arguments]
    if owner:
        steps.insert(0, partial(machine.evaluate if function.has_this else machine.discard, owner))
    values = each(steps)
    this = values.pop(0) if owner else None
    if this:
        _check_object(machine, this, at)
        if isinstance(call, bound.IndirectCall):
            this = pointers.holder_of(machine, this, function, at)
        if call.is_virtual if isinstance(call, bound.Call) else functions.is_virtual(function):
            function, this = _overrider(machine, function, this, at)
    body = definitions.body(machine, function, at)
    if len(values) < len(body.parameters):
        raise Undecided("the number of arguments is not known")
    frame = Frame(function, this, variables=dict(zip(body.parameters, values, strict=False)))
    if function.is_constructor:
        target = construction.required(target, call)
        target.clear(zeroes=target.is_zero or (isinstance(call, bound.Call) and call.zeroes))
        frame.this = _constructed_part(target, function)
    else:
        frame.target = target
    if function.is_lambda:
        first = values[0] if function.has_explicit_object else None
        closure = (first.value if isinstance(first.type, Reference) else first) if first else this
        frame.closure = closure and _as_class(closure, function.owner)
        frame.this = construction.captured_this(frame.closure)
    result = _run(machine, function, body, frame, at)
    for parameter in values:
        parameter.storage.is_alive = parameter.is_compound
    return result if function is named else _covariant(result, functions.result_type(named))


def _argument(machine: Machine, argument: Expr) -> Object:
    is_reference = argument.category != PRVALUE
    of = Reference(argument.type) if is_reference else argument.type
    parameter = machine.create(of, Duration.AUTOMATIC, argument.at)
    machine.initialize(parameter, argument)
    if parameter.is_compound:
        machine.temporaries.append(parameter)
    return parameter


def _check_object(machine: Machine, this: Object, at: Range) -> None:
    if not this.storage.is_alive:
        try:
            machine.check_alive(this, at)
        except NotConstant as failure:
            if not isinstance(this.root, (Null, Nowhere)):
                raise
            machine.tolerate(Lapse.POINTERS, failure)
    elif this.in_union and this.storage.is_readable and not at.is_model and not this.is_active():
        message = "this calls a function on an inactive member of a union"
        machine.tolerate(Lapse.UNION, NotConstant(Cause.REJECTED, message, at))


def _as_class(whole: Object, base: Type | None) -> Object:
    if isinstance(whole.type, Class) and isinstance(base, Class) and whole.type is not base:
        for step in classes.path_to(whole.type, base) or ():
            whole = whole.part(step)
    return whole


def _covariant(result: Value, wanted: Type) -> Value:
    if isinstance(result, Address) and isinstance(wanted, Pointer) and result.position < result.limit:
        return address_of(_as_class(result.target(), bare(wanted.inner)))
    is_reference = isinstance(result, Object) and isinstance(wanted, Reference)
    return _as_class(result, bare(wanted.inner)) if is_reference and isinstance(wanted, Reference) else result


def _overrider(machine: Machine, function: Function, this: Object, at: Range) -> tuple[Function, Object]:
    storage = this.storage
    if not storage.is_readable and not storage.doubt and not _is_final(this.type, function):
        message = "the dynamic type of the object is not known at compile time"
        failure = NotConstant(Cause.REFERENCE, message, at, storage.variable)
        if storage.duration is Duration.UNKNOWN:
            raise failure
        machine.tolerate(Lapse.DYNAMIC_TYPE, failure)
    result = function, this
    while (whole := this.parent) and isinstance(this.key, Class) and whole not in machine.baseless:
        assert isinstance(whole.type, Class)
        overrider = functions.same_overload_in(whole.type, function)
        result, this = (overrider, whole) if overrider else result, whole
    return result


def _is_final(of: Type, function: Function) -> bool:
    return "final" in function.syntax.type.at.words() or (
        isinstance(of, Class) and classes.definition(of).syntax.is_final
    )


def _constructed_part(target: Object, constructor: Function) -> Object:
    """The object itself, or for an inherited constructor its base."""
    if target.type is constructor.owner or not isinstance(target.type, Class) or not constructor.owner:
        return target
    for base in classes.path_to(target.type, constructor.owner) or ():
        if not isinstance(target.type, Class) or classes.subobjects(target.type) != [base]:
            raise Undecided("the members that an inherited constructor leaves are not modelled")
        target = target.part(base)
    return target


def _run(machine: Machine, function: Function, body: bound.Body, frame: Frame, at: Range) -> Value:
    """Run a body whose parameters are in `frame`."""
    machine.step()
    if machine.depth >= limits.EVALUATION_DEPTH:
        raise Undecided(f"evaluation goes past the limit of {limits.EVALUATION_DEPTH} nested calls")
    outer, machine.frame = machine.frame, frame
    machine.depth += 1
    mark = len(machine.building)
    try:
        if frame.this and (function.is_constructor or function.is_destructor):
            machine.building.append(frame.this)
            for part, value in body.initializers:
                _initialize(machine, frame.this, part, value)
        outcome = flow.execute(machine, body.statement) if body.statement else None
        if outcome is not flow.Flow.RETURN and not _may_flow_off(function):
            raise NotConstant(Cause.REJECTED, f"{function.title} ends without returning a value", at)
    except NotConstant as failure:
        failure.calls.append((at, function))
        raise
    finally:
        machine.frame = outer
        machine.depth -= 1
        del machine.building[mark:]
    return frame.result


def _may_flow_off(function: Function) -> bool:
    result = bare(functions.result_type(function))
    if result.is_vague:
        raise Undecided(f"the return type of {function.title} is not known")
    return result is VOID


def _initialize(machine: Machine, whole: Object, part: Variable | Class | None, value: Expr) -> None:
    if isinstance(value, bound.Blank) and not value.zeroes:
        return  # it keeps the zeroes of value-initialization
    mark = len(machine.temporaries)
    if part is None:
        machine.initialize(whole, value)
    else:
        machine.baseless += [whole] if isinstance(part, Class) else []
        construction.initialize_part(machine, whole, part, value)
        del machine.baseless[len(machine.baseless) - isinstance(part, Class) :]
    machine.release(machine.temporaries, mark, value.at)


def destroy(machine: Machine, target: Object, at: Range) -> None:
    of = target.type
    cls = special.element_class(of)
    if cls is None or special.is_destroyed_trivially(cls):
        return
    if isinstance(of, Class) and not isinstance(of, Closure):
        if destructor := special.destructor(of):
            _run(
                machine, destructor, definitions.body(machine, destructor, at), Frame(destructor, target), at
            )
        if classes.is_union(of):
            return
    machine.baseless.append(target)
    for part in reversed(list(target.parts.values())):
        destroy(machine, part, at)
    machine.baseless.pop()
