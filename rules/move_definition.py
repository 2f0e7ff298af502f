"""Moves the definition of a function above the constant evaluation that needs it.

```cpp
consteval int line_bytes();

int lines_for(int bytes) { return bytes / line_bytes(); }

// The size of a cache line.
consteval int line_bytes() { return 64; }
```

becomes

```cpp
consteval int line_bytes();

// The size of a cache line.
consteval int line_bytes() { return 64; }

int lines_for(int bytes) { return bytes / line_bytes(); }
```

The definition goes right above the declaration that uses it, and takes its comments along.

It is not offered where the definition is in another file or under another `#if`, where it needs a name or a
macro that is declared on the way, or for a member that is used before its class is complete.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from refactor.patch.context import Context, place_name, title
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics.entities import Function
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import lexer, parser, tree
from refactor.syntax.buffer import Range

from .support import causes, fitness, layout, places

_RANK = 10
_DIRECTIVE = re.compile(r"^[ \t]*#[ \t]*(\w+)[ \t]*(\w*)", re.MULTILINE)


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    failure = violation.failure and fitness.root_cause(violation.failure)
    function = failure.entity if failure and failure.cause is Cause.UNDEFINED else None
    if not isinstance(function, Function) or function.is_model:
        return
    if not function.definition:
        yield Refusal(f"{title(function)} is not defined in this translation unit", _RANK)
        return
    definition, use = function.definition.syntax, violation.place
    if definition.at.buffer is not use.buffer:
        yield Refusal(
            f"{title(function)} is defined later, in another file ({place_name(definition.at.site())})"
        )
        return
    user = _neighbour(use, definition)
    if user is None or user.at.contains(definition.at):
        if function.owner and any(isinstance(node, tree.ClassDecl) for node in places.path_to(use)):
            yield Refusal(
                f"{title(function)} counts as defined only once `{function.owner.name}` is complete"
            )
        return
    if obstacle := _obstacle(definition, user):
        yield Refusal(f"the definition of {title(function)} cannot move up, as {obstacle}", _RANK)
    elif edits := _move(definition, user):
        message = f"move the definition of {title(function)} above its use"
        yield Candidate(message, edits, _RANK, then=(RULE.name, "add-constexpr", "hoist-constexpr"))


def _namespaces(at: Range) -> list[str]:
    holders = (node for node in places.path_to(at) if node.at.key != at.key)
    return [
        node.text if isinstance(node, tree.NamespaceDecl) else "class" for node in holders if _is_scope(node)
    ]


def _is_scope(node: tree.Node) -> bool:
    return isinstance(node, (tree.NamespaceDecl, tree.ClassDecl))


def _neighbour(use: Range, definition: tree.FunctionDecl) -> tree.Node | None:
    """The declaration around `use` that stands in the same namespace as the definition."""
    wanted = _namespaces(definition.at)
    declarations = (node for node in places.path_to(use) if not isinstance(node, tree.Block))
    found = next((node for node in declarations if _namespaces(node.at) == wanted), None)
    return found if "class" not in wanted else None


def _declarations(block: tree.Node) -> Iterator[tree.Node]:
    for node in block.children():
        yield node
        if isinstance(node, tree.NamespaceDecl):
            yield from _declarations(node.body)


def _obstacle(definition: tree.FunctionDecl, target: tree.Node) -> str | None:
    """What the definition needs of the code from `target` on."""
    first, last = places.written(target.at), places.written(definition.at)
    if not first or not last or first.start > last.start:
        return "a macro spells it"
    words = definition.at.words() | lexer.words(lexer.clean(last.text))
    nodes = list(_declarations(parser.parse(definition.at.buffer)))
    earlier = {_signature(node) for node in nodes if node.at.start < target.at.start} | {
        _signature(definition)
    }
    for node in nodes:
        if not target.at.start <= node.at.start < definition.at.start or _signature(node) in earlier - {None}:
            continue
        if isinstance(node, tree.UsingDecl) and node.kind:
            return f"it may lean on the using-directive at {place_name(node.at.site())}"
        for name in _names(node):
            if name in words or name.startswith("operator"):
                return f"it may need `{name}`, which is declared at {place_name(node.at.site())}"
    depth = 0
    for word, operand in _DIRECTIVE.findall(lexer.clean(first.file.text[first.start : last.start])):
        depth += word.startswith("if") - (word == "endif")
        if depth < 0 or (not depth and word.startswith("el")) or word == "include" or operand in words:
            return f"it would pass an `#{word}`"
    return "it is under an `#if` of its own" if depth else None


def _signature(node: tree.Node) -> object:
    """The same for the declarations of one function, and for the parts of one namespace."""
    if isinstance(node, tree.FunctionDecl):
        return (
            node.text,
            len(node.type.parameters),
            *(p.at.text.replace(p.name, "").strip() for p in node.type.parameters),
        )
    return node.text if isinstance(node, tree.NamespaceDecl) else None


def _names(node: tree.Node) -> list[str]:
    names = [node.text] if isinstance(node, tree.Declaration) and node.name else []
    return names + [one.name for one in (node.enumerators or () if isinstance(node, tree.EnumDecl) else ())]


def _whole(node: tree.Node) -> Span | None:
    """With what stands before it on its line, such as an attribute that is not in the tree."""
    span = places.written(node.at)
    if span and not layout.starts_line(span):
        start = span.file.line_start(span.start) + len(layout.indentation(span))
        return Span(span.file, start, span.end) if span.file.text.startswith("[[", start) else span
    return span


def _move(definition: tree.FunctionDecl, target: tree.Node) -> list[Edit] | None:
    own, place = _whole(definition), _whole(target)
    if not own or not place:
        return None
    moved = layout.with_trailing_comment(layout.with_leading_comments(own))
    removal = layout.removal(moved)
    end = layout.newline(place)
    above = moved.file.text[: removal.start]
    is_set_apart = above.endswith(end * 2)
    if is_set_apart:
        removal = Edit(removal.path, removal.start - len(end), removal.end, "")
    place = layout.with_leading_comments(place) if place.line > 1 else place
    gap = end * (1 + is_set_apart) + layout.indentation(place)
    return [Edit.before(place, moved.text + gap), removal]


RULE = Rule("move-definition", __doc__, causes.at_each(propose))
