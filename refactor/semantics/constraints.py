"""Concepts, requires-clauses and requires-expressions."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from refactor.semantics import (
    constants,
    exceptions,
    expressions,
    functions,
    lookup,
    templates,
    typenames,
    validity,
)
from refactor.semantics.bound import Literal
from refactor.semantics.entities import Declared, Template, TemplateParameter
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Demand, FullExpression, Scope
from refactor.semantics.types import SEVERAL, Argument, Constant, flattened
from refactor.syntax import tree


def _clauses(item: Declared[tree.Declaration]) -> list[tree.Expr]:
    trailing = item.syntax.type.requires if isinstance(item.syntax, tree.FunctionDecl) else None
    return [clause for clause in (item.head.requires if item.head else None, trailing) if clause]


def is_constrained(item: Declared[tree.Declaration], parameters: Sequence[TemplateParameter]) -> bool:
    return bool(_clauses(item)) or any(parameter.constraint for parameter in parameters)


def require(
    item: Declared[tree.Declaration],
    parameters: Sequence[TemplateParameter],
    arguments: Sequence[Argument],
    scope: Scope,
) -> None:
    """Raise `Invalid` unless the declaration's constraints are satisfied."""
    scope = scope.strict()
    doubt: Undecided | None = None
    checks = [
        partial(models, argument.type if isinstance(argument, Constant) else argument, parameter.constraint)
        for parameter, value in zip(parameters, arguments, strict=False)
        if parameter.constraint
        for argument in flattened([value])
    ]
    for check in [*checks, *(partial(satisfied, clause) for clause in _clauses(item))]:
        try:
            holds = check(scope.doubting(doubt.reason if doubt else None))
        except Undecided as failure:
            doubt = Undecided(failure.reason)
            continue
        if not holds:
            raise Invalid(f"the constraints of `{item.syntax.text}` are not satisfied")
    if doubt:
        raise doubt


def models(argument: Argument, concept: tree.Name, scope: Scope) -> bool:
    """Whether `concept<argument, ...>` holds."""
    template = lookup.find(concept, scope)[0]
    if not isinstance(template, Template) or argument is SEVERAL:
        raise Undecided(f"the concept `{concept.last.text}` cannot be worked out")
    written = [argument, *templates.written_arguments(concept.last.arguments or [], scope)]
    return concept_holds(template, templates.arguments_for(template, written, scope))


def concept_holds(concept: Template, arguments: tuple[Argument, ...]) -> bool:
    item = concept.declarations[0]
    if not isinstance(item.syntax, tree.ConceptDecl):
        raise Undecided(f"`{concept.name}` is no concept")
    if arguments not in concept.instances:
        concept.instances[arguments] = f"the concept `{concept.name}` depends on itself"
        try:
            with templates.deeper(item.scope.unit):
                concept.instances[arguments] = satisfied(
                    item.syntax.constraint, templates.binding(item, arguments)
                )
        except Undecided as failure:
            concept.instances[arguments] = failure.reason
    known = concept.instances[arguments]
    if isinstance(known, str):
        raise Undecided(known)
    return bool(known)


def satisfied(constraint: tree.Expr, scope: Scope) -> bool:
    while isinstance(constraint, tree.Paren):
        constraint = constraint.inner
    if isinstance(constraint, tree.Binary) and constraint.operator in ("&&", "||"):
        decisive = constraint.operator == "||"
        try:
            if satisfied(constraint.left, scope) == decisive:
                return decisive
        except Undecided as failure:
            if satisfied(constraint.right, scope.doubting(failure.reason)) == decisive:
                return decisive
            raise
        return satisfied(constraint.right, scope)
    scope = scope.evaluated().substituting()
    try:
        value = expressions.bind(constraint, scope)
        if not isinstance(value, Literal) and not scope.context.doubt:
            scope.unit.constraints.append(FullExpression(value, scope.context, Demand.CONSTANT))
        return constants.condition(value, "a constraint", scope)
    except Invalid:
        return False


