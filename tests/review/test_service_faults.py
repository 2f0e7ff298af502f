"""The bot under rate limits, failures, weak tokens and a head that moves."""

import json

import pytest

from tests.review.repository import INCLUDE, hopeless, mendable
from tests.review.servers import DROP, TOKEN, GitHub, fences
from tests.support import run

FILES = "/(files|diffs)$"
CREATE = "/(reviews|discussions)$"


@pytest.fixture(autouse=True)
def proposed(repository):
    repository.propose({}, {"a.cpp": INCLUDE + mendable("f") + "\n" + hopeless("g")})


@pytest.mark.parametrize("status", [403, 429])
@pytest.mark.parametrize(("method", "path"), [("GET", FILES), ("POST", CREATE)])
def test_retry_after_is_obeyed(host, waits, status, method, path):
    host.fail(method, path, status, {"Retry-After": "7"}, times=2)
    assert host.review().exit_code == 1
    assert (waits, len(host.comments), len(host.summaries)) == ([7, 7], 2, 1)


@pytest.mark.parametrize(
    ("headers", "expected"),
    [
        ({"X-RateLimit-Remaining": "0", "X-RateLimit-Reset": "1030"}, [30, 30]),
        ({"RateLimit-Remaining": "0", "RateLimit-Reset": "1030"}, [30, 30]),
        ({"Retry-After": "Thu, 01 Jan 1970 00:17:00 GMT"}, [20, 20]),
        ({}, [60, 120]),
    ],
)
def test_other_signs_of_a_rate_limit(github, waits, monkeypatch, headers, expected):
    monkeypatch.setattr("refactor.review.client.time", lambda: 1000)
    github.fail(
        "POST", CREATE, 403, headers, {"message": "You have exceeded a secondary rate limit"}, times=2
    )
    assert github.review().exit_code == 1
    assert waits == expected


def test_a_long_wait_is_not_begun(github, waits):
    github.fail("POST", CREATE, 429, {"Retry-After": "3600"})
    result = github.review()
    assert (result.exit_code, waits) == (2, [])
    assert result.stdout.count("::error ") == 2


@pytest.mark.parametrize("status", [502, DROP])
@pytest.mark.parametrize(("method", "path"), [("GET", FILES), ("POST", CREATE)])
def test_retries_are_bounded(host, waits, status, method, path):
    host.fail(method, path, status, times=10)
    result = host.review()
    assert (result.exit_code, waits) == (2, [1, 2, 4])
    assert "4 attempts" in result.stderr


@pytest.mark.parametrize("status", [502, DROP])
def test_a_lost_answer_adds_no_duplicate(host, status):
    host.fail("POST", CREATE, status, after_doing_it=True)
    assert host.review().exit_code == 1
    assert (len(host.comments), len(host.summaries)) == (2, 1)


def test_refused_comments_go_into_the_summary(host):
    host.fail("POST", CREATE, host.refusal)
    assert host.review().exit_code == 1
    assert host.comments == []
    assert "g_bit" in host.summary
    host.apply_patch()


def test_the_servers_refuse_a_comment_outside_the_diff(host, monkeypatch):
    from refactor.review.service import Anchor

    monkeypatch.setattr("refactor.review.anchors.Anchor", lambda file, hunk, *_: Anchor(file, hunk, 90, 90))
    host.review()
    assert host.writes[0].status == host.refusal


@pytest.mark.parametrize("path", ["/(7|versions)$", FILES, "/(comments|discussions)$"])
def test_nothing_is_posted_once_the_head_has_moved(host, repository, path):
    head = repository.sha()
    newer = repository.commit({"a.cpp": INCLUDE})
    repository.git("reset", "--quiet", "--hard", head)
    repository.git("checkout", "--quiet", "--detach")
    host.before("GET", path, lambda: repository.git("branch", "--force", "topic", newer))
    result = host.review("--head", head)
    assert (result.exit_code, host.writes) == (1, [])
    assert "the head has moved" in result.stderr


def test_a_checkout_of_something_else_does_not_pass(host, repository):
    repository.git("checkout", "--quiet", "main")
    result = host.review()
    assert (result.exit_code, host.writes) == (2, [])
    assert f"the head to review is {host.head[:12]}" in result.stderr


def test_a_read_only_token_gives_annotations_and_a_job_summary(github, tmp_path, monkeypatch, waits):
    monkeypatch.setenv("GITHUB_STEP_SUMMARY", str(tmp_path / "summary.md"))
    github.is_read_only = True
    result = github.review()
    assert (result.exit_code, waits) == (1, [])
    assert [line.split(",")[:2] for line in result.stdout.splitlines()] == [
        ["::error file=a.cpp", "line=2"],
        ["::error file=a.cpp", "line=4"],
    ]
    (patch,) = fences((tmp_path / "summary.md").read_text(), "diff")
    assert "+consteval unsigned f" in patch.content


