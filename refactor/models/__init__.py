"""C++ stubs of the libraries whose real headers are not parsed. They are data, read by the same front end.

A library comes in versions and renamed copies, so its stubs are read through a *variant* of their folder:
`fmt@90100,axom.fmt,AXOM_FMT/base.hpp` is `fmt/base.hpp` for version 9.1 in the namespace `axom::fmt`, with
macros that start with `AXOM_FMT`. The path says all, so a stub's own includes stay within its variant.
"""

from __future__ import annotations

import os
import re
from functools import cache
from typing import NamedTuple

from refactor.source.file import SourceFile

FOLDER = os.path.dirname(__file__)
_VARIANT = re.compile(r"(\w+)@(\d+),([\w.]+),(\w+)")


class Variant(NamedTuple):
    library: str
    version: int
    """As the library's own macro has it, or 0 if it is not known."""
    namespace: str
    prefix: str

    @classmethod
    def plain(cls, library: str, version: int) -> Variant:
        return cls(library, version, library, library.upper())

    @classmethod
    def of(cls, path: str) -> Variant | None:
        """The variant that a stub belongs to."""
        match = _VARIANT.fullmatch(os.path.basename(os.path.dirname(path)))
        return cls(match[1], int(match[2]), match[3].replace(".", "::"), match[4]) if match else None

    def stub(self, name: str) -> SourceFile | None:
        return stub(f"{self.library}@{self.version},{self.namespace.replace('::', '.')},{self.prefix}/{name}")

    def adapt(self, text: str) -> str:
        text = re.sub(rf"\b{self.library.upper()}_", f"{self.prefix}_", text)
        text = text.replace("__MODEL_GUARD", f"__MODEL_{self.namespace.replace('::', '_')}")
        return text.replace("__MODEL_VERSION", str(self.version)).replace("__MODEL_NAMESPACE", self.namespace)


def stub(name: str) -> SourceFile | None:
    """The stub at a path such as `std/array.hpp`."""
    return _load(os.path.normpath(os.path.join(FOLDER, name)))


@cache
def _load(path: str) -> SourceFile | None:
    variant = Variant.of(path)
    stored = os.path.join(FOLDER, variant.library, os.path.basename(path)) if variant else path
    if not path.startswith(FOLDER + os.sep) or not os.path.isfile(stored):
        return None
    with open(stored, encoding="utf-8") as file:
        text = file.read()
    return SourceFile(path, variant.adapt(text) if variant else text, is_model=True)
