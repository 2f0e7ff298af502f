"""Operators: the choice between an overload, a rewritten comparison and the built-in meaning."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from refactor.semantics import (
    bound,
    builtin_operators,
    calls,
    classes,
    conversions,
    expressions,
    functions,
    initialization,
    lookup,
    names,
    overloads,
    ranking,
    splices,
    typenames,
    user_conversions,
)
from refactor.semantics.bound import LVALUE, PRVALUE, Expr
from refactor.semantics.entities import Class, Closure, Enum, Function, Namespace, functions_among
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import BOOL, INT, UNKNOWN, Pointer, bare, referent
from refactor.syntax import parser, tree
from refactor.syntax.buffer import Range

_MEMBERS_ONLY = ("=", "[]", "->")
_ORDERINGS = ("<", ">", "<=", ">=")


def bind_unary(syntax: tree.Unary, scope: Scope) -> Expr:
    symbol, at = syntax.operator, syntax.at
    name = syntax.operand if symbol == "&" and isinstance(syntax.operand, tree.Name) else None
    if name and name.is_qualified and (pointer := names.address_of_member(name, at, scope)):
        return pointer
    operand = expressions.bind(syntax.operand, scope)
    if symbol == "co_await":
        return bound.Forbidden(at, UNKNOWN, PRVALUE, [operand], "a coroutine is never constant")
    if symbol == "&" and isinstance(operand, bound.Overloads):
        return replace(operand, at=at, category=PRVALUE)
    return _guarded(symbol, [operand], at, scope, syntax.is_postfix)


def bind_binary(syntax: tree.Binary, scope: Scope) -> Expr:
    # A long chain leans to the left, and would otherwise cost a Python frame for each link.
    chain = [syntax]
    while isinstance(chain[-1].left, tree.Binary):
        chain.append(chain[-1].left)
    first = chain[-1]
    is_ambiguous = first.operator in "+-*&" and not isinstance(first.right, tree.Binary)
    if is_ambiguous and isinstance(first.left, tree.Paren) and typenames.is_type(first.left.inner, scope):
        operand = tree.Unary(first.at, chain.pop().operator, first.right)
        result = expressions.bind(tree.Cast(first.at, "", parser.as_type(first.left.inner), operand), scope)
    else:
        result = expressions.bind(first.left, scope)
    for link in reversed(chain):
        if link.operator.endswith("[:") and isinstance(link.right, tree.Query):
            access = partial(splices.as_member, result, link.right, link.operator[0] != ".", link.at, scope)
            result = initialization.attempt(link.at, [result], UNKNOWN, scope, access)
        else:
            result = binary(link.operator, result, expressions.bind(link.right, scope), link.at, scope)
    return result


def binary(symbol: str, left: Expr, right: Expr, at: Range, scope: Scope) -> Expr:
    return _guarded(symbol, [left, right], at, scope)


def unary(symbol: str, operand: Expr, at: Range, scope: Scope) -> Expr:
    return _guarded(symbol, [operand], at, scope)


def subscript(owner: Expr, indices: Sequence[Expr], at: Range, scope: Scope) -> Expr:
    return _guarded("[]", [owner, *indices], at, scope)


def _guarded(
    symbol: str, operands: Sequence[Expr], at: Range, scope: Scope, is_postfix: bool = False
) -> Expr:
    try:
        return _apply(symbol, operands, at, scope, is_postfix)
    except Undecided as failure:
        if scope.context.is_strict or isinstance(failure, Dependent):
            raise
        may_be_overloaded = any(_may_overload(operand) for operand in operands)
        name = f"operator{symbol}" if may_be_overloaded else ""
        return bound.Opaque(
            at, UNKNOWN, PRVALUE, operands, failure.reason, name, is_conditional=symbol in ("&&", "||")
        )


def _may_overload(operand: Expr) -> bool:
    return isinstance(bare(operand.type), (Class, Enum))


def _apply(symbol: str, operands: Sequence[Expr], at: Range, scope: Scope, is_postfix: bool) -> Expr:
    first = operands[0]
    has_class = any(map(_may_overload, operands[:1] if symbol in _MEMBERS_ONLY else operands))
    if symbol in ("&&", "||") and not has_class and not scope.context.is_strict:
        return builtin_operators.apply(symbol, operands, at, scope)
    for operand in (
        operands[:1]
        if symbol in _MEMBERS_ONLY
        or (symbol[-1] == "=" and not has_class and symbol not in ("==", "!=", "<=", ">="))
        else operands
    ):
        if operand.is_unknown and not isinstance(operand, (bound.BracedList, bound.Overloads)):
            raise Undecided(getattr(operand, "reason", f"the type of `{operand.at.text[:40]}` is not known"))
    if symbol == "[]" and not has_class:
        operands = [_as_scalar(symbol, operand, scope) for operand in operands]
    if not has_class or symbol == ".*":
        return builtin_operators.apply(symbol, operands, at, scope, is_postfix)
    arguments = [*operands, bound.Literal(at, INT, PRVALUE, (), 0)] if is_postfix else operands
    outcomes = _candidates(symbol, arguments, at, scope) + _rewritten(symbol, arguments, at, scope)
    are_enums = not any(isinstance(bare(operand.type), Class) for operand in operands)
    if are_enums:
        outcomes = [
            o
            for o in outcomes
            if isinstance(o, Undecided)
            or any(c.rank == conversions.EXACT and _is_enum_parameter(c) for c in o.conversions)
        ]
    if not outcomes:
        if symbol in (",", "&") and (len(operands) == 1 or symbol == ","):
            return builtin_operators.apply(symbol, operands, at, scope)
        if symbol == "=" and isinstance(bare(first.type), Class):
            raise Undecided("no known assignment operator takes this argument")
        return builtin_operators.apply(
            symbol, [_as_scalar(symbol, operand, scope) for operand in operands], at, scope, is_postfix
        )
    match = ranking.best(outcomes, f"operator{symbol}", scope)
    uses_conversion = any(conversion.rank == conversions.USER for conversion in match.conversions)
    if (uses_conversion or (are_enums and match.rewriting)) and all(map(_may_be_scalar, operands)):
        raise Undecided(f"it is not known whether the built-in `{symbol}` is the better match")
    result = calls.built(match, at, scope)
    if not match.rewriting:
        return result
    if symbol in ("==", "!="):
        return result if symbol == "==" else unary("!", result, at, scope)
    zero = bound.Literal(at, INT, PRVALUE, (), 0)
    return (
        binary(symbol, zero, result, at, scope)
        if match.rewriting == 2
        else binary(symbol, result, zero, at, scope)
    )


def _is_enum_parameter(conversion: conversions.Conversion) -> bool:
    return isinstance(bare(referent(conversion.target)), Enum)


def _may_be_scalar(operand: Expr) -> bool:
    cls = bare(operand.type)
    if not isinstance(cls, Class):
        return not isinstance(operand, bound.BracedList)
    found = classes.conversion_functions(cls)
    return any(
        not isinstance(f, Function)
        or not (functions.is_explicit(f) or isinstance(bare(referent(functions.result_type(f))), Class))
        for f in found
    )


def _candidates(symbol: str, arguments: Sequence[Expr], at: Range, scope: Scope) -> list[overloads.Outcome]:
    name = f"operator{symbol}"
    strict = scope.strict()
    outcomes: list[overloads.Outcome] = []
    cls = bare(arguments[0].type)
    if isinstance(cls, Class):
        found, _ = classes.search(cls, name)
        if not found and not classes.has_known_ancestry(cls):
            raise Undecided(f"the bases of `{cls.name}` are not known")
        outcomes += overloads.gather(
            functions_among(lookup.readable(found)), arguments[1:], strict, owner=arguments[0]
        )
    if symbol not in _MEMBERS_ONLY:
        link: Scope | None = scope
        while link and not isinstance(link.holder, Namespace) and not link.nominated:
            link = link.parent
        visible = functions_among(lookup.unqualified(name, at, link)) if link else []
        found_free = [*visible, *calls.by_arguments(name, arguments, at, scope)]
        free = [
            callee
            for callee in dict.fromkeys(found_free)
            if not isinstance(callee.parent, Class) or "friend" in callee.syntax.specifiers
        ]
        outcomes += overloads.gather(free, arguments, strict)
    return outcomes


def _rewritten(symbol: str, arguments: Sequence[Expr], at: Range, scope: Scope) -> list[overloads.Outcome]:
    if symbol not in ("==", "!=", "<=>", *_ORDERINGS) or scope.unit.dialect.std < 20:
        return []
    base = "==" if symbol in ("==", "!=") else "<=>"
    result: list[overloads.Outcome] = []
    for rewriting, operands in ((1, arguments), (2, arguments[::-1]))[symbol == base :]:
        for outcome in _candidates(base, operands, at, scope):
            result.append(
                outcome if isinstance(outcome, Undecided) else replace(outcome, rewriting=rewriting)
            )
    return result


def _as_scalar(symbol: str, operand: Expr, scope: Scope) -> Expr:
    """An operand of a built-in operator, through its one conversion function."""
    cls = bare(operand.type)
    if not isinstance(cls, Class):
        return operand
    if symbol in ("!", "&&", "||"):
        return conversions.explicit(operand, BOOL, scope)
    if isinstance(cls, Closure) and not cls.has_captures:
        return user_conversions.function_pointer(operand, cls)
    found = [
        f
        for f in classes.conversion_functions(cls)
        if not isinstance(f, Function) or not functions.is_explicit(f)
    ]
    if (
        len(found) != 1
        or not isinstance(found[0], Function)
        or isinstance(bare(referent(functions.result_type(found[0]))), Class)
    ):
        is_sure = not found and not cls.is_model and not cls.is_vague and not scope.unit.source.missing
        raise (Invalid if is_sure else Undecided)(f"no known `operator{symbol}` takes a `{cls.name}`")
    return calls.built(
        ranking.best(overloads.gather(found, [], scope, owner=operand), "conversion", scope),
        operand.at,
        scope,
    )


def arrow(owner: Expr, scope: Scope) -> Expr:
    """The object that `owner->` names."""
    for _ in range(8):
        if isinstance(bare(owner.type), Class):
            owner = calls.member_call(owner, "operator->", [], owner.at, scope)
    if owner.is_unknown:
        raise Undecided(getattr(owner, "reason", f"the type of `{owner.at.text[:40]}` is not known"))
    pointer = expressions.prvalue(owner)
    if not isinstance(pointer.type, Pointer):
        raise Invalid("`->` is applied to what is no pointer")
    return bound.Dereference(owner.at, pointer.type.inner, LVALUE, [pointer])


def bind_conditional(syntax: tree.Conditional, scope: Scope) -> Expr:
    condition = conversions.condition(expressions.bind(syntax.condition, scope), scope)
    then, otherwise = expressions.bind(syntax.then, scope), expressions.bind(syntax.otherwise, scope)

    def build() -> Expr:
        branches = expressions.resolved(then), expressions.resolved(otherwise)
        return builtin_operators.conditional(condition, *branches, syntax.at, scope)

    result = initialization.attempt(syntax.at, [condition, then, otherwise], UNKNOWN, scope, build)
    if isinstance(result, bound.Opaque):
        result.is_conditional = True
    return result
