"""Finds the syntax around a place, and the text that may be edited there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count, pairwise

from refactor.semantics import bound, lookup
from refactor.semantics.entities import Entity, Function, Namespace
from refactor.semantics.outcomes import Undecided
from refactor.semantics.paths import path_down_to as path_down_to
from refactor.semantics.paths import path_to as path_to
from refactor.semantics.scope import Scope, Unit
from refactor.source.file import Span
from refactor.syntax import lexer, tree
from refactor.syntax.buffer import Range

Path = Sequence[tree.Node]
"""Nodes that hold one another, outermost first."""

_KEYWORDS = lexer.words("""
    alignas alignof and asm auto bitand bitor bool break case catch char class compl concept const consteval
    constexpr constinit continue decltype default delete do double else enum explicit export extern false
    float for friend goto if inline int long mutable namespace new noexcept not nullptr operator or private
    protected public register requires return short signed sizeof static struct switch template this throw
    true try typedef typeid typename union unsigned using virtual void volatile while xor
""")


def within_function(path: Path) -> Path:
    """The end of a path, from its innermost function or lambda on. It is empty outside functions."""
    for index in reversed(range(len(path))):
        if isinstance(path[index], tree.FunctionDecl):
            return path[index:]
        if isinstance(path[index], tree.ClassDecl):
            break
    return ()


def enclosing_statement(at: Range) -> Path:
    """The path to `at` from the innermost block of its function: the block, a statement of it, and so on."""
    path = within_function(path_to(at))
    blocks = [index for index, node in enumerate(path[:-1]) if isinstance(node, tree.Block)]
    return path[blocks[-1] :] if blocks else ()


def place_for_declaration(at: Range) -> Span | None:
    """The statement before which a variable that is initialized with the expression at `at` can go.

    There is none if a name of the expression is declared in between, if a jump would pass the new
    variable, or if the expression would leave a discarded branch or a pack expansion.
    """
    path = enclosing_statement(at)
    if not path or not path[0].at.text.startswith("{"):
        return None
    block, statement = path[:2]
    words = at.words()
    for outer, inner in pairwise(path[1:]):
        is_optional = isinstance(outer, tree.If) and outer.is_constexpr and inner is not outer.condition
        if is_optional or isinstance(outer, (tree.Fold, tree.Expansion, tree.Requires)):
            return None
    same = [node for node in block.children() if node.at.start == statement.at.start]
    declared = (name for node in same for name, place in local_names(node) if place.start < at.start)
    is_jumped_over = "goto" in within_function(path_to(at))[0].at.words() or any(
        isinstance(node, tree.Label) and node.at.start > statement.at.start for node in block.children()
    )
    if is_jumped_over or not words.isdisjoint(declared):
        return None
    span = written(statement.at)
    return span if span and _follows_statement(statement.at) else None


def _follows_statement(at: Range) -> bool:
    """An attribute or a label before a statement is not in the tree, and must stay with it."""
    return at.buffer.text[max(at.start - 400, 0) : at.start].rstrip()[-1:] in ("", ";", "{", "}", ":")


def local_names(node: tree.Node) -> Iterator[tuple[str, Range]]:
    """All that is declared within `node`."""
    for inner in node.walk():
        if isinstance(inner, tree.VariableDecl):
            yield from ((name, inner.at) for name in inner.bindings)
        is_local = inner is not node or isinstance(inner, tree.VariableDecl)
        if isinstance(inner, tree.Declaration) and inner.name and is_local:
            yield inner.text, inner.name.at
        elif isinstance(inner, tree.Parameter) or (isinstance(inner, tree.Capture) and inner.initializer):
            yield inner.name, inner.at


def written(at: Range) -> Span | None:
    """The text of a range, unless only a part of a macro's body spells it."""
    return None if at.is_model or at.start == at.end else at.written()


def start_of(at: Range) -> Span | None:
    """Where text goes that is to come right before a range."""
    segment, inside = at.buffer.segment_at(at.start)
    if segment.tokens is None or inside <= 1:
        start = segment.source.start + (inside if segment.tokens is None else 0)
        return Span(segment.source.file, start, start)
    first = segment.token_at(inside)
    span = first and written(at.part(at.start, at.start + len(first.text)))
    return Span(span.file, span.start, span.start) if span else None


def unparenthesized(expression: tree.Node) -> tree.Node:
    while isinstance(expression, tree.Paren):
        expression = expression.inner
    return expression


def parents(root: bound.Expr) -> dict[bound.Expr, bound.Expr]:
    """For each operand below `root`, the expression that uses it."""
    return {operand: outer for outer in root.walk() for operand in outer.operands}


def free_name(wanted: str, at: Range, unit: Unit) -> str:
    """`wanted`, or that with a number: a name that hides nothing which the function around `at` uses."""
    outermost = next((node for node in path_to(at) if isinstance(node, tree.FunctionDecl)), None)
    taken = _KEYWORDS | (outermost.at.words() if outermost else at.buffer.words)
    names = (wanted if number == 1 else f"{wanted}{number}" for number in count(1))
    return next(name for name in names if name not in taken and name not in unit.source.macros)


def scope_of(function: Function) -> Scope:
    """Where the names in a function's body are looked up, once its own are set aside."""
    return (function.definition or function.declarations[0]).scope


def spell(entity: Entity, at: Range, scope: Scope) -> str | None:
    """The shortest name by which code at `at`, in `scope`, can call an entity."""
    outermost = next((node for node in path_to(at) if isinstance(node, tree.FunctionDecl)), None)
    hidden = {name for name, _ in local_names(outermost)} if outermost else set()
    parts: list[str] = []
    link: Entity | None = entity
    while link and link.parent:
        if link.name:
            parts.insert(0, str(link))
            try:
                found = lookup.unqualified(link.name, at, scope, as_scope=link is not entity)
            except Undecided:
                found = ()
            if link.name not in hidden and any(one is link or one is link.template for one in found):
                return "::".join(parts)
        link = link.parent
        if isinstance(link, Function):
            return "::".join(parts) if link.name != entity.name and len(parts) == 1 else None
    return "::" + "::".join(parts) if isinstance(link, Namespace) else None
