"""What the tests share: laying out files, running the command, and asking real compilers."""

import os
import shutil
import subprocess
import textwrap
from pathlib import Path

import pytest
from click.testing import CliRunner

from refactor.cli.main import main

COMPILERS = {
    "clang-22": ["clang++-22", "-stdlib=libc++"],
    "clang-19": ["clang++-19"],
    "clang-16": ["clang++-16"],
    "gcc-12": ["g++-12"],
}


def need(program):
    """Skip without the program. In CI, which installs everything, that is a failure."""
    path = shutil.which(program)
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not installed")
    return path


def lay(folder, files):
    """Write `files`, a mapping of names to bytes or to indented text."""
    for name, content in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(
            content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode()
        )
    return Path(folder)


def run(*words, **more):
    """Run the command in this process, in the working directory."""
    return CliRunner().invoke(main, [str(word) for word in words], catch_exceptions=False, **more)


def compile_cpp(folder, target, std, *flags):
    """Compile every .cpp file below `folder`, for syntax only unless `flags` say otherwise."""
    program, *own = COMPILERS[target]
    std = "c++2b" if (target, std) == ("clang-16", "c++23") else std
    sources = sorted(str(path.relative_to(folder)) for path in Path(folder).rglob("*.cpp"))
    command = [need(program), *own, f"-std={std}", "-I.", "-DFMT_HEADER_ONLY", "-DSPDLOG_FMT_EXTERNAL"]
    command += flags or ["-fsyntax-only"]
    return subprocess.run([*command, *sources], cwd=folder, capture_output=True, text=True, errors="replace")
