"""Makes a function consteval when it passes its own parameters or state to a consteval function.

```cpp std=c++20
consteval unsigned mask(unsigned bit) { return 1u << bit; }
constexpr unsigned pair_mask(unsigned first) { return mask(first) | mask(first + 1); }
```

becomes

```cpp
consteval unsigned mask(unsigned bit) { return 1u << bit; }
consteval unsigned pair_mask(unsigned first) { return mask(first) | mask(first + 1); }
```

The specifier goes on every declaration, and up the chain of callers that need it in turn, as one fix. It
suits templates, lambdas, constructors, operators and friends. Where the project spells `consteval` with a
macro, so does the patch. Declarations that disagree about `consteval` all get it.

It is not offered where anything in the project calls the function at run time or takes its address, where
the function is virtual or could not be constexpr, or where it tests `std::is_constant_evaluated()`, as that
would silently kill the run-time branch. It is unsafe for a function that a source file exports and nothing
calls, and for a lambda or an operator that a library may call where the analysis cannot see it.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from refactor.patch.context import Context, Identity, identities, place_name, title
from refactor.patch.planner import UNPROVEN, mend
from refactor.patch.rule import FAR_FETCHED, Candidate, Refusal, Rule
from refactor.semantics import functions
from refactor.semantics.entities import Function, Variable
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.scope import Demand, FullExpression
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit

from .support import bodies, callers, causes, fitness, guards, linkage, specifiers

_RANK = 30
_DOUBTFUL = 65
"""After a demotion, which is sure to compile."""
FOLLOW_UPS = (
    *("add-consteval", "add-constexpr", "consteval-lambda", "construct-early"),
    *("drop-this", "hoist-constexpr", "if-consteval", "move-definition"),
)
"""The rules that mend the callers of a function that has become consteval."""


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    if violation.kind is Kind.DECLARATION:
        yield from _agreement(violation.callee, context) if violation.callee else ()
        return
    function = violation.function
    if not function or function.is_model or function.is_implicit or function.says("consteval"):
        return
    if function.name != "main" and _is_helped(violation, function, context):
        yield promotion(function, context, causes.consteval_callee(violation))


def _agreement(function: Function, context: Context) -> Iterator[Candidate | Refusal]:
    """Some declarations of the function say `consteval`, and others do not."""
    if not specifiers.disagree(function):
        return
    own = identities(function)
    for task in context.analysis.tasks_reading({path for path, _ in own}):
        for error in context.analysis.result(task).errors:
            if error.kind is Kind.DECLARATION or not error.callee or not own & identities(error.callee):
                continue
            is_late = error.failure is None or error.failure.cause not in (Cause.REJECTED, Cause.UNDEFINED)
            if is_late and isinstance(mend(error, task, context.analysis, allowed=FOLLOW_UPS), Refusal):
                yield Refusal(f"{place_name(error.place.site())} needs {title(function)} at run time", _RANK)
                return
    yield promotion(function, context, function)


def _is_helped(violation: Violation, function: Function, context: Context) -> bool:
    """Whether the construct could be evaluated once the function around it is."""
    is_demanded = violation.full is not None and violation.full.demand is Demand.CONSTANT
    failure = violation.failure and fitness.root_cause(violation.failure)
    if failure is None:
        return not is_demanded or violation.kind is not Kind.CONSTANT
    if failure.cause in (Cause.ALLOCATION, Cause.IMMEDIATE):
        return violation.kind is not Kind.CONSTANT
    if isinstance(failure.entity, Variable) and not failure.entity.is_automatic:
        return False
    if is_demanded:
        return False
    if failure.cause is Cause.OTHER:
        # Such as a write to a local. If the callee can never be evaluated, the recheck of a caller shows it.
        return (
            not failure.calls or isinstance(failure.entity, Variable) or bool(callers.of(function, context))
        )
    return failure.cause in (Cause.READ, Cause.REFERENCE, Cause.THIS, Cause.ADDRESS)


def promotion(function: Function, context: Context, model: Function | None = None) -> Candidate | Refusal:
    """Make `function` consteval, spelled as on `model`."""
    if reason := _obstacle(function, context):
        rank = _RANK if functions.is_constexpr(function) or functions.is_virtual(function) else FAR_FETCHED
        return Refusal(f"{title(function)} cannot be consteval, as {reason}", rank)
    edits: list[Edit] = []
    for syntax in context.declarations(function):
        own = specifiers.given(syntax, "consteval", model, context, function.scope.unit)
        if own is None:
            return Refusal(
                f"a macro hides the specifiers of {title(function)} ({place_name(syntax.at.site())})"
            )
        edits += own
    calls = callers.of(function, context)
    rank, risk = _RANK, None
    if not calls and linkage.is_exported(function):
        risk = f"nothing here calls {title(function)}, so other programs may link to it"
    elif doubt := callers.unseen(function, context):
        rank, risk = _DOUBTFUL, f"{UNPROVEN} that nothing calls {title(function)} at run time: {doubt}"
    message = f"make {title(function)} consteval"
    # For a lambda, `if consteval` would take the specifier away again.
    then = tuple(name for name in FOLLOW_UPS if name != "if-consteval" or not function.is_lambda)
    takes_values = function.has_this or bool(function.syntax.type.parameters)
    return Candidate(message, edits, rank, risk, then, remark=_remark(calls) if takes_values else "")


def _obstacle(function: Function, context: Context) -> str | None:
    if any(dialect.std < 20 for dialect in context.dialects):
        return "C++17 has no consteval"
    if function.is_destructor or function.name.startswith(("operator new", "operator delete")):
        return "the language forbids that for destructors and allocation functions"
    if functions.is_virtual(function):
        return "it is virtual, and all that it overrides or is overridden by would have to follow"
    if function.definition and "consteval" in function.definition.syntax.specifiers:
        return None
    if (
        function.is_lambda
        and function.is_instantiated
        and (lack := specifiers.lost_on_templated_lambda(context))
    ):
        return lack
    if guards.has_run_time_branch(function):
        return "that would silently kill its run-time branch"
    if not function.definition:
        return None if function.says("consteval") else "its definition is not in sight"
    if function.is_lambda or not functions.is_constexpr(function):
        if reason := fitness.forbidden_construct(function, context.dialects):
            return reason
        for of in fitness.needed_types(function, context.dialects):
            if fitness.non_literal_class(of):
                return f"`{of}` is not a literal type"
    if (need := fitness.run_time_need(function)) and not _may_be_met(need[1], function, context):
        return need[0]
    if not functions.is_constexpr(function) and not callers.of(function, context):
        # No call shows that an evaluation gets past these.
        late = next(
            (callee for callee in bodies.callees(function) if not functions.is_constexpr(callee)), None
        )
        if late and "throw" not in function.definition.syntax.at.words():
            return f"it calls {title(late)}, which is not constexpr"
    if linkage.is_exported(function) and (use := context.redeclaration(function)):
        return f"{place_name(use)} calls it through a declaration of its own"
    return None


def _may_be_met(culprit: Function | Variable | None, function: Function, context: Context) -> bool:
    """Whether a later step can make the culprit constexpr. Only a caller's evaluation leads there."""
    is_mendable = isinstance(culprit, Function) and culprit.definition is not None
    is_mendable |= isinstance(culprit, Variable) and culprit.says("const")
    if not culprit or culprit.is_model or not is_mendable:
        return False
    return any(not callers.is_immediate(full) for full in callers.of(function, context).values())


def _remark(calls: Mapping[Identity, FullExpression]) -> str:
    if not calls or any(full.expression.at.is_model for full in calls.values()):
        return ""
    holders = [full.context.function for full in calls.values()]
    may_escalate = any(one and (one.is_instantiated or one.is_lambda) for one in holders)
    if may_escalate or any(map(callers.is_immediate, calls.values())):
        return "it is only called at compile time"
    return f"its {len(calls)} callers all pass constants" if len(calls) > 1 else "its caller passes constants"


RULE = Rule("add-consteval", __doc__, propose, promote=promotion, least_rank=_RANK)
