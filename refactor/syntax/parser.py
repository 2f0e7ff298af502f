"""Parses buffers, and parts of them again where only a name's meaning tells what they are."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from refactor import lazy
from refactor.syntax import grammar, respell, tree
from refactor.syntax.buffer import Buffer, Range
from refactor.syntax.grammar import Frame, Parsed, Syntax
from refactor.syntax.lower_declarations import DECLARATIONS, unknown_macro
from refactor.syntax.lower_names import Unsupported, field, last_named
from refactor.syntax.lower_statements import StatementLowering

_MAY_BE_DECLARED = lazy.pattern(r"\(|\)|operator\s*(?:\(\s*\)|[^\w\s(]+)?|(?<![\w.])[^\W\d]\w*+(?!\s*::)")
_TEMPLATE_HEAD = lazy.pattern(r"\s*template\s*<")
_AFTER_DECLARED_NAME = lazy.pattern(r"\s*(?:[^\w\s*&:>]|:(?!:)|final\b|[A-Z_][A-Z_0-9]+\b|\Z)")
_ENUMERATOR = lazy.pattern(r"(?:^|,)\s*(\w+)")


def parse(buffer: Buffer) -> tree.Block:
    if parse not in buffer.memo:
        whole = Range(buffer, 0, len(buffer.text))
        buffer.memo[parse] = _sequence(whole, whole, grammar.DECLARATIONS)
    root: tree.Block = buffer.memo[parse]
    return root


@tree.remembered
def as_expression(node: tree.Node) -> tree.Expr:
    if isinstance(node, tree.Expr):
        return node
    return node.name if isinstance(node, tree.NamedType) else _expression(node.at)


@tree.remembered
def as_type(node: tree.Node) -> tree.TypeExpr:
    if isinstance(node, tree.TypeExpr):
        return node
    return tree.NamedType(node.at, node) if isinstance(node, tree.Name) else _type(node.at)


@tree.remembered
def as_variable(function: tree.FunctionDecl) -> tree.VariableDecl:
    """`T x(a, b);` read as a variable."""
    declared = function.type.inner or tree.Unparsed(function.at)
    initializer = _list(function.type.parameters_at, braced=False)
    return tree.VariableDecl(
        function.at, function.name, declared, function.head_at, initializer,
        specifiers=function.specifiers, doubt=function.doubt,
    )  # fmt: skip


@tree.remembered
def as_statement(declaration: tree.Declaration) -> tree.ExpressionStatement:
    """`a * b;` or `f<T>(x);` read as an expression."""
    at = declaration.at
    return tree.ExpressionStatement(at, _expression(at.part(at.start, at.end - 1)))


def _lowering(parsed: Parsed) -> _Lowering:
    return _Lowering(parsed.at.buffer, parsed.base)


def _expression(at: Range) -> tree.Expr:
    parsed = grammar.parse(at, grammar.EXPRESSION)
    return _lowering(parsed).expression(parsed.syntax) if parsed.syntax else tree.Unparsed(at)


def _type(at: Range) -> tree.TypeExpr:
    parsed = grammar.parse(at, grammar.TYPE)
    return _lowering(parsed).type_id(parsed.syntax) if parsed.syntax else tree.Unparsed(at)


def _list(at: Range, *, braced: bool) -> tree.Expr:
    inside = at.part(at.start + 1, at.end - 1)
    if not inside.text.strip():
        return tree.Arguments(at, [], braced)
    parsed = grammar.parse(inside, grammar.LIST)
    if not parsed.syntax:
        return tree.Unparsed(at)
    return tree.Arguments(at, list(map(_lowering(parsed).expression, parsed.syntax.named_children)), braced)


def _sequence(at: Range, inside: Range, frame: Frame) -> tree.Block:
    return tree.Block(at, lambda: list(_items(inside, frame)))


def _items(inside: Range, frame: Frame) -> Iterator[tree.Deferred]:
    for parsed in grammar.parse_sequence(inside, frame):
        if parsed.syntax:
            lowering = _lowering(parsed)
            for child in parsed.syntax.named_children:
                yield from lowering.items(child, frame, parsed.ignored_macro)
        elif frame is grammar.DECLARATIONS and (guide := _guide(parsed.at)).syntax:
            yield from _lowering(guide).items(last_named(guide.syntax), frame, None)
        elif frame is grammar.MEMBERS and (friend := _qualified_friend(parsed.at)).syntax:
            yield from _lowering(friend).items(last_named(friend.syntax), frame, None)
        elif parsed.at.text.startswith("using") and (listed := _using_list(parsed.at)):
            yield tree.Deferred(parsed.at, [node.text for node in listed], partial(list, listed))
        else:
            unparsed = _unparsed(parsed.at)
            yield tree.Deferred(parsed.at, sorted(unparsed.names), partial(list, [unparsed]))


def _guide(at: Range) -> Parsed:
    """The grammar takes a deduction guide only after a template head."""
    return grammar.parse(at, Frame("template<>", "", ("",))) if "->" in at.text[:400] else Parsed(at, None, 0)


def _qualified_friend(at: Range) -> Parsed:
    """The grammar takes a qualified declarator only outside classes."""
    return grammar.parse(at, grammar.DECLARATIONS) if "friend" in at.words() else Parsed(at, None, 0)


def _using_list(at: Range) -> list[tree.UsingDecl]:
    """`using a::f, b::g;`"""
    parts = grammar.split_list(at.part(at.start + len("using"), at.end - 1), in_angles=True)
    names = [_expression(part) for part in parts]
    listed = [tree.UsingDecl(at, name, "") for name in names if isinstance(name, tree.Name)]
    return listed if len(listed) == len(names) else []


def _unparsed(at: Range) -> tree.Unparsed:
    return tree.Unparsed(at, frozenset(_possibly_declared(at)))


def _possibly_declared(at: Range) -> Iterator[str]:
    """The words that stand where a declarator's name could. The others are mere mentions."""
    text = grammar.outer_text(at)
    if "enum" in text.split():
        yield from at.words()
    depth = start = 0
    while head := _TEMPLATE_HEAD.match(text, start):
        start = respell.angle_end(text, head.end() - 1) or head.end()
    for match in _MAY_BE_DECLARED.finditer(text, start):
        if match[0] in "()":
            depth += 1 if match[0] == "(" else -1
        elif depth <= 0:
            name, end = "".join(match[0].split()), match.end()
            if text[end:].lstrip().startswith("<"):
                end = respell.angle_end(text, end) or end
            if name.startswith("operator") or _AFTER_DECLARED_NAME.match(text, end):
                yield tree.CONVERSION if name == "operator" else name


