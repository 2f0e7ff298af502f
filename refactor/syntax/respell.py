"""Respells what the grammar cannot parse, as text of the same length that it can.

Lowering reads the buffer, not the respelled text, so it still sees what was written.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from refactor import lazy
from refactor.syntax import lexer

_NOT_ASCII = lazy.pattern(r"[^\x01-\x7f]|\$")
_PARENTHESIS = lazy.pattern(r"\(|\)")
_LITERAL = lazy.pattern(lexer.LITERAL)
_WORD_START = r"(?<![\w$])"
_CONSTRUCTS = lazy.pattern(
    r"(?=[-.=\[_adefilorstu])(?:"
    r"(?P<attribute>\[\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]\s*\]|\.\.\.(?=\s*;))"
    r"|(?P<defaulted>=\s*default\s*;)"
    r"|(?P<braces>=\s*\{ *\})"
    r"|(?P<conversion>(?:\.|->)\s*operator\s+(?!new\b|delete\b|co_await\b|(?:and|or|not|xor|compl|bitand|bitor)(?:_eq)?\b)\w[\w\s:<>*&]*(?=\(\s*\)))"
    r"|(?P<pointer>(?<!operator)(?<!operator )->\*|(?<![\d.])\.\*)"
    r"|(?P<pack_index>\.\.\.\s*\[[^\[\]]+\])"
    r"|(?P<designator>\.(?<![\w.)\]]\.)\w+\s*(?=\{))"
    rf"|{_WORD_START}(?:"
    r"(?P<await>operator\s+co_await\b)"
    r"|(?P<if_consteval>if\b\s*(?:!|not\b)?\s*consteval\b)"
    r"|(?P<island>(?:decltype(?!\s*\(\s*auto\s*\))|typeid|__typeof__)\s*\()"
    r"|(?P<requires>requires\s*[({])"
    r"|(?P<enum_base>enum\s*:[^{;]+)"
    r"|(?P<extension>(?:__attribute__|__declspec)\s*\()"
    r"|(?P<throw>throw\b(?!\s*(?:;|\(\s*\))))"
    r"|(?P<friend>friend\b(?!\s*(?:class|struct|union)\b))"
    r"|(?P<blank>typename(?=\s*(?:::|\w+\s*(?:::|<)))|(?:export|__extension__|__restrict__|__restrict)\b"
    r"|(?:extern\s+)?template(?=\s+(?:class|struct)\b)|extern(?=\s+template\b)"
    r"|template(?<=[.>]template)(?=\s+\w+\s*\())"
    r"|(?P<cast>(?:unsigned|signed|long|short|auto)(?=\{|\((?![*&])))"
    r"|(?P<reason>delete(?=\s*\(\s*\"))"
    r"))"
)
_BEFORE_EXPRESSION = lazy.pattern(r"(?:[(=!&|,<?:]|\b(?:requires|return|not|and|or)|\A)\s*\Z")
_SYMBOL = r"\s*(?:\(\s*\)|\[\s*\]|<=>|->\*?|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%^&|!=<>])=?|[~,])"
OPERATOR_NAME = lazy.pattern(f"operator{_SYMBOL}")
_CALLED_OPERATOR = lazy.pattern(rf"operator(?<![\w$]operator){_SYMBOL}(?=\s*\()")
_BEFORE_CALL = lazy.pattern(r"(?:\A|[^\w.]|\b(?:return|else|do|not|and|or))(?<!::)(?<!->)\Z")
_EMPTY_BRACES = lazy.pattern(r"\s*\{ *\}")
_TEMPLATE_ID = lazy.pattern(
    rf"{_WORD_START}(?!template\b)(?:operator\s*\(\s*\)|(?!operator\b)[^\W\d]\w*+)\s*<(?![<=])"
)
_ANGLE = lazy.pattern(r"->|<=|>=(?!=)|&&|\|\||[<>();]")
_BUILTIN_CALL = lazy.pattern(
    rf"{_WORD_START}__(?:builtin|is|has|remove|add|make|reference|decay|underlying)\w*\s*\("
)
_ASSIGNMENT_IN_SEQUENCE = lazy.pattern(r"(?:[(?:,&|=]|\breturn)\s*\((?=[^(),;=?]*[^(),;=!<>?]=(?!=))")
_DIRECT_POINTER = lazy.pattern(r"[\w\s:<>,]+[*&][*&\s]*(?:const\s+)?\w+\s*(?=\()")
_NESTED_CALL = lazy.pattern(r">>\s*(?:\(|::)")
_TEMPLATE_AFTER_LESS = lazy.pattern(
    r" < [^;{}<>?]*+\?[^;{}<>]*?(?<![\w$])(?<!template )([^\W\d]\w*<)(?![<=])"
)
_STARTS_OPERAND = lazy.pattern(r"\s*(?:[+*(]|-(?!>)|&(?!&))")
_QUALIFIED_WITH_VALUE = lazy.pattern(
    r"::\s*(\w+\s*<(?=[^<>;]*(?:\b\d|[-+/%!]|\b(?:true|false|sizeof)\b))[^<>;,&|]*>)(?=\s*::)"
)
"""The grammar reads `a::b<1>::c` as two comparisons."""
_INLINE_CONVERSION = lazy.pattern(
    r"inline(?<!\winline)(?=(?:\s+(?:constexpr|consteval|explicit|virtual))*\s+operator\s+[\w:])"
)
"""After that word the grammar takes `operator` for the name of a type."""
_VIRTUAL_CONVERSION = lazy.pattern(
    r"const(?<!\wconst)(?:expr|eval)(?=(\s+virtual)?\s+operator\s+(?!new\b|delete\b|co_await\b)[\w:])"
)
"""The same holds after `virtual` and such a word together, unless `explicit` is there too."""
_TYPE_AS_DEFAULT = lazy.pattern(
    r"=\s*((?:\w+_t|void|bool|char|short|int|long|unsigned|float|double)\b[\w *]*)(?=[,>])"
)
_UNNAMED_POINTER = lazy.pattern(
    r"\*(?=\s*\.\.\.\s*(?:\w+\s*[,)]|,|(?<=\*\.\.\.)\))|\s+=\s*(?:nullptr|0)\s*[,)>])"
)
BIT_FIELD = lazy.pattern(r"(?<=\w)\s*:\s*(\w+)\s*(?==(?!=))")
_AUTO_CAST = lazy.pattern(r"\bauto(?=\s+\(\s*\w)")
_TEMPLATE_KEYWORD = lazy.pattern(r"(?<=[.>:])(\s*)template(?=\s+_+(?!\w)\s*[^\s<])")
_DELETED = lazy.pattern(r"(?<==)(\s*)delete\b")
MEMBER_OF = lazy.pattern(r"(?<![\w$])(?:\w+\s*(?:<[^<>;]*>\s*)?::\s*)+(?=\*|\Z)")
_BEFORE_STAR = lazy.pattern(r"::\s*\*")
_CONTRACT = lazy.pattern(rf"{_WORD_START}(?:pre|post)\s*\(")
_MACRO_LIKE = lazy.pattern(rf"{_WORD_START}_*[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)*_*(?<=\w{{3}})\b(?!\s*(?:::|<))")
_CLASS_MACRO = lazy.pattern(
    r"((?:class|struct)\s+)([A-Z0-9]*_[A-Z0-9_]+)(?=\s+(?!final\b)\w+\s*(?:final\b|[:{]))"
)
_WORDY_TYPE = lazy.pattern(r"(?:unsigned|signed|long|short|const|constexpr|static|consteval|operator)\s*\Z")


def mask_literals(text: str) -> str:
    """Make the text ASCII, and literals free of anything that looks like code."""
    if not text.isascii() or "$" in text or "\0" in text:
        text = _NOT_ASCII.sub("_", text)
    return _LITERAL.sub(_masked, text)


def _masked(match: re.Match[str]) -> str:
    found = match[0]
    if match["fence"] is not None:
        return '"(' + "0" * (len(found) - 4) + ')"'
    return found[0] + "0" * (len(found) - 2) + found[-1]


def respell(text: str, *, declares_functions: bool) -> str:
    """`text` has its literals masked and its braces emptied."""
    if "operator" in text:
        text = _with_called_operators_as_words(text, declares_functions)
    pieces = []
    done = 0
    for match in _CONSTRUCTS.finditer(text):
        if match.start() >= done:
            replacement = _replacement(match, text)
            pieces += [text[done : match.start()], replacement]
            done = match.start() + len(replacement)
    text = "".join(pieces) + text[done:]
    if " < " in text:
        text = _with_compared_templates_as_words(text)
    if _NESTED_CALL.search(text):
        text = _with_nested_calls_as_words(text)
    text = _QUALIFIED_WITH_VALUE.sub(
        lambda match: _as_word(match[0], match.start(1) - match.start(), len(match[0])), text
    )
    if "operator" in text:
        text = _VIRTUAL_CONVERSION.sub(_as_explicit, _INLINE_CONVERSION.sub("      ", text))
    if _BEFORE_STAR.search(text):
        text = MEMBER_OF.sub(lambda match: " " * len(match[0]), text)
    return _CLASS_MACRO.sub(lambda match: match[1] + " " * len(match[2]), text)


def _as_explicit(match: re.Match[str]) -> str:
    before = match.string[max(match.start() - 40, 0) : match.start()]
    return "explicit " if match[1] or before.rstrip().endswith("virtual") else match[0]


def _with_called_operators_as_words(text: str, declares_functions: bool) -> str:
    """The grammar knows no unqualified `operator+` in an expression, and reads `operator + (x)` as a sum."""
    for match in _CALLED_OPERATOR.finditer(text):
        before = text[max(match.start() - 200, 0) : match.start()].rstrip()[-12:]
        may_follow_type = declares_functions and (not before or before[-1] in "&*>)]")
        if not may_follow_type and _BEFORE_CALL.search(before):
            text = _as_word(text, *match.span())
    return text


def _replacement(match: re.Match[str], text: str) -> str:
    found = match[0]
    match match.lastgroup:
        case "braces":
            return found[: found.index("{")].ljust(len(found), "_")
        case "defaulted":
            return "{".ljust(len(found) - 1) + "}"  # or `A::A() = default;` reads as an assignment
        case "pointer":
            return "%".ljust(len(found))
        case "conversion":
            return _as_word(found, found.index("operator"), len(found))
        case "pack_index" | "await":
            return "_" * len(found)
        case "designator":
            return "_" + found[1:]
        case "if_consteval":
            return "if(".ljust(len(found) - 1, "_") + ")"
        case "island":
            return "_" * (parenthesis_end(text, match.end() - 1) - match.start())
        case "requires":
            end = parenthesis_end(text, match.start()) if found[-1] == "(" else match.end() - 1
            body = _EMPTY_BRACES.match(text, end)
            is_expression = body and _BEFORE_EXPRESSION.search(text[: match.start()].rstrip()[-12:])
            return "_" * (body.end() - match.start()) if body and is_expression else "requires"
        case "enum_base":
            return "enum".ljust(len(found))
        case "extension":
            return " " * (parenthesis_end(text, match.end() - 1) - match.start())
        case "reason":
            return found.ljust(parenthesis_end(text, match.end()) - match.start())
        case "throw":
            return "thro="  # an assignment has the precedence of `throw`
        case "friend":
            return "extern"
        case "cast":
            is_specifier = _WORDY_TYPE.search(text, max(match.start() - 20, 0), match.start())
            return (
                found if is_specifier or text[: match.start()].rstrip().endswith("->") else "_" * len(found)
            )
    return " " * len(found)


def parenthesis_end(text: str, start: int) -> int:
    """The offset after the parenthesis that closes the first one at or after `start`."""
    depth = 0
    for match in _PARENTHESIS.finditer(text, start):
        depth += 1 if match[0] == "(" else -1
        if depth <= 0:
            return match.end()
    return len(text)


def second_spellings(text: str) -> Iterator[str]:
    """Spellings that are tried only after a failure, as each would misread some valid code."""
    text = (
        _DELETED.sub(r"\1delet_", _without_contracts(text)) if "delete" in text else _without_contracts(text)
    )
    for match in _TYPE_AS_DEFAULT.finditer(text) if text.lstrip().startswith("template") else ():
        text = _as_word(text, *match.span(1))
    text = _UNNAMED_POINTER.sub("&", _AUTO_CAST.sub("____", text))
    for match in _BUILTIN_CALL.finditer(text):
        text = _as_word(text, match.start(), parenthesis_end(text, match.start()))
    for match in _ASSIGNMENT_IN_SEQUENCE.finditer(text):
        if text[match.end() - 1] == "(":
            text = _as_word(text, match.end() - 1, parenthesis_end(text, match.end() - 1))
    yield text
    if "?" not in text and "(" not in text.partition("=")[0]:
        yield BIT_FIELD.sub(lambda match: " " * len(match[0]), text)
    for match in _TEMPLATE_ID.finditer(text):
        if text[match.end() - 1] == "<" and (end := angle_end(text, match.end() - 1)):
            text = _as_word(text, match.start(), end)
    yield _TEMPLATE_KEYWORD.sub(r"\1        ", text)
    if declarator := _DIRECT_POINTER.match(text):
        start = declarator.end()
        yield _as_word(text[:start] + "=" + text[start + 1 :], start + 1, parenthesis_end(text, start))


def _with_nested_calls_as_words(text: str) -> str:
    """The grammar may read `f<A<B, C>>(x)` and `A<B<C, D>>::x` as comparisons, and report no error."""
    for match in _TEMPLATE_ID.finditer(text):
        end = angle_end(text, match.end() - 1) if text[match.end() - 1] == "<" else None
        is_ambiguous = end and _NESTED_CALL.match(text, end - 2) and "," in text[match.end() : end]
        if end and is_ambiguous and not match[0].rstrip("< ").endswith("_cast"):
            text = _as_word(text, match.start(), end)
    return _TEMPLATE_KEYWORD.sub(r"\1        ", text)


def _with_compared_templates_as_words(text: str) -> str:
    """The grammar may read `a < b ? c : d<e> + f` as the template `a`, and report no error."""
    for match in _TEMPLATE_AFTER_LESS.finditer(text):
        end = angle_end(text, match.end() - 1)
        if end and _STARTS_OPERAND.match(text, end) and not match[1].endswith("_cast<"):
            text = _as_word(text, match.start(1), end)
    return text


def _as_word(text: str, start: int, end: int) -> str:
    return text[:start] + "_" * (end - start) + text[end:]


def angle_end(text: str, start: int) -> int | None:
    """The offset after the `>` that closes the `<` at `start`."""
    angles = parentheses = 0
    for match in _ANGLE.finditer(text, start):
        mark = match[0]
        parentheses += (mark == "(") - (mark == ")")
        if mark == ";" or parentheses < 0:
            break
        if not parentheses and mark in "<>":
            angles += 1 if mark == "<" else -1
            if not angles:
                return match.end()
    return None


def _without_contracts(text: str) -> str:
    """Blank `pre(...)` and `post(...)` after a parameter list. Ignoring them is a permitted semantics."""
    for match in _CONTRACT.finditer(text, max(text.find(")"), 0)):
        end = parenthesis_end(text, match.start())
        text = text[: match.start()] + " " * (end - match.start()) + text[end:]
    return text


def without_one_macro(text: str) -> list[tuple[str, str]]:
    """For the first few words that look like macros: the word, and the text without its use."""
    attempts = []
    for match in list(_MACRO_LIKE.finditer(text))[:3]:
        has_arguments = text[match.end() :].lstrip().startswith("(")
        end = parenthesis_end(text, match.end()) if has_arguments else match.end()
        attempts.append((match[0], text[: match.start()] + " " * (end - match.start()) + text[end:]))
    return attempts
