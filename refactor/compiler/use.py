"""What a real compiler is asked to do in a run."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class CompilerUse:
    """It is apart from the options, as those may come from a checkout, which must not start a program."""

    verify: bool = False
    """Keep only the fixes that the compiler accepts."""
    witness: bool = False
    """Compile the project, and take up its constant-evaluation errors. This verifies too."""
    log: bytes | None = None
    """A build log to take such errors from."""
    command: str | None = None
    """The compiler, with any flags, in place of the build's."""

    @property
    def runs_compiler(self) -> bool:
        return self.verify or self.witness
