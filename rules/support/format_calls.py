"""A call whose argument fails to become a checked type, such as a format string."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property

from refactor.semantics import bound, classes, lookup, messages, variables
from refactor.semantics.entities import Class, Entity, Function, Namespace
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import CHAR, CHARACTERS, Pointer, Type, bare, decayed, flattened
from refactor.semantics.violations import Kind, Violation
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from . import macro_text, places

REWRITES = (
    "hoist-constexpr",
    "add-constexpr",
    "constexpr-pattern",
    "forward-arguments",
    "checked-parameter",
    "split-ternary",
    "data-as-arguments",
    "message-as-argument",
    "runtime-format",
)
_CHECKED = "basic_format_string"
_IMPLICIT = bound.Temporary | bound.Load | bound.Decay | bound.Convert


@dataclass(eq=False)
class FormatCall:
    violation: Violation
    checked: Class
    """The type whose constructor is consteval."""
    call: bound.Call
    """What takes it."""
    path: places.Path
    """Down to the list of arguments."""
    arguments: tree.Arguments
    index: int
    """That of the pattern among the arguments."""
    has_escalated: bool
    """Whether the error shows further out, as the call made a lambda or a template immediate."""

    @property
    def then(self) -> tuple[str, ...]:
        """The rules for the other calls that show as the same error."""
        return REWRITES if self.has_escalated or self.macro_use else ()

    @property
    def callee(self) -> Function:
        return self.call.function

    @property
    def argument(self) -> tree.Expr:
        return self.arguments.items[self.index]

    @property
    def pattern(self) -> tree.Node:
        return places.unparenthesized(self.argument)

    @property
    def leading(self) -> list[tree.Expr]:
        return self.arguments.items[: self.index]

    @property
    def rest(self) -> list[tree.Expr]:
        return self.arguments.items[self.index + 1 :]

    @property
    def syntax(self) -> tree.Call | None:
        """None for the arguments of an initializer."""
        outer = self.path[-2]
        return outer if isinstance(outer, tree.Call) else None

    @property
    def scope(self) -> Scope:
        function = self.violation.function
        return places.scope_of(function) if function else self.violation.unit.root.scope

    @property
    def is_run_time(self) -> bool:
        """Whether the pattern is at fault for not being constant, and not for what it says."""
        failure = self.violation.failure
        is_formatter = failure is not None and failure.entity is not None and failure.entity.name == "parse"
        return failure is not None and failure.cause is not Cause.REJECTED and not is_formatter

    @property
    def takes_any_arguments(self) -> bool:
        """Whether a pack takes all that follows the pattern."""
        parameters = [p for p in self.callee.syntax.type.parameters if not p.is_this]
        return parameters[-1].is_pack and (self.callee.is_model or len(parameters) == self.index + 2)

    @cached_property
    def library_type(self) -> Class | None:
        """The format string of {fmt} or the standard library that the checked type is, or wraps."""
        try:
            held = [bare(variables.type_of(field)) for field in classes.fields(self.checked)]
        except Undecided:
            held = []
        parts = (self.checked, *classes.known_ancestors(self.checked), *held)
        return next((part for part in parts if isinstance(part, Class) and is_library_type(part)), None)

    @property
    def uses_braces(self) -> bool:
        """Whether `{}` is a field. A project's own type shows that by what its definition looks for."""
        if self.library_type:
            return True
        text = classes.definition(self.checked).syntax.at.text
        return "'%'" not in text and bool(re.search(r"""'\{'|"\{\}"|format_string\b""", text))

    @property
    def is_wide(self) -> bool:
        return self.library_type is not None and self.library_type.arguments[0] is not CHAR

    @property
    def has_locale(self) -> bool:
        """Whether the argument before the pattern is a locale that a library formats with."""
        parameters = self.callee.syntax.type.parameters
        return self.callee.is_model and self.index > 0 and parameters[self.index - 1].name == "locale"

    @property
    def has_named_arguments(self) -> bool:
        given = flattened(self.library_type.arguments) if self.library_type else ()
        return any(isinstance(of, Type) and getattr(decayed(of), "name", "") == "named_arg" for of in given)

    @property
    def count(self) -> int | None:
        """How many arguments follow the pattern, unless that varies or some have names."""
        has_pack = any(isinstance(argument, tree.Expansion) for argument in self.rest)
        return None if has_pack or self.has_named_arguments else len(self.rest)

    def literal(self, content: str) -> str:
        return f'{"L" * self.is_wide}"{content}"'

    def meaning(self, node: tree.Node) -> bound.Expr | None:
        """A part of the arguments, or of the initializer of a variable among them, unconverted."""
        if self.arguments.at.contains(node.at):
            return meaning_in(self.call, node)
        named = (inner.variable for inner in self.call.walk() if isinstance(inner, bound.VariableRef))
        holders = (one for one in named if one.syntax and one.syntax.at.contains(node.at))
        value = next(map(variables.initializer, holders), None)
        return meaning_in(value, node) if value else None

    @cached_property
    def macro_use(self) -> Span | None:
        """The use of the macro whose definition holds the call."""
        return None if places.written(self.arguments.at) else macro_text.use_around(self.arguments.at)

    @cached_property
    def is_in_definition(self) -> bool:
        """Whether the pattern can be edited only in the definition of a macro, which others use too."""
        at = self.argument.at
        return self.macro_use is not None and not (places.written(at) and macro_text.is_used_once(at))

    @property
    def can_add_arguments(self) -> bool:
        """Whether what is written after the pattern reaches the pack of the callee."""
        if not self.takes_any_arguments or isinstance(self.argument, tree.Expansion):
            return False
        if self.macro_use is None or self.is_in_definition:
            return True
        macro = macro_text.used_at(self.macro_use, self.violation.unit)
        return macro is not None and macro.is_variadic and all(places.written(a.at) for a in self.rest)

    def span(self, node: tree.Node) -> Span | None:
        """The text to edit for the pattern, a part of it, or another argument."""
        return macro_text.in_definition(node.at) if self.is_in_definition else places.written(node.at)


