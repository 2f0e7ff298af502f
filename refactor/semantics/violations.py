"""What the checker finds, with the entities and expressions that the rules need to mend it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum

from refactor.semantics import bound
from refactor.semantics.entities import Function
from refactor.semantics.evaluation.failure import NotConstant
from refactor.semantics.scope import FullExpression, Unit
from refactor.syntax.buffer import Range


class Kind(Enum):
    """The values are the names that users see."""

    CALL = "immediate-call"
    NAME = "immediate-escape"
    CONSTANT = "not-constant"
    DECLARATION = "consteval-declaration"
    CONSTEVAL_ONLY = "consteval-only"


@dataclass(eq=False)
class Violation:
    """An ill-formed construct or, in an immediate-escalating function, what makes it immediate."""

    kind: Kind
    at: Range
    unit: Unit
    expression: bound.Expr | None = None
    full: FullExpression | None = None
    """The full-expression that holds it."""
    callee: Function | None = None
    failure: NotConstant | None = None
    message: str = ""
    """For those that the kind, the callee and the failure do not explain."""
    related: list[tuple[Range, str]] = field(default_factory=list)
    instantiations: list[tuple[Range, Function]] = field(default_factory=list)
    """The uses that had the enclosing function instantiated, innermost first."""
    is_error: bool = True
    is_overlooked: bool = False
    """It is a warning because the target does not always reject such code."""

    def overlooked(self) -> Violation:
        note = self.at, f"the standard forbids this, but {self.unit.dialect.target} may accept it"
        return replace(self, is_error=False, is_overlooked=True, related=[*self.related, note])

    @property
    def function(self) -> Function | None:
        """The function whose body holds it."""
        return self.full.context.function if self.full else None

    @property
    def place(self) -> Range:
        """Its own place or, inside a stub, the user's line that leads there."""
        places = [self.at, *(at for at, _ in self.related), *(at for at, _ in self.instantiations)]
        return next((at for at in places if not at.is_model), self.at)


@dataclass(frozen=True, slots=True)
class Doubt:
    """What may be a violation. `is_call` tells immediate invocations from other constant contexts."""

    at: Range
    reason: str
    is_call: bool = True


@dataclass(frozen=True, slots=True)
class Passed:
    """A call of an immediate function that is well-formed."""

    at: Range


Outcome = Violation | Doubt | Passed
