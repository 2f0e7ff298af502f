"""Runs the opt-in rules, which rewrite valid code. Each does so only if it is selected by name."""

from __future__ import annotations

from collections.abc import Iterator

from refactor.engine.analysis import Analysis, Task
from refactor.findings import WARNING, Finding, Location
from refactor.patch import planner
from refactor.patch.context import Context
from refactor.patch.plan import Accepts, Plan, Wants
from refactor.patch.rule import Opportunity, Rule
from refactor.patch.trial import Place


def _selected(analysis: Analysis) -> list[Rule]:
    options = analysis.project.options
    rules = planner.enabled_rules(options.select, options.ignore) if options.select else []
    return [rule for rule in rules if rule.survey]


def _opportunities(rule: Rule, analysis: Analysis, task: Task) -> Iterator[Opportunity]:
    assert rule.survey
    context = Context(analysis, task)
    return (one for one in rule.survey(context) if context.can_edit(one.span))


def findings(analysis: Analysis) -> list[Finding]:
    """A warning, with its fix, for each place that a selected rule would rewrite."""
    found: dict[tuple[Location, str], Finding] = {}
    for rule in _selected(analysis):
        for task in analysis.tasks():
            for one in _opportunities(rule, analysis, task):
                location = Location.of(one.span)
                if (location, rule.name) not in found:
                    outcome = planner.carry_out(rule.name, one.candidate, task, analysis)
                    if isinstance(outcome, planner.Mended):
                        finding = Finding(rule.name, WARNING, location, one.message, fix=outcome.fix)
                        found[location, rule.name] = finding
    return [found[key] for key in sorted(found)]


def extend(plan: Plan, wants: Wants | None = None, accepts: Accepts | None = None) -> None:
    """Add those fixes to a plan, as `plan.make` would: each is made on the files as the earlier left them."""
    for rule in _selected(plan.trial.base):
        seen: set[Place] = set()
        for task in plan.trial.base.tasks():
            while one := _next(rule, plan, task, seen):
                seen.add(plan.trial.after(one.span))
                analysis = plan.trial.analysis
                finding = Finding(rule.name, WARNING, Location.of(one.span), one.message)
                if wants and not wants(finding):
                    continue
                outcome = planner.carry_out(rule.name, one.candidate, task, analysis)
                if isinstance(outcome, planner.Mended):
                    fix, is_unsafe_allowed = outcome.fix, analysis.project.options.unsafe
                    if accepts(finding, fix, analysis) if accepts else fix.safe or is_unsafe_allowed:
                        plan.add(fix)


def _next(rule: Rule, plan: Plan, task: Task, seen: set[Place]) -> Opportunity | None:
    """The last first: a rewrite may lay out anew the statements that are nested in it."""
    left = [
        one
        for one in _opportunities(rule, plan.trial.analysis, task)
        if plan.trial.after(one.span) not in seen
    ]
    return left[-1] if left else None
