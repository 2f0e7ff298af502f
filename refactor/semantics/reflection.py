"""Reflections (P2996), and the types that exist only at compile time because they hold one."""

from __future__ import annotations

from refactor.semantics import bound, classes, expressions, lookup, special, typenames
from refactor.semantics.entities import Class, Closure, Entity
from refactor.semantics.outcomes import Dependent, Undecided, once
from refactor.semantics.scope import Demand, Scope
from refactor.semantics.types import (
    INFO,
    Argument,
    Array,
    MemberPointer,
    Pointer,
    Reference,
    Signature,
    Type,
    bare,
)
from refactor.syntax import parser, tree


def bind_query(syntax: tree.Query, scope: Scope) -> bound.Expr:
    """`^^operand`. What a splice designates is not worked out."""
    if syntax.keyword != "^^":
        _require_constant(syntax.operand, scope)
        raise Undecided("what a splice designates is not worked out")
    try:
        return bound.Literal(syntax.at, INFO, bound.PRVALUE, (), _reflected(syntax.operand, scope))
    except Undecided as failure:
        if isinstance(failure, Dependent):
            raise
        return bound.opaque(syntax.at, failure.reason, of=INFO)


def _require_constant(operand: tree.Node | None, scope: Scope) -> None:
    if isinstance(operand, tree.Expr):
        value = expressions.bind(operand, scope.within(scope.context._replace(is_unevaluated=False)))
        if bare(value.type) is INFO:
            scope.record(expressions.prvalue(value), Demand.CONSTANT, "the operand of a splice")


def _reflected(operand: tree.Node | None, scope: Scope) -> object:
    if operand is None:
        return scope.unit.root
    name = operand.name if isinstance(operand, tree.NamedType) else operand
    if isinstance(name, tree.Name) and name.last.arguments is None:
        meaning = lookup.find(name, scope)[0]
        if isinstance(meaning, Entity) and not isinstance(meaning, Type):
            return meaning
    of = typenames.resolve(parser.as_type(operand), scope.strict())
    if of.is_vague or of.is_dependent:
        raise Undecided("the reflected type is not known")
    return of


def is_consteval_only(of: Type) -> bool:
    """[basic.types.general]. False where that is not known."""
    of = bare(of)
    if isinstance(of, (Pointer, Reference, Array, MemberPointer, Signature)):
        return any(isinstance(part, Type) and is_consteval_only(part) for part in of.parts())
    try:
        return of is INFO or (isinstance(of, Class) and not isinstance(of, Closure) and _holds_reflection(of))
    except Undecided:
        return False


@once
def _holds_reflection(cls: Class) -> bool:
    if cls.template and not any(map(_may_hold_reflection, cls.arguments)) and cls.is_model:
        return False  # spares the instantiation
    return any(is_consteval_only(special.part_type(part)) for part in classes.subobjects(cls))


def _may_hold_reflection(argument: Argument) -> bool:
    return any(part is INFO or (isinstance(part, Class) and not part.is_model) for part in argument.walk())
