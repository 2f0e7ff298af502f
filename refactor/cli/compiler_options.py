"""The flags that bring in a real compiler."""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from refactor.compiler.use import CompilerUse
from refactor.errors import RefactorError

_Command = Callable[..., None]
_VERIFY = click.option("--verify", is_flag=True, help="Keep only the fixes that the compiler accepts.")
_SHARED = (
    click.option(
        "--use-compiler", is_flag=True, help="Compile the files, and take up the compiler's errors."
    ),
    click.option(
        "--from-log", metavar="FILE", help="Take up the errors of a build log; - is standard input."
    ),
    click.option("--compiler", metavar="COMMAND", help="The compiler to run, in place of the build's."),
)


def compiler_options(*, fixes: bool) -> Callable[[_Command], _Command]:
    """The command gets them as `compiler: CompilerUse | None`."""

    def decorate(command: _Command) -> _Command:
        @wraps(command)
        def run(
            *,
            use_compiler: bool,
            from_log: str | None,
            compiler: str | None,
            verify: bool = False,
            **rest: Any,
        ) -> None:
            if compiler is not None and not (verify or use_compiler):
                raise click.UsageError(f"--compiler needs {'--verify or ' * fixes}--use-compiler")
            if from_log == "-" and rest.get("interactive"):
                raise click.UsageError("--interactive needs standard input: give --from-log a file")
            log = None if from_log is None else _read(from_log)
            use = CompilerUse(verify=verify, witness=use_compiler, log=log, command=compiler)
            command(compiler=None if use == CompilerUse() else use, **rest)

        decorated: _Command = run
        for option in reversed((_VERIFY, *_SHARED) if fixes else _SHARED):
            decorated = option(decorated)
        return decorated

    return decorate


def _read(path: str) -> bytes:
    try:
        if path == "-":
            return sys.stdin.buffer.read()
        with open(path, "rb") as file:
            return file.read()
    except OSError as error:
        raise RefactorError(f"cannot read the log {path}: {error.strerror}") from None
