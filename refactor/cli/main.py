"""The entry point. A command is the `command` of the module with its name, imported when it is run."""

from __future__ import annotations

import os
from importlib import import_module

import click

from refactor import __version__
from refactor.errors import RefactorError

_COMMANDS = ("check", "fix", "explain", "rule", "migrate", "review")


class _Failed(click.ClickException):
    exit_code = 2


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

    def invoke(self, ctx: click.Context) -> object:
        if os.environ.get("NO_COLOR"):
            ctx.color = False
        try:
            return super().invoke(ctx)
        except RefactorError as error:
            raise _Failed(str(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="consteval-refactor")
def main() -> None:
    """Find and mend C++ code that breaks the rules of constant evaluation, without a build."""