def find(violation: Violation) -> FormatCall | None:
    chain = messages.escalation_chain(violation.callee)
    violation = chain[-1][0] if chain else violation
    conversion, full = violation.expression, violation.full
    if violation.kind is not Kind.CALL or not isinstance(conversion, bound.Call) or not full:
        return None
    checked = conversion.function.owner
    if not checked or not conversion.function.is_constructor or not conversion.operands:
        return None
    if conversion.at.is_model or not conversion.operands[0].at.contains(conversion.at):
        return None  # the constructor is called by name
    parents = places.parents(full.expression)
    outer = parents.get(conversion)
    while isinstance(outer, bound.Temporary):
        outer = parents.get(outer)
    if not isinstance(outer, bound.Call):
        return None
    path = places.path_to(conversion.at)
    for depth in reversed(range(len(path) - 1)):
        arguments, item = path[depth : depth + 2]
        if (
            isinstance(arguments, tree.Arguments)
            and isinstance(item, tree.Expr)
            and _is_whole(item, conversion.at)
        ):
            index = arguments.items.index(item)
            return FormatCall(violation, checked, outer, path[: depth + 1], arguments, index, bool(chain))
    return None


def _is_whole(item: tree.Node, at: Range) -> bool:
    inner = item.pattern if isinstance(item, tree.Expansion) else item
    return at.contains(places.unparenthesized(inner).at)


def meaning_in(root: bound.Expr, node: tree.Node) -> bound.Expr | None:
    inner = places.unparenthesized(node).at
    found = next((e for e in root.walk() if node.at.contains(e.at) and e.at.contains(inner)), None)
    while found and found.operands and found.operands[0].at.contains(inner) and _is_implicit(found):
        found = found.operands[0]
    return found


