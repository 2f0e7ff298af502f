"""Recognizes tests of `std::is_constant_evaluated()`, however they are spelled."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from refactor.semantics import bound, statements, variables
from refactor.semantics.entities import Function, Storage, Variable
from refactor.semantics.scope import Region
from refactor.semantics.types import BOOL, bare
from refactor.syntax import tree

from . import bodies, places

NAMES = frozenset(["is_constant_evaluated", "__builtin_is_constant_evaluated"])
_NOT, _AND, _OR = ("!", "not"), ("&&", "and"), ("||", "or")
_DEEPEST_WRAPPER = 3
_MOST_CALLEES = 200


@dataclass(frozen=True, slots=True)
class Test:
    """An expression that tells constant evaluation from run time."""

    holds_early: bool
    """Whether it is true in constant evaluation."""
    flag: Variable | None = None
    """The variable that it reads, if it is one."""


@dataclass(frozen=True, slots=True)
class Guard:
    """A condition that is a test, alone or with other operands of `&&` (or, negated, of `||`)."""

    test: Test
    before: list[tree.Node]
    after: list[tree.Node]

    @property
    def is_plain(self) -> bool:
        return not self.before and not self.after


def is_test(function: Function, depth: int = 0) -> bool:
    """Whether it is the standard's function, or does nothing but return that."""
    if function.is_model:
        return function.name in NAMES
    definition = function.definition
    if depth > _DEEPEST_WRAPPER or not definition or not definition.syntax.body:
        return False
    if not function.says("constexpr") or any(p.default is None for p in function.syntax.type.parameters):
        return False
    last = list(definition.syntax.body.children())[-1:]
    if last and isinstance(last[0], tree.IfConsteval):
        branches = (last[0].then, last[0].otherwise)[:: -1 if last[0].negated else 1]
        answers = [branch and "".join(branch.at.text.split()) for branch in branches]
        return answers == ["{returntrue;}", "{returnfalse;}"]
    if not last or not isinstance(last[0], tree.Return) or not last[0].value:
        return False
    region = statements.body(function).region
    test = Reader(region, definition.syntax, depth + 1).test(last[0].value)
    is_only_return = sum(isinstance(node, tree.Return) for node in definition.syntax.body.walk()) == 1
    return test is not None and test.holds_early and is_only_return


class Reader:
    """Reads the conditions of one function."""

    def __init__(self, region: Region, syntax: tree.Node, depth: int = 0) -> None:
        self._syntax = syntax
        self._depth = depth
        self._bound = {
            inner.at.key: inner
            for full in region.expressions
            for inner in full.expression.walk()
            if isinstance(inner, (bound.Call, bound.VariableRef))
        }

    def test(self, expression: tree.Node) -> Test | None:
        expression = places.unparenthesized(expression)
        if isinstance(expression, tree.Unary) and expression.operator in _NOT:
            inner = self.test(expression.operand)
            return inner and replace(inner, holds_early=not inner.holds_early)
        if isinstance(expression, tree.Binary) and expression.operator in ("==", "!="):
            for one, other in ((expression.left, expression.right), (expression.right, expression.left)):
                if other.at.text in ("true", "false") and (inner := self.test(one)):
                    is_same = (other.at.text == "true") == (expression.operator == "==")
                    return replace(inner, holds_early=inner.holds_early == is_same)
        meaning = self._bound.get(expression.at.key)
        if isinstance(meaning, bound.Call) and isinstance(expression, tree.Call):
            return Test(True) if is_test(meaning.function, self._depth) else None
        if isinstance(meaning, bound.VariableRef) and not meaning.is_captured:
            return self._flag(meaning.variable)
        return None

    def _flag(self, variable: Variable) -> Test | None:
        value = variable.syntax.initializer if variable.syntax else None
        if isinstance(value, tree.Arguments) and len(value.items) == 1:
            value = value.items[0]
        if (
            not value
            or variable.storage is not Storage.LOCAL
            or bare(variables.type_of(variable)) is not BOOL
        ):
            return None
        test = None if variable.name in value.at.words() else self.test(value)
        return replace(test, flag=variable) if test and self._is_only_tested(variable) else None

    def _is_only_tested(self, variable: Variable) -> bool:
        return variables.may_be_constant(variable) or all(
            isinstance(outer, (tree.Condition, tree.Conditional, tree.Return))
            or (isinstance(outer, (tree.Unary, tree.Binary)) and outer.operator in (*_NOT, *_AND, *_OR))
            for outer in self.users(variable)
        )

    def users(self, variable: Variable) -> Iterator[tree.Node]:
        """The nodes that have the variable's name as an operand."""
        for outer in self._syntax.walk():
            for inner in outer.children():
                is_named = isinstance(inner, tree.Name) and inner.last.text == variable.name
                if is_named and not (isinstance(outer, tree.Declaration) and inner is outer.name):
                    yield outer

    def guard(self, condition: tree.Node) -> Guard | None:
        """With `holds_early` the condition is true only in constant evaluation; without, false only there."""
        for operators, holds_early in ((_AND, True), (_OR, False)):
            operands = _operands(condition, operators)
            for index, operand in enumerate(operands):
                test = self.test(operand)
                if test and test.holds_early == holds_early:
                    return Guard(test, operands[:index], operands[index + 1 :])
        return None


def _operands(expression: tree.Node, operators: tuple[str, str]) -> list[tree.Node]:
    inner = places.unparenthesized(expression)
    if isinstance(inner, tree.Binary) and inner.operator in operators and inner is expression:
        return [*_operands(inner.left, operators), *_operands(inner.right, operators)]
    return [expression]


def has_run_time_branch(function: Function) -> bool:
    """Whether its own body does one thing in constant evaluation, and another at run time."""
    body = function.definition.syntax.body if function.definition else None
    if body is None:
        return False
    if not NAMES.isdisjoint(body.at.words()):
        return True
    if "consteval" in body.at.words() and any(isinstance(node, tree.IfConsteval) for node in body.walk()):
        return True
    return any(is_test(callee) for callee in bodies.callees(function))


def sensitive_callee(expression: bound.Expr) -> Function | None:
    """A function that the expression reaches, and that would take another branch in constant evaluation."""
    pending = [inner.function for inner in expression.walk() if isinstance(inner, bound.Call)]
    seen: set[Function] = set()
    while pending and len(seen) < _MOST_CALLEES:
        function = pending.pop()
        if function in seen or function.says("consteval"):
            continue
        seen.add(function)
        if is_test(function) or (not function.is_model and has_run_time_branch(function)):
            return function
        pending += () if function.is_model else bodies.callees(function)
    return None
