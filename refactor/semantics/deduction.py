"""Template argument deduction: matches patterns with placeholders against types and values."""

from __future__ import annotations

from collections.abc import Sequence

from refactor.semantics import bound, classes, expressions
from refactor.semantics.entities import Class, TemplateParameter
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import (
    BOOL,
    NOT_DEDUCED,
    SEVERAL,
    UNKNOWN,
    Argument,
    Array,
    Constant,
    MemberPointer,
    Pack,
    Pattern,
    Placeholder,
    Pointer,
    Qualified,
    Reference,
    Repeated,
    Signature,
    Type,
    Unknown,
    bare,
    covers,
    decayed,
    flattened,
    qualified,
    qualifiers,
    reference,
    referent,
    sameness,
    size_constant,
)


def _exceptions(of: Signature) -> Argument:
    return of.condition or Constant(BOOL, int(of.noexcept), int(of.noexcept))


class Deducer:
    """`is_certain` turns false once a match rests on something unknown."""

    def __init__(self, parameters: Sequence[TemplateParameter], *, is_ordering: bool = False) -> None:
        self._own = [parameter.placeholder for parameter in parameters]
        self._is_ordering = is_ordering
        self.found: dict[Placeholder, Argument] = {}
        self.given: set[Placeholder] = set()
        """Placeholders whose arguments were written out."""
        self.is_certain = True

    def values(self) -> tuple[Argument, ...] | None:
        values = [self.found.get(own, Pack(()) if own.is_pack else None) for own in self._own]
        return None if None in values else tuple(value for value in values if value)

    def _open_in(self, pattern: Argument) -> list[Placeholder]:
        found = (part for part in pattern.walk() if isinstance(part, Placeholder))
        return [part for part in dict.fromkeys(found) if part in self._own and part not in self.given]

    def _assign(self, placeholder: Placeholder, value: Argument) -> bool:
        known = self.found.get(placeholder)
        if known is None or (isinstance(known, Unknown) and placeholder not in self.given):
            self.is_certain &= known is None
            self.found[placeholder] = value
            return True
        return self._same(known, value)

    def _same(self, left: Argument | None, right: Argument | None) -> bool:
        if isinstance(left, Constant) and isinstance(right, Constant):
            return left.key == right.key
        same = sameness(left, right)
        self.is_certain &= same is not None
        return same is not False

    def _give_up(self, pattern: Argument) -> bool:
        """Nothing is known of what `pattern` faces."""
        self.is_certain = False
        repeated = {
            own for part in pattern.walk() if isinstance(part, Repeated) for own in self._open_in(part)
        }
        for own in self._open_in(pattern):
            self.found.setdefault(own, Pack((SEVERAL,)) if own in repeated and own.is_pack else UNKNOWN)
        return True

    def match(self, pattern: Argument | None, value: Argument | None) -> bool:
        if isinstance(pattern, Placeholder) and value is not None:
            if pattern in self._own:
                return self._assign(pattern, value)
            return not self._is_ordering or pattern is value or pattern is NOT_DEDUCED
        if pattern is None or value is None or not pattern.is_dependent:
            return self._same(pattern, value)
        if isinstance(value, Unknown):
            return self._give_up(pattern)
        if isinstance(pattern, Qualified):
            if not isinstance(value, Type) or not covers(value, pattern):
                return False
            const, volatile = qualifiers(value)
            return self.match(
                pattern.inner, qualified(bare(value), const > pattern.const, volatile > pattern.volatile)
            )
        if isinstance(pattern, Pattern):
            return self._match_instance(pattern, value)
        if isinstance(pattern, Signature) and isinstance(value, Signature):
            if (pattern.const, pattern.ref, pattern.is_variadic) != (
                value.const,
                value.ref,
                value.is_variadic,
            ):
                return False
            if not self.match(_exceptions(pattern), _exceptions(value)):
                return False
            return self.match(pattern.result, value.result) and self.match_all(
                pattern.parameters, value.parameters
            )
        if isinstance(pattern, Array) and isinstance(value, Array):
            return self.match(pattern.inner, value.inner) and self.match(pattern.bound, value.bound)
        if isinstance(pattern, Reference) and isinstance(value, Reference):
            return pattern.rvalue == value.rvalue and self.match(pattern.inner, value.inner)
        if isinstance(pattern, (Pointer, MemberPointer)) and type(pattern) is type(value):
            return self.match_all(pattern.parts(), value.parts())
        return False

    def _match_instance(self, pattern: Pattern, value: Argument) -> bool:
        if isinstance(value, Pattern):
            return self.match(pattern.template, value.template) and self.match_all(
                pattern.arguments, value.arguments
            )
        if not isinstance(value, Class) or not value.template:
            return False
        if isinstance(pattern.template, Placeholder) and value.is_model:
            self.is_certain = False  # a stub may lack trailing parameters
        return self.match(pattern.template, value.template) and self.match_all(
            pattern.arguments, flattened(value.arguments)
        )

    def match_all(self, patterns: Sequence[Argument], values: Sequence[Argument]) -> bool:
        for index, pattern in enumerate(patterns):
            if isinstance(pattern, Repeated):
                return index < len(patterns) - 1 or self._match_pack(pattern, values[index:], None)
            if index >= len(values) or isinstance(values[index], Repeated):
                return False
            if values[index] is SEVERAL or pattern is SEVERAL:
                return self._give_up(Pack(tuple(patterns[index:])))
            if not self.match(pattern, values[index]):
                return False
        if values[len(patterns) :] and all(value is SEVERAL for value in values[len(patterns) :]):
            return self._give_up(UNKNOWN)
        return len(values) == len(patterns)

    def _match_pack(
        self, pattern: Repeated, values: Sequence[Argument], calls: Sequence[bound.Expr] | None
    ) -> bool:
        own = [placeholder for placeholder in self._open_in(pattern) if placeholder.is_pack]
        before = {placeholder: self.found.pop(placeholder, None) for placeholder in own}
        elements: dict[Placeholder, list[Argument]] = {placeholder: [] for placeholder in own}
        for index, value in enumerate(values):
            if value is SEVERAL:
                self.found |= dict.fromkeys(own, SEVERAL)
            elif calls:
                if not self.match_argument(pattern.pattern, calls[index]):
                    return False
            elif not self.match(pattern.pattern, value.pattern if isinstance(value, Repeated) else value):
                return False
            for placeholder in own:
                elements[placeholder].append(self.found.pop(placeholder, UNKNOWN))
        self.found |= {placeholder: known for placeholder, known in before.items() if known}
        return all(self._assign(placeholder, Pack(tuple(items))) for placeholder, items in elements.items())

    def match_call(self, patterns: Sequence[Type], arguments: Sequence[bound.Expr]) -> bool:
        for index, pattern in enumerate(patterns):
            rest = arguments[index:]
            if isinstance(pattern, Repeated):
                if index < len(patterns) - 1:
                    raise Undecided("a pack stands before other parameters")
                values = [
                    SEVERAL if isinstance(argument, bound.Several) else argument.type for argument in rest
                ]
                written = self._reopen(pattern)
                if not self._match_pack(pattern, values[len(written) :], rest[len(written) :]):
                    return False
                for own in self._open_in(pattern) if written else ():
                    self.found[own] = Pack((*written, *self.found[own].parts()))
                return True
            if rest and isinstance(rest[0], bound.Several):
                raise Undecided("the number of arguments is not known")
            if rest and not self.match_argument(pattern, rest[0]):
                return False
        return True

    def _reopen(self, pattern: Repeated) -> Sequence[Argument]:
        """Arguments that were written for a pack are only its first: a call may add to them."""
        packs = [part for part in pattern.walk() if isinstance(part, Placeholder) and part.is_pack]
        if len(packs) != 1 or packs[0] not in self.given or SEVERAL in self.found[packs[0]].parts():
            return ()
        self.given.remove(packs[0])
        return self.found.pop(packs[0]).parts()

    def match_argument(self, pattern: Argument, argument: bound.Expr) -> bool:
        """[temp.deduct.call]"""
        if not self._open_in(pattern) or not isinstance(pattern, Type):
            return True
        plain = bare(referent(pattern))
        if isinstance(argument, bound.BracedList):
            return self._match_list(plain, argument)
        if isinstance(argument, bound.Overloads):
            try:
                argument = expressions.resolved(argument)
            except Undecided:
                return self._give_up(pattern)
        value = argument.type
        if isinstance(value, Unknown):
            return (
                self._assign(plain, UNKNOWN)
                if isinstance(plain, Placeholder) and plain in self._own
                else self._give_up(pattern)
            )
        if not isinstance(pattern, Reference):
            return self._match_loosely(plain, decayed(value))
        if pattern.rvalue and isinstance(pattern.inner, Placeholder) and argument.category == bound.LVALUE:
            return self.match(plain, reference(value))
        return self._match_loosely(pattern.inner, value)

    def _match_list(self, pattern: Type, argument: bound.BracedList) -> bool:
        items = argument.operands
        if isinstance(pattern, Array) and items:
            is_each = all(self.match_argument(pattern.inner, item) for item in items)
            return is_each and (not pattern.bound or self.match(pattern.bound, size_constant(len(items))))
        if isinstance(pattern, Pattern) and getattr(pattern.template, "name", "") == "initializer_list":
            return all(self.match_argument(pattern.arguments[0], item) for item in items)
        return True

    def _match_loosely(self, pattern: Type, value: Type) -> bool:
        """The parameter may be more qualified than the argument, or a base of it."""
        value = qualified(value, *qualifiers(pattern))
        if (
            isinstance(pattern, Signature)
            and isinstance(value, Signature)
            and value.noexcept > pattern.noexcept
            and not pattern.condition
        ):
            value = Signature(value.result, value.parameters, value.is_variadic, value.const, value.ref)
        inner, given = bare(pattern), bare(value)
        if isinstance(inner, Pointer) and isinstance(given, Pointer):
            return self._match_loosely(inner.inner, given.inner)
        if not isinstance(inner, Pattern) or not isinstance(given, Class):
            return self.match(pattern, value)
        before = dict(self.found)
        if self.match(inner, given):
            return True
        is_known = classes.has_known_ancestry(given)
        matches = []
        for base in classes.known_ancestors(given):
            self.found = dict(before)
            if self.match(inner, base):
                matches.append(self.found)
        if matches:
            self.found = matches[0]
            self.is_certain &= all(other == matches[0] for other in matches)  # several may be ambiguous
            return True
        self.found = before
        return not is_known and not getattr(inner.template, "is_model", False) and self._give_up(pattern)
