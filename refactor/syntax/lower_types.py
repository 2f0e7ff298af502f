"""Lowers type specifiers, declarators and parameters."""

from __future__ import annotations

from abc import abstractmethod
from dataclasses import dataclass
from dataclasses import field as default

from refactor.syntax import respell, tree
from refactor.syntax.buffer import Range
from refactor.syntax.grammar import Syntax
from refactor.syntax.lower_names import NameLowering, Unsupported, field, has_token, last_named

BUILTIN_WORDS = frozenset(
    {"void", "bool", "char", "wchar_t", "char8_t", "char16_t", "char32_t", "int", "float", "double"}
    | {"short", "long", "signed", "unsigned", "__int128"}
)
TAGS = ("class_specifier", "struct_specifier", "union_specifier", "enum_specifier")
_SPECIFIERS = ("type_qualifier", "storage_class_specifier", "virtual", "explicit_function_specifier")


@dataclass(slots=True)
class Specifiers:
    type: tree.TypeExpr | None
    type_at: Range | None = None
    keywords: dict[str, Range] = default(default_factory=dict)
    alignments: list[tree.Expr] = default(default_factory=list)
    explicit: tree.Expr | None = None
    tag: tree.ClassDecl | tree.EnumDecl | None = None


@dataclass(slots=True)
class Declarator:
    type: tree.TypeExpr | None
    name: tree.Name | None = None
    is_pack: bool = False
    bindings: list[str] = default(default_factory=list)


