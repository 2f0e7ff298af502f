"""What the bot posts, on both services, and what accepting it does."""

import json

import pytest

from tests.review import descriptions
from tests.review.repository import HEADER, INCLUDE, MASK, Repository, filler, hopeless, mendable, mended
from tests.review.servers import fences
from tests.support import compile_cpp, run

BASE = INCLUDE + filler("a") + filler("b") + filler("c")
DECLARATION = "constexpr unsigned f(unsigned n);\n"
CHAIN = mendable("f") + "// between\nconstexpr unsigned g(unsigned n) { return f(n); }\nunsigned x = g(1);\n"


def around(first, second):
    """Two places of a file that are too far apart for one hunk."""
    return INCLUDE + filler("a") + first + filler("b") + second + filler("c")


FIXES = {
    # The files before and after, how many suggestions there are, and whether there is a patch.
    "one line": ({"a.cpp": BASE}, {"a.cpp": BASE + mendable("f")}, 1, False),
    "two hunks": ({"a.cpp": BASE}, {"a.cpp": around(mendable("f"), mendable("g"))}, 2, False),
    "a chain in one hunk": ({"a.cpp": BASE}, {"a.cpp": BASE + CHAIN}, 1, False),
    "two fixes on a line": ({}, {"a.cpp": INCLUDE + mendable("f").strip() + mendable("g")}, 1, False),
    "two findings, one fix": (
        {},
        {"a.cpp": INCLUDE + mendable("f").replace(";", " |\n mask(n + 1);")},
        1,
        False,
    ),
    "on a line of context": (
        {"a.cpp": BASE + "constexpr unsigned f(unsigned n) {\n  return n;\n}\n"},
        {"a.cpp": BASE + "constexpr unsigned f(unsigned n) {\n  return mask(n);\n}\n"},
        1,
        False,
    ),
    "renamed file": ({"a.cpp": BASE}, {"a.cpp": None, "é b.cpp": BASE + mendable("f")}, 1, False),
    "backticks": ({}, {"a.cpp": INCLUDE + CHAIN.replace("// between", "/*\n```\n````\n*/")}, 1, False),
    "150 lines": ({}, {"a.cpp": INCLUDE + DECLARATION + filler("a", 150) + mendable("f")}, 1, False),
    "across hunks": ({"a.cpp": BASE}, {"a.cpp": around(DECLARATION, mendable("f"))}, 0, True),
    "out of the diff": (
        {"a.cpp": around(DECLARATION, "")},
        {"a.cpp": around(DECLARATION, mendable("f"))},
        0,
        True,
    ),
    "across files": (
        {},
        {"f h.hpp": DECLARATION, "a.cpp": INCLUDE + '#include "f h.hpp"\n' + mendable("f")},
        0,
        True,
    ),
    "in an untouched file": (
        {"mask.hpp": HEADER.replace("consteval", "constexpr"), "a.cpp": INCLUDE + mendable("f")},
        {"mask.hpp": HEADER},
        0,
        True,
    ),
    "a suggestion near the patch": (
        {"a.cpp": around(DECLARATION, "")},
        {"a.cpp": around(DECLARATION, mendable("f") + "\n" + mendable("g"))},
        1,
        True,
    ),
    "a suggestion next to the patch": (
        {"a.cpp": around(DECLARATION, "")},
        {"a.cpp": around(DECLARATION, mendable("f") + mendable("g"))},
        0,
        True,
    ),
    "a byte-order mark": ({}, {"a.cpp": "\ufeff" + DECLARATION + INCLUDE + mendable("f")}, 0, True),
}


def accept_all(host):
    """Asserts that this gives the bytes of `fix`. Returns how many suggestions there were, and if a patch."""
    repository = host.repository
    assert run("fix").exit_code == 0
    expected = repository.sources()
    repository.git("checkout", "--", ".")
    assert repository.sources() != expected
    suggestions, has_patch = host.accept_suggestions(), bool(fences(host.summary, "diff"))
    if has_patch:
        host.apply_patch()
    assert repository.sources() == expected
    return suggestions, has_patch


@pytest.mark.parametrize("name", FIXES)
def test_accepting_everything_gives_the_bytes_of_fix_and_compiles(host, repository, name):
    base, head, *expected = FIXES[name]
    repository.propose(base, head)
    assert host.review().exit_code == 1
    assert len(host.summaries) == 1
    assert all(request.status == 200 for request in host.writes)
    assert accept_all(host) == tuple(expected)
    assert compile_cpp(repository.folder, "gcc-12", "c++20").stderr == ""


def test_no_last_newline(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + mendable("f").strip()})
    host.review()
    assert accept_all(host) == {"github": (0, True), "gitlab": (1, False)}[host.name]


