"""Compilers as rows of feature switches."""

from __future__ import annotations

from enum import Flag, auto
from typing import NamedTuple

from refactor.errors import RefactorError

STANDARDS = {"c++17": 17, "c++20": 20, "c++23": 23, "c++26": 26}
_DRAFTS = {"1z": "17", "2a": "20", "2b": "23", "2c": "26"}
NEVER = 99
"""A standard later than any: the switch is always off."""


class Lapse(Flag):
    """Ill-formed code that some compilers accept, always or at times. For those, it is a warning."""

    NONE = 0
    LIFETIME = auto()
    """An access to an object whose lifetime has ended."""
    UNION = auto()
    """The use of an inactive member of a union, other than a read."""
    POINTERS = auto()
    """A pointer that leaves its object or its class, and is not read through."""
    NULL = auto()
    """`*p` for a null `p`, with no access."""
    CASTS = auto()
    """A forbidden cast that leaves the type as it was."""
    VOLATILE = auto()
    """A volatile object that is local to the evaluation."""
    INDETERMINATE = auto()
    """A result with a member that is not initialized."""
    ENUM_RANGE = auto()
    """A value outside the range of its enumeration."""
    DYNAMIC_TYPE = auto()
    """A virtual call or a `delete` that needs a dynamic type which is not known, or is another."""
    C_LIBRARY = auto()
    """A call of a function of the C library that the compiler can work out."""
    DISCARDED = auto()
    """A discarded expression without side effects, such as the call of a `const` or `pure` function."""
    FOLDING = auto()
    """An enumerator, a width, a bound or a static member that is not constant, but can be worked out."""
    BRACES = auto()
    """The read of a const variable that is no constant, in a braced list."""
    CAPTURES = auto()
    """The address of a captured constant."""
    UNUSED_NAMES = auto()
    """The name of an immediate function that folding removes, or that is a template argument."""
    TEMPLATES = auto()
    """In a template that is never instantiated, most errors that only an evaluation shows."""
    TRIVIAL_MEMBERS = auto()
    """The call of a defaulted special member that is consteval."""
    NESTED_FUNCTIONS = auto()
    """A call in a function that is itself written inside an immediate function context."""
    GUARDED_CLASSES = auto()
    """A call in a member of a class that is defined under `if consteval`."""
    MEMBER_ADDRESSES = auto()
    """The address of a member that escalates, or of one that is named through an object."""
    DESTRUCTORS = auto()
    """A call in the constexpr destructor of a template, which is taken to escalate."""
    ESCALATION_BY_NAME = auto()
    """The call of a function that is immediate because it names another."""
    NAMES_IN_LAMBDAS = auto()
    """The same, for a lambda alone."""
    SHARED_DEFAULTS = auto()
    """The name of an immediate function in a default that an escalating function or another default uses."""
    CONVERSIONS = auto()
    """A conversion in a default argument, of a lambda to a pointer, or in a variable array bound."""


class Row(NamedTuple):
    """A family's behaviour from version `since` on. A number is the first standard with that switch on."""

    family: str
    since: int
    consteval_macro: int = 20
    """`__cpp_consteval` is defined."""
    if_consteval: int = 23
    """P1938."""
    if_consteval_in_templates: int = 20
    """`if consteval`, or a consteval lambda, is still an immediate function context once instantiated."""
    static_constants: int = 20
    """P2647: an evaluation may pass the definition of a static constant."""
    escalation: int = NEVER
    """P2564: lambdas and constexpr templates become immediate."""
    immediate_aggregates: int = NEVER
    """P2564: an aggregate initialization is one immediate invocation if a member's default needs that."""
    escalating_specializations: int = NEVER
    """An explicit specialization escalates as an instantiation does."""
    eager_members: int = NEVER
    """A member of a class template, or a dependent initializer, is also checked as it is written."""
    eager_branches: int = NEVER
    """In a template, what depends on nothing is checked in both branches of `if constexpr`."""
    constant_context: int = NEVER
    """P2564: all of a manifestly constant-evaluated expression is an immediate function context."""
    constant_initializer_context: int = NEVER
    """The same, for the initializer of a variable."""
    unknown_references: int = NEVER
    """P2280, for references."""
    unknown_this: int = NEVER
    """P2280, for `this`."""
    folds_names: int = NEVER
    """An immediate function may be named where that leaves no trace in the program."""
    skips_static_object: int = NEVER
    """The `object` of `object.static_member()` is no part of an immediate invocation."""
    eager_defaults: int = NEVER
    """Default arguments and member initializers are checked where they are written, used or not."""
    separate_nested_calls: int = NEVER
    """A consteval call among the arguments of another must be constant on its own."""
    separate_defaults: int = NEVER
    """A default is checked on its own, even where a constant initializer or a consteval call uses it."""
    run_time_temporaries: int = NEVER
    """A temporary that a static reference keeps alive is first initialized as if at run time."""
    reflection: int = NEVER
    """P2996."""
    consteval_only_values: int = NEVER
    """P4101."""
    lapses: Lapse = Lapse.NONE
    checked: str = ""
    """The real compilers that the row was held against."""


