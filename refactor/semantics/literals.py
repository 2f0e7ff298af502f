"""Literals, the user-defined ones too."""

from __future__ import annotations

from refactor.semantics import bound, calls, functions, lookup, templates
from refactor.semantics.bound import LVALUE, PRVALUE, Expr
from refactor.semantics.entities import Function, Template, functions_among
from refactor.semantics.evaluation import arithmetic
from refactor.semantics.outcomes import Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    CHAR,
    CHARACTERS,
    DOUBLE,
    FLOAT,
    INTEGERS,
    LONG_DOUBLE,
    NULLPTR,
    SIZE,
    UNKNOWN,
    Argument,
    Array,
    Builtin,
    Constant,
    Pointer,
    qualified,
    size_constant,
)
from refactor.syntax import literals, tree
from refactor.syntax.buffer import Range

_LONGEST = INTEGERS[4][1]


def bind_literal(syntax: tree.Literal, scope: Scope) -> Expr:
    at, text = syntax.at, syntax.at.text
    if text.isdigit() and len(text) < 9 and (text[0] != "0" or text == "0"):
        return _value(at, INTEGERS[2][0], int(text))
    if text in ("true", "false"):
        return _value(at, BOOL, int(text == "true"))
    if text in ("nullptr", "NULL"):
        return _value(at, NULLPTR, None)
    if text[0] in "'uUL":
        spelled, quote, suffix = text.rpartition("'")
        prefix = literals.prefix_of(text)
        units = literals.code_units(spelled + quote, prefix)
        if len(units) != 1:
            raise Undecided("the value of a multi-character literal is up to the compiler")
        character = _value(at, CHARACTERS[prefix], arithmetic.wrapped(units[0], CHARACTERS[prefix]))
        return _user_defined(suffix, [character], None, at, scope) if suffix else character
    number: Expr
    if parsed := literals.integer(text):
        value, letters, suffix = parsed
        number = _value(at, _LONGEST if suffix else _integer_type(value, letters, text[0] != "0"), value)
    elif real := literals.floating(text):
        of = LONG_DOUBLE if real[2] else {"": DOUBLE, "f": FLOAT, "l": LONG_DOUBLE}[real[1]]
        number, suffix = _value(at, of, arithmetic.rounded(real[0], of)), real[2]
    else:
        raise Undecided(f"the literal `{text[:40]}` is not understood")
    return _user_defined(suffix, [number], text.removesuffix(suffix), at, scope) if suffix else number


def _value(at: Range, of: Builtin, value: object) -> Expr:
    return bound.Literal(at, of, PRVALUE, (), value)


def _integer_type(value: int, suffix: str, is_decimal: bool) -> Builtin:
    for pair in INTEGERS[2 + suffix.count("l") + suffix.count("z") : 5]:
        for of in pair[1:] if "u" in suffix else pair[:1] if is_decimal else pair:
            if value <= of.highest:
                return of
    return _LONGEST


def text_literal(at: Range, units: list[int], of: Builtin = CHAR) -> bound.StringLiteral:
    signed = [arithmetic.wrapped(unit, of) for unit in units] if units and max(units) > of.highest else units
    return bound.StringLiteral(at, Array(qualified(of), size_constant(len(units) + 1)), LVALUE, (), signed)


def bind_string(syntax: tree.StringLiteral, scope: Scope) -> Expr:
    prefix = max(map(literals.prefix_of, syntax.pieces))
    units = [unit for piece in syntax.pieces for unit in literals.code_units(piece, prefix)]
    text = text_literal(syntax.at, units, CHARACTERS[prefix])
    return (
        _user_defined(syntax.suffix, [text, _value(syntax.at, SIZE, len(units))], None, syntax.at, scope)
        if syntax.suffix
        else text
    )


def _user_defined(suffix: str, cooked: list[Expr], digits: str | None, at: Range, scope: Scope) -> Expr:
    name = f'operator""{suffix}'
    try:
        found = functions_among(lookup.unqualified(name, at, scope))
        plain = [callee for callee in found if isinstance(callee, Function)]
        generic = [callee for callee in found if isinstance(callee, Template)]
        if generic and len(cooked) == 2 and not templates.parameters(generic[0])[-1].syntax.is_pack:
            return calls.free_call(name, generic, [], at, scope, [templates.Unconverted(cooked[0], scope)])
        exact = [f for f in plain if len(cooked) == 2 or functions.parameter_types(f) == (cooked[0].type,)]
        if exact:
            return calls.free_call(name, exact, cooked, at, scope)
        raw = [
            function
            for function in plain
            if functions.parameter_types(function) == (Pointer(qualified(CHAR)),)
        ]
        if digits and raw:
            return calls.free_call(name, raw, [text_literal(at, list(digits.encode()))], at, scope)
        if digits and generic:
            characters: list[Argument] = [Constant(CHAR, unit, unit) for unit in digits.encode()]
            return calls.free_call(name, generic, [], at, scope, characters)
        raise Undecided(f"the literal suffix `{suffix}` is not known")
    except Undecided as failure:
        if scope.context.is_strict:
            raise
        return bound.Opaque(at, UNKNOWN, PRVALUE, (), failure.reason, name)
