"""Pack expansion."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from refactor.semantics.entities import Alias, Meaning, VariablePack
from refactor.semantics.outcomes import Dependent, Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import SEVERAL, UNKNOWN, Argument, Pack, Placeholder
from refactor.syntax import tree


def invented_name(syntax: tree.AutoType) -> str:
    """The name of the template parameter behind an `auto` parameter."""
    return f"auto:{syntax.at.start}"


def _free_names(node: tree.Node) -> Iterator[str]:
    """The unqualified names in `node`, but for those that an expansion within it takes."""
    if isinstance(node, (tree.Expansion, tree.Fold)) or (
        isinstance(node, tree.Query) and node.keyword == "sizeof..."
    ):
        return
    if isinstance(node, tree.Parameter) and node.is_pack:
        return
    if isinstance(node, tree.Name) and not node.is_global:
        yield node.parts[0].text
    elif isinstance(node, tree.AutoType):
        yield invented_name(node)
    elif isinstance(node, tree.Unparsed):
        yield from node.at.words()
    for child in node.children():
        yield from _free_names(child)


@tree.remembered
def free_names(node: tree.Node) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_free_names(node)))


def local_meaning(name: str, scope: Scope | None) -> Meaning | None:
    """A parameter or local of that name. Members are passed over: a pack is never one."""
    while scope:
        if scope.names and (found := scope.names.get(name)):
            return found[0]
        scope = scope.parent
    return None


def mentions_parameter(node: tree.Node, scope: Scope) -> bool:
    """Whether `node` names a template parameter, or an alias that may stand for one."""
    return any(isinstance(local_meaning(word, scope), (Argument, Alias)) for word in node.at.words())


def _packs(node: tree.Node, scope: Scope) -> dict[str, Sequence[Meaning] | None]:
    packs: dict[str, Sequence[Meaning] | None] = {}
    for name in free_names(node):
        meaning = packs_of(name, scope)
        if isinstance(meaning, Placeholder) and meaning.is_pack:
            raise Dependent(f"`{name}` is still to be deduced")
        if isinstance(meaning, Pack):
            packs[name] = None if SEVERAL in meaning.items else meaning.items
        elif isinstance(meaning, VariablePack):
            packs[name] = None if meaning.is_open else meaning.items
    return packs


def expansions(pattern: tree.Node, scope: Scope) -> list[Scope] | None:
    """A scope for each element of the packs that `pattern` names, or None if their length is not known."""
    packs = _packs(pattern, scope)
    if not packs:
        raise Undecided("an expansion names no pack that is known")
    known = {name: items for name, items in packs.items() if items is not None}
    if len(known) < len(packs):
        return None
    lengths = {len(items) for items in known.values()}
    if len(lengths) > 1:
        raise Invalid("packs of different lengths are expanded together")
    return [
        scope.declaring({name: [items[index], packs_of(name, scope)] for name, items in known.items()})
        for index in range(lengths.pop())
    ]


def packs_of(name: str, scope: Scope | None) -> Meaning:
    """The pack itself, also inside an expansion of it."""
    while scope:
        if scope.names and (found := scope.names.get(name)):
            return found[-1]
        scope = scope.parent
    return UNKNOWN


def any_element(pattern: tree.Node, scope: Scope) -> Scope:
    """A scope in which each pack that `pattern` names is one unknown element."""
    return scope.declaring({name: [UNKNOWN, packs_of(name, scope)] for name in _packs(pattern, scope)})


def length(name: str, scope: Scope) -> int:
    pack = packs_of(name, scope)
    if isinstance(pack, Placeholder):
        raise Dependent(f"`{name}` is still to be deduced")
    if (isinstance(pack, Pack) and SEVERAL not in pack.items) or (
        isinstance(pack, VariablePack) and not pack.is_open
    ):
        return len(pack.items)
    raise Undecided(f"the length of `{name}` is not known")


def names_pack(node: tree.Node, scope: Scope) -> bool:
    return bool(_packs(node, scope))
