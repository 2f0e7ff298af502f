"""What the planner keeps and refuses, whatever the rule."""

import re
from pathlib import Path

from refactor import api, limits
from refactor.patch import rule
from refactor.patch.rule import Candidate, Rule
from refactor.project.options import Options
from refactor.semantics.checker import Checker
from refactor.source.edit import Edit
from tests.support import lay

LOW = "consteval int bit(int n) { return 1 << n; }\nconstexpr int low(int n) { return bit(n); }\n"


def only_error(paths=(".",), **options):
    (error,) = api.check(paths, Options(cache=False, jobs=1, **options)).errors
    return error


def replacing(monkeypatch, old, new):
    """Make a rule that replaces some text the only one."""

    def propose(violation, context):
        file = violation.at.site().file
        if (start := file.text.find(old)) >= 0:
            yield Candidate("edit it", [Edit(file.path, start, start + len(old), new)], rank=1)

    monkeypatch.setattr(rule, "installed", lambda: {"edit": Rule("edit", "", propose)})


def test_a_fix_must_suit_every_target(project):
    source = """
        struct Box { int* cell = new int(1); constexpr ~Box() { delete cell; } };
        consteval Box box() { return {}; }
        int add(int n) {
            return n + *box().cell;
        }
    """
    lay(project, {"a.cpp": source})
    assert only_error(targets=("clang-22",)).fix.rule == "hoist-constexpr"
    assert only_error(targets=("clang-22", "gcc-12")).fix.rule == "consteval-lambda"


def test_a_caller_outside_the_given_paths_blocks_a_fix(project):
    main = '#include "../lib/low.hpp"\nint main(int argc, char**) { return low(argc); }\n'
    lay(project, {"lib/low.hpp": LOW, "app/main.cpp": main})
    error = only_error(["lib"], ignore=("demote-consteval", "if-consteval"))
    assert error.fix is None
    assert "app/main.cpp:2 needs `low` at run time (`argc` is a parameter)" in error.no_fix_reason


def test_a_missing_fix_is_put_down_to_the_selection(project):
    lay(project, {"a.cpp": LOW})
    assert "--select" in only_error(select=("move-definition",)).no_fix_reason


def test_a_file_outside_the_given_paths_is_not_edited(project):
    use = '#include "../lib/level.hpp"\nint main() { return bit(level); }\n'
    header = "consteval int bit(int n) { return 1 << n; }\ninline int level = 1;\n"
    lay(project, {"lib/level.hpp": header, "app/main.cpp": use})
    error = only_error(["app"])
    assert error.fix is None
    assert error.no_fix_reason == "to make `level` constexpr, lib/level.hpp must be among the given paths"


def test_an_error_in_a_template_that_nothing_instantiates_counts(project):
    lay(
        project,
        {"a.hpp": LOW + "template <class T> struct Pin { virtual int mask(int n) { return low(n); } };\n"},
    )
    assert not only_error(std="c++20").fix.safe


def test_a_fix_that_only_makes_the_error_a_warning_is_refused(project):
    source = """
        int count(int n) { static int calls = 0; return n; }
        template <class T> void f() { constexpr int n = count(1); }
    """
    lay(project, {"a.cpp": source})
    assert only_error(std="c++23", targets=("clang-22",)).fix is None


def test_a_dependent_call_is_proven_only_if_it_names_no_run_time_value(project):
    lay(project, {"a.hpp": LOW + "template <class T> int mask(int n) { return n + low(T::pin); }\n"})
    assert only_error(std="c++20").fix.safe
    lay(project, {"a.hpp": LOW + "template <class T> int mask(T t) { return low(t.pin); }\n"})
    assert not only_error(std="c++20").fix.is_proven


def test_a_new_error_does_not_hide_behind_an_old_one_in_a_macro(project, monkeypatch):
    source = (
        LOW + "#define BOTH(n) low(bit(1) + n) + bit(n)\nint main(int argc, char**) { return BOTH(argc); }\n"
    )
    lay(project, {"a.cpp": source})
    replacing(monkeypatch, "constexpr int low", "consteval int low")
    first, _ = api.check(["."], Options(cache=False, jobs=1)).errors
    assert first.fix is None
    assert "a.cpp:4 needs `low` at run time" in first.no_fix_reason


