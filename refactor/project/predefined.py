"""The macros that a target defines before it reads any file, on 64-bit Linux or its own platform."""

from __future__ import annotations

from functools import cache

from refactor.project import features
from refactor.source.file import SourceFile
from refactor.targets import Dialect

_CPLUSPLUS = {17: 201703, 20: 202002, 23: 202302, 26: 202400}
_COMMON = '__STDC_HOSTED__=1 __DATE__="Jan..1.2000" __TIME__="00:00:00"'
_UNIX = (
    "__x86_64__=1 __LP64__=1 __ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __BYTE_ORDER__=1234 "
    "__EXCEPTIONS=1 __GXX_RTTI=1 __CHAR_BIT__=8 __SIZEOF_POINTER__=8 __SIZEOF_SHORT__=2 __SIZEOF_INT__=4 "
    "__SIZEOF_LONG__=8 __SIZEOF_LONG_LONG__=8 __SIZEOF_SIZE_T__=8 __SIZEOF_WCHAR_T__=4 __INT_MAX__=0x7fffffff"
)
_WINDOWS = "_WIN32=1 _WIN64=1 _M_X64=100 _CPPUNWIND=1 _CPPRTTI=1"
_CLANG = "__clang__=1 __clang_minor__=0 __clang_patchlevel__=0 __GNUC__=4 __GNUC_MINOR__=2"
_LINUX = f"{_UNIX} __linux__=1 __unix__=1"


def _identity(dialect: Dialect) -> str:
    version = dialect.version
    if dialect.family == "msvc":
        return f"{_WINDOWS} _MSC_VER={version} _MSVC_LANG={_CPLUSPLUS[dialect.std]}L"
    if dialect.is_clang:
        platform = (
            f"{_UNIX} __APPLE__=1 __apple_build_version__={version}000000"
            if dialect.family != "clang"
            else _LINUX
        )
        return f"{platform} {_CLANG} __clang_major__={version}"
    # Code asks which compiler it has, and has no branch for none, so the standard poses as a new GCC.
    return (
        f"{_LINUX} __GNUC__={version or 16} __GNUG__={version or 16} __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0"
    )


@cache
def macros(dialect: Dialect, defines: tuple[str, ...]) -> SourceFile:
    own = [
        f"__cplusplus={_CPLUSPLUS[dialect.std]}L",
        *_COMMON.split(),
        *_identity(dialect).split(),
        *(f"{name}={value}L" for name, value in features.macros(dialect).items()),
    ]
    lines = []
    for define in (*own, *defines):
        name, has_value, value = " ".join(define.splitlines()).partition("=")
        lines.append(
            f"#undef {name[1:]}" if name.startswith("-") else f"#define {name} {value if has_value else 1}"
        )
    return SourceFile("<predefined>", "\n".join(lines) + "\n", is_model=True)
