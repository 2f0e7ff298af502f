"""Types and template arguments. Sizes are those of 64-bit Linux."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import TypeVar, dataclass_transform

_T = TypeVar("_T")
_is_vague, _is_dependent = attrgetter("is_vague"), attrgetter("is_dependent")


@dataclass_transform(field_specifiers=(field,))
def _compound(cls: type[_T]) -> type[_T]:
    """A dataclass that compares by value. It never changes, but a frozen one is thrice as slow to make."""
    cls.__doc__ = cls.__doc__ or cls.__name__  # or else dataclass makes one up, which is slow
    return dataclass(slots=True, unsafe_hash=True, repr=False, match_args=False)(cls)


class Argument:
    """What a template parameter can stand for."""

    __slots__ = ()

    def parts(self) -> Sequence[Argument]:
        return ()

    def walk(self) -> list[Argument]:
        """Itself and all within it, outermost first. What stands in it twice may be listed once."""
        found: list[Argument] = [self]
        seen = set()
        for argument in found:
            for part in argument.parts():
                if id(part) not in seen:
                    seen.add(id(part))
                    found.append(part)
        return found

    @property
    def is_vague(self) -> bool:
        """Whether some part of it is not known."""
        return any(map(_is_vague, self.parts()))

    @property
    def is_dependent(self) -> bool:
        return any(map(_is_dependent, self.parts()))


class Type(Argument):
    __slots__ = ()


class Unknown(Type):
    is_vague = True
    is_dependent = False

    def __init__(self, name: str) -> None:
        self.name = name

    def __str__(self) -> str:
        return self.name


UNKNOWN = Unknown("?")
SEVERAL = Unknown("?...")
"""Any number of unknown elements of a pack."""


class Builtin(Type):
    is_vague = False
    is_dependent = False

    def __init__(self, name: str, kind: str, size: int = 0, rank: int = 0, *, signed: bool = False) -> None:
        self.name = name
        self.kind = kind
        self.size = size
        self.rank = rank
        self.signed = signed
        self.bits = 8 * size
        self.lowest = -(1 << self.bits - 1) if signed else 0
        self.highest = 1 if name == "bool" else (1 << self.bits - signed) - 1

    def __str__(self) -> str:
        return self.name


def _pair(name: str, size: int, rank: int) -> tuple[Builtin, Builtin]:
    signed = Builtin("signed char" if name == "char" else name, "integer", size, rank, signed=True)
    return signed, Builtin(f"unsigned {name}", "integer", size, rank)


VOID = Builtin("void", "void")
NULLPTR = Builtin("std::nullptr_t", "null", 8)
INFO = Builtin("std::meta::info", "reflection", 8)
BOOL = Builtin("bool", "integer", 1)
CHAR = Builtin("char", "integer", 1, 1, signed=True)
CHARACTERS = {
    "": CHAR,
    "L": Builtin("wchar_t", "integer", 4, 2, signed=True),
    "u8": Builtin("char8_t", "integer", 1, 1),
    "u": Builtin("char16_t", "integer", 2, 2),
    "U": Builtin("char32_t", "integer", 4, 2),
}
INT, UNSIGNED = _pair("int", 4, 3)
LONG, SIZE = _pair("long", 8, 4)
INTEGERS = [_pair("char", 1, 1), _pair("short", 2, 2), (INT, UNSIGNED), (LONG, SIZE)]
INTEGERS += [_pair("long long", 8, 5), _pair("__int128", 16, 6)]
FLOAT, DOUBLE = Builtin("float", "floating", 4, 7), Builtin("double", "floating", 8, 8)
LONG_DOUBLE = Builtin("long double", "floating", 16, 9)
BUILTINS = {
    builtin.name: builtin
    for builtin in (
        VOID,
        BOOL,
        FLOAT,
        DOUBLE,
        LONG_DOUBLE,
        *CHARACTERS.values(),
        *(t for p in INTEGERS for t in p),
    )
}


class _Wrapper(Type):
    __slots__ = ()
    inner: Type

    def parts(self) -> Sequence[Argument]:
        return (self.inner,)

    @property
    def is_vague(self) -> bool:
        return self.inner.is_vague

    @property
    def is_dependent(self) -> bool:
        return self.inner.is_dependent


@_compound
class Qualified(_Wrapper):
    inner: Type
    const: bool
    volatile: bool

    def __str__(self) -> str:
        words = " ".join(["const"] * self.const + ["volatile"] * self.volatile)
        return f"{self.inner} {words}" if isinstance(self.inner, Pointer) else f"{words} {self.inner}"


@_compound
class Pointer(_Wrapper):
    inner: Type

    def __str__(self) -> str:
        return f"{self.inner}*"


@_compound
class MemberPointer(Type):
    inner: Type
    owner: Type

    def parts(self) -> Sequence[Argument]:
        return self.inner, self.owner

    def __str__(self) -> str:
        return f"{self.inner} {self.owner}::*"


@_compound
class Reference(_Wrapper):
    inner: Type
    rvalue: bool = False

    def __str__(self) -> str:
        return f"{self.inner}{'&&' if self.rvalue else '&'}"


@_compound
class Array(Type):
    inner: Type
    bound: Argument | None

    @property
    def size(self) -> int | None:
        return (
            self.bound.key if isinstance(self.bound, Constant) and isinstance(self.bound.key, int) else None
        )

    def parts(self) -> Sequence[Argument]:
        return (self.inner, self.bound) if self.bound else (self.inner,)

    def __str__(self) -> str:
        return f"{self.inner}[{self.bound or ''}]"


@_compound
class Signature(Type):
    result: Type
    parameters: tuple[Type, ...]
    is_variadic: bool = False
    const: bool = False
    ref: str = ""
    noexcept: bool = False
    condition: Argument | None = None
    """The operand of `noexcept`, if it is still to be deduced or is not known."""

    def parts(self) -> Sequence[Argument]:
        return self.result, *self.parameters, *filter(None, [self.condition])

    def __str__(self) -> str:
        return f"{self.result}({', '.join(map(str, self.parameters))})"


@_compound
class Constant(Argument):
    """A value as a template argument. Equal values have equal keys; `value` is what the evaluator uses."""

    is_vague = False
    is_dependent = False

    type: Type
    key: Hashable
    value: object = field(default=None, compare=False)

    def __str__(self) -> str:
        return str(self.key) if isinstance(self.key, (int, float)) else f"{self.type}{{...}}"


@_compound
class Pack(Argument):
    items: tuple[Argument, ...]

    def parts(self) -> Sequence[Argument]:
        return self.items

    def __str__(self) -> str:
        return ", ".join(map(str, self.items))


class Placeholder(Type):
    """A template parameter, of any kind, while it is deduced."""

    is_vague = False
    is_dependent = True

    def __init__(self, name: str, is_pack: bool = False) -> None:
        self.name = name
        self.is_pack = is_pack

    def __str__(self) -> str:
        return self.name


NOT_DEDUCED = Placeholder("(dependent)")


@_compound
class Pattern(Type):
    """A template with arguments of which some are placeholders."""

    template: Argument
    arguments: tuple[Argument, ...]

    def parts(self) -> Sequence[Argument]:
        return self.template, *self.arguments


@_compound
class Repeated(Type):
    """The expansion of a pattern that holds a placeholder for a pack."""

    pattern: Argument

    def parts(self) -> Sequence[Argument]:
        return (self.pattern,)


def size_constant(value: int) -> Constant:
    return Constant(SIZE, value, value)


def flattened(arguments: Sequence[Argument]) -> list[Argument]:
    result: list[Argument] = []
    for argument in arguments:
        result += argument.items if type(argument) is Pack else (argument,)
    return result


def qualified(inner: Type, const: bool = True, volatile: bool = False) -> Type:
    if not (const or volatile) or isinstance(inner, (Reference, Signature, Unknown)):
        return inner
    if isinstance(inner, Array):
        return Array(qualified(inner.inner, const, volatile), inner.bound)
    if isinstance(inner, Qualified):
        return Qualified(inner.inner, const or inner.const, volatile or inner.volatile)
    return Qualified(inner, const, volatile)


def qualifiers(of: Type) -> tuple[bool, bool]:
    """Whether the type is const, and whether it is volatile."""
    while type(of) is Array:
        of = of.inner
    return (of.const, of.volatile) if type(of) is Qualified else (False, False)


def is_const(of: Type) -> bool:
    return qualifiers(of)[0]


def covers(wider: Type, narrower: Type) -> bool:
    """Whether `wider` has each qualifier of `narrower`."""
    (const, volatile), (other_const, other_volatile) = qualifiers(wider), qualifiers(narrower)
    return const >= other_const and volatile >= other_volatile


def bare(of: Type) -> Type:
    """Without its outermost qualifiers."""
    if type(of) is Qualified:
        return of.inner
    return Array(bare(of.inner), of.bound) if type(of) is Array else of


def referent(of: Type) -> Type:
    return of.inner if type(of) is Reference else of


def reference(inner: Type, rvalue: bool = False) -> Type:
    if isinstance(inner, Reference):
        return Reference(inner.inner, inner.rvalue and rvalue)
    return Reference(inner, rvalue)


def decayed(of: Type) -> Type:
    of = referent(of)
    if isinstance(of, Array):
        return Pointer(of.inner)
    return Pointer(of) if isinstance(of, Signature) else bare(of)


def is_integer(of: Type) -> bool:
    return isinstance(of, Builtin) and of.kind == "integer"


def is_arithmetic(of: Type) -> bool:
    return isinstance(of, Builtin) and of.kind in ("integer", "floating")


def promoted(of: Builtin) -> Builtin:
    if of.rank >= INT.rank:
        return of
    return INT if of.highest <= INT.highest else UNSIGNED


def common_arithmetic(left: Builtin, right: Builtin) -> Builtin:
    """The usual arithmetic conversions."""
    low, high = sorted((promoted(left), promoted(right)), key=lambda of: (of.rank, not of.signed))
    if high.kind == "floating" or not high.signed or high.highest >= low.highest:
        return high
    return next(unsigned for signed, unsigned in INTEGERS if signed is high)


def sameness(left: Argument | None, right: Argument | None) -> bool | None:
    """Whether two types or arguments are the same, or None if that is not known."""
    if left is None or right is None or not (left.is_vague or right.is_vague):
        return left == right
    if isinstance(left, Unknown) or isinstance(right, Unknown):
        return None
    if type(left) is not type(right) or getattr(left, "template", None) is not getattr(
        right, "template", None
    ):
        return False
    if getattr(left, "condition", None) or getattr(right, "condition", None):
        return None
    ours, theirs = flattened(left.parts()), flattened(right.parts())
    if SEVERAL in ours or SEVERAL in theirs:
        return None
    differs = len(ours) != len(theirs) or any(
        sameness(a, b) is False for a, b in zip(ours, theirs, strict=True)
    )
    return False if differs else None
