"""Spells the checked type that a wrapper must take, for the arguments as it passes them on."""

from __future__ import annotations

import re
from dataclasses import dataclass

from refactor.semantics import bound, lookup, templates
from refactor.semantics.entities import Class, Entity, Function, Namespace, Template
from refactor.semantics.types import CHAR, Builtin, Pointer, Type, bare, is_const
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from . import format_calls, places
from .format_calls import FormatCall

_SIZE = re.compile(r"sizeof ?\.\.\. ?\( ?\w+ ?\)")


@dataclass(frozen=True, slots=True)
class Passed:
    """An argument, by what each form of parameter deduces from it."""

    forwarded: str
    """For `T&&`."""
    plain: str
    """For `const T&`."""
    copied: str
    """For `T`."""
    is_pack: bool = False

    def deduced_by(self, declared: tree.TypeExpr) -> str:
        if not isinstance(declared, tree.ReferenceType):
            return self.copied
        return self.forwarded if declared.rvalue else self.plain


def spell(call: FormatCall, wrapper: tree.FunctionDecl, nodes: list[tree.Expr]) -> str | None:
    """`nodes` are the arguments that follow the pattern, and `wrapper` the definition that holds the call."""
    passed = [_passed(node, wrapper, call) for node in nodes]
    known = [one for one in passed if one]
    if call.callee.is_model:
        if len(known) < len(passed):
            return None
        listed = ", ".join(one.forwarded + "..." * one.is_pack for one in known)
        return f"{_library_alias(call)}<{listed}>"
    spelled = _like_parameter(call, known if len(known) == len(passed) else None, nodes)
    if spelled and call.library_type and not format_calls.is_std(call.library_type):
        # A project that uses {fmt} may still be built as C++17.
        return re.sub(r"remove_cvref_t<(\w+)>", r"remove_const_t<std::remove_reference_t<\1>>", spelled)
    return spelled


def _library_alias(call: FormatCall) -> str:
    home = call.callee.owner.parent if call.callee.owner else call.callee.parent
    wide = "w" * call.is_wide
    if isinstance(home, Namespace) and home.name == "spdlog" and format_calls.is_std(call.checked):
        return f"{format_calls.qualifier(home, call.arguments.at, call.scope)}{wide}format_string_t"
    library = format_calls.library_of(call.checked)
    return f"{format_calls.qualifier(library, call.arguments.at, call.scope)}{wide}format_string"


def _passed(node: tree.Node, wrapper: tree.FunctionDecl, call: FormatCall) -> Passed | None:
    is_pack = isinstance(node, tree.Expansion)
    inner = places.unparenthesized(node.pattern if isinstance(node, tree.Expansion) else node)
    cast = ""
    if isinstance(inner, tree.Call) and len(inner.arguments.items) == 1:
        cast = format_calls.std_name(inner.callee)
        inner = inner.arguments.items[0] if cast in ("forward", "move") else inner
    elif isinstance(inner, tree.Cast) and isinstance(inner.type, tree.ReferenceType) and inner.type.rvalue:
        cast, inner = "forward", inner.operand
    name = inner.last.text if isinstance(inner, tree.Name) and not inner.is_qualified else None
    parameter = next((p for p in wrapper.type.parameters if p.name == name), None)
    if parameter and _is_generic(parameter.at, wrapper, call):
        return _of_generic_parameter(parameter, cast, is_pack)
    if is_pack or (_is_generic(node.at, wrapper, call) and not parameter):
        return None
    meaning = call.meaning(node)
    return _of_type(meaning, parameter) if meaning else None


def _is_generic(at: Range, wrapper: tree.FunctionDecl, call: FormatCall) -> bool:
    """Whether text may mean another type in each instance."""
    function = call.violation.function
    if not function or not function.is_instantiated:
        return False
    names = {parameter.name for head in wrapper.heads for parameter in head.parameters} | {"auto"}
    names |= {p.name for p in wrapper.type.parameters if not names.isdisjoint(p.at.words())}
    names |= {name for name, _ in places.local_names(wrapper.body)} if wrapper.body else set()
    is_in_template = any(isinstance(node, tree.ClassDecl) and node.heads for node in call.path)
    return is_in_template or len(wrapper.heads) > 1 or not names.isdisjoint(at.words())


