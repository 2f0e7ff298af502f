"""Which code is worth binding. A scan of names tells that far more cheaply than the analysis could.

A name is *hot* if using it may invoke an immediate function: a consteval function, and whatever has a hot
name in its type or, being a template, in its body. A name is *warm* if using it instantiates constant
expressions. Code that has neither, nor a keyword that asks for a constant, cannot hold a violation.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field
from functools import lru_cache

from refactor.syntax import parser, tree
from refactor.syntax.buffer import Buffer, Range

KEYWORDS = frozenset(["consteval", "constexpr", "constinit", "static_assert", "case", "alignas", "enum"])
_SEEDS = frozenset(["consteval", "__type_info"])
_BOUND = re.compile(r"\w\s*(?:\[\s*[^\W\d]|:\s*[^\W\d]\w*\s*[;(])")
_IN_TEMPLATES = frozenset(["constexpr", "constinit", "static_assert"])


@dataclass
class Names:
    hot: set[str] = field(default_factory=set)
    warm: set[str] = field(default_factory=set)
    immediate: set[str] = field(default_factory=set)
    """The hot names of consteval functions, and of functions that take a class with a consteval constructor."""
    checked: set[str] = field(default_factory=set)
    """The hot names of types with a consteval constructor."""

    def size(self) -> int:
        return len(self.hot) + len(self.warm) + len(self.immediate) + len(self.checked)


class Interest:
    def __init__(self, buffers: Sequence[Buffer], watched: frozenset[str] = frozenset()) -> None:
        self.watched = watched
        """Names whose every use is wanted."""
        self.hot: set[str] = set()
        self.immediate: set[str] = set()
        self.has_own_consteval = any("consteval" in b.words and not b.file.is_model for b in buffers)
        warm: set[str] = set()
        checked: set[str] = set()
        for buffer in buffers:
            words = buffer.words
            found = _names_of(buffer, words & self.hot, words & warm, words & checked)
            self.hot |= found.hot
            self.immediate |= found.immediate
            warm |= found.warm
            checked |= found.checked
        self._triggers = self.hot | warm | KEYWORDS | watched
        self._suffixes = tuple(
            name.removeprefix('operator""') for name in self._triggers if name.startswith('operator""')
        )

    def concerns(self, at: Range, also: Set[str] = frozenset()) -> bool:
        return self.concerns_words(at.words(), also)

    def concerns_declaration(self, at: Range) -> bool:
        """Outside functions, the bounds of arrays and the widths of bit-fields must be constant too."""
        text = at.text
        has_no_body = text.endswith(";") or text.startswith(("struct", "class", "union", "namespace"))
        return self.concerns(at) or (has_no_body and bool(_BOUND.search(text)))

    def concerns_words(self, words: frozenset[str], also: Set[str] = frozenset()) -> bool:
        if not (words.isdisjoint(self._triggers) and words.isdisjoint(also)):
            return True
        return bool(self._suffixes) and any(word.endswith(self._suffixes) for word in words)

    def has_hot_type(self, at: Range) -> bool:
        return not self.hot.isdisjoint(at.words())


@lru_cache(maxsize=1 << 15)
def _names_of(buffer: Buffer, hot: frozenset[str], warm: frozenset[str], checked: frozenset[str]) -> Names:
    """The names after `buffer`, given those of the buffers before it that it mentions."""
    names = Names(set(hot), set(warm), set(), set(checked))
    if hot or "consteval" in buffer.words or "template" in buffer.words or "auto" in buffer.words:
        scan = _Scan(names, buffer.file.is_model)
        size = -1
        while size != names.size():
            size = names.size()
            scan.block(parser.parse(buffer), None, in_template=False)
    return names


@lru_cache(maxsize=1 << 17)
def _words(item: tree.Node) -> frozenset[str]:
    return item.at.words()


class _Scan:
    def __init__(self, names: Names, is_model: bool) -> None:
        self._names = names
        self._is_model = is_model

    def _is_hot(self, words: frozenset[str]) -> bool:
        return not (words.isdisjoint(_SEEDS) and words.isdisjoint(self._names.hot)) or self._has_suffix(words)

    def _has_suffix(self, words: frozenset[str]) -> bool:
        suffixes = tuple(
            name.removeprefix('operator""') for name in self._names.immediate if name.startswith('operator""')
        )
        return bool(suffixes) and any(word.endswith(suffixes) for word in words)

    def block(self, block: tree.Block, owner: str | None, *, in_template: bool) -> None:
        for item in block.items:
            words = _words(item)
            is_generic = not self._is_model and (in_template or "template" in words or "auto" in words)
            if item.names and (is_generic or self._is_hot(words)):
                for node in item.nodes:
                    if isinstance(node, tree.Declaration):
                        self._declaration(node, words, owner, in_template or bool(node.heads))

    def _declaration(
        self, node: tree.Declaration, words: frozenset[str], owner: str | None, in_template: bool
    ) -> None:
        names, name = self._names, node.text
        own = {name, *(node.bindings if isinstance(node, tree.VariableDecl) else ())} - {""}
        if isinstance(node, tree.NamespaceDecl):
            self.block(node.body, None, in_template=False)
            return
        in_template |= isinstance(node, tree.FunctionDecl) and any(
            "auto" in _words(p) for p in node.type.parameters
        )
        if (
            in_template
            and not self._is_model
            and (
                _takes_values(node) or not words.isdisjoint(_IN_TEMPLATES) or not words.isdisjoint(names.warm)
            )
        ):
            names.warm |= own
        if isinstance(node, tree.ClassDecl):
            if any(self._is_hot(_words(base)) for base in node.bases):
                names.hot |= own
            if node.body:
                self.block(node.body, name, in_template=in_template)
        elif isinstance(node, tree.FunctionDecl):
            self._function(node, words, owner, in_template)
        elif self._is_hot(words) and not isinstance(node, tree.EnumDecl | tree.ConceptDecl):
            if isinstance(node, tree.VariableDecl) and not _may_be_compound(node):
                names.hot |= {owner} if owner and "static" not in node.specifiers else set()
                return
            names.hot |= own | (
                {owner}
                if owner and isinstance(node, tree.VariableDecl) and "static" not in node.specifiers
                else set()
            )
            if isinstance(node, tree.AliasDecl) and not words.isdisjoint(names.checked):
                names.checked |= own

    def _function(
        self, node: tree.FunctionDecl, words: frozenset[str], owner: str | None, in_template: bool
    ) -> None:
        names, name = self._names, node.text
        head = frozenset().union(*map(_words, _head_parts(node)))
        is_consteval = "consteval" in node.specifiers
        shows_body = in_template or "auto" in head
        if not (is_consteval or self._is_hot(words if shows_body else head)):
            return
        if node.name and len(node.name.parts) > 1:
            owner = node.name.parts[-2].text
        is_implicit = name == owner or not name.isidentifier()
        names.hot.add(name)
        if is_implicit and not name.startswith('operator""'):
            # No name shows where an operator is used, so the types that it takes stand in for it.
            names.hot |= (
                {owner}
                if owner
                else {part.text for p in node.type.parameters for part in _type_names(p.type)}
            )
        if is_consteval or any(
            not _words(parameter).isdisjoint(names.checked) for parameter in node.type.parameters
        ):
            names.immediate.add(name)
        if is_consteval and name == owner:
            names.checked.add(name)


def _head_parts(node: tree.FunctionDecl) -> Iterator[tree.Node]:
    yield from node.type.parameters
    if node.type.inner:
        yield node.type.inner


def _type_names(syntax: tree.TypeExpr) -> Iterator[tree.Part]:
    return (node.name.last for node in syntax.walk() if isinstance(node, tree.NamedType))


def _takes_values(node: tree.Declaration) -> bool:
    return any(parameter.kind == "value" for head in node.heads for parameter in head.parameters)


def _may_be_compound(node: tree.VariableDecl) -> bool:
    return (
        not any(isinstance(part, tree.BuiltinType) for part in node.type.walk()) or "<" in node.type.at.text
    )
