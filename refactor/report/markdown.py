"""A report for a job summary or a comment, and the pieces that reviews use. Columns count characters."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Iterable, Iterator, Sequence

from refactor.findings import ERROR, Finding, Report
from refactor.project.workspace import Workspace
from refactor.report import markup
from refactor.report.common import TOOL, checkout_root, fix_lines, is_utf8, relative
from refactor.source import edit
from refactor.source.edit import Edit


def count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def tally(findings: Sequence[Finding]) -> str:
    errors = sum(finding.severity == ERROR for finding in findings)
    warnings = len(findings) - errors
    return count(errors, "error") + (f" and {count(warnings, 'warning')}" if warnings else "")


def headline(finding: Finding) -> str:
    return f"**{finding.severity}** {markup.code(finding.rule)}: {markup.prose(finding.message)}"


def place(finding: Finding, root: str) -> str:
    at = finding.location
    return markup.code(f"{relative(at.path, root)}:{at.line}:{at.column}")


def reasons(finding: Finding, root: str) -> Iterator[str]:
    """The chain to the cause and the fix, as the items of a list."""
    for note in finding.notes:
        where = markup.code(f"{relative(note.location.path, root)}:{note.location.line}")
        yield f"- {where}: {markup.prose(note.message)}"
    yield from (f"- {markup.prose(line)}" for line in fix_lines(finding))


def _label(prefix: str, name: str) -> str:
    """A file's name as git reads it in a diff."""
    if name.isprintable() and not re.search(r'["\\]', name):
        return prefix + name + ("\t" if " " in name else "")
    escaped = (chr(b) if 32 <= b < 127 and b not in b'"\\' else f"\\{b:03o}" for b in os.fsencode(name))
    return f'"{prefix}{"".join(escaped)}"'


def patch(edits: Iterable[Edit], workspace: Workspace, root: str, context: int = 3) -> str:
    """One diff that makes all of the edits, in a code block."""
    lines: list[str] = []
    is_exact = True
    for path, group in edit.by_path(edits).items():
        file, name = workspace.read(path), relative(path, root)
        mark = "\ufeff" if file.mark else ""
        old, new = (re.findall(".*\n|.+", mark + text) for text in (file.text, edit.apply(file.text, group)))
        own = list(difflib.unified_diff(old, new, _label("a/", name), _label("b/", name), n=context))
        is_exact &= all(markup.survives(line) and is_utf8(line, file) for line in own[2:])
        lines += own
    text = "".join(line if line[-1] == "\n" else f"{line}\n\\ No newline at end of file\n" for line in lines)
    caveat = f"\n\nMarkdown cannot carry the line ends or the encoding of this patch: use `{TOOL} fix`."
    return markup.block(text, "diff") + ("" if is_exact else caveat)


def caveats(report: Report, root: str) -> Iterator[str]:
    """What the run could not judge."""
    if report.undecided:
        yield f"{count(len(report.undecided), 'call')} could not be decided; see `check --show-undecided`."
    for failure in report.failures:
        yield f"Not checked: {markup.code(relative(failure.path, root))}: {markup.code(failure.message)}"


def render(report: Report, workspace: Workspace) -> str:
    root = checkout_root()
    blocks = [f"## {TOOL}: {tally(report.findings)}"]
    shown: set[tuple[Edit, ...]] = set()
    for finding in report.findings:
        blocks += [f"### {place(finding, root)}", headline(finding), "\n".join(reasons(finding, root))]
        if finding.fix and finding.fix.edits not in shown:
            shown.add(finding.fix.edits)
            blocks.append(patch(finding.fix.edits, workspace, root))
    return "\n\n".join(filter(None, [*blocks, *caveats(report, root)])) + "\n"
