"""A run in which a compiler, or its log, has a say."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, nullcontext
from dataclasses import replace
from functools import cached_property, partial

from refactor.compiler import log, places, search, testimony, verify, witness
from refactor.compiler.driver import Driver
from refactor.compiler.testimony import Spot, Testimony
from refactor.compiler.use import CompilerUse
from refactor.compiler.witness import Case
from refactor.engine.analysis import Analysis
from refactor.errors import RefactorError
from refactor.findings import ERROR, Failure, Finding, Fix, Location, Report
from refactor.patch import optin
from refactor.patch import plan as planning
from refactor.patch.plan import Plan
from refactor.patch.rule import Refusal
from refactor.patch.trial import Place, Trial
from refactor.project.command_line import program_name
from refactor.source import edit
from refactor.source.file import Span

Wants = Callable[[Finding], bool]
Accepts = Callable[[Finding, Fix, Analysis], bool]
_ROUNDS = 10
"""A compiler stops short of some errors until others are mended."""


class Assistant:
    def __init__(self, analysis: Analysis, use: CompilerUse) -> None:
        self._base = analysis
        self._use = use
        self._driver = Driver(analysis.project, use.command) if use.runs_compiler else None
        self._plan = Plan(Trial(analysis, analysis))
        self._refusals: dict[Place, str] = {}
        """Why the compiler would not have a fix, by the place on disk of its error."""
        self._declined: set[Place] = set()
        self._notes: list[str] = []

    @property
    def notes(self) -> list[str]:
        notes = list(dict.fromkeys(self._notes))
        if self._driver and (count := self._driver.units_compiled):
            programs = ", ".join(sorted(set(map(program_name, self._driver.programs))))
            notes.append(f"compiled {count} translation unit{'s' * (count != 1)} with {programs}")
        return notes

    def plan(self, wants: Wants | None = None, accepts: Accepts | None = None) -> Plan:
        """Like `plan.make`. `accepts` sees each fix as it will be if the compiler takes it."""
        with self._compiling():
            return self._planned(wants, accepts)

    def _compiling(self) -> AbstractContextManager[object]:
        return closing(self._driver) if self._driver else nullcontext()

    def _planned(self, wants: Wants | None, accepts: Accepts | None) -> Plan:
        unsafe = self._base.project.options.unsafe

        def takes(finding: Finding, fix: Fix, state: Analysis) -> bool:
            fix = search.vouched(fix) if self._driver else fix
            return accepts(finding, fix, state) if accepts else fix.safe or unsafe

        def takes_first(finding: Finding, fix: Fix, state: Analysis) -> bool:
            if not (is_taken := takes(finding, fix, state)):
                refused.append(finding)
            return is_taken

        refused: list[Finding] = []
        self._plan = planning.make(self._base, wants, takes_first)
        self._sift()
        made = self._plan.trial.all_edits
        optin.extend(self._plan, wants or (lambda finding: True), takes_first)
        if made != self._plan.trial.all_edits:
            self._sift()
        asked = {(finding.location.path, finding.message) for finding in refused}

        def is_open(case: Case) -> bool:
            finding = case.finding
            is_settled = self._on_disk(search.place_of(case)) in self._declined
            is_asked = (finding.location.path, finding.message) in asked
            return not (is_settled or is_asked) and (not wants or wants(finding))

        for _ in range(_ROUNDS):
            made = self._plan.trial.all_edits
            self._mend_together(is_open, takes)
            if self._driver:
                self._mend_singly(self._driver, is_open, takes)
            if made == self._plan.trial.all_edits or not self._use.witness:
                break
        mended = {place for places in self._plan.mends.values() for place in places}
        self._notes += [reason for place, reason in self._refusals.items() if place not in mended]
        return self._plan

    @property
    def _state(self) -> Analysis:
        return self._plan.trial.analysis

    def _on_disk(self, place: Place) -> Place:
        return self._plan.trial.after(Span(self._state.workspace.read(place[0]), place[1], place[1]))

    def _sift(self) -> None:
        """Drop from the plan what the compiler rejects."""
        if not self._driver or not self._plan.fixes:
            return
        mends = {fix: self._plan.mends.get(fix, frozenset()) for fix in self._plan.fixes}
        dropped = verify.sift(mends, self._base, self._driver)
        for fix, reason in dropped.items():
            note = f"the fix to {fix.message} was dropped: {reason}"
            self._refusals |= dict.fromkeys(mends[fix], note)
            self._notes += [] if mends[fix] else [note]
        kept = {search.vouched(fix): places for fix, places in mends.items() if fix not in dropped}
        trial = self._plan.trial
        if dropped:
            trial = Trial(self._base, self._base).then([one for fix in kept for one in fix.edits])
        self._plan = Plan(trial, list(kept), kept)

    def _mend_together(self, is_open: Callable[[Case], bool], takes: Accepts) -> None:
        """The first proposal for each error, with one compilation for all of them."""
        state = self._state
        chosen: dict[Fix, set[Place]] = {}
        for case in filter(is_open, self._cases(state, lambda: bool(chosen) and self._use.witness)):
            place = self._on_disk(search.place_of(case))
            is_tried = case.is_own or place in self._refusals
            fix = None if is_tried else next(search.proposals(case, state), None)
            if not isinstance(fix, Fix):
                continue
            same = next((other for other in chosen if set(fix.edits) <= set(other.edits)), None)
            taken = (one for other in chosen for one in other.edits)
            if same:
                chosen[same].add(place)
            elif any(one == own or one.collides(own) for one in taken for own in fix.edits):
                continue
            elif takes(case.finding, fix, state):
                chosen[fix] = {place}
            else:
                self._declined.add(place)
        done: list[edit.Edit] = []
        for fix, errors in chosen.items():
            self._plan.add(replace(fix, edits=tuple(_shifted(one, done) for one in fix.edits)), errors)
            done += fix.edits
        if chosen:
            self._sift()

    def _mend_singly(self, driver: Driver, is_open: Callable[[Case], bool], takes: Accepts) -> None:
        """For an error whose first fix was dropped: the other rewrites, and the errors that they uncover."""
        while case := next(filter(is_open, self._retried(driver)), None):
            place = self._on_disk(search.place_of(case))
            self._declined.add(place)
            found = search.Search(case, self._state, driver).run()
            if isinstance(found, Fix) and found.is_proven and takes(case.finding, found, self._state):
                self._plan.add(found, [place])

    def _retried(self, driver: Driver) -> Iterator[Case]:
        state = self._state
        paths = {path for path, _ in self._refusals.keys() - self._declined}
        compiled = driver.compile(driver.units(state.tasks_reading(paths)), state) if paths else {}
        errors = (error for result in compiled.values() if not result.failure for error in result.errors)
        for case in _cases_of([error for error in errors if error.spot.path in paths], state, set()):
            if self._on_disk(search.place_of(case)) in self._refusals:
                yield case

    @cached_property
    def _logged(self) -> list[Testimony]:
        if self._use.log is None:
            return []
        project, paths = self._base.project, places.Paths(self._base.project)
        stale: set[tuple[str, int]] = set()

        def locate(directory: str, frame: log.Frame) -> Spot | None:
            path = paths.resolve(frame.path, directory) if frame.path else None
            if not path or not project.owns(path):
                return None
            try:
                line = places.line_in(project.workspace.read(path), frame)
            except RefactorError:
                return None
            stale.update([] if line else [(path, frame.line)])
            return Spot(path, line, frame.column) if line else None

        found, counts = [], {"stale": 0, "outside": 0}
        for diagnostic in filter(testimony.is_about_constants, log.read(self._use.log)):
            stale.clear()
            traced = testimony.traced(diagnostic, partial(locate, diagnostic.directory))
            if traced and not stale:
                found.append(traced)
            else:
                counts["stale" if stale else "outside"] += 1
        self._notes += [f"errors of the log that {_SKIPPED[why]}: {n}" for why, n in counts.items() if n]
        if not found and not any(counts.values()):
            self._notes.append("the log holds no error about constant evaluation")
        return found

    @cached_property
    def _logged_places(self) -> dict[Spot, Place]:
        errors = {error.spot: error for error in self._logged}
        return {spot: search.place_of(witness.case_of(error, self._base)) for spot, error in errors.items()}

    def _cases(self, state: Analysis, is_enough: Callable[[], bool] = lambda: False) -> Iterator[Case]:
        """The constant-evaluation errors that compilers have with the files of a state.

        Those that may only follow from others come last, and not at all if the others are enough for a round.
        """
        mended = {place for places in self._plan.mends.values() for place in places}
        logged = self._logged
        if mended:
            logged = [error for error in logged if self._logged_places[error.spot] not in mended]
            logged = [error.moved(self._base.workspace, state.workspace) for error in logged]
        errors = list(logged)
        if self._driver and (self._use.witness or mended):
            # What was compiled again has no use for the log.
            tasks = state.tasks() if self._use.witness else state.tasks_reading(self._plan.trial.edits.keys())
            units = self._driver.units(tasks)
            compiled = self._driver.compile(units, state)
            fresh = [error for result in compiled.values() for error in result.errors]
            covered = {p for t in units if not compiled[t.spec].failure for p in self._driver.reads(t)}
            errors = [
                e
                for e in logged
                if e.spot.path not in covered or any(e.spot[:2] == f.spot[:2] for f in fresh)
            ]
            errors += fresh if self._use.witness else []
        seen: set[object] = set()
        yield from _cases_of([error for error in errors if not error.may_follow], state, seen)
        if not is_enough():
            yield from _cases_of(errors, state, seen)

    def completed(self, report: Report, state: Analysis | None = None) -> Report:
        """`report` is of `state`, which is by default the files with the planned fixes."""
        with self._compiling():
            return self._completed(report, state or self._state)

    def _completed(self, report: Report, state: Analysis) -> Report:
        findings = [self._explained(finding, state) for finding in report.findings]
        known = {_line(finding.location) for finding in findings if finding.severity == ERROR}
        for case in self._cases(state):
            if _line(case.finding.location) not in known:
                proposal = next(search.proposals(case, state), Refusal("no rewrite applies here"))
                if isinstance(proposal, Fix):
                    findings.append(self._explained(replace(case.finding, fix=proposal), state))
                else:
                    findings.append(replace(case.finding, no_fix_reason=proposal.reason))
        errors = {_line(finding.location) for finding in findings if finding.severity == ERROR}
        findings = [f for f in findings if f.severity == ERROR or _line(f.location) not in errors]
        return replace(
            report,
            findings=sorted(findings, key=lambda finding: (finding.location, finding.rule)),
            undecided=[item for item in report.undecided if _line(item.location) not in errors - known],
            failures=[*report.failures, *self._failures(state)],
        )

    def _explained(self, finding: Finding, state: Analysis) -> Finding:
        at = finding.location
        is_planned_state = state.workspace.read(at.path).text == self._state.workspace.read(at.path).text
        reason = self._refusals.get(self._on_disk((at.path, at.start))) if is_planned_state else None
        return replace(finding, fix=None, no_fix_reason=reason) if reason else finding

    def _failures(self, state: Analysis) -> list[Failure]:
        if not (self._driver and self._use.witness):
            return []
        failures = []
        for spec, result in self._driver.compile(self._driver.units(state.tasks()), state).items():
            if result.failure and (spec.flags.is_complete or not state.project.database):
                failures.append(Failure(spec.path, f"it cannot be compiled: {result.failure}"))
            elif result.errors and not result.failure and not any(error.reading for error in result.errors):
                self._notes.append(f"the compiler has an error of another kind: {result.errors[0]}")
        return failures


_SKIPPED = {"stale": "are on lines which have changed since", "outside": "are outside the given paths"}


def _line(location: Location) -> tuple[str, int]:
    return location.path, location.line


def _cases_of(errors: list[Testimony], state: Analysis, seen: set[object]) -> Iterator[Case]:
    for error in errors:
        if error.reading and error.spot not in seen:
            seen.add(error.spot)
            case = witness.case_of(error, state)
            if case.finding.location not in seen:
                seen.add(case.finding.location)
                yield case


def _shifted(one: edit.Edit, done: list[edit.Edit]) -> edit.Edit:
    shift = sum(other.growth for other in done if other.path == one.path and other.end <= one.start)
    return replace(one, start=one.start + shift, end=one.end + shift)
