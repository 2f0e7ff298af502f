"""--select, --ignore, NOLINT, baselines, settings and the choice of files."""

import json
import os
import random
import subprocess

import pytest

import refactor
from refactor.project import discovery
from tests.control.samples import BROKEN, MENDED, SQUARE, caller, places, report, tree
from tests.support import lay, need, run

CALL = caller("area").rstrip()
ESCAPE = "auto pointer = &square;\n"


@pytest.mark.parametrize(
    ("code", "is_hidden"),
    [
        (f"{CALL} // NOLINT", True),
        (f"{CALL} // NOLINT: on purpose", True),
        (f"{CALL} /* NOLINT(consteval-immediate-call) */", True),
        (f"{CALL} // NOLINT(misc-other, consteval-*)", True),
        (f"{CALL} // NOLINT(*)", True),
        (f"// NOLINTNEXTLINE(consteval-immediate-call)\n{CALL}", True),
        (f"// NOLINTBEGIN(consteval-*)\n\n{CALL}\n// NOLINTEND(consteval-*)", True),
        (f"// NOLINTBEGIN\n// NOLINTBEGIN(x)\n// NOLINTEND(x)\n{CALL}\n// NOLINTEND", True),
        (CALL.replace("square(y); }", "square(\ny); } // NOLINT"), True),
        (f"{CALL} // NOLINT(misc-other)", False),
        (f"{CALL} // NOLINT(consteval-not-constant)", False),
        (f"{CALL} // NOLINT()", False),
        (f"{CALL} // NOLINTS", False),
        (f"{CALL} // NOLINTNEXTLINE", False),
        (f'{CALL} auto s = "// NOLINT";', False),
        (f"// NOLINTNEXTLINE\n\n{CALL}", False),
        (f"// NOLINTBEGIN\n// NOLINTEND\n{CALL}", False),
        (f"// NOLINTBEGIN\n{CALL}", False),
    ],
)
def test_nolint_holds_for_check_and_fix(project, code, is_hidden):
    files = tree(lay(project, {"a.cpp": SQUARE + code + "\n"}))
    summary = report()["summary"]
    assert (summary["errors"], summary["suppressed"]) == (not is_hidden, is_hidden)
    assert run("fix").exit_code == 0
    assert (tree(project) == files) == is_hidden


def test_an_open_nolintbegin_is_pointed_out(project):
    lay(project, {"a.cpp": "// NOLINTBEGIN(consteval-*)\n" + BROKEN + "// NOLINTEND\n"})
    assert "a.cpp:1: NOLINTBEGIN has no NOLINTEND with the same names" in run("check").stderr


def test_kinds_are_selected_and_ignored(project):
    lay(project, {"a.cpp": BROKEN + "int f() { " + ESCAPE + "return 0; }"})
    assert places() == [("a.cpp", 2), ("a.cpp", 3)]
    assert places("--select", "immediate-escape") == places("--ignore", "immediate-call") == [("a.cpp", 3)]
    assert (
        places("--select", "add-consteval") == places("--select=immediate-call,immediate-escape") == places()
    )
    assert run("fix", "--dry-run", "--ignore", "immediate-call,immediate-escape").exit_code == 0


def test_an_ignored_rewrite_is_not_made(project):
    lay(project, {"a.cpp": BROKEN})
    assert run("fix", "--ignore", "add-consteval").exit_code == 1
    assert (project / "a.cpp").read_text() == BROKEN


def test_a_baseline_survives_moved_and_reformatted_lines(project):
    lay(project, {"src/a.cpp": BROKEN})
    assert run("check", "--write-baseline", "ci/known.json").exit_code == 0
    entry = json.loads((project / "ci/known.json").read_text())["baseline"][0]
    assert (entry["path"], entry["rule"], entry["code"]) == ("../src/a.cpp", "immediate-call", "square(y)")
    lay(project, {"src/a.cpp": "// new\n\n" + BROKEN.replace("square(y)", "\n  square( y )")})
    result = run("check", "--baseline", "ci/known.json")
    assert result.exit_code == 0
    assert "Hidden: 1 by the baseline." in result.stderr


