"""Small programs with known errors, and ways to look at a tree."""

import json
import subprocess
from pathlib import Path

from tests.support import lay, need, run

SQUARE = "consteval int square(int x) { return x * x; }\n"


def caller(name, specifier="constexpr"):
    """An error that `add-consteval` mends."""
    return f"{specifier} int {name}(int y) {{ return square(y); }}\n"


BROKEN = SQUARE + caller("area")
MENDED = SQUARE + caller("area", "consteval")
HOPELESS = SQUARE + "int main(int argc, char**) { return square(argc); }\n"


def tree(folder):
    files = (path for path in Path(folder).rglob("*") if path.is_file() and ".git" not in path.parts)
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


def report(*words):
    return json.loads(run("check", "--format", "json", *words).stdout)


def places(*words):
    return [(finding["path"], finding["line"]) for finding in report(*words)["findings"]]


def patched(files, folder, diffs, program="git"):
    """`files` after a real program has applied each diff to them."""
    lay(folder, files)
    words = ["apply", "-"] if program == "git" else ["-p1", "--batch", "--no-backup-if-mismatch", "--fuzz=0"]
    for diff in diffs:
        done = subprocess.run([need(program), *words], input=diff, cwd=folder, capture_output=True)
        assert done.returncode == 0, done.stdout + done.stderr
    return tree(folder)
