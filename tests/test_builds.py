"""compile_commands.json, and finding headers and modules without it."""

import json
import os

import pytest

from refactor import api
from refactor.errors import RefactorError
from refactor.project import command_line, surroundings
from refactor.project.options import Options
from refactor.project.project import Project
from tests.support import lay, run

BROKEN = "consteval int id(int i) { return i; }\nint f(int i) { return id(i); }\n"
GUARDED = f"#ifdef ON\n{BROKEN}#endif\n"


def build(project, *entries, folder="build"):
    """Each entry is a file and its command."""
    items = [
        {"directory": str(project), "file": file, "command" if isinstance(line, str) else "arguments": line}
        for file, line in entries
    ]
    lay(project, {f"{folder}/compile_commands.json": json.dumps(items)})


def flags_of(path, **options):
    return Project([], Options(**options)).specs_for(os.path.realpath(path))[0].flags


def errors(*paths, **options):
    return [
        (os.path.relpath(f.location.path), f.location.line)
        for f in api.check(paths, Options(**options)).errors
    ]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r'c++ -DA=\"x\" "-DB=a b" -I a\ b', ["c++", '-DA="x"', "-DB=a b", "-I", "a b"]),
        (
            """c++ '-DA="x y"' -DC=',' -I/o'neil $HOME""",
            ["c++", '-DA="x y"', "-DC=','", "-I/o'neil", "$HOME"],
        ),
        (r'C:\vc\cl.exe /I"C:\a b\\" /DA=\"x\" ""', [r"C:\vc\cl.exe", "/IC:\\a b\\", '/DA="x"', ""]),
        (r"cl /Iinc\lib a.cpp", ["cl", r"/Iinc\lib", "a.cpp"]),
    ],
)
def test_commands_are_split_as_their_platform_does(line, words):
    assert command_line.split(line) == words


@pytest.mark.parametrize(
    ("line", "target"),
    [
        ("g++-12 -std=gnu++2a -D A=1 -UB -Iinc -isystem sys -include inc/pre.h -c a.cpp", "gcc-12"),
        ("ccache /x/clang++-16 --std c++20 -Wp,-DA=1,-UB -I inc -isystemsys "
         "-Xclang -include -Xclang pre.h", "clang-16"),
        ("env CCACHE_DIR=/c sccache x86_64-linux-gnu-g++-13 @outer.rsp -o a.o -c a.cpp", "gcc-13"),
        (r"C:\MSVC\14.50.1\cl.exe /std:c++20 /DA#1 /U B /I.\inc /external:I sys /FIpre.h", "msvc-1950"),
        ("cl @wide.rsp a.cpp", "msvc-1944"),
    ],
)  # fmt: skip
def test_every_spelling_gives_the_same_flags(project, line, target):
    files = {"a.cpp": "", "inc/pre.h": "", "sys/s.h": "", "outer.rsp": "-std=c++20 @inner.rsp"}
    files["inner.rsp"] = "-DA=1 -UB\n-Iinc -isystem sys --include=pre.h"
    files["wide.rsp"] = "/std:c++20 /DA=1 /UB /Iinc -external:Isys /FI pre.h".encode("utf-16")
    build(lay(project, files), ("a.cpp", line))
    flags = flags_of("a.cpp")
    assert (flags.std, flags.targets, flags.defines) == (20, (target,), ("A=1", "-B"))
    assert (flags.include_dirs, flags.system_dirs) == ((str(project / "inc"),), (str(project / "sys"),))
    assert flags.forced_includes == (str(project / "inc/pre.h"),)


@pytest.mark.parametrize("folder", [".", "build", "cmake-build-debug", "out/build/x64"])
def test_the_database_is_discovered(project, folder):
    build(lay(project, {"src/a.cpp": GUARDED}), ("src/a.cpp", "g++-12 -std=c++20 -DON"), folder=folder)
    assert errors("src") == [("src/a.cpp", 3)]


