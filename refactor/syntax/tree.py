"""The typed syntax tree. It is per buffer and has no semantics; whatever is in braces is parsed on demand."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import field
from functools import wraps
from typing import TypeVar

from refactor.lazy import lazy, node
from refactor.syntax.buffer import Range

_T = TypeVar("_T")


@node
class Node:
    at: Range

    def children(self) -> Iterator[Node]:
        for name in self.__dataclass_fields__:
            value = getattr(self, name)
            if isinstance(value, Node):
                yield value
            elif isinstance(value, (list, tuple)):
                yield from (item for item in value if isinstance(item, Node))

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children():
            yield from child.walk()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({' '.join(self.at.text.split())[:60]!r})"


_Node = TypeVar("_Node", bound=Node)


def remembered(compute: Callable[[_Node], _T]) -> Callable[[_Node], _T]:
    """Keep the answer with the node's buffer, so that both are freed together."""

    @wraps(compute)
    def answer(syntax: _Node) -> _T:
        known: _T
        try:
            known = syntax.at.buffer.memo[compute][syntax]
        except KeyError:
            known = syntax.at.buffer.memo.setdefault(compute, {})[syntax] = compute(syntax)
        return known

    return answer


class Expr(Node):
    pass


class TypeExpr(Node):
    pass


@node
class Unparsed(Expr, TypeExpr):
    """Text that could not be read. `names` are those that it may declare."""

    names: frozenset[str] = frozenset()


@node
class Deferred(Node):
    """A statement or declaration that is lowered on first use."""

    names: Sequence[str]
    lower: Callable[[], list[Node]]

    @lazy
    def nodes(self) -> list[Node]:
        return self.lower()

    def children(self) -> Iterator[Node]:
        return iter(self.nodes)


@node
class Block(Node):
    """Statements or declarations in braces, or a whole buffer."""

    parse: Callable[[], list[Deferred]]

    @lazy
    def items(self) -> list[Deferred]:
        return self.parse()

    @lazy
    def by_name(self) -> dict[str, list[Deferred]]:
        index: dict[str, list[Deferred]] = {}
        for item in self.items:
            for name in item.names:
                index.setdefault(name, []).append(item)
        return index

    def children(self) -> Iterator[Node]:
        return (child for item in self.items for child in item.nodes)


# Names


@node
class Part(Node):
    """One component of a name. Operators are spelled `operator+`, `operator""_km`, and destructors `~`."""

    text: str
    arguments: list[Node] | None = None
    type: TypeExpr | None = None
    """The type of `decltype(x)::` or of a conversion function, whose text is CONVERSION."""


CONVERSION = "operator type"
DESTRUCTOR = "~"
TRANSPARENT = "(transparent)"
"""What inline and unnamed namespaces and using-directives are listed under in a block."""


@node
class Name(Expr):
    parts: list[Part]
    is_global: bool = False

    def __post_init__(self) -> None:
        self.last = self.parts[-1]
        self.is_qualified = self.is_global or len(self.parts) > 1


# Types


@node
class NamedType(TypeExpr):
    name: Name


@node
class BuiltinType(TypeExpr):
    words: list[str]


@node
class AutoType(TypeExpr):
    is_decltype: bool = False
    constraint: Name | None = None


@node
class DecltypeType(TypeExpr):
    operand: Expr


@node
class SpliceType(TypeExpr):
    operand: Expr


@node
class QualifiedType(TypeExpr):
    inner: TypeExpr
    const: bool
    volatile: bool


@node
class PointerType(TypeExpr):
    inner: TypeExpr
    member_of: Name | None = None


@node
class ReferenceType(TypeExpr):
    inner: TypeExpr
    rvalue: bool


@node
class ArrayType(TypeExpr):
    inner: TypeExpr
    size: Expr | None


@node
class Parameter(Node):
    name: str
    type: TypeExpr
    name_at: Range | None = None
    default: Expr | None = None
    is_pack: bool = False
    is_this: bool = False


@node
class FunctionType(TypeExpr):
    inner: TypeExpr | None
    """The return type, leading or trailing."""
    parameters: list[Parameter]
    parameters_at: Range
    is_variadic: bool = False
    const: bool = False
    volatile: bool = False
    ref: str = ""
    noexcept: Expr | bool = False
    requires: Expr | None = None
    overrides: bool = False

    @lazy
    def arity(self) -> tuple[int, float]:
        """The fewest and the most arguments that it takes, an explicit object among them."""
        parameters = self.parameters
        is_open = self.is_variadic or any(parameter.is_pack for parameter in parameters)
        needed = sum(not parameter.default and not parameter.is_pack for parameter in parameters)
        return needed, float("inf") if is_open else len(parameters)


@node
class TagType(TypeExpr):
    """A class or enumeration that is defined, or named with its keyword, where a type goes."""

    declaration: ClassDecl | EnumDecl


# Expressions


class Literal(Expr):
    """A number, a character, `true`, `false` or `nullptr`."""


@node
class StringLiteral(Expr):
    pieces: list[str]
    suffix: str = ""


class This(Expr):
    pass


@node
class Paren(Expr):
    inner: Expr


@node
class Unary(Expr):
    operator: str
    operand: Expr
    is_postfix: bool = False


@node
class Binary(Expr):
    """Assignments and the comma too, and the access to a spliced member: `.[:` or `->[:`."""

    operator: str
    left: Expr
    right: Expr


@node
class Conditional(Expr):
    condition: Expr
    then: Expr
    otherwise: Expr


@node
class Arguments(Expr):
    """A list in parentheses or braces."""

    items: list[Expr]
    braced: bool


@node
class Designated(Expr):
    name: str
    value: Expr


@node
class Call(Expr):
    """Also a functional cast, `T(x)` or `T{x}`."""

    callee: Expr | TypeExpr
    arguments: Arguments


