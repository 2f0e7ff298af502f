"""How {fmt}, spdlog and users' own stubs are recognised."""

import shutil
from pathlib import Path

import pytest

from refactor import api
from refactor.errors import RefactorError
from refactor.project import library_versions
from refactor.project.options import Options
from tests.support import lay

STYLED = """
    #include <fmt/color.h>
    void show(const char* text) { fmt::print(fmt::emphasis::bold, text, 1); }
"""
RENAMED = """
    #define ACME_FMT_VERSION 100201
    #define ACME_FMT_BEGIN_NAMESPACE \\
      namespace acme { namespace fmt { inline namespace v10 {
"""


@pytest.fixture(autouse=True)
def nothing_installed(monkeypatch):
    monkeypatch.setattr(library_versions, "system_folders", list)


def errors(project, files, paths=("main.cpp",), **options):
    lay(project, files)
    report = api.check(list(paths), Options(**{"std": "c++20", "cache": False, "jobs": 1, **options}))
    assert not report.failures
    assert not report.undecided
    return report.errors


def lines(*arguments, **options):
    return [error.location.line for error in errors(*arguments, **options)]


@pytest.mark.parametrize(("version", "expected"), [(None, []), ("9.1", []), ("10.2.1", []), ("11", [2])])
def test_the_version_decides_whether_styled_calls_are_checked(project, version, expected):
    assert lines(project, {"main.cpp": STYLED}, fmt_version=version) == expected


@pytest.mark.parametrize(("version", "std"), [("7.1.3", "c++20"), ("11", "c++17")])
def test_nothing_is_checked_before_fmt_8_or_cxx20(project, version, std):
    source = "#include <fmt/format.h>\nvoid show(const char* text) { fmt::print(text, 1); }"
    assert lines(project, {"main.cpp": source}, fmt_version=version, std=std) == []


def test_a_bad_version_is_an_error(project):
    with pytest.raises(RefactorError, match="'new' is no version"):
        errors(project, {"main.cpp": STYLED}, fmt_version="new")


def test_the_version_of_an_installed_copy_is_read(project, tmp_path_factory, monkeypatch):
    system = lay(tmp_path_factory.mktemp("system"), {"fmt/base.h": "#define FMT_VERSION 110104"})
    monkeypatch.setattr(library_versions, "system_folders", lambda: [str(system)])
    assert lines(project, {"main.cpp": STYLED}) == [2]


def test_the_version_of_a_vendored_copy_is_read(project):
    vendored = {"deps/include/fmt/base.h": "#define FMT_VERSION 120000", "deps/include/fmt/color.h": ""}
    assert lines(project, {"main.cpp": STYLED, **vendored}) == [2]


def test_a_renamed_copy_stands_beside_the_plain_one(project):
    source = """
        #include "acme/fmt/core.h"
        #include <fmt/format.h>
        #if ACME_FMT_VERSION >= 100000
        void own(const std::string& text) { acme::fmt::print(text, 1); }
        #endif
        void plain(const std::string& text) { fmt::print(text, 1); }
    """
    found = errors(project, {"main.cpp": source, "lib/acme/fmt/core.h": RENAMED})
    assert [error.fix.edits[0].text.partition("(")[0] for error in found] == [
        "acme::fmt::runtime",
        "fmt::runtime",
    ]


def test_a_header_that_only_shares_the_name_is_read(project):
    files = {
        "main.cpp": '#include "fmt/format.h"\nvoid show(const char* text) { fmt::print(text); }',
        "fmt/format.h": "namespace fmt { void print(const char*); }",
    }
    assert lines(project, files) == []


def test_the_copy_that_spdlog_bundles(project):
    files = {
        "main.cpp": """
            #include <spdlog/spdlog.h>
            #if FMT_VERSION == 80101
            void show(char* text) { spdlog::info(text, 1); }
            #endif
        """,
        "ext/spdlog/spdlog.h": "",
        "ext/spdlog/version.h": "#define SPDLOG_VER_MAJOR 1\n#define SPDLOG_VER_MINOR 10",
        "ext/spdlog/fmt/bundled/core.h": "#define FMT_VERSION 80101",
        "ext/spdlog/fmt/bundled/format.h": "",
    }
    assert lines(project, files) == [3]


