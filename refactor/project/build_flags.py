"""What a compiler's command line means for the analysis."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator

from refactor.project.command_line import Command, program_name
from refactor.project.toolchain import Toolchain
from refactor.project.units import Flags

_YEARS = {"2a": 20, "20": 20, "2b": 23, "23": 23, "23preview": 23, "2c": 26, "26": 26, "latest": 23}
_OLDEST = 17
"""Earlier standards have no more `consteval` than this one."""
_IMPLIED = {
    "-fno-exceptions": ("-__cpp_exceptions", "-__EXCEPTIONS"),
    "-fexceptions": ("__cpp_exceptions=199711L", "__EXCEPTIONS"),
    "-fno-rtti": ("-__cpp_rtti",),
    "-frtti": ("__cpp_rtti=199711L",),
    "-fno-char8_t": ("-__cpp_char8_t",),
    "-ffreestanding": ("__STDC_HOSTED__=0",),
    "-fopenmp": ("_OPENMP=201511",),
    "-pthread": ("_REENTRANT",),
    "-O0": ("-__OPTIMIZE__",),
    "-GR-": ("-__cpp_rtti",),
    "-MDd": ("_DEBUG",),
    "-MTd": ("_DEBUG",),
}
_WINDOWS = ("_WIN32", "_WIN64", "-__linux__", "-__unix__")


def flags_of(command: Command, toolchain: Toolchain, real: Callable[[str], str]) -> Flags:
    """`real` resolves a path. The forced includes are as they are written, and still to be found."""

    def values(*names: str) -> list[str]:
        return [value for name in names for option, value in command.options if option == name and value]

    def folders(*names: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(real(command.path(value)) for value in values(*names)))

    standards = [value.rpartition("++")[2] for value in values("-std") if "++" in value]
    system = folders("-isystem", "-isystem-after", "-idirafter")
    return Flags(
        _YEARS.get(standards[-1], _OLDEST) if standards else toolchain.default_std,
        (toolchain.target,),
        tuple(folder for folder in folders("-I") if folder not in system),
        (*_implied(command, toolchain), *_defines(command)),
        tuple(name.replace("\\", os.sep) for name in values("-imacros", "-include")),
        system,
        folders("-iquote"),
        is_complete=True,
    )


def _defines(command: Command) -> Iterator[str]:
    for name, value in command.options:
        if value and name in ("-D", "-U"):
            yield value if name == "-D" else f"-{value}"


def _implied(command: Command, toolchain: Toolchain) -> Iterator[str]:
    triples = [value or "" for name, value in command.options if name == "--target"]
    if command.is_msvc and toolchain.family != "msvc":
        yield from (*_WINDOWS, "_MSC_VER=1944", "-__GNUC__")
    elif re.search("mingw|windows", " ".join([program_name(command.program), *triples])):
        yield from _WINDOWS
    for name, _ in command.options:
        is_optimized = name.startswith("-O") and not command.is_msvc
        yield from _IMPLIED.get(name, ("__OPTIMIZE__",) if is_optimized else ())
