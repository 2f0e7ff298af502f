"""One evaluation: its frames, its storage, and the calls and statements that it runs."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

from refactor import limits
from refactor.semantics import bound, classes, functions, namespaces, special, statements, variables
from refactor.semantics.entities import Class, Closure, Entity, Function, Namespace, Variable
from refactor.semantics.entities import Storage as Kind
from refactor.semantics.evaluation import outside
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.memory import INDETERMINATE, Duration, Object, PastTheEnd, Storage, Value
from refactor.semantics.outcomes import Aftermath, Undecided
from refactor.semantics.scope import Unit
from refactor.semantics.types import VOID, Array, Builtin, Reference, Type, bare
from refactor.syntax import tree
from refactor.syntax.buffer import Range

CAPTURED_THIS = "this"


class Flow(Enum):
    BREAK = "break"
    CONTINUE = "continue"
    RETURN = "return"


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
        self.frame = Frame()
        self.temporaries: list[Object] = []
        self.locals: list[Object] = []
        """With the temporaries that live as long as they do."""
        self.allocations: list[Storage] = []
        self._steps = limits.EVALUATION_STEPS
        self._depth = 0

    @abstractmethod
    def evaluate(self, expression: bound.Expr) -> Value:
        """The value of a scalar prvalue, or the object of a glvalue."""

    @abstractmethod
    def initialize(self, target: Object, expression: bound.Expr) -> None: ...

    @abstractmethod
    def discard(self, expression: bound.Expr) -> None: ...

    def step(self, count: int = 1) -> None:
        self._steps -= count
        if self._steps < 0:
            raise Undecided(f"evaluation goes past the limit of {limits.EVALUATION_STEPS:,} steps")

    def create(self, of: Type, duration: Duration, at: Range, variable: Variable | None = None) -> Object:
        return Object(of, Storage(duration, at, self, variable))

    def check_usable(self, source: Object, at: Range) -> None:
        storage = source.storage
        if not storage.is_readable:
            raise outside.unreadable(storage, at)
        if not storage.is_alive:
            what = (
                "past the end of an array"
                if isinstance(source.root, PastTheEnd)
                else "an object whose lifetime has ended"
            )
            raise NotConstant(Cause.REJECTED, f"this accesses {what}", at)
        if source.in_union and not source.is_active():
            raise NotConstant(Cause.REJECTED, "this reads a member of a union that is not the active one", at)
        part: Object | None = source if storage.owner is not self else None
        while part:
            if isinstance(part.key, Variable) and part.key.says("mutable"):
                raise NotConstant(Cause.OTHER, f"`{part.key.name}` is mutable", at)
            part = part.parent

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
        storage = target.storage
        if not storage.is_alive:
            self.check_usable(target, at)
        if storage.owner is not self:
            name = f"`{storage.variable.name}`" if storage.variable else "an object"
            raise NotConstant(
                Cause.OTHER, f"this modifies {name}, which lives outside the evaluation", at, storage.variable
            )
        if target.in_union:
            target.activate()

    def check_callable(self, function: Function, at: Range) -> bound.Body:
        if function.doubt:
            raise Undecided(function.doubt)
        if not functions.is_constexpr(function):
            raise NotConstant(Cause.CALL, f"{function.title} is not constexpr", at, function)
        definition = function.definition
        if definition is None:
            if function.is_model:
                raise Undecided(f"what `{function.qualified_name}` computes is not modelled")
            if self.unit.source.missing or function.is_instantiated or _has_stray_definition(function):
                raise Undecided(f"the definition of {function.title} is not in sight")
            raise NotConstant(Cause.UNDEFINED, f"{function.title} is declared, but not defined", at, function)
        if self._is_too_early(function, definition.syntax.at):
            raise NotConstant(
                Cause.UNDEFINED, f"{function.title} is not defined yet at this point", at, function
            )
        return statements.body(function)

    def _is_too_early(self, function: Function, definition: Range) -> bool:
        point = self.point
        if (
            point is None
            or function.is_instantiated
            or function.is_lambda
            or function.is_defaulted
            or definition.is_model
        ):
            return False
        outermost: Entity | None = function.parent
        while outermost and isinstance(outermost.parent, Class):
            outermost = outermost.parent
        if isinstance(outermost, Class):
            whole = classes.definition(outermost).syntax.at
            if whole.contains(definition) and whole.contains(point):
                return False
        return not self.unit.precedes(definition, point)

    def call(self, function: Function, body: bound.Body, frame: Frame, at: Range) -> Value:
        """Run a body whose parameters are in `frame`."""
        self.step()
        if self._depth >= limits.EVALUATION_DEPTH:
            raise Undecided(f"evaluation goes past the limit of {limits.EVALUATION_DEPTH} nested calls")
        outer, self.frame = self.frame, frame
        self._depth += 1
        try:
            for part, value in body.initializers:
                assert frame.this
                target = frame.this if part is None else frame.this.part(part)
                target.activate()
                self.full_expression(value, target)
            flow = self.execute(body.statement) if body.statement else None
            if flow is not Flow.RETURN and bare(functions.result_type(function)) is not VOID:
                raise NotConstant(Cause.REJECTED, f"{function.title} ends without returning a value", at)
        except NotConstant as failure:
            failure.calls.append((at, function))
            raise
        finally:
            self.frame = outer
            self._depth -= 1
        return frame.result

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

    def destroy(self, target: Object, at: Range) -> None:
        of = target.type
        cls = special.element_class(of)
        if cls is None or special.is_destroyed_trivially(cls):
            return
        if isinstance(of, Class) and not isinstance(of, Closure):
            if destructor := special.destructor(of):
                self.call(destructor, self.check_callable(destructor, at), Frame(destructor, target), at)
            if classes.is_union(of):
                return
        for part in reversed(list(target.parts.values())):
            self.destroy(part, at)

    def execute(self, statement: bound.Statement) -> Flow | None:
        self.step()
        if isinstance(statement, bound.Block):
            return self._block(statement.statements, statement.at)
        if isinstance(statement, bound.Evaluate):
            self._discard_fully(statement.expression)
        elif isinstance(statement, bound.If):
            branch = statement.then if self.full_expression(statement.condition) else statement.otherwise
            return self.execute(branch) if branch else None
        elif isinstance(statement, bound.Return):
            return self._return(statement.value)
        elif isinstance(statement, bound.Declare):
            self._declare(statement.variable, statement.at)
        elif isinstance(statement, bound.Loop):
            return self._loop(statement)
        elif isinstance(statement, bound.Switch):
            return self._switch(statement)
        elif isinstance(statement, bound.Jump):
            if statement.keyword in ("goto", "asm"):
                raise NotConstant(Cause.OTHER, f"`{statement.keyword}` is never constant", statement.at)
            return Flow(statement.keyword)
        elif isinstance(statement, bound.Unclear):
            raise Undecided(statement.reason)
        return None

    def _discard_fully(self, expression: bound.Expr) -> None:
        mark = len(self.temporaries)
        self.discard(expression)
        self.release(self.temporaries, mark, expression.at)

    def _block(self, sequence: Sequence[bound.Statement], at: Range) -> Flow | None:
        mark = len(self.locals)
        flow = None
        for statement in sequence:
            if flow := self.execute(statement):
                break
        if len(self.locals) > mark:
            self.release(self.locals, mark, at)
        return flow

    def _return(self, value: bound.Expr | None) -> Flow:
        frame = self.frame
        if value is not None and value.type is VOID:
            self._discard_fully(value)
        elif value is not None:
            frame.result = self.full_expression(value, frame.target)
        return Flow.RETURN

    def _declare(self, variable: Variable, at: Range) -> None:
        if variable.storage is Kind.STATIC or variable.says("constexpr"):
            storage = outside.object_of(variable).storage
            if storage.is_readable or (
                variable.says("constexpr") and not isinstance(storage.doubt, Aftermath)
            ):
                return  # its name leads to the one value that it can have
            if storage.doubt:
                raise outside.unreadable(storage, at)
            raise NotConstant(Cause.OTHER, f"control passes the static variable `{variable.name}`", at)
        value = variables.initializer(variable)
        target = self.frame.variables[variable] = self.create(
            variables.type_of(variable), Duration.AUTOMATIC, at, variable
        )
        if value:
            self.full_expression(value, target)
        self.locals.append(target)

    def _loop(self, loop: bound.Loop) -> Flow | None:
        is_tested = loop.tests_first
        while True:
            mark = len(self.locals)
            for statement in loop.prelude:
                self.execute(statement)
            is_over = is_tested and loop.condition is not None and not self.full_expression(loop.condition)
            flow = Flow.BREAK if is_over else self.execute(loop.body)
            self.release(self.locals, mark, loop.at)
            if flow is Flow.BREAK or flow is Flow.RETURN:
                return flow if flow is Flow.RETURN else None
            if loop.step:
                self._discard_fully(loop.step)
            is_tested = True

    def _switch(self, switch: bound.Switch) -> Flow | None:
        value = self.full_expression(switch.value)
        sequence = switch.body.statements if isinstance(switch.body, bound.Block) else []
        start = len(sequence)
        for index, label in enumerate(sequence):
            if isinstance(label, bound.Label) and (
                label.value is None or self.evaluate(label.value) == value
            ):
                start = index
                if label.value:
                    break
        for skipped in sequence[:start]:
            if isinstance(skipped, bound.Declare) and skipped.variable.storage is Kind.LOCAL:
                of = variables.type_of(skipped.variable)
                self.frame.variables[skipped.variable] = self.create(
                    of, Duration.AUTOMATIC, skipped.at, skipped.variable
                )
        flow = self._block(sequence[start:], switch.at)
        return None if flow is Flow.BREAK else flow


def is_compound(of: Type) -> bool:
    return not isinstance(of, Builtin | Reference) and isinstance(bare(of), Class | Array)


def _has_stray_definition(function: Function) -> bool:
    """Whether some definition of that name may be this function's, though it was not matched to it."""
    if isinstance(function.parent, Class) and "friend" in function.syntax.specifiers:
        return True
    holder = function.parent
    while holder:
        for node in namespaces.declarations(holder, function.name) if isinstance(holder, Namespace) else ():
            if isinstance(node, tree.Unparsed) or (
                isinstance(node, tree.FunctionDecl) and node.is_definition
            ):
                return True
        holder = holder.parent
    return any(
        "friend" in buffer.words for buffer in function.scope.unit.source.buffers if not buffer.file.is_model
    )