@pytest.mark.parametrize(("defines", "expected"), [((), [4]), (("SPDLOG_ACTIVE_LEVEL=0",), [3, 4])])
def test_spdlog_macros_below_the_active_level_are_not_compiled(project, defines, expected):
    source = """
        #include <spdlog/spdlog.h>
        void show(const char* text) {
          SPDLOG_DEBUG(text, 1);
          spdlog::get("net")->error(text, 1);
          SPDLOG_INFO(text);
        }
    """
    assert lines(project, {"main.cpp": source}, defines=defines) == expected


@pytest.mark.parametrize(("target", "expected"), [("gcc-14", [2]), ("clang-22", [])])
def test_spdlog_with_std_format(project, target, expected):
    source = "#include <spdlog/spdlog.h>\nvoid show(const char* text, int n) { spdlog::info(text, n); }"
    found = errors(project, {"main.cpp": source}, defines=("SPDLOG_USE_STD_FORMAT",), targets=(target,))
    assert [error.location.line for error in found] == expected
    assert all(any("std::vformat" in edit.text for edit in error.fix.edits) for error in found)


@pytest.mark.parametrize(("exported", "is_safe"), [("", False), ("using ::fmt::runtime;", True)])
def test_a_module_of_the_project_exports_it(project, exported, is_safe):
    files = {
        "deps.cppm": f"""
            module;
            #include <fmt/format.h>
            export module deps;
            export namespace fmt {{ using ::fmt::format; {exported} }}
        """,
        "main.cpp": "import deps;\nauto show(const char* text) { return fmt::format(text, 1); }",
    }
    (error,) = errors(project, files)
    assert error.fix.safe == is_safe


@pytest.mark.parametrize(("module", "name"), [("fmt", "fmt::format"), ("std", "std::format")])
def test_the_librarys_own_module(project, module, name):
    source = (
        f"import {module};\n#define FORMAT {name}\nauto show(const char* text) {{ return FORMAT(text, 1); }}"
    )
    assert lines(project, {"main.cpp": source}, std="c++23") == [3]


def test_an_argument_of_unknown_type_hides_nothing(project):
    source = """
        #include <fmt/format.h>
        #include <absent.h>
        void show(const char* text, Absent value) {
          fmt::print("{:%H} {}", value, value.size());
          fmt::print(text, value);
          fmt::print("{} {}", value);
        }
    """
    assert lines(project, {"main.cpp": source}) == [5, 6]


def test_a_users_stub_stands_in_for_a_header(project):
    files = {
        "stubs/acme/log.h": """
            #include "level.h"
            #include <format>
            template <class... Args> void say(Level, std::format_string<Args...>, Args&&...);
        """,
        "stubs/acme/level.h": "enum Level { info };",
        "main.cpp": "#include <acme/log.h>\nvoid show(const char* text, int n) { say(info, text, n); }",
    }
    assert lines(project, files, stub_dirs=("stubs",)) == [2]


def test_a_missing_stub_folder_is_an_error(project):
    with pytest.raises(RefactorError, match="nowhere"):
        errors(project, {"main.cpp": ""}, stub_dirs=("nowhere",))


@pytest.mark.parametrize(
    ("header", "head", "check"),
    [
        ("gtest/gtest.h", "TEST(Suite, Name)", "EXPECT_EQ"),
        ("catch2/catch_test_macros.hpp", 'TEST_CASE("name")', "REQUIRE_THAT"),
        ("doctest/doctest.h", 'TEST_CASE("name")', "CHECK_EQ"),
        ("boost/test/unit_test.hpp", "BOOST_AUTO_TEST_CASE(name)", "BOOST_CHECK_EQUAL"),
    ],
)
def test_the_bodies_of_tests_are_analysed(project, header, head, check):
    source = f"""
        #include <{header}>
        consteval int same(int n) {{ return n; }}
        {head} {{ int n = 1; ++n; {check}(same(n), 2); }}
    """
    assert lines(project, {"main.cpp": source}) == [3]


def test_the_real_headers_have_no_error(project):
    real = Path("/usr/include")
    if not (real / "spdlog").is_dir():
        pytest.skip("spdlog is not installed")
    for library in ("fmt", "spdlog"):
        shutil.copytree(real / library, project / "include" / library)
    report = api.check(["include/fmt/core.h", "include/spdlog/logger.h"], Options(std="c++20", cache=False))
    assert not report.failures
    assert [(error.location.path, error.location.line) for error in report.errors] == []
