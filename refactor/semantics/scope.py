"""Where an expression stands: the names it sees, and the context that decides how it is checked."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum as _Enum
from typing import TYPE_CHECKING, NamedTuple

from refactor.semantics.entities import Class, Entity, Enum, Function, Meaning, Namespace, Variable
from refactor.semantics.types import Type
from refactor.syntax import parser, tree
from refactor.syntax.buffer import Range
from refactor.syntax.preprocessor import Preprocessed
from refactor.targets import Dialect

if TYPE_CHECKING:
    from refactor.semantics.bound import Expr
    from refactor.semantics.interest import Interest
    from refactor.semantics.shapes import Viable


TEMPLATE_ARGUMENT = "a template argument"


class Demand(_Enum):
    RUN_TIME = "run time"
    CONSTANT = "constant"
    TENTATIVE = "tentative"
    """An initializer that is manifestly constant-evaluated if it turns out to be constant."""


@dataclass(eq=False)
class FullExpression:
    expression: Expr
    context: Context
    demand: Demand
    role: str = ""
    """What needs the constant, as a message says it: "a template argument"."""
    variable: Variable | None = None
    memo: dict[object, object] = field(default_factory=dict)

    @property
    def is_instantiated(self) -> bool:
        holders = self.context.function, self.context.region.owner, self.variable
        return any(holder and holder.is_instantiated for holder in holders)


@dataclass(eq=False)
class Region:
    """The code that is checked once its owner is known to be compiled."""

    owner: Entity | None
    expressions: list[FullExpression] = field(default_factory=list)
    entities: list[tuple[Entity, Context]] = field(default_factory=list)
    """Lambdas, classes, enumerations and variables that it defines, and what its types instantiate."""
    unparsed: list[tuple[Range, str]] = field(default_factory=list)
    problems: list[tuple[Range, str, Context]] = field(default_factory=list)
    """Constant contexts whose conversion is ill-formed."""


class Context(NamedTuple):
    region: Region
    function: Function | None = None
    this: Type | None = None
    """The type of `*this`."""
    is_immediate: bool = False
    """Inside the compile-time branch of `if consteval`."""
    is_unevaluated: bool = False
    is_discarded: bool = False
    """In the branch that `if constexpr` does not take, outside a template: it instantiates nothing."""
    is_strict: bool = False
    """Validity matters, as in a substitution: a failure is raised, not passed over."""
    doubt: str | None = None
    """Why the compiler may never get here."""
    is_plain_operand: bool = False
    """In `decltype` or `sizeof`, but in no substitution: what must be constant there is still checked."""


class Unit:
    """A translation unit under analysis for one dialect."""

    def __init__(self, source: Preprocessed, dialect: Dialect, interest: Interest) -> None:
        self.source = source
        self.dialect = dialect
        self.interest = interest
        self.depth = 0
        self.instances = 0
        self.steps = 0
        """How many of each have been made so far. Both have a limit."""
        self.memo: dict[object, object] = {}
        self.root = Namespace("", None, None)
        self.root.blocks = [parser.parse(buffer) for buffer in source.buffers]
        self.root.scope = Scope(self, None, Context(Region(None)), holder=self.root)
        self.mentions: list[tuple[Range, Sequence[Meaning]]] = []
        """What the names that `interest` watches were found to mean."""
        self.declarations: list[tuple[tree.FunctionDecl, Function]] = []
        """The function declarations that the checker has met."""
        self.found: dict[tuple[str, Range | None, Entity | None, bool], Sequence[Meaning]] = {}
        """What unqualified lookup found from a namespace outwards. Each instance asks the same."""
        self.viable: dict[object, Viable] = {}
        """The candidates that overload resolution left, by the shape of the call."""
        self.unknown_branches: list[tree.If] = []
        """The `if constexpr` statements of which both branches are being bound."""
        self.declaring = 0
        """How many names of namespaces are being declared, and look undeclared meanwhile."""
        self.constraints: list[FullExpression] = []
        """The atomic constraints that were checked, as the compiler instantiates what they call."""

    def precedes(self, first: Range, second: Range) -> bool:
        if first.buffer is second.buffer:
            return first.start <= second.start or first.buffer.is_model
        position = self.source.position
        return first.buffer.is_model or second.buffer.is_model or position(first) <= position(second)


class Scope:
    """A link in a chain of scopes. Each local declaration adds a link, so a scope never changes."""

    __slots__ = ("context", "holder", "names", "nominated", "parent", "unit")

    def __init__(
        self,
        unit: Unit,
        parent: Scope | None,
        context: Context,
        names: Mapping[str, Sequence[Meaning]] | None = None,
        holder: Namespace | Class | Enum | None = None,
        nominated: Namespace | Enum | None = None,
    ) -> None:
        self.unit = unit
        self.parent = parent
        self.context = context
        self.names = names
        self.holder = holder
        self.nominated = nominated

    def declaring(self, names: Mapping[str, Sequence[Meaning]]) -> Scope:
        return Scope(self.unit, self, self.context, names)

    def within(self, context: Context) -> Scope:
        return Scope(self.unit, self.parent, context, self.names, self.holder, self.nominated)

    def entering(self, holder: Namespace | Class | Enum, region: Region) -> Scope:
        return Scope(self.unit, self, Context(region), holder=holder)

    def strict(self, is_strict: bool = True) -> Scope:
        context = self.context
        return self if context.is_strict == is_strict else self.within(context._replace(is_strict=is_strict))

    def unevaluated(self) -> Scope:
        context = self.context
        is_plain = context.is_plain_operand or not context.is_strict
        return self.within(context._replace(is_unevaluated=True, is_strict=True, is_plain_operand=is_plain))

    def evaluated(self) -> Scope:
        context = self.context
        return self.within(context._replace(is_unevaluated=False)) if context.is_unevaluated else self

    def substituting(self) -> Scope:
        if self.context.is_strict and not self.context.is_plain_operand:
            return self
        return self.within(self.context._replace(is_strict=True, is_plain_operand=False))

    def doubting(self, reason: str | None) -> Scope:
        is_new = reason and not self.context.doubt
        return self.within(self.context._replace(doubt=reason)) if is_new else self

    @property
    def owner(self) -> Entity | None:
        """The innermost function, class, enumeration or namespace."""
        if self.context.function:
            return self.context.function
        scope: Scope | None = self
        while scope and not scope.holder:
            scope = scope.parent
        return scope.holder if scope else None

    def record(
        self,
        expression: Expr,
        demand: Demand = Demand.RUN_TIME,
        role: str = "",
        variable: Variable | None = None,
    ) -> FullExpression:
        full = FullExpression(expression, self.context, demand, role, variable)
        if not self.context.is_strict or (self.context.is_plain_operand and role == TEMPLATE_ARGUMENT):
            self.context.region.expressions.append(full)
        return full

    def define(self, entity: Entity) -> None:
        if not self.context.is_strict:
            self.context.region.entities.append((entity, self.context))

    def mention(self, part: tree.Part, meanings: Sequence[Meaning]) -> None:
        if part.text in self.unit.interest.watched:
            self.unit.mentions.append((part.at, meanings))
