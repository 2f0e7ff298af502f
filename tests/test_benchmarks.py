"""The generated project is what the benchmark says that it is."""

import sys

import pytest

from benchmarks import measure
from benchmarks.generate import generate
from refactor import Options, api
from tests.support import compile_cpp

OPTIONS = Options(std="c++20", jobs=1, cache=False)


def test_it_has_the_lines_and_findings_asked_for(project):
    sources = generate(project, 600, 2)
    assert 600 <= sum(source.read_text().count("\n") for source in sources) < 900
    report = api.check(["."], OPTIONS)
    assert len(report.errors) == 2
    assert report.decided > 30
    assert not report.undecided


def test_it_compiles_once_it_is_mended(project):
    generate(project, 1, 1)
    api.fix(["."], OPTIONS).write()
    compiled = compile_cpp(project, "gcc-12", "c++20", "-Iinclude", "-fsyntax-only")
    assert compiled.returncode == 0, compiled.stderr


def test_a_command_that_fails_gets_no_time(project):
    with pytest.raises(measure.Failed, match="status 3"):
        measure.run([sys.executable, "-c", "raise SystemExit(3)"], project)
