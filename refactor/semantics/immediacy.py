"""[expr.const.imm]: immediate functions, immediate invocations, and escalation."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from refactor.semantics import bound, consteval_only, functions, lapses, statements, uninstantiated
from refactor.semantics.entities import Class, Entity, Function, Template, UserType, Variable, is_generic
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import Cause, NotConstant, Overlooked
from refactor.semantics.outcomes import Aftermath, Undecided, once
from refactor.semantics.scope import Context, Demand, FullExpression, Region, Unit
from refactor.semantics.types import Constant
from refactor.semantics.violations import Doubt, Kind, Outcome, Passed, Violation
from refactor.syntax.buffer import Range

_MAY_BE = " may be immediate: "
"""Of a chain of such reasons, only the first link and the cause are said."""


def is_immediate(function: Function) -> bool:
    return function.says("consteval") or isinstance(escalation(function), Violation)


def may_escalate(function: Function) -> bool:
    """Whether it is an immediate-escalating function."""
    if not function.scope.unit.dialect.escalation or function.says("consteval") or function.is_destructor:
        return False
    is_templated = function.is_instantiated or (
        bool(function.syntax.heads) and function.scope.unit.dialect.escalating_specializations
    )
    is_defaulted = any(item.syntax.form == "default" for item in function.declarations)
    return function.is_lambda or is_defaulted or (is_templated and function.says("constexpr"))


def as_written(function: Function) -> Iterator[Violation]:
    """What a compiler may reject in a template though no instance has the fault."""
    yield from _escalating_in_member(function)
    yield from _in_branches(function)


def _in_branches(function: Function) -> Iterator[Violation]:
    """Those under an `if constexpr` that the template's arguments may discard."""
    unit, body = function.scope.unit, function.definition.syntax.body if function.definition else None
    if not (unit.dialect.eager_branches and unit.interest.has_own_consteval and body) or function.doubt:
        return
    if "constexpr" not in body.at.words() or body.at.words().isdisjoint(unit.interest.immediate):
        return
    if function.says("consteval") or may_escalate(function):
        return
    for full in list(statements.body(function).region.expressions):
        context = full.context
        if context.doubt and not context.is_immediate and uninstantiated.is_in_branch(full):
            found = outcomes(replace(full, context=context._replace(doubt=None), memo={}), unit)
            yield from (one for one in found if isinstance(one, Violation) and one.is_error)


def _escalating_in_member(function: Function) -> Iterator[Violation]:
    """What would make a member of a class template immediate. Clang rejects it if it is not dependent."""
    unit = function.scope.unit
    is_member = not function.template and not function.is_lambda and not function.is_defaulted
    if (
        unit.dialect.eager_members
        and unit.interest.has_own_consteval
        and is_member
        and may_escalate(function)
    ):
        for outcome in _escalating_in(statements.body(function).region, function, unit):
            if isinstance(outcome, Violation):
                yield outcome


@once
def involves_user_code(entity: Entity) -> bool:
    """Whether an instance of a stub may reach the user's functions through a template argument."""
    parts = (part for argument in entity.all_arguments() for part in argument.walk())
    return any(
        (isinstance(p, UserType) and not p.is_model)
        or (isinstance(p, Constant) and isinstance(p.value, Function))
        for p in parts
    )


@dataclass
class _Search:
    """Escalation is a least fixed point: a function in progress is not immediate until it proves so."""

    active: list[Function] = field(default_factory=list)
    provisional: list[Function] = field(default_factory=list)


def escalation(function: Function) -> Violation | Doubt | None:
    """What makes a function immediate that is not declared so, or what might."""
    if escalation in function.memo:
        known = function.memo[escalation]
        return known if isinstance(known, (Violation, Doubt)) else None
    unit = function.scope.unit
    function.memo[escalation] = None
    if not unit.interest.hot or not may_escalate(function):
        return None
    if cause := consteval_only.of_function(function):
        function.memo[escalation] = cause
        return cause
    if function.is_model and not (unit.interest.has_own_consteval and involves_user_code(function)):
        return None
    search = unit.memo.setdefault(_Search, _Search())
    assert isinstance(search, _Search)
    mark = len(search.provisional)
    search.active.append(function)
    try:
        result = function.memo[escalation] = _first_escalating(function)
    finally:
        search.active.pop()
    if isinstance(result, Violation):
        for other in search.provisional[mark:]:
            if _may_reach(other, function):
                del other.memo[escalation]
        search.provisional[mark:] = [other for other in search.provisional[mark:] if escalation in other.memo]
    else:
        search.provisional.append(function)
    if not search.active:
        search.provisional.clear()
    return result


