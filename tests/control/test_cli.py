"""What the command prints, where, and how it ends."""

import os
import pty
import subprocess
import sys

import pytest

import refactor
from refactor import session
from refactor.cli import console
from refactor.engine import analysis
from tests.control.samples import BROKEN, HOPELESS, MENDED, SQUARE, caller, patched, report, tree
from tests.support import lay, need, run

COMMAND = [sys.executable, "-m", "refactor"]
GAP = "//\n" * 8
VARIABLE = "int f() {\n  int side = 3;\n  return square(side);\n}\n"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("chek", "unknown command 'chek': did you mean 'check'?"),
        ("check missing.cpp", "missing.cpp: no such file or directory"),
        ("check --std c++11", "unknown standard 'c++11'"),
        ("check --target gcc", "unknown target 'gcc'"),
        ("check --format xml", "'xml' is not one of"),
        ("check --select imediate-call", "did you mean 'immediate-call'?"),
        ("fix --ignore add-constevl", "did you mean 'add-consteval'?"),
        ("check --jobs 0", "--jobs"),
        ("check --shard 3/2", "write I/N with I from 1 to N"),
        ("check --twin hash", "write NAME=TWIN"),
        ("check -D 1x", "1x"),
        ("check -I missing", "no such directory"),
        ("check --confine-to missing", "no such directory"),
        ("check --config missing.toml", "cannot read missing.toml"),
        ("check --baseline missing.json", "make it with `check --write-baseline`"),
        ("check --statistics --format json", "--statistics needs --format text"),
        ("check -o a.cpp/report", "cannot write a.cpp/report"),
        ("fix --split-by rule", "--split-by needs --output-dir"),
        ("fix --format-with no-such-program", "there is no such program"),
        ("fix --format-with false", "false failed on a.cpp"),
    ],
)
def test_bad_input_gets_one_line(project, words, message):
    files = tree(lay(project, {"a.cpp": BROKEN}))
    result = run(*words.split())
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert result.stderr.startswith("error: ")
    assert message in result.stderr
    assert tree(project) == files


@pytest.mark.parametrize(
    ("code", "statuses"), [(MENDED, [0, 0, 0, 0]), (BROKEN, [1, 0, 1, 0]), (HOPELESS, [1, 0, 1, 1])]
)
def test_exit_statuses(project, code, statuses):
    lay(project, {"a.cpp": code})
    commands = ("check", "check --exit-zero", "fix --dry-run", "fix")
    assert [run(*words.split()).exit_code for words in commands] == statuses


def test_a_finding_and_the_summary(project):
    lay(project, {"a.cpp": SQUARE + "constexpr int area(int y) {\n\treturn /* 表\x1b */ square(y);\n}\n"})
    result = run("check")
    assert result.stdout.splitlines()[1:7] == [
        "  --> a.cpp:3:18",
        "   |",
        " 2 | constexpr int area(int y) {",
        "   |                        - `y` is a parameter",
        " 3 |     return /* 表\ufffd */ square(y);",
        "   |                      ^^^^^^^^^",
    ]
    assert result.stderr == "Found 1 error; `fix` mends 1.\nChecked 1 file: 1 call decided, 0 undecided.\n"
    assert run("check", "--quiet").stderr == ""
    assert run("check", "--statistics").stdout == "      1  immediate-call  add-consteval\n"
    assert run("fix").stderr.startswith("Made 1 fix in 1 file:\n      1  add-consteval\nLeft: no errors.\n")


def test_a_long_line_is_cut_around_the_mark(project):
    lay(project, {"a.cpp": BROKEN.replace("return square", f"/* {'x' * 5000} */ return square")})
    lines = run("check").stdout.splitlines()
    index = next(i for i, line in enumerate(lines) if "^" in line)
    assert lines[index - 1][lines[index].index("^") :].startswith("square(y)")
    assert max(map(len, lines)) < 250


