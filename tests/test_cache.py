"""The cache gives what a cold run gives, and spares the units that did not change."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from refactor import Options, api
from refactor.engine import inputs, store
from refactor.engine.analysis import Analysis
from tests.support import lay

MASK = "#pragma once\nconsteval int mask(int n) { return 1 << n; }\n"
PLAIN = MASK.replace("consteval", "constexpr")
FILES = {
    "lib/bits.hpp": MASK,
    "src/pair.hpp": '#pragma once\n#include "bits.hpp"\nconstexpr int pair(int n) { return mask(n); }\n',
    "src/a.cpp": '#include "pair.hpp"\nint a() { return pair(1); }\n',
    "src/b.cpp": '#include "pair.hpp"\nint b() { return pair(2); }\n',
    "src/c.cpp": '#include "later"\nint c(int n) { return late(n); }\n',
    "src/d.cpp": "import shifts;\nint d(int n) { return shift(n); }\n",
    "src/m.cppm": "export module other;\nexport consteval int shift(int n) { return n; }\n",
    "src/e.cpp": "consteval int f(int n) { return n; }\nconstexpr int g(int n) { return f(n); }\n",
    "src/f.cpp": "int f() { return 0; }\n",
    "tools/t.cpp": "int t() { return 0; }\n",
}
RUN_TIME_CALLER = '#include "../src/pair.hpp"\nint b(int n) { return pair(n); }\n'


@pytest.fixture
def analysed(monkeypatch):
    names, result = set(), Analysis.result

    def noted(analysis, task, *more, **named):
        names.add(os.path.basename(task.spec.path))
        return result(analysis, task, *more, **named)

    monkeypatch.setattr(Analysis, "result", noted)
    return names


def check(path=".", **options):
    return api.check([path], Options(jobs=1, **options))


def entries():
    return list(Path(store.folder()).iterdir())


def test_only_the_changed_unit_is_analysed_again(project, analysed):
    lay(project, FILES | {"lib/bits.hpp": PLAIN})
    cold = check()
    analysed.clear()
    assert check() == cold
    assert not analysed
    lay(project, {"src/b.cpp": FILES["src/b.cpp"] + "int more;\n"})
    assert check() == cold
    assert analysed == {"b.cpp"}


@pytest.mark.parametrize("path", [".", "src"])
@pytest.mark.parametrize(
    "change",
    [
        {"lib/bits.hpp": PLAIN},
        {"src/bits.hpp": PLAIN},
        {"src/b.cpp": RUN_TIME_CALLER},
        {"tools/t.cpp": RUN_TIME_CALLER},
        {"tools/new.cpp": RUN_TIME_CALLER},
        {
            "src/a.cpp": "int a();\n",
            "src/b.cpp": "int b();\n",
            "src/pair.hpp": "//\n" + FILES["src/pair.hpp"],
        },
        {"lib/deep/later": "consteval int late(int n) { return n; }\n"},
        {"src/later": "consteval int late(int n) { return n; }\n"},
        {"src/m.cppm": FILES["src/m.cppm"].replace("other", "shifts")},
        {"src/f.cpp": '#include "e.cpp"\nint h(int n) { return g(n); }\n'},
        {".gitignore": "lib/\n"},
    ],
    ids=lambda change: next(iter(change)),
)
def test_a_change_is_seen(project, path, change):
    lay(project, FILES)
    before = check(path)
    lay(project, change)
    after = check(path, cache=False)
    assert after.findings != before.findings
    assert check(path) == after
    assert check(path) == after


def test_a_change_that_keeps_size_and_time_is_seen(project, monkeypatch):
    monkeypatch.setattr(inputs, "_SETTLED_NS", 0)
    file = lay(project, {"e.cpp": FILES["src/e.cpp"]}) / "e.cpp"
    status = file.stat()
    assert check().errors
    file.write_text(FILES["src/e.cpp"].replace("consteval", "constexpr"))
    os.utime(file, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert not check().errors


def test_a_header_that_appears_during_a_run_is_seen_by_the_next(project):
    lay(project, {"c.cpp": FILES["src/c.cpp"]})

    def appear(*_):
        lay(project, {"later": "consteval int late(int n) { return n; }\n"})

    assert not api.check(["."], Options(jobs=1), progress=appear).errors
    assert check().errors


def test_other_flags_get_other_answers(project):
    lay(project, {"e.cpp": f"#ifdef ON\n{FILES['src/e.cpp']}#endif\n"})
    assert not check().errors
    assert check(defines=("ON",)).errors


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data.replace(b"immediate-call", b"immediate-cell"),
        lambda data: b"%s %s\n[1]" % (data.split()[0], store.digest(b"[1]").encode()),
    ],
)
def test_a_damaged_entry_is_rebuilt(project, analysed, damage):
    lay(project, FILES)
    cold = check()
    (entry,) = entries()
    entry.write_bytes(damage(entry.read_bytes()))
    assert check() == cold
    analysed.clear()
    assert check() == cold
    assert not analysed


def test_a_folder_that_cannot_be_made_is_no_error(project, monkeypatch):
    lay(project, {"e.cpp": FILES["src/e.cpp"]})
    monkeypatch.setenv("XDG_CACHE_HOME", str(project / "e.cpp"))
    assert len(check().errors) == 1


def test_no_cache_is_used_when_forbidden_or_inside_an_untrusted_checkout(project):
    lay(project, FILES)
    check(cache=False)
    check(confine_to=str(project.parent))
    assert not os.path.exists(store.folder())


def test_concurrent_runs_agree_and_a_warm_one_does_not_load_the_analysis(project):
    lay(project, {"e.cpp": FILES["src/e.cpp"]})
    code = (
        "import sys, refactor; print(len(refactor.check(['.']).errors), 'refactor.semantics' in sys.modules)"
    )
    runs = [subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) for _ in range(3)]
    assert [run.communicate()[0].split()[0] for run in runs] == [b"1"] * 3
    assert len(entries()) == 1
    assert subprocess.check_output([sys.executable, "-c", code]).split() == [b"1", b"False"]
