"""The stubs against real libraries. The files in stubs/ hold what the product and compilers must agree on."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from refactor import targets
from refactor.project import features
from tests.support import COMPILERS, compile_cpp, lay, need, run

STUBS = Path(__file__).with_name("stubs")
TRUTHS = [STUBS / f"{name}.cpp" for name in ("algorithms", "containers", "strings", "traits", "vocabulary")]
each_file = pytest.mark.parametrize("path", TRUTHS, ids=lambda path: path.stem)


def check(project, text, std="c++20", target="iso"):
    lay(project, {"main.cpp": text.encode()})
    return json.loads(run("check", "--no-cache", "--format", "json", "--std", std, "--target", target).stdout)


def lines_with(text, mark):
    return {number for number, line in enumerate(text.splitlines(), 1) if mark in line}


def lines_of(items):
    return {item["line"] for item in items}


@each_file
@pytest.mark.parametrize("std", ["c++20", "c++23"])
def test_every_assertion_is_decided(project, path, std):
    report = check(project, path.read_text(), std)
    assert report["findings"] == report["undecided"] == report["undecided_constants"] == []


@each_file
def test_every_assertion_is_true(project, path):
    """A false assertion is no finding, so each is made one that divides by its own value."""
    text = re.sub(r"(?m)^static_assert\((.*)\);$", r"static_assert(1 / bool(\1));", path.read_text())
    report = check(project, text + "static_assert(1 / bool(false));\n")
    assert lines_of(report["findings"]) == {text.count("\n") + 1}
    assert report["undecided_constants"] == []


@pytest.mark.parametrize("target", ["clang-22", "gcc-12"])
def test_compilers_accept_the_assertions(project, target):
    lay(project, {path.name: path.read_bytes() for path in TRUTHS})
    compiled = compile_cpp(project, target, "c++20")
    assert compiled.returncode == 0, compiled.stderr


@pytest.mark.parametrize("target", ["clang-22", "gcc-12"])
def test_rejected_lines_are_those_that_compilers_reject(project, target):
    text = (STUBS / "rejected.cpp").read_text()
    marked = lines_with(text, "// error")
    assert lines_of(check(project, text, target=target)["findings"]) == marked
    limit = ["-ferror-limit=0"] if target == "clang-22" else []
    said = compile_cpp(project, target, "c++20", "-fsyntax-only", *limit).stderr
    blamed = re.findall(r"(?m)^main\.cpp:(\d+):\d+: (?:error|  in .constexpr. expansion)", said)
    # GCC blames its own allocator for memory that is not freed, and names no line of the file.
    unfreed = said.count("because it refers to a result of")
    assert set(map(int, blamed)) <= marked
    assert len(set(blamed)) + unfreed == len(marked)


def test_what_libraries_disagree_on_is_undecided(project):
    text = (STUBS / "unsettled.cpp").read_text()
    report = check(project, text)
    assert report["findings"] == []
    assert lines_of(report["undecided_constants"]) == lines_with(text, "// undecided")


def test_escalation_passes_through_the_library(project):
    text = (STUBS / "escalation.cpp").read_text()
    marked = lines_with(text, "// error")
    report = check(project, text, target="clang-22")
    assert lines_of(report["findings"]) == marked
    assert report["undecided"] == []
    said = compile_cpp(project, "clang-22", "c++20", "-fsyntax-only", "-ferror-limit=0").stderr
    blamed = re.findall(r"(?m)^main\.cpp:(\d+):\d+: (?:error|note: in instantiation)", said)
    assert set(map(int, blamed)) == marked


def test_names_of_the_c_library_are_free_without_their_header(project):
    text = """
        #include <array>
        consteval double sqrt(double value) { return value == 4 ? 2 : 0; }
        consteval int time(int ticks) { return ticks; }
        enum { EOF = 3 };
        int main() { return sqrt(4) + time(EOF); }
    """
    report = check(project, text)
    assert report["findings"] == report["undecided"] == []


@pytest.mark.parametrize("target", COMPILERS)
@pytest.mark.parametrize("std", [17, 20, 23])
def test_no_feature_is_claimed_that_the_compiler_lacks(target, std):
    program, *flags = COMPILERS[target]
    command = [need(program), *flags, f"-std=c++{'2b' if std == 23 else std}", "-dM", "-E", "-xc++", "-"]
    listed = subprocess.run(command, input="#include <version>", capture_output=True, text=True, check=True)
    real = {name: int(value) for name, value in re.findall(r"#define (__cpp_\w+) (\d+)", listed.stdout)}
    ours = features.macros(targets.dialect(target, std))
    if target in ("clang-16", "clang-19"):  # they borrow whichever libstdc++ is installed
        ours = {name: value for name, value in ours.items() if not name.startswith("__cpp_lib_")}
    assert {name: value for name, value in ours.items() if real.get(name, 0) < value} == {}
    assert ours.get("__cpp_consteval") == real.get("__cpp_consteval")