def test_p_names_it_and_each_file_has_its_own_flags(project):
    lay(project, {"a.cpp": GUARDED, "b.cpp": GUARDED})
    build(project, ("a.cpp", "c++ -std=c++20"), ("b.cpp", "c++ -std=c++20 -DON"), folder="elsewhere")
    assert errors() == []
    assert errors(build_dir="elsewhere") == [("b.cpp", 3)]
    assert "-p nowhere: no such directory" in run("check", "-p", "nowhere").stderr


def test_a_file_is_judged_in_each_way_that_it_is_compiled(project):
    build(lay(project, {"a.cpp": GUARDED}), ("a.cpp", "c++ -std=c++20"), ("a.cpp", "c++ -std=c++20 -DON"))
    assert errors() == [("a.cpp", 3)]


def test_std_and_target_override_the_build(project):
    build(lay(project, {"a.cpp": ""}), ("a.cpp", "g++-12 -std=c++14"))
    assert (flags_of("a.cpp").std, flags_of("a.cpp", std="c++20").std) == (17, 20)
    assert flags_of("a.cpp", targets=("clang-22",)).targets == ("clang-22",)


def test_the_compiler_is_identified_and_not_run(project):
    lay(project, {"a.cpp": "", "b.cpp": "", "c.cpp": "", "bin/g++-13": "#!/bin/sh\ntouch ran\n"})
    (project / "bin/g++-13").chmod(0o755)
    (project / "bin/c++").symlink_to("g++-13")
    record = [("", "/opt/CC"), ("_ID", "AppleClang"), ("_VERSION", "16.0.0")]
    text = "".join(f'set(CMAKE_CXX_COMPILER{name} "{value}")\n' for name, value in record)
    lay(project, {"build/CMakeFiles/3.28.0/CMakeCXXCompiler.cmake": text})
    build(project, ("a.cpp", "bin/c++"), ("b.cpp", "/opt/CC"), ("c.cpp", "/opt/unheard-of"))
    assert [flags_of(f"{name}.cpp").targets for name in "abc"] == [("gcc-13",), ("apple-clang-16",), ("iso",)]
    assert errors() == []
    assert not (project / "ran").exists()


def test_headers_and_unlisted_files_borrow_flags(project):
    files = {"inc/h.hpp": GUARDED, "on/a.cpp": "#include <h.hpp>", "on/new.cpp": GUARDED, "a/off.cpp": ""}
    build(lay(project, files), ("a/off.cpp", "c++ -std=c++20"), ("on/a.cpp", "c++ -std=c++20 -DON -Iinc"))
    assert errors() == [("inc/h.hpp", 3), ("on/new.cpp", 3)]
    assert errors("inc") == [("inc/h.hpp", 3)]


def test_a_header_alone_is_judged_in_the_context_of_its_includer(project):
    lay(
        project,
        {"inc/h.hpp": GUARDED, "a.cpp": '#define ON\n#include "inc/h.hpp"\nint g(int i) { return id(i); }'},
    )
    build(project, ("a.cpp", "c++ -std=c++20"))
    assert errors("inc/h.hpp") == [("inc/h.hpp", 3)]


def test_system_headers_and_outputs_are_read_and_not_checked(project):
    files = {"third/lib.hpp": BROKEN, "a.cpp": "#include <lib.hpp>\nint g(int i) { return id(i); }"}
    lay(project, files | {"build/CMakeCache.txt": "", "build/made.cpp": BROKEN})
    build(project, ("a.cpp", "c++ -std=c++20 -isystem third"))
    assert errors() == [("a.cpp", 2)]
    assert Project([], Options()).files == [str(project / "a.cpp")]


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ('{"file": "a.cpp", "command": "c++"}', r'entry 2 \(a.cpp\): "directory" is missing'),
        ('{"file": "a.cpp", "directory": ".."}', r'entry 2 \(a.cpp\): it has neither "arguments"'),
        ('{"file": "a.cpp", "directory": "..", "arguments": ["c++", 1]}', "entry 2 .* not an array"),
        ('{"file": "a.cpp", "directory": "..", "command": "c++ \\"x"}', "entry 2 .* not closed"),
        ('{"file": "a.cpp", "directory": "..", "command": "c++ -I"}', "entry 2 .* -I has no value"),
        ('{"file": "a.cpp", "directory": "..", "command": "c++ @no.rsp"}', "entry 2 .* cannot read no.rsp"),
        ('{"file": "a.cpp", "directory": "..", "command": "c++ @loop.rsp"}', "entry 2 .* includes itself"),
        ('{"file": "a.cpp", "directory": ', r"json:1:\d+: entry 2 \(a.cpp\): not valid JSON"),
        ("7", "entry 2: it is not an object"),
    ],
)  # fmt: skip
def test_a_damaged_entry_is_named(project, second, message):
    first = '{"file": "b.cpp", "directory": "..", "command": "c++"}'
    lay(
        project, {"a.cpp": "", "loop.rsp": "@loop.rsp", "build/compile_commands.json": f"[{first}, {second}]"}
    )
    with pytest.raises(RefactorError, match=message):
        errors()


