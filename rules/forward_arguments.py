"""Passes a checked pattern on with the argument types that it was checked for.

`format_string<Args...>` fits `std::forward<Args>(args)...`, and not `args...`, which are all lvalues. The
formatting functions only read their arguments, so these can be forwarded more than once.

```cpp
#include <format>
template <class... Args> auto measure(std::format_string<Args...> text, Args&&... args) {
  return std::formatted_size(text, args...);
}
auto size = measure("{}", 1);
```

becomes

```cpp
#include <format>
template <class... Args> auto measure(std::format_string<Args...> text, Args&&... args) {
  return std::formatted_size(text, std::forward<Args>(args)...);
}
auto size = measure("{}", 1);
```
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics.types import bare
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.syntax import tree

from .support import format_calls, layout, places
from .support.format_calls import FormatCall

RANK = 12


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    held = format_calls.checked_source(call) if call else None
    if not call or not held or not call.callee.is_model or call.is_in_definition:
        return
    whole, own = places.written(call.argument.at), places.written(held.at)
    if not whole or not own or layout.has_comment(whole):
        return
    edits = [Edit.replace(whole, own.text)] if held is not call.pattern else []
    meaning = call.meaning(held)
    if edits and meaning and bare(meaning.type) is call.checked:
        yield Candidate("pass the checked pattern on, not its text", edits, RANK, then=call.then)
    if forwarding := _forwarding(call):
        yield Candidate(
            "forward the arguments with their pattern", [*edits, forwarding], RANK + 1, then=call.then
        )


def _forwarding(call: FormatCall) -> Edit | None:
    expansion = call.rest[0] if len(call.rest) == 1 else None
    if not isinstance(expansion, tree.Expansion) or not isinstance(expansion.pattern, tree.Name):
        return None
    name, span = expansion.pattern.last.text, places.written(expansion.pattern.at)
    functions = (node for node in reversed(call.path) if isinstance(node, tree.FunctionDecl))
    packs = [(function, p) for function in functions for p in function.type.parameters if p.name == name]
    if not span or not packs or _is_copied_into_lambda(call, packs[0][0]):
        return None
    declared = packs[0][1].type
    if isinstance(declared, tree.ReferenceType) and declared.rvalue:
        declared = declared.inner
    if not isinstance(declared, tree.NamedType) or declared.name.is_qualified:
        return None
    return Edit.replace(span, f"std::forward<{declared.name.last.text}>({name})")


def _is_copied_into_lambda(call: FormatCall, owner: tree.FunctionDecl) -> bool:
    """A copy in a closure is const, which `std::forward` does not take."""
    lambdas = (node for node in call.path[call.path.index(owner) :] if isinstance(node, tree.Lambda))
    return any(
        one.default_capture == "=" or not all(c.by_reference for c in one.captures if c.is_pack)
        for one in lambdas
    )


RULE = Rule("forward-arguments", __doc__, propose)
