"""The options that all commands which analyse code share."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial, wraps
from typing import Any

import click

from refactor import targets
from refactor.cli import console
from refactor.project import discovery, settings
from refactor.project.options import Options

_Decorator = Callable[[Callable[..., None]], Callable[..., None]]


def _names(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name for words in given for name in words.replace(",", " ").split())


def _twins(context: click.Context, option: click.Parameter, given: tuple[str, ...]) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in given]
    if not all(name and twin for name, _, twin in pairs):
        raise click.BadParameter("write NAME=TWIN, as in hash=hash_at_run_time")
    return {name: twin for name, _, twin in pairs}


def _shard(context: click.Context, option: click.Parameter, given: str | None) -> tuple[int, int] | None:
    if given is None:
        return None
    part, _, whole = given.partition("/")
    if not (part.isdecimal() and whole.isdecimal() and 1 <= int(part) <= int(whole)):
        raise click.BadParameter("write I/N with I from 1 to N, as in 2/4")
    return int(part), int(whole)


class _SharedOption(click.Option):
    """One that help lists apart from those of the command itself."""


class SectionedCommand(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, is_shared in (("Options", False), ("Analysis options", True)):
            options = (one for one in self.get_params(ctx) if isinstance(one, _SharedOption) == is_shared)
            records = (one.get_help_record(ctx) for one in options if isinstance(one, click.Option))
            with formatter.section(title):
                formatter.write_dl(list(filter(None, records)))


def _complete_standard(context: click.Context, option: click.Parameter, begun: str) -> list[str]:
    return [name for name in targets.STANDARDS if name.startswith(begun)]


def _complete_target(context: click.Context, option: click.Parameter, begun: str) -> list[str]:
    """The versions at which something changes."""
    names = (f"{row.family}-{row.since}" if row.since else row.family for row in targets.ROWS)
    return [name for name in names if name.startswith(begun)]


_option = partial(click.option, cls=_SharedOption)
_FOLDER = click.Path(file_okay=False, readable=False)
_FILE = click.Path(dir_okay=False, readable=False)
_SHARED: tuple[_Decorator, ...] = (
    _option(
        "--std",
        metavar="c++NN",
        shell_complete=_complete_standard,
        help="c++17, c++20, c++23 or c++26.  [default: the build's, or c++23]",
    ),
    _option(
        "--target",
        "targets",
        shell_complete=_complete_target,
        multiple=True,
        callback=_names,
        metavar="NAME",
        help="A compiler that must accept the code: iso, gcc-N, clang-N, apple-clang-N or msvc-N. "
        "Repeat it for several.  [default: the build's, or iso]",
    ),
    _option(
        "-p",
        "--build-dir",
        type=click.Path(readable=False),
        metavar="DIR",
        help="The folder that holds compile_commands.json.",
    ),
    _option("-I", "include_dirs", multiple=True, type=_FOLDER, metavar="DIR", help="Search DIR for headers."),
    _option("-D", "defines", multiple=True, metavar="NAME[=VALUE]", help="Define a macro."),
    _option(
        "--stub-dir",
        "stub_dirs",
        multiple=True,
        type=_FOLDER,
        metavar="DIR",
        help="Headers in DIR stand in for those of libraries.",
    ),
    _option(
        "--fmt-version", metavar="VERSION", help="The version of {fmt}, where its headers are not in sight."
    ),
    _option(
        "--twin",
        "twins",
        multiple=True,
        callback=_twins,
        metavar="NAME=TWIN",
        help="TWIN does at run time what the consteval function NAME does.",
    ),
    _option(
        "--select",
        multiple=True,
        callback=_names,
        metavar="NAME,...",
        help="Only these kinds of finding, or only these rewrites.",
    ),
    _option(
        "--ignore",
        multiple=True,
        callback=_names,
        metavar="NAME,...",
        help="Leave out these kinds of finding or rewrites.",
    ),
    _option("--exclude", multiple=True, metavar="PATTERN", help="Skip paths, as .gitignore would."),
    _option("--baseline", type=_FILE, metavar="FILE", help="Pass over the findings that FILE lists."),
    _option(
        "-j",
        "--jobs",
        type=click.IntRange(min=1),
        metavar="N",
        help="Use N processes.  [default: one for each core]",
    ),
    _option("--shard", callback=_shard, metavar="I/N", help="Do only part I of N of the work."),
    _option("--no-cache", is_flag=True, help="Neither read nor write the cache."),
    _option("--confine-to", type=_FOLDER, metavar="DIR", help="Read no source file outside DIR."),
    _option(
        "--config",
        type=_FILE,
        metavar="FILE",
        help="Read settings from FILE.  [default: the nearest consteval-refactor.toml or pyproject.toml]",
    ),
    _option("--no-config", is_flag=True, help="Read no settings."),
)


def with_options(*options: _Decorator) -> _Decorator:
    """One decorator that adds several options, in the order given."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def analysis_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the shared options to a command, which gets them and the settings as one `options: Options`.

    An option of the command's own that has the name of a field, such as `--unsafe`, goes there too.
    """
    return _reading_options(command, is_confined=False)


def confined_analysis_options(command: Callable[..., None]) -> Callable[..., None]:
    """The same for an untrusted checkout: no file outside the repository is read on its word."""
    return _reading_options(command, is_confined=True)


def _reading_options(command: Callable[..., None], *, is_confined: bool) -> Callable[..., None]:
    @wraps(command)
    def run(**given: Any) -> None:
        path, no_config = given.pop("config"), given.pop("no_config")
        if path and no_config:
            raise click.UsageError("--config and --no-config cannot be given together")
        if is_confined and not given["confine_to"]:
            here = os.path.realpath(os.curdir)
            given["confine_to"] = discovery.repository_root(here) or here
        if not given["confine_to"]:
            from refactor.session import settle_interrupted

            # Said at once, as the run may yet fail.
            for notice in settle_interrupted(given.get("paths", ())):
                console.notify(notice)
        path = None if no_config else path or settings.find(given.get("paths", ()), given["confine_to"])
        flags = {name: given.pop(name) for name in Options.__dataclass_fields__ if name in given}
        flags["cache"] = False if given.pop("no_cache") else None
        command(options=_merged(settings.load(path) if path else Options(), flags), **given)

    return with_options(*_SHARED)(run)


def _merged(base: Options, flags: dict[str, Any]) -> Options:
    """A flag replaces a setting, except that folders, macros, twins and what is left out add up."""
    flags = {name: value for name, value in flags.items() if value not in (None, (), {})}
    for name in ("include_dirs", "stub_dirs"):
        flags[name] = flags.get(name, ()) + getattr(base, name)
    ignored = tuple(name for name in base.ignore if name not in flags.get("select", ()))
    for name, first in (("defines", base.defines), ("exclude", base.exclude), ("ignore", ignored)):
        flags[name] = first + flags.get(name, ())
    flags["twins"] = {**base.twins, **flags.get("twins", {})}
    return replace(base, **flags)
