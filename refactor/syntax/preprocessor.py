"""Follows a translation unit's directives, and gives one buffer for each file that it reads."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from refactor import limits
from refactor.lazy import lazy
from refactor.source.file import SourceFile, Span
from refactor.syntax import conditions, lexer
from refactor.syntax.buffer import Buffer, Range
from refactor.syntax.concordance import Concordance, Holders
from refactor.syntax.directives import Line, Outline
from refactor.syntax.expansion import Passage, Piece
from refactor.syntax.macros import BUILTIN_MACROS, Expander, ExpansionFailed, Macro, spell
from refactor.syntax.prefixes import Prefixes

_BUILTINS = {name: Macro(name, "" if name.isupper() else "(...)") for name in BUILTIN_MACROS}


class Headers(Protocol):
    def find(self, spelled: str, includer: SourceFile, *, skip_includer: bool = False) -> SourceFile | None:
        """The header that `#include <spelled>` names; `spelled` has its quotes or angle brackets."""

    def find_module(self, name: str, importer: SourceFile) -> SourceFile | None:
        """The file that exports the module or partition."""


@dataclass(eq=False)
class Preprocessed:
    """A translation unit."""

    main: SourceFile
    concordance: Concordance
    macros: dict[str, Macro] = field(default_factory=dict)
    """As they stand at the end of the main file."""
    buffers: list[Buffer] = field(default_factory=list)
    """Each comes after those that it includes or imports."""
    own_buffers: list[Buffer] = field(default_factory=list)
    """Those of the main file and its headers."""
    imports: list[Module] = field(default_factory=list)
    """The modules that it imports itself."""
    paths: set[str] = field(default_factory=set)
    missing: list[str] = field(default_factory=list)
    """Headers and modules that were not found."""
    guesses: list[tuple[Span, str]] = field(default_factory=list)
    """Branches that were taken because the name is undefined."""
    skipped: list[Span] = field(default_factory=list)
    """Branches that were not taken."""
    problems: list[tuple[Span, str]] = field(default_factory=list)
    order: dict[Buffer, tuple[list[int], list[int]]] = field(default_factory=dict)

    @lazy
    def holders(self) -> Holders:
        """Gives the buffers that hold a word."""
        return Holders(self.concordance, self.buffers)

    def position(self, at: Range) -> int:
        """A number that grows with the place of `at` in the unit."""
        offsets, ranks = self.order[at.buffer]
        return ranks[bisect_right(offsets, at.start) - 1] << 32 | at.start

    def doubt_about(self, span: Span) -> str | None:
        """Why the compiler might not see this code at all."""
        for branch, name in self.guesses if self.missing else ():
            if branch.contains(span):
                return f"this branch depends on `{name}`, which a missing header may define"
        return None


@dataclass(eq=False)
class Module:
    """A module is preprocessed once for all its importers, as no macro crosses its border."""

    unit: Preprocessed
    guarded: dict[str, Buffer]
    """The headers that no unit should have twice."""
    remarked: dict[Module, None]
    """Of itself and all that it imports, those whose `unit` lists anything missing, guessed or skipped."""
    last_rank: int
    memo: dict[object, Any] = field(default_factory=dict)


Modules = dict[str, Module | None]
"""By path, for one set of flags. None while it is being read."""


class _Expansions:
    """What has been made of one version of a file."""

    def __init__(self, file: SourceFile) -> None:
        self.outline = Outline(file)
        self._passages: dict[tuple[Line, ...], Passage] = {}
        self._buffers: dict[tuple[Piece, ...], Buffer] = {}

    def passage(self, lines: tuple[Line, ...]) -> Passage:
        if lines not in self._passages:
            self._passages[lines] = Passage(self.outline, lines)
        return self._passages[lines]

    def buffer(self, pieces: tuple[Piece, ...]) -> Buffer:
        if pieces not in self._buffers:
            segments = [segment for piece in pieces for segment in piece.segments]
            words = pieces[0].words
            words = words.union(*(piece.words for piece in pieces[1:])) if len(pieces) > 1 else words
            self._buffers[pieces] = Buffer(self.outline.file, segments, words)
        return self._buffers[pieces]


_MODELS: dict[SourceFile, _Expansions] = {}
"""Stubs never change, so all runs of a process share them."""
_VERSIONS_KEPT = 4


class Preprocessor:
    """Holds what translation units share: a header is expanded once for each set of macros that it reads."""

    def __init__(self) -> None:
        self._files: dict[SourceFile, _Expansions] = {}
        self._versions: dict[str, list[SourceFile]] = {}
        self.concordance = Concordance()

    def expansions(self, file: SourceFile) -> _Expansions:
        known = _MODELS if file.is_model else self._files
        if file not in known:
            known[file] = _Expansions(file)
            if not file.is_model:
                versions = self._versions.setdefault(file.path, [])
                versions.append(file)
                if len(versions) > _VERSIONS_KEPT:
                    del known[versions.pop(1)]  # the first is the one on disk
        return known[file]

    def forget(self, path: str) -> None:
        for file in self._versions.pop(path, ()):
            del self._files[file]

    def run(
        self,
        main: SourceFile,
        preamble: Sequence[SourceFile],
        headers: Headers,
        modules: Modules | None = None,
        prefixes: Prefixes | None = None,
        *,
        directives_only: bool = False,
    ) -> Preprocessed:
        """`preamble` holds the predefined macros and forced includes.

        With `directives_only` the main file gets no buffer.
        """
        run = _Run(self, main, headers, {} if modules is None else modules, directives_only)
        return run.start(preamble, prefixes or Prefixes())


@dataclass(slots=True)
class _Output:
    """The buffer being made."""

    pieces: list[Piece] = field(default_factory=list)
    offsets: list[int] = field(default_factory=list)
    ranks: list[int] = field(default_factory=list)
    length: int = 0
    is_wanted: bool = True


class _Run:
    def __init__(
        self,
        shared: Preprocessor,
        main: SourceFile,
        headers: Headers,
        modules: Modules,
        directives_only: bool,
    ) -> None:
        self._shared = shared
        self._unit = Preprocessed(main, shared.concordance)
        self._modules = modules
        self._directives_only = directives_only
        self._included: set[str] = set()
        self._finished: set[SourceFile] = set()
        """Those of them with `#pragma once`."""
        self._guarded: dict[str, Buffer] = {}
        self._remarked: dict[Module, None] = {}
        self._headers = headers
        self._macros = dict(_BUILTINS)
        self._predefined: dict[str, Macro] = {}
        self._pushed: dict[str, list[Macro | None]] = {}
        self._module = ""
        self._depth = 0
        self._rank = 0
        self._inclusions = 0

    def start(self, preamble: Sequence[SourceFile], prefixes: Prefixes) -> Preprocessed:
        self._read(self._unit.main, first_line=self._read_prefix(preamble, prefixes))
        unit = self._unit
        unit.macros, unit.buffers = self._macros, list(unit.order)
        for module in self._remarked:
            unit.missing += module.unit.missing
            unit.guesses += module.unit.guesses
            unit.skipped += module.unit.skipped
            unit.problems += module.unit.problems
        return unit

    def _read_prefix(self, preamble: Sequence[SourceFile], prefixes: Prefixes) -> int:
        """The preamble, and the includes with which the main file begins. Gives the number of those."""
        main = self._unit.main
        lines = self._shared.expansions(main).outline.leading_includes
        steps: list[Hashable] = [(self._headers, *preamble)]
        steps += (self._headers.find(line.operand, main) or line.operand for line in lines)
        done, known = prefixes.longest(steps)
        if isinstance(known, _Run) and main.path not in known._unit.paths:
            self._take_over(known)
        else:
            done = 1
            for file in preamble:
                self._read(file)
            self._predefined = dict(self._macros)
            self._offer(steps[:1], prefixes)
        self._depth += 1
        for count, line in enumerate(lines[done - 1 :], done + 1):
            self._include(main, line, _Output())
            self._offer(steps[:count], prefixes)
        self._depth -= 1
        return len(lines)

    def _offer(self, steps: Sequence[Hashable], prefixes: Prefixes) -> None:
        def state() -> _Run:
            copy = _Run(self._shared, self._unit.main, self._headers, self._modules, False)
            copy._take_over(self)
            return copy

        if self._unit.main.path not in self._unit.paths and not self._unit.problems:
            prefixes.offer(steps, state)

    def _take_over(self, other: _Run) -> None:
        ours, theirs = self._unit, other._unit
        ours.own_buffers, ours.imports = [*theirs.own_buffers], [*theirs.imports]
        ours.missing, ours.guesses, ours.skipped = [*theirs.missing], [*theirs.guesses], [*theirs.skipped]
        ours.paths, ours.order = theirs.paths.copy(), theirs.order.copy()
        self._included, self._finished = other._included.copy(), other._finished.copy()
        self._guarded, self._remarked = other._guarded.copy(), other._remarked.copy()
        self._macros, self._predefined = other._macros.copy(), other._predefined
        self._pushed = {name: [*stack] for name, stack in other._pushed.items()}
        self._module, self._rank, self._inclusions = other._module, other._rank, other._inclusions

    def _read(self, file: SourceFile, into: _Output | None = None, first_line: int = 0) -> None:
        expansions = self._shared.expansions(file)
        outline = expansions.outline
        if outline.guard in self._macros or (outline.is_once and file.path in self._included):
            return
        self._included.add(file.path)
        if outline.is_once:
            self._finished.add(file)
        self._unit.paths.add(file.path)
        output = into or _Output(is_wanted=not (self._directives_only and file is self._unit.main))
        self._depth += 1
        self._inclusions += 1
        self._follow(outline, output, first_line)
        self._depth -= 1
        if into is None and output.pieces and output.is_wanted:
            buffer = expansions.buffer(tuple(output.pieces))
            unit = self._unit
            unit.own_buffers.append(buffer)
            first = (
                self._guarded.setdefault(file.path, buffer) if outline.guard or outline.is_once else buffer
            )
            if first is buffer or not unit.imports or file is unit.main:
                unit.order.setdefault(buffer, (output.offsets, output.ranks))

    def _follow(self, outline: Outline, output: _Output, index: int) -> None:
        lines = outline.lines
        text: list[Line] = []
        while index < len(lines):
            line = lines[index]
            kind = line.kind
            if kind == "text":
                text.append(line)
            elif kind in ("if", "ifdef", "ifndef"):
                index = self._choose_branch(outline, index)
            elif kind.startswith("el") and line.next_branch:
                while index < len(lines) and lines[index].kind != "endif":
                    index = self._skip(outline, index)
            elif kind != "endif":
                self._emit(outline, text, output)
                self._obey(outline, line, output)
            index += 1
        if output.is_wanted or self._depth > 1:
            self._emit(outline, text, output)

    def _emit(self, outline: Outline, text: list[Line], output: _Output) -> None:
        if text:
            piece = self._shared.expansions(outline.file).passage(tuple(text)).expand(self._macros)
            self._rank += 1
            output.offsets.append(output.length)
            output.ranks.append(self._rank)
            output.pieces.append(piece)
            output.length += piece.length
            text.clear()

    def _branch(self, outline: Outline, index: int) -> Span:
        line = outline.lines[index]
        is_closed = line.next_branch < len(outline.lines)
        return Span(
            outline.file, line.end, outline.lines[line.next_branch].start if is_closed else len(outline.text)
        )

    def _skip(self, outline: Outline, index: int) -> int:
        if not outline.file.is_model:
            self._unit.skipped.append(self._branch(outline, index))
        return outline.lines[index].next_branch

    def _choose_branch(self, outline: Outline, index: int) -> int:
        undefined = None
        while index < len(outline.lines) and (line := outline.lines[index]).kind != "endif":
            if line.kind == "else":
                holds = True
            elif line.kind.endswith("def"):
                holds = conditions.is_defined(line.operand, self._macros) != line.kind.endswith("ndef")
            else:
                verdict = self._verdict(outline.file, line)
                holds, undefined = verdict.holds, undefined or verdict.undefined
            if holds:
                if undefined and not outline.file.is_model:
                    self._unit.guesses.append((self._branch(outline, index), undefined))
                break
            index = self._skip(outline, index)
        return index

    def _verdict(self, file: SourceFile, line: Line) -> conditions.Verdict:
        macros = self._macros
        for read, verdict in line.verdicts:
            for name, macro in read:
                if macros.get(name) is not macro:
                    break
            else:
                return verdict
        at = Span(file, line.start, line.end)
        verdict = conditions.evaluate(
            line.operand, at, macros, lambda name: bool(self._headers.find(name, file))
        )
        if not verdict.asks_for_header:
            line.verdicts.append((tuple((name, macros.get(name)) for name in verdict.names_read), verdict))
        return verdict

    def _obey(self, outline: Outline, line: Line, output: _Output) -> None:
        kind = line.kind.removeprefix("export ")
        if kind == "define":
            self._macros.update(line.macros)
        elif kind == "undef":
            self._macros.pop(line.operand, None)
        elif kind in ("include", "include_next") or (kind == "import" and line.operand[:1] in ('"', "<")):
            self._include(outline.file, line, output)
        elif kind == "import":
            primary = self._module.partition(":")[0]
            self._import(outline.file, primary * line.operand.startswith(":") + line.operand)
        elif kind == "module" and line.operand[:1] not in ("", ":"):
            self._module = line.operand.replace(" ", "")
            if line.kind == "module" and ":" not in self._module:
                self._import(outline.file, self._module)
        elif kind == "pragma" and line.operand.startswith(("push_macro", "pop_macro")):
            self._push_or_pop(line.operand)

    def _push_or_pop(self, pragma: str) -> None:
        name = pragma.partition('"')[2].partition('"')[0]
        stack = self._pushed.setdefault(name, [])
        if pragma.startswith("push"):
            stack.append(self._macros.get(name))
        elif stack:
            self._macros.pop(name, None)
            if macro := stack.pop():
                self._macros[name] = macro

    def _include(self, file: SourceFile, line: Line, output: _Output) -> None:
        spelled = line.operand
        if spelled[:1] not in ('"', "<"):
            at = Span(file, line.start, line.end)
            try:
                spelled = spell(
                    Expander(self._macros, at).expand(list(lexer.tokens(spelled, None, 0, len(spelled))))
                )
            except (ExpansionFailed, RecursionError):
                spelled = line.operand
        header = self._headers.find(spelled, file, skip_includer=line.kind == "include_next")
        if header is None:
            self._unit.missing.append(spelled)
        elif header in self._finished:
            pass
        elif self._depth >= limits.INCLUDE_DEPTH or self._inclusions >= limits.INCLUSIONS:
            self._unit.missing.append(spelled)
            at = Span(file, line.start, line.end)
            self._unit.problems.append((at, "includes go past the limit on their depth or number"))
        else:
            # Inside braces a header is part of the includer's class, function or namespace.
            is_nested = (
                not header.is_model
                and bool(output.pieces)
                and sum(piece.brace_balance for piece in output.pieces) > 0
            )
            self._read(header, output if is_nested else None)

    def _import(self, importer: SourceFile, name: str) -> None:
        interface = self._headers.find_module(name.replace(" ", ""), importer)
        if interface is None or self._depth >= limits.INCLUDE_DEPTH:
            self._unit.missing.append(name)
        elif interface is not self._unit.main and (module := self._module_of(interface)):
            self._unit.imports.append(module)
            self._rank = max(self._rank, module.last_rank)
            if interface.path not in self._unit.paths:
                self._adopt(module)

    def _module_of(self, interface: SourceFile) -> Module | None:
        if interface.path not in self._modules:
            run = _Run(self._shared, interface, self._headers, self._modules, False)
            run._macros, run._predefined, run._depth = dict(self._predefined), self._predefined, self._depth
            self._modules[interface.path] = None
            try:
                run._read(interface)
            finally:
                del self._modules[interface.path]
            unit = run._unit
            module = self._modules[interface.path] = Module(unit, run._guarded, run._remarked, run._rank)
            if unit.missing or unit.guesses or unit.skipped or unit.problems:
                module.remarked[module] = None
        return self._modules[interface.path]

    def _adopt(self, module: Module) -> None:
        """Of a header that both have, ours stays, at the earlier of the two places."""
        order, theirs = self._unit.order, module.unit.order
        kept, dropped = {}, []
        for path, buffer in module.guarded.items():
            ours = self._guarded.setdefault(path, buffer)
            if ours is not buffer:
                dropped.append(buffer)
                offsets, ranks = order[ours]
                order[ours] = offsets, [min(rank, theirs[buffer][1][-1]) for rank in ranks]
            elif buffer in order and order[buffer][1] < theirs[buffer][1]:
                kept[buffer] = order[buffer]
        order |= theirs
        order |= kept
        for buffer in dropped:
            del order[buffer]
        self._unit.paths |= module.unit.paths
        self._remarked |= module.remarked
