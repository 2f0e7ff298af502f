"""Expressions and statements with their names resolved and their implicit conversions spelled out."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from refactor.lazy import node
from refactor.semantics.entities import Callee, Class, Closure, Function, Variable
from refactor.semantics.types import (
    UNKNOWN,
    Argument,
    Reference,
    Signature,
    Type,
    Unknown,
    bare,
    is_arithmetic,
)
from refactor.syntax.buffer import Range

if TYPE_CHECKING:
    from refactor.semantics.scope import Region, Scope

LVALUE, XVALUE, PRVALUE = "lvalue", "xvalue", "prvalue"


@node
class Expr:
    """`type` is never a reference. `operands` are the subexpressions that are potentially evaluated."""

    at: Range
    type: Type
    category: str
    operands: Sequence[Expr]

    def walk(self) -> Iterator[Expr]:
        pending: list[Expr] = [self]
        while pending:
            expression = pending.pop()
            yield expression
            pending += reversed(expression.operands)

    @property
    def is_unknown(self) -> bool:
        return isinstance(self.type, Unknown)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.at.text[:50]!r}: {self.type}, {list(self.operands)})"


def typed(declared: Type) -> tuple[Type, str]:
    """The type and category of an expression whose declared result is `declared`."""
    if isinstance(declared, Reference):
        is_xvalue = declared.rvalue and not isinstance(declared.inner, Signature)
        return declared.inner, XVALUE if is_xvalue else LVALUE
    return bare(declared) if is_arithmetic(bare(declared)) else declared, PRVALUE


@node
class Opaque(Expr):
    """An expression that is not understood. Its operands are surely evaluated, unless there is `doubt`."""

    reason: str
    name: str = ""
    """The function that it calls, if it is a call."""
    doubt: str | None = None
    is_conditional: bool = False
    """Operands after the first may go unevaluated."""
    is_ordinary: bool = False
    """All that it may call is known, and is neither consteval nor takes a checked type."""


def opaque(at: Range, reason: str, operands: Sequence[Expr] = (), of: Type = UNKNOWN) -> Opaque:
    return Opaque(at, *typed(of), operands, reason)


@node
class Forbidden(Expr):
    """An expression that is never constant, such as `reinterpret_cast` or `throw`."""

    reason: str


@node
class Literal(Expr):
    value: object


@node
class StringLiteral(Expr):
    units: list[int]
    stored: object = None
    """The array, once an evaluation has made it."""


@node
class TemplateObject(Expr):
    """What a template parameter of class or reference type names."""

    value: object
    declared: Type = UNKNOWN
    """The type of the parameter, which is what `decltype` gives."""


@node
class VariableRef(Expr):
    variable: Variable
    is_captured: bool = False


@node
class FunctionRef(Expr):
    function: Function
    is_converted: bool = False
    """It results from the conversion function of a lambda."""


@node
class This(Expr):
    is_implicit: bool = False


@node
class Member(Expr):
    """A field or a direct base of the operand."""

    part: Variable | Class


@node
class MemberAt(Expr):
    """`object.*pointer`."""


@node
class Downcast(Expr):
    """The object of which the operand, a glvalue, is a base."""


@node
class DynamicCast(Expr):
    """Down or across, of a pointer or a glvalue."""


@node
class Load(Expr):
    """The lvalue-to-rvalue conversion, or the trivial copy of a class."""


@node
class Decay(Expr):
    """Array to pointer."""


@node
class Temporary(Expr):
    is_extended: bool = False


@node
class Convert(Expr):
    """A conversion between scalars, or a change of qualifiers or category, by the types alone."""


@node
class AddressOf(Expr):
    pass


@node
class Dereference(Expr):
    pass


@node
class Operator(Expr):
    """A built-in operator on prvalues, or `&&`, `||`, `,` and `?:`."""

    symbol: str


@node
class Assign(Expr):
    symbol: str = ""
    """The operator of a compound assignment, which is done in the type `through`."""
    through: Type = UNKNOWN
    yields_old_value: bool = False


@node
class Call(Expr):
    """With `has_object`, the first operand is the object. A constructor initializes the result."""

    function: Function
    has_object: bool = False
    is_virtual: bool = False
    zeroes: bool = False

    @property
    def arguments(self) -> Sequence[Expr]:
        return self.operands[self.has_object :]


@node
class IndirectCall(Expr):
    """The operands are the pointer, the object if it is a pointer to member, and the arguments."""

    has_object: bool = False


@node
class Intrinsic(Expr):
    name: str
    arguments: Sequence[Argument]
    scope: Scope


@node
class Aggregate(Expr):
    """The operands initialize `parts` of a class, or elements. With `has_filler` the last fills the rest."""

    parts: Sequence[Variable | Class] = ()
    has_filler: bool = False


@node
class Blank(Expr):
    """Zero-initialization, or with `zeroes` off, none at all."""

    zeroes: bool


@node
class Default(Expr):
    """A use at `at` of a default argument or, with `field`, of a default member initializer."""

    field: Variable | None = None


@node
class Lambda(Expr):
    closure: Closure


@node
class New(Expr):
    """The operands are the initializer, and the count or the place if there is one."""

    is_array: bool = False
    is_placed: bool = False
    is_listed: bool = False
    """The initializer lists the first elements of an array of scalars."""


@node
class Delete(Expr):
    is_array: bool = False


@node
class TypeId(Expr):
    pass


# These three stand only until what is around them gives them a type.


@node
class Overloads(Expr):
    """A name of functions. The operand, if any, is the object."""

    functions: list[Callee]
    template_arguments: list[Argument] | None
    is_qualified: bool
    scope: Scope


@node
class BracedList(Expr):
    names: Sequence[str] = ()
    """The designators, if it has them."""


@node
class Several(Opaque):
    """The expansion of a pack of unknown length."""


@node
class Statement:
    at: Range


@node
class Evaluate(Statement):
    expression: Expr


@node
class Declare(Statement):
    variable: Variable


@node
class Block(Statement):
    statements: list[Statement]


@node
class Return(Statement):
    value: Expr | None


@node
class Jump(Statement):
    keyword: str


@node
class Label(Statement):
    value: Expr | None


@node
class If(Statement):
    condition: Expr
    then: Statement
    otherwise: Statement | None


@node
class Loop(Statement):
    """`prelude` runs before each test of `condition`."""

    prelude: list[Statement]
    condition: Expr | None
    step: Expr | None
    body: Statement
    tests_first: bool = True


@node
class Switch(Statement):
    value: Expr
    body: Statement


@node
class Unclear(Statement):
    reason: str


@dataclass(eq=False)
class Body:
    region: Region
    parameters: list[Variable] = field(default_factory=list)
    initializers: list[tuple[Variable | Class | None, Expr]] = field(default_factory=list)
    """Of a constructor. None stands for the whole object, which a delegation initializes."""
    statement: Statement | None = None
