"""The closing lines of a run, and its exit status."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from refactor.cli import console
from refactor.findings import Report
from refactor.project.workspace import display_path

if TYPE_CHECKING:
    from refactor.patch.result import Patch

CLEAN, FOUND, FAILED = 0, 1, 2


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 'es' if noun.endswith(('x', 'ch')) else 's'}"


def close_check(report: Report, *, is_new: bool = False, lists_undecided: bool = False) -> int:
    """`is_new` says that the report holds only what a change introduced."""
    _close(report, [f"Found {_tally(report, 'new ' * is_new)}{_remedies(report)}."], lists_undecided)
    return FAILED if report.failures else FOUND if report.errors else CLEAN


def close_fix(patch: Patch, *, is_written: bool, lists_undecided: bool = False) -> int:
    left = patch.remaining
    made = f"{counted(len(patch.fixes), 'fix')} in {counted(len(patch.changes), 'file')}"
    lines = [f"{'Made' if is_written else 'Would make'} {made}:"] if patch.fixes else []
    lines += [f"{n:>7,}  {rule}" for rule, n in Counter(fix.rule for fix in patch.fixes).most_common()]
    lines.append(f"{'Left:' if patch.fixes else 'No fixes. Found'} {_tally(left)}{_remedies(left)}.")
    _close(left, lines, lists_undecided)
    return FAILED if left.failures else FOUND if left.errors or (patch.changes and not is_written) else CLEAN


def _tally(report: Report, adjective: str = "") -> str:
    errors = len(report.errors)
    warnings = len(report.findings) - errors
    return (counted(errors, f"{adjective}error") if errors else f"no {adjective}errors") + (
        f" and {counted(warnings, adjective + 'warning')}" if warnings else ""
    )


def _remedies(report: Report) -> str:
    safety = Counter(finding.fix.safe for finding in report.errors if finding.fix)
    offers = [f"`{words}` mends {safety[safe]:,}" for safe, words in _COMMANDS if safety[safe]]
    return "; " + " and ".join(offers) + " more" * (len(offers) > 1) if offers else ""


_COMMANDS = ((True, "fix"), (False, "fix --unsafe"))


def _close(report: Report, lines: list[str], lists_undecided: bool) -> None:
    for notice in report.notices:
        console.notify(notice)
    for failure in report.failures:
        shown = display_path(failure.path)
        console.complain(failure.message if shown in failure.message else f"{shown}: {failure.message}")
    if console.is_quiet():
        return
    hidden = [(report.suppressed, "NOLINT"), (report.baselined, "the baseline")]
    if any(count for count, _ in hidden):
        lines.append(f"Hidden: {', '.join(f'{count:,} by {what}' for count, what in hidden if count)}.")
    advice = " (--show-undecided lists them)" if report.undecided and not lists_undecided else ""
    calls = f"{counted(report.decided, 'call')} decided, {len(report.undecided):,} undecided"
    lines.append(f"Checked {counted(report.files, 'file')}: {calls}{advice}.")
    if report.failures:
        lines.append(f"{counted(len({f.path for f in report.failures}), 'file')} could not be checked.")
    console.say("\n".join(lines))
