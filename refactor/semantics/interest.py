"""Which code is worth binding. A scan of names tells that far more cheaply than the analysis could.

Code that has no name of the `vocabulary`, and asks for no constant itself (see `marks`), holds no violation.
"""

from __future__ import annotations

from collections.abc import Set

from refactor.semantics import marks
from refactor.semantics.vocabulary import (
    ANY_TYPE,
    OWN_SEEDS,
    SEEDS,
    Names,
    Vocabulary,
    find_marks,
    mentions,
    within,
)
from refactor.syntax.buffer import Buffer, Range
from refactor.syntax.preprocessor import Preprocessed


class Interest:
    def __init__(self, source: Preprocessed, watched: frozenset[str] = frozenset()) -> None:
        self.watched = watched
        """Names whose every use is wanted."""
        self._source = source
        self._vocabulary = vocabulary = Vocabulary(source)
        self._names = names = vocabulary.names
        self._lasting = names.hot | names.warm | watched
        self._marks: dict[Buffer, list[int]] = {}
        self._enumerators: dict[str, Set[str]] = {}
        self.hot = (names.hot | names.called) - SEEDS
        self.hot_types = names.types
        self.immediate = names.immediate
        self.has_unseen_operator = ANY_TYPE in names.types
        """Whether an operator that may be immediate takes any type, so that no name shows its uses."""
        has_reflection = "info" in names.types
        self.has_own_consteval = bool(vocabulary.own_seeds & (OWN_SEEDS if has_reflection else SEEDS))

    def _marks_in(self, buffer: Buffer) -> list[int]:
        if buffer not in self._marks:
            names = Names(*(set(self._vocabulary.mentioned(buffer, kind)) for kind in self._names))
            hot, warm = find_marks(buffer, names, self._vocabulary.value_templates(buffer))
            found = hot + warm
            found += [start for name in self.watched for start in marks.uses(buffer, name)]
            for (scope, name), starts in marks.qualified_labels(buffer).items():
                found += [] if name in self._enumerators_of(scope) else starts
            self._marks[buffer] = sorted(found)
        return self._marks[buffer]

    def _enumerators_of(self, name: str) -> Set[str]:
        if name not in self._enumerators:
            holders = self._source.holders(name)
            self._enumerators[name] = {one for b in holders for one in marks.enumerators(b).get(name, ())}
        return self._enumerators[name]

    def concerns(self, at: Range, also: Set[str] = frozenset()) -> bool:
        """`also` are the local names that count as hot."""
        return within(self._marks_in(at.buffer), at) or mentions(at, also)

    def concerns_declaration(self, at: Range) -> bool:
        """Outside functions, array bounds, widths and the operands of specifiers must be constant too."""
        return (
            self.concerns(at)
            or within(marks.bounds(at.buffer), at)
            or within(marks.conditions(at.buffer), at)
        )

    def concerns_buffer(self, buffer: Buffer) -> bool:
        return bool(self._marks_in(buffer) or marks.bounds(buffer) or marks.conditions(buffer))

    def is_lasting(self, name: str) -> bool:
        """Whether an object of a type of that name is worth a look wherever it is used."""
        return name in self._lasting

    def has_checked_type(self, at: Range) -> bool:
        return not self._names.checked.isdisjoint(at.words())

    def has_hot_type(self, at: Range) -> bool:
        return not self._names.types.isdisjoint(at.words())
