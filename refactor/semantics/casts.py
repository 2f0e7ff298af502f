"""Explicit type conversions."""

from __future__ import annotations

from refactor.semantics import (
    bound,
    classes,
    conversions,
    expressions,
    initialization,
    names,
    typenames,
    variables,
)
from refactor.semantics.bound import LVALUE, PRVALUE, Expr
from refactor.semantics.entities import Class, Enum
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    NULLPTR,
    UNKNOWN,
    VOID,
    Array,
    Pointer,
    Reference,
    Signature,
    Type,
    Unknown,
    bare,
    covers,
    is_arithmetic,
    is_integer,
    qualifiers,
    referent,
)
from refactor.syntax import tree
from refactor.syntax.buffer import Range


def bind_cast(syntax: tree.Cast, scope: Scope) -> Expr:
    operand = expressions.bind(syntax.operand, scope)
    target = _target(syntax.type, scope)
    if syntax.keyword == "reinterpret_cast":
        return _reinterpreted(operand, target, syntax.at)
    return initialization.attempt(
        syntax.at, [operand], target, scope, lambda: cast(operand, target, syntax.keyword, syntax.at, scope)
    )


def _target(syntax: tree.TypeExpr, scope: Scope) -> Type:
    target = (
        typenames.resolve(syntax, scope)
        if scope.context.is_strict
        else typenames.resolve_or_unknown(syntax, scope)
    )
    if target.is_dependent:
        raise Dependent("the type depends on a template parameter")
    return target


def functional(written: tree.TypeExpr, syntax: tree.Call, scope: Scope) -> Expr:
    """`T(...)` and `T{...}`."""
    at, given = syntax.at, expressions.bind_list(syntax.arguments, scope)
    try:
        target = _target(written, scope)
    except typenames.NeedsDeduction:
        try:
            target = variables.deduced_type(written, given, scope, is_direct=True)
        except Undecided:
            if scope.context.is_strict:
                raise
            target = UNKNOWN
    items = given.operands

    def build() -> Expr:
        if len(items) == 1 and not syntax.arguments.braced and not isinstance(items[0], bound.Several):
            return cast(items[0], target, "", at, scope)
        if isinstance(target, Array) and not syntax.arguments.braced and scope.context.is_strict:
            raise Undecided("compilers differ on arrays that are made with parentheses")
        if bare(target) is VOID:
            return bound.Blank(at, VOID, PRVALUE, (), zeroes=False)
        return initialization.direct(target, given, at, scope, is_braced=syntax.arguments.braced)

    result = initialization.attempt(at, items, target, scope, build)
    if isinstance(result, bound.Opaque) and isinstance(written, tree.NamedType):
        result.name = written.name.last.text
    return result


def _reinterpreted(operand: Expr, target: Type, at: Range) -> Expr:
    return bound.Forbidden(at, *bound.typed(target), [operand], "a `reinterpret_cast` is never constant")


def cast(operand: Expr, target: Type, keyword: str, at: Range, scope: Scope) -> Expr:
    if bare(target) is VOID:
        return bound.Convert(at, VOID, PRVALUE, [expressions.resolved(operand)])
    if isinstance(referent(target), Unknown):
        raise Undecided("the type of a cast is not known")
    if isinstance(operand, bound.Overloads):
        operand = names.function_for(operand, target)
    if keyword == "const_cast" and scope.context.is_strict and not _are_similar(operand, target):
        raise Undecided(f"it is not known whether a `const_cast` to `{target}` is valid")
    if keyword == "dynamic_cast" and (checked := _dynamic(operand, target, at)):
        return checked
    if (
        isinstance(target, Reference)
        and not operand.is_unknown
        and (result := _to_reference(operand, target, keyword, at))
    ):
        return result
    given, wanted = expressions.prvalue_type(operand), bare(target)
    if isinstance(given, Pointer) and isinstance(wanted, Pointer) and not (given.is_vague or wanted.is_vague):
        return _between_pointers(operand, given, wanted, keyword, at)
    if all(is_arithmetic(of) or isinstance(of, Enum) for of in (given, wanted)):
        return bound.Convert(at, wanted, PRVALUE, [expressions.prvalue(operand)])
    is_bits = ((isinstance(given, Pointer) or given is NULLPTR) and is_integer(wanted)) or (
        is_integer(given) and isinstance(wanted, Pointer)
    )
    if is_bits and not keyword and conversions.implicit(operand, wanted, scope) is None:
        if scope.unit.dialect.family in ("gcc", "msvc"):
            raise Undecided("some compilers fold casts between pointers and integers")
        return _reinterpreted(operand, wanted, at)
    listed = bound.BracedList(at, UNKNOWN, PRVALUE, [operand])
    try:
        result = initialization.direct(target, listed, at, scope, is_braced=False)
    except Invalid:
        if keyword or not isinstance(target, Reference):
            raise
        raise Undecided(f"the cast from `{operand.type}` to `{target}` is not modelled") from None
    return bound.Convert(at, *bound.typed(target), [result]) if isinstance(target, Reference) else result


