"""The options that all commands which analyse code share."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from refactor.project.options import Options

_SHARED = (
    click.option(
        "--std", metavar="c++NN", help="c++17, c++20, c++23 or c++26.  [default: the build's, or c++23]"
    ),
    click.option(
        "--target",
        "targets",
        multiple=True,
        metavar="NAME",
        help="iso, gcc-N, clang-N, apple-clang-N or msvc-N. Repeat it for several.  [default: the build's, or iso]",
    ),
    click.option("-p", "build_dir", metavar="BUILD_DIR", help="The folder that holds compile_commands.json."),
    click.option("-I", "include_dirs", multiple=True, metavar="DIR", help="Search DIR for headers."),
    click.option("-D", "defines", multiple=True, metavar="NAME[=VALUE]", help="Define a macro."),
    click.option("--no-cache", is_flag=True, help="Neither read nor write the cache."),
)


def analysis_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the shared options to a command, which gets them as one `options: Options`."""

    @wraps(command)
    def run(**given: Any) -> None:
        fields = {name: given.pop(name) for name in Options.__dataclass_fields__ if name in given}
        command(options=Options(cache=not given.pop("no_cache"), **fields), **given)

    decorated: Callable[..., None] = run
    for option in reversed(_SHARED):
        decorated = option(decorated)
    return decorated
