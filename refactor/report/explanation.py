"""Explanations as text, as JSON, and as a Graphviz graph."""

from __future__ import annotations

import json
import textwrap
from collections.abc import Iterator, Sequence

from refactor.explanations import Effect, Explanation, Party, Use, Verdict
from refactor.findings import Location
from refactor.project.workspace import Workspace, display_path
from refactor.report.text import place, printable

_QUOTE_CHARACTERS = 100
_LABEL_COLUMNS = 48
_RED, _YELLOW, _GREEN, _BLUE, _GREY = "#f8d7da", "#fff3cd", "#d1e7dd", "#cfe2ff", "#e9ecef"
_VERDICT_FILLS = {
    Verdict.IMMEDIATE: _BLUE,
    Verdict.NOT_IMMEDIATE: _GREEN,
    Verdict.ERROR: _RED,
    Verdict.UNDECIDED: _GREY,
}
_EFFECT_FILLS = {
    Effect.BREAKS: _RED,
    Effect.FOLLOWS: _YELLOW,
    Effect.ESCALATES: _BLUE,
    Effect.UNDECIDED: _GREY,
    Effect.CONSTANT: _GREEN,
    Effect.COMPILE_TIME: _GREEN,
}
"""The gravest first: it colours a caller that has several."""


def _targets_differ(explanations: Sequence[Explanation]) -> bool:
    return len({target for explanation in explanations for target in explanation.targets}) > 1


def _quote(location: Location, workspace: Workspace) -> str:
    line = workspace.read(location.path).line_text(location.line).strip()
    return printable(line if len(line) <= _QUOTE_CHARACTERS else line[: _QUOTE_CHARACTERS - 3] + "...")


def _effect(use: Use) -> str:
    return use.effect.value + (f", through {use.through}" if use.through else "")


def as_text(explanations: Sequence[Explanation], workspace: Workspace) -> str:
    names_targets = _targets_differ(explanations)
    return "\n".join("\n".join(_lines(found, workspace, names_targets)) + "\n" for found in explanations)


def _lines(explanation: Explanation, workspace: Workspace, names_targets: bool) -> Iterator[str]:
    targets = f" (on {', '.join(explanation.targets)})" if names_targets else ""
    yield f"{explanation.verdict.value}: {printable(explanation.message)}{targets}"
    yield f"  --> {place(explanation.location)}"
    quoted = None
    for number, step in enumerate(explanation.steps, 1):
        if quoted != (step.location.path, step.location.line):
            quoted = step.location.path, step.location.line
            where = printable(f"{display_path(step.location.path)}:{step.location.line}")
            yield f"  {where} | {_quote(step.location, workspace)}"
        yield f"  {number:>3}. {printable(step.message)}  {step.clause}"
    if explanation.promoted:
        nothing = "" if explanation.uses else " nothing in sight"
        yield f"  as an immediate function, {printable(explanation.promoted.name)} reaches{nothing or ':'}"
        for use in explanation.uses:
            yield printable(
                f"    {place(use.location)}: {use.caller.name} -> {use.callee.name}: {_effect(use)}"
            )


def as_json(explanations: Sequence[Explanation], workspace: Workspace) -> str:
    def at(location: Location) -> dict[str, object]:
        return {"path": display_path(location.path), "line": location.line, "column": location.column}

    def use_of(use: Use) -> dict[str, object]:
        names = {"caller": use.caller.name, "callee": use.callee.name, "through": use.through or None}
        return {**at(use.location), **names, "effect": use.effect.name.lower().replace("_", "-")}

    items = [
        {
            **at(found.location),
            "verdict": found.verdict.value,
            "message": found.message,
            "targets": found.targets,
            "steps": [{**at(s.location), "message": s.message, "clause": s.clause} for s in found.steps],
            "uses": list(map(use_of, found.uses)),
        }
        for found in explanations
    ]
    return json.dumps({"version": 1, "explanations": items}, indent=2) + "\n"


def _label(*paragraphs: str) -> str:
    lines = (line for text in paragraphs for line in textwrap.wrap(printable(text), _LABEL_COLUMNS))
    escaped = (line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines)
    return '"' + "".join(line.replace("`", "") + "\\l" for line in escaped) + '"'


def as_dot(explanations: Sequence[Explanation], workspace: Workspace) -> str:
    lines = [
        "digraph explanation {",
        '  node [shape=box, style="rounded,filled", fillcolor=white, fontname=Helvetica, fontsize=11];',
        "  edge [fontname=Helvetica, fontsize=10];",
    ]
    names_targets = _targets_differ(explanations)
    for index, explanation in enumerate(explanations):
        lines += (f"  {line}" for line in _graph(explanation, f"n{index}", names_targets))
    return "\n".join([*lines, "}", ""])


def _graph(explanation: Explanation, root: str, names_targets: bool) -> Iterator[str]:
    """The callers stand above the verdict, and the chain hangs below it."""
    targets = [f"on {', '.join(explanation.targets)}"] if names_targets else []
    label = _label(explanation.message, place(explanation.location), *targets)
    yield f'{root} [label={label}, fillcolor="{_VERDICT_FILLS[explanation.verdict]}", penwidth=2];'
    above = root
    for number, step in enumerate(explanation.steps):
        node = f"{root}_step{number}"
        yield f"{node} [label={_label(step.message, place(step.location))}, shape=note, style=filled];"
        yield f"{above} -> {node} [label={_label(step.clause)}];"
        above = node
    if explanation.promoted is None:
        return
    parties: dict[Party, str] = {}
    for party in (explanation.promoted, *(use.caller for use in explanation.uses)):
        if party not in parties:
            parties[party] = f"{root}_function{len(parties)}"
            effects = {use.effect for use in explanation.uses if use.caller == party}
            fill = next((fill for effect, fill in _EFFECT_FILLS.items() if effect in effects), _YELLOW)
            yield f'{parties[party]} [label={_label(party.name, place(party.location))}, fillcolor="{fill}"];'
    yield f"{parties[explanation.promoted]} -> {root} [style=dotted, arrowhead=none];"
    for use in explanation.uses:
        label = _label(f"line {use.location.line}: {_effect(use)}")
        yield f"{parties[use.caller]} -> {parties[use.callee]} [label={label}];"
