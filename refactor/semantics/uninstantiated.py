"""Which errors a compiler finds in a template that nothing instantiates."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from refactor.semantics import bound, functions, paths, variables
from refactor.semantics.entities import Class, Closure, Enum, Storage, Variable, is_generic
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import TEMPLATE_ARGUMENT, Demand, FullExpression, Unit
from refactor.semantics.types import Reference, bare, is_const
from refactor.semantics.violations import Violation
from refactor.syntax import tree

_EVALUATED_ROLES = ("the condition of", "the bound of")


def holds(full: FullExpression) -> bool:
    """Whether the expression is part of a template as that is written."""
    return any(map(is_generic, (full.context.function, full.context.region.owner, full.variable)))


def is_in_branch(full: FullExpression) -> bool:
    """Whether it is under an `if constexpr`."""
    steps = pairwise(paths.path_to(full.expression.at))
    return any(isinstance(a, tree.If) and a.is_constexpr and b is not a.condition for a, b in steps)


def is_evaluated(full: FullExpression, unit: Unit) -> bool:
    """Whether the compiler works out a constant that depends on nothing, and so instantiates its callees."""
    if full.demand is Demand.TENTATIVE:
        try:
            verdicts.value(full, unit)
        except (NotConstant, Undecided):
            return False
    if unit.dialect.family != "gcc":
        return True
    if _seems_dependent(full.expression):
        return False
    is_argument = full.role == TEMPLATE_ARGUMENT and _is_argument_of_type(full.expression)
    is_local = full.variable is not None and full.variable.is_automatic
    return is_local or is_argument or full.role.startswith(_EVALUATED_ROLES)


def is_noticed(violation: Violation, full: FullExpression) -> bool:
    expression = violation.expression or full.expression
    if violation.unit.dialect.is_clang:
        # The Clang that forgets `if consteval` does so only when it instantiates.
        is_guarded = any(isinstance(node, tree.IfConsteval) for node in paths.path_to(full.expression.at))
        if is_guarded and not violation.unit.dialect.if_consteval_in_templates:
            return False
        return not isinstance(full.context.region.owner, Enum) and not _names_templated_member(expression)
    # For GCC it goes by how the code is spelled.
    function = full.context.function
    is_immediate = full.context.is_immediate or (function is not None and function.says("consteval"))
    if not is_immediate and any(_fails(call, full, violation.unit) for call in _plain_calls(expression)):
        return True
    if full.demand is not Demand.CONSTANT or _seems_dependent(full.expression):
        return False
    try:
        verdicts.value(full, violation.unit)
    except (NotConstant, Undecided) as failure:
        return isinstance(failure, NotConstant) and _is_checked(full, failure)
    return False


def _is_checked(full: FullExpression, failure: NotConstant) -> bool:
    """Only some constants are evaluated. The others are searched for what can never be constant."""
    expression, is_argument = full.expression, full.role == TEMPLATE_ARGUMENT
    if full.role.startswith(_EVALUATED_ROLES) or (is_argument and _is_argument_of_type(expression)):
        return True
    read = failure.entity if isinstance(failure.entity, Variable) else None
    if read and read.storage is Storage.LOCAL and read.function and functions.is_constexpr(read.function):
        return False
    if full.variable:
        if read and not read.is_local and variables.may_be_constant(read):
            return False
        return full.variable.says("constexpr") and _is_never_constant(expression, failure)
    if read and (read.storage is Storage.PARAMETER or is_const(variables.type_of(read))):
        return False
    has_object = any(isinstance(bare(part.type), Class) for part in expression.walk())
    is_bare_argument = is_argument and _variable_in(expression) is not None
    return not has_object and not is_bare_argument and _is_never_constant(expression, failure)


def _names_templated_member(expression: bound.Expr) -> bool:
    """[temp.dep.constexpr]: the value of a static member of the template itself is dependent."""
    for part in expression.walk():
        if isinstance(part, bound.Call) and not part.function.is_lambda and is_generic(part.function.owner):
            return True
        variable = part.variable if isinstance(part, bound.VariableRef) else None
        is_member = variable and isinstance(variable.parent, Class) and variable.is_generic
        if variable and is_member and not (variable.says("inline") or variables.may_be_constant(variable)):
            return True
    return False


def _fails(call: bound.Call, full: FullExpression, unit: Unit) -> bool:
    try:
        verdicts.constant(call, full.context, unit)
    except (NotConstant, Undecided) as failure:
        return isinstance(failure, NotConstant)
    return False


def _written_parts(expression: bound.Expr) -> Iterator[bound.Expr]:
    """Defaults are filled in only by an instantiation."""
    if not isinstance(expression, bound.Default):
        yield expression
        for operand in expression.operands:
            yield from _written_parts(operand)


def _plain_calls(expression: bound.Expr) -> Iterator[bound.Call]:
    """The consteval calls whose operands are all bare names and literals. No other is evaluated."""
    for call in _written_parts(expression):
        if isinstance(call, bound.Call) and call.function.says("consteval") and not is_generic(call.function):
            is_implicit = call.function.is_constructor or call.function.name == tree.CONVERSION
            operands = None if is_implicit else _written_operands(call)
            if operands is not None and all(_is_bare(operand, call) for operand in operands):
                yield call


def _written_operands(call: bound.Call) -> list[tree.Expr] | None:
    match _syntax_of(call):
        case tree.Call(callee=tree.Member(object=owner, arrow=False), arguments=arguments):
            return [owner, *arguments.items]
        case tree.Call(callee=tree.Expr() as callee, arguments=arguments):
            return [callee, *arguments.items] if call.has_object else arguments.items
        case tree.Binary(left=left, right=right):
            return [left, right]
        case tree.Literal() | tree.StringLiteral():
            return []
    return None


def _syntax_of(expression: bound.Expr) -> tree.Node:
    return paths.path_down_to(expression.at)[-1]


def _is_bare(operand: tree.Node, call: bound.Call) -> bool:
    meanings = [part for part in _written_parts(call) if part.at.key == operand.at.key]
    match operand:
        case tree.Name() if meanings and isinstance(meanings[-1], bound.VariableRef):
            is_scoped = operand.is_qualified and isinstance(meanings[-1].variable.parent, Class)
            is_binding = any(isinstance(part, bound.Member) for part in meanings)
            return not is_scoped and not is_binding and _is_bare_variable(meanings[-1])
        case tree.Name(is_qualified=False) | tree.Literal() | tree.StringLiteral():
            return bool(meanings) and isinstance(meanings[-1], (bound.Literal, bound.StringLiteral))
        case tree.Unary(operator="-", operand=tree.Literal()):
            return not any(isinstance(part, bound.Call) for part in meanings)
        case tree.Paren(inner=inner):
            return not isinstance(inner, tree.Name) and _is_bare(inner, call)
        case tree.Arguments(items=items):
            return all(isinstance(item, tree.Literal) and _is_bare(item, call) for item in items)
        case tree.Conditional(condition=tree.Literal(), then=then, otherwise=otherwise):
            return all(isinstance(one, tree.Throw) or _is_bare(one, call) for one in (then, otherwise))
    return False


def _is_bare_variable(name: bound.VariableRef) -> bool:
    variable = name.variable
    of = variables.type_of(variable)
    if name.is_captured or isinstance(of, Reference) or variable.template:
        return False
    if isinstance(variable.parent, Class) and variable.is_instantiated:
        return variable.says("inline") and not variables.may_be_constant(variable)
    if not is_generic(variable.function):
        return True
    # The value of a local constant, and the type of a local class, may wait for the instantiation.
    cls = bare(of)
    is_local_class = isinstance(cls, Class) and (isinstance(cls, Closure) or is_generic(cls))
    value = variables.initializer(variable) if variables.may_be_constant(variable) else None
    return not is_local_class and not (value and _seems_dependent(value))


def _seems_dependent(expression: bound.Expr) -> bool:
    """GCC takes a member access and a variable template to depend on the template's parameters."""
    for part in _written_parts(expression):
        if isinstance(part, (bound.Member, bound.MemberAt, bound.This, bound.Lambda, bound.Opaque)):
            return True
        if isinstance(part, bound.Call) and isinstance(syntax := _syntax_of(part), tree.Call):
            if isinstance(syntax.callee, tree.Member):
                return True
        elif isinstance(part, bound.VariableRef) and not _is_bare_variable(part):
            return True
    return False


