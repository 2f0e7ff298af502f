"""Reading build logs."""

import json

import pytest

from refactor.compiler import log, wording
from refactor.semantics.evaluation.failure import Cause
from refactor.semantics.violations import Kind
from tests.support import lay, run

# The analysis cannot know that `cell` is an int, so it leaves the call undecided.
SOURCE = """\
#include <unseen.h>
consteval int twice(int i) { return 2 * i; }
consteval long twice(long i) { return 2 * i; }
constexpr int area(cell side) { return twice(side); }
"""
LINE = "constexpr int area(cell side) { return twice(side); }"
CLANG = f"""\
src/a.cpp:4:40: error: call to consteval function 'twice' is not a constant expression
    4 | {LINE}
      |                                        ^
src/a.cpp:4:46: note: function parameter 'side' with unknown value cannot be used in a constant expression
"""
GCC = f"""\
../src/a.cpp: In function \u2018constexpr int area(cell)\u2019:
../src/a.cpp:4:45: error: \u2018side\u2019 is not a constant expression
    4 | {LINE}
"""
MSVC = """\
D:\\a\\Proj\\src\\a.cpp(4,40): error C7595: 'twice': call to immediate function is not a constant expression
D:\\a\\Proj\\src\\a.cpp(4,46): note: failure was caused by a read of a variable outside its lifetime
D:\\a\\Proj\\src\\a.cpp(4,46): note: see usage of 'side'
"""


def prefixed(text, prefix, suffix=""):
    return "".join(f"{prefix}{line}{suffix}\n" for line in text.splitlines())


LOGS = {
    "clang": CLANG,
    "gcc": GCC,
    "msvc": MSVC,
    "msvc without columns": MSVC.replace(",40", "").replace(",46", ""),
    "msbuild": prefixed(MSVC, "  12>", " [D:\\a\\b\\app.vcxproj]\r"),
    "powershell": MSVC.encode("utf-16"),
    "colours": CLANG.replace("src/", "\x1b[1m\x1b[Ksrc/").replace("error: ", "\x1b[0;1;31merror: \x1b[0m"),
    "github": prefixed(CLANG.replace("src/", "/home/ci/work/src/"), "2025-03-01T10:00:00.1234567Z "),
    "gh run view": prefixed(GCC, "build (gcc)\tCompile\t2025-03-01T10:00:00.1234567Z "),
    "jenkins": prefixed(GCC, "[10:00:00] "),
    "docker": prefixed(CLANG, "#12 3.456 "),
    "ninja": "[1/9] Building CXX object b.o\r\x1b[K[2/9] Building a.o\nFAILED: a.o\n"
    + CLANG.replace("^\n", "^\n[3/9] Building CXX object c.o\n"),
    "twice over": CLANG + CLANG,
}


def findings(text, *words):
    result = run("check", "--format", "json", "--from-log", "-", *words, input=text)
    return json.loads(result.stdout), result


@pytest.mark.parametrize("name", LOGS)
def test_every_kind_of_log_gives_the_same_finding(project, name):
    lay(project, {"src/a.cpp": SOURCE})
    report, result = findings(LOGS[name])
    [finding] = report["findings"]
    assert (finding["rule"], finding["path"]) == ("immediate-call", "src/a.cpp")
    assert (finding["line"], finding["column"], finding["fix"]["rule"]) == (4, 40, "add-consteval")
    assert (report["undecided"], result.exit_code) == ([], 1)


@pytest.mark.parametrize("text", [CLANG, GCC, MSVC])
def test_the_cause_is_read(text):
    [error] = log.read(text.encode())
    reading = wording.reading_of(error)
    assert (reading.cause, reading.culprit) == (Cause.READ, "side")
    assert reading.kind is (Kind.CONSTANT if text is GCC else Kind.CALL)


def test_fix_takes_a_log_and_a_second_run_changes_nothing(project):
    lay(project, {"src/a.cpp": SOURCE, "build.log": CLANG})
    assert run("fix", "--from-log", "build.log").exit_code == 0
    assert (project / "src/a.cpp").read_text() == SOURCE.replace("constexpr", "consteval")
    again = run("fix", "--dry-run", "--from-log", "build.log")
    assert (again.exit_code, again.stdout) == (0, "")
    assert "have changed since: 1" in again.stderr


