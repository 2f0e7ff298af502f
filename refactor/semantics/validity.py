"""What makes an expression ill-formed although it could be bound: access, deleted members, narrowing.

None of that bears on overload resolution, and it is the compiler's to report. So it is looked for only in a
substitution, where it decides what the code means.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.semantics import bound, classes, enums, functions, initialization, operators, special
from refactor.semantics.entities import Class, Closure, Enum, Function, Variable
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import NotConstant
from refactor.semantics.outcomes import Invalid, Undecided
from refactor.semantics.scope import Scope
from refactor.semantics.types import (
    BOOL,
    UNKNOWN,
    VOID,
    Array,
    Builtin,
    MemberPointer,
    Pointer,
    Reference,
    Signature,
    Type,
    bare,
    is_arithmetic,
    is_const,
    is_integer,
    qualified,
)
from refactor.syntax import tree
from refactor.syntax.buffer import Range


def require(expression: bound.Expr, syntax: tree.Node, scope: Scope) -> None:
    """Raises `Invalid` if the expression is ill-formed, and `Undecided` if it may be."""
    audit(expression, scope)
    braced = _braced_items(syntax)
    for part in expression.walk() if braced else ():
        if isinstance(part, bound.Convert) and part.at.key in braced and part.operands[0].at is part.at:
            _refuse_narrowing(part, scope)


def audit(expression: bound.Expr, scope: Scope, *, is_complete_object: bool = True) -> None:
    """The same for an expression that is not written anywhere, and so has no braces."""
    of, operands = bare(expression.type), expression.operands
    if isinstance(expression, (bound.Default, bound.Lambda)):
        return  # no immediate context
    if isinstance(expression, bound.Call):
        _call(expression, scope)
        if expression.has_object:
            operands = [_whole(operands[0]), *operands[1:]]
    elif isinstance(expression, bound.Load) and isinstance(of, Class):
        _defaulted(of, special.COPY if operands[0].category == bound.LVALUE else special.MOVE, expression.at)
    elif isinstance(expression, bound.New):
        _allocation(expression, scope)
    elif isinstance(expression, (bound.Assign, bound.Operator)):
        _arithmetic(expression)
    elif isinstance(expression, bound.Member) and isinstance(of, Class) and expression.part is of:
        _base(bare(_whole(expression).type), of)
    elif isinstance(expression, (bound.Convert, bound.Downcast)):
        ours, theirs = (_pointee(one) for one in (bare(operands[0].type), of))
        _base(ours, theirs)
        _base(theirs, ours)
    elif isinstance(expression, (bound.Opaque, bound.Forbidden)) and operands:
        raise Undecided(f"it is not known whether `{expression.at.text[:40]}` is valid")
    elif isinstance(expression, bound.DynamicCast):
        cls = _pointee(bare(operands[0].type))
        if isinstance(cls, Class) and not cls.is_model and not classes.is_polymorphic(cls):
            raise Invalid(f"`{cls.name}` is not polymorphic")
    elif isinstance(expression, bound.Delete):
        deleted = _pointee(bare(operands[0].type))
        if deleted is VOID or isinstance(deleted, Signature) or isinstance(operands[0], bound.Decay):
            raise Invalid("what is deleted is no object")
        _destruction(deleted, scope)
    if is_complete_object and _makes_object(expression):
        _refuse_abstract(of)
        _destruction(of, scope)
    for operand in operands:
        audit(operand, scope, is_complete_object=not isinstance(expression, bound.New))


def _pointee(of: Type) -> Type:
    return bare(of.inner) if isinstance(of, Pointer) else of


def _whole(owner: bound.Expr) -> bound.Expr:
    """A using-declaration may publish the member of a base that is not public."""
    while isinstance(owner, bound.Member) and isinstance(owner.part, Class):
        owner = owner.operands[0]
    return owner


def _allocation(new: bound.New, scope: Scope) -> None:
    assert isinstance(new.type, Pointer)
    of, value = new.type.inner, new.operands[0]
    if bare(of) is VOID or isinstance(of, (Reference, Signature)):
        raise Invalid("`new` makes what is no object")
    if is_const(of) and isinstance(value, bound.Blank) and not value.zeroes:
        raise Invalid("a const object is not initialized")
    if is_const(of) and isinstance(value, bound.Call) and value.function.is_defaulted and not value.zeroes:
        raise Undecided(f"it is not known whether a `{of}` needs an initializer")
    _refuse_abstract(bare(of))
    if new.is_array:
        _destruction(bare(of), scope)


def _makes_object(expression: bound.Expr) -> bool:
    is_construction = isinstance(expression, bound.Call) and expression.function.is_constructor
    return is_construction or isinstance(expression, (bound.Aggregate, bound.Load))


def _call(call: bound.Call, scope: Scope) -> None:
    function = call.function
    if function.owner is None or function.is_model:
        return
    classes.check_access([function], scope)
    if function.is_defaulted and (kind := special.kind_of(function)):
        _defaulted(function.owner, kind, call.at, assigns=not function.is_constructor)


def _defaulted(cls: Class, kind: str, at: Range, *, assigns: bool = False) -> None:
    """A defaulted member is deleted unless each subobject allows the same."""
    key = _defaulted, kind, assigns
    if isinstance(cls, Closure) or cls.is_model or cls.memo.get(key):
        return
    scope = classes.definition(cls).scope.substituting().unevaluated()
    try:
        for part in classes.subobjects(cls):
            if not (kind == special.DEFAULT and isinstance(part, Variable) and _has_initializer(part)):
                _subobject(special.part_type(part), kind, assigns, at, scope)
                if classes.is_union(cls) and _has_special_member(special.part_type(part)):
                    raise Undecided(f"a member of the union `{cls.name}` may delete its special members")
    except Invalid as failure:
        # A deleted move is passed over, in favour of the copy.
        raise (Undecided if kind == special.MOVE else Invalid)(failure.reason) from None
    cls.memo[key] = True


def _has_initializer(field: Variable) -> bool:
    return field.syntax is not None and field.syntax.initializer is not None


def _has_special_member(of: Type) -> bool:
    cls = special.element_class(of)
    return cls is not None and not (classes.is_aggregate(cls) and special.is_copied_trivially(cls))


def _subobject(of: Type, kind: str, assigns: bool, at: Range, scope: Scope) -> None:
    while isinstance(of, Array):
        of = of.inner
    if of is UNKNOWN:
        raise Undecided("the type of a member is not known")
    cls = bare(of)
    if not isinstance(cls, Class):
        is_fixed = isinstance(of, Reference) or is_const(of)
        is_rvalue = isinstance(of, Reference) and of.rvalue
        if (is_fixed and (assigns or kind == special.DEFAULT)) or (is_rvalue and kind == special.COPY):
            raise Invalid("a const or reference member deletes a special member")
        return
    is_copy = kind == special.COPY
    source = bound.Expr(at, qualified(of, is_copy), bound.LVALUE if is_copy else bound.XVALUE, ())
    if assigns:
        made = operators.binary("=", bound.Expr(at, of, bound.LVALUE, ()), source, at, scope)
    elif kind == special.DEFAULT:
        made = initialization.default(of, at, scope)
    else:
        given = bound.BracedList(at, UNKNOWN, bound.PRVALUE, [source])
        made = initialization.direct(of, given, at, scope, is_braced=False)
    audit(made, scope, is_complete_object=False)


def _destruction(of: Type, scope: Scope) -> None:
    if isinstance(of, Class) and not (of.is_model or isinstance(of, Closure)):
        for destructor in classes.callees(of, tree.DESTRUCTOR):
            if isinstance(destructor, Function) and destructor.syntax.form == "delete":
                raise Invalid(f"{destructor.title} is deleted")
            classes.check_access([destructor], scope)


def _refuse_abstract(of: Type) -> None:
    if isinstance(of, Class) and not of.is_model and classes.is_polymorphic(of):
        family = [of, *classes.ancestors(of)]
        for pure in (function for cls in family for function in _pure_functions(cls)):
            heirs = [cls for cls in family if pure.owner in classes.ancestors(cls)]
            if not any(pure.is_destructor or functions.same_overload_in(heir, pure) for heir in heirs):
                raise Invalid(f"`{of.name}` is abstract")


def _pure_functions(cls: Class) -> Iterator[Function]:
    for node in classes.members(classes.definition(cls).body):
        if isinstance(node, tree.FunctionDecl) and node.form == "pure":
            found = classes.own_members(cls, node.text)
            yield from (member for member in found if isinstance(member, Function) and member.syntax is node)


def _base(derived: Type, base: Type) -> None:
    """Who may use a base that is not public is not worked out."""
    if not (isinstance(derived, Class) and isinstance(base, Class)):
        return
    path = classes.path_to(derived, base) or []
    steps = [one for one in [derived, *path][:-1] if not one.is_model]
    written = (one for step in steps for one in classes.definition(step).syntax.bases)
    if not all(one.is_public for one in written) or classes.known_ancestors(derived).count(base) > 1:
        raise Undecided(f"`{base.name}` may be an inaccessible or ambiguous base of `{derived.name}`")


def _arithmetic(expression: bound.Assign | bound.Operator) -> None:
    types = [bare(operand.type) for operand in expression.operands]
    pointees = [bare(of.inner) for of in types if isinstance(of, Pointer)]
    if expression.symbol in ("+", "-") and len(types) == 2:
        if any(of is VOID or isinstance(of, Signature) for of in pointees) or len(set(pointees)) > 1:
            raise Invalid("this arithmetic on pointers is ill-formed")
        for cls in pointees:
            if isinstance(cls, Class):
                classes.require_complete(cls)


@tree.remembered
def _braced_items(syntax: tree.Node) -> set[object]:
    items: set[object] = set()
    for node in syntax.walk():
        for item in node.items if isinstance(node, tree.Arguments) and node.braced else ():
            inner = item.value if isinstance(item, tree.Designated) else item
            value = inner.pattern if isinstance(inner, tree.Expansion) else inner
            while isinstance(value, tree.Paren):
                value = value.inner
            items.add(value.at.key)
    return items


def _refuse_narrowing(conversion: bound.Convert, scope: Scope) -> None:
    """[dcl.init.list]"""
    source, wanted = conversion.operands[0], conversion.type
    given = enums.underlying(source.type) if isinstance(source.type, Enum) else source.type
    narrows = Invalid(f"`{given}` is narrowed to `{wanted}`")
    if isinstance(given, (Pointer, MemberPointer)) and wanted is BOOL:
        raise narrows
    if not (isinstance(given, Builtin) and isinstance(wanted, Builtin) and is_arithmetic(given)):
        return
    if is_integer(wanted) and not is_integer(given):
        raise narrows
    if is_integer(wanted):
        is_wide = wanted.lowest <= given.lowest and given.highest <= wanted.highest
    else:
        is_wide = not is_integer(given) and given.rank <= wanted.rank
    if is_wide:
        return
    read = source.operands[0] if isinstance(source, bound.Load) else None
    field = read.part if isinstance(read, bound.Member) else None
    if isinstance(source.type, Enum) or (isinstance(field, Variable) and field.syntax and field.syntax.width):
        raise Undecided("the range of an enumeration or a bit-field is not worked out")
    try:
        value = verdicts.constant(source, scope.context, scope.unit)
    except NotConstant:
        raise narrows from None
    if not is_integer(wanted) and abs(value) > 1 << 24:
        raise Undecided("whether a large constant is narrowed is not worked out")
    if is_integer(wanted) and not wanted.lowest <= value <= wanted.highest:
        raise narrows
