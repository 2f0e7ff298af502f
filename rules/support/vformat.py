"""Rewrites a call of the standard library's checked functions to `std::vformat`.

`std::make_format_args` takes lvalues alone. A temporary gets a variable where that changes no order of
evaluation; otherwise the parameters of a lambda give all arguments a name.
"""

from __future__ import annotations

from itertools import pairwise

from refactor.patch.context import Context
from refactor.semantics import bound
from refactor.semantics.entities import Class, Enum
from refactor.semantics.types import bare, is_arithmetic
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree

from . import format_calls, layout, library_includes, macro_text, places
from .format_calls import FormatCall

_TWINS = {"format": "vformat", "format_to": "vformat_to"}
_MOST_VARIABLES = 2


def edits(pattern: Span, call: FormatCall, context: Context) -> list[Edit]:
    checked = call.library_type
    assert checked
    if call.is_in_definition:
        found = _in_definition(pattern, call)
    elif not call.can_add_arguments or not all(call.span(argument) for argument in call.rest):
        return []
    else:
        found = _with_lvalues(pattern, call) or _through_lambda(pattern, call)
    if format_calls.checked_source(call) is call.pattern:
        found = _merged([Edit.after(pattern, ".get()"), *found]) if found else []
    is_own_header = _twin(call) is not None or call.is_in_definition
    return found + (
        [] if is_own_header or not found else library_includes.needed(checked, pattern, call, context)
    )


def _merged(found: list[Edit]) -> list[Edit]:
    """Insertions at one place become one, in the order in which they are listed."""
    texts: dict[tuple[str, int, int], str] = {}
    for edit in found:
        key = edit.path, edit.start, edit.end
        texts[key] = texts.get(key, "") + edit.text
    return [Edit(*key, text) for key, text in texts.items()]


def _twin(call: FormatCall) -> tuple[Span, str] | None:
    """The callee's name, and the function to call in its place."""
    name = _TWINS.get(call.callee.name) if call.callee.is_model else None
    callee = call.syntax.callee if call.syntax else None
    if not name or not isinstance(callee, tree.Name) or callee.last.arguments is not None:
        return None
    span = callee.at.spelling() if call.is_in_definition else places.written(callee.at)
    return (span, name) if span else None


def _store(call: FormatCall) -> str:
    return f"std::make_{'w' * call.is_wide}format_args"


def _with_lvalues(pattern: Span, call: FormatCall) -> list[Edit]:
    found: list[Edit] = []
    temporaries = []
    for argument in call.rest:
        inner = argument.pattern if isinstance(argument, tree.Expansion) else argument
        named = _without_cast(inner)
        own, whole = call.span(named), call.span(inner)
        if not own or not whole or (named is not inner and layout.has_comment(whole)):
            return []
        if _is_lvalue(named, call):
            found += [Edit.replace(whole, own.text)] * (named is not inner)
        elif inner is argument and _can_be_held(argument, call):
            temporaries.append(whole)
        else:
            return []
    if temporaries:
        statement = _statement_to_precede(call)
        if not statement or len(temporaries) > _MOST_VARIABLES:
            return []
        stems = ["argument"] if len(temporaries) == 1 else ["first_argument", "second_argument"]
        names = [places.free_name(stem, call.arguments.at, call.violation.unit) for stem in stems]
        declarations = [f"const auto {n} = {t.text};" for n, t in zip(names, temporaries, strict=True)]
        found.append(layout.statements_before(statement, declarations))
        found += [Edit.replace(span, name) for name, span in zip(names, temporaries, strict=True)]
    spans = [span for argument in call.rest if (span := call.span(argument))]
    if twin := _twin(call):
        opening, closing = [Edit.replace(twin[0], f"std::{twin[1]}")], ""
    elif call.has_locale:
        return []
    else:
        opening, closing = [Edit.before(pattern, f"{call.literal('{}')}, std::vformat(")], ")"
    if spans:
        stored = [Edit.before(spans[0], f"{_store(call)}("), Edit.after(spans[-1], f"){closing}")]
    else:
        stored = [Edit.after(pattern, f", {_store(call)}(){closing}")]
    return _merged([*found, *opening, *stored])


