"""Compares the product with a compiler on generated programs. `make differential` is the long run."""

import argparse
import re
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from hypothesis import HealthCheck, Phase, given, seed, settings

import refactor
from tests import oracle
from tests.differential.programs import PRELUDE, programs
from tests.oracle import Setting

TARGETS = ("clang-22", "gcc-12")
LEAST_FOUND = 0.98
_BATCH = 100
_FOLLOW_UP = "flows off the end of the function"
"""What GCC says of each call of a function that has an error."""


def generate(count, start):
    """Distinct programs, the same ones for the same start."""
    found = {}

    @seed(start)
    @settings(
        max_examples=20 * count,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(programs())
    def collect(program):
        # Hypothesis makes many programs by small changes to one. Only the first of those counts.
        found.setdefault(max(program.removeprefix(PRELUDE).splitlines(), key=len), program)
        if len(found) == count:
            raise _Enough

    try:
        collect()
    except _Enough:
        return list(found.values())
    raise AssertionError(f"only {len(found)} distinct programs were generated")


class _Enough(BaseException):
    """Hypothesis would take an `Exception` for a failure, and replay it."""


@dataclass
class Tally:
    programs: int = 0
    rejected: int = 0
    patched: int = 0
    mended: int = 0
    misses: list[str] = field(default_factory=list)
    false_alarms: list[str] = field(default_factory=list)
    bad_patches: list[str] = field(default_factory=list)

    @property
    def found(self):
        return 1 - len(self.misses) / self.rejected

    def __str__(self):
        return (
            f"{self.programs} programs, {self.rejected} ill-formed, {self.found:.1%} of those found, "
            f"{len(self.false_alarms)} false alarms, {self.patched} patched, {self.mended} wholly mended, "
            f"{len(self.bad_patches)} bad patches"
        )


def compare(target, sources, *, fixes=True):
    """Half of the programs are C++20, and half C++23."""
    tally = Tally()
    for std, half in ((20, sources[::2]), (23, sources[1::2])):
        for start in range(0, len(half), _BATCH):
            with tempfile.TemporaryDirectory() as folder:
                _compare_batch(Setting(target, std), half[start : start + _BATCH], Path(folder), tally, fixes)
    return tally


def _errors(setting, paths):
    """For each file, the messages of the compiler's errors by line."""
    output = oracle.diagnostics(setting, *paths) if paths else ""
    errors = {path: {} for path in paths}
    for name, line, message in re.findall(r"^(.+?):(\d+):\d+: error: (.*)", output, re.MULTILINE):
        errors[Path(name)].setdefault(int(line), message)
    return errors


def _case(setting, text, messages):
    return f"// {setting}\n" + "".join(f"// {line}: {message}\n" for line, message in messages.items()) + text


def _compare_batch(setting, sources, folder, tally, fixes):
    texts = {folder / str(index) / "main.cpp": text for index, text in enumerate(sources)}
    for path, text in texts.items():
        path.parent.mkdir()
        path.write_text(text)
    before, patched = _errors(setting, list(texts)), {}
    for path, text in texts.items():
        errors = oracle.report(setting, path).errors
        tally.programs += 1
        tally.rejected += bool(before[path])
        if errors and not before[path]:
            tally.false_alarms.append(_case(setting, text, {e.location.line: e.message for e in errors}))
        elif before[path] and not errors:
            tally.misses.append(_case(setting, text, before[path]))
        if fixes and errors and (patch := refactor.fix([path], setting.options)).fixes:
            unseen = before[path].keys() - oracle.by_finding(errors, path).keys()
            patched[path] = unseen, oracle.by_finding(patch.remaining.errors, path)
            patch.write()
    for path, after in _errors(setting, list(patched)).items():
        old, new = texts[path].splitlines(), path.read_text().splitlines()
        unseen, left = patched[path]
        # An error is not the patch's doing if it is still reported, or stood before on an untouched line.
        excused = {old[line - 1] for line in (before[path] if left else unseen)}
        faults = {
            line: text for line, text in after.items() if line not in left and new[line - 1] not in excused
        }
        tally.patched += 1
        tally.mended += not after
        if any(not (left and _FOLLOW_UP in message) for message in faults.values()):
            tally.bad_patches.append(_case(setting, f"{texts[path]}// became\n{path.read_text()}", faults))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--programs", type=int, default=2000, help="how many, for each compiler")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--target", action="append", choices=TARGETS)
    parser.add_argument("--no-fixes", action="store_true", help="compare the verdicts alone")
    arguments = parser.parse_args()
    sources, is_good = generate(arguments.programs, arguments.seed), True
    for target in arguments.target or TARGETS:
        tally = compare(target, sources, fixes=not arguments.no_fixes)
        for kind in ("misses", "false_alarms", "bad_patches"):
            for case in sorted(getattr(tally, kind), key=len):
                print(f"// {kind}\n{case}")
        print(f"{target}: {tally}", flush=True)
        is_good &= not tally.false_alarms and not tally.bad_patches and tally.found >= LEAST_FOUND
    return 0 if is_good else 1


if __name__ == "__main__":
    sys.exit(main())
