"""`consteval-refactor rule`."""

from __future__ import annotations

import click

from refactor.cli import console
from refactor.errors import RefactorError, unknown


@click.command("rule")
@click.argument("name", required=False)
def command(name: str | None) -> None:
    """Print the page of a rewrite or a kind of finding. Without NAME, list them all."""
    from refactor.patch import pages

    groups = {"Findings": pages.FINDINGS, "Rewrites": pages.rewrites()}
    known = {key: page for group in groups.values() for key, page in group.items()}
    if name is None:
        width = max(map(len, known))
        lists = (
            f"{title}:\n"
            + "".join(f"  {key:{width}}  {pages.summary(page)}\n" for key, page in group.items())
            for title, group in groups.items()
        )
        console.emit("\n".join(lists))
    elif name in known:
        console.emit(pages.rendered(name, known[name]))
    else:
        raise RefactorError(unknown("rule", name, list(known)))