def test_a_confined_run_reads_nothing_that_the_database_names_outside(project):
    lay(project.parent, {"outside.h": "#define ON", "outside.rsp": "-DON"})
    build(lay(project, {"a.cpp": GUARDED}), ("a.cpp", "c++ -std=c++20 -include ../outside.h"))
    assert (errors(), errors(confine_to=".")) == ([("a.cpp", 3)], [])
    build(project, ("a.cpp", "c++ -std=c++20 @../outside.rsp"))
    with pytest.raises(RefactorError, match="outside the checkout"):
        errors(confine_to=".")


def test_include_next_and_iquote_follow_the_compiler(project):
    files = {"one/h.h": "#include_next <h.h>", "two/h.h": '#include "q.h"', "q/q.h": "#define ON"}
    lay(project, files | {"a.cpp": f"#include <h.h>\n{GUARDED}"})
    build(project, ("a.cpp", "c++ -std=c++20 -Ione -Itwo -iquote q"))
    assert errors("a.cpp") == [("a.cpp", 4)]


@pytest.mark.parametrize(
    ("include", "headers", "is_found"),
    [
        ("<lib/on.h>", ["include/lib/on.h", "old/copy/lib/on.h"], True),
        ('"on.h"', ["far/away/on.h"], True),
        ('"on.h"', ["one/on.h", "two/on.h"], False),
        ("<on.h>", ["private/on.h"], False),
        ("<unistd.h>", ["compat/include/unistd.h"], False),
    ],
)
def test_headers_are_found_without_flags_where_that_is_unambiguous(project, include, headers, is_found):
    lay(project, {"app/a.cpp": f"#include {include}\n{GUARDED}"} | dict.fromkeys(headers, "#define ON"))
    assert bool(errors("app/a.cpp")) == is_found


def test_a_huge_folder_around_a_small_file_is_not_walked(project, monkeypatch):
    monkeypatch.setattr(surroundings, "_PROJECT_ENTRIES", 10)
    lay(
        project,
        {f"heap/{n}.hpp": "" for n in range(20)} | {"mine/src/a.cpp": "", "mine/b.hpp": "", "c.cpp": ""},
    )
    assert Project(["mine/src/a.cpp"], Options()).roots == [str(project / "mine")]
    assert Project(["c.cpp"], Options()).neighbours == []


def test_a_precompiled_header_of_cmake_is_forced(project):
    files = {"CMakeLists.txt": "add_subdirectory(src)", "src/pch.h": "#define ON", "src/a.cpp": GUARDED}
    files["src/CMakeLists.txt"] = 'target_precompile_headers(app PRIVATE "${CMAKE_SOURCE_DIR}/src/pch.h")'
    lay(project, files | {"other/b.cpp": GUARDED})
    assert errors() == [("src/a.cpp", 3)]


def test_modules_and_partitions_are_found_by_name(project):
    lay(
        project,
        {
            "m/part.cpp": "export module math : id;\nexport consteval int id(int i) { return i; }",
            "m/math.cppm": "export module math;\nexport import :id;",
            "a.cpp": "import std;\nimport math;\nint f(int i) { return id(i); }",
        },
    )
    assert errors("a.cpp") == [("a.cpp", 3)]
