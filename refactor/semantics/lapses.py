"""The violations that a target may let pass. Those are warnings: only what fails a build is an error."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from refactor.semantics import bound, constants, enums, immediacy, uninstantiated, variables
from refactor.semantics.entities import (
    Class,
    Closure,
    Enum,
    Function,
    Namespace,
    Storage,
    Variable,
    is_generic,
)
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Demand, FullExpression, Region
from refactor.semantics.types import Builtin, Pointer, is_const, referent
from refactor.semantics.violations import Kind, Outcome, Violation
from refactor.targets import Lapse

_C_LIBRARY = frozenset(
    re.findall(
        r"\w+",
        """abs labs llabs fabs fmin fmax fmod floor ceil round trunc sqrt cbrt hypot pow exp exp2 log log2
        log10 sin cos tan asin acos atan atan2 sinh cosh tanh copysign ldexp nan isnan isinf isdigit
        strlen strcmp strncmp strchr strrchr strstr memcmp memchr wcslen wcscmp""",
    )
)


def judged(violation: Violation) -> Violation:
    lapses = violation.unit.dialect.lapses
    if violation.is_error and any(lapse in lapses and applies(violation) for lapse, applies in _TESTS):
        return violation.overlooked()
    return violation


def in_retrospect(outcome: Outcome, regions: Sequence[Region]) -> Outcome:
    """The lapse that depends on the rest of the unit: Clang marks a default once, for all of its uses."""
    if not (isinstance(outcome, Violation) and outcome.is_error and outcome.kind is Kind.NAME):
        return outcome
    if not outcome.related or Lapse.SHARED_DEFAULTS not in outcome.unit.dialect.lapses:
        return outcome
    escalating = (r for r in regions if isinstance(r.owner, Function) and immediacy.may_escalate(r.owner))
    parts = (part for region in escalating for full in region.expressions for part in full.expression.walk())
    return outcome.overlooked() if any(part is outcome.expression for part in parts) else outcome


def is_folded(full: FullExpression, failure: NotConstant) -> bool:
    """Compilers fold a const variable in an array bound, with a warning at most."""
    entity = failure.entity
    is_const_read = isinstance(entity, Variable) and is_const(referent(variables.type_of(entity)))
    return full.role == constants.ARRAY_BOUND and is_const_read


def _may_be_folded(violation: Violation) -> bool:
    full, failure = violation.full, violation.failure
    if violation.kind is not Kind.CONSTANT or full is None or failure is None:
        return False
    owner, variable = full.context.region.owner, full.variable
    is_plain_enumerator = full.role == "an enumerator" and not (
        isinstance(owner, Enum) and enums.is_fixed(owner)
    )
    is_plain_member = variable is not None and not (variable.says("constexpr") or variable.says("constinit"))
    if not (
        is_plain_enumerator
        or is_plain_member
        or full.role in (constants.ARRAY_BOUND, "the width of a bit-field")
    ):
        return False
    if isinstance(failure.entity, Variable) and failure.cause is Cause.READ:
        return is_const(referent(variables.type_of(failure.entity)))
    is_throw = failure.at.text.startswith("throw")
    return _calls_c_library(violation) or (failure.cause in (Cause.OTHER, Cause.REJECTED) and not is_throw)


def _is_read_in_braces(violation: Violation) -> bool:
    expression, failure = violation.expression, violation.failure
    variable = failure.entity if failure and failure.cause is Cause.READ else None
    if not (expression and failure and isinstance(variable, Variable)):
        return False
    if variable.storage is Storage.PARAMETER:
        return False
    is_inside = any(
        isinstance(part, bound.Aggregate) and part.at.contains(failure.at) for part in expression.walk()
    )
    return is_inside and is_const(variables.type_of(variable)) and not variables.may_be_constant(variable)


def _calls_c_library(violation: Violation) -> bool:
    callee = violation.failure.entity if violation.failure else None
    if not isinstance(callee, Function) or callee.definition or not isinstance(callee.parent, Namespace):
        return False
    return callee.name in _C_LIBRARY or (callee.name[:-1] in _C_LIBRARY and callee.name[-1] in "fl")


def _is_unused_name(violation: Violation) -> bool:
    """GCC looks for the addresses of immediate functions only in the code that it generates."""
    full, failure = violation.full, violation.failure
    if violation.kind is Kind.CONSTANT:
        return bool(full and not full.variable and failure and failure.cause is Cause.IMMEDIATE)
    if violation.kind is not Kind.NAME or full is None:
        return False
    if full.context.is_discarded or is_generic(full.context.function):
        return True
    is_used = full.variable is not None or not isinstance(full.expression, bound.FunctionRef)
    if _is_folded_initializer(full) and _may_be_constant(full.expression, violation):
        return True
    return not _keeps(full.expression, violation, is_used=is_used)


def _is_folded_initializer(full: FullExpression) -> bool:
    """That of a plain local is left as it is in a function that is declared constexpr."""
    variable, function = full.variable, full.context.function
    if variable is None:
        return bool(function and function.is_constructor and not isinstance(full.expression.type, Builtin))
    is_plain = variable.is_automatic and not variables.may_be_constant(variable)
    is_arithmetic = isinstance(full.expression.type, Builtin)
    return not (is_plain and is_arithmetic and function and function.says("constexpr"))


def _may_be_constant(expression: bound.Expr, violation: Violation) -> bool:
    assert violation.full
    try:
        verdicts.constant(expression, violation.full.context, violation.unit, stays=True)
    except (NotConstant, Undecided) as failure:
        return isinstance(failure, Undecided) or failure.cause is Cause.ADDRESS
    return True


def _keeps(expression: bound.Expr, name: Violation, *, is_used: bool) -> bool:
    """Whether folding surely leaves the name in the expression."""
    operands = expression.operands
    if expression is name.expression:
        return is_used
    if isinstance(expression, bound.Operator) and expression.symbol in ("?:", "&&", "||"):
        operands = _surviving_operands(expression, name)
    elif isinstance(expression, bound.Aggregate) or (
        isinstance(expression, bound.Operator)
        and expression.symbol == "+"
        and isinstance(expression.type, Pointer)
    ):
        is_used = True
        operands = [part for part in operands if _is_member_default(part) or not _may_be_constant(part, name)]
    elif isinstance(expression, (bound.Operator, bound.Convert)):
        is_used &= not isinstance(expression.type, Builtin) and getattr(expression, "symbol", "") != ","
    elif not isinstance(expression, bound.AddressOf):
        is_used = True
    return any(_keeps(operand, name, is_used=is_used) for operand in operands)


def _is_member_default(expression: bound.Expr) -> bool:
    return isinstance(expression, bound.Default) and isinstance(expression.type, Builtin)


def _surviving_operands(choice: bound.Operator, name: Violation) -> Sequence[bound.Expr]:
    """A constant condition folds the operand away that it does not choose."""
    assert name.full
    condition = choice.operands[0]
    if not _may_be_constant(condition, name):
        return choice.operands
    # An instantiation replaces the condition of `?:` with its value.
    is_default = not name.full.expression.at.contains(choice.at)
    may_be_instantiated = is_default or name.full.is_instantiated
    kept = [] if choice.symbol == "?:" and may_be_instantiated else [condition]
    if any(isinstance(part, bound.Call) and part.function.is_model for part in condition.walk()):
        return kept  # `is_constant_evaluated()` has another value at run time
    try:
        holds = bool(verdicts.constant(condition, name.full.context, name.unit))
    except (NotConstant, Undecided):
        return kept
    if choice.symbol == "?:":
        return [*kept, choice.operands[1 if holds else 2]]
    return choice.operands if holds == (choice.symbol == "&&") else kept


def _waits_for_instantiation(violation: Violation) -> bool:
    full, dialect = violation.full, violation.unit.dialect
    if not (full and violation.expression and (violation.failure or dialect.is_clang)):
        return False
    return uninstantiated.holds(full) and not uninstantiated.is_noticed(violation, full)


def _is_trivial_member(violation: Violation) -> bool:
    callee = violation.callee
    if violation.kind is not Kind.CALL or callee is None or not callee.is_defaulted:
        return False
    is_special = callee.is_constructor or callee.name == "operator="
    runs_nothing = not violation.failure or all(call.is_defaulted for _, call in violation.failure.calls)
    return is_special and runs_nothing and callee.says("consteval")


def _is_virtual_call(violation: Violation) -> bool:
    call, failure = violation.expression, violation.failure
    is_virtual = violation.kind is Kind.CALL and isinstance(call, bound.Call) and call.is_virtual
    return is_virtual and failure is not None and failure.cause in (Cause.REFERENCE, Cause.THIS)


def _is_nested(violation: Violation) -> bool:
    """Clang takes all that is written inside an immediate function context to be in one."""
    if violation.kind is Kind.CONSTANT:
        return False
    function, unit = violation.function, violation.unit
    escalates = unit.dialect.escalation
    if function and not (function.is_lambda and escalates) and _is_in_immediate_context(function):
        return True
    if function and not escalates and (function.says("constexpr") or function.is_defaulted):
        immediate = [node.at for node, _ in unit.declarations if "consteval" in node.specifiers]
        if any(body.contains(at) for at, _ in violation.instantiations for body in immediate):
            return True
    return any(f.is_lambda and _is_in_immediate_context(f) for f, _ in _chain(violation.callee))


def _is_in_immediate_context(function: Function) -> bool:
    holder = function.parent
    while isinstance(holder, Class):
        context = holder.scope.context
        if context.is_immediate or (context.function and context.function.says("consteval")):
            return True
        if isinstance(holder, Closure) and function.scope.unit.dialect.escalation:
            around = (
                full for full in context.region.expressions if full.expression.at.contains(holder.syntax.at)
            )
            if any(full.demand is Demand.CONSTANT and not full.variable for full in around):
                return True
        holder = holder.parent.parent if isinstance(holder.parent, Function) else holder.parent
    return False


def _chain(function: Function | None) -> list[tuple[Function, Violation]]:
    """The functions that escalated, from this one down, with what made each do so."""
    chain: list[tuple[Function, Violation]] = []
    while function and isinstance(cause := immediacy.escalation(function), Violation):
        if any(function is seen for seen, _ in chain):
            break
        chain.append((function, cause))
        function = cause.callee
    return chain


def _is_in_guarded_class(violation: Violation) -> bool:
    cls = violation.function.parent if violation.function else None
    is_local = isinstance(cls, Class) and not isinstance(cls, Closure) and cls.scope.context.is_immediate
    return is_local and violation.kind is not Kind.CONSTANT


def _is_member_address(violation: Violation) -> bool:
    callee, name = violation.callee, violation.expression
    if isinstance(name, bound.FunctionRef) and name.is_converted:
        return bool(name.function.template) and not name.function.says("consteval")
    if violation.kind is not Kind.NAME or callee is None or name is None:
        return False
    return bool(name.operands) or not (callee.says("consteval") or callee.template or callee.is_lambda)


def _is_in_destructor(violation: Violation) -> bool:
    function = violation.function
    if not function or not violation.unit.dialect.escalation or violation.kind is Kind.CONSTANT:
        return False
    return function.is_destructor and function.is_instantiated and function.says("constexpr")


def _escalates_by_name(violation: Violation) -> bool:
    return any(cause.kind is Kind.NAME for _, cause in _chain(violation.callee))


def _lambda_escalates_by_name(violation: Violation) -> bool:
    return any(function.is_lambda and cause.kind is Kind.NAME for function, cause in _chain(violation.callee))


def _is_in_nested_default(violation: Violation) -> bool:
    if violation.kind is not Kind.NAME or violation.full is None:
        return False
    holding = [
        default
        for default in violation.full.expression.walk()
        if isinstance(default, bound.Default) and default.field and _holds(default, violation.expression)
    ]
    return any(_holds(outer.operands[0], inner) for outer in holding for inner in holding)


def _holds(whole: bound.Expr, part: bound.Expr | None) -> bool:
    return any(inner is part for inner in whole.walk())


def _is_unchecked_conversion(violation: Violation) -> bool:
    expression, full = violation.expression, violation.full
    if isinstance(expression, bound.FunctionRef):
        return expression.is_converted
    if full is None or violation.kind is not Kind.CALL:
        return False
    if full.role == constants.ARRAY_BOUND:
        return full.demand is Demand.RUN_TIME
    defaults = (part for part in full.expression.walk() if isinstance(part, bound.Default))
    is_default = any(default.operands[0] is expression for default in defaults)
    return is_default and violation.callee is not None and violation.callee.is_constructor


_TESTS: list[tuple[Lapse, Callable[[Violation], bool]]] = [
    (Lapse.FOLDING, _may_be_folded),
    (Lapse.BRACES, _is_read_in_braces),
    (Lapse.C_LIBRARY, _calls_c_library),
    (Lapse.UNUSED_NAMES, _is_unused_name),
    (Lapse.TEMPLATES, _waits_for_instantiation),
    (Lapse.TRIVIAL_MEMBERS, _is_trivial_member),
    (Lapse.DYNAMIC_TYPE, _is_virtual_call),
    (Lapse.NESTED_FUNCTIONS, _is_nested),
    (Lapse.GUARDED_CLASSES, _is_in_guarded_class),
    (Lapse.MEMBER_ADDRESSES, _is_member_address),
    (Lapse.DESTRUCTORS, _is_in_destructor),
    (Lapse.ESCALATION_BY_NAME, _escalates_by_name),
    (Lapse.NAMES_IN_LAMBDAS, _lambda_escalates_by_name),
    (Lapse.SHARED_DEFAULTS, _is_in_nested_default),
    (Lapse.CONVERSIONS, _is_unchecked_conversion),
]
