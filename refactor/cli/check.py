"""`consteval-refactor check`."""

from __future__ import annotations

import sys
from dataclasses import replace
from importlib import import_module
from typing import TYPE_CHECKING

import click

from refactor.cli import console, outcome
from refactor.cli.change_options import change_options
from refactor.cli.compiler_options import compiler_options
from refactor.cli.options import SectionedCommand, analysis_options
from refactor.compiler.use import CompilerUse
from refactor.findings import Report
from refactor.project.options import Options

if TYPE_CHECKING:
    from refactor.changes import Change
    from refactor.project.project import Project

FORMATS = ("text", "concise", "json", "sarif", "github", "gitlab", "rdjson", "markdown")
"""Each is a module of `refactor.report`."""
_OUTPUT = click.Path(dir_okay=False, readable=False, allow_dash=True)


@click.command("check", cls=SectionedCommand)
@click.argument("paths", nargs=-1, type=click.Path(readable=False), metavar="[PATH]...")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(FORMATS),
    default="text",
    metavar="NAME",
    help=f"{', '.join(FORMATS[:-1])} or {FORMATS[-1]}.  [default: text]",
)
@click.option("-o", "--output-file", type=_OUTPUT, metavar="FILE", help="Write the report to FILE.")
@click.option("--statistics", is_flag=True, help="Count the findings by rule, and do not list them.")
@console.undecided_option
@click.option("--write-baseline", type=_OUTPUT, metavar="FILE", help="Record the findings in FILE as known.")
@click.option("--exit-zero", is_flag=True, help="Exit with 0 even if errors are found.")
@compiler_options(fixes=False)
@console.quiet_option
@console.colour_option
@analysis_options
@change_options
def command(
    paths: tuple[str, ...],
    output_format: str,
    output_file: str | None,
    change: Change | None,
    statistics: bool,
    show_undecided: bool,
    write_baseline: str | None,
    exit_zero: bool,
    compiler: CompilerUse | None,
    options: Options,
) -> None:
    """Report the errors below each PATH, and how they can be mended.

    Without a PATH, the working directory is checked. The exit status is 0 if there is no error, 1 if
    there are errors, and 2 if the run failed.
    """
    from refactor.report import text
    from refactor.session import Session

    if statistics and output_format != "text":
        raise click.UsageError("--statistics needs --format text")
    if write_baseline:
        if options.shard or change:
            raise click.UsageError(
                "--write-baseline needs all findings: leave out --shard, --since and --diff"
            )
        options = replace(options, baseline=None)
    with console.progress() as progress:
        session = Session(paths, options, change=change, compiler=compiler, progress=progress)
        report = session.check()
    if write_baseline:
        sys.exit(_write_baseline(write_baseline, report, session.project))

    is_text, workspace = output_format == "text", session.project.workspace
    if statistics:
        result = text.statistics(report)
    elif is_text:
        result = text.render(report, workspace, names_targets=len(options.targets) > 1)
    else:
        result = import_module(f"refactor.report.{output_format}").render(report, workspace)
    if show_undecided and is_text:
        result += text.undecided(report)
    elif show_undecided:
        console.show(text.undecided(report), err=True)
    if is_text and not output_file:
        console.show(result)
    else:
        console.save(output_file or "-", click.unstyle(result) if is_text else result)
    status = outcome.close_check(report, is_new=bool(change), lists_undecided=show_undecided)
    sys.exit(outcome.CLEAN if exit_zero and status == outcome.FOUND else status)


def _write_baseline(path: str, report: Report, project: Project) -> int:
    from refactor.project import baseline

    if report.failures:
        return outcome.close_check(replace(report, notices=[*report.notices, "no baseline was written"]))
    entries = [baseline.entry_of(finding, project.workspace) for finding in report.findings]
    console.save(path, baseline.render(path, entries, project.owns))
    for notice in report.notices:
        console.notify(notice)
    if not console.is_quiet():
        console.say(f"Recorded {outcome.counted(len(entries), 'finding')} in {path}.")
    return outcome.CLEAN