def _may_reach(start: Function, goal: Function) -> bool:
    seen, pending = {start}, [start]
    while pending:
        try:
            region = statements.body(pending.pop()).region
        except Undecided:
            continue
        for expression in (inner for full in region.expressions for inner in full.expression.walk()):
            if isinstance(expression, (bound.Call, bound.FunctionRef)) and expression.function not in seen:
                if expression.function is goal:
                    return True
                seen.add(expression.function)
                if expression.function.memo.get(escalation, False) is None and may_escalate(
                    expression.function
                ):
                    pending.append(expression.function)
    return False


def _first_escalating(function: Function) -> Violation | Doubt | None:
    unit = function.scope.unit
    try:
        body = statements.body(function)
    except Undecided:
        return None
    doubt = None
    for outcome in _escalating_in(body.region, function, unit):
        if isinstance(outcome, Violation) and outcome.is_overlooked:
            outcome = Doubt(outcome.at, "the compiler may not notice what makes it so")
        if isinstance(outcome, Violation):
            return outcome
        doubt = doubt or (outcome if isinstance(outcome, Doubt) else None)
    return doubt


def _escalating_in(region: Region, function: Function, unit: Unit) -> Iterator[Outcome]:
    for entity, context in region.entities:
        if isinstance(entity, Variable) and not context.is_immediate:
            yield from consteval_only_variable(entity, context)
    for full in list(region.expressions):
        if not full.context.is_immediate:
            yield from outcomes(full, unit)


def consteval_only_variable(variable: Variable, context: Context) -> Iterator[Outcome]:
    """A variable that would hold a reflection at run time."""
    return consteval_only.of_variable(variable, context)


def outcomes(full: FullExpression, unit: Unit) -> list[Outcome]:
    """The immediate invocations and immediate-escalating expressions of a full-expression."""
    dialect = unit.dialect
    is_manifest = dialect.constant_initializer_context if full.variable else dialect.constant_context
    if full.demand is Demand.CONSTANT and is_manifest:
        return [*passed_calls(full.expression), *_in_defaults(full, unit)]
    found = list(_Walk(full, unit).visit(full.expression, full.context.doubt))
    found += consteval_only.of_expression(full, unit)
    if not found:
        return found
    if dialect.eager_defaults and full.demand is Demand.RUN_TIME and not full.context.function:
        # Where a default is written, only its calls are checked.
        found = [o for o in found if not (isinstance(o, Violation) and o.kind is Kind.NAME)]
    if dialect.lapses:
        found = [lapses.judged(outcome) if isinstance(outcome, Violation) else outcome for outcome in found]
    if full.demand is Demand.RUN_TIME or all(isinstance(outcome, Passed) for outcome in found):
        return found

    def is_forgiven(outcome: Outcome) -> bool:
        is_name = isinstance(outcome, Violation) and outcome.kind is Kind.NAME
        return is_manifest or (is_name and dialect.folds_names)

    if not any(map(is_forgiven, found)):
        return found
    try:
        verdicts.value(full, unit)
    except NotConstant:
        return [o for o in found if not is_forgiven(o)] if full.demand is Demand.CONSTANT else found
    except Undecided as failure:
        if isinstance(failure, Overlooked) and full.demand is Demand.CONSTANT:
            return [o for o in found if not is_forgiven(o)]
        return [
            Doubt(o.at, failure.reason) if is_forgiven(o) and not isinstance(o, Passed) else o for o in found
        ]
    judged = [Passed(outcome.at) if is_forgiven(outcome) else outcome for outcome in found]
    return [*judged, *(_in_defaults(full, unit) if is_manifest else ())]


def _in_defaults(full: FullExpression, unit: Unit) -> Iterator[Violation]:
    """What is wrong with the defaults that a constant initializer uses, if they are checked apart."""
    if full.variable and unit.dialect.separate_defaults and unit.interest.has_own_consteval:
        yield from _Walk(full, unit).in_defaults(full.expression, full.context.doubt)


