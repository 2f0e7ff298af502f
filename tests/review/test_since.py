"""`check --since` and `check --diff` report what a change introduced, and nothing else."""

import json
import shutil
import subprocess

import pytest

from tests.review.repository import HEADER, INCLUDE, Repository, filler, hopeless, mendable
from tests.support import need, run

OLD = INCLUDE + filler("a") + hopeless("old")
CALLER = INCLUDE + "unsigned f(unsigned n) { return mask(n); }\n"
RUN_TIME = HEADER.replace("consteval", "constexpr")
TWICE = INCLUDE + "unsigned n;\nvoid f() {\n  mask(n);\n}\n"
FMT = "#define FMT_VERSION %d0100\n"

CHANGES = {
    "new line": ({"a.cpp": OLD}, {"a.cpp": OLD + mendable("f")}, ["a.cpp:13"]),
    "lines move": ({"a.cpp": OLD}, {"a.cpp": filler("b") + OLD}, []),
    "caller in an untouched file": (
        {"mask.hpp": RUN_TIME, "a.cpp": CALLER},
        {"mask.hpp": HEADER},
        ["a.cpp:2"],
    ),
    "header is touched": ({"a.cpp": OLD}, {"mask.hpp": HEADER + "int g();\n"}, []),
    "added file": ({"a.cpp": OLD}, {"sub dir/né.cpp": CALLER.replace('"m', '"../m')}, ["sub dir/né.cpp:2"]),
    "copied file": ({"a.cpp": OLD}, {"b.cpp": OLD}, ["b.cpp:12"]),
    "renamed and edited": ({"a.cpp": OLD}, {"a.cpp": None, "b.cpp": OLD + mendable("f")}, ["b.cpp:13"]),
    "renamed header": (
        {"a.cpp": OLD},
        {"mask.hpp": None, "bit.hpp": HEADER, "a.cpp": OLD.replace("mask.hpp", "bit.hpp")},
        [],
    ),
    "deleted header hid another": (
        {"src/mask.hpp": RUN_TIME, "src/a.cpp": CALLER},
        {"src/mask.hpp": None},
        ["src/a.cpp:2"],
    ),
    "newer library": (
        {
            "fmt/core.h": FMT % 7,
            "a.cpp": '#include "fmt/core.h"\nvoid f(const char* s) { fmt::print(s, 1); }\n',
        },
        {"fmt/core.h": FMT % 9},
        ["a.cpp:2"],
    ),
    "added header hides another": (
        {"mask.hpp": RUN_TIME, "src/a.cpp": CALLER},
        {"src/mask.hpp": HEADER},
        ["src/a.cpp:2"],
    ),
    "moved to another file": (
        {"a.cpp": OLD, "b.cpp": INCLUDE},
        {"a.cpp": INCLUDE + filler("a"), "b.cpp": INCLUDE + hopeless("old")},
        [],
    ),
    "reformatted": ({"a.cpp": OLD}, {"a.cpp": OLD.replace("{ return", "{\n  return 1 +")}, []),
    "argument renamed": (
        {"a.cpp": CALLER},
        {"a.cpp": CALLER.replace(" n)", " k)").replace("(n)", "(k)")},
        [],
    ),
    "second on a line": (
        {"a.cpp": CALLER},
        {"a.cpp": CALLER.replace("; }", " + mask(n + 1); }")},
        ["a.cpp:2"],
    ),
    "equal line before": (
        {"a.cpp": TWICE},
        {"a.cpp": TWICE.replace("void", "void e() {\n  mask(n);\n}\nvoid")},
        1,
    ),
    "one mended, one new": (
        {"a.cpp": OLD},
        {"a.cpp": INCLUDE + hopeless("other") + filler("a")},
        ["a.cpp:2"],
    ),
    "crlf, no last newline": (
        {"a.cpp": OLD.replace("\n", "\r\n").strip()},
        {"a.cpp": (OLD + mendable("f")).replace("\n", "\r\n").strip()},
        ["a.cpp:13"],
    ),
    "binary file": ({"a.cpp": OLD, "x.png": b"\xff\xfe\0"}, {"x.png": b"\xff\xfe\0\1\2"}, []),
    "template is instantiated": (
        {"t.hpp": INCLUDE + "template <class T> unsigned g(T t) { return mask(t); }\n"},
        {"a.cpp": '#include "t.hpp"\nunsigned f() { return g(1u); }\n'},
        ["t.hpp:2"],
    ),
}


def found(*words, **more):
    result = run("check", "--format", "json", *words, **more)
    places = [f"{finding['path']}:{finding['line']}" for finding in json.loads(result.stdout)["findings"]]
    assert result.exit_code == bool(places)
    return places


@pytest.mark.parametrize("name", CHANGES)
def test_only_what_the_change_introduced(repository, name):
    base, head, expected = CHANGES[name]
    repository.propose(base, head)
    places = found("--since", "main")
    assert (len(places) if expected == 1 else places) == expected
    for flags in (["-M"], ["-U0", "--no-prefix", "--no-renames"]):
        assert found("--diff", "-", input=repository.git("diff", *flags, "main")) == places


