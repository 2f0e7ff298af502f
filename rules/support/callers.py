"""Who calls a function: the calls that the analysis sees, and those that a library may make unseen."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from refactor.engine.analysis import Result
from refactor.patch.context import Context, Identity, identities, place_name
from refactor.semantics import bound, functions
from refactor.semantics.entities import Class, Function, Namespace
from refactor.semantics.scope import FullExpression
from refactor.semantics.types import bare, referent
from refactor.syntax import tree

from . import places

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
    """Where code that is not in sight gets hold of a class, and may so call this lambda, operator or member."""
    if function.name.isidentifier() and not function.is_constructor and function.name not in _CUSTOMARY:
        return None
    for cls in _subjects(function):
        if _is_in_std(cls) and cls.name != "formatter":
            return f"the standard library uses `{cls}`"
        own = identities(cls)
        results = _results(function, context) if function.is_lambda else context.results_seeing(cls)
        for full, inner in _expressions(results):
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