def _is_implicit(expression: bound.Expr) -> bool:
    if isinstance(expression, bound.Member):
        return isinstance(expression.part, Class)
    if isinstance(expression, bound.Call):
        return expression.function.is_constructor or expression.function.name == tree.CONVERSION
    return isinstance(expression, _IMPLICIT)


def is_library_type(of: Type) -> bool:
    return isinstance(of, Class) and of.name == _CHECKED and of.is_model


def library_of(checked: Class) -> Namespace:
    """`std`, or the namespace of a copy of {fmt}."""
    home = checked.parent
    assert isinstance(home, Namespace)
    outer = home.parent
    return outer if isinstance(outer, Namespace) and outer.name and home.name != "std" else home


def is_std(checked: Class) -> bool:
    return library_of(checked).name == "std"


def is_string(of: Type) -> bool:
    """Whether it is a string, a view, or a pointer to characters."""
    plain = decayed(of)
    if isinstance(plain, Pointer):
        return bare(plain.inner) in CHARACTERS.values()
    return isinstance(plain, Class) and plain.is_model and plain.name in ("basic_string", "basic_string_view")


def qualifier(namespace: Namespace, at: Range, scope: Scope) -> str:
    """How code at `at` names the namespace, with the `::` that follows."""
    names: list[str] = []
    link: Entity | None = namespace
    while link and link.name:
        names.insert(0, link.name)
        try:
            if link in lookup.unqualified(link.name, at, scope, as_scope=True):
                return "::".join([*names, ""])
        except Undecided:
            pass
        link = link.parent
    return "::".join(["", *names, ""])


def library_qualifier(call: FormatCall, checked: Class) -> str:
    """That which the call itself uses for the library, if it does."""
    library = library_of(checked)
    callee = call.syntax.callee if call.syntax else None
    if isinstance(callee, tree.Name) and len(callee.parts) > 1 and call.callee.parent is checked.parent:
        return "::".join([*[""] * callee.is_global, *(part.text for part in callee.parts[:-1]), ""])
    return qualifier(library, call.arguments.at, call.scope)


def without_string_access(node: tree.Node) -> tree.Node:
    """`text` for `text.c_str()`, `text.data()`, `std::string(text)`, `std::move(text)` and the like."""
    node = places.unparenthesized(node)
    if isinstance(node, tree.Call):
        callee, items = node.callee, node.arguments.items
        if isinstance(callee, tree.Member) and not callee.arrow and not items:
            return (
                without_string_access(callee.object) if callee.name.last.text in ("c_str", "data") else node
            )
        if len(items) == 1 and std_name(callee) in _PASS_ON:
            return without_string_access(items[0])
    return node


_PASS_ON = frozenset(["string", "wstring", "string_view", "wstring_view", "move", "forward"])


def std_name(callee: tree.Node) -> str:
    """`move` for `std::move`, and nothing for what is not written with `std::`."""
    name = callee.name if isinstance(callee, tree.NamedType) else callee
    is_in_std = isinstance(name, tree.Name) and len(name.parts) == 2 and name.parts[0].text == "std"
    return name.last.text if is_in_std and isinstance(name, tree.Name) else ""


def has_effects(node: tree.Node) -> bool:
    """Whether evaluating it may change anything."""
    return any(
        isinstance(inner, (tree.Call, tree.New, tree.Delete, tree.Throw, tree.Unparsed))
        or (isinstance(inner, tree.Unary) and inner.operator in ("++", "--", "co_await"))
        or (isinstance(inner, tree.Binary) and inner.operator in _MUTATING)
        for inner in node.walk()
    )


_MUTATING = frozenset(["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "<<", ">>"])


def checked_source(call: FormatCall) -> tree.Node | None:
    """The library's format string that the pattern is, or that it takes its text from with `get()`."""
    node = call.pattern
    if isinstance(node, tree.Call) and isinstance(node.callee, tree.Member) and not node.callee.arrow:
        node = node.callee.object if node.callee.name.last.text == "get" else node
    meaning = call.meaning(node)
    return node if meaning and is_library_type(bare(meaning.type)) else None
