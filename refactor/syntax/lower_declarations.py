"""Lowers declarations."""

from __future__ import annotations

from abc import abstractmethod

from refactor.syntax import grammar, respell, tree
from refactor.syntax.buffer import Range
from refactor.syntax.grammar import Frame, Syntax
from refactor.syntax.lower_expressions import ExpressionLowering
from refactor.syntax.lower_names import AWAIT, TEMPLATE_IDS, Unsupported, field, has_token, last_named
from refactor.syntax.lower_types import BUILTIN_WORDS, TAGS, Specifiers

_WITH_DECLARATORS = ("declaration", "field_declaration", "function_definition", "type_definition")
_NAMED = ("alias_declaration", "concept_definition", "namespace_alias_definition")
DECLARATIONS = frozenset(
    {*_WITH_DECLARATORS, *_NAMED, *TAGS, "template_declaration", "friend_declaration", "using_declaration"}
    | {"namespace_definition", "static_assert_declaration", "consteval_block_declaration", "access_specifier"}
    | {"template_instantiation"}
)


class DeclarationLowering(ExpressionLowering):
    @abstractmethod
    def sequence_at(self, at: Range, inside: Range, frame: Frame) -> tree.Block: ...

    @abstractmethod
    def enumerators_at(self, at: Range) -> list[tree.Enumerator]: ...

    @abstractmethod
    def try_block(self, syntax: Syntax) -> tree.Try: ...

    def declared_names(self, syntax: Syntax) -> list[str]:
        """The names that a declaration may introduce, found without lowering it."""
        kind = syntax.type
        if kind in _WITH_DECLARATORS:
            names = [name for d in syntax.children_by_field_name("declarator") for name in self._names_in(d)]
            specifier = syntax.child_by_field_name("type")
            if specifier and not specifier.child_count and self.text(specifier) == "operator":
                raise Unsupported
            return names + self.declared_names(specifier) if specifier and specifier.type in TAGS else names
        if kind in ("template_declaration", "friend_declaration"):
            return self.declared_names(last_named(syntax))
        if kind == "using_declaration":
            is_directive = has_token(syntax, "namespace") or has_token(syntax, "enum")
            return [tree.TRANSPARENT] if is_directive else self._names_in(last_named(syntax))
        name, body = syntax.child_by_field_name("name"), syntax.child_by_field_name("body")
        if kind == "namespace_definition":
            names = [self.text(name).partition(":")[0].strip()] if name else []
            return [*names, tree.TRANSPARENT] if not name or has_token(syntax, "inline") else names
        names = self._names_in(name) if name and kind in DECLARATIONS else []
        is_open_enum = kind == "enum_specifier" and not (
            has_token(syntax, "class") or has_token(syntax, "struct")
        )
        if body and (is_open_enum or (kind in TAGS and not name)):
            names += self.inside(body).words().difference(names)
        return names

    def _names_in(self, syntax: Syntax | None) -> list[str]:
        while syntax is not None:
            kind = syntax.type
            if kind in ("operator_name", "destructor_name", "operator_cast") or not syntax.child_count:
                name = self.part_text(syntax)
                return [
                    name if syntax.child_count or name == AWAIT else "".join(name.partition("<")[0].split())
                ]
            if kind == "structured_binding_declarator":
                return [self.text(child) for child in syntax.named_children]
            if kind in TEMPLATE_IDS:
                syntax = syntax.child_by_field_name("name")
            else:
                syntax = syntax.child_by_field_name("declarator") or next(
                    reversed(syntax.named_children), None
                )
        return []

    def declaration(self, syntax: Syntax) -> list[tree.Node]:
        kind = syntax.type
        at = self.at(syntax)
        if kind in _WITH_DECLARATORS:
            return self._declarators(syntax)
        if kind in TAGS:
            return _with_anonymous_object(self.tag(syntax))
        if kind == "template_instantiation":
            functions = (node for node in self._declarators(syntax) if isinstance(node, tree.FunctionDecl))
            return [
                tree.Instantiation(at, function, self._follows(at, "extern") or at.text.startswith("extern"))
                for function in functions
            ]
        if kind == "template_declaration":
            return self._template(syntax)
        if kind == "friend_declaration":
            return []  # only friend classes get here, as `friend` is respelled before a function
        if kind == "using_declaration":
            keyword = next((word for word in ("namespace", "enum") if has_token(syntax, word)), "")
            return [tree.UsingDecl(at, self.name(last_named(syntax)), keyword, "..." in at.text)]
        if kind == "namespace_definition":
            return [self._namespace(syntax)]
        if kind == "static_assert_declaration":
            return [tree.StaticAssert(at, self.expression(field(syntax, "condition")))]
        if kind == "consteval_block_declaration":
            return [tree.ConstevalBlock(at, self.block(field(syntax, "body")))]
        if kind == "access_specifier":
            return [tree.Access(at)]
        name = self.name(field(syntax, "name"))
        if kind == "alias_declaration":
            return [tree.AliasDecl(at, name, self.type_id(field(syntax, "type")))]
        if kind == "concept_definition":
            return [tree.ConceptDecl(at, name, self.expression(last_named(syntax)))]
        target = self.at(last_named(syntax))
        words = [word.strip() for word in target.text.split("::")]
        parts = [tree.Part(target, word) for word in words if word]
        return [tree.NamespaceAlias(at, name, tree.Name(target, parts, is_global=not words[0]))]

    def _follows(self, at: Range, *words: str) -> bool:
        """Whether the buffer has these words, which were blanked for the grammar, before `at`."""
        return tuple(self.buffer.text[max(at.start - 40, 0) : at.start].split()[-len(words) :]) == words

    def _template(self, syntax: Syntax) -> list[tree.Node]:
        clause = next((child for child in syntax.children if child.type == "requires_clause"), None)
        head = self.template_head(field(syntax, "parameters"), clause)
        inner = self.declaration(last_named(syntax))[-1:]
        for declared in inner:
            declared.at = self.at(syntax)
            if isinstance(declared, tree.Declaration):
                declared.heads.insert(0, head)
        return inner

    def _namespace(self, syntax: Syntax) -> tree.NamespaceDecl:
        at, braces, named = self.at(syntax), field(syntax, "body"), syntax.child_by_field_name("name")
        body = self.sequence_at(self.at(braces), self.inside(braces), grammar.DECLARATIONS)
        if named is None:
            return tree.NamespaceDecl(at, None, body, is_inline=True)
        name_at = self.at(named)

        def declared(words: list[str], inner: tree.Block, is_inline: bool) -> tree.NamespaceDecl:
            return tree.NamespaceDecl(
                at, tree.Name(name_at, [tree.Part(name_at, words[-1])]), inner, is_inline
            )

        outer, *nested = (component.split() for component in name_at.text.split("::"))
        if not all((outer, *nested)):
            raise Unsupported
        for words in reversed(nested):
            body = _block_of(declared(words, body, len(words) > 1))
        return declared(outer, body, has_token(syntax, "inline"))

    def tag(self, syntax: Syntax) -> tree.ClassDecl | tree.EnumDecl:
        at = self.at(syntax)
        named, body = syntax.child_by_field_name("name"), syntax.child_by_field_name("body")
        name = named and self.name(named)
        if syntax.type == "enum_specifier":
            base = syntax.child_by_field_name("base")
            is_scoped = has_token(syntax, "class") or has_token(syntax, "struct")
            enumerators = self.enumerators_at(self.inside(body)) if body else None
            underlying = base and self.type_specifier(base)
            if body and not named and (colon := at.text.find(":", 0, self.at(body).start - at.start)) >= 0:
                underlying = self.type_at(at.part(at.start + colon + 1, self.at(body).start))
            return tree.EnumDecl(at, name, is_scoped, underlying, enumerators)
        keyword = syntax.children[0].type
        clause = next((child for child in syntax.children if child.type == "base_class_clause"), None)
        members = body and self.sequence_at(self.at(body), self.inside(body), grammar.MEMBERS)
        return tree.ClassDecl(
            at,
            name,
            keyword,
            self._bases(clause, keyword != "class") if clause else [],
            members,
            is_final=has_token(syntax, "virtual_specifier"),
            is_instantiation=self._follows(at, "template") and not self._follows(at, "extern", "template"),
        )

    def _bases(self, clause: Syntax, public_by_default: bool) -> list[tree.Base]:
        bases: list[tree.Base] = []
        is_virtual, is_public = False, public_by_default
        for child in clause.children[1:]:
            if child.type == ",":
                is_virtual, is_public = False, public_by_default
            elif child.type == "virtual":
                is_virtual = True
            elif child.type == "access_specifier":
                is_public = self.text(child) == "public"
            elif child.type == "...":
                bases[-1].is_pack = True
            else:
                bases.append(
                    tree.Base(self.at(child), self.type_specifier(child), is_virtual, is_public, False)
                )
        return bases

    def _declarators(self, syntax: Syntax) -> list[tree.Node]:
        specifiers = self.specifiers(syntax)
        declared: list[tree.Node] = []
        for index, child in enumerate(syntax.children):
            role = syntax.field_name_for_child(index)
            if role == "declarator":
                declared.append(self.declared(syntax, child, specifiers))
            elif declared and child.is_named:
                self._complete(declared[-1], child, role, syntax.children[index - 1].type == "=")
        for variable in declared if len(declared) > 1 else ():
            if isinstance(variable, tree.VariableDecl):
                variable.has_siblings = True
        tag = specifiers.tag
        is_defined = tag and (tag.body if isinstance(tag, tree.ClassDecl) else tag.enumerators) is not None
        if tag and (is_defined or not declared):
            return [tag, *declared] if declared else _with_anonymous_object(tag)
        return declared

    def declared(self, owner: Syntax, syntax: Syntax, specifiers: Specifiers) -> tree.Declaration:
        at = self.at(owner)
        value = field(syntax, "value") if syntax.type == "init_declarator" else None
        declarator = self.declarator(field(syntax, "declarator") if value else syntax, specifiers.type)
        name, declared_type = declarator.name, declarator.type
        if declared_type is None or not (name or declarator.bindings):
            raise Unsupported
        head_at = specifiers.type_at or self.at(syntax)
        result: tree.Declaration
        if owner.type == "type_definition":
            return tree.AliasDecl(at, name, declared_type)
        if isinstance(declared_type, tree.FunctionType):
            result = tree.FunctionDecl(at, name, declared_type, head_at, explicit=specifiers.explicit)
        else:
            result = tree.VariableDecl(
                at,
                name,
                declared_type,
                head_at,
                bindings=declarator.bindings,
                constants=specifiers.alignments,
            )
            if owner.type == "field_declaration" and (
                width := respell.BIT_FIELD.match(at.buffer.text, self.at(syntax).end)
            ):
                result.width = self.expression_at(at.part(*width.span(1)))
        result.specifiers = specifiers.keywords
        if macro := _misread_macro(specifiers.type, result):
            result.doubt = unknown_macro(macro)
        if value and isinstance(result, tree.VariableDecl) and self.text(syntax.children[1]) == "(":
            result.initializer = self.list_at(self.at(syntax.children[1]).to(self.at(value)), braced=False)
        elif value:
            self._complete(result, value, "value", has_token(syntax, "="))
        return result

    def _complete(self, declared: tree.Node, syntax: Syntax, role: str | None, after_equals: bool) -> None:
        """Add what follows a declarator."""
        kind = syntax.type
        if isinstance(declared, tree.VariableDecl):
            if kind == "bitfield_clause":
                declared.width = self.expression(last_named(syntax))
            elif role in ("value", "default_value", "body"):
                declared.initializer = self.arguments(syntax) if role == "body" else self.expression(syntax)
                declared.is_copy_initialized = after_equals
        elif isinstance(declared, tree.FunctionDecl):
            if kind == "field_initializer_list":
                declared.initializers = [self._member_initializer(child) for child in syntax.named_children]
            elif kind == "try_statement":
                declared.body = self.try_block(syntax)
                for child in syntax.named_children:
                    if child.type == "field_initializer_list":
                        self._complete(declared, child, None, False)
            elif kind in ("compound_statement", "initializer_list"):
                if self.text(syntax).startswith("="):
                    declared.form = "default"
                else:
                    declared.body = self.block(syntax)
            elif kind.endswith("_clause") or role in ("value", "default_value"):
                word = self.text(syntax).lstrip("= \t\r\n")
                declared.form = next(
                    (form for form in ("default", "delete") if word.startswith(form)), "pure"
                )

    def _member_initializer(self, syntax: Syntax) -> tree.MemberInitializer:
        name, arguments = syntax.named_children
        return tree.MemberInitializer(
            self.at(syntax), self.name(name), self.arguments(arguments), has_token(syntax, "...")
        )


