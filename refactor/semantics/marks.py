"""The places in a buffer's text that may need a constant, or that use a name. Found without parsing.

A place is left out only if it cannot fail: its operand is *plain*, made of literals, `sizeof` and traits with
operators that neither overflow nor trap. A trait is `name_v<...>` or `name<...>::value`. Where its own
declaration may fail, or is no constant, `interest` marks the uses of that name.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Set
from functools import wraps
from typing import TypeVar

from refactor import lazy
from refactor.syntax import lexer, respell
from refactor.syntax.buffer import Buffer

_T = TypeVar("_T")

_QUERY = lazy.pattern(r"\b(?:sizeof\s*(?:\.\.\.\s*)?|alignof\s*)\(")
_TEMPLATE_ID = lazy.pattern(r"(?<![\w.>:])(?:::\s*)?(?:\w+\s*::\s*)*+([^\W\d]\w*)\s*<")
_TRAIT_NAME = lazy.pattern(r"(?:value(?<!\wvalue)|_v)(?=\s*[=;{(<\[])")
_CONST_INTEGER = lazy.pattern(
    r"(?=.*\bconst\b)(?:\s|static|inline|const|bool|int|long|unsigned|(?:std::)?size_t)*", re.DOTALL
)
_INITIALIZER = lazy.pattern(r"\s*=([^;]*);")
_VALUE = lazy.pattern(r"\s*::\s*value\b")
_PLAIN = lazy.pattern(
    r"(?:\s+|1[uUlL]*\s*<<\s*(?:[12]?\d|30)\b(?!\s*[-+<.'])|(?<!<)(?<!<\s)\d[\w']*+(?![.(])|true\b|false\b"
    r"|'[^'\\]'|&&|\|\||[<>=!]=|<(?!<)|>(?!>)|-(?=\d{1,9}\b)|[|^~!?:,)]|(?<=[\d)\s])&|\()*+"
)
_SUBTRACTION = lazy.pattern(r"[\w)']\s*-|\d_|[\d)]\s*\(")
_SIMPLE_VARIABLE = lazy.pattern(
    r"(?:\s+(?:static|inline|const|auto|bool|char|short|int|long|unsigned|(?:std::)?(?:size_t|u?int\d+_t)))+"
    r"\s+\w+\s*=([^;]*);"
)
_FUNCTION_NAME = lazy.pattern(r"[^;{}=()\[\]]*?(?:\b(operator)\b|\()")
_AFTER_PARAMETERS = lazy.pattern(
    r"\s*(?:[{:]|->|&|(?:const|noexcept|requires|override|=\s*de(?:fault|lete))\b)"
)
_LABEL = lazy.pattern(r"((?:[^:;?]|::)*):")
_ENUM = lazy.pattern(r"(?:\s+(?:class|struct)\b)?\s*(\w*)\s*(?::[\w\s:]+)?(?:\{([^{}]*)\}|;)")
_QUALIFIED = lazy.pattern(r"\s*(?:\w+\s*::\s*)*?(\w+)\s*::\s*(\w+)\s*")
_ENUMERATOR = lazy.pattern(r"(?:^|,)\s*(\w+)\s*(?:=([^,]*))?")
_MESSAGE = lazy.pattern(r'(?:,(?:\s*"(?:[^"\\]|\\.)*")+\s*)?\)\Z')
_OPENING = lazy.pattern(r"\s*([(<])")
_STD = lazy.pattern(r"\bstd\s*::\s*\Z")
_DECLARATOR = lazy.pattern(r"\s*(?:&(?!&)|\*)")
_NOEXCEPT = lazy.pattern(r"\s*\(\s*noexcept\b")
_BEFORE_BODY = lazy.pattern(r"\)(?:\s*(?:const|noexcept|override|final)\b)*\s*\Z")
_BOUND = lazy.pattern(r"\[(?!\[)(?<!\[\[)([^\]]+)|:(?<!::)\s*[^\W\d]\w*\s*[;(]")
_ACCESS = ("public", "protected", "private", ")", "noexcept")
_VALUE_HEAD = lazy.pattern(r"template\s*<(?!(?:\s*(?:class|typename)[\s.]*\w*\s*,?)*+>)")
_TYPE_PARAMETER = lazy.pattern(r"\s*(?:template\b|(?:class|typename)\b[\s.]*\w*\s*(?:=|\Z))")
_DECLARED = lazy.pattern(r"(\w+)\s*(?:[(=;{]|:(?!:)|final\b)")
_CONSTRUCTOR = lazy.pattern(r"(?:\s*(?:constexpr|explicit)\s)*\s*(?!decltype|requires|explicit)\w+\(")
_IN_PARAMETERS = lazy.pattern(r"(?:,|\((?<!\bfor \()(?<!\bfor\()(?<!\bif \())[\w\s:<>]*\Z")
_UNQUALIFIED = lazy.pattern(r"(?<![\w:])\w+\b(?!\s*::)")
_SCALAR_PARAMETER = lazy.pattern(
    r"\s*(?:(?:std::)?size_t|bool|int|unsigned|[ui](?:int)?\d+(?:_t)?)\s+(\w+)\s*(?:=|\Z)"
)
_LISTS_NAMES = lazy.pattern(r"\b(?:enum|typedef)\b|\bnamespace[\s\w:]*\Z")
_AFTER_DECLARATOR = lazy.pattern(r"\s*(?:[(=;{<\[,)]|:(?!:)|final\b)")
_END_OF_HEAD = lazy.pattern(r"[;{]")
_SEPARATOR = lazy.pattern(r"->|[,<>(){}]")


def _kept(find: Callable[[Buffer], _T]) -> Callable[[Buffer], _T]:
    @wraps(find)
    def answer(buffer: Buffer) -> _T:
        if find not in buffer.memo:
            buffer.memo[find] = find(buffer)
        known: _T = buffer.memo[find]
        return known

    return answer


def is_plain(text: str, parameters: Set[str] = frozenset()) -> bool:
    """`parameters` are those of the templates around it that are surely constants."""
    while match := _QUERY.search(text):
        end = respell.parenthesis_end(text, match.start())
        if "[" in text[match.start() : end]:
            return False
        text = f"{text[: match.start()]} 0 {text[end:]}"
    start = 0
    while match := _TEMPLATE_ID.search(text, start):
        start = match.end()
        if match[1] not in parameters:
            end = respell.angle_end(text, start - 1) or 0
            if not match[1].endswith(("_v", "same_as")):
                end = value.end() if end and (value := _VALUE.match(text, end)) else 0
            if not end or "[" in text[match.start() : end]:
                return False
            text, start = f"{text[: match.start()]} 0 {text[end:]}", match.start()
    if parameters:
        text = _UNQUALIFIED.sub(lambda name: "0" if name[0] in parameters else name[0], text)
    return bool(_PLAIN.fullmatch(text)) and not _SUBTRACTION.search(text)


def uses(buffer: Buffer, word: str) -> list[int]:
    """Where a word stands. `operator""_km` stands wherever a token ends with its suffix."""
    key = uses, word
    if key not in buffer.memo:
        suffix = word.removeprefix('operator""')
        buffer.memo[key] = list(lexer.occurrences(buffer.text, suffix, as_suffix=suffix != word))
    known: list[int] = buffer.memo[key]
    return known


@_kept
def reflections(buffer: Buffer) -> list[int]:
    return [match.start() for match in re.finditer(r"\^\^", buffer.text)]


def calls(buffer: Buffer, name: str, may_be_std: bool = True) -> list[int]:
    """Where the name may be that of a member or library function, and not of a variable."""
    key = calls, name, may_be_std
    if key not in buffer.memo:
        buffer.memo[key] = list(_calls(buffer, name, may_be_std))
    known: list[int] = buffer.memo[key]
    return known


def _calls(buffer: Buffer, name: str, may_be_std: bool) -> Iterator[int]:
    text = buffer.text
    for start in uses(buffer, name):
        before, end = text[max(start - 12, 0) : start], start + len(name)
        is_named = before.rstrip().endswith("::") and not _DECLARATOR.match(text, end)
        if (is_named or _OPENING.match(text, end)) and (may_be_std or not _STD.search(before)):
            yield start


def value_arguments(buffer: Buffer, name: str, positions: int) -> list[int]:
    """Where a template is given more than a plain value. `positions` has a bit for each value parameter."""
    key = value_arguments, name, positions
    if key not in buffer.memo:
        buffer.memo[key] = list(_value_arguments(buffer, name, positions))
    known: list[int] = buffer.memo[key]
    return known


def _value_arguments(buffer: Buffer, name: str, positions: int) -> Iterator[int]:
    text = buffer.text
    for start in uses(buffer, name):
        opening = _OPENING.match(text, start + len(name))
        if opening and opening[1] == "<":
            end = respell.angle_end(text, opening.start(1))
            arguments = _split(text[opening.end() : end - 1]) if end else ()
            if not end or any(
                positions >> n & 1 and not _is_plain_at(buffer, start, one) for n, one in enumerate(arguments)
            ):
                yield start


def _split(text: str) -> list[str]:
    parts, start, depth = [], 0, 0
    for match in _SEPARATOR.finditer(text):
        depth += (match[0] in "<({") - (match[0] in ">)}")
        if match[0] == "," and not depth:
            parts.append(text[start : match.start()])
            start = match.end()
    return [*parts, text[start:]]


@_kept
def _value_heads(buffer: Buffer) -> list[tuple[list[str], int, int]]:
    """The parameters of each template that may take values, and the range from its head to its `;` or `{`."""
    text = buffer.text
    heads = []
    for match in _VALUE_HEAD.finditer(text) if "template" in buffer.words else ():
        end = respell.angle_end(text, match.end() - 1)
        if stop := _END_OF_HEAD.search(text, end or match.end()):
            heads.append(
                (_split(text[match.end() : end - 1]) if end else ["..."], end or match.end(), stop.end())
            )
    return heads


@_kept
def value_templates(buffer: Buffer) -> dict[str, int]:
    """The templates that may take values, with a bit for each such position. A pack has all later bits."""
    found: dict[str, int] = {}
    for parameters, start, end in _value_heads(buffer):
        positions = 0
        for number, parameter in enumerate(parameters):
            if not _TYPE_PARAMETER.match(parameter):
                positions |= (-1 if "..." in parameter else 1) << number
        for name in _declared_names(buffer.text[start:end]) if positions else ():
            found[name] = found.get(name, 0) | positions
    return found


@_kept
def _scalar_parameters(buffer: Buffer) -> list[tuple[int, int, str]]:
    """Each with its scope, in which nothing may declare that name again."""
    return [
        (start, buffer.braces[1].get(end - 1, end), scalar[1])
        for parameters, start, end in _value_heads(buffer)
        for parameter in parameters
        if (scalar := _SCALAR_PARAMETER.match(parameter))
    ]


def _is_plain_at(buffer: Buffer, offset: int, text: str) -> bool:
    return is_plain(text, {name for start, end, name in _scalar_parameters(buffer) if start <= offset < end})


@_kept
def shaky_traits(buffer: Buffer) -> set[str]:
    """The names of what looks like a trait, but is a static member or a template that may be no constant."""
    text, found = buffer.text, set()
    is_possible = not buffer.is_model and ("static" in buffer.words or "template" in buffer.words)
    for match in _TRAIT_NAME.finditer(text) if is_possible else ():
        before = text[max(match.start() - 300, 0) : match.start()]
        stem = "" if match[0] == "value" else before[len(before.rstrip(lexer.WORD_CHARACTERS)) :]
        before = before.removesuffix(stem)
        head = before[max(map(before.rfind, ";{}")) + 1 :].rstrip()
        is_declared = head.endswith((">", "*", "&", "_")) or head[-1:].isalnum()
        if is_declared and head.count("(") == head.count(")") and not _is_constant(buffer, head, match.end()):
            is_variable = not head.endswith("&&") and "=" not in head.rpartition(">")[2]
            if is_variable and ("static" if match[0] == "value" else "template") in lexer.words(head):
                found.add(stem + match[0])
    return found


def _is_constant(buffer: Buffer, specifiers: str, end: int) -> bool:
    """Whether a variable, whose name ends at `end`, surely is one, or else has a mark of its own."""
    if "constexpr" in specifiers:
        return True
    value = _INITIALIZER.match(buffer.text, end) if _CONST_INTEGER.fullmatch(specifiers) else None
    return value is not None and _is_plain_at(buffer, end, value[1])


def _declared_names(head: str) -> Iterator[str]:
    """What follows a template head may declare these. No constructor is given template arguments."""
    if _CONSTRUCTOR.match(head):
        return
    for match in _DECLARED.finditer(head):
        before = head[: match.start()]
        if before.count("<") <= before.count(">") and before.count("(") == before.count(")"):
            yield from [match[1]] if match[1] != "operator" else []
            if (
                match[1] not in ("decltype", "explicit", "alignas", "__attribute__")
                and "requires" not in head
            ):
                return


def may_declare(buffer: Buffer, name: str) -> bool:
    """Stubs mention far more names than they declare, and hide none behind a macro that is not known."""
    if not buffer.file.is_model or not name.isidentifier():
        return True
    key = may_declare, name
    if key not in buffer.memo:
        buffer.memo[key] = any(_is_declarator(buffer.text, start, name) for start in uses(buffer, name))
    return bool(buffer.memo[key])


def _is_declarator(text: str, start: int, name: str) -> bool:
    statement = text[text.rfind(";", 0, start) + 1 : start]
    if _LISTS_NAMES.search(statement):
        return True
    head = statement[max(statement.rfind("{"), statement.rfind("}")) + 1 :].rstrip()
    is_used = head.endswith(("::", ".", "->", "return", "(")) and "using" not in head
    if is_used or not _AFTER_DECLARATOR.match(text, start + len(name)):
        return False
    is_parameter = head.count("(") > head.count(")") and not head.endswith(("(*", "(&"))
    return not is_parameter and ("template" not in head or ">" in head)


@_kept
def has_templates(buffer: Buffer) -> bool:
    """`auto` makes one only in the parameters of a function or a lambda."""
    if "template" in buffer.words:
        return True
    text = buffer.text
    return any(_IN_PARAMETERS.search(text, max(start - 80, 0), start) for start in uses(buffer, "auto"))


@_kept
def demands(buffer: Buffer) -> list[int]:
    """Where a keyword asks for a constant that is not plain. Labels that name an enumerator are apart."""
    found = [
        start
        for word, is_harmless in _KEYWORDS.items()
        if word in buffer.words
        for start in uses(buffer, word)
        if not is_harmless(buffer, start + len(word))
    ]
    return sorted(found)


def _has_plain_operand(buffer: Buffer, start: int) -> bool:
    text = buffer.text
    opening = _OPENING.match(text, start)
    operand = text[opening.end() : respell.parenthesis_end(text, start)] if opening else ""
    message = _MESSAGE.search(operand)
    return bool(message) and _is_plain_at(buffer, start, operand[: message.start() if message else 0])


def _is_harmless_constexpr(buffer: Buffer, start: int) -> bool:
    text = buffer.text
    if _OPENING.match(text, start):
        return text[max(start - 30, 0) : start].split()[-2:-1] == ["if"] and _has_plain_operand(buffer, start)
    if variable := _SIMPLE_VARIABLE.match(text, start):
        return _is_plain_at(buffer, start, variable[1])
    name = _FUNCTION_NAME.match(text, start)
    if not name or name[0].count("<") != name[0].count(">"):
        return False
    return bool(name[1] or _AFTER_PARAMETERS.match(text, respell.parenthesis_end(text, start)))


def _is_harmless_label(buffer: Buffer, start: int) -> bool:
    text = buffer.text
    label = _LABEL.match(text, start)
    return label is not None and (is_plain(label[1]) or bool(_QUALIFIED.fullmatch(label[1])))


def _is_harmless_enum(buffer: Buffer, start: int) -> bool:
    text = buffer.text
    enum = _ENUM.match(text, start)
    earlier: set[str] = set()
    for name, value in _ENUMERATOR.findall(enum[2] or "") if enum else ():
        if value and value.strip() not in earlier and not is_plain(value):
            return False
        earlier.add(name)
    return enum is not None


_KEYWORDS: dict[str, Callable[[Buffer, int], bool]] = {
    "alignas": _has_plain_operand,
    "case": _is_harmless_label,
    "constexpr": _is_harmless_constexpr,
    "constinit": lambda buffer, start: False,
    "enum": _is_harmless_enum,
    "static_assert": _has_plain_operand,
}


@_kept
def qualified_labels(buffer: Buffer) -> dict[tuple[str, str], list[int]]:
    """Each `case Scope::name:`, by those two words."""
    found: dict[tuple[str, str], list[int]] = {}
    for start in uses(buffer, "case") if "case" in buffer.words else ():
        label = _LABEL.match(buffer.text, start + len("case"))
        if label and (name := _QUALIFIED.fullmatch(label[1])):
            found.setdefault((name[1], name[2]), []).append(start)
    return found


@_kept
def enumerators(buffer: Buffer) -> dict[str, set[str]]:
    """By the name of their enumeration."""
    found: dict[str, set[str]] = {}
    for start in uses(buffer, "enum") if "enum" in buffer.words else ():
        if (
            (enum := _ENUM.match(buffer.text, start + len("enum")))
            and enum[2]
            and "<" not in enum[2].replace("<<", "")
        ):
            found.setdefault(enum[1], set()).update(name for name, _ in _ENUMERATOR.findall(enum[2]))
    return found


@_kept
def conditions(buffer: Buffer) -> list[int]:
    """Where `explicit` or `noexcept` has an operand that may fail. In a template, that waits for a use."""
    text = buffer.text
    starts = [
        start + len(word)
        for word in ("explicit", "noexcept")
        if word in buffer.words
        for start in uses(buffer, word)
    ]
    operands = (start for start in starts if _OPENING.match(text, start) and not _NOEXCEPT.match(text, start))
    return sorted(start for start in operands if not _has_plain_operand(buffer, start))


@_kept
def bounds(buffer: Buffer) -> list[int]:
    """The array bounds and bit-field widths outside function bodies that are not plain."""
    text = buffer.text
    found = []
    openings, closing = buffer.braces
    bodies: list[tuple[int, int]] = []
    for opening in openings:
        is_nested = bodies and opening < bodies[-1][1]
        if not is_nested and _BEFORE_BODY.search(text, max(opening - 60, 0), opening):
            bodies.append((opening, closing[opening]))
    start = 0
    for end, following in (*bodies, (len(text), 0)):
        for match in _BOUND.finditer(text, start, end):
            before = text[max(match.start() - 200, 0) : match.start()].rstrip()
            if (
                not _is_plain_at(buffer, match.start(), match[1])
                if match[1]
                else not before.endswith(_ACCESS)
            ):
                found.append(match.start())
        start = following
    return found
