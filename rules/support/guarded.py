"""Rewrites the guard that keeps a piece of code from running at run time, whatever its shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from refactor.semantics import bound, functions
from refactor.semantics.entities import Function
from refactor.semantics.types import BOOL, UNKNOWN, Builtin, Type, bare
from refactor.source.edit import Edit
from refactor.source.file import Span
from refactor.syntax import tree
from refactor.syntax.buffer import Range
from refactor.targets import Dialect

from . import bodies, branches, guards, layout, places
from .guards import Guard

Edits = list[Edit] | None


class Rewriter:
    """For the guards of one function."""

    def __init__(self, function: Function, dialects: Sequence[Dialect]) -> None:
        assert function.definition
        self._function = function
        self._dialects = dialects
        self._region = bodies.whole(function).region
        self.reader = guards.Reader(self._region, function.definition.syntax)

    def around(self, at: Range) -> Iterator[Edits]:
        """For each guard of the code at `at`, innermost first, its rewrite or None."""
        path = places.within_function(places.path_to(at))
        for index in reversed(range(1, len(path) - 1)):
            node, holders = path[index], path[: index + 1]
            if isinstance(node, tree.If) and (guard := self._guard_of(node)):
                side = node.then if guard.test.holds_early else node.otherwise
                if _holds([side, *guard.after], at):
                    is_in_branch = not node.condition.at.contains(at)
                    edits = self.tidied(_whole_if(holders, node, guard), guard)
                    yield edits or (self._nested(path, index + 1) if is_in_branch else None)
            elif isinstance(node, tree.Conditional) and (
                guard := self.reader.guard(places.unparenthesized(node.condition))
            ):
                if _holds([node.then if guard.test.holds_early else node.otherwise, *guard.after], at):
                    yield self.tidied(self._conditional(holders, node, guard), guard)
            elif isinstance(node, tree.Binary) and not _continues(path[index - 1], node):
                if (guard := self.reader.guard(node)) and _holds(guard.after, at):
                    yield self.tidied(self._logical(holders, node, guard), guard)
            elif (
                isinstance(node, tree.Loop)
                and node.tests_first
                and node.condition
                and node.body.at.contains(at)
            ):
                guard = self.reader.guard(node.condition)
                yield from [self._nested(path, index + 1)] if guard and guard.test.holds_early else []
            elif isinstance(node, tree.Block):
                yield from self._after_early_exit(node, path[index + 1], path)

    def _guard_of(self, statement: tree.If) -> Guard | None:
        return self.reader.guard(places.unparenthesized(statement.condition.value))

    def tidied(self, edits: Edits, guard: Guard) -> Edits:
        """A flag that nothing tests any more goes too."""
        flag = guard.test.flag
        if not edits or not flag or not flag.syntax or flag.syntax.has_siblings:
            return edits
        span = places.written(flag.syntax.at)
        is_last_use = sum(1 for _ in self.reader.users(flag)) == 1
        is_free = span and span.text.endswith(";") and not layout.has_comment(span)
        return [layout.removal(span), *edits] if span and is_last_use and is_free else edits

    def _nested(self, path: places.Path, start: int) -> Edits:
        """The guard stays, and `if consteval` goes inside it: around the statement, or `path[start]`."""
        inner = branches.innermost_statement(path) or path[: start + 1]
        span = places.written(inner[-1].at)
        if not span or isinstance(inner[-1], tree.Declaration):
            return None
        late, includes = (
            branches.unreachable(span, self._dialects) if branches.jumps(inner[-1]) else (None, [])
        )
        if branches.is_braced(inner[-1]):
            text = f"if consteval {span.text}" + (f" else {layout.braced(late, span)}" if late else "")
            return [*includes, Edit.replace(span, layout.braced(text, span))]
        edits = branches.replacement(inner, span.text, late)
        return edits and includes + edits

    def _after_early_exit(self, block: tree.Block, holder: tree.Node, path: places.Path) -> Iterator[Edits]:
        """`if (!guard) return ...;` guards the rest of its block."""
        items = list(block.children())
        labels = [index for index, item in enumerate(items) if isinstance(item, tree.Label)]
        position = items.index(holder)
        start = max((index for index in labels if index < position), default=0)
        end = min((index for index in labels if index > position), default=len(items))
        for index in reversed(range(start, position)):
            test = items[index]
            if isinstance(test, (tree.If, tree.IfConsteval)) and self._leaves_at_run_time(test):
                edits = self._with_else(test, items[index + 1 : end])
                yield edits or self._nested(path, list(path).index(holder))

    def _leaves_at_run_time(self, test: tree.If | tree.IfConsteval) -> bool:
        if isinstance(test, tree.IfConsteval):
            return branches.jumps(test.then if test.negated else test.otherwise)
        guard = self._guard_of(test)
        return guard is not None and branches.jumps(test.otherwise if guard.test.holds_early else test.then)

    def _with_else(self, test: tree.If | tree.IfConsteval, rest: Sequence[tree.Node]) -> Edits:
        tail = None if test.otherwise else _as_else(test, rest)
        if not tail or isinstance(test, tree.IfConsteval):
            return tail
        guard = self._guard_of(test)
        if not guard or not guard.is_plain or test.condition.setup:
            return None
        head = branches.turned(test, holds_early=False)
        return head and self.tidied(head + tail, guard)

    def _type_of(self, node: tree.Node) -> Type:
        """Before any conversion."""
        key = places.unparenthesized(node).at.key
        inners = (inner for full in self._region.expressions for inner in full.expression.walk())
        same = [inner for inner in inners if inner.at.key in (key, node.at.key)]
        own = [inner for inner in same if not isinstance(inner, bound.Convert)]
        return bare(own[0].type) if own else UNKNOWN

    def _conditional(self, holders: places.Path, node: tree.Conditional, guard: Guard) -> Edits:
        whole, then, otherwise = (places.written(one.at) for one in (node, node.then, node.otherwise))
        if not whole or not then or not otherwise or not all(map(_is_pure, guard.before)):
            return None
        early, late = (then.text, otherwise.text)[:: 1 if guard.test.holds_early else -1]
        if not guard.is_plain:
            if not (rest := _other_operands(guard)):
                return None
            early = f"{rest} ? {then.text} : {otherwise.text}"
        # What a conditional converts to its common type, a lambda or a deduced result would not.
        is_returned = isinstance(holders[-2], tree.Return) and not functions.has_deduced_result(
            self._function
        )
        common, arms = self._type_of(node), {self._type_of(node.then), self._type_of(node.otherwise)}
        is_known = not self._function.is_instantiated and not any(of.is_vague for of in arms)
        throws = branches.is_throw(early) or branches.is_throw(late)
        if not throws and not (
            is_returned or isinstance(holders[-2], tree.ExpressionStatement) or (is_known and len(arms) == 1)
        ):
            is_named = is_known and isinstance(common, Builtin)
            name = str(common) if is_named else f"decltype(true ? {then.text} : {otherwise.text})"
            early, late = (f"static_cast<{name}>({text})" for text in (early, late))
        return choice(holders, early, late, keeps=(then, otherwise))

    def _logical(self, holders: places.Path, node: tree.Binary, guard: Guard) -> Edits:
        early = _other_operands(guard)
        if not early or not all(map(_is_pure, guard.before)):
            return None
        operands = [*guard.before, *guard.after]
        if isinstance(holders[-2], tree.ExpressionStatement) and len(operands) == 1:
            return branches.replacement(holders[:-1], early + ";", None)
        if len(operands) == 1 and self._type_of(operands[0]) is not BOOL:
            early = f"static_cast<bool>({early})"
        kept = [span for one in operands if (span := places.written(one.at))]
        return choice(holders, early, "false" if guard.test.holds_early else "true", keeps=kept)


def choice(path: places.Path, early: str, late: str, keeps: Sequence[Span] = ()) -> Edits:
    """One expression or the other, in place of that at the end of `path`, whose parts `keeps` they hold."""
    whole = places.written(path[-1].at)
    if not whole or layout.has_directive(whole):
        return None
    comments = layout.comments(whole, outside=keeps)
    holders = branches.innermost_statement(path)
    statement = places.written(holders[-1].at) if holders else None
    if not statement or not statement.contains(whole):
        return None if comments else [Edit.replace(whole, branches.expression(early, late))]
    if comments and not layout.starts_line(statement):
        return None
    first, second = (
        f"{text};" if branches.is_throw(text) else branches.with_replaced(statement, [(whole, text)])
        for text in (early, late)
    )
    return branches.replacement(holders, layout.separator(statement).join([*comments, first]), second)


def _holds(nodes: Sequence[tree.Node | None], at: Range) -> bool:
    return any(node and node.at.contains(at) for node in nodes)


def _continues(outer: tree.Node, inner: tree.Binary) -> bool:
    """Whether `inner` is only the start of a longer chain of its operator."""
    return isinstance(outer, tree.Binary) and outer.operator == inner.operator


def _is_pure(expression: tree.Node) -> bool:
    """Whether nothing is lost if it is not evaluated at run time."""
    for node in expression.walk():
        operator = getattr(node, "operator", "")
        is_assignment = operator.endswith("=") and operator not in ("==", "!=", "<=", ">=")
        if is_assignment or operator in ("++", "--") or isinstance(node, (tree.Call, tree.New, tree.Throw)):
            return False
    return True


def _other_operands(guard: Guard) -> str | None:
    spans = [places.written(one.at) for one in (*guard.before, *guard.after)]
    joint = " && " if guard.test.holds_early else " || "
    return joint.join(span.text for span in spans if span) if all(spans) else None


def _whole_if(holders: places.Path, statement: tree.If, guard: Guard) -> Edits:
    if statement.condition.setup:
        return None
    return (
        branches.turned(statement, guard.test.holds_early)
        if guard.is_plain
        else _split(holders, statement, guard)
    )


def _split(holders: places.Path, statement: tree.If, guard: Guard) -> Edits:
    """`if (guard && other) A else B` tests `other` inside `if consteval`. B follows that if A jumps."""
    rest = _other_operands(guard)
    whole, condition, then = (
        places.written(one.at) for one in (statement, statement.condition, statement.then)
    )
    if not guard.test.holds_early or not rest or not all(map(_is_pure, guard.before)):
        return None
    if not whole or not condition or not then or layout.has_comment(condition) or layout.has_directive(whole):
        return None
    taken = layout.with_trailing_comment(then)
    inner = f"if ({rest})" + whole.file.text[condition.end : taken.end]
    is_inline = not layout.starts_line(whole) and not layout.ends_line(whole)
    text = "if consteval " + layout.braced(inner, whole, inline=is_inline and taken == then)
    if statement.otherwise is None:
        return [Edit.replace(layout.through(whole, taken), text)]
    otherwise = places.written(statement.otherwise.at)
    if not otherwise or not branches.jumps(statement.then) or not isinstance(holders[-2], tree.Block):
        return None
    if layout.has_comment(layout.between(taken, otherwise)):
        return None
    late = otherwise.text
    declares = any(isinstance(node, tree.Declaration) for node in statement.otherwise.children())
    if branches.is_braced(statement.otherwise) and not declares and "//" not in late.rpartition(";")[2]:
        late = layout.outdented(late[1:-1].strip(), layout.indent_unit(whole))
    return [Edit.replace(whole, text + layout.separator(whole) + late)]


def _as_else(exit_: tree.If | tree.IfConsteval, rest: Sequence[tree.Node]) -> Edits:
    """The statements after an early exit become its `else`."""
    first, body = places.written(exit_.at), places.written(rest[0].at.to(rest[-1].at))
    if not first or not body or layout.has_directive(layout.through(first, body)):
        return None
    is_open = not branches.is_braced(exit_.then) and "\n" in first.text
    before = layout.with_trailing_comment(first) if is_open else first
    tail = layout.with_trailing_comment(body)
    if "\n" not in layout.through(first, body).text:
        return [Edit.replace(layout.between(first, body), " else { "), Edit.after(body, " }")]
    moved = layout.between(before, Span(tail.file, tail.end, tail.end))
    opening, _, lines = moved.text.partition("\n")
    end = layout.newline(first)
    text = layout.indented("\n" + lines.lstrip("\r\n"), layout.indent_unit(first)).removeprefix("\n")
    return [Edit.replace(moved, f" else {{{opening.rstrip()}{end}{text}{end}{layout.indentation(first)}}}")]
