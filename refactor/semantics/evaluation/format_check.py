"""What the constructor of a format string does: hold the pattern against the types of the arguments.

It rejects only what the library surely rejects. The specification for a type with a formatter of its own, or
for a type that is not known, passes.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from refactor.semantics import bound, format_syntax, formatters
from refactor.semantics.entities import Class, Namespace, UserType
from refactor.semantics.evaluation import intrinsics
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.memory import Value
from refactor.semantics.format_syntax import Field, Malformed
from refactor.semantics.types import (
    BOOL,
    CHAR,
    NULLPTR,
    SEVERAL,
    SIZE,
    VOID,
    Builtin,
    Pointer,
    Type,
    Unknown,
    bare,
    decayed,
    flattened,
)

if TYPE_CHECKING:
    from refactor.semantics.evaluation.evaluator import Evaluator

_CHECKS_WIDTHS = 90100
_PARSES_EMPTY_SPECS = 100100


@dataclass(frozen=True, slots=True)
class _Kind:
    title: str
    types: str
    """The presentation types that some version of some library takes."""
    is_number: bool = False
    has_precision: bool = False


_INTEGER = _Kind("an integer", "bBcdoxX", is_number=True)
_BOOLEAN = _Kind("a bool", "bBcdosxX", is_number=True)
_CHARACTER = _Kind("a character", "bBcdoxX?", is_number=True)
_FLOATING = _Kind("a floating-point number", "aAeEfFgG", is_number=True, has_precision=True)
_STRING = _Kind("a string", "s?", has_precision=True)
_C_STRING = _Kind("a string", "sp?", has_precision=True)
_POINTER = _Kind("a pointer", "pP")


def run(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    """`__model_check_format<Char, Checked>(text, size, version)`. A size of -1 reads up to the terminator."""
    text, size, version = values
    units = intrinsics.units_at(machine, text, None if size == SIZE.highest else size, call)
    checked = call.arguments[1]
    assert isinstance(checked, Class)
    try:
        _Check(checked, version).pattern(_decoded(units, checked))
    except Malformed as found:
        raise NotConstant(Cause.REJECTED, str(found), call.at) from None
    return len(units)


def fault(units: list[int], checked: Class) -> str | None:
    """Why no version of the library takes this pattern for the `basic_format_string` that is given."""
    try:
        _Check(checked, 0).pattern(_decoded(units, checked))
    except Malformed as found:
        return str(found)
    except NotConstant:
        pass  # a fault of a formatter, not of the pattern
    return None


def _decoded(units: list[int], checked: Class) -> str:
    if checked.arguments[0] is CHAR:
        return bytes(unit & 0xFF for unit in units).decode(errors="replace")
    return "".join(chr(unit) if 0 <= unit <= 0x10FFFF else "?" for unit in units)


class _Check:
    def __init__(self, checked: Class, version: int) -> None:
        unit, *arguments = flattened(checked.arguments)
        assert isinstance(checked.parent, Namespace) and isinstance(unit, Type)
        self._checked = checked
        self._is_std = checked.parent.name == "std"
        self._version = version
        self._unit = unit
        self._types: Sequence[Type] = [decayed(of) for of in arguments if isinstance(of, Type)]
        self._next = 0
        self._is_manual = False

    def pattern(self, text: str) -> None:
        # Most versions of {fmt} look no further once an argument has a name.
        if SEVERAL in self._types or any(isinstance(of, Class) and _is_named(of) for of in self._types):
            return
        for field in format_syntax.fields(text):
            of = self._argument(field.name)
            if of is None:
                return
            has_spec = text[field.start + 1 + len(field.name)] == ":"
            is_parsed = has_spec or self._is_std or self._version >= _PARSES_EMPTY_SPECS
            if kind := self._kind(of, is_parsed):
                self._spec(field, kind, text[field.start : field.end])
            elif "{" in field.spec:
                return  # only its formatter knows what arguments that takes, and where it ends

    def _argument(self, name: str) -> Type | None:
        """None for a name, where an argument whose type is not known may have it."""
        if name and not name.isdecimal():
            if not self._is_std and any(isinstance(of, Unknown) for of in self._types):
                return None
            raise Malformed(f"the pattern has the field `{{{name}}}`, and no argument has that name")
        if self._next if name else self._is_manual:
            raise Malformed("the pattern mixes numbered fields with unnumbered ones")
        index = int(name) if name else self._next
        self._is_manual, self._next = bool(name), self._next + (not name)
        count = len(self._types)
        if index >= count:
            given = {0: "none is", 1: "only 1 is"}.get(count, f"only {count} are")
            raise Malformed(f"the pattern needs {index + 1} argument{'s' * bool(index)}, and {given} given")
        return self._types[index]

    def _kind(self, of: Type, is_parsed: bool = False) -> _Kind | None:
        if isinstance(of, Builtin):
            if of is self._unit or of is CHAR:
                return _CHARACTER
            plain = {"integer": _INTEGER, "floating": _FLOATING}.get(of.kind)
            return _BOOLEAN if of is BOOL else _POINTER if of is NULLPTR else plain
        if isinstance(of, Pointer):
            if bare(of.inner) is self._unit:
                return _STRING if self._is_std else _C_STRING
            return _POINTER if bare(of.inner) is VOID else None
        if isinstance(of, Class) and of.is_model:
            is_string = of.name in ("basic_string", "basic_string_view") and of.arguments[0] is self._unit
            return _STRING if is_string else None
        return self._own_formatter(of) if isinstance(of, UserType) and is_parsed else None

    def _own_formatter(self, of: UserType) -> _Kind | None:
        """The kind whose `parse` the formatter inherits. One that it declares itself must be constexpr."""
        parsers = formatters.members(self._checked, of, "parse")
        if not parsers:
            return None
        first = parsers[0]
        if first.is_model:
            base = first.parent.arguments[0] if first.parent else None
            return self._kind(decayed(base)) if isinstance(base, Type) else None
        declarations = [item.syntax for parser in parsers for item in parser.declarations]
        if not any(d.doubt or d.specifiers.keys() & {"constexpr", "consteval"} for d in declarations):
            assert first.at
            message = f"`parse` of the formatter of `{of}` is not constexpr"
            raise NotConstant(Cause.CALL, message, first.at, first)
        return None

    def _spec(self, field: Field, kind: _Kind, shown: str) -> None:
        if not field.spec:
            return
        parts = format_syntax.standard_spec(field.spec)
        if parts is None:
            raise Malformed(f"`{shown}` is no valid field for {kind.title}")
        if misfit := self._misfit(parts, kind):
            raise Malformed(f"`{shown}` does not suit its argument: {kind.title} {misfit}")
        for name in field.nested:
            of = self._argument(name)
            is_checked = self._is_std or self._version >= _CHECKS_WIDTHS
            if of and is_checked and self._kind(of) in (_FLOATING, _STRING, _C_STRING, _POINTER):
                raise Malformed(f"`{shown}` takes a width or precision from a `{of}`, which is no integer")

    def _misfit(self, parts: dict[str, str], kind: _Kind) -> str | None:
        if parts["type"] not in kind.types:
            return f"has no presentation `{parts['type']}`"
        if parts["precision"] and not kind.has_precision and (self._is_std or kind.is_number):
            return "takes no precision"
        is_text = kind in (_BOOLEAN, _CHARACTER) and parts["type"] in ("", "s", "?") and self._is_std
        flag = parts["sign"] or parts["alternate"] or (parts["zero"] if kind is not _POINTER else "")
        return f"takes no `{flag}`" if flag and (is_text or not kind.is_number) else None


def _is_named(of: Class) -> bool:
    return of.name == "named_arg" and of.is_model
