"""Names a static member without the object, whose value is not known at compile time.

```cpp std=c++20 target=clang-22
struct Mailbox {
    static consteval int capacity() { return 3; }
    bool is_full() const { return held == this->capacity(); }
    int held = 0;
};
```

becomes

```cpp
struct Mailbox {
    static consteval int capacity() { return 3; }
    bool is_full() const { return held == capacity(); }
    int held = 0;
};
```

Before P2280, `this` and references are not constant even where only their type matters. Where the plain
name would mean something else, as in a template with a dependent base, or where the object is a reference
or a pointer, the name of the class takes the object's place.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Rule
from refactor.semantics import bound, classes
from refactor.semantics.entities import Class, Enumerator, Function, Meaning, Storage, Template, Variable
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.scope import FullExpression
from refactor.semantics.types import Pointer, bare, referent
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree

from .support import causes, layout, places


def propose(violation: Violation, context: Context) -> Iterator[Candidate]:
    failure, full = violation.failure, violation.full
    if not failure or failure.cause not in (Cause.THIS, Cause.REFERENCE, Cause.READ) or not full:
        return
    if violation.at.is_model or not violation.function:
        return
    whole = places.path_down_to(violation.at)[-1]
    members = [node for node in whole.walk() if isinstance(node, tree.Member)]
    edits = [edit for member in members if (edit := _without_object(member, full, violation.function))]
    if edits:
        if any("std::" in edit.text for edit in edits):
            edits += layout.include("type_traits", violation.at.site())
        has_this = "this" in violation.at.words()
        message = "drop the needless `this->`" if has_this else "name the static member by its class"
        yield Candidate(message, edits, 10, then=(RULE.name, "hoist-constexpr"))


def _is_static(meaning: Meaning) -> bool:
    if isinstance(meaning, (Function, Template)):
        return "static" in meaning.syntax.specifiers
    return isinstance(meaning, Enumerator) or (
        isinstance(meaning, Variable) and meaning.storage is Storage.STATIC
    )


def _class_of(named: tree.Node, full: FullExpression) -> Class | None:
    """The class of an object that is named without side effects."""
    if any(isinstance(node, (tree.Call, tree.Subscript)) for node in named.walk()):
        return None
    if isinstance(named, tree.This):
        of = full.context.this
    else:
        refs = (
            inner for inner in full.expression.walk() if isinstance(inner, (bound.VariableRef, bound.Member))
        )
        of = next((bare(referent(ref.type)) for ref in refs if ref.at.key == named.at.key), None)
        of = of.inner if isinstance(of, Pointer) else of
    cls = of and bare(of)
    return cls if isinstance(cls, Class) else None


def _without_object(member: tree.Member, full: FullExpression, function: Function) -> Edit | None:
    named = places.unparenthesized(member.object)
    if isinstance(named, tree.Unary) and named.operator == "*" and isinstance(named.operand, tree.This):
        named = named.operand
    cls, name = _class_of(named, full), member.name.last.text
    found = classes.search(cls, name)[0] if cls else ()
    prefix = member.at.part(member.at.start, member.name.last.at.start)
    span = places.written(prefix)
    if not cls or not found or not all(map(_is_static, found)) or not span or layout.has_comment(span):
        return None
    if member.name.is_qualified:
        return None
    keyword = "template " * ("template" in prefix.words())
    if isinstance(named, tree.This):
        outermost = next(node for node in places.path_to(member.at) if isinstance(node, tree.FunctionDecl))
        is_hidden = any(local == name for local, _ in places.local_names(outermost))
        is_found = bool(classes.search(cls, name, skip_dependent=True)[0])
        return Edit.replace(span, "" if is_found and not is_hidden else f"{cls.name}::{keyword}")
    if function.is_instantiated:
        return _by_decltype(member, named, span, keyword)
    spelled = places.spell(cls, member.at, places.scope_of(function))
    return (
        Edit.replace(span, f"{spelled}::")
        if spelled and not cls.is_model
        else _by_decltype(member, named, span, "")
    )


def _by_decltype(member: tree.Member, named: tree.Node, span: Span, keyword: str) -> Edit:
    """In a template the class has no name of its own."""
    operand = "*" * member.arrow + named.at.text
    return Edit.replace(span, f"std::remove_cvref_t<decltype({operand})>::{keyword}")


RULE = Rule("drop-this", __doc__, causes.at_each(propose))
