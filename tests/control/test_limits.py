"""Past each limit, that place is undecided and the rest is checked."""

import json
import resource
import subprocess
import sys

import pytest

from refactor import limits
from refactor.engine import analysis
from tests.control.samples import BROKEN, SQUARE, report
from tests.support import lay

DOUBLING = "#define M0 1\n" + "".join(f"#define M{n + 1} M{n} + M{n}\n" for n in range(30))
ENDLESS = "constexpr int loop(int n) { for (;;) {} }\n"
TREE = """template<class, class> struct P {};
template<class T, int N> struct R { static constexpr int v = R<P<T, T>, N - 1>::v + R<P<T, int>, N - 1>::v; };
template<class T> struct R<T, 0> { static constexpr int v = 0; };
"""
# Limits that take seconds to reach are lowered.
CASES = {
    "FILE_BYTES": (1 << 20, "//" + "x" * (1 << 20), "larger than the limit of 1 MiB"),
    "INCLUDE_DEPTH": (None, '#include "once.hpp"', "includes go past the limit"),
    "INCLUSIONS": (500, '#include "twice.hpp"', "includes go past the limit"),
    "MACRO_TOKENS": (20_000, DOUBLING + "int a = square(M30);", "a macro grows past the limit of 20,000"),
    "PASSAGE_MACRO_TOKENS": (
        9000,
        DOUBLING + "void f() {" + "square(0 * (M9));" * 9 + "}",
        "9,000 tokens in all",
    ),
    "BRACE_DEPTH": (None, "namespace a {" * 1000 + "int a = square(1);" + "}" * 1000, "braces nest deeper"),
    "PARSED_CHARACTERS": (50_000, "int a[] = {" + "1," * 30_000 + "square(1)};", "50,000 characters"),
    "TEMPLATE_DEPTH": (
        None,
        "template<int N> struct R { static constexpr int v = R<N + 1>::v; };\nint a = square(R<0>::v);",
        "templates nest deeper than the limit of 200",
    ),
    "TEMPLATE_ARGUMENTS": (
        200,
        "template<class... T> constexpr int r(T... t) { return r(t..., t...); }\nint a = square(r(1));",
        "the limit of 200 parts",
    ),
    "INSTANCES": (100, TREE + "int a = square(R<int, 8>::v);", "the limit of 100 instances"),
    "EVALUATION_STEPS": (5000, ENDLESS + "int a = square(loop(1));", "the limit of 5,000 steps"),
    "UNIT_EVALUATION_STEPS": (1, ENDLESS + "int z = square(1), a = square(loop(1));", "steps in all"),
    "EVALUATION_DEPTH": (
        None,
        "constexpr int r(int n) { return r(n); }\nint a = square(r(1));",
        "400 nested",
    ),
    "ARRAY_ELEMENTS": (
        None,
        "constexpr int r() { return *new int[1 << 30]; }\nint a = square(r());",
        "100,000",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_past_a_limit(project, monkeypatch, name):
    value, code, reason = CASES[name]
    monkeypatch.setattr(limits, name, value or getattr(limits, name))
    lay(project, {"once.hpp": '#include "once.hpp"\n', "twice.hpp": '#include "twice.hpp"\n' * 2})
    lay(project, {"a.cpp": f"{SQUARE}{code}\n", "z.cpp": BROKEN})
    found = report("a.cpp", "z.cpp", *(["once.hpp"] if "once" in code else ["twice.hpp"] * ("twice" in code)))
    assert [finding["path"] for finding in found["findings"]] == ["z.cpp"]
    assert any(reason in item["reason"] for item in found["undecided"]), found["undecided"]


@pytest.mark.parametrize(
    ("name", "hoard", "reason"), [("UNIT_SECONDS", 0, "takes longer than"), ("MEMORY_BYTES", 1 << 20, "MiB")]
)
def test_the_watchdog_stops_a_unit_that_runs_away(project, monkeypatch, name, hoard, reason):
    check = analysis.Checker.check

    def run_away(self, buffers):
        kept = []
        while any("cursed" in buffer.text for buffer in buffers):
            kept.append(b"x" * hoard if sum(range(50_000)) else b"")
        check(self, buffers)

    monkeypatch.setattr(analysis.Checker, "check", run_away)
    monkeypatch.setattr(limits, name, 0)
    lay(project, {"a.cpp": BROKEN + "int cursed;\n"})
    found = report()
    assert (found["failures"], found["findings"]) == ([], [])
    assert reason in found["undecided"][0]["reason"]


def test_deep_nesting_ends_no_real_process_under_a_cap_of_2_gb(project):
    depth = 30_000
    nested = [
        "int a = square(" + "(" * depth + "1" + ")" * depth + ");",
        "int a = square(0" + " + 0" * depth + ");",
        "template<class> struct A {};\nint a = square(sizeof(" + "A<" * 5000 + "int" + ">" * 5000 + "));",
        "int f(int x) {" + "if (x) return 1; else " * 8000 + "return square(1); }",
        "#define F(x) x\nvoid f() { square(" + "F(" * depth + "1" + ")" * depth + "); }",
    ]
    lay(project, {f"{number}.cpp": SQUARE + code for number, code in enumerate(nested)} | {"z.cpp": BROKEN})
    done = subprocess.run(
        [sys.executable, "-m", "refactor", "check", "--format", "json", "--jobs", "1"],
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30)),
    )
    assert done.returncode == 1, done.stderr
    limited = {item["path"] for item in json.loads(done.stdout)["undecided"] if "limit" in item["reason"]}
    assert limited == {f"{number}.cpp" for number in range(len(nested))}
