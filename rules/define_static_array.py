"""Keeps the elements of a vector that a consteval function returns, with `std::define_static_array` of
C++26.

```cpp std=c++26 target=iso
#include <meta>
#include <vector>
consteval std::vector<int> primes() { return {2, 3, 5}; }
constexpr auto table = primes();
```

becomes

```cpp
#include <meta>
#include <vector>
consteval std::vector<int> primes() { return {2, 3, 5}; }
constexpr auto table = std::define_static_array(primes());
```

Memory that an evaluation allocates cannot outlive it. `std::define_static_array` copies the elements into a
static array and gives a span of it. The rewrite applies to the initializer of a constexpr variable and to
the range of a loop or of `template for`, such as `members_of(^^T, context)`, on targets that have
reflection. It is unsafe where the variable is used as more than a span can be.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context, place_name
from refactor.patch.rule import Candidate, Rule
from refactor.semantics.entities import Class, Enum, Variable
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.types import Argument, Builtin, bare
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.syntax import tree

from .support import layout, places, uses

_OF_SPAN = frozenset(["size", "empty", "begin", "end", "rbegin", "rend", "front", "back", "data", "at"])


def propose(violation: Violation, context: Context) -> Iterator[Candidate]:
    failure, value = violation.failure, violation.expression
    if not failure or failure.cause is not Cause.ALLOCATION or not value or violation.at.is_model:
        return
    vector = bare(value.type)
    if not all(dialect.reflection for dialect in context.dialects) or not isinstance(vector, Class):
        return
    if not vector.is_model or vector.name != "vector" or not _is_structural(vector.arguments[0]):
        return
    span = places.written(value.at)
    holder = next(
        node for node in reversed(places.path_to(value.at)) if not isinstance(node, (tree.Expr, tree.Part))
    )
    if not span:
        return
    edits = [Edit.before(span, "std::define_static_array("), Edit.after(span, ")")]
    edits += [] if _sees_meta(violation) else layout.include("meta", span)
    message = "keep the elements with `std::define_static_array`"
    if isinstance(holder, tree.RangeFor) and holder.range.at.key == value.at.key:
        element = holder.variable
        if not isinstance(element.type, tree.ReferenceType) or "const" in element.specifiers:
            yield Candidate(message, edits, 28)
    elif isinstance(holder, tree.VariableDecl) and violation.full and (variable := violation.full.variable):
        is_whole = holder.initializer is not None and holder.initializer.at.key == value.at.key
        if is_whole and not holder.has_siblings and (head := places.written(holder.head_at)):
            edits += [] if isinstance(holder.type, tree.AutoType) else [Edit.replace(head, "auto")]
            yield Candidate(message, edits, 28, _risk(variable, context))


def _sees_meta(violation: Violation) -> bool:
    """The header is there if the vector comes from it."""
    return any(call.is_model for call in [violation.callee] if call) or "meta" in violation.at.buffer.words


def _is_structural(element: Argument) -> bool:
    """Sure only for scalars: the elements become template arguments."""
    return isinstance(element, (Builtin, Enum))


def _risk(variable: Variable, context: Context) -> str | None:
    for at, _ in context.mentions(variable, uses.scope_of(variable)).uses:
        outer = next(node for node in reversed(places.path_to(at)) if node.at.key != at.key)
        is_member = isinstance(outer, tree.Member) and outer.name.last.text in _OF_SPAN
        if not is_member and not isinstance(outer, (tree.RangeFor, tree.Subscript)):
            return f"{place_name(at.site())} may need `{variable.name}` to be a vector"
    return None


RULE = Rule("define-static-array", __doc__, propose)
