"""The check of a pattern against its arguments, with the real libraries as the oracle."""

import re

import pytest

from refactor import api
from refactor.project.options import Options
from tests.support import compile_cpp, lay

VALUES = ["1", "1u", "true", "'c'", "1.5", '"text"', "std::string()", "(void*)0"]
SPECS = ["", "d", "x", "c", "s", "f", "p", "+", "#", "05", "*^8", ".2", "L", "+d", "é<3", "dd", "."]
CALLS = [f'"{{:{spec}}}", {value}' for spec in SPECS for value in VALUES] + [
    '"{"',
    '"}"',
    '"{{}}"',
    '"{}"',
    '"", 1',
    '"{} {}", 1',
    '"{1}", 1',
    '"{0} {0}", 1',
    '"{0} {}", 1, 2',
    '"{} {1}", 1, 2',
    '"{name}", 1',
    '"{ }", 1',
    '"{:{}}", 1',
    '"{:{}}", 1, 2',
    '"{:{}}", 1, 2.0',
    '"{0:{1}.{1}}", 1.0, 2',
    '"{:>4", 1',
]


@pytest.mark.parametrize(
    ("header", "function", "target"),
    [("format", "std::format", "clang-22"), ("fmt/core.h", "fmt::format", "clang-16")],
)
def test_rejects_most_of_what_the_library_does_and_nothing_else(project, header, function, target):
    lines = [f"#include <{header}>", "void all() {", *(f"(void){function}({call});" for call in CALLS), "}"]
    lay(project, {"main.cpp": "\n".join(lines)})
    output = compile_cpp(project, target, "c++20", "-fsyntax-only", "-ferror-limit=0").stderr
    theirs = {
        lines[int(line) - 1] for line in re.findall(r"^main.cpp:(\d+):\d+: error", output, re.MULTILINE)
    }
    report = api.check(
        ["."], Options(std="c++20", targets=(target,), cache=False, select=("immediate-call",))
    )
    ours = {lines[error.location.line - 1] for error in report.errors}
    assert not report.undecided
    assert ours - theirs == set()
    assert len(ours) >= 0.85 * len(theirs) > 0, sorted(theirs - ours)
