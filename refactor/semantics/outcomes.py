"""The answers other than yes. A question that has no plain answer raises one of these."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Protocol, TypeVar


class Undecided(Exception):
    """The answer is not known. The message is the reason, as a user reads it."""

    @property
    def reason(self) -> str:
        return str(self.args[0])


class Dependent(Undecided):
    """The answer depends on a template parameter that is still to be deduced."""


class Invalid(Undecided):
    """The code is surely ill-formed. That fails a substitution; elsewhere it is not ours to report."""


class Aftermath(Undecided):
    """The answer rests on code that has a finding of its own."""


class Remembers(Protocol):
    @property
    def memo(self) -> dict[object, object]: ...


_Owner = TypeVar("_Owner", bound=Remembers)
_Answer = TypeVar("_Answer")
_PENDING = Undecided("the declaration depends on itself")


def once(compute: Callable[[_Owner], _Answer]) -> Callable[[_Owner], _Answer]:
    """Remember the answer on the entity. A question that leads back to itself is undecided."""

    @wraps(compute)
    def answer(owner: _Owner) -> _Answer:
        memo = owner.memo
        known = memo.get(compute, memo)
        if known is memo:
            memo[compute] = _PENDING
            try:
                known = memo[compute] = compute(owner)
            except Undecided as failure:
                # An error inside a declaration is not in the immediate context of a substitution.
                kind = Aftermath if isinstance(failure, Aftermath) else Undecided
                known = memo[compute] = kind(failure.reason)
        if isinstance(known, Undecided):
            raise type(known)(known.reason)
        return known  # type: ignore[return-value]  # `cast` is a call, and this is the hottest line

    return answer
