"""Finds the syntax around a place."""

from __future__ import annotations

from refactor.syntax import parser, tree
from refactor.syntax.buffer import Range


def path_to(at: Range) -> list[tree.Node]:
    """From the whole buffer down to the innermost node that holds `at`."""
    path: list[tree.Node] = [parser.parse(at.buffer)]
    while inner := _child_holding(path[-1], at):
        path.append(inner)
    return path


def path_down_to(at: Range) -> list[tree.Node]:
    """Like `path_to`, but it ends at the outermost expression that is just `at`."""
    path = path_to(at)
    ends = (i for i, node in enumerate(path) if isinstance(node, tree.Expr) and at.contains(node.at))
    return path[: next(ends, len(path)) + 1]


def _child_holding(node: tree.Node, at: Range) -> tree.Node | None:
    if isinstance(node, tree.Block):
        children = [child for item in node.items if item.at.contains(at) for child in item.nodes]
    else:
        children = list(node.children())
    holding = [child for child in children if child.at.contains(at)]
    # The declarators of one declaration all have its range, and so has the type of a function.
    deeper = (child for child in holding if len(holding) > 1 and _child_holding(child, at))
    return next(deeper, holding[0] if holding else None)
