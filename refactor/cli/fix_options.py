"""Where a patch goes: into the files, or out as a diff, a series or YAML. For all commands that mend."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import TYPE_CHECKING, Any

import click

from refactor.cli import console, outcome
from refactor.cli.options import with_options
from refactor.errors import RefactorError
from refactor.project.workspace import display_path

if TYPE_CHECKING:
    from refactor.patch.result import Patch

_PATCH_NAME = re.compile(r"\d{4,}-.*\.patch")
_DIFF_COLOURS = {"+": "green", "-": "red", "@": "cyan"}


@dataclass(frozen=True)
class Delivery:
    dry_run: bool = False
    output_dir: str | None = None
    split_by: str | None = None
    export_fixes: str | None = None
    show_undecided: bool = False

    @property
    def writes(self) -> bool:
        return not (self.dry_run or self.output_dir or self.export_fixes)

    def deliver(self, patch: Patch) -> int:
        """Then print what is left, and give the exit status."""
        from refactor.report import text

        if not self.writes:
            _say_what_is_left_out(patch, is_diff=bool(self.dry_run or self.output_dir))
        if self.dry_run:
            _print_diff(patch.diff())
        if self.output_dir:
            _save_series(patch, self.output_dir, self.split_by or "directory")
        if self.export_fixes:
            console.save(self.export_fixes, patch.replacements())
        if self.writes:
            patch.write()
        console.show(text.render(patch.remaining, patch.workspace), err=True)
        if self.show_undecided:
            console.show(text.undecided(patch.remaining), err=True)
        return outcome.close_fix(patch, is_written=self.writes, lists_undecided=self.show_undecided)


def _print_diff(diff: bytes) -> None:
    if click.get_current_context().color or (sys.stdout and sys.stdout.isatty()):
        console.show(coloured(diff))
    else:
        console.emit(diff)


def coloured(diff: bytes) -> str:
    from refactor.report.text import printable

    lines = diff.decode("utf-8", "replace").split("\n")[:-1]
    return "".join(
        click.style(printable(line.rstrip("\r\t")), fg=_DIFF_COLOURS.get(line[:1])) + "\n" for line in lines
    )


def _say_what_is_left_out(patch: Patch, *, is_diff: bool) -> None:
    reason = "a diff cannot carry" if is_diff else "clang-apply-replacements cannot read"
    for path in patch.wide_files:
        encoding = patch.base.read(path).encoding[:6].upper()
        advice = "its fixes are left out; plain `fix` makes them"
        console.notify(f"{display_path(path)} is in {encoding}, which {reason}: {advice}")
    if is_diff and any(display_path(before.path).startswith("../") for before, _ in patch.changes):
        console.notify(
            "the diff leads out of the working directory, which `git apply` and `patch` refuse: "
            "run from a folder that holds all the files"
        )


def _save_series(patch: Patch, folder: str, by: str) -> None:
    diffs = [(name, part.fixes, diff) for name, part in patch.series(by).items() if (diff := part.diff())]
    for number, (name, fixes, diff) in enumerate(diffs, 1):
        slug = re.sub(r"[^\w+]+", "-", name).strip("-")[:60] or "top"
        summary = "".join(f"* {' '.join(fix.message.split())}\n" for fix in fixes)
        head = f"Mend constant evaluation ({by}: {' '.join(name.split())})\n\n{summary}\n"
        console.save(
            os.path.join(folder, f"{number:04}-{slug}.patch"), head.encode("utf-8", "replace") + diff
        )
    if not console.is_quiet():
        console.say(f"Wrote {outcome.counted(len(diffs), 'patch')} to {folder}.")


def _require_no_series(folder: str) -> None:
    if os.path.isdir(folder) and any(map(_PATCH_NAME.fullmatch, os.listdir(folder))):
        raise RefactorError(f"{folder} holds a series of patches already: remove it, or name another folder")


_OPTIONS = with_options(
    click.option("--dry-run", is_flag=True, help="Print the diff, and change nothing."),
    click.option(
        "--output-dir",
        type=click.Path(file_okay=False),
        metavar="DIR",
        help="Write independent patches into DIR, and change nothing.",
    ),
    click.option(
        "--split-by",
        type=click.Choice(["directory", "rule"]),
        help="What each patch of --output-dir holds.  [default: directory]",
    ),
    click.option(
        "--export-fixes",
        type=click.Path(dir_okay=False, allow_dash=True),
        metavar="FILE",
        help="Write YAML for clang-apply-replacements, and change nothing.",
    ),
    console.undecided_option,
    console.quiet_option,
    console.colour_option,
)


def fix_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add these options to a command, which gets them as one `delivery: Delivery`."""

    @wraps(command)
    def run(**given: Any) -> None:
        delivery = Delivery(**{name: given.pop(name) for name in Delivery.__dataclass_fields__})
        if delivery.split_by and not delivery.output_dir:
            raise click.UsageError("--split-by needs --output-dir")
        if delivery.dry_run and delivery.export_fixes == "-":
            raise click.UsageError("--dry-run and --export-fixes cannot both use standard output")
        if delivery.output_dir:
            _require_no_series(delivery.output_dir)
        command(delivery=delivery, **given)

    return _OPTIONS(run)
