"""Enumerations and the values of their enumerators."""

from __future__ import annotations

from refactor.semantics import constants, declare, expressions, typenames
from refactor.semantics.entities import Declared, Enum, Enumerator
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Region, Scope
from refactor.semantics.types import INT, LONG, SIZE, UNSIGNED, Builtin, Type, bare
from refactor.syntax import tree


def enum_of(syntax: tree.EnumDecl, scope: Scope) -> Enum:
    """An opaque declaration and its definition are one type."""
    known = declare.own_entities(scope)
    key = (Enum, syntax.text) if syntax.name and not scope.context.function else syntax
    enum = known.get(key)
    if not isinstance(enum, Enum):
        enum = known[key] = Enum(Declared(syntax, scope))
    elif syntax.enumerators and not enum.enumerators:
        enum.declared = Declared(syntax, scope)
        enum.enumerators = {e.name: Enumerator(enum, e, index) for index, e in enumerate(syntax.enumerators)}
    return enum


@once
def inner_scope(enum: Enum) -> Scope:
    return enum.declared.scope.entering(enum, Region(enum))


def is_fixed(enum: Enum) -> bool:
    return enum.is_scoped or enum.declared.syntax.underlying is not None


@once
def underlying(enum: Enum) -> Builtin:
    written = enum.declared.syntax.underlying
    if written:
        named = bare(typenames.resolve(written, enum.declared.scope))
        if not isinstance(named, Builtin):
            raise Undecided(f"the underlying type of `{enum}` is not known")
        return named
    if "__attribute__" in enum.declared.syntax.at.text.partition("{")[0]:
        raise Undecided(f"an attribute may change the size of `{enum}`")
    values = [] if enum.is_scoped else [value(enumerator) for enumerator in enum.enumerators.values()]
    fitting = (
        of for of in (INT, UNSIGNED, LONG) if all(of.lowest <= number <= of.highest for number in values)
    )
    return next(fitting, SIZE)


def type_of(enumerator: Enumerator, scope: Scope) -> Type:
    """Before the closing brace an enumerator is an integer."""
    enum = enumerator.enum
    if scope.context.region.owner is not enum:
        return enum
    if is_fixed(enum):
        return underlying(enum)
    anchor = _anchor(enumerator)
    written = (
        bare(expressions.bind(anchor.syntax.value, scope.unevaluated()).type)
        if anchor and anchor.syntax.value
        else INT
    )
    of = underlying(written) if isinstance(written, Enum) else written
    return of if isinstance(of, Builtin) and of.lowest <= value(enumerator) <= of.highest else LONG


def _anchor(enumerator: Enumerator) -> Enumerator | None:
    """The last enumerator up to this one that has an initializer."""
    earlier = list(enumerator.enum.enumerators.values())[: enumerator.index + 1]
    return next((other for other in reversed(earlier) if other.syntax.value), None)


@once
def value(enumerator: Enumerator) -> int:
    enum = enumerator.enum
    if enumerator.syntax.value:
        scope = inner_scope(enum)
        return constants.integer(expressions.bind(enumerator.syntax.value, scope), "an enumerator", scope)
    anchor = _anchor(enumerator)
    return value(anchor) + enumerator.index - anchor.index if anchor else enumerator.index
