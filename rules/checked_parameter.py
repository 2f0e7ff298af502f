"""Gives a wrapper the checked type as its parameter, so that its callers' patterns are checked.

The type's arguments are those with which the wrapper passes its own on. Every declaration changes, and so
does each wrapper further out, as one fix. A caller whose pattern exists only at run time gets
`runtime-format` or `message-as-argument`. A pattern that hides in a pack gets a parameter of its own.

It is not offered for a virtual function or one whose address is taken, where the body uses the parameter as a
string too, where a call would move to another overload, or where no caller has a constant pattern.

```cpp
#include <format>
template <class... Args> std::string note(const char* text, const Args&... args) {
  return "note: " + std::format(text, args...);
}
auto line = note("{} left", 3);
```

becomes

```cpp
#include <format>
template <class... Args> std::string note(std::format_string<const Args&...> text, const Args&... args) {
  return "note: " + std::format(text, args...);
}
auto line = note("{} left", 3);
```
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from refactor import limits
from refactor.patch.context import Context, place_name
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound, functions, statements
from refactor.semantics.entities import Closure, Function, Storage
from refactor.semantics.types import bare
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree

from .support import checked_types, format_calls, layout, library_includes, places, wrappers
from .support.format_calls import FormatCall

RANK = 26


@dataclass(frozen=True, slots=True)
class _Change:
    index: int
    """That of the parameter that changes, or of the pack before which the new one goes."""
    type: str
    body: list[Edit]
    new_name: str = ""


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    call = format_calls.find(violation)
    function = call.violation.function if call else None
    while function and isinstance(function.parent, Closure) and isinstance(function.parent.parent, Function):
        function = function.parent.parent
    if not call or not function or not function.definition or function.is_lambda or function.is_model:
        return
    if not (call.is_run_time or format_calls.checked_source(call)) or call.has_named_arguments:
        return
    wrapper = function.definition.syntax
    is_hidden = isinstance(call.argument, tree.Expansion)
    if not call.rest and not is_hidden and call.takes_any_arguments:
        return  # the parameter is a message
    change = _out_of_pack(call, wrapper) if is_hidden else _retyped(call, function, wrapper)
    if not change or not function.name.isidentifier():
        return
    if functions.is_virtual(function):
        yield Refusal(f"{function.title} is virtual, so its parameters cannot change alone")
        return
    if context.is_widely_included(function):
        reason = f"over {limits.FIX_UNITS} translation units include it"
        yield Refusal(f"{function.title} is not given a checked parameter: {reason}")
        return
    callers = wrappers.callers(function, change.index, call, context)
    if callers.obstacle:
        yield Refusal(f"{function.title} cannot take a checked parameter: {callers.obstacle}")
        return
    edits = list(change.body)
    for declaration in context.declarations(function):
        found = _declaration_edits(declaration, wrapper, change)
        span = places.written(declaration.head_at) or declaration.at.site()
        if not found:
            yield Refusal(f"the declaration of {function.title} at {place_name(span)} cannot be changed")
            return
        edits += found + library_includes.needed(call.checked, span, call, context)
    message = f"give `{function.name}` a checked parameter"
    yield Candidate(message, list(dict.fromkeys(edits)), RANK, callers.doubt, then=format_calls.REWRITES)


def _retyped(call: FormatCall, function: Function, wrapper: tree.FunctionDecl) -> _Change | None:
    named = format_calls.without_string_access(call.pattern)
    meaning = call.meaning(named)
    if not isinstance(meaning, bound.VariableRef) or meaning.variable.storage is not Storage.PARAMETER:
        return None
    names = [parameter.name for parameter in wrapper.type.parameters]
    is_text = format_calls.is_string(meaning.type) or format_calls.is_library_type(bare(meaning.type))
    if meaning.variable.function is not function or meaning.variable.name not in names or not is_text:
        return None
    spelled = checked_types.spell(call, wrapper, call.rest)
    body = _body_edits(meaning, call, function, wrapper)
    if not spelled or body is None:
        return None
    return _Change(names.index(meaning.variable.name), spelled, body)


def _body_edits(
    meaning: bound.VariableRef, call: FormatCall, function: Function, wrapper: tree.FunctionDecl
) -> list[Edit] | None:
    """None unless every use of the parameter can take the checked type."""
    patterns = list(_checked_operands(function, call))
    is_view = getattr(bare(meaning.type), "name", "") == "basic_string_view"
    has_get = format_calls.is_library_type(call.checked) and format_calls.is_std(call.checked) and is_view
    edits = []
    for name in _mentions(meaning.variable.name, wrapper):
        if name is None:
            return None
        path = places.path_to(name.at)
        whole = next((n for n in path if format_calls.without_string_access(n) is name), name)
        own, outer = places.written(name.at), places.written(whole.at)
        if any(whole.at.contains(pattern.at) and pattern.at.contains(name.at) for pattern in patterns):
            if whole is not name and (not own or not outer or layout.has_comment(outer)):
                return None
            edits += [Edit.replace(outer, own.text)] if own and outer and whole is not name else []
        elif has_get and own and not _is_modified(name, path):
            edits.append(Edit.after(own, ".get()"))
        else:
            return None
    return edits


def _is_modified(name: tree.Name, path: places.Path) -> bool:
    outer = next(node for node in reversed(path) if not name.at.contains(node.at))
    if isinstance(outer, tree.Member):
        return outer.name.last.text in ("remove_prefix", "remove_suffix", "swap")
    if isinstance(outer, tree.Binary):
        return outer.left is name and outer.operator == "="
    return isinstance(outer, (tree.Unary, tree.DecltypeType, tree.VariableDecl))


def _mentions(name: str, wrapper: tree.FunctionDecl) -> Iterator[tree.Name | None]:
    """The uses of a parameter. None stands for an unseen one, or for another variable of that name."""
    for node in (node for part in (*wrapper.initializers, wrapper.body) if part for node in part.walk()):
        if (isinstance(node, tree.Unparsed) and name in node.at.words()) or (
            isinstance(node, (tree.VariableDecl, tree.Parameter)) and name == getattr(node, "text", node.name)
        ):
            yield None
        elif isinstance(node, tree.Name) and not node.is_qualified and node.last.text == name:
            outer = next(n for n in reversed(places.path_to(node.at)) if not node.at.contains(n.at))
            if not (isinstance(outer, (tree.Member, tree.MemberInitializer)) and outer.name is node):
                yield node
    whole = wrapper.at.site()
    if re.search(rf"#\s*(?:el)?if[^#]*\b{name}\b", whole.text):
        yield None  # a branch that is not compiled here may use it otherwise


def _checked_operands(function: Function, call: FormatCall) -> Iterator[bound.Expr]:
    """What the function and its lambdas pass as a checked type."""
    pending = [function]
    while pending:
        for full in statements.body(pending.pop()).region.expressions:
            for inner in full.expression.walk():
                if isinstance(inner, bound.Lambda) and isinstance(inner.closure.call_operator, Function):
                    pending.append(inner.closure.call_operator)
                elif isinstance(inner, bound.Call):
                    yield from (a for a in inner.arguments if _is_same_template(bare(a.type), call))


def _is_same_template(of: object, call: FormatCall) -> bool:
    template = call.checked.template
    return of is call.checked or (template is not None and getattr(of, "template", None) is template)


def _out_of_pack(call: FormatCall, wrapper: tree.FunctionDecl) -> _Change | None:
    pack = wrapper.type.parameters[-1] if wrapper.type.parameters else None
    if not pack or not pack.is_pack or pack.name not in call.argument.at.words() or call.rest:
        return None
    span = places.written(call.argument.at)
    spelled = checked_types.spell(call, wrapper, [call.argument])
    uses = list(_mentions(pack.name, wrapper))
    outside = wrapper.body.at.text.replace(call.argument.at.text, "") if wrapper.body else ""
    packs = [p.name for head in wrapper.heads for p in head.parameters if p.is_pack]
    if not span or not spelled or len(uses) != 1 or any(re.search(rf"\b{name}\b", outside) for name in packs):
        return None
    lambdas = (node for node in call.path if isinstance(node, tree.Lambda))
    if any(not one.default_capture for one in lambdas):
        return None
    name = places.free_name("pattern", call.argument.at, call.violation.unit)
    return _Change(len(wrapper.type.parameters) - 1, spelled, [Edit.before(span, f"{name}, ")], name)


def _declaration_edits(
    declaration: tree.FunctionDecl, wrapper: tree.FunctionDecl, change: _Change
) -> list[Edit]:
    parameter = declaration.type.parameters[change.index]
    whole = places.written(parameter.at)
    if not whole or parameter.default:
        return []
    spelled = _renamed(change.type, wrapper, declaration)
    if change.new_name:
        return [Edit.before(whole, f"{spelled} {change.new_name}, ")]
    if layout.has_comment(whole) or "[[" in whole.text:
        return []
    edits = [Edit.replace(whole, f"{spelled} {parameter.name}".rstrip())]
    head = declaration.heads[-1].parameters if declaration.heads else []
    for own in (
        own for own in head if own.name and own.name in parameter.at.words() and own.name not in spelled
    ):
        removal = _without_template_parameter(own, head, parameter, declaration)
        if not removal:
            return []
        edits.append(removal)
    return edits


def _without_template_parameter(
    own: tree.TemplateParameter,
    head: list[tree.TemplateParameter],
    parameter: tree.Parameter,
    declaration: tree.FunctionDecl,
) -> Edit | None:
    """One that only the old type of the parameter had, such as `S` of `const S& pattern`."""
    text = declaration.heads[-1].at.to(declaration.at).text
    forwards = len(re.findall(rf"forward\s*<\s*{own.name}\s*>\s*\(\s*{parameter.name}\s*\)", text))
    if len(re.findall(rf"\b{own.name}\b", text)) != 2 + forwards or own is head[-1]:
        return None
    first, second = places.written(own.at), places.written(head[head.index(own) + 1].at)
    span = Span(first.file, first.start, second.start) if first and second else None
    return Edit.replace(span, "") if span and not layout.has_comment(span) else None


def _renamed(text: str, wrapper: tree.FunctionDecl, declaration: tree.FunctionDecl) -> str:
    """Each declaration has names of its own for the template parameters."""
    heads = zip(reversed(wrapper.heads), reversed(declaration.heads), strict=False)
    names = {
        ours.name: theirs.name
        for head, other in heads
        for ours, theirs in zip(head.parameters, other.parameters, strict=False)
    }
    return re.sub(r"(?<!::)\b\w+", lambda word: names.get(word[0], word[0]), text)


RULE = Rule("checked-parameter", __doc__, propose)
