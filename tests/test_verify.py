"""`fix --verify` and `--use-compiler`, with real compilers."""

import json
import os
import subprocess
import tempfile

import pytest

from refactor import api
from refactor.compiler.use import CompilerUse
from refactor.errors import RefactorError
from refactor.patch import rule
from refactor.patch.rule import Candidate, Rule
from refactor.project.options import Options
from refactor.source.edit import Edit
from tests.support import lay, need, run

ID = "consteval int id(int i) { return i; }\n"
BROKEN = ID + "constexpr int f(int i) { return id(i); }\n"
MENDED = BROKEN.replace("constexpr", "consteval")


@pytest.fixture(params=["g++-12", "clang++-22"])
def compiler(request):
    need(request.param)
    return request.param


def build(project, compiler, *flags):
    """A database with every source, in a build folder that refers to them as CMake's do not: relatively."""
    sources = sorted(f"../{path.relative_to(project)}" for path in project.rglob("*.cpp"))
    entries = [
        {
            "directory": str(project / "build"),
            "file": s,
            "arguments": [compiler, "-std=c++20", *flags, "-c", s],
        }
        for s in sources
    ]
    lay(project, {"build/compile_commands.json": json.dumps(entries)})


def hidden(project, text):
    """Flags that give the compiler a header which the analysis does not see, like a system's own."""
    lay(project.parent, {"sysroot/usr/include/unseen.h": text})
    return [f"--sysroot={project.parent / 'sysroot'}"]


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_wrong_rule_is_dropped_and_the_other_fixes_are_kept(project, compiler, monkeypatch):
    def wrong(violation, context):
        if violation.function.name == "bad":
            yield Candidate("hide the call", [Edit.replace(violation.at.site(), "secret().value")], rank=0)

    monkeypatch.setitem(rule.installed(), "wrong", Rule("wrong", "", wrong))
    bad = "class secret { int value = 0; };\nint bad(int i) { return id(i); }\n"
    bad += "int use(int i) { return bad(i); }\n"
    more = "constexpr int g(int i) { return id(i); }\n"
    build(lay(project, {"a.cpp": BROKEN + bad + more, "b.cpp": BROKEN}), compiler)
    assert "secret().value" in run("fix", "--dry-run").stdout

    result = run("fix", "--verify")
    assert (project / "a.cpp").read_text() == MENDED + bad + more.replace("constexpr", "consteval")
    assert (project / "b.cpp").read_text() == MENDED
    assert "the fix to hide the call was dropped: it adds an error: a.cpp:4:" in result.stderr
    assert result.exit_code == 1


def test_a_dry_run_writes_nothing_whatever_the_flags_say(project, compiler, monkeypatch):
    (project / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(project / "temporary"))
    flags = [
        "-o",
        "a.o",
        "-MD",
        "-MF",
        f"{project}/a.d",
        "-save-temps",
        f"-Wp,-MD,{project}/b.d",
        "--coverage",
    ]
    flags += ["-fplugin=/no/plugin.so", "-Xclang", "-load", "-Xclang", "/no/plugin.so", "-B/no", "-specs=/no"]
    build(lay(project, {"a.cpp": BROKEN}), compiler, *flags, "-DA=$(touch pwned);touch pwned")
    before = snapshot(project)
    result = run("fix", "--verify", "--dry-run")
    assert "+consteval int f" in result.stdout
    assert snapshot(project) == before
    assert not list((project / "temporary").iterdir())


def test_the_compiler_of_a_database_runs_only_on_request(project):
    lay(
        project,
        {"a.cpp": BROKEN, "bin/g++-12": f'#!/bin/sh\ntouch {project}/ran\nexec {need("g++-12")} "$@"\n'},
    )
    (project / "bin/g++-12").chmod(0o755)
    build(project, "../bin/g++-12")
    run("check")
    run("fix", "--dry-run", "--from-log", "-", input="")
    with pytest.raises(RefactorError, match="not trusted"):
        api.fix([], Options(confine_to="."), compiler=CompilerUse(verify=True))
    assert not (project / "ran").exists()
    run("fix", "--dry-run", "--verify")
    assert (project / "ran").exists()


