"""Replaces several files, all or none, and mends what a killed run left half done."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress

from refactor.errors import RefactorError
from refactor.patch.journal import Journal, Replacement, sync_folder
from refactor.project.workspace import display_path
from refactor.source.file import SourceFile


def replace_files(changes: Sequence[tuple[SourceFile, SourceFile]]) -> None:
    """Each pair is a file as it was read and as it shall be."""
    try:
        replacements = _checked([Replacement(old.path, old.data, new.data) for old, new in changes])
        if not replacements:
            return
        journal = Journal.begin(replacements)
    except (OSError, RefactorError) as error:
        raise RefactorError(f"{_cause(error)}; no file was changed") from None
    try:
        _commit(journal)
    except BaseException as error:
        try:
            _roll_back(journal)
        except OSError:
            journal.close()
            raise RefactorError(f"{_cause(error)}; the next run will restore the files") from None
        if isinstance(error, (OSError, RefactorError)):
            raise RefactorError(f"{_cause(error)}; no file was changed") from None
        raise
    journal.discard()


def _cause(error: BaseException) -> str:
    if isinstance(error, OSError):
        return f"cannot write {display_path(error.filename or 'the files')}: {error.strerror}"
    return str(error) or "interrupted"


def _contents(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read()
    except FileNotFoundError:
        return None


def _require_unchanged(one: Replacement) -> None:
    if os.path.islink(one.path) or _contents(one.path) != one.before:
        raise RefactorError(f"{display_path(one.path)} has changed since it was read")


def _checked(replacements: list[Replacement]) -> list[Replacement]:
    """One for each file, however many hard links lead to it."""
    by_file: dict[object, Replacement] = {}
    for one in replacements:
        _require_unchanged(one)
        status = os.stat(one.path)
        # The mode is looked at too, as the superuser may write anything.
        if not status.st_mode & 0o222 or not os.access(one.path, os.W_OK):
            raise RefactorError(f"{display_path(one.path)} is read-only: make it writable, or exclude it")
        first = by_file.setdefault((status.st_dev, status.st_ino) if status.st_nlink > 1 else one.path, one)
        if first.after != one.after:
            names = f"{display_path(first.path)} and {display_path(one.path)}"
            raise RefactorError(f"{names} are one file, and need different fixes")
    return list(by_file.values())


def _commit(journal: Journal) -> None:
    """All contents are on disk before the first file changes, so a full disk is met early."""
    current = journal.replacements[0]
    try:
        staged = []
        for index, current in enumerate(journal.replacements):
            staged.append(_stage(current.path, current.after, journal.scratch_path(index)))
        for current, scratch in zip(journal.replacements, staged, strict=True):
            _require_unchanged(current)
            _install(current.path, current.after, scratch)
    except OSError as error:
        raise OSError(error.errno, error.strerror, current.path) from None
    _sync(journal)


def _stage(path: str, data: bytes, scratch: str) -> str | None:
    """Make a stand-in for the file. None if that would lose its hard links or its owner."""
    status = os.stat(path)
    if status.st_nlink > 1:
        return None
    try:
        with open(scratch, "xb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            own = os.fstat(file.fileno())
            if sys.platform != "win32" and (own.st_uid, own.st_gid) != (status.st_uid, status.st_gid):
                os.chown(scratch, status.st_uid, status.st_gid)
            file.write(data)
            file.flush()
            shutil.copystat(path, scratch)
            os.utime(scratch)
            os.fsync(file.fileno())
    except PermissionError:
        _remove(scratch)
        return None
    return scratch


def _install(path: str, data: bytes, scratch: str | None) -> None:
    if scratch:
        os.replace(scratch, path)
        return
    with open(path, "r+b") as file:
        file.write(data)
        file.truncate()
        file.flush()
        os.fsync(file.fileno())


def _remove(path: str) -> None:
    with suppress(FileNotFoundError):
        os.unlink(path)


def _sync(journal: Journal) -> None:
    for folder in {os.path.dirname(one.path) for one in journal.replacements}:
        sync_folder(folder)


def _is_torn(data: bytes | None, one: Replacement) -> bool:
    """Whether a write in place, of the fix or back from it, stopped part of the way."""
    if data is None or data in (one.before, one.after):
        return False
    for new, old in ((one.after, one.before), (one.before, one.after)):
        written = len(os.path.commonprefix([data, new]))  # noqa: RUF071
        if data == new[:written] + old[written:]:
            return True
    return False


def _roll_back(journal: Journal, *, torn_only: bool = False) -> int:
    """Restore the files that hold the fix or a part of it, and give their number. Others' edits stay."""
    for index in range(len(journal.replacements)):
        _remove(journal.scratch_path(index))
    restored = 0
    for index, one in enumerate(journal.replacements):
        data = _contents(one.path)
        if _is_torn(data, one) or (data == one.after and not torn_only):
            _install(one.path, one.before, _stage(one.path, one.before, journal.scratch_path(index)))
            restored += 1
    _sync(journal)
    journal.discard()
    return restored


def recover(concerns: Callable[[str], bool]) -> list[str]:
    """Settle each interrupted write that has a file which `concerns` this run, and say what was done."""
    notices = []
    for journal in Journal.abandoned():
        try:
            if any(concerns(one.path) for one in journal.replacements):
                notices.append(f"an earlier fix was interrupted: {_settle(journal)}")
        except OSError as error:
            raise RefactorError(
                f"an earlier fix was interrupted, and cannot be undone: {_cause(error)}"
            ) from None
        finally:
            journal.close()
    return notices


def _settle(journal: Journal) -> str:
    files = [(one, _contents(one.path)) for one in journal.replacements]
    mended = [one.path for one, data in files if data == one.after]
    edited = [
        one.path for one, data in files if data not in (one.before, one.after) and not _is_torn(data, one)
    ]
    if len(mended) == len(files):
        _roll_back(journal, torn_only=True)
        return "it had written all its files, and is complete"
    if edited and mended:
        # The later edit may build on the fix, so to undo the rest could break more than it mends.
        _roll_back(journal, torn_only=True)
        return (
            f"it is left as it stands, because {_listed(edited)} changed since; "
            f"it had written {_listed(mended)}: review the changes, and run `fix` again"
        )
    count = _roll_back(journal)
    return (
        f"restored the {count} of its {len(files)} files that it had changed"
        if count
        else "no file needed restoring"
    )


def _listed(paths: list[str]) -> str:
    more = f" and {len(paths) - 5} more" if len(paths) > 5 else ""
    return ", ".join(map(display_path, paths[:5])) + more
