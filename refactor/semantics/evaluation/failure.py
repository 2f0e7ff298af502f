"""The proof that an expression is not constant."""

from __future__ import annotations

from enum import Enum

from refactor.semantics.entities import Entity, Function
from refactor.semantics.outcomes import Undecided
from refactor.syntax.buffer import Range


class Cause(Enum):
    READ = "read"
    """It reads a variable that is not usable in constant expressions."""
    REFERENCE = "reference"
    """It names a reference whose referent is not known."""
    THIS = "this"
    CALL = "call"
    """It calls a function that is not constexpr."""
    UNDEFINED = "undefined"
    """It calls a function that is not defined yet."""
    ADDRESS = "address"
    """Its result points to an object that is not static."""
    ALLOCATION = "allocation"
    """Memory that it allocates outlives it."""
    IMMEDIATE = "immediate"
    """Its result points to an immediate function."""
    REJECTED = "rejected"
    """The values are constant, and the code rejects them: a `throw`, or undefined behaviour."""
    OTHER = "other"


class NotConstant(Exception):
    def __init__(self, cause: Cause, message: str, at: Range, entity: Entity | None = None) -> None:
        super().__init__(message)
        self.cause = cause
        self.message = message
        self.at = at
        self.entity = entity
        self.calls: list[tuple[Range, Function]] = []
        """The calls that were under way, innermost first."""


class Overlooked(Undecided):
    """The expression is not constant, for a reason that the target does not always notice."""

    failure: NotConstant | None = None

    @classmethod
    def of(cls, failure: NotConstant) -> Overlooked:
        result = cls(f"{failure.message}, but the compiler may not notice")
        result.failure = failure
        return result