def _of_generic_parameter(parameter: tree.Parameter, cast: str, is_pack: bool) -> Passed | None:
    declared = parameter.type
    reference = declared if isinstance(declared, tree.ReferenceType) else None
    declared = reference.inner if reference else declared
    const = "const " if isinstance(declared, tree.QualifiedType) else ""
    declared = declared.inner if isinstance(declared, tree.QualifiedType) else declared
    if not isinstance(declared, tree.NamedType):
        return None
    name = " ".join(declared.name.at.text.split())
    is_forwarding = reference is not None and reference.rvalue and not const
    plain = f"std::remove_cvref_t<{name}>" if is_forwarding else name
    if cast == "forward" and not const:
        forwarded = name
    elif cast == "move":
        forwarded = f"std::remove_reference_t<{name}>" if is_forwarding else const + name
    else:
        forwarded = f"{const}{name}&"
    copied = f"std::decay_t<{const}{name}>" if reference else name
    return Passed(forwarded, plain, copied, is_pack)


def _of_type(meaning: bound.Expr, parameter: tree.Parameter | None) -> Passed | None:
    plain = _type_name(bare(meaning.type), parameter)
    if plain is None:
        return None
    is_pointer = isinstance(bare(meaning.type), Pointer)
    whole = (f"{plain} const" if is_pointer else f"const {plain}") if is_const(meaning.type) else plain
    return Passed(whole + "&" * (meaning.category == bound.LVALUE), plain, plain)


def _type_name(of: Type, parameter: tree.Parameter | None) -> str | None:
    """As the parameter spells it, since an alias such as `size_t` differs between platforms."""
    declared = parameter.type if parameter else None
    while isinstance(declared, (tree.ReferenceType, tree.QualifiedType)):
        declared = declared.inner
    if isinstance(declared, tree.NamedType):
        return " ".join(declared.name.at.text.split())
    if isinstance(of, Pointer) and bare(of.inner) is CHAR:
        return str(of)
    if isinstance(of, Builtin):
        return str(of) if parameter or of.name in ("bool", "char", "int", "float", "double") else None
    if isinstance(of, Class) and format_calls.is_string(of) and of.arguments[0] is CHAR and of.parent:
        return f"std::{of.name.removeprefix('basic_')}" if of.parent.name == "std" else None
    return None


def _like_parameter(call: FormatCall, passed: list[Passed] | None, nodes: list[tree.Expr]) -> str | None:
    """The type of the callee's parameter, with what the call deduces for its template parameters."""
    callee = call.callee
    item = callee.declarations[0]
    parameters = item.syntax.type.parameters
    declared = parameters[call.index].type if call.index < len(parameters) else None
    while isinstance(declared, (tree.ReferenceType, tree.QualifiedType)):
        declared = declared.inner
    if not isinstance(declared, tree.NamedType):
        return None
    name = _entity_name(declared.name, callee, call)
    if name is None or declared.name.last.arguments is None:
        return name
    own = {parameter.name for parameter in templates.written_parameters(item)}
    following = parameters[call.index + 1 :]
    listed: list[str] = []
    for argument in declared.name.last.arguments:
        text = _requalified(argument, own, callee, call)
        if text is None or own.isdisjoint(argument.at.words()):
            found = [text] if text else None
        elif _SIZE.search(text):
            found = _counted(text, own, nodes[len(following) - 1 :], call)
        elif passed is not None:
            found = _substituted(text, isinstance(argument, tree.Expansion), following, own, passed)
        else:
            found = None
        if found is None:
            return None
        listed += found
    return f"{name}<{', '.join(listed)}>"


