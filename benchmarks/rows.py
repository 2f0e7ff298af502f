"""The comparisons. Each gives the product's cost beside that of a yardstick."""

from __future__ import annotations

import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from benchmarks.generate import UNIT_LINES, generate
from benchmarks.measure import Cost, Failed, medians, program, run, run_all
from refactor.project import discovery

_SMALL_FILE = """\
consteval unsigned mask(unsigned bit) { return 1u << bit; }
unsigned flags(unsigned given) { return given | mask(3); }
"""
_GENERATED = ("--std", "c++20", "-I", "include", ".")


class Tree(NamedTuple):
    root: Path
    folder: str
    std: str


class Row(NamedTuple):
    work: str
    yardstick: str
    ours: Cost
    theirs: Cost
    limit: float
    """The target: the most that ours may be of theirs."""


@dataclass(frozen=True)
class Bench:
    scratch: Path
    trees: list[Tree]
    size: float
    repeat: int

    def folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def project(self, lines: int, findings: int = 0) -> tuple[Path, list[Path]]:
        folder = self.folder()
        return folder, generate(folder, lines, findings)

    def scaled(self, count: int) -> int:
        return max(round(count * self.size), 1)

    def cold(self, folder: Path, *words: str, statuses: tuple[int, ...] = (0,)) -> Cost:
        """With an empty cache, which the run then fills."""
        shutil.rmtree(self.scratch / "cache", ignore_errors=True)
        return run([program("consteval-refactor"), *words], folder, statuses)


def tidy(bench: Bench) -> Iterator[Row]:
    units = bench.scaled(200)
    folder, sources = bench.project(units * UNIT_LINES)
    for source in sources[units:]:
        source.unlink()
    check = [program("clang-tidy-22"), "--checks=-*,misc-unused-alias-decls"]
    commands = [[*check, str(source), "--", "-std=c++20", "-Iinclude"] for source in sources[:units]]
    costs = medians(
        bench.repeat, lambda: bench.cold(folder, "check", *_GENERATED), lambda: run_all(commands, folder)
    )
    yield Row(f"cold check, {units} units", "clang-tidy-22", costs[0], costs[1], 1 / 50)


def trees(bench: Bench) -> Iterator[Row]:
    for tree in bench.trees or [Tree(bench.project(bench.scaled(100_000))[0], ".", "c++20")]:
        yield from _tree(bench, tree, tree.root.name if bench.trees else "generated")


def _tree(bench: Bench, tree: Tree, name: str) -> Iterator[Row]:
    copy = bench.folder() / "tree"
    shutil.copytree(tree.root, copy, symlinks=True, ignore=shutil.ignore_patterns(".git"))
    files = discovery.cpp_files([str(copy / tree.folder)])
    sources = [Path(path) for path in files if path.endswith((".cpp", ".cc", ".cxx"))]
    if not sources:
        raise Failed(f"{tree.root / tree.folder} has no source file")
    # The one that changes is of the median size, and not a link out of the copy.
    changed = sorted((s for s in sources if s.is_relative_to(copy.resolve())), key=lambda s: s.stat().st_size)
    source = changed[len(changed) // 2]
    source.chmod(0o644)
    scan = [program("ast-grep"), "scan", "--config", str(_ast_grep_settings(bench)), tree.folder]
    words = "check", "--std", tree.std, tree.folder
    time.sleep(2)  # the cache trusts the time of no file that is younger

    def again() -> Cost:
        with source.open("a") as file:
            file.write("\n// changed\n")
        return run([program("consteval-refactor"), *words], copy, (0, 1))

    cold, warm, peer = medians(
        bench.repeat, lambda: bench.cold(copy, *words, statuses=(0, 1)), again, lambda: run(scan, copy)
    )
    yield Row(f"cold check, {name}", "ast-grep scan", cold, peer, 3)
    yield Row(f"one file changed, {name}", "ast-grep scan", warm, peer, 1 / 4)


def _ast_grep_settings(bench: Bench) -> Path:
    """A rule on a kind of node leaves it no text to filter by, so it parses every file."""
    folder = bench.folder()
    (folder / "rules").mkdir()
    (folder / "rules/rare.yml").write_text("{id: rare, language: cpp, rule: {kind: seh_leave_statement}}\n")
    globs = [f"*{suffix}" for suffix in discovery.SOURCES + discovery.HEADERS + discovery.FRAGMENTS]
    (folder / "sgconfig.yml").write_text(f"ruleDirs: [rules]\nlanguageGlobs: {{cpp: {globs}}}\n")
    return folder / "sgconfig.yml"


def startup(bench: Bench) -> Iterator[Row]:
    folder = bench.folder()
    (folder / "small.cpp").write_text(_SMALL_FILE)
    cold, warm, peer = medians(
        5 * bench.repeat,
        lambda: bench.cold(folder, "check", "small.cpp"),
        lambda: run([program("consteval-refactor"), "check", "small.cpp"], folder),
        lambda: run([sys.executable, "-c", "import click, tree_sitter"], folder),
    )
    yield Row("one small file, cold", "import click, tree_sitter", cold, peer, 3)
    yield Row("one small file, cached", "import click, tree_sitter", warm, peer, 3)


def scale(bench: Bench) -> Iterator[Row]:
    lines = bench.scaled(100_000)
    large, small = bench.project(10 * lines)[0], bench.project(lines)[0]
    costs = medians(
        bench.repeat,
        lambda: bench.cold(large, "check", *_GENERATED),
        lambda: bench.cold(small, "check", *_GENERATED),
    )
    yield Row(f"cold check, {10 * lines:,} lines", f"the same, {lines:,} lines", costs[0], costs[1], 11)


def fix(bench: Bench) -> Iterator[Row]:
    findings = bench.scaled(1000)
    folder = bench.project(0, findings)[0]
    costs = medians(
        bench.repeat,
        lambda: bench.cold(folder, "fix", "--dry-run", *_GENERATED, statuses=(1,)),
        lambda: bench.cold(folder, "check", *_GENERATED, statuses=(1,)),
    )
    yield Row(f"fix --dry-run, {findings:,} findings", "cold check", costs[0], costs[1], 3)


ROWS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    row.__name__: row for row in (tidy, trees, startup, scale, fix)
}