@pytest.mark.parametrize("include", ['"../inc/f.hpp"', "<f.hpp>", '"link.hpp"', "<alias/f.hpp>"])
def test_an_edited_header_is_seen_by_every_route(project, compiler, include):
    lay(
        project,
        {"inc/f.hpp": f"#pragma once\n{BROKEN}", "src/a.cpp": f"#include {include}\n#include <f.hpp>\n"},
    )
    (project / "src/link.hpp").symlink_to(project / "inc/f.hpp")
    (project / "src/alias").symlink_to("../inc")
    build(project, compiler, "-I../inc", f"-I{project}/src")
    assert run("fix", "--verify").exit_code == 0
    assert (project / "inc/f.hpp").read_text() == f"#pragma once\n{MENDED}"


def test_a_header_that_cannot_be_redirected_is_not_vouched_for(project, compiler):
    build(lay(project, {"f.hpp": BROKEN, "a.cpp": f'#include "{project}/f.hpp"\n'}), compiler)
    result = run("fix", "--verify")
    assert "cannot be redirected" in result.stderr
    assert (project / "f.hpp").read_text() == BROKEN


def test_a_fix_that_breaks_another_unit_is_dropped(project, compiler):
    files = {
        "f.hpp": BROKEN,
        "a.cpp": '#include "f.hpp"\n',
        "b.cpp": '#include "f.hpp"\n#include <unseen.h>\n',
    }
    build(lay(project, files), compiler, *hidden(project, "int g(int i) { return f(i); }\n"))
    result = run("fix", "--verify", "f.hpp", "a.cpp")
    assert ((project / "f.hpp").read_text(), result.exit_code) == (BROKEN, 1)
    assert "it adds an error" in result.stderr


def test_an_unproven_fix_becomes_safe(project, compiler):
    source = f"#include <unseen.h>\n{BROKEN}int n = f(SIZE);\n"
    build(lay(project, {"a.cpp": source}), compiler, *hidden(project, "#define SIZE 2\n"))
    assert run("fix", "--dry-run").stdout == ""
    assert run("fix", "--verify").exit_code == 0
    assert (project / "a.cpp").read_text() == source.replace("constexpr", "consteval")


def test_the_compiler_finds_what_the_analysis_cannot_and_the_callers_follow(project, compiler):
    source = "#include <unseen.h>\nconstexpr int f(cell c) { return id(c); }\n"
    source += (
        "constexpr int g(cell c) { return f(c); }\nconstexpr int h(cell c) { return id(c); }\nint n = g(1);\n"
    )
    build(lay(project, {"a.cpp": source}), compiler, *hidden(project, f"using cell = int;\n{ID}"))
    assert run("check").exit_code == 0
    report = json.loads(run("check", "--use-compiler", "--format", "json").stdout)
    assert [(f["rule"], f["line"]) for f in report["findings"]] == [
        ("immediate-call", 2),
        ("immediate-call", 4),
    ]
    assert run("fix", "--use-compiler").exit_code == 0
    assert (project / "a.cpp").read_text() == source.replace("constexpr", "consteval")


def test_a_witnessed_error_with_no_fix_is_left_and_reported(project, compiler):
    source = (
        "#include <unseen.h>\nint f(cell c) { return id(c); }\nint main(int n, char**) { return f(n); }\n"
    )
    build(lay(project, {"a.cpp": source}), compiler, *hidden(project, f"using cell = int;\n{ID}"))
    result = run("fix", "--use-compiler")
    assert ((project / "a.cpp").read_text(), result.exit_code) == (source, 1)
    assert "a.cpp:2:" in result.stderr


def test_without_a_database_the_compiler_is_named_and_gets_the_guessed_paths(project, compiler):
    lay(project, {"include/lib/f.hpp": BROKEN, "src/a.cpp": "#include <lib/f.hpp>\nstatic_assert(ON);\n"})
    result = run("fix", "--verify", "--std", "c++20", "--compiler", f"{compiler} -DON")
    assert (result.exit_code, (project / "include/lib/f.hpp").read_text()) == (0, MENDED)
    assert f"compiled 1 translation unit with {compiler}" in result.stderr


def test_std_overrides_the_build_for_the_compiler_too(project, compiler):
    build(lay(project, {"a.cpp": BROKEN}), compiler, "-std=c++17")
    assert run("fix", "--verify", "--std", "c++20").exit_code == 0
    assert (project / "a.cpp").read_text() == MENDED


def test_a_unit_that_cannot_be_compiled_proves_nothing(project, compiler):
    build(lay(project, {"a.cpp": f"#include <absent.h>\n{BROKEN}", "b.cpp": BROKEN}), compiler)
    result = run("fix", "--verify")
    assert "a.cpp cannot be compiled" in result.stderr
    assert [(project / name).read_text().endswith(MENDED) for name in ("a.cpp", "b.cpp")] == [False, True]
    assert run("check", "--use-compiler").exit_code == 2


