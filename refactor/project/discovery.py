"""Finds the C++ files below some paths, skipping what git would."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from refactor.errors import RefactorError
from refactor.project.options import Pattern
from refactor.project.workspace import display_path, is_below

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

SOURCES = (".cpp", ".cc", ".cxx", ".c++", ".C", ".cu", ".cppm", ".ixx", ".ccm", ".cxxm", ".mpp")
HEADERS = (".h", ".hpp", ".hh", ".hxx", ".h++", ".H", ".cuh")
FRAGMENTS = (".inl", ".ipp", ".tpp", ".tcc", ".txx", ".inc", ".def")
"""Files that make sense only where they are included."""

_Rules = tuple[tuple[str, "GitIgnoreSpec"], ...]


def cpp_files(paths: Sequence[str], exclude: Sequence[str | Pattern] = ()) -> list[str]:
    """Real paths, sorted. A file that is named is taken whatever its name, unless it is excluded."""
    found: set[str] = set()
    for path in paths:
        if os.path.isdir(path):
            files = files_below(os.path.realpath(path), exclude)
            found.update(
                os.path.realpath(f) if os.path.islink(f) else f
                for f in files
                if f.endswith(SOURCES + HEADERS + FRAGMENTS)
            )
        elif os.path.isfile(path):
            real = os.path.realpath(path)
            if not _is_ignored(real, _exclusions(exclude, os.path.dirname(real))):
                found.add(real)
        else:
            raise RefactorError(
                f"{path}: {'not a regular file' if os.path.exists(path) else 'no such file or directory'}"
            )
    return sorted(found)


def repository_root(folder: str) -> str | None:
    while not os.path.exists(os.path.join(folder, ".git")):
        folder, child = os.path.split(folder)
        if not child:
            return None
    return folder


def files_below(folder: str, exclude: Sequence[str | Pattern] = ()) -> Iterator[str]:
    rules: _Rules = ()
    root = repository_root(folder)
    if root:
        rules += _read_rules(root, os.path.join(".git", "info", "exclude"))
        above = root
        for name in os.path.relpath(folder, root).split(os.sep) if folder != root else ():
            rules += _read_rules(above)
            above = os.path.join(above, name)
    return _walk(folder, rules, _exclusions(exclude, folder))


def _exclusions(exclude: Sequence[str | Pattern], below: str) -> _Rules:
    """A plain pattern starts from the working directory or, for a tree outside it, from that tree."""
    here = os.path.realpath(os.curdir)
    base = here if is_below(below, here) else below
    patterns = [one if isinstance(one, Pattern) else Pattern(one.removeprefix("./"), base) for one in exclude]
    return tuple(
        (folder, _spec(pattern.text for pattern in patterns if pattern.folder == folder))
        for folder in dict.fromkeys(pattern.folder for pattern in patterns)
    )


def _spec(lines: Iterable[str]) -> GitIgnoreSpec:
    from pathspec import GitIgnoreSpec  # slow to import, and not needed for a single file

    valid = []
    for line in lines:
        try:
            GitIgnoreSpec.from_lines([line])
        except ValueError:
            continue  # git passes over a malformed pattern too
        valid.append(line)
    return GitIgnoreSpec.from_lines(valid)


def _read_rules(folder: str, name: str = ".gitignore") -> _Rules:
    if os.path.islink(os.path.join(folder, name)) or not os.path.isfile(os.path.join(folder, name)):
        return ()  # git follows no link here either
    try:
        with open(os.path.join(folder, name), encoding="utf-8-sig", errors="surrogateescape") as file:
            return ((folder, _spec(file.read().splitlines())),)
    except OSError:
        return ()


def _is_ignored(path: str, rules: _Rules) -> bool:
    for folder, spec in reversed(rules):
        if (
            path.startswith(os.path.join(folder, ""))
            and (verdict := spec.check_file(path[len(folder) :].lstrip(os.sep)).include) is not None
        ):
            return verdict
    return False


def _walk(folder: str, rules: _Rules, excluded: _Rules) -> Iterator[str]:
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError as error:
        raise RefactorError(f"cannot read {display_path(folder)}: {error.strerror}") from None
    if any(entry.name == ".gitignore" for entry in entries):
        rules += _read_rules(folder)
    for entry in entries:
        if entry.is_dir(follow_symlinks=False):
            if entry.name != ".git" and not _is_ignored(entry.path + "/", rules + excluded):
                yield from _walk(entry.path, rules, excluded)
        elif entry.is_file() and not _is_ignored(entry.path, rules + excluded):
            yield entry.path
