"""What may be declared `consteval` (P1073)."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import functions
from refactor.semantics.entities import Function
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Unit
from refactor.semantics.violations import Kind, Violation
from refactor.syntax import tree


def of_syntax(node: tree.Declaration, unit: Unit) -> Iterator[Violation]:
    """The rules that one declaration breaks on its own."""
    at = node.specifiers.get("consteval")
    if at is None:
        return
    message = ""
    if "constexpr" in node.specifiers or "constinit" in node.specifiers:
        message = "`consteval` cannot be combined with `constexpr` or `constinit`"
    elif not isinstance(node, tree.FunctionDecl):
        message = (
            f"`consteval` applies only to functions, and {f'`{node.text}`' if node.text else 'this'} is none"
        )
    elif node.text == tree.DESTRUCTOR:
        message = "a destructor cannot be consteval"
    elif node.text.startswith(("operator new", "operator delete")):
        message = f"`{node.text}` cannot be consteval"
    elif (
        node.text == "main"
        and node.type.inner
        and node.type.inner.at.text == "int"
        and not node.heads
        and _is_global(node, unit)
    ):
        message = "`main` cannot be consteval"
    if message:
        yield Violation(Kind.DECLARATION, at, unit, message=message)


def _is_global(node: tree.Declaration, unit: Unit) -> bool:
    return any(node in item.nodes for block in unit.root.blocks for item in block.by_name.get(node.text, ()))


def of_function(
    function: Function, node: tree.FunctionDecl, first: tree.FunctionDecl, unit: Unit
) -> Iterator[Violation]:
    """The rules that a declaration breaks against the first one, and against what it overrides."""
    at = node.name.at if node.name else node.at
    is_consteval = "consteval" in node.specifiers
    if function.doubt:
        return
    if is_consteval != ("consteval" in first.specifiers) and not (
        node.heads and not node.heads[-1].parameters
    ):
        message = f"{function.title} must be consteval in all of its declarations or in none"
        note = f"it is first declared here, {'without' if is_consteval else 'with'} `consteval`"
        yield Violation(
            Kind.DECLARATION, at, unit, callee=function, message=message, related=[(first.head_at, note)]
        )
    try:
        overridden = functions.overridden(function) if node is first and not function.is_destructor else []
    except Undecided:
        overridden = []
    for base in overridden[:1]:
        if is_consteval != base.says("consteval") and not base.doubt:
            ours, theirs = (
                "is consteval" if says else "is not consteval" for says in (is_consteval, not is_consteval)
            )
            message = f"{function.title} {ours}, but overrides a function that {theirs}"
            yield Violation(
                Kind.DECLARATION,
                at,
                unit,
                callee=function,
                message=message,
                related=[(base.syntax.head_at, "it overrides this")],
            )
