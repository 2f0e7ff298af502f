"""Compiles translation units as an analysis sees them, edits and all, without touching the tree."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Set
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property, partial

from refactor.compiler import invocation, log, testimony, wording
from refactor.compiler.shadow import Shadow
from refactor.compiler.testimony import Spot, Testimony
from refactor.engine.analysis import Analysis, Task
from refactor.engine.workers import cores
from refactor.errors import RefactorError
from refactor.project import command_line, discovery, toolchain
from refactor.project.command_line import Command, Option
from refactor.project.headers import MODULE_UNITS
from refactor.project.project import Project
from refactor.project.units import UnitSpec
from refactor.project.workspace import display_path

SECONDS = 600
"""For one unit."""
_INCLUDED = re.compile(r"^(?:\.+ |Note: including file: +)(.+?)\r?$", re.MULTILINE)
_WRITES_FILES = ("DEPENDENCIES_OUTPUT", "SUNPRO_DEPENDENCIES", "CC_PRINT_", "CC_LOG_", "CCC_OVERRIDE_OPTIONS")


@dataclass(frozen=True, slots=True)
class Compiled:
    errors: tuple[Testimony, ...] = ()
    failure: str | None = None
    """Why the compiler did not get through the unit, so that its silence proves nothing."""
    escapes: frozenset[str] = frozenset()
    """If it read an edited file as it is on disk: the folders through which it may have come there."""


class Driver:
    def __init__(self, project: Project, named: str | None) -> None:
        if project.options.confine_to:
            raise RefactorError("no compiler is run on a checkout that is not trusted")
        self._project = project
        self._named = named
        self._commands: dict[UnitSpec, Command] = {}
        self._known: dict[tuple[UnitSpec, frozenset[tuple[str, str]]], Compiled] = {}
        self._reads: dict[Task, frozenset[str]] = {}
        self.programs: dict[str, bool] = {}
        """The compilers in use, and whether each is a Clang."""

    @cached_property
    def _shadow(self) -> Shadow:
        return Shadow(tempfile.mkdtemp(prefix="consteval-refactor-"))

    def close(self) -> None:
        """Remove the temporary files. What was compiled stays known, and more can be."""
        if shadow := vars(self).pop("_shadow", None):
            shutil.rmtree(shadow.root, ignore_errors=True)
        self._commands.clear()

    @property
    def units_compiled(self) -> int:
        return len({spec for spec, _ in self._known})

    def units(self, tasks: Iterable[Task]) -> list[Task]:
        """One for each way to compile. A header counts only where no source includes it."""
        tasks = list({task.spec: task for task in tasks}.values())
        sources = [task for task in tasks if not task.spec.path.endswith(discovery.HEADERS)]
        included = frozenset().union(*map(self.reads, sources))
        return sources + [
            t for t in tasks if t.spec.path not in included and t.spec.path.endswith(discovery.HEADERS)
        ]

    def reads(self, task: Task) -> frozenset[str]:
        if task not in self._reads:
            self._reads[task] = task.paths
        return self._reads[task]

    def compile(self, tasks: list[Task], state: Analysis) -> dict[UnitSpec, Compiled]:
        changed = state.workspace.changed
        keys = {
            task: (task.spec, frozenset((p, changed[p].text) for p in self.reads(task) & changed.keys()))
            for task in tasks
        }
        pending = [task for task in tasks if keys[task] not in self._known]
        try:
            for task in pending:
                self._prepare(task, state)
            while pending:
                self._shadow.show({path: file.data for path, file in changed.items()})
                with ThreadPoolExecutor(self._project.options.jobs or cores()) as pool:
                    results = list(pool.map(partial(self._run, edited=changed.keys()), pending))
                self._known |= {keys[task]: result for task, result in zip(pending, results, strict=True)}
                is_wider = self._shadow.cover(folder for result in results for folder in result.escapes)
                pending = [task for task in pending if is_wider and self._known[keys[task]].escapes]
        except OSError as error:
            raise RefactorError(f"cannot lay out the files for the compiler: {error.strerror}") from None
        return {task.spec: self._known[keys[task]] for task in tasks}

    def _prepare(self, task: Task, state: Analysis) -> None:
        spec = task.spec
        if spec in self._commands:
            return
        command = invocation.command_for(spec, self._project, self._named)
        files = [path for path in self.reads(task) if self._is_near(path) and os.path.isfile(path)]
        if not spec.flags.is_complete:
            # The survey may have come from the cache or another process, and the guesses are needed here.
            state.survey(spec, task.target)
            guessed = (Option("-I", folder) for folder in self._project.guessed_dirs(files))
            command = replace(command, options=(*command.options, *guessed))
        self._commands[spec] = command
        forced = (command.path(o.value) for o in command.options if o.value and o.name == "-include")
        near = [*files, spec.path, *spec.flags.forced_includes, *map(os.path.realpath, forced)]
        self._shadow.cover([command.directory, *map(os.path.dirname, near)])
        program = invocation.program_of(command)
        if program not in self.programs:
            self.programs[program] = self._is_clang(program, command)

    def _is_near(self, path: str) -> bool:
        return any(path.startswith(os.path.join(root, "")) for root in self._project.roots)

    def _is_clang(self, program: str, command: Command) -> bool:
        if command.is_msvc or toolchain.identify(program, None, self._project.workspace).family.endswith(
            "clang"
        ):
            return not command.is_msvc
        return b"clang" in self._output([program, "--version"], self._shadow.root)[1].lower()

    def _output(self, words: list[str], folder: str) -> tuple[int, bytes]:
        settings = {name: value for name, value in os.environ.items() if not name.startswith(_WRITES_FILES)}
        settings |= {"LC_ALL": "C", "VSLANG": "1033", "CCACHE_DISABLE": "1"}
        if words[0].lower().endswith((".bat", ".cmd")):
            raise RefactorError(f"cannot run {words[0]}: a batch file needs a shell")
        try:
            done = subprocess.run(
                words, cwd=folder, env=settings, timeout=SECONDS, check=False,
                stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            )  # fmt: skip
        except subprocess.TimeoutExpired:
            return 1, f"error: it took more than {SECONDS} seconds".encode()
        except OSError as error:
            raise RefactorError(f"cannot run {words[0]}: {error.strerror}") from None
        return done.returncode, done.stdout

    def _run(self, task: Task, edited: Set[str]) -> Compiled:
        spec, shadow = task.spec, self._shadow
        if stale := [p for p in self.reads(task) & edited if p != spec.path and p.endswith(MODULE_UNITS)]:
            return Compiled(
                failure=f"it imports {display_path(stale[0])}, which would have to be built first"
            )
        command = self._commands[spec]
        folder = shadow.place(command.directory) if os.path.isdir(command.directory) else shadow.root
        is_clang = self.programs[invocation.program_of(command)]
        status, output = self._output(
            invocation.words(command, spec.path, shadow.place, is_clang=is_clang), folder
        )

        read = [os.path.join(folder, path) for path in _INCLUDED.findall(os.fsdecode(output))]
        names = {os.path.basename(path) for path in edited}
        suspects = (os.path.realpath(p) for p in read if os.path.basename(p) in names or os.path.islink(p))
        if missed := next((path for path in suspects if path in edited), None):
            escapes = {shadow.original(os.path.dirname(path)) for path in read}
            escapes |= {
                shadow.original(os.path.join(folder, o.value))
                for o in command.options
                if o.value and o.name in invocation.SEARCH_PATHS
            }
            failure = f"it includes {display_path(missed)} by a path that cannot be redirected"
            return Compiled((), failure, frozenset(filter(self._is_near, escapes)))

        diagnostics = log.read(output)
        errors = tuple(replace(self._traced(one, folder), unit=spec.path) for one in diagnostics)
        fatal = next((e for e, one in zip(errors, diagnostics, strict=True) if one.is_fatal), None)
        if fatal or status not in (0, 1, 2) or (status and not errors):
            name = command_line.program_name(command.program)
            return Compiled(errors, str(fatal) if fatal else f"{name} ended with status {status}")
        return Compiled(errors)

    def _traced(self, diagnostic: log.Diagnostic, folder: str) -> Testimony:
        def spot(frame: log.Frame) -> Spot:
            path = frame.path and self._shadow.original(os.path.join(folder, frame.path))
            return Spot(path, frame.line, frame.column)

        def own_spot(frame: log.Frame) -> Spot | None:
            found = spot(frame)
            return found if self._project.owns(found.path) else None

        for frame in (diagnostic.frame, *diagnostic.context, *diagnostic.notes):
            frame.message = frame.message.replace(self._shadow.root, "")
        frame = diagnostic.frame
        return testimony.traced(diagnostic, own_spot) or Testimony(
            spot(frame), wording.plain(frame.message), None
        )
