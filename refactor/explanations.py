"""What `explain` reports, as plain values."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum

from refactor.findings import Location


class Verdict(Enum):
    IMMEDIATE = "immediate"
    NOT_IMMEDIATE = "not immediate"
    ERROR = "error"
    UNDECIDED = "undecided"


class Effect(Enum):
    """What becomes of a use of a function once that function is consteval."""

    CONSTANT = "is constant"
    COMPILE_TIME = "runs at compile time"
    ESCALATES = "escalates"
    FOLLOWS = "must be consteval too"
    BREAKS = "breaks"
    UNDECIDED = "is undecided"


@dataclass(frozen=True, slots=True)
class Step:
    """One link of a chain. `clause` is a stable name of the working draft, or a paper."""

    location: Location
    message: str
    clause: str


@dataclass(frozen=True, slots=True)
class Party:
    """A function, or the place of a use that is outside any."""

    name: str
    location: Location


@dataclass(frozen=True, slots=True)
class Use:
    caller: Party
    callee: Party
    location: Location
    effect: Effect
    through: str = ""
    """The function of a library that passes the call on."""


@dataclass(frozen=True, slots=True)
class Explanation:
    verdict: Verdict
    location: Location
    message: str
    steps: tuple[Step, ...]
    promoted: Party | None = None
    """The function whose promotion `uses` follows."""
    uses: tuple[Use, ...] = ()
    targets: tuple[str, ...] = ()
