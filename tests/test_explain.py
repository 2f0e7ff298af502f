"""`explain`: verdicts, chains, callers and the graph."""

import json
import subprocess
from xml.etree import ElementTree

import pytest

from tests.support import lay, need, run

FILES = {
    "bits.hpp": """
        #pragma once
        consteval int id(int i) { return i; }
        constexpr char id(char c) { return c; }
        template <class T> constexpr int twice(T t) {
            return t + id(t);
        }
        constexpr int next(int first) { return id(first) + 1; }
        template <class T> constexpr int unused(T t) { return id(t); }
    """,
    "main.cpp": """
        #include "bits.hpp"
        #include <algorithm>
        #include <array>
        constexpr int outer(int n) { return next(n); }
        template <class T> constexpr int wrap(T n) { return outer(n); }
        static_assert(id(1) == 1);
        constexpr std::array all{1, 2};
        int main(int count, char**) {
            auto is_big = [](int n) { return id(n) > 1; };
            int sum = twice(3);
            sum += id(id(1));
            sum += std::ranges::any_of(all, is_big);
            sum += twice(count);
            sum += elsewhere(3);
            if consteval { sum += id(count); }
            constexpr int copy = count;
            auto pointer = &twice<int>;
            return wrap(count) + outer(2);
        }
    """,
    "other.cpp": """
        #include "bits.hpp"
        int letter() { return twice('a'); }
    """,
}


@pytest.fixture(autouse=True)
def sources(project):
    lay(project, FILES)


def explain(*words):
    result = run("explain", "--format", "json", *words)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)["explanations"]


def verdicts(*words):
    return [(found["verdict"], found["message"]) for found in explain(*words)]


def test_each_instantiation_of_every_unit_is_explained():
    assert verdicts("bits.hpp:4") == [
        ("not immediate", "`twice<char>` is not an immediate function"),
        ("immediate", "`twice<int>` is an immediate function"),
    ]


def test_the_chain_ends_at_the_specifier_and_names_the_clauses():
    (found,) = explain("main.cpp:13")
    assert found["verdict"] == "error"
    assert [(step["path"], step["line"], step["clause"]) for step in found["steps"]] == [
        ("main.cpp", 13, "[expr.const.imm]"),
        ("main.cpp", 8, "[expr.const.core]"),
        ("bits.hpp", 4, "[expr.const.imm]"),
        ("bits.hpp", 5, "[expr.const.imm]"),
        ("bits.hpp", 4, "[expr.const.core]"),
        ("bits.hpp", 2, "[dcl.constexpr]"),
        ("main.cpp", 8, "[expr.const.imm]"),
    ]


@pytest.mark.parametrize(
    ("position", "verdict", "said"),
    [
        ("bits.hpp:2", "immediate", "`id` is an immediate function"),
        ("bits.hpp:3", "not immediate", "`id` is not an immediate function"),
        ("bits.hpp:7:15", "error", "its body needs it to be"),
        ("bits.hpp:8:35", "undecided", "depends on its template arguments"),
        ("main.cpp:6", "immediate", "is in an immediate function context"),
        ("main.cpp:9:38", "immediate", "makes the lambda immediate"),
        ("main.cpp:10", "immediate", "`twice<int>` is an immediate invocation"),
        ("main.cpp:11:15", "immediate", "is part of another immediate invocation"),
        ("main.cpp:12", "immediate", "`std::ranges::any_of` is an immediate invocation"),
        ("main.cpp:14", "undecided", "it is not known which function `elsewhere` is"),
        ("main.cpp:15", "immediate", "is in an immediate function context"),
        ("main.cpp:16", "error", "is not a constant expression"),
        ("main.cpp:17", "error", "the name of `twice<int>` is ill-formed"),
    ],
)
def test_verdict(position, verdict, said):
    innermost = verdicts(position)[-1]
    assert innermost[0] == verdict
    assert said in innermost[1]


def test_targets_that_disagree_are_told_apart():
    found = explain("main.cpp:10", "--target", "iso,clang-19,gcc-12")
    assert [(item["verdict"], item["targets"]) for item in found] == [
        ("immediate", ["iso", "clang-19"]),
        ("not immediate", ["gcc-12"]),
    ]
    assert found[1]["steps"][0]["clause"] == "P2564"


def test_a_promotion_is_followed_up_to_where_it_stops():
    (found,) = explain("bits.hpp:7:15", "--callers")
    assert {(use["caller"], use["callee"], use["effect"]) for use in found["uses"]} == {
        ("`outer`", "`next`", "follows"),
        ("`wrap<int>`", "`outer`", "escalates"),
        ("`main`", "`outer`", "constant"),
        ("`main`", "`wrap<int>`", "breaks"),
    }


def test_a_library_in_between_is_one_edge():
    uses = explain("main.cpp:9", "--callers")[0]["uses"]
    assert [(use["line"], use["through"]) for use in uses] == [(12, "`std::ranges::any_of`")]


def test_recursion_ends(project):
    text = """
        consteval int id(int i) { return i; }
        template <class T> constexpr int odd(T n);
        template <class T> constexpr int even(T n) { return n ? odd(n - 1) : 1; }
        template <class T> constexpr int odd(T n) { return n ? even(n - 1) : id(n); }
        int main() { return even(4); }
    """
    lay(project, {"loop.cpp": text})
    found = explain("loop.cpp:3", "--callers")[0]
    assert found["verdict"] == "immediate"
    assert found["steps"][-1]["message"] == "`id` is declared consteval"
    assert {use["caller"] for use in found["uses"]} == {"`even<int>`", "`odd<int>`", "`main`"}


def test_text():
    assert run("explain", "main.cpp:11:12").stdout == (
        "immediate: the call of `id` is an immediate invocation\n"
        "  --> main.cpp:11:12\n"
        "  main.cpp:11 | sum += id(id(1));\n"
        "    1. it is a constant expression, as an immediate invocation must be  [expr.const.imm]\n"
        "  bits.hpp:2 | consteval int id(int i) { return i; }\n"
        "    2. `id` is declared consteval  [dcl.constexpr]\n"
    )


def drawn(position):
    graph = run("explain", position, "--format", "dot").stdout
    svg = subprocess.run([need("dot"), "-Tsvg"], input=graph, capture_output=True, text=True, check=True)
    assert svg.stderr == ""
    return [text.text for text in ElementTree.fromstring(svg.stdout).iterfind(".//{*}text")]


def test_graphviz_draws_the_chain_and_the_callers():
    labels = drawn("bits.hpp:7")
    assert {"wrap<int>", "line 18: breaks", "id is declared consteval", "[dcl.constexpr]"} <= set(labels)


def test_graphviz_gets_any_name_unharmed(project):
    lay(project, {'a"\\&lt;.cpp': 'consteval int operator""_k(unsigned long long n) { return n; }\n'})
    labels = " ".join(drawn('a"\\&lt;.cpp:1'))
    assert 'operator""_k is declared consteval' in labels
    assert 'a"\\&lt;.cpp:1' in labels


@pytest.mark.parametrize(
    ("position", "said"),
    [
        ("main.cpp", "write FILE:LINE"),
        ("main.cpp:0", "write FILE:LINE"),
        ("absent.cpp:1", "absent.cpp: no such file"),
        (".:1", "no such file"),
        ("main.cpp:99", "the file has only"),
        ("main.cpp:2", "no function is declared or called here"),
    ],
)
def test_bad_positions(position, said):
    result = run("explain", position)
    assert result.exit_code == 2
    assert said in result.stderr
