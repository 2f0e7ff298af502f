"""Objects, their storage, and pointers to them."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any, NamedTuple

from refactor.semantics.entities import Class, Closure, Variable
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import UNKNOWN, Array, Builtin, MemberPointer, Pointer, Type, bare
from refactor.syntax.buffer import Range

Value = Any
"""An int, a float, an `Address`, an entity that a pointer designates, or None for a null pointer."""
INDETERMINATE: Value = type("Indeterminate", (), {})()


class Duration(Enum):
    STATIC = "static"
    AUTOMATIC = "automatic"
    TEMPORARY = "temporary"
    DYNAMIC = "dynamic"
    UNKNOWN = "unknown"
    """What an unknown reference or `this` refers to (P2280)."""


@dataclass(slots=True, eq=False)
class Storage:
    """What all parts of one complete object share."""

    duration: Duration
    at: Range
    owner: object = None
    """The evaluation in which its lifetime began, and which alone may modify it."""
    variable: Variable | None = None
    is_alive: bool = True
    is_readable: bool = True
    doubt: Undecided | None = None
    """Why it is not known whether it may be read."""
    is_qualified: bool = False
    """Its variable, or the temporary itself, is const or volatile."""
    is_temporary: bool = False
    """It lives as long as `variable`, and is not that variable."""
    is_optional: bool = False
    """An allocation that a real library may do without, such as that of a short string."""


class Object:
    """A scalar or reference has a `value`. A class or array has `parts`, which are made when first named."""

    __slots__ = (
        "active",
        "in_union",
        "is_compound",
        "is_zero",
        "key",
        "parent",
        "parts",
        "storage",
        "type",
        "value",
    )

    def __init__(
        self, of: Type, storage: Storage, parent: Object | None = None, key: Hashable = None
    ) -> None:
        self.type = of = bare(of)
        self.is_compound = isinstance(of, (Class, Array))
        self.storage = storage
        self.parent = parent
        self.key = key
        self.value: Value = INDETERMINATE
        self.parts: dict[Any, Object] = {}
        self.is_zero = False
        self.in_union = False
        self.active: Hashable = None

    def part(self, key: int | Variable | Class) -> Object:
        part = self.parts.get(key)
        if part is None:
            of = self.type
            inner = (
                (of.inner if isinstance(of, Array) else UNKNOWN)
                if isinstance(key, int)
                else special.part_type(key)
            )
            part = self.parts[key] = Object(inner, self.storage, self, key)
            part.in_union = self.in_union or self.is_union
            if self.is_zero:
                part.clear(zeroes=True)
        return part

    @property
    def is_union(self) -> bool:
        return isinstance(self.type, Class) and classes.is_union(self.type)

    @property
    def root(self) -> Object:
        return self.parent.root if self.parent else self

    def outwards(self) -> Iterator[Object]:
        """Itself, and each object that it is a part of."""
        part: Object | None = self
        while part:
            yield part
            part = part.parent

    def clear(self, *, zeroes: bool) -> None:
        self.is_zero = zeroes
        self.active = None
        for part in self.parts.values():
            part.clear(zeroes=zeroes)
        of = self.type
        if not zeroes:
            self.value = INDETERMINATE
        elif isinstance(of, Builtin) and of.kind != "integer":
            self.value = 0.0 if of.kind == "floating" else None
        elif not self.is_compound:
            self.value = None if isinstance(of, (Pointer, MemberPointer)) else 0
        elif isinstance(of, Class) and self.is_union:
            self.active = next(iter(classes.fields(of)), None)

    def activate(self) -> None:
        """Make this the active member of the unions around it."""
        part = self
        while part.in_union and part.parent:
            if part.parent.is_union and part.parent.active is not part.key:
                if ended := part.parent.parts.get(part.parent.active):
                    ended.clear(zeroes=False)
                part.parent.active, part.parent.is_zero = part.key, False
            part = part.parent

    def is_active(self) -> bool:
        part = self
        while part.in_union and part.parent:
            if part.parent.is_union and part.parent.active is not part.key:
                return False
            part = part.parent
        return True

    def copy_from(self, source: Object) -> None:
        if isinstance(source, Text):
            for index in range(len(source.units)):
                source.part(index)
        self.clear(zeroes=source.is_zero)
        self.value, self.active = source.value, source.active
        for key, part in source.parts.items():
            if key not in self.parts:
                self.parts[key] = Object(part.type, self.storage, self, key)
                self.parts[key].in_union = self.in_union or self.is_union
            self.parts[key].copy_from(part)


class Address(NamedTuple):
    """Element `index` of the array `base` or, if it is no element, `base` itself as an array of one."""

    base: Object
    position: int = 0
    is_element: bool = False

    @property
    def limit(self) -> int:
        of = self.base.type
        if not self.is_element:
            return 1
        size = of.size if isinstance(of, Array) else None
        if size is None:
            raise Undecided("the bound of an array is not known")
        return size

    def moved(self, by: int, at: Range) -> Address:
        if not 0 <= self.position + by <= self.limit:
            if self.base.storage.duration is Duration.UNKNOWN:
                raise Undecided("the bound of an array is not known")
            raise NotConstant(
                Cause.REJECTED, f"index {self.position + by} is outside an array of {self.limit}", at
            )
        return Address(self.base, self.position + by, self.is_element)

    def target(self) -> Object:
        if not 0 <= self.position < self.limit:
            return Nowhere(self)
        return self.base.part(self.position) if self.is_element else self.base


class Nowhere(Object):
    """What a pointer past the end of an array designates. It may be named, but not used."""

    __slots__ = ("address",)

    def __init__(self, address: Address) -> None:
        of, storage = address.base.type, address.base.storage
        storage = Storage(storage.duration, storage.at, variable=storage.variable, is_alive=False)
        super().__init__(of.inner if address.is_element and isinstance(of, Array) else of, storage)
        self.address = address


class Text(Object):
    """A string literal. It never changes, and most are only read whole, so its parts are made on demand."""

    __slots__ = ("units",)

    def __init__(self, of: Type, units: Sequence[int], at: Range) -> None:
        super().__init__(of, Storage(Duration.STATIC, at))
        self.units = [*units, 0]

    def part(self, key: int | Variable | Class) -> Object:
        part = self.parts.get(key)
        if part is None:
            assert isinstance(key, int) and isinstance(self.type, Array)
            part = self.parts[key] = Object(self.type.inner, self.storage, self, key)
            part.value = self.units[key]
        return part


class Null(Object):
    """What a null pointer designates, for the compilers that object only to its use."""

    __slots__ = ()

    def __init__(self, of: Type, at: Range) -> None:
        super().__init__(of, Storage(Duration.STATIC, at, is_alive=False))


def address_of(target: Object) -> Address:
    if isinstance(target, Nowhere):
        return target.address
    if target.parent and isinstance(target.key, int):
        return Address(target.parent, target.key, is_element=True)
    return Address(target)


def identity(value: Value) -> Hashable:
    """Equal for values that are the same template argument."""
    if not isinstance(value, Object):
        result: Hashable = value
        return result
    of = value.type
    if isinstance(of, Array) and of.size is not None:
        return tuple(identity(value.part(index)) for index in range(of.size))
    if isinstance(of, Class) and not isinstance(of, Closure):
        return tuple(identity(value.part(part)) for part in classes.subobjects(of))
    return value.value if isinstance(value.value, Object) else identity(value.value)


# Last, as these lead to the modules that take names from this one.
from refactor.semantics import classes, special  # noqa: E402
