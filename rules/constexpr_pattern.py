"""Turns a `std::string` that only ever holds one literal pattern into a constant.

A `std::string` cannot be constexpr, so its type changes too, which is done only where each use is as a
pattern. A getter that returns a literal becomes constexpr likewise, and static if it is a member.

```cpp
#include <format>
#include <string>
std::string field(int index) {
  const std::string pattern = "field_{}";
  return std::format(pattern, index);
}
```

becomes

```cpp
#include <format>
#include <string>
std::string field(int index) {
  constexpr const char* pattern = "field_{}";
  return std::format(pattern, index);
}
```
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from refactor.patch.context import Context, identities
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound, classes, functions, variables
from refactor.semantics.entities import Class, Function, Storage, Variable
from refactor.semantics.types import CHAR, Pointer, Type, bare, decayed
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from .support import format_calls, layout, pattern_values, places, uses
from .support.format_calls import FormatCall

RANK = 16
_KEPT = frozenset(["const", "static", "inline", "constexpr"])


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    if not call or not call.is_run_time:
        return
    named = format_calls.without_string_access(call.pattern)
    variable, meaning = pattern_values.variable_of(named, call), call.meaning(named)
    if variable and _is_owning(variables.type_of(variable)):
        yield from _variable(variable, call, context)
    elif isinstance(named, tree.Call) and isinstance(meaning, bound.Call) and not meaning.function.is_model:
        yield from _getter(meaning.function, call, context)


def _is_owning(of: Type) -> bool:
    plain = decayed(of)
    return isinstance(plain, Class) and plain.is_model and plain.name == "basic_string"


def _pointer(of: Type) -> str:
    plain = decayed(of)
    unit = (
        plain.inner
        if isinstance(plain, Pointer)
        else plain.arguments[0]
        if isinstance(plain, Class)
        else CHAR
    )
    return f"const {bare(unit) if isinstance(unit, Type) else unit}*"


def _literal(node: tree.Node | None) -> Span | None:
    """The text of a string literal, without a suffix."""
    span = places.written(node.at) if isinstance(node, tree.StringLiteral) else None
    if not span or not isinstance(node, tree.StringLiteral) or "\\0" in node.at.text:
        return None
    if node.suffix and not span.text.endswith(f'"{node.suffix}'):
        return None
    return Span(span.file, span.start, span.end - len(node.suffix))


def _variable(variable: Variable, call: FormatCall, context: Context) -> Iterator[Candidate | Refusal]:
    syntax, literal = variable.syntax, _literal(pattern_values.initial_value(variable))
    if not syntax or not syntax.name or not syntax.initializer or not literal or syntax.has_siblings:
        return
    if not syntax.specifiers.keys() <= _KEPT or len(variable.declarations) > 1 or syntax.name.is_qualified:
        return
    is_field = variable.storage is Storage.FIELD
    if is_field and not _can_be_static(variable):
        return
    is_shared = not variable.function and not is_field and not syntax.specifiers.keys() & {"const", "static"}
    first = min((syntax.head_at, *syntax.specifiers.values()), key=lambda at: at.start)
    head, name, value = (places.written(at) for at in (first, syntax.name.at, syntax.initializer.at))
    if not head or not name or not value or layout.has_comment(layout.through(head, value)):
        return
    found, unexplained = uses.of(variable, context)
    accesses = [_as_pattern(use.expression, use.parents, call) if use.expression else None for use in found]
    if unexplained or None in accesses or _is_captured_by_name(variable):
        return
    if (
        is_shared
        and not _is_internal(variable)
        and len({r.task.spec.path for r in context.results_seeing(variable)}) > 1
    ):
        return
    words = ["static"] * (is_field or "static" in syntax.specifiers) + ["inline"] * (
        "inline" in syntax.specifiers and not isinstance(variable.parent, Class)
    )
    spelled = " ".join([*words, "constexpr", _pointer(variables.type_of(variable)), ""])
    edits = [
        Edit(head.path, head.start, name.start, spelled),
        *(e for found in accesses for e in found or ()),
    ]
    if value != literal:
        edits.append(Edit(name.path, name.end, value.end, f" = {literal.text}"))
    risk = (
        f"another unit may declare `{variable.name}` extern"
        if is_shared and not _is_internal(variable)
        else None
    )
    yield Candidate(
        f"make `{variable.name}` a constexpr pattern",
        edits,
        RANK,
        risk,
        then=("add-constexpr", "drop-this", *call.then),
    )


def _is_internal(variable: Variable) -> bool:
    return variable.parent is not None and not variable.parent.name and variable.parent.parent is not None


def _can_be_static(field: Variable) -> bool:
    """No constructor and no aggregate initializer may give it another value."""
    owner = field.parent
    if not isinstance(owner, Class) or classes.is_aggregate(owner) or isinstance(owner.parent, Function):
        return False
    for constructor in classes.constructors(owner):
        written = [
            item.syntax for item in constructor.declarations if isinstance(item.syntax, tree.FunctionDecl)
        ]
        is_set = any(one.name.last.text == field.name for syntax in written for one in syntax.initializers)
        if is_set or not any(syntax.is_definition for syntax in written):
            return False
    return True


def _is_captured_by_name(variable: Variable) -> bool:
    """A closure's own copy of it would not be constant."""
    scope = uses.scope_of(variable)
    nodes = places.path_to(scope)[-1].walk() if scope else ()
    return any(isinstance(node, tree.Capture) and node.name == variable.name for node in nodes)