_P2564 = {
    "escalation": 20,
    "immediate_aggregates": 20,
    "constant_context": 20,
    "constant_initializer_context": 20,
}
_P2280 = {"unknown_references": 20, "unknown_this": 20}
_LATE_P2280 = {"unknown_references": 23, "unknown_this": 23}
_GCC = {"folds_names": 20, "skips_static_object": 20}
_OLD_GCC = _GCC | {
    "eager_branches": 20,
    "eager_defaults": 20,
    "separate_nested_calls": 20,
    "run_time_temporaries": 20,
}
_OLD_CLANG = {
    "consteval_macro": NEVER,
    "if_consteval_in_templates": NEVER,
    "eager_branches": 20,
    "constant_context": 20,
}
_CLANG = _P2564 | {
    "constant_initializer_context": 23,
    "immediate_aggregates": NEVER,
    "escalating_specializations": 20,
    "eager_members": 20,
    "eager_branches": 20,
    "separate_defaults": 20,
}

_GCC_14_LAPSES = (
    Lapse.POINTERS | Lapse.NULL | Lapse.CASTS | Lapse.VOLATILE | Lapse.INDETERMINATE | Lapse.ENUM_RANGE
    | Lapse.DYNAMIC_TYPE | Lapse.UNUSED_NAMES | Lapse.TRIVIAL_MEMBERS | Lapse.GUARDED_CLASSES
    | Lapse.DESTRUCTORS | Lapse.C_LIBRARY | Lapse.TEMPLATES | Lapse.BRACES | Lapse.DISCARDED
)  # fmt: skip
_GCC_11_LAPSES = _GCC_14_LAPSES | Lapse.LIFETIME | Lapse.UNION
_CLANG_22_LAPSES = (
    Lapse.FOLDING
    | Lapse.NAMES_IN_LAMBDAS
    | Lapse.SHARED_DEFAULTS
    | Lapse.CAPTURES
    | Lapse.TEMPLATES
    | Lapse.NESTED_FUNCTIONS
    | Lapse.MEMBER_ADDRESSES
    | Lapse.GUARDED_CLASSES
)
_CLANG_20_LAPSES = _CLANG_22_LAPSES | Lapse.NULL | Lapse.DESTRUCTORS
_CLANG_17_LAPSES = _CLANG_20_LAPSES | Lapse.ENUM_RANGE | Lapse.ESCALATION_BY_NAME
_CLANG_11_LAPSES = _CLANG_17_LAPSES | Lapse.CONVERSIONS
_ANY_LAPSE = ~Lapse.NONE


def _row(
    family: str, since: int, switches: dict[str, int], lapses: Lapse = Lapse.NONE, checked: str = ""
) -> Row:
    return Row(family, since, lapses=lapses, checked=checked, **switches)