def test_only_the_new_one_of_equal_findings_is_reported_and_mended(project):
    lay(project, {"a.cpp": BROKEN})
    run("check", "--write-baseline", "known.json")
    lay(project, {"a.cpp": SQUARE + caller("first") + caller("area") + caller("last")})
    assert places("--baseline", "known.json") == [("a.cpp", 2), ("a.cpp", 4)]
    assert run("fix", "--baseline", "known.json").exit_code == 0
    mended = SQUARE + caller("first", "consteval") + caller("area") + caller("last", "consteval")
    assert (project / "a.cpp").read_text() == mended


def test_a_baseline_keeps_the_files_that_a_run_does_not_cover(project):
    lay(project, {"a.cpp": BROKEN, "b.cpp": BROKEN})
    run("check", "--write-baseline", "known.json")
    lay(project, {"a.cpp": MENDED})
    run("check", "--write-baseline", "known.json", "a.cpp")
    assert [entry["path"] for entry in json.loads((project / "known.json").read_text())["baseline"]] == [
        "b.cpp"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{", "not valid JSON"),
        ("[]", "not a baseline"),
        ('{"version": 2, "baseline": []}', "has version 2, and this release reads 1"),
        ('{"version": 1, "baseline": [{"path": 1}]}', "entry 1 has no string 'path'"),
    ],
)
def test_a_bad_baseline_is_neither_used_nor_overwritten(project, text, message):
    lay(project, {"known.json": text})
    for flag in ("--baseline", "--write-baseline"):
        result = run("check", flag, "known.json")
        assert result.exit_code == 2
        assert message in result.stderr


@pytest.mark.parametrize(
    ("name", "head"), [("consteval-refactor.toml", ""), ("pyproject.toml", "[tool.consteval-refactor]\n")]
)
def test_settings_hold_from_any_folder_and_flags_add_to_them(project, monkeypatch, name, head):
    guarded = f"#if defined(A) && defined(B)\n{BROKEN}#endif\n"
    lay(project, {name: head + 'defines = ["A"]\nexclude = ["/src/vendor"]\n'})
    lay(project, {"src/a.cpp": guarded, "src/vendor/b.cpp": guarded, "src/pyproject.toml": "[project]\n"})
    monkeypatch.chdir("src")
    assert places("-DB") == [("a.cpp", 3)]
    assert (
        places("-DB", "vendor/b.cpp")
        == places("-DB", "vendor")
        == places("-DB", "--no-config")
        == places()
        == []
    )


def test_a_flag_overrides_a_setting(project):
    lay(project, {"consteval-refactor.toml": 'ignore = ["immediate-call"]\nstd = "c++99"', "a.cpp": BROKEN})
    assert places("--std", "c++20") == []
    assert places("--std", "c++20", "--select", "immediate-call") == [("a.cpp", 2)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_settings_as_windows_saves_them(project, encoding):
    lay(project, {"consteval-refactor.toml": 'std = "c++20"\r\nstub-dirs = ["s"]\r\n'.encode(encoding)})
    assert refactor.load_settings() == refactor.Options(std="c++20", stub_dirs=(str(project / "s"),))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("include_dirs = []", "unknown key 'include_dirs': did you mean 'include-dirs'?"),
        (
            'targets = "iso"',
            """'targets' must be a list of strings, as in: targets = ["gcc-12", "clang-16"]""",
        ),
        ("jobs = true", "'jobs' must be a whole number above 0"),
        ("twins = { a = 1 }", "'twins' must be a table of strings"),
        ('compiler = "cc"', "'compiler' can be given only on the command line"),
        ('format-with = "x"', "'format-with' can be given only on the command line"),
        ('confine-to = "/"', "unknown key 'confine-to'"),
        ('baseline = "\\u0000"', "'baseline' holds a NUL character"),
        ('exclude = ["café"]'.encode("latin-1"), "line 1 is not UTF-8"),
        ("std = c++20", "not valid TOML: Invalid value (at line 1, column 7)"),
    ],
)
def test_bad_settings(project, text, message):
    lay(project, {"consteval-refactor.toml": text})
    result = run("check")
    assert result.exit_code == 2
    assert result.stderr.startswith(f"error: consteval-refactor.toml: {message}")


