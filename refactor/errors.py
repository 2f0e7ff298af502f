"""The error that ends a run with a one-line message."""

from __future__ import annotations

from collections.abc import Iterable


class RefactorError(Exception):
    """Bad input or a failed write. The message names the cause and is fit to show to a user."""


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """The message for a misspelt name: it offers the nearest one, or else all."""
    from difflib import get_close_matches

    names = sorted(known)
    near = get_close_matches(name.lower(), names, n=1)
    advice = f"did you mean '{near[0]}'?" if near else f"use {', '.join(names)}"
    return f"unknown {what} '{name}': {advice}"