def test_undecided_calls_are_counted_and_listed_by_reason(project):
    lay(project, {"a.cpp": SQUARE + "int a = square(mystery + 1);\nint b = square(mystery + 1);\n"})
    assert "2 undecided (--show-undecided lists them)" in run("check").stderr
    title, *listed = run("check", "--show-undecided").stdout.splitlines()
    assert (title[:11], title[-3:], listed) == ("undecided: ", "(2)", ["  a.cpp:2:9", "  a.cpp:3:9", ""])
    assert len(report("--show-undecided")["undecided"]) == 2


def test_json_edits_are_byte_ranges(project):
    data = ("\ufeff// é\n" + BROKEN).encode()
    lay(project, {"a.cpp": data})
    (edit,) = report()["findings"][0]["fix"]["edits"]
    assert (
        data[: edit["start"]] + edit["text"].encode() + data[edit["end"] :]
        == ("\ufeff// é\n" + MENDED).encode()
    )


def test_a_report_is_written_through_a_link(project):
    lay(project, {"a.cpp": BROKEN, "log": ""})
    (project / "out").symlink_to("log")
    with open(project / "log") as log:
        run("check", "-o", "out")
        assert log.read().startswith("error[immediate-call]")


def test_help_has_sections():
    own, shared = run("fix", "--help").stdout.split("\nAnalysis options:\n")
    assert ("--dry-run" in own, "--std" in own, "--std" in shared) == (True, False, True)


def test_colour(project):
    lay(project, {"a.cpp": BROKEN})
    assert "\x1b[" not in run("check").stdout
    assert "\x1b[" in run("check", color=True).stdout
    assert "\x1b[" not in run("check", color=True, env={"NO_COLOR": "1"}).stdout
    assert "\x1b[" in run("check", "--color", "always", env={"NO_COLOR": "1"}).stdout
    run("check", "--color", "always", "-o", "report.txt")
    assert (project / "report.txt").read_text().startswith("error[immediate-call]")


def test_the_progress_bar_is_drawn_on_a_terminal_and_wiped(monkeypatch):
    ours, theirs = pty.openpty()
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(console, "_BAR_DELAY", 0)
    with open(theirs, "w") as terminal, open(ours, "rb", buffering=0) as screen:
        monkeypatch.setattr(sys, "stderr", terminal)
        with console.progress() as progress:
            progress(1, 2)
        terminal.write("\n")
        terminal.flush()
        _, bar, wipe, *_ = screen.readline().decode().split("\r")
    assert bar == f"[{'#' * 15}{'-' * 15}] 1/2 units"
    assert wipe == " " * len(bar)


def test_paths_outside_the_working_directory(project, tmp_path):
    other = lay(tmp_path / "other", {"a.cpp": BROKEN})
    result = run("fix", "--dry-run", other)
    assert result.stdout.startswith("--- a/../other/a.cpp\n")
    assert "run from a folder that holds all the files" in result.stderr
    assert run("fix", other).exit_code == 0
    assert (other / "a.cpp").read_text() == MENDED


