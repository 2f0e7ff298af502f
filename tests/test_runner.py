"""The report and the patch are the same however the work is split."""

import os
import signal

import pytest

import refactor
from refactor import Options, api, watchdog
from refactor.engine import workers
from refactor.engine.analysis import Analysis
from refactor.semantics.checker import Checker
from tests.support import lay

FILES = {
    "bits.hpp": """
        #pragma once
        consteval int mask(int n) { return 1 << n; }
        constexpr int pair(int n) { return mask(n) | 1; }
        template <class T> int shifted(T n) { return mask(n); }
        template <class T> int unused(T n) { return mask(n); }
    """,
    "alone.hpp": '#include "bits.hpp"\nint alone(int n) { return mask(n); }\n',
    **{
        f"unit{n}.cpp": f"""
            #include "bits.hpp"
            static constexpr int own(int n) {{ return mask(n) + {n}; }}
            static constexpr int other(int n) {{ return mask(n) - {n}; }}
            int use{n}(int n) {{ return own(1) + other(2) + {"shifted(n)" if n > 2 else "pair(2)"}; }}
        """
        for n in range(6)
    },
}


def check(**options):
    return api.check(["."], Options(cache=False, **options))


@pytest.mark.parametrize("jobs", [2, 5])
def test_the_report_does_not_depend_on_jobs(project, jobs):
    lay(project, FILES)
    alone = check(jobs=1)
    assert len(alone.errors) == 15
    assert check(jobs=jobs) == alone


@pytest.mark.parametrize("count", [2, 3, 20])
def test_the_shards_have_each_finding_once(project, count):
    lay(project, FILES)
    found = [f for index in range(count) for f in check(jobs=1, shard=(index + 1, count)).findings]
    assert sorted(found, key=lambda finding: finding.location) == check(jobs=1).findings


@pytest.mark.parametrize("header", ["constexpr int pair", "consteval int pair"])
@pytest.mark.parametrize("refused", [(), (2,), (3,)])
def test_the_patch_does_not_depend_on_jobs(project, header, refused):
    lay(project, FILES | {"bits.hpp": FILES["bits.hpp"].replace("constexpr int pair", header)})

    def patch(jobs):
        asked = []

        def accepts(finding, _):
            asked.append(finding.location)
            return finding.location.line not in refused

        made = api.fix(["."], Options(cache=False, jobs=jobs), accepts=accepts)
        return made.diff(), made.fixes, made.remaining, set(asked)

    alone = patch(1)
    assert alone[0].count(b"+static consteval") == (6 if refused else 12)
    assert patch(3) == alone


def test_the_parent_takes_over_the_rehearsals_of_independent_units(project, monkeypatch):
    code = "consteval int f(int n) { return n; }\nconstexpr int g@(int n) { return f(n); }\n"
    lay(project, {f"{name}.cpp": code.replace("@", name) for name in "abc"})
    alone = api.fix(["."], Options(cache=False, jobs=1))
    in_parent, result = [], Analysis.result
    monkeypatch.setattr(
        Analysis, "result", lambda *given, **named: in_parent.append(given) or result(*given, **named)
    )
    spread = api.fix(["."], Options(cache=False, jobs=2))
    assert len(spread.fixes) == 3
    assert spread.diff() == alone.diff()
    assert not in_parent


def test_a_worker_that_dies_costs_only_its_file(project, monkeypatch):
    lay(project, FILES | {"fatal.cpp": "int x;\n"})
    whole, result, parent = check(jobs=1), Analysis.result, os.getpid()

    def fatal(analysis, task, *more, **named):
        if task.spec.path.endswith("fatal.cpp") and os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        return result(analysis, task, *more, **named)

    monkeypatch.setattr(Analysis, "result", fatal)
    report = check(jobs=2)
    (failure,) = report.failures
    assert failure.path.endswith("fatal.cpp")
    assert "signal 9" in failure.message
    assert report.findings == whole.findings


def test_every_item_is_answered_even_if_all_workers_die():
    answers = workers.answers(lambda item: os._exit(3), range(40), 2, lambda item, how: how)
    assert dict(answers) == dict.fromkeys(range(40), "status 3")


def test_an_exception_in_a_worker_reaches_the_parent():
    with pytest.raises(ZeroDivisionError):
        list(workers.answers(lambda item: 1 // item, [2, 1, 0], 2, lambda item, how: 0))


def test_a_fix_is_unproven_if_a_unit_that_it_reaches_is_past_a_limit(project, monkeypatch):
    header = "consteval int id(int i) { return i; }\nconstexpr int f(int x) { return id(x); }\n"
    lay(project, {"a.hpp": header, "a.cpp": '#include "a.hpp"\n', "big.cpp": '#include "a.hpp"\nint big;\n'})
    attempts = []
    check = Checker.check

    def exhausting(checker, buffers):
        if checker._unit.source.main.path.endswith("big.cpp"):
            attempts.append(checker._unit.interest.watched)
            raise watchdog.Exhausted("too slow")
        check(checker, buffers)

    monkeypatch.setattr(Checker, "check", exhausting)
    (finding,) = refactor.check(["."], refactor.Options(jobs=1, cache=False)).errors
    assert not finding.fix.safe
    assert not finding.fix.is_proven
    assert attempts.count(frozenset()) == 1


@pytest.mark.parametrize(("includers", "rule"), [(2, "checked-parameter"), (25, "runtime-format")])
def test_a_widely_included_wrapper_keeps_its_signature(project, includers, rule):
    header = """
        #include <fmt/format.h>
        template <class... A> void log(const char* text, const A&... a) { fmt::print(text, a...); }
    """
    sources = {
        f"u{n}.cpp": f'#include "log.hpp"\nvoid f{n}() {{ log("{{}}", 1); }}\n' for n in range(includers)
    }
    lay(project, {"log.hpp": header, **sources})
    (finding,) = refactor.check(["."], refactor.Options(std="c++20", jobs=1, cache=False)).errors
    assert (finding.fix.rule, finding.fix.safe) == (rule, True)
