"""Gives each branch of a choice between constant patterns a call of its own.

Both patterns are then checked. The arguments are written twice, and still evaluated once.

```cpp
#include <format>
std::string badge(int count) {
  return std::format(count == 1 ? "{} file" : "{} files", count);
}
```

becomes

```cpp
#include <format>
std::string badge(int count) {
  return count == 1 ? std::format("{} file", count) : std::format("{} files", count);
}
```
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import lexer, tree

from .support import format_calls, layout, macro_text, places
from .support.format_calls import FormatCall

RANK = 16


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    if not call or not call.is_run_time or not isinstance(call.pattern, tree.Conditional):
        return
    syntax, argument = call.syntax, places.written(call.argument.at)
    if not syntax or not argument or call.is_in_definition:
        return
    whole = places.written(syntax.at) or call.macro_use
    leaves = list(_leaves(call.pattern))
    if not whole or not whole.contains(argument) or not all(_is_constant(leaf, call) for leaf in leaves):
        return
    if layout.has_directive(whole) or not _can_be_repeated(syntax, call):
        return
    before = Span(whole.file, whole.start, argument.start).text
    after = Span(whole.file, argument.end, whole.end).text
    spans = [places.written(leaf.at) for leaf in leaves]
    inner = places.written(call.pattern.at)
    if not inner or not all(spans) or (layout.has_comment(argument) and inner != argument):
        return
    pieces, done = [], inner.start
    for span in filter(None, spans):
        pieces += [Span(span.file, done, span.start).text, before, span.text, after]
        done = span.end
    text = "".join(pieces) + Span(inner.file, done, inner.end).text
    if places.written(syntax.at):
        edit = Edit.replace(whole, f"({text})" if _needs_parentheses(call) else text)
    elif statement := _as_statement(whole, before, after, call):
        edit = statement
    else:
        return
    yield Candidate("give each pattern a call of its own", [edit], RANK, then=("add-constexpr", *call.then))


def _leaves(node: tree.Node) -> Iterator[tree.Node]:
    inner = places.unparenthesized(node)
    if isinstance(inner, tree.Conditional):
        yield from _leaves(inner.then)
        yield from _leaves(inner.otherwise)
    else:
        yield node


def _is_constant(leaf: tree.Node, call: FormatCall) -> bool:
    meaning = call.meaning(leaf)
    is_constexpr = isinstance(meaning, bound.VariableRef) and meaning.variable.says("constexpr")
    return is_constexpr or isinstance(places.unparenthesized(leaf), tree.StringLiteral)


def _can_be_repeated(syntax: tree.Call, call: FormatCall) -> bool:
    """The object is evaluated before the condition, and a lambda written twice has two types."""
    if any(isinstance(node, tree.Lambda) for node in syntax.walk()):
        return False
    meaning = call.call.operands[0] if call.call.has_object else None
    is_changing = meaning is not None and any(
        isinstance(part, (bound.Assign, bound.Opaque))
        or (isinstance(part, bound.Call) and not _only_reads(part))
        for part in meaning.walk()
    )
    return not is_changing and not (call.macro_use and format_calls.has_effects(call.pattern))


def _only_reads(call: bound.Call) -> bool:
    return call.function.is_model or call.function.syntax.type.const


def _needs_parentheses(call: FormatCall) -> bool:
    outer = call.path[-3]
    if macro_text.use_around(call.path[-2].at):
        return True  # the macro may use it elsewhere too
    is_assigned = (
        isinstance(outer, tree.Binary) and outer.operator in ("=", "+=") and outer.right is call.syntax
    )
    free = tree.Return | tree.ExpressionStatement | tree.Arguments | tree.Paren | tree.VariableDecl
    return not (is_assigned or isinstance(outer, free))


def _as_statement(use: Span, before: str, after: str, call: FormatCall) -> Edit | None:
    """A macro may expand to a statement, which `?:` cannot hold."""
    choice = call.pattern
    assert isinstance(choice, tree.Conditional)
    parts = [places.written(node.at) for node in (choice.condition, choice.then, choice.otherwise)]
    condition, then, otherwise = (part.text if part else "" for part in parts)
    above = lexer.clean(use.file.text[: use.start]).rstrip()
    is_alone = above.endswith((";", "{", "}")) and use.file.text[use.end :].lstrip().startswith(";")
    if not is_alone or not all(parts) or len(list(_leaves(choice))) > 2 or layout.has_comment(use):
        return None
    semicolon = use.file.text.index(";", use.end) + 1
    first, second = (f"{{ {before}{pattern}{after}; }}" for pattern in (then, otherwise))
    text = f"if ({condition}) {first}{layout.separator(use)}else {second}"
    return Edit(use.path, use.start, semicolon, text)


RULE = Rule("split-ternary", __doc__, propose)
