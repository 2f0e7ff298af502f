"""The controlling expressions of `#if` and `#elif`."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from typing import NamedTuple

from refactor.source.file import Span
from refactor.syntax import literals
from refactor.syntax.lexer import Token, is_identifier, tokens
from refactor.syntax.macros import Expander, ExpansionFailed, Macro, closing_parenthesis, spell

QUERIES = frozenset(
    ["__has_include", "__has_include_next", "__has_cpp_attribute", "__has_attribute", "__has_builtin"]
)
_CLANG_QUERIES = frozenset(["__has_feature", "__has_extension", "__has_warning", "__has_declspec_attribute"])
_KNOWN_BUILTINS = frozenset(["__builtin_is_constant_evaluated", "__builtin_expect", "__builtin_unreachable"])
_WORDS = {"and": "&&", "or": "||", "not": "!", "not_eq": "!=", "bitand": "&", "bitor": "|", "true": "1"}
_WORDS |= {"xor": "^", "compl": "~"}


class _Unsigned(int):
    """A `uintmax_t`. A plain int is an `intmax_t`."""


def _wrapped(value: int, *operands: int) -> int:
    """`value` in the common type of the operands."""
    if any(isinstance(operand, _Unsigned) for operand in operands):
        return _Unsigned(value % 2**64)
    return (value + 2**63) % 2**64 - 2**63


def _applied(name: str, left: int, right: int) -> int:
    apply = _BINARY[name][1]
    if name in ("<<", ">>"):
        return _wrapped(apply(left, right), left)
    result = apply(_wrapped(left, left, right), _wrapped(right, left, right))
    return int(result) if isinstance(result, bool) else _wrapped(result, left, right)


def _quotient(left: int, right: int) -> int:
    return abs(left) // abs(right) * (1 if (left < 0) == (right < 0) else -1) if right else 0


_LEVELS: tuple[dict[str, Callable[[int, int], int]], ...] = (
    {"||": lambda a, b: bool(a or b)},
    {"&&": lambda a, b: bool(a and b)},
    {"|": operator.or_},
    {"^": operator.xor},
    {"&": operator.and_},
    {"==": operator.eq, "!=": operator.ne},
    {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge},
    {"<<": lambda a, b: a << (b & 63), ">>": lambda a, b: a >> (b & 63)},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": _quotient, "%": lambda a, b: a - b * _quotient(a, b)},
)
_BINARY = {name: (level, apply) for level, row in enumerate(_LEVELS) for name, apply in row.items()}


class Verdict(NamedTuple):
    holds: bool
    undefined: str | None
    """A name whose value the result rests on, and that is no macro here."""
    names_read: frozenset[str]
    asks_for_header: bool


def is_defined(name: str, macros: Mapping[str, Macro]) -> bool:
    return name in macros or name in QUERIES or (name in _CLANG_QUERIES and "__clang__" in macros)


def evaluate(text: str, at: Span, macros: Mapping[str, Macro], has_header: Callable[[str], bool]) -> Verdict:
    expander = Expander(macros, at)
    reader = _Reader(macros, has_header, expander.names_read)
    try:
        sequence = reader.answer_queries(list(tokens(text, None, 0, len(text))))
        value, undefined = reader.value_of(reader.answer_queries(expander.expand(sequence)))
    except (ExpansionFailed, IndexError, RecursionError):
        value, undefined = 0, text.strip()
    return Verdict(bool(value), undefined, frozenset(expander.names_read), reader.asked_for_header)


class _Reader:
    def __init__(
        self, macros: Mapping[str, Macro], has_header: Callable[[str], bool], read: set[str]
    ) -> None:
        self._macros = macros
        self._has_header = has_header
        self._read = read
        self._pending: list[str] = []
        self.asked_for_header = False

    def answer_queries(self, sequence: list[Token]) -> list[Token]:
        """Replace `defined` and the `__has_` family, whose operands must not be expanded."""
        result = []
        index = 0
        while index < len(sequence):
            name = sequence[index].text
            is_query = (name in QUERIES or name in _CLANG_QUERIES) and name not in self._macros
            if name != "defined" and not is_query:
                result.append(sequence[index])
                index += 1
                continue
            if sequence[index + 1].text == "(":
                end = closing_parenthesis(sequence, index + 1)
                operand = spell(sequence[index + 2 : end])
            else:
                end, operand = index + 1, sequence[index + 1].text
            result.append(Token(str(int(self._answer(name, operand)))))
            index = end + 1
        return result

    def _answer(self, query: str, operand: str) -> bool:
        self._read.add(operand)
        if query == "defined":
            return is_defined(operand, self._macros)
        if query.startswith("__has_include"):
            self.asked_for_header = True
            return self._has_header(operand)
        if query in ("__has_feature", "__has_extension"):
            return operand.startswith("cxx_")
        return query == "__has_builtin" and operand in _KNOWN_BUILTINS

    def value_of(self, sequence: list[Token]) -> tuple[int, str | None]:
        self._pending = ["", *(_WORDS.get(token.text, token.text) for token in reversed(sequence))]
        result = self._conditional()
        if self._pending != [""]:
            raise ExpansionFailed("tokens follow the condition")
        return result

    def _conditional(self) -> tuple[int, str | None]:
        value, undefined = self._binary(0)
        if self._pending[-1] != "?":
            return value, undefined
        self._pending.pop()
        then = self._conditional()
        self._pending.pop()
        otherwise = self._conditional()
        chosen = then if value else otherwise
        return _wrapped(chosen[0], then[0], otherwise[0]), undefined or chosen[1]

    def _binary(self, lowest: int) -> tuple[int, str | None]:
        left, undefined = self._unary()
        while (entry := _BINARY.get(self._pending[-1])) and entry[0] >= lowest:
            name = self._pending.pop()
            right, other = self._binary(entry[0] + 1)
            decisive = name == "||"
            settled = name in ("&&", "||") and any(
                bool(value) == decisive and not doubt for value, doubt in ((left, undefined), (right, other))
            )
            left, undefined = _applied(name, left, right), None if settled else undefined or other
        return left, undefined

    def _unary(self) -> tuple[int, str | None]:
        text = self._pending.pop()
        if text in ("!", "-", "+", "~"):
            value, undefined = self._unary()
            if text == "!":
                return int(not value), undefined
            return _wrapped({"-": -value, "+": value, "~": ~value}[text], value), undefined
        if text == "(":
            result = self._conditional()
            self._pending.pop()
            return result
        if number := literals.integer(text):
            is_unsigned = "u" in text.lower() or number[0] >= 2**63
            return _Unsigned(number[0]) if is_unsigned else number[0], None
        if text.endswith("'") and len(text) > 2:
            return literals.code_units(text, literals.prefix_of(text))[0], None
        if not is_identifier(text):
            raise ExpansionFailed(f"unexpected `{text}`")
        if self._pending[-1] == "(":
            depth = 0
            while depth := depth + {"(": 1, ")": -1}.get(self._pending.pop(), 0):
                pass
        return 0, None if text == "false" else text
