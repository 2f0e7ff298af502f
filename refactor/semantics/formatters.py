"""The specializations of `formatter` that a project writes for its own types."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import bound, classes, lookup, overloads, ranking, templates, typenames
from refactor.semantics.entities import (
    Callee,
    Class,
    Function,
    Namespace,
    Template,
    UserType,
    functions_among,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import CHAR, Reference, Type, decayed, flattened, qualified
from refactor.syntax import tree


def own(checked: Class, of: UserType) -> Class | None:
    """The formatter that a `basic_format_string` uses for a type, if that is surely one of the project."""
    library = checked.parent
    assert isinstance(library, Namespace)
    try:
        if of.is_vague or (library.name != "std" and _may_be_mapped(of, library.scope)):
            return None
        template = lookup.in_namespace(library, "formatter")[0]
        if not isinstance(template, Template):
            return None
        formatter = templates.type_instance(template, [of, checked.arguments[0]], library.scope)
        is_own = isinstance(formatter, Class) and not classes.definition(formatter).syntax.at.is_model
    except Undecided:
        return None
    return formatter if is_own and isinstance(formatter, Class) else None


def members(formatter: Class, name: str) -> list[Callee]:
    return functions_among(classes.search(formatter, name)[0])


def _may_be_mapped(of: UserType, scope: Scope) -> bool:
    """Whether {fmt} may format it as another type, whatever formatter it has."""
    if lookup.by_arguments("format_as", [of], None, scope):
        return True
    return isinstance(of, Class) and (
        not classes.has_known_ancestry(of) or any(base.is_model for base in classes.ancestors(of))
    )


def instantiated_by(call: bound.Expr) -> Iterator[Function]:
    """The `format` members that the library instantiates for a call that makes a format string."""
    checked = call.type
    if not (isinstance(checked, Class) and checked.name == "basic_format_string" and checked.is_model):
        return
    unit, *arguments = flattened(checked.arguments)
    given = (decayed(argument) for argument in arguments if isinstance(argument, Type) and unit is CHAR)
    for of in (of for of in given if isinstance(of, UserType) and not of.is_model):
        formatter = own(checked, of)
        callees = [one for one in members(formatter, "format") if not one.is_model] if formatter else []
        try:
            if callees:
                yield _chosen(callees, of, checked, call)
        except Undecided:
            continue


def _chosen(callees: list[Callee], of: UserType, checked: Class, call: bound.Expr) -> Function:
    assert isinstance(checked.parent, Namespace)
    scope, name = checked.parent.scope, "format_context"
    context = typenames.named(lookup.in_namespace(checked.parent, name)[0], tree.Part(call.at, name), scope)
    operands = [
        bound.opaque(call.at, "the library passes it", of=Reference(t)) for t in (qualified(of), context)
    ]
    return ranking.best(overloads.gather(callees, operands, scope), "format", scope).function
