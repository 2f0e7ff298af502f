"""Loads and stores: reads, trivial copies and assignments."""

from __future__ import annotations

from refactor.semantics import bound, classes, special, variables
from refactor.semantics.entities import Class, Closure, Variable
from refactor.semantics.evaluation import arithmetic, outside, pointers
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Machine
from refactor.semantics.evaluation.memory import Object, Value
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.types import NULLPTR, Pointer, Qualified, Type, bare, qualifiers
from refactor.syntax.buffer import Range
from refactor.targets import Lapse


def load(machine: Machine, expression: bound.Load, target: Object | None) -> Value:
    operand, at = expression.operands[0], expression.at
    local = machine.frame.variables.get(operand.variable) if type(operand) is bound.VariableRef else None
    if (
        local
        and local.type is operand.type is expression.type
        and type(local.value) is int
        and local.storage.is_alive
    ):
        return local.value  # most loads are of a plain local integer
    source = machine.evaluate(operand)
    if target is not None:
        copy(machine, source, target, at)
        return None
    if expression.type is NULLPTR:
        return None
    if isinstance(operand.type, Qualified) and operand.type.volatile:
        raise NotConstant(Cause.OTHER, "this reads a volatile object", at)
    storage = source.storage
    if storage.is_qualified and storage.variable and qualifiers(variables.type_of(storage.variable))[1]:
        machine.tolerate(Lapse.VOLATILE, NotConstant(Cause.OTHER, "this reads a volatile object", at))
    if storage.owner is None and storage.variable and len(storage.variable.declarations) > 1:
        outside.check_initialized(storage.variable, machine, at)
    return machine.read(source, at)


def copy(machine: Machine, source: Object, target: Object, at: Range) -> None:
    """The trivial copy of a class or an array."""
    if is_hollow(target.type):
        return
    machine.check_usable(source, at)
    if source.storage.owner is not machine and has_mutable(source.type):
        _check_parts(machine, source, at)
    machine.step(len(source.parts) // 8)
    if source is not target:
        target.copy_from(source)


def is_hollow(of: Type) -> bool:
    """Whether it has no scalar anywhere in it, so that a copy reads nothing."""
    cls = special.element_class(of)
    return cls is not None and _is_hollow(cls)


@once
def _is_hollow(cls: Class) -> bool:
    if isinstance(cls, Closure):
        return not cls.has_captures
    parts = [special.part_type(part) for part in classes.subobjects(cls)]
    if any(bare(of).is_vague and not special.element_class(of) for of in parts):
        raise Undecided(f"the type of a member of `{cls.name}` is not known")
    return not classes.is_polymorphic(cls) and all(map(is_hollow, parts))


def _check_parts(machine: Machine, whole: Object, at: Range) -> None:
    for key, part in whole.parts.items():
        if not whole.is_union or key is whole.active:
            if part.is_compound:
                _check_parts(machine, part, at)
            else:
                machine.check_usable(part, at)


def has_mutable(of: Type) -> bool:
    cls = special.element_class(of)
    return cls is not None and not isinstance(cls, Closure) and not cls.is_model and _has_mutable(cls)


@once
def _has_mutable(cls: Class) -> bool:
    return any(
        (isinstance(part, Variable) and part.says("mutable")) or has_mutable(special.part_type(part))
        for part in classes.subobjects(cls)
    )


def assign(machine: Machine, expression: bound.Assign, target: Object | None) -> Value:
    at, symbol, through = expression.at, expression.symbol, expression.through
    value = machine.evaluate(expression.operands[1])
    place = machine.evaluate(expression.operands[0])
    if symbol and place.in_union:
        machine.check_usable(place, at)
    check_store(machine, place, expression.operands[0], at)
    old = place.value
    if isinstance(through, Pointer) and symbol:
        value = pointers.offset(machine, machine.read(place, at), value if symbol == "+" else -value, at)
    elif symbol and through is place.type:
        value = arithmetic.computed(symbol, machine.read(place, at), value, through, at)
    elif symbol:
        current = arithmetic.converted(machine.read(place, at), through, at)
        value = arithmetic.converted(arithmetic.computed(symbol, current, value, through, at), place.type, at)
    place.value = arithmetic.narrowed(value, place) if place.parent else value
    return old if expression.yields_old_value else place


def check_store(machine: Machine, place: Object, written: bound.Expr, at: Range) -> None:
    """What an assignment to `written`, which designates `place`, needs beyond a modifiable object."""
    if place.in_union and not at.is_model and not _first_unnamed(place, written).is_active():
        message = "this assigns to an inactive member of a union, and does not name it"
        machine.tolerate(Lapse.UNION, NotConstant(Cause.REJECTED, message, at))
    machine.check_modifiable(place, at)
    if isinstance(written.type, Qualified) and written.type.volatile:
        machine.tolerate(Lapse.VOLATILE, NotConstant(Cause.OTHER, "this modifies a volatile object", at))
    if (place.parent or place.storage.is_qualified) and not at.is_model and _is_const(machine, place):
        raise NotConstant(Cause.REJECTED, "this modifies an object that is const", at)


def _first_unnamed(place: Object, written: bound.Expr) -> Object:
    """[class.union]: an assignment starts the lifetime only of the members that its left side spells out."""
    while whole := place.parent:
        if isinstance(written, bound.Member) and written.part is place.key:
            written, place = written.operands[0], whole
        elif isinstance(place.key, int) and (array := _subscripted(written)):
            written, place = array, whole
        elif isinstance(written, bound.Convert):
            written = written.operands[0]
        else:
            break
    return place


def _subscripted(element: bound.Expr) -> bound.Expr | None:
    total = element.operands[0] if isinstance(element, bound.Dereference) else None
    start = total.operands[0] if isinstance(total, bound.Operator) and total.symbol == "+" else None
    return start.operands[0] if isinstance(start, bound.Decay) else None


def _is_const(machine: Machine, place: Object) -> bool:
    for part in place.outwards():
        named = part.key if part.parent else part.storage.variable if part.storage.is_qualified else None
        if part in machine.building or (isinstance(named, Variable) and named.says("mutable")):
            return False
        if part.parent and isinstance(part.parent.type, Closure):
            return False
        if isinstance(named, Variable) and qualifiers(variables.type_of(named))[0]:
            return not any(built.root is part.root for built in machine.building)
    return False
