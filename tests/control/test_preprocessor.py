"""The preprocessor against Clang's, and the way from its output back to the files."""
# ruff: noqa: E501

import subprocess

import pytest

from refactor.source.file import SourceFile
from refactor.syntax import lexer
from refactor.syntax.buffer import Range
from refactor.syntax.prefixes import Prefixes
from refactor.syntax.preprocessor import Preprocessor
from tests.support import need

PROGRAMS = {
    "recursion stops": "#define A A B\n#define B A\n#define F(x) F(x) x\nA B F(F(1)) F(A)",
    "arguments from beyond": "#define G F\n#define F(x) [x]\nG(1) G + G\n(2) F",
    "paste": "#define C(a, b) a##b\n#define X 1\n#define XY 2\nC(X, Y) C(, X) C(,) C(<, <=) C(1e, +) C(L, 'a')",
    "paste chain": "#define T(a, b, c) a ## b ## c\nT(a, , c) T(, , c) T(, , ) T(1, 2, 3)",
    "stringize": '#define S(x) #x\n#define E(x) S(x)\n#define N 4\nS( a  +/**/b ) S("q\\n" \'"\') S(N) E(N) S()',
    "variadic": "#define V(a, ...) f(a __VA_OPT__(,) __VA_ARGS__) #__VA_ARGS__\nV(1) V(1,) V(1, (2, 3), 4)",
    "va_opt of nothing": "#define E\n#define V(...) a __VA_OPT__(b ## c) d\nV(E) V(1) V()",
    "gnu comma": "#define L(f, ...) log(f, ##__VA_ARGS__)\n#define N(r...) (r)\nL(1) L(1, 2) N(3, 4)",
    "counting": "#define P(a, b, c, n, ...) n\n#define N(...) P(__VA_ARGS__, 3, 2, 1)\nN(x) N(x, y) N(x, y, z)",
    "deferred": "#define E()\n#define D(f) f E()\n#define X(...) __VA_ARGS__\n#define A() 1\nD(A)() X(D(A)())",
    "literals hide": '#define A 1\n"A" \'A\' R"x(A\n#undef A\n)x" A 1\'0A A_ u8"A"_A // A\n/* A\n#undef A */ A',
    "splices": "#def\\\nine LO\\\nNG 1 + \\\n 2\nLONG L\\\nONG // c \\\n LONG\nLONG",
    "undef and push": '#define A 1\n#pragma push_macro("A")\n#undef A\nA\n#pragma pop_macro("A")\nA',
    "line": "\n\n#define HERE __LINE__\n__LINE__\nHERE",
    "branches": "#if 0\n#if 1\na\n#else\nb\n#endif\n#elifndef Z\nc\n#elif 1\nd\n#else\ne\n#endif",
    "not a function": "#define F (x)\n#define G() g\nF(1) G G() G( )",
    "space in directive": "  #  define A 1\n# /* c */ define B 2\n#\n/* c */ #define C 3\nA B C",
}
CONDITIONS = """
-1 < 0u ; -1 < 0 ; 1 ? 0 : 1 ; 0 && 1 / 0 ; 1 || 1 % 0 ; -7 / 2 == -3 ; -7 % 2 == -1 ; 1 << 62 > 0 ; -8 >> 1 == -4
'a' == 97 ; '\\n' == 10 ; '\\x41' == 'A' ; 0x10 + 010 + 0b10 == 26 ; 1'000L == 1000ull ; ~0u == 0xFFFFFFFFFFFFFFFF
UNDEFINED == 0 ; true ; not false and (1 bitor 2) == 3 ; defined ONE && defined(ID) ; !defined(UNDEFINED)
ID(ONE) + 1 == 2 ; (1 ? -1 : 0u) > 0 ; 2 - 1 - 1 ; 1 + 2 * 3 == 7 ; (3 & 2 == 2) == 1 ; 0 ? 1 : 0 ? 2 : 3
"""
PROGRAMS["conditions"] = "#define ONE 1\n#define ID(x) x\n" + "".join(
    f"#if {condition}\nholds_{number}\n#endif\n"
    for number, condition in enumerate(CONDITIONS.strip().replace("\n", ";").split(";"))
)


class Files(dict):
    __hash__ = object.__hash__

    def find(self, spelled, includer, *, skip_includer=False):
        return self.get(spelled[1:-1])

    def find_module(self, name, importer):
        return None


