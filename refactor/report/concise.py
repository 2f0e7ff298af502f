"""One line for each finding, as compilers print it and editors read it. Columns count bytes."""

from __future__ import annotations

from refactor.findings import Finding, Report
from refactor.project.workspace import Workspace, display_path
from refactor.report.common import byte_column, log_line, source_of


def _line(finding: Finding, workspace: Workspace) -> str:
    at, file = finding.location, source_of(finding.location, workspace)
    place = f"{display_path(at.path)}:{at.line}:{byte_column(file, at.start) if file else at.column}"
    return log_line(f"{place}: {finding.severity}: {finding.message} [{finding.rule}]") + "\n"


def render(report: Report, workspace: Workspace) -> str:
    return "".join(_line(finding, workspace) for finding in report.findings)