def test_gitlab_keeps_the_line_end_of_a_single_line(gitlab, repository):
    repository.propose({}, {"a.cpp": (INCLUDE + mendable("f")).replace("\n", "\r\n")})
    gitlab.review()
    assert accept_all(gitlab) == (1, False)


@pytest.mark.parametrize(
    "data",
    [
        (INCLUDE + CHAIN).replace("\n", "\r\n").encode(),
        (INCLUDE + CHAIN).encode().replace(b"between", b"\xe9"),
    ],
    ids=["crlf", "latin-1"],
)
def test_bytes_that_a_comment_cannot_carry_are_never_suggested(host, repository, data):
    repository.propose({}, {"a.cpp": data})
    assert host.review().exit_code == 1
    assert host.accept_suggestions() == 0
    assert "use `consteval-refactor fix`" in host.summary


def test_what_was_there_before_is_neither_reported_nor_mended(host, repository):
    repository.propose(
        {"a.cpp": around(mendable("old"), "")}, {"a.cpp": around(mendable("old"), mendable("f"))}
    )
    host.review()
    assert "adds 1 error" in host.summary
    assert host.accept_suggestions() == 1
    assert not fences(host.summary, "diff")
    assert repository.sources()["a.cpp"].decode() == around(mendable("old"), mended("f"))


def test_a_clean_change_gets_no_comment(host, repository):
    repository.propose(
        {"a.cpp": INCLUDE + hopeless("old")}, {"a.cpp": INCLUDE + hopeless("old") + mended("f")}
    )
    assert host.review().exit_code == 0
    assert host.writes == []


def test_nolint_is_heeded(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + "// NOLINTNEXTLINE(consteval-*)\n" + mendable("f")})
    assert host.review().exit_code == 0
    assert host.writes == []


def test_a_second_run_writes_nothing(host, repository):
    repository.propose({"a.cpp": BASE}, {"a.cpp": around(mendable("f"), hopeless("g"))})
    host.review()
    assert [comment["line"] for comment in host.comments] == [12, 23]
    host.requests.clear()
    assert "0 new comments, 2 kept, 0 closed" in host.review().stderr
    assert host.writes == []


def test_later_runs_update_the_summary_and_resolve_what_is_mended(host, repository):
    host.page_size = 1
    repository.propose({}, {"a.cpp": INCLUDE + hopeless("g") + mendable("f"), "b.cpp": INCLUDE})
    host.review()
    repository.commit(
        {"a.cpp": INCLUDE + "\n" + hopeless("g") + mended("f"), "b.cpp": INCLUDE + hopeless("h")}
    )
    host.review()
    assert sorted(comment["path"] for comment in host.open_comments) == ["a.cpp", "b.cpp"]
    (closed,) = (comment["body"] for comment in host.comments if comment["resolved"])
    assert "No longer reported" in closed
    assert not fences(closed, "suggestion")
    assert "`a.cpp:3:" in host.summary and "`b.cpp:2:" in host.summary and host.head[:12] in host.summary
    repository.commit({"a.cpp": INCLUDE, "b.cpp": INCLUDE})
    assert host.review().exit_code == 0
    assert host.open_comments == []
    assert "no new errors" in host.summary
    assert sum("## consteval-refactor" in summary["body"] for summary in host.summaries) == 1


def test_a_suggestion_that_would_now_be_half_a_fix_is_withdrawn(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + '#include "f.hpp"\n' + mendable("f"), "f.hpp": "int e();\n"})
    host.review()
    repository.commit({"f.hpp": DECLARATION})
    host.review()
    assert not any(fences(comment["body"], "suggestion") for comment in host.comments)
    assert len(host.open_comments) == 1
    assert accept_all(host) == (0, True)


def test_of_two_equal_lines_the_mended_one_is_resolved(host, repository):
    text = INCLUDE + "unsigned n;\nint main() {\n  mask(n);\n  mask(n);\n}\n"
    repository.propose({}, {"a.cpp": text})
    host.review()
    repository.commit({"a.cpp": text.replace("mask(n)", "mask(1)", 1)})
    host.review()
    assert [(comment["line"], comment["resolved"]) for comment in host.comments] == [(4, True), (5, False)]


def test_the_cap_holds_over_runs_and_loses_no_fix(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + "\n".join(mendable(f"f{n}") for n in range(5))})
    for _ in range(2):
        host.review("--max-comments", 2)
        assert len(host.comments) == 2
    assert "Not posted: 3 comments" in host.summary
    assert accept_all(host) == (2, True)


