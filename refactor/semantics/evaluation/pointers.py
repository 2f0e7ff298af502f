"""Pointers: their arithmetic, comparisons and casts."""

from __future__ import annotations

from collections.abc import Hashable

from refactor.semantics import bound, classes, special
from refactor.semantics.entities import Class, Closure, Function, Variable
from refactor.semantics.evaluation import arithmetic, definitions
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Machine
from refactor.semantics.evaluation.memory import Address, Duration, Nowhere, Null, Object, Value, address_of
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import VOID, Array, Pointer, Type, bare
from refactor.syntax.buffer import Range
from refactor.targets import Lapse

_UNKNOWN_ORDER = "the result of this comparison of pointers is not known"


def address(machine: Machine, expression: bound.AddressOf, target: Object | None) -> Value:
    operand = expression.operands[0]
    is_capture = isinstance(operand, bound.VariableRef) and operand.is_captured and not machine.frame.function
    if (
        is_capture
        and isinstance(operand, bound.VariableRef)
        and not isinstance(bare(operand.type), (Class, Array))
    ):
        message = f"`{operand.variable.name}` is captured, so its address is not known at compile time"
        machine.tolerate(Lapse.CAPTURES, NotConstant(Cause.OTHER, message, operand.at, operand.variable))
    value = machine.evaluate(operand)
    if isinstance(value, Function):
        return value
    if not value.storage.is_alive and isinstance(value.root, Null):
        raise machine.refusal(Lapse.NULL, _null_dereference(expression.at))
    return address_of(value)


def dereference(machine: Machine, expression: bound.Dereference, target: Object | None) -> Value:
    pointer = machine.evaluate(expression.operands[0])
    if pointer is None:
        machine.tolerate(Lapse.NULL, _null_dereference(expression.at))
        return Null(expression.type, expression.at)
    return pointer.target() if isinstance(pointer, Address) else pointer


def _null_dereference(at: Range) -> NotConstant:
    return NotConstant(Cause.REJECTED, "this dereferences a null pointer", at)


def part_of(machine: Machine, whole: Object, key: Variable | Class, at: Range) -> Object:
    if isinstance(whole, Nowhere):
        message = "this names a member of an object past the end of an array"
        machine.tolerate(Lapse.POINTERS, NotConstant(Cause.REJECTED, message, at))
    return whole.part(key)


def offset(machine: Machine, pointer: Value, by: int, at: Range) -> Value:
    if isinstance(pointer, Address):
        try:
            return pointer.moved(by, at)
        except NotConstant as failure:
            machine.tolerate(Lapse.POINTERS, failure)
            return pointer._replace(position=pointer.position + by)
    if by:
        raise NotConstant(Cause.REJECTED, "this does arithmetic on a null pointer", at)
    return pointer


def difference(machine: Machine, left: Value, right: Value, at: Range) -> int:
    failure = NotConstant(Cause.REJECTED, "this subtracts pointers into different arrays", at)
    if left is None and right is None:
        return 0
    if isinstance(left, Address) and isinstance(right, Address):
        if left.base is right.base:
            return left.position - right.position
        if left.base.storage is right.base.storage:
            raise machine.refusal(Lapse.POINTERS, failure)
        if left.base.storage.variable is None or right.base.storage.variable is None:
            raise Undecided("two pointers may or may not point into one array")
    raise failure


def compared(machine: Machine, symbol: str, left: Value, right: Value, at: Range) -> int:
    """Of anything but numbers."""
    compare, is_equality = arithmetic.COMPARISONS[symbol], symbol in ("==", "!=")
    if isinstance(left, Address) and isinstance(right, Address):
        if left.base is right.base and left.is_element == right.is_element:
            return int(compare(left.position, right.position))
        if left.base.storage is right.base.storage:
            return int(compare(*_offsets(left, right)))
        _check_apart(left, right, is_equality, at)
    elif not is_equality and isinstance(left or right, Address):
        raise machine.refusal(Lapse.POINTERS, _unspecified(at))
    elif not is_equality and left is not right:
        raise Undecided(_UNKNOWN_ORDER)
    return int(compare(0, left != right))


def _unspecified(at: Range) -> NotConstant:
    return NotConstant(Cause.OTHER, "the result of this comparison of pointers is unspecified", at)


def _check_apart(left: Address, right: Address, is_equality: bool, at: Range) -> None:
    """Pointers into two complete objects are unequal, if they surely are two."""
    both = left.base.storage, right.base.storage
    are_outside = not any(storage.owner for storage in both)
    if are_outside and any(storage.duration is Duration.UNKNOWN for storage in both):
        if all(storage.variable for storage in both):
            raise _unspecified(at)
        raise Undecided(_UNKNOWN_ORDER)
    are_named = all(storage.variable for storage in both)
    if are_named and not is_equality:
        raise _unspecified(at)
    ends = [pointer for pointer in (left, right) if pointer.position >= pointer.limit]
    may_touch = len(ends) == 1 and 0 in (left.position, right.position)
    if are_named and may_touch and not left.base.parent and not right.base.parent:
        raise _unspecified(at)
    if not is_equality or ends or (are_outside and not are_named):
        raise Undecided(_UNKNOWN_ORDER)


