"""Makes a variable or a data member constexpr."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.patch.context import Context, place_name
from refactor.patch.rule import Candidate, Refusal
from refactor.semantics import bound, classes, variables
from refactor.semantics.entities import Class, Function, Storage, Variable
from refactor.semantics.evaluation import outside
from refactor.semantics.types import Reference, bare, is_const, qualifiers, referent
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.syntax.buffer import Range

from . import fitness, guards, layout, linkage, places, specifiers, uses

RANK = 15
_RISKY = 65
"""After a demotion, which at least compiles and computes the same."""
FOLLOW_UPS = ("hoist-constexpr", "add-constexpr", "move-definition", "drop-this", "consteval-lambda")
_ALLOCATING = frozenset(
    ["basic_string", "vector", "map", "set", "unordered_map", "unordered_set", "function"]
)


def for_variable(variable: Variable, context: Context, *, is_static: bool) -> Iterator[Candidate | Refusal]:
    """With `is_static`, its address must be constant as well."""
    syntax = variable.syntax
    if variable.storage not in (Storage.LOCAL, Storage.STATIC) or variable.given_value or variable.is_model:
        return
    if not syntax or not syntax.name or _allocates(variable):
        return
    obstacle = uses.obstacle_to_const(variable, context)
    reason = obstacle.reason if obstacle and obstacle.is_certain else _unfit(variable, context, is_static)
    if reason:
        yield Refusal(reason, RANK)
        return
    words = "static " * is_static + "constexpr " * (not variable.says("constexpr"))
    if not words or not (edits := _declare(variable, syntax, words)):
        return
    risk = obstacle.reason if obstacle else None
    value = variables.initializer(variable)
    if value and not _is_initialized_early(variable) and (callee := guards.sensitive_callee(value)):
        risk = f"{callee.title} would take its compile-time branch in the initializer of `{variable.name}`"
    if risk:
        yield Refusal(risk, RANK)
    rank = _RISKY if risk else RANK
    yield Candidate(f"make `{variable.name}` {words.strip()}", edits, rank, risk, FOLLOW_UPS)


def _is_initialized_early(variable: Variable) -> bool:
    """Whether its initializer is evaluated as a constant already. A local reference to a temporary is not."""
    if variable.storage is Storage.STATIC:
        return True
    return variables.may_be_constant(variable) and not outside.keeps_local_temporary(variable)


def _allocates(variable: Variable) -> bool:
    of = bare(referent(variables.type_of(variable)))
    return isinstance(of, Class) and of.is_model and of.name in _ALLOCATING


def _unfit(variable: Variable, context: Context, is_static: bool) -> str | None:
    name, of = f"`{variable.name}`", variables.type_of(variable)
    if qualifiers(of)[1] or variable.says("thread_local"):
        return f"{name} is {'volatile' if qualifiers(of)[1] else 'thread-local'}"
    if not variable.syntax or not variable.syntax.initializer:
        is_elsewhere = variable.storage is Storage.STATIC and not variable.function
        return f"{name} {'has no initializer in sight' if is_elsewhere else 'has no initializer'}"
    if is_static and variable.function:
        is_allowed = fitness.allows_static_constants(context.dialects)
        if not is_allowed and any(map(variable.function.says, ("constexpr", "consteval"))):
            return f"{name} must be static, which a constexpr function allows only from C++23 (GCC 13)"
    if is_const(of) or variable.function or linkage.is_internal(variable):
        return None
    if len(variable.declarations) > 1 or variable.says("extern"):
        return f"{name} is declared more than once, as a variable that any file may write"
    use = context.redeclaration(variable)
    return f"{place_name(use)} uses {name} through a declaration of its own" if use else None


def _declare(variable: Variable, syntax: tree.VariableDecl, words: str) -> list[Edit] | None:
    """`words` go before the type, and a `const` that they imply goes."""
    if syntax.has_siblings:
        return _split_off(syntax, words)
    if own := syntax.specifiers.get("constexpr"):
        place = places.start_of(own)
        return [Edit.before(place, words)] if place else None
    place = specifiers.before_type(syntax)
    if place is None:
        return None
    implied = [syntax.specifiers.get("constinit"), _own_const(syntax)]
    spans = [span for at in implied if at and (span := places.written(at))]
    if isinstance(variables.type_of(variable), Reference) or not spans:
        return [Edit.before(place, words)]
    first = min(spans, key=lambda span: span.start)
    if first.start <= place.start:
        return [Edit.replace(first, words.strip()), *(_dropped(span) for span in spans if span is not first)]
    return [Edit.before(place, words), *map(_dropped, spans)]


def _dropped(word: Span) -> Edit:
    text = word.file.text
    if text[word.start - 1] == " " and text[word.end] == " ":
        return Edit(word.path, word.start, word.end + 1, "")
    return layout.removal(word) if text[word.start - 1] in "*\n\t" else Edit.replace(word, "")


def _own_const(syntax: tree.VariableDecl) -> Range | None:
    """The `const` of the variable itself, as against that of what it points to."""
    of = syntax.type
    while isinstance(of, tree.ArrayType):
        of = of.inner
    if not isinstance(of, tree.QualifiedType) or not syntax.name:
        return None
    if not isinstance(of.inner, tree.PointerType):
        return syntax.specifiers.get("const")
    head = syntax.at.part(syntax.head_at.end, syntax.name.at.start)
    end = head.start + len(head.text.rstrip())
    return head.part(end - len("const"), end) if head.text.rstrip().endswith("const") else None


def _split_off(syntax: tree.VariableDecl, words: str) -> list[Edit] | None:
    """`int a = 1, b = 2;` becomes a declaration for the one variable, and others for those around it."""
    path = places.path_to(syntax.at)
    block = next(node for node in reversed(path) if isinstance(node, tree.Block))
    family = [node for node in block.children() if node.at.key == syntax.at.key]
    whole = places.written(syntax.at)
    if syntax not in family or not whole or whole.text != syntax.at.text or not syntax.initializer:
        return None
    if any(not isinstance(node, tree.VariableDecl) or not node.name for node in family):
        return None
    head_end = max(at.end for at in (syntax.head_at, *syntax.specifiers.values())) - syntax.at.start
    head = whole.text[:head_end]
    kept = head.replace("const ", "", 1) if _own_const(syntax) is syntax.specifiers.get("const") else head
    own_head = f"static {words}{kept[7:]}" if kept.startswith("static ") else words + kept
    end_of_statement = ";" + layout.separator(whole)
    if syntax is family[0]:
        edits = [Edit(whole.path, whole.start, whole.start + head_end, own_head)]
    else:
        assert syntax.name
        comma = whole.text.rfind(",", 0, syntax.name.at.start - syntax.at.start)
        edits = [_cut(whole, comma, end_of_statement + own_head)]
    if syntax is not family[-1]:
        comma = whole.text.find(",", syntax.initializer.at.end - syntax.at.start)
        edits.append(_cut(whole, comma, end_of_statement + head))
    return edits


def _cut(whole: Span, comma: int, text: str) -> Edit:
    rest = whole.text[comma + 1 :]
    return Edit(whole.path, whole.start + comma, whole.end - len(rest.lstrip()), text + " ")


def for_field(field: Variable, context: Context) -> Iterator[Candidate | Refusal]:
    """A member that has the same value in every object can be a static one."""
    syntax, cls = field.syntax, field.parent
    if not syntax or not syntax.initializer or not isinstance(cls, Class) or field.is_model:
        return
    of = variables.type_of(field)
    if not is_const(of) or syntax.width or _allocates(field) or classes.is_union(cls):
        return
    if isinstance(cls.scope.owner, Function) or not cls.name or syntax.has_siblings:
        return
    if setter := _setter(field, cls, context):
        yield Refusal(f"`{field.name}` may differ between objects: it is set at {place_name(setter)}", RANK)
    elif edits := _declare(field, syntax, "static constexpr "):
        yield Candidate(
            f"make `{field.name}` static constexpr", edits, RANK, _risk_to(cls, context), FOLLOW_UPS
        )


def _setter(field: Variable, cls: Class, context: Context) -> Span | None:
    """A constructor or an initialization that gives the member a value of its own."""
    for result in context.results_seeing(cls):
        for node, _ in result.unit.declarations if result.unit else ():
            for initializer in node.initializers if node.text == cls.name else ():
                if initializer.name.last.text == field.name:
                    return initializer.at.site()
        for full in (full for region in result.regions for full in region.expressions):
            for inner in full.expression.walk():
                if isinstance(inner, bound.Aggregate) and getattr(bare(inner.type), "name", "") == cls.name:
                    for part, value in zip(inner.parts, inner.operands, strict=False):
                        if part.name == field.name and not isinstance(value, bound.Default):
                            return value.at.site()
    return None


def _risk_to(cls: Class, context: Context) -> str | None:
    """Code may depend on which members a class has without naming any."""
    if not classes.is_aggregate(cls):
        constructors = (one for one in classes.constructors(cls) if isinstance(one, Function))
        defined = {
            len(node.type.parameters)
            for result in context.results_seeing(cls)
            for node, _ in (result.unit.declarations if result.unit else ())
            if node.text == cls.name and node.is_definition
        }
        if any(not one.definition and len(one.syntax.type.parameters) not in defined for one in constructors):
            return f"a constructor of `{cls.name}` is not in sight, and may set the member"
        return None
    for at, _ in context.mentions(cls).uses:
        holders = places.path_to(at)
        if any(isinstance(node, (tree.Parameter, tree.Part)) and node.at.key != at.key for node in holders):
            return f"a list in braces may initialize a `{cls.name}` through {place_name(at.site())}"
    return None
