"""Remembers where each header and module was found. The answers are paths, so edits do not outdate them."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from refactor import models
from refactor.errors import RefactorError
from refactor.project.units import Flags
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

if TYPE_CHECKING:
    from refactor.syntax.preprocessor import Headers

Answers = dict[str, str | None]
"""By the includer's folder and the header as it is spelled, or the module's name."""


class Lookups:
    def __init__(self) -> None:
        self.answers: dict[str, Answers] = {}
        """For each search path."""

    def through(self, headers: Headers, flags: Flags, workspace: Workspace) -> Headers:
        key = repr(replace(flags, defines=(), forced_includes=()))
        return _Search(headers, self.answers.setdefault(key, {}), workspace)


class _Search:
    """The search in one state of the files."""

    def __init__(self, headers: Headers, answers: Answers, workspace: Workspace) -> None:
        self._headers = headers
        self._answers = answers
        self._workspace = workspace
        self._found: dict[tuple[str, str], SourceFile | None] = {}

    def find(self, spelled: str, includer: SourceFile, *, skip_includer: bool = False) -> SourceFile | None:
        if skip_includer:
            return self._headers.find(spelled, includer, skip_includer=True)
        return self._find(spelled, includer, self._headers.find)

    def find_module(self, name: str, importer: SourceFile) -> SourceFile | None:
        return self._find(name, importer, self._headers.find_module)

    def _find(
        self, name: str, asker: SourceFile, search: Callable[[str, SourceFile], SourceFile | None]
    ) -> SourceFile | None:
        key = name, asker.path
        if key not in self._found:
            question = f"{os.path.dirname(asker.path)}\0{name}"
            self._found[key] = self._answer(question, partial(search, name, asker))
        return self._found[key]

    def _answer(self, question: str, search: Callable[[], SourceFile | None]) -> SourceFile | None:
        if question in self._answers:
            path = self._answers[question]
            try:
                return (models.stub(path) or self._workspace.read(path)) if path else None
            except RefactorError:
                return None
        file = search()
        is_users_stub = file and file.is_model and file is not models.stub(file.path)
        if not is_users_stub:
            self._answers[question] = file.path if file else None
        return file
