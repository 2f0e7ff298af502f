"""Whitespace and comments: new text looks like the text around it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import lexer

_BLANKS = " \t"
_LITERAL_OR_COMMENT = re.compile(rf"{lexer.LITERAL}|(?P<comment>//[^\r\n]*|/\*(?s:.*?)(?:\*/|\Z))")
_DIRECTIVE = re.compile(r"\n[ \t]*#")
_PREAMBLE = re.compile(
    r"^[ \t]*#[ \t]*(include|if|endif|pragma[ \t]+once|define(?=[ \t]+\w+[ \t\r]*$))", re.MULTILINE
)
_BRANCH = re.compile(r"(?:\b(?:if|for|while)\b.*\)|\belse)[ \t]*(\r?\n[ \t]*)?\{")
_NEARBY = 2000
"""How many characters on each side show the style of a place."""


def between(first: Span, second: Span) -> Span:
    return Span(first.file, first.end, second.start)


def through(first: Span, last: Span) -> Span:
    return Span(first.file, first.start, last.end)


def newline(span: Span) -> str:
    """The line end of the line on which `span` starts."""
    text = span.file.text
    end = text.find("\n", span.start)
    end = text.rfind("\n") if end < 0 else end
    return "\r\n" if end > 0 and text[end - 1] == "\r" else "\n"


def indentation(span: Span) -> str:
    """That of the line on which `span` starts."""
    return _indent_of(span.file.text[span.file.line_start(span.start) : span.file.line_end(span.start)])


def _indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip(_BLANKS))]


def indent_unit(span: Span) -> str:
    """What one more level adds, as the code near `span` shows it."""
    file = span.file
    start = file.line_start(max(span.start - _NEARBY, 0))
    lines = [line for line in file.text[start : span.end + _NEARBY].split("\n") if line.strip()]
    steps = Counter(
        _indent_of(inner).removeprefix(_indent_of(outer))
        for outer, inner in pairwise(lines)
        if outer.rstrip().endswith("{")
        and len(_indent_of(inner)) > len(_indent_of(outer))
        and not inner.rstrip().endswith(":")
    )
    return steps.most_common(1)[0][0] if steps else "\t" if "\t" in indentation(span) else "    "


def opens_on_own_line(span: Span) -> bool:
    """Whether the code near `span` puts the `{` of a branch on a line of its own."""
    nearby = span.file.text[max(span.start - _NEARBY, 0) : span.end + _NEARBY]
    return {bool(match[1]) for match in _BRANCH.finditer(nearby)} == {True}


def starts_line(span: Span) -> bool:
    return not span.file.text[span.file.line_start(span.start) : span.start].strip()


def rest_of_line(span: Span) -> Span:
    return Span(span.file, span.end, max(span.file.line_end(span.end), span.end))


def ends_line(span: Span) -> bool:
    """Whether at most a comment follows it on its line."""
    rest = rest_of_line(span).text
    return not lexer.clean(rest).strip() and rest.count("/*") == rest.count("*/")


def with_trailing_comment(span: Span) -> Span:
    return through(span, rest_of_line(span)) if ends_line(span) else span


def with_leading_comments(span: Span) -> Span:
    """With the lines of comment that stand right above it."""
    file, start = span.file, span.start
    while starts_line(Span(file, start, start)) and (above := file.line_start(start) - 1) >= 0:
        line = file.text[file.line_start(above) : above]
        opening = file.text.rfind("/*", 0, above) if line.rstrip().endswith("*/") else -1
        if line.lstrip().startswith("//"):
            start = file.line_start(above) + len(_indent_of(line))
        elif opening >= 0 and starts_line(Span(file, opening, opening)):
            start = opening
        else:
            break
    return Span(file, start, span.end)


def comments(span: Span, outside: Sequence[Span] = ()) -> list[str]:
    """Those in `span`, but not in the parts `outside`."""
    found = (match for match in _LITERAL_OR_COMMENT.finditer(span.text) if match["comment"])
    return [m[0] for m in found if not any(s.start <= span.start + m.start() < s.end for s in outside)]


def has_comment(span: Span) -> bool:
    return bool(comments(span))


def has_directive(span: Span) -> bool:
    return bool(_DIRECTIVE.search(span.text))


def indented(text: str, unit: str) -> str:
    """`text` with its lines but the first one level deeper. Literals and directives stay as they are."""
    literals = [match.span() for match in re.finditer(lexer.LITERAL, text) if "\n" in match[0]]

    def deeper(match: re.Match[str]) -> str:
        return match[0] if any(start <= match.start() < end for start, end in literals) else match[0] + unit

    return re.sub(r"\n(?![ \t]*(?:#|\r?\n))", deeper, text)


def outdented(text: str, unit: str) -> str:
    """The reverse of `indented`. Text with a literal of several lines stays as it is."""
    is_fragile = any("\n" in match[0] for match in re.finditer(lexer.LITERAL, text))
    return text if is_fragile else text.replace("\n" + unit, "\n")


def braced(text: str, place: Span, *, inline: bool = False) -> str:
    """`text`, which is laid out for the line of `place`, in braces that close at that line's depth."""
    if inline:
        return f"{{ {text} }}"
    end, indent, unit = newline(place), indentation(place), indent_unit(place)
    return f"{{{end}{indent}{unit}{indented(text, unit)}{end}{indent}}}"


def separator(statement: Span) -> str:
    """What goes between this statement and a new one beside it."""
    return newline(statement) + indentation(statement) if starts_line(statement) else " "


def statements_before(statement: Span, texts: Sequence[str]) -> Edit:
    """New statements before one that stands directly in a block."""
    return Edit.before(statement, "".join(text + separator(statement) for text in texts))


def removal(span: Span) -> Edit:
    """Delete `span` with the blanks after it, or with its lines if nothing else is on them."""
    file, rest = span.file, rest_of_line(span)
    if starts_line(span) and not rest.text.strip():
        end = file.text.find("\n", rest.end) + 1 or len(file.text)
        return Edit(span.path, file.line_start(span.start), end, "")
    return Edit(span.path, span.start, span.end + len(_indent_of(rest.text)), "")


def include(header: str, place: Span) -> list[Edit]:
    """Have the file include `<header>` above `place`, unless it does."""
    file = place.file
    above = lexer.clean(file.text[: place.start])
    if re.search(rf"#[ \t]*include[ \t]*<{re.escape(header)}>", above):
        return []
    after = _place_for_include(above)
    if after is None:
        heading = re.match(r"(?:[ \t]*//[^\n]*\n|[ \t]*/\*.*?\*/[ \t]*\r?\n)*", file.text, re.DOTALL)
        start = heading.end() if heading else 0
    else:
        start = file.text.find("\n", after) + 1
    return [
        Edit(file.path, start, start, f"#include <{header}>{newline(Span(file, after or 0, after or 0))}")
    ]


def _place_for_include(above: str) -> int | None:
    """The last directive of the file's preamble that holds wherever the end of `above` is compiled."""
    last: list[int | None] = [None]
    code = re.search(r"^[ \t]*[^#\s].*[{;]", above, re.MULTILINE)
    for match in _PREAMBLE.finditer(above, 0, code.start() if code else len(above)):
        if match[1] == "if":
            last.append(last[-1])
        elif match[1] == "endif":
            del last[max(len(last) - 1, 1) :]
        elif match[1] == "include" or last[-1] is None:
            last[-1] = match.end()
    return last[-1]
