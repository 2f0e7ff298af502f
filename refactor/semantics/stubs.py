"""How much of a library's class its stub describes, and so what a gap in the stub proves."""

from __future__ import annotations

from refactor.semantics import classes
from refactor.semantics.entities import Class, Closure
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.types import Argument
from refactor.syntax import tree


def is_partial(cls: Class) -> bool:
    """A stub lists only some members, unless it has none, is a trait, or says that it is whole."""
    if not cls.is_model or isinstance(cls, Closure):
        return False
    names = classes.definition(cls).body.by_name
    return not names.keys() <= {"type", "value"} and "__whole" not in names


def lacks(cls: Class, name: str) -> bool:
    """Whether no library has a public member of this name, which the stub does not declare."""
    omitted = _omitted(cls) if cls.is_model else None
    # Libraries are free with reserved names, and the list has no operators.
    return omitted is not None and name not in omitted and name.isidentifier() and name[0] != "_"


def is_sketch(argument: Argument) -> bool:
    """Whether a library may have overloads and specializations for it that the stubs lack."""
    if not isinstance(argument, Class):
        return any(map(is_sketch, argument.parts()))
    try:
        return argument.is_model and _omitted(argument) is None
    except Undecided:
        return True


@once
def _omitted(cls: Class) -> frozenset[str] | None:
    for item in classes.definition(cls).body.by_name.get("__omitted", ()):
        for node in item.nodes:
            if isinstance(node, tree.EnumDecl):
                return frozenset(enumerator.name for enumerator in node.enumerators or ())
    return None
