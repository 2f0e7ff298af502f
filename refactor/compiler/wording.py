"""What each compiler's wording says about constant evaluation."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from refactor.compiler.log import Diagnostic
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.violations import Kind

_KINDS = (
    (
        Kind.DECLARATION,
        r"declaration of .* follows (?:consteval|constexpr|non-consteval)|differs in 'consteval'"
        r"|consteval function .* cannot override|cannot override a consteval"
        r"|'consteval' function .* overriding|overriding 'consteval'",
    ),
    (Kind.NAME, r"address of (?:an )?(?:consteval|immediate) (?:function|call operator)|^C7596:"),
    (
        Kind.CALL,
        r"call to (?:consteval|immediate) function|^C7595:|^'consteval .*' used before its definition",
    ),
    (
        Kind.CONSTANT,
        r"must be initialized by a constant expression|does not have a constant initializer"
        r"|is not an? (?:integral )?constant.expression|not usable in a constant expression"
        r"|non-constant condition|call to non-'constexpr' function|used before its definition"
        r"|in a constant expression|^C(?:2131|2975|2127|2051):",
    ),
)
_CAUSES = (
    (Cause.THIS, r"'this' (?:pointer|is not|in a)|use of 'this'"),
    (Cause.UNDEFINED, r"undefined (?:function|constructor) '(.+?)'|'(.+?)' used before its definition"),
    (
        Cause.CALL,
        r"non-'?constexpr'? (?:function|constructor) '(.+?)'|call of undefined function or one not declared",
    ),
    (Cause.REJECTED, r"throw-expression|subexpression not valid|division by zero|overflow|outside the range"),
    (Cause.ALLOCATION, r"heap-allocated|result of 'operator new'|was not deallocated"),
    (Cause.ADDRESS, r"(?:pointer|reference) to (?:subobject of )?'(\w+)' is not a constant"),
    (
        Cause.READ,
        r"function parameter '(\w+)'|read of non-const(?:expr)? variable '(\w+)'|initializer of '(\w+)' is"
        r"|the value of '(\w+)'|^'(\w+)(?:#\d+)?' is not a constant|see usage of '(\w+)'",
    ),
)
_FAILED_EVALUATION = re.compile(
    "constant|constexpr|overflow|subscript|null pointer|lifetime|uninitialized|by zero|allocat|active member"
)
"""Tells GCC's errors of an evaluation from those of a template that the evaluation had instantiated."""
_CALLEE = re.compile(
    r"(?:consteval|immediate) function '(.+?)'(?: |$)|C759[56]: '(.+?)':|expansion of '(.+)'$"
)
_FORMAT_STRING = re.compile(
    r"(?:function|of|C7595:) '(fmt|std)::(?:\w+::)?(?:basic_)?(?:format_string|fstring)\b"
)


@dataclass(frozen=True, slots=True)
class Reading:
    kind: Kind
    """GCC words a failed immediate invocation like any other constant, so CONSTANT may still be a call."""
    callee: str
    """The unqualified name of the function that was called, if it is given."""
    cause: Cause
    culprit: str
    """The variable or function that is to blame, if it is given."""
    explanation: str
    format_library: str
    """`fmt` or `std`, if the callee is the constructor of its format string."""


def plain(message: str) -> str:
    return message.replace("\u2018", "'").replace("\u2019", "'")


def reading_of(diagnostic: Diagnostic) -> Reading | None:
    """None for an error that is not about constant evaluation."""
    message = plain(diagnostic.frame.message)
    evaluations = [plain(frame.message) for frame in diagnostic.context if "expansion of" in frame.message]
    kind = next((kind for kind, pattern in _KINDS if re.search(pattern, message)), None)
    if not (kind or (evaluations and _FAILED_EVALUATION.search(message))) or "flows off the end" in message:
        return None
    callee = _first(match for text in (message, *evaluations[:1]) if (match := _CALLEE.search(text)))
    library = ""
    if checked := _FORMAT_STRING.search(next(iter(evaluations), message)):
        callee, library = "basic_format_string", checked[1]
    kind = kind or Kind.CONSTANT
    for text in (message, *(plain(note.message) for note in diagnostic.notes)):
        for cause, pattern in _CAUSES:
            if match := re.search(pattern, text):
                return Reading(kind, callee, cause, _first([match]), text, library)
    return Reading(kind, callee, Cause.OTHER, "", message, library)


def _first(matches: Iterable[re.Match[str]]) -> str:
    return next((last_name(group) for match in matches for group in match.groups() if group), "")


def last_name(spelled: str) -> str:
    """`get` of `consteval int ns::box<T>::get(int) const [with T = int]`."""
    if operator := re.search(r'\boperator ?(\(\)|\[\]|"" ?\w+|<=>|[^\w\s(]{1,2})', spelled):
        return f"operator{operator[1].replace(' ', '')}"
    outside, depth, name = "", 0, ""
    for character in spelled.partition(" [with ")[0]:
        if character == "(" and not depth and (called := re.search(r"\w+$", outside[-200:])):
            name = called[0]
        depth += character in "<("
        outside += "" if depth else character
        depth = max(depth - (character in ">)"), 0)
    return name or re.split(r"\W", outside)[-1]
