"""What a run reports. These are plain values: they hold no tree, and can be pickled and compared."""

from __future__ import annotations

from dataclasses import dataclass, field

from refactor.source.edit import Edit
from refactor.source.file import Span

ERROR, WARNING = "error", "warning"


@dataclass(frozen=True, slots=True, order=True)
class Location:
    """A range of a file's text. `path` is absolute; lines and columns count characters from 1."""

    path: str
    start: int
    end: int
    line: int
    column: int
    end_line: int
    end_column: int

    @classmethod
    def of(cls, span: Span) -> Location:
        end = Span(span.file, span.end, span.end)
        return cls(span.path, span.start, span.end, span.line, span.column, end.line, end.column)


@dataclass(frozen=True, slots=True)
class Note:
    location: Location
    message: str


@dataclass(frozen=True, slots=True)
class Fix:
    """Edits that mend a finding. They may span files, and are applied all or not at all."""

    rule: str
    message: str
    edits: tuple[Edit, ...]
    risk: str | None = None
    """Why it is unsafe, if it is."""
    is_proven: bool = True
    """Whether the analysis could decide everything that the edits touch."""

    @property
    def safe(self) -> bool:
        return self.risk is None


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: str
    location: Location
    message: str
    notes: tuple[Note, ...] = ()
    targets: tuple[str, ...] = ()
    """Those that reject the code."""
    fix: Fix | None = None
    no_fix_reason: str | None = None


@dataclass(frozen=True, slots=True, order=True)
class Undecided:
    location: Location
    reason: str


@dataclass(frozen=True, slots=True)
class Failure:
    """A file that could not be checked: it is unreadable, or the product has a fault."""

    path: str
    message: str


@dataclass(slots=True)
class Report:
    findings: list[Finding] = field(default_factory=list)
    undecided: list[Undecided] = field(default_factory=list)
    """Calls that may be immediate invocations, and could not be judged."""
    undecided_constants: list[Undecided] = field(default_factory=list)
    """Other expressions that must be constant, and could not be evaluated."""
    decided: int = 0
    """Calls of immediate functions that were judged, well-formed or not."""
    files: int = 0
    failures: list[Failure] = field(default_factory=list)
    suppressed: int = 0
    """Findings that a NOLINT comment hides."""
    baselined: int = 0
    """Findings that the baseline hides."""
    notices: list[str] = field(default_factory=list)
    """What the user should know about the run itself."""

    @property
    def errors(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.severity == ERROR]
