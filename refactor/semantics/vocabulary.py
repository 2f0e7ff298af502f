"""The names whose use may need a constant, found by a scan of the declarations that hold such a name.

A name is *hot* if using it may invoke an immediate function: a consteval function, and whatever has a hot
name in its type or, being a template, in its body. A name is *warm* if using it instantiates constant
expressions.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Set
from functools import partial
from itertools import takewhile
from operator import is_not
from typing import NamedTuple

from refactor.semantics import marks
from refactor.syntax import parser, tree
from refactor.syntax.buffer import Buffer, Range
from refactor.syntax.preprocessor import Preprocessed

SEEDS = frozenset(["consteval", "__type_info"])
OWN_SEEDS = SEEDS | {"meta"}
_SUFFIX = 'operator""'
_CALLED_UNNAMED = ("begin", "end", "get")
"""By a range-based `for` or a structured binding."""
_STREAMS = frozenset(["ostream", "istream", "wostream", "basic_ostream", "basic_istream"])
ANY_TYPE = "(any type)"
_FEW = 4


class Names(NamedTuple):
    hot: set[str]
    called: set[str]
    """Hot where they are called: a member or a library function shares its name with many a variable."""
    types: set[str]
    """The hot names of types and variables that may be used where no name shows it."""
    immediate: set[str]
    """The hot names of consteval functions, and of those that take a class with a consteval constructor."""
    checked: set[str]
    """The hot names of types with a consteval constructor."""
    warm: set[str]
    warm_called: set[str]
    in_std: set[str]
    """Those of `called` that may follow `std::`."""


class Marks(NamedTuple):
    """Offsets in a buffer, in order."""

    hot: list[int]
    """Where a hot name is used."""
    warm: list[int]
    """Where a constant is needed or instantiated."""


def within(offsets: list[int], at: Range) -> bool:
    index = bisect_left(offsets, at.start)
    return index < len(offsets) and offsets[index] < at.end


class Vocabulary:
    """The names that matter at the end of a unit."""

    def __init__(self, source: Preprocessed) -> None:
        self.names = names = Names(set(SEEDS), set(), set(SEEDS), set(), set(), set(), set(), set())
        self.own_seeds: set[str] = set()
        """The words of the user's code that may make something immediate."""
        self._values: dict[str, int] = {}
        self._suffixes: set[str] = set()
        for module in source.imports:
            if Vocabulary not in module.memo:
                module.memo[Vocabulary] = Vocabulary(module.unit)
            self._adopt(module.memo[Vocabulary])
        self._relevant = names.hot | names.called | names.warm | names.warm_called
        late: list[tuple[str, Buffer]] = []
        for buffer in source.own_buffers:
            self._add_values(marks.value_templates(buffer).items())
            if shaky := marks.shaky_traits(buffer):
                names.warm.update(shaky)
                self._relevant |= shaky
            self.own_seeds.update(() if buffer.is_model else buffer.words & OWN_SEEDS)
            if (added := self._scan(buffer)) and not buffer.is_model:
                late += [(name, buffer) for name in added.immediate]
        self._revisit(source, late)

    def _revisit(self, source: Preprocessed, late: list[tuple[str, Buffer]]) -> None:
        """A template may call what a later file declares. That makes it hot, and then its users."""
        pending = {
            holder: None
            for name, home in sorted(late, key=lambda pair: pair[0])
            for holder in takewhile(partial(is_not, home), source.holders(name))
        }
        while pending:
            buffer = next(iter(pending))
            del pending[buffer]
            if not buffer.is_model and marks.has_templates(buffer) and (added := self._scan(buffer)):
                for name in sorted(added.hot | added.called):
                    pending.update((holder, None) for holder in source.holders(name) if holder is not buffer)

    def _scan(self, buffer: Buffer) -> Names | None:
        added = self._added_by(buffer)
        for ours, found in zip(self.names, added or (), strict=False):
            if found:
                ours |= found
                self._relevant |= found
                self._suffixes.update(name for name in found if name.startswith(_SUFFIX))
        return added

    def _adopt(self, other: Vocabulary) -> None:
        for ours, theirs in zip(self.names, other.names, strict=True):
            ours |= theirs
        self.own_seeds |= other.own_seeds
        self._suffixes |= other._suffixes
        self._add_values(other._values.items() - self._values.items())

    def _add_values(self, templates: Iterable[tuple[str, int]]) -> None:
        for name, positions in templates:
            self._values[name] = self._values.get(name, 0) | positions

    def mentioned(self, buffer: Buffer, names: Set[str]) -> frozenset[str]:
        suffixes = [name for name in self._suffixes if name in names and marks.uses(buffer, name)]
        return (buffer.words & names).union(suffixes)

    def value_templates(self, buffer: Buffer) -> frozenset[tuple[str, int]]:
        return frozenset((name, self._values[name]) for name in self._values.keys() & buffer.words)

    def _added_by(self, buffer: Buffer) -> Names | None:
        """It depends only on the earlier names that the buffer mentions, so most units share the answer."""
        mentioned = self.mentioned(buffer, self._relevant)
        is_generic = not buffer.file.is_model and marks.has_templates(buffer)
        if not mentioned and not is_generic:
            return None
        given = tuple(mentioned & kind for kind in self.names)
        values = self.value_templates(buffer) if is_generic else frozenset()
        key = _Scan, given, values
        if key not in buffer.memo:
            found = _Scan(buffer, Names(*map(set, given)), values, is_generic).run()
            added = [after - before for after, before in zip(found, given, strict=True)]
            buffer.memo[key] = Names(*added) if any(added) else None
        known: Names | None = buffer.memo[key]
        return known