def _entity_name(name: tree.Name, callee: Function, call: FormatCall) -> str | None:
    entity = lookup.find(name, callee.scope)[0]
    if not isinstance(entity, Entity) or (entity.parent and entity.parent.is_instantiated):
        return None
    if entity.is_model and isinstance(entity, Template) and isinstance(entity.parent, Namespace):
        is_beside = entity.parent is call.checked.parent
        home = format_calls.library_of(call.checked) if is_beside else entity.parent
        return format_calls.qualifier(home, call.arguments.at, call.scope) + entity.name
    return places.spell(entity, call.arguments.at, call.scope)


def _requalified(argument: tree.Node, own: set[str], callee: Function, call: FormatCall) -> str | None:
    """A template argument of the callee's parameter, without its `...`, as the wrapper must write it."""
    pattern = argument.pattern if isinstance(argument, tree.Expansion) else argument
    text = " ".join(pattern.at.text.split()).removeprefix("typename ")
    for name in (node for node in pattern.walk() if isinstance(node, tree.Name)):
        first = name.parts[0]
        if first.text in own or first.text == "std" or name.is_global:
            continue
        found = lookup.unqualified(first.text, first.at, callee.scope)
        if len(found) != 1 or not isinstance(found[0], Entity) or not found[0].parent:
            return None
        spelled = places.spell(found[0], call.arguments.at, call.scope)
        if spelled is None or found[0].parent.is_instantiated:
            return None
        text = spelled.join(re.split(rf"(?<!::)\b{first.text}\b", text))
    before = pattern.at.buffer.text[: pattern.at.start].rstrip()
    is_typename = before.endswith("typename") or pattern.at.text.startswith("typename ")
    return "typename " * is_typename + text


def _counted(text: str, own: set[str], nodes: list[tree.Expr], call: FormatCall) -> list[str] | None:
    """`text` with the number of `nodes` in place of its `sizeof...`."""
    wrapper = next(node for node in call.path if isinstance(node, tree.FunctionDecl))
    types = {p.name for head in wrapper.heads for p in head.parameters if p.is_pack}
    expansions = [node for node in nodes if isinstance(node, tree.Expansion)]
    if (expansions and len(types) != 1) or not own.isdisjoint(re.findall(r"\w+", _SIZE.sub("", text))):
        return None
    terms = [f"sizeof...({name})" for _ in expansions for name in types]
    fixed = len(nodes) - len(expansions)
    terms += [str(fixed)] * bool(fixed or not terms)
    count = " + ".join(terms)
    return [_SIZE.sub(count if len(terms) == 1 or _SIZE.fullmatch(text) else f"({count})", text)]


def _substituted(
    text: str, is_expanded: bool, following: list[tree.Parameter], own: set[str], passed: list[Passed]
) -> list[str] | None:
    """`text` for each argument that its template parameter is deduced from."""
    names = own & set(re.findall(r"\w+", text))
    index = next((i for i, p in enumerate(following) if names <= p.at.words()), None)
    if len(names) != 1 or index is None or any(one.is_pack for one in passed[:index]):
        return None
    name, parameter = next(iter(names)), following[index]
    given = passed[index:] if parameter.is_pack else passed[index : index + 1]
    is_plain = re.fullmatch(
        rf"(const )?{name}( const)? ?&{{0,2}} ?(\.\.\.)? ?\w*", " ".join(parameter.at.text.split())
    )
    if (
        not is_plain
        or parameter.is_pack != is_expanded
        or (not is_expanded and any(o.is_pack for o in given))
    ):
        return None
    is_decorated = re.search(rf"\bconst {name}\b|\b{name} ?(&|const\b)", text)
    found = []
    for one in given:
        deduced = one.deduced_by(parameter.type)
        if is_decorated and not re.fullmatch(r"[\w:]+(<\w+>)?", deduced):
            deduced = f"std::type_identity_t<{deduced}>"
        found.append(deduced.join(re.split(rf"\b{name}\b", text)) + "..." * one.is_pack)
    return found
