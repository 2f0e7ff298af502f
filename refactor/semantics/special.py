"""Special member functions: those that the compiler declares, and the bodies of all that are defaulted."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from refactor.semantics import (
    bound,
    classes,
    conversions,
    functions,
    initialization,
    names,
    operators,
    variables,
)
from refactor.semantics.entities import Class, Closure, Declared, Function, Meaning, Variable
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Scope
from refactor.semantics.types import BOOL, INT, Array, Reference, Type, bare, qualified, referent
from refactor.syntax import tree
from refactor.syntax.buffer import Range

DEFAULT, COPY, MOVE = "default", "copy", "move"
_CATEGORIES = ["partial_ordering", "weak_ordering", "strong_ordering"]


def kind_of(function: Function) -> str:
    """DEFAULT, COPY or MOVE for a constructor or assignment of that kind."""
    if function.template or not (function.is_constructor or function.name == "operator="):
        return ""
    parameters = functions.parameters(function)
    if not parameters:
        return DEFAULT
    first = parameters[0][1]
    if bare(referent(first)) is not function.owner or not all(p.default for p, _ in parameters[1:]):
        return ""
    return MOVE if isinstance(first, Reference) and first.rvalue else COPY


def _user_functions(cls: Class, name: str) -> list[tree.FunctionDecl]:
    items = classes.definition(cls).body.by_name.get(name, ())
    return [node for item in items for node in item.nodes if isinstance(node, tree.FunctionDecl)]


def _declared_kinds(cls: Class, name: str) -> list[Function]:
    scope = classes.definition(cls).scope
    plain = (node for node in _user_functions(cls, name) if not node.heads and len(node.type.parameters) >= 1)
    candidates = (
        Function([Declared(node, scope)], cls)
        for node in plain
        if not any(isinstance(n, tree.AutoType) for n in node.type.parameters[0].walk())
    )
    return [function for function in candidates if kind_of(function)]


@once
def _copying_members(cls: Class) -> list[Function]:
    return _declared_kinds(cls, cls.name) + _declared_kinds(cls, "operator=")


def implicit_members(cls: Class, name: str, declared: Sequence[Meaning]) -> list[Meaning]:
    if name == "operator()" and isinstance(cls, Closure):
        return [cls.call_operator]
    if name == "operator==" and not declared:
        implying = [node for node in _user_functions(cls, "operator<=>") if node.form == "default"]
        equality = _implicit(cls, name, Reference(qualified(cls)), BOOL) if implying else None
        if equality and (consteval := implying[0].specifiers.get("consteval")):
            equality.syntax.specifiers["consteval"] = consteval
        return [equality] if equality else []
    if name not in (cls.name, "operator="):
        return []
    is_constructor = name == cls.name
    result = None if is_constructor else Reference(cls)
    existing = _copying_members(cls)
    found: list[Meaning] = []
    if is_constructor and not declared:
        found.append(_implicit(cls, name, None, None))
    if not any(
        kind_of(function) == MOVE or function.is_constructor == is_constructor for function in existing
    ):
        found.append(_implicit(cls, name, Reference(qualified(cls)), result))
    if not existing and not _user_functions(cls, tree.DESTRUCTOR):
        found.append(_implicit(cls, name, Reference(cls, rvalue=True), result))
    return found


def _implicit(cls: Class, name: str, parameter: Type | None, result: Type | None) -> Function:
    defined = classes.definition(cls)
    at = (defined.syntax.name or defined.syntax).at
    written = [tree.Parameter(at, "", tree.Unparsed(at))] if parameter else []
    signature = tree.FunctionType(at, None, written, at, const=result is BOOL)
    syntax = tree.FunctionDecl(at, tree.Name(at, [tree.Part(at, name)]), signature, at, form="default")
    function = Function([Declared(syntax, defined.scope)], cls)
    function.is_implicit = True
    function.memo[functions.parameters] = [(written[0], parameter)] if parameter else []
    if result:
        function.memo[functions.DEDUCED_RESULT] = result
    return function


def part_type(part: Variable | Class) -> Type:
    return variables.type_of(part) if isinstance(part, Variable) else part


def element_class(of: Type) -> Class | None:
    while isinstance(of, Array):
        of = of.inner
    plain = bare(of)
    return plain if isinstance(plain, Class) else None


def _part_classes(cls: Class) -> Iterator[Class]:
    for part in classes.subobjects(cls):
        if bare(part_type(part)).is_vague and not element_class(part_type(part)):
            raise Undecided(f"the type of a member of `{cls.name}` is not known")
        if inner := element_class(part_type(part)):
            yield inner


@once
def is_copied_trivially(cls: Class) -> bool:
    """Whether copying and moving only copy the members, and no constructor of those is consteval."""
    if isinstance(cls, Closure):
        return True
    if any(not function.is_defaulted or function.says("consteval") for function in _copying_members(cls)):
        return False
    return all(map(is_copied_trivially, _part_classes(cls)))


def destructor(cls: Class) -> Function | None:
    """The destructor, if the class provides one."""
    found = [f for f in classes.callees(cls, tree.DESTRUCTOR) if isinstance(f, Function)]
    if len(found) > 1:
        raise Undecided(f"it is not known which destructor of `{cls.name}` is selected")
    return found[0] if found and not found[0].is_defaulted else None


@once
def is_destroyed_trivially(cls: Class) -> bool:
    if isinstance(cls, Closure):
        return False
    return destructor(cls) is None and (
        classes.is_union(cls) or all(map(is_destroyed_trivially, _part_classes(cls)))
    )


@once
def is_empty(cls: Class) -> bool:
    if isinstance(cls, Closure):
        return not cls.has_captures
    return not classes.is_polymorphic(cls) and all(
        isinstance(p, Class) and is_empty(p) for p in classes.subobjects(cls)
    )


def _source(
    function: Function, parameter: Variable, part: Variable | Class, at: Range, scope: Scope
) -> bound.Expr:
    member = names.part_of(names.variable(parameter, at, scope), part, at)
    if kind_of(function) == MOVE and not isinstance(part_type(part), Reference):
        return bound.Convert(at, member.type, bound.XVALUE, [member])
    return member


def copied_part(function: Function, parameter: Variable, part: Variable | Class, scope: Scope) -> bound.Expr:
    """How a defaulted copy or move constructor initializes one subobject."""
    at = function.syntax.head_at
    source, of = _source(function, parameter, part, at, scope), part_type(part)
    if isinstance(of, Array):
        if (inner := element_class(of)) and not is_copied_trivially(inner):
            raise Undecided("the copy of an array of class objects is not modelled")
        return bound.Load(at, of, bound.PRVALUE, [source])
    return initialization.direct(
        of, bound.BracedList(at, of, bound.PRVALUE, [source]), at, scope, is_braced=False
    )


def defaulted_statement(function: Function, parameters: list[Variable], scope: Scope) -> bound.Statement:
    """The body of a defaulted function, apart from a constructor's initializers."""
    at = function.syntax.head_at
    cls = function.owner or (
        element_class(referent(variables.type_of(parameters[0]))) if parameters else None
    )
    if function.is_constructor or function.is_destructor:
        return bound.Block(at, [])
    if (
        cls is None
        or function.name not in ("operator=", "operator==", "operator<=>")
        or classes.is_union(cls)
    ):
        raise Undecided(f"a defaulted `{function.name}` is not modelled")
    ours = names.this_object(at, scope) if function.has_this else names.variable(parameters[0], at, scope)
    pairs = [
        (names.part_of(ours, p, at), _source(function, parameters[-1], p, at, scope))
        for p in classes.subobjects(cls)
    ]
    if any(isinstance(left.type, Array) for left, _ in pairs):
        raise Undecided(f"a defaulted `{function.name}` on an array is not modelled")
    if function.name == "operator=":
        steps: list[bound.Statement] = [
            bound.Evaluate(at, scope.record(operators.binary("=", *pair, at, scope)).expression)
            for pair in pairs
        ]
        return bound.Block(at, [*steps, bound.Return(at, ours)])
    if function.name == "operator<=>":
        return _three_way(function, [operators.binary("<=>", *pair, at, scope) for pair in pairs], scope)
    result: bound.Expr = bound.Literal(at, BOOL, bound.PRVALUE, (), 1)
    for left, right in pairs:
        equal = conversions.condition(operators.binary("==", left, right, at, scope), scope)
        result = bound.Operator(at, BOOL, bound.PRVALUE, [result, equal], "&&")
    return bound.Return(at, scope.record(result).expression)


def _three_way(function: Function, comparisons: list[bound.Expr], scope: Scope) -> bound.Statement:
    """The first of the comparisons that is not equal, as the weakest of their categories."""
    at = function.syntax.head_at
    zero = bound.Literal(at, INT, bound.PRVALUE, (), 0)
    *_, equal = comparisons = [*comparisons, operators.binary("<=>", zero, zero, at, scope)]
    if functions.has_deduced_result(function):
        if any(getattr(value.type, "name", "") not in _CATEGORIES for value in comparisons):
            raise Undecided("the result of a defaulted `operator<=>` is not known")
        weakest = min(comparisons, key=lambda value: _CATEGORIES.index(getattr(value.type, "name", "")))
        function.memo[functions.DEDUCED_RESULT] = weakest.type
    of = functions.result_type(function)
    steps: list[bound.Statement] = []
    for value in comparisons:
        result = bound.Return(at, scope.record(initialization.leniently(value, of, scope)).expression)
        differs = conversions.condition(operators.binary("!=", value, zero, at, scope), scope)
        steps.append(result if value is equal else bound.If(at, differs, result, None))
    return bound.Block(at, steps)