def mentions(at: Range, names: Set[str]) -> bool:
    if len(names) > _FEW:
        return not at.words().isdisjoint(names)
    return any(within(marks.uses(at.buffer, name), at) for name in names if name)


def find_marks(buffer: Buffer, names: Names, values: frozenset[tuple[str, int]]) -> Marks:
    hot = [start for name in names.hot for start in marks.uses(buffer, name)]
    hot += [
        start
        for name in names.called - names.hot
        for start in marks.calls(buffer, name, name in names.in_std)
    ]
    if "__type_info" in buffer.words:
        hot += marks.reflections(buffer)
    warm = [start for name in names.warm for start in marks.uses(buffer, name)]
    warm += [start for name in names.warm_called - names.warm for start in marks.calls(buffer, name, False)]
    warm += [start for name, positions in values for start in marks.value_arguments(buffer, name, positions)]
    return Marks(sorted(hot), sorted(warm + marks.demands(buffer)))


class _Scan:
    """Adds the names that a buffer declares."""

    def __init__(
        self, buffer: Buffer, names: Names, values: frozenset[tuple[str, int]], is_generic: bool
    ) -> None:
        self._buffer = buffer
        self._names = names
        self._values = values
        self._is_generic = is_generic
        self._marks = Marks([], [])
        self._is_in_std = False

    def run(self) -> Names:
        while True:
            size = sum(map(len, self._names))
            found = find_marks(self._buffer, self._names, self._values)
            if self._is_generic:
                labels = marks.qualified_labels(self._buffer)
                dependent = set(filter(self._may_depend, {scope for scope, _ in labels}))
                for (scope, _), starts in labels.items():
                    found.warm.extend(starts if scope in dependent else ())
                found.warm.extend(marks.bounds(self._buffer))
                found.warm.sort()
            self._marks = found
            if found.hot or (self._is_generic and found.warm):
                self._block(parser.parse(self._buffer), None, in_template=False)
            if size == sum(map(len, self._names)):
                return self._names

    def _may_depend(self, scope: str) -> bool:
        text = self._buffer.text
        before = (text[max(start - 20, 0) : start].rstrip() for start in marks.uses(self._buffer, scope))
        return any(word.endswith(("class", "typename", "using")) for word in before)

    def _is_hot(self, node: tree.Node) -> bool:
        return within(self._marks.hot, node.at)

    def _block(self, block: tree.Block, owner: str | None, *, in_template: bool) -> None:
        for item in block.items:
            if item.names and (self._is_hot(item) or self._may_be_warm(item, in_template)):
                for node in item.nodes:
                    if isinstance(node, tree.Declaration):
                        self._declaration(node, item, owner, in_template or bool(node.heads))
                    elif isinstance(node, tree.Unparsed) and "consteval" in item.at.words():
                        declared = {name for name in node.names if any(marks.calls(self._buffer, name))}
                        self._names.hot.update(declared)
                        self._names.immediate.update(declared)

    def _is_warm(self, node: tree.Declaration, item: tree.Node) -> bool:
        """The name of a class does not instantiate the bodies of the members that are called by their own."""
        warm, start = self._marks.warm, item.at.start
        if not within(warm, item.at):
            return False
        members = node.body.items if isinstance(node, tree.ClassDecl) and node.body else ()
        for member in (one for holder in members if within(warm, holder.at) for one in holder.nodes):
            if body := _named_body(member, node.text):
                if within(warm, item.at.part(start, body.start)):
                    return True
                start = body.end
        return within(warm, item.at.part(start, item.at.end))

    def _may_be_warm(self, item: tree.Node, in_template: bool) -> bool:
        if not self._is_generic or not within(self._marks.warm, item.at):
            return False
        return in_template or mentions(item.at, {"template", "auto"})

    def _declaration(
        self, node: tree.Declaration, item: tree.Node, owner: str | None, in_template: bool
    ) -> None:
        names, name = self._names, node.text
        own = {name, *(node.bindings if isinstance(node, tree.VariableDecl) else ())} - {""}
        if isinstance(node, tree.NamespaceDecl):
            outer, self._is_in_std = self._is_in_std, self._is_in_std or name == "std"
            self._block(node.body, None, in_template=False)
            self._is_in_std = outer
            return
        in_template |= isinstance(node, tree.FunctionDecl) and any(
            "auto" in parameter.at.words() for parameter in node.type.parameters
        )
        is_generic_lambda = isinstance(node, tree.VariableDecl) and isinstance(node.initializer, tree.Lambda)
        if self._is_generic and (in_template or is_generic_lambda) and self._is_warm(node, item):
            is_method = owner and isinstance(node, tree.FunctionDecl) and "static" not in node.specifiers
            (names.warm_called if is_method else names.warm).update(own)
        if any(one.default and self._is_hot(one.default) for head in node.heads for one in head.parameters):
            names.hot.update(own)  # a use may evaluate a default argument
        if isinstance(node, tree.ClassDecl):
            for base in filter(self._is_hot, node.bases):
                names.hot.update(own)
                names.types.update(own if mentions(base.at, names.types) or "(" in base.at.text else ())
            if node.body:
                self._block(node.body, name, in_template=in_template)
        elif isinstance(node, tree.FunctionDecl):
            self._function(node, item, owner, in_template)
        elif self._is_hot(item) and not isinstance(node, (tree.EnumDecl, tree.ConceptDecl)):
            if owner and isinstance(node, tree.VariableDecl) and "static" not in node.specifiers:
                self._add_types({owner})
            if (
                in_template
                and isinstance(node, tree.VariableDecl)
                and (node.heads or "static" in node.specifiers)
            ):
                names.hot.update(own)  # a use instantiates the initializer
            is_same_name = isinstance(node, tree.UsingDecl)
            if not is_same_name and (not isinstance(node, tree.VariableDecl) or _may_be_compound(node)):
                self._add_types(own)
            if isinstance(node, tree.AliasDecl) and mentions(item.at, names.checked):
                names.checked.update(own)

    def _add_types(self, types: Set[str]) -> None:
        self._names.hot.update(types)
        self._names.types.update(types)

    def _function(
        self, node: tree.FunctionDecl, item: tree.Node, owner: str | None, in_template: bool
    ) -> None:
        names, name = self._names, node.text
        is_consteval = "consteval" in node.specifiers
        shows_body = in_template or any("auto" in part.at.words() for part in _head_parts(node))
        has_hot_head = any(map(self._is_hot, _head_parts(node)))
        if not (is_consteval or has_hot_head or (shows_body and self._is_hot(item))):
            return
        is_member = owner is not None and node.specifiers.keys().isdisjoint(("static", "friend"))
        if node.name and len(node.name.parts) > 1:
            owner = node.name.parts[-2].text
        is_implicit = name == owner or not name.isidentifier()
        is_only_called = (is_member or self._buffer.file.is_model) and not (is_consteval or is_implicit)
        is_defined_apart = node.name is not None and node.name.is_qualified and name in names.called
        (names.called if is_only_called or (is_defined_apart and not is_consteval) else names.hot).add(name)
        names.in_std.update([name] if self._is_in_std and not owner else ())
        is_implicit |= name in _CALLED_UNNAMED and _may_be_immediate(node) and not self._buffer.file.is_model
        if owner and name in (owner, tree.DESTRUCTOR) and not (has_hot_head or _may_be_immediate(node)):
            names.hot.add(owner)
        elif is_implicit and not name.startswith(_SUFFIX):
            # No name shows where an operator is used, so the types that it takes stand in for it.
            types = {owner} if owner else _operand_types(node)
            self._add_types(types or ({ANY_TYPE} if _may_be_immediate(node) else set()))
        elif owner and in_template and ("virtual" in node.specifiers or node.type.overrides):
            names.hot.add(owner)  # to make an object instantiates it
        if is_consteval or any(mentions(parameter.at, names.checked) for parameter in node.type.parameters):
            names.immediate.add(name)
        if is_consteval and name == owner:
            names.checked.add(name)


