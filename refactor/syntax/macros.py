"""Macro definitions and their expansion."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from refactor import limits
from refactor.lazy import lazy
from refactor.source.file import SourceFile, Span
from refactor.syntax.lexer import Token, tokens

BUILTIN_MACROS = ("__LINE__", "__FILE__", "__COUNTER__", "_Pragma", "__pragma")

_OPERATORS = frozenset(["#", "##", "__VA_OPT__"])
_Pending = list[Token | str]
"""Tokens still to scan, last first. A name marks the end of that macro's expansion."""


class ExpansionFailed(Exception):
    """A use of a macro that cannot be expanded. The message is the reason."""


class Macro:
    """One `#define`. `definition` is the text after the name, which begins at `offset` of `file`."""

    def __init__(self, name: str, definition: str, file: SourceFile | None = None, offset: int = 0) -> None:
        self.name = name
        self.definition = definition
        self.file = file
        self.offset = offset
        self.takes_arguments = definition.startswith("(")

    @lazy
    def _head(self) -> tuple[list[str], bool, int]:
        if not self.takes_arguments:
            return [], False, 0
        head = self.definition.partition(")")[0]
        names = [name.strip() for name in head[1:].split(",") if name.strip()]
        variadic = bool(names) and names[-1].endswith("...")
        if variadic:
            names[-1] = names[-1][:-3].strip() or "__VA_ARGS__"
        return names, variadic, len(head) + 1

    @lazy
    def parameters(self) -> list[str]:
        return self._head[0]

    @lazy
    def is_variadic(self) -> bool:
        return self._head[1]

    @lazy
    def body(self) -> list[Token]:
        return list(tokens(self.definition, self.file, self._head[2], len(self.definition), self.offset))

    @lazy
    def pastes(self) -> bool:
        return "##" in self.definition


