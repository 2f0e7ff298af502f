"""Sizes and alignments, for the types where every 64-bit Unix compiler agrees on them."""

from __future__ import annotations

from refactor.semantics import classes, enums, variables
from refactor.semantics.entities import Class, Closure, Enum
from refactor.semantics.outcomes import Undecided, once
from refactor.semantics.types import VOID, Array, Builtin, Pointer, Reference, Type, bare

_LAYOUT_WORDS = frozenset(["alignas", "__attribute__", "__declspec", "no_unique_address"])


def size_and_alignment(of: Type) -> tuple[int, int]:
    of = bare(of)
    if isinstance(of, Enum):
        of = enums.underlying(of)
    if isinstance(of, Builtin) and of is not VOID:
        return of.size, of.size
    if isinstance(of, (Pointer, Reference)):
        return 8, 8
    if isinstance(of, Array) and of.size is not None:
        size, alignment = size_and_alignment(of.inner)
        return size * of.size, alignment
    if isinstance(of, Class) and not isinstance(of, Closure):
        return _of_class(of)
    raise Undecided(f"the size of `{of}` is not known")


@once
def _of_class(cls: Class) -> tuple[int, int]:
    syntax = classes.definition(cls).syntax
    fields = classes.fields(cls)
    is_plain = (
        not syntax.bases and not classes.is_polymorphic(cls) and _LAYOUT_WORDS.isdisjoint(syntax.at.words())
    )
    may_be_packed = "pack" in syntax.at.buffer.file.text and "pragma" in syntax.at.buffer.file.text.lower()
    is_stub = cls.is_model and cls.name not in ("array", "pair", "basic_string_view")
    if (
        not is_plain
        or may_be_packed
        or is_stub
        or any(field.syntax and field.syntax.width for field in fields)
    ):
        raise Undecided(f"the layout of `{cls.name}` is not modelled")
    end, widest = 0, 1
    for field in fields:
        size, alignment = size_and_alignment(variables.type_of(field))
        start = 0 if classes.is_union(cls) else -(-end // alignment) * alignment
        end, widest = max(end, start + size), max(widest, alignment)
    return -(-max(end, 1) // widest) * widest, widest
