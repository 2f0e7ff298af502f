"""One evaluation: its frames, its storage, and the rules of access to objects."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from refactor import limits
from refactor.semantics import bound
from refactor.semantics.entities import Class, Function, Variable
from refactor.semantics.evaluation.failure import Cause, NotConstant, Overlooked
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Unit
from refactor.semantics.types import Array, Builtin, Reference, Type, bare, is_const, size_constant
from refactor.syntax.buffer import Range
from refactor.targets import Lapse


@dataclass(slots=True, eq=False)
class Frame:
    function: Function | None = None
    this: Object | None = None
    closure: Object | None = None
    target: Object | None = None
    """The object that a returned class initializes."""
    result: Value = None
    variables: dict[Variable, Object] = field(default_factory=dict)


class Machine(ABC):
    """The part of the evaluator that knows nothing of the kinds of expression."""

    def __init__(self, unit: Unit, point: Range | None) -> None:
        self.unit = unit
        self.point = point
        """Where the evaluation stands: a function that is defined further on cannot be called."""
        self.defined: set[Function] = set()
        """The functions that it has called, which were found to be defined by then."""
        self.frame = Frame()
        self.temporaries: list[Object] = []
        self.locals: list[Object] = []
        """With the temporaries that live as long as they do."""
        self.allocations: list[Storage] = []
        self.building: list[Object] = []
        """Objects under construction or destruction, which are not const yet, or any more."""
        self.baseless: list[Object] = []
        """Those of them that are busy with their bases: a virtual call does not reach them."""
        self.overlooked: NotConstant | None = None
        self.depth = 0
        self._is_rationed = unit.steps > limits.UNIT_EVALUATION_STEPS
        self._steps = limits.EVALUATION_STEPS // (100 if self._is_rationed else 1)

    @abstractmethod
    def evaluate(self, expression: bound.Expr) -> Value:
        """The value of a scalar prvalue, or the object of a glvalue."""

    @abstractmethod
    def initialize(self, target: Object, expression: bound.Expr) -> None: ...

    @abstractmethod
    def discard(self, expression: bound.Expr) -> None: ...

    @abstractmethod
    def destroy(self, target: Object, at: Range) -> None: ...

    def step(self, count: int = 1) -> None:
        self._steps -= count
        self.unit.steps += count
        if self._steps < 0:
            if self._is_rationed:
                raise Undecided(
                    f"evaluation goes past the limit of {limits.UNIT_EVALUATION_STEPS:,} steps in all"
                )
            raise Undecided(f"evaluation goes past the limit of {limits.EVALUATION_STEPS:,} steps")

    def create(self, of: Type, duration: Duration, at: Range, variable: Variable | None = None) -> Object:
        return Object(of, Storage(duration, at, self, variable))

    def refusal(self, lapse: Lapse, failure: NotConstant) -> Exception:
        """What to raise for a failure that some compilers do not notice."""
        return Overlooked.of(failure) if lapse in self.unit.dialect.lapses else failure

    def tolerate(self, lapse: Lapse, failure: NotConstant) -> None:
        """Raise the failure, or go on as the compiler does: it may yet notice what follows from it."""
        if lapse not in self.unit.dialect.lapses:
            raise failure
        self.overlooked = self.overlooked or failure

    def check_alive(self, target: Object, at: Range) -> None:
        storage = target.storage
        if storage.is_alive:
            return
        if isinstance(target.root, Null):
            raise NotConstant(Cause.REJECTED, "this dereferences a null pointer", at)
        if isinstance(target.root, Nowhere):
            raise NotConstant(Cause.REJECTED, "this accesses past the end of an array", at)
        failure = NotConstant(Cause.REJECTED, "this accesses an object whose lifetime has ended", at)
        raise failure if storage.duration is Duration.DYNAMIC else self.refusal(Lapse.LIFETIME, failure)

    def check_usable(self, source: Object, at: Range) -> None:
        storage = source.storage
        if not storage.is_readable:
            raise outside.unreadable(storage, at)
        self.check_alive(source, at)
        if source.in_union and not source.is_active():
            raise NotConstant(Cause.REJECTED, "this reads a member of a union that is not the active one", at)
        for part in source.outwards() if storage.owner is not self and source.parent else ():
            if isinstance(part.key, Variable) and part.key.says("mutable"):
                raise NotConstant(Cause.OTHER, f"`{part.key.name}` is mutable", at)

    def read(self, source: Object, at: Range) -> Value:
        storage = source.storage
        if storage.owner is not self or not storage.is_alive or source.in_union:
            self.check_usable(source, at)
        if source.value is INDETERMINATE:
            if storage.owner is not self and storage.owner is not None:
                raise Undecided("an initializer depends on itself")
            raise NotConstant(Cause.REJECTED, "this reads an object that is not initialized", at)
        return source.value

    def check_modifiable(self, target: Object, at: Range) -> None:
        """This makes it the active member of its unions."""
        storage = target.storage
        if not storage.is_alive:
            self.check_alive(target, at)
        if storage.owner is not self:
            name = f"`{storage.variable.name}`" if storage.variable else "an object"
            raise NotConstant(
                Cause.OTHER, f"this modifies {name}, which lives outside the evaluation", at, storage.variable
            )
        if target.in_union:
            target.activate()

    def drop(self, expression: bound.Expr) -> None:
        """Evaluate what the code itself discards: a statement, the left of a comma, a cast to `void`."""
        try:
            self.discard(expression)
        except NotConstant as failure:
            if Lapse.DISCARDED not in self.unit.dialect.lapses or effects.has_any(expression):
                raise
            self.tolerate(Lapse.DISCARDED, failure)

    def discard_fully(self, expression: bound.Expr) -> None:
        mark = len(self.temporaries)
        self.drop(expression)
        self.release(self.temporaries, mark, expression.at)

    def full_expression(self, expression: bound.Expr, target: Object | None = None) -> Value:
        mark = len(self.temporaries)
        result = None
        if target is None:
            result = self.evaluate(expression)
        else:
            self.initialize(target, expression)
        if len(self.temporaries) > mark:
            self.release(self.temporaries, mark, expression.at)
        return result

    def release(self, objects: list[Object], mark: int, at: Range) -> None:
        while len(objects) > mark:
            dying = objects.pop()
            if dying.is_compound:
                self.destroy(dying, at)
            dying.storage.is_alive = False

    def materialize(self, value: bound.Expr, lifetime: list[Object]) -> Object:
        result = self.create(value.type, Duration.TEMPORARY, value.at)
        result.storage.is_qualified = is_const(value.type)
        self.initialize(result, value)
        lifetime.append(result)
        return result

    def allocate(self, of: Type, count: int | None, at: Range) -> Address:
        if count is not None and count < 0:
            raise NotConstant(Cause.REJECTED, f"this allocates an array of {count} elements", at)
        if count is not None and count > limits.ARRAY_ELEMENTS:
            raise Undecided(f"an allocation is past the limit of {limits.ARRAY_ELEMENTS:,} elements")
        result = self.create(of if count is None else Array(of, size_constant(count)), Duration.DYNAMIC, at)
        self.allocations.append(result.storage)
        return Address(result, 0, is_element=count is not None)

    def deallocate(self, pointer: Address, at: Range, *, destroys: bool) -> None:
        storage = pointer.base.storage
        is_own = storage.duration is Duration.DYNAMIC and storage.owner is self
        if not is_own or not storage.is_alive or pointer.position:
            raise NotConstant(Cause.REJECTED, "this frees memory that is not a live allocation", at)
        if destroys:
            self.destroy(pointer.base.root, at)
        storage.is_alive = False


def is_compound(of: Type) -> bool:
    return not isinstance(of, (Builtin, Reference)) and isinstance(bare(of), (Class, Array))


def each(steps: Sequence[Callable[[], Value]]) -> list[Value]:
    """Run steps that all happen. One that is undecided does not hide another that is not constant."""
    results = []
    doubt = None
    for step in steps:
        try:
            results.append(step())
        except Undecided as failure:
            doubt = doubt or failure
        except NotConstant as failure:
            # What was left undecided may have changed the values that this step saw.
            if doubt and (failure.calls or failure.cause is Cause.REJECTED):
                raise doubt from None
            raise
    if doubt:
        raise doubt
    return results


# Last, as these lead to the modules that take names from this one.
from refactor.semantics.evaluation import effects, outside  # noqa: E402
from refactor.semantics.evaluation.memory import (  # noqa: E402
    INDETERMINATE,
    Address,
    Duration,
    Nowhere,
    Null,
    Object,
    Storage,
    Value,
)