class TypeLowering(NameLowering):
    @abstractmethod
    def tag(self, syntax: Syntax) -> tree.ClassDecl | tree.EnumDecl: ...

    def specifiers(self, syntax: Syntax) -> Specifiers:
        """The decl-specifiers among the children of `syntax`."""
        result = Specifiers(None)
        specifier = syntax.child_by_field_name("type")
        children = syntax.children
        if specifier and specifier.type == "sized_type_specifier":
            children = children + specifier.children
        for child in children:
            if child.type not in _SPECIFIERS:
                continue
            operand = child.named_child(0) if child.named_child_count else None
            if operand and child.type == "explicit_function_specifier":
                result.keywords["explicit"], result.explicit = self.at(child), self.expression(operand)
            elif operand and operand.type == "alignas_qualifier":
                result.alignments.append(self.expression_at(self.at(last_named(operand))))
            else:
                at = self.at(child)
                if child.type == "explicit_function_specifier" and at.text != "explicit":
                    at = at.part(at.start, at.end + 1)  # a longer word that was respelled
                result.keywords[at.text] = at
        if specifier:
            result.type_at = self.at(specifier)
            result.type = self.type_specifier(specifier)
            if isinstance(result.type, tree.TagType):
                result.tag = result.type.declaration
            result.type = _qualified(result.type, list(result.keywords))
        return result

    def type_specifier(self, syntax: Syntax) -> tree.TypeExpr:
        kind = syntax.type
        at = self.at(syntax)
        if kind == "sized_type_specifier":
            return tree.BuiltinType(at, [self.text(c) for c in syntax.children if c.type != "type_qualifier"])
        if kind == "placeholder_type_specifier":
            constraint = syntax.child_by_field_name("constraint")
            return tree.AutoType(
                at, last_named(syntax).type == "decltype", constraint and self.name(constraint)
            )
        if kind in TAGS:
            return tree.TagType(at, self.tag(syntax))
        if kind == "dependent_type":
            return self.type_specifier(last_named(syntax))
        if kind == "decltype":
            return tree.AutoType(at, is_decltype=True)
        if kind.startswith("splice"):
            return self.splice_type(syntax)
        if not syntax.child_count:
            text = at.text
            if text in BUILTIN_WORDS:
                return tree.BuiltinType(at, [text])
            if text == "auto":
                return tree.AutoType(at)
            if text == "operator":
                raise Unsupported
            if text[-1] in ")]":
                return self.island_type(at)
        return tree.NamedType(at, self.name(syntax))

    def type_id(self, syntax: Syntax) -> tree.TypeExpr:
        try:
            base = self.specifiers(syntax).type
            result = self.declarator(syntax.child_by_field_name("declarator"), base).type
        except Unsupported:
            result = None
        if result is None:
            return tree.Unparsed(self.at(syntax))
        result.at = self.at(syntax)
        return result

    def conversion_type(self, syntax: Syntax) -> tree.TypeExpr:
        function = self.declarator(field(syntax, "declarator"), self.specifiers(syntax).type).type
        if not isinstance(function, tree.FunctionType) or function.inner is None:
            raise Unsupported
        return function.inner

    def declarator(self, syntax: Syntax | None, inner: tree.TypeExpr | None) -> Declarator:
        """Apply a declarator to the type `inner`, from the outside in."""
        while syntax is not None:
            kind = syntax.type.removeprefix("abstract_")
            at = self.at(syntax)
            if kind == "function_declarator":
                inner = self.function_type(syntax, inner)
                syntax = syntax.child_by_field_name("declarator")
            elif kind in ("pointer_declarator", "pointer_type_declarator"):
                qualifiers = [self.text(child) for child in syntax.children if child.type == "type_qualifier"]
                inner = _qualified(tree.PointerType(at, _required(inner), self._member_of(at)), qualifiers)
                syntax = syntax.child_by_field_name("declarator")
            elif kind == "reference_declarator":
                if at.text[0] == "*":  # respelled
                    inner = tree.PointerType(at, _required(inner))
                else:
                    inner = tree.ReferenceType(at, _required(inner), syntax.children[0].type == "&&")
                syntax = syntax.named_child(0) if syntax.named_child_count else None
            elif kind == "array_declarator":
                size = syntax.child_by_field_name("size")
                inner = tree.ArrayType(at, _required(inner), size and self.expression(size))
                syntax = syntax.child_by_field_name("declarator")
            elif kind in ("parenthesized_declarator", "attributed_declarator"):
                syntax = syntax.named_child(0)
            elif kind == "variadic_declarator":
                name = self.name(last_named(syntax)) if syntax.named_child_count else None
                return Declarator(inner, name, is_pack=True)
            elif kind == "structured_binding_declarator":
                return Declarator(inner, bindings=[self.text(child) for child in syntax.named_children])
            elif (innermost := _innermost(syntax)).type == "operator_cast":
                function = self.declarator(field(innermost, "declarator"), self.specifiers(innermost).type)
                return Declarator(function.type, self.name(syntax))
            else:
                return Declarator(inner, self.name(syntax))
        return Declarator(inner)

    def _member_of(self, star: Range) -> tree.Name | None:
        """The `Class` of `Class::*`, which was blanked before parsing."""
        text, start = self.buffer.text, max(star.start - 300, 0)
        if not text[max(star.start - 8, 0) : star.start].rstrip().endswith("::"):
            return None
        found = [*respell.MEMBER_OF.finditer(text, start, star.start)]
        owner = (
            self.type_at(star.part(found[-1].start(), text.rindex("::", start, star.start)))
            if found
            else None
        )
        if not isinstance(owner, tree.NamedType):
            raise Unsupported
        return owner.name

    def function_type(self, syntax: Syntax, result: tree.TypeExpr | None) -> tree.FunctionType:
        listed = syntax.child_by_field_name("parameters")
        at = self.at(syntax)
        function = tree.FunctionType(
            at, result, [], self.at(listed) if listed else at.part(at.start, at.start)
        )
        if listed:
            function.parameters = self.parameters(listed)
            function.is_variadic = has_token(listed, "...")
        for child in syntax.children:
            kind = child.type
            if kind == "type_qualifier":
                function.const |= self.text(child) == "const"
                function.volatile |= self.text(child) == "volatile"
            elif kind == "ref_qualifier":
                function.ref = self.text(child)
            elif kind in ("noexcept", "throw_specifier"):
                has_operand = kind == "noexcept" and child.named_child_count
                function.noexcept = self.expression(last_named(child)) if has_operand else True
            elif kind == "trailing_return_type":
                function.inner = self.type_id(last_named(child))
            elif kind == "requires_clause":
                function.requires = self.constraint(child)
            elif kind == "virtual_specifier":
                function.overrides = True
        return function

    def constraint(self, clause: Syntax) -> tree.Expr:
        at = self.at(clause)
        return self.expression_at(at.part(at.start + len("requires"), at.end))

    def parameters(self, syntax: Syntax) -> list[tree.Parameter]:
        parameters = [self.parameter(child) for child in syntax.named_children]
        return [] if len(parameters) == 1 and parameters[0].at.text == "void" else parameters

    def parameter(self, syntax: Syntax) -> tree.Parameter:
        if syntax.type == "explicit_object_parameter_declaration":
            parameter = self.parameter(last_named(syntax))
            parameter.is_this = True
            return parameter
        declared = self.declarator(syntax.child_by_field_name("declarator"), self.specifiers(syntax).type)
        value = syntax.child_by_field_name("default_value")
        return tree.Parameter(
            self.at(syntax),
            declared.name.last.text if declared.name else "",
            _required(declared.type),
            declared.name.at if declared.name else None,
            value and self.expression(value),
            declared.is_pack,
        )

    def template_head(self, listed: Syntax, clause: Syntax | None) -> tree.TemplateHead:
        parameters = [self._template_parameter(child) for child in listed.named_children]
        return tree.TemplateHead(self.at(listed), parameters, clause and self.constraint(clause))

    def _template_parameter(self, syntax: Syntax) -> tree.TemplateParameter:
        at = self.at(syntax)
        if syntax.type == "template_template_parameter_declaration":
            inner = self._template_parameter(last_named(syntax))
            return tree.TemplateParameter(at, inner.name, "template", None, inner.default, inner.is_pack)
        if "type_parameter" not in syntax.type:
            value = self.parameter(syntax)
            given = (
                self._argument_at(value.default.at) if isinstance(value.default, tree.Name) else value.default
            )
            return tree.TemplateParameter(at, value.name, "value", value.type, given, value.is_pack)
        fallback = syntax.child_by_field_name("default_type")
        names = [self.text(child) for child in syntax.named_children if child != fallback]
        return tree.TemplateParameter(
            at,
            "".join(names),
            "type",
            None,
            fallback and self.type_specifier(fallback),
            has_token(syntax, "..."),
        )


def _innermost(syntax: Syntax) -> Syntax:
    while syntax.type == "qualified_identifier":
        syntax = last_named(syntax)
    return syntax


def _required(inner: tree.TypeExpr | None) -> tree.TypeExpr:
    if inner is None:
        raise Unsupported
    return inner


def _qualified(inner: tree.TypeExpr, words: list[str]) -> tree.TypeExpr:
    const, volatile = "const" in words, "volatile" in words
    return tree.QualifiedType(inner.at, inner, const, volatile) if const or volatile else inner
