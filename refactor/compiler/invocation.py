"""The command that checks a unit's syntax. Only flags that are known to write and load nothing are kept."""

from __future__ import annotations

import os
import re
import shutil
from collections.abc import Callable, Iterator
from dataclasses import replace

from refactor.errors import RefactorError
from refactor.project import command_line, discovery
from refactor.project.command_line import Command, Option
from refactor.project.project import Project
from refactor.project.units import UnitSpec

SEARCH_PATHS = ("-I", "-isystem", "-iquote", "-idirafter")
_FORCED = ("-include", "-imacros")
_KEPT_WITH_VALUE = ("-D", "-U", "-isysroot", "-iframework", "-F", "-arch", "-x")
_KEPT_WITH_EQUALS = ("-std", "--target", "--sysroot")
_KEPT = re.compile(
    r"-(?:O\w*|w|W(?![alp],|fatal-errors)[\w+=#-]+|m(?!llvm|odule)[\w=.+,-]+|pedantic(?:-errors)?|pthread|ansi"
    r"|nostdinc(?:\+\+)?|nostdlibinc|stdlib=[\w+]+|-gcc-(?:toolchain|install-dir)=.*"
    r"|f(?:no-)?(?:exceptions|cxx-exceptions|rtti|char8_t|(?:un)?signed-char|short-(?:enums|wchar)|permissive"
    r"|concepts[\w-]*|coroutines[\w-]*|contracts|reflection[\w-]*|expansion-statements|experimental-library"
    r"|ms-(?:extensions|compatibility(?:-version=[\d.]+)?)|declspec|delayed-template-parsing|blocks"
    r"|constexpr-[\w-]+=\d+|(?:template|bracket)-depth[=-]\d+|implicit-constexpr|immediate-escalation"
    r"|freestanding|hosted|builtin[\w-]*|openmp(?:-simd|=\w+)?|fast-math|finite-math-only|wrapv|PI[CE]|pi[ce]"
    r"|sized-deallocation|aligned-(?:new|allocation)|access-control|operator-names|gnu-keywords|asm"
    r"|dollars-in-identifiers|ext-numeric-literals|lax-vector-conversions(?:=\w+)?|relaxed-template-template-args"
    r"|(?:input|exec|wide-exec)-charset=[\w-]+|sanitize=[\w,-]+|pack-struct(?:=\d+)?|objc-arc|new-ttp-matching"
    r"|module-file=.*|prebuilt-module-path=.*))"
)
_KEPT_BY_MSVC = re.compile(
    r"-(?:EH[a-z-]+|GR-?|M[DT]d?|W[0-4X]-?|Wall|w(?:[1-4deo]\d+)?|Zc:[\w:,-]+|permissive-?|utf-8|J|X|Za|await[\w:]*"
    r"|(?:source|execution)-charset:[\w.-]+|constexpr:\w+|arch:[\w.]+|openmp[\w:]*|external:(?:W\d|anglebrackets))"
)
_MSVC_NAMES = {"-isystem": "-external:I", "-include": "-FI", "-std": "-std:"}
_STANDARDS = {17: "17", 20: "20", 23: "2b", 26: "2c"}
"""The provisional names work in old and new compilers."""


def command_for(spec: UnitSpec, project: Project, named: str | None) -> Command:
    """The build's command for a unit, with what the user's options change, or else one that is made up."""
    options, built = project.options, project.command_for(spec)
    own = _named(named or _installed(spec.flags.targets)) if named or not built else None
    base = built or Command(
        "", tuple(Option("-include", p) for p in spec.flags.forced_includes), os.getcwd(), False
    )
    compiler = own or base
    every = [Option("-I", os.path.realpath(folder)) for folder in options.include_dirs]
    every += [*base.options, *(Option("-D", define) for define in options.defines)]
    if options.std or not built:
        every.append(_standard(spec.flags.std, base, compiler))
    for name, value in own.options if own else ():
        is_path = name in SEARCH_PATHS or (name in _FORCED and os.path.isfile(value or ""))
        every.append(Option(name, os.path.abspath(value) if value and is_path else value))
    return Command(compiler.program, tuple(every), base.directory, compiler.is_msvc)


