"""The candidates of a call. Each may be viable, not viable, or in doubt."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from refactor.semantics import (
    bound,
    constraints,
    conversions,
    deduction,
    expressions,
    functions,
    shapes,
    templates,
    typenames,
)
from refactor.semantics.bound import Expr
from refactor.semantics.entities import Callee, Function, Template
from refactor.semantics.outcomes import Invalid, Undecided, once
from refactor.semantics.scope import Context, Region, Scope
from refactor.semantics.types import (
    SEVERAL,
    UNKNOWN,
    VOID,
    Argument,
    Pack,
    Reference,
    Repeated,
    Type,
    Unknown,
    referent,
)
from refactor.syntax import tree


@dataclass(slots=True, eq=False)
class Match:
    function: Function
    conversions: list[conversions.Conversion]
    """One for each argument that is given, the object first."""
    has_object: bool
    doubt: str | None = None
    """Why it may not be viable."""
    rewriting: int = 0
    """1 for a rewritten comparison, and 2 if its operands are also reversed."""


Outcome = Match | Undecided
"""A candidate that may be viable. Of one that stands as `Undecided`, nothing more is known."""


def gather(
    callees: Sequence[Callee],
    arguments: Sequence[Expr],
    scope: Scope,
    *,
    owner: Expr | None = None,
    written: Sequence[Argument] | None = None,
    allow_user: bool = True,
) -> list[Outcome]:
    unit = scope.unit
    shape = shapes.of_call([owner, *arguments] if owner else arguments, written)
    key = shape is not None and (*callees, owner is None, allow_user, scope.context.is_strict, *shape)
    outcomes: list[Outcome] = []
    if key and (known := unit.viable.get(key)):
        unit.constraints += known.constraints
        for function, doubt in known.candidates:
            try:
                outcomes += filter(None, [_fit(function, doubt, arguments, scope, owner, allow_user)])
            except Invalid:
                continue
            except Undecided as failure:
                outcomes.append(Undecided(failure.reason))
        return outcomes
    count = len(arguments) - [*map(type, arguments)].count(bound.Several)
    fitting = [callee for callee in callees if _has_room(callee, count, count < len(arguments), owner)]
    if written and len(fitting) > 1:
        fitting = taking_values(fitting, written)
    # Where no other candidate is left, a failed constraint would only be an error of another kind.
    is_thorough = len(fitting) > 1 or scope.context.is_strict
    candidates, first_constraint = [], len(unit.constraints)
    for callee in fitting:
        try:
            candidate = _candidate(callee, arguments, scope, owner, written, allow_user, is_thorough)
            if candidate and (match := _fit(*candidate, arguments, scope, owner, allow_user)):
                candidates.append(candidate)
                outcomes.append(match)
        except Invalid:
            continue
        except Undecided as failure:
            outcomes.append(Undecided(failure.reason))
    if key and len(candidates) == len(outcomes) and not unit.declaring and shapes.are_stable(candidates):
        unit.viable[key] = shapes.Viable(candidates, unit.constraints[first_constraint:])
    return outcomes


def taking_values(callees: Sequence[Callee], written: Sequence[Argument]) -> list[Callee]:
    """Drops the templates for which an argument is no constant of the parameter's type, if others are left.

    `f<x>` is no error where `x` suits `template <int>` and not `template <int&>`, or the other way round.
    """
    rivals = [callee for callee in callees if isinstance(callee, Template)]
    values = [index for index, one in enumerate(written) if isinstance(one, templates.Unconverted)]
    spellings = {_value_types(rival, values) for rival in rivals} - {()} if values else ()
    if len(spellings) < 2:
        return list(callees)
    tentative = [
        replace(one, scope=one.scope.substituting()) if isinstance(one, templates.Unconverted) else one
        for one in written
    ]
    refused = []
    for rival in rivals:
        try:
            seeded(rival, tentative)
        except Invalid:
            refused.append(rival)
        except Undecided:
            continue
    return [callee for callee in callees if callee not in refused or len(refused) == len(rivals)]


def _value_types(template: Template, positions: Sequence[int]) -> tuple[str, ...]:
    """How it spells the parameters at these positions, without their names."""
    parameters = templates.written_parameters(template.declarations[0])
    given = (parameters[min(index, len(parameters) - 1)] for index in positions if parameters)
    return tuple(one.at.text.partition("=")[0].strip().removesuffix(one.name) for one in given if one.type)


def syntax_of(callee: Callee) -> tree.FunctionDecl:
    assert isinstance(callee.syntax, tree.FunctionDecl)
    return callee.syntax


def _has_room(callee: Callee, count: int, may_be_more: bool, owner: Expr | None) -> bool:
    """`count` is that of the arguments, without expansions of unknown length."""
    signature = syntax_of(callee).type
    fewest, most = signature.arity
    if owner and signature.parameters and signature.parameters[0].is_this:
        count += 1
    return count <= most and (fewest <= count or may_be_more or len(callee.declarations) > 1)


def _candidate(
    callee: Callee,
    arguments: Sequence[Expr],
    scope: Scope,
    owner: Expr | None,
    written: Sequence[Argument] | None,
    allow_user: bool,
    is_thorough: bool,
) -> shapes.Candidate | None:
    if isinstance(callee, Template):
        parameters = syntax_of(callee).type.parameters
        if owner and parameters and parameters[0].is_this:
            arguments = [owner, *arguments]
        if _fails_before_pack(callee, arguments, scope, is_thorough and allow_user):
            return None
        return _deduce(callee, arguments, written or (), is_thorough)
    if written is not None:
        return None
    return callee, _check_constraints(callee) if is_thorough and callee.syntax.type.requires else None


def _fit(
    function: Function,
    doubt: str | None,
    arguments: Sequence[Expr],
    scope: Scope,
    owner: Expr | None,
    allow_user: bool,
) -> Match | None:
    """Converts the arguments to the parameters."""
    if owner and function.has_explicit_object:
        arguments, owner = [owner, *arguments], None
    types = [of for _, of in functions.parameters(function)]
    if SEVERAL in types or bound.Several in map(type, arguments):
        types = _spread(types, arguments, function)
    if len(arguments) > len(types) and not function.syntax.type.is_variadic:
        return None
    for index in range(len(arguments), len(types)):
        if not functions.default_of(function, index):
            return None
    steps = []
    if owner:
        first = conversions.for_object(owner, function) if function.has_this else _ignored(owner)
        if first is None:
            return None
        steps.append(first)
    for index, argument in enumerate(arguments):
        step = _argument(argument, types[index] if index < len(types) else None, function, scope, allow_user)
        if step is None:
            return None
        if not step.is_certain:
            doubt = doubt or getattr(
                argument, "reason", f"the type of `{argument.at.text[:40]}` or its parameter is not known"
            )
        steps.append(step)
    return Match(function, steps, owner is not None, doubt)


def _fails_before_pack(template: Template, arguments: Sequence[Expr], scope: Scope, has_rivals: bool) -> bool:
    """Whether an argument before any pack rules the candidate out, which spares the deduction (CWG 1391)."""
    if not arguments or not (has_rivals or isinstance(arguments[-1], bound.Several)):
        return False
    for argument, of in zip(arguments, patterns(template), strict=False):
        if isinstance(argument, bound.Several) or isinstance(of, Repeated):
            break
        if not of.is_dependent and conversions.implicit(argument, of, scope) is None:
            return True
    return False


def _spread(types: list[Type], arguments: Sequence[Expr], function: Function) -> list[Type]:
    """Line the parameters up with the arguments where a pack of unknown length is among either."""
    if not any(parameter.is_pack for parameter in function.syntax.type.parameters[-1:]):
        raise Undecided("the number of arguments is not known")
    fixed = len(function.syntax.type.parameters) - 1
    if any(isinstance(argument, bound.Several) for argument in arguments[:fixed]):
        raise Undecided("the number of arguments is not known")
    return types[:fixed] + [Reference(UNKNOWN, rvalue=True)] * (len(arguments) - fixed)


def _ignored(owner: Expr) -> conversions.Conversion:
    return conversions.Conversion(conversions.EXACT, VOID, lambda: owner)


def _argument(
    argument: Expr, of: Type | None, function: Function, scope: Scope, allow_user: bool
) -> conversions.Conversion | None:
    if of is None:
        own = expressions.prvalue_type(argument)
        return conversions.Conversion(
            conversions.ELLIPSIS, UNKNOWN, lambda: conversions.convert(argument, own, scope)
        )
    if (
        function.template
        and isinstance(referent(of), Unknown)
        and (argument.is_unknown or _is_open(function))
    ):
        if isinstance(of, Reference):
            return conversions.Conversion(conversions.EXACT, of, lambda: conversions.materialized(argument))
        return conversions.Conversion(conversions.EXACT, of, lambda: expressions.passed_on(argument))
    return conversions.implicit(argument, of, scope, allow_user=allow_user)


def _is_open(function: Function) -> bool:
    return any(isinstance(argument, Pack) and SEVERAL in argument.items for argument in function.arguments)


@once
def patterns(template: Template) -> list[Type]:
    item = template.declarations[0]
    scope = templates.binding(item, [parameter.placeholder for parameter in templates.parameters(template)])
    return [
        of
        for _, of in typenames.parameter_types(syntax_of(template).type, scope.within(Context(Region(None))))
    ]


def seeded(template: Template, written: Sequence[Argument]) -> deduction.Deducer:
    """A deducer that knows the template arguments that are written out."""
    parameters = templates.parameters(template)
    deducer = deduction.Deducer(parameters)
    values: list[Argument] = []
    for index, parameter in enumerate(parameters[: len(written)]):
        scope = templates.binding(template.declarations[0], values) if parameter.is_value else template.scope
        if parameter.syntax.is_pack:
            values.append(
                Pack(tuple(templates.converted(item, parameter, scope) for item in written[index:]))
            )
        elif written[index] is SEVERAL:
            raise Undecided("the number of template arguments is not known")
        else:
            values.append(templates.converted(written[index], parameter, scope))
        deducer.found[parameter.placeholder] = values[-1]
        deducer.given.add(parameter.placeholder)
        if parameter.syntax.is_pack:
            return deducer
    if len(written) > len(parameters):
        raise Invalid("too many template arguments")
    return deducer


def completed(template: Template, deducer: deduction.Deducer) -> Function:
    """The instance for what was deduced, with default arguments for the rest."""
    values: list[Argument] = []
    for index, parameter in enumerate(templates.parameters(template)):
        value = deducer.found.get(parameter.placeholder, Pack(()) if parameter.syntax.is_pack else None)
        if value is None:
            try:
                value = templates.default_argument(template, index, values, strict=True)
            except Invalid:
                raise
            except Undecided:
                value, deducer.is_certain = UNKNOWN, False
        if value is None:
            is_sure = deducer.is_certain and not any(pattern.is_vague for pattern in patterns(template))
            raise (Invalid if is_sure else Undecided)(f"the arguments of `{template.name}` cannot be deduced")
        values.append(value)
    return functions.instance(template, tuple(values))


def _deduce(
    template: Template, arguments: Sequence[Expr], written: Sequence[Argument], is_thorough: bool
) -> shapes.Candidate:
    with templates.deeper(template.scope.unit):
        deducer = seeded(template, written)
        if not deducer.match_call(patterns(template), arguments):
            raise Invalid(f"the arguments of `{template.name}` cannot be deduced")
        function = completed(template, deducer)
        doubt = (
            None if deducer.is_certain else f"the template arguments of `{template.name}` are not all known"
        )
        if is_thorough and not function.is_specialized:
            doubt = check_substitution(function) or doubt
        return function, doubt


def check_substitution(function: Function) -> str | None:
    """Raises `Invalid` if the instance does not exist, and says why if it may not."""
    return _check_constraints(function) or _check_signature(function)


def _check_constraints(function: Function) -> str | None:
    item = function.declarations[0]
    parameters = templates.parameters(function.template) if function.template else []
    if not constraints.is_constrained(item, parameters):
        return None
    try:
        scope = functions.signature_scope(function) if item.syntax.type.requires else function.scope
        constraints.require(item, parameters, function.arguments, scope)
    except Invalid:
        raise
    except Undecided as failure:
        return failure.reason
    return None


def _check_signature(function: Function) -> str | None:
    try:
        functions.substitute_parameters(function)
        if functions.DEDUCED_RESULT not in function.memo and not functions.has_deduced_result(function):
            functions.written_result(function, strict=True)
    except Invalid:
        raise
    except Undecided as failure:
        return failure.reason
    return None
