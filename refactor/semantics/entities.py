"""What names stand for. Entities are made on lookup, and hold their syntax until more is asked of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import Enum as _Enum
from typing import TYPE_CHECKING, Generic, TypeVar

from refactor.lazy import lazy
from refactor.semantics.types import Argument, Placeholder, Type, flattened
from refactor.syntax import tree
from refactor.syntax.buffer import Range

if TYPE_CHECKING:
    from refactor.semantics.bound import Expr
    from refactor.semantics.scope import Scope

_Syntax = TypeVar("_Syntax", bound=tree.Declaration, covariant=True)


@dataclass(slots=True, unsafe_hash=True)
class Declared(Generic[_Syntax]):
    """A declaration, and the scope in which its names are looked up."""

    syntax: _Syntax
    scope: Scope
    head: tree.TemplateHead | None = None
    """Its own template head, as against those of the classes around it."""


class Entity:
    def __init__(self, name: str, at: Range | None, parent: Entity | None) -> None:
        self.name = name
        self.at = at
        self.parent = parent
        self.template: Template | None = None
        self.arguments: tuple[Argument, ...] = ()
        self.memo: dict[object, object] = {}
        self.is_model = at is not None and at.buffer.is_model

    @lazy
    def is_instantiated(self) -> bool:
        """Whether it results from the instantiation of a templated entity."""
        return self.template is not None or (self.parent is not None and self.parent.is_instantiated)

    @property
    def is_local(self) -> bool:
        """Whether it is defined in a function or in an initializer."""
        outer = self.parent
        while isinstance(outer, Class):
            outer = outer.parent
        return outer is not None and not isinstance(outer, Namespace)

    def all_arguments(self) -> list[Argument]:
        """Its template arguments and those of everything around it."""
        parent = self.parent
        if parent is None or type(parent) is Namespace:
            return [*self.arguments]
        return [*self.arguments, *parent.all_arguments()]

    @lazy
    def is_generic(self) -> bool:
        """Whether any of those arguments is not known."""
        return any(argument.is_vague for argument in self.all_arguments())

    @property
    def qualified_name(self) -> str:
        outer = self.parent.qualified_name if self.parent else ""
        return f"{outer}::{self}" if outer and self.name else outer or str(self)

    def __str__(self) -> str:
        listed = ", ".join(map(str, flattened(self.arguments)))
        return (
            f"{self.name}<{listed}>" if self.template and not self.name.startswith("operator") else self.name
        )

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.qualified_name})"


class Namespace(Entity):
    scope: Scope

    def __init__(self, name: str, at: Range | None, parent: Namespace | None) -> None:
        super().__init__(name, at, parent)
        self.blocks: list[tree.Block] = []
        self.nodes: dict[str, list[tree.Node]] = {}
        self.members: dict[str, list[Meaning]] = {}
        self.children: dict[str, Namespace | None] = {}


class UserType(Entity, Type):
    is_dependent = False

    def parts(self) -> Sequence[Argument]:
        return self._parts

    @lazy
    def _parts(self) -> Sequence[Argument]:
        return self.all_arguments()

    @lazy
    def is_vague(self) -> bool:
        return self.is_generic


class Class(UserType):
    def __init__(self, name: str, at: Range, parent: Entity | None, scope: Scope) -> None:
        super().__init__(name, at, parent)
        self.scope = scope
        self.declarations: list[Declared[tree.ClassDecl]] = []
        self.members: dict[str, list[Meaning]] = {}


class Closure(Class):
    call_operator: Function | Template

    def __init__(self, syntax: tree.Lambda, scope: Scope) -> None:
        initialized = scope.context.region.owner
        parent = scope.context.function or (initialized if isinstance(initialized, Variable) else scope.owner)
        super().__init__("(lambda)", syntax.function.head_at, parent, scope)
        self.syntax = syntax
        self.initialized_captures: list[Variable] = []
        self.used: set[Variable] = set()
        """Variables of the functions around it that its body was seen to name."""

    @property
    def has_captures(self) -> bool:
        return bool(self.syntax.default_capture or self.syntax.captures)


class Enum(UserType):
    def __init__(self, declared: Declared[tree.EnumDecl]) -> None:
        syntax = declared.syntax
        super().__init__(syntax.text or "(unnamed)", (syntax.name or syntax).at, declared.scope.owner)
        self.declared = declared
        self.is_scoped = syntax.is_scoped
        self.enumerators = {
            e.name: Enumerator(self, e, index) for index, e in enumerate(syntax.enumerators or ())
        }


class Enumerator(Entity):
    def __init__(self, enum: Enum, syntax: tree.Enumerator, index: int) -> None:
        super().__init__(syntax.name, syntax.at, enum)
        self.enum = enum
        self.syntax = syntax
        self.index = index


class Alias(Entity):
    def __init__(self, declared: Declared[tree.AliasDecl]) -> None:
        super().__init__(declared.syntax.text, declared.syntax.at, declared.scope.owner)
        self.declared = declared


class Function(Entity):
    def __init__(self, declarations: list[Declared[tree.FunctionDecl]], parent: Entity | None) -> None:
        first = declarations[0].syntax
        super().__init__(first.text, first.name.last.at if first.name else first.at, parent)
        self.declarations = declarations
        self.syntax = first
        self.scope = declarations[0].scope
        self.owner = parent if isinstance(parent, Class) and "friend" not in first.specifiers else None
        """The class of which it is a member."""
        self.is_specialized = False
        """Whether an explicit specialization stands in for the template."""
        self.is_implicit = False

    @lazy
    def definition(self) -> Declared[tree.FunctionDecl] | None:
        return next((declared for declared in self.declarations if declared.syntax.is_definition), None)

    def says(self, specifier: str) -> bool:
        for declared in self.declarations:  # noqa: SIM110  # a generator takes thrice as long
            if specifier in declared.syntax.specifiers:
                return True
        return False

    @lazy
    def doubt(self) -> str | None:
        written = self.syntax.type.inner
        if written and self.is_constructor:
            return f"`{written.at.text}` is not known, and may be a macro from a missing header"
        return next((declared.syntax.doubt for declared in self.declarations if declared.syntax.doubt), None)

    @lazy
    def is_lambda(self) -> bool:
        return isinstance(self.parent, Closure) and self.name == "operator()"

    @lazy
    def is_constructor(self) -> bool:
        return self.owner is not None and self.name == self.owner.name

    @property
    def is_destructor(self) -> bool:
        return self.name == tree.DESTRUCTOR

    @lazy
    def has_explicit_object(self) -> bool:
        parameters = self.syntax.type.parameters
        return bool(parameters) and parameters[0].is_this

    @lazy
    def has_this(self) -> bool:
        is_static = "static" in self.syntax.specifiers or self.name.startswith(
            ("operator new", "operator delete")
        )
        return self.owner is not None and not is_static and not self.has_explicit_object

    @lazy
    def is_defaulted(self) -> bool:
        """Implicit, or defaulted on its first declaration."""
        return self.syntax.form == "default"

    @lazy
    def is_instantiated(self) -> bool:
        heads = self.declarations[-1].syntax.heads
        is_explicit = self.is_specialized or (
            bool(heads) and not self.template and not any(h.parameters for h in heads)
        )
        return not is_explicit and super().is_instantiated

    @property
    def title(self) -> str:
        """How a message calls it."""
        if self.is_lambda:
            return "the lambda"
        if self.owner and (self.is_constructor or self.is_destructor):
            return f"the {'constructor' if self.is_constructor else 'destructor'} of `{self.owner.name}`"
        return f"the conversion of `{self.parent}`" if self.name == tree.CONVERSION else f"`{self}`"


class Storage(_Enum):
    LOCAL = "local"
    PARAMETER = "parameter"
    CAPTURE = "capture"
    STATIC = "static"
    FIELD = "field"


class Variable(Entity):
    def __init__(
        self, name: str, at: Range, scope: Scope, storage: Storage, syntax: tree.VariableDecl | None = None
    ) -> None:
        super().__init__(name, at, scope.context.function or scope.owner)
        self.scope = scope
        """Where its initializer is looked up."""
        self.storage = storage
        self.syntax = syntax
        """The declaration with the initializer, if any has one."""
        self.declarations = [syntax] if syntax else []
        self.function = scope.context.function
        self.given_type: Type | None = None
        self.given_value: Callable[[], Expr] | None = None
        """What initializes a variable with no initializer in the source, such as that of a range-for."""

    def says(self, specifier: str) -> bool:
        for syntax in self.declarations:  # noqa: SIM110
            if specifier in syntax.specifiers:
                return True
        return False

    @property
    def is_automatic(self) -> bool:
        return self.storage in (Storage.LOCAL, Storage.PARAMETER, Storage.CAPTURE)


class Binding(Entity):
    """A name that stands for a part of a variable: a structured binding or an anonymous union's member."""

    def __init__(self, name: str, whole: Variable, part: int | str) -> None:
        super().__init__(name, whole.at, whole.parent)
        self.whole = whole
        self.part = part


