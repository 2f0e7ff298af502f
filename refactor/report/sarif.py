"""SARIF 2.1.0, with what GitHub's code scanning requires. Columns count UTF-16 code units."""

from __future__ import annotations

import json
import os
from pathlib import Path
from urllib.parse import quote

from refactor import __version__
from refactor.findings import Finding, Fix, Location, Report
from refactor.project.workspace import Workspace
from refactor.report import common
from refactor.source import edit
from refactor.source.file import SourceFile

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_ROOT = "%SRCROOT%"
_RULES = {
    "immediate-call": (
        "A call of a consteval function is not a constant expression",
        "Outside another consteval function, each call of one is evaluated while compiling, so it cannot "
        "use a value that exists only at run time.",
    ),
    "immediate-escape": (
        "A consteval function is named without being called",
        "A consteval function does not exist at run time, so no pointer or reference to it may get there.",
    ),
    "not-constant": (
        "An expression that must be constant is not",
        "The language needs this value while compiling, and its evaluation does something that a constant "
        "expression may not do.",
    ),
    "consteval-declaration": (
        "A declaration breaks a rule for consteval",
        "The specifier must be on all declarations of a function and its overriders or on none, and some "
        "functions cannot have it.",
    ),
    "consteval-only": (
        "A reflection would reach run time",
        "Reflections exist only while compiling, so only constant evaluation may hold or use them.",
    ),
}

_Json = dict[str, object]


def _message(text: str) -> _Json:
    """Braces would be placeholders, and brackets before a parenthesis a link."""
    text = common.printable(text).replace("{", "{{").replace("}", "}}")
    if "](" in text:
        text = text.replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]")
    return {"text": text}


def _rule(name: str) -> _Json:
    short, full = _RULES.get(name) or (name, f"Findings of the kind {name}.")
    advice = f"`{common.TOOL} check` shows the chain to the cause, and `{common.TOOL} fix` mends what it can."
    return {
        "id": name,
        "shortDescription": {"text": short},
        "fullDescription": {"text": full},
        "help": {"text": f"{full} {advice}"},
    }


def _region(file: SourceFile, start: int, end: int) -> _Json:
    return {
        "startLine": file.line_of(start),
        "startColumn": common.utf16_column(file, start),
        "endLine": file.line_of(end),
        "endColumn": common.utf16_column(file, end),
    }


class _Writer:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self.root = common.checkout_root()

    def artifact(self, path: str) -> _Json:
        if os.path.isabs(path) and not path.startswith(os.path.join(self.root, "")):
            return {"uri": Path(path).as_uri()}
        return {"uri": quote(os.fsencode(common.relative(path, self.root))), "uriBaseId": _ROOT}

    def location(self, at: Location, message: str | None = None) -> _Json:
        file = common.source_of(at, self.workspace)
        place = {"artifactLocation": self.artifact(at.path)}
        place["region"] = _region(file, at.start, at.end) if file else {"startLine": at.line}
        return {"physicalLocation": place} | ({"message": _message(message)} if message else {})

    def fix(self, fix: Fix) -> _Json:
        changes = [
            {
                "artifactLocation": self.artifact(path),
                "replacements": [
                    {
                        "deletedRegion": _region(self.workspace.read(path), one.start, one.end),
                        "insertedContent": {"text": one.text},
                    }
                    for one in edits
                ],
            }
            for path, edits in edit.by_path(fix.edits).items()
        ]
        return {"description": _message(fix.message), "artifactChanges": changes}

    def result(self, finding: Finding, fingerprint: str, rules: list[str]) -> _Json:
        result: _Json = {
            "ruleId": finding.rule,
            "ruleIndex": rules.index(finding.rule),
            "level": finding.severity,
            "message": _message(finding.message),
            "locations": [self.location(finding.location)],
            "partialFingerprints": {"primaryLocationLineHash": fingerprint},
            "properties": {"targets": finding.targets, "advice": list(common.fix_lines(finding))},
        }
        if chain := [self.location(note.location, note.message) for note in finding.notes]:
            steps = [self.location(finding.location, finding.message), *chain]
            result["relatedLocations"] = [{"id": number, **place} for number, place in enumerate(chain, 1)]
            result["codeFlows"] = [{"threadFlows": [{"locations": [{"location": s} for s in steps]}]}]
        # SARIF has no mark for an unsafe fix, so a consumer would apply it unasked.
        if finding.fix and finding.fix.safe:
            result["fixes"] = [self.fix(finding.fix)]
        return result


def render(report: Report, workspace: Workspace) -> str:
    writer = _Writer(workspace)
    rules = list(dict.fromkeys([*_RULES, *(finding.rule for finding in report.findings)]))
    fingerprints = common.fingerprints(report.findings, workspace, writer.root)
    failures = [
        {
            "level": "error",
            "message": _message(failure.message),
            "locations": [{"physicalLocation": {"artifactLocation": writer.artifact(failure.path)}}],
        }
        for failure in report.failures
    ]
    run = {
        "tool": {"driver": {"name": common.TOOL, "version": __version__, "rules": list(map(_rule, rules))}},
        "invocations": [{"executionSuccessful": not failures, "toolExecutionNotifications": failures}],
        "originalUriBaseIds": {_ROOT: {"uri": Path(writer.root).as_uri().removesuffix("/") + "/"}},
        "columnKind": "utf16CodeUnits",
        "results": [
            writer.result(finding, fingerprint, rules)
            for finding, fingerprint in zip(report.findings, fingerprints, strict=True)
        ],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"
