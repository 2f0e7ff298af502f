"""The entry point. A command is the `command` of the module with its name, imported when it is run."""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, NoReturn

import click
from click.exceptions import NoArgsIsHelpError

from refactor import __version__
from refactor.cli import console
from refactor.errors import RefactorError, unknown

_COMMANDS = ("check", "fix", "explain", "rule", "migrate", "review")
_FAILED = 2
_INTERRUPTED, _PIPE_CLOSED = 130, 141
"""As a shell reports SIGINT and SIGPIPE."""


def _fail(message: str, status: int = _FAILED) -> NoReturn:
    with suppress(OSError):
        console.complain(message)
    sys.exit(status)


@contextmanager
def _one_line_errors() -> Iterator[None]:
    try:
        yield
    except (NoArgsIsHelpError, click.exceptions.Exit):
        raise
    except click.ClickException as error:
        _fail(" ".join(error.format_message().split()))
    except RefactorError as error:
        _fail(str(error))
    except (KeyboardInterrupt, click.Abort):
        _fail("interrupted", _INTERRUPTED)
    except BrokenPipeError:
        sys.exit(_PIPE_CLOSED)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else error.strerror or str(error))
    except MemoryError:
        _fail("out of memory")
    except Exception as error:
        if os.environ.get("CONSTEVAL_REFACTOR_DEBUG"):
            raise
        _fail(f"internal error, please report it (CONSTEVAL_REFACTOR_DEBUG=1 shows where): {error!r}")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [
            name
            for name in _COMMANDS
            if os.path.exists(os.path.join(os.path.dirname(__file__), f"{name}.py"))
        ]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command: click.Command | None = (
            import_module(f"refactor.cli.{cmd_name}").command if cmd_name in self.list_commands(ctx) else None
        )
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in _COMMANDS and not ctx.resilient_parsing:
            raise RefactorError(unknown("command", args[0], _COMMANDS))
        return super().resolve_command(ctx, args)

    def make_context(self, *args: Any, **more: Any) -> click.Context:
        with _one_line_errors():
            return super().make_context(*args, **more)

    def invoke(self, ctx: click.Context) -> object:
        if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
            ctx.color = False
        with _one_line_errors():
            _require_working_directory()
            return super().invoke(ctx)


def _require_working_directory() -> None:
    try:
        os.getcwd()
    except FileNotFoundError:
        raise RefactorError("the working directory no longer exists") from None


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110}
)
@click.version_option(
    __version__, "-V", "--version", prog_name="consteval-refactor", message="%(prog)s %(version)s"
)
def main() -> None:
    """Find and mend C++ code that breaks the rules of constant evaluation, without a build.

    \b
      consteval-refactor check src/            report the errors
      consteval-refactor fix --dry-run src/    print the patch
      consteval-refactor fix src/              apply it
    """


def run() -> NoReturn:
    """The console script. It leaves without freeing the trees, which takes seconds on a large project."""
    gc.disable()  # the runner collects at times that it picks
    status = 0
    try:
        main(prog_name="consteval-refactor")
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else int(leaving.code is not None)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError, ValueError):
            stream.flush()
    os._exit(status)
