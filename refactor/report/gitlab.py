"""GitLab's code quality report. It has lines and no columns."""

from __future__ import annotations

import json

from refactor.findings import ERROR, Report
from refactor.project.workspace import Workspace
from refactor.report.common import checkout_root, fingerprints, printable, relative


def render(report: Report, workspace: Workspace) -> str:
    root = checkout_root()
    issues = [
        {
            "description": printable(finding.message),
            "check_name": finding.rule,
            "fingerprint": fingerprint,
            "severity": "critical" if finding.severity == ERROR else "minor",
            "location": {
                "path": relative(finding.location.path, root),
                "lines": {"begin": finding.location.line, "end": finding.location.end_line},
            },
        }
        for finding, fingerprint in zip(
            report.findings, fingerprints(report.findings, workspace, root), strict=True
        )
    ]
    return json.dumps(issues, indent=2) + "\n"