def test_without_the_right_to_resolve_a_thread_is_marked(github, repository):
    github.may_resolve = False
    github.review()
    repository.commit({"a.cpp": INCLUDE})
    result = github.review()
    assert result.exit_code == 0
    assert "contents: write" in result.stderr
    assert ["No longer reported" in comment["body"] for comment in github.comments] == [True, True]


def test_an_outdated_comment_is_replaced(github):
    github.review()
    github.comments[0]["line"] = None
    github.review()
    assert [comment["resolved"] for comment in github.comments] == [True, False, False]


def test_a_personal_token_knows_its_comments(github):
    github.bot = {"login": "maintainer", "type": "User"}
    github.review()
    github.review()
    assert len(github.writes) == 1


def test_github_actions_needs_no_flags(github, tmp_path, monkeypatch):
    event = tmp_path / "event.json"
    event.write_text(json.dumps({"pull_request": {"number": 7, "head": {"sha": github.head}}}))
    given = {
        "GITHUB_API_URL": github.origin,
        "GITHUB_REPOSITORY": "octo/bits",
        "GITHUB_EVENT_PATH": str(event),
    }
    assert run("review", "github", env=given).exit_code == 1
    assert len(github.comments) == 2
    event.write_text("{}")
    assert "not started by a pull request" in run("review", "github", env=given).stderr


def pipeline(gitlab):
    return {
        "CI_API_V4_URL": gitlab.origin + gitlab.prefix,
        "CI_MERGE_REQUEST_PROJECT_ID": "octo/bits",
        "CI_MERGE_REQUEST_IID": "7",
        "CI_MERGE_REQUEST_DIFF_BASE_SHA": gitlab.repository.sha("main"),
        "CI_MERGE_REQUEST_SOURCE_BRANCH_SHA": "",
        "CI_COMMIT_SHA": gitlab.head,
    }


def test_gitlab_ci_needs_no_flags(gitlab):
    assert run("review", "gitlab", env=pipeline(gitlab)).exit_code == 1
    assert len(gitlab.comments) == 2


def test_a_fork_on_gitlab_gets_the_summary_in_its_log(gitlab):
    given = pipeline(gitlab) | {"GITLAB_TOKEN": None}
    assert "GITLAB_TOKEN is not set" in run("review", "gitlab", env=given).stderr
    result = run("review", "gitlab", env=given | {"CI_MERGE_REQUEST_SOURCE_PROJECT_ID": "99"})
    assert (result.exit_code, gitlab.requests) == (1, [])
    assert "+consteval unsigned f" in result.stdout


def test_a_redirect_within_the_server_is_followed(github):
    github.fail("GET", "/old/name/", 301, {"Location": f"{github.origin}/repos/octo/bits/pulls/7"})
    github.review("--repo", "old/name")
    assert (github.requests[1].path, github.requests[1].status) == ("/repos/octo/bits/pulls/7", 200)


@pytest.mark.parametrize(
    ("status", "header", "form"), [(307, "Location", "{}"), (200, "Link", '<{}>; rel="next"')]
)
def test_the_token_goes_to_no_other_server(host, serve, monkeypatch, status, header, form):
    other = serve(GitHub)
    host.fail("GET", FILES, status, {header: form.format(other.origin + "/user")}, answer=[])
    result = host.review()
    assert (result.exit_code, other.requests) == (2, [])
    assert "not followed" in result.stderr


@pytest.mark.parametrize("token", ["another-secret-token", "another-secret\ntoken", "another-sécret-token"])
def test_a_bad_token_is_not_printed(host, monkeypatch, token):
    monkeypatch.setenv(f"{host.name.upper()}_TOKEN", token)
    result = host.review()
    assert result.exit_code == 2
    assert "another" not in result.output


def test_a_dry_run_does_not_print_the_token(host, repository):
    repository.commit({"a.cpp": INCLUDE + mendable("f").replace("\n", f" // {TOKEN}\n")})
    output = host.review("--dry-run").output
    assert "// ***" in output and TOKEN not in output


def test_an_answer_of_the_wrong_shape_is_an_error(host):
    host.fail("GET", "/(7|versions)$", 200, answer={"hello": 1})
    result = host.review()
    assert result.exit_code == 2
    assert "is not what" in result.stderr


@pytest.mark.parametrize("service", ["github", "gitlab"])
def test_there_is_no_default_server(service):
    result = run("review", service)
    assert result.exit_code == 2
    assert "--api-url" in result.stderr
