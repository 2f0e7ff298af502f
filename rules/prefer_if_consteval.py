"""Turns valid `std::is_constant_evaluated()` guards into `if consteval`. It runs only if it is selected.

```cpp select=prefer-if-consteval
#include <type_traits>
int fast_log(int value);
constexpr int log(int value) {
    if (!std::is_constant_evaluated()) return fast_log(value);
    return value > 1 ? 1 + log(value / 2) : 0;
}
```

becomes

```cpp
#include <type_traits>
int fast_log(int value);
constexpr int log(int value) {
    if !consteval { return fast_log(value); }
    return value > 1 ? 1 + log(value / 2) : 0;
}
```

Run it with `fix --select prefer-if-consteval`; `check` with that option lists the guards as warnings. The
new form needs no header, cannot be mistaken for `if constexpr`, and may call consteval functions.

It takes the `if` statements whose whole condition is the test, where every target has `if consteval`. It
leaves a test that is always true, as in `if constexpr` or through a const variable, and one that a macro or
a function of the project spells, as those are there for older compilers.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Opportunity, Rule
from refactor.syntax import parser, tree

from .support import branches, guards, places


def survey(context: Context) -> Iterator[Opportunity]:
    if not all(dialect.if_consteval for dialect in context.dialects):
        return
    task = context.task
    for buffer in context.analysis.preprocess(task.spec, task.target).buffers:
        if buffer.file.path in task.roots and not guards.NAMES.isdisjoint(buffer.words):
            for statement in _guarded_statements(parser.parse(buffer)):
                holds_early = _polarity(statement.condition.value)
                span = places.written(statement.condition.at)
                edits = None if holds_early is None else branches.turned(statement, holds_early)
                if span and edits and not _is_entered_sideways(statement):
                    candidate = Candidate("turn the guard into `if consteval`", edits, 10)
                    yield Opportunity(span, "this guard can be `if consteval`", candidate)


def _guarded_statements(node: tree.Node) -> Iterator[tree.If]:
    if isinstance(node, tree.If) and not node.is_constexpr and not node.condition.setup:
        yield node
    for child in node.children():
        if not guards.NAMES.isdisjoint(child.at.words()):
            yield from _guarded_statements(child)


def _polarity(condition: tree.Node) -> bool | None:
    """Whether it is true in constant evaluation, if it is the standard's test as written."""
    condition = places.unparenthesized(condition)
    if isinstance(condition, tree.Unary) and condition.operator in ("!", "not"):
        inner = _polarity(condition.operand)
        return None if inner is None else not inner
    if not isinstance(condition, tree.Call) or not isinstance(condition.callee, tree.Name):
        return None
    name = [part.text for part in condition.callee.parts]
    is_standard = name in (["std", "is_constant_evaluated"], ["__builtin_is_constant_evaluated"])
    return True if is_standard and not condition.at.is_in_macro else None


def _is_entered_sideways(statement: tree.If) -> bool:
    """No jump may lead into a branch of `if consteval`."""
    switches = [node.at for node in statement.walk() if isinstance(node, tree.Switch)]
    labels = (node.at for node in statement.walk() if isinstance(node, tree.Label))
    function = places.within_function(places.path_to(statement.at))
    has_goto = bool(function) and "goto" in function[0].at.words()
    return has_goto or any(not any(switch.contains(label) for switch in switches) for label in labels)


RULE = Rule("prefer-if-consteval", __doc__, survey=survey)
