"""Every form of a file gets the same fix, and every way of handing it on gives the same bytes."""

import codecs
import os
import random
import subprocess

import pytest

from refactor.patch import diff
from refactor.source import edit
from refactor.source.edit import Edit
from refactor.source.file import SourceFile
from tests.control.samples import BROKEN, MENDED, SQUARE, caller, patched, places, tree
from tests.support import lay, need, run

FORMS = {
    "bom": lambda text: codecs.BOM_UTF8 + text.encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: ("// note\n" + text).replace("\n", "\r").encode(),
    "mixed": lambda text: ("// one\r\n// two\r" + text).encode(),
    "form feed": lambda text: text.replace("\n", "\n\f").encode(),
    "splice": lambda text: (
        text.replace("return", "ret\\\nurn").replace(" int area", " \\\r\nint area").encode()
    ),
    "no last newline": lambda text: text.rstrip().encode(),
    "accents": lambda text: text.replace("\n", "\n/* é 😀 \u2028 */ ", 1).encode(),
    "latin-1": lambda text: ('auto s = "café\\""; // déjà vu\n' + text).encode("latin-1"),
    "shift-jis": lambda text: ('auto s = "表"; // 変換の機能\n' + text).encode("cp932"),
    "shift-jis, one character": lambda text: ("// 表\n" + text).encode("cp932"),
    "big5": lambda text: ("// 成功\n" + text).encode("cp950"),
    "nul": lambda text: b"// \0\n" + text.encode(),
}
WIDE_FORMS = {
    "utf-16": lambda text: ("// 😀\r\n" + text).encode("utf-16"),
    "utf-16-be": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16-le, no mark": lambda text: text.encode("utf-16-le"),
    "utf-16-be, no mark": lambda text: ("// 表\n" + text).encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
}
NAMES = ["a b/c d.cpp", "café/é.cpp", 'say "hi".cpp', "it's.cpp", "back\\slash.cpp", "tab\t.cpp", "-x.cpp"]
NAMES += ["new\nline.cpp", os.fsdecode(b"caf\xe9.cpp")]


def in_forms(forms, text):
    return {f"{number}.cpp": form(text) for number, form in enumerate(forms.values())}


@pytest.mark.parametrize("name", FORMS | WIDE_FORMS)
def test_each_form_gets_the_same_fix(project, name):
    form = (FORMS | WIDE_FORMS)[name]
    lay(project, {"a.cpp": form(BROKEN)})
    assert run("fix").exit_code == 0
    assert tree(project) == {"a.cpp": form(MENDED)}


@pytest.mark.parametrize(("name", "line"), [("cr", 3), ("mixed", 4), ("form feed", 2), ("accents", 2)])
def test_lines_are_counted_as_compilers_do(project, name, line):
    lay(project, {"a.cpp": FORMS[name](BROKEN)})
    assert places() == [("a.cpp", line)]


@pytest.mark.parametrize("program", ["git", "patch"])
def test_the_diff_applies_for_every_form_and_name(project, tmp_path, program):
    files = in_forms(FORMS, BROKEN) | dict.fromkeys(NAMES, BROKEN.encode())
    lay(project, files)
    result = run("fix", "--dry-run")
    assert (result.exit_code, tree(project)) == (1, files)
    expected = in_forms(FORMS, MENDED) | dict.fromkeys(NAMES, MENDED.encode())
    assert patched(files, tmp_path / "copy", [result.stdout_bytes], program) == expected


def test_any_edits_make_a_diff_that_applies(project):
    chance = random.Random(3)
    files, expected, diffs = {}, {}, b""
    for name in map(str, range(400)):
        text = "".join(chance.choices(["a", "b\n", "\n", "}\r\n"], k=chance.randrange(40)))
        cuts = sorted(chance.choices(range(len(text) + 1), k=2 * chance.randint(1, 4)))
        edits = [
            Edit(name, start, min(end, start + 6), chance.choice(["", "x", "\n", "b\n}\r\n", "\ny"]))
            for start, end in zip(cuts[::2], cuts[1::2], strict=True)
        ]
        files[name], expected[name] = text.encode(), edit.apply(text, edits).encode()
        diffs += diff.unified(SourceFile(str(project / name), text), edits)
    assert patched(files, project, [diffs]) == patched(files, project, [diffs], "patch") == expected


