"""Evaluates an expression in a consteval lambda that is called in place.

```cpp std=c++20 target=gcc-12
#include <vector>
consteval std::vector<int> sizes() { return {6, 12, 24}; }
constexpr int largest = sizes().back();
```

becomes

```cpp
#include <vector>
consteval std::vector<int> sizes() { return {6, 12, 24}; }
constexpr int largest = []() consteval { return sizes().back(); }();
```

Inside the lambda, a consteval function may be named, and its result need not be a constant on its own. This
also works where a constexpr variable does not: before P2564, and where no statement can be added. In a
template it is not offered for Clang 16 and older, which reject it there.

Before P2564 an algorithm cannot call a consteval lambda. One without captures is passed as a pointer
instead, with `+`, and the call of the algorithm is wrapped:

```cpp std=c++20 target=gcc-12
#include <algorithm>
constexpr int odd[] = {1, 3, 5};
static_assert(std::ranges::all_of(odd, [](int n) consteval { return n % 2; }));
```

becomes

```cpp
#include <algorithm>
constexpr int odd[] = {1, 3, 5};
static_assert([]() consteval { return std::ranges::all_of(odd, +[](int n) consteval { return n % 2; }); }());
```
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound
from refactor.semantics.entities import Class, Closure, Function
from refactor.semantics.types import bare
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit
from refactor.syntax import tree

from .support import causes, layout, lifting, places, specifiers

_RANK = 25
_MOST_LIFTS = 2


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    if any(dialect.std < 20 for dialect in context.dialects):
        return
    for lifted in islice(lifting.constant_around(violation), _MOST_LIFTS):
        if lifted.full.is_instantiated and (lack := specifiers.lost_on_templated_lambda(context)):
            yield Refusal(lack, _RANK)
            break
        at = lifted.syntax.at
        span = places.written(at)
        if span and not _needs_capture(lifted) and not layout.has_directive(span):
            word = specifiers.spelling("consteval", violation.callee, at, context, violation.unit)
            opening, closing = f"[]() {word} {{ return ", "; }()"
            if at.buffer.text[max(at.start - 80, 0) : at.start].rstrip().endswith("["):
                opening, closing = "(" + opening, closing + ")"  # `[[` would begin an attribute
            edits = [Edit.before(span, opening), Edit.after(span, closing)]
            yield Candidate("evaluate it in a consteval lambda", edits, _RANK, lifted.risk)
    if violation.kind is Kind.CALL and violation.callee and violation.instantiations:
        yield from _as_pointer(violation.callee)


def _needs_capture(lifted: lifting.Lifted) -> bool:
    """A lambda without captures may read a local constant, but not refer to it."""
    parents = places.parents(lifted.value)
    for inner in lifted.value.walk():
        if isinstance(inner, bound.This) or (isinstance(inner, bound.Lambda) and inner.closure.has_captures):
            return True
        if isinstance(inner, bound.VariableRef) and inner.variable.is_automatic:
            while isinstance(parents.get(inner), bound.Member):
                inner = parents[inner]
            if not isinstance(parents.get(inner), bound.Load) or isinstance(bare(inner.type), Class):
                return True
    return "this" in lifted.syntax.at.words()


def _as_pointer(callee: Function) -> Iterator[Candidate]:
    closure = callee.parent
    if not isinstance(closure, Closure) or closure.has_captures or closure.call_operator is not callee:
        return
    path = [node for node in places.path_to(closure.syntax.at) if node.at.key != closure.syntax.at.key]
    place = places.start_of(closure.syntax.at)
    if place and isinstance(path[-1], tree.Arguments):
        edits = [Edit.before(place, "+")]
        yield Candidate("pass the lambda as a pointer", edits, _RANK, then=(RULE.name, "add-consteval"))


RULE = Rule("consteval-lambda", __doc__, causes.at_each(propose))
