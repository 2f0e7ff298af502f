"""Lookup, overloads and templates, tested through assertions that a real compiler also accepts."""

import shutil
from pathlib import Path

import pytest

from refactor import Options
from refactor.engine.analysis import Analysis
from refactor.project.project import Project
from refactor.semantics.evaluation import verdicts
from refactor.semantics.evaluation.failure import NotConstant
from refactor.semantics.outcomes import Undecided
from tests.support import compile_cpp

FILES = sorted(Path(__file__).parent.glob("*.cpp"))


def assertion_results(path):
    analysis = Analysis(Project([str(path)], Options(std="c++23", targets=("clang-22",))))
    result = analysis.result(analysis.tasks()[0])
    values = {}
    for full in (full for region in result.regions for full in region.expressions):
        if "static_assert" in full.role:
            try:
                values[full.expression.at.site().line] = verdicts.value(full, result.unit)
            except (Undecided, NotConstant) as failure:
                values[full.expression.at.site().line] = str(failure)
    return values, result.errors


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_each_assertion_is_evaluated_and_holds(path):
    values, errors = assertion_results(path)
    lines = enumerate(path.read_text().splitlines(), 1)
    wrong = {n: values.get(n) for n, line in lines if line.startswith("static_assert") and values.get(n) != 1}
    assert wrong == {}
    assert errors == []


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_the_compiler_agrees(path, project):
    shutil.copy(path, project)
    assert compile_cpp(project, "clang-22", "c++23", "-fsyntax-only", "-w").stderr == ""
