"""Constructs a value of a class with a consteval constructor before it is forwarded.

```cpp std=c++20
#include <vector>
struct Name {
    consteval Name(const char* text) : text(text) {}
    const char* text;
};
void add_default(std::vector<Name>& names) { names.emplace_back("disk.reads"); }
```

becomes

```cpp
#include <vector>
struct Name {
    consteval Name(const char* text) : text(text) {}
    const char* text;
};
void add_default(std::vector<Name>& names) { names.emplace_back(Name("disk.reads")); }
```

`emplace_back`, `make_unique` and the like see their arguments as parameters, which are no constants. At the
call they still are, and the finished object can be copied at run time. It is unsafe where a function of the
project does more with such a parameter than pass it on.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from refactor.patch.context import Context, title
from refactor.patch.rule import Candidate, Rule
from refactor.semantics import bound, functions, messages
from refactor.semantics.entities import Class, Function
from refactor.semantics.types import Type, bare, decayed, referent
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from .support import places


def propose(violation: Violation, context: Context) -> Iterator[Candidate]:
    chain = messages.escalation_chain(violation.callee)
    inner = chain[-1][0] if chain else violation
    construction = inner.expression
    if inner.kind is not Kind.CALL or not isinstance(construction, bound.Call) or not inner.full:
        return
    cls = construction.function.owner
    if not cls or not construction.function.is_constructor or cls.is_model:
        return
    calls = [
        *violation.instantiations,
        *([(violation.at, violation.callee)] if chain and violation.callee else []),
    ]
    written = [one for one in construction.arguments if not isinstance(one, bound.Default)]
    forwarders = [*(function for _, function in calls), *(function for _, function in chain)]
    risk = next(filter(None, (_other_use(function, written) for function in forwarders)), None)
    for at, forwarder in (call for call in calls if not call[0].is_model):
        syntax = _arguments(at)
        last = _index_from_end(construction, inner.full.expression)
        if syntax and written:
            for first, final in _forwarded(syntax.items, written, forwarder, last):
                yield from _wrapped(first, final, cls, violation, context, risk)


def _other_use(forwarder: Function, wanted: Sequence[bound.Expr]) -> str | None:
    """A parameter that is more than passed on may not work as an object of the class."""
    if forwarder.is_model or not forwarder.definition:
        return None
    syntax, sought = forwarder.definition.syntax, [_source_type(argument) for argument in wanted]
    names = [name for part in (*syntax.initializers, syntax.body) if part for name in _values_named(part)]
    for index, (parameter, of) in enumerate(functions.parameters(forwarder)):
        is_changed = bare(decayed(referent(of))) in sought and _is_deduced(forwarder, index)
        if is_changed and names.count(parameter.name) > 1:
            return f"{title(forwarder)} uses `{parameter.name}` more than once, and its type would change"
    return None


def _values_named(node: tree.Node) -> Iterator[str]:
    if isinstance(node, tree.Name):
        yield node.last.text
    elif not (isinstance(node, tree.Query) and node.keyword == "sizeof..."):
        for child in node.children():
            yield from _values_named(child)


def _arguments(call: Range) -> tree.Arguments | None:
    """Those of a call, or of the declaration of an object."""
    lists = (
        node for node in places.path_to(call.part(call.end - 1, call.end)) if isinstance(node, tree.Arguments)
    )
    return next((node for node in lists if node.at.end == call.end), None)


def _index_from_end(construction: bound.Call, full: bound.Expr) -> int:
    """How many arguments follow the constructed one, in the call or the list that takes it."""
    parents = places.parents(full)
    inner: bound.Expr = construction
    while (outer := parents.get(inner)) and not isinstance(outer, (bound.Call, bound.Aggregate)):
        inner = outer
    written = [
        one for one in (outer.operands if outer else ()) if not isinstance(one, (bound.Default, bound.Blank))
    ]
    return len(written) - 1 - written.index(inner) if inner in written else 0


def _source_type(argument: bound.Expr) -> Type:
    """Its type before the conversions to the parameter's."""
    while argument.operands and argument.operands[0].at.key == argument.at.key and not _is_forward(argument):
        argument = argument.operands[0]
    return bare(decayed(argument.type))


def _is_forward(argument: bound.Expr) -> bool:
    return isinstance(argument, bound.Call) and not argument.function.is_constructor


def _forwarded(
    items: Sequence[tree.Expr], wanted: Sequence[bound.Expr], forwarder: Function, following: int
) -> Iterator[tuple[Range, Range]]:
    """The first and the last of the call's arguments that end up in the constructor."""
    types = [bare(decayed(referent(of))) for of in functions.parameter_types(forwarder)][: len(items)]
    sought = [_source_type(argument) for argument in wanted]
    starts = [start for start in range(len(types)) if types[start : start + len(sought)] == sought]
    starts = [start for start in starts if all(_is_deduced(forwarder, start + i) for i in range(len(sought)))]
    if len(starts) > 1:
        starts = [start for start in starts if start + len(sought) + following == len(items)]
    for start in starts:
        yield items[start].at, items[start + len(sought) - 1].at


def _is_deduced(function: Function, index: int) -> bool:
    """Whether the parameter takes whatever it is given."""
    declared = function.declarations[0]
    parameters = declared.syntax.type.parameters
    own = {parameter.name for parameter in (declared.head.parameters if declared.head else ())}
    written: tree.TypeExpr = parameters[min(index, len(parameters) - 1)].type
    while isinstance(written, (tree.ReferenceType, tree.QualifiedType)):
        written = written.inner
    is_named = isinstance(written, tree.NamedType) and written.name.at.text in own
    return is_named or isinstance(written, tree.AutoType)


def _wrapped(
    first: Range, last: Range, cls: Class, violation: Violation, context: Context, risk: str | None
) -> Iterator[Candidate]:
    fulls = (full for region in context.analysis.result(context.task).regions for full in region.expressions)
    caller = next((full.context.function for full in fulls if full.expression.at.contains(first)), None)
    name = places.spell(cls, first, places.scope_of(caller) if caller else violation.unit.root.scope)
    span = places.written(first.to(last))
    if name and span:
        edits = [Edit.before(span, name + "("), Edit.after(span, ")")]
        message = f"construct the `{cls.name}` before it is forwarded"
        yield Candidate(message, edits, 18, risk, then=(RULE.name, "hoist-constexpr"), rebinds=True)


RULE = Rule("construct-early", __doc__, propose)
