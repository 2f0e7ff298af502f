"""Makes a function constexpr when it is called where a constant is needed.

```cpp
int square(int side) { return side * side; }
int cube(int side) { return square(side) * side; }
static_assert(cube(3) == 27);
```

becomes

```cpp
constexpr int square(int side) { return side * side; }
constexpr int cube(int side) { return square(side) * side; }
static_assert(cube(3) == 27);
```

The specifier goes on every declaration, and on each further function that the evaluation reaches, as one
fix.

It is not offered where the standard in use forbids the body (a static variable, a `goto`, a type that is
not literal), or where another source file calls the function without seeing its definition: constexpr
functions are inline, so that call would no longer link.
"""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context, identities, place_name, title
from refactor.patch.planner import UNPROVEN
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.project.workspace import display_path
from refactor.semantics import bound, classes, functions, special
from refactor.semantics.entities import Class, Function
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.types import Unknown, bare
from refactor.semantics.violations import Violation
from refactor.source.edit import Edit

from .support import bodies, causes, fitness, linkage, specifiers

_RANK = 20
_FOLLOW_UPS = ("add-constexpr", "add-consteval", "hoist-constexpr", "move-definition")


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    failure = violation.failure and fitness.root_cause(violation.failure)
    function = failure.entity if failure and failure.cause is Cause.CALL else None
    if failure and isinstance(function, Function) and not function.is_model and not function.is_implicit:
        callers = (caller for _, caller in failure.calls if caller.says("constexpr"))
        yield _candidate(function, next(callers, violation.function), context)


def _candidate(function: Function, model: Function | None, context: Context) -> Candidate | Refusal:
    if reason := _obstacle(function, context):
        return Refusal(f"{title(function)} cannot be constexpr, as {reason}", _RANK)
    types = fitness.needed_types(function, context.dialects)
    for of in types:
        if cls := fitness.non_literal_class(of):
            # The class comes first. The function is proposed again once that is a literal type.
            member = _member_to_mend(cls, function)
            if member is None or member is function or fitness.run_time_need(member):
                return Refusal(
                    f"{title(function)} cannot be constexpr, as `{of}` is not a literal type", _RANK
                )
            return _candidate(member, model, context)
    edits: list[Edit] = []
    for syntax in context.declarations(function):
        own = specifiers.given(syntax, "constexpr", model, context, function.scope.unit)
        if own is None:
            return Refusal(
                f"a macro hides the specifiers of {title(function)} ({place_name(syntax.at.site())})"
            )
        edits += own
    is_vague = any(isinstance(bare(of), Unknown) for of in types)
    risk = f"{title(function)} uses a type that is not known to be a literal type" if is_vague else None
    if friend := _unread_friend(function, context):
        risk = f"{UNPROVEN} that {friend} does not declare {title(function)} too, as it could not be parsed"
    return Candidate(f"make {title(function)} constexpr", edits, _RANK, risk, _FOLLOW_UPS)


def _unread_friend(function: Function, context: Context) -> str | None:
    for region in (region for result in context.results_seeing(function) for region in result.regions):
        for at, _ in region.unparsed:
            if at.words() >= {"friend", function.name}:
                return place_name(at.site())
    return None


def _member_to_mend(cls: Class, user: Function) -> Function | None:
    """The destructor or constructor that keeps a class of the project from being a literal type."""
    if cls.is_model or ((user.is_constructor or user.is_destructor) and user.owner is cls):
        return None
    destructor = special.destructor(cls)
    if destructor and not functions.is_constexpr(destructor):
        return destructor if destructor.definition else None
    called = bodies.callees(user)
    own = [
        one for one in [*called, *classes.constructors(cls)] if isinstance(one, Function) and one.owner is cls
    ]
    return next((one for one in own if one.is_constructor and one.definition and not one.is_defaulted), None)


def _obstacle(function: Function, context: Context) -> str | None:
    if not function.definition:
        return "its definition is not in sight"
    if reason := fitness.forbidden_construct(function, context.dialects):
        return reason
    if function.is_constructor and any(one.std < 20 for one in context.dialects):
        for part, value in bodies.whole(function).initializers:
            if part and isinstance(value, bound.Blank) and not value.zeroes:
                return f"it leaves `{part.name}` uninitialized, which C++17 does not allow"
    if linkage.is_exported(function) and (user := _distant_user(function, context)):
        return f"it would become inline, and {user} needs it without seeing its definition"
    return None


def _distant_user(function: Function, context: Context) -> str | None:
    assert function.definition
    if use := context.redeclaration(function):
        return place_name(use)
    home = function.definition.syntax.at.site().path
    own = identities(function)
    for task in context.analysis.tasks_reading({path for path, _ in own}):
        if home in task.paths or task.spec.path in {path for path, _ in own}:
            continue
        # No name shows where a constructor, an operator or a virtual function is used.
        if function.is_constructor or not function.name.isidentifier() or functions.is_virtual(function):
            return display_path(task.spec.path)
        if context.writes(task, function.name):
            unit = context.analysis.result(task, frozenset([function.name])).unit
            for at, meanings in unit.mentions if unit else ():
                if any(own & identities(meaning) for meaning in meanings):
                    return place_name(at.site())
    headers = context.mentions(function)
    outside = [at.site() for at, _ in headers.uses if at.site().path in {path for path, _ in own} - {home}]
    outside += [span for span in headers.unexplained if span.path != home]
    return place_name(outside[0]) if outside else None


RULE = Rule("add-constexpr", __doc__, causes.at_each(propose))
