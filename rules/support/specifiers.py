"""Adds and exchanges `constexpr` and `consteval` on declarations, in the project's own spelling."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.semantics.entities import Function
from refactor.semantics.scope import Unit
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import lexer, tree
from refactor.syntax.buffer import Range
from refactor.syntax.macros import Macro

from . import places

_DEEPEST_MACRO = 8
_SPECIFIERS = frozenset(["static", "inline", "friend", "explicit", "constexpr", "consteval"])


def before_type(syntax: tree.FunctionDecl | tree.VariableDecl) -> Span | None:
    """Where a new specifier goes: after `static`, `inline` and `friend`, and before the type."""
    leading = [at for word, at in syntax.specifiers.items() if word in ("const", "volatile", "explicit")]
    return places.start_of(min([syntax.head_at, *leading], key=lambda at: at.start))


def lost_on_templated_lambda(context: Context) -> str | None:
    """The Clang that forgets `if consteval` in an instantiation also forgets that a lambda is consteval."""
    target = next((one.target for one in context.dialects if not one.if_consteval_in_templates), None)
    return f"{target} has no working consteval lambda in templates" if target else None


def disagree(function: Function) -> bool:
    """Whether only some of its declarations say `consteval`."""
    return len({"consteval" in declared.syntax.specifiers for declared in function.declarations}) > 1


def macro_spelling(at: Range) -> str | None:
    """The name of the macro, if one without arguments spells a specifier."""
    use = at.buffer.segment_at(at.start)[0].source
    return use.text if at.is_in_macro and use.text.isidentifier() else None


def _expansion(name: str, unit: Unit, depth: int = 0) -> list[str]:
    macro = unit.source.macros.get(name)
    if not macro or macro.takes_arguments or depth > _DEEPEST_MACRO:
        return [name]
    return [word for token in macro.body for word in _expansion(token.text, unit, depth + 1)]


def _is_defined_before(macro: Macro, at: Range, unit: Unit) -> bool:
    if macro.file is at.buffer.file:
        return macro.offset < at.site().start
    buffer = next((buffer for buffer in unit.source.buffers if buffer.file is macro.file), None)
    return buffer is None or unit.precedes(Range(buffer, 0, 0), at)


def _macros_for(words: list[str], at: Range, context: Context, unit: Unit) -> Iterator[str]:
    """The project's own macros that expand to just these words at `at`."""
    for name, macro in unit.source.macros.items():
        path = macro.file.path if macro.file and not macro.file.is_model else None
        if not path or path not in unit.source.paths or not _is_near(path, at, context):
            continue
        if sorted(_expansion(name, unit)) == sorted(words) and _is_defined_before(macro, at, unit):
            yield name


def _is_near(path: str, at: Range, context: Context) -> bool:
    """A library's macros are not the project's to use."""
    project = context.analysis.project
    return path == at.buffer.file.path or project.owns(path) or path.startswith(tuple(project.roots))


def _closest(names: Iterator[str], like: str) -> str | None:
    """The name that shares the longest prefix with `like`, and the shortest of those."""

    def distance(name: str) -> tuple[int, int]:
        return -next((i for i, (a, b) in enumerate(zip(name, like, strict=False)) if a != b), len(name)), len(
            name
        )

    return min(names, key=distance, default=None)


def spelling(word: str, model: Function | None, at: Range, context: Context, unit: Unit) -> str:
    """How to write a specifier at `at`: as `model` does, if that has it from a macro of the project."""
    for declared in model.declarations if model and not model.is_model else ():
        own = declared.syntax.specifiers.get(word)
        name = own and macro_spelling(own)
        if not own or not name:
            continue
        # Headers may undefine their macros at their end.
        is_above = own.buffer is at.buffer and own.start < at.start and own.written() is not None
        if is_above or name in _macros_for([word], at, context, unit):
            return name
        return _closest(_macros_for([word], at, context, unit), name) or word
    return word


def exchanged(at: Range, word: str, model: Function | None, context: Context, unit: Unit) -> Edit | None:
    """Put `word` in place of the specifier at `at`, which a macro may spell, alone or among others."""
    name, span = macro_spelling(at), places.written(at)
    preferred = spelling(word, model, at, context, unit)
    if name is None:
        # In a macro that spells the whole declaration, the macro's body is the place.
        span = span or at.spelling()
        return Edit.replace(span, word if at.is_in_macro else preferred) if span else None
    segment = at.buffer.segment_at(at.start)[0]
    words = [word if token.text == at.text else token.text for token in segment.tokens or ()]
    sibling = _closest(_macros_for(words, at, context, unit), name)
    if span:
        return Edit.replace(span, preferred if preferred != word else sibling or word)
    if sibling:
        return Edit.replace(segment.source, sibling)
    if "{" in words or not any(map(lexer.is_identifier, set(words) - _SPECIFIERS - {"nodiscard"})):
        body = at.spelling() if "{" in words else None
        text = " ".join(segment.text.replace(at.text, preferred).split())
        return Edit.replace(body, word) if body else Edit.replace(segment.source, text)
    return None


def given(
    syntax: tree.FunctionDecl, word: str, model: Function | None, context: Context, unit: Unit
) -> list[Edit] | None:
    """What makes a declaration say `word`, `constexpr` or `consteval`. None if a macro is in the way."""
    if word in syntax.specifiers:
        return []
    if other := syntax.specifiers.get("constexpr") or syntax.specifiers.get("consteval"):
        edit = exchanged(other, word, model, context, unit)
        return [edit] if edit else None
    text = spelling(word, model, syntax.head_at, context, unit)
    if syntax.head_at.text.startswith("[") and syntax.body:
        return _given_to_lambda(syntax, syntax.body, text)
    place = before_type(syntax)
    return [Edit.before(place, text + " ")] if place else None


def _given_to_lambda(syntax: tree.FunctionDecl, body: tree.Node, text: str) -> list[Edit] | None:
    parameters = syntax.type.parameters_at
    if parameters.start < parameters.end:
        span = places.written(parameters)
        return [Edit.after(span, " " + text)] if span else None
    # Before C++23 a specifier needs a parameter list.
    head = syntax.heads[-1].at if syntax.heads else syntax.head_at
    span = places.written(head)
    is_tight = head.end == body.at.start
    return [Edit.after(span, f"() {text}{' ' * is_tight}")] if span else None
