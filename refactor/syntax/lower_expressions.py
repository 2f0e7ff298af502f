"""Lowers expressions."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Callable
from typing import ClassVar

from refactor.syntax import grammar, tree
from refactor.syntax.buffer import Range
from refactor.syntax.grammar import Syntax
from refactor.syntax.lower_names import (
    WORD_OPERATORS,
    Unsupported,
    field,
    has_token,
    last_named,
    parenthesized_part,
)
from refactor.syntax.lower_types import BUILTIN_WORDS, TypeLowering

_CASTS = ("static_cast", "const_cast", "reinterpret_cast", "dynamic_cast")
_REQUIREMENT = re.compile(r"\s*(?:(?P<keyword>typename|requires)\b|(?P<braces>\{ *\}))?(?P<rest>[^;]*);")


class ExpressionLowering(TypeLowering):
    @abstractmethod
    def list_at(self, at: Range, *, braced: bool) -> tree.Expr: ...

    @abstractmethod
    def parameters_at(self, at: Range) -> list[tree.Parameter]: ...

    def expression(self, syntax: Syntax) -> tree.Expr:
        lower = self._LOWERINGS.get(syntax.type)
        try:
            return lower(self, syntax) if lower else tree.Unparsed(self.at(syntax))
        except Unsupported:
            return tree.Unparsed(self.at(syntax))

    def arguments(self, syntax: Syntax) -> tree.Arguments:
        if syntax.type == "argument_list":
            items = [self.expression(child) for child in syntax.named_children]
            return tree.Arguments(self.at(syntax), items, braced=False)
        listed = self.list_at(self.at(syntax), braced=True)
        if not isinstance(listed, tree.Arguments):
            raise Unsupported
        return listed

    def _identifier(self, syntax: Syntax) -> tree.Expr:
        at = self.at(syntax)
        text = at.text
        if text[-1] not in ")]}" or text.startswith(("decltype", "operator")):
            return tree.Name(at, [self.part(syntax)])
        if text.startswith("requires"):
            return self._requires(at)
        if text[0] == "(":
            first, *rest = map(self.expression_at, grammar.split_list(parenthesized_part(at)))
            for right in rest:
                first = tree.Binary(first.at.to(right.at), ",", first, right)
            return tree.Paren(at, first)
        if text[0] == "{":
            return self.list_at(at, braced=True)
        if text.startswith("typeid"):
            operand = parenthesized_part(at)
            as_type = self.type_at(operand)
            return tree.Query(
                at, "typeid", self.expression_at(operand) if isinstance(as_type, tree.Unparsed) else as_type
            )
        return tree.Unparsed(at)

    def _name(self, syntax: Syntax) -> tree.Expr:
        return self.name(syntax)

    def _literal(self, syntax: Syntax) -> tree.Expr:
        at = self.at(syntax)
        if at.text[0] in "+-":
            return tree.Unary(at, at.text[0], tree.Literal(at.part(at.start + 1, at.end)))
        return tree.Literal(at)

    def _string(self, syntax: Syntax) -> tree.Expr:
        pieces = syntax.named_children if syntax.type == "concatenated_string" else [syntax]
        if any(piece.type == "identifier" for piece in pieces):
            raise Unsupported
        return tree.StringLiteral(self.at(syntax), [self.text(piece) for piece in pieces])

    def _user_literal(self, syntax: Syntax) -> tree.Expr:
        literal = self.expression(syntax.children[0])
        if not isinstance(literal, tree.StringLiteral):
            return self._literal(syntax)
        return tree.StringLiteral(self.at(syntax), literal.pieces, self.text(last_named(syntax)))

    def _this(self, syntax: Syntax) -> tree.Expr:
        return tree.This(self.at(syntax))

    def _parenthesized(self, syntax: Syntax) -> tree.Expr:
        return tree.Paren(self.at(syntax), self.expression(last_named(syntax)))

    def _unary(self, syntax: Syntax) -> tree.Expr:
        symbol, operand = field(syntax, "operator"), field(syntax, "argument")
        operator = WORD_OPERATORS.get(symbol.type, symbol.type)
        return tree.Unary(
            self.at(syntax), operator, self.expression(operand), operand.start_byte < symbol.start_byte
        )

    def _binary(self, syntax: Syntax) -> tree.Expr:
        at = self.at(syntax)
        left, symbol, right = syntax.children
        operator = WORD_OPERATORS.get(symbol.type, symbol.type)
        written = self.text(symbol)
        if operator == "%" and written != "%":
            operator = ".*" if written == "." else "->*"
        first, second = self.expression(left), self.expression(right)
        return self._joined(at, "throw" if written == "w" else operator, first, second)

    def _joined(self, at: Range, operator: str, first: tree.Expr, second: tree.Expr) -> tree.Expr:
        if isinstance(first, tree.Conditional) and operator != ",":
            # The grammar may end `c ? a : b = d` after `b`.
            last = self._joined(first.otherwise.at.to(at), operator, first.otherwise, second)
            return tree.Conditional(at, first.condition, first.then, last)
        return tree.Throw(at, second) if operator == "throw" else tree.Binary(at, operator, first, second)

    def _conditional(self, syntax: Syntax) -> tree.Expr:
        operands = (
            self.expression(field(syntax, name)) for name in ("condition", "consequence", "alternative")
        )
        return tree.Conditional(self.at(syntax), *operands)

    def _call(self, syntax: Syntax) -> tree.Expr:
        at = self.at(syntax)
        function = field(syntax, "function")
        arguments = self.arguments(field(syntax, "arguments"))
        if not function.child_count:
            text = self.text(function)
            if (
                text in BUILTIN_WORDS
                or text == "auto"
                or text.startswith("decltype")
                or function.type == "primitive_type"
            ):
                return tree.Call(at, self.type_specifier(function), arguments)
            if text == "noexcept" and len(arguments.items) == 1:
                return tree.Query(at, text, arguments.items[0])
        if function.type in ("dependent_type", "decltype"):
            return tree.Call(at, self.type_specifier(function), arguments)
        callee = self.expression(function)
        if isinstance(callee, tree.Name) and callee.last.text in _CASTS:
            target = next(iter(callee.last.arguments or ()), None)
            if isinstance(target, tree.Expr) and not isinstance(target, tree.TypeExpr):
                target = self.type_at(target.at)
            if not isinstance(target, tree.TypeExpr) or not arguments.items:
                raise Unsupported
            operand = arguments.items[0] if len(arguments.items) == 1 else self.expression_at(arguments.at)
            return tree.Cast(at, callee.last.text, target, operand)
        return tree.Call(at, callee, arguments)

    def _braced_cast(self, syntax: Syntax) -> tree.Expr:
        at = self.at(syntax)
        named, value = field(syntax, "type"), self.arguments(field(syntax, "value"))
        if at.text[0] == ".":
            return tree.Designated(at, self.text(named)[1:], value)
        is_c_style = named.type == "type_descriptor"
        if is_c_style and self.text(named).endswith("]"):
            return tree.Unparsed(at)  # the lifetime of an array that is a compound literal is not modelled
        return tree.Call(at, self.type_id(named) if is_c_style else self.type_specifier(named), value)

    def _list(self, syntax: Syntax) -> tree.Expr:
        return self.arguments(syntax)

    def _designated(self, syntax: Syntax) -> tree.Expr:
        designators = syntax.children_by_field_name("designator")
        if len(designators) != 1 or designators[0].type != "field_designator":
            raise Unsupported
        name = self.text(last_named(designators[0]))
        return tree.Designated(self.at(syntax), name, self.expression(field(syntax, "value")))

    def _member(self, syntax: Syntax) -> tree.Expr:
        if (spliced := field(syntax, "field")).type == "splice_expression":
            operator = field(syntax, "operator").type + "[:"
            return tree.Binary(
                self.at(syntax),
                operator,
                self.expression(field(syntax, "argument")),
                self.expression(spliced),
            )
        owner, member = self.expression(field(syntax, "argument")), self.name(field(syntax, "field"))
        return tree.Member(self.at(syntax), owner, field(syntax, "operator").type == "->", member)

    def _subscript(self, syntax: Syntax) -> tree.Expr:
        indices = [self.expression(child) for child in field(syntax, "indices").named_children]
        return tree.Subscript(self.at(syntax), self.expression(field(syntax, "argument")), indices)

    def _cast(self, syntax: Syntax) -> tree.Expr:
        target, operand = self.type_id(field(syntax, "type")), self.expression(field(syntax, "value"))
        return tree.Cast(self.at(syntax), "", target, operand)

    def _query(self, syntax: Syntax) -> tree.Expr:
        keyword = syntax.children[0].type + "..." * has_token(syntax, "...")
        operand = self.argument(last_named(syntax)) if syntax.named_child_count else None
        return tree.Query(self.at(syntax), "alignof" if "align" in keyword.lower() else keyword, operand)

    def _splice(self, syntax: Syntax) -> tree.Expr:
        specifier = last_named(syntax)
        if specifier.type != "splice_specifier":
            raise Unsupported
        return tree.Query(self.at(syntax), "[:", self.expression(last_named(specifier)))

    def _new(self, syntax: Syntax) -> tree.Expr:
        placement, bounds, given = (
            syntax.child_by_field_name(f) for f in ("placement", "declarator", "arguments")
        )
        if bounds and bounds.named_child_count > 1:
            raise Unsupported
        return tree.New(
            self.at(syntax),
            self.type_specifier(field(syntax, "type")),
            self.arguments(placement).items if placement else [],
            bounds and self.expression(field(bounds, "length")),
            given and self.arguments(given),
        )

    def _delete(self, syntax: Syntax) -> tree.Expr:
        return tree.Delete(self.at(syntax), self.expression(last_named(syntax)), has_token(syntax, "["))

    def _fold(self, syntax: Syntax) -> tree.Expr:
        left, right = field(syntax, "left"), field(syntax, "right")
        symbol = field(syntax, "operator").type
        operands = (None if side.type == "..." else self.expression(side) for side in (left, right))
        return tree.Fold(self.at(syntax), WORD_OPERATORS.get(symbol, symbol), *operands)

    def _expansion(self, syntax: Syntax) -> tree.Expr:
        return tree.Expansion(self.at(syntax), self.expression(field(syntax, "pattern")))

    def _requires(self, at: Range) -> tree.Expr:
        opening = at.buffer.outer_braces(at.start, at.end)[-1][0]
        listed = at.part(at.start + len("requires"), opening)
        body = at.part(opening + 1, at.end - 1)
        requirements = [
            self._requirement(body, match) for match in _REQUIREMENT.finditer(grammar.outer_text(body))
        ]
        return tree.Requires(at, self.parameters_at(listed) if listed.text.strip() else [], requirements)

    def _requirement(self, body: Range, match: re.Match[str]) -> tree.Requirement:
        def group(name: str | int) -> Range:
            return body.part(body.start + match.start(name), body.start + match.end(name))

        at, rest = group(0), group("rest")
        if match["keyword"] == "requires":
            return tree.Requirement(at, "nested", self.expression_at(rest))
        if match["keyword"] and not isinstance(named := self.type_at(rest), tree.Unparsed):
            return tree.Requirement(at, "type", named)
        if not match["braces"]:
            return tree.Requirement(at, "simple", self.expression_at(at.part(at.start, at.end - 1)))
        braces = group("braces")
        before, arrow, _ = match["rest"].partition("->")
        concept = self.type_at(rest.part(rest.start + len(before) + 2, rest.end)) if arrow else None
        if concept and not isinstance(concept, tree.NamedType):
            raise Unsupported
        operand = self.expression_at(braces.part(braces.start + 1, braces.end - 1))
        return tree.Requirement(
            at,
            "simple",
            operand,
            concept.name if isinstance(concept, tree.NamedType) else None,
            "noexcept" in before,
        )

    def _lambda(self, syntax: Syntax) -> tree.Expr:
        at = self.at(syntax)
        introducer, body = field(syntax, "captures"), field(syntax, "body")
        declarator = syntax.child_by_field_name("declarator")
        deduced = tree.AutoType(self.at(introducer))
        gap = at.part(self.at(body).start, self.at(body).start)
        signature = (
            self.function_type(declarator, deduced)
            if declarator
            else tree.FunctionType(gap, deduced, [], gap)
        )
        name = tree.Name(deduced.at, [tree.Part(deduced.at, "operator()")])
        function = tree.FunctionDecl(at, name, signature, deduced.at, self.block(body))
        for child in declarator.children if declarator else ():
            if child.type == "lambda_specifier":
                function.specifiers[self.text(child)] = self.at(child)
        signature.const = not {"mutable", "static"} & function.specifiers.keys()
        if listed := syntax.child_by_field_name("template_parameters"):
            function.heads = [self.template_head(listed, syntax.child_by_field_name("constraint"))]
        default, captures = self._captures(introducer)
        return tree.Lambda(at, default, captures, function)

    def _captures(self, introducer: Syntax) -> tuple[str, list[tree.Capture]]:
        default = prefix = ""
        captures = []
        for child in introducer.children:
            at = self.at(child)
            if child.type == "lambda_default_capture":
                default = at.text
            elif child.type == "lambda_capture_initializer":
                name, value = self.text(field(child, "left")), self.expression(field(child, "right"))
                captures.append(tree.Capture(at, name, has_token(child, "&"), value, has_token(child, "...")))
            elif child.is_named:
                name = ("*" if prefix == "*" else "") + at.text.strip("&. \t\r\n")
                by_reference = prefix == "&" or at.text[0] == "&"
                captures.append(tree.Capture(at, name, by_reference, is_pack=at.text.endswith("...")))
            prefix = child.type
        return default, captures

    _LOWERINGS: ClassVar[dict[str, Callable[[ExpressionLowering, Syntax], tree.Expr]]] = {
        "identifier": _identifier,
        **dict.fromkeys(("qualified_identifier", "template_function", "operator_name"), _name),
        **dict.fromkeys(("number_literal", "char_literal", "true", "false", "null"), _literal),
        **dict.fromkeys(("string_literal", "raw_string_literal", "concatenated_string"), _string),
        "user_defined_literal": _user_literal,
        "this": _this,
        "parenthesized_expression": _parenthesized,
        **dict.fromkeys(
            ("unary_expression", "pointer_expression", "update_expression", "co_await_expression"), _unary
        ),
        **dict.fromkeys(("binary_expression", "assignment_expression", "comma_expression"), _binary),
        "conditional_expression": _conditional,
        "call_expression": _call,
        "compound_literal_expression": _braced_cast,
        **dict.fromkeys(("initializer_list", "argument_list"), _list),
        "initializer_pair": _designated,
        "field_expression": _member,
        "subscript_expression": _subscript,
        "cast_expression": _cast,
        **dict.fromkeys(("sizeof_expression", "alignof_expression", "reflect_expression"), _query),
        "splice_expression": _splice,
        "new_expression": _new,
        "delete_expression": _delete,
        "fold_expression": _fold,
        "parameter_pack_expansion": _expansion,
        "lambda_expression": _lambda,
    }