def test_a_long_summary_leaves_out_whole_fixes(github, repository):
    lines = (f"{mendable(f'f{n}').strip()} // {'x' * 9000}\n" + filler(f"g{n}") for n in range(4))
    repository.propose({}, {"a.cpp": INCLUDE + "".join(lines)})
    assert github.review("--max-comments", 0).exit_code == 1
    assert "mends 2 findings" in github.summary and "no room here for every fix" in github.summary
    github.apply_patch()
    assert repository.sources()["a.cpp"].count(b"consteval") == 2


def test_jobs_with_different_names_leave_each_other_alone(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + "#ifdef ONE\n" + hopeless("f") + "#endif\n"})
    host.review("--name", "one", "-DONE")
    assert host.review("--name", "two").exit_code == 0
    assert len(host.open_comments) == 1


def test_the_merge_commit_of_a_shallow_clone_is_enough(host, repository, tmp_path, monkeypatch):
    repository.propose({"a.cpp": BASE}, {"a.cpp": BASE + mendable("f")})
    repository.git("checkout", "--quiet", "main")
    repository.commit({"a.cpp": BASE.replace(INCLUDE, INCLUDE + "\n\n" + hopeless("theirs"))})
    repository.git("checkout", "--quiet", "-b", "merge")
    repository.git("merge", "--quiet", "--no-edit", "topic")
    repository.git("clone", "--quiet", "--depth=1", repository.folder.as_uri(), tmp_path / "ci")
    repository.git("checkout", "--quiet", "topic")
    with monkeypatch.context() as patch:
        patch.chdir(tmp_path / "ci")
        assert host.review().exit_code == 1
        assert "adds 1 error" in host.summary
        host.patchless = ["a.cpp"]
        assert "fetch-depth" in host.review().stderr
        Repository(tmp_path / "ci").git("fetch", "--quiet", "--depth=2")
        assert "The change adds 1 error." in host.review("--dry-run").stderr
    assert accept_all(host) == (1, False)


def test_a_file_too_large_for_the_diff_is_compared_through_git(host, repository):
    repository.propose({"a.cpp": BASE}, {"a.cpp": BASE + mendable("f")})
    host.patchless = ["a.cpp"]
    host.review()
    assert host.comments == []
    assert accept_all(host) == (0, True)


def test_from_a_subfolder(host, repository, monkeypatch):
    repository.propose({}, {"src/a.cpp": '#include "../mask.hpp"\n' + mendable("f")})
    monkeypatch.chdir("src")
    host.review()
    assert accept_all(host) == (1, False)


def test_a_dry_run_prints_the_requests_of_a_real_one(host, repository):
    repository.propose({}, {"a.cpp": INCLUDE + mendable("f")})
    printed = host.review("--dry-run").stdout
    assert host.writes == []
    host.review()
    sent = [
        {"method": r.method, "url": host.origin + host.prefix + r.path, "body": r.body} for r in host.writes
    ]
    assert json.loads("[" + printed.replace("}\n{", "},{") + "]") == sent


@pytest.mark.parametrize(("edition", "prefix"), [("api.github.com", ""), ("ghes-3.17", "/api/v3")])
def test_requests_fit_the_published_descriptions_of_github(github, repository, edition, prefix):
    github.prefix, github.page_size = prefix, 1
    repository.propose(
        {"b.cpp": BASE}, {"a.cpp": INCLUDE + CHAIN + hopeless("h"), "b.cpp": None, "c.cpp": BASE}
    )
    github.review()
    repository.commit({"a.cpp": INCLUDE + mendable("k")})
    github.review()
    assert len(github.open_comments) == 1
    rest = [request for request in github.requests if not request.path.endswith("/graphql")]
    assert {request.method for request in rest} == {"GET", "POST", "PUT", "PATCH"}
    for request in rest:
        descriptions.validate_github(request, edition)
    if not prefix:
        descriptions.validate_github_graphql(r for r in github.requests if r not in rest)


def test_an_unsafe_fix_is_suggested_only_on_request(host, repository):
    repository.propose({}, {"a.cpp": MASK + hopeless("f") + hopeless("g")})
    host.review()
    assert host.accept_suggestions() == 0
    assert host.summary.count("<details>") == 1 and "+constexpr unsigned mask" in host.summary
    host.review("--unsafe")
    (comment,) = host.open_comments
    assert "**Unsafe**" in comment["body"]
    assert host.accept_suggestions() == 1
    assert run("check").exit_code == 0


def test_fixes_that_build_on_each_other_are_offered_together(host, repository):
    text = around(mendable("f"), "constexpr unsigned g(unsigned n) { return f(n) + mask(n); }\n")
    repository.propose({"a.cpp": BASE}, {"a.cpp": text})
    host.review()
    assert accept_all(host) == (0, True)
