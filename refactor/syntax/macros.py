"""Macro definitions and their expansion."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from refactor import limits
from refactor.lazy import lazy
from refactor.source.file import SourceFile, Span
from refactor.syntax.lexer import Token, tokens

BUILTIN_MACROS = ("__LINE__", "__FILE__", "__COUNTER__", "_Pragma", "__pragma")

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

    @property
    def parameters(self) -> list[str]:
        return self._head[0]

    @property
    def is_variadic(self) -> bool:
        return self._head[1]

    @lazy
    def body(self) -> list[Token]:
        return list(tokens(self.definition, self.file, self._head[2], len(self.definition), self.offset))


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
        pending: _Pending = [*reversed(sequence)]
        result = []
        while token := self._next(pending):
            self.names_read.add(token.text)
            macro = self._macros.get(token.text)
            if macro is None or token.is_final:
                result.append(token)
                continue
            replacement = self._replace(macro, token, pending, following)
            if replacement is None:
                result.append(token)
                continue
            self._spend(len(replacement) + 1)
            self._active.add(macro.name)
            pending.append(macro.name)
            pending.extend(reversed(replacement))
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
                return Token(token.text, token.file, token.offset, token.spaced, is_final=True)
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
        result = [token for token in self._substitute(macro, macro.body, arguments, {}) if token.text]
        if result:
            result[0] = result[0].placed(name.spaced)
        return result

    def _arguments(
        self, macro: Macro, pending: _Pending, following: Iterator[Token] | None
    ) -> dict[str, list[Token]]:
        names = macro.parameters
        values: list[list[Token]] = [[]]
        depth = 0
        while True:
            token = self._next(pending)
            if token is None and following:
                token = self.last_taken = next(following, None)
            if token is None:
                raise ExpansionFailed(f"the arguments of the macro `{macro.name}` are not closed")
            if token.text == ")" and not depth:
                break
            depth += (token.text == "(") - (token.text == ")")
            if token.text == "," and not depth and not (macro.is_variadic and len(values) == len(names)):
                values.append([])
            else:
                values[-1].append(token)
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