def unsettled(unit: Unit) -> dict[Range, str]:
    """The evaluations that rest on code with a finding of its own, and why. They are not reported again."""
    places = unit.memo.setdefault(unsettled, {})
    assert isinstance(places, dict)
    return places


def constancy(full: FullExpression, unit: Unit) -> Iterator[Outcome]:
    """What is wrong with an expression that must be constant."""
    at = full.expression.at
    try:
        verdicts.value(full, unit)
    except Aftermath as broken:
        unsettled(unit)[at] = broken.reason
        return
    except (NotConstant, Undecided) as error:
        failure = error.failure if isinstance(error, Overlooked) else error
        if not isinstance(failure, NotConstant) or full.context.doubt:
            yield Doubt(at, full.context.doubt or str(error), is_call=False)
        elif not lapses.is_folded(full, failure):
            violation = Violation(Kind.CONSTANT, at, unit, full.expression, full, failure=failure)
            yield lapses.judged(violation) if failure is error else violation.overlooked()


def passed_calls(expression: bound.Expr) -> Iterator[Passed]:
    """The calls of consteval functions in an immediate function context, where anything goes."""
    return (
        Passed(inner.at)
        for inner in expression.walk()
        if isinstance(inner, bound.Call) and inner.function.says("consteval")
    )


_TELLING = frozenset(
    [
        bound.Call,
        bound.IndirectCall,
        bound.FunctionRef,
        bound.Opaque,
        bound.Several,
        bound.Overloads,
        bound.Aggregate,
        bound.Default,
    ]
)
"""The kinds of expression that may be more than their operands are."""


