"""Puts a value into a constexpr variable: one that exists and is never written, or a new one.

```cpp
consteval int to_q8(double value) { return static_cast<int>(value * 256); }
int attenuate(int sample) {
    double half = 0.5;
    const double factor = half * half;
    return sample * to_q8(factor);
}
```

becomes

```cpp
consteval int to_q8(double value) { return static_cast<int>(value * 256); }
int attenuate(int sample) {
    constexpr double half = 0.5;
    constexpr double factor = half * half;
    return sample * to_q8(factor);
}
```

The variables that feed it follow, as one fix. A local that the result points into becomes `static
constexpr`, and so does a const data member that no constructor sets. A parameter can never be hoisted. It
is not offered where anything in the project writes the variable or binds a non-const reference to it, and
it is unsafe where a use could not be analysed or the initializer would take the other branch of
`std::is_constant_evaluated()`.

A call whose result cannot outlive the evaluation is lifted together with the expression that consumes it:

```cpp
#include <vector>
consteval std::vector<int> primes() { return {2, 3, 5}; }
bool is_index(unsigned choice) {
    return choice < primes().size();
}
```

becomes

```cpp
#include <vector>
consteval std::vector<int> primes() { return {2, 3, 5}; }
bool is_index(unsigned choice) {
    constexpr auto primes_size = primes().size();
    return choice < primes_size;
}
```
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from refactor.patch.context import Context
from refactor.patch.rule import Candidate, Refusal, Rule
from refactor.semantics import bound, functions, immediacy
from refactor.semantics.entities import Class, Storage, Variable
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.scope import Demand
from refactor.semantics.types import VOID, Reference, bare
from refactor.semantics.violations import Kind, Violation
from refactor.source.edit import Edit
from refactor.syntax import tree

from .support import causes, constants, fitness, layout, lifting, places

_RANK = 22
_UNPORTABLE = 26
"""After a consteval lambda, which Clang takes too."""
_MOST_LIFTS = 2


def propose(violation: Violation, context: Context) -> Iterator[Candidate | Refusal]:
    failure = violation.failure and fitness.root_cause(violation.failure)
    if failure and isinstance(variable := failure.entity, Variable):
        if failure.cause in (Cause.READ, Cause.REFERENCE):
            yield from constants.for_variable(variable, context, is_static=False)
        elif failure.cause is Cause.ADDRESS and variable.storage is Storage.LOCAL:
            yield from constants.for_variable(variable, context, is_static=True)
    if violation.kind is Kind.CONSTEVAL_ONLY and violation.full and violation.full.variable:
        yield from constants.for_variable(violation.full.variable, context, is_static=False)
    is_of_object = failure and failure.cause in (Cause.THIS, Cause.READ, Cause.REFERENCE, Cause.ADDRESS)
    for inner in violation.expression.walk() if violation.expression and is_of_object else ():
        if isinstance(inner, bound.Member) and isinstance(inner.part, Variable):
            yield from constants.for_field(inner.part, context)
    if all(dialect.constant_initializer_context for dialect in context.dialects):
        for lifted in islice(lifting.constant_around(violation), _MOST_LIFTS):
            yield from _hoisted(lifted, violation, context)


def _hoisted(lifted: lifting.Lifted, violation: Violation, context: Context) -> Iterator[Candidate]:
    at, variable = lifted.syntax.at, lifted.full.variable
    if bare(lifted.value.type) is VOID or lifted.full.demand is Demand.CONSTANT or _needs_rvalue(lifted):
        return
    rank = _RANK
    if lifted.full.is_instantiated and _names_immediate_function(lifted.value):
        if any(dialect.eager_members for dialect in context.dialects):
            return
        rank = _UNPORTABLE
    if variable and variable.syntax and variable.syntax.initializer is lifted.syntax:
        answers = constants.for_variable(variable, context, is_static=False)
        yield from (replace(one, rank=max(one.rank, rank)) for one in answers if isinstance(one, Candidate))
    span, statement = places.written(at), places.place_for_declaration(at)
    if not span or not statement or statement.start > span.start or layout.has_directive(span):
        return
    name = places.free_name(_name_for(lifted.syntax, violation), at, violation.unit)
    edits = [layout.statements_before(statement, [f"constexpr auto {name} = {span.text};"])]
    if statement.start == span.start:
        edits = [Edit.replace(span, edits[0].text + name)]
    else:
        edits.append(Edit.replace(span, name))
    yield Candidate(f"compute it in a constexpr variable, `{name}`", edits, rank, lifted.risk)


def _names_immediate_function(value: bound.Expr) -> bool:
    """Clang rejects such a name in an initializer that depends on a template's parameters."""
    for part in value.walk():
        if isinstance(part, bound.FunctionRef) and immediacy.is_immediate(part.function):
            return True
        if isinstance(part, bound.Overloads) and any(map(immediacy.is_declared_immediate, part.functions)):
            return True
    return False


def _needs_rvalue(lifted: lifting.Lifted) -> bool:
    """A constexpr variable is a const lvalue, which cannot stand in for every temporary."""
    parents = places.parents(lifted.full.expression)
    inner = lifted.value
    while (outer := parents.get(inner)) and outer.at.key == inner.at.key:
        inner = outer
    if isinstance(bare(lifted.value.type), Class) or not isinstance(outer, bound.Call):
        return isinstance(bare(lifted.value.type), Class) or inner.category != bound.PRVALUE
    types = functions.parameter_types(outer.function)
    return not outer.function.is_model and any(isinstance(of, Reference) and of.rvalue for of in types)


def _name_for(syntax: tree.Expr, violation: Violation) -> str:
    """`primes().size()` is `primes_size`, and `count_if(..., is_even)` is `even_count`."""
    subject = violation.callee.name if violation.callee and violation.callee.name.isidentifier() else ""
    for verb in ("is_", "has_", "make_", "get_", "build_", "compute_"):
        subject = subject.removeprefix(verb)
    callee = syntax.callee if isinstance(syntax, tree.Call) else None
    name = callee.name if isinstance(callee, tree.Member) else callee
    action = name.last.text.removesuffix("_if") if isinstance(name, tree.Name) else "value"
    action = action if action.isidentifier() and not action.endswith(subject or " ") else "value"
    if not subject:
        return action
    is_camel = "_" not in subject and subject != subject.lower()
    return subject[0].lower() + subject[1:] + action.capitalize() if is_camel else f"{subject}_{action}"


RULE = Rule("hoist-constexpr", __doc__, causes.at_each(propose))
