"""Who calls a function: the calls that the analysis sees, and those that a library may make unseen."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from refactor.engine.analysis import Result
from refactor.patch.context import Context, Identity, identities, place_name
from refactor.semantics import bound, functions
from refactor.semantics.entities import Class, Closure, Function, Namespace
from refactor.semantics.scope import FullExpression
from refactor.semantics.types import bare, referent
from refactor.syntax import tree

from . import places, reach

_CONSTRUCTING = ("emplace", "try_emplace", "make_", "resize", "operator[]", "construct", "allocate_")
_CUSTOMARY = frozenset(["begin", "end", "size", "data", "swap", "get", "lock", "unlock"])
"""Names that the standard library calls on the types that it is given."""


def is_immediate(full: FullExpression) -> bool:
    function = full.context.function
    return full.context.is_immediate or (function is not None and function.says("consteval"))


def _expressions(results: Iterable[Result]) -> Iterator[tuple[FullExpression, bound.Expr]]:
    fulls = (full for result in results for region in result.regions for full in region.expressions)
    return ((full, inner) for full in fulls for inner in full.expression.walk())


def _results(function: Function, context: Context) -> list[Result]:
    return [context.analysis.result(context.task)] if function.is_lambda else context.results_seeing(function)


def of(function: Function, context: Context) -> dict[Identity, FullExpression]:
    """The calls from outside the function itself, by their places."""
    own = identities(function)
    found = {}
    for full, call in _expressions(_results(function, context)):
        if isinstance(call, bound.Call) and call.function.name == function.name:
            is_inner = full.context.function is not None and own & identities(full.context.function)
            if own & identities(call.function) and not is_inner:
                span = call.at.site()
                found[span.path, span.start] = full
    return found


def unseen(function: Function, context: Context) -> str | None:
    """Why code that is not in sight may call this lambda, operator or member."""
    if function.name.isidentifier() and not function.is_constructor and function.name not in _CUSTOMARY:
        return None
    if isinstance(function.parent, Closure) and (doubt := _stray_lambda(function, function.parent, context)):
        return doubt
    for cls in _subjects(function):
        if _is_in_std(cls) and cls.name != "formatter":
            return f"the standard library uses `{cls}`"
        own = identities(cls)
        results = _results(function, context) if function.is_lambda else context.results_seeing(cls)
        for full, inner in _expressions(results):
            if _is_unnamed_call(inner, function) and not is_immediate(full):
                return f"{place_name(inner.at.site())} calls it without naming it"
            name = _hidden_callee(inner)
            if name is None or (function.is_constructor and not name.startswith(_CONSTRUCTING)):
                continue
            parts = (part for one in (inner, *inner.operands) for part in one.type.walk())
            is_given = any(isinstance(part, Class) and own & identities(part) for part in parts)
            if is_given and (function.is_lambda or not is_immediate(full)):
                where = "the standard library" if inner.at.is_model else place_name(inner.at.site())
                return f"{where} hands it to code that is not in sight"
        if function.name == "operator()" and not function.is_lambda:
            for at, _ in context.mentions(cls).uses:
                if any(isinstance(n, tree.Part) and n.at.start != at.start for n in places.path_to(at)):
                    return f"{place_name(at.site())} hands `{cls.name}` to a template"
    return None


def _stray_lambda(function: Function, closure: Closure, context: Context) -> str | None:
    calls = of(function, context).values()
    if not calls:
        # A call through a pointer is checked where the pointer is made.
        return None if reach.is_compile_time_only(function) else "no call of it is in sight"
    path = places.path_down_to(closure.syntax.at)
    holder = path[-2]
    if not isinstance(holder, tree.VariableDecl) or not closure.scope.context.function:
        return None
    if any(full.context.function is not closure.scope.context.function for full in calls):
        return None  # what it is handed to is in sight
    for node in places.within_function(path[:-1])[0].walk():
        for item in node.items if isinstance(node, tree.Arguments) else ():
            if isinstance(item, tree.Name) and item.at.text == holder.text:
                return f"{place_name(item.at.site())} hands it to code that is not in sight"
    return None


def _is_unnamed_call(expression: bound.Expr, function: Function) -> bool:
    """As a range-for calls `begin`, and a structured binding `get`."""
    if not isinstance(expression, bound.Call) or function.name not in _CUSTOMARY:
        return False
    return function.name not in expression.at.words() and bool(
        identities(function) & identities(expression.function)
    )


def _subjects(function: Function) -> list[Class]:
    """The classes through which the function is found."""
    if isinstance(function.parent, Class):
        return [function.parent]
    types = (bare(referent(of)) for of in functions.parameter_types(function))
    return [of for of in dict.fromkeys(types) if isinstance(of, Class) and not of.is_model]


def _is_in_std(cls: Class) -> bool:
    return isinstance(cls.parent, Namespace) and cls.parent.qualified_name == "std"


def _hidden_callee(expression: bound.Expr) -> str | None:
    """The name of what it calls, if that is not known or is a stub without a body."""
    if isinstance(expression, bound.Opaque):
        return expression.name
    function = expression.function if isinstance(expression, bound.Call) else None
    is_bodiless = function is not None and function.is_model and not function.definition
    return function.name if function and is_bodiless and function.is_instantiated else None
