"""Which statements of a function are worth binding: those with a mark of `interest`, or a hot local.

A local is hot if its type is: no name shows where an operator or a conversion of that type is used.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress

from refactor.semantics import classes, functions, typenames, variables
from refactor.semantics.entities import (
    Alias,
    Binding,
    Class,
    Closure,
    Function,
    Meaning,
    UserType,
    Variable,
)
from refactor.semantics.interest import Interest
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import INFO, Argument, Constant
from refactor.syntax import tree
from refactor.syntax.buffer import Range


class Heat:
    """Follows the binding of one body, and learns of its locals as they are declared."""

    def __init__(self, interest: Interest, names: Iterable[str]) -> None:
        self._interest = interest
        self._names = set(names)

    def is_cold(self, at: Range) -> bool:
        return not self._interest.concerns(at, self._names)

    def learn(self, scope: Scope) -> None:
        """Of the names that this link of the chain declares."""
        for name, meanings in (scope.names or {}).items():
            if name not in self._names and _are_hot(meanings, self._interest):
                self._names.add(name)


def of(function: Function, syntax: tree.FunctionDecl, scope: Scope) -> Heat | None:
    """None if the body is bound whole, as one is that an evaluation may run."""
    interest = scope.unit.interest
    if functions.is_constexpr(function) or functions.has_deduced_result(function):
        return None
    if function.is_instantiated and interest.has_own_consteval and _has_hot_arguments(function, interest):
        return None
    return Heat(interest, _hot_at_entry(function, syntax, scope))


def _has_hot_arguments(function: Function, interest: Interest) -> bool:
    return interest.has_unseen_operator or any(_is_hot(one, interest) for one in function.all_arguments())


def _hot_at_entry(function: Function, syntax: tree.FunctionDecl, scope: Scope) -> Iterator[str]:
    interest, result = scope.unit.interest, syntax.type.inner
    yield from (one.name for one in syntax.type.parameters if interest.has_hot_type(one.at))
    if result and interest.has_hot_type(result.at):
        yield from ("return", "co_return", "co_yield")
    if function.owner and function.owner.name in interest.hot_types:
        yield from ("this", "operator")
    link: Scope | None = scope
    while link and function.is_local:
        for name, meanings in (link.names or {}).items():
            yield from (name for meaning in meanings if isinstance(meaning, (Alias, Class)))
        link = link.parent


def _are_hot(meanings: Sequence[Meaning], interest: Interest) -> bool:
    with suppress(Undecided):
        for meaning in meanings:
            named = meaning.whole if isinstance(meaning, Binding) else meaning
            if isinstance(named, Alias):
                named = typenames.aliased(named)
            elif isinstance(named, Variable) and not _may_hold_immediate(named):
                named = variables.type_of(named)
            if not isinstance(named, Argument) or _is_hot(named, interest):
                return True
    return False


def _may_hold_immediate(variable: Variable) -> bool:
    """With consteval-only values, a constant may point to an immediate function."""
    return variable.says("constexpr") and variable.scope.unit.dialect.consteval_only_values


def _is_hot(argument: Argument, interest: Interest) -> bool:
    for part in argument.walk():
        if part is INFO or (isinstance(part, Constant) and isinstance(part.value, Function)):
            return True
        if isinstance(part, UserType) and _is_hot_type(part, interest):
            return True
    return False


def _is_hot_type(of: UserType, interest: Interest) -> bool:
    """The scan of names enters no function, and has no name for a closure or an unnamed class."""
    if isinstance(of, Closure) or not of.name.isidentifier() or of.is_local or interest.is_lasting(of.name):
        return True
    return isinstance(of, Class) and any(
        interest.is_lasting(base.name) for base in classes.known_ancestors(of)
    )
