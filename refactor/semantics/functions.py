"""Functions: their parameters, result types, instances and properties."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import (
    bound,
    classes,
    constants,
    expressions,
    initialization,
    statements,
    templates,
    typenames,
)
from refactor.semantics.entities import (
    Class,
    Declared,
    Function,
    Meaning,
    Storage,
    Template,
    Variable,
    VariablePack,
)
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Context, Region, Scope
from refactor.semantics.types import (
    SEVERAL,
    UNKNOWN,
    VOID,
    Argument,
    Signature,
    Type,
    bare,
    flattened,
    qualified,
    sameness,
)
from refactor.syntax import tree
from refactor.syntax.buffer import Range

DEDUCED_RESULT = "deduced result"
Parameters = list[tuple[tree.Parameter, Type]]


def parameters(function: Function) -> Parameters:
    """With packs expanded. An explicit object parameter is the first."""
    known = function.memo.get(parameters)
    if not isinstance(known, list):
        scope = function.scope.within(Context(Region(None)))
        known = function.memo[parameters] = list(typenames.parameter_types(function.syntax.type, scope))
    return known


def substitute_parameters(function: Function) -> None:
    """Raise `Invalid` if substitution into the parameters fails, and `Undecided` if it may."""
    if not function.memo.get(substitute_parameters):
        function.memo[parameters] = list(
            typenames.parameter_types(function.syntax.type, function.scope.strict())
        )
        function.memo[substitute_parameters] = True


def parameter_types(function: Function) -> tuple[Type, ...]:
    return tuple(bare(of) for _, of in parameters(function))


def with_parameters(
    syntax: tree.FunctionType, scope: Scope, known: Parameters | None = None
) -> tuple[Scope, list[Variable]]:
    """A scope that declares the parameters. `known` may come from another declaration of the function."""
    typed = list(typenames.parameter_types(syntax, scope)) if known is None else known
    surplus = len(typed) - sum(not parameter.is_pack for parameter in syntax.parameters)
    types = (of for _, of in typed)
    names: dict[str, list[Meaning]] = {}
    variables: list[Variable] = []
    for parameter in syntax.parameters:
        items = []
        for _ in range(surplus if parameter.is_pack else 1):
            variable = Variable(parameter.name, parameter.name_at or parameter.at, scope, Storage.PARAMETER)
            variable.given_type = next(types, UNKNOWN)
            items.append(variable)
        variables += items
        is_open = any(item.given_type is SEVERAL for item in items)
        names[parameter.name] = (
            [VariablePack(parameter.name, parameter.at, items, is_open)] if parameter.is_pack else [*items]
        )
    return scope.declaring(names), variables


def this_type(function: Function) -> Type | None:
    if function.is_lambda:
        return function.scope.context.this
    if not function.has_this or function.owner is None:
        return None
    return qualified(function.owner, function.syntax.type.const, function.syntax.type.volatile)


def signature_scope(function: Function) -> Scope:
    """Where the trailing return type and the constraints are looked up."""
    scope = function.scope.within(Context(Region(None), this=this_type(function)))
    return with_parameters(function.syntax.type, scope, parameters(function))[0]


def has_deduced_result(function: Function) -> bool:
    return isinstance(templates.innermost_type(function.syntax.type.inner), tree.AutoType)


def written_result(function: Function, *, strict: bool) -> Type:
    written = function.syntax.type.inner
    if written is None:
        return VOID
    is_trailing = written.at.start > function.syntax.type.parameters_at.start
    scope = signature_scope(function) if is_trailing else function.scope.within(Context(Region(None)))
    return typenames.resolve(written, scope.strict(strict))


def result_type(function: Function) -> Type:
    known = function.memo.get(DEDUCED_RESULT)
    if isinstance(known, Type):
        return known
    try:
        if has_deduced_result(function):
            if not function.is_model and UNKNOWN in flattened(function.arguments):
                return UNKNOWN  # as binding the body would nearly always find
            statements.body(function)
        else:
            function.memo[DEDUCED_RESULT] = written_result(function, strict=False)
    except Undecided:
        return UNKNOWN
    known = function.memo.get(DEDUCED_RESULT)
    return known if isinstance(known, Type) else UNKNOWN


def signature(function: Function) -> Signature:
    result = typenames.signature(function.syntax.type, result_type(function), parameter_types(function))
    return Signature(result.result, result.parameters, result.is_variadic) if function.is_lambda else result


def default_of(function: Function, index: int) -> Declared[tree.FunctionDecl] | None:
    """The declaration that gives a parameter its default argument."""
    for item in function.declarations:
        written = item.syntax.type.parameters
        position = (
            function.syntax.type.parameters.index(parameters(function)[index][0])
            if function.template
            else index
        )
        if position < len(written) and written[position].default:
            return item
    return None


@once
def defaults_region(function: Function) -> Region:
    """What its default arguments hold that must be constant, as far as they are bound."""
    return Region(function)


def default_argument(function: Function, index: int, at: Range) -> bound.Expr:
    key = (default_argument, index)
    value = function.memo.get(key)
    if not isinstance(value, bound.Expr):
        item = default_of(function, index)
        parameter, of = parameters(function)[index]
        position = function.syntax.type.parameters.index(parameter) if function.template else index
        syntax = item.syntax.type.parameters[position].default if item else None
        assert item and syntax
        function.memo[key] = bound.opaque(syntax.at, "a default argument depends on itself")
        scope = item.scope.within(Context(defaults_region(function)))
        value = function.memo[key] = initialization.leniently(expressions.bind(syntax, scope), of, scope)
    return bound.Default(at, value.type, value.category, [value])


def is_constexpr(function: Function) -> bool:
    return (
        function.is_lambda
        or function.is_defaulted
        or function.says("constexpr")
        or function.says("consteval")
    )


def is_explicit(function: Function) -> bool:
    syntax = function.syntax
    if syntax.explicit is None:
        return "explicit" in syntax.specifiers
    scope = function.scope.strict()
    return constants.condition(expressions.bind(syntax.explicit, scope), "`explicit`", scope)


def same_overload(one: Function, other: Function) -> bool | None:
    """Whether one would override the other."""
    ours, theirs = one.syntax.type, other.syntax.type
    if (ours.const, ours.ref) != (theirs.const, theirs.ref):
        return False
    if one.name == tree.CONVERSION:
        return sameness(result_type(one), result_type(other))
    return sameness(Signature(VOID, parameter_types(one)), Signature(VOID, parameter_types(other)))


def same_overload_in(cls: Class, function: Function) -> Function | None:
    for other in classes.own_members(cls, function.name):
        if isinstance(other, Function) and other.owner is cls:
            same = same_overload(function, other)
            if same is None:
                raise Undecided(f"it is not known what `{function.name}` overrides")
            if same:
                return other
    return None


@once
def overridden(function: Function) -> list[Function]:
    if not function.has_this or function.template or function.is_constructor or function.owner is None:
        return []
    found = (
        same_overload_in(base, function)
        for base in classes.ancestors(function.owner)
        if classes.is_polymorphic(base)
    )
    return [other for other in found if other and is_virtual(other)]


def is_virtual(function: Function) -> bool:
    return function.says("virtual") or function.syntax.type.overrides or bool(overridden(function))


def instance(template: Template, arguments: tuple[Argument, ...]) -> Function:
    known = template.instances.get(arguments)
    if isinstance(known, Function):
        return known
    templates.count_instance(template, arguments)
    declarations = [
        Declared(item.syntax, templates.binding(item, arguments), item.head)
        for item in template.declarations
        if isinstance(item.syntax, tree.FunctionDecl)
    ]
    function = Function(declarations, template.parent)
    function.template, function.arguments = template, arguments
    explicit = [
        Declared(item.syntax, item.scope)
        for item in template.specializations
        if isinstance(item.syntax, tree.FunctionDecl)
        and _specializes(item.syntax, item.scope, function, template)
    ]
    if explicit:
        function = Function(explicit, template.parent)
        function.template, function.arguments, function.is_specialized = template, arguments, True
    template.instances[arguments] = function
    return function


def _specializes(syntax: tree.FunctionDecl, scope: Scope, function: Function, template: Template) -> bool:
    written: Sequence[tree.Node] = (syntax.name.last.arguments or []) if syntax.name else []
    given = templates.settled(templates.written_arguments(written, scope))
    candidate = Function([Declared(syntax, scope)], template.parent)
    verdicts = [same_overload(candidate, function)]
    for ours, theirs in zip(given, flattened(function.arguments), strict=False):
        keys = getattr(ours, "key", None), getattr(theirs, "key", None)
        verdicts.append(keys[0] == keys[1] if None not in keys else sameness(ours, theirs))
    if False not in verdicts and None in verdicts:
        raise Undecided(f"it is not known which specialization of `{template.name}` applies")
    return False not in verdicts