def test_a_line_that_moved_is_followed(project):
    lay(project, {"src/a.cpp": f"// new\n{SOURCE}"})
    assert [finding["line"] for finding in findings(CLANG)[0]["findings"]] == [5]


def test_what_the_analysis_found_is_reported_once(project):
    lay(project, {"src/a.cpp": SOURCE.replace("#include <unseen.h>", "using cell = int;")})
    [finding] = findings(CLANG)[0]["findings"]
    assert finding["message"].startswith("`twice` is consteval")


def test_a_fix_that_nothing_proves_is_unsafe(project):
    lay(project, {"src/a.cpp": f"#include <unseen.h>\n\n\n{LINE}\n"})
    [finding] = findings(CLANG)[0]["findings"]
    assert (finding["fix"]["rule"], finding["fix"]["safe"]) == ("add-consteval", False)


@pytest.mark.parametrize(
    "text",
    [
        "/usr/include/lib/a.cpp: In instantiation of 'void lib::put(T) [with T = int]':\n"
        "/usr/include/lib/a.cpp:9:5:   required from 'void lib::log(T) [with T = int]'\n"
        "src/a.cpp:4:45:   required from here\n"
        "/usr/include/lib/a.cpp:2:7: error: 't' is not a constant expression\n",
        "src/a.cpp:4:45:   in 'constexpr' expansion of 'twice(side)'\n"
        "/usr/include/lib/a.cpp:2:7: error: call to non-'constexpr' function 'void lib::fail()'\n",
        "/usr/include/lib/a.cpp:2:7: error: 'side' is not a constant expression\n"
        "src/a.cpp:4:40: note: in expansion of macro 'twice'\n",
        "/usr/include/lib/a.cpp:2:7: error: call to consteval function 'f' is not a constant expression\n"
        "src/a.cpp:2:15: note: declared here\n"
        "src/a.cpp:4:40: note: in instantiation of function template specialization 'put' requested here\n",
        "C:\\Program Files\\inc\\format(2): error C7595: 'f': "
        "call to immediate function is not a constant expression\n"
        "src\\a.cpp(4): note: see reference to function template instantiation 'put<int>' being compiled\n",
    ],
)  # fmt: skip
def test_an_error_in_a_library_is_traced_to_the_users_line(project, text):
    lay(project, {"src/a.cpp": SOURCE})
    assert [(f["path"], f["line"]) for f in findings(text)[0]["findings"]] == [("src/a.cpp", 4)]


def test_interleaved_jobs_of_msbuild_keep_their_notes():
    first, note, usage = MSVC.splitlines()
    text = f"1>{first}\n2>b.cpp(1): error C2065: 'x': undeclared identifier\n1>{note}\n1>{usage}\n"
    assert [len(error.notes) for error in log.read(text.encode())] == [2, 0]


def test_other_errors_and_warnings_are_no_findings(project):
    lay(project, {"src/a.cpp": SOURCE})
    report, result = findings("src/a.cpp:4:1: error: expected ';'\n" + CLANG.replace("error:", "warning:"))
    assert (report["findings"], result.exit_code) == ([], 0)
    assert "holds no error about constant evaluation" in result.stderr


def test_a_missing_log_is_one_clear_line(project):
    result = run("check", "--from-log", "no.log")
    assert result.exit_code == 2
    assert "cannot read the log no.log: No such file or directory" in result.stderr


@pytest.mark.parametrize(
    ("spelled", "name"),
    [
        ("consteval int ns::box<T>::get(int) const [with T = int]", "get"),
        ("fmt::basic_format_string<char, int>::basic_format_string<const char *, 0>", "basic_format_string"),
        ("(& s)->std::basic_string<char>::data()", "data"),
        ("units::operator*", "operator*"),
    ],
)
def test_a_function_is_known_by_its_last_name(spelled, name):
    assert wording.last_name(spelled) == name