def test_a_diff_of_many_fixes_has_only_their_lines(project):
    text = "".join(f"int f{number}() {{\n  return 1;\n}}\n\n" for number in range(300))
    edits = [Edit("a", at, at, "static ") for at in range(len(text)) if text.startswith("int", at)]
    assert diff.unified(SourceFile(str(project / "a"), text), edits).count(b"\n-") == 300


def test_diffs_and_exports_leave_out_the_whole_fix_that_edits_utf16(project):
    header = SQUARE + "constexpr int area(int y);\n"
    lay(project, {"h.hpp": header.encode("utf-16"), "a.cpp": '#include "h.hpp"\n' + caller("area")})
    result = run("fix", "--dry-run")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "h.hpp is in UTF-16, which a diff cannot carry" in result.stderr
    exported = run("fix", "--export-fixes", "-")
    assert "Diagnostics: []" in exported.stdout
    assert "h.hpp is in UTF-16, which clang-apply-replacements cannot read" in exported.stderr


def test_clang_apply_replacements_gives_the_same_bytes(project, tmp_path):
    program = need("clang-apply-replacements-22")
    guarded = (
        "constexpr int f(int y) {\n  if (__builtin_is_constant_evaluated())\n"
        '    return square(y); /* 表 "é" */\n  return y * y;\n}\nint g(int y) { return f(y); }\n'
    )
    files = in_forms(FORMS, BROKEN) | dict.fromkeys(NAMES[:4], BROKEN.encode())
    files |= {"sjis.cpp": (SQUARE + guarded).replace("\n", "\r\n").encode("cp932", "replace")}
    files |= {"plain.cpp": (SQUARE + guarded).encode()}
    lay(project, files)
    assert run("fix", "--export-fixes", tmp_path / "yaml/fixes.yaml").exit_code == 1
    assert tree(project) == files
    subprocess.run([program, tmp_path / "yaml"], check=True)
    exported = tree(project)
    lay(project, files)
    run("fix")
    assert exported == tree(project)
    assert exported["0.cpp"] == FORMS["bom"](MENDED)


def test_a_mark_that_lies_fails_that_file_alone(project):
    lay(project, {"bad.cpp": codecs.BOM_UTF16_LE + b"odd", "good.cpp": BROKEN})
    result = run("fix")
    assert result.exit_code == 2
    assert "error: cannot read bad.cpp: it has the byte-order mark of utf-16-le" in result.stderr
    assert (project / "good.cpp").read_text() == MENDED


def test_any_bytes_come_back_from_their_text():
    chance = random.Random(1)
    pieces = [b"\0", b"\r", b"\n", b"\\", b"a", b'"', b"\x83\x5c", b"\x82\xa0", b"\x87\x90", b"\xe9", b"\xd8"]
    for _ in range(5000):
        data = b"".join(chance.choices(pieces, k=chance.randrange(12)))
        file = SourceFile.from_bytes("f", data)
        assert file.data == data
        assert file.byte_offset(len(file.text)) == len(data)


def test_composed_edits_do_what_both_do():
    chance = random.Random(2)

    def some_edits(text):
        cuts = sorted(chance.sample(range(len(text) + 1), min(chance.choice((2, 4)), len(text) + 1)))
        pairs = zip(cuts[::2], cuts[1::2], strict=False)
        return [Edit("f", a, chance.choice((a, b)), "xyz"[: chance.randrange(4)]) for a, b in pairs]

    for _ in range(3000):
        first = some_edits("0123456789")
        middle = edit.apply("0123456789", first)
        second = some_edits(middle)
        assert edit.apply("0123456789", edit.compose("0123456789", first, second)) == edit.apply(
            middle, second
        )
