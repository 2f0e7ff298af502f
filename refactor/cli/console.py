"""Output for any terminal or pipe. Results go to standard output, and all else to standard error."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TextIO

import click

from refactor.errors import RefactorError

_QUIET = "consteval-refactor.quiet"
_BAR_DELAY, _BAR_PERIOD, _BAR_WIDTH = 0.5, 0.1, 30


def _set_colour(context: click.Context, option: click.Parameter, when: str) -> None:
    if when != "auto":
        context.color = when == "always"


def _set_quiet(context: click.Context, option: click.Parameter, is_quiet: bool) -> None:
    context.meta[_QUIET] = is_quiet


colour_option = click.option(
    "--color",
    type=click.Choice(["auto", "always", "never"]),
    default="auto",
    expose_value=False,
    callback=_set_colour,
    help="When to use colour.  [default: on terminals, unless NO_COLOR is set]",
)
quiet_option = click.option(
    "-q", "--quiet", is_flag=True, expose_value=False, callback=_set_quiet, help="No summary or progress bar."
)
undecided_option = click.option(
    "--show-undecided", is_flag=True, help="List what could not be judged, by reason."
)


def is_quiet() -> bool:
    context = click.get_current_context(silent=True)
    return bool(context and context.meta.get(_QUIET))


def _for(stream: TextIO | None, text: str) -> str:
    encoding = getattr(stream, "encoding", None) or "utf-8"
    return text.encode(encoding, "replace").decode(encoding)


def show(text: str, *, err: bool = False) -> None:
    """Text for people, in the terminal's encoding. Its colour codes are dropped where they are not wanted."""
    click.echo(_for(sys.stderr if err else sys.stdout, text), nl=False, err=err)


def say(line: str) -> None:
    show(line + "\n", err=True)


def complain(message: str, label: str = "error", colour: str = "red") -> None:
    """One line, whatever a path or a piece of code in the message holds."""
    plain = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in message)
    say(f"{click.style(label + ':', fg=colour, bold=True)} {plain}")


def notify(message: str) -> None:
    complain(message, "note", "cyan")


def _bytes(data: bytes | str) -> bytes:
    return data if isinstance(data, bytes) else data.encode("utf-8", "replace")


def emit(data: bytes | str) -> None:
    """Output for programs: exact bytes, or UTF-8 in any locale."""
    click.echo(_bytes(data), nl=False)


def save(path: str, data: bytes | str) -> None:
    """Write a result to a file that the user named. `-` is standard output."""
    if path == "-":
        emit(data)
        return
    # A file is replaced whole, so that a full disk cannot cost its old contents. A link, as /dev/stdout
    # is, or a device is written through.
    is_plain = not os.path.islink(path) and (os.path.isfile(path) or not os.path.exists(path))
    scratch = f"{path}.{os.getpid()}.tmp" if is_plain else path
    try:
        os.makedirs(os.path.dirname(path) or os.curdir, exist_ok=True)
        with open(scratch, "wb") as file:
            file.write(_bytes(data))
        if is_plain:
            os.replace(scratch, path)
    except OSError as error:
        raise RefactorError(f"cannot write {path}: {error.strerror}") from None
    finally:
        if is_plain and os.path.exists(scratch):
            os.unlink(scratch)


@contextmanager
def progress(*, enabled: bool = True) -> Iterator[Callable[[int, int], None] | None]:
    """A bar for runs that last, on terminals alone. It is wiped at the end."""
    if (
        not enabled
        or is_quiet()
        or not (sys.stderr and sys.stderr.isatty())
        or os.environ.get("TERM") == "dumb"
    ):
        yield None
        return
    due = time.monotonic() + _BAR_DELAY
    drawn = ""

    def draw(done: int, total: int) -> None:
        nonlocal due, drawn
        if total and time.monotonic() >= due:
            due = time.monotonic() + _BAR_PERIOD
            drawn = f"[{'#' * (_BAR_WIDTH * done // total):-<{_BAR_WIDTH}}] {done}/{total} units".ljust(
                len(drawn)
            )
            show(f"\r{drawn}", err=True)

    try:
        yield draw
    finally:
        if drawn:
            show(f"\r{' ' * len(drawn)}\r", err=True)