def _as_pattern(
    use: bound.Expr, parents: Mapping[bound.Expr, bound.Expr], call: FormatCall
) -> list[Edit] | None:
    """The edits that a use needs once the string is a pointer. None unless it is as a checked pattern."""
    edits = []
    outer = parents.get(use)
    while outer and not _is_check(outer, call):
        if (
            isinstance(outer, bound.Call)
            and outer.function.is_model
            and outer.function.name in ("c_str", "data")
        ):
            own, whole = places.written(use.at), places.written(outer.at)
            if not own or not whole:
                return None
            edits.append(Edit(own.path, own.end, whole.end, ""))
        elif not isinstance(outer, (bound.Temporary, bound.Convert)) and not _is_to_view(outer):
            return None
        outer = parents.get(outer)
    return edits if outer else None


def _is_check(expression: bound.Expr, call: FormatCall) -> bool:
    function = expression.function if isinstance(expression, bound.Call) else None
    owner = function.owner if function and function.is_constructor and function.says("consteval") else None
    return owner is not None and bool(identities(owner) & identities(call.checked))


def _is_to_view(expression: bound.Expr) -> bool:
    return isinstance(expression, bound.Call) and expression.function.name == tree.CONVERSION


def _getter(function: Function, call: FormatCall, context: Context) -> Iterator[Candidate]:
    syntax = function.syntax
    statements = list(syntax.body.children()) if isinstance(syntax.body, tree.Block) else []
    if len(function.declarations) > 1 or len(statements) != 1 or not isinstance(statements[0], tree.Return):
        return
    value = statements[0].value
    literal = _literal(format_calls.without_string_access(value) if value else None)
    if (
        not value
        or not literal
        or syntax.type.parameters
        or syntax.type.ref
        or functions.is_virtual(function)
    ):
        return
    result = functions.result_type(function)
    is_owning = _is_owning(result)
    if not syntax.specifiers.keys() <= _KEPT or not (is_owning or function.has_this):
        return
    if not function.owner and context.redeclaration(function):
        return
    assert syntax.name and syntax.body
    first = min((syntax.head_at, *syntax.specifiers.values()), key=lambda at: at.start)
    head, name, listed, body, returned = (
        places.written(at)
        for at in (first, syntax.name.at, syntax.type.parameters_at, syntax.body.at, value.at)
    )
    if (
        not head
        or not name
        or not listed
        or not body
        or not returned
        or layout.has_comment(layout.through(head, body))
    ):
        return
    tail = Span(head.file, listed.end, body.start)
    accesses = _getter_uses(function, call, context, is_owning)
    if (
        accesses is None
        or "->" in tail.text
        or (function.owner and len(classes.callees(function.owner, function.name)) > 1)
    ):
        return
    written = " ".join(
        w for w in Span(head.file, head.start, name.start).text.split() if w not in _KEPT - {"const"}
    )
    is_static = function.has_this or "static" in syntax.specifiers
    spelled = f"{'static ' * is_static}constexpr {_pointer(result) if is_owning else written}"
    space = "" if not is_owning and not name.file.text[name.start - 1].isspace() else " "
    edits = [Edit(head.path, head.start, name.start, spelled + space), *accesses]
    edits += [Edit.replace(tail, tail.text.replace(" const", "", 1))] * syntax.type.const
    edits += [Edit.replace(returned, literal.text)] * (is_owning and returned != literal)
    yield Candidate(
        f"make {function.title} a constexpr pattern",
        edits,
        RANK + 5,
        then=("drop-this", "move-definition", *call.then),
    )


def _getter_uses(
    function: Function, call: FormatCall, context: Context, is_retyped: bool
) -> list[Edit] | None:
    """None unless it is only called and, where its type changes, only for a pattern."""
    mentions = context.mentions(function)
    own = identities(function)
    found: dict[Range, list[Edit] | None] = {}
    for full in (f for result in mentions.results for region in result.regions for f in region.expressions):
        for inner in full.expression.walk():
            if (
                isinstance(inner, bound.Call)
                and inner.function.name == function.name
                and own & identities(inner.function)
            ):
                found[inner.at] = (
                    _as_pattern(inner, places.parents(full.expression), call) if is_retyped else []
                )
    if mentions.unexplained or None in found.values():
        return None
    is_only_called = all(any(one.contains(at) for one in found) for at, _ in mentions.uses)
    return (
        list(dict.fromkeys(edit for edits in found.values() for edit in edits or ()))
        if is_only_called
        else None
    )


RULE = Rule("constexpr-pattern", __doc__, propose)