class Expander:
    """Expands one use of a macro, and notes which names it looked up."""

    def __init__(self, macros: Mapping[str, Macro], use: Span, budget: int | None = None) -> None:
        self._macros = macros
        self._use = use
        self._limit = self._budget = budget or limits.MACRO_TOKENS
        self._active: set[str] = set()
        self.names_read: set[str] = set()
        self.last_taken: Token | None = None

    def expand(self, sequence: list[Token], following: Iterator[Token] | None = None) -> list[Token]:
        """Expand `sequence`. A macro at its end takes its arguments from `following`."""
        macros, active = self._macros, self._active
        texts = [token.text for token in sequence]
        if macros.keys().isdisjoint(texts):
            self.names_read.update(texts)
            return sequence
        pending: _Pending = [*reversed(sequence)]
        result = []
        read = self.names_read.add
        while pending:
            token = pending.pop()
            if isinstance(token, str):
                active.discard(token)
                continue
            read(token.text)
            macro = macros.get(token.text)
            if macro is None or token.is_final:
                result.append(token)
            elif macro.name in active:
                result.append(token.final())
            elif (replacement := self._replace(macro, token, pending, following)) is None:
                result.append(token)
            else:
                self._spend(len(replacement) + 1)
                active.add(macro.name)
                pending.append(macro.name)
                pending += replacement[::-1]
        return result

    @property
    def spent(self) -> int:
        return self._limit - self._budget

    def _spend(self, tokens: int) -> None:
        self._budget -= tokens
        if self._budget < 0 and self._limit < limits.MACRO_TOKENS:
            raise ExpansionFailed(
                f"macros grow past the limit of {limits.PASSAGE_MACRO_TOKENS:,} tokens in all"
            )
        if self._budget < 0:
            raise ExpansionFailed(f"a macro grows past the limit of {limits.MACRO_TOKENS:,} tokens")

    def _next(self, pending: _Pending) -> Token | None:
        while pending:
            token = pending.pop()
            if isinstance(token, str):
                self._active.discard(token)
            elif token.text in self._active:
                return token.final()
            else:
                return token
        return None

    def _replace(
        self, macro: Macro, name: Token, pending: _Pending, following: Iterator[Token] | None
    ) -> list[Token] | None:
        if macro.name == "__LINE__":
            return [Token(str(self._use.line))]
        if macro.name == "__COUNTER__":
            return [Token(str(self._use.start))]  # unique within the file, which is what its users need
        if macro.name == "__FILE__":
            return [Token(_quoted(self._use.path))]
        arguments: dict[str, list[Token]] = {}
        if macro.takes_arguments:
            waiting = self._next(pending)
            opening = waiting or (next(following, None) if following else None)
            if opening is None or opening.text != "(":
                pending += [waiting] if waiting else []
                return None
            arguments = self._arguments(macro, pending, following)
        if arguments or macro.pastes:
            result = [token for token in self._substitute(macro, macro.body, arguments, {}) if token.text]
        else:
            result = macro.body.copy()
        if result:
            result[0] = result[0].placed(name.spaced)
        return result

    def _arguments(
        self, macro: Macro, pending: _Pending, following: Iterator[Token] | None
    ) -> dict[str, list[Token]]:
        names = macro.parameters
        last = len(names) if macro.is_variadic else -1
        value: list[Token] = []
        values = [value]
        depth = 0
        while True:
            if pending:
                token = pending.pop()
                if isinstance(token, str):
                    self._active.discard(token)
                    continue
                if token.text in self._active:
                    token = token.final()
            elif following and (taken := next(following, None)):
                token = self.last_taken = taken
            else:
                self.last_taken = None if following else self.last_taken
                raise ExpansionFailed(f"the arguments of the macro `{macro.name}` are not closed")
            text = token.text
            if text == "(":
                depth += 1
            elif text == ")":
                if not depth:
                    break
                depth -= 1
            elif text == "," and not depth and len(values) != last:
                values.append(value := [])
                continue
            value.append(token)
        if macro.is_variadic and len(values) == len(names) - 1:
            values.append([])
        if len(values) != len(names) and (names or values != [[]]):
            raise ExpansionFailed(f"the macro `{macro.name}` is given the wrong number of arguments")
        return dict(zip(names, values, strict=False))

    def _substitute(
        self,
        macro: Macro,
        body: list[Token],
        arguments: dict[str, list[Token]],
        expanded: dict[str, list[Token]],
    ) -> list[Token]:
        def expansion_of(name: str) -> list[Token]:
            if name not in expanded:
                self._spend(len(arguments[name]))
                expanded[name] = self.expand(arguments[name])
            return expanded[name]

        result: list[Token] = []
        index = 0
        pasting = False
        while index < len(body):
            token = body[index]
            index += 1
            if not pasting and token.text not in arguments and token.text not in _OPERATORS:
                result.append(token)
                continue
            if token.text == "##" and result:
                pasting = True
                continue
            after = body[index].text if index < len(body) else ""
            if token.text == "#" and after in arguments:
                operand = [Token(_quoted(spell(arguments[after])), spaced=token.spaced)]
                index += 1
            elif token.text == "__VA_OPT__" and macro.is_variadic and after == "(":
                end = closing_parenthesis(body, index)
                inner = body[index + 1 : end] if expansion_of(macro.parameters[-1]) else []
                operand = self._substitute(macro, inner, arguments, expanded)
                index = end + 1
            elif token.text in arguments:
                operand = arguments[token.text] if pasting or after == "##" else expansion_of(token.text)
                if pasting and result[-1].text == "," and macro.is_variadic:
                    pasting = False  # GNU: `, ## __VA_ARGS__` drops the comma when there is nothing after it
                    if not operand:
                        result.pop()
                if operand:
                    operand = [operand[0].placed(token.spaced), *operand[1:]]
            else:
                operand = [token]
            operand = operand or [Token("")]
            if pasting:
                operand = [_pasted(result.pop(), operand[0]), *operand[1:]]
                pasting = False
            result += operand
            if len(result) > self._budget:
                self._spend(len(result))
        return result


def _pasted(left: Token, right: Token) -> Token:
    if not left.text or not right.text:
        return left if left.text else right
    if len(left.text) > limits.MACRO_TOKENS:
        raise ExpansionFailed(f"a macro pastes a token of over {limits.MACRO_TOKENS:,} characters")
    return Token(left.text + right.text, spaced=left.spaced)


def closing_parenthesis(sequence: list[Token], opening: int) -> int:
    depth = 0
    for index in range(opening, len(sequence)):
        depth += (sequence[index].text == "(") - (sequence[index].text == ")")
        if not depth:
            return index
    raise ExpansionFailed("a parenthesis is not closed")


def spell(sequence: list[Token]) -> str:
    return "".join(" " * token.spaced + token.text for token in sequence).strip()


def _quoted(text: str) -> str:
    if len(text) > limits.MACRO_TOKENS:
        raise ExpansionFailed(f"a macro makes a string of over {limits.MACRO_TOKENS:,} characters")
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
