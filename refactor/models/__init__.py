"""C++ stubs of the libraries whose real headers are not parsed. They are data, read by the same front end."""

from __future__ import annotations

import os
from functools import cache

from refactor.source.file import SourceFile

FOLDER = os.path.dirname(__file__)


@cache
def stub(name: str) -> SourceFile | None:
    """The stub at a path such as `std/array.hpp`."""
    path = os.path.normpath(os.path.join(FOLDER, name))
    if not path.startswith(FOLDER + os.sep) or not os.path.isfile(path):
        return None
    with open(path, "rb") as file:
        return SourceFile.from_bytes(path, file.read(), is_model=True)
