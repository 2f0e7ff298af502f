"""Turns a consteval function into a constexpr one, so that it can be called at run time. Unsafe.

```cpp
consteval int twice(int value) { return 2 * value; }
int main(int argc, char**) { return twice(argc); }
```

becomes

```cpp
constexpr int twice(int value) { return 2 * value; }
int main(int argc, char**) { return twice(argc); }
```

This gives up a guarantee: no call of the function is sure to be evaluated by the compiler any more, and a
check in it that failed the build now fails at run time. So it is the last resort, and needs `--unsafe`. The
consteval functions that it calls in turn are demoted with it. Where a macro spells `consteval`, the
declaration changes and the macro does not.

It is not offered where the arguments are constant and the function rejects them, nor for a virtual
function.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context, title
from refactor.patch.rule import Candidate, Rule
from refactor.semantics import functions
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit

from .support import causes, specifiers


def propose(violation: Violation, context: Context) -> Iterator[Candidate]:
    callee = causes.consteval_callee(violation)
    if not callee or not callee.says("consteval"):
        return
    if violation.kind not in (Kind.CALL, Kind.NAME) and not specifiers.disagree(callee):
        return
    is_rejected = violation.failure is not None and violation.failure.cause is Cause.REJECTED
    if is_rejected or callee.is_model or functions.is_virtual(callee):
        return
    edits: list[Edit] = []
    for syntax in context.declarations(callee):
        own = specifiers.given(syntax, "constexpr", violation.function, context, violation.unit)
        if own is None:
            return
        edits += own
    risk = f"calls of {title(callee)} are no longer sure to be evaluated, and checked, at compile time"
    yield Candidate(f"make {title(callee)} constexpr instead of consteval", edits, 60, risk, (RULE.name,))


RULE = Rule("demote-consteval", __doc__, propose, is_last_resort=True)
