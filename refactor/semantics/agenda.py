"""The entities that the checker has still to visit: what declarations define, and expressions instantiate."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from refactor.semantics import (
    bound,
    classes,
    formatters,
    functions,
    immediacy,
    uninstantiated,
)
from refactor.semantics.entities import (
    Class,
    Closure,
    Entity,
    Function,
    is_generic,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Demand, FullExpression, Unit
from refactor.semantics.types import bare
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_INSTANTIATING = frozenset(
    [
        bound.Call,
        bound.FunctionRef,
        bound.VariableRef,
        bound.Aggregate,
        bound.Lambda,
        bound.Opaque,
        bound.Several,
    ]
)


class Route(NamedTuple):
    """How the walk came to an entity."""

    instantiations: tuple[tuple[Range, Function], ...] = ()
    doubt: str | None = None
    is_generic: bool = False
    """In a template as it is written, with no arguments."""


class Agenda:
    def __init__(self, unit: Unit) -> None:
        self._unit = unit
        self._pending: deque[tuple[Entity, Route]] = deque()
        self._doubtful: deque[tuple[Entity, Route]] = deque()
        self._seen: set[Entity] = set()

    def __iter__(self) -> Iterator[tuple[Entity, Route]]:
        """Each entity once, and by a sure route if there is one. More may be added meanwhile."""
        while self._pending or self._doubtful:
            entity, route = (self._pending or self._doubtful).popleft()
            if entity not in self._seen:
                self._seen.add(entity)
                yield entity, route
            if not (route.doubt or route.is_generic):
                for constraint in self._unit.constraints:
                    self.follow(constraint, Route())
            self._unit.constraints.clear()

    def pass_over(self, entity: Entity) -> None:
        self._seen.add(entity)

    def reach(self, entity: Entity, route: Route) -> None:
        if entity not in self._seen:
            (self._doubtful if route.doubt or route.is_generic else self._pending).append((entity, route))

    def follow(self, full: FullExpression, route: Route) -> None:
        """Queue what the expression has instantiated."""
        if full.context.is_discarded or (
            route.is_generic
            and not (_is_evaluated_as_written(full) and uninstantiated.is_evaluated(full, self._unit))
        ):
            if self._unit.interest.has_own_consteval and not (route.doubt or full.context.doubt):
                for call in _deducing_calls(full, route):
                    self._follow_function(call, Route(route.instantiations))
            return
        if route.is_generic or full.context.doubt:
            route = Route(route.instantiations, route.doubt or full.context.doubt)
        self._follow_within(full.expression, route)

    def _follow_within(self, whole: bound.Expr, route: Route) -> None:
        pending = [whole]
        while pending:
            expression = pending.pop()
            if type(expression) not in _INSTANTIATING:
                pass
            elif isinstance(expression, (bound.Call, bound.FunctionRef)):
                if expression.function.is_instantiated or expression.function.is_implicit:
                    self._follow_function(expression, route)
            elif isinstance(expression, bound.VariableRef):
                variable = expression.variable
                if not variable.function and variable.is_instantiated and not variable.is_model:
                    self.reach(variable, route)
                    self._reach_instance(variable.parent, route)
            elif isinstance(expression, bound.Aggregate):
                if isinstance(cls := bare(expression.type), Class) and cls.is_instantiated:
                    self._reach_instance(cls, route)
                    self._reach_unnamed_members(cls, expression.at, route)
            elif isinstance(expression, bound.Lambda):
                self.reach(expression.closure, route)
            elif isinstance(expression, bound.Opaque) and expression.doubt and not route.doubt:
                for operand in reversed(expression.operands):
                    self._follow_within(operand, route._replace(doubt=expression.doubt))
                continue
            pending += expression.operands

    def _follow_function(self, use: bound.Call | bound.FunctionRef, route: Route) -> None:
        function = use.function
        called = [function]
        called += (
            (one for one in formatters.instantiated_by(use) if one.is_instantiated)
            if function.is_model
            else ()
        )
        for one in filter(self.is_worth_a_visit, called):
            if not (route.doubt and _is_recursion(one, route)):
                self.reach(one, route._replace(instantiations=((use.at, one), *route.instantiations)))
        self._reach_instance(function.parent, route)
        if function.is_constructor and function.owner and function.is_instantiated:
            self._reach_unnamed_members(function.owner, use.at, route)

    def _reach_instance(self, cls: object, route: Route) -> None:
        if not isinstance(cls, Class) or cls.is_model or cls.is_vague or cls in self._seen:
            return
        if is_implicit_instance(cls):
            self.reach(cls, route)

    def _reach_unnamed_members(self, cls: Class, at: Range, route: Route) -> None:
        """To make an object instantiates its destructor and its virtual functions."""
        interest = self._unit.interest
        if cls.is_model or cls.is_vague or not (interest.has_own_consteval or cls.name in interest.hot):
            return
        with suppress(Undecided):
            for node in classes.members(classes.definition(cls).body):
                if not isinstance(node, tree.FunctionDecl) or node.type.requires:
                    continue
                if node.text == tree.DESTRUCTOR or node.type.overrides or "virtual" in node.specifiers:
                    for member in classes.own_members(cls, node.text):
                        if (
                            isinstance(member, Function)
                            and member.syntax is node
                            and self.is_worth_a_visit(member)
                        ):
                            self.reach(
                                member, route._replace(instantiations=((at, member), *route.instantiations))
                            )

    def is_worth_a_visit(self, function: Function) -> bool:
        if function in self._seen:
            return False
        if function.is_model:
            return self._unit.interest.has_own_consteval and immediacy.involves_user_code(function)
        definition = function.definition
        if definition is None or self._unit.interest.concerns(definition.syntax.at):
            return definition is not None
        return self._unit.interest.has_own_consteval and (
            function.is_defaulted or immediacy.involves_user_code(function)
        )


def _is_recursion(function: Function, route: Route) -> bool:
    """What would end it may be the very thing that is in doubt. One round shows what a round may hold."""
    return sum(earlier.syntax is function.syntax for _, earlier in route.instantiations) > 1


def is_implicit_instance(entity: Entity | None) -> bool:
    if not isinstance(entity, Class) or not entity.is_instantiated or isinstance(entity, Closure):
        return False
    if isinstance(entity.scope.owner, Function):
        return False  # a local class is instantiated with its function, members and all
    try:
        heads = classes.definition(entity).syntax.heads
    except Undecided:
        return True
    return not (heads and not heads[-1].parameters)


def _is_evaluated_as_written(full: FullExpression) -> bool:
    """A constant that depends on nothing instantiates its constexpr callees, even in a template."""
    is_local = full.variable is not None and full.variable.is_automatic
    is_tried = is_local and full.demand is Demand.TENTATIVE and full.expression.category == bound.PRVALUE
    return (full.demand is Demand.CONSTANT or is_tried) and not any(
        part.type.is_vague
        or isinstance(part, (bound.Opaque, bound.Lambda))
        or (isinstance(part, bound.VariableRef) and part.variable.function)
        or (isinstance(part, bound.VariableRef) and part.variable.is_generic)
        or (isinstance(part, (bound.Call, bound.FunctionRef)) and is_generic(part.function))
        or (isinstance(part, (bound.Call, bound.FunctionRef)) and not functions.is_constexpr(part.function))
        for part in full.expression.walk()
    )


def _deducing_calls(full: FullExpression, route: Route) -> Iterator[bound.Call]:
    """A call that depends on nothing instantiates its callee for a deduced result, wherever it stands."""
    for call in full.expression.walk():
        if isinstance(call, bound.Call) and call.function.is_instantiated and not call.function.is_generic:
            is_dependent = any(
                part.type.is_vague or (route.is_generic and isinstance(part, bound.Lambda))
                for part in call.walk()
            )
            if functions.has_deduced_result(call.function) and not is_dependent:
                yield call
