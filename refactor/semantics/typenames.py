"""From the syntax of a type to the type."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from refactor.semantics import (
    bound,
    constants,
    declare,
    enums,
    expressions,
    functions,
    lookup,
    packs,
    splices,
    templates,
    traits,
    validity,
    variables,
)
from refactor.semantics.entities import Alias, Class, Entity, Meaning, Template, Variable
from refactor.semantics.outcomes import Dependent, Invalid, Undecided, once
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BUILTINS,
    NOT_DEDUCED,
    SEVERAL,
    UNKNOWN,
    VOID,
    Argument,
    Array,
    MemberPointer,
    Pack,
    Pattern,
    Placeholder,
    Pointer,
    Reference,
    Repeated,
    Signature,
    Type,
    Unknown,
    bare,
    decayed,
    qualified,
    reference,
    size_constant,
)
from refactor.syntax import tree

_RESIZING = frozenset(["mode", "__mode__", "vector_size", "__vector_size__", "ext_vector_type", "aligned"])


class NeedsDeduction(Undecided):
    """The type is `auto`, or a class template without its arguments."""

    def __init__(self, reason: str, template: Template | None = None) -> None:
        super().__init__(reason)
        self.template = template


def resolve(syntax: tree.TypeExpr, scope: Scope) -> Type:
    match syntax:
        case tree.NamedType():
            try:
                return _named_type(syntax.name, scope)
            except Dependent:
                return NOT_DEDUCED
        case tree.BuiltinType():
            return _builtin(*syntax.words)
        case tree.QualifiedType():
            return qualified(resolve(syntax.inner, scope), syntax.const, syntax.volatile)
        case tree.ReferenceType():
            return reference(_not_void(_component(syntax.inner, scope)), syntax.rvalue)
        case tree.PointerType():
            return _pointer(syntax, scope)
        case tree.ArrayType():
            return Array(
                _not_void(_component(syntax.inner, scope)),
                _bound(syntax.size, scope) if syntax.size else None,
            )
        case tree.FunctionType():
            if isinstance(syntax.inner, tree.NamedType) and is_type(syntax.inner, scope) is None:
                lookup.find(syntax.inner.name, scope)  # `NAME(T)` may be a macro or a builtin
            result = _component(syntax.inner, scope) if syntax.inner else VOID
            parameters = tuple(of for _, of in parameter_types(syntax, scope))
            return _with_condition(signature(syntax, result, parameters), syntax, scope)
        case tree.AutoType():
            invented = packs.local_meaning(packs.invented_name(syntax), scope)
            if not isinstance(invented, Type):
                raise NeedsDeduction("the type behind `auto` is not known")
            return invented
        case tree.DecltypeType():
            try:
                return declared_type(syntax.operand, scope)
            except Dependent:
                return NOT_DEDUCED
        case tree.SpliceType():
            try:
                return splices.as_type(syntax, scope)
            except Dependent:
                return NOT_DEDUCED
        case tree.TagType():
            return _tag(syntax.declaration, scope)
    raise Undecided(f"the type `{' '.join(syntax.at.text.split())[:40]}` could not be parsed")


def resolve_or_unknown(syntax: tree.TypeExpr, scope: Scope) -> Type:
    try:
        return resolve(syntax, scope)
    except NeedsDeduction:
        raise
    except Undecided:
        return UNKNOWN


def _component(syntax: tree.TypeExpr, scope: Scope) -> Type:
    """A pointer to an unknown type is still known to be a pointer."""
    return resolve(syntax, scope) if scope.context.is_strict else resolve_or_unknown(syntax, scope)


def _not_void(of: Type) -> Type:
    if bare(of) is VOID:
        raise Invalid("`void` is used as an object type")
    return of


def _pointer(syntax: tree.PointerType, scope: Scope) -> Type:
    inner = _component(syntax.inner, scope)
    if isinstance(inner, Reference):
        raise Invalid("a pointer to a reference")
    if not syntax.member_of:
        return Pointer(inner)
    owner = lookup.scope_named(syntax.member_of.parts, False, scope)
    if not isinstance(owner, (Class, Placeholder, Pattern, Unknown)):
        raise Invalid("a pointer to a member of what is no class")
    return MemberPointer(inner, owner)


@lru_cache(maxsize=256)
def _builtin(*words: str) -> Type:
    core = (
        " ".join(sorted((w for w in words if w not in ("signed", "unsigned", "int")), reverse=True)) or "int"
    )
    if "unsigned" in words or ("signed" in words and core == "char"):
        core = f"{'unsigned' if 'unsigned' in words else 'signed'} {core}"
    if core not in BUILTINS:
        raise Undecided(f"the type `{' '.join(words)}` is not known")
    return BUILTINS[core]


def _bound(syntax: tree.Expr, scope: Scope) -> Argument:
    if isinstance(syntax, tree.Name) and isinstance(
        found := packs.local_meaning(syntax.at.text, scope), Placeholder
    ):
        return found
    # In a function, compilers take a bound that is not constant as a variable-length array.
    inner = scope.strict() if scope.context.function else scope
    try:
        size = constants.integer(expressions.bind(syntax, inner), constants.ARRAY_BOUND, inner)
    except Dependent:
        return NOT_DEDUCED
    except Undecided:
        if scope.context.is_strict:
            raise
        if scope.context.function:
            scope.record(expressions.bind(syntax, scope), role=constants.ARRAY_BOUND)
        return UNKNOWN
    if size <= 0 and scope.context.is_strict:
        raise Invalid("the bound of an array is not positive")
    return size_constant(size)


def _tag(syntax: tree.ClassDecl | tree.EnumDecl, scope: Scope) -> Type:
    if syntax.name:
        name = syntax.name
        if name.is_qualified or name.last.arguments is not None:
            return _named_type(name, scope)
        for meaning in lookup.unqualified(syntax.text, None, scope, as_scope=True)[:1]:
            return named(meaning, name.last, scope)
    if isinstance(syntax, tree.EnumDecl):
        return enums.enum_of(syntax, scope)
    return declare.class_of(syntax, scope)


def _named_type(name: tree.Name, scope: Scope) -> Type:
    if name.at.is_model and name.last.text.startswith("__type_"):
        return traits.transformed(
            name.last.text, templates.written_arguments(name.last.arguments or [], scope)
        )
    found = lookup.find(name, scope)
    meaning = found[0] if len(found) == 1 else next(filter(names_type, found), found[0])
    return named(meaning, name.last, scope)


def names_type(meaning: Meaning) -> bool:
    return meaning.makes_types if isinstance(meaning, Template) else isinstance(meaning, (Type, Alias))


def named(meaning: Meaning, part: tree.Part, scope: Scope) -> Type:
    """The type that `part` names, given the meaning of its identifier."""
    if part.arguments is not None:
        template = meaning.template if isinstance(meaning, Class) else meaning
        if isinstance(template, Unknown):
            raise Undecided(f"the template `{part.text}` is not known")
        if isinstance(template, Placeholder):
            return Pattern(
                template, tuple(templates.settled(templates.written_arguments(part.arguments, scope)))
            )
        if isinstance(template, Template) and template.makes_types:
            return templates.type_instance(
                template, templates.written_arguments(part.arguments, scope), scope
            )
    elif isinstance(meaning, Type):
        return meaning
    elif isinstance(meaning, Alias):
        return aliased(meaning)
    elif isinstance(meaning, Template) and meaning.makes_types:
        raise NeedsDeduction(f"the arguments of `{meaning.name}` are not known", meaning)
    raise Undecided(f"`{part.text}` is not known as a type")


@once
def aliased(alias: Alias) -> Type:
    syntax = alias.declared.syntax
    if "__attribute__" in syntax.at.text and not _RESIZING.isdisjoint(syntax.at.words()):
        raise Undecided(f"an attribute changes the type `{alias.name}`")
    return resolve(syntax.type, alias.declared.scope.strict(False))


def is_type(syntax: tree.Node, scope: Scope) -> bool | None:
    """Whether what may be read either way is a type; None if its name is not known."""
    if isinstance(syntax, (tree.PointerType, tree.ReferenceType)) and syntax.at.text[-1] in "*&":
        return True
    while isinstance(
        syntax, (tree.ArrayType, tree.FunctionType, tree.Paren, tree.PointerType, tree.ReferenceType)
    ):
        if isinstance(syntax, tree.FunctionType):
            parameters = syntax.parameters
            if any(is_type(p.type, scope) is False for p in parameters):
                return False
        if syntax.inner is None:
            return None
        syntax = syntax.inner
    if isinstance(syntax, tree.SpliceType):
        return splices.is_type(syntax, scope)
    name = syntax.name if isinstance(syntax, tree.NamedType) else syntax
    if not isinstance(name, tree.Name):
        return None if isinstance(name, tree.Unparsed) else isinstance(name, tree.TypeExpr)
    if name.at.is_model and name.last.text.startswith(("__type_", "__trait_")):
        return name.last.text.startswith("__type_")
    try:
        meaning = lookup.find(name, scope)[0]
    except Undecided:
        return None
    while isinstance(meaning, Pack) and meaning.items:
        meaning = meaning.items[0]
    return None if isinstance(meaning, (Unknown, Pack)) else names_type(meaning)


def parameter_types(syntax: tree.FunctionType, scope: Scope) -> Iterator[tuple[tree.Parameter, Type]]:
    """Each parameter as it is declared, or each element of a pack."""
    for parameter in syntax.parameters:
        if not parameter.is_pack:
            yield parameter, _parameter_type(parameter, scope)
            continue
        try:
            scopes = packs.expansions(parameter.type, scope)
        except Dependent:
            yield parameter, Repeated(_parameter_type(parameter, scope))
            continue
        if scopes is None:
            yield parameter, SEVERAL
        for inner in scopes or ():
            yield parameter, _parameter_type(parameter, inner)


def _parameter_type(parameter: tree.Parameter, scope: Scope) -> Type:
    try:
        of = _component(parameter.type, scope)
    except NeedsDeduction as failure:
        raise Undecided(failure.reason) from None
    return decayed(of) if isinstance(of, (Array, Signature)) else of


def signature(syntax: tree.FunctionType, result: Type, parameters: tuple[Type, ...]) -> Signature:
    noexcept = syntax.noexcept is True or (syntax.noexcept is not False and syntax.noexcept.at.text == "true")
    return Signature(
        result, tuple(map(bare, parameters)), syntax.is_variadic, syntax.const, syntax.ref, noexcept
    )


def _with_condition(of: Signature, syntax: tree.FunctionType, scope: Scope) -> Signature:
    """The operand of `noexcept` in a function type."""
    if isinstance(syntax.noexcept, bool) or of.noexcept:
        return of
    strict = scope.evaluated().substituting()
    try:
        return replace(
            of, noexcept=constants.condition(expressions.bind(syntax.noexcept, strict), "`noexcept`", strict)
        )
    except Dependent:
        named = packs.local_meaning(syntax.noexcept.at.text, scope)
        return replace(of, condition=named if isinstance(named, Placeholder) else NOT_DEDUCED)
    except Undecided:
        return replace(of, condition=UNKNOWN)


def declared_type(operand: tree.Expr, scope: Scope) -> Type:
    """`decltype(operand)`."""
    expression = expressions.resolved(expressions.bind(operand, scope.unevaluated()))
    if scope.context.is_strict and not scope.context.is_plain_operand:
        validity.require(expression, operand, scope)
    for call in expression.walk() if not scope.context.is_strict else ():
        if (
            isinstance(call, bound.Call)
            and call.function.is_instantiated
            and functions.has_deduced_result(call.function)
        ):
            scope.define(call.function)  # deducing its result instantiates it
    return type_for_decltype(expression, isinstance(operand, (tree.Name, tree.Member)))


def type_for_decltype(expression: bound.Expr, is_name: bool) -> Type:
    if expression.is_unknown:
        raise Undecided(f"the type of `{expression.at.text[:40]}` is not known")
    if is_name and isinstance(expression, bound.TemplateObject):
        return expression.declared
    entity: Entity | None = None
    if is_name and isinstance(expression, (bound.VariableRef, bound.Member)):
        entity = expression.variable if isinstance(expression, bound.VariableRef) else expression.part
    if isinstance(entity, Variable):
        return variables.type_of(entity)
    if expression.category == bound.PRVALUE or (is_name and isinstance(expression, bound.FunctionRef)):
        return expression.type
    return reference(expression.type, expression.category == bound.XVALUE)


def resolve_quietly(syntax: tree.TypeExpr, scope: Scope) -> None:
    """Resolve a type for the sake of the constant expressions in it."""
    with suppress(Undecided):
        resolve(syntax, scope)
