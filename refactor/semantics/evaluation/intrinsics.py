"""What the stubs cannot say in C++. A stub declares `__model_name`, and `name` here runs in its place."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from refactor.semantics import bound, enums, meta_queries, substitution
from refactor.semantics.entities import Enumerator, Variable
from refactor.semantics.evaluation import outside
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.memory import Address, Duration, Object, Storage, Text, Value, address_of
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.types import CHAR, Array, Builtin, Constant, Pointer, bare, qualified, size_constant

if TYPE_CHECKING:
    from refactor.semantics.evaluation.evaluator import Evaluator

Handler = Callable[["Evaluator", bound.Intrinsic, list[Value]], Value]


def run(machine: Evaluator, call: bound.Intrinsic, target: Object | None) -> Value:
    handler = HANDLERS.get(call.name)
    if handler is None or target is not None:
        raise Undecided(f"the intrinsic `{call.name}` is not known")
    return handler(machine, call, [machine.evaluate(operand) for operand in call.operands])


def _allocate(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    assert isinstance(call.type, Pointer)
    count, is_optional = values
    result = machine.allocate(call.type.inner, count, call.at)
    result.base.storage.is_optional = bool(is_optional)
    return result


def _deallocate(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    if values[0] is not None:
        machine.deallocate(values[0], call.at, destroys=False)


def _destroy(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    target = values[0].target()
    machine.destroy(target, call.at)
    target.clear(zeroes=False)


def units_at(machine: Evaluator, pointer: Value, count: int | None, call: bound.Expr) -> list[int]:
    """Read `count` characters, or with None, those before the terminator."""
    if count == 0:
        return []
    if not isinstance(pointer, Address):
        raise NotConstant(Cause.REJECTED, "this reads through a null pointer", call.at)
    if isinstance(pointer.base, Text) and pointer.is_element:
        rest = pointer.base.units[pointer.position :]
        if rest and (count is None or count <= len(rest)):
            return rest[: rest.index(0) if count is None else count]
    units: list[int] = []
    while len(units) != count:
        unit = machine.read(pointer.moved(len(units), call.at).target(), call.at)
        if count is None and unit == 0:
            break
        units.append(unit)
    return units


def _length(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    return len(units_at(machine, values[0], None, call))


def _compare(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    ours, theirs = ([unit & 0xFFFFFFFF for unit in units_at(machine, p, values[2], call)] for p in values[:2])
    return (ours > theirs) - (ours < theirs)


def _copy(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    destination, source, count = values
    for index, unit in enumerate(units_at(machine, source, count, call)):
        place = destination.moved(index, call.at).target()
        machine.check_modifiable(place, call.at)
        place.value = unit
    return destination


def text_at(machine: Evaluator, pointer: Value, call: bound.Expr) -> str:
    return bytes(units_at(machine, pointer, None, call)).decode()


def _reject(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    raise NotConstant(Cause.REJECTED, text_at(machine, values[0], call), call.at)


def _check_format(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    from refactor.semantics.evaluation import format_check  # slow to import, and many runs have no format

    return format_check.run(machine, call, values)


def _unspecified(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    raise Undecided(text_at(machine, values[0], call))


def _forget(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    """From here on, reading the scalar is undecided."""
    doubt = Undecided(text_at(machine, values[1], call))
    values[0].storage = Storage(Duration.UNKNOWN, call.at, is_readable=False, doubt=doubt)


def _make_static(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    storage = values[0].base.storage
    machine.allocations.remove(storage)
    storage.duration, storage.owner = Duration.STATIC, None
    return values[0]


def _reflect(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    answer = meta_queries.answer(text_at(machine, values[0], call), values[1], values[2])
    if not isinstance(answer, str):
        return answer
    units = answer.encode()
    return address_of(Text(Array(qualified(CHAR), size_constant(len(units) + 1)), units, call.at).part(0))


def _substitute(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    """The null reflection if the substitution fails."""
    template, first, count = values
    try:
        return substitution.substituted(template, units_at(machine, first, count, call), call.scope)
    except Invalid:
        return None


def _reflect_value(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    return Constant(bare(call.operands[0].type), values[0], values[0])


def _extract(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    entity = values[0]
    if isinstance(entity, Constant) and entity.type == call.type:
        return entity.value
    if isinstance(entity, Enumerator) and entity.enum is call.type:
        return enums.value(entity)
    if isinstance(entity, Variable) and entity.says("constexpr") and not entity.is_automatic:
        source = outside.object_of(entity)
        if source.type == call.type:
            return machine.read(source, call.at)
    raise Undecided("what `std::meta::extract` gives is not worked out")


def _byteswap(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    of = bare(call.type)
    assert isinstance(of, Builtin)
    return int.from_bytes(values[0].to_bytes(of.size, "big", signed=of.signed), "little", signed=of.signed)


HANDLERS: dict[str, Handler] = {
    "is_constant_evaluated": lambda machine, call, values: 1,
    "address": lambda machine, call, values: address_of(values[0]),
    "allocate": _allocate,
    "deallocate": _deallocate,
    "destroy": _destroy,
    "length": _length,
    "compare": _compare,
    "copy": _copy,
    "reject": _reject,
    "check_format": _check_format,
    "unspecified": _unspecified,
    "forget": _forget,
    "make_static": _make_static,
    "reflect": _reflect,
    "substitute": _substitute,
    "reflect_value": _reflect_value,
    "extract": _extract,
    "popcount": lambda machine, call, values: values[0].bit_count(),
    "bit_width": lambda machine, call, values: values[0].bit_length(),
    "byteswap": _byteswap,
}
