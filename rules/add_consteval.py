"""Makes a function consteval when it passes its own parameters or state to a consteval function.

The specifier goes on every declaration, and up the chain of callers that need it in turn, as one fix.
It is not offered where a caller needs the function at run time.

```cpp
consteval unsigned mask(unsigned bit) { return 1u << bit; }
constexpr unsigned pair_mask(unsigned first) { return mask(first) | mask(first + 1); }
```

becomes

```cpp
consteval unsigned mask(unsigned bit) { return 1u << bit; }
consteval unsigned pair_mask(unsigned first) { return mask(first) | mask(first + 1); }
```
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import functions
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    function = violation.function
    if (
        violation.kind is Kind.DECLARATION
        or not function
        or function.is_model
        or function.is_lambda
        or function.name == "main"
    ):
        return
    if functions.is_virtual(function):
        yield Refusal(f"{function.title} is virtual, so it cannot become consteval alone")
        return
    edits = []
    for syntax in context.declarations(function):
        span = syntax.specifiers.get("constexpr", syntax.head_at).written()
        if span is None:
            return
        edits.append(
            Edit.replace(span, "consteval")
            if "constexpr" in syntax.specifiers
            else Edit.before(span, "consteval ")
        )
    yield Candidate(f"make {function.title} consteval", edits, rank=30, then=(RULE.name,))


RULE = Rule("add-consteval", __doc__, propose)
