"""Variables whose lifetime began outside the evaluation, and whether they are usable in it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from refactor.semantics import bound, templates, variables
from refactor.semantics.entities import Function, Variable
from refactor.semantics.entities import Storage as Kind
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import Cause, NotConstant, Overlooked
from refactor.semantics.evaluation.memory import Duration, Object, Storage, Value
from refactor.semantics.outcomes import Aftermath, Undecided
from refactor.semantics.types import Reference, Unknown, bare, is_const, referent
from refactor.syntax.buffer import Range

if TYPE_CHECKING:
    from refactor.semantics.evaluation.machine import Machine

_FAILURE = "failure"


def object_of(variable: Variable) -> Object:
    """The variable itself. It holds a value only if it is usable in constant expressions."""
    known = variable.memo.get(object_of)
    if isinstance(known, Object):
        return known
    assert variable.at
    is_static = variable.storage is Kind.STATIC and not variable.says("thread_local")
    storage = Storage(Duration.STATIC if is_static else Duration.AUTOMATIC, variable.at, variable=variable)
    of = variables.type_of(variable)
    result = variable.memo[object_of] = Object(of, storage)
    storage.is_readable = False
    if isinstance(bare(of), Unknown) or any(syntax.doubt for syntax in variable.declarations):
        storage.doubt = Undecided(f"the type of `{variable.name}` is not known")
    elif variable.says("consteval"):
        storage.doubt = Aftermath(f"`{variable.name}` is declared consteval")
    elif variables.may_be_constant(variable):
        _initialize(variable, result)
    return result


def _initialize(variable: Variable, target: Object) -> None:
    storage = target.storage
    try:
        with templates.deeper(variable.scope.unit):
            value = variables.initializer(variable)
            if value is None:
                if variable.is_instantiated or variable.scope.unit.source.missing:
                    raise Undecided(f"the definition of `{variable.name}` is not in sight")
                return
            storage.is_readable = True
            verdicts.initialize(target, value, variable)
    except NotConstant as failure:
        storage.is_readable = False
        variable.memo[_FAILURE] = failure
        if variable.says("constexpr"):
            storage.doubt = Aftermath(f"the initializer of `{variable.name}` is not constant")
    except Undecided as failure:
        is_kept = isinstance(failure, (Aftermath, Overlooked))
        storage.is_readable = False
        if keeps_local_temporary(variable) and not variable.says("constexpr"):
            # Whatever its value is, its address is no constant.
            message = f"the result points to `{variable.name}`, which is not static"
            variable.memo[_FAILURE] = NotConstant(Cause.ADDRESS, message, storage.at, variable)
        else:
            storage.doubt = failure.with_traceback(None) if is_kept else Undecided(failure.reason)


def keeps_local_temporary(variable: Variable) -> bool:
    """Whether it is an automatic reference that is bound to a temporary."""
    if not variable.is_automatic or not isinstance(variables.type_of(variable), Reference):
        return False
    try:
        value = variables.initializer(variable)
    except Undecided:
        return False
    while isinstance(value, bound.Convert):
        value = value.operands[0]
    return isinstance(value, bound.Temporary)


def failure_of(variable: Variable) -> NotConstant | None:
    """Why the initializer of a potentially-constant variable is not constant."""
    object_of(variable)
    failure = variable.memo.get(_FAILURE)
    return failure if isinstance(failure, NotConstant) else None


def named(expression: bound.VariableRef, machine: Machine) -> Value:
    variable = expression.variable
    own = object_of(variable)
    if not isinstance(own.type, Reference):
        return own
    if own.storage.doubt:
        raise type(own.storage.doubt)(own.storage.doubt.reason)
    if own.storage.is_readable and isinstance(own.value, (Object, Function)):
        return own.value
    if not machine.unit.dialect.unknown_references:
        message = f"`{variable.name}` is a reference, and what it refers to is not known at compile time"
        raise NotConstant(Cause.REFERENCE, message, expression.at, variable)
    known = variable.memo.get(named)
    if not isinstance(known, Object):
        storage = Storage(Duration.UNKNOWN, own.storage.at, variable=variable, is_readable=False)
        known = variable.memo[named] = Object(referent(own.type), storage)
    return known


def check_initialized(variable: Variable, machine: Machine, at: Range) -> None:
    """A variable that is declared first and initialized later is no constant in between."""
    syntax, point = variable.syntax, machine.point
    if syntax and point and not variable.is_instantiated and not machine.unit.precedes(syntax.at, point):
        raise NotConstant(Cause.OTHER, f"`{variable.name}` is initialized only further on", at, variable)


def unreadable(storage: Storage, at: Range) -> Exception:
    """The failure of reading from `storage`."""
    if storage.doubt:
        return type(storage.doubt)(storage.doubt.reason)
    variable = storage.variable
    if variable is None:
        return NotConstant(
            Cause.THIS, "this reads a member of `*this`, which is not known at compile time", at
        )
    if storage.is_temporary:
        return NotConstant(Cause.OTHER, f"the temporary that `{variable.name}` keeps alive is not const", at)
    return NotConstant(Cause.READ, f"`{variable.name}` {describe(variable)}", at, variable)


def describe(variable: Variable) -> str:
    """Why a variable is not usable in constant expressions."""
    of = variables.type_of(variable)
    if variable.storage is Kind.PARAMETER:
        return "is a parameter"
    if variable.storage is Kind.CAPTURE:
        return "is captured at run time"
    if isinstance(of, Reference):
        return "refers to an object that is not constant"
    if variables.may_be_constant(variable):
        return (
            "is const, but its initializer is not constant"
            if failure_of(variable)
            else "has no initializer in sight"
        )
    return (
        "is const, but only `constexpr` makes a constant of its type" if is_const(of) else "is not constexpr"
    )
