"""Probes: programs of one line each, marked with the compilers that reject them.

`// error` means that all do, and `// error: gcc-12 clang-22/20` that those do, in both standards or in one.
`missed` follows where the product reports no error, and `crashes` keeps a probe from a compiler. To write the
marks of new probes, and see the false alarms, run `python -m tests.semantics.probe [FILE...]`.
"""

import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tests import oracle
from tests.oracle import Setting
from tests.support import COMPILERS

FOLDER = Path(__file__).with_name("probes")
FILES = sorted(FOLDER.glob("*.cpp"))
SETTINGS = frozenset(Setting(target, std) for target in COMPILERS for std in (20, 23))


@dataclass
class Probe:
    code: str
    rejected: frozenset
    missed: frozenset
    crashes: frozenset

    def __str__(self):
        marks = [_mark("error", self.rejected, SETTINGS), _mark("missed", self.missed, self.rejected)]
        marks.append(_mark("crashes", self.crashes, SETTINGS))
        return f"{self.code}  // {'; '.join(filter(None, marks))}" if any(marks) else self.code


def _mark(word, settings, whole):
    if not settings or settings == whole:
        return word if settings else ""
    names = {s.target if {s._replace(std=20), s._replace(std=23)} <= settings else str(s) for s in settings}
    return f"{word}: {' '.join(sorted(names))}"


def _settings(word, marks, whole):
    mark = next((mark for mark in marks.split("; ") if mark.startswith(word)), "")
    names = mark.split()[1:]
    return frozenset(s for s in whole if mark and (not names or s.target in names or str(s) in names))


def read(path):
    """The probes of a file, by line."""
    probes = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if line and not line.startswith(("//", "#")):
            code, _, marks = line.partition("  // ")
            rejected, crashes = (_settings(word, marks, SETTINGS) for word in ("error", "crashes"))
            probes[number] = Probe(code, rejected, _settings("missed", marks, rejected), crashes)
    return probes


def _rewritten(path, replacements):
    lines = enumerate(path.read_text().splitlines(), 1)
    return "".join(f"{replacements.get(number, line)}\n" for number, line in lines)


def laid(path, folder, setting):
    """A copy in which each probe has a namespace of its own."""
    for header in FOLDER.glob("*.hpp"):
        shutil.copy(header, folder)
    wrapped = {
        number: "" if setting in probe.crashes else f"namespace p{number} {{ {probe.code} }}"
        for number, probe in read(path).items()
    }
    copy = Path(folder, path.name)
    copy.write_text(_rewritten(path, wrapped))
    return copy


def mark(path, folder):
    probes, rejected, found = read(path), {}, {}
    for setting in SETTINGS:
        copy = laid(path, folder, setting)
        rejected[setting] = oracle.by_line(oracle.diagnostics(setting, copy), copy)
        found[setting] = oracle.by_finding(oracle.report(setting, copy).errors, copy)
    for number, probe in probes.items():
        probe.rejected = frozenset(s for s in SETTINGS if number in rejected[s])
        probe.missed = frozenset(s for s in probe.rejected if number not in found[s])
        if alarms := frozenset(s for s in SETTINGS - probe.rejected if number in found[s]):
            print(f"{path.name}:{number}: {_mark('false alarm', alarms, SETTINGS)}\n    {probe}")
    path.write_text(_rewritten(path, probes))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or FILES:
            mark(Path(name), scratch)
