"""Finds the function that does at run time what a consteval function does at compile time."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from refactor.patch.context import path_of
from refactor.semantics import classes, lookup
from refactor.semantics.entities import Callee, Class, Entity, Function, Namespace, functions_among
from refactor.semantics.outcomes import Undecided
from refactor.syntax import tree
from refactor.syntax.buffer import Range

_EARLY = re.compile(
    r"^(?:ct|cx|static|consteval|constexpr|compile_?time)_|_(?:ct|cx|static|consteval|constexpr|(?:at_)?compile_?time)$"
    r"|(?<=[a-z])(?:Ct|CT|Static|Consteval|Constexpr|(?:At)?Compile[Tt]ime)$"
)
_LATE = (
    *("{}_runtime", "{}_run_time", "{}_at_runtime", "{}_at_run_time", "{}_rt", "{}_dynamic", "{}_dyn"),
    *("runtime_{}", "run_time_{}", "rt_{}", "dynamic_{}"),
    *("{}Runtime", "{}RunTime", "{}AtRuntime", "{}AtRunTime", "{}Rt", "{}RT", "{}Dynamic"),
)
_LATE_NAMESPACES = ("runtime", "run_time", "rt")


@dataclass(frozen=True, slots=True)
class Twin:
    function: Callee
    is_guessed: bool


def name_for(callee: Function, named: Mapping[str, str]) -> str | None:
    """That of the twin in the settings."""
    path = path_of(callee)
    return next((twin for key, twin in named.items() if path[-len(_parts(key)) :] == _parts(key)), None)


def _parts(name: str) -> list[str]:
    return name.removeprefix("::").split("::")


def of(callee: Function, at: Range, named: Mapping[str, str]) -> Twin | None:
    """The twin that the settings name, or else one that its name suggests. It is declared above `at`."""
    if name := name_for(callee, named):
        found = (_find(holder, _parts(name), callee, at) for holder in _holders(callee))
    else:
        found = (_find(callee.parent, guess, callee, at) for guess in _guesses(callee.name))
    return next((Twin(function, is_guessed=not name) for function in found if function), None)


def _holders(entity: Entity) -> Iterator[Entity]:
    while entity.parent:
        yield (entity := entity.parent)


def _guesses(name: str) -> Iterator[list[str]]:
    stem = _EARLY.sub("", name)
    yield from ([pattern.format(stem)] for pattern in _LATE)
    yield from ([namespace, stem] for namespace in _LATE_NAMESPACES)
    yield ["runtime" + stem[:1].upper() + stem[1:]]
    if stem != name:
        yield [stem]


def _find(holder: object, parts: list[str], callee: Function, at: Range) -> Callee | None:
    try:
        if isinstance(holder, Namespace):
            found = lookup.in_namespace(holder, parts[0], at)
        else:
            found = classes.search(holder, parts[0])[0] if isinstance(holder, Class) else ()
    except Undecided:
        return None
    if parts[1:]:
        return _find(found[0], parts[1:], callee, at) if found else None
    count = len(callee.syntax.type.parameters)
    for one in functions_among(found):
        parameters = one.syntax.type.parameters if isinstance(one.syntax, tree.FunctionDecl) else []
        takes_as_many = sum(not p.default for p in parameters) <= count <= len(parameters)
        if takes_as_many and "consteval" not in one.syntax.specifiers:
            return one
    return None