def test_uncommitted_and_untracked_files_count(repository):
    repository.propose({"a.cpp": OLD}, {})
    repository.write({"a.cpp": OLD + mendable("f"), "b.cpp": CALLER})
    assert found("--since", "HEAD") == ["a.cpp:13", "b.cpp:2"]


def test_before_the_first_commit_everything_is_new(repository):
    repository.git("init", "--quiet")
    repository.write({"mask.hpp": HEADER, "a.cpp": OLD, "b.cpp": CALLER})
    repository.git("add", "a.cpp")
    assert found("--since", "HEAD") == ["a.cpp:12", "b.cpp:2"]


def test_shards_add_up(repository):
    repository.propose({"a.cpp": OLD, "b.cpp": OLD}, {"0.cpp": CALLER, "mask.hpp": HEADER + "int g();\n"})
    assert [place for n in (1, 2) for place in found("--since", "main", "--shard", f"{n}/2")] == ["0.cpp:2"]


def test_what_the_target_mended_since_is_not_blamed_on_the_change(repository):
    repository.propose({"a.cpp": OLD}, {"b.cpp": CALLER})
    repository.git("checkout", "--quiet", "main")
    repository.commit({"a.cpp": INCLUDE})
    repository.git("checkout", "--quiet", "topic")
    assert found("--since", "main") == ["b.cpp:2"]


def test_from_a_folder_into_which_a_file_was_moved(repository, monkeypatch):
    repository.propose({"old/a.cpp": OLD}, {"old/a.cpp": None, "new/a.cpp": OLD + mendable("f")})
    monkeypatch.chdir("new")
    assert found("--since", "main") == found("--since", "main", "a.cpp") == ["a.cpp:13"]
    assert found("--diff", "-", input=repository.git("diff", "main")) == ["a.cpp:13"]


def test_a_submodule_that_moves_on(repository, project):
    library = Repository(project / "lib")
    library.folder.mkdir()
    library.propose({"mask.hpp": RUN_TIME}, {})
    repository.propose({"a.cpp": CALLER.replace("mask.hpp", "lib/mask.hpp")}, {})
    library.commit({"mask.hpp": HEADER})
    assert found("--since", "main") == ["a.cpp:2"]


def test_a_series_of_patches(repository):
    repository.propose({"a.cpp": OLD}, {"a.cpp": OLD + mendable("f")})
    repository.commit({"a.cpp": None, "b.cpp": OLD + mendable("f") + mendable("g")})
    series = repository.git("format-patch", "--stdout", "main")
    assert found("--diff", "-", input=series) == ["b.cpp:13", "b.cpp:14"]


@pytest.mark.parametrize("names", [("a", "b"), ("before", "after")])
def test_a_plain_diff_needs_no_repository(repository, monkeypatch, names):
    old, new = names
    repository.write({f"{old}/a.cpp": OLD, f"{old}/mask.hpp": HEADER})
    shutil.copytree(old, new)
    repository.write({f"{new}/a.cpp": OLD + mendable("f"), f"{new}/b.cpp": CALLER})
    diff = subprocess.run([need("diff"), "-ruN", old, new], capture_output=True).stdout
    monkeypatch.chdir(new)
    assert found("--diff", "-", input=diff) == ["a.cpp:13", "b.cpp:2"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_diff_that_was_saved_on_windows(repository, encoding):
    repository.propose({"a.cpp": OLD}, {"a.cpp": OLD + mendable("f")})
    diff = repository.git("diff", "main").decode().replace("\n", "\r\n").encode(encoding)
    assert found("--diff", "-", input=diff) == ["a.cpp:13"]


def test_an_empty_diff_introduces_nothing(repository):
    repository.propose({"a.cpp": OLD}, {})
    assert found("--diff", "-", input=b"") == []


@pytest.mark.parametrize(
    ("words", "diff", "cause"),
    [
        (["--since", "nowhere"], "", "no such commit"),
        (["--since=--output=x"], "", "no such commit"),
        (["--diff", "-"], "hello\n", "must be a unified diff"),
        (
            ["--diff", "-"],
            "--- a/a.cpp\n+++ b/a.cpp\n@@ -1 +1 @@\n-x\n+y\n",
            "does not match a.cpp at line 1",
        ),
        (["--diff", "-"], "--- a/a.cpp\n+++ b/a.cpp\n@@ -1,3 +1,3 @@\n-x\n+y\n", "line 6 of the diff"),
        (["--diff", "-"], "--- a/z.cpp\n+++ b/z.cpp\n@@ -1 +1 @@\n-x\n+y\n", "there is no such file"),
        (["--diff", "-"], "--- a/../z.cpp\n+++ b/../z.cpp\n@@ -1 +1 @@\n-x\n+y\n", "outside"),
    ],
)
def test_bad_input_is_named(repository, words, diff, cause):
    repository.propose({"a.cpp": OLD}, {})
    result = run("check", *words, input=diff)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_since_outside_a_repository(repository):
    assert "not a git repository" in run("check", "--since", "main").stderr
