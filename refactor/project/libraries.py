"""Which headers and modules the stubs stand in for."""

from __future__ import annotations

from collections.abc import Callable

from refactor import models
from refactor.project.options import Options
from refactor.project.workspace import Workspace
from refactor.source.file import SourceFile

_C_HEADERS = (
    "assert ctype errno fenv float inttypes limits locale math setjmp signal stdarg stddef stdint stdio stdlib "
    "string time uchar wchar wctype"
)
_CPP_HEADERS = (
    "algorithm any array atomic barrier bit bitset charconv chrono codecvt compare complex concepts "
    "condition_variable contracts coroutine debugging deque exception execution expected filesystem flat_map "
    "flat_set format forward_list fstream functional future generator initializer_list inplace_vector iomanip ios "
    "iosfwd iostream istream iterator latch limits list locale map mdspan memory memory_resource meta mutex new "
    "numbers numeric optional ostream print queue random ranges ratio regex scoped_allocator semaphore set "
    "shared_mutex source_location span spanstream sstream stack stacktrace stdexcept stdfloat stop_token streambuf "
    "string string_view syncstream system_error thread tuple type_traits typeindex typeinfo unordered_map "
    "unordered_set utility valarray variant vector version experimental/meta"
)
STANDARD_HEADERS = frozenset(
    [*_CPP_HEADERS.split(), *(h for c in _C_HEADERS.split() for h in (f"c{c}", f"{c}.h"))]
)


class Libraries:
    def __init__(self, options: Options, workspace: Workspace) -> None:
        self._options = options
        self._workspace = workspace

    def header(self, name: str, is_angled: bool, find_real: Callable[[], str | None]) -> SourceFile | None:
        """The stub for `#include <name>`, if there is one. `find_real` gives the path of the real header."""
        is_standard = name in STANDARD_HEADERS and (is_angled or not find_real())
        return models.stub("std.hpp") if is_standard else None

    def module(self, name: str) -> SourceFile | None:
        return models.stub("std.hpp") if name in ("std", "std.compat") else None
