"""Splices (P2996): from a reflection back to the type, value or member that it represents."""

from __future__ import annotations

from refactor.semantics import bound, constants, expressions, initialization, names, operators, typenames
from refactor.semantics.entities import Alias, Enumerator, Function, Meaning, Storage, Variable
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import INFO, Constant, Type, bare
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_NOT_WORKED_OUT = "what this splice designates is not worked out"


def designated(operand: tree.Node | None, scope: Scope) -> object:
    if not isinstance(operand, tree.Expr):
        raise Undecided(_NOT_WORKED_OUT)
    scope = scope.evaluated()
    value = expressions.bind(operand, scope)
    if bare(value.type) is not INFO:
        raise Undecided(getattr(value, "reason", _NOT_WORKED_OUT))
    return constants.value_of(initialization.copy(value, INFO, scope), "the operand of a splice", scope)


def is_type(syntax: tree.SpliceType, scope: Scope) -> bool | None:
    try:
        return isinstance(designated(syntax.operand, scope), (Type, Alias))
    except Undecided:
        return None


def as_type(syntax: tree.SpliceType, scope: Scope) -> Type:
    entity = designated(syntax.operand, scope)
    if not isinstance(entity, (Type, Alias)):
        raise Undecided(_NOT_WORKED_OUT)
    return typenames.aliased(entity) if isinstance(entity, Alias) else entity


def as_expression(syntax: tree.Query, scope: Scope) -> bound.Expr:
    entity = designated(syntax.operand, scope)
    is_member = (isinstance(entity, Variable) and entity.storage is Storage.FIELD) or (
        isinstance(entity, Function) and entity.has_this
    )
    if is_member or not isinstance(entity, (Variable, Function, Enumerator, Constant)):
        raise Undecided(_NOT_WORKED_OUT)
    return _named(entity, None, syntax.at, scope)


def as_member(owner: bound.Expr, syntax: tree.Query, is_arrow: bool, at: Range, scope: Scope) -> bound.Expr:
    """`owner.[:member:]`"""
    entity = designated(syntax.operand, scope)
    if owner.is_unknown or not isinstance(entity, (Variable, Function)):
        raise Undecided(getattr(owner, "reason", _NOT_WORKED_OUT))
    return _named(entity, operators.arrow(owner, scope) if is_arrow else owner, at, scope)


def _named(meaning: Meaning, owner: bound.Expr | None, at: Range, scope: Scope) -> bound.Expr:
    # As after a qualified name, the arguments of a call bring no other function.
    name = tree.Name(at, [tree.Part(at, getattr(meaning, "name", ""))], is_global=True)
    return names.named([meaning], name, owner, at, scope)
