"""The record of a write that is under way: every file as it was and as it shall be.

Journals live in the user's state folder. One in the tree could be committed, and then be obeyed by
whoever checks that tree out.
"""

from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import BinaryIO, NamedTuple

_VERSION = 1
_SUFFIX = ".journal"


class Replacement(NamedTuple):
    path: str
    before: bytes
    after: bytes


def folders() -> list[str]:
    """The second is for accounts without a home that can be written, as in many containers."""
    state = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.local/state"
    scratch = os.environ.get("TMPDIR") or os.environ.get("TEMP") or "/tmp"
    choices = (
        os.path.join(os.path.expanduser(state), "consteval-refactor"),
        os.path.join(scratch, f"consteval-refactor-{_user()}"),
    )
    return [folder for folder in choices if os.path.isabs(folder)]


def any_exists() -> bool:
    return any(
        os.path.isdir(folder) and os.access(folder, os.R_OK) and os.listdir(folder) for folder in folders()
    )


def _user() -> int:
    return 0 if sys.platform == "win32" else os.getuid()


def _is_private(folder: str) -> bool:
    status = os.lstat(folder)
    return sys.platform == "win32" or (status.st_uid == _user() and not status.st_mode & 0o022)


def _lock(file: BinaryIO) -> None:
    """Raises OSError if a live process holds the lock. The system drops it when that process dies."""
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def sync_folder(folder: str) -> None:
    with suppress(OSError):  # not every system and file system can
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


class Journal:
    """An open and locked journal. On disk it is a line of JSON with paths and sizes, then the contents."""

    def __init__(self, path: str, file: BinaryIO, replacements: Sequence[Replacement]) -> None:
        self.path = path
        self._file = file
        self.replacements = replacements

    @classmethod
    def begin(cls, replacements: Sequence[Replacement]) -> Journal:
        """Raises OSError if no folder takes it."""
        failures = []
        for folder in folders():
            try:
                os.makedirs(folder, 0o700, exist_ok=True)
                if not _is_private(folder):
                    raise PermissionError(0, "others can write there", folder)
                return cls._create(folder, replacements)
            except OSError as error:
                failures.append(OSError(error.errno, error.strerror, folder))
        raise failures[0]

    @classmethod
    def _create(cls, folder: str, replacements: Sequence[Replacement]) -> Journal:
        path = os.path.join(folder, os.urandom(8).hex() + _SUFFIX)
        journal = cls(path, open(path, "xb"), replacements)  # noqa: SIM115
        index = [[one.path, len(one.before), len(one.after)] for one in replacements]
        try:
            _lock(journal._file)
            journal._file.write(json.dumps({"version": _VERSION, "files": index}).encode() + b"\n")
            journal._file.writelines(data for one in replacements for data in (one.before, one.after))
            journal._file.flush()
            os.fsync(journal._file.fileno())
        except BaseException:
            journal.discard()
            raise
        sync_folder(folder)
        return journal

    @classmethod
    def abandoned(cls) -> Iterator[Journal]:
        """Those whose writers are dead. The caller closes or discards each."""
        for folder in folders():
            try:
                names = sorted(os.listdir(folder)) if _is_private(folder) else []
            except OSError:
                continue
            for name in names:
                if name.endswith(_SUFFIX) and (journal := cls._reopen(os.path.join(folder, name))):
                    yield journal

    @classmethod
    def _reopen(cls, path: str) -> Journal | None:
        try:
            journal = cls(path, open(path, "r+b"), ())  # noqa: SIM115
        except OSError:
            return None
        try:
            # A new and empty one may belong to a process that is about to lock it.
            if os.path.getsize(path) or os.path.getmtime(path) < time.time() - 60:
                _lock(journal._file)
                if os.path.exists(path) and journal._load():
                    return journal
        except OSError:
            pass
        except (ValueError, LookupError, TypeError):
            journal.discard()  # it was cut short, so its writer touched no file
        journal.close()
        return None

    def _load(self) -> bool:
        file = self._file
        header = json.loads(file.readline())
        if header["version"] != _VERSION:
            return False
        if os.path.getsize(self.path) != file.tell() + sum(old + new for _, old, new in header["files"]):
            raise ValueError("the journal is incomplete")
        self.replacements = [
            Replacement(path, file.read(old), file.read(new)) for path, old, new in header["files"]
        ]
        return True

    def scratch_path(self, index: int) -> str:
        """Where a file's next contents wait: beside it, as a rename cannot cross file systems."""
        name = f".consteval-refactor-{os.path.basename(self.path).removesuffix(_SUFFIX)}-{index}.tmp"
        return os.path.join(os.path.dirname(self.replacements[index].path), name)

    def close(self) -> None:
        with suppress(OSError):
            self._file.close()

    def discard(self) -> None:
        if sys.platform == "win32":
            self.close()  # an open file cannot be removed there
        with suppress(OSError):
            os.unlink(self.path)
        self.close()