def _may_be_immediate(node: tree.FunctionDecl) -> bool:
    return not node.specifiers.keys().isdisjoint(("consteval", "constexpr"))


def _head_parts(node: tree.FunctionDecl) -> Iterator[tree.Node]:
    yield from node.type.parameters
    if node.type.inner:
        yield node.type.inner


def _named_body(member: tree.Node, owner: str) -> Range | None:
    """That of a member which nothing but a use of its name instantiates."""
    if not isinstance(member, tree.FunctionDecl) or "virtual" in member.specifiers or member.type.overrides:
        return None
    is_named = member.text.isidentifier() and member.text not in (owner, *_CALLED_UNNAMED)
    return member.body.at if member.body and is_named else None


def _operand_types(node: tree.FunctionDecl) -> set[str]:
    """One operand shows a use of the operator, so a stream need not if a type of the user does."""
    own = {parameter.name for head in node.heads for parameter in head.parameters}
    parts = (part for parameter in node.type.parameters for part in parameter.type.walk())
    names = [
        part.name for part in parts if isinstance(part, tree.NamedType) and part.name.last.text not in own
    ]
    found = {name.last.text for name in names}
    return found - _STREAMS or found


def _may_be_compound(node: tree.VariableDecl) -> bool:
    return (
        not any(isinstance(part, tree.BuiltinType) for part in node.type.walk()) or "<" in node.type.at.text
    )
