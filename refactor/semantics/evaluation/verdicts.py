"""Whether an expression is a constant expression: the evaluation, and the rules on its result."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from refactor.semantics import bound, classes, immediacy, reflection, special, variables
from refactor.semantics.entities import Class, Closure, Function, Variable
from refactor.semantics.evaluation import evaluator, outside
from refactor.semantics.evaluation.failure import Cause, NotConstant, Overlooked
from refactor.semantics.evaluation.memory import (
    INDETERMINATE,
    Address,
    Duration,
    Nowhere,
    Null,
    Object,
    Storage,
    Value,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Context, FullExpression, Unit
from refactor.semantics.types import INFO, VOID, Array, Reference, Type, bare, is_const, referent
from refactor.syntax import tree
from refactor.syntax.buffer import Range
from refactor.targets import Lapse


def point_of(at: Range, context: Context) -> Range | None:
    """Where an evaluation stands. In a template that is the point of instantiation, which may be the end."""
    owner = context.function or context.region.owner
    is_late = owner and (owner.is_instantiated or (isinstance(owner, Function) and owner.is_defaulted))
    return None if at.is_model or is_late or context.is_strict else at


def value(full: FullExpression, unit: Unit) -> Value:
    """The value of a full-expression that is manifestly constant-evaluated."""
    if value not in full.memo:
        try:
            full.memo[value] = (
                _of_variable(full.variable, full.expression)
                if full.variable
                else constant(full.expression, full.context, unit)
            )
        except (NotConstant, Undecided) as failure:
            full.memo[value] = failure
    known = full.memo[value]
    if isinstance(known, (NotConstant, Undecided)):
        raise known.with_traceback(None)
    return known


def _of_variable(variable: Variable, initializer: bound.Expr) -> Value:
    assert variable.at
    if not variables.may_be_constant(variable):
        initialize(
            Object(variables.type_of(variable), Storage(Duration.STATIC, variable.at, variable=variable)),
            initializer,
            variable,
        )
    elif failure := outside.failure_of(variable):
        raise failure
    elif doubt := outside.object_of(variable).storage.doubt:
        raise doubt
    return None


@contextmanager
def _bounded() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise Undecided("evaluation nests too deeply") from None


def constant(
    expression: bound.Expr, context: Context, unit: Unit, *, use: Range | None = None, stays: bool = False
) -> Value:
    """Evaluate an expression on its own, as an immediate invocation or a constant-expression is.

    A default is evaluated at its `use`. A result that `stays` where it is made may point into itself.
    """
    machine = evaluator.Evaluator(unit, point_of(use or expression.at, context))
    is_glvalue = expression.category != bound.PRVALUE
    of = Reference(expression.type) if is_glvalue else expression.type
    result = machine.create(of, Duration.STATIC if stays else Duration.TEMPORARY, expression.at)
    with _bounded():
        machine.initialize(result, expression)
        machine.temporaries += machine.locals
        if bare(expression.type) is not VOID:
            _Result(machine, result, expression.at).check(result)
        _finish(machine, expression.at)
    result.storage.duration, result.storage.owner = Duration.STATIC, None
    return result if result.is_compound else result.value


def initialize(target: Object, initializer: bound.Expr, variable: Variable) -> None:
    """Constant-initialize a variable."""
    at = initializer.at
    machine = evaluator.Evaluator(variable.scope.unit, point_of(at, variable.scope.context))
    storage = target.storage
    storage.owner = machine
    with _bounded():
        machine.initialize(target, initializer)
        kept = [extended.storage for extended in machine.locals]
        if kept and machine.unit.dialect.run_time_temporaries and any(map(_asks_when, machine.defined)):
            raise Undecided("the compiler may initialize the temporary as it would at run time")
        for other in kept:
            other.duration, other.variable, other.is_temporary = storage.duration, variable, True
        result = _Result(machine, target, at, variable)
        result.check(target)
        machine.release(machine.temporaries, 0, at)
        if variable.says("constexpr") and special.element_class(target.type):
            _check_destruction(machine, target, at)
        _finish(machine, at)
    for other in kept:
        other.owner, other.is_readable = None, other not in result.modifiable
    storage.owner = None


def _asks_when(function: Function) -> bool:
    """Whether it tells constant evaluation from run time."""
    body = function.definition.syntax.body if function.definition else None
    if body is None or function.says("consteval"):
        return False
    if function.is_model:
        return function.name.endswith("is_constant_evaluated")
    return "consteval" in body.at.words() and any(isinstance(node, tree.IfConsteval) for node in body.walk())


def _check_destruction(machine: evaluator.Evaluator, target: Object, at: Range) -> None:
    """A constexpr variable must have constant destruction."""
    cls = special.element_class(target.type)
    if cls and not isinstance(cls, Closure) and not special.is_destroyed_trivially(cls):
        _check_allocations(machine, at)
        intact = Object(target.type, target.storage)
        intact.copy_from(target)
        machine.destroy(target, at)
        target.copy_from(intact)


def _finish(machine: evaluator.Evaluator, at: Range) -> None:
    machine.release(machine.temporaries, 0, at)
    _check_allocations(machine, at)
    if machine.overlooked:
        raise Overlooked.of(machine.overlooked)


def _check_allocations(machine: evaluator.Evaluator, at: Range) -> None:
    for storage in machine.allocations:
        if storage.is_alive and storage.is_optional:
            raise Undecided("whether a short string allocates depends on the standard library")
        if storage.is_alive:
            raise NotConstant(
                Cause.ALLOCATION, "memory that it allocates is not freed within the evaluation", at
            )


class _Result:
    """The constraints on the value of a constant expression."""

    def __init__(
        self, machine: evaluator.Evaluator, whole: Object, at: Range, variable: Variable | None = None
    ) -> None:
        self._machine = machine
        self._dialect = machine.unit.dialect
        self._whole = whole
        self._at = at
        self._variable = variable
        self._seen: set[Object] = set()
        self.modifiable: set[Storage] = set()
        """What the result refers to that is not const, if it is a temporary."""

    def check(self, part: Object) -> None:
        of = part.type
        if isinstance(of, Closure):
            written = {capture.name.lstrip("*") for capture in of.syntax.captures}
            for key, capture in part.parts.items():
                # A default captures no constant whose value alone is used.
                is_implied = key in of.used and not variables.may_be_constant(key)
                if is_implied or getattr(key, "name", key) in written:
                    self.check(capture)
        elif isinstance(of, Class) and classes.is_union(of):
            if part.active in part.parts:
                self.check(part.parts[part.active])
        elif isinstance(of, (Class, Array)):
            if isinstance(of, Array):
                missing = (
                    []
                    if part.is_zero or len(part.parts) >= (of.size or 0)
                    else [next(i for i in range(of.size or 0) if i not in part.parts)]
                )
                keys: list[int | Variable | Class] = [*part.parts, *missing]
            else:
                keys = [
                    key
                    for key in classes.subobjects(of)
                    if not (isinstance(key, Variable) and not key.name and key.syntax and key.syntax.width)
                ]
            for key in keys:
                self.check(part.part(key))
        else:
            self._scalar(part)

    def _scalar(self, part: Object) -> None:
        held = part.value
        if held is INDETERMINATE:
            if part.type.is_vague or part.root.type.is_vague:
                raise Undecided("the type of a member is not known")
            name = f"`{part.key.name}`" if isinstance(part.key, Variable) else "a part of the result"
            failure = NotConstant(Cause.REJECTED, f"{name} is not initialized", self._at)
            raise self._machine.refusal(Lapse.INDETERMINATE, failure) if self._is_unchecked(part) else failure
        if part.type is INFO:
            return
        if isinstance(held, Function) and immediacy.is_immediate(held):
            if not self._dialect.consteval_only_values:
                message = f"the result points to {held.title}, which is immediate"
                raise NotConstant(Cause.IMMEDIATE, message, self._at, held)
        elif isinstance(held, (Address, Object)):
            self._pointee(held.base if isinstance(held, Address) else held, part.type)
            if isinstance(part.type, Reference) and isinstance(held, Object):
                # A temporary is const if it is made so, or a reference to const is bound to all of it.
                is_whole = not any(isinstance(step.key, (Variable, int)) for step in held.outwards())
                is_const_made = held.storage.is_qualified or (is_whole and is_const(part.type.inner))
                if held.storage is not part.storage and not is_const_made:
                    self.modifiable.add(held.storage)

    def _is_unchecked(self, part: Object) -> bool:
        """GCC looks for the members that a constructor of the user leaves out, and not always for others."""
        cls = part.parent.type if part.parent else None
        return not isinstance(cls, Class) or classes.is_aggregate(cls) or part.in_union

    def _pointee(self, target: Object, through: Type) -> None:
        storage = target.storage
        if storage is self._whole.storage and storage.duration is Duration.STATIC:
            return
        if isinstance(target.root, Null):
            self._machine.check_alive(target, self._at)
        if isinstance(target.root, Nowhere):
            failure = NotConstant(Cause.REJECTED, "the result refers past the end of an array", self._at)
            raise self._machine.refusal(Lapse.POINTERS, failure)
        if storage.is_optional and storage.is_alive and self._owns(storage):
            raise Undecided("whether a short string allocates depends on the standard library")
        if storage.duration is Duration.DYNAMIC:
            raise NotConstant(
                Cause.ALLOCATION, "the result points to memory that the evaluation allocates", self._at
            )
        if storage.duration is not Duration.STATIC or not storage.is_alive:
            variable = storage.variable
            if storage.duration is Duration.UNKNOWN:
                what = f"what `{variable.name}` refers to" if variable else "`*this`"
                raise NotConstant(
                    Cause.ADDRESS,
                    f"the result points to {what}, whose address is not constant",
                    self._at,
                    variable,
                )
            if (
                storage.doubt
                and isinstance(variable, Variable)
                and variables.type_of(variable).is_vague
                and not variable.is_automatic
            ):
                raise storage.doubt
            what = f"`{variable.name}`, which is not static" if variable else "a temporary"
            raise NotConstant(Cause.ADDRESS, f"the result points to {what}", self._at, variable)
        whole = target.root
        has_only_types = self._dialect.reflection and not self._dialect.consteval_only_values
        is_inside = has_only_types and reflection.is_consteval_only(whole.type)
        if is_inside and not reflection.is_consteval_only(referent(self._whole.type)):
            message = f"the result points into a `{whole.type}`, which is consteval-only, as a `{through}`"
            raise NotConstant(Cause.OTHER, message, self._at)
        if storage.owner is self._machine and whole not in self._seen:
            self._seen.add(whole)
            self.check(whole)

    def _owns(self, storage: Storage) -> bool:
        """Whether the allocation belongs to a string in the result, and not to one that it only views."""

        def holds(part: Object) -> bool:
            if isinstance(part.type, Class) and part.type.name == "basic_string":
                return any(
                    isinstance(p.value, Address) and p.value.base.storage is storage
                    for p in part.parts.values()
                )
            return any(map(holds, part.parts.values()))

        return holds(self._whole)