def preprocessed(text, **headers):
    files = Files({name: SourceFile(name, content) for name, content in headers.items()})
    return Preprocessor().run(SourceFile("main", text), [], files)


def spellings(text):
    return [token.text for token in lexer.tokens(text, None, 0, len(text))]


def part(unit, text):
    """The last place where the main file's output has these tokens."""
    buffer, wanted = unit.buffers[-1], spellings(text)
    found = list(lexer.tokens(buffer.text, None, 0, len(buffer.text)))
    runs = (found[i : i + len(wanted)] for i in reversed(range(len(found))))
    run = next(run for run in runs if [token.text for token in run] == wanted)
    return Range(buffer, run[0].offset, run[-1].offset + len(run[-1].text))


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_tokens_are_clangs(name):
    source = PROGRAMS[name] + "\n"
    command = [need("clang++-22"), "-std=c++23", "-w", "-Wno-everything", "-E", "-P", "-xc++", "-"]
    expected = subprocess.run(command, input=source, capture_output=True, text=True, check=True).stdout
    assert spellings(preprocessed(source).buffers[-1].text) == spellings(expected)


@pytest.mark.parametrize(
    ("code", "sought", "site", "written", "spelling"),
    [
        ("a = f(/* c */ x);", "f(x)", "f(/* c */ x)", "f(/* c */ x)", "f(/* c */ x)"),
        ("a = f(N);", "f(4)", "f(N)", "f(N)", "f(N)"),
        ("a = CALL(y);", "g(y)", "CALL(y)", "CALL(y)", "g(x)"),
        ("a = SUM(f(y));", "f(y)", "f(y)", "f(y)", "f(y)"),
        ("a = SUM(y);", "h(1)", "SUM(y)", None, "h(1)"),
    ],
)
def test_the_source_map(code, sought, site, written, spelling):
    header = "#define N 4\n#define CALL(x) g(x)\n#define SUM(x) (x + h(1))\n"
    at = part(preprocessed(f'#include "h"\n{code}\n', h=header), sought)
    assert (at.site().path, at.site().line, at.site().text) == ("main", 2, site)
    assert (at.written() and at.written().text) == written
    assert (at.spelling() and at.spelling().text) == spelling


def test_a_range_over_two_files_has_no_editable_text():
    at = part(preprocessed('int a[] = {\n#include "h"\n, 2};\n', h="1"), "1, 2")
    assert (at.site().path, at.written(), at.spelling()) == ("h", None, None)


def test_guards_and_once_hold_and_other_headers_are_read_again():
    headers = {"a": "#ifndef A\n#define A\na\n#endif\n", "b": "#pragma once\nb\n", "c": "V\n"}
    includes = '#include "a"\n#include "b"\n#include "c"\n#include "gone"\n'
    unit = preprocessed(f"{includes}#define V 1\n{includes}", **headers)
    assert [buffer.text.strip() for buffer in unit.buffers] == ["a", "b", "V", "1"]
    assert set(unit.missing) == {'"gone"'}


def test_units_that_begin_alike_get_what_each_would_get_alone():
    headers = {
        "a.h": '#pragma once\n#define A 1\n#pragma push_macro("A")\n#include "lost.h"\nint a = A;\n',
        "b.h": '#ifdef B\nint again;\n#else\n#define B\n#include "main3"\n#endif\n',
    }
    tails = ['#undef A\n#pragma pop_macro("A")\nA', "#define A 2\nA", '#include "b.h"\nA B', "A"] * 3
    mains = {f"main{n}": f'#include "a.h"\n#include "b.h"\n{tail}\n' for n, tail in enumerate(tails)}
    files = Files({name: SourceFile(name, text) for name, text in (headers | mains).items()})
    shared, prefixes = Preprocessor(), Prefixes()

    def seen(unit):
        texts = [(buffer.file.path, buffer.text, unit.order[buffer]) for buffer in unit.buffers]
        return (
            texts,
            unit.paths,
            unit.missing,
            [(span.path, span.start) for span in unit.skipped],
            [*unit.macros],
        )

    for name in [*mains, *mains]:
        alone = Preprocessor().run(files[name], [], files)
        assert seen(shared.run(files[name], [], files, None, prefixes)) == seen(alone)
    assert prefixes.longest([(files,), files["a.h"], files["b.h"]])[0] == 3
