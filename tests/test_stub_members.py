"""A stub with `__omitted` denies every other member. The real libraries must have none of those."""

import re
import subprocess

import pytest

from refactor import Options, targets
from refactor.engine.analysis import Analysis
from refactor.project.project import Project
from refactor.semantics import classes, lookup, stubs, typenames
from refactor.semantics.interest import Interest
from refactor.semantics.scope import Unit
from tests.support import lay, need

HEADERS = """array bitset chrono deque expected functional list map memory optional set span string
    string_view tuple unordered_map unordered_set variant vector"""
TYPES = """array<int,2> bitset<8> chrono::seconds deque<int> expected<int,char> function<int(int)> list<int>
    map<int,int> optional<int> pair<int,int> set<int> shared_ptr<int> span<int> string string_view tuple<int>
    unique_ptr<int> unordered_map<int,int> unordered_set<int> variant<int,char> vector<bool> vector<int>"""
CLASSES = TYPES.split()
SOURCE = "".join(f"#include <{name}>\n" for name in HEADERS.split())
SOURCE += "".join(f"using T{index} = std::{name};\n" for index, name in enumerate(CLASSES))


def real_members(folder, library):
    """The public members of each class, as Clang completes them."""
    clang = [need("clang++-22"), "-std=c++26", f"-stdlib={library}"]
    subprocess.run([*clang, "-xc++-header", "main.cpp", "-o", "main.pch"], cwd=folder, check=True)
    for index in range(len(CLASSES)):
        asking = f"auto x = T{index}::"
        lay(folder, {"ask.cc": asking})
        command = [*clang, "-include-pch", "main.pch", "-fsyntax-only", "ask.cc"]
        command += ["-Xclang", f"-code-completion-at=ask.cc:1:{len(asking) + 1}"]
        said = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
        yield set(re.findall(r"(?m)^COMPLETION: (\w+)(?= :| \((?![^)]*Inaccessible))", said))


def stub_classes():
    analysis = Analysis(Project(["main.cpp"], Options(std="c++26")))
    source = analysis.preprocess(analysis.project.sources[0], "iso")
    unit = Unit(source, targets.dialect("iso", 26), Interest(source, frozenset()))
    return [typenames.aliased(lookup.in_namespace(unit.root, f"T{n}")[0]) for n in range(len(CLASSES))]


@pytest.mark.parametrize("library", ["libc++", "libstdc++"])
def test_no_real_member_is_denied(project, library):
    lay(project, {"main.cpp": SOURCE})
    denied = {}
    for name, cls, members in zip(CLASSES, stub_classes(), real_members(project, library), strict=True):
        assert stubs.lacks(cls, "frobnicate"), name
        # Clang finds no `std::expected` in libstdc++ 12.
        assert members or "expected" in name
        if missing := sorted(m for m in members if classes.search(cls, m) == ([], True)):
            denied[name] = missing
    assert denied == {}