class _Lowering(StatementLowering):
    def expression_at(self, at: Range) -> tree.Expr:
        return _expression(at)

    def type_at(self, at: Range) -> tree.TypeExpr:
        return _type(at)

    def parameters_at(self, at: Range) -> list[tree.Parameter]:
        parsed = grammar.parse(at, grammar.PARAMETERS)
        if not parsed.syntax:
            raise Unsupported
        return _lowering(parsed).parameters(parsed.syntax)

    def list_at(self, at: Range, *, braced: bool) -> tree.Expr:
        return _list(at, braced=braced)

    def sequence_at(self, at: Range, inside: Range, frame: Frame) -> tree.Block:
        return _sequence(at, inside, frame)

    def block(self, syntax: Syntax) -> tree.Block:
        return _sequence(self.at(syntax), self.inside(syntax), grammar.STATEMENTS)

    def enumerators_at(self, at: Range) -> list[tree.Enumerator]:
        parsed = grammar.parse(at, grammar.ENUMERATORS)
        if not parsed.syntax:
            return [tree.Enumerator(at, name, tree.Unparsed(at)) for name in _ENUMERATOR.findall(at.text)]
        lowering = _lowering(parsed)
        enumerators = []
        for child in parsed.syntax.named_children:
            name, value = lowering.text(field(child, "name")), child.child_by_field_name("value")
            enumerators.append(
                tree.Enumerator(lowering.at(child), name, value and lowering.expression(value))
            )
        return enumerators

    def items(self, syntax: Syntax, frame: Frame, ignored_macro: str | None) -> Iterator[tree.Deferred]:
        kind = syntax.type
        if kind == "case_statement":
            label = self.label(syntax)
            yield tree.Deferred(label.at, (), lambda: [label])
            for child in self.labeled(syntax):
                yield from self.items(child, frame, ignored_macro)
        elif kind == "linkage_specification":
            body = field(syntax, "body")
            is_list = body.type == "declaration_list"
            yield from _items(self.inside(body), frame) if is_list else self.items(body, frame, ignored_macro)
        elif kind == "compound_statement" and frame is grammar.DECLARATIONS and self._is_exported(syntax):
            yield from _items(self.inside(syntax), frame)
        else:
            try:
                names = self.declared_names(syntax) if kind in DECLARATIONS else []
            except Unsupported:
                names = sorted(_unparsed(self.at(syntax)).names)
            yield tree.Deferred(self.at(syntax), names, partial(self._lower, syntax, ignored_macro))

    def _is_exported(self, syntax: Syntax) -> bool:
        start = self.at(syntax).start
        return self.buffer.text[max(start - 200, 0) : start].rstrip().endswith("export")

    def _lower(self, syntax: Syntax, ignored_macro: str | None) -> list[tree.Node]:
        try:
            nodes = self.statements(syntax)
        except (Unsupported, ValueError):
            return [_unparsed(self.at(syntax))]
        except RecursionError:
            self.buffer.unparsed[self.at(syntax).start] = "the code nests deeper than the limit"
            return [_unparsed(self.at(syntax))]
        if not ignored_macro:
            return nodes
        for node in nodes:
            if isinstance(node, tree.Declaration):
                node.doubt = unknown_macro(ignored_macro)
            elif not isinstance(node, tree.Access):
                return [_unparsed(self.at(syntax))]
        return nodes