def _offsets(left: Address, right: Address) -> tuple[int, int]:
    """Numbers in the order of two pointers into one object, where their paths part."""
    if any(pointer.position >= pointer.limit for pointer in (left, right)):
        raise Undecided(_UNKNOWN_ORDER)
    paths = (reversed(list(pointer.target().outwards())) for pointer in (left, right))
    for ours, theirs in zip(*paths, strict=False):
        if ours is not theirs and ours.parent:
            return _rank(ours, ours.parent), _rank(theirs, ours.parent)
    raise Undecided(_UNKNOWN_ORDER)


def _rank(part: Object, whole: Object) -> int:
    key: Hashable = part.key
    if isinstance(key, int):
        return key
    may_overlap = whole.is_union or (isinstance(part.type, Class) and special.is_empty(part.type))
    cls = whole.type
    if may_overlap or not isinstance(key, Variable) or not isinstance(cls, Class) or isinstance(cls, Closure):
        raise Undecided(_UNKNOWN_ORDER)
    return classes.fields(cls).index(key)


def cast(machine: Machine, expression: bound.Convert, pointer: Value) -> Value:
    operand, at = expression.operands[0], expression.at
    if not isinstance(operand.type, Pointer) or not isinstance(expression.type, Pointer):
        return None if isinstance(pointer, int) else pointer
    given, wanted = bare(operand.type.inner), bare(expression.type.inner)
    if given is VOID and wanted is not VOID and not at.is_model:
        _check_cast_from_void(machine, expression, pointer, wanted)
    if not isinstance(pointer, Address) or given == wanted:
        return pointer
    if not (isinstance(given, Class) and isinstance(wanted, Class)):
        return pointer
    whole = pointer.target()
    path = classes.path_to(given, wanted)
    for base in path or ():
        whole = part_of(machine, whole, base, at)
    return address_of(whole if path else derived(machine, whole, wanted, at))


def _check_cast_from_void(machine: Machine, cast: bound.Convert, pointer: Value, wanted: Type) -> None:
    is_same = not isinstance(pointer, Address) or pointer.target().type == wanted
    if definitions.is_in_library(machine) or (machine.unit.dialect.std >= 26 and is_same):
        return
    failure = NotConstant(Cause.OTHER, "a cast from `void*` is not constant", cast.at)
    is_allocated = isinstance(pointer, Address) and pointer.base.storage.duration is Duration.DYNAMIC
    is_folded = is_allocated or not isinstance(cast.operands[0], bound.Load)
    raise machine.refusal(Lapse.CASTS, failure) if is_folded else failure


def derived(machine: Machine, base: Object, wanted: Type, at: Range) -> Object:
    whole = base
    while whole.type != wanted:
        if whole.storage.duration is Duration.UNKNOWN:
            return Object(wanted, whole.storage)
        if not whole.parent or not isinstance(whole.key, Class):
            if wanted.is_vague or whole.type.is_vague:
                raise Undecided(f"it is not known whether the object is a `{wanted}`")
            raise machine.refusal(
                Lapse.POINTERS, NotConstant(Cause.REJECTED, f"the object is no `{wanted}`", at)
            )
        whole = whole.parent
    return whole


def dynamic_cast(machine: Machine, expression: bound.DynamicCast, target: Object | None) -> Value:
    at, of, value = expression.at, expression.type, machine.evaluate(expression.operands[0])
    if value is None:
        return None
    whole = value.target() if isinstance(value, Address) else value
    if not whole.storage.is_readable:
        if whole.storage.doubt:
            raise Undecided(whole.storage.doubt.reason)
        message = "the dynamic type of the object is not known at compile time"
        raise machine.refusal(
            Lapse.DYNAMIC_TYPE, NotConstant(Cause.REFERENCE, message, at, whole.storage.variable)
        )
    machine.check_alive(whole, at)
    while whole.parent and isinstance(whole.key, Class) and whole.parent not in machine.baseless:
        whole = whole.parent
    wanted = bare(of.inner if isinstance(of, Pointer) else of)
    assert isinstance(whole.type, Class) and isinstance(wanted, Class)
    if not _has_plain_bases(whole.type):
        raise Undecided("a `dynamic_cast` among repeated, virtual or hidden bases is not modelled")
    path = classes.path_to(whole.type, wanted)
    if path is None:
        if isinstance(of, Pointer):
            return None
        if machine.unit.dialect.std >= 26:
            raise Undecided("exceptions in constant evaluation are not modelled")
        raise NotConstant(Cause.REJECTED, f"the object is no `{wanted}`", at)
    for base in path:
        whole = whole.part(base)
    return address_of(whole) if isinstance(of, Pointer) else whole


def _has_plain_bases(cls: Class) -> bool:
    ancestors = classes.known_ancestors(cls)
    if not classes.has_known_ancestry(cls) or len(set(ancestors)) < len(ancestors):
        return False
    written = (base for one in (cls, *ancestors) for base in classes.definition(one).syntax.bases)
    return all(base.is_public and not base.is_virtual for base in written)


def holder_of(machine: Machine, whole: Object, member: Variable | Function, at: Range) -> Object:
    """The part of an object, or the whole around it, that has the member to which a pointer points."""
    cls = member.parent
    if not isinstance(cls, Class) or not isinstance(whole.type, Class) or whole.type is cls:
        return whole
    path = classes.path_to(whole.type, cls)
    for base in path or ():
        whole = whole.part(base)
    return whole if path else derived(machine, whole, cls, at)