def test_a_call_that_changes_its_overload_is_refused(project, monkeypatch):
    source = """
        consteval int bit(int n) { return 1 << n; }
        int take(int&);
        int take(const int&);
        int main() { int n = 1; return take(n) + bit(n); }
    """
    lay(project, {"a.cpp": source})
    replacing(monkeypatch, "int n = 1", "const int n = 1")
    assert "the call of `take` on line 4 would resolve to another overload" in only_error().no_fix_reason


def test_new_text_that_is_not_understood_is_unproven(project, monkeypatch):
    lay(project, {"a.cpp": LOW})
    replacing(monkeypatch, "bit(n)", "bit(1) + nowhere(n)")
    fix = only_error().fix
    assert (fix.safe, fix.is_proven) == (False, False)


def test_a_fix_in_a_plain_function_rechecks_that_function_alone(project, monkeypatch):
    count, checked, visit = 20, [], Checker._entity
    functions = (f"int f{n}() {{ int k = {n}; return bit(k); }}\n" for n in range(count))
    lay(project, {"a.cpp": LOW.partition("\n")[0] + "\n" + "".join(functions)})
    monkeypatch.setattr(Checker, "_entity", lambda *given: checked.append(given) or visit(*given))
    assert len(api.fix(["."], Options(cache=False, jobs=1)).fixes) == count
    assert len(checked) < 10 * count


def test_a_new_error_in_a_local_class_of_the_same_function_counts(project, monkeypatch):
    source = """
        consteval int half(int n) { return n % 2 ? throw n : n / 2; }
        int f() {
            int even = 2; const int base = 4;
            struct Local { int g() { return half(base); } };
            return half(even);
        }
    """
    lay(project, {"a.cpp": source})
    replacing(monkeypatch, "int even = 2; const int base = 4;", "const int even = 2; const int base = 3;")
    assert only_error().fix is None
    replacing(monkeypatch, "int even = 2; const int base = 4;", "const int even = 2; const int base = 6;")
    assert only_error().fix.safe


def test_a_chain_of_steps_ends_when_its_rechecks_grow_past_the_limit(project, monkeypatch):
    links = (f"constexpr int f{n + 1}(int n) {{ return f{n}(n); }}\n" for n in range(8))
    lay(project, {"a.cpp": "consteval int f0(int n) { return n; }\n" + "".join(links) + "int a = f8(1);\n"})
    assert len(only_error().fix.edits) == 8
    monkeypatch.setattr(limits, "FIX_EFFORT", 1)
    assert "reach too far to check" in only_error().no_fix_reason


def test_the_rule_in_the_guide_works(project, monkeypatch):
    guide = (Path(__file__).parent.parent / "docs" / "writing-a-rule.md").read_text(encoding="utf-8")
    module = {}
    exec(re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1], module)
    monkeypatch.setattr(rule, "installed", lambda: {"intern-key": module["RULE"]})
    source = """
        struct Key { const char* text; };
        consteval Key key(const char* text) { return {text}; }
        Key intern(const char* text);
        Key first(char** words) { return key(words[0]); }
    """
    lay(project, {"a.cpp": source})
    api.fix(["."], Options(cache=False, jobs=1)).write()
    assert "return intern(words[0]);" in (project / "a.cpp").read_text()


def test_a_fix_that_rests_on_another_error_is_unproven(project):
    source = """
        consteval int bit(int n) { return 1 << n; }
        int read();
        constexpr int base = read();
        int mask() {
            int shift = 1;
            return bit(shift + base);
        }
    """
    lay(project, {"a.cpp": source})
    _, error = api.check(["."], Options(cache=False, jobs=1)).errors
    assert not error.fix.is_proven
    assert "the initializer of `base` is not constant" in error.fix.risk
