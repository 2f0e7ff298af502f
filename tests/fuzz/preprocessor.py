"""A fuzz target for the preprocessor and its source map.

pip install atheris
python -m tests.fuzz.preprocessor -max_total_time=600 -timeout=20 -max_len=600
"""

import sys
import tempfile
from pathlib import Path

WORDS = r"""
#define #undef #if #ifdef #ifndef #elif #elifdef #elifndef #else #endif #include #include_next #pragma #line
once push_macro("A") pop_macro("A") defined __has_include __has_cpp_attribute __has_builtin __VA_ARGS__
__VA_OPT__ __LINE__ __FILE__ __COUNTER__ _Pragma import module export "h" <h> "main" A B F F( G( ( ) , ...
## # R"x( )x" u8" " ' 'a' '\x41' '\777' L'\u00e9' /* */ // 0 1 -1 0x7fffffffffffffff 1u 1'000 08 0b1 1e+5
<< >> / % ? : && || ! ~ == < > { } ; \ and not true
""".split()  # noqa: SIM905
SEEDS = [
    '#define A 1\n#define F(x, ...) #x __VA_OPT__(, G(__VA_ARGS__))\n#include "h"\nint a = F(A, 2);\n\1'
    "#pragma once\n#define G(a) a ## _t\n",
    "#if defined(A) && __has_include(<h>) || (1 << 3) / 2 > 'a' ? 0x1u : -1\na\n#elif B\nb\n#else\n#endif\n",
    'export module m;\nimport n;\n#define A "h"\n#include A\nauto s = R"x(\n#if)x"; // c\\\nd\n\1{ A }',
]


def check(data):
    """Preprocess `data`. What follows a byte 1 is the header that every name but "main" finds."""
    from refactor.errors import RefactorError
    from refactor.source.file import SourceFile
    from refactor.syntax.buffer import Range
    from refactor.syntax.preprocessor import Preprocessor

    parts = data.partition(b"\1")[::2]
    try:
        main, header = (SourceFile.from_bytes(*pair) for pair in zip(("main", "h"), parts, strict=True))
    except RefactorError:
        return
    assert (main.data, header.data) == parts

    class Headers:
        def find(self, spelled, includer, *, skip_includer=False):
            return main if "main" in spelled else header

        def find_module(self, name, importer):
            return header

    for buffer in Preprocessor().run(main, [], Headers()).buffers:
        for start in range(0, len(buffer.text), 1 + len(buffer.text) // 20):
            part = Range(buffer, start, min(start + 3, len(buffer.text)))
            for span in filter(None, (part.site(), part.written(), part.spelling())):
                assert 0 <= span.start <= len(span.file.text)
                assert span.end <= len(span.file.text)


def fuzz():
    import atheris

    with atheris.instrument_imports(include=["refactor"]):
        from refactor import limits

        check(b"")
    sys.setrecursionlimit(limits.PYTHON_FRAMES)
    # Instrumented code is slow, and the limits are reached in the same way when they are low.
    limits.MACRO_TOKENS, limits.INCLUSIONS = 2_000, 300
    with tempfile.TemporaryDirectory() as folder:
        corpus, words = Path(folder, "corpus"), Path(folder, "words")
        corpus.mkdir()
        for number, seed in enumerate(SEEDS):
            (corpus / str(number)).write_text(seed)
        escaped = (
            "".join(f"\\x{ord(c):02x}" for c in "\n" * word.startswith("#") + word + " ") for word in WORDS
        )
        words.write_text("".join(f'"{word}"\n' for word in escaped))
        atheris.Setup([*sys.argv, f"-dict={words}", str(corpus)], check)
        atheris.Fuzz()


if __name__ == "__main__":
    fuzz()