@dataclass(eq=False)
class TemplateParameter:
    syntax: tree.TemplateParameter
    is_value: bool
    placeholder: Placeholder
    constraint: tree.Name | None = None


class Template(Entity, Argument):
    """A class, function, variable or alias template, or a concept."""

    is_vague = False
    is_dependent = False

    def __init__(self, declarations: Sequence[Declared[tree.Declaration]], parent: Entity | None) -> None:
        first = declarations[0].syntax
        super().__init__(first.text, first.name.last.at if first.name else first.at, parent)
        self.declarations = list(declarations)
        self.specializations: list[Declared[tree.Declaration]] = []
        self.guides: list[Declared[tree.FunctionDecl]] = []
        self.instances: dict[tuple[Argument, ...], object] = {}
        self.syntax = first
        self.scope = declarations[0].scope
        self.is_function = isinstance(first, tree.FunctionDecl)
        self.makes_types = isinstance(first, (tree.ClassDecl, tree.AliasDecl))


class Unreadable(Entity):
    """A name that text which did not parse may declare."""

    @property
    def reason(self) -> str:
        return f"`{self.name}` may be declared in code that could not be parsed"


class VariablePack(Entity):
    """A function parameter pack. `is_open` says that its length is not known."""

    def __init__(self, name: str, at: Range, items: list[Variable], is_open: bool) -> None:
        super().__init__(name, at, None)
        self.items = items
        self.is_open = is_open


Meaning = Entity | Argument
Callee = Function | Template


def is_function(meaning: Meaning) -> bool:
    return isinstance(meaning, Function) or (isinstance(meaning, Template) and meaning.is_function)


def functions_among(meanings: Sequence[Meaning]) -> list[Callee]:
    return [m for m in meanings if isinstance(m, Function) or (isinstance(m, Template) and m.is_function)]


def is_generic(entity: Entity | None) -> bool:
    """Whether it stands for a template as that is written, where all that is dependent is unknown."""
    return entity is not None and entity.is_generic
