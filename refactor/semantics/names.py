"""Names and member accesses as expressions."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import (
    bound,
    calls,
    classes,
    constants,
    constraints,
    conversions,
    enums,
    expressions,
    functions,
    lookup,
    operators,
    overloads,
    special,
    templates,
    traits,
    typenames,
    variables,
)
from refactor.semantics.bound import LVALUE, PRVALUE, XVALUE, Expr
from refactor.semantics.entities import (
    Binding,
    Class,
    Closure,
    Enumerator,
    Function,
    Meaning,
    Storage,
    Template,
    Variable,
    functions_among,
)
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    CHAR,
    LONG,
    UNKNOWN,
    Argument,
    Array,
    Constant,
    MemberPointer,
    Placeholder,
    Pointer,
    Reference,
    Signature,
    Type,
    Unknown,
    bare,
    qualified,
    qualifiers,
    referent,
    sameness,
)
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_FUNCTION_NAMES = ("__func__", "__FUNCTION__", "__PRETTY_FUNCTION__", "__FUNCSIG__")


def bind_name(name: tree.Name, scope: Scope) -> Expr:
    last = name.last
    if last.text in _FUNCTION_NAMES:
        return bound.opaque(
            name.at, "the name of a function is up to the compiler", of=Pointer(qualified(CHAR))
        )
    if name.at.is_model and last.text.startswith("__trait_"):
        value = traits.holds(
            last.text, templates.written_arguments(last.arguments or [], scope), name.at, scope
        )
        return bound.Literal(name.at, BOOL, PRVALUE, (), int(value))
    return named(lookup.find(name, scope), name, None, name.at, scope)


def named(found: Sequence[Meaning], name: tree.Name, owner: Expr | None, at: Range, scope: Scope) -> Expr:
    if not found:
        raise Undecided(f"`{name.last.text}` is not known")
    meaning, last = found[0], name.last
    if callees := functions_among(found):
        written = None if last.arguments is None else templates.written_arguments(last.arguments, scope)
        return bound.Overloads(
            at, UNKNOWN, LVALUE, [owner] if owner else (), callees, written, name.is_qualified, scope
        )
    if isinstance(meaning, Template) and last.arguments is not None and not meaning.makes_types:
        arguments = templates.arguments_for(
            meaning, templates.written_arguments(last.arguments, scope), scope
        )
        if isinstance(meaning.syntax, tree.ConceptDecl):
            return bound.Literal(at, BOOL, PRVALUE, (), int(constraints.concept_holds(meaning, arguments)))
        _check_constraints(meaning, arguments, scope)
        return variable(templates.variable_instance(meaning, arguments), at, scope)
    if last.arguments is not None:
        raise Undecided(f"`{last.text}` is not known as a template")
    if isinstance(meaning, Variable):
        return _variable_or_field(meaning, owner, at, scope)
    if isinstance(meaning, Binding):
        return _binding(meaning, _variable_or_field(meaning.whole, owner, at, scope), at, scope)
    if isinstance(meaning, Enumerator):
        try:
            return bound.Literal(at, enums.type_of(meaning, scope), PRVALUE, (), enums.value(meaning))
        except Undecided as failure:
            return bound.opaque(at, failure.reason, of=meaning.enum)
    if isinstance(meaning, Constant):
        return constants.expression_for(meaning, at)
    if isinstance(meaning, Placeholder):
        raise Dependent(f"`{last.text}` is still to be deduced")
    is_unknown = isinstance(meaning, Unknown)
    raise Undecided(
        f"the value of `{last.text}` is not known" if is_unknown else f"`{last.text}` is not known as a value"
    )


def _check_constraints(template: Template, arguments: tuple[Argument, ...], scope: Scope) -> None:
    """Outside a substitution, code is taken to satisfy what cannot be worked out."""
    item, parameters = template.declarations[0], templates.parameters(template)
    if not constraints.is_constrained(item, parameters):
        return
    try:
        constraints.require(item, parameters, arguments, templates.binding(item, arguments))
    except Undecided as failure:
        if isinstance(failure, Invalid) or (scope.context.is_strict and not scope.context.is_plain_operand):
            raise


def _variable_or_field(named: Variable, owner: Expr | None, at: Range, scope: Scope) -> Expr:
    if named.storage is not Storage.FIELD:
        return variable(named, at, scope)
    assert isinstance(named.parent, Class)
    if owner is None and not is_within(named.parent, scope):
        if not scope.context.is_unevaluated:
            raise Undecided(f"`{named.name}` is named without an object")
        return bound.VariableRef(at, referent(variables.type_of(named)), LVALUE, (), named)
    if owner and not _has_base(owner.type, named.parent):
        raise Undecided(f"the object of `{named.name}` is not known")
    return part_of(conversions.as_base(owner or this_object(at, scope), named.parent), named, at)


def is_within(cls: Class, scope: Scope) -> bool:
    """Whether `*this` is a `cls`."""
    return scope.context.this is not None and _has_base(scope.context.this, cls)


def _has_base(of: Type, base: Class) -> bool:
    return isinstance(cls := bare(of), Class) and classes.path_to(cls, base) is not None


def this_object(at: Range, scope: Scope) -> Expr:
    this = scope.context.this
    if this is None:
        raise Undecided("the class of `this` is not known")
    return bound.Dereference(at, this, LVALUE, [bound.This(at, Pointer(this), PRVALUE, (), is_implicit=True)])


def variable(named: Variable, at: Range, scope: Scope) -> Expr:
    of = referent(variables.type_of(named))
    function = scope.context.function
    is_captured = False
    while (
        named.is_automatic
        and function
        and function is not named.function
        and isinstance(function.parent, Closure)
    ):
        closure = function.parent
        capture = next((capture for capture in closure.syntax.captures if capture.name == named.name), None)
        is_copy = not capture.by_reference if capture else closure.syntax.default_capture == "="
        if not scope.context.is_unevaluated:
            closure.used.add(named)
        if is_copy and function.syntax.type.const and not is_captured:
            of = qualified(of)
        is_captured |= bool(capture or closure.syntax.default_capture)
        if named in closure.initialized_captures:
            break
        function = closure.scope.context.function
    return bound.VariableRef(at, of, LVALUE, (), named, is_captured)


def part_of(whole: Expr, part: Variable | Class, at: Range) -> Expr:
    whole = conversions.materialized(whole)
    of = special.part_type(part)
    if isinstance(of, Reference):
        return bound.Member(at, of.inner, LVALUE, [whole], part)
    const, volatile = qualifiers(whole.type)
    is_mutable = isinstance(part, Variable) and part.says("mutable")
    return bound.Member(at, qualified(of, const and not is_mutable, volatile), whole.category, [whole], part)


def _binding(binding: Binding, whole: Expr, at: Range, scope: Scope) -> Expr:
    of, index = bare(whole.type), binding.part
    if isinstance(of, Array) and isinstance(index, int):
        return operators.subscript(whole, [bound.Literal(at, LONG, PRVALUE, (), index)], at, scope)
    if not isinstance(of, Class):
        raise Undecided(f"the type of `{binding.name}` is not known")
    if isinstance(index, str):
        inner = classes.own_members(of, index)
        return named(inner, tree.Name(at, [tree.Part(at, index)]), whole, at, scope)
    if of.is_model and of.name != "pair":
        return calls.std_call("get", [whole], at, scope, [Constant(LONG, index, index)])
    if not of.is_model and not all(b.is_model for b in scope.unit.source.holders("tuple_size")):
        raise Undecided(f"`{of.name}` may be tuple-like")
    fields = classes.fields(of)
    if index >= len(fields):
        raise Undecided(f"the members of `{of.name}` are not known")
    return part_of(whole, fields[index], at)


def bind_member(syntax: tree.Member, scope: Scope) -> Expr:
    owner = expressions.bind(syntax.object, scope)
    try:
        return member(operators.arrow(owner, scope) if syntax.arrow else owner, syntax.name, syntax.at, scope)
    except Undecided as failure:
        if scope.context.is_strict or isinstance(failure, Dependent):
            raise
        return bound.Opaque(syntax.at, UNKNOWN, LVALUE, [owner], failure.reason, syntax.name.last.text)


def member(owner: Expr, name: tree.Name, at: Range, scope: Scope) -> Expr:
    if owner.is_unknown:
        raise Undecided(getattr(owner, "reason", f"the type of `{owner.at.text[:40]}` is not known"))
    last = name.last
    holder = bare(owner.type)
    found: Sequence[Meaning]
    if last.text == tree.CONVERSION:
        found = _conversions_to(last, holder, scope)
    elif name.is_qualified:
        first = name.parts[0]
        inherited = classes.search(holder, first.text)[0] if isinstance(holder, Class) else ()
        found = lookup.find(name, scope.declaring({first.text: inherited}))
    else:
        found = lookup.member(holder, last.text, None, scope)
        scope.mention(last, found)
    result = named(found, name, conversions.materialized(owner), at, scope)
    if isinstance(result, (bound.VariableRef, bound.Literal)) and _is_evaluated_in_vain(owner, scope):
        return bound.Operator(at, result.type, result.category, [owner, result], ",")
    return result


def _conversions_to(part: tree.Part, holder: Type, scope: Scope) -> list[Function]:
    """`object.operator T`"""
    wanted = typenames.resolve(part.type, scope) if part.type else UNKNOWN
    every = classes.conversion_functions(holder) if isinstance(holder, Class) and not wanted.is_vague else []
    found = [one for one in every if isinstance(one, Function) and functions.result_type(one) == wanted]
    if not found:
        raise Undecided("it is not known which conversion function is named")
    return [one for one in found if one.owner is found[0].owner]


def _is_evaluated_in_vain(owner: Expr, scope: Scope) -> bool:
    """Whether the object of a static member or an enumerator is evaluated, and that can matter."""
    dialect = scope.unit.dialect
    if scope.context.is_unevaluated or dialect.skips_static_object or dialect.family == "msvc":
        return False
    return not isinstance(owner, bound.VariableRef) or isinstance(
        variables.type_of(owner.variable), Reference
    )


def address_of_member(name: tree.Name, at: Range, scope: Scope) -> Expr | None:
    """`&Class::field`."""
    named = lookup.find(name, scope)[0]
    if isinstance(named, Variable) and named.storage is Storage.FIELD and isinstance(named.parent, Class):
        if isinstance(variables.type_of(named), Reference):
            raise Invalid("a pointer to a member that is a reference")
        return bound.Literal(at, MemberPointer(variables.type_of(named), named.parent), PRVALUE, (), named)
    return None


def single_function(source: bound.Overloads) -> Expr:
    """The one function that a name stands for where nothing helps to choose."""
    callees = source.functions
    if len(callees) != 1:
        raise Undecided(f"it is not known which `{callees[0].name}` is meant")
    callee = callees[0]
    if isinstance(callee, Template):
        callee = overloads.completed(callee, overloads.seeded(callee, source.template_arguments or ()))
    return _function_value(source, callee)


def _function_value(source: bound.Overloads, function: Function) -> Expr:
    signature = functions.signature(function)
    named = bound.FunctionRef(source.at, signature, LVALUE, source.operands, function)
    if function.has_this and function.owner:
        return bound.AddressOf(source.at, MemberPointer(signature, function.owner), PRVALUE, [named])
    is_address = source.category == PRVALUE
    return bound.AddressOf(source.at, Pointer(signature), PRVALUE, [named]) if is_address else named


def function_for(source: bound.Overloads, target: Type) -> Expr:
    """[over.over]"""
    wanted = bare(referent(target))
    wanted = wanted.inner if isinstance(wanted, (Pointer, MemberPointer)) else wanted
    if not isinstance(wanted, Signature) or (
        len(source.functions) == 1 and isinstance(source.functions[0], Function)
    ):
        return single_function(source)
    fitting = []
    for callee in overloads.taking_values(source.functions, source.template_arguments or ()):
        if isinstance(callee, Template):
            deducer = overloads.seeded(callee, source.template_arguments or ())
            if not deducer.match_all(overloads.patterns(callee), wanted.parameters):
                continue
            callee = overloads.completed(callee, deducer)
        same = sameness(
            Signature(BOOL, functions.parameter_types(callee)), Signature(BOOL, wanted.parameters)
        )
        if same is None:
            raise Undecided(f"it is not known which `{callee.name}` is meant")
        if same and callee.syntax.type.const == wanted.const:
            fitting.append(callee)
    chosen = [function for function in fitting if not function.template] or fitting
    if len(chosen) != 1:
        raise (Undecided if chosen else Invalid)(
            f"it is not known which `{source.functions[0].name}` is meant"
        )
    return _function_value(source, chosen[0])


def moved(value: Expr) -> Expr:
    return bound.Convert(value.at, value.type, XVALUE, [value])