def _block_of(namespace: tree.NamespaceDecl) -> tree.Block:
    names = [namespace.text, *[tree.TRANSPARENT] * namespace.is_inline]
    return tree.Block(namespace.at, lambda: [tree.Deferred(namespace.at, names, lambda: [namespace])])


def unknown_macro(name: str) -> str:
    return f"`{name}` is not known, and may be a macro from a missing header"


def _misread_macro(written: tree.TypeExpr | None, declared: tree.Declaration) -> str | None:
    """The grammar takes an unknown specifier for the type in `MACRO unsigned f()` and `MACRO A::A()`."""
    written = written.inner if isinstance(written, tree.QualifiedType) else written
    if isinstance(written, tree.BuiltinType):
        return next((word for word in written.words if word not in BUILTIN_WORDS), None)
    parts = [part.text for part in declared.name.parts] if declared.name else []
    is_untyped = parts[-1:] in ([tree.DESTRUCTOR], [tree.CONVERSION], parts[-2:-1])
    return written.at.text if written and parts and is_untyped else None


def _with_anonymous_object(tag: tree.ClassDecl | tree.EnumDecl) -> list[tree.Node]:
    """An unnamed class with no declarator also declares an object, whose members are named directly."""
    if isinstance(tag, tree.ClassDecl) and not tag.name:
        return [tag, tree.VariableDecl(tag.at, None, tree.TagType(tag.at, tag), tag.at)]
    return [tag]
