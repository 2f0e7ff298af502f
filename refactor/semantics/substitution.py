"""`std::meta::substitute`: a template, and reflections as its arguments."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import constraints, overloads, templates, typenames
from refactor.semantics.entities import Alias, Template
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import BOOL, Argument, Constant, Type
from refactor.syntax import tree


def substituted(template: object, reflections: Sequence[object], scope: Scope) -> object:
    """Raises `Invalid` if the arguments do not fit. A concept gives its value."""
    if not isinstance(template, Template):
        raise Undecided("what is substituted into is not known as a template")
    written = [_argument(reflection) for reflection in reflections]
    scope = scope.substituting()
    if template.is_function:
        function = overloads.completed(template, overloads.seeded(template, written))
        if doubt := overloads.check_substitution(function):
            raise Undecided(doubt)
        return function
    arguments = templates.arguments_for(template, written, scope)
    if isinstance(template.syntax, tree.ConceptDecl):
        holds = int(constraints.concept_holds(template, arguments))
        return Constant(BOOL, holds, holds)
    item = template.declarations[0]
    constraints.require(item, templates.parameters(template), arguments, templates.binding(item, arguments))
    if template.makes_types:
        of = templates.type_instance(template, written, scope)
        is_alias = isinstance(template.syntax, tree.AliasDecl)
        return templates.alias_instance(template, written, scope) if is_alias else of
    return templates.variable_instance(template, arguments)


def _argument(reflection: object) -> Argument:
    if isinstance(reflection, Alias):
        reflection = typenames.aliased(reflection)
    if not isinstance(reflection, (Type, Constant, Template)) or reflection.is_vague:
        raise Undecided("this reflection as a template argument is not worked out")
    return reflection
