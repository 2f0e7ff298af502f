"""`python -m benchmarks`."""

from __future__ import annotations

import os
import platform
import sys
import tempfile
from pathlib import Path

import click

from benchmarks.measure import Cost, Failed, program, run
from benchmarks.rows import ROWS, Bench, Row, Tree
from refactor.engine.workers import cores

_HEAD = "work", "wall", "CPU", "peak", "beside", "wall", "CPU", "peak", "wall ratio", "CPU ratio", "target"


def _cells(cost: Cost) -> list[str]:
    return [f"{cost.wall:.2f} s", f"{cost.cpu:.2f} s", f"{cost.megabytes:.0f} MB"]


def _line(row: Row) -> str:
    wall, cpu = row.ours.wall / row.theirs.wall, row.ours.cpu / row.theirs.cpu
    verdict = f"{row.limit:g}, {'met' if wall <= row.limit else 'missed'}"
    cells = (
        row.work,
        *_cells(row.ours),
        row.yardstick,
        *_cells(row.theirs),
        f"{wall:.3g}",
        f"{cpu:.3g}",
        verdict,
    )
    return f"| {' | '.join(cells)} |"


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("rows", nargs=-1, type=click.Choice(list(ROWS)))
@click.option(
    "--tree",
    "trees",
    multiple=True,
    type=(click.Path(exists=True, file_okay=False, resolve_path=True, path_type=Path), str, str),
    metavar="ROOT FOLDER STD",
    help="A checkout for the row `trees`, the folder to check in it, and its standard. It is copied first.",
)
@click.option(
    "--size", type=click.FloatRange(0, min_open=True), default=1.0, help="Scales what is generated."
)
@click.option("--repeat", type=click.IntRange(1), default=3, help="Runs for each median.")
def main(rows: tuple[str, ...], trees: tuple[tuple[Path, str, str], ...], size: float, repeat: int) -> None:
    """Time the product beside its peers, and print a Markdown table. Without any row, run them all."""
    click.echo(
        f"{platform.machine()}, {cores()} cores, Python {platform.python_version()}, medians of {repeat}\n"
    )
    click.echo(f"| {' | '.join(_HEAD)} |\n{'|---' * len(_HEAD)}|")
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(scratch), [Tree(*tree) for tree in trees], size, repeat)
        os.environ["XDG_CACHE_HOME"] = str(bench.scratch / "cache")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
        for name in rows or ROWS:
            try:
                run([program("consteval-refactor"), "fix", "--dry-run"], bench.project(0, 1)[0], (1,))
                for row in ROWS[name](bench):
                    click.echo(_line(row))
            except Failed as failure:
                click.echo(f"{name}: {failure}", err=True)
                status = 2
    sys.exit(status)


if __name__ == "__main__":
    main()