def requirements_hold(syntax: tree.Requires, scope: Scope) -> bool:
    scope = scope.substituting().unevaluated()
    doubt = None
    try:
        signature = tree.FunctionType(syntax.at, None, syntax.parameters, syntax.at)
        scope = functions.with_parameters(signature, scope)[0]
        for requirement in syntax.requirements:
            try:
                if not _holds(requirement, scope):
                    return False
            except Invalid:
                raise
            except Undecided as failure:
                doubt = failure
    except Invalid:
        return False
    if doubt:
        raise doubt
    return True


def _holds(requirement: tree.Requirement, scope: Scope) -> bool:
    operand = requirement.operand
    if requirement.kind == "type" and isinstance(operand, tree.TypeExpr):
        if typenames.resolve(operand, scope).is_vague:
            raise Undecided("a required type is not known")
        return True
    assert isinstance(operand, tree.Expr)
    if requirement.kind == "nested":
        return satisfied(operand, scope)
    value = expressions.resolved(expressions.bind(operand, scope))
    result = typenames.type_for_decltype(value, is_name=False)
    validity.require(value, operand, scope)
    if requirement.constraint and not models(result, requirement.constraint, scope):
        return False
    return not requirement.noexcept or exceptions.is_noexcept(value)


_Clauses = list[frozenset[tree.Node]]
_MOST_CLAUSES = 64


def _normal_form(constraint: tree.Expr, scope: Scope, outer: str, depth: int = 0) -> _Clauses:
    """Conjunctive if `outer` is `&&`, else disjunctive. An atom is its place in the source."""
    while isinstance(constraint, tree.Paren):
        constraint = constraint.inner
    if isinstance(constraint, tree.Binary) and constraint.operator in ("&&", "||"):
        left, right = (
            _normal_form(side, scope, outer, depth) for side in (constraint.left, constraint.right)
        )
        return left + right if constraint.operator == outer else _crossed(left, right)
    if isinstance(constraint, tree.Name) and depth < _MOST_CLAUSES:
        concept = (
            lookup.find(constraint, scope)[0] if not constraint.last.text.startswith("__trait_") else None
        )
        if isinstance(concept, Template) and isinstance(concept.syntax, tree.ConceptDecl):
            return _normal_form(
                concept.syntax.constraint, _unbound(concept.declarations[0]), outer, depth + 1
            )
    return [frozenset([constraint])]


def _crossed(left: _Clauses, right: _Clauses) -> _Clauses:
    if len(left) * len(right) > _MOST_CLAUSES:
        raise Undecided("a constraint is too large to compare")
    return [one | other for one in left for other in right]


def _unbound(item: Declared[tree.Declaration]) -> Scope:
    return templates.binding(item, templates.unknown_arguments(item))


def _subsumes(ours: Declared[tree.Declaration], theirs: Declared[tree.Declaration]) -> bool:
    def written(item: Declared[tree.Declaration]) -> list[tree.Expr]:
        return [*(p.constraint for p in templates.parameters_of(item) if p.constraint), *_clauses(item)]

    premises: _Clauses = [frozenset()]
    for constraint in written(ours):
        premises = _crossed(premises, _normal_form(constraint, _unbound(ours), "||"))
    goals = [
        clause
        for constraint in written(theirs)
        for clause in _normal_form(constraint, _unbound(theirs), "&&")
    ]
    return all(premise & goal for premise in premises for goal in goals)


def order(ours: Declared[tree.Declaration], theirs: Declared[tree.Declaration]) -> int:
    """Negative if `ours` is more constrained, positive if `theirs` is, and 0 if neither is known to be.

    The arguments of concepts are ignored. That can name a winner only where the code is ambiguous.
    """
    constrained = [is_constrained(item, templates.parameters_of(item)) for item in (ours, theirs)]
    if not all(constrained):
        return constrained[1] - constrained[0]
    try:
        return _subsumes(theirs, ours) - _subsumes(ours, theirs)
    except Undecided:
        return 0
