"""Whether an evaluation may call a function: it must be constexpr, and defined by then."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import bound, classes, functions, namespaces, statements
from refactor.semantics.entities import Class, Closure, Entity, Function, Namespace
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import Machine
from refactor.semantics.outcomes import Undecided
from refactor.syntax import tree
from refactor.syntax.buffer import Range


def body(machine: Machine, function: Function, at: Range) -> bound.Body:
    if function.doubt:
        raise Undecided(function.doubt)
    if not functions.is_constexpr(function):
        if function.name.startswith(("operator new", "operator delete")) and is_in_library(machine):
            raise Undecided("an allocator that the code itself puts into `std` is not modelled")
        raise NotConstant(Cause.CALL, f"{function.title} is not constexpr", at, function)
    definition = function.definition
    if definition is None:
        if function.is_model:
            raise Undecided(f"what `{function.qualified_name}` computes is not modelled")
        if machine.unit.source.missing or _has_stray_definition(function):
            raise Undecided(f"the definition of {function.title} is not in sight")
        raise NotConstant(Cause.UNDEFINED, f"{function.title} is declared, but not defined", at, function)
    if function not in machine.defined:
        if machine.point and _is_too_early(machine, function, definition.syntax.at, machine.point):
            message = f"{function.title} is not defined yet at this point"
            raise NotConstant(Cause.UNDEFINED, message, at, function)
        machine.defined.add(function)
    return statements.body(function)


def is_in_library(machine: Machine) -> bool:
    """Compilers let some functions of `std` allocate, construct in place and cast from `void*`."""
    function = machine.frame.function
    return function is not None and (function.is_model or function.qualified_name.startswith("std::"))


def _is_too_early(machine: Machine, function: Function, definition: Range, point: Range) -> bool:
    if function.is_lambda or function.is_defaulted or definition.is_model or point.contains(definition):
        return False
    whole = _outermost_class(function, point)
    if not machine.unit.precedes(definition, point) and not (whole and function.is_instantiated):
        return True
    if definition.contains(point):
        return not function.is_instantiated
    # The bodies in a class are compiled at its closing brace, in order.
    return whole is not None and not _is_in_a_body(whole, point)


def _outermost_class(function: Function, point: Range) -> tree.ClassDecl | None:
    """The class around the function, if the point is in it too."""
    cls: Entity | None = function.parent
    while cls and isinstance(cls.parent, Class):
        cls = cls.parent
    if not isinstance(cls, Class) or isinstance(cls, Closure):
        return None
    syntax = classes.definition(cls).syntax
    return syntax if syntax.at.contains(point) else None


def _is_in_a_body(cls: tree.ClassDecl, point: Range) -> bool:
    """Or in anything else that waits for the class to be complete."""
    for item in cls.body.items if cls.body else ():
        for node in item.nodes if item.at.contains(point) else ():
            if isinstance(node, tree.ClassDecl):
                return _is_in_a_body(node, point)
            if isinstance(node, tree.VariableDecl):
                return "static" not in node.specifiers and not node.type.at.contains(point)
            return not isinstance(node, (tree.StaticAssert, tree.EnumDecl, tree.AliasDecl))
    return True


def _has_stray_definition(function: Function) -> bool:
    """Whether some definition of that name may be this function's, though it was not matched to it."""
    if isinstance(function.parent, Class) and "friend" in function.syntax.specifiers:
        return True
    holder = function.parent
    while holder:
        for node in namespaces.declarations(holder, function.name) if isinstance(holder, Namespace) else ():
            if isinstance(node, tree.Unparsed) or (
                isinstance(node, tree.FunctionDecl) and node.is_definition
            ):
                return True
        holder = holder.parent
    blocks = function.parent.blocks if isinstance(function.parent, Namespace) else []
    return any(any(_friends_defined(block, function.name)) for block in blocks)


def _friends_defined(block: tree.Block, name: str) -> Iterator[tree.Node]:
    for item in block.items:
        words = item.at.words()
        for node in item.nodes if "friend" in words and (name in words or not name.isidentifier()) else ():
            if isinstance(node, tree.ClassDecl) and node.body:
                yield from _friends_defined(node.body, name)
            elif isinstance(node, tree.FunctionDecl):
                yield from [node] if node.is_definition and node.text == name else []
            elif not isinstance(node, tree.NamespaceDecl):
                yield node
