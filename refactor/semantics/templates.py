"""Template parameters and arguments, and the instances of class, alias and variable templates."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from refactor import limits
from refactor.semantics import (
    bound,
    constants,
    constraints,
    declare,
    expressions,
    lookup,
    packs,
    specializations,
    typenames,
    variables,
)
from refactor.semantics.entities import Alias, Class, Declared, Template, TemplateParameter, Variable
from refactor.semantics.outcomes import Dependent, Invalid, Undecided, once
from refactor.semantics.scope import Region, Scope, Unit
from refactor.semantics.types import (
    NOT_DEDUCED,
    SEVERAL,
    UNKNOWN,
    Argument,
    Constant,
    Pack,
    Pattern,
    Placeholder,
    Repeated,
    Type,
    Unknown,
    bare,
    flattened,
)
from refactor.syntax import parser, tree


@dataclass(eq=False)
class Unconverted(Argument):
    """An expression as a template argument, before the type of its parameter is known."""

    expression: bound.Expr
    scope: Scope


class deeper:
    """One level of instantiation. A class, as `contextmanager` is slow."""

    __slots__ = ("_unit",)

    def __init__(self, unit: Unit) -> None:
        self._unit = unit

    def __enter__(self) -> None:
        if self._unit.depth >= limits.TEMPLATE_DEPTH:
            raise Undecided(f"templates nest deeper than the limit of {limits.TEMPLATE_DEPTH}")
        self._unit.depth += 1

    def __exit__(self, *_: object) -> None:
        self._unit.depth -= 1


def count_instance(template: Template, arguments: Sequence[Argument]) -> None:
    """Call before making one. Recursion that branches, or doubles its arguments, outruns the depth limit."""
    unit = template.scope.unit
    unit.instances += 1
    if unit.instances > limits.INSTANCES:
        raise Undecided(f"templates have more than the limit of {limits.INSTANCES:,} instances")
    waiting, size = list(arguments), 0
    while waiting:
        waiting += waiting.pop().parts()
        unit.instances += size % 100 == 99  # a large one counts as several
        if (size := size + 1) > limits.TEMPLATE_ARGUMENTS:
            raise Undecided(
                f"template arguments have more than the limit of {limits.TEMPLATE_ARGUMENTS:,} parts"
            )


def innermost_type(syntax: tree.TypeExpr | None) -> tree.TypeExpr | None:
    while isinstance(syntax, (tree.QualifiedType, tree.PointerType, tree.ReferenceType, tree.ArrayType)):
        syntax = syntax.inner
    return syntax


@tree.remembered
def invented_parameters(syntax: tree.FunctionDecl) -> list[tree.TemplateParameter]:
    """One for each `auto` parameter. Its `type` is the `auto`, for the sake of the constraint."""
    return [
        tree.TemplateParameter(auto.at, packs.invented_name(auto), "type", auto, None, parameter.is_pack)
        for parameter in syntax.type.parameters
        if isinstance(auto := innermost_type(parameter.type), tree.AutoType)
    ]


def written_parameters(item: Declared[tree.Declaration]) -> list[tree.TemplateParameter]:
    invented = invented_parameters(item.syntax) if isinstance(item.syntax, tree.FunctionDecl) else []
    written = item.head.parameters if item.head else []
    return written + invented if invented else written


def parameters_of(item: Declared[tree.Declaration]) -> list[TemplateParameter]:
    result: list[TemplateParameter] = []
    for syntax in written_parameters(item):
        parameter = TemplateParameter(
            syntax, syntax.kind == "value", Placeholder(syntax.name, syntax.is_pack)
        )
        if isinstance(syntax.type, tree.AutoType):
            parameter.constraint = syntax.type.constraint
        elif isinstance(syntax.type, tree.NamedType):
            scope = item.scope.declaring({known.syntax.name: [known.placeholder] for known in result})
            if not typenames.is_type(syntax.type, scope) and not _is_dependent_type(syntax.type.name, scope):
                parameter.is_value, parameter.constraint = False, syntax.type.name
        result.append(parameter)
    return result


def _is_dependent_type(name: tree.Name, scope: Scope) -> bool:
    try:
        lookup.find(name, scope)
    except Undecided as failure:
        return isinstance(failure, Dependent)
    return False


@once
def parameters(template: Template) -> list[TemplateParameter]:
    return parameters_of(template.declarations[0])


def binding(item: Declared[tree.Declaration], arguments: Sequence[Argument]) -> Scope:
    """The scope of a declaration whose first parameters stand for `arguments`."""
    names = {}
    for parameter, argument in zip(written_parameters(item), arguments):  # noqa: B905  # the keyword is slow
        names[parameter.name] = [argument]
    return item.scope.declaring(names)


def unknown_argument(parameter: tree.TemplateParameter) -> Argument:
    return Pack((SEVERAL,)) if parameter.is_pack else UNKNOWN


def unknown_arguments(item: Declared[tree.Declaration]) -> tuple[Argument, ...]:
    return tuple(map(unknown_argument, written_parameters(item)))


def written_arguments(nodes: Sequence[tree.Node], scope: Scope) -> list[Argument]:
    result: list[Argument] = []
    for node in nodes:
        if not isinstance(node, tree.Expansion):
            result.append(_written(node, scope))
            continue
        try:
            scopes = packs.expansions(node.pattern, scope)
        except Dependent:
            result.append(Repeated(settled([_written(node.pattern, scope)])[0]))
            continue
        result += [SEVERAL] if scopes is None else [_written(node.pattern, inner) for inner in scopes]
    return result


def _written(node: tree.Node, scope: Scope) -> Argument:
    try:
        name = node.name if isinstance(node, tree.NamedType) else node
        if isinstance(name, tree.Name) and name.last.arguments is None:
            meaning = lookup.find(name, scope)[0]
            if isinstance(meaning, (Constant, Type)) or (
                isinstance(meaning, Template) and meaning.makes_types
            ):
                return meaning
        is_type = _is_function_type(node, scope) or typenames.is_type(node, scope)
        if is_type or (is_type is None and isinstance(node, tree.TypeExpr)):
            return typenames.resolve(parser.as_type(node), scope)
        return Unconverted(expressions.bind(parser.as_expression(node), scope.evaluated()), scope)
    except Dependent:
        return NOT_DEDUCED
    except Undecided:
        if scope.context.is_strict:
            raise
        return UNKNOWN


def _is_function_type(node: tree.Node, scope: Scope) -> bool:
    """[temp.arg]: what may be a type is one, though the grammar reads `Result(Parameter)` as a call."""
    if not isinstance(node, tree.Call) or node.arguments.braced or not typenames.is_type(node.callee, scope):
        return False
    items = (item.pattern if isinstance(item, tree.Expansion) else item for item in node.arguments.items)
    return all(typenames.is_type(item, scope) or _is_function_type(item, scope) for item in items)


def settled(arguments: Sequence[Argument]) -> list[Argument]:
    """Evaluate the expressions among arguments whose parameters are not known."""
    return [
        _value(argument, None) if isinstance(argument, Unconverted) else argument for argument in arguments
    ]


def _value(argument: Unconverted, of: Type | None) -> Argument:
    try:
        return constants.template_argument(argument.expression, of, argument.scope)
    except Dependent:
        return NOT_DEDUCED
    except Undecided as failure:
        if argument.scope.context.is_strict or isinstance(failure, Invalid):
            raise
        return UNKNOWN


def converted(argument: Argument, parameter: TemplateParameter, scope: Scope) -> Argument:
    """`scope` is that of the template, with the parameters before this one bound."""
    if isinstance(argument, (Unknown, Placeholder, Repeated)):
        return argument
    if parameter.syntax.kind == "template":
        return argument.template if isinstance(argument, Class) and argument.template else argument
    if not isinstance(argument, (Constant, Unconverted)):
        if parameter.is_value and argument.is_vague:
            return UNKNOWN  # an unknown name made it read as a type
        if parameter.is_value:
            raise Invalid("a type is given for a value")
        return argument
    syntax = parameter.syntax.type
    if syntax is None:
        raise Invalid("a value is given for a type")
    if isinstance(argument, Constant):
        if isinstance(syntax, tree.AutoType):
            return argument
        argument = Unconverted(constants.expression_for(argument, syntax.at), scope.strict())
    try:
        target = variables.deduced_type(syntax, argument.expression, scope.strict())
    except Undecided as failure:
        if isinstance(failure, Invalid) or argument.scope.context.is_strict:
            raise
        return UNKNOWN
    return NOT_DEDUCED if target.is_dependent else _value(argument, bare(target))


def default_argument(
    template: Template, index: int, earlier: Sequence[Argument], strict: bool, region: Region | None = None
) -> Argument | None:
    """`region` is that of the use, where a default that is not constant is an error."""
    for item in template.declarations:
        written = written_parameters(item)
        if index < len(written) and (default := written[index].default):
            scope = binding(item, earlier).strict(strict)
            if region and not strict and not template.is_model:
                scope = scope.within(scope.context._replace(region=region))
            return converted(_written(default, scope), parameters(template)[index], scope)
    return None


def aligned(template: Template, written: Sequence[Argument], use: Scope) -> tuple[Argument, ...] | None:
    """One argument for each parameter, or None where an expansion hides which is which."""
    result: list[Argument] = []
    for index, parameter in enumerate(parameters(template)):
        scope = binding(template.declarations[0], result) if parameter.is_value else template.scope
        if parameter.syntax.is_pack:
            return *result, Pack(tuple(converted(argument, parameter, scope) for argument in written[index:]))
        if index >= len(written):
            context = use.context
            is_sure = not context.doubt and not any(
                earlier.is_vague or earlier.is_dependent for earlier in result
            )
            argument = default_argument(
                template, index, result, context.is_strict, context.region if is_sure else None
            )
            if argument is None:
                raise Invalid(f"`{template.name}` is given too few arguments")
        elif written[index] is SEVERAL or isinstance(written[index], Repeated):
            return None
        else:
            argument = converted(written[index], parameter, scope)
        result.append(argument)
    if len(written) > len(result):
        raise (Undecided if template.is_model else Invalid)(f"`{template.name}` is given too many arguments")
    return tuple(result)


def arguments_for(template: Template, written: Sequence[Argument], scope: Scope) -> tuple[Argument, ...]:
    arguments = aligned(template, written, scope)
    if any(argument.is_dependent for argument in arguments or written):
        raise Dependent(f"the arguments of `{template.name}` are still to be deduced")
    if arguments is None:
        raise Undecided(f"the arguments of `{template.name}` are not known")
    return arguments


def type_instance(template: Template, written: Sequence[Argument], scope: Scope) -> Type:
    arguments = aligned(template, written, scope)
    item = template.declarations[0]
    if arguments is None:
        if not any(argument.is_dependent for argument in written):
            raise Undecided(f"the arguments of `{template.name}` are not known")
        return (
            NOT_DEDUCED
            if isinstance(item.syntax, tree.AliasDecl)
            else Pattern(template, tuple(settled(written)))
        )
    is_dependent = any(argument.is_dependent for argument in arguments)
    if not isinstance(item.syntax, tree.AliasDecl):
        if is_dependent:
            return Pattern(template, tuple(flattened(arguments)))
        cls = class_instance(template, arguments)
        if scope.context.is_strict and not scope.context.is_plain_operand:
            if (is_satisfied := _satisfaction(cls)) is None:
                raise Undecided(f"it is not known whether the constraints of `{template.name}` are satisfied")
            if not is_satisfied:
                raise Invalid(f"the constraints of `{template.name}` are not satisfied")
        return cls
    known = template.instances.get(arguments)
    if isinstance(known, Type):
        return known
    with deeper(scope.unit):
        kept = arguments if _passes_packs_on(item.syntax.type) else [*map(_as_placeholder, arguments)]
        inner = binding(item, kept).strict(scope.context.is_strict)
        if scope.context.is_strict and not is_dependent:
            constraints.require(item, parameters(template), arguments, inner)
        result = typenames.resolve(item.syntax.type, inner)
    if is_dependent and not result.is_dependent:
        return NOT_DEDUCED  # as `void_t`: the arguments must still be valid
    if scope.context.is_strict:
        if not result.is_vague and not scope.context.is_plain_operand and any(a.is_vague for a in arguments):
            raise Undecided(f"the arguments of `{template.name}` are not known")  # nor that they are valid
        template.instances[arguments] = result
    return result


@tree.remembered
def _passes_packs_on(aliased: tree.TypeExpr) -> bool:
    """Whether it is a class or alias with plain arguments, as `integer_sequence<size_t, Indices...>` is."""
    parts = aliased.name.parts if isinstance(aliased, tree.NamedType) else []
    if (
        not parts
        or parts[-1].text.startswith("__type_")
        or any(part.arguments or part.type for part in parts[:-1])
    ):
        return False
    patterns = (one.pattern if isinstance(one, tree.Expansion) else one for one in parts[-1].arguments or ())
    return all(pattern.at.text.replace("::", "").strip().isidentifier() for pattern in patterns)


def _as_placeholder(argument: Argument) -> Argument:
    """Lets an alias pass a dependent pack on to what it stands for."""
    if isinstance(argument, Pack) and any(isinstance(item, Repeated) for item in argument.items):
        only = argument.items[0]
        is_plain = (
            len(argument.items) == 1 and isinstance(only, Repeated) and isinstance(only.pattern, Placeholder)
        )
        return (
            only.pattern
            if is_plain and isinstance(only, Repeated) and only.pattern is not NOT_DEDUCED
            else OPEN_PACK
        )
    return argument


OPEN_PACK = Placeholder("(dependent pack)", is_pack=True)


def class_instance(template: Template, arguments: tuple[Argument, ...]) -> Class:
    known = template.instances.get(arguments)
    if not isinstance(known, Class):
        assert template.at
        count_instance(template, arguments)
        known = template.instances[arguments] = Class(
            template.name, template.at, template.parent, template.scope
        )
        known.template, known.arguments = template, arguments
    return known


def _satisfaction(cls: Class) -> bool | None:
    """Whether the arguments satisfy the constraints of its template. None if that is not known."""
    if _satisfaction not in cls.memo and (template := cls.template):
        item = template.declarations[0]
        cls.memo[_satisfaction] = None
        try:
            if constraints.is_constrained(item, parameters(template)):
                constraints.require(item, parameters(template), cls.arguments, binding(item, cls.arguments))
        except Undecided as failure:
            cls.memo[_satisfaction] = False if isinstance(failure, Invalid) else None
        else:
            cls.memo[_satisfaction] = True
    known = cls.memo.get(_satisfaction, True)
    return known if isinstance(known, bool) else None


def alias_instance(template: Template, written: Sequence[Argument], scope: Scope) -> Alias:
    """A reflection tells it from the type that it stands for."""
    arguments = arguments_for(template, written, scope)
    known = template.memo.get((Alias, arguments))
    if not isinstance(known, Alias):
        item = template.declarations[0]
        assert isinstance(item.syntax, tree.AliasDecl)
        known = template.memo[Alias, arguments] = Alias(Declared(item.syntax, binding(item, arguments)))
        known.template, known.arguments = template, arguments
    return known


def variable_instance(template: Template, arguments: tuple[Argument, ...]) -> Variable:
    known = template.instances.get(arguments)
    if not isinstance(known, Variable):
        count_instance(template, arguments)
        known = template.instances[arguments] = declare.variable(
            [specializations.chosen_declaration(template, arguments)[0]]
        )
        known.template, known.arguments = template, arguments
    return known


def is_defined(cls: Class) -> bool:
    """Whether an instance may have a definition, without choosing one."""
    items = (*cls.template.declarations, *cls.template.specializations) if cls.template else cls.declarations
    return any(isinstance(item.syntax, tree.ClassDecl) and item.syntax.body for item in items)
