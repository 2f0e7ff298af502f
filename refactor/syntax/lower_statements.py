"""Lowers statements."""

from __future__ import annotations

from refactor.syntax import tree
from refactor.syntax.grammar import Syntax
from refactor.syntax.lower_declarations import DECLARATIONS, DeclarationLowering
from refactor.syntax.lower_names import Unsupported, field, has_token, last_named

_JUMPS = ("break_statement", "continue_statement", "goto_statement")


class StatementLowering(DeclarationLowering):
    def statements(self, syntax: Syntax) -> list[tree.Node]:
        """A declaration may declare several things, and a label is listed before what it labels."""
        kind = syntax.type
        if kind in DECLARATIONS:
            return self.declaration(syntax)
        if kind in ("labeled_statement", "attributed_statement", "init_statement", "else_clause"):
            return self.statements(last_named(syntax))
        if kind == "case_statement":
            return [
                self.label(syntax),
                *(node for child in self.labeled(syntax) for node in self.statements(child)),
            ]
        return [self._statement(syntax)]

    def label(self, syntax: Syntax) -> tree.Label:
        value = syntax.child_by_field_name("value")
        colon = next(child for child in syntax.children if child.type == ":")
        at = self.at(syntax).to(self.at(colon))
        is_range = " ... " in at.text
        return tree.Label(at, tree.Unparsed(at) if is_range else value and self.expression(value))

    def labeled(self, syntax: Syntax) -> list[Syntax]:
        return syntax.named_children[syntax.child_by_field_name("value") is not None :]

    def _substatement(self, syntax: Syntax) -> tree.Node:
        nodes = self.statements(syntax)
        if len(nodes) == 1:
            return nodes[0]
        at = self.at(syntax)
        return tree.Block(at, lambda: [tree.Deferred(at, (), lambda: nodes)])

    def _optional(self, syntax: Syntax | None) -> tree.Expr | None:
        return self.expression(syntax) if syntax else None

    def _statement(self, syntax: Syntax) -> tree.Node:
        kind = syntax.type
        at = self.at(syntax)
        operand = syntax.named_child(0) if syntax.named_child_count else None
        if kind == "expression_statement":
            if operand and operand.type == "initializer_list":
                return self.block(operand)
            if operand and operand.type == "gnu_asm_expression":
                return tree.Jump(at, "asm")
            return tree.ExpressionStatement(at, self._optional(operand))
        if kind == "compound_statement":
            return self.block(syntax)
        if kind == "return_statement":
            return tree.Return(at, self._optional(operand))
        if kind == "throw_statement":
            return tree.ExpressionStatement(at, tree.Throw(at, self._optional(operand)))
        if kind in ("co_return_statement", "co_yield_statement"):
            value = self._optional(operand)
            return tree.ExpressionStatement(at, value and tree.Unary(at, "co_await", value))
        if kind in _JUMPS:
            return tree.Jump(at, kind.partition("_")[0])
        if kind == "if_statement":
            return self._if(syntax)
        if kind == "try_statement":
            return self.try_block(syntax)
        if kind == "switch_statement":
            return tree.Switch(
                at, self._condition(field(syntax, "condition")), self.block(field(syntax, "body"))
            )
        return self._loop(syntax)

    def _if(self, syntax: Syntax) -> tree.Node:
        at = self.at(syntax)
        clause, alternative = field(syntax, "condition"), syntax.child_by_field_name("alternative")
        then = self._substatement(field(syntax, "consequence"))
        otherwise = alternative and self._substatement(alternative)
        written = self.text(clause)
        if written.endswith("consteval"):
            return tree.IfConsteval(at, written.strip() != "consteval", then, otherwise)
        else_at = alternative and self.at(alternative.children[0])
        return tree.If(at, self._condition(clause), then, otherwise, else_at, has_token(syntax, "constexpr"))

    def _setup(self, syntax: Syntax) -> list[tree.Node]:
        setup = syntax.child_by_field_name("initializer")
        if setup and setup.type not in ("init_statement", "declaration"):
            return [tree.ExpressionStatement(self.at(setup), self.expression(setup))]
        return self.statements(setup) if setup else []

    def _condition(self, clause: Syntax) -> tree.Condition:
        value = field(clause, "value")
        if value.type != "declaration":
            return tree.Condition(self.at(clause), self._setup(clause), self.expression(value))
        return tree.Condition(self.at(clause), self._setup(clause), _variable(self.declaration(value)[-1]))

    def _loop(self, syntax: Syntax) -> tree.Node:
        kind = syntax.type
        at = self.at(syntax)
        body = self._substatement(field(syntax, "body"))
        if kind == "while_statement":
            return tree.Loop(at, [], self._condition(field(syntax, "condition")).value, None, body)
        condition = self._optional(syntax.child_by_field_name("condition"))
        if kind == "do_statement":
            return tree.Loop(at, [], condition, None, body, tests_first=False)
        if kind == "for_statement":
            step = self._optional(syntax.child_by_field_name("update"))
            return tree.Loop(at, self._setup(syntax), condition, step, body)
        declarator = field(syntax, "declarator")
        specifiers = self.specifiers(syntax)
        variable = _variable(self.declared(syntax, declarator, specifiers))
        start = min(place.start for place in (variable.head_at, *specifiers.keywords.values()))
        variable.at = at.part(start, self.at(declarator).end)
        sequence = self.expression(field(syntax, "right"))
        return tree.RangeFor(at, self._setup(syntax), variable, sequence, body, kind == "expansion_statement")

    def try_block(self, syntax: Syntax) -> tree.Try:
        handlers = [
            tree.Handler(
                self.at(child), self.parameters(field(child, "parameters")), self.block(field(child, "body"))
            )
            for child in syntax.named_children
            if child.type == "catch_clause"
        ]
        return tree.Try(self.at(syntax), self.block(field(syntax, "body")), handlers)


def _variable(node: tree.Node) -> tree.VariableDecl:
    if not isinstance(node, tree.VariableDecl):
        raise Unsupported
    return node
