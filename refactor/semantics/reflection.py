"""Reflections (P2996), and the types that exist only at compile time because they hold one."""

from __future__ import annotations

from refactor.semantics import bound, classes, lookup, special, splices, templates, typenames
from refactor.semantics.entities import Class, Closure, Entity, Template, is_function
from refactor.semantics.outcomes import Dependent, Undecided, once
from refactor.semantics.scope import Scope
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
    """`^^operand`, or a splice."""
    if syntax.keyword != "^^":
        return splices.as_expression(syntax, scope)
    try:
        return bound.Literal(syntax.at, INFO, bound.PRVALUE, (), _reflected(syntax.operand, scope))
    except Undecided as failure:
        if isinstance(failure, Dependent):
            raise
        return bound.opaque(syntax.at, failure.reason, of=INFO)


def _reflected(operand: tree.Node | None, scope: Scope) -> object:
    if operand is None:
        return scope.unit.root
    name = operand.name if isinstance(operand, tree.NamedType) else operand
    if isinstance(name, tree.Name) and name.last.arguments is None:
        meaning, *overloads = lookup.find(name, scope)
        if overloads and is_function(meaning):
            raise Undecided("the reflected function is not known")
        if isinstance(meaning, Entity) and not isinstance(meaning, Type):
            return meaning
    of = typenames.resolve(parser.as_type(operand), scope.strict())
    if of.is_vague or of.is_dependent:
        raise Undecided("the reflected type is not known")
    if isinstance(name, tree.Name) and name.last.arguments is not None:
        template = lookup.find(name, scope)[0]
        if isinstance(template, Template) and isinstance(template.syntax, tree.AliasDecl):
            written = templates.written_arguments(name.last.arguments, scope)
            return templates.alias_instance(template, written, scope)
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