class _Walk:
    def __init__(self, full: FullExpression, unit: Unit) -> None:
        self._full = full
        self._unit = unit
        self._use: Range | None = None

    def visit(self, expression: bound.Expr, doubt: str | None) -> Iterator[Outcome]:
        if type(expression) not in _TELLING:
            pass
        elif isinstance(expression, bound.Call):
            if is_immediate(expression.function):
                yield from self._with_nested(expression, doubt)
                return
            if isinstance(cause := escalation(expression.function), Doubt) and not self._is_constant(
                expression
            ):
                function = expression.function
                title = (
                    function.title if function.is_lambda or function.is_constructor else f"`{function.name}`"
                )
                yield Doubt(expression.at, f"{title}{_MAY_BE}{cause.reason.rpartition(_MAY_BE)[2]}")
        elif isinstance(expression, bound.IndirectCall) and (callee := _named_callee(expression)):
            yield self._invocation(expression, callee, doubt)
            return
        elif isinstance(expression, bound.FunctionRef) and is_immediate(expression.function):
            yield self._name(expression, doubt)
        elif isinstance(expression, bound.Opaque):
            doubt = doubt or expression.doubt
            if expression.name in self._unit.interest.immediate and not expression.is_ordinary:
                yield Doubt(expression.at, expression.reason)
                doubt = (
                    doubt or f"`{expression.name}` may be immediate, and this would be part of its invocation"
                )
        elif isinstance(expression, bound.Overloads):
            if not doubt and (name := self._dependent_argument(expression)):
                yield self._name(name, None)
            elif any(map(is_declared_immediate, expression.functions)):
                yield Doubt(expression.at, f"it is not known how `{expression.functions[0].name}` is used")
        elif (
            isinstance(expression, bound.Aggregate)
            and self._unit.dialect.immediate_aggregates
            and any(self._escalating_defaults(expression))
        ):
            yield self._invocation(expression, None, doubt)
            return
        elif isinstance(expression, bound.Default):
            outer, self._use = self._use, self._use or expression.at
            found = list(self.visit(expression.operands[0], doubt))
            self._use = outer
            yield from (_used_at(outcome, expression) for outcome in found)
            return
        for operand in expression.operands:
            if operand.operands or type(operand) in _TELLING:
                yield from self.visit(operand, doubt)

    def _dependent_argument(self, name: bound.Overloads) -> bound.FunctionRef | None:
        """Clang objects to the name of a consteval function before it knows what takes it."""
        (function, *others), around = name.functions, self._full.context.function
        if others or not isinstance(function, Function) or not function.says("consteval"):
            return None
        if not (self._unit.dialect.eager_members and is_generic(around)) or name.operands:
            return None
        return bound.FunctionRef(name.at, functions.signature(function), bound.LVALUE, (), function)

    def _with_nested(self, call: bound.Call, doubt: str | None) -> Iterator[Outcome]:
        outcome = self._invocation(call, call.function, doubt)
        if isinstance(outcome, Passed) and self._unit.dialect.separate_nested_calls:
            for operand in call.operands:
                for inner in () if isinstance(operand, bound.Default) else self.visit(operand, doubt):
                    if isinstance(inner, Violation) and inner.kind is Kind.CALL and not _converts(operand):
                        yield inner
        if isinstance(outcome, Passed) and self._unit.dialect.separate_defaults:
            yield from self.in_defaults(call, doubt)
        yield outcome

    def in_defaults(self, expression: bound.Expr, doubt: str | None) -> Iterator[Violation]:
        """Those of an immediate function are part of its invocation."""
        is_invocation = isinstance(expression, bound.Call) and is_immediate(expression.function)
        for operand in expression.operands:
            if not isinstance(operand, bound.Default):
                yield from self.in_defaults(operand, doubt)
            elif not is_invocation:
                yield from (found for found in self.visit(operand, doubt) if isinstance(found, Violation))

    def _evaluate(self, expression: bound.Expr) -> None:
        full = self._full
        stays = full.variable is not None and not full.variable.is_automatic
        verdicts.constant(expression, full.context, self._unit, use=self._use, stays=stays)

    def _is_constant(self, expression: bound.Expr) -> bool:
        try:
            self._evaluate(expression)
        except (NotConstant, Undecided):
            return False
        return True

    def _escalating_defaults(self, expression: bound.Expr) -> Iterator[Violation]:
        for operand in expression.operands:
            if isinstance(operand, bound.Default):
                yield from (found for found in self.visit(operand, None) if isinstance(found, Violation))

    def _invocation(self, expression: bound.Expr, callee: Function | None, doubt: str | None) -> Outcome:
        at = expression.at
        try:
            self._evaluate(expression)
        except Aftermath as broken:
            unsettled(self._unit)[at] = broken.reason
            return Passed(at)
        except (NotConstant, Undecided) as error:
            failure = error.failure if isinstance(error, Overlooked) else error
            if not isinstance(failure, NotConstant):
                return Doubt(at, str(error))
            if doubt := doubt or (callee.doubt if callee else None):
                return Doubt(at, doubt)
            violation = Violation(Kind.CALL, at, self._unit, expression, self._full, callee, failure)
            if callee is None:
                note = "this default member initializer makes the initialization immediate"
                violation.related = [(next(self._escalating_defaults(expression)).at, note)]
            return violation if failure is error else violation.overlooked()
        return Passed(at)

    def _name(self, expression: bound.FunctionRef, doubt: str | None) -> Outcome:
        if doubt:
            return Doubt(expression.at, doubt)
        function = expression.function
        if expression.is_converted:
            failure = NotConstant(
                Cause.IMMEDIATE,
                "the result points to the lambda, which is immediate",
                expression.at,
                function,
            )
            return Violation(Kind.CALL, expression.at, self._unit, expression, self._full, function, failure)
        return Violation(Kind.NAME, expression.at, self._unit, expression, self._full, function)


def _converts(argument: bound.Expr) -> bool:
    """Whether it is a lambda that the call itself converts to a pointer, with no `+` before it."""
    named = argument.operands[0] if isinstance(argument, bound.AddressOf) else None
    at = argument.at
    is_explicit = at.buffer.text[max(at.start - 20, 0) : at.start].rstrip().endswith("+")
    return isinstance(named, bound.FunctionRef) and named.is_converted and not is_explicit


def _named_callee(call: bound.IndirectCall) -> Function | None:
    """`(&f)(1)` is an invocation of `f`."""
    pointer = call.operands[0]
    named = pointer.operands[0] if isinstance(pointer, bound.AddressOf) and not call.has_object else None
    return named.function if isinstance(named, bound.FunctionRef) and is_immediate(named.function) else None


def is_declared_immediate(callee: Function | Template) -> bool:
    return "consteval" in callee.syntax.specifiers


def _used_at(outcome: Outcome, use: bound.Default) -> Outcome:
    if not isinstance(outcome, Violation):
        return outcome
    is_member = use.field is not None and isinstance(use.field.parent, Class)
    note = f"the default {'member initializer' if is_member else 'argument'} is used here"
    return replace(outcome, related=[*outcome.related, (use.at, note)])
