"""Binds expressions: the dispatch, and the kinds that need no module of their own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from refactor.semantics import (
    bound,
    calls,
    casts,
    classes,
    constants,
    constraints,
    conversions,
    exceptions,
    initialization,
    lambdas,
    layout,
    literals,
    lookup,
    names,
    operators,
    packs,
    reflection,
    special,
    statements,
    typenames,
)
from refactor.semantics.bound import LVALUE, PRVALUE, Expr
from refactor.semantics.entities import Class
from refactor.semantics.outcomes import Dependent, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    SIZE,
    UNKNOWN,
    VOID,
    Array,
    Pointer,
    Signature,
    Type,
    bare,
    decayed,
    qualified,
    referent,
)
from refactor.syntax import parser, tree

UNPARSED = "this code could not be parsed"


def bind(syntax: tree.Expr, scope: Scope) -> Expr:
    """Outside a strict context this raises only `Dependent`: what is not understood becomes opaque."""
    try:
        return _binders()[type(syntax)](syntax, scope)
    except Undecided as failure:
        if scope.context.is_strict or isinstance(failure, Dependent):
            raise
        if not isinstance(syntax, (tree.Name, tree.Literal, tree.Query, tree.Requires)):
            scope.context.region.unparsed.append((syntax.at, failure.reason))
        result = bound.opaque(syntax.at, failure.reason)
        result.name = syntax.last.text if isinstance(syntax, tree.Name) else ""
        return result


def bind_all(items: Sequence[tree.Expr], scope: Scope) -> list[Expr]:
    """Bind a list, and expand the packs in it."""
    result: list[Expr] = []
    for item in items:
        if not isinstance(item, tree.Expansion):
            result.append(bind(item, scope))
            continue
        pattern = parser.as_expression(item.pattern)
        try:
            scopes = packs.expansions(pattern, scope)
        except Undecided as failure:
            if scope.context.is_strict or isinstance(failure, Dependent):
                raise
            scopes = None
        result += [_several(pattern, scope)] if scopes is None else [bind(pattern, inner) for inner in scopes]
    return result


def _several(pattern: tree.Expr, scope: Scope) -> Expr:
    reason = "the length of a pack is not known"
    example = bind(pattern, packs.any_element(pattern, scope).doubting(reason).strict(False))
    return bound.Several(pattern.at, UNKNOWN, PRVALUE, [example], reason, doubt=reason)


def bind_list(syntax: tree.Arguments, scope: Scope) -> bound.BracedList:
    designated = [item for item in syntax.items if isinstance(item, tree.Designated)]
    if designated and len(designated) < len(syntax.items):
        raise Undecided("only some initializers have designators")
    values = bind_all([item.value for item in designated] or syntax.items, scope)
    return bound.BracedList(syntax.at, UNKNOWN, PRVALUE, values, [item.name for item in designated])


def resolved(expression: Expr) -> Expr:
    """Where nothing chooses among overloads, a name must stand for one function."""
    return names.single_function(expression) if isinstance(expression, bound.Overloads) else expression


def settled(expression: Expr) -> Expr:
    """Like `resolved`, but it leaves as they are the names that it cannot resolve."""
    try:
        return resolved(expression)
    except Undecided:
        return expression


def prvalue_type(expression: Expr) -> Type:
    return decayed(settled(expression).type)


def prvalue(expression: Expr) -> Expr:
    """Apply the lvalue-to-rvalue, array-to-pointer or function-to-pointer conversion. Not for classes."""
    expression = resolved(expression)
    of, at = expression.type, expression.at
    if isinstance(of, Array):
        return bound.Decay(at, Pointer(of.inner), PRVALUE, [conversions.materialized(expression)])
    if isinstance(of, Signature):
        return bound.AddressOf(at, Pointer(of), PRVALUE, [expression])
    return expression if expression.category == PRVALUE else bound.Load(at, bare(of), PRVALUE, [expression])


def passed_on(expression: Expr) -> Expr:
    """An argument that is copied, whose parameter has no known type."""
    if expression.is_unknown or isinstance(bare(expression.type), Class):
        reason = getattr(expression, "reason", f"the copy of `{expression.at.text[:40]}` is not modelled")
        return bound.opaque(expression.at, reason, [expression])
    return prvalue(expression)


def _paren(syntax: tree.Paren, scope: Scope) -> Expr:
    inner = bind(syntax.inner, scope)
    if isinstance(inner, bound.Overloads):
        inner.is_qualified = True
    return inner


def _this(syntax: tree.This, scope: Scope) -> Expr:
    if scope.context.this is None:
        raise Undecided("the class of `this` is not known")
    return bound.This(syntax.at, Pointer(scope.context.this), PRVALUE, ())


def _subscript(syntax: tree.Subscript, scope: Scope) -> Expr:
    return operators.subscript(bind(syntax.object, scope), bind_all(syntax.indices, scope), syntax.at, scope)


def _fold(syntax: tree.Fold, scope: Scope) -> Expr:
    symbol, at = syntax.operator, syntax.at
    sides = [side for side in (syntax.left, syntax.right) if side]
    is_right = syntax.left is not None and (syntax.right is None or packs.names_pack(syntax.left, scope))
    pattern = sides[0] if is_right else sides[-1]
    values = bind_all(
        [tree.Expansion(pattern.at, side) if side is pattern else side for side in sides], scope
    )
    if any(isinstance(value, bound.Several) for value in values):
        if scope.context.is_strict:
            raise Undecided("the length of a pack is not known")
        return bound.Opaque(
            at, UNKNOWN, PRVALUE, values, "the length of a pack is not known", is_conditional=True
        )
    if not values:
        is_logical = symbol in ("&&", "||")
        return bound.Literal(at, BOOL if is_logical else VOID, PRVALUE, (), int(symbol == "&&"))
    result = values[-1] if is_right else values[0]
    for value in reversed(values[:-1]) if is_right else values[1:]:
        result = operators.binary(symbol, *((value, result) if is_right else (result, value)), at, scope)
    return result


def operand_type(operand: tree.Node, scope: Scope) -> Type:
    """The type of the operand of `sizeof` and the like, which is a type or an expression."""
    while isinstance(operand, tree.Paren):
        operand = operand.inner
    if typenames.is_type(operand, scope):
        of = typenames.resolve(parser.as_type(operand), scope.unevaluated())
    else:
        of = resolved(bind(parser.as_expression(operand), scope.unevaluated())).type
    if of.is_dependent:
        raise Dependent("the operand depends on a template parameter")
    return referent(of)


def _query(syntax: tree.Query, scope: Scope) -> Expr:
    keyword, operand, at = syntax.keyword, syntax.operand, syntax.at
    if keyword in ("^^", "[:") or operand is None:
        return reflection.bind_query(syntax, scope)
    if keyword == "typeid":
        return _typeid(operand, syntax, scope)
    try:
        if keyword == "noexcept":
            tested = resolved(bind(parser.as_expression(operand), scope.unevaluated()))
            return bound.Literal(at, BOOL, PRVALUE, (), int(exceptions.is_noexcept(tested)))
        if keyword == "sizeof...":
            value = packs.length(operand.at.text, scope)
        else:
            value = layout.size_and_alignment(operand_type(operand, scope))[keyword == "alignof"]
    except Undecided as failure:
        if scope.context.is_strict or isinstance(failure, Dependent):
            raise
        return bound.opaque(at, failure.reason, of=BOOL if keyword == "noexcept" else SIZE)
    return bound.Literal(at, SIZE, PRVALUE, (), value)


def _typeid(operand: tree.Node, syntax: tree.Query, scope: Scope) -> Expr:
    info = lookup.in_std(scope.unit, "type_info")
    of = bare(operand_type(operand, scope))
    if not isinstance(info, Class) or of.is_vague:
        raise Undecided("the operand of `typeid` is not known")
    is_dynamic = (
        isinstance(of, Class) and not typenames.is_type(operand, scope) and classes.is_polymorphic(of)
    )
    value = bind(parser.as_expression(operand), scope) if is_dynamic else None
    return bound.TypeId(
        syntax.at, qualified(info), LVALUE, [value] if value and value.category != PRVALUE else ()
    )


def _new(syntax: tree.New, scope: Scope) -> Expr:
    at, of = syntax.at, typenames.resolve_or_unknown(syntax.type, scope)
    given = bind_list(syntax.initializer, scope) if syntax.initializer else None
    extra = bind_all([*syntax.placement, *([syntax.count] if syntax.count else [])], scope)

    def build() -> Expr:
        if isinstance(cls := bare(of), Class) and classes.search(cls, "operator new")[0]:
            raise Undecided("an allocation function of a class is not modelled")
        if syntax.count and given and given.operands:
            value = initialization.from_list(Array(of, None), given, at, scope, is_direct=True)
        elif given:
            value = initialization.direct(of, given, at, scope)
        else:
            value = initialization.default(of, at, scope)
        if syntax.count and isinstance(size := bare(extra[-1].type), Class):
            extra[-1] = constants.to_integer(extra[-1], size, "", scope)
        is_listed = bool(syntax.count and given and given.operands)
        if (
            len(extra) > 1
            or (is_listed and special.element_class(of))
            or (syntax.count and isinstance(of, Array))
        ):
            return bound.opaque(at, "this form of `new` is not modelled", [value, *extra], Pointer(of))
        return bound.New(
            at,
            Pointer(of),
            PRVALUE,
            [value, *map(prvalue, extra)],
            bool(syntax.count),
            bool(syntax.placement),
            is_listed,
        )

    return initialization.attempt(at, [*([given] if given else []), *extra], Pointer(of), scope, build)


def _delete(syntax: tree.Delete, scope: Scope) -> Expr:
    operand = bind(syntax.operand, scope)
    if not isinstance(prvalue_type(operand), Pointer):
        return bound.opaque(syntax.at, "what is deleted is not known", [operand], VOID)
    return bound.Delete(syntax.at, VOID, PRVALUE, [prvalue(operand)], syntax.is_array)


def _throw(syntax: tree.Throw, scope: Scope) -> Expr:
    operands = [bind(syntax.operand, scope)] if syntax.operand else []
    if operands and isinstance(cls := bare(operands[0].type), Class) and not cls.is_model:
        operands = [initialization.leniently(statements.moved_if_local(operands[0], cls, scope), cls, scope)]
    return bound.Forbidden(syntax.at, VOID, PRVALUE, operands, "evaluation reaches this `throw`")


def _requires(syntax: tree.Requires, scope: Scope) -> Expr:
    return bound.Literal(syntax.at, BOOL, PRVALUE, (), int(constraints.requirements_hold(syntax, scope)))


def _unparsed(syntax: tree.Expr, scope: Scope) -> Expr:
    raise Undecided(UNPARSED)


@cache
def _binders() -> dict[type, Callable[[Any, Scope], Expr]]:
    return {
        tree.Name: names.bind_name,
        tree.Member: names.bind_member,
        tree.Literal: literals.bind_literal,
        tree.StringLiteral: literals.bind_string,
        tree.This: _this,
        tree.Paren: _paren,
        tree.Unary: operators.bind_unary,
        tree.Binary: operators.bind_binary,
        tree.Conditional: operators.bind_conditional,
        tree.Subscript: _subscript,
        tree.Arguments: bind_list,
        tree.Call: calls.bind_call,
        tree.Cast: casts.bind_cast,
        tree.Query: _query,
        tree.New: _new,
        tree.Delete: _delete,
        tree.Throw: _throw,
        tree.Fold: _fold,
        tree.Requires: _requires,
        tree.Lambda: lambdas.bind_lambda,
        **dict.fromkeys((tree.Unparsed, tree.Expansion, tree.Designated), _unparsed),
    }
