"""A compiler's command line, in GCC's or MSVC's spelling, as a list of options in GCC's."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from refactor.errors import RefactorError

_LAUNCHERS = frozenset(
    ["ccache", "sccache", "distcc", "icecc", "buildcache", "gomacc", "pump", "env", "xcrun", "time", "nice"]
)
_RESPONSE_DEPTH = 16

# A quote that opens a character literal, as in -DSEPARATOR=',', or that is never closed, is plain text.
_POSIX_PIECE = re.compile(
    r"""(?P<plain>[^\s"'\\]+|(?<==)'\\?.'(?=\s|$))|(?P<space>\s+)|"(?P<double>(?:[^"\\]|\\.)*+)"|"""
    r"""'(?P<single>[^']*)'|\\(?P<escaped>.)|(?P<stray>["'\\])""",
    re.DOTALL,
)
_WINDOWS_PIECE = re.compile(r'(\\*+)"|\s+|[^\s"\\]+|\\+')
_LOOKS_LIKE_WINDOWS = re.compile(r'\s*"?[A-Za-z]:[\\/]|(?:\S+\s+)?\S*?(?:\.exe|\bcl)"?\s', re.IGNORECASE)

# Where one name starts another, the longer comes first.
_GCC_JOINED = (
    "-isystem-after -isystem -iquote -idirafter -include-pch -include -imacros -isysroot -iframework "
    "-ivfsoverlay -iprefix -iwithprefixbefore -iwithprefix -I -D -U -F -B -L -MF -MT -MQ -MJ -x -o"
)
_GCC_SEPARATE = (
    "--sysroot -target --target -arch --std --include-directory --define-macro --undefine-macro --include "
    "-mllvm -Xlinker -Xassembler -Xanalyzer --param --config -specs -wrapper -dumpdir -dumpbase -aux-info "
    "--serialize-diagnostics -dependency-file -load -plugin -add-plugin -resource-dir --output"
)
_MSVC_JOINED = "-external:I -imsvc -FI -I -D -U"
_MSVC_SEPARATE = "-sourceDependencies -scanDependencies -ifcOutput -reference -ifcSearchDir -Fo: -Fd: -Fp:"
_ALIASES = {
    "--std": "-std",
    "--include-directory": "-I",
    "--define-macro": "-D",
    "--undefine-macro": "-U",
    "--include": "-include",
    "-target": "--target",
    "-external:I": "-isystem",
    "-imsvc": "-isystem",
    "-FI": "-include",
}
_EQUALS = re.compile(r"(--?std|--sysroot|--target|--include(?:-directory)?|--(?:un)?define-macro)[=:](.*)")


class _Spelling(NamedTuple):
    joined: tuple[str, ...]
    separate: frozenset[str]


_GCC = _Spelling(tuple(_GCC_JOINED.split()), frozenset(_GCC_SEPARATE.split()))
_MSVC = _Spelling(tuple(_MSVC_JOINED.split()), frozenset(_MSVC_SEPARATE.split()))


class Option(NamedTuple):
    name: str
    value: str | None = None


@dataclass(frozen=True, slots=True)
class Command:
    program: str
    """The compiler, without its launchers."""
    options: tuple[Option, ...]
    """Without the input files. MSVC's start with `-`, and those that GCC has too go by GCC's name."""
    directory: str
    is_msvc: bool

    def path(self, written: str) -> str:
        return os.path.join(self.directory, written.replace("\\", os.sep) if self.is_msvc else written)


def program_name(program: str) -> str:
    return re.split(r"[\\/]", program)[-1].lower().removesuffix(".exe")


def split(line: str) -> list[str]:
    """The words of a command. Nothing is expanded."""
    return _split_windows(line) if _LOOKS_LIKE_WINDOWS.match(line) else _split_posix(line)


def _split_posix(line: str) -> list[str]:
    words: list[str] = []
    is_open = False
    for piece in _POSIX_PIECE.finditer(line):
        kind = piece.lastgroup or ""
        text = piece[kind]
        if kind == "stray" and text == '"':
            raise RefactorError("a quotation mark is not closed")
        if kind == "space" or (kind == "escaped" and text == "\n"):
            is_open = False
            continue
        if kind == "double":
            text = re.sub(r'\\(["\\$`])', r"\1", text)
        words.append((words.pop() if is_open else "") + text)
        is_open = True
    return words


def _split_windows(line: str) -> list[str]:
    words: list[str] = []
    is_open = is_quoted = False
    for piece in _WINDOWS_PIECE.finditer(line):
        text = piece[0]
        if piece[1] is not None:
            pairs, is_escaped = divmod(len(piece[1]), 2)
            text = "\\" * pairs + '"' * is_escaped
            is_quoted ^= not is_escaped
        elif text.isspace() and not is_quoted:
            is_open = False
            continue
        words.append((words.pop() if is_open else "") + text)
        is_open = True
    return words


def parse(words: Sequence[str], directory: str, read: Callable[[str], str]) -> Command:
    """`read` gives the text of a response file."""
    program, rest = _without_launchers(words)
    name = program_name(program)
    is_msvc = name in ("cl", "icx-cl") or name.startswith("clang-cl") or "--driver-mode=cl" in rest
    expanded = _expanded(rest, Command(program, (), directory, is_msvc), read, 0)
    return Command(program, tuple(_options(expanded, is_msvc)), directory, is_msvc)


def _without_launchers(words: Sequence[str]) -> tuple[str, Sequence[str]]:
    for index, word in enumerate(words):
        is_setting = word.partition("=")[0].isidentifier() and "=" in word
        is_cmake = program_name(word) == "cmake" and list(words[index + 1 : index + 3]) == ["-E", "env"]
        if word.startswith("-") and index and program_name(words[index - 1]) in ("distcc", "icecc"):
            return "c++", words[index:]  # these two may leave the compiler out
        if word and not (program_name(word) in _LAUNCHERS or is_setting or is_cmake or word.startswith("-")):
            return word, words[index + 1 :]
    raise RefactorError("it names no compiler")


def _expanded(words: Sequence[str], command: Command, read: Callable[[str], str], depth: int) -> list[str]:
    result = []
    for word in words:
        if not word.startswith("@"):
            result.append(word)
            continue
        path = command.path(word[1:])
        if depth >= _RESPONSE_DEPTH:
            raise RefactorError(f"the response file {word[1:]} includes itself")
        # CMake writes a module map only while it builds.
        if not path.endswith(".modmap") or os.path.isfile(path):
            inner = (_split_windows if command.is_msvc else _split_posix)(read(path))
            result += _expanded(inner, command, read, depth + 1)
    return result


def _unwrapped(words: Sequence[str]) -> Iterator[str]:
    """What is handed through to the preprocessor or the front end counts like any option."""
    for word in words:
        if word.startswith("-Wp,"):
            yield from word.split(",")[1:]
        elif word.startswith(("/clang:", "-clang:")):
            yield word.partition(":")[2]
        elif word not in ("-Xclang", "-Xpreprocessor"):
            yield word


def _options(words: Sequence[str], is_msvc: bool) -> Iterator[Option]:
    spelling = _MSVC if is_msvc else _GCC
    rest = _unwrapped(words)
    for word in rest:
        if is_msvc and word.startswith("/") and not _is_posix_path(word):
            word = "-" + word[1:]
        if word in ("--", "-link"):
            return
        if not word.startswith("-"):
            continue
        value: str | None = None
        if match := _EQUALS.fullmatch(word):
            word, value = match[1], match[2]
        elif word in spelling.separate or word in spelling.joined or word in ("-include", "-include-pch"):
            value = next(rest, None)
            if value is None:
                raise RefactorError(f"{word} has no value")
        elif word.startswith(spelling.joined):
            name = next(name for name in spelling.joined if word.startswith(name))
            word, value = name, word[len(name) :].removeprefix("=")
        if is_msvc and word == "-D" and value and "=" not in value:
            value = value.replace("#", "=", 1)
        yield Option(_ALIASES.get(word, word), value)


def _is_posix_path(word: str) -> bool:
    """`/Users/me/a.cpp` is no `/U`."""
    return word.count("/") > 1 and os.path.isfile(word)
