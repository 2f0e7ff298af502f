"""[over.match.best]: which of the viable candidates is called."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import (
    constraints,
    conversions,
    deduction,
    overloads,
    templates,
)
from refactor.semantics.entities import Template
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    UNKNOWN,
    VOID,
    Reference,
    Repeated,
    Type,
    bare,
    qualifiers,
    referent,
)


def best(outcomes: Sequence[overloads.Outcome], name: str, scope: Scope) -> overloads.Match:
    if not outcomes:
        raise Invalid(f"no `{name}` takes these arguments")
    matches = []
    for outcome in outcomes:
        if isinstance(outcome, Undecided):
            raise Undecided(outcome.reason)
        matches.append(outcome)
    winner = matches[0]
    for match in matches[1:]:
        winner = winner if _is_better(winner, match) else match
    if winner.doubt and (len(matches) > 1 or scope.context.is_strict):
        raise _unsettled(name, winner.doubt)
    if not all(match is winner or _is_better(winner, match) for match in matches):
        doubt = next((match.doubt for match in matches if match.doubt), "no overload is clearly the best")
        raise _unsettled(name, doubt)
    if winner.function.syntax.form == "delete":
        raise Invalid(f"`{name}` is deleted")
    return winner


def _unsettled(name: str, doubt: str) -> Undecided:
    """Of a chain of such doubts, only the cause is said."""
    return Undecided(f"it is not known which `{name}` is called: {doubt.rpartition(' is called: ')[2]}")


def _ranked(match: overloads.Match) -> list[conversions.Conversion]:
    return match.conversions[::-1] if match.rewriting == 2 else match.conversions


def _is_better(one: overloads.Match, other: overloads.Match) -> bool:
    orders = [
        0 if VOID in (ours.target, theirs.target) else conversions.compare(ours, theirs)
        for ours, theirs in zip(_ranked(one), _ranked(other), strict=False)
    ]
    if any(order is None or order > 0 for order in orders):
        return False
    return any(orders) or wins_tie(one, other)


def wins_tie(one: overloads.Match, other: overloads.Match) -> bool:
    ours, theirs = one.function, other.function
    if bool(ours.template) != bool(theirs.template):
        return not ours.template
    if ours.template and theirs.template and ours.template is not theirs.template:
        count = len(one.conversions) - one.has_object
        order = (
            _specialization_order(ours.template, theirs.template, count)
            if one.has_object == other.has_object
            else None
        )
        if order is None or order:
            return order is not None and order < 0
    if order := constraints.order(ours.declarations[0], theirs.declarations[0]):
        return order < 0
    if ours.is_constructor and ours.owner is not theirs.owner and ours.owner and theirs.owner:
        return (conversions.distance(ours.owner, theirs.owner) or 0) > 0
    return one.rewriting < other.rewriting


def _specialization_order(ours: Template, theirs: Template, count: int) -> int | None:
    """[temp.func.order]: negative if `ours` is more specialized."""

    def stripped(template: Template) -> list[Type]:
        plain = (p.pattern if isinstance(p, Repeated) else p for p in overloads.patterns(template))
        types = [bare(referent(of)) if isinstance(of, Type) else UNKNOWN for of in plain]
        return [
            Repeated(of) if isinstance(p, Repeated) else of
            for p, of in zip(overloads.patterns(template), types, strict=True)
        ][:count]

    def accepts(general: Template, special: Template) -> bool:
        deducer = deduction.Deducer(templates.parameters(general), is_ordering=True)
        wide, narrow = stripped(general), stripped(special)
        return deducer.match_all(wide, narrow)

    if any(pattern.is_vague for pattern in (*overloads.patterns(ours), *overloads.patterns(theirs))):
        return None
    forward, backward = accepts(theirs, ours), accepts(ours, theirs)
    if forward != backward:
        return backward - forward
    if not forward:
        return None
    for one, other in zip(overloads.patterns(ours)[:count], overloads.patterns(theirs), strict=False):
        if isinstance(one, Reference) and isinstance(other, Reference):
            order = (one.rvalue - other.rvalue) or sum(qualifiers(other.inner)) - sum(qualifiers(one.inner))
            if order:
                return order
    has_pack = [
        any(isinstance(pattern, Repeated) for pattern in overloads.patterns(template))
        for template in (ours, theirs)
    ]
    return has_pack[0] - has_pack[1]
