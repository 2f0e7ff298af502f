"""`migrate --make-consteval`."""

from tests.support import compile_cpp, lay, run

BITS = """
    #pragma once
    namespace bits {
    constexpr unsigned mask(unsigned bit);
    constexpr unsigned mask(unsigned bit) { return 1u << bit; }
    constexpr unsigned pair(unsigned bit) { return mask(bit) | mask(bit + 1); }
    }
"""


def migrate(name, *more):
    return run("migrate", "--make-consteval", name, "--std", "c++20", *more)


def test_callers_are_mended(project):
    main = """
        #include "bits.hpp"
        int main() {
          unsigned low = 2;
          return bits::mask(low) + bits::pair(1);
        }
    """
    lay(project, {"bits.hpp": BITS, "main.cpp": main})
    assert migrate("mask").exit_code == 0
    assert (project / "bits.hpp").read_text().count("consteval unsigned") == 3
    assert "  constexpr unsigned low = 2;\n" in (project / "main.cpp").read_text()
    assert compile_cpp(project, "gcc-12", "c++20").returncode == 0
    again = migrate("bits::mask")
    assert (again.exit_code, "consteval already" in again.stderr) == (0, True)


def test_a_dry_run_prints_the_diff_alone(project):
    lay(project, {"bits.hpp": BITS})
    result = migrate("pair", "--dry-run")
    assert result.exit_code == 1
    assert "+consteval unsigned pair(unsigned bit)" in result.stdout
    assert "consteval" not in (project / "bits.hpp").read_text()


def test_every_blocker_is_listed_and_nothing_changes(project):
    files = {
        "bits.hpp": BITS,
        "main.cpp": '#include "bits.hpp"\nint main(int argc, char**) { return bits::pair(argc); }\n',
        "table.cpp": '#include "bits.hpp"\n\nunsigned (*entry)(unsigned) = &bits::mask;\n',
    }
    lay(project, files)
    result = migrate("mask")
    assert result.exit_code == 1
    assert "main.cpp:2 needs `pair` at run time" in result.stderr
    assert "table.cpp:3:" in result.stderr
    assert "consteval" not in (project / "bits.hpp").read_text()


def test_a_caller_outside_the_given_paths_blocks(project):
    main = '#include "../lib/bits.hpp"\nint main(int argc, char**) { return bits::pair(argc); }\n'
    lay(project, {"lib/bits.hpp": BITS, "app/main.cpp": main})
    result = migrate("pair", "lib")
    assert (result.exit_code, "app/main.cpp:2:" in result.stderr) == (1, True)


def test_a_run_time_branch_blocks(project):
    lay(project, {"a.cpp": "constexpr int mode() { return __builtin_is_constant_evaluated() ? 1 : 2; }\n"})
    result = migrate("mode")
    assert (result.exit_code, "kill its run-time branch" in result.stderr) == (1, True)


def test_all_overloads_of_a_constructor_change(project):
    lay(project, {"a.hpp": "struct Id {\n  constexpr Id(int) {}\n  explicit Id(char) {}\n};\n"})
    assert migrate("Id::Id").exit_code == 0
    assert (
        project / "a.hpp"
    ).read_text() == "struct Id {\n  consteval Id(int) {}\n  consteval explicit Id(char) {}\n};\n"


def test_a_name_must_mean_one_thing(project):
    lay(project, {"a.hpp": "namespace a { int width(); }\nnamespace b { int width(); }\n"})
    ambiguous, missing = migrate("width"), migrate("widht")
    assert (ambiguous.exit_code, "::a::width, ::b::width" in ambiguous.stderr) == (2, True)
    assert (missing.exit_code, "did you mean 'width'" in missing.stderr) == (2, True)
