"""Which headers and modules the stubs stand in for."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import cached_property

from refactor import models
from refactor.errors import RefactorError
from refactor.models import Variant
from refactor.project import library_versions
from refactor.project.options import Options
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

_C_HEADERS = (
    "assert ctype errno fenv float inttypes limits locale math setjmp signal stdarg stddef stdint stdio "
    "stdlib string time uchar wchar wctype"
)
_CPP_HEADERS = (
    "algorithm any array atomic barrier bit bitset charconv chrono codecvt compare complex concepts "
    "condition_variable contracts coroutine debugging deque exception execution expected filesystem "
    "flat_map flat_set format forward_list fstream functional future generator initializer_list "
    "inplace_vector iomanip ios iosfwd iostream istream iterator latch limits list locale map mdspan "
    "memory memory_resource meta mutex new numbers numeric optional ostream print queue random ranges "
    "ratio regex scoped_allocator semaphore set shared_mutex source_location span spanstream sstream "
    "stack stacktrace stdexcept stdfloat stop_token streambuf string string_view syncstream system_error "
    "thread tuple type_traits typeindex typeinfo unordered_map unordered_set utility valarray variant "
    "vector version experimental/meta"
)
STANDARD_HEADERS = frozenset(
    [*_CPP_HEADERS.split(), *(h for c in _C_HEADERS.split() for h in (f"c{c}", f"{c}.h"))]
)

_FMT_HEADERS = {
    **{f"{name}.h": "base.hpp" for name in ("args", "base", "chrono", "core", "format", "locale", "ranges")},
    **{f"{name}.h": f"{name}.hpp" for name in ("color", "compile", "os", "ostream", "printf", "xchar")},
    "std.h": "ostream.hpp",
}
_SPDLOG_FMT_HEADERS = {f"{name}.h": f"{name}.hpp" for name in ("compile", "ostr", "xchar")}
_OTHERS = {
    "gtest/gtest.h": "testing/gtest.hpp",
    "gmock/gmock.h": "testing/gtest.hpp",
    "catch.hpp": "testing/catch.hpp",
    "catch_amalgamated.hpp": "testing/catch.hpp",
    "doctest.h": "testing/catch.hpp",
    "doctest/doctest.h": "testing/catch.hpp",
    "boost/test/unit_test.hpp": "testing/boost.hpp",
    "boost/test/included/unit_test.hpp": "testing/boost.hpp",
    "json/json.h": "json/jsoncpp.hpp",
    "json/value.h": "json/jsoncpp.hpp",
}
_FRAMEWORK_FOLDERS = ("gtest", "gmock", "catch2", "doctest")

FindReal = Callable[[], str | None]


class Libraries:
    def __init__(self, options: Options, workspace: Workspace) -> None:
        self._workspace = workspace
        self._given_version = library_versions.parse(options.fmt_version) if options.fmt_version else None
        for folder in options.stub_dirs:
            if not os.path.isdir(folder):
                raise RefactorError(f"the stub folder {folder} does not exist")
        self._stub_dirs = [os.path.realpath(folder) for folder in options.stub_dirs]
        self._own_stubs: dict[str, SourceFile] = {}
        self._copies: dict[tuple[str, str], Variant | None] = {}

    def header(
        self, name: str, is_angled: bool, find_real: FindReal, includer: SourceFile | None = None
    ) -> SourceFile | None:
        """The stub for `#include <name>`, if there is one. `find_real` gives the path of the real header."""
        if self._stub_dirs and (own := self._own_stub(name, includer)):
            return own
        if name in STANDARD_HEADERS and (is_angled or not find_real()):
            return _standard(name)
        if name == "bits/stdc++.h":
            return self.module("std")
        *folders, file = name.split("/")
        if file in _FMT_HEADERS and (stub := self._fmt(folders, file, find_real, includer)):
            return stub
        if "spdlog" in folders and file != "tweakme.h":
            return self._spdlog(name.rpartition("spdlog/")[2], find_real, includer)
        other = "testing/catch.hpp" if folders[:1] == ["catch2"] else _OTHERS.get(name)
        return models.stub(other) if other and self._is_other(other, find_real(), includer) else None

    def module(self, name: str) -> SourceFile | None:
        if name in ("std", "std.compat"):
            return models.stub("std/by_header/module.hpp") or models.stub("std/format.hpp")
        if name == "fmt":
            return self._versioned(self._installed_fmt).stub("module.hpp")
        return self._installed_spdlog.stub("logger.hpp") if name == "spdlog" else None

    def fingerprint(self) -> str:
        """What decides between stubs, apart from the project's own files."""
        own = sorted(
            (path, os.stat(path).st_mtime_ns)
            for folder in self._stub_dirs
            for base, _, names in os.walk(folder)
            for name in names
            if os.path.isfile(path := os.path.join(base, name))
        )
        return repr((self._versioned(self._installed_fmt), self._bundled_fmt, self._installed_spdlog, own))

    def _own_stub(self, name: str, includer: SourceFile | None) -> SourceFile | None:
        beside = [os.path.dirname(includer.path)] if includer and includer.path in self._own_stubs else []
        for folder in (*beside, *self._stub_dirs):
            path = os.path.realpath(os.path.join(folder, name))
            if os.path.isfile(path) and path.startswith(tuple(top + os.sep for top in self._stub_dirs)):
                if path not in self._own_stubs:
                    self._own_stubs[path] = SourceFile(path, self._workspace.read(path).text, is_model=True)
                return self._own_stubs[path]
        return None

    def _fmt(
        self, folders: list[str], file: str, find_real: FindReal, includer: SourceFile | None
    ) -> SourceFile | None:
        if real := find_real():
            folder = os.path.dirname(real)
            is_own_part = includer is not None and os.path.dirname(includer.path) == folder
            copy = None if is_own_part else self._copy("fmt", folder)
        elif folders[-2:] == ["fmt", "bundled"]:
            copy = self._bundled_fmt
        else:
            copy = self._installed_fmt if folders[-1:] == ["fmt"] and "spdlog" not in folders else None
        return self._versioned(copy).stub(_FMT_HEADERS[file]) if copy else None

    def _spdlog(self, name: str, find_real: FindReal, includer: SourceFile | None) -> SourceFile | None:
        """`name` is the path below `spdlog/`."""
        copy = self._installed_spdlog
        if real := find_real():
            folder = real.removesuffix(os.sep + os.path.normpath(name))
            found = self._copy("spdlog", folder)
            if not found or (includer and includer.path.startswith(folder + os.sep)):
                return None
            copy = found
        elif includer and (variant := Variant.of(includer.path)) and variant.library == "spdlog":
            copy = variant
        if name.startswith("fmt/"):
            return copy.stub(_SPDLOG_FMT_HEADERS.get(name.removeprefix("fmt/"), "format.hpp"))
        return copy.stub("macros.hpp" if name in ("spdlog.h", "async.h") else "logger.hpp")

    def _is_other(self, stub: str, real: str | None, includer: SourceFile | None) -> bool:
        """A test framework's real header is read by its own parts alone; any other beats its stub."""
        if real is None:
            return True
        folder = os.path.dirname(real)
        is_own_part = includer is not None and includer.path.startswith(folder + os.sep)
        return stub.startswith("testing/") and not (is_own_part and folder.endswith(_FRAMEWORK_FOLDERS))

    def _versioned(self, copy: Variant) -> Variant:
        return copy._replace(version=self._given_version) if self._given_version else copy

    def _copy(self, library: str, folder: str) -> Variant | None:
        if (library, folder) not in self._copies:
            self._copies[library, folder] = library_versions.identify(library, folder, self._workspace)
        return self._copies[library, folder]

    def _installed(self, library: str, below: str) -> Variant | None:
        copies = (self._copy(library, os.path.join(top, below)) for top in library_versions.system_folders())
        return next(filter(None, copies), None)

    @cached_property
    def _installed_fmt(self) -> Variant:
        return self._installed("fmt", "fmt") or Variant.plain("fmt", 0)

    @cached_property
    def _bundled_fmt(self) -> Variant:
        return self._installed("fmt", os.path.join("spdlog", "fmt", "bundled")) or self._installed_fmt

    @cached_property
    def _installed_spdlog(self) -> Variant:
        return self._installed("spdlog", "spdlog") or Variant.plain("spdlog", 0)


def _standard(name: str) -> SourceFile | None:
    """What few units need is in a stub of its own."""
    if name in ("format", "print"):
        return models.stub("std/format.hpp")
    stem = f"c{name.removesuffix('.h')}" if name.endswith(".h") else name.removeprefix("experimental/")
    return models.stub(f"std/by_header/{stem}.hpp") or models.stub("std.hpp")
