"""Whether only constant evaluation can ever call a lambda."""

from __future__ import annotations

from refactor.semantics import bound, classes, functions, special
from refactor.semantics.entities import Class, Closure, Function
from refactor.semantics.scope import Demand
from refactor.semantics.types import Signature, Type


def is_compile_time_only(function: Function) -> bool:
    """It is made during a constant evaluation, whose result cannot carry it out."""
    closure = function.parent
    if not function.is_lambda or not isinstance(closure, Closure):
        return False
    context = closure.scope.context
    for full in context.region.expressions:
        makes_it = any(isinstance(e, bound.Lambda) and e.closure is closure for e in full.expression.walk())
        if makes_it and full.demand is Demand.CONSTANT and not _may_carry_code(full.expression.type):
            return True
    outer = context.function
    if outer is None or _may_carry_code(functions.result_type(outer)):
        return False
    if any(map(_may_carry_code, functions.parameter_types(outer))) or outer.is_constructor:
        return False
    return context.is_immediate or outer.says("consteval") or is_compile_time_only(outer)


def _may_carry_code(of: Type, seen: tuple[Class, ...] = ()) -> bool:
    for part in of.walk():
        if isinstance(part, (Closure, Signature)) or (isinstance(part, Type) and part.is_vague):
            return True
        if isinstance(part, Class) and not part.is_model and part not in seen:
            members = map(special.part_type, classes.subobjects(part))
            if any(_may_carry_code(member, (*seen, part)) for member in members):
                return True
    return False
