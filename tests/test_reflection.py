"""C++26. No compiler at hand has reflection, so the marks in reflection/ follow the wording alone."""

import json
from pathlib import Path

import pytest

from tests.support import lay, run

FILES = sorted(Path(__file__).with_name("reflection").glob("*.cpp"))
CASES = [(path, target) for path in FILES for target in path.read_text().partition("\n")[0].split()[2:]]


def check(project, text, target="iso"):
    lay(project, {"main.cpp": text})
    return json.loads(
        run("check", "--no-cache", "--format", "json", "--std", "c++26", "--target", target).stdout
    )


@pytest.mark.parametrize(("path", "target"), CASES, ids=lambda value: getattr(value, "stem", value))
def test_the_marked_lines_are_found(project, path, target):
    text = path.read_text()
    report = check(project, text, target)
    marked = {number for number, line in enumerate(text.splitlines(), 1) if line.endswith("// error")}
    assert {finding["line"] for finding in report["findings"]} == marked
    assert not [item for item in report["undecided"] if "parsed" in item["reason"]]
    if "// decided" in text:
        assert report["undecided"] == report["undecided_constants"] == []


def test_a_reflection_needs_no_header(project):
    report = check(project, "void run() { auto type = ^^int; }\n")
    assert [finding["rule"] for finding in report["findings"]] == ["consteval-only"]


def test_queries_are_found_by_their_argument(project):
    text = """
        #include <meta>
        consteval auto length(int extra) {
            auto type = ^^int;
            constexpr auto size = size_of(type);
            return size + extra;
        }
    """
    assert [finding["line"] for finding in check(project, text)["findings"]] == [4]