def test_a_real_process_survives_an_ascii_terminal_a_closed_pipe_and_a_full_disk(project):
    lay(project, {os.fsdecode(b"\xe9.cpp"): BROKEN.replace("square(y)", "square(y) /* 表 */")})
    environment = os.environ | {"PYTHONIOENCODING": "latin-1", "CONSTEVAL_REFACTOR_DEBUG": ""}
    done = subprocess.run([*COMMAND, "check"], env=environment, capture_output=True)
    assert (done.returncode, b"--> ?.cpp:2" in done.stdout) == (1, True)

    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "check"], env=environment, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")

    with open("/dev/full", "wb") as full:
        done = subprocess.run([*COMMAND, "check"], env=environment, stdout=full, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (2, b"error: No space left on device\n")


@pytest.mark.parametrize(
    ("fault", "status", "message"), [(KeyboardInterrupt, 130, "interrupted"), (KeyError, 2, "internal error")]
)
def test_no_traceback(project, monkeypatch, fault, status, message):
    def fail(*_, **__):
        raise fault

    monkeypatch.setattr(session, "Project", fail)
    result = run("check", env={"CONSTEVAL_REFACTOR_DEBUG": ""})
    assert (result.exit_code, result.stderr.count("\n")) == (status, 1)
    assert result.stderr.startswith(f"error: {message}")


@pytest.mark.parametrize("command", ["check", "fix"])
def test_a_fault_on_one_file_costs_no_other(project, monkeypatch, command):
    lay(project, {"a.cpp": BROKEN + "int cursed;\n", "b.cpp": BROKEN})
    check = analysis.Checker.check

    def faulty(self, buffers):
        assert not any("cursed" in buffer.text for buffer in buffers)
        check(self, buffers)

    monkeypatch.setattr(analysis.Checker, "check", faulty)
    monkeypatch.setattr(analysis, "RAISE_FAULTS", False)
    result = run(command)
    assert result.exit_code == 2
    assert "error: a.cpp: internal error" in result.stderr
    assert "--> b.cpp:2" in result.stdout or (project / "b.cpp").read_text() == MENDED


@pytest.mark.parametrize(
    ("answers", "made"),
    [("y\nn\nyes\n", "ac"), ("what\n\nn\na\n", "bc"), ("y\nq\n", "a"), ("n\nn\nn\n", "")],
)
def test_interactive(project, answers, made):
    lay(project, {"a.cpp": SQUARE + "".join(map(caller, "abc"))})
    result = run("fix", "--interactive", input=answers)
    assert result.exit_code == 1
    assert "+consteval int a(int y)" in result.stderr
    expected = [caller(name, "consteval" if name in made else "constexpr") for name in "abc"]
    assert (project / "a.cpp").read_text() == SQUARE + "".join(expected)


def test_interactive_without_answers_changes_nothing(project):
    files = tree(lay(project, {"a.cpp": BROKEN + caller("other")}))
    assert run("fix", "--interactive", input="y\n").exit_code == 2
    assert tree(project) == files


@pytest.mark.parametrize(
    ("by", "names"),
    [
        ("directory", ["0001-top", "0002-lib-x", "0003-src"]),
        ("rule", ["0001-add-consteval", "0002-add-consteval+hoist-constexpr", "0003-hoist-constexpr"]),
    ],
)
def test_each_patch_of_a_series_applies_alone_and_all_equal_fix(project, tmp_path, by, names):
    lay(project, {"lib/x/a.cpp": BROKEN + GAP + VARIABLE, "src/b.cpp": BROKEN + VARIABLE})
    lay(project, {"lib/h.hpp": SQUARE + "constexpr int both(int y);\n"})
    files = tree(lay(project, {"src/c.cpp": '#include "../lib/h.hpp"\n' + caller("both")}))
    words = "fix", "--output-dir", tmp_path / "series", "--split-by", by
    assert (run(*words).exit_code, tree(project)) == (1, files)
    series = dict(sorted(tree(tmp_path / "series").items()))
    assert list(series) == [f"{name}.patch" for name in names]
    for name, diff in series.items():
        assert patched(files, tmp_path / name, [diff]) != files
    assert "holds a series of patches already" in run(*words).stderr
    run("fix")
    assert patched(files, tmp_path / "all", series.values(), "patch") == tree(project)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "latin-1"])
def test_only_the_changed_lines_are_formatted(project, encoding):
    need("clang-format-22")
    around = SQUARE + "int   before = 1 ; // é  \n\n\n\n{}\n      int   after=2;\n"

    def spelled(line):
        return around.replace("{}", line).replace("\n", "\r\n").encode(encoding)

    lay(project, {".clang-format": "BasedOnStyle: LLVM\nAllowShortFunctionsOnASingleLine: None\n"})
    lay(project, {"a.cpp": spelled("constexpr int  f( int y ){return square(y);}")})
    assert run("fix", "--format-with", "clang-format").exit_code == 0
    assert (project / "a.cpp").read_bytes() == spelled("consteval int f(int y) {\n  return square(y);\n}")


def test_the_api_refuses_bad_options():
    with pytest.raises(refactor.RefactorError, match="'targets' must be a sequence of strings"):
        refactor.Options(targets="gcc-12")
    assert refactor.Options(targets=["gcc-12"]).targets == ("gcc-12",)
