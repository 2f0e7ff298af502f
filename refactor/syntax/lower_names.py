"""Lowers names. The base of the classes that turn tree-sitter's nodes into the typed tree."""

from __future__ import annotations

from abc import ABC, abstractmethod

from refactor.syntax import grammar, respell, tree
from refactor.syntax.buffer import Buffer, Range
from refactor.syntax.grammar import Syntax

TEMPLATE_IDS = ("template_type", "template_function", "template_method")
AWAIT = "operator co_await"
WORD_OPERATORS = {
    "and": "&&", "or": "||", "not": "!", "bitand": "&", "bitor": "|", "xor": "^", "compl": "~",
    "not_eq": "!=", "and_eq": "&=", "or_eq": "|=", "xor_eq": "^=",
}  # fmt: skip


class Unsupported(Exception):
    """A node that has no place in the typed tree. The construct around it becomes `Unparsed`."""


def field(syntax: Syntax, name: str) -> Syntax:
    child = syntax.child_by_field_name(name)
    if child is None:
        raise Unsupported
    return child


def last_named(syntax: Syntax) -> Syntax:
    children = syntax.named_children
    if not children:
        raise Unsupported
    return children[-1]


def has_token(syntax: Syntax, token: str) -> bool:
    return any(child.type == token for child in syntax.children)


class NameLowering(ABC):
    def __init__(self, buffer: Buffer, base: int) -> None:
        self.buffer = buffer
        self.base = base

    @abstractmethod
    def expression(self, syntax: Syntax) -> tree.Expr: ...

    @abstractmethod
    def type_id(self, syntax: Syntax) -> tree.TypeExpr: ...

    @abstractmethod
    def conversion_type(self, syntax: Syntax) -> tree.TypeExpr: ...

    @abstractmethod
    def expression_at(self, at: Range) -> tree.Expr: ...

    @abstractmethod
    def type_at(self, at: Range) -> tree.TypeExpr: ...

    @abstractmethod
    def block(self, syntax: Syntax) -> tree.Block: ...

    def at(self, syntax: Syntax) -> Range:
        return Range(self.buffer, syntax.start_byte + self.base, syntax.end_byte + self.base)

    def inside(self, syntax: Syntax) -> Range:
        """What stands between a node's brackets."""
        return Range(self.buffer, syntax.start_byte + self.base + 1, syntax.end_byte + self.base - 1)

    def text(self, syntax: Syntax) -> str:
        return self.buffer.text[syntax.start_byte + self.base : syntax.end_byte + self.base]

    def name(self, syntax: Syntax) -> tree.Name:
        at = self.at(syntax)
        parts = []
        is_global = False
        while syntax.type == "qualified_identifier":
            scope = syntax.child_by_field_name("scope")
            if scope:
                parts.append(self.part(scope))
            else:
                is_global = True
            syntax = last_named(syntax)
        parts.append(self.part(syntax))
        return tree.Name(at, parts, is_global)

    def part(self, syntax: Syntax) -> tree.Part:
        kind = syntax.type
        at = self.at(syntax)
        if kind in TEMPLATE_IDS:
            arguments = [self.argument(child) for child in field(syntax, "arguments").named_children]
            return tree.Part(at, self.part_text(field(syntax, "name")), arguments)
        if kind == "dependent_name":
            return self.part(last_named(syntax))
        if kind == "operator_cast":
            return tree.Part(at, tree.CONVERSION, type=self.conversion_type(syntax))
        if kind == "splice_type_specifier":
            return tree.Part(at, "", type=self.splice_type(syntax))
        text = self.part_text(syntax)
        if text.startswith("operator") and respell.OPERATOR_NAME.fullmatch(text):
            return tree.Part(at, "".join(text.split()))
        if text.startswith("operator") and text[8:9].isspace() and text != AWAIT and not syntax.child_count:
            return tree.Part(
                at, tree.CONVERSION, type=self.type_at(at.part(at.start + len("operator"), at.end))
            )
        if syntax.child_count or text[-1] not in ")]>":
            return tree.Part(at, text)
        if text[-1] != ">":
            return tree.Part(at, "", type=self.island_type(at))
        name = text.partition("<")[0]
        listed = grammar.split_list(at.part(at.start + len(name) + 1, at.end - 1), in_angles=True)
        return tree.Part(at, "".join(name.split()), [self._argument_at(place) for place in listed])

    def _argument_at(self, at: Range) -> tree.Node:
        if at.text.endswith("..."):
            return tree.Expansion(at, self._argument_at(at.part(at.start, at.end - 3)))
        as_type = self.type_at(at)
        return self.expression_at(at) if isinstance(as_type, tree.Unparsed) else as_type

    def part_text(self, syntax: Syntax) -> str:
        kind = syntax.type
        if kind == "operator_name":
            symbol = "".join(self.text(syntax).removeprefix("operator").split())
            symbol = WORD_OPERATORS.get(symbol, symbol)
            return "operator" + " " * symbol[0].isalpha() + symbol
        if kind == "destructor_name":
            return tree.DESTRUCTOR
        if kind == "operator_cast":
            return tree.CONVERSION
        if syntax.child_count:
            raise Unsupported
        text = self.text(syntax)
        if not text:
            raise Unsupported
        return AWAIT if text.endswith("co_await") and text.split() == AWAIT.split() else text

    def splice_type(self, syntax: Syntax) -> tree.TypeExpr:
        specifier = last_named(syntax)
        if specifier.type != "splice_specifier":
            return tree.Unparsed(self.at(syntax))
        return tree.SpliceType(self.at(syntax), self.expression(last_named(specifier)))

    def island_type(self, at: Range) -> tree.TypeExpr:
        """A type that was respelled as one identifier."""
        if at.text.startswith("decltype"):
            return tree.DecltypeType(at, self.expression_at(parenthesized_part(at)))
        return tree.Unparsed(at)

    def argument(self, syntax: Syntax) -> tree.Node:
        """A template argument. What reads as a type may turn out to be an expression."""
        if syntax.type == "parameter_pack_expansion":
            return tree.Expansion(self.at(syntax), self.argument(field(syntax, "pattern")))
        if (
            syntax.type == "identifier"
            and self.text(syntax).startswith("decltype")
            and self.text(syntax)[-1] == ")"
        ):
            return self.island_type(self.at(syntax))
        return self.type_id(syntax) if syntax.type == "type_descriptor" else self.expression(syntax)


def parenthesized_part(at: Range) -> Range:
    return at.part(at.start + at.text.index("(") + 1, at.end - 1)
