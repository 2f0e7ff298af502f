"""Which partial or explicit specialization defines an instance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from refactor.semantics import (
    constraints,
    deduction,
    templates,
)
from refactor.semantics.entities import Declared, Template, TemplateParameter
from refactor.semantics.outcomes import Invalid, Undecided, once
from refactor.semantics.scope import Region, Scope
from refactor.semantics.types import (
    NOT_DEDUCED,
    Argument,
    flattened,
)
from refactor.syntax import tree


@dataclass(eq=False)
class _Specialization:
    item: Declared[tree.Declaration]
    parameters: list[TemplateParameter]
    written: Sequence[tree.Node]
    patterns: list[Argument] | None


@once
def _specializations(template: Template) -> list[_Specialization]:
    result = []
    for item in template.specializations:
        own = templates.parameters_of(item)
        written = (item.syntax.name.last.arguments or []) if item.syntax.name else []
        try:
            patterns = _specialized_for(
                template, written, templates.binding(item, [p.placeholder for p in own]).strict(False)
            )
        except Undecided:
            patterns = None
        result.append(_Specialization(item, own, written, patterns))
    return result


def _specialized_for(template: Template, written: Sequence[tree.Node], scope: Scope) -> list[Argument]:
    scope = scope.within(scope.context._replace(region=Region(None)))
    arguments = templates.written_arguments(written, scope)
    return flattened(templates.aligned(template, arguments, scope) or templates.settled(arguments))


def _match(
    template: Template, candidate: _Specialization, arguments: Sequence[Argument]
) -> tuple[Argument, ...] | None:
    unsure = Undecided(f"it is not known which specialization of `{template.name}` applies")
    if candidate.patterns is None:
        raise unsure
    deducer = deduction.Deducer(candidate.parameters)
    if not deducer.match_all(candidate.patterns, arguments):
        return None
    values = deducer.values()
    if values is None or not deducer.is_certain:
        raise unsure
    scope = templates.binding(candidate.item, values).strict()
    try:
        if any(
            NOT_DEDUCED in pattern.walk() or templates.OPEN_PACK in pattern.walk()
            for pattern in candidate.patterns
        ):
            exact = deduction.Deducer([])
            if not exact.match_all(_specialized_for(template, candidate.written, scope), arguments):
                return None
            if not exact.is_certain:
                raise unsure
        constraints.require(candidate.item, candidate.parameters, values, scope)
    except Invalid:
        return None
    return values


def _is_at_least_as_special(ours: _Specialization, theirs: _Specialization) -> bool:
    return deduction.Deducer(theirs.parameters, is_ordering=True).match_all(
        theirs.patterns or [], ours.patterns or []
    )


def _beats(ours: _Specialization, theirs: _Specialization) -> bool:
    if not ours.parameters or not theirs.parameters:
        return not ours.parameters and (
            bool(theirs.parameters) or bool(getattr(ours.item.syntax, "body", True))
        )
    if not _is_at_least_as_special(ours, theirs):
        return False
    if not _is_at_least_as_special(theirs, ours):
        return True
    return constraints.order(ours.item, theirs.item) < 0


def chosen_declaration(
    template: Template, arguments: tuple[Argument, ...]
) -> tuple[Declared[tree.Declaration], tuple[Argument, ...]]:
    """The specialization or the primary template that defines an instance, with its parameters bound."""
    with templates.deeper(template.scope.unit):
        flat = flattened(arguments)
        matches = [
            (c, values)
            for c in _specializations(template)
            if (values := _match(template, c, flat)) is not None
        ]
    best = [
        pair for pair in matches if all(other is pair[0] or _beats(pair[0], other) for other, _ in matches)
    ]
    if matches and not best:
        raise Undecided(f"it is not known which specialization of `{template.name}` applies")
    if best:
        item, values = best[0][0].item, best[0][1]
    else:
        defining = (
            d
            for d in template.declarations
            if getattr(d.syntax, "body", None) or getattr(d.syntax, "initializer", None)
        )
        item, values = next(defining, template.declarations[0]), arguments
    return Declared(item.syntax, templates.binding(item, values)), values
