"""--since and --diff, which limit a run to what a change introduced."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, BinaryIO

import click

from refactor.cli.options import with_options

_OPTIONS = with_options(
    click.option("--since", metavar="REF", help="Only what was introduced since the merge base with REF."),
    click.option(
        "--diff",
        type=click.File("rb"),
        metavar="FILE",
        help="Only what this diff, already applied, introduced.",
    ),
)


def change_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command gets them as `change: Change | None`."""

    @wraps(command)
    def run(*, since: str | None, diff: BinaryIO | None, **rest: Any) -> None:
        if since is not None and diff:
            raise click.UsageError("--since and --diff cannot be given together")
        change = None
        if since is not None or diff:
            from refactor import changes

            paths = rest["paths"]
            change = changes.from_diff(diff.read(), paths) if diff else changes.since(since or "", paths)
        command(change=change, **rest)

    return _OPTIONS(run)
