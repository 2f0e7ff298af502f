"""Whether a function may be constexpr or consteval: [dcl.constexpr], which a recheck does not see."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from refactor.patch.context import place_name
from refactor.semantics import bound, classes, functions, special, variables
from refactor.semantics.entities import Class, Closure, Function, Storage, Variable
from refactor.semantics.evaluation import outside
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import Reference, Type, bare
from refactor.syntax import tree
from refactor.targets import Dialect

from . import bodies

_COROUTINE = frozenset(["co_await", "co_yield", "co_return"])
_RELAXED_SINCE = {"gcc": 12, "clang": 15, "apple-clang": 15, "msvc": 1944}
"""P2242: statements that only make an evaluation fail if it reaches them."""
_STATIC_SINCE = {"gcc": 13, "clang": 16, "apple-clang": 16, "msvc": 1944}
"""P2647: static constexpr variables in constexpr functions."""


def _has(since: dict[str, int], dialects: Sequence[Dialect]) -> bool:
    return all(one.std >= 23 and one.version >= since.get(one.family, 0) for one in dialects)


def allows_static_constants(dialects: Sequence[Dialect]) -> bool:
    return _has(_STATIC_SINCE, dialects)


def root_cause(failure: NotConstant) -> NotConstant:
    """Past the const integers that would be constants if their initializers were."""
    seen = set()
    while isinstance(failure.entity, Variable) and failure.cause is Cause.READ and failure.entity not in seen:
        seen.add(failure.entity)
        failure = outside.failure_of(failure.entity) or failure
    return failure


def non_literal_class(of: Type) -> Class | None:
    """The class that keeps a type from being a literal type."""
    cls = None if isinstance(of, Reference) else special.element_class(of)
    if cls is None or isinstance(cls, Closure):
        return None
    try:
        destructor = special.destructor(cls)
        if destructor and not functions.is_constexpr(destructor):
            return cls
        made = [one.syntax for one in classes.constructors(cls) if not _copies(one)]
        is_made_early = any(
            not {"constexpr", "consteval"}.isdisjoint(one.specifiers) or getattr(one, "form", "") == "default"
            for one in made
        )
        if not is_made_early and not classes.is_aggregate(cls):
            return cls
        parts = () if cls.is_model else classes.subobjects(cls)
        return next(filter(None, (non_literal_class(special.part_type(part)) for part in parts)), None)
    except Undecided:
        return None


def _copies(constructor: object) -> bool:
    if not isinstance(constructor, Function):
        return False
    types = functions.parameter_types(constructor)
    return len(types) == 1 and isinstance(types[0], Reference) and bare(types[0].inner) is constructor.owner


def locals_of(function: Function) -> list[Variable]:
    entities = bodies.whole(function).region.entities
    return [entity for entity, _ in entities if isinstance(entity, Variable)]


def needed_types(function: Function, dialects: Sequence[Dialect]) -> list[Type]:
    """Those that must be literal types. A template is let off."""
    if function.is_instantiated:
        return []
    types = [*functions.parameter_types(function)]
    types += [] if function.is_constructor or function.is_destructor else [functions.result_type(function)]
    types += [] if _has(_RELAXED_SINCE, dialects) else map(variables.type_of, locals_of(function))
    return types


def forbidden_construct(function: Function, dialects: Sequence[Dialect]) -> str | None:
    """What makes the function ill-formed as a constexpr function, whether or not an evaluation reaches it."""
    syntax = function.definition.syntax if function.definition else function.syntax
    words = syntax.at.words()
    if not words.isdisjoint(_COROUTINE):
        return "it is a coroutine"
    if function.name == "main" and function.parent and not function.parent.name:
        return "it is `main`"
    is_special = function.is_constructor or function.is_destructor
    if is_special and function.owner and _has_virtual_base(function.owner):
        return "its class has a virtual base"
    needs_cxx20 = (
        function.is_destructor or functions.is_virtual(function) or not words.isdisjoint(("try", "asm"))
    )
    if needs_cxx20 and any(one.std < 20 for one in dialects):
        return "C++17 does not allow such a function to be constexpr"
    for node in _own_nodes(syntax.body) if syntax.body else ():
        if reason := _forbidden_statement(node, dialects):
            return f"{reason} ({place_name(node.at.site())})"
    return None


def _has_virtual_base(cls: Class) -> bool:
    lineage = [cls, *classes.known_ancestors(cls)]
    return any(base.is_virtual for one in lineage for base in classes.definition(one).syntax.bases)


def _own_nodes(node: tree.Node) -> Iterator[tree.Node]:
    for child in node.children():
        yield child
        if not isinstance(child, (tree.Lambda, tree.ClassDecl)):
            yield from _own_nodes(child)


def _forbidden_statement(node: tree.Node, dialects: Sequence[Dialect]) -> str | None:
    is_relaxed = _has(_RELAXED_SINCE, dialects)
    if isinstance(node, tree.Jump) and node.keyword == "goto" and not is_relaxed:
        return "it has a `goto`"
    if not isinstance(node, tree.VariableDecl):
        return None
    if not {"static", "thread_local"}.isdisjoint(node.specifiers):
        is_allowed = allows_static_constants(dialects) if "constexpr" in node.specifiers else is_relaxed
        return None if is_allowed else f"it has the static variable `{node.text}`"
    is_plain = isinstance(node.type, (tree.BuiltinType, tree.PointerType, tree.ArrayType))
    if is_plain and not node.initializer and any(one.std < 20 for one in dialects):
        is_element = not node.at.text.rstrip().endswith(";")
        return None if is_element else f"`{node.text}` is not initialized, which C++17 does not allow"
    return None


def run_time_need(function: Function) -> tuple[str, Function | Variable | None] | None:
    """What every call of the function does that no constant evaluation can, and the entity to blame."""
    body = bodies.whole(function)
    expressions = [value for _, value in body.initializers]
    if body.statement:
        _collect_unconditional(body.statement, expressions)
    for inner in (inner for expression in expressions for inner in _unconditional(expression)):
        place = place_name(inner.at.site())
        if (
            isinstance(inner, bound.Call)
            and not inner.is_virtual
            and not functions.is_constexpr(inner.function)
        ):
            return f"it calls {inner.function.title}, which is not constexpr ({place})", inner.function
        if isinstance(inner, bound.Forbidden):
            return f"{inner.reason} ({place})", None
        variable = _accessed(inner)
        if variable and variable.storage is Storage.STATIC and not variables.may_be_constant(variable):
            return f"it uses `{variable.name}`, which is not a constant ({place})", variable
    return None


def _accessed(expression: bound.Expr) -> Variable | None:
    if not isinstance(expression, (bound.Load, bound.Assign)):
        return None
    inner = expression.operands[0]
    while isinstance(inner, bound.Member):
        inner = inner.operands[0]
    is_scalar = not isinstance(bare(expression.type), Class)
    return inner.variable if isinstance(inner, bound.VariableRef) and is_scalar else None


def _collect_unconditional(statement: bound.Statement, into: list[bound.Expr]) -> bool:
    """Gives whether control surely goes on after the statement."""
    match statement:
        case bound.Block():
            return all(_collect_unconditional(inner, into) for inner in statement.statements)
        case bound.Evaluate():
            into.append(statement.expression)
            return True
        case bound.Declare():
            into += filter(None, [variables.initializer(statement.variable)])
            return True
        case bound.Return() | bound.Switch():
            into += filter(None, [statement.value])
        case bound.If() | bound.Loop():
            into += filter(None, [statement.condition])
    return (
        isinstance(statement, (bound.If, bound.Loop, bound.Switch)) and "return" not in statement.at.words()
    )


def _unconditional(expression: bound.Expr) -> Iterator[bound.Expr]:
    is_branching = isinstance(expression, bound.Operator) and expression.symbol in ("&&", "||", "?:")
    is_branching |= isinstance(expression, bound.Opaque) and expression.is_conditional
    for operand in expression.operands[: 1 if is_branching else None]:
        yield from _unconditional(operand)
    yield expression
