"""Class template argument deduction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from refactor.semantics import bound, classes, functions, initialization, overloads, ranking, templates
from refactor.semantics.entities import Callee, Class, Declared, Function, Template
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.scope import Scope
from refactor.semantics.types import UNKNOWN, Type, bare
from refactor.syntax import tree


def deduced_class(template: Template, arguments: Sequence[bound.Expr], is_braced: bool, scope: Scope) -> Type:
    if (
        len(arguments) == 1
        and isinstance(given := bare(arguments[0].type), Class)
        and given.template is template
    ):
        return given
    if not isinstance(template.syntax, tree.ClassDecl) or any(argument.is_unknown for argument in arguments):
        raise Undecided(f"the arguments of `{template.name}` cannot be deduced here")
    written, implied = _guides(template)
    attempts = [arguments]
    if is_braced and arguments and any(map(initialization.takes_list, implied)):
        attempts.insert(0, [bound.BracedList(arguments[0].at, UNKNOWN, bound.PRVALUE, arguments)])
    for attempt in attempts:
        usable = implied if attempt is arguments else list(filter(initialization.takes_list, implied))
        matches = overloads.gather(written, attempt, scope.strict()) if attempt is arguments else []
        is_written = bool(matches)
        if matches := matches or overloads.gather(usable, attempt, scope.strict()):
            function = ranking.best(matches, template.name, scope.strict()).function
            if is_written:
                return functions.result_type(function)
            return templates.class_instance(
                template, function.arguments[: len(templates.parameters(template))]
            )
    raise Undecided(f"the arguments of `{template.name}` cannot be deduced here")


@once
def _guides(template: Template) -> tuple[list[Callee], list[Callee]]:
    written = [
        Template([item], template.parent)
        if templates.written_parameters(item)
        else Function([item], template.parent)
        for item in template.guides
    ]
    implied: list[Callee] = [
        Template([Declared(guide, item.scope, guide.heads[-1])], template.parent)
        for item in template.declarations
        if isinstance(item.syntax, tree.ClassDecl) and item.head
        for guide in _implied_guides(item.syntax, item.head)
    ]
    return written, implied


@lru_cache(maxsize=1 << 12)
def _implied_guides(syntax: tree.ClassDecl, head: tree.TemplateHead) -> list[tree.FunctionDecl]:
    return list(_from_members(syntax, head))


def _from_members(syntax: tree.ClassDecl, head: tree.TemplateHead) -> Iterator[tree.FunctionDecl]:
    members = classes.members(syntax.body) if syntax.body else []
    constructors = [
        node for node in members if isinstance(node, tree.FunctionDecl) and node.text == syntax.text
    ]
    for node in constructors:
        if not any(syntax.text in parameter.type.at.words() for parameter in node.type.parameters):
            own = node.heads[-1] if node.heads else head
            merged = tree.TemplateHead(
                head.at, head.parameters + (own.parameters if node.heads else []), own.requires
            )
            yield replace(node, heads=[merged], form="", body=None, specifiers={})
    if syntax.body and not constructors:
        types = [(base.type, base.is_pack) for base in syntax.bases]
        types += [
            (n.type, False)
            for n in members
            if isinstance(n, tree.VariableDecl) and "static" not in n.specifiers
        ]
        parameters = [tree.Parameter(of.at, "", of, is_pack=is_pack) for of, is_pack in types]
        signature = tree.FunctionType(syntax.at, None, parameters, syntax.at)
        yield tree.FunctionDecl(syntax.at, syntax.name, signature, syntax.at, heads=[head])
