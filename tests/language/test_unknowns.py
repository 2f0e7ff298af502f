"""Code with parts that cannot be seen: what is proven is still found, and the rest is undecided."""

import pytest

from refactor import Options, check
from refactor.engine.analysis import Analysis
from refactor.project.project import Project
from tests.support import lay

PRELUDE = '#include "missing.hpp"\nconsteval int id(int i) { return i; }\n'

NOT_PROVEN = {
    "macro before a function": "LIB_CONSTEVAL int f(int x) { return id(x); }",
    "macro before a sized type": "LIB_CONSTEVAL unsigned f(int x) { return id(x); }",
    "macro before a named type": "using T = int; LIB_CONSTEVAL T f(int x) { return id(x); }",
    "macro before a constructor": "struct A { LIB_CONSTEVAL A(int x) : v(id(x)) {} int v; };",
    "macro before a callee": "LIB_CONSTEXPR unsigned g() { return 1; } int f() { return id(g()); }",
    "macro before a variable": "int f() { LIB_CONSTEXPR int n = 1; return id(n); }",
    "macro around the call": "void f(int x) { IGNORE(id(x)); }",
    "macro before a lambda body": "auto f = [](int x) LIB_CONSTEVAL { return id(x); };",
    "unknown type of a variable": "int f() { lib::constant n = 1; return id(n); }",
    "unknown function": "int f() { return id(lib::size()); }",
    "unknown base": "struct A : lib::Base { int f(int x) { return id(x); } };",
    "unknown class": "int lib::Widget::f(int x) { return id(x); }",
    "unknown argument": "int f(lib::Value v) { return id(v); }",
    "unparsed overload": "int id(long) @ oops; int f(long x) { return id(x); }",
    "unparsed local": "int f(int x) { { constexpr int x = 1 @; return id(x); } }",
    "branch on a missing macro": "#if LIB_VERSION < 3\nint f(int x) { return id(x); }\n#endif",
    "unknown branch of a template": "template <class T> int f(T x) {"
    " if constexpr (lib::is<T>) return id(x); return 0; } int g() { return f<int>(1); }",
}

PROVEN = {
    "beside unparsed code": "int g() { @ } int f(int x) { return id(x); }",
    "with a type that unparsed code mentions": "using T = int; namespace n { template <T N> T g(T) @;"
    " int f(T x) { return id(x); } }",
    "after an unparsed statement": "int f(int x) { y @ z; return id(x); }",
    "in the argument of an unknown function": "int f(int x) { return lib::use(id(x)); }",
    "beside an unknown argument": "consteval int add(int a, int b) { return a + b; }"
    " int f(int x) { return ::add(lib::n, x); }",
    "beside an unknown operand": "int f(int x) { return lib::n + id(x); }",
    "in a class with an unknown member": "struct A { lib::T t; int f(int x) { return id(x); } };",
    "in a class with an export macro": "class LIB_API A { int f(int x) { return id(x); } };",
    "with an unknown template argument": "template <class T> int f(T, int x) { return id(x); }"
    " int g() { return ::f(lib::value, 1); }",
    "in an unknown range": "int f(int x) { for (auto& e : lib::range) return id(x); return 0; }",
    "in a lambda for an unknown function": "void f(int x) { lib::run([] { constexpr int n = x; }); }",
}

VALID = {
    "discarded branch in a variable template": "template <class T> int v = [] { T x = 1;"
    " if constexpr (sizeof(T) == 1) return id(x); else return 0; }(); int w = v<int>;",
    "a declaration in parentheses": "struct A { A(); consteval A(int) {} }; void f(int x) { { A(x); } }",
    "an extern template": "consteval int positive(int n) { return n ? n : throw 0; }"
    " template <int N> int f() { return positive(N); } extern template int f<0>(); int a = f<0>();",
    "a range of cases": "constexpr int f(int i) { switch (i) { case 1 ... 3: return 1; } throw 0; }"
    " constexpr int a = f(2);",
    "a template that must be specialized": "template <class T> constexpr int size = []() -> int {"
    " static_assert(sizeof(T) == 0); }();",
    "a variable-length array": "void f(int n) { int a[n]; }",
}


def report(project, code):
    lay(project, {"main.cpp": PRELUDE + code})
    return check(["main.cpp"], Options(std="c++20", targets=("gcc-12",)))


@pytest.mark.parametrize("name", NOT_PROVEN)
def test_what_is_not_proven_is_undecided(project, name):
    result = report(project, NOT_PROVEN[name])
    assert result.errors == []
    assert result.undecided


@pytest.mark.parametrize("name", PROVEN)
def test_an_unknown_part_does_not_hide_a_proof(project, name):
    assert len(report(project, PROVEN[name]).errors) == 1


@pytest.mark.parametrize("name", VALID)
def test_valid_code_is_left_alone(project, name):
    assert report(project, VALID[name]).findings == []


@pytest.mark.parametrize(
    "code",
    [
        "template <class T> int f(T t) { return id(t); } template int f(int);",
        "template <int> struct T {}; int g; using U = decltype(T<id(g)>());",
        "template <int> struct T {}; int f(int x) { return sizeof(T<x>); }",
        "template <class T> auto f(T t) { return id(t); } using U = decltype(f(1));",
    ],
)
def test_code_that_is_compiled_but_never_run_is_checked(project, code):
    assert len(report(project, code).errors) == 1


@pytest.mark.parametrize(("target", "count"), [("clang-22", 1), ("gcc-12", 0)])
def test_clang_evaluates_the_object_of_a_static_member(project, target, count):
    lay(
        project,
        {"a.cpp": PRELUDE + "struct A { static constexpr int k = 2; int f() { return id(this->k); } };"},
    )
    assert len(check(["a.cpp"], Options(std="c++20", targets=(target,))).errors) == count


def test_an_operator_of_another_class_raises_no_doubt(project):
    code = """
        struct A { consteval int operator()() const { return 1; } };
        struct B { int operator()(int) const; int operator()(long) const; };
        int f(B b) { return b(lib::value) + id(1); }
    """
    assert report(project, code).undecided == []


@pytest.mark.parametrize(
    "question",
    [
        "requires { typename Wide<T>; }",
        "requires { Wide<T>{}; }",
        "requires { typename Wide<T>::type; }",
        "takes<T>(nullptr)",
    ],
)
@pytest.mark.parametrize("argument", ["int", "lib::Value"])
def test_an_unknown_constraint_of_a_class_template_is_not_taken_as_satisfied(project, question, argument):
    code = f"""
        template <class T> requires lib::fits<T> struct Wide {{ using type = int; }};
        template <class T> constexpr bool takes(Wide<T>*) {{ return true; }}
        template <class T> constexpr bool takes(...) {{ return false; }}
        template <class T> constexpr bool answer = {question};
        int n = id(1 / !answer<{argument}>);
    """
    result = report(project, code)
    assert result.errors == []
    assert result.undecided


@pytest.mark.parametrize("result", ["int", "auto"])
def test_a_recursion_that_an_unknown_condition_may_end_is_not_followed_to_a_limit(project, result):
    code = """template <int N> RESULT count(int x) {
        if constexpr (N < lib::size) return count<N + 1>(x);
        return id(N);
    }
    int f(int x) { return count<0>(x); }
    """
    lay(project, {"a.cpp": PRELUDE + code.replace("RESULT", result)})
    analysis = Analysis(Project(["a.cpp"], Options()))
    assert 1 < analysis.result(analysis.tasks()[0]).unit.instances < 10