ROWS = (
    _row("iso", 0, _P2564 | _P2280 | {"reflection": 26}),
    _row("iso-pre-p2564", 0, _P2280 | {"separate_nested_calls": 20}),
    _row("iso-p4101", 0, _P2564 | _P2280 | {"reflection": 26, "consteval_only_values": 20}),
    _row("gcc", 11, _OLD_GCC | {"if_consteval": NEVER, "static_constants": NEVER}, _GCC_11_LAPSES),
    _row("gcc", 12, _OLD_GCC | {"static_constants": NEVER}, _GCC_11_LAPSES, "GCC 12"),
    _row("gcc", 13, _OLD_GCC, _GCC_11_LAPSES),
    _row("gcc", 14, _GCC | _P2564 | _P2280, _GCC_14_LAPSES),
    _row("gcc", 16, _GCC | _P2564 | _P2280 | {"reflection": 26}, _GCC_14_LAPSES),
    _row("clang", 11, _OLD_CLANG | {"if_consteval": NEVER}, _CLANG_11_LAPSES),
    _row("clang", 14, _OLD_CLANG, _CLANG_11_LAPSES, "Clang 16"),
    _row("clang", 17, _CLANG, _CLANG_17_LAPSES, "Clang 19"),
    _row("clang", 20, _CLANG | {"unknown_references": 23}, _CLANG_20_LAPSES),
    _row("clang", 22, _CLANG | {"unknown_references": 23}, _CLANG_22_LAPSES, "Clang 22"),
    _row("apple-clang", 14, _OLD_CLANG, _CLANG_11_LAPSES),
    _row("apple-clang", 16, _CLANG, _CLANG_17_LAPSES),
    _row("msvc", 1929, {"if_consteval": NEVER}, _ANY_LAPSE),
    _row("msvc", 1944, {}, _ANY_LAPSE),
    _row("msvc", 1950, _LATE_P2280, _ANY_LAPSE),
    _row("msvc", 1952, _P2564 | _LATE_P2280, _ANY_LAPSE),
)
_NEWEST = {"gcc": 16, "clang": 40, "apple-clang": 40, "msvc": 1999}
# MSVC goes by `_MSC_VER`; a release of Visual Studio stands for its last compiler.
_VISUAL_STUDIO = {16: 1929, 2019: 1929, 17: 1944, 2022: 1944, 18: 1950, 2026: 1950, 19: 1944}
_KNOWN = (
    "iso, iso-pre-p2564, iso-p4101, gcc-11 to gcc-16, clang-11 to clang-40, "
    "apple-clang-14 to apple-clang-40, or msvc-1929 to msvc-1999"
)


class Dialect(NamedTuple):
    """A target in one standard: the switches that the analysis reads."""

    target: str
    family: str
    version: int
    std: int
    lapses: Lapse
    consteval_macro: bool
    if_consteval: bool
    if_consteval_in_templates: bool
    static_constants: bool
    escalation: bool
    immediate_aggregates: bool
    escalating_specializations: bool
    eager_members: bool
    eager_branches: bool
    constant_context: bool
    constant_initializer_context: bool
    unknown_references: bool
    unknown_this: bool
    folds_names: bool
    skips_static_object: bool
    eager_defaults: bool
    separate_nested_calls: bool
    separate_defaults: bool
    run_time_temporaries: bool
    reflection: bool
    consteval_only_values: bool

    @property
    def is_clang(self) -> bool:
        return self.family.endswith("clang")


SWITCHES = Dialect._fields[5:]


def parse_standard(name: str) -> int:
    """As compilers spell it: `c++20`, `gnu++2a` and `20` are one."""
    year = name.removeprefix("c++").removeprefix("gnu++")
    known = STANDARDS.get(f"c++{_DRAFTS.get(year, year)}")
    if known is None:
        raise RefactorError(f"unknown standard '{name}': use {', '.join(STANDARDS)}")
    return known


def dialect(target: str, std: int) -> Dialect:
    family, _, number = target.rpartition("-")
    if family not in _NEWEST or not number.isdecimal():
        family, number = target, "0"
    version = _VISUAL_STUDIO.get(int(number), int(number)) if family == "msvc" else int(number)
    rows = [row for row in ROWS if row.family == family and row.since <= version <= _NEWEST.get(family, 0)]
    if not rows:
        raise RefactorError(f"unknown target '{target}': use {_KNOWN}")
    switches = {name: std >= getattr(rows[-1], name) for name in SWITCHES}
    return Dialect(target, family, version, std, rows[-1].lapses, **switches)
