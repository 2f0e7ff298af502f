"""Implicit conversion sequences: whether there is one, how good it is, and the expression that does it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from refactor.semantics import (
    bound,
    classes,
    enums,
    expressions,
    functions,
    initialization,
    names,
    user_conversions,
)
from refactor.semantics.bound import LVALUE, PRVALUE, XVALUE, Expr
from refactor.semantics.entities import Class, Enum, Function
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    DOUBLE,
    FLOAT,
    NULLPTR,
    VOID,
    Builtin,
    MemberPointer,
    Pointer,
    Reference,
    Signature,
    Type,
    Unknown,
    bare,
    covers,
    is_arithmetic,
    is_integer,
    promoted,
    qualified,
    qualifiers,
    referent,
    sameness,
)

EXACT, PROMOTION, CONVERSION, USER, ELLIPSIS = range(5)


@dataclass(slots=True)
class Conversion:
    rank: int
    target: Type
    build: Callable[[], Expr]
    is_certain: bool = True
    """Whether it surely exists, with this rank."""
    penalty: int = 0
    """Orders conversions of one rank: added qualifiers, steps up to a base, a pointer made `bool`."""
    function: Function | None = None
    second: Conversion | None = None
    makes_list: bool = False
    is_object: bool = False
    """For the object of a member function that has no ref-qualifier."""


def compare(one: Conversion, other: Conversion) -> int | None:
    """Negative if `one` is better, and None if that is not known."""
    if ELLIPSIS in (one.rank, other.rank):
        return one.rank - other.rank
    if one.target == other.target:
        return 0
    if (
        not (one.is_certain and other.is_certain)
        or isinstance(referent(one.target), Unknown)
        or isinstance(referent(other.target), Unknown)
    ):
        return None
    if one.makes_list != other.makes_list:
        return other.makes_list - one.makes_list
    if one.rank != other.rank:
        return one.rank - other.rank
    if one.rank == USER:
        if one.function is not other.function and bare(referent(one.target)) != bare(referent(other.target)):
            return 0
        if one.second and other.second and one.second.rank != other.second.rank:
            return one.second.rank - other.second.rank
    if one.penalty != other.penalty:
        return one.penalty - other.penalty
    ours, theirs = one.target, other.target
    if isinstance(ours, Reference) and isinstance(theirs, Reference):
        if ours.rvalue != theirs.rvalue and not (one.is_object or other.is_object):
            return theirs.rvalue - ours.rvalue
        if bare(ours.inner) == bare(theirs.inner):
            return sum(qualifiers(ours.inner)) - sum(qualifiers(theirs.inner))
    return 0


def mismatch(reason: str, *types: Type) -> Undecided:
    """Types that do not fit prove an error only if they are wholly known."""
    return (Undecided if any(of.is_vague for of in types) else Invalid)(reason)


def unsure(source: Expr, target: Type, reason: str) -> Conversion:
    return Conversion(
        EXACT, target, lambda: bound.opaque(source.at, reason, [source], target), is_certain=False
    )


def convert(source: Expr, target: Type, scope: Scope) -> Expr:
    conversion = implicit(source, target, scope)
    if conversion is None:
        raise mismatch(f"`{source.type}` does not convert to `{target}`", source.type, target)
    if not conversion.is_certain and scope.context.is_strict:
        raise Undecided(f"it is not known whether `{source.type}` converts to `{target}`")
    return conversion.build()


def condition(source: Expr, scope: Scope) -> Expr:
    """The contextual conversion to `bool`."""
    if isinstance(bare(source.type), Class):
        return initialization.attempt(source.at, [source], BOOL, scope, lambda: explicit(source, BOOL, scope))
    if bare(source.type) is NULLPTR:
        return bound.Convert(source.at, BOOL, PRVALUE, [expressions.prvalue(source)])
    return initialization.leniently(source, BOOL, scope)


def explicit(source: Expr, target: Type, scope: Scope) -> Expr:
    """Direct-initialization of what is no class."""
    if bare(source.type) is NULLPTR and bare(target) is BOOL:
        return condition(source, scope)
    if not isinstance(bare(source.type), Class) or isinstance(target, Reference):
        return convert(source, target, scope)
    conversion = user_conversions.find(source, target, scope, allow_explicit=True)
    if conversion is None:
        raise mismatch(f"`{source.type}` does not convert to `{target}`", source.type, target)
    if not conversion.is_certain and scope.context.is_strict:
        raise Undecided(f"it is not known whether `{source.type}` converts to `{target}`")
    return conversion.build()


def implicit(source: Expr, target: Type, scope: Scope, *, allow_user: bool = True) -> Conversion | None:
    if isinstance(referent(target), Unknown):
        return unsure(source, target, "the type that it converts to is not known")
    if isinstance(source, bound.BracedList):
        return user_conversions.from_list(source, target, scope, allow_user=allow_user)
    if isinstance(source, bound.Overloads):
        try:
            source = names.function_for(source, target)
        except Invalid:
            return None
        except Undecided as failure:
            return unsure(source, target, failure.reason)
    if source.is_unknown:
        return unsure(
            source, target, getattr(source, "reason", f"the type of `{source.at.text[:40]}` is not known")
        )
    if isinstance(target, Reference):
        return _bind(source, target, scope, allow_user)
    given, wanted = bare(source.type), bare(target)
    if not isinstance(given, Class) and not isinstance(wanted, Class):
        return _standard(source, wanted)
    if isinstance(given, Class) and isinstance(wanted, Class):
        steps = distance(given, wanted)
        if steps is None:
            return unsure(source, target, f"it is not known whether `{given}` is a `{wanted}`")
        if steps >= 0:
            rank = CONVERSION if steps else EXACT
            return Conversion(
                rank, wanted, lambda: initialization.copied(source, wanted, scope), penalty=steps
            )
    return user_conversions.find(source, wanted, scope) if allow_user else None


def distance(derived: Type, base: Type) -> int | None:
    """0 for the same type, the number of steps up to a base, -1 for unrelated types, None if unknown."""
    if derived == base:
        return 0
    if sameness(derived, base) is None:
        return None
    if not isinstance(derived, Class) or not isinstance(base, Class):
        return -1
    if path := classes.path_to(derived, base):
        return len(path)
    if any(sameness(ancestor, base) is None for ancestor in classes.known_ancestors(derived)):
        return None
    return -1 if classes.has_known_ancestry(derived) else None


def materialized(value: Expr) -> Expr:
    return bound.Temporary(value.at, value.type, XVALUE, [value]) if value.category == PRVALUE else value


def as_base(source: Expr, base: Type) -> Expr:
    derived = bare(source.type)
    for step in (
        (classes.path_to(derived, base) or ())
        if isinstance(derived, Class) and isinstance(base, Class)
        else ()
    ):
        source = names.part_of(source, step, source.at)
    return source


def _bind(source: Expr, target: Reference, scope: Scope, allow_user: bool) -> Conversion | None:
    wanted, given = target.inner, source.type
    takes_rvalues = target.rvalue or qualifiers(wanted) == (True, False)
    steps = 0 if _same_function(given, wanted) else distance(bare(given), bare(wanted))
    if steps is None:
        return unsure(source, target, f"it is not known whether `{given}` is a `{wanted}`")
    if steps >= 0:
        is_lvalue = source.category == LVALUE
        fits = isinstance(wanted, Signature) or (not target.rvalue if is_lvalue else takes_rvalues)
        if not fits or not covers(wanted, given):
            return None
        rank = CONVERSION if steps else EXACT
        return Conversion(rank, target, lambda: as_base(materialized(source), bare(wanted)), penalty=steps)
    if isinstance(bare(given), Class) and allow_user and not takes_rvalues:
        return user_conversions.find(source, target, scope)
    inner = implicit(source, bare(wanted), scope, allow_user=allow_user) if takes_rvalues else None
    return inner and replace(inner, target=target, build=lambda: _bound_result(inner.build(), source))


def _bound_result(value: Expr, source: Expr) -> Expr:
    """A conversion function that returns a reference binds directly."""
    called = value.operands[0] if isinstance(value, bound.Load) else None
    return called if isinstance(called, bound.Call) and called is not source else materialized(value)


def _same_function(given: Type, wanted: Type) -> bool:
    return isinstance(given, Signature) and given.noexcept and replace(given, noexcept=False) == wanted


def is_null_constant(source: Expr) -> bool:
    is_zero = (
        isinstance(source, bound.Literal) and source.value == 0 and source.at.text.strip("()")[:1] == "0"
    )
    return bare(source.type) is NULLPTR or (is_zero and is_integer(source.type))


def _standard(source: Expr, wanted: Type) -> Conversion | None:
    given = expressions.prvalue_type(source)

    def converted(rank: int, penalty: int = 0) -> Conversion:
        return Conversion(
            rank,
            wanted,
            lambda: bound.Convert(source.at, wanted, PRVALUE, [expressions.prvalue(source)]),
            penalty=penalty,
        )

    if given == wanted:
        return Conversion(EXACT, wanted, lambda: expressions.prvalue(source))
    if isinstance(wanted, (Pointer, MemberPointer)) and is_null_constant(source):
        return converted(CONVERSION)
    if wanted is NULLPTR and is_null_constant(source):
        return converted(CONVERSION)
    if isinstance(given, (Pointer, MemberPointer)) and wanted is BOOL:
        return converted(CONVERSION, penalty=1000)
    if isinstance(given, Enum) and not given.is_scoped and is_arithmetic(wanted):
        try:
            base = enums.underlying(given)
        except Undecided:
            return replace(converted(CONVERSION), is_certain=False)
        return (
            converted(PROMOTION, base is not wanted)
            if wanted in (base, promoted(base))
            else converted(CONVERSION)
        )
    if isinstance(given, Builtin) and is_arithmetic(given) and is_arithmetic(wanted):
        is_promotion = wanted is (DOUBLE if given is FLOAT else promoted(given))
        return converted(PROMOTION if is_promotion else CONVERSION)
    if isinstance(given, Pointer) and isinstance(wanted, Pointer):
        return _pointer(source, given.inner, wanted, converted)
    if isinstance(given, MemberPointer) and isinstance(wanted, MemberPointer):
        return unsure(source, wanted, "conversions of pointers to members are not modelled")
    return unsure(source, wanted, "a type is not known") if sameness(given, wanted) is None else None


def _pointer(
    source: Expr, given: Type, target: Pointer, converted: Callable[[int, int], Conversion]
) -> Conversion | None:
    wanted = target.inner
    added = sum(qualifiers(wanted)) - sum(qualifiers(given))
    if isinstance(given, Unknown) or isinstance(wanted, Unknown):
        return unsure(source, target, "the type that a pointer points to is not known")
    if not covers(wanted, given):
        is_literal = isinstance(source, bound.StringLiteral)  # compilers still let it convert to `char*`
        return (
            replace(converted(CONVERSION, 0), is_certain=False)
            if is_literal and bare(wanted) == bare(given)
            else None
        )
    ours, theirs = bare(given), bare(wanted)
    while isinstance(ours, Pointer) and isinstance(theirs, Pointer) and covers(theirs.inner, ours.inner):
        ours, theirs, added = bare(ours.inner), bare(theirs.inner), added + 1
    if ours == theirs or _same_function(given, wanted):
        return converted(EXACT, max(added, 1))
    if bare(wanted) is VOID and not isinstance(given, Signature):
        return converted(CONVERSION, 500 + added)
    steps = distance(bare(given), bare(wanted))
    if steps is None:
        return unsure(source, target, f"it is not known whether `{given}` is a `{wanted}`")
    return converted(CONVERSION, 4 * steps + added) if steps > 0 else None


def for_object(source: Expr, function: Function) -> Conversion | None:
    """The conversion to the implicit object parameter."""
    this, ref = functions.this_type(function), function.syntax.type.ref
    if function.is_lambda and function.owner:
        this = qualified(function.owner, function.syntax.type.const)
    assert this is not None
    is_lvalue = source.category == LVALUE
    if not covers(this, source.type) or (ref == "&&" and is_lvalue):
        return None
    if ref == "&" and not is_lvalue and qualifiers(this) != (True, False):
        return None
    # A member that a using-declaration brings in ranks as one of the derived class.
    target = Reference(qualified(bare(source.type), *qualifiers(this)), ref == "&&")
    return Conversion(EXACT, target, lambda: as_base(materialized(source), bare(this)), is_object=not ref)
