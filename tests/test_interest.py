"""The scan of names may pass over only code that cannot hold a violation."""

import os

import pytest

from refactor import Options, api, models
from refactor.engine.analysis import Analysis
from refactor.project.project import Project
from refactor.semantics import marks
from refactor.syntax import parser, tree
from tests.support import lay

PRELUDE = """\
#include <array>
#include <bitset>
#include <tuple>
#include <type_traits>
consteval int sq(int n) { return n * n; }
int run_time();
int global;
"""


def check(project, files, std="c++23"):
    lay(project, files)
    return api.check(["."], Options(std=std, cache=False, jobs=1))


@pytest.mark.parametrize(
    "code",
    [
        "void f(int n) { std::array<int, n> a; }",
        "void f(int n) { std::bitset<n> b; }",
        "int f(std::tuple<int> t, int i) { return std::get<i>(t); }",
        "template <int N> struct A {}; void f(int N) { A<N> a; }",
        "void f(int n) { switch (n) { case global: break; } }",
        "namespace E { int one; } void f(int n) { switch (n) { case E::one: break; } }",
        "void f(int n) { if (n) for (;;) if constexpr (global) return; }",
        "enum E { one = 1, two = run_time() };",
        "constexpr int overflow = 2147483647 + 1;",
        "constexpr int trap = 1 / 0;",
        "constexpr int shifted = 1 << 40;",
        "constexpr int direct(global);",
        "template <int N> int v = sq(N); int a = v<100000>;",
        "template <int N> struct S { static inline int v = sq(N); }; int f() { return S<100000>::v; }",
        "struct S { int bits : global; };",
        "struct S { int values[2 + global]; };",
        "template <class T> int g() { static_assert(T::value); return 0; }"
        " struct V { static int value; }; int x = g<V>();",
        "template <class T> struct V { static bool value; }; static_assert(V<int>::value);",
        "template <class T> struct V { static const double value; }; static_assert(V<int>::value > 1);",
        "template <class T> bool is_v = true; void f() { if constexpr (is_v<int>) return; }",
        "template <int N> constexpr bool odd_v = 1 / N;"
        " template <int N> void g() { static_assert(odd_v<N>); } void f() { g<0>(); }",
        "template <int N> struct S { void g() { constexpr int x = 1 / N; } }; void f(S<0> s) { s.g(); }",
        "template <int N> struct S { S() { constexpr int x = 1 / N; } }; void f() { S<0> s; }",
        "template <class T> struct B { T n; }; template <class T> int operator+(B<T> b, T)"
        " { return sq(b.n); } int f(B<int> b) { return b + 1; }",
        "void f(int n) { for (int i = 0; i < n; ++i) while (n) sq(n); }",
        "void f(int n) { for (int i = 0; i < n; i += sq(n)) {} }",
        "void f() { int values[2] = {}; for (int value : values) sq(value); }",
        "void f(int n) { auto twice = [](auto m) { return sq(m); }; if (n) twice(n); }",
        "struct R { int n; consteval const int* begin() const { return &n + n; }"
        " constexpr const int* end() const { return &n; } };"
        " void f(int n) { R r{n}; for (int x : r) {} }",
    ],
)
def test_a_violation_in_otherwise_cold_code_is_found(project, code):
    report = check(project, {"a.cpp": PRELUDE + code})
    assert [finding.location.line for finding in report.errors] == [PRELUDE.count("\n") + 1]


@pytest.mark.parametrize(
    "code",
    [
        "void f(H h, int n) { if (n) h + n; }",
        "void f(int n) { H h; if (n) h + n; }",
        "H make(); void f(int n) { auto h = make(); auto& same = h; same + n; }",
        "void f(std::array<H, 2> all, int n) { for (auto& h : all) h + n; }",
        "void f(std::array<H, 2> all, int n) { auto [first, second] = all; second + n; }",
        "void f(int n) { try {} catch (H& h) { h + n; } }",
        "H f(int n) { if (n) return n; throw; }",
        "void H::member(int n) { if (n) *this + n; }",
        "void H::member(int n) { if (n) operator+(n); }",
        "void f(int n) { using Same = H; if (n) Same{n}; }",
        "void f() { using Same = H; struct L { void g(int n) { Same{n}; } }; }",
        "void f(int n) { struct L { consteval int get(int k) { return k; } }; L l; l.get(n); }",
        "void f(int n) { auto square = [](int m) { return sq(m); }; if (n) square(n); }",
        "void f(int n) { auto take = [](H) {}; if (n) take(n); }",
        "void f(void (*take)(H), int n) { if (n) take(n); }",
        "template <class T> struct B { T held; void g(int n) { held + n; } }; void f(B<H> b) { b.g(1); }",
        "struct D : H {}; template <class T> void g(T t, int n) { t + n; } void f(D d) { g(d, 1); }",
        "enum class E {}; template <class T> consteval T operator~(T t) { return t; }"
        " template <class T> void g(T t) { ~t; } void f() { g(E(sq(1))); }",
    ],
)
def test_a_use_that_no_name_shows_is_found(project, code):
    hot = "struct H { constexpr H() {} consteval H(int) {} consteval int operator+(int n) const { return n; }"
    text = f"{PRELUDE}{hot} void member(int); }};\n{code}"
    assert [finding.location.line for finding in check(project, {"a.cpp": text}).errors] == [
        text.count("\n") + 1
    ]


