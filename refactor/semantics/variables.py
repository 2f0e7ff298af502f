"""The types and initializers of variables."""

from __future__ import annotations

from refactor.semantics import (
    bound,
    deduction,
    expressions,
    guides,
    initialization,
    lookup,
    packs,
    special,
    templates,
    typenames,
)
from refactor.semantics.entities import Class, Enum, Storage, Template, TemplateParameter, Variable
from refactor.semantics.outcomes import Invalid, Undecided, once
from refactor.semantics.scope import Context, Demand, FullExpression, Scope
from refactor.semantics.types import (
    UNKNOWN,
    Array,
    Placeholder,
    Reference,
    Type,
    bare,
    is_integer,
    qualified,
    qualifiers,
    size_constant,
)
from refactor.syntax import tree


def type_of(variable: Variable) -> Type:
    if variable.given_type is None:
        try:
            variable.given_type = _declared_type(variable)
        except Undecided:
            return UNKNOWN
    return variable.given_type


@once
def _declared_type(variable: Variable) -> Type:
    assert variable.syntax
    syntax = variable.syntax
    try:
        of = typenames.resolve(syntax.type, variable.scope)
    except typenames.NeedsDeduction:
        value = written_value(variable)
        is_copied = not isinstance(syntax.type, tree.ReferenceType)
        if syntax.bindings and is_copied and value and isinstance(value.type, Array):
            return qualified(value.type, isinstance(syntax.type, tree.QualifiedType))
        of = deduced_type(
            syntax.type, written_value(variable), variable.scope, not syntax.is_copy_initialized
        )
    if isinstance(of, Array) and of.bound is None and syntax.initializer:
        of = Array(
            of.inner, size_constant(initialization.array_size(of, written_value(variable), variable.scope))
        )
    return qualified(of, variable.says("constexpr"))


def deduced_type(
    syntax: tree.TypeExpr, value: bound.Expr | None, scope: Scope, is_direct: bool = False
) -> Type:
    """The type that `syntax` declares for something initialized by `value`."""
    auto = templates.innermost_type(syntax)
    if not isinstance(auto, tree.AutoType):
        try:
            return typenames.resolve(syntax, scope)
        except typenames.NeedsDeduction as failure:
            if not failure.template:
                raise
            is_list = isinstance(value, bound.BracedList)
            arguments = list(value.operands) if value and is_list else [value] if value else []
            const = isinstance(syntax, tree.QualifiedType) and syntax.const
            return qualified(
                guides.deduced_class(failure.template, arguments, _is_braced(value), scope), const
            )
    if value is None:
        raise Undecided("the type behind `auto` is not known")
    if isinstance(value, bound.BracedList) and is_direct and len(value.operands) == 1:
        value = value.operands[0]
    if isinstance(value, bound.BracedList):
        value = _as_initializer_list(value, scope)
    if auto.is_decltype:
        return typenames.type_for_decltype(expressions.resolved(value), not value.at.text.startswith("("))
    name = packs.invented_name(auto)
    parameter = TemplateParameter(
        tree.TemplateParameter(auto.at, name, "type", None, None, False), False, Placeholder(name)
    )
    deducer = deduction.Deducer([parameter])
    if not deducer.match_argument(
        typenames.resolve(syntax, scope.declaring({name: [parameter.placeholder]})), value
    ):
        raise Invalid("`auto` cannot be deduced")
    deduced = deducer.found.get(parameter.placeholder, UNKNOWN)
    return UNKNOWN if deduced is UNKNOWN else typenames.resolve(syntax, scope.declaring({name: [deduced]}))


def _is_braced(value: bound.Expr | None) -> bool:
    return isinstance(value, bound.BracedList) and value.at.text.startswith("{")


def _as_initializer_list(value: bound.BracedList, scope: Scope) -> bound.Expr:
    template = lookup.in_std(scope.unit, "initializer_list")
    if not value.operands or not isinstance(template, Template):
        raise Undecided("the type of the list is not known")
    element = expressions.prvalue_type(value.operands[0])
    return bound.Expr(value.at, templates.class_instance(template, (element,)), bound.PRVALUE, ())


def _initializer_scope(variable: Variable) -> Scope:
    scope = variable.scope
    if variable.storage is Storage.FIELD and isinstance(variable.parent, Class):
        return scope.within(Context(scope.context.region, this=variable.parent))
    return scope


@once
def written_value(variable: Variable) -> bound.Expr | None:
    """The initializer before any conversion. Parentheses come as a list too."""
    if variable.given_value:
        return variable.given_value()
    syntax = variable.syntax.initializer if variable.syntax else None
    return expressions.bind(syntax, _initializer_scope(variable)) if syntax else None


@once
def initializer(variable: Variable) -> bound.Expr | None:
    """What initializes the variable; None for a declaration that is no definition, or a plain field."""
    syntax, scope = variable.syntax, _initializer_scope(variable)
    value, of = written_value(variable), type_of(variable)
    if value is None:
        is_member = isinstance(variable.parent, Class) and len(variable.declarations) == 1
        is_declaration = variable.says("extern") or (
            is_member and not (variable.says("inline") or variable.says("constexpr"))
        )
        if syntax is None or is_declaration or variable.storage is Storage.FIELD:
            return None
        assert variable.at
        # Constant initialization takes the place of zero-initialization, and does not follow it (CWG 2026).
        zeroes = variable.storage is Storage.STATIC and not special.element_class(of)
        result = initialization.attempt(
            variable.at,
            (),
            of,
            scope,
            lambda: initialization.default(of, variable.at or syntax.at, scope, zeroes),
        )
    elif syntax and not syntax.is_copy_initialized and isinstance(value, bound.BracedList):
        at = variable.at.to(value.at) if variable.at and variable.at.buffer is value.at.buffer else value.at
        result = initialization.attempt(
            at, [value], of, scope, lambda: initialization.direct(of, value, at, scope)
        )
    elif syntax and syntax.bindings and isinstance(of, Array):
        result = bound.Load(value.at, bare(of), bound.PRVALUE, [value])
    else:
        result = initialization.leniently(value, of, scope)
    if variable.storage is not Storage.FIELD:
        initialization.extend_temporaries(result)
    return result


def may_be_constant(variable: Variable) -> bool:
    """Potentially-constant, in the words of [expr.const]."""
    of = type_of(variable)
    if variable.storage in (Storage.PARAMETER, Storage.FIELD, Storage.CAPTURE):
        return False
    if variable.says("constexpr") or isinstance(of, Reference):
        return True
    return qualifiers(of) == (True, False) and (is_integer(bare(of)) or isinstance(bare(of), Enum))


@once
def definition(variable: Variable) -> FullExpression | None:
    """Enter the initialization in the region around it, and give that entry."""
    value = initializer(variable)
    if value is None or variable.storage is Storage.FIELD:
        return None
    if variable.says("constexpr") or variable.says("constinit") or _is_initialized_in_class(variable):
        return variable.scope.record(
            value, Demand.CONSTANT, f"the initializer of `{variable.name}`", variable
        )
    is_tentative = variable.storage is Storage.STATIC or may_be_constant(variable)
    return variable.scope.record(
        value, Demand.TENTATIVE if is_tentative else Demand.RUN_TIME, variable=variable
    )


def _is_initialized_in_class(variable: Variable) -> bool:
    """A static member that is const and not inline, with its initializer where it is declared."""
    syntax = variable.syntax
    is_member = isinstance(variable.parent, Class) and syntax is not None and "static" in syntax.specifiers
    return is_member and not variable.says("inline") and may_be_constant(variable)
