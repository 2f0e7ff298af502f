"""Contexts whose value the analysis itself needs: template arguments, bounds, conditions, enumerators."""

from __future__ import annotations

from refactor.semantics import bound, classes, conversions, expressions, functions, initialization, special
from refactor.semantics.entities import Class, Closure, Enum, Function
from refactor.semantics.evaluation import memory, verdicts
from refactor.semantics.evaluation.failure import NotConstant
from refactor.semantics.outcomes import Aftermath, Invalid, Undecided
from refactor.semantics.scope import TEMPLATE_ARGUMENT, Demand, Scope
from refactor.semantics.types import Constant, Reference, Type, bare, is_integer, qualified
from refactor.syntax.buffer import Range

ARRAY_BOUND = "the bound of an array"


def value_of(expression: bound.Expr, role: str, scope: Scope) -> object:
    """The value where a constant is required. If it is not constant, the checker will report that."""
    full = scope.record(expression, Demand.CONSTANT, role)
    if isinstance(expression, bound.Literal):
        return expression.value
    try:
        return verdicts.value(full, scope.unit)
    except NotConstant:
        raise (Invalid if scope.context.is_strict else Aftermath)(f"{role} is not constant") from None


def condition(expression: bound.Expr, role: str, scope: Scope) -> bool:
    return bool(value_of(conversions.condition(expression, scope), role, scope))


def to_integer(expression: bound.Expr, cls: Class, role: str, scope: Scope) -> bound.Expr:
    """The contextual conversion of an object to an integer or an enumeration."""
    results = {
        bare(functions.result_type(function))
        for function in classes.conversion_functions(cls)
        if isinstance(function, Function) and not functions.is_explicit(function)
    }
    integers = [of for of in results if is_integer(of) or (isinstance(of, Enum) and not of.is_scoped)]
    if len(integers) > 1 and role not in ("", ARRAY_BOUND) and not scope.context.is_strict:
        message = f"{role} needs one conversion of `{cls}` to an integer, and there are {len(integers)}"
        scope.context.region.problems.append((expression.at, message, scope.context))
    if len(integers) != 1:
        raise Undecided(f"the conversion of `{cls}` to an integer is not known")
    return conversions.convert(expression, integers[0], scope)


def integer(expression: bound.Expr, role: str, scope: Scope) -> int:
    if isinstance(cls := bare(expression.type), Class):
        expression = to_integer(expression, cls, role, scope)
    value = value_of(expression if expression.is_unknown else expressions.prvalue(expression), role, scope)
    if not isinstance(value, int):
        raise Undecided(f"{role} is no integer")
    return value


def template_argument(expression: bound.Expr, of: Type | None, scope: Scope) -> Constant:
    of = of or expressions.prvalue_type(expression)
    if of.is_vague:
        scope.record(expression)
        raise Undecided("the type of a template argument is not known")
    if scope.context.is_strict and not _may_be_structural(of):
        raise Invalid(f"`{of}` is no structural type")
    value = value_of(initialization.copy(expression, of, scope), TEMPLATE_ARGUMENT, scope)
    return Constant(of, value if isinstance(of, Reference) else memory.identity(value), value)


def _may_be_structural(of: Type) -> bool:
    cls = special.element_class(of)
    if cls is None or cls.is_model or isinstance(cls, Closure):
        return True
    if (destructor := special.destructor(cls)) and not functions.is_constexpr(destructor):
        return False
    fields = classes.fields(cls)
    return (
        all(base.is_public for base in classes.definition(cls).syntax.bases)
        and all(classes.is_public(field) and not field.says("mutable") for field in fields)
        and all(map(_may_be_structural, [*classes.bases(cls).known, *map(special.part_type, fields)]))
    )


def expression_for(constant: Constant, at: Range) -> bound.Expr:
    """What the name of a template parameter stands for."""
    of = constant.type
    if isinstance(of, (Reference, Class)):
        named = of.inner if isinstance(of, Reference) else qualified(of)
        return bound.TemplateObject(at, named, bound.LVALUE, (), constant.value, of)
    return bound.Literal(at, of, bound.PRVALUE, (), constant.value)
