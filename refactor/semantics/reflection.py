"""Reflections (P2996), and the types that exist only at compile time because they hold one."""

from __future__ import annotations

from refactor.semantics import bound, classes, lookup, special, typenames
from refactor.semantics.entities import Alias, Class, Closure
from refactor.semantics.outcomes import Dependent, Undecided, once
from refactor.semantics.scope import Scope
from refactor.semantics.types import INFO, Array, MemberPointer, Pointer, Reference, Signature, Type, bare
from refactor.syntax import parser, tree


def bind_query(syntax: tree.Query, scope: Scope) -> bound.Expr:
    """`^^operand`. What a splice designates is not worked out."""
    if syntax.keyword != "^^":
        raise Undecided("what a splice designates is not worked out")
    try:
        return bound.Literal(syntax.at, INFO, bound.PRVALUE, (), _reflected(syntax.operand, scope))
    except Undecided as failure:
        if isinstance(failure, Dependent):
            raise
        return bound.opaque(syntax.at, failure.reason, of=INFO)


def _reflected(operand: tree.Node | None, scope: Scope) -> object:
    if operand is None:
        return scope.unit.root
    if isinstance(operand, tree.NamedType) and operand.name.last.arguments is None:
        meaning = lookup.find(operand.name, scope)[0]
        if isinstance(meaning, Alias) or not isinstance(meaning, Type):
            return meaning
    of = typenames.resolve(parser.as_type(operand), scope.strict())
    if of.is_vague or of.is_dependent:
        raise Undecided("the reflected type is not known")
    return of


def is_consteval_only(of: Type) -> bool:
    """[basic.types.general]. False where that is not known."""
    of = bare(of)
    if isinstance(of, Pointer | Reference | Array | MemberPointer | Signature):
        return any(isinstance(part, Type) and is_consteval_only(part) for part in of.parts())
    try:
        return of is INFO or (isinstance(of, Class) and not isinstance(of, Closure) and _holds_reflection(of))
    except Undecided:
        return False


@once
def _holds_reflection(cls: Class) -> bool:
    return any(is_consteval_only(special.part_type(part)) for part in classes.subobjects(cls))
