"""What the constructor of a format string does: hold the pattern against the types of the arguments.

It rejects only what the library surely rejects. The specification for a type that is not known, or whose
formatter is a library's and not modelled, passes.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from refactor.semantics import bound, calls, classes, format_syntax, formatters, functions, lookup, templates
from refactor.semantics.entities import Callee, Class, Namespace, Template, UserType, functions_among
from refactor.semantics.evaluation import intrinsics
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.memory import Address, Value
from refactor.semantics.format_syntax import Field, Malformed
from refactor.semantics.outcomes import Undecided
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


Parse = Callable[[Class, int], int]
"""Runs a formatter's `parse` from an index of the pattern on, and gives the index where it stops."""


def run(machine: Evaluator, call: bound.Intrinsic, values: list[Value]) -> Value:
    """`__model_check_format<Char, Checked>(text, size, version)`. A size of -1 reads up to the terminator."""
    start, size, version = values
    if isinstance(start, Address) and size:
        machine.check_usable(start.base, call.at)  # even where the bound of the array is not known
    units = intrinsics.units_at(machine, start, None if size == SIZE.highest else size, call)
    checked = call.arguments[1]
    assert isinstance(checked, Class)

    def parse(formatter: Class, index: int) -> int:
        assert isinstance(checked.parent, Namespace)
        pointer, scope = call.operands[0].type, checked.parent.scope
        ends = [start.moved(offset, call.at) for offset in (index, len(units))]
        operands = [bound.Literal(call.at, pointer, bound.PRVALUE, (), end) for end in ends]
        helper = functions_among(lookup.in_namespace(checked.parent, "__parse"))
        stop = machine.evaluate(calls.free_call("__parse", helper, operands, call.at, scope, [formatter]))
        if not isinstance(stop, Address) or stop.base is not start.base:
            raise Undecided(f"it is not known where `parse` of `{formatter}` stops")
        return int(stop.position - start.position)

    try:
        _Check(checked, version, parse).pattern(_text(units))
    except Malformed as found:
        raise NotConstant(Cause.REJECTED, str(found), call.at) from None
    return len(units)


def fault(units: list[int], checked: Class) -> str | None:
    """Why no version of the library takes this pattern for the `basic_format_string` that is given."""
    try:
        _Check(checked, 0, None).pattern(_text(units))
    except Malformed as found:
        return str(found)
    return None


def _text(units: list[int]) -> str:
    """One character for each code unit. The grammar cares for ASCII alone."""
    return "".join(chr(unit) if 0 <= unit < 0x80 else format_syntax.FOREIGN for unit in units)


class _Check:
    def __init__(self, checked: Class, version: int, parse: Parse | None) -> None:
        unit, *arguments = flattened(checked.arguments)
        assert isinstance(checked.parent, Namespace) and isinstance(unit, Type)
        self._checked = checked
        self._is_std = checked.parent.name == "std"
        self._version = version
        self._parse = parse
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
            if kind := self._kind(of):
                self._spec(field, kind, text[field.start : field.end])
            elif "{" in field.spec or not self._ends_as_written(of, field, text):
                return  # only its formatter knows what arguments the field takes, and where it ends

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

    def _kind(self, of: Type) -> _Kind | None:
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
        formatter = formatters.own(self._checked, of) if isinstance(of, UserType) else None
        parsers = formatters.members(formatter, "parse") if formatter else []
        base = (
            parsers[0].parent.arguments[0] if parsers and parsers[0].is_model and parsers[0].parent else None
        )
        return self._kind(decayed(base)) if isinstance(base, Type) and base is not of else None

    def _ends_as_written(self, of: Type, field: Field, text: str) -> bool:
        """Run the `parse` of the project's own formatter, where the library does."""
        start = field.end - 1 - len(field.spec)
        must_close = self._is_std or text[start - 1] == ":"
        is_parsed = must_close or self._version >= _PARSES_EMPTY_SPECS
        formatter = formatters.own(self._checked, of) if isinstance(of, UserType) and is_parsed else None
        parsers = formatters.members(formatter, "parse") if formatter else []
        if not formatter or not parsers or parsers[0].is_model or not self._parse:
            return True
        _require_constexpr(parsers, of)
        if not classes.has_known_ancestry(formatter):
            return True  # it builds on a formatter of the library, whose state is not modelled
        stop = self._parse(formatter, start)
        if must_close and text[stop : stop + 1] != "}":
            shown = text[field.start : field.end]
            raise Malformed(f"`{shown}` does not suit its argument: the formatter of `{of}` does not take it")
        return not must_close or stop == field.end - 1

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


def _require_constexpr(parsers: list[Callee], of: Type) -> None:
    declarations = [item.syntax for parser in parsers for item in parser.declarations]
    if not any(d.doubt or d.specifiers.keys() & {"constexpr", "consteval"} for d in declarations):
        first = parsers[0]
        if isinstance(first, Template):
            first = functions.instance(first, templates.unknown_arguments(first.declarations[0]))
        assert first.at
        raise NotConstant(Cause.CALL, f"`parse` of the formatter of `{of}` is not constexpr", first.at, first)
