"""The invariants that every fixture must keep, whatever rule it is about.

A fixture is `NAME.cpp`, or a folder with a `main.cpp`, below tests/fixtures. Its first line reads like:

    // case: std=c++20 target=gcc-12,clang-22 expect=fix

`expect` is `clean`, `report` (errors, and no safe fix), `fix`, or `suggest` (a fix with `--unsafe` alone).
`// error` ends each offending line. `twin=f:g` and `select=RULE` are settings; `run=yes` runs the program.
"""

import re
import subprocess
from dataclasses import dataclass, replace
from pathlib import Path

from refactor import api
from refactor.project.options import Options
from tests.support import COMPILERS, compile_cpp, lay, need

FIXTURES = Path(__file__).parent / "fixtures"
SNAPSHOTS = Path(__file__).parent.parent / "snapshots"
_HEADER = re.compile(rb"// case:([^\r\n]*)")
_MARK = re.compile(rb"[ \t]*// error(?=\r?$)", re.MULTILINE)


@dataclass(frozen=True)
class Fixture:
    files: dict
    options: Options
    expect: str
    errors: frozenset
    runs: bool


def parse(files):
    """`files` maps names to bytes."""
    keys = dict(word.split("=") for word in _HEADER.match(files["main.cpp"])[1].decode().split())
    listed = {key: tuple(filter(None, keys.get(key, "").split(","))) for key in ("target", "select", "twin")}
    twins = dict(re.split(r"(?<!:):(?!:)", pair) for pair in listed["twin"])
    options = Options(
        std=keys["std"], targets=listed["target"], select=listed["select"], twins=twins, cache=False
    )
    errors = frozenset(
        (name, number)
        for name, text in files.items()
        for number, line in enumerate(text.split(b"\n"), 1)
        if _MARK.search(line)
    )
    unmarked = {name: _MARK.sub(b"", text) for name, text in files.items()}
    return Fixture(unmarked, options, keys["expect"], errors, "run" in keys)


def read(path):
    if path.is_file():
        return {"main.cpp": path.read_bytes()}
    return {p.relative_to(path).as_posix(): p.read_bytes() for p in sorted(path.rglob("*")) if p.is_file()}


def fixtures():
    """Each group's fixtures, as paths from FIXTURES."""
    found = (
        path for path in sorted(FIXTURES.glob("*/*")) if path.suffix == ".cpp" or (path / "main.cpp").exists()
    )
    return [path.relative_to(FIXTURES).as_posix() for path in found]


def check(fixture, folder):
    """Hold a fixture to the invariants in `folder`, the working directory. Gives its messages and diff."""
    lay(folder, fixture.files)
    report = api.check(["."], fixture.options)
    assert not report.failures
    _assert_marked(report, fixture, folder)
    patch = api.fix(["."], fixture.options)
    if fixture.expect != "fix":
        assert not patch.changes, patch.diff().decode()
    options = replace(fixture.options, unsafe=fixture.expect == "suggest")
    if options.unsafe:
        patch = api.fix(["."], options)
    transcript = _messages(report, folder) + patch.diff().decode().replace("\r", "␍")
    if fixture.expect in ("fix", "suggest"):
        assert patch.changes, transcript
        assert not patch.remaining.errors, transcript
        _assert_applies(patch, fixture, folder)
        assert not api.fix(["."], options).changes, "a second run changes more"
    return transcript


def _assert_marked(report, fixture, folder):
    trails = [
        {
            (_name(place.path, folder), place.line)
            for place in (error.location, *(n.location for n in error.notes))
        }
        for error in report.errors
    ]
    assert all(trail & fixture.errors for trail in trails), f"a false alarm: {_messages(report, folder)}"
    assert not fixture.errors.difference(*trails), "a marked line was missed"
    assert all(error.fix or error.no_fix_reason for error in report.errors)


def _assert_applies(patch, fixture, folder):
    diff = patch.diff()
    copy = lay(folder.parent / "patched", fixture.files)
    subprocess.run([need("git"), "apply", "-"], cwd=copy, input=diff, check=True, capture_output=True)
    patch.write()
    assert read(copy) == {name: (folder / name).read_bytes() for name in fixture.files}
    for name, before in fixture.files.items():
        after = (folder / name).read_bytes()
        lost = [comment for comment in re.findall(rb"//[^\r\n]*|/\*.*?\*/", before) if comment not in after]
        assert fixture.expect == "suggest" or not lost


def _name(path, folder):
    return Path(path).relative_to(folder.resolve()).as_posix()


def _messages(report, folder):
    lines = []
    for finding in report.findings:
        where, fix = finding.location, finding.fix
        lines.append(f"{_name(where.path, folder)}:{where.line}: {finding.rule}")
        if fix:
            lines += [f"  {fix.rule}: {fix.message}", *[f"  unsafe: {fix.risk}"] * (not fix.safe)]
        if finding.no_fix_reason:
            lines.append(f"  no {'safe ' * bool(fix)}fix: {finding.no_fix_reason}")
    return "".join(f"{line}\n" for line in lines)


def compile_result(fixture, folder):
    """Each real compiler among the targets accepts what is in `folder` now, unless it has no fix."""
    for target in (target for target in fixture.options.targets if target in COMPILERS):
        links = fixture.runs and fixture.expect != "report"
        flags = [
            "-Werror=return-type",
            *(["-o", str(folder.parent / "program")] if links else ["-fsyntax-only"]),
        ]
        done = compile_cpp(folder, target, fixture.options.std, *flags)
        assert bool(done.returncode) == (fixture.expect == "report"), done.stderr
        if links:
            assert subprocess.run([folder.parent / "program"], timeout=30).returncode == 0
