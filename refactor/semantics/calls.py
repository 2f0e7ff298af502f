"""Function calls."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import (
    bound,
    casts,
    classes,
    conversions,
    expressions,
    functions,
    initialization,
    lookup,
    names,
    namespaces,
    operators,
    overloads,
    packs,
    ranking,
    special,
    stubs,
    templates,
    typenames,
)
from refactor.semantics.bound import PRVALUE, Expr
from refactor.semantics.entities import Callee, Class, Namespace, functions_among
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    UNKNOWN,
    VOID,
    Argument,
    Array,
    MemberPointer,
    Pointer,
    Reference,
    Signature,
    Type,
    bare,
)
from refactor.syntax import parser, tree
from refactor.syntax.buffer import Range

INTRINSIC = "__model_"


def bind_call(syntax: tree.Call, scope: Scope) -> Expr:
    callee, at = syntax.callee, syntax.at
    if isinstance(callee, tree.TypeExpr) and not isinstance(callee, tree.Unparsed):
        return casts.functional(callee, syntax, scope)
    if isinstance(callee, (tree.Name, tree.Paren)) and typenames.is_type(callee, scope):
        return casts.functional(
            parser.as_type(callee.inner if isinstance(callee, tree.Paren) else callee), syntax, scope
        )
    assert isinstance(callee, tree.Expr)
    if isinstance(callee, tree.Member) and callee.name.last.text == tree.DESTRUCTOR:
        return _destructor_call(callee, at, scope)
    if isinstance(callee, tree.Name) and not callee.is_qualified and not _is_declared(callee, scope):
        return _undeclared_call(callee, syntax, scope)
    function = expressions.bind(callee, scope)
    arguments = expressions.bind_all(syntax.arguments.items, scope)
    try:
        if isinstance(function, bound.Overloads):
            return named_call(function, arguments, at, scope, uses_arguments=isinstance(callee, tree.Name))
        return call_value(function, arguments, at, scope)
    except Undecided as failure:
        if scope.context.is_strict or isinstance(failure, Dependent):
            raise
        named = callee.name if isinstance(callee, tree.Member) else callee
        name = named.last.text if isinstance(named, tree.Name) else ""
        first = function.operands if isinstance(function, (bound.Overloads, bound.Opaque)) else [function]
        is_ordinary = isinstance(function, bound.Overloads) and _is_ordinary(function, scope)
        return bound.Opaque(
            at, UNKNOWN, PRVALUE, [*first, *arguments], failure.reason, name, is_ordinary=is_ordinary
        )


def _owner(callee: Callee) -> Class | None:
    """The class of which a function or a template is a member."""
    home = callee.parent
    return home if isinstance(home, Class) and "friend" not in callee.syntax.specifiers else None


def _is_ordinary(named: bound.Overloads, scope: Scope) -> bool:
    """Whether the name is immediate only for other functions than those that it means here."""
    interest, first = scope.unit.interest, named.functions[0]
    if first.name not in interest.immediate or not (named.is_qualified or _owner(first)):
        return False
    declarations = (item.syntax for callee in named.functions for item in callee.declarations)
    return not any(
        not isinstance(syntax, tree.FunctionDecl)
        or syntax.doubt
        or "consteval" in syntax.specifiers
        or interest.has_checked_type(syntax.type.parameters_at)
        for syntax in declarations
    )


def _destructor_call(callee: tree.Member, at: Range, scope: Scope) -> Expr:
    owner = expressions.bind(callee.object, scope)
    owner = conversions.materialized(operators.arrow(owner, scope) if callee.arrow else owner)
    if owner.is_unknown:
        raise Undecided("the type of what is destroyed is not known")
    cls = bare(owner.type)
    named = packs.local_meaning(callee.name.last.at.text.lstrip("~ "), scope)
    if isinstance(cls, Array) or isinstance(named, Reference):
        raise Invalid("an array or a reference has no destructor")
    destructor = special.destructor(cls) if isinstance(cls, Class) else None
    if destructor and destructor.syntax.form == "delete":
        raise Invalid(f"{destructor.title} is deleted")
    address = bound.AddressOf(at, Pointer(owner.type), PRVALUE, [owner])
    return bound.Intrinsic(at, VOID, PRVALUE, [address], "destroy", (), scope)


def _is_declared(name: tree.Name, scope: Scope) -> bool:
    try:
        return bool(lookup.unqualified(name.last.text, name.at, scope))
    except Undecided:
        return True


def _undeclared_call(name: tree.Name, syntax: tree.Call, scope: Scope) -> Expr:
    """A call that only its arguments can resolve, or the use of a macro from a missing header."""
    text = name.last.text
    reason = f"`{text}` is not declared in any header that was found"
    may_be_macro = text.isupper() or text.startswith("__")
    doubt = f"`{text}` may be a macro from a missing header" if may_be_macro else None
    arguments = expressions.bind_all(syntax.arguments.items, scope.doubting(doubt))
    written = None if name.last.arguments is None else templates.written_arguments(name.last.arguments, scope)
    try:
        if found := by_arguments(text, arguments, name.at, scope):
            scope.mention(name.last, found)
            named = bound.Overloads(name.at, UNKNOWN, bound.LVALUE, (), found, written, False, scope)
            return named_call(named, arguments, syntax.at, scope, uses_arguments=True)
    except Undecided as failure:
        if scope.context.is_strict:
            raise
        reason = failure.reason
    if scope.context.is_strict:
        is_sure = not (may_be_macro and text.isidentifier()) and _is_beyond_libraries(arguments, scope)
        raise (Invalid if is_sure else Undecided)(reason)
    return bound.Opaque(syntax.at, UNKNOWN, PRVALUE, arguments, reason, text, doubt)


def _is_beyond_libraries(arguments: Sequence[Expr], scope: Scope) -> bool:
    """Whether no function that the stubs leave out could take them: one is a class of the user."""
    types = [bare(argument.type) for argument in arguments]
    if scope.unit.source.missing or any(of.is_vague for of in types) or lookup.sees_into_library(scope):
        return False
    involved = [part for of in types for part in of.walk() if isinstance(part, Class)]
    if not all(map(classes.has_known_ancestry, involved)):
        return False
    if any(one.is_model for cls in involved for one in (cls, *classes.ancestors(cls))):
        return False
    return any(isinstance(of, Class) and not classes.conversion_functions(of) for of in types)


def by_arguments(name: str, arguments: Sequence[Expr], at: Range, scope: Scope) -> list[Callee]:
    function = scope.context.function
    is_late = scope.context.is_strict or (function is not None and function.is_instantiated)
    return lookup.by_arguments(
        name, [argument.type for argument in arguments], None if is_late else at, scope
    )


def named_call(
    named: bound.Overloads,
    arguments: Sequence[Expr],
    at: Range,
    scope: Scope,
    *,
    uses_arguments: bool = False,
) -> Expr:
    callees, name = named.functions, named.functions[0].name
    owner = named.operands[0] if named.operands else None
    home = _owner(callees[0])
    uses_arguments &= not named.is_qualified and not home
    if uses_arguments:
        callees = list(dict.fromkeys([*callees, *by_arguments(name, arguments, at, scope)]))
    elif owner is None and home and names.is_within(home, scope):
        owner = names.this_object(named.at, scope)
    outcomes = overloads.gather(callees, arguments, scope, owner=owner, written=named.template_arguments)
    if not outcomes and (
        not all(_is_whole_set(callee, arguments) for callee in callees if callee.is_model)
        or (uses_arguments and scope.unit.source.missing)
    ):
        raise Undecided(f"no known overload of `{name}` takes these arguments")
    try:
        match = ranking.best(outcomes, name, scope)
    except Undecided as failure:
        if uses_arguments and _has_unknown(arguments):
            raise Undecided(failure.reason) from None
        if scope.context.is_strict or isinstance(failure, Invalid):
            raise
        return _any_of(outcomes, [*named.operands, *arguments], at, failure, _is_ordinary(named, scope))
    function = match.function
    parameters = function.syntax.type.parameters
    fixed = len(parameters) - 1 if parameters and parameters[-1].is_pack else len(arguments)
    if uses_arguments and _has_unknown(arguments[:fixed]) and not _are_all(callees, scope):
        raise Undecided(f"an argument's type is not known, and may bring another `{name}` with it")
    if function.has_this and not match.has_object:
        raise Undecided(f"`{name}` is called without an object")
    if match.has_object and not function.has_this and not named.operands:
        match = overloads.Match(function, match.conversions[1:], has_object=False)
    return built(match, at, scope, may_be_virtual=not named.is_qualified)


def _is_whole_set(stub: Callee, arguments: Sequence[Expr]) -> bool:
    """Whether the stubs have every overload that could take these arguments."""
    if not namespaces.lists_all(stub):
        return False
    types = [bare(argument.type) for argument in arguments]
    return not any(of.is_vague or stubs.is_sketch(of) for of in types)


def _are_all(callees: Sequence[Callee], scope: Scope) -> bool:
    """Whether the unit declares no other function of that name, so that no argument can bring one."""
    source, name = scope.unit.source, callees[0].name
    if source.missing or any(buffer.is_model for buffer in source.holders(name)):
        return False
    known = {item.syntax for callee in callees for item in callee.declarations}
    blocks = [parser.parse(buffer) for buffer in source.holders(name)]
    while blocks:
        for item in blocks.pop().items:
            for node in item.nodes if item.names and name in item.at.text else ():
                if isinstance(node, (tree.NamespaceDecl, tree.ClassDecl)) and node.body:
                    blocks.append(node.body)
                elif name in item.names and node not in known:
                    return False
    return True


def _has_unknown(arguments: Sequence[Expr]) -> bool:
    return any(a.is_unknown and not isinstance(a, (bound.BracedList, bound.Overloads)) for a in arguments)


def _any_of(
    outcomes: Sequence[overloads.Outcome],
    operands: Sequence[Expr],
    at: Range,
    failure: Undecided,
    is_ordinary: bool,
) -> Expr:
    """What all candidates agree on holds whichever is called."""
    candidates = [outcome.function for outcome in outcomes if isinstance(outcome, overloads.Match)]
    if len(candidates) < len(outcomes) or any(map(functions.has_deduced_result, candidates)):
        raise failure
    results = {functions.result_type(function) for function in candidates}
    result = results.pop() if len(results) == 1 else UNKNOWN
    name = candidates[0].name
    # The operators of unrelated classes share their names, so the name alone must not raise a doubt.
    is_unrelated = not name.isidentifier() and not any(function.says("consteval") for function in candidates)
    unknown = bound.Opaque(
        at,
        *bound.typed(result),
        operands,
        failure.reason,
        "" if is_unrelated else name,
        is_ordinary=is_ordinary,
    )
    if any(functions.is_constexpr(function) or function.doubt for function in candidates):
        return unknown
    return bound.Forbidden(at, *bound.typed(result), [unknown], f"`{name}` is not a constexpr function")


def built(
    match: overloads.Match, at: Range, scope: Scope, *, of: Type | None = None, may_be_virtual: bool = True
) -> Expr:
    """The call of a chosen function. `of` is the class that a constructor initializes."""
    function = match.function
    operands = [_converted(conversion, at, scope) for conversion in match.conversions]
    given = len(operands) - match.has_object
    parameters = functions.parameters(function)
    operands += [
        functions.default_argument(function, index, at)
        for index in range(given, len(parameters))
        if not parameters[index][0].is_pack
    ]
    result, category = bound.typed(of or functions.result_type(function))
    if function.is_model and function.name.startswith(INTRINSIC):
        return bound.Intrinsic(
            at, result, category, operands, function.name.removeprefix(INTRINSIC), function.arguments, scope
        )
    if match.has_object and not function.has_this and scope.unit.dialect.skips_static_object:
        call = bound.Call(at, result, category, operands[1:], function)
        return bound.Operator(at, result, category, [operands[0], call], ",")
    try:
        is_virtual = may_be_virtual and match.has_object and functions.is_virtual(function)
    except Undecided:
        is_virtual = True
    return bound.Call(at, result, category, operands, function, match.has_object, is_virtual)


def _converted(conversion: conversions.Conversion, at: Range, scope: Scope) -> Expr:
    return initialization.attempt(at, (), conversion.target, scope, conversion.build)


def call_value(callee: Expr, arguments: Sequence[Expr], at: Range, scope: Scope) -> Expr:
    """Call an object or a pointer."""
    if callee.is_unknown:
        raise Undecided(getattr(callee, "reason", f"the type of `{callee.at.text[:40]}` is not known"))
    of = bare(callee.type)
    if isinstance(of, Class):
        if not classes.search(of, "operator()")[0] and classes.conversion_functions(of):
            raise Undecided("a call through a conversion to a pointer is not modelled")
        return member_call(callee, "operator()", arguments, at, scope)
    if isinstance(callee, bound.MemberAt) and isinstance(of, Signature):
        operands = [callee.operands[1], callee.operands[0]]
    else:
        operands = [expressions.prvalue(callee)]
    pointer = operands[0].type
    signature = pointer.inner if isinstance(pointer, (Pointer, MemberPointer)) else None
    if not isinstance(signature, Signature):
        raise (Undecided if pointer.is_vague else Invalid)(f"`{callee.at.text[:40]}` cannot be called")
    if len(arguments) != len(signature.parameters):
        is_sure = not signature.is_variadic and not signature.is_vague and not _has_unknown(arguments)
        raise (Invalid if is_sure else Undecided)("the number of arguments does not fit the pointer's type")
    converted = [
        initialization.leniently(*pair, scope) for pair in zip(arguments, signature.parameters, strict=True)
    ]
    return bound.IndirectCall(at, *bound.typed(signature.result), [*operands, *converted], len(operands) == 2)


def member_call(owner: Expr, name: str, arguments: Sequence[Expr], at: Range, scope: Scope) -> Expr:
    callee = names.member(owner, tree.Name(at, [tree.Part(at, name)]), at, scope)
    if isinstance(callee, bound.Overloads):
        return named_call(callee, arguments, at, scope)
    return call_value(callee, arguments, at, scope)


def free_call(
    name: str,
    found: Sequence[Callee],
    arguments: Sequence[Expr],
    at: Range,
    scope: Scope,
    written: list[Argument] | None = None,
) -> Expr:
    """A call that the language makes up, with argument-dependent lookup."""
    callees = [*found] or by_arguments(name, arguments, at, scope)
    if not callees:
        raise Undecided(f"no `{name}` is known for these arguments")
    named = bound.Overloads(at, UNKNOWN, bound.LVALUE, (), callees, written, bool(found), scope)
    return named_call(named, arguments, at, scope)


def std_call(
    name: str, arguments: Sequence[Expr], at: Range, scope: Scope, written: list[Argument] | None = None
) -> Expr:
    std = lookup.in_namespace(scope.unit.root, "std")
    found = (
        functions_among(lookup.in_namespace(std[0], name)) if std and isinstance(std[0], Namespace) else []
    )
    return free_call(name, found, arguments, at, scope, written)
