"""User-defined conversions, and conversions from braced lists."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from refactor.semantics import (
    bound,
    calls,
    classes,
    conversions,
    deduction,
    functions,
    initialization,
    overloads,
    ranking,
    templates,
    typenames,
)
from refactor.semantics.bound import Expr
from refactor.semantics.entities import Class, Closure, Function, Template
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    Array,
    Pointer,
    Reference,
    Signature,
    Type,
    bare,
    qualifiers,
    referent,
)
from refactor.syntax import tree


def find(
    source: Expr, target: Type, scope: Scope, *, allow_explicit: bool = False
) -> conversions.Conversion | None:
    given = bare(source.type)
    try:
        if isinstance(given, Closure) and not isinstance(target, Class):
            return _from_closure(source, given, target, scope)
        options = [
            *_by_constructor(source, target, scope),
            *_by_function(source, target, scope, allow_explicit),
        ]
    except Undecided as failure:
        return conversions.unsure(source, target, failure.reason)
    if isinstance(given, Class) and not classes.has_known_ancestry(given):
        return conversions.unsure(source, target, f"the bases of `{given.name}` are not known")
    if not options:
        return None
    best = [
        option for option in options if all(other is option or _is_better(option, other) for other in options)
    ]
    if not best:
        return conversions.unsure(source, target, f"it is not known how `{given}` converts to `{target}`")
    match, second = best[0]
    function = match.function

    def build() -> Expr:
        if second is None:
            return calls.built(match, source.at, scope, of=target)
        return conversions.convert(calls.built(match, source.at, scope), target, scope)

    is_certain = match.doubt is None and (second is None or second.is_certain)
    return conversions.Conversion(
        conversions.USER, target, build, is_certain, function=function, second=second
    )


_Option = tuple["overloads.Match", "conversions.Conversion | None"]


def _is_better(one: _Option, other: _Option) -> bool:
    (ours, our_second), (theirs, their_second) = one, other
    if ours.doubt or (order := conversions.compare(ours.conversions[0], theirs.conversions[0])) is None:
        return False
    if not order and our_second and their_second:
        order = (our_second.rank - their_second.rank) or (our_second.penalty - their_second.penalty)
    return order < 0 or (not order and bool(ranking.wins_tie(ours, theirs)))


def _by_constructor(source: Expr, target: Type, scope: Scope) -> Iterator[_Option]:
    if isinstance(target, Class):
        constructors = [
            c
            for c in classes.constructors(target)
            if "explicit" not in c.syntax.specifiers or getattr(c.syntax, "explicit", None)
        ]
        constructors = [c for c in constructors if _takes_just(c, source)] or constructors
        for match in overloads.gather(constructors, [source], scope.strict(), allow_user=False):
            if isinstance(match, Undecided):
                raise match
            if not functions.is_explicit(match.function):
                yield match, None


def _takes_just(constructor: Function | Template, source: Expr) -> bool:
    """No template can beat a plain constructor whose one parameter is what an array decays to."""
    if not isinstance(source.type, Array) or not isinstance(constructor, Function):
        return False
    syntax = constructor.syntax
    if len(syntax.type.parameters) != 1 or syntax.type.requires or syntax.explicit or constructor.doubt:
        return False
    if not isinstance(syntax.type.parameters[0].type, tree.PointerType) or source.type.is_vague:
        return False
    return [of for _, of in functions.parameters(constructor)] == [Pointer(source.type.inner)]


def _by_function(source: Expr, target: Type, scope: Scope, allow_explicit: bool) -> Iterator[_Option]:
    given = bare(source.type)
    for callee in classes.conversion_functions(given) if isinstance(given, Class) else ():
        function = _instance_for(callee, target) if isinstance(callee, Template) else callee
        if function is None or (functions.is_explicit(function) and not allow_explicit):
            continue
        result = Expr(source.at, *bound.typed(functions.result_type(function)), ())
        if functions.is_explicit(function) and bare(result.type) != bare(referent(target)):
            continue
        second = conversions.implicit(result, target, scope, allow_user=False)
        for match in overloads.gather([function], [], scope.strict(), owner=source) if second else ():
            if isinstance(match, Undecided):
                raise match
            yield match, second


def _instance_for(template: Template, target: Type) -> Function | None:
    item = template.declarations[0]
    parameters = templates.parameters(template)
    written = getattr(item.syntax, "type", None)
    if written is None or written.inner is None:
        return None
    pattern = typenames.resolve(written.inner, templates.binding(item, [p.placeholder for p in parameters]))
    deducer = deduction.Deducer(parameters)
    if not deducer.match(bare(referent(pattern)), bare(referent(target))):
        return None
    try:
        function = overloads.completed(template, deducer)
        doubt = overloads.check_substitution(function)
    except Invalid:
        return None
    if doubt:
        raise Undecided(doubt)
    return function


def _from_closure(
    source: Expr, closure: Closure, target: Type, scope: Scope
) -> conversions.Conversion | None:
    if closure.has_captures or not (
        target is BOOL or (isinstance(target, Pointer) and isinstance(target.inner, Signature))
    ):
        return None
    pointer = function_pointer(source, closure, target)
    second = conversions.implicit(pointer, target, scope, allow_user=False)
    return second and replace(second, rank=conversions.USER, second=second)


def function_pointer(source: Expr, closure: Closure, target: Type | None = None) -> Expr:
    function = closure.call_operator
    if not isinstance(function, Function):
        deducer = deduction.Deducer(templates.parameters(function))
        wanted = target.inner if isinstance(target, Pointer) else None
        if not isinstance(wanted, Signature) or not deducer.match_all(
            overloads.patterns(function), wanted.parameters
        ):
            raise Undecided("the conversion of this generic lambda to a pointer is not known")
        function = overloads.completed(function, deducer)
    signature = functions.signature(function)
    named = bound.FunctionRef(source.at, signature, bound.LVALUE, [source], function, is_converted=True)
    return bound.AddressOf(source.at, Pointer(signature), bound.PRVALUE, [named])


def from_list(
    source: bound.BracedList, target: Type, scope: Scope, *, allow_user: bool
) -> conversions.Conversion | None:
    """[over.ics.list]"""
    items = source.operands
    if isinstance(target, Reference):
        if len(items) == 1 and not source.names and bare(items[0].type) == bare(target.inner):
            return conversions.implicit(items[0], target, scope, allow_user=allow_user)
        takes_rvalues = target.rvalue or qualifiers(target.inner) == (True, False)
        inner = from_list(source, bare(target.inner), scope, allow_user=allow_user) if takes_rvalues else None
        return inner and replace(inner, target=target, build=lambda: conversions.materialized(inner.build()))
    wanted = bare(target)
    element = initialization.list_element(wanted)
    if not isinstance(wanted, (Class, Array)):
        if len(items) == 1 and not source.names:
            return conversions.implicit(items[0], wanted, scope, allow_user=allow_user)
        return (
            None
            if items
            else conversions.Conversion(
                conversions.EXACT, wanted, lambda: initialization.zero(wanted, source.at)
            )
        )
    rank = conversions.USER
    if each_type := wanted.inner if isinstance(wanted, Array) else element:
        each = [conversions.implicit(item, each_type, scope) for item in items]
        rank = max((conversion.rank for conversion in each if conversion), default=conversions.EXACT)
    elif not allow_user:
        return None
    try:
        built = initialization.from_list(wanted, source, source.at, scope.strict(), is_direct=False)
        return conversions.Conversion(rank, wanted, lambda: built, makes_list=element is not None)
    except Invalid:
        return None
    except Undecided:
        pass

    def build() -> Expr:
        return initialization.from_list(wanted, source, source.at, scope, is_direct=False)

    return conversions.Conversion(rank, wanted, build, is_certain=False, makes_list=element is not None)
