"""Attributes, patterns and dataclasses that are worked out on first use."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar, cast, dataclass_transform

_Value = TypeVar("_Value")
_UNFINISHED: set[type] = set()


class lazy(Generic[_Value]):
    """`functools.cached_property` for hot paths: on Python 3.11 that takes a lock, and makes a dictionary."""

    def __init__(self, compute: Callable[[Any], _Value]) -> None:
        self._compute = compute
        self._name = compute.__name__

    def __get__(self, instance: object, owner: type | None = None) -> _Value:
        value = self._compute(instance)
        setattr(instance, self._name, value)
        return value


class _Pattern:
    def __init__(self, source: str, flags: int) -> None:
        self._given = source, flags

    def __getattr__(self, name: str) -> object:
        value = getattr(re.compile(*self._given), name)
        setattr(self, name, value)
        return value


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """`re.compile`, for modules with dozens of patterns of which a small run needs few."""
    return cast("re.Pattern[str]", _Pattern(source, flags))


@dataclass_transform(eq_default=False, field_specifiers=(field,))
def node(cls: type[_Value]) -> type[_Value]:
    """A dataclass that compares by identity. It becomes one when first used, as a small run needs few."""

    def first(self: _Value, *given: object, **named: object) -> None:
        for base in reversed(cls.__mro__):
            if base in _UNFINISHED:
                _UNFINISHED.remove(base)
                del base.__init__  # type: ignore[misc]
                base.__doc__ = base.__doc__ or base.__name__  # or else dataclass makes one up, which is slow
                dataclass(eq=False, repr=False, match_args=False)(base)
        cls.__init__(self, *given, **named)

    cls.__init__ = first  # type: ignore[assignment,method-assign]
    _UNFINISHED.add(cls)
    return cls
