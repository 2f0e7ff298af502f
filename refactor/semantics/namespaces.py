"""The members of namespaces, gathered name by name from the blocks of all the unit's buffers."""

from __future__ import annotations

import re
from collections.abc import Iterator

from refactor.semantics import declare, lookup, marks
from refactor.semantics.entities import Declared, Entity, Enum, Meaning, Namespace, Unreadable
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Region
from refactor.syntax import tree
from refactor.syntax.buffer import Buffer, Range

_FEW_BUFFERS = 16
_MAY_BE_TRANSPARENT = re.compile(
    r"namespace(?:\s*\{|[\w\s:]*\binline\b)|inline\s+namespace|using\s+(?:namespace|enum)"
)


def declarations(namespace: Namespace, name: str) -> list[tree.Node]:
    """What the namespace's own blocks hold under a name, qualified declarations too."""
    known = namespace.nodes.get(name)
    if known is not None:
        return known
    source = namespace.scope.unit.source
    word = "operator" if name.startswith("operator") and not name.isidentifier() else name
    blocks = namespace.blocks
    if word.isidentifier():
        by_buffer = _blocks_by_buffer(namespace)
        holders = source.holders(word) if len(by_buffer) > _FEW_BUFFERS else by_buffer
        blocks = []
        for buffer in holders:
            if word in buffer.words and buffer in by_buffer and marks.may_declare(buffer, name):
                blocks += by_buffer[buffer]
    found: list[tree.Node] = []
    for block in blocks:
        for item in block.by_name.get(name, ()):
            found += item.nodes
    if len(found) > 1:
        found.sort(key=lambda node: source.position(node.at))
    namespace.nodes[name] = found
    return found


@once
def _blocks_by_buffer(namespace: Namespace) -> dict[Buffer, list[tree.Block]]:
    found: dict[Buffer, list[tree.Block]] = {}
    for block in namespace.blocks:
        found.setdefault(block.at.buffer, []).append(block)
    return found


def child(namespace: Namespace, name: str) -> Namespace | None:
    if name not in namespace.children:
        nodes = declarations(namespace, name) if name else _transparent_nodes(namespace)
        blocks = [node for node in nodes if isinstance(node, tree.NamespaceDecl) and node.text == name]
        result = None
        if blocks:
            result = Namespace(name, None, namespace)
            result.blocks = [node.body for node in blocks]
            result.scope = namespace.scope.entering(result, Region(None))
        namespace.children[name] = result
    return namespace.children[name]


def own_members(namespace: Namespace, name: str) -> list[Meaning]:
    if name in namespace.members:
        return namespace.members[name]
    found: list[Meaning] = []
    if declarations(namespace, name) or not name:
        if inner := child(namespace, name):
            found = [inner]
        else:
            namespace.members[name] = []  # what a declaration's own types see of it
            with _Declaring(namespace):
                found = _declared_members(namespace, name)
    namespace.members[name] = found
    return found


class _Declaring:
    """A class, as `contextmanager` is slow."""

    def __init__(self, namespace: Namespace) -> None:
        self._unit = namespace.scope.unit

    def __enter__(self) -> None:
        self._unit.declaring += 1

    def __exit__(self, *_: object) -> None:
        self._unit.declaring -= 1


def _declared_members(namespace: Namespace, name: str) -> list[Meaning]:
    found: list[Meaning] = []
    items = []
    for node in declarations(namespace, name):
        if isinstance(node, tree.Unparsed):
            found.append(Unreadable(name, node.at, namespace))
        elif isinstance(node, tree.UsingDecl) or (
            isinstance(node, tree.Declaration) and not is_qualified(node)
        ):
            items.append(declare.declared(node, namespace.scope))
    if items:
        items += _qualified_declarations(namespace, name)
        found += declare.entities(name, items, namespace)
    return found


def is_qualified(node: tree.Declaration) -> bool:
    return node.name is not None and node.name.is_qualified and not isinstance(node, tree.UsingDecl)


def outer_declarations(
    start: Entity | None, name: str
) -> Iterator[tuple[tree.Declaration, tree.Name, Namespace]]:
    """The qualified declarations of `name` in the namespaces around `start`."""
    while start:
        for node in declarations(start, name) if isinstance(start, Namespace) else ():
            if isinstance(node, tree.Declaration) and node.name and is_qualified(node) and node.text == name:
                assert isinstance(start, Namespace)
                yield node, node.name, start
        start = start.parent


def _qualified_declarations(namespace: Namespace, name: str) -> Iterator[Declared[tree.Declaration]]:
    """Definitions and specializations that name the namespace, or one in which it is inline."""
    outer = namespace.parent
    if isinstance(outer, Namespace) and namespace in inline_children(outer):
        for node in declarations(outer, name):
            is_plain = isinstance(node, tree.Declaration) and node.text == name and not is_qualified(node)
            if is_plain and isinstance(node, tree.Declaration):
                item = declare.declared(node, outer.scope)
                if declare.is_specialization(item):
                    yield item
    for node, qualified, home in outer_declarations(namespace, name):
        if any(part.arguments is not None for part in qualified.parts[:-1]):
            continue
        try:
            named = lookup.scope_named(qualified.parts[:-1], qualified.is_global, home.scope)
        except Undecided:
            continue
        if isinstance(named, Namespace) and namespace in inline_set(named):
            # The arguments of a specialization are looked up from where it stands.
            yield declare.declared(node, home.scope.entering(namespace, Region(None)))


@tree.remembered
def _transparent_items(block: tree.Block) -> list[tree.Node]:
    at = block.at
    if not _MAY_BE_TRANSPARENT.search(at.buffer.text, at.start, at.end):
        return []
    return [node for item in block.by_name.get(tree.TRANSPARENT, ()) for node in item.nodes]


@once
def _transparent_nodes(namespace: Namespace) -> list[tree.Node]:
    return [node for block in namespace.blocks for node in _transparent_items(block)]


@once
def inline_children(namespace: Namespace) -> list[Namespace]:
    names = dict.fromkeys(n.text for n in _transparent_nodes(namespace) if isinstance(n, tree.NamespaceDecl))
    return [inner for name in names if (inner := child(namespace, name))]


@once
def inline_set(namespace: Namespace) -> list[Namespace]:
    """The namespace, and those inline or unnamed within it."""
    return [namespace, *(inner for inline in inline_children(namespace) for inner in inline_set(inline))]


def nominated(namespace: Namespace) -> list[tuple[Namespace | Enum, Range]]:
    """What the using-directives of the namespace name, and where each stands."""
    known = namespace.memo.get(nominated)
    if isinstance(known, list):
        return known
    found: list[tuple[Namespace | Enum, Range]] = []
    namespace.memo[nominated] = found  # a directive sees those before it
    for inner in inline_set(namespace):
        for node in _transparent_nodes(inner):
            if isinstance(node, tree.UsingDecl) and node.name:
                try:
                    with _Declaring(namespace):
                        target = lookup.scope_named(node.name.parts, node.name.is_global, inner.scope)
                except Undecided:
                    continue
                if isinstance(target, (Namespace, Enum)):
                    found.append((target, node.at))
    return found


def lists_all(stub: Entity) -> bool:
    """A namespace that declares `__all_NAME` has every overload or specialization for types of the user."""
    return isinstance(stub.parent, Namespace) and bool(declarations(stub.parent, f"__all_{stub.name}"))
