"""What a rule may ask about the project beyond its violation."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from refactor import limits, targets
from refactor.engine.analysis import Analysis, Result, Task
from refactor.errors import RefactorError
from refactor.project.options import Options
from refactor.project.workspace import display_path
from refactor.semantics import functions
from refactor.semantics.entities import Class, Entity, Function, Meaning, Namespace, Template, Variable
from refactor.source.file import Span
from refactor.syntax import lexer, tree
from refactor.syntax.buffer import Range
from refactor.targets import Dialect

Identity = tuple[str, int]


def place_name(span: Span) -> str:
    """How a message names a place."""
    return f"{display_path(span.path)}:{span.line}"


def title(function: Function) -> str:
    """How a message names a function whose declaration is edited: a template, not one instance of it."""
    return f"`{function.name}`" if function.title == f"`{function}`" else function.title


def identities(meaning: Meaning) -> set[Identity]:
    """Where an entity is declared. Entities of different units are the same if these meet."""
    places: list[Range | None] = []
    if isinstance(meaning, (Function, Template)):
        places = [item.syntax.name.last.at for item in meaning.declarations if item.syntax.name]
    elif isinstance(meaning, Variable):
        places = [syntax.name.last.at for syntax in meaning.declarations if syntax.name]
    if not places and isinstance(meaning, Entity):
        places = [meaning.at]
    return {(span.path, span.start) for span in (at.site() for at in places if at)}


def path_of(entity: Entity) -> list[str]:
    """The parts of its qualified name, without template arguments."""
    return [*(path_of(entity.parent) if entity.parent else ()), *filter(None, [entity.name])]


@dataclass
class Mentions:
    """Every place where a name is written in the units that see an entity."""

    results: list[Result] = field(default_factory=list)
    """Of those units, with all code that holds the name bound."""
    uses: list[tuple[Range, Result]] = field(default_factory=list)
    """Where the name means the entity, or an overload set with it."""
    unexplained: list[Span] = field(default_factory=list)
    """Where it is not known what the name means: unparsed code, an unknown object, a skipped `#if` branch."""


class Context:
    def __init__(self, analysis: Analysis, task: Task) -> None:
        self.analysis = analysis
        self.task = task

    @property
    def options(self) -> Options:
        return self.analysis.project.options

    @property
    def dialects(self) -> list[Dialect]:
        """A fix must satisfy all of them."""
        flags = self.task.spec.flags
        return [targets.dialect(target, flags.std) for target in flags.targets]

    def can_edit(self, span: Span) -> bool:
        return self.analysis.project.owns(span.path)

    def is_widely_included(self, entity: Entity) -> bool:
        """Whether a change of its declaration would have to be checked in too many units."""
        return len(self.analysis.tasks_reading({path for path, _ in identities(entity)})) > limits.FIX_UNITS

    def results_seeing(self, entity: Entity, within: Range | None = None) -> list[Result]:
        """The units that declare the entity and write its name, analysed with that name watched.

        `within` is the scope of a local name. Outside templates, only the function around it is analysed.
        """
        span = within.site() if within and not (entity.is_instantiated or entity.is_generic) else None
        focus = (
            (span.path, span.start) if span and not isinstance(entity.parent, (Namespace, Class)) else None
        )
        word = entity.name if entity.name.isidentifier() else "operator"
        watched = frozenset([entity.name, word])
        tasks = self.analysis.tasks_reading({path for path, _ in identities(entity)})
        return [
            self.analysis.result(task, watched, focus=focus)
            for task in tasks
            if task == self.task or self.writes(task, word)
        ]

    def writes(self, task: Task, word: str) -> bool:
        """Whether the files that are checked in a unit hold a word, or a macro that they use does."""
        if any(word in self.analysis.workspace.read(path).text for path in task.roots):
            return True
        try:
            buffers = self.analysis.preprocess(task.spec, task.target).buffers
        except (RefactorError, RecursionError):
            return False
        return any(word in buffer.words for buffer in buffers if buffer.file.path in task.roots)

    def redeclaration(self, entity: Function | Variable) -> Span | None:
        """A use in a unit that declares the entity on its own, and so leans on the linker to find it."""
        seeing = {task.spec.path for task in self.analysis.tasks_reading({p for p, _ in identities(entity)})}
        for task in self.analysis.tasks_writing(entity.name, self.task):
            if task.spec.path in seeing:
                continue
            unit = self.analysis.result(task, frozenset([entity.name])).unit
            for at, meanings in unit.mentions if unit else ():
                if any(_is_defined_elsewhere_as(meaning, entity) for meaning in meanings):
                    return at.site()
        return None

    def declarations(self, function: Function) -> list[tree.FunctionDecl]:
        """All declarations of a function, or of its template, in all units: friends and definitions too."""
        own = identities(function)
        found = {item.syntax.at.site(): item.syntax for item in function.declarations}
        for result in self.results_seeing(function) if not function.is_lambda else ():
            for node, declared in result.unit.declarations if result.unit else ():
                if node.text == function.name and (
                    own & identities(declared) or _befriends(node, declared, function)
                ):
                    found.setdefault(node.at.site(), node)
        return list(found.values())

    def mentions(self, entity: Entity, within: Range | None = None) -> Mentions:
        """`within` is the scope of a local name."""
        own = identities(entity)
        mentions = Mentions(self.results_seeing(entity, within))
        explained = set(own)
        written: dict[Identity, Span] = {}
        for result in mentions.results:
            if result.unit is None:
                continue
            for at, meanings in result.unit.mentions:
                span = at.site()
                explained.add((span.path, span.start))
                explained.update(place for meaning in meanings for place in identities(meaning))
                if any(not own.isdisjoint(identities(meaning)) for meaning in meanings):
                    mentions.uses.append((at, result))
            written |= {(span.path, span.start): span for span in _occurrences(entity.name, result, within)}
        mentions.unexplained = [span for place, span in written.items() if place not in explained]
        return mentions


def _befriends(node: tree.FunctionDecl, declared: Function, function: Function) -> bool:
    """Whether `node`, which declares `declared`, is a friend declaration of `function`."""
    if "friend" not in node.specifiers or not node.name:
        return False
    holder, home = declared.parent, function.parent
    while holder and not isinstance(holder, Namespace):
        holder = holder.parent
    if node.name.is_qualified:
        is_same_scope = home is not None and [part.text for part in node.name.parts[-2:-1]] in (
            [home.name],
            [],
        )
    else:
        is_same_scope = (
            isinstance(home, Namespace)
            and holder is not None
            and holder.qualified_name == home.qualified_name
        )
    own = function.syntax
    if not is_same_scope or node.type.const != own.type.const or bool(node.heads) != bool(own.heads):
        return False
    if node.heads:
        return _shape(node) == _shape(own)
    return list(map(str, functions.parameter_types(declared))) == list(
        map(str, functions.parameter_types(function))
    )


def _shape(template: tree.FunctionDecl) -> list[list[str]]:
    """The tokens of its parameter types, whatever the parameters of either kind are called."""
    numbers = {parameter.name: f"#{index}" for index, parameter in enumerate(template.heads[-1].parameters)}
    shapes = []
    for parameter in template.type.parameters:
        text = parameter.at.text.partition("=")[0]
        words = (token.text for token in lexer.tokens(text, None, 0, len(text)))
        shapes.append([numbers.get(word, word) for word in words if word != parameter.name])
    return shapes


def _is_defined_elsewhere_as(meaning: Meaning, entity: Entity) -> bool:
    if isinstance(meaning, Function) and isinstance(entity, Function):
        is_alike = len(meaning.syntax.type.parameters) == len(entity.syntax.type.parameters)
        return is_alike and not meaning.definition and meaning.qualified_name == entity.qualified_name
    is_extern = isinstance(meaning, Variable) and meaning.says("extern")
    return is_extern and isinstance(meaning, Variable) and meaning.qualified_name == entity.qualified_name


def _occurrences(name: str, result: Result, within: Range | None) -> Iterator[Span]:
    assert result.unit
    source, bounds = result.unit.source, within and within.site()
    for buffer in source.buffers:
        if buffer.file.path in result.task.roots and name in buffer.words:
            for token in lexer.tokens(buffer.text, None, 0, len(buffer.text)):
                if token.text == name:
                    span = Range(buffer, token.offset, token.offset + len(name)).site()
                    yield from [span] if not bounds or bounds.contains(span) else []
    for branch in source.skipped:
        is_relevant = bounds.contains(branch) if bounds else branch.path in result.task.roots
        if is_relevant and not _is_switched_off(branch) and name in lexer.words(lexer.clean(branch.text)):
            yield branch


def _is_switched_off(branch: Span) -> bool:
    """No configuration compiles what is under `#if 0`."""
    start = branch.file.line_start(max(branch.start - 1, 0))
    return bool(
        re.match(r"\s*#\s*if\s+0\s*$", lexer.clean(branch.file.text[start : branch.file.line_end(start)]))
    )