def _is_argument_of_type(expression: bound.Expr) -> bool:
    path = [node for node in paths.path_to(expression.at) if not expression.at.contains(node.at)]
    outer = (node for node in reversed(path) if not isinstance(node, (tree.Paren, tree.Part, tree.Name)))
    return isinstance(next(outer, None), tree.NamedType)


def _variable_in(expression: bound.Expr) -> bound.VariableRef | None:
    """The variable that the expression names, under its conversions and casts, or after a comma."""
    while expression.operands:
        is_comma = isinstance(expression, bound.Operator) and expression.symbol == ","
        is_implicit = expression.operands[-1].at.key == expression.at.key
        if not (is_comma or is_implicit or isinstance(expression, bound.Convert)):
            break
        expression = expression.operands[-1]
    return expression if isinstance(expression, bound.VariableRef) else None


def _is_never_constant(expression: bound.Expr, failure: NotConstant) -> bool:
    """Whether the failure shows without an evaluation: on every path, and not inside a function."""
    if failure.calls:
        return False
    operands = expression.operands
    if isinstance(expression, bound.Call):
        if not functions.is_constexpr(expression.function):
            return True
        if isinstance(failure.entity, Variable) and failure.entity.storage is Storage.PARAMETER:
            return False
        # A variable may yet be bound to a reference.
        operands = [one for one in operands if not (_variable_in(one) or isinstance(one, bound.Default))]
    elif expression.at.key == failure.at.key and not isinstance(expression, bound.Convert):
        is_read = isinstance(expression, bound.Load) and isinstance(operands[0], bound.VariableRef)
        return is_read or isinstance(expression, bound.Forbidden) or _divides_by_literal(expression)
    elif isinstance(expression, bound.Operator) and expression.symbol in ("?:", "&&", "||"):
        is_folded = not any(isinstance(part, bound.Call) for part in operands[0].walk())
        throws = [one for one in operands[1:] if is_folded and isinstance(one, bound.Forbidden)]
        operands = [operands[0], *throws]
    elif not isinstance(expression, (bound.Operator, bound.Convert)):
        return False
    return any(_is_never_constant(operand, failure) for operand in operands)


def _divides_by_literal(expression: bound.Expr) -> bool:
    is_division = isinstance(expression, bound.Operator) and expression.symbol in ("/", "%")
    return is_division and isinstance(expression.operands[1], bound.Literal)
