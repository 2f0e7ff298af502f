"""`consteval-refactor fix`."""

from __future__ import annotations

import sys

import click

from refactor import api
from refactor.cli.options import analysis_options
from refactor.project.options import Options
from refactor.project.workspace import Workspace, display_path
from refactor.report import text


@click.command("fix")
@click.argument("paths", nargs=-1, type=click.Path())
@click.option("--dry-run", is_flag=True, help="Print the diff, and change nothing.")
@click.option(
    "--unsafe/--no-unsafe", default=None, help="Also make fixes that may change behaviour or drop a check."
)
@analysis_options
def command(paths: tuple[str, ...], dry_run: bool, options: Options) -> None:
    """Mend the errors in PATHS."""
    patch = api.fix(paths, options)
    if dry_run:
        click.echo(patch.diff(), nl=False)
    else:
        patch.write()
    left = patch.remaining
    click.echo(
        text.render(left, Workspace().with_files(after for _, after in patch.changes)), nl=False, err=True
    )
    for failure in left.failures:
        click.echo(f"Error: {display_path(failure.path)}: {failure.message}", err=True)
    click.echo(f"{len(patch.fixes)} fixes; {len(left.errors)} errors left", err=True)
    sys.exit(2 if left.failures else 1 if left.errors or (dry_run and patch.changes) else 0)