def test_a_template_may_call_what_a_later_file_declares(project):
    files = {
        "inner.hpp": "template <class T> int inner(T t, int n) { return t.get(n); }\n",
        "outer.hpp": '#include "inner.hpp"\n'
        "template <class T> int outer(T t, int n) { return inner(t, n); }\n",
        "a.cpp": '#include "outer.hpp"\nstruct S { static consteval int get(int n) { return n; } };\n'
        "int f(int n) { return outer(S(), n); }\n",
    }
    assert [os.path.basename(finding.location.path) for finding in check(project, files).errors] == [
        "inner.hpp"
    ]


def test_a_format_call_in_a_virtual_member_of_a_class_template_is_found(project):
    code = """
        #include <format>
        struct Sink { virtual void write(const char* pattern) = 0; };
        template <class T> struct Counter : Sink {
            void write(const char* pattern) override { (void)std::format(pattern, T()); }
        };
        Sink* make() { return new Counter<int>; }
    """
    assert [finding.location.line for finding in check(project, {"a.cpp": code}).errors] == [4]


def test_a_literal_suffix_from_a_header_makes_a_template_hot(project):
    files = {
        "km.hpp": 'consteval int operator""_km(unsigned long long n) { return n ? 1 : throw 0; }\n',
        "far.hpp": "template <class T> int far() { return 0_km; }\n",
        "a.cpp": '#include "km.hpp"\n#include "far.hpp"\nint f() { return far<int>(); }\n',
    }
    assert len(check(project, files).errors) == 1


def test_names_are_hot_through_modules_and_their_shared_header(project):
    files = {
        "sq.hpp": "#pragma once\n#define CALL(x) sq(x)\nconsteval int sq(int n) { return n * n; }\n",
        "a.cppm": 'module;\n#include "sq.hpp"\nexport module a;\n',
        "b.cppm": 'module;\n#include "sq.hpp"\nexport module b;\nimport a;\n'
        "export template <class T> int g(T n) { return CALL(n); }\n",
        "main.cpp": "import a;\nimport b;\nint f(int n) { return g(n); }\n",
    }
    report = check(project, files)
    assert [os.path.basename(finding.location.path) for finding in report.errors] == ["b.cppm"]
    assert not report.undecided


def test_a_consteval_function_that_does_not_parse_leaves_its_calls_undecided(project):
    report = check(
        project, {"a.cpp": "@ consteval int sq(int x) { return x; }\nint f(int y) { return sq(y); }\n"}
    )
    assert 2 in [item.location.line for item in report.undecided]


@pytest.mark.parametrize(
    "text",
    ["12", "-1", "1 << 4", "sizeof(T) == 4", "!std::is_same_v<T, int> && std::is_enum<T>::value", "'a'"],
)
def test_plain_operands(text):
    assert marks.is_plain(text)


@pytest.mark.parametrize(
    "text",
    ["n", "f()", "1 / 0", "2 * 3", "0 - 1", "1 << 31", "3 << 30", "1 >> 99", "12_km", "sizeof(int[n])", "&1"],
)
def test_operands_that_may_fail(text):
    assert not marks.is_plain(text)


def declarations(block):
    for name, items in block.by_name.items():
        for node in (node for item in items for node in item.nodes):
            if isinstance(node, tree.NamespaceDecl):
                yield from declarations(node.body)
            if isinstance(node, tree.Declaration) and node.text == name:
                yield name


def test_every_name_that_a_stub_declares_passes_the_filter(project):
    headers = ["bits/stdc++.h", "meta", "fmt/compile.h", "fmt/color.h", "spdlog/spdlog.h", "gtest/gtest.h"]
    lay(project, {"a.cpp": "".join(f"#include <{name}>\n" for name in headers)})
    analysis = Analysis(Project(["."], Options(std="c++26")))
    buffers = analysis.preprocess(analysis.project.sources[0], "iso").buffers
    names = [
        (b, name)
        for b in buffers
        if b.file.path.startswith(models.FOLDER)
        for name in declarations(parser.parse(b))
    ]
    assert len(names) > 500
    assert not [(buffer.file.path, name) for buffer, name in names if not marks.may_declare(buffer, name)]


def test_a_call_operator_that_a_macro_spells_is_read(project):
    code = "#define OP consteval int operator()(int x) const { return x; }\nstruct S { OP };\n"
    assert len(check(project, {"a.cpp": code + "int f(int n) { return S{}(n); }\n"}).errors) == 1