def _are_similar(operand: Expr, target: Type) -> bool:
    """Whether the types differ in their qualifiers alone."""
    given = operand.type if isinstance(target, Reference) else expressions.prvalue_type(operand)
    given, wanted = bare(given), bare(referent(target))
    while isinstance(given, Pointer) and isinstance(wanted, Pointer):
        given, wanted = bare(given.inner), bare(wanted.inner)
    return given == wanted and isinstance(bare(target), (Pointer, Reference))


def _dynamic(operand: Expr, target: Type, at: Range) -> Expr | None:
    """None if it is no more than a conversion to a base."""
    operand = (
        conversions.materialized(operand) if isinstance(target, Reference) else expressions.prvalue(operand)
    )
    given, wanted = operand.type, referent(bare(target))
    if isinstance(given, Pointer) and isinstance(wanted, Pointer):
        given, wanted = given.inner, wanted.inner
    given, wanted = bare(given), bare(wanted)
    if given == wanted or _is_base(wanted, given):
        return None
    if not (isinstance(given, Class) and isinstance(wanted, Class)) or given.is_vague or wanted.is_vague:
        return bound.opaque(at, "this `dynamic_cast` is not modelled", [operand], target)
    return bound.DynamicCast(at, *bound.typed(target), [operand])


def _to_reference(operand: Expr, target: Reference, keyword: str, at: Range) -> Expr | None:
    given, wanted = bare(operand.type), bare(target.inner)
    if (
        (keyword == "static_cast" or (operand.category == PRVALUE and is_arithmetic(given)))
        and not target.rvalue
        and operand.category != LVALUE
        and not qualifiers(target.inner)[0]
    ):
        raise Invalid("an rvalue is cast to an lvalue reference")
    operand = conversions.materialized(operand)
    if given == wanted or _is_base(wanted, given) or _is_base(given, wanted):
        _keep_qualifiers(operand.type, target.inner, keyword)
    if given == wanted or _is_base(wanted, given):
        return bound.Convert(at, *bound.typed(target), [conversions.as_base(operand, wanted)])
    if _is_base(given, wanted):
        return bound.Downcast(at, *bound.typed(target), [operand])
    return None


def _keep_qualifiers(given: Type, wanted: Type, keyword: str) -> None:
    if keyword in ("static_cast", "dynamic_cast") and not covers(wanted, given):
        raise conversions.mismatch(f"a `{keyword}` casts away `const`", given, wanted)


def _is_base(base: Type, derived: Type) -> bool:
    return isinstance(base, Class) and isinstance(derived, Class) and bool(classes.path_to(derived, base))


def _between_pointers(operand: Expr, given: Pointer, wanted: Pointer, keyword: str, at: Range) -> Expr:
    ours, theirs = bare(given.inner), bare(wanted.inner)
    is_related = ours == theirs or VOID in (ours, theirs) or _is_base(theirs, ours) or keyword == "const_cast"
    if keyword == "static_cast" and isinstance(ours, Signature) != isinstance(theirs, Signature):
        raise Invalid("a `static_cast` between pointers to functions and to objects")
    if is_related or _is_base(ours, theirs):
        _keep_qualifiers(given.inner, wanted.inner, keyword)
        return bound.Convert(at, wanted, PRVALUE, [expressions.prvalue(operand)])
    if (
        keyword
        or conversions.distance(ours, theirs) is None
        or conversions.distance(theirs, ours) is None
        or isinstance(ours, Pointer)
    ):
        raise Undecided(f"the cast from `{given}` to `{wanted}` is not modelled")
    return _reinterpreted(operand, wanted, at)
