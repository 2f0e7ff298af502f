"""Laws of `fix`, on seeded random projects."""

import codecs
import random

import pytest

import refactor
from tests.control.samples import SQUARE, patched, tree
from tests.fuzz import preprocessor
from tests.support import lay

PARTS = (
    "constexpr int f@(int y) { return square(y); }\n",
    "constexpr int f@(int y);\nconstexpr int g@(int z) {\n\treturn f@(z) + 1;\n}\n"
    "constexpr int f@(int y) { return square(/* why */ y); }\nint v@ = g@(2);\n",
    "int f@() {\n    int side = 3;  // kept\n    return square(side);\n}\n",
    "int side@() { return 2; }\nint f@() { return square(side@()); }\n",
    "constexpr int f@(int y) {\n  if (__builtin_is_constant_evaluated())\n    return square(y);\n"
    "  return y * y;\n}\nint g@(int y) { return f@(y); }\n",
    "struct S@ {\n  constexpr int m(int y) const { return square(y); }\n};\n",
    "int stuck@(int y) { return square(y); }\n",
    "int fine@ = square(4);\n",
    "// déjà vu \n",
    "\n\f\n",
    "#define M@ \\\n  1\n",
)


def random_project(chance):
    files = {"square.hpp": ("#pragma once\n" + SQUARE).encode()}
    numbers = iter(range(100))
    for name in ("a.cpp", "b c/é.cpp", "d/e.hpp"):
        parts = [
            part.replace("@", str(next(numbers))) for part in chance.choices(PARTS, k=chance.randint(1, 4))
        ]
        lines = ('#include "square.hpp"\n' + PARTS[0].replace("@", name[0]) + "".join(parts)).split("\n")
        ends = chance.choice((["\n"], ["\r\n"], ["\n", "\r\n"]))
        text = "".join(line + chance.choice(ends) for line in lines[:-1])
        text = text.rstrip("\r\n") if chance.random() < 0.3 else text
        files[name] = chance.choice((text.encode(), codecs.BOM_UTF8 + text.encode(), text.encode("latin-1")))
    return files


@pytest.mark.parametrize("seed", range(10))
def test_the_laws_of_fix(project, tmp_path, seed):
    files = random_project(random.Random(seed))
    lay(project, files)
    options = refactor.Options(jobs=1, cache=False, unsafe=seed % 3 == 0)
    patch = refactor.fix(["."], options)
    assert len(patch.changes) == 3
    patch.write()
    mended = tree(project)

    assert patched(files, tmp_path / "whole", [patch.diff()]) == mended
    for by in ("directory", "rule"):
        diffs = [part.diff() for part in patch.series(by).values()]
        assert patched(files, tmp_path / by, reversed(diffs)) == mended

    assert refactor.fix(["."], options).changes == []

    for before, after in patch.changes:
        edits = sorted({one for fix in patch.fixes for one in fix.edits if one.path == before.path})
        old, new = files[before.path.removeprefix(f"{project}/")], after.data
        done = shift = 0
        for one in edits:
            start, end = before.byte_offset(one.start), before.byte_offset(one.end)
            assert old[done:start] == new[done + shift : start + shift]
            done, shift = end, shift + len(before.encode(one.text)) - (end - start)
        assert old[done:] == new[done + shift :]


@pytest.mark.parametrize("seed", range(4))
def test_no_input_crashes_the_preprocessor(seed):
    chance = random.Random(seed)
    words = [("\n" * word.startswith("#") + word).encode() for word in preprocessor.WORDS]
    words += [b"\n", b"\r", b"\xff", b"\0", b"\\\n"]
    for _ in range(300):
        data = bytearray(chance.choice(preprocessor.SEEDS).encode())
        for _ in range(chance.randint(1, 8)):
            at = chance.randrange(len(data) + 1)
            data[at : at + chance.randrange(4)] = b" ".join(chance.choices(words, k=chance.randrange(4)))
        # A file that includes itself twice runs to the limit on inclusions, which has a test of its own.
        if data.count(b"main") == 0 and b"include" not in data.partition(b"\1")[2]:
            preprocessor.check(bytes(data))