def _standard(std: int, command: Command, compiler: Command) -> Option:
    if compiler.is_msvc:
        return Option("-std", f"c++{std}" if std <= 20 else "c++latest")
    is_strict = any(name == "-std" and (value or "").startswith("c++") for name, value in command.options)
    return Option("-std", f"{'gnu' if command.program and not is_strict else 'c'}++{_STANDARDS[std]}")


def _named(line: str) -> Command:
    def refuse(path: str) -> str:
        raise RefactorError("it takes no response file")

    try:
        words = [line] if os.path.isfile(line) else command_line.split(line)
        command = command_line.parse(words, os.getcwd(), refuse)
    except RefactorError as error:
        raise RefactorError(f"--compiler {line}: {error}") from None
    return replace(command, program=program_of(command))


def _installed(targets: tuple[str, ...]) -> str:
    family, _, version = targets[0].rpartition("-")
    driver = {"gcc": f"g++-{version}", "clang": f"clang++-{version}", "msvc": "cl"}.get(family)
    if driver and shutil.which(driver):
        return driver
    if found := os.environ.get("CXX") or next(filter(shutil.which, ("c++", "clang++", "g++", "cl")), None):
        return found
    raise RefactorError("no compiler was found: name one with --compiler, or a build with -p")


def program_of(command: Command) -> str:
    written = command.program
    found = shutil.which(command.path(written) if os.path.dirname(written) else written)
    if not found:
        raise RefactorError(f"the compiler {written} was not found: name another with --compiler")
    return os.path.abspath(found)


def words(command: Command, source: str, place: Callable[[str], str], *, is_clang: bool) -> list[str]:
    """`place` gives the path under which the compiler is to see a file or folder."""
    kept = [word for option in command.options for word in _spelled(option, command, place)]
    if command.is_msvc:
        return [program_of(command), "-nologo", "-Zs", "-showIncludes", *kept, f"-Tp{place(source)}"]
    if source.endswith(discovery.HEADERS):
        kept += ["-x", "c++-header", *(["-Wno-pragma-once-outside-header"] if is_clang else [])]
    elif not source.endswith(discovery.SOURCES):
        kept += ["-x", "c++"]
    if is_clang:
        kept += [
            "-ferror-limit=0",
            "-fno-crash-diagnostics",
            "-Qunused-arguments",
            "-Wno-unknown-warning-option",
        ]
    else:
        # GCC's module cache is in the working directory, which is temporary. Clang's is the user's.
        kept += [name for name, _ in command.options if name in ("-fmodules", "-fmodules-ts")]
        kept += ["-ftabstop=1"]
    return [program_of(command), *kept, "-fsyntax-only", "-H", place(source)]


def _spelled(option: Option, command: Command, place: Callable[[str], str]) -> Iterator[str]:
    name, value = option
    if value is None:
        is_clang_cl = "clang" in command_line.program_name(command.program)
        is_kept = _KEPT_BY_MSVC.fullmatch(name) if command.is_msvc else None
        if is_kept or (_KEPT.fullmatch(name) and (is_clang_cl or not command.is_msvc)):
            yield name
        return
    if name in SEARCH_PATHS or (name in _FORCED and os.path.isfile(command.path(value))):
        value = place(command.path(value))
    if value.startswith(("@", "-")) or not value:
        return  # the compiler would read it as a response file, or as a flag
    if command.is_msvc:
        if name in ("-I", "-D", "-U", *_MSVC_NAMES):
            yield _MSVC_NAMES.get(name, name) + value
    elif name in _KEPT_WITH_EQUALS:
        yield f"{name}={value}"
    elif name in (*SEARCH_PATHS, *_FORCED, *_KEPT_WITH_VALUE):
        yield from (name, value)
