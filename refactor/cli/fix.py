"""`consteval-refactor fix`."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

import click

from refactor.cli import console
from refactor.cli.change_options import change_options
from refactor.cli.compiler_options import compiler_options
from refactor.cli.fix_options import Delivery, fix_options
from refactor.cli.interactive import Interview
from refactor.cli.options import SectionedCommand, analysis_options
from refactor.compiler.use import CompilerUse
from refactor.project.options import Options

if TYPE_CHECKING:
    from refactor.changes import Change


@click.command("fix", cls=SectionedCommand)
@click.argument("paths", nargs=-1, type=click.Path(readable=False), metavar="[PATH]...")
@click.option(
    "--unsafe/--no-unsafe", default=None, help="Also make fixes that may change behaviour or drop a check."
)
@click.option("-i", "--interactive", is_flag=True, help="Show each fix, and ask.")
@click.option("--format-with", metavar="PROGRAM", help="Lay out the changed lines with this clang-format.")
@compiler_options(fixes=True)
@fix_options
@analysis_options
@change_options
def command(
    paths: tuple[str, ...],
    interactive: bool,
    format_with: str | None,
    compiler: CompilerUse | None,
    change: Change | None,
    delivery: Delivery,
    options: Options,
) -> None:
    """Mend the errors below each PATH. All files are changed, or none.

    Without a PATH, the working directory is mended. The exit status is 0 if no error is left, 1 if some
    are or if a patch was only printed or exported, and 2 if the run failed.
    """
    from refactor import api

    with console.progress(enabled=not interactive) as progress:
        accepts = Interview().accepts if interactive else None
        patch = api.fix(
            paths,
            options,
            accepts=accepts,
            change=change,
            compiler=compiler,
            format_with=format_with,
            progress=progress,
        )
    sys.exit(delivery.deliver(patch))
