"""`consteval-refactor explain`."""

from __future__ import annotations

import re

import click

from refactor.cli import console
from refactor.cli.options import analysis_options
from refactor.project.options import Options

_POSITION = re.compile(r"(.+?):([1-9][0-9]{0,8})(?::([1-9][0-9]{0,8}))?:?")


@click.command("explain")
@click.argument("position", metavar="FILE:LINE[:COLUMN]")
@click.argument("paths", nargs=-1, type=click.Path(readable=False), metavar="[PATH]...")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(("text", "json", "dot")),
    default="text",
    metavar="NAME",
    help="text, json, or dot for Graphviz.  [default: text]",
)
@click.option("--callers", is_flag=True, help="Add the callers that a promotion would reach, as dot does.")
@analysis_options
def command(
    position: str, paths: tuple[str, ...], output_format: str, callers: bool, options: Options
) -> None:
    """Say whether the function or call on a line is immediate, and why.

    Instantiations and callers are looked for below each PATH, or else in the working directory. The exit
    status is 0 whatever the answer is, and 2 if the run failed.
    """
    from refactor.explain import MOST_USES, Explainer, Position
    from refactor.report import explanation

    match = _POSITION.fullmatch(position)
    if not match:
        raise click.UsageError(f"'{position}' is no position: write FILE:LINE, as in src/bits.hpp:9")
    place = Position(match[1], int(match[2]), int(match[3]) if match[3] else None)
    explainer = Explainer(place, paths, options, follows_uses=callers or output_format == "dot")
    found = explainer.explanations()
    render = {"text": explanation.as_text, "json": explanation.as_json, "dot": explanation.as_dot}
    console.save("-", render[output_format](found, explainer.workspace))
    if any(len(item.uses) >= MOST_USES for item in found):
        console.notify(f"only the nearest {MOST_USES} uses are shown")