@node
class Member(Expr):
    object: Expr
    arrow: bool
    name: Name


@node
class Subscript(Expr):
    object: Expr
    indices: list[Expr]


@node
class Cast(Expr):
    keyword: str
    """Empty for a C-style cast."""
    type: TypeExpr
    operand: Expr


@node
class Query(Expr):
    """`sizeof`, `sizeof...`, `alignof`, `noexcept`, `typeid`, `^^` and splices (`[:`)."""

    keyword: str
    operand: Node | None


@node
class New(Expr):
    type: TypeExpr
    placement: list[Expr]
    count: Expr | None
    initializer: Arguments | None


@node
class Delete(Expr):
    operand: Expr
    is_array: bool


@node
class Throw(Expr):
    operand: Expr | None


@node
class Fold(Expr):
    operator: str
    left: Expr | None
    right: Expr | None


@node
class Expansion(Expr, TypeExpr):
    pattern: Node


@node
class Requirement(Node):
    kind: str
    """"simple", "type" or "nested"."""
    operand: Node
    constraint: Name | None = None
    noexcept: bool = False


@node
class Requires(Expr):
    parameters: list[Parameter]
    requirements: list[Requirement]


@node
class Capture(Node):
    name: str
    """`this` and `*this` too."""
    by_reference: bool
    initializer: Expr | None = None
    is_pack: bool = False


@node
class Lambda(Expr):
    default_capture: str
    captures: list[Capture]
    function: FunctionDecl


# Statements. An expression, a declaration and a `Block` are statements as they stand.


@node
class ExpressionStatement(Node):
    expression: Expr | None


@node
class Return(Node):
    value: Expr | None


@node
class Jump(Node):
    keyword: str


@node
class Label(Node):
    """`case value:`, or `default:` without one."""

    value: Expr | None


@node
class Condition(Node):
    """What stands in the parentheses of `if`, `while` and `switch`, with the parentheses."""

    setup: list[Node]
    value: Expr | VariableDecl


@node
class If(Node):
    condition: Condition
    then: Node
    otherwise: Node | None
    else_at: Range | None
    is_constexpr: bool


@node
class IfConsteval(Node):
    negated: bool
    then: Node
    otherwise: Node | None


@node
class Loop(Node):
    setup: list[Node]
    condition: Expr | VariableDecl | None
    step: Expr | None
    body: Node
    tests_first: bool = True


@node
class RangeFor(Node):
    setup: list[Node]
    variable: VariableDecl
    range: Expr
    body: Node
    is_expansion: bool = False


@node
class Switch(Node):
    condition: Condition
    body: Node


@node
class Handler(Node):
    parameters: list[Parameter]
    body: Block


@node
class Try(Node):
    body: Block
    handlers: list[Handler]


# Declarations


@node
class TemplateParameter(Node):
    name: str
    kind: str
    """"type", "template" or "value". `Concept T` reads as a value until the concept is looked up."""
    type: TypeExpr | None
    default: Node | None
    is_pack: bool


@node
class TemplateHead(Node):
    parameters: list[TemplateParameter]
    requires: Expr | None


@node
class Declaration(Node):
    name: Name | None
    heads: list[TemplateHead] = field(default_factory=list, kw_only=True)
    specifiers: dict[str, Range] = field(default_factory=dict, kw_only=True)
    """Keywords such as `static`, `constexpr` and `friend`, and a leading `const`, with their places."""
    doubt: str | None = field(default=None, kw_only=True)
    """Why the specifiers may be incomplete."""

    @lazy
    def text(self) -> str:
        return self.name.last.text if self.name else ""


@node
class MemberInitializer(Node):
    name: Name
    arguments: Arguments
    is_pack: bool


@node
class FunctionDecl(Declaration):
    type: FunctionType
    head_at: Range
    """The return type, or the name where there is none: a new specifier goes before it."""
    body: Block | Try | None = None
    initializers: list[MemberInitializer] = field(default_factory=list)
    form: str = ""
    """"default", "delete" or "pure"."""
    explicit: Expr | None = None

    @property
    def is_definition(self) -> bool:
        return self.body is not None or self.form in ("default", "delete")


@node
class VariableDecl(Declaration):
    type: TypeExpr
    head_at: Range
    """The type specifier."""
    initializer: Expr | None = None
    is_copy_initialized: bool = False
    bindings: list[str] = field(default_factory=list)
    constants: list[Expr] = field(default_factory=list)
    """The operands of `alignas`."""
    width: Expr | None = None
    has_siblings: bool = False


@node
class Base(Node):
    type: TypeExpr
    is_virtual: bool
    is_public: bool
    is_pack: bool


@node
class ClassDecl(Declaration):
    keyword: str
    bases: list[Base]
    body: Block | None
    is_final: bool = False
    is_instantiation: bool = False


@node
class Enumerator(Node):
    name: str
    value: Expr | None


@node
class EnumDecl(Declaration):
    is_scoped: bool
    underlying: TypeExpr | None
    enumerators: list[Enumerator] | None


@node
class AliasDecl(Declaration):
    type: TypeExpr


@node
class ConceptDecl(Declaration):
    constraint: Expr


@node
class UsingDecl(Declaration):
    kind: str
    """"", "namespace" or "enum"."""
    is_pack: bool = False


@node
class NamespaceDecl(Declaration):
    body: Block
    is_inline: bool


@node
class NamespaceAlias(Declaration):
    target: Name


@node
class Instantiation(Node):
    """The explicit instantiation of a function template."""

    function: FunctionDecl
    is_extern: bool


@node
class StaticAssert(Node):
    condition: Expr


@node
class ConstevalBlock(Node):
    body: Block


class Access(Node):
    """`public:` and the like."""
