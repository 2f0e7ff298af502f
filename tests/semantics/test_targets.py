"""The rows of the table that no compiler here can vouch for, and the reading of names."""

import re
from pathlib import Path

import pytest

from refactor import targets
from refactor.errors import RefactorError
from tests import oracle
from tests.oracle import Setting

ID = "consteval int id(int i) { return i; }\n"
LAMBDA = ID + "auto l = [](int i) { return id(i); };"
AGGREGATE = ID + "struct S { int a; int b = id(a); }; int f() { return S{1}.b; }"
REFERENCE = "struct S { constexpr int f() { return 1; } }; void g(S& s) { static_assert(s.f()); }"
THIS = "struct S { consteval int f() { return 1; } int g() { return f(); } };"
DANGLING = "constexpr int f() { int* p = 0; { int n = 1; p = &n; } return *p; } constexpr int a = f();"
POINTER = ID + "constexpr auto p = id;"


def severities(code, target, folder, std=23):
    path = folder / "main.cpp"
    path.write_text(code)
    return [finding.severity for finding in oracle.report(Setting(target, std), path).findings]


@pytest.mark.parametrize(
    ("code", "accepting", "rejecting"),
    [
        (LAMBDA, "iso gcc-14 apple-clang-16 msvc-1952", "iso-pre-p2564 gcc-13 apple-clang-15 msvc-2022"),
        (AGGREGATE, "iso", "iso-pre-p2564 clang-22"),
        (REFERENCE, "iso iso-pre-p2564 gcc-14 clang-20 msvc-1950", "gcc-13 clang-19 apple-clang-16"),
        (THIS, "iso gcc-15", "gcc-13 clang-22"),
        (POINTER, "iso-p4101", "iso gcc-16"),
    ],
)
def test_a_switch_changes_the_verdict(code, accepting, rejecting, tmp_path):
    found = {target: severities(code, target, tmp_path) for target in f"{accepting} {rejecting}".split()}
    assert found == {t: [] for t in accepting.split()} | {t: ["error"] for t in rejecting.split()}


def test_what_a_target_may_accept_is_a_warning(tmp_path):
    assert severities(DANGLING, "iso", tmp_path) == ["error"]
    assert severities(DANGLING, "gcc-12", tmp_path) == ["warning"]


def test_a_warning_says_why_it_is_no_error(tmp_path):
    (path := tmp_path / "main.cpp").write_text(DANGLING)
    (finding,) = oracle.report(Setting("gcc-12", 20), path).findings
    assert "the standard forbids this, but gcc-12 may accept it" in [note.message for note in finding.notes]


@pytest.mark.parametrize("name", ["c++20", "c++2a", "gnu++20", "gnu++2a", "20"])
def test_the_spellings_of_a_standard(name):
    assert targets.parse_standard(name) == 20


@pytest.mark.parametrize("name", ["gcc-10", "gcc-17", "clang-99", "clang", "icc-19", "iso-1", "msvc-1900"])
def test_an_unknown_target_is_refused_with_the_known_ones(name):
    with pytest.raises(RefactorError, match=rf"unknown target '{name}': use .*clang-11 to clang-40"):
        targets.dialect(name, 20)


def test_the_manual_names_each_switch_and_lapse():
    manual = Path(__file__).parents[2].joinpath("docs", "targets.md").read_text()
    names = {*targets.SWITCHES, *(lapse.name.lower() for lapse in targets.Lapse)}
    assert names - set(re.findall(r"`(\w+)`", manual)) == set()
