"""[dcl.init]: each function gives the expression that initializes an object or reference of a type."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from refactor import limits
from refactor.semantics import (
    bound,
    calls,
    classes,
    conversions,
    enums,
    functions,
    overloads,
    ranking,
    special,
    stubs,
    variables,
)
from refactor.semantics.bound import PRVALUE, Expr
from refactor.semantics.entities import Callee, Class, Closure, Enum, Variable
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    SIZE,
    UNKNOWN,
    Array,
    Pointer,
    Reference,
    Type,
    Unknown,
    bare,
    is_integer,
    qualified,
    size_constant,
)
from refactor.syntax.buffer import Range


def attempt(at: Range, operands: Sequence[Expr], of: Type, scope: Scope, build: Callable[[], Expr]) -> Expr:
    """What `build` gives or, where validity does not matter, an opaque expression if it fails."""
    try:
        return build()
    except Undecided as failure:
        if scope.context.is_strict or isinstance(failure, Dependent):
            raise
        result = bound.opaque(at, failure.reason, operands, of)
        result.name = cls.name if (cls := special.element_class(of)) else ""
        return result


def leniently(value: Expr, of: Type, scope: Scope) -> Expr:
    return attempt(value.at, [value], of, scope, lambda: copy(value, of, scope))


def copy(value: Expr, of: Type, scope: Scope) -> Expr:
    if isinstance(of, Array) and isinstance(value, bound.StringLiteral):
        return _characters(of, value)
    if isinstance(value, bound.BracedList) and not isinstance(of, (Reference, Unknown)):
        return from_list(of, value, value.at, scope, is_direct=False)
    return conversions.convert(value, of, scope)


def direct(
    of: Type, given: bound.BracedList, at: Range, scope: Scope, *, is_braced: bool | None = None
) -> Expr:
    """`T x(...)` or `T x{...}`."""
    items = given.operands
    if isinstance(of, Unknown):
        raise Undecided("the type that is initialized is not known")
    if given.at.text.startswith("{") if is_braced is None else is_braced:
        return (
            conversions.convert(given, of, scope)
            if isinstance(of, Reference)
            else from_list(of, given, at, scope, is_direct=True)
        )
    if not items:
        return value_initialized(of, at, scope)
    cls = bare(of)
    if isinstance(cls, Array):
        return _aggregate(cls, given, at, scope)
    if not isinstance(cls, Class):
        if len(items) != 1 or isinstance(items[0], bound.Several):
            raise Undecided("a scalar is initialized from several arguments")
        return conversions.explicit(items[0], of, scope)
    if len(items) == 1 and bare(items[0].type) is cls and items[0].category == PRVALUE:
        return items[0]
    try:
        return _constructed(cls, classes.constructors(cls), items, at, scope)
    except Invalid:
        if not classes.is_aggregate(cls):
            raise
        for item, part in zip(items, classes.subobjects(cls), strict=False):
            of = special.part_type(part)
            if isinstance(bare(of), Class) and conversions.implicit(item, of, scope) is None:
                raise  # only braces may be elided
    return _aggregate(cls, given, at, scope)


def copied(source: Expr, cls: Class, scope: Scope) -> Expr:
    """Copy-initialization from the same class or one derived from it."""
    if source.category == PRVALUE and bare(source.type) is cls:
        return source
    if isinstance(cls, Closure):
        return bound.Load(source.at, cls, PRVALUE, [source])
    return attempt(
        source.at,
        [source],
        cls,
        scope,
        lambda: _constructed(cls, classes.constructors(cls), [source], source.at, scope),
    )


def _constructed(
    cls: Class, constructors: Sequence[Callee], arguments: Sequence[Expr], at: Range, scope: Scope
) -> Expr:
    outcomes = overloads.gather(constructors, arguments, scope)
    if not outcomes and stubs.is_partial(cls):
        raise Undecided(f"this constructor of `{cls.name}` is not modelled")
    match = ranking.best(outcomes, cls.name, scope)
    function = match.function
    is_copy = function.is_defaulted and special.kind_of(function) in (special.COPY, special.MOVE)
    if is_copy and function.owner is cls and special.is_copied_trivially(cls):
        return bound.Load(at, cls, PRVALUE, [match.conversions[0].build()])
    return calls.built(match, at, scope, of=cls)


def zero(of: Type, at: Range) -> Expr:
    return bound.Blank(at, bare(of), PRVALUE, (), zeroes=True)


def default(of: Type, at: Range, scope: Scope, zeroes: bool = False) -> Expr:
    """Default-initialization, after zero-initialization if `zeroes`."""
    plain = bare(of)
    if isinstance(plain, Unknown):
        raise Undecided("the type that is initialized is not known")
    if isinstance(plain, Array) and special.element_class(plain):
        return bound.Aggregate(at, plain, PRVALUE, [default(plain.inner, at, scope, zeroes)], has_filler=True)
    if not isinstance(plain, Class) or isinstance(plain, Closure):
        return bound.Blank(at, plain, PRVALUE, (), zeroes)
    result = _constructed(plain, classes.constructors(plain), [], at, scope)
    if isinstance(result, bound.Call):
        result.zeroes = zeroes
    return result


def value_initialized(of: Type, at: Range, scope: Scope) -> Expr:
    if isinstance(of, Reference):
        raise Invalid("a reference is not initialized")
    result = default(of, at, scope, zeroes=True)
    if isinstance(result, bound.Call):
        result.zeroes = result.function.is_defaulted
    return result


def list_element(of: Type) -> Type | None:
    """E, for `std::initializer_list<E>`."""
    is_list = isinstance(of, Class) and of.name == "initializer_list" and len(of.arguments) == 1
    element = of.arguments[0] if is_list and isinstance(of, Class) else None
    return element if isinstance(element, Type) else None


def from_list(of: Type, given: bound.BracedList, at: Range, scope: Scope, *, is_direct: bool) -> Expr:
    """[dcl.init.list]"""
    items, plain = given.operands, bare(of)
    if any(isinstance(item, bound.Several) for item in items):
        raise Undecided("the number of initializers is not known")
    only = items[0] if len(items) == 1 and not given.names else None
    if isinstance(plain, Array) and given.names:
        raise Undecided("designators in an array are not modelled")
    if (
        isinstance(only, bound.BracedList)
        and scope.context.is_strict
        and not _takes_inner_braces(plain, only)
    ):
        raise Undecided("compilers differ on double braces")
    if isinstance(plain, Array):
        is_text = isinstance(only, bound.StringLiteral) and is_integer(plain.inner)
        return copy(only, plain, scope) if only and is_text else _aggregate(plain, given, at, scope)
    if not isinstance(plain, Class):
        if only and is_direct and isinstance(plain, Enum) and is_integer(bare(only.type)):
            if not enums.is_fixed(plain):
                raise Invalid(f"`{plain.name}` has no fixed underlying type")
            return bound.Convert(
                at, plain, PRVALUE, [conversions.convert(only, enums.underlying(plain), scope)]
            )
        if only:
            return (
                conversions.explicit(only, plain, scope)
                if is_direct
                else conversions.convert(only, plain, scope)
            )
        if items:
            raise Invalid("a scalar has several initializers")
        return zero(plain, at)
    if only and only.is_unknown and not isinstance(only, (bound.BracedList, bound.Overloads)):
        raise Undecided(getattr(only, "reason", "the type of an initializer is not known"))
    if element := list_element(plain):
        return (
            copied(only, plain, scope)
            if only and bare(only.type) is plain
            else _backed_list(plain, element, given, scope)
        )
    if classes.is_aggregate(plain):
        if (
            only
            and isinstance(bare(only.type), Class)
            and (conversions.distance(bare(only.type), plain) or 0) >= 0
        ):
            return conversions.convert(only, plain, scope)
        return _aggregate(plain, given, at, scope)
    if given.names:
        raise Invalid(f"`{plain.name}` is no aggregate")
    return _by_list_constructor(plain, given, at, scope, is_direct)


def _takes_inner_braces(of: Type, inner: bound.BracedList) -> bool:
    """Empty ones may make a copy of a class, which [over.best.ics] forbids."""
    return isinstance(of, Array) or (
        isinstance(of, Class) and bool(inner.operands or classes.is_aggregate(of))
    )


def takes_list(constructor: Callee) -> bool:
    parameters = overloads.syntax_of(constructor).type.parameters
    return bool(parameters) and "initializer_list" in parameters[0].type.at.words()


def _by_list_constructor(
    cls: Class, given: bound.BracedList, at: Range, scope: Scope, is_direct: bool
) -> Expr:
    constructors = classes.constructors(cls)
    if not given.operands:
        try:
            return value_initialized(cls, at, scope)
        except Invalid:
            pass
    from_lists = list(filter(takes_list, constructors))
    if from_lists and overloads.gather(from_lists, [given], scope.strict()):
        return _constructed(cls, from_lists, [given], at, scope)
    if (
        len(given.operands) == 1
        and bare(given.operands[0].type) is cls
        and given.operands[0].category == PRVALUE
    ):
        return given.operands[0]
    result = _constructed(cls, constructors, given.operands, at, scope)
    if not is_direct and isinstance(result, bound.Call) and functions.is_explicit(result.function):
        raise Invalid(f"the constructor of `{cls.name}` is explicit")
    return result


def _backed_list(cls: Class, element: Type, given: bound.BracedList, scope: Scope) -> Expr:
    at, count = given.at, len(given.operands)
    parts = classes.fields(cls)
    if len(parts) != 2 or not is_integer(variables.type_of(parts[1])):
        raise Undecided("the layout of `std::initializer_list` is not known")
    array = Array(qualified(element), size_constant(count))
    values = bound.Aggregate(at, array, PRVALUE, [leniently(item, element, scope) for item in given.operands])
    first = bound.Decay(
        at, Pointer(array.inner), PRVALUE, [bound.Temporary(at, array, bound.XVALUE, [values])]
    )
    return bound.Aggregate(at, cls, PRVALUE, [first, bound.Literal(at, SIZE, PRVALUE, (), count)], parts)


def _characters(of: Array, text: bound.StringLiteral) -> Expr:
    values = [bound.Literal(text.at, bare(of.inner), PRVALUE, (), unit) for unit in text.units]
    return bound.Aggregate(text.at, bare(of), PRVALUE, [*values, zero(of.inner, text.at)], has_filler=True)


def array_size(of: Array, value: Expr | None, scope: Scope) -> int:
    """The bound that an initializer gives to `T x[]`."""
    if isinstance(value, bound.BracedList) and len(value.operands) == 1 and is_integer(bare(of.inner)):
        value = value.operands[0] if isinstance(value.operands[0], bound.StringLiteral) else value
    if isinstance(value, bound.StringLiteral):
        return len(value.units) + 1
    if not isinstance(value, bound.BracedList) or any(
        isinstance(item, bound.Several) for item in value.operands
    ):
        raise Undecided("the bound of an array is not known")
    if not isinstance(bare(of.inner), (Array, Class)):
        return len(value.operands)
    return len(_aggregate(of, value, value.at, scope).operands)


def _aggregate(of: Class | Array, given: bound.BracedList, at: Range, scope: Scope) -> Expr:
    if given.names and isinstance(of, Class):
        return _designated(of, given, at, scope)
    pending = list(reversed(given.operands))
    result = _elided(of, pending, at, scope)
    if pending:
        raise conversions.mismatch(
            "there are too many initializers", of, *(item.type for item in given.operands)
        )
    return result


def _elided(of: Class | Array, pending: list[Expr], at: Range, scope: Scope) -> Expr:
    """Take initializers from the end of `pending` for as long as the aggregate has room."""
    if isinstance(of, Class):
        parts = classes.subobjects(of)
        if classes.is_union(of):
            defaulted = (p for p in parts if isinstance(p, Variable) and _has_default(p) and not pending)
            parts = [*defaulted, *parts][:1]
        values = [
            _next(special.part_type(part), pending, at, scope) if pending else omitted(part, at, scope)
            for part in parts
        ]
        return bound.Aggregate(at, of, PRVALUE, values, parts)
    if of.size is None and of.bound is not None:
        raise Undecided("the bound of an array is not known")
    room = limits.ARRAY_ELEMENTS if of.size is None else of.size
    values = []
    while pending and len(values) < room:
        values.append(_next(of.inner, pending, at, scope))
    if of.size is None or len(values) == of.size:
        return bound.Aggregate(at, bare(of), PRVALUE, values)
    return bound.Aggregate(at, bare(of), PRVALUE, [*values, _empty(of.inner, at, scope)], has_filler=True)


def _next(of: Type, pending: list[Expr], at: Range, scope: Scope) -> Expr:
    value, plain = pending[-1], bare(of)
    is_text = isinstance(plain, Array) and isinstance(value, bound.StringLiteral) and is_integer(plain.inner)
    if isinstance(plain, (Array, Class)) and not isinstance(value, bound.BracedList) and not is_text:
        if isinstance(plain, Array):
            return _elided(plain, pending, value.at, scope)
        if classes.is_aggregate(plain) and classes.subobjects(plain):
            if value.is_unknown and len(pending) > 1 and scope.context.is_strict:
                raise Undecided("it is not known whether braces are elided")
            if conversions.implicit(value, plain, scope) is None:
                return _elided(plain, pending, value.at, scope)
    return leniently(pending.pop(), of, scope)


def _has_default(field: Variable) -> bool:
    return field.syntax is not None and field.syntax.initializer is not None


def member_default(part: Variable | Class, at: Range) -> Expr | None:
    value = variables.initializer(part) if isinstance(part, Variable) and _has_default(part) else None
    return (
        bound.Default(at, value.type, value.category, [value], part)
        if value and isinstance(part, Variable)
        else None
    )


def omitted(part: Variable | Class, at: Range, scope: Scope) -> Expr:
    default, of = member_default(part, at), special.part_type(part)
    if not default and isinstance(of, Reference):
        raise Invalid(f"the reference `{part.name}` is not initialized")
    return default or _empty(of, at, scope)


def _empty(of: Type, at: Range, scope: Scope) -> Expr:
    nothing = bound.BracedList(at, UNKNOWN, PRVALUE, ())
    return attempt(at, (), of, scope, lambda: from_list(_known(of), nothing, at, scope, is_direct=False))


def _known(of: Type) -> Type:
    if isinstance(of, Unknown):
        raise Undecided("the type of a member is not known")
    return of


def _designated(cls: Class, given: bound.BracedList, at: Range, scope: Scope) -> Expr:
    named = dict(zip(given.names, given.operands, strict=True))
    parts = classes.subobjects(cls)
    if not named.keys() <= {part.name for part in parts}:
        raise Undecided(f"a designator is no direct member of `{cls.name}`")
    if classes.is_union(cls):
        parts = [part for part in parts if part.name in named]
    values = [
        leniently(named[p.name], special.part_type(p), scope) if p.name in named else omitted(p, at, scope)
        for p in parts
    ]
    return bound.Aggregate(at, cls, PRVALUE, values, parts)


def extend_temporaries(value: Expr) -> None:
    """Mark the temporaries that live as long as the variable that `value` initializes."""
    if isinstance(value, bound.Temporary):
        value.is_extended = True
    if isinstance(value, bound.Dereference) and getattr(value.operands[0], "symbol", "") == "+":
        first = value.operands[0].operands[0]
        extend_temporaries(first.operands[0] if isinstance(first, bound.Decay) else first)
    is_conditional = isinstance(value, bound.Operator) and value.symbol in ("?:", ",")
    passes_on = isinstance(value, (bound.Temporary, bound.Aggregate)) or (
        isinstance(value, (bound.Member, bound.MemberAt, bound.Downcast, bound.Convert))
        and value.category != PRVALUE
    )
    is_backing = isinstance(value, bound.Decay) and isinstance(value.operands[0], bound.Temporary)
    for operand in (
        value.operands[1:] if is_conditional else value.operands if passes_on or is_backing else ()
    ):
        extend_temporaries(operand)
