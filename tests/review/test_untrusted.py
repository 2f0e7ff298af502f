"""A pull request cannot leak a file, run a program, redirect the token or give commands to the service."""

import json
import os
import shutil
from pathlib import Path

import pytest
from markdown_it import MarkdownIt

from tests.review.repository import INCLUDE, MASK, hopeless, mendable
from tests.review.servers import TOKEN, GitHub, fences
from tests.support import run

SECRET = "hunter2"
PRIVATE = f"consteval int {SECRET}(int n) {{ return n; }}\n#define CALL {SECRET}\n"
USE = "int main(int n, char**) { return CALL(n); }\n"


@pytest.fixture
def outside(tmp_path):
    """Beside the checkout, and with a name that starts like its name."""
    folder = tmp_path / "project-private"
    folder.mkdir()
    (folder / "private.hpp").write_text(PRIVATE)
    (folder / "whole.cpp").write_text(PRIVATE + USE)
    (folder / "flags").write_text(f"-DCALL={SECRET}")
    (folder / "settings.toml").write_text(f'defines = ["CALL={SECRET}"]\n')
    (folder / "compile_commands.json").write_text(database(tmp_path / "project", f"-DCALL={SECRET}"))
    return folder


@pytest.fixture
def program(tmp_path):
    """Leaves a mark when it is run."""
    path = tmp_path / "g++"
    path.write_text(f"#!/bin/sh\ntouch {path}.ran\ncat\n")
    path.chmod(0o755)
    return path


def database(folder, flags, compiler="g++"):
    return json.dumps(
        [{"directory": str(folder), "file": "a.cpp", "command": f"{compiler} {flags} -c a.cpp"}]
    )


def ways_in(outside, project):
    """The files and the links of a pull request that tries each."""
    included, defined = '#include "private.hpp"\n' + USE, "consteval int CALL(int n) { return n; }\n" + USE
    settings = "consteval-refactor.toml"
    return {
        "absolute include": ({"a.cpp": f'#include "{outside}/private.hpp"\n' + USE}, {}),
        "relative include": ({"a.cpp": f'#include "../{outside.name}/private.hpp"\n' + USE}, {}),
        "git's folder": ({"a.cpp": '#include ".git/private.hpp"\n' + USE}, {}),
        "linked header": ({"a.cpp": included}, {"private.hpp": "private.hpp"}),
        "linked source": ({}, {"a.cpp": "whole.cpp"}),
        "linked folder": ({"a.cpp": '#include "sub/private.hpp"\n' + USE}, {"sub": "."}),
        "include-dirs": ({"a.cpp": included, settings: f'include-dirs = ["{outside}"]'}, {}),
        "stub-dirs": ({"a.cpp": included, settings: f'stub-dirs = ["{outside}"]'}, {}),
        "linked stubs": ({"a.cpp": included, settings: 'stub-dirs = ["stubs"]'}, {"stubs": "."}),
        "build-dir": ({"a.cpp": defined, settings: f'build-dir = "{outside}"'}, {}),
        "linked settings": ({"a.cpp": defined}, {settings: "settings.toml"}),
        "linked database": ({"a.cpp": defined}, {"compile_commands.json": "compile_commands.json"}),
        "-I": ({"a.cpp": included, "compile_commands.json": database(project, f"-I{outside}")}, {}),
        "-include": (
            {"a.cpp": USE, "compile_commands.json": database(project, f"-include {outside}/private.hpp")},
            {},
        ),
        "response file": (
            {"a.cpp": defined, "compile_commands.json": database(project, f"@{outside}/flags")},
            {},
        ),
    }


@pytest.mark.parametrize("way", ways_in(Path("x"), "x"))
def test_no_file_outside_the_checkout_gets_into_a_comment(github, repository, outside, way):
    files, links = ways_in(outside, repository.folder)[way]
    repository.propose({}, files | {"b.cpp": INCLUDE + hopeless("g")})
    shutil.copy(outside / "private.hpp", ".git")
    for name, target in links.items():
        (repository.folder / name).symlink_to(outside / target)
    repository.commit()
    # The way is real, and so is a cache of it. A source that links out of the tree must be named.
    assert SECRET in run("check", "--format", "markdown", ".", *links.keys() & {"a.cpp"}).stdout
    result = github.review()
    assert SECRET not in result.output + str([request.body for request in github.requests])
    assert "outside" in result.stderr if result.exit_code == 2 else "g_bit" in github.comments[-1]["body"]


def test_the_compiler_of_a_committed_database_is_not_run(github, repository, program):
    files = {
        "a.cpp": INCLUDE + mendable("f"),
        "compile_commands.json": database(repository.folder, "", program),
    }
    repository.propose({}, files)
    assert github.review().exit_code == 1
    assert not program.with_suffix(".ran").exists()


@pytest.mark.parametrize("key", ["compiler", "format-with", "api-url", "confine-to"])
def test_settings_name_no_program_and_no_server(github, serve, repository, program, key):
    other = serve(GitHub)
    value = {"api-url": other.origin, "confine-to": "/"}.get(key, program)
    repository.propose(
        {}, {"a.cpp": INCLUDE + mendable("f"), "consteval-refactor.toml": f'{key} = "{value}"'}
    )
    result = github.review()
    assert (result.exit_code, other.requests) == (2, [])
    assert key in result.stderr
    assert not program.with_suffix(".ran").exists()


