"""Keeps the plan of a run and the summary of each unit, for as long as what they rest on is unchanged."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from typing import Any

import refactor
from refactor import models
from refactor.engine import store
from refactor.engine.inputs import Inputs, State
from refactor.engine.schedule import Numbering, Schedule, Survey, Task
from refactor.engine.summary import Reach, Summary
from refactor.errors import RefactorError
from refactor.project.libraries import Libraries
from refactor.project.project import Project


def is_usable(project: Project) -> bool:
    """A cache inside an untrusted checkout may have come with it."""
    options, workspace = project.options, project.workspace
    is_planted = options.confine_to and workspace.allows(os.path.join(os.path.realpath(store.folder()), ""))
    return options.cache and not is_planted and not (workspace.changed or workspace.absent)


class Cache:
    """The entry for some paths and options. Opening it fills `schedule` with the surveys that still hold."""

    def __init__(self, project: Project, schedule: Schedule) -> None:
        self._project = project
        self._schedule = schedule
        options = replace(project.options, jobs=None, shard=None)
        # Messages hold paths from the working directory.
        self._name = store.digest((os.path.realpath(os.curdir), project.paths, options))
        libraries = Libraries(options, project.workspace).fingerprint()
        self._key = store.digest((project.files, project.roots, libraries, sorted(_installation())))
        self._inputs = Inputs(project.workspace)
        self._summaries: dict[str, tuple[list[str], Summary]] = {}
        self._rules: list[str] = []
        self._views_limit = 0
        self._is_current = False
        with suppress(KeyError, IndexError, TypeError, ValueError, AttributeError):
            if entry := store.load(self._name, self._key):
                self._restore(entry)

    def _restore(self, entry: dict[str, Any]) -> None:
        inputs = Inputs(self._project.workspace)
        states = {path: State(*state) for path, state in entry["inputs"].items()}
        changed = inputs.changes(states, set(entry["header names"]))
        if changed is None or len(entry["views"]) > entry["views limit"]:
            return
        files = Numbering(entry["files"])
        views = Numbering((files.items[number], view) for number, view in entry["views"])
        stale = files.bits(changed)
        surveys = {
            key: Survey(int(reads, 16), int(sees, 16)) for key, (reads, sees) in entry["surveys"].items()
        }
        surveys = {key: survey for key, survey in surveys.items() if not survey.reads & stale}
        summaries = {
            key: (roots, summary)
            for key, (roots, summary) in entry["summaries"].items()
            if key in surveys and not (changed and summary.reach != Reach.UNIT)
        }
        if not set(changed).isdisjoint(entry["rules"]):
            summaries = {}
        schedule, answers = self._schedule, entry["lookups"]
        schedule.files, schedule.views, schedule.surveys = files, views, surveys
        schedule.lookups.answers = answers
        self._inputs, self._summaries, self._views_limit = inputs, summaries, entry["views limit"]
        self._rules = entry["rules"]
        self._is_current = inputs.states == states
        if set(entry["units"]) != {task.key for task in schedule.tasks}:
            self._summaries = {key: pair for key, pair in summaries.items() if pair[1].reach == Reach.UNIT}

    def get(self, task: Task) -> Summary | None:
        roots, summary = self._summaries.get(task.key, ((), None))
        if summary is None or task.roots != frozenset(roots):
            return None
        # A fix was checked in this unit alone, which is enough only while no other includes the file.
        is_private = not summary.findings or summary.reach != Reach.UNIT or self._schedule.is_private(task)
        return summary if is_private else None

    def put(self, summaries: Mapping[Task, Summary]) -> None:
        if any(summary.findings for summary in summaries.values()):
            self._rules = _rule_files()
        for task, summary in summaries.items():
            if not summary.failure and summary.reach != Reach.BEYOND:
                self._summaries[task.key] = sorted(task.roots), summary
                self._is_current = False

    def save(self) -> None:
        if self._is_current:
            return
        schedule, inputs = self._schedule, self._inputs
        try:
            self._watch()
        except RefactorError:
            return  # a folder that cannot be listed cannot be watched
        if any(
            self._project.workspace.is_file(path) != found for path, found in self._project.probes.items()
        ):
            return  # a header came or went during the run, too soon for the folder's time to show it
        views = [(schedule.files.number(path), view) for path, view in schedule.views.items]
        entry = {
            "inputs": inputs.states,
            "header names": sorted(inputs.header_names),
            "rules": self._rules,
            "files": schedule.files.items,
            "views": views,
            "views limit": self._views_limit or 2 * len(views) + 1000,  # edits leave unused ones behind
            "lookups": schedule.lookups.answers,
            "units": [task.key for task in schedule.tasks],
            "surveys": {key: (f"{reads:x}", f"{sees:x}") for key, (reads, sees) in schedule.surveys.items()},
            "summaries": self._summaries,
        }
        store.save(self._name, self._key, entry)

    def _watch(self) -> None:
        project, inputs = self._project, self._inputs
        paths = [*self._schedule.files.items, *project.workspace.paths_read, *self._rules]
        inputs.add_files(path for path in paths if os.path.isabs(path) and not path.startswith(models.FOLDER))
        inputs.add_probes(project.probes)
        surroundings = project.surroundings
        is_wide = any(summary.reach != Reach.UNIT for _, summary in self._summaries.values())
        if is_wide or surroundings.is_listed:
            for root in project.roots:
                inputs.add_tree(root, surroundings.files)


def _installation() -> Iterator[str]:
    """The product's own files, and the names and versions of the packages beside it."""
    yield sys.version
    pending = [*refactor.__path__, *import_module("refactor.rules").__path__]
    while pending:
        for entry in os.scandir(pending.pop()):
            if entry.is_file():
                yield f"{entry.path} {entry.stat().st_size} {entry.stat().st_mtime_ns}"
            elif entry.is_dir() and entry.name != "__pycache__":
                pending.append(entry.path)
    for folder in sys.path:
        with suppress(OSError):
            yield from (name for name in os.listdir(folder or os.curdir) if name.endswith("-info"))


def _rule_files() -> list[str]:
    """Those of other packages' rules, which may be installed editable."""
    modules = (rule.propose.__module__ for rule in import_module("refactor.patch.rule").installed().values())
    files = (getattr(sys.modules.get(name), "__file__", None) for name in modules)
    return [file for file in files if file]