def test_what_git_ignores_is_skipped_unless_it_is_named(project):
    lay(project, {".git/info/exclude": "mine.cpp\n", ".gitignore": "build/\n*.gen.cpp\n[\n"})
    lay(project, {"src/.gitignore": "!keep.gen.cpp\n/top.cpp\n"})
    names = ["mine.cpp", "build/a.cpp", "src/x.gen.cpp", "src/keep.gen.cpp", "src/top.cpp", "src/in/top.cpp"]
    lay(project, dict.fromkeys(names, BROKEN))
    assert places() == places("src") == [("src/in/top.cpp", 2), ("src/keep.gen.cpp", 2)]
    assert places("build", "mine.cpp") == [("build/a.cpp", 2), ("mine.cpp", 2)]
    assert places("--exclude", "in/") == [("src/keep.gen.cpp", 2)]


def test_the_files_are_those_that_git_lists(project):
    chance = random.Random(4)
    names = ["a.cpp", "b c.hpp", "a/a.cpp", "a/b/a.cpp", "a/b/c/x.hpp", "b/a/b.cpp", "b/x.hpp", "b.cpp/y.cpp"]
    parts = [
        "a",
        "b",
        "c",
        "*",
        "**",
        "*.cpp",
        "*.*",
        "?",
        "[ab]",
        "[!a]*",
        "x.hpp",
        "b\\ c.hpp",
        "[a-c].cpp",
    ]

    def pattern():
        body = "/".join(chance.choices(parts, k=chance.choice((1, 1, 2, 3))))
        return chance.choice(("", "", "!", "/", "!/")) + body + chance.choice(("", "", "/", " "))

    ignores = ["*\n!*.*\n!*/", "a/*\n!a/a.cpp"]
    ignores += ["\n".join(pattern() for _ in range(chance.randint(1, 4))) for _ in range(150)]
    for number, text in enumerate(ignores):
        lay(project / str(number), dict.fromkeys(names, "") | {".gitignore": text, "b/.gitignore": pattern()})
    git = [need("git"), "-c", f"core.excludesFile={os.devnull}"]
    subprocess.run([*git, "init", "-q"], check=True)
    listed = subprocess.check_output([*git, "ls-files", "-oz", "--exclude-standard", "*pp"], text=True)
    assert {os.path.relpath(path) for path in discovery.cpp_files(["."])} == set(listed.split("\0")[:-1])


def test_a_confined_run_reads_nothing_outside(project, tmp_path):
    lay(tmp_path, {"secret.hpp": SQUARE, "consteval-refactor.toml": "bad = 1"})
    lay(project, {"a.cpp": '#include "../secret.hpp"\n' + caller("f"), "sub/.git/config": SQUARE})
    lay(project, {"b.cpp": '#include "sub/.git/config"\n' + caller("g")})
    assert len(places("--no-config")) == 2
    assert places("--confine-to", ".") == []


def test_an_opt_in_rule_runs_only_when_selected_and_obeys_nolint(project):
    guard = (
        "constexpr int {}() {{\n if (std::is_constant_evaluated()) {{{}\n  return 1;\n }}\n return 2; }}\n"
    )
    lay(
        project,
        {"a.cpp": "#include <type_traits>\n" + guard.format("f", "") + guard.format("g", " // NOLINT")},
    )
    assert places() == []
    assert places("--select", "prefer-if-consteval,immediate-call") == [("a.cpp", 3)]
    assert run("fix", "--select", "prefer-if-consteval").exit_code == 0
    assert (project / "a.cpp").read_text().count("if consteval") == 1


def test_a_change_limits_both_check_and_fix(project):
    lay(project, {"a.cpp": BROKEN + caller("added")})
    diff = "--- a/a.cpp\n+++ b/a.cpp\n@@ -2,0 +3 @@\n+" + caller("added")
    assert "Found 1 new error" in run("check", "--diff", "-", input=diff).stderr
    assert run("fix", "--diff", "-", input=diff).exit_code == 0
    assert (project / "a.cpp").read_text() == BROKEN + caller("added", "consteval")
