"""`consteval-refactor check`."""

from __future__ import annotations

import sys
from importlib import import_module

import click

from refactor import api
from refactor.cli.options import analysis_options
from refactor.project.options import Options
from refactor.project.workspace import Workspace, display_path

FORMATS = ("text", "concise", "json", "sarif", "github", "gitlab", "rdjson", "markdown")
"""Each is a module of `refactor.report`."""


@click.command("check")
@click.argument("paths", nargs=-1, type=click.Path())
@click.option("--format", "output_format", type=click.Choice(FORMATS), default="text", show_default=True)
@analysis_options
def command(paths: tuple[str, ...], output_format: str, options: Options) -> None:
    """Report the errors in PATHS, and how each can be mended."""
    report = api.check(paths, options)
    click.echo(import_module(f"refactor.report.{output_format}").render(report, Workspace()), nl=False)
    for failure in report.failures:
        click.echo(f"Error: {display_path(failure.path)}: {failure.message}", err=True)
    click.echo(
        f"{len(report.errors)} errors; {report.decided} calls decided, {len(report.undecided)} undecided",
        err=True,
    )
    sys.exit(2 if report.failures else 1 if report.errors else 0)
