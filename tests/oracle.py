"""Asks real compilers and the product which lines of a file they reject."""

import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from refactor import Options
from refactor.engine import collect
from refactor.engine.analysis import Analysis
from refactor.project.project import Project
from tests.support import COMPILERS, need


class Setting(NamedTuple):
    target: str
    std: int

    def __str__(self):
        return f"{self.target}/{self.std}"

    @property
    def options(self):
        return Options(std=f"c++{self.std}", targets=(self.target,), jobs=1, cache=False)


def diagnostics(setting, *paths):
    """What the compiler prints about errors. Warnings are off, so all of it is about errors."""
    program, *flags = COMPILERS[setting.target]
    flags += [f"-std=c++{'2b' if setting.std == 23 else setting.std}", "-fsyntax-only", "-w"]
    if setting.target.startswith("clang"):
        flags += ["-ferror-limit=0", "-fno-caret-diagnostics", "-fno-crash-diagnostics"]
    else:
        flags += ["-fno-diagnostics-show-caret"]
    done = subprocess.run([need(program), *flags, *map(str, paths)], capture_output=True, text=True)
    crash = re.search(r".*(internal compiler error|Stack dump|confused by earlier errors)", done.stderr)
    assert not crash, done.stderr[crash.start() :][:2000]
    assert done.returncode in (0, 1), done.stderr
    return done.stderr


def by_line(output, path):
    """The first message about each line of `path` that an error or its notes name."""
    lines = {}
    for match in re.finditer(rf"^{re.escape(str(path))}:(\d+):\d+: (.*)", output, re.MULTILINE):
        if not match[2].startswith("note:   "):  # GCC's list of similar names
            lines.setdefault(int(match[1]), match[2])
    return lines


def report(setting, path):
    """The findings alone: planning their fixes would cost far more."""
    analysis = Analysis(Project([str(path)], setting.options))
    summaries = [collect.summarize(analysis.result(task), analysis.project.owns) for task in analysis.tasks()]
    return collect.merge(summaries, 1)


def by_finding(findings, path):
    """The lines of `path` that findings or their notes name."""
    return {
        place.location.line: finding
        for finding in findings
        for place in (finding, *finding.notes)
        if Path(place.location.path).name == Path(path).name
    }
