"""Binds function bodies."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from refactor.semantics import (
    bound,
    constants,
    constructors,
    conversions,
    expressions,
    functions,
    heat,
    initialization,
    local_declarations,
    loops,
    names,
    special,
    templates,
    typenames,
    variables,
)
from refactor.semantics.entities import Class, Function, Storage
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Context, Demand, Region, Scope
from refactor.semantics.types import UNKNOWN, VOID, Reference, Type, bare, is_const
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_NOT_BOUND = "the code has no bearing on constant evaluation"


@once
def body(function: Function) -> bound.Body:
    definition = function.definition
    if definition is None or definition.syntax.form == "delete":
        raise Undecided(f"the definition of {function.title} is not in sight")
    syntax = definition.syntax
    result = bound.Body(Region(function))
    scope = definition.scope.within(
        Context(result.region, function, functions.this_type(function), doubt=function.doubt)
    )
    # A later declaration may add `const` to a parameter.
    is_first = definition is function.declarations[0]
    with templates.deeper(scope.unit):
        scope, result.parameters = functions.with_parameters(
            syntax.type, scope, functions.parameters(function) if is_first else None
        )
        if function.is_constructor:
            result.initializers = constructors.initializers(function, syntax, result.parameters, scope)
        if syntax.body:
            result.statement = Binder(function, syntax, scope).statement(syntax.body, scope)
        elif syntax.form == "default":
            result.statement = special.defaulted_statement(function, result.parameters, scope)
    if functions.has_deduced_result(function):
        is_readable = not any("return" in at.words() for at, _ in result.region.unparsed)
        function.memo.setdefault(functions.DEDUCED_RESULT, VOID if is_readable else UNKNOWN)
    return result


class Binder:
    def __init__(self, function: Function | None, syntax: tree.Node, scope: Scope) -> None:
        self._function = function
        self._labels = 0
        self._heat = None
        if function and isinstance(syntax, tree.FunctionDecl):
            self._heat = heat.of(function, syntax, scope)

    def is_cold(self, at: Range) -> bool:
        return self._heat is not None and self._heat.is_cold(at)

    def entered(self, scope: Scope) -> Scope:
        """Call with the scope that a declaration opens, once that is bound."""
        if self._heat:
            self._heat.learn(scope)
        return scope

    def block(self, syntax: tree.Block, scope: Scope) -> bound.Block:
        statements: list[bound.Statement] = []
        for item in syntax.items:
            is_cold = self.is_cold(item.at)
            if is_cold and not item.names:
                continue
            scope = self.sequence(item.nodes, scope, statements, is_cold=is_cold)
        return bound.Block(syntax.at, statements)

    def sequence(
        self, nodes: Sequence[tree.Node], scope: Scope, into: list[bound.Statement], *, is_cold: bool = False
    ) -> Scope:
        """Bind statements into a list, and give the scope after them."""
        for written in nodes:
            node = local_declarations.as_declared(written, scope)
            if isinstance(node, (tree.Declaration, tree.Unparsed)):
                inner = local_declarations.declare_local(node, scope, into, is_cold=is_cold)
                scope = inner if is_cold or inner is scope else self.entered(inner)
            else:
                into.append(self.statement(node, scope))
        return scope

    def statement(self, syntax: tree.Node, scope: Scope) -> bound.Statement:
        at = syntax.at
        if self.is_cold(at):
            return bound.Unclear(at, _NOT_BOUND)
        match syntax:
            case tree.Block():
                return self.block(syntax, scope)
            case tree.ExpressionStatement():
                return discarded(syntax, scope)
            case tree.Return():
                return self._return(syntax, scope)
            case tree.If():
                return self._if(syntax, scope)
            case tree.IfConsteval():
                return self._if_consteval(syntax, scope)
            case tree.Loop():
                return loops.bind_loop(syntax, scope, self)
            case tree.RangeFor():
                return loops.bind_range_for(syntax, scope, self)
            case tree.Switch():
                return self._switch(syntax, scope)
            case tree.Label():
                return self._label(syntax, scope)
            case tree.Jump():
                return bound.Jump(at, syntax.keyword)
            case tree.Try():
                return self._try(syntax, scope)
            case tree.StaticAssert():
                check_assertion(syntax, scope)
                return bound.Block(at, [])
            case tree.ConstevalBlock():
                self.block(syntax.body, scope.within(scope.context._replace(is_immediate=True)))
                return bound.Block(at, [])
        statements: list[bound.Statement] = []
        if isinstance(syntax, (tree.Declaration, tree.Unparsed)):
            self.sequence([syntax], scope, statements)
        return bound.Block(at, statements)

    def condition(
        self,
        value: tree.Expr | tree.VariableDecl,
        scope: Scope,
        into: list[bound.Statement],
        *,
        is_needed: bool = False,
    ) -> tuple[bound.Expr, Scope]:
        if isinstance(value, tree.VariableDecl):
            scope = self.sequence([value], scope, into)
            return expressions.bind(value.name or tree.Unparsed(value.at), scope), scope
        if self.is_cold(value.at) and not is_needed:
            return bound.opaque(value.at, _NOT_BOUND), scope
        return expressions.bind(value, scope), scope

    def _if(self, syntax: tree.If, scope: Scope) -> bound.Statement:
        statements: list[bound.Statement] = []
        scope = self.sequence(syntax.condition.setup, scope, statements)
        written = syntax.condition.value
        value, scope = self.condition(written, scope, statements, is_needed=syntax.is_constexpr)
        if syntax.is_constexpr:
            statements.append(self._chosen_branch(syntax, value, scope))
        else:
            condition = scope.record(conversions.condition(value, scope)).expression
            then, otherwise = (
                self.statement(syntax.then, scope),
                self.statement(syntax.otherwise, scope) if syntax.otherwise else None,
            )
            statements.append(bound.If(syntax.at, condition, then, otherwise))
        return bound.Block(syntax.at, statements) if len(statements) > 1 else statements[0]

    def _chosen_branch(self, syntax: tree.If, value: bound.Expr, scope: Scope) -> bound.Statement:
        is_template = self._function is not None and self._function.is_instantiated
        try:
            holds = constants.condition(value, "the condition of `if constexpr`", scope)
        except Undecided as failure:
            inner = (
                scope.doubting(f"the branch of `if constexpr` is not known: {failure.reason}")
                if is_template
                else scope
            )
            if (
                self._function
                and functions.has_deduced_result(self._function)
                and "return" in syntax.at.words()
            ):
                self._function.memo.setdefault(functions.DEDUCED_RESULT, UNKNOWN)
            self._unknown_branches(syntax, inner)
            return bound.Unclear(syntax.at, failure.reason)
        taken, other = (syntax.then, syntax.otherwise) if holds else (syntax.otherwise, syntax.then)
        result = self.statement(taken, scope) if taken else bound.Block(syntax.at, [])
        if other and not is_template:
            binder = self if self._heat else Binder(None, other, scope)
            binder.statement(other, scope.within(scope.context._replace(is_discarded=True)))
        elif other and self._function and self._function.is_generic and scope.unit.dialect.eager_branches:
            untaken = scope.within(scope.context._replace(is_discarded=True))
            Binder(None, other, scope).statement(other, untaken.doubting("no instance takes this branch"))
        return result

    def _unknown_branches(self, syntax: tree.If, scope: Scope) -> None:
        """The condition may be what ends a recursion. One round shows what a round may hold."""
        around = scope.unit.unknown_branches
        if around.count(syntax) < 2:
            around.append(syntax)
            try:
                for branch in filter(None, (syntax.then, syntax.otherwise)):
                    self.statement(branch, scope)
            finally:
                around.pop()

    def _if_consteval(self, syntax: tree.IfConsteval, scope: Scope) -> bound.Statement:
        """Only the compile-time branch is kept: the evaluator never runs the other."""
        is_template = self._function is not None and self._function.is_instantiated
        is_immediate = scope.unit.dialect.if_consteval_in_templates or not is_template
        early = scope.within(scope.context._replace(is_immediate=True)) if is_immediate else scope
        then = self.statement(syntax.then, scope if syntax.negated else early)
        otherwise = (
            self.statement(syntax.otherwise, early if syntax.negated else scope) if syntax.otherwise else None
        )
        return (otherwise if syntax.negated else then) or bound.Block(syntax.at, [])

    def _switch(self, syntax: tree.Switch, scope: Scope) -> bound.Statement:
        statements: list[bound.Statement] = []
        scope = self.sequence(syntax.condition.setup, scope, statements)
        value, scope = self.condition(syntax.condition.value, scope, statements)
        if isinstance(cls := bare(value.type), Class):
            value = initialization.attempt(
                value.at, [value], UNKNOWN, scope, partial(constants.to_integer, value, cls, "", scope)
            )
        is_plain = not value.is_unknown and not isinstance(bare(value.type), Class)
        value = expressions.prvalue(value) if is_plain else expressions.passed_on(value)
        scope.record(value)
        outer, self._labels = self._labels, 0
        inner = self.statement(syntax.body, scope)
        direct = sum(isinstance(statement, bound.Label) for statement in getattr(inner, "statements", ()))
        lost = any(
            isinstance(n, tree.Unparsed) and not n.at.words().isdisjoint(("case", "default"))
            for n in syntax.body.children()
        )
        is_flat, self._labels = direct == self._labels and not lost, outer
        statements.append(
            bound.Switch(syntax.at, value, inner)
            if is_flat
            else bound.Unclear(syntax.at, "a label is nested in a statement, or could not be parsed")
        )
        return bound.Block(syntax.at, statements)

    def _label(self, syntax: tree.Label, scope: Scope) -> bound.Statement:
        self._labels += 1
        if syntax.value is None:
            return bound.Label(syntax.at, None)
        value = expressions.bind(syntax.value, scope)
        try:
            number = constants.integer(value, "a case label", scope)
        except Undecided as failure:
            return bound.Label(syntax.at, bound.opaque(syntax.at, failure.reason))
        return bound.Label(syntax.at, bound.Literal(syntax.at, value.type, bound.PRVALUE, (), number))

    def _try(self, syntax: tree.Try, scope: Scope) -> bound.Statement:
        tried = self.block(syntax.body, scope)
        for handler in syntax.handlers:
            with suppress(Undecided):
                signature = tree.FunctionType(handler.at, None, handler.parameters, handler.at)
                self.block(handler.body, self.entered(functions.with_parameters(signature, scope)[0]))
        dialect = scope.unit.dialect
        may_catch = dialect.std >= 26 and not dialect.is_clang
        return (
            bound.Unclear(syntax.at, "exceptions in constant evaluation are not modelled")
            if may_catch
            else tried
        )

    def _return(self, syntax: tree.Return, scope: Scope) -> bound.Statement:
        function = self._function
        if syntax.value is None:
            return bound.Return(syntax.at, None)
        value = expressions.bind(syntax.value, scope)
        if (
            function
            and functions.has_deduced_result(function)
            and functions.DEDUCED_RESULT not in function.memo
        ):
            function.memo[functions.DEDUCED_RESULT] = _deduced_result(function, value, syntax.value, scope)
        result = functions.result_type(function) if function else UNKNOWN
        if bare(result) is not VOID:
            value = initialization.leniently(moved_if_local(value, result, scope), result, scope)
        return bound.Return(syntax.at, scope.record(value).expression)


def _deduced_result(function: Function, value: bound.Expr, syntax: tree.Expr, scope: Scope) -> Type:
    written = function.syntax.type.inner
    try:
        if isinstance(written, tree.AutoType) and written.is_decltype:
            return typenames.type_for_decltype(
                expressions.resolved(value), isinstance(syntax, (tree.Name, tree.Member))
            )
        return variables.deduced_type(written, value, scope) if written else UNKNOWN
    except Undecided:
        return UNKNOWN


def moved_if_local(value: bound.Expr, result: Type, scope: Scope) -> bound.Expr:
    if (
        not isinstance(value, bound.VariableRef)
        or isinstance(result, Reference)
        or not isinstance(value.type, Class)
    ):
        return value
    variable = value.variable
    is_own = (
        variable.storage in (Storage.LOCAL, Storage.PARAMETER) and variable.function is scope.context.function
    )
    of = variables.type_of(variable)
    return names.moved(value) if is_own and not isinstance(of, Reference) and not is_const(of) else value


def discarded(syntax: tree.ExpressionStatement, scope: Scope) -> bound.Statement:
    if syntax.expression is None:
        return bound.Block(syntax.at, [])
    value = expressions.settled(expressions.bind(syntax.expression, scope))
    return bound.Evaluate(syntax.at, scope.record(value).expression)


def check_assertion(syntax: tree.StaticAssert, scope: Scope) -> None:
    """Whether it holds is the compiler's business; whether it is constant is ours."""
    value = conversions.condition(expressions.bind(syntax.condition, scope), scope)
    scope.record(value, Demand.CONSTANT, "the condition of `static_assert`")
