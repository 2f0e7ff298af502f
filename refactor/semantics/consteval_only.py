"""What keeps reflections from run time: consteval-only types (P2996) or, in their place, values (P4101)."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import bound, functions, immediacy, reflection, variables
from refactor.semantics.entities import Function, Storage, Variable
from refactor.semantics.evaluation import memory, outside, verdicts
from refactor.semantics.evaluation.failure import NotConstant
from refactor.semantics.evaluation.memory import INDETERMINATE, Address, Duration, Object, Value
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Context, FullExpression, Unit
from refactor.semantics.types import INFO, Reference, Type, bare, is_arithmetic
from refactor.semantics.violations import Doubt, Kind, Outcome, Violation

_LONGEST_QUOTE = 40


def _goes_by_type(unit: Unit) -> bool:
    return unit.dialect.reflection and not unit.dialect.consteval_only_values


def of_function(function: Function) -> Violation | None:
    """What makes an immediate-escalating function immediate, whatever its body is."""
    unit = function.scope.unit
    if not _goes_by_type(unit):
        return None
    # The members of a stub stand for real ones that use `this`, whose type is then consteval-only.
    owner = function.owner if function.is_model and function.has_this else None
    for of in (*([owner] if owner else []), *_signature_types(function)):
        if reflection.is_consteval_only(of):
            message = f"its signature has the consteval-only type `{of}`"
            return Violation(Kind.CONSTEVAL_ONLY, function.syntax.head_at, unit, message=message)
    return None


def _signature_types(function: Function) -> Iterator[Type]:
    try:
        yield from functions.parameter_types(function)
        yield functions.result_type(function)
    except Undecided:
        return


def of_declaration(function: Function) -> Iterator[Violation]:
    """[basic.types.general]: a function of consteval-only type must be immediate."""
    is_exempt = (
        function.says("consteval") or function.is_instantiated or function.syntax.form or function.doubt
    )
    if not is_exempt and (cause := of_function(function)):
        at = function.at or cause.at
        message = f"{function.title} must be consteval, as {cause.message}"
        yield Violation(Kind.CONSTEVAL_ONLY, at, cause.unit, message=message)


def of_variable(variable: Variable, context: Context) -> Iterator[Outcome]:
    """A variable that would hold a reflection at run time."""
    unit = variable.scope.unit
    if not variable.at or variable.says("constexpr") or variable.says("extern"):
        return
    if _goes_by_type(unit) and _has_consteval_only_type(variable):
        what = "has a consteval-only type"
    elif unit.dialect.consteval_only_values and _is_constantly_immediate(variable):
        what = "holds a consteval-only value"
    else:
        return
    name = f"`{variable.name}`" if variable.name.isidentifier() else variable.name or "this variable"
    full = variables.definition(variable)
    message = f"{name} {what}, but is not constexpr"
    violation = Violation(Kind.CONSTEVAL_ONLY, variable.at, unit, full=full, message=message)
    yield Doubt(variable.at, context.doubt) if context.doubt else violation


def _has_consteval_only_type(variable: Variable) -> bool:
    of = variables.type_of(variable)
    is_alias = isinstance(of, Reference) and variable.storage is Storage.STATIC
    return not is_alias and reflection.is_consteval_only(of)


def _is_constantly_immediate(variable: Variable) -> bool:
    """Constant initialization hides its expressions from escalation, so its result is judged."""
    of = variables.type_of(variable)
    if variable.storage is not Storage.STATIC or isinstance(of, Reference) or not variable.at:
        return False
    target = Object(of, memory.Storage(Duration.STATIC, variable.at, variable=variable))
    try:
        if is_arithmetic(bare(of)) or not (value := variables.initializer(variable)):
            return False
        verdicts.initialize(target, value, variable)
    except (NotConstant, Undecided):
        return False
    return _is_immediate_value(target, set())


def _is_immediate_value(value: Value, seen: set[Object]) -> bool:
    if isinstance(value, Function):
        return immediacy.is_immediate(value)
    whole = (value.base if isinstance(value, Address) else value).root if _is_place(value) else None
    if whole is None or whole in seen or not whole.storage.is_readable:
        return False
    seen.add(whole)
    return any(
        part.value not in (None, INDETERMINATE)
        if part.type is INFO
        else _is_immediate_value(part.value, seen)
        for part in _parts(whole)
    )


def _is_place(value: Value) -> bool:
    return isinstance(value, (Address, Object))


def _parts(whole: Object) -> Iterator[Object]:
    yield whole
    for part in whole.parts.values():
        if part.is_active():
            yield from _parts(part)


def of_expression(full: FullExpression, unit: Unit) -> Iterator[Outcome]:
    """The outermost subexpressions that escalate because of their type or value."""
    function, variable = full.context.function, full.variable
    if not (unit.dialect.reflection or unit.dialect.consteval_only_values):
        return
    if (function and function.is_destructor) or (variable and any(of_variable(variable, full.context))):
        return  # a destructor cannot escalate (CWG 3105), and the variable is reported itself
    pending = [(full.expression, full.context.doubt)]
    while pending:
        expression, doubt = pending.pop()
        if what := _fault_of(expression, full.context, unit):
            at = expression.at
            quoted = f"`{at.text}`" if len(at.text) <= _LONGEST_QUOTE and "\n" not in at.text else "this"
            message = f"{quoted} {what}, but is evaluated at run time"
            yield (
                Doubt(at, doubt)
                if doubt
                else Violation(Kind.CONSTEVAL_ONLY, at, unit, expression, full, message=message)
            )
        elif not _shields_operands(expression, full.context, unit):
            doubt = doubt or _may_be_immediate(expression)
            pending += [(operand, doubt) for operand in reversed(expression.operands)]


def _is_immediate_call(expression: bound.Expr) -> bool:
    return isinstance(expression, bound.Call) and immediacy.is_immediate(expression.function)


def _fault_of(expression: bound.Expr, context: Context, unit: Unit) -> str:
    if isinstance(expression, (bound.FunctionRef, bound.Overloads, bound.Lambda)):
        return ""
    try:
        if _goes_by_type(unit):
            if not reflection.is_consteval_only(expression.type):
                return ""
            if _is_immediate_call(expression):
                verdicts.constant(expression, context, unit)  # if this fails, that is the error
            return f"has the consteval-only type `{bare(expression.type)}`"
        return "is a consteval-only value" if _names_immediate_value(expression, context, unit) else ""
    except (NotConstant, Undecided):
        return ""


def _names_immediate_value(expression: bound.Expr, context: Context, unit: Unit) -> bool:
    value: Value
    if isinstance(expression, bound.VariableRef):
        if not expression.variable.says("constexpr"):
            return False
        value = outside.object_of(expression.variable)
    elif isinstance(expression, (bound.Literal, bound.TemplateObject)):
        value = expression.value
    elif _is_immediate_call(expression):
        value = verdicts.constant(expression, context, unit)
    else:
        return False
    if bare(expression.type) is INFO and not isinstance(value, Object):
        return value is not None
    return _is_immediate_value(value, set())


def _shields_operands(expression: bound.Expr, context: Context, unit: Unit) -> bool:
    """Whether it is an immediate invocation, or its operands are not of the user's writing."""
    if isinstance(expression, bound.IndirectCall):
        try:
            verdicts.constant(expression, context, unit)
        except NotConstant:
            return False
        except Undecided:
            pass
        return True
    return isinstance(expression, (bound.Lambda, bound.Default)) or _is_immediate_call(expression)


def _may_be_immediate(expression: bound.Expr) -> str | None:
    if isinstance(expression, bound.Opaque):
        return expression.doubt or expression.reason
    if isinstance(expression, bound.Call) and isinstance(
        cause := immediacy.escalation(expression.function), Doubt
    ):
        return f"{expression.function.title} may be immediate: {cause.reason}"
    return None
