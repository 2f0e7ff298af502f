"""Finds the C++ files below some paths, skipping what git would."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from functools import lru_cache

from refactor.errors import RefactorError
from refactor.project.gitignore import Patterns
from refactor.project.options import Pattern
from refactor.project.workspace import display_path, is_below

SOURCES = (".cpp", ".cc", ".cxx", ".c++", ".C", ".cu", ".cppm", ".ixx", ".ccm", ".cxxm", ".mpp")
HEADERS = (".h", ".hpp", ".hh", ".hxx", ".h++", ".H", ".cuh")
FRAGMENTS = (".inl", ".ipp", ".tpp", ".tcc", ".txx", ".inc", ".def")
"""Files that make sense only where they are included."""


_compiled = lru_cache(maxsize=256)(Patterns)
_Rules = tuple[tuple[str, Patterns], ...]
"""Each with its folder, which ends in a separator. The last that has a verdict decides."""


def cpp_files(paths: Sequence[str], exclude: Sequence[str | Pattern] = ()) -> list[str]:
    """Real paths, sorted. A file that is named is taken whatever its name, unless it is excluded."""
    found: set[str] = set()
    for path in paths:
        if os.path.isdir(path):
            top = os.path.realpath(path)
            for entry in _entries(top, exclude, SOURCES + HEADERS + FRAGMENTS, strict=True):
                if not entry.is_symlink():
                    found.add(entry.path)
                elif _is_own(real := os.path.realpath(entry), top, exclude):
                    found.add(real)
        elif os.path.isfile(path):
            real = os.path.realpath(path)
            if not _is_excluded(real, _exclusions(exclude, os.path.dirname(real))):
                found.add(real)
        else:
            problem = "not a regular file" if os.path.exists(path) else "no such file or directory"
            raise RefactorError(f"{path or repr(path)}: {problem}")
    return sorted(found)


def _is_own(target: str, top: str, exclude: Sequence[str | Pattern]) -> bool:
    """A link must not put a system header or an excluded file among those that may be edited."""
    here = os.path.realpath(os.curdir)
    project = repository_root(top) or (here if is_below(top, here) else top)
    return is_below(target, project) and not _is_excluded(target, _exclusions(exclude, top))


def repository_root(folder: str) -> str | None:
    while not os.path.exists(os.path.join(folder, ".git")):
        folder, child = os.path.split(folder)
        if not child:
            return None
    return folder


def files_below(folder: str, exclude: Sequence[str | Pattern] = ()) -> Iterator[str]:
    """Files of any kind. Folders that cannot be read are passed over."""
    return (entry.path for entry in _entries(folder, exclude, ("",), strict=False))


def _entries(
    top: str, exclude: Sequence[str | Pattern], suffixes: tuple[str, ...], *, strict: bool
) -> Iterator[os.DirEntry[str]]:
    excluded = _exclusions(exclude, top)
    waiting = [] if _is_excluded(os.path.join(top, ""), excluded) else [(top, _rules_above(top))]
    while waiting:
        folder, rules = waiting.pop()
        try:
            entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
        except OSError as error:
            if strict:
                raise RefactorError(f"cannot read {display_path(folder)}: {error.strerror}") from None
            continue
        if any(entry.name == ".gitignore" for entry in entries):
            rules += _read_rules(folder)
        all_rules, below = rules + excluded, []
        for entry in entries:
            if entry.is_dir(follow_symlinks=False):
                if entry.name != ".git" and not _is_ignored(entry.path + os.sep, all_rules):
                    below.append((entry.path, rules))
            elif entry.name.endswith(suffixes) and _is_file(entry) and not _is_ignored(entry.path, all_rules):
                yield entry
        waiting += reversed(below)


def _is_file(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_file()
    except OSError:  # a loop of links
        return False


def _rules_above(folder: str) -> _Rules:
    """A folder that is named is searched even if it is ignored, so the rules that say so are dropped."""
    root = repository_root(folder)
    if not root:
        return ()
    rules = _read_rules(root, os.path.join(".git", "info", "exclude"))
    above = root
    for name in os.path.relpath(folder, root).split(os.sep) if folder != root else ():
        rules += _read_rules(above)
        above = os.path.join(above, name)
    return () if folder != root and _is_ignored(os.path.join(folder, ""), rules) else rules


def _exclusions(exclude: Sequence[str | Pattern], top: str) -> _Rules:
    """A plain pattern starts from the working directory or, for a tree outside it, from that tree."""
    if not exclude:
        return ()
    here = os.path.realpath(os.curdir)
    base = here if is_below(top, here) else top
    patterns = [one if isinstance(one, Pattern) else Pattern(one.removeprefix("./"), base) for one in exclude]
    return tuple(
        (os.path.join(folder, ""), _compiled(tuple(one.text for one in patterns if one.folder == folder)))
        for folder in dict.fromkeys(one.folder for one in patterns)
    )


def _read_rules(folder: str, name: str = ".gitignore") -> _Rules:
    path = os.path.join(folder, name)
    if os.path.islink(path) or not os.path.isfile(path):
        return ()  # git follows no link here either
    try:
        with open(path, encoding="utf-8-sig", errors="surrogateescape") as file:
            lines = tuple(line for line in file.read().splitlines() if line and not line.startswith("#"))
    except OSError:
        return ()
    return ((os.path.join(folder, ""), _compiled(lines)),) if lines else ()


def _is_excluded(path: str, rules: _Rules) -> bool:
    """For a path that no walk has led to, so that its folders are still to be asked about."""
    folders = (path[: index + 1] for index, character in enumerate(path) if character == os.sep)
    return bool(rules) and any(_is_ignored(one, rules) for one in (*folders, path))


def _is_ignored(path: str, rules: _Rules) -> bool:
    for folder, patterns in reversed(rules):
        if path.startswith(folder) and (verdict := patterns.verdict(path[len(folder) :])) is not None:
            return verdict
    return False
