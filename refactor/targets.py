"""Compilers as rows of feature switches."""

from __future__ import annotations

from dataclasses import dataclass

from refactor.errors import RefactorError

STANDARDS = {"c++17": 17, "c++20": 20, "c++23": 23, "c++26": 26}
NEVER = 99
"""A standard later than any: the switch is always off."""


@dataclass(frozen=True, slots=True)
class Row:
    """A family's behaviour from version `since` on. A number is the first standard with that switch on."""

    family: str
    since: int
    consteval_macro: int = 20
    """`__cpp_consteval` is defined."""
    if_consteval: int = 23
    """P1938."""
    if_consteval_in_templates: int = 20
    """The branch of `if consteval` is still an immediate function context once it is instantiated."""
    escalation: int = NEVER
    """P2564: lambdas and constexpr templates become immediate."""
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
    reflection: int = NEVER
    """P2996."""
    consteval_only_values: int = NEVER
    """P4101."""
    checked: str = ""
    """The real compilers that the row was held against."""


_P2564 = {"escalation": 20, "constant_context": 20, "constant_initializer_context": 20}
_P2280 = {"unknown_references": 20, "unknown_this": 20}
_GCC = {"folds_names": 20, "skips_static_object": 20}
_OLD_CLANG = {"consteval_macro": NEVER, "if_consteval_in_templates": NEVER, "constant_context": 20}
_CLANG = _P2564 | {"constant_initializer_context": 23}


def _row(family: str, since: int, switches: dict[str, int], checked: str = "") -> Row:
    return Row(family, since, checked=checked, **switches)


ROWS = (
    _row("iso", 0, _P2564 | _P2280 | {"reflection": 26}),
    _row("iso-pre-p2564", 0, _P2280),
    _row("iso-p4101", 0, _P2564 | _P2280 | {"reflection": 26, "consteval_only_values": 20}),
    _row("gcc", 11, _GCC | {"eager_defaults": 20, "if_consteval": NEVER}),
    _row("gcc", 12, _GCC | {"eager_defaults": 20}, "GCC 12"),
    _row("gcc", 14, _GCC | _P2564 | _P2280),
    _row("gcc", 16, _GCC | _P2564 | _P2280 | {"reflection": 26}),
    _row("clang", 11, _OLD_CLANG | {"if_consteval": NEVER}),
    _row("clang", 14, _OLD_CLANG, "Clang 16"),
    _row("clang", 17, _CLANG, "Clang 19"),
    _row("clang", 20, _CLANG | {"unknown_references": 23}, "Clang 22"),
    _row("apple-clang", 14, _OLD_CLANG),
    _row("apple-clang", 16, _CLANG),
    _row("msvc", 1929, {"if_consteval": NEVER}),
    _row("msvc", 1944, {}),
    _row("msvc", 1950, {"unknown_references": 23, "unknown_this": 23}),
    _row("msvc", 1952, _P2564 | {"unknown_references": 23, "unknown_this": 23}),
)
_NEWEST = {"gcc": 16, "clang": 40, "apple-clang": 40, "msvc": 1999}
# MSVC goes by `_MSC_VER`; a release of Visual Studio stands for its last compiler.
_VISUAL_STUDIO = {16: 1929, 2019: 1929, 17: 1944, 2022: 1944, 18: 1950, 2026: 1950, 19: 1944}
_KNOWN = "iso, iso-pre-p2564, iso-p4101, gcc-11 to gcc-16, clang-N, apple-clang-N or msvc-N"


@dataclass(frozen=True, slots=True)
class Dialect:
    """A target in one standard: the switches that the analysis reads."""

    target: str
    family: str
    version: int
    std: int
    consteval_macro: bool
    if_consteval: bool
    if_consteval_in_templates: bool
    escalation: bool
    constant_context: bool
    constant_initializer_context: bool
    unknown_references: bool
    unknown_this: bool
    folds_names: bool
    skips_static_object: bool
    eager_defaults: bool
    reflection: bool
    consteval_only_values: bool

    @property
    def is_clang(self) -> bool:
        return self.family.endswith("clang")


def parse_standard(name: str) -> int:
    if name not in STANDARDS:
        raise RefactorError(f"unknown standard '{name}': use {', '.join(STANDARDS)}")
    return STANDARDS[name]


def dialect(target: str, std: int) -> Dialect:
    family, _, number = target.rpartition("-")
    if family not in _NEWEST or not number.isdecimal():
        family, number = target, "0"
    version = _VISUAL_STUDIO.get(int(number), int(number)) if family == "msvc" else int(number)
    rows = [row for row in ROWS if row.family == family and row.since <= version <= _NEWEST.get(family, 0)]
    if not rows:
        raise RefactorError(f"unknown target '{target}': use {_KNOWN}")
    switches = {name: std >= getattr(rows[-1], name) for name in Dialect.__slots__[4:]}
    return Dialect(target, family, version, std, **switches)
