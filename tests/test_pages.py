"""The examples on the pages are tests, and the reference is made of the pages."""

from pathlib import Path

import pytest

from refactor import api
from refactor.patch import pages
from refactor.project.options import Options
from refactor.semantics.violations import Kind
from tests.support import lay, run


def options_of(example):
    settings = example.settings
    listed = {key: tuple(settings[key].split(",")) if key in settings else () for key in ("target", "select")}
    return Options(
        std=settings.get("std", "c++23"),
        targets=listed["target"],
        select=listed["select"],
        unsafe=True,
        cache=False,
    )


@pytest.mark.parametrize("name", pages.rewrites())
def test_the_examples_of_a_rewrite_are_what_it_does(name, project):
    examples = [example for example in pages.examples(pages.rewrites()[name]) if example.after]
    assert examples
    for example in examples:
        lay(project, {"main.cpp": example.before})
        patch = api.fix(["."], options_of(example))
        patch.write()
        assert (project / "main.cpp").read_text() == example.after
        assert name in [fix.rule for fix in patch.fixes]
        assert not patch.remaining.errors


@pytest.mark.parametrize("kind", [kind.value for kind in Kind])
def test_the_example_of_a_finding_has_that_finding(kind, project):
    (example,) = pages.examples(pages.FINDINGS[kind])
    lay(project, {"main.cpp": example.before})
    assert [error.rule for error in api.check(["."], options_of(example)).errors] == [kind]


def test_the_reference_is_up_to_date():
    written = (Path(__file__).parent.parent / "docs" / "rules.md").read_text(encoding="utf-8")
    assert written == pages.reference(), "run: python -m refactor.patch.pages > docs/rules.md"


def test_the_command_prints_a_page():
    result = run("rule", "add-consteval")
    assert result.exit_code == 0
    assert result.stdout.startswith("# add-consteval\n\nMakes a function consteval")
    assert "With `--std c++20`:" in result.stdout


def test_the_command_lists_all_pages():
    listed = [line.split()[0] for line in run("rule").stdout.splitlines() if line.startswith("  ")]
    assert listed == [*pages.FINDINGS, *pages.rewrites()]


def test_an_unknown_name_gets_a_suggestion():
    result = run("rule", "add-constevl")
    assert result.exit_code == 2
    assert "add-consteval" in result.stderr
