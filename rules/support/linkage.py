"""What the linker sees of a function or variable."""

from __future__ import annotations

from refactor.project import discovery
from refactor.semantics.entities import Entity, Function, Namespace, Variable


def is_internal(entity: Function | Variable) -> bool:
    """Whether no other translation unit can name it."""
    if entity.says("static") and isinstance(entity.parent, Namespace):
        return True
    link: Entity | None = entity.parent
    while link and link.parent:
        if isinstance(link, Function) or (isinstance(link, Namespace) and not link.name):
            return True
        link = link.parent
    return False


def is_exported(function: Function) -> bool:
    """Whether a source file emits it for other units to link to. `constexpr` and `consteval` end that."""
    definition = function.definition
    if not definition or function.is_instantiated or is_internal(function) or function.is_lambda:
        return False
    name = definition.syntax.name
    is_in_class = not isinstance(function.parent, Namespace) and not (name and name.is_qualified)
    is_inline = is_in_class or any(map(function.says, ("inline", "constexpr", "consteval")))
    is_inline |= "friend" in definition.syntax.specifiers
    return not is_inline and not definition.syntax.at.site().path.endswith(discovery.HEADERS)
