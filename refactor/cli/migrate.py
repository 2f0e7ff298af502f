"""`consteval-refactor migrate`."""

from __future__ import annotations

import sys

import click

from refactor.cli import console
from refactor.cli.fix_options import Delivery, fix_options
from refactor.cli.options import analysis_options
from refactor.project.options import Options
from refactor.project.workspace import display_path


@click.command("migrate")
@click.argument("paths", nargs=-1, type=click.Path(readable=False), metavar="[PATH]...")
@click.option(
    "--make-consteval",
    "name",
    required=True,
    metavar="NAME",
    help="The function, with all its overloads: `mask`, `bits::mask`, or `Name::Name` for constructors.",
)
@click.option("--unsafe/--no-unsafe", default=None, help="Also take steps that are unsafe or unproven.")
@fix_options
@analysis_options
def command(paths: tuple[str, ...], name: str, delivery: Delivery, options: Options) -> None:
    """Make a function consteval and mend every caller, or list those that block it.

    If anything blocks it, no file changes and the exit status is 1. Otherwise the status is that of `fix`.
    """
    from refactor import migration
    from refactor.session import Session

    session = Session(paths, options)
    outcome = migration.make_consteval(name, session.analysis)
    for blocker in outcome.blockers:
        where = blocker.location
        console.say(f"{display_path(where.path)}:{where.line}:{where.column}: {blocker.reason}")
    if outcome.blockers:
        console.say(f"`{name}` cannot become consteval. Nothing was changed.")
        sys.exit(1)
    if not outcome.plan.fixes:
        console.notify(f"`{name}` is consteval already")
    sys.exit(delivery.deliver(session.patch(outcome.plan)))
