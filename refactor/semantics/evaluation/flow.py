"""Runs statements."""

from __future__ import annotations

from collections.abc import Sequence
from enum import Enum

from refactor.semantics import bound, variables
from refactor.semantics.entities import Storage as Kind
from refactor.semantics.entities import Variable
from refactor.semantics.evaluation import access, outside
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Machine
from refactor.semantics.evaluation.memory import Duration
from refactor.semantics.outcomes import Aftermath, Undecided
from refactor.semantics.types import VOID, qualifiers
from refactor.syntax.buffer import Range


class Flow(Enum):
    BREAK = "break"
    CONTINUE = "continue"
    RETURN = "return"


def execute(machine: Machine, statement: bound.Statement) -> Flow | None:
    machine.step()
    if isinstance(statement, bound.Block):
        return _block(machine, statement.statements, statement.at)
    if isinstance(statement, bound.Evaluate):
        machine.discard_fully(statement.expression)
    elif isinstance(statement, bound.If):
        branch = statement.then if machine.full_expression(statement.condition) else statement.otherwise
        return execute(machine, branch) if branch else None
    elif isinstance(statement, bound.Return):
        return _return(machine, statement.value)
    elif isinstance(statement, bound.Declare):
        _declare(machine, statement.variable, statement.at)
    elif isinstance(statement, bound.Loop):
        return _loop(machine, statement)
    elif isinstance(statement, bound.Switch):
        return _switch(machine, statement)
    elif isinstance(statement, bound.Jump):
        if statement.keyword in ("goto", "asm"):
            raise NotConstant(Cause.OTHER, f"`{statement.keyword}` is never constant", statement.at)
        return Flow(statement.keyword)
    elif isinstance(statement, bound.Unclear):
        raise Undecided(statement.reason)
    return None


def _block(machine: Machine, sequence: Sequence[bound.Statement], at: Range) -> Flow | None:
    mark = len(machine.locals)
    flow = None
    for statement in sequence:
        if flow := execute(machine, statement):
            break
    if len(machine.locals) > mark:
        machine.release(machine.locals, mark, at)
    return flow


def _return(machine: Machine, value: bound.Expr | None) -> Flow:
    frame = machine.frame
    if value is not None and value.type is VOID:
        machine.discard_fully(value)
    elif value is not None:
        frame.result = machine.full_expression(value, frame.target)
    return Flow.RETURN


def _declare(machine: Machine, variable: Variable, at: Range) -> None:
    if variable.storage is Kind.STATIC and not machine.unit.dialect.static_constants and not at.is_model:
        raise NotConstant(Cause.OTHER, f"control passes the static variable `{variable.name}`", at)
    if variable.storage is Kind.STATIC or variable.says("constexpr"):
        known = outside.object_of(variable)
        storage = known.storage
        # Each call has a constant of its own. Only a table is shared, to spare the copy.
        is_shared = known.is_compound and not access.has_mutable(known.type)
        if storage.is_readable and variable.is_automatic and not is_shared:
            own = machine.create(known.type, Duration.AUTOMATIC, at, variable)
            own.copy_from(known)
            machine.frame.variables[variable] = own
            machine.locals.append(own)
        if storage.is_readable or (variable.says("constexpr") and not isinstance(storage.doubt, Aftermath)):
            return  # its name leads to the one value that it can have
        if storage.doubt:
            raise outside.unreadable(storage, at)
        raise NotConstant(Cause.OTHER, f"control passes the static variable `{variable.name}`", at)
    value = variables.initializer(variable)
    target = machine.frame.variables[variable] = machine.create(
        variables.type_of(variable), Duration.AUTOMATIC, at, variable
    )
    target.storage.is_qualified = any(qualifiers(variables.type_of(variable)))
    if value:
        machine.full_expression(value, target)
    machine.locals.append(target)


def _loop(machine: Machine, loop: bound.Loop) -> Flow | None:
    is_tested = loop.tests_first
    while True:
        mark = len(machine.locals)
        for statement in loop.prelude:
            execute(machine, statement)
        is_over = is_tested and loop.condition is not None and not machine.full_expression(loop.condition)
        flow = Flow.BREAK if is_over else execute(machine, loop.body)
        machine.release(machine.locals, mark, loop.at)
        if flow is Flow.BREAK or flow is Flow.RETURN:
            return flow if flow is Flow.RETURN else None
        if loop.step:
            machine.discard_fully(loop.step)
        is_tested = True


def _switch(machine: Machine, switch: bound.Switch) -> Flow | None:
    value = machine.full_expression(switch.value)
    sequence = switch.body.statements if isinstance(switch.body, bound.Block) else []
    start = len(sequence)
    for index, label in enumerate(sequence):
        if isinstance(label, bound.Label) and (label.value is None or machine.evaluate(label.value) == value):
            start = index
            if label.value:
                break
    for skipped in sequence[:start]:
        if isinstance(skipped, bound.Declare) and skipped.variable.storage is Kind.LOCAL:
            of = variables.type_of(skipped.variable)
            machine.frame.variables[skipped.variable] = machine.create(
                of, Duration.AUTOMATIC, skipped.at, skipped.variable
            )
    flow = _block(machine, sequence[start:], switch.at)
    return None if flow is Flow.BREAK else flow
