"""What may be declared `consteval` (P1073)."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import functions
from refactor.semantics.entities import Function
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Unit
from refactor.semantics.violations import Kind, Violation
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_TYPE_KEYWORDS = frozenset(["struct", "class", "union", "enum", "typedef", "using"])


def of_syntax(node: tree.Node, unit: Unit) -> Iterator[Violation]:
    """The rules that one declaration breaks on its own."""
    if not unit.interest.has_own_consteval:
        return
    for part in [node, *(node.type.parameters if isinstance(node, tree.FunctionDecl) else ())]:
        if what := _misplaced_on(part):
            yield Violation(Kind.DECLARATION, part.at, unit, message=f"{what} cannot be consteval")
    if isinstance(node, tree.Declaration) and (at := node.specifiers.get("consteval")):
        yield from _of_specifier(node, at, unit)


def _misplaced_on(node: tree.Node) -> str | None:
    """What has the keyword where the grammar keeps no specifiers."""
    if not isinstance(node, (tree.Parameter, tree.Instantiation, tree.AliasDecl, tree.Unparsed)):
        return None
    text = node.at.text
    words = text.split(maxsplit=2)[:2]
    if "consteval" not in words:
        return None
    if isinstance(node, tree.Parameter):
        return "a parameter" if words[0] in ("consteval", "const") else None
    if isinstance(node, tree.Instantiation):
        return "an explicit instantiation"
    is_type = not _TYPE_KEYWORDS.isdisjoint(words) and "(" not in text.partition("{")[0]
    return "a type" if is_type else None


def _of_specifier(node: tree.Declaration, at: Range, unit: Unit) -> Iterator[Violation]:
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