def _without_cast(node: tree.Node) -> tree.Node:
    """`value` for `std::forward<T>(value)` and `std::move(value)`."""
    if isinstance(node, tree.Call) and format_calls.std_name(node.callee) in ("forward", "move"):
        return node.arguments.items[0] if len(node.arguments.items) == 1 else node
    return node


def _is_lvalue(node: tree.Node, call: FormatCall) -> bool:
    meaning, function = call.meaning(node), call.violation.function
    if meaning is None:
        return isinstance(node, tree.Name)  # a pack that is empty here
    if isinstance(meaning, bound.Opaque):
        return False
    # What a call returns may differ from one instance of a template to the next.
    may_differ = function is not None and function.is_instantiated and isinstance(meaning, bound.Call)
    return meaning.category == bound.LVALUE and not may_differ


def _can_be_held(node: tree.Node, call: FormatCall) -> bool:
    """Whether a copy stays valid once the temporaries that made it are gone."""
    meaning, function = call.meaning(node), call.violation.function
    if not meaning or (function and function.is_instantiated):
        return False
    of = bare(meaning.type)
    is_string = isinstance(of, Class) and of.is_model and of.name == "basic_string"
    return is_arithmetic(of) or isinstance(of, Enum) or is_string


def _statement_to_precede(call: FormatCall) -> Span | None:
    """The statement, if the call is evaluated once, and before anything else of it that has an effect."""
    path = places.enclosing_statement(call.arguments.at)[1:]
    for outer, inner in pairwise(path[: path.index(call.arguments)] if call.arguments in path else ()):
        is_plain = isinstance(outer, (tree.Return, tree.ExpressionStatement, tree.Paren, tree.Throw))
        is_local = isinstance(outer, tree.VariableDecl) and outer.specifiers.keys() <= {"const"}
        is_sure = isinstance(outer, tree.Binary) and outer.operator in ("=", "+=", "+", "<<")
        if not (is_plain or is_local or is_sure or isinstance(outer, (tree.Call, tree.Arguments))):
            return None
        if getattr(outer, "has_siblings", False):
            return None
        if any(format_calls.has_effects(other) for other in outer.children() if other is not inner):
            return None
    is_plain_call = call.syntax is not None and not format_calls.has_effects(call.syntax.callee)
    is_in_macro = macro_text.use_around(call.arguments.at) is not None
    return places.place_for_declaration(call.arguments.at) if is_plain_call and not is_in_macro else None


def _lambda(call: FormatCall, function: str, leading: list[str]) -> str:
    """One that takes the arguments of the call, and hands them to `function`."""
    names = [
        places.free_name(n, call.arguments.at, call.violation.unit) for n in (*leading, "pattern", "values")
    ]
    *others, pattern, values = names
    parameters = [*(f"auto&& {name}" for name in others), f"std::{'w' * call.is_wide}string_view {pattern}"]
    arguments = [*others, pattern, f"{_store(call)}({values}...)"]
    body = f"return std::{function}({', '.join(arguments)});"
    return f"[]({', '.join(parameters)}, auto&&... {values}) {{ {body} }}"


def _through_lambda(pattern: Span, call: FormatCall) -> list[Edit]:
    if twin := _twin(call):
        return [Edit.replace(twin[0], _lambda(call, twin[1], _leading_names(call)))]
    first = call.span(call.leading[-1]) if call.has_locale else pattern
    last = call.span(call.rest[-1]) if call.rest else pattern
    if not first or not last:
        return []
    opening = f"{call.literal('{}')}, {_lambda(call, 'vformat', ['locale'] * call.has_locale)}("
    return [Edit.before(first, opening), Edit.after(last, ")")]


def _leading_names(call: FormatCall) -> list[str]:
    return [parameter.name for parameter in call.callee.syntax.type.parameters[: call.index]]


def _in_definition(pattern: Span, call: FormatCall) -> list[Edit]:
    """Nothing is known of the arguments that other uses of the macro have."""
    twin = _twin(call)
    is_beside = twin is not None and twin[0].file is pattern.file
    return [Edit.replace(twin[0], _lambda(call, twin[1], _leading_names(call)))] if twin and is_beside else []
