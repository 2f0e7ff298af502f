"""How a variable is used, throughout the project: whether it could be const."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from refactor.engine.analysis import Result
from refactor.patch.context import Context, identities, place_name
from refactor.semantics import bound, functions, variables
from refactor.semantics.entities import Function, Variable
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import Pointer, Reference, bare, is_const, referent
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from . import places

_ACCESSORS = frozenset(
    ["operator[]", "operator*", "operator->", "at", "front", "back", "data", "begin", "end", "value", "get"]
)
"""Those of the standard library that have a const twin, and give access to a part of their object."""
_READING = frozenset(["==", "!=", "<=", ">=", "<=>", "&&", "||", *"+-*/%<>^|"])
_WRITTEN, _LENT, _UNKNOWN = "is written", "is handed out as non-const", "is used in a way that is not known"


@dataclass(frozen=True, slots=True)
class Use:
    at: Range
    expression: bound.Expr | None
    """None in an unevaluated operand, or in code that could not be bound."""
    parents: Mapping[bound.Expr, bound.Expr]

    @property
    def parent(self) -> bound.Expr | None:
        return self.parents.get(self.expression) if self.expression else None


@dataclass(frozen=True, slots=True)
class Obstacle:
    reason: str
    is_certain: bool = True
    """Otherwise a fix can still be offered, as an unsafe one."""


def scope_of(variable: Variable) -> Range | None:
    """The function that holds a local variable."""
    if not variable.function or not variable.at:
        return None
    return next((n.at for n in places.path_to(variable.at) if isinstance(n, tree.FunctionDecl)), None)


def of(variable: Variable, context: Context) -> tuple[list[Use], list[str]]:
    """Each use of a variable or field, and the places where it is not known what its name means."""
    mentions = context.mentions(variable, scope_of(variable))
    found = [use for result in mentions.results for use in _bound_uses(variable, result)]
    for at, _ in mentions.uses:
        if not any(use.at.contains(at) for use in found):
            found.append(Use(at, None, {}))
    captures = [capture.at.site() for capture in _captures(variable)]
    unexplained = [span for span in mentions.unexplained if not any(c.contains(span) for c in captures)]
    return found, [place_name(span) for span in unexplained]


def _captures(variable: Variable) -> Iterator[tree.Capture]:
    scope = scope_of(variable)
    for node in places.path_to(scope)[-1].walk() if scope else ():
        if isinstance(node, tree.Capture):
            yield node


def _bound_uses(variable: Variable, result: Result) -> Iterator[Use]:
    own = identities(variable)
    for full in (full for region in result.regions for full in region.expressions):
        parents = None
        for inner in full.expression.walk():
            named = inner.variable if isinstance(inner, bound.VariableRef) else getattr(inner, "part", None)
            if isinstance(named, Variable) and named.name == variable.name and own & identities(named):
                parents = parents or places.parents(full.expression)
                yield Use(inner.at, inner, parents)


def obstacle_to_const(variable: Variable, context: Context) -> Obstacle | None:
    """Why making it const might break the build, or call another overload."""
    if is_const(variables.type_of(variable)):
        return None
    found, unexplained = of(variable, context)
    faults = [(fault, use.at.site()) for use in found if (fault := _fault(use))]
    if faults:
        fault, span = min(faults, key=lambda pair: (_WRITTEN, _LENT, _UNKNOWN).index(pair[0]))
        return Obstacle(f"`{variable.name}` {fault} at {place_name(span)}", fault != _UNKNOWN)
    if unexplained:
        return Obstacle(
            f"`{variable.name}` may be written at {unexplained[0]}, which was not analysed", False
        )
    return None


def _fault(use: Use) -> str | None:
    path = places.path_to(use.at)
    while len(path) > 2 and (path[-2].at.key == path[-1].at.key or isinstance(path[-2], tree.Paren)):
        path.pop()
    outer, named = path[-2:]
    if isinstance(outer, tree.RangeFor) and named is outer.range:
        element = outer.variable
        is_alias = isinstance(element.type, tree.ReferenceType) and "const" not in element.specifiers
        return _LENT if is_alias else None
    declared = outer.type if isinstance(outer, tree.VariableDecl) else None
    if isinstance(declared, tree.ReferenceType) and isinstance(declared.inner, tree.QualifiedType):
        return None
    fault = _fault_of_object(use.expression, use.parents) if use.expression else _UNKNOWN
    return _fault_by_syntax(outer, named) if fault == _UNKNOWN else fault


def _fault_by_syntax(outer: tree.Node, named: tree.Node) -> str | None:
    """Where the types are not known, an operator still tells."""
    if isinstance(outer, tree.Binary):
        if outer.operator in _READING:
            return None
        if outer.operator == "<<" or outer.operator.endswith("="):
            return None if named is outer.right else _WRITTEN if outer.operator != "<<" else _UNKNOWN
    if isinstance(outer, tree.Unary):
        return {"++": _WRITTEN, "--": _WRITTEN, "&": _LENT}.get(outer.operator)
    is_index = isinstance(outer, tree.Subscript) and named is not outer.object
    is_query = isinstance(outer, tree.Query) and outer.keyword in ("sizeof", "alignof")
    return None if is_index or is_query or isinstance(outer, (tree.ArrayType, tree.Part)) else _UNKNOWN


def _fault_of_object(inner: bound.Expr, parents: Mapping[bound.Expr, bound.Expr]) -> str | None:
    """`inner` is the variable, or a part of it."""
    outer = parents.get(inner)
    if is_const(inner.type) or isinstance(outer, bound.Load):
        return None
    if isinstance(outer, bound.Assign):
        return _WRITTEN
    if isinstance(outer, (bound.AddressOf, bound.Decay)):
        return _fault_of_pointer(outer, parents)
    if isinstance(outer, (bound.Member, bound.Convert, bound.Operator, bound.Default)):
        is_discarded = outer.category == bound.PRVALUE and not isinstance(outer, bound.Member)
        return None if is_discarded else _fault_of_object(outer, parents)
    if isinstance(outer, bound.Call):
        return _fault_of_argument(inner, outer, parents)
    return _UNKNOWN if isinstance(outer, (bound.Opaque, bound.BracedList, bound.Overloads)) else _LENT


def _fault_of_pointer(inner: bound.Expr, parents: Mapping[bound.Expr, bound.Expr]) -> str | None:
    """`inner` points into the variable."""
    outer, pointer = parents.get(inner), bare(inner.type)
    if not isinstance(pointer, Pointer):
        return _LENT if isinstance(inner, bound.Call) else None
    if is_const(pointer.inner):
        return None
    if isinstance(outer, bound.Dereference):
        return _fault_of_object(outer, parents)
    if isinstance(outer, (bound.Convert, bound.Operator)):
        return _fault_of_pointer(outer, parents)
    return _UNKNOWN if isinstance(outer, bound.Opaque) else _LENT


def _fault_of_argument(
    inner: bound.Expr, call: bound.Call, parents: Mapping[bound.Expr, bound.Expr]
) -> str | None:
    function = call.function
    is_object = call.has_object and call.operands[0] is inner
    if is_object and (function.syntax.type.const or not function.has_this):
        return None
    if function.is_model and function.name in _ACCESSORS:
        follow = _fault_of_pointer if call.category == bound.PRVALUE else _fault_of_object
        return follow(call, parents)
    if is_object:
        return _WRITTEN if function.name.endswith("=") else _LENT
    try:
        parameter = functions.parameter_types(function)[list(call.arguments).index(inner)]
    except (Undecided, IndexError):
        return _UNKNOWN
    if not isinstance(parameter, Reference) or is_const(referent(parameter)) or _only_formats(function):
        return None
    return _LENT


def _only_formats(function: Function) -> bool:
    """The formatting functions take forwarding references, and only read through them."""
    heads = (parameter.type.at.text for parameter in function.syntax.type.parameters)
    return function.is_model and any("format_string" in head for head in heads)
