"""Classes: their definitions, bases, members and fields."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from refactor.semantics import (
    declare,
    functions,
    lookup,
    namespaces,
    packs,
    special,
    specializations,
    stubs,
    typenames,
)
from refactor.semantics.entities import (
    Binding,
    Callee,
    Class,
    Closure,
    Declared,
    Entity,
    Enum,
    Function,
    Meaning,
    Namespace,
    Storage,
    Unreadable,
    Variable,
    functions_among,
)
from refactor.semantics.outcomes import Invalid, Undecided, once
from refactor.semantics.scope import Region, Scope
from refactor.semantics.types import UNKNOWN, Argument, bare
from refactor.syntax import tree


@dataclass(eq=False)
class Definition:
    syntax: tree.ClassDecl
    body: tree.Block
    scope: Scope
    bound: Sequence[Argument] = ()
    """What the parameters of the chosen template or partial specialization stand for."""


@dataclass(eq=False)
class Bases:
    known: list[Class] = field(default_factory=list)
    dependent: set[Class] = field(default_factory=set)
    are_complete: bool = True
    independent_are_complete: bool = True


@once
def definition(cls: Class) -> Definition:
    bound: Sequence[Argument] = ()
    if isinstance(cls, Closure):
        at = cls.syntax.function.head_at
        item = Declared(tree.ClassDecl(at, None, "struct", [], tree.Block(at, list)), cls.scope)
    elif cls.template and not cls.declarations:
        chosen, bound = specializations.chosen_declaration(cls.template, cls.arguments)
        assert isinstance(chosen.syntax, tree.ClassDecl)
        item = Declared(chosen.syntax, chosen.scope)
    else:
        item = cls.declarations[0]
    if item.syntax.body is None:
        raise Undecided(f"the definition of `{cls.name}` is not in sight")
    return Definition(item.syntax, item.syntax.body, item.scope.entering(cls, Region(cls)), bound)


def require_complete(cls: Class) -> None:
    """Raises `Invalid` for an instance that the template and its specializations leave undefined."""
    try:
        definition(cls)
    except Undecided:
        may_be_elsewhere = any(map(stubs.is_sketch, cls.arguments))
        # A missing header may specialize a template of the user, but knows no class of the user.
        may_be_elsewhere |= bool(cls.scope.unit.source.missing) and not cls.is_model
        if not cls.template or cls.is_vague or may_be_elsewhere:
            raise
        chosen = specializations.chosen_declaration(cls.template, cls.arguments)[0].syntax
        if getattr(chosen, "body", None) or (cls.is_model and not namespaces.lists_all(cls)):
            raise
        if isinstance(cls.parent, Namespace) and not any(
            isinstance(node, tree.Unparsed) for node in namespaces.declarations(cls.parent, cls.name)
        ):
            raise Invalid(f"`{cls}` is incomplete") from None
        raise


@once
def bases(cls: Class) -> Bases:
    defined = definition(cls)
    outer = (defined.scope.parent or defined.scope).within(defined.scope.context)
    result = Bases()
    for base in defined.syntax.bases:
        is_dependent = cls.is_instantiated and packs.mentions_parameter(base.type, outer)
        try:
            scopes = packs.expansions(base.type, outer) if base.is_pack else [outer]
            found = [bare(typenames.resolve(base.type, scope)) for scope in scopes or ()]
        except Undecided:
            scopes, found = None, []
        known = [of for of in found if isinstance(of, Class) and of is not cls]
        result.known += known
        result.dependent.update(known if is_dependent else ())
        if scopes is None or len(known) < len(found):
            result.are_complete = False
            result.independent_are_complete &= is_dependent
    return result


@once
def ancestors(cls: Class) -> list[Class]:
    """The bases that are known, direct or not."""
    return [ancestor for base in bases(cls).known for ancestor in (base, *known_ancestors(base))]


def known_ancestors(cls: Class) -> list[Class]:
    try:
        return ancestors(cls)
    except Undecided:
        return []


def has_known_ancestry(cls: Class) -> bool:
    try:
        return all(bases(part).are_complete for part in (cls, *ancestors(cls)))
    except Undecided:
        return False


def path_to(cls: Class, base: Class) -> list[Class] | None:
    """The bases on the way from `cls` up to `base`, which is last; None if there is no known way."""
    if cls is base:
        return []
    if base in known_ancestors(cls):
        for direct in bases(cls).known:
            if (rest := path_to(direct, base)) is not None:
                return [direct, *rest]
    return None


def search(cls: Class, name: str, *, skip_dependent: bool = False) -> tuple[Sequence[Meaning], bool]:
    """Member lookup, and whether finding nothing proves that there is nothing."""
    if name == cls.name:
        return [cls], True
    try:
        if found := own_members(cls, name):
            return found, True
        direct = bases(cls)
    except Undecided:
        return (), False
    if skip_dependent:
        is_complete = direct.independent_are_complete
    else:
        is_complete = direct.are_complete and not stubs.is_partial(cls)
    inherited: dict[Meaning, None] = {}
    for base in direct.known:
        if not (skip_dependent and base in direct.dependent):
            members, was_complete = search(base, name)
            inherited.update(dict.fromkeys(members))
            is_complete &= was_complete or (skip_dependent and base.is_model)
    return list(inherited), is_complete or stubs.lacks(cls, name)


def own_members(cls: Class, name: str) -> list[Meaning]:
    """The members of that name that the class itself declares; its own name gives its constructors."""
    if name in cls.members:
        return cls.members[name]
    defined = definition(cls)
    nodes = [node for item in defined.body.by_name.get(name, ()) for node in item.nodes]
    cls.members[name] = []
    found: list[Meaning] = [
        Unreadable(name, node.at, cls) for node in nodes if isinstance(node, tree.Unparsed)
    ]
    items = [
        declare.declared(node, defined.scope)
        for node in nodes
        if isinstance(node, tree.Declaration)
        and "friend" not in node.specifiers
        and not _inherits_constructors(node)
    ]
    if items:
        found += declare.entities(
            name, _with_specializations([*items, *_definitions_outside(cls, name, items)]), cls
        )
    found += special.implicit_members(cls, name, found)
    for node in (n for item in defined.body.by_name.get(tree.TRANSPARENT, ()) for n in item.nodes):
        if isinstance(node, tree.UsingDecl) and node.name and not found:
            with suppress(Undecided):
                enum = lookup.scope_named(node.name.parts, node.name.is_global, defined.scope)
                found += (
                    [enum.enumerators[name]] if isinstance(enum, Enum) and name in enum.enumerators else []
                )
    cls.members[name] = found
    return found


def _with_specializations(items: list[Declared[tree.Declaration]]) -> list[Declared[tree.Declaration]]:
    """Let explicit specializations of members stand in for the definitions of the class template."""
    explicit = [
        i for i in items if not i.head and i.syntax.heads and not any(h.parameters for h in i.syntax.heads)
    ]
    result = []
    for item in items if explicit else ():
        syntax = item.syntax
        if item in explicit or not any(declare.has_same_signature(item, other) for other in explicit):
            result.append(item)
        elif not namespaces.is_qualified(syntax):
            kept = {
                word: at
                for word, at in syntax.specifiers.items()
                if word in ("static", "virtual", "explicit")
            }
            if isinstance(syntax, tree.FunctionDecl):
                result.append(
                    Declared(
                        replace(syntax, body=None, initializers=[], form="", specifiers=kept), item.scope
                    )
                )
            elif isinstance(syntax, tree.VariableDecl):
                result.append(Declared(replace(syntax, initializer=None), item.scope))
    return result or items


def _inherits_constructors(node: tree.Node) -> bool:
    if not isinstance(node, tree.UsingDecl) or not node.name or len(node.name.parts) < 2:
        return False
    return node.name.parts[-2].text == node.text


def inherits_constructors(cls: Class) -> bool:
    nodes = members(definition(cls).body)
    return any(isinstance(node, tree.UsingDecl) and _inherits_constructors(node) for node in nodes)


def _definitions_outside(
    cls: Class, name: str, inside: list[Declared[tree.Declaration]]
) -> Iterator[Declared[tree.Declaration]]:
    if cls.is_model or all(
        getattr(item.syntax, "body", None) and not cls.is_instantiated and not item.head for item in inside
    ):
        return
    for node, qualified, home in namespaces.outer_declarations(cls, name):
        try:
            if item := _as_member(cls, node, qualified, home):
                yield item
        except Undecided:
            continue


def _as_member(
    cls: Class, node: tree.Declaration, name: tree.Name, home: Namespace
) -> Declared[tree.Declaration] | None:
    """`node` as a member of `cls`, if its qualifier names that class."""
    parts = name.parts[:-1]
    count = sum(part.arguments is not None for part in parts)
    if not count or count > len(node.heads):
        if (
            cls.is_instantiated != bool(count)
            or not parts
            or lookup.scope_named(parts, name.is_global, home.scope) is not cls
        ):
            return None
        return Declared(node, definition(cls).scope, node.heads[-1] if node.heads else None)
    heads = node.heads[:count]
    names: dict[str, list[Meaning]] = {}
    current: Entity | None = cls
    for part in reversed(parts):
        if not isinstance(current, Class):
            break
        if current.name != part.text:
            return None
        if part.arguments is not None:
            parameters, values = heads.pop().parameters, definition(current).bound
            if parameters and len(parameters) != len(values):
                return None
            names |= {parameter.name: [value] for parameter, value in zip(parameters, values, strict=False)}
        current = current.parent
    if lookup.scope_named(parts, name.is_global, home.scope.declaring(names)) is not cls:
        return None
    head = node.heads[count] if len(node.heads) > count else None
    return Declared(node, definition(cls).scope.declaring(names), head)


@tree.remembered
def members(body: tree.Block) -> list[tree.Node]:
    return list(body.children())


@once
def fields(cls: Class) -> list[Variable]:
    """The non-static data members, in order."""
    defined = definition(cls)
    result = []
    for node in members(defined.body):
        if isinstance(node, tree.Unparsed) or (isinstance(node, tree.Declaration) and node.doubt):
            raise Undecided(f"a member of `{cls.name}` could not be parsed")
        if not isinstance(node, tree.VariableDecl) or not node.specifiers.keys().isdisjoint(
            ("static", "friend")
        ):
            continue
        if not node.name:
            result.append(declare.whole_variable(node, defined.scope))
            continue
        found = own_members(cls, node.text)
        result += [m for m in found if isinstance(m, Variable) and m.storage is Storage.FIELD]
    return result


def subobjects(cls: Class) -> list[Variable | Class]:
    if not bases(cls).are_complete:
        raise Undecided(f"a base of `{cls.name}` is not known")
    if any(base.is_virtual for base in definition(cls).syntax.bases):
        raise Undecided(f"`{cls.name}` has a virtual base")
    return [*bases(cls).known, *fields(cls)]


def is_union(cls: Class) -> bool:
    return definition(cls).syntax.keyword == "union"


def field_named(cls: Class, name: str) -> Variable | None:
    """The field of that name, or the anonymous union that holds it."""
    for meaning in own_members(cls, name):
        if isinstance(meaning, (Variable, Binding)):
            return meaning if isinstance(meaning, Variable) else meaning.whole
    return None


@once
def is_polymorphic(cls: Class) -> bool:
    nodes = members(definition(cls).body)
    declares = any(
        isinstance(n, tree.FunctionDecl) and ("virtual" in n.specifiers or n.type.overrides) for n in nodes
    )
    return declares or any(is_polymorphic(base) for base in bases(cls).known)


@once
def is_aggregate(cls: Class) -> bool:
    defined = definition(cls)
    if isinstance(cls, Closure) or is_polymorphic(cls) or inherits_constructors(cls):
        return False
    is_public = defined.syntax.keyword != "class"
    for node in members(defined.body):
        if isinstance(node, tree.Access):
            is_public = node.at.text == "public"
        elif (
            isinstance(node, tree.FunctionDecl) and node.text == cls.name and "friend" not in node.specifiers
        ) or (isinstance(node, tree.VariableDecl) and not is_public and "static" not in node.specifiers):
            return False
        elif isinstance(node, tree.Unparsed):
            raise Undecided(f"a member of `{cls.name}` could not be parsed")
    return all(base.is_public and not base.is_virtual for base in defined.syntax.bases)


def callees(cls: Class, name: str) -> list[Callee]:
    """Own member functions, where all of them must be known."""
    found = own_members(cls, name)
    for meaning in found:
        if isinstance(meaning, Unreadable):
            raise Undecided(meaning.reason)
    return functions_among(found)


@once
def constructors(cls: Class) -> list[Callee]:
    found = callees(cls, cls.name)
    if inherits_constructors(cls):
        if not bases(cls).are_complete or len(bases(cls).known) != 1:
            raise Undecided(f"the constructors that `{cls.name}` inherits are not known")
        inherited = constructors(bases(cls).known[0])
        return found + [c for c in inherited if not (isinstance(c, Function) and special.kind_of(c))]
    return found


@once
def conversion_functions(cls: Class) -> list[Callee]:
    own = callees(cls, tree.CONVERSION)
    inherited = [function for base in bases(cls).known for function in conversion_functions(base)]
    hidden = {functions.result_type(one) for one in own if inherited and isinstance(one, Function)} - {
        UNKNOWN
    }
    return own + [
        f
        for f in inherited
        if not (hidden and isinstance(f, Function) and functions.result_type(f) in hidden)
    ]


def friends(cls: Class, name: str) -> Sequence[Meaning]:
    """The friend functions that the class defines. One that it only declares is a member of its namespace."""
    key = (friends, name)
    known = cls.memo.get(key)
    if isinstance(known, list):
        return known
    if cls.template and name.isidentifier():
        candidates = (*cls.template.declarations, *cls.template.specializations)
        if not any(name in item.syntax.at.buffer.words for item in candidates):
            return ()  # spares the choice of a specialization
    try:
        defined = definition(cls)
    except Undecided:
        return ()
    items = [
        declare.declared(node, defined.scope)
        for item in defined.body.by_name.get(name, ())
        for node in item.nodes
        if isinstance(node, tree.FunctionDecl) and "friend" in node.specifiers and node.is_definition
    ]
    found = cls.memo[key] = declare.entities(name, items, cls)
    return found


def is_public(member: Entity) -> bool:
    if not isinstance(member.parent, Class) or not member.at:
        return True
    defined = definition(member.parent)
    if not defined.body.at.contains(member.at):
        return True
    labels = (
        node
        for node in members(defined.body)
        if isinstance(node, tree.Access) and node.at.start < member.at.start
    )
    return [
        "private" if defined.syntax.keyword == "class" else "public",
        *(label.at.text for label in labels),
    ][-1] == "public"


def check_access(found: Sequence[Meaning], scope: Scope) -> None:
    """Only in a substitution does access matter. Who is a friend is not worked out."""
    named = [meaning for meaning in found if isinstance(meaning, Entity)]
    if not scope.context.is_strict or not named or named[0].is_model or any(map(is_public, named)):
        return
    holder = named[0].parent
    link: Scope | None = scope
    while link:
        if isinstance(link.holder, Class) and (
            link.holder is holder or holder in known_ancestors(link.holder)
        ):
            return
        link = link.parent
    is_sure = isinstance(holder, Class) and {"friend", "using"}.isdisjoint(definition(holder).body.at.words())
    is_sure = is_sure and isinstance(holder, Class) and "protected" not in definition(holder).body.at.words()
    raise (Invalid if is_sure else Undecided)(f"`{named[0].name}` is not public")
