"""What a rewrite is. Rules only propose: the planner tries each candidate and analyses again."""

from __future__ import annotations

import pkgutil
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from refactor.source.edit import Edit
from refactor.source.file import Span

if TYPE_CHECKING:
    from refactor.patch.context import Context
    from refactor.semantics.entities import Function
    from refactor.semantics.violations import Violation

ENTRY_POINTS = "consteval_refactor.rules"
FAR_FETCHED = 100
"""The rank of a refusal of something that nobody would expect. A finding does not mention it."""


@dataclass(frozen=True, slots=True)
class Candidate:
    message: str
    """What the edits do, in the imperative: "make `f` consteval"."""
    edits: Sequence[Edit]
    rank: int
    """Lower is better: it keeps more checking at compile time. Of equals the smaller patch wins."""
    risk: str | None = None
    """Why it is unsafe, if it is."""
    then: tuple[str, ...] = ()
    """The rules that may mend what these edits leave or uncover, as part of the same fix."""
    rebinds: bool = False
    """Whether calls are meant to resolve to other functions afterwards."""
    remark: str = ""
    """What closes the message if this is the last step of a fix: "its 3 callers all pass constants"."""


@dataclass(frozen=True, slots=True)
class Refusal:
    """Why a rule that looks apt does not apply."""

    reason: str
    rank: int = 20
    """Lower is nearer to the cause, and is said first."""


@dataclass(frozen=True, slots=True)
class Opportunity:
    """Valid code that an opt-in rule would rewrite."""

    span: Span
    message: str
    candidate: Candidate


@dataclass(frozen=True, slots=True)
class Rule:
    name: str
    page: str
    """Its documentation, in Markdown."""
    propose: Callable[[Violation, Context], Iterable[Candidate | Refusal]] = lambda violation, context: ()
    survey: Callable[[Context], Iterable[Opportunity]] | None = None
    """Makes it an opt-in rule: it looks through valid code, and only if it is selected by name."""
    promote: Callable[[Function, Context], Candidate | Refusal] | None = None
    """What `migrate` asks of the rule that makes functions consteval."""
    is_last_resort: bool = False
    """Its candidates are all unsafe and costly to make, so it is asked only if no safe one stands."""
    least_rank: int = 0
    """No candidate of it ranks lower. It is asked only if no safe one that does stands."""


@cache
def installed() -> dict[str, Rule]:
    """An entry point names a `Rule`, or a package whose modules each hold one as `RULE`."""
    from importlib.metadata import entry_points  # slow to import, and needed only once something is found

    found: list[object] = []
    for entry in entry_points(group=ENTRY_POINTS):
        loaded = entry.load()
        if isinstance(loaded, ModuleType):
            names = (info.name for info in pkgutil.iter_modules(loaded.__path__))
            found += [getattr(import_module(f"{loaded.__name__}.{name}"), "RULE", None) for name in names]
        else:
            found.append(loaded)
    return {
        rule.name: rule
        for rule in sorted((r for r in found if isinstance(r, Rule)), key=lambda rule: rule.name)
    }
