"""Walks the code that a compiler would compile, from the declarations of some buffers outwards."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from refactor.semantics import (
    bound,
    classes,
    constants,
    consteval_only,
    declaration_rules,
    declare,
    enums,
    expressions,
    functions,
    immediacy,
    lapses,
    namespaces,
    roots,
    statements,
    templates,
    typenames,
    variables,
)
from refactor.semantics.agenda import Agenda, Route, is_implicit_instance
from refactor.semantics.entities import (
    Class,
    Closure,
    Entity,
    Enum,
    Function,
    Namespace,
    Storage,
    Template,
    Variable,
)
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Demand, Region, Scope, Unit
from refactor.semantics.violations import Doubt, Kind, Outcome, Passed, Violation
from refactor.syntax import parser, tree
from refactor.syntax.buffer import Buffer, Range

Focus = tuple[str, int]
"""A file, and an offset in it."""


class Checker:
    def __init__(self, unit: Unit, focus: Focus | None = None) -> None:
        """With `focus`, the walk starts from the declaration at that place alone."""
        self._unit = unit
        self._focus = focus
        self._agenda = Agenda(unit)
        self._instantiated: set[tree.FunctionDecl] = set()
        self.outcomes: list[Outcome] = []
        self.generic_outcomes: list[Outcome] = []
        """From templates without arguments. They count only at places where no instance says anything."""
        self.regions: list[Region] = []

    def check(self, buffers: Iterable[Buffer]) -> None:
        for buffer in buffers:
            if self._unit.interest.concerns_buffer(buffer):
                self._block(parser.parse(buffer), self._unit.root.scope, Route())
        for entity, route in self._agenda:
            self._guarded(entity, route)
        self.outcomes = [lapses.in_retrospect(outcome, self.regions) for outcome in self.outcomes]

    def _has_instance(self, function: Function) -> bool:
        """Instances are visited first, and say more than the template on its own."""
        return function.definition is not None and function.definition.syntax in self._instantiated

    def _guarded(self, entity: Entity, route: Route) -> None:
        try:
            self._entity(entity, route)
        except Undecided:
            pass
        except RecursionError:
            self._unit.depth = 0
            if entity.at:
                self._add(Doubt(entity.at, "the code nests deeper than the limit"), route)

    def _block(self, block: tree.Block, scope: Scope, route: Route, *, whole: bool = False) -> None:
        items = block.items
        if self._focus and _is_outside_code(scope.owner):
            items = [item for item in items if _holds(item.at, self._focus)]
        for item in items:
            if whole or self._unit.interest.concerns_declaration(item.at):
                for node in item.nodes:
                    with suppress(Undecided):
                        self._declaration(node, scope, route)

    def _declaration(self, node: tree.Node, scope: Scope, route: Route) -> None:
        region = Region(scope.owner)
        own = scope.within(scope.context._replace(region=region))
        for violation in declaration_rules.of_syntax(node, self._unit):
            self._add(violation, route._replace(is_generic=False))
        if isinstance(node, tree.NamespaceDecl) and isinstance(scope.holder, Namespace):
            if inner := namespaces.child(scope.holder, node.text):
                self._block(node.body, inner.scope, route)
        elif isinstance(node, tree.StaticAssert):
            statements.check_assertion(node, own)
        elif isinstance(node, tree.ConstevalBlock):
            statements.Binder(None, node, own).statement(node, own)
        elif isinstance(node, tree.Instantiation):
            instance = roots.instantiated(node.function, own)
            if node.is_extern and not (functions.is_constexpr(instance) or instance.says("inline")):
                self._agenda.pass_over(instance)  # another unit instantiates it
            else:
                self._agenda.reach(instance, route._replace(instantiations=((node.at, instance),)))
        elif isinstance(node, tree.Unparsed):
            region.unparsed.append((node.at, expressions.UNPARSED))
        elif isinstance(node, tree.EnumDecl):
            if not (node.is_scoped and is_implicit_instance(scope.owner)):
                self._agenda.reach(enums.enum_of(node, scope), route)
        elif isinstance(node, tree.AliasDecl) and not node.heads:
            typenames.resolve_quietly(node.type, own)
        elif isinstance(node, tree.ClassDecl) and node.is_instantiation and node.name:
            self._instantiate_members(
                typenames.resolve(tree.NamedType(node.at, node.name), own), node.at, route
            )
        elif isinstance(node, (tree.FunctionDecl, tree.VariableDecl, tree.ClassDecl)):
            self._definition(node, scope, route)
        self._region(region, route)

    def _definition(
        self, node: tree.FunctionDecl | tree.VariableDecl | tree.ClassDecl, scope: Scope, route: Route
    ) -> None:
        if isinstance(node, tree.ClassDecl) and not node.body:
            return
        if isinstance(node, tree.ClassDecl) and not node.name:
            entity: Entity = declare.class_of(node, scope)
        elif isinstance(node, tree.VariableDecl) and not node.name:
            entity = declare.whole_variable(node, scope)
        else:
            entity = roots.entity_of(node, scope)
        is_generic = entity.is_generic
        if isinstance(entity, Function) and isinstance(node, tree.FunctionDecl):
            self._function_declaration(
                entity, node, scope, route._replace(is_generic=route.is_generic or is_generic)
            )
            if not node.is_definition:
                return
        # The members of an instance are instantiated only where they are used.
        is_member_of_instance = (
            is_implicit_instance(entity.parent) and not route.is_generic and not node.heads
        )
        if not (
            is_member_of_instance and not (isinstance(entity, Variable) and entity.storage is Storage.FIELD)
        ):
            self._agenda.reach(entity, route._replace(is_generic=route.is_generic or is_generic))

    def _function_declaration(
        self, function: Function, node: tree.FunctionDecl, scope: Scope, route: Route
    ) -> None:
        if self._unit.interest.has_own_consteval:
            for violation in declaration_rules.of_function(function, node, function.syntax, self._unit):
                self._add(violation, route._replace(is_generic=False))
        for violation in consteval_only.of_declaration(function):
            self._add(violation, route)
        self._unit.declarations.append((node, function))
        if not function.is_instantiated and not route.is_generic:
            self._specifiers(function, node, route)
        if not function.is_instantiated:
            self._template_arguments_in_defaults(function, node, route)
        if self._unit.dialect.eager_defaults and not function.is_instantiated:
            region = Region(function)
            for index, parameter in enumerate(node.type.parameters):
                if parameter.default:
                    value = functions.default_argument(function, index, parameter.default.at).operands[0]
                    scope.within(
                        scope.context._replace(region=region, is_immediate=function.says("consteval"))
                    ).record(value)
            self._region(region, route)

    def _template_arguments_in_defaults(
        self, function: Function, node: tree.FunctionDecl, route: Route
    ) -> None:
        for index, parameter in enumerate(node.type.parameters):
            if parameter.default and "<" in parameter.default.at.text:
                functions.default_argument(function, index, parameter.default.at)
                self._region(Region(function, functions.defaults_region(function).expressions), route)

    def _specifiers(self, function: Function, node: tree.FunctionDecl, route: Route) -> None:
        for keyword, value in (("explicit", node.explicit), ("noexcept", node.type.noexcept)):
            if isinstance(value, tree.Expr) and not isinstance(value, (tree.Literal, tree.Query)):
                scope = functions.signature_scope(function)
                with suppress(Undecided):
                    constants.condition(expressions.bind(value, scope), f"the operand of `{keyword}`", scope)
                self._region(scope.context.region, route)

    def _instantiate_members(self, cls: object, at: Range, route: Route) -> None:
        for node in classes.members(classes.definition(cls).body) if isinstance(cls, Class) else ():
            if isinstance(node, tree.FunctionDecl) and isinstance(cls, Class) and not node.type.requires:
                for member in classes.own_members(cls, node.text):
                    if isinstance(member, Function) and member.syntax is node:
                        self._agenda.reach(member, route._replace(instantiations=((at, member),)))

    def _entity(self, entity: Entity, route: Route) -> None:
        if isinstance(entity, Function):
            if entity.definition and route.is_generic:
                for violation in filter(_is_independent, immediacy.as_written(entity)):
                    self._add(violation, route)
            if entity.definition and not (route.is_generic and self._has_instance(entity)):
                self._instantiated.update(
                    () if route.is_generic or route.doubt else [entity.definition.syntax]
                )
                self._region(statements.body(entity).region, route, entity)
        elif isinstance(entity, Closure):
            for violation in declaration_rules.of_syntax(entity.syntax.function, self._unit):
                self._add(violation, route._replace(is_generic=False))
            operator = entity.call_operator
            if isinstance(operator, Template):
                generic = functions.instance(operator, templates.unknown_arguments(operator.declarations[0]))
                self._agenda.reach(generic, route._replace(is_generic=True))
            else:
                self._agenda.reach(operator, route)
        elif isinstance(entity, Class):
            defined = classes.definition(entity)
            classes.bases(entity)
            self._region(defined.scope.context.region, route)
            is_whole = entity.name in self._unit.interest.hot or entity.is_local
            self._block(defined.body, defined.scope, route, whole=is_whole)
        elif isinstance(entity, Enum):
            for enumerator in entity.enumerators.values():
                if enumerator.syntax.value and not isinstance(enumerator.syntax.value, tree.Literal):
                    with suppress(Undecided):
                        enums.value(enumerator)
            self._region(enums.inner_scope(entity).context.region, route)
        elif isinstance(entity, Variable):
            self._variable(entity, route)

    def _variable(self, variable: Variable, route: Route) -> None:
        scope, syntax = variable.scope, variable.syntax
        variables.type_of(variable)
        if syntax:
            operands = [(syntax.width, "the width of a bit-field")] if syntax.width else []
            operands += [
                (value, "an alignment")
                for value in syntax.constants
                if typenames.is_type(value, scope) is False
            ]
            for value, role in operands:
                with suppress(Undecided):
                    constants.integer(expressions.bind(value, scope), role, scope)
        if variable.storage is not Storage.FIELD:
            variables.definition(variable)
            for outcome in immediacy.consteval_only_variable(variable, scope.context):
                self._add(outcome, route)
        elif (
            self._unit.dialect.eager_defaults
            and not variable.is_instantiated
            and (default := variables.initializer(variable))
        ):
            scope.record(default)
        elif not variable.is_instantiated and syntax and syntax.initializer and "<" in syntax.at.text:
            variables.initializer(variable)  # its template arguments enter the region
        self._region(scope.context.region, route)

    def _region(self, region: Region, route: Route, function: Function | None = None) -> None:
        self.regions.append(region)
        is_consteval = function is not None and function.says("consteval")
        escalates = function is not None and immediacy.may_escalate(function)
        for full in region.expressions:
            self._agenda.follow(full, route)
            is_free = (
                is_consteval
                or full.context.is_immediate
                or (escalates and function and immediacy.is_immediate(function))
            )
            found: list[Outcome] = (
                list(immediacy.passed_calls(full.expression))
                if is_free
                else immediacy.outcomes(full, self._unit)
            )
            if escalates:
                # Whatever such a call turns out to be, it is no error here.
                found = [Passed(outcome.at) for outcome in found if isinstance(outcome, Passed)]
            if full.demand is Demand.CONSTANT and not any(
                isinstance(outcome, Violation) for outcome in found
            ):
                found += immediacy.constancy(full, self._unit)
            for outcome in found:
                self._add(outcome, route)
        for entity, context in region.entities:
            inner = route._replace(doubt=route.doubt or context.doubt) if context.doubt else route
            if isinstance(entity, Function):
                if not route.is_generic and self._agenda.is_worth_a_visit(entity):
                    self._agenda.reach(entity, inner)
            elif not isinstance(entity, Variable):
                self._agenda.reach(entity, inner)
            elif not (is_consteval or escalates or context.is_immediate):
                for outcome in immediacy.consteval_only_variable(entity, context):
                    self._add(outcome, route)
            for syntax in entity.declarations if isinstance(entity, Variable) else ():
                for violation in declaration_rules.of_syntax(syntax, self._unit):
                    self._add(violation, inner)
        for at, message, context in region.problems:
            self._add(
                Doubt(at, context.doubt, False)
                if context.doubt
                else Violation(Kind.CONSTANT, at, self._unit, message=message),
                route,
            )
        for at, reason in region.unparsed:
            if not is_consteval and not at.words().isdisjoint(self._unit.interest.immediate):
                self._add(Doubt(at, reason), route)

    def _add(self, outcome: Outcome, route: Route) -> None:
        if isinstance(outcome, Violation):
            outcome = lapses.judged(replace(outcome, instantiations=list(route.instantiations)))
            doubt = route.doubt or self._unit.source.doubt_about(outcome.place.site())
            if doubt:
                outcome = Doubt(outcome.place, doubt, outcome.kind is not Kind.CONSTANT)
            elif route.is_generic and not _is_independent(outcome):
                outcome.is_error = False
                if (
                    outcome.kind is Kind.CONSTANT
                    and outcome.failure
                    and outcome.failure.cause is Cause.REJECTED
                ):
                    return  # a primary template may be meant never to be instantiated
        elif outcome.at.is_model:
            return
        is_firm = isinstance(outcome, Violation) and outcome.is_error
        (self.generic_outcomes if route.is_generic and not is_firm else self.outcomes).append(outcome)


def _is_outside_code(entity: Entity | None) -> bool:
    """Whether it is a namespace or a class that neither a function nor an instantiation defines."""
    while isinstance(entity, Class) and not entity.is_instantiated:
        entity = entity.parent
    return isinstance(entity, Namespace)


def _holds(at: Range, focus: Focus) -> bool:
    path, offset = focus
    if at.buffer.file.path != path:
        return any(segment.source.path == path for segment in at.buffer.segments)  # spliced into it
    span = at.site()
    return (
        span.path != path
        or span.start <= offset < span.end
        or at.part(at.end - 1, at.end).site().path != path
    )


def _is_independent(violation: Violation) -> bool:
    """Whether compilers reject it in the template as it is written."""
    expression, failure = violation.expression, violation.failure
    if expression is None or any(part.type.is_vague for part in expression.walk()):
        return False
    if failure and failure.cause not in (Cause.READ, Cause.REFERENCE, Cause.REJECTED, Cause.CALL):
        return False
    if failure and isinstance(failure.entity, Variable) and _may_become_constant(failure.entity):
        return False
    return not any(
        isinstance(part, bound.Opaque) or (isinstance(part, bound.Default) and part.field)
        for part in expression.walk()
    )


def _may_become_constant(variable: Variable) -> bool:
    """Whether it could be a constant in an instance, though it is none in the template as written."""
    if not variables.may_be_constant(variable):
        return False
    value = variables.initializer(variable) if variable.is_automatic else None
    if value is None:
        return variable.is_instantiated
    for part in value.walk():
        other = part.variable if isinstance(part, bound.VariableRef) else None
        if part.type.is_vague or isinstance(part, (bound.Opaque, bound.Lambda, bound.This)):
            return True
        if isinstance(part, bound.Call) and part.function.is_generic:
            return True
        if other and other.is_generic and (variables.may_be_constant(other) or not other.is_automatic):
            return True
    return False