def test_git_runs_nothing_on_the_word_of_the_checkout(github, repository, program, monkeypatch):
    bare = {"HEAD": "ref: refs/heads/main\n", "objects/x": "", "refs/x": ""}
    bare["config"] = f"[core]\nrepositoryformatversion = 0\nworktree = .\nfsmonitor = {program}\n"
    files = {f"sub/{name}": text for name, text in bare.items()} | {"sub/a.cpp": MASK + mendable("f")}
    repository.propose({}, files | {".gitattributes": "* filter=x diff=x\n"})
    for folder in (".", "sub"):
        shutil.copy(program, f"{folder}/git")
    for key in ("filter.x.clean", "filter.x.smudge", "diff.x.textconv", "diff.x.command"):
        repository.git("config", key, str(program))
    files, head = github.files(), github.head
    monkeypatch.setattr(github, "files", lambda: files)
    program.with_suffix(".ran").unlink(missing_ok=True)
    # An index that is older than its files makes git compare their contents.
    os.utime(".git/index", (1, 1))
    github.patchless = ["sub/a.cpp"]
    monkeypatch.setenv("PATH", ".:" + os.environ["PATH"])
    monkeypatch.chdir("sub")
    assert github.review("--head", head).exit_code == 1
    assert run("check", "--since", "main").exit_code == 1
    assert not program.with_suffix(".ran").exists()


HOSTILE = "::error::x\n::add-mask::` @all <b> ##[error] [a](b).cpp"


def test_paths_and_code_stay_text(host, repository):
    code = mendable("f").replace("\n", " /*\n```\n@all <img src=x>\n/merge\n*/ ") + "unsigned x = f(1);\n"
    repository.propose({}, {HOSTILE: INCLUDE + "constexpr unsigned f(unsigned n); /*\n/close\n*/\n" + code})
    result = host.review()
    assert result.exit_code == 1
    assert all(request.status == 200 for request in host.writes)
    for body in (item["body"] for item in host.comments + host.summaries):
        tokens = MarkdownIt().parse(body)[1:]
        inline = [child for token in tokens for child in token.children or ()]
        assert not any(token.type.startswith(("html", "link")) for token in tokens + inline)
        assert not any("@" in token.content for token in inline if token.type == "text")
    assert len(fences(host.summary, "diff")) + host.accept_suggestions() == 1


def test_the_log_holds_no_command_of_the_pull_request(github, repository):
    repository.propose({}, {HOSTILE: INCLUDE + mendable("f")})
    logs = [github.review("--dry-run").output]
    github.is_read_only = True
    result = github.review()
    (annotation,) = result.stdout.splitlines()
    assert annotation.startswith("::error file=%3A%3Aerror%3A%3Ax%0A%3A%3Aadd-mask")
    repository.commit({"consteval-refactor.toml": f"{json.dumps(HOSTILE)} = 1"})
    logs += [result.stderr, github.review().output]
    for log in logs:
        assert "add-mask" in log and "##[" not in log
        assert not any(line.lstrip().startswith("::") for line in log.splitlines())


def test_a_copied_marker_does_not_silence_the_bot(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + mendable("f")})
    host.review()
    for item in host.comments + host.summaries:
        item["user"] = {"id": 5, "login": "author", "type": "User"}
    assert host.review().exit_code == 1
    assert (len(host.comments), len(host.summaries)) == (2, 2)
    assert all(request.headers["Authorization"] == f"Bearer {TOKEN}" for request in host.requests)


LINKED = [".gitignore", "CMakeLists.txt", "pyproject.toml", "compile_flags.txt", "build/CMakeCache.txt"]
LINKED += [
    "build/compile_commands.json",
    "pch.h",
    "m.cppm",
    "fmt/core.h",
    "spdlog/version.h",
    ".clang-format",
]


@pytest.mark.parametrize("folder", ["", "src/"])
def test_no_link_with_a_well_known_name_is_followed_out(github, repository, outside, monkeypatch, folder):
    uses = '#include "fmt/core.h"\n#include "spdlog/spdlog.h"\nimport m;\n'
    uses += f'#if !__has_include("{outside}/flags")\n'
    repository.propose({}, {f"{folder}a.cpp": MASK + uses + mendable("f") + "#endif\n"})
    for name in LINKED:
        link = repository.folder / folder / name
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(outside / "private.hpp")
    repository.commit()
    opened, real_open = [], open

    def watched(file, *words, **more):
        opened.append(os.path.realpath(file) if isinstance(file, str | os.PathLike) else "")
        return real_open(file, *words, **more)

    monkeypatch.setattr("builtins.open", watched)
    monkeypatch.setattr("io.open", watched)
    assert github.review("-j1").exit_code == 1
    assert str(repository.folder / folder / "a.cpp") in opened
    assert [path for path in opened if path.startswith(str(outside))] == []