def test_a_missing_compiler_is_one_clear_line(project):
    build(lay(project, {"a.cpp": BROKEN}), "/no/g++-12")
    result = run("fix", "--verify")
    assert result.exit_code == 2
    assert "the compiler /no/g++-12 was not found: name another with --compiler" in result.stderr


def test_flags_in_msvcs_spelling_reach_clang_cl(project):
    (project / "clang-cl").symlink_to(os.path.realpath(need("clang++-22")))
    lay(project, {"inc/on.h": "static_assert(ON);\n", "a.cpp": f"#include <on.h>\n{BROKEN}"})
    entry = {
        "directory": str(project),
        "file": "a.cpp",
        "command": "./clang-cl /std:c++20 /DON /Iinc /Foa.obj /c a.cpp",
    }
    lay(project, {"compile_commands.json": json.dumps([entry])})
    assert run("fix", "--verify").exit_code == 0
    assert (project / "a.cpp").read_text().endswith(MENDED)
    assert not (project / "a.obj").exists()


UNSEEN = """\
#include <fmt/core.h>
struct Log { template <class... T> void info(fmt::format_string<T...>, T&&...); };
struct App { Log* log; const char* title; };
const char* tr(const char*);
"""
FORMATS = [
    ("app.log->info(app.title, 1);", "app.log->info(fmt::runtime(app.title), 1);"),
    ('fmt::print(tr("{} files"), 2);', 'fmt::print(fmt::runtime(tr("{} files")), 2);'),
    ("fmt::print(\n      app.title);", 'fmt::print(\n      "{}", app.title);'),
    ('app.log->info("{:d}", "wrong");', 'app.log->info("{:d}", "wrong");'),
]


def test_format_strings_of_unknown_calls_and_types_are_mended(project, compiler, monkeypatch):
    def source(side):
        bodies = "".join(f"void f{n}(App& app) {{\n  {pair[side]}\n}}\n" for n, pair in enumerate(FORMATS))
        return f"#include <fmt/core.h>\n#include <unseen.h>\n{bodies}"

    monkeypatch.setenv("CPLUS_INCLUDE_PATH", str(lay(project.parent / "system", {"unseen.h": UNSEEN})))
    build(lay(project, {"a.cpp": source(0)}), compiler)
    assert run("fix", "--use-compiler").exit_code == 1
    assert (project / "a.cpp").read_text() == source(1)


def test_a_log_with_verify_makes_its_fix_safe(project, compiler):
    source = "#include <unseen.h>\nconstexpr int f(cell c) { return id(c); }\n"
    build(lay(project, {"a.cpp": source}), compiler, *hidden(project, f"using cell = int;\n{ID}"))
    [entry] = json.loads((project / "build/compile_commands.json").read_text())
    log = subprocess.run([*entry["arguments"], "-fsyntax-only"], cwd="build", capture_output=True).stderr
    assert run("fix", "--from-log", "-", input=log).exit_code == 1
    assert run("fix", "--from-log", "-", "--verify", input=log).exit_code == 0
    assert (project / "a.cpp").read_text() == source.replace("constexpr", "consteval")


def test_an_error_in_an_instance_that_the_analysis_never_made_is_mended(project):
    body = "{\n  if constexpr (sizeof t > 1) return id(t);\n  return 0;\n}\n"
    source = f"#include <unseen.h>\n{ID}constexpr int f(auto t) {body}int a = f('a'), b = f(SIZE);\n"
    build(lay(project, {"a.cpp": source}), need("g++-12"), *hidden(project, "#define SIZE 2\n"))
    assert run("fix", "--use-compiler").exit_code == 0
    assert (project / "a.cpp").read_text() == source.replace("constexpr int", "consteval int")


def test_accents_spaces_tabs_and_crlf_do_not_mislead(project, compiler):
    text = '\ufeff#include <unseen.h>\r\n\tconstexpr int f(cell c) { return sizeof "\u00e9" + id(c); }\r\n'
    name = "d\u00e9j\u00e0 vu/a b.cpp"
    build(lay(project, {name: text.encode()}), compiler, *hidden(project, f"using cell = int;\n{ID}"))
    assert run("fix", "--use-compiler").exit_code == 0
    assert (project / name).read_bytes() == text.replace("constexpr", "consteval").encode()
