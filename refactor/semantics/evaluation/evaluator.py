"""Evaluates expressions."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, ClassVar

from refactor import limits
from refactor.semantics import bound, classes, functions, lambdas, special, variables
from refactor.semantics.bound import PRVALUE, Expr
from refactor.semantics.entities import Class, Closure, Enum, Function, Variable
from refactor.semantics.evaluation import arithmetic, intrinsics, outside
from refactor.semantics.evaluation.failure import Cause, NotConstant
from refactor.semantics.evaluation.machine import CAPTURED_THIS, Frame, Machine, is_compound
from refactor.semantics.evaluation.memory import (
    INDETERMINATE,
    Address,
    Duration,
    Object,
    Storage,
    Value,
    address_of,
)
from refactor.semantics.outcomes import Undecided
from refactor.semantics.types import (
    NULLPTR,
    VOID,
    Array,
    Builtin,
    MemberPointer,
    Pointer,
    Reference,
    Type,
    bare,
    qualifiers,
    size_constant,
)
from refactor.syntax.buffer import Range


def each(steps: Sequence[Callable[[], Value]]) -> list[Value]:
    """Run steps that all happen. One that is undecided does not hide another that is not constant."""
    results = []
    doubt = None
    for step in steps:
        try:
            results.append(step())
        except Undecided as failure:
            doubt = doubt or failure
        except NotConstant as failure:
            # What was left undecided may have changed the values that this step saw.
            if doubt and (failure.calls or failure.cause is Cause.REJECTED):
                raise doubt from None
            raise
    if doubt:
        raise doubt
    return results


class Evaluator(Machine):
    def evaluate(self, expression: Expr) -> Value:
        return self._HANDLERS[type(expression)](self, expression, None)

    def initialize(self, target: Object, expression: Expr) -> None:
        if isinstance(expression, bound.Blank):
            target.clear(zeroes=expression.zeroes)
        elif expression.category == PRVALUE and target.is_compound:
            self._HANDLERS[type(expression)](self, expression, target)
        else:
            target.value = self.evaluate(expression)

    def discard(self, expression: Expr) -> None:
        if expression.category == PRVALUE and is_compound(expression.type):
            self._materialize(expression, self.temporaries)
        else:
            self.evaluate(expression)

    def _materialize(self, value: Expr, lifetime: list[Object]) -> Object:
        result = self.create(value.type, Duration.TEMPORARY, value.at)
        self.initialize(result, value)
        lifetime.append(result)
        return result

    def _forward(self, expression: Expr, target: Object | None) -> Value:
        if target is None:
            return self.evaluate(expression)
        self.initialize(target, expression)
        return None

    def _opaque(self, expression: bound.Opaque, target: Object | None) -> Value:
        certain = () if expression.doubt else expression.operands[: 1 if expression.is_conditional else None]
        with contextlib.suppress(Undecided):
            each([partial(self.discard, operand) for operand in certain])
        raise Undecided(expression.reason)

    def _unsettled(self, expression: Expr, target: Object | None) -> Value:
        each([partial(self.discard, operand) for operand in expression.operands])
        raise Undecided(f"the type of `{expression.at.text[:40]}` is not known")

    def _forbidden(self, expression: bound.Forbidden, target: Object | None) -> Value:
        is_throw = expression.type is VOID and expression.at.text.startswith("throw")
        raise NotConstant(Cause.REJECTED if is_throw else Cause.OTHER, expression.reason, expression.at)

    def _literal(self, expression: bound.Literal | bound.TemplateObject, target: Object | None) -> Value:
        return expression.value

    def _blank(self, expression: bound.Blank, target: Object | None) -> Value:
        result = self.create(expression.type, Duration.TEMPORARY, expression.at)
        result.clear(zeroes=expression.zeroes)
        return result.value

    def _string(self, expression: bound.StringLiteral, target: Object | None) -> Value:
        if expression.stored is None:
            result = expression.stored = Object(expression.type, Storage(Duration.STATIC, expression.at))
            result.is_zero = True
            for index, unit in enumerate(expression.units):
                result.part(index).value = unit
        return expression.stored

    def _variable(self, expression: bound.VariableRef, target: Object | None) -> Value:
        frame, variable = self.frame, expression.variable
        found = frame.variables.get(variable) or (frame.closure and frame.closure.parts.get(variable))
        if not found:
            if frame.closure and not variables.may_be_constant(variable) and variable.is_automatic:
                self.check_usable(frame.closure, expression.at)
                raise Undecided(f"the capture of `{variable.name}` is not modelled")
            return outside.named(expression, self.unit.dialect.unknown_references)
        if found.parent and not found.storage.is_alive:
            self.check_usable(found, expression.at)
        return found.value if isinstance(found.type, Reference) else found

    def _function(self, expression: bound.FunctionRef, target: Object | None) -> Value:
        for operand in expression.operands:
            self.discard(operand)
        return expression.function

    def _this(self, expression: bound.This, target: Object | None) -> Value:
        if self.frame.this:
            return address_of(self.frame.this)
        if self.frame.function:
            raise Undecided("the capture of `this` is not modelled")
        if not self.unit.dialect.unknown_this or not isinstance(expression.type, Pointer):
            what = "this uses `this` implicitly, which" if expression.is_implicit else "`this`"
            raise NotConstant(Cause.THIS, f"{what} is not known at compile time", expression.at)
        self.frame.this = Object(
            expression.type.inner, Storage(Duration.UNKNOWN, expression.at, is_readable=False)
        )
        return Address(self.frame.this)

    def _member(self, expression: bound.Member, target: Object | None) -> Value:
        part = self.evaluate(expression.operands[0]).part(expression.part)
        return self.read(part, expression.at) if isinstance(part.type, Reference) else part

    def _member_at(self, expression: bound.MemberAt, target: Object | None) -> Value:
        whole, member = (self.evaluate(operand) for operand in expression.operands)
        if not isinstance(member, Variable):
            raise NotConstant(Cause.REJECTED, "this uses a null pointer to member", expression.at)
        return whole.part(member)

    def _downcast(self, expression: bound.Downcast, target: Object | None) -> Value:
        return _derived(self.evaluate(expression.operands[0]), bare(expression.type), expression.at)

    def _load(self, expression: bound.Load, target: Object | None) -> Value:
        operand, at = expression.operands[0], expression.at
        source = self.evaluate(operand)
        if not isinstance(operand.type, Builtin) and qualifiers(operand.type)[1]:
            raise NotConstant(Cause.OTHER, "this reads a volatile object", at)
        if target is None:
            return None if expression.type is NULLPTR else self.read(source, at)
        if not (isinstance(target.type, Class) and special.is_empty(target.type)):
            self.check_usable(source, at)
            self.step(len(source.parts) // 8)
            target.copy_from(source)
        return None

    def _decay(self, expression: bound.Decay, target: Object | None) -> Value:
        return Address(self.evaluate(expression.operands[0]), 0, is_element=True)

    def _temporary(self, expression: bound.Temporary, target: Object | None) -> Value:
        return self._materialize(
            expression.operands[0], self.locals if expression.is_extended else self.temporaries
        )

    def _convert(self, expression: bound.Convert, target: Object | None) -> Value:
        operand, of = expression.operands[0], expression.type
        if of is VOID:
            self.discard(operand)
            return None
        value = self.evaluate(operand)
        if expression.category != PRVALUE:
            return value
        if isinstance(of, Pointer | MemberPointer) or of is NULLPTR:
            if isinstance(value, Address) and isinstance(of, Pointer) and isinstance(operand.type, Pointer):
                return self._repointed(value, bare(operand.type.inner), bare(of.inner), expression.at)
            return None if isinstance(value, int) else value
        return arithmetic.converted(value, of, expression.at)

    def _repointed(self, pointer: Address, given: Type, wanted: Type, at: Range) -> Address:
        if given is VOID and wanted is not VOID:
            if at.is_model or (self.unit.dialect.std >= 26 and pointer.target().type == wanted):
                return pointer
            if not self.unit.dialect.is_clang and self.unit.dialect.version:
                raise Undecided("some compilers fold casts from `void*`")
            raise NotConstant(Cause.OTHER, "a cast from `void*` is not constant", at)
        if given == wanted or not (isinstance(given, Class) and isinstance(wanted, Class)):
            return pointer
        whole = pointer.target()
        path = classes.path_to(given, wanted)
        for base in path or ():
            whole = whole.part(base)
        return address_of(whole if path else _derived(whole, wanted, at))

    def _address(self, expression: bound.AddressOf, target: Object | None) -> Value:
        operand = expression.operands[0]
        if isinstance(operand, bound.VariableRef) and operand.is_captured and not self.frame.function:
            if not isinstance(bare(operand.type), Class | Array):
                message = (
                    f"`{operand.variable.name}` is captured, so its address is not known at compile time"
                )
                raise NotConstant(Cause.OTHER, message, operand.at, operand.variable)
        value = self.evaluate(operand)
        return value if isinstance(value, Function) else address_of(value)

    def _dereference(self, expression: bound.Dereference, target: Object | None) -> Value:
        pointer = self.evaluate(expression.operands[0])
        if pointer is None:
            raise NotConstant(Cause.REJECTED, "this dereferences a null pointer", expression.at)
        return pointer.target() if isinstance(pointer, Address) else pointer

    def _operator(self, expression: bound.Operator, target: Object | None) -> Value:
        symbol, operands = expression.symbol, expression.operands
        if symbol == "?:":
            chosen = operands[1] if self.evaluate(operands[0]) else operands[2]
            return self.evaluate(chosen) if chosen.type is VOID else self._forward(chosen, target)
        if symbol == ",":
            self.discard(operands[0])
            return self._forward(operands[1], target)
        if symbol in ("&&", "||"):
            left = self.evaluate(operands[0])
            return left if bool(left) == (symbol == "||") else self.evaluate(operands[1])
        if len(operands) == 1:
            value = self.evaluate(operands[0])
            return (
                int(not value)
                if symbol == "!"
                else arithmetic.unary(symbol, value, _builtin(expression.type), expression.at)
            )
        try:
            left = self.evaluate(operands[0])
        except Undecided as failure:
            each([partial(_raise, failure), partial(self.evaluate, operands[1])])
            raise
        right = self.evaluate(operands[1])
        if symbol in arithmetic.COMPARISONS:
            return arithmetic.compared(symbol, left, right, expression.at)
        if isinstance(operands[1].type, Pointer):
            return arithmetic.difference(left, right, expression.at)
        return _computed(symbol, left, right, expression.type, expression.at)

    def _assign(self, expression: bound.Assign, target: Object | None) -> Value:
        at = expression.at
        value = self.evaluate(expression.operands[1])
        place = self.evaluate(expression.operands[0])
        self.check_modifiable(place, at)
        old = place.value
        if expression.symbol:
            through = expression.through
            current = self.read(place, at)
            is_converted = through is not place.type and not isinstance(through, Pointer)
            value = _computed(
                expression.symbol,
                arithmetic.converted(current, through, at) if is_converted else current,
                value,
                through,
                at,
            )
            value = arithmetic.converted(value, place.type, at) if is_converted else value
        place.value = _narrowed(value, place)
        return old if expression.yields_old_value else place

    def _call(self, expression: bound.Call, target: Object | None) -> Value:
        function = expression.function
        if not functions.is_constexpr(function) and not function.doubt and not expression.is_virtual:
            self.check_callable(function, expression.at)
        owner = expression.operands[0] if expression.has_object else None
        return self._invoke(function, owner, expression.arguments, expression, target)

    def _indirect_call(self, expression: bound.IndirectCall, target: Object | None) -> Value:
        function = self.evaluate(expression.operands[0])
        if not isinstance(function, Function):
            raise NotConstant(Cause.REJECTED, "this calls through a null pointer", expression.at)
        owner = expression.operands[1] if expression.has_object else None
        return self._invoke(
            function, owner, expression.operands[1 + expression.has_object :], expression, target
        )

    def _invoke(
        self,
        function: Function,
        owner: Expr | None,
        arguments: Sequence[Expr],
        call: Expr,
        target: Object | None,
    ) -> Value:
        at = call.at
        steps = [partial(self._argument, argument) for argument in arguments]
        values = each([partial(self.evaluate, owner), *steps] if owner else steps)
        this = values.pop(0) if owner else None
        if this and (call.is_virtual if isinstance(call, bound.Call) else functions.is_virtual(function)):
            function, this = self._overrider(function, this, at)
        body = self.check_callable(function, at)
        if len(values) < len(body.parameters):
            raise Undecided("the number of arguments is not known")
        frame = Frame(
            function,
            this if function.has_this else None,
            variables=dict(zip(body.parameters, values, strict=False)),
        )
        if function.is_constructor:
            assert target
            target.clear(zeroes=isinstance(call, bound.Call) and call.zeroes)
            frame.this = _constructed_part(target, function)
        elif function.is_lambda:
            first = values[0] if function.has_explicit_object else None
            frame.closure = (first.value if isinstance(first.type, Reference) else first) if first else this
            captured = frame.closure and frame.closure.parts.get(CAPTURED_THIS)
            frame.this = captured.value if captured else None
        if not function.is_constructor:
            frame.target = target
        if this and not this.storage.is_alive:
            self.check_usable(this, at)
        return self.call(function, body, frame, at)

    def _argument(self, argument: Expr) -> Object:
        is_reference = argument.category != PRVALUE
        parameter = self.create(
            Reference(argument.type) if is_reference else argument.type, Duration.AUTOMATIC, argument.at
        )
        self.initialize(parameter, argument)
        if not is_reference:
            self.temporaries.append(parameter)
        return parameter

    def _overrider(self, function: Function, this: Object, at: Range) -> tuple[Function, Object]:
        if this.storage.duration is Duration.UNKNOWN and not _is_final(this.type, function):
            raise NotConstant(
                Cause.REFERENCE,
                "the dynamic type of the object is not known at compile time",
                at,
                this.storage.variable,
            )
        result = function, this
        while this.parent and isinstance(this.key, Class) and isinstance(this.parent.type, Class):
            if (
                self.frame.this is this
                and self.frame.function
                and (self.frame.function.is_constructor or self.frame.function.is_destructor)
            ):
                break
            overrider = functions.same_overload_in(this.parent.type, function)
            this = this.parent
            result = (overrider, this) if overrider else result
        return result

    def _intrinsic(self, expression: bound.Intrinsic, target: Object | None) -> Value:
        return intrinsics.run(self, expression, target)

    def _aggregate(self, expression: bound.Aggregate, target: Object | None) -> Value:
        assert target
        operands = expression.operands
        filler = operands[-1] if expression.has_filler else None
        is_zero = isinstance(filler, bound.Blank) and filler.zeroes
        target.clear(zeroes=is_zero)
        pairs: list[tuple[Any, Expr]] = list(
            zip(expression.parts, operands, strict=False)
            if expression.parts
            else enumerate(operands[: len(operands) - bool(filler)])
        )
        if filler and not is_zero and isinstance(target.type, Array):
            if (size := target.type.size) is None or size > limits.ARRAY_ELEMENTS:
                raise Undecided(
                    f"an array has no known bound, or is past the limit of {limits.ARRAY_ELEMENTS:,} elements"
                )
            pairs += [(index, filler) for index in range(len(pairs), size)]
        self.step(len(pairs) // 8)
        each([partial(self._initialize_part, target, key, value) for key, value in pairs])
        return None

    def _initialize_part(self, whole: Object, key: int | Variable | Class, value: Expr) -> None:
        part = whole.part(key)
        part.activate()
        outer = self.frame.this
        try:
            if isinstance(value, bound.Default) and value.field:
                self.frame.this = whole
            self.initialize(part, value)
        finally:
            self.frame.this = outer
        part.value = _narrowed(part.value, part)

    def _default(self, expression: bound.Default, target: Object | None) -> Value:
        return self._forward(expression.operands[0], target)

    def _lambda(self, expression: bound.Lambda, target: Object | None) -> Value:
        assert target
        closure = expression.closure
        for variable, value in zip(closure.initialized_captures, expression.operands, strict=False):
            self._capture(target, variable, value)
        for variable, value, is_written in lambdas.simple_captures(closure):
            try:
                self._capture(target, variable, value)
            except (NotConstant, Undecided):
                if is_written or (_is_used(closure, variable) and not variables.may_be_constant(variable)):
                    raise
        if self.frame.this and closure.has_captures:
            if any(capture.name == "*this" for capture in closure.syntax.captures):
                raise Undecided("the capture of `*this` is not modelled")
            captured = target.parts[CAPTURED_THIS] = Object(NULLPTR, target.storage, target, CAPTURED_THIS)
            captured.value = self.frame.this
        elif any(
            capture.name.endswith("this") and not capture.initializer for capture in closure.syntax.captures
        ):
            self._this(
                bound.This(expression.at, Pointer(closure.scope.context.this or VOID), PRVALUE, ()), None
            )
            self.frame.this = None
            raise Undecided("the capture of an unknown `this` is not modelled")
        return None

    def _capture(self, closure: Object, variable: Variable, value: Expr) -> None:
        part = Object(
            value.type if value.category == PRVALUE else Reference(value.type),
            closure.storage,
            closure,
            variable,
        )
        self.initialize(part, value)
        closure.parts[variable] = part

    def _new(self, expression: bound.New, target: Object | None) -> Value:
        value, *extra = expression.operands
        if expression.is_placed:
            place = self.evaluate(extra[0])
            if not isinstance(place, Address) or not (expression.at.is_model or self.unit.dialect.std >= 26):
                raise Undecided("placement `new` is not modelled here")
            self.check_modifiable(place.target(), expression.at)
            self.initialize(place.target(), value)
            return place
        count = self.evaluate(extra[0]) if expression.is_array else None
        result = self.allocate(value.type, count, expression.at)
        if count is None:
            self.initialize(result.base, value)
        elif isinstance(value, bound.Blank):
            result.base.clear(zeroes=value.zeroes)
        else:
            for index in range(count):
                self.initialize(result.base.part(index), value)
        return result

    def allocate(self, of: Type, count: int | None, at: Range) -> Address:
        if count is not None and not 0 <= count <= limits.ARRAY_ELEMENTS:
            raise Undecided(f"an allocation is past the limit of {limits.ARRAY_ELEMENTS:,} elements")
        result = self.create(of if count is None else Array(of, size_constant(count)), Duration.DYNAMIC, at)
        self.allocations.append(result.storage)
        return Address(result, 0, is_element=count is not None)

    def _delete(self, expression: bound.Delete, target: Object | None) -> Value:
        pointer = self.evaluate(expression.operands[0])
        if pointer is not None:
            self.deallocate(pointer, expression.at, destroys=True)
        return None

    def deallocate(self, pointer: Address, at: Range, *, destroys: bool) -> None:
        storage = pointer.base.storage
        if (
            storage.duration is not Duration.DYNAMIC
            or storage.owner is not self
            or not storage.is_alive
            or pointer.position
        ):
            raise NotConstant(Cause.REJECTED, "this frees memory that is not a live allocation", at)
        if destroys:
            self.destroy(pointer.base.root, at)
        storage.is_alive = False

    def _type_id(self, expression: bound.TypeId, target: Object | None) -> Value:
        for operand in expression.operands:
            storage = self.evaluate(operand).storage
            if storage.duration is Duration.UNKNOWN:
                raise NotConstant(
                    Cause.REFERENCE,
                    "the dynamic type of the object is not known at compile time",
                    operand.at,
                    storage.variable,
                )
        return Object(
            expression.type,
            Storage(
                Duration.STATIC,
                expression.at,
                is_readable=False,
                doubt=Undecided("`std::type_info` is not modelled"),
            ),
        )

    _HANDLERS: ClassVar[dict[type, Callable[[Any, Any, Object | None], Value]]] = {
        **dict.fromkeys((bound.Opaque, bound.Several), _opaque),
        **dict.fromkeys((bound.Overloads, bound.BracedList, Expr), _unsettled),
        **dict.fromkeys((bound.Literal, bound.TemplateObject), _literal),
        bound.Forbidden: _forbidden,
        bound.Blank: _blank,
        bound.StringLiteral: _string,
        bound.VariableRef: _variable,
        bound.FunctionRef: _function,
        bound.This: _this,
        bound.Member: _member,
        bound.MemberAt: _member_at,
        bound.Downcast: _downcast,
        bound.Load: _load,
        bound.Decay: _decay,
        bound.Temporary: _temporary,
        bound.Convert: _convert,
        bound.AddressOf: _address,
        bound.Dereference: _dereference,
        bound.Operator: _operator,
        bound.Assign: _assign,
        bound.Call: _call,
        bound.IndirectCall: _indirect_call,
        bound.Intrinsic: _intrinsic,
        bound.Aggregate: _aggregate,
        bound.Default: _default,
        bound.Lambda: _lambda,
        bound.New: _new,
        bound.Delete: _delete,
        bound.TypeId: _type_id,
    }


def _raise(failure: Exception) -> None:
    raise failure


def _builtin(of: Type) -> Builtin:
    if not isinstance(of, Builtin):
        raise Undecided(f"arithmetic in `{of}` is not modelled")
    return of


def _computed(symbol: str, left: Value, right: Value, of: Type, at: Range) -> Value:
    if isinstance(of, Pointer):
        return arithmetic.offset(left, right if symbol == "+" else -right, at)
    return arithmetic.binary(symbol, left, right, _builtin(of), at)


def _narrowed(value: Value, place: Object) -> Value:
    """What a bit-field keeps of a value."""
    key = place.key
    if not isinstance(key, Variable) or not key.syntax or not key.syntax.width or value is INDETERMINATE:
        return value
    width = key.syntax.width.at.text
    if width.isdigit() and not isinstance(place.type, Enum):
        modulus = 1 << int(width)
        lowest = -modulus // 2 if _builtin(place.type).signed else 0
        return (value - lowest) % modulus + lowest
    if value != 0:
        raise Undecided(f"the width of `{key.name}` is not worked out")
    return value


def _derived(base: Object, wanted: Type, at: Range) -> Object:
    whole = base
    while whole.type != wanted:
        if whole.storage.duration is Duration.UNKNOWN:
            return Object(wanted, whole.storage)
        if not whole.parent or not isinstance(whole.key, Class):
            raise NotConstant(Cause.REJECTED, f"the object is no `{wanted}`", at)
        whole = whole.parent
    return whole


def _constructed_part(target: Object, constructor: Function) -> Object:
    """The object itself, or for an inherited constructor its base."""
    if target.type is constructor.owner or not isinstance(target.type, Class) or not constructor.owner:
        return target
    for base in classes.path_to(target.type, constructor.owner) or ():
        if not isinstance(target.type, Class) or classes.fields(target.type):
            raise Undecided("the members that an inherited constructor leaves are not modelled")
        target = target.part(base)
    return target


def _is_final(of: Type, function: Function) -> bool:
    return "final" in function.syntax.type.at.words() or (
        isinstance(of, Class) and classes.definition(of).syntax.is_final
    )


def _is_used(closure: Closure, variable: Variable) -> bool:
    if isinstance(closure.call_operator, Function):
        functions.result_type(closure.call_operator)
    return variable in closure.used
