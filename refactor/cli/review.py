"""`consteval-refactor review github` and `review gitlab`."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

import click

from refactor.cli.options import confined_analysis_options, with_options
from refactor.errors import RefactorError
from refactor.project.options import Options

if TYPE_CHECKING:
    from refactor.review.bot import Outcome
    from refactor.review.client import Client

_JOB_SUMMARY_BYTES = 1 << 20


class _Review(click.Group):
    def invoke(self, ctx: click.Context) -> object:
        """An error may quote a path or a setting of the pull request, and CI reads commands in its log."""
        try:
            return super().invoke(ctx)
        except RefactorError as error:
            from refactor.report.common import log_line

            raise RefactorError(log_line(str(error))) from None


@click.group("review", cls=_Review)
def command() -> None:
    """Post what a pull request broke on it, with fixes to accept."""


def _name(context: click.Context, option: click.Parameter, given: str) -> str:
    if not re.fullmatch(r"\w+([.+-]+\w+)*", given) or "--" in given:
        raise click.BadParameter("use letters, digits, and single dots or hyphens")
    return given


def _head(context: click.Context, option: click.Parameter, given: str | None) -> str | None:
    if given and not re.fullmatch("[0-9a-f]{40}|[0-9a-f]{64}", given):
        raise click.BadParameter("give the full hash of the commit")
    return given


def _from_ci(*names: str, variable: str, **more: object) -> Callable[..., Callable[..., None]]:
    return click.option(*names, envvar=variable, show_envvar=True, required=True, **more)  # type: ignore[arg-type]


_shared_options = with_options(
    click.argument("paths", nargs=-1, type=click.Path()),
    click.option(
        "--head",
        metavar="SHA",
        callback=_head,
        help="The commit to review.  [default: the one that CI names]",
    ),
    click.option(
        "--max-comments",
        type=click.IntRange(min=0),
        default=25,
        show_default=True,
        metavar="N",
        help="Keep at most N comments open. The summary has the rest.",
    ),
    click.option(
        "--name",
        default="default",
        callback=_name,
        metavar="WORD",
        help="Tells this job's comments from those of another job on the same request.",
    ),
    click.option("--unsafe", is_flag=True, default=None, help="Also suggest unsafe fixes."),
    click.option(
        "--dry-run", is_flag=True, help="Print the requests that would write, and do not send them."
    ),
)


def _say(text: str) -> None:
    from refactor.report.common import log_line

    click.echo(log_line(text), err=True)


@contextmanager
def _connection(url: str, token: str, dry_run: bool) -> Iterator[Client]:
    from refactor.review.client import Client

    with closing(Client(url, token, _say, click.echo if dry_run else None)) as client:
        yield client


def _token(*variables: str) -> str:
    return next(filter(None, (os.environ.get(name, "").strip() for name in variables)), "")


@command.command("github")
@_from_ci("--api-url", variable="GITHUB_API_URL", metavar="URL", help="The address of the REST API.")
@_from_ci("--repo", variable="GITHUB_REPOSITORY", metavar="OWNER/NAME", help="The repository.")
@click.option(
    "--pr", type=click.IntRange(min=1), metavar="N", help="The pull request.  [default: the workflow's]"
)
@_shared_options
@confined_analysis_options
def github(
    api_url: str,
    repo: str,
    pr: int | None,
    paths: tuple[str, ...],
    head: str | None,
    max_comments: int,
    name: str,
    dry_run: bool,
    options: Options,
) -> None:
    """Review a pull request on GitHub, with the token in GITHUB_TOKEN or GH_TOKEN."""
    from refactor.report import github as annotations
    from refactor.review.bot import Bot
    from refactor.review.github import GitHub, pull_request_of
    from refactor.review.service import Marker

    number, pushed = pull_request_of(os.environ)
    if pr and pr != number:
        number, pushed = pr, None
    if not number:
        raise RefactorError("this workflow was not started by a pull request: name one with --pr")
    token = _token("GITHUB_TOKEN", "GH_TOKEN")
    if not token and not dry_run:
        raise RefactorError("GITHUB_TOKEN is not set")
    with _connection(api_url, token, dry_run) as client:
        bot = Bot(GitHub(client, Marker(name), repo, number), paths, options, max_comments, _say)
        outcome = bot.run(head or pushed)
    if outcome.is_unposted and (found := outcome.assessment) and not dry_run:
        click.echo(client.redact(annotations.render(found.report, found.workspace)).encode(), nl=False)
        _add_to_job_summary(client.redact(bot.whole_summary(found, _JOB_SUMMARY_BYTES)))
    _close(outcome, client)


def _add_to_job_summary(text: str) -> None:
    if path := os.environ.get("GITHUB_STEP_SUMMARY"):
        try:
            with open(path, "a", encoding="utf-8") as file:
                file.write(text + "\n")
        except OSError as error:
            raise RefactorError(f"cannot write the job summary to {path}: {error.strerror}") from None


@command.command("gitlab")
@_from_ci("--api-url", variable="CI_API_V4_URL", metavar="URL", help="The address of the API, up to /api/v4.")
@click.option(
    "--project",
    envvar=["CI_MERGE_REQUEST_PROJECT_ID", "CI_PROJECT_ID"],
    show_envvar=True,
    required=True,
    metavar="ID|PATH",
    help="The project.",
)
@_from_ci(
    "--mr",
    variable="CI_MERGE_REQUEST_IID",
    type=click.IntRange(min=1),
    metavar="N",
    help="The merge request.",
)
@_shared_options
@confined_analysis_options
def gitlab(
    api_url: str,
    project: str,
    mr: int,
    paths: tuple[str, ...],
    head: str | None,
    max_comments: int,
    name: str,
    dry_run: bool,
    options: Options,
) -> None:
    """Review a merge request on GitLab, with the token in GITLAB_TOKEN."""
    from refactor.review.bot import Bot
    from refactor.review.gitlab import GitLab
    from refactor.review.service import Marker

    ci = os.environ if os.environ.get("CI_MERGE_REQUEST_IID") == str(mr) else dict[str, str]()
    head = head or ci.get("CI_MERGE_REQUEST_SOURCE_BRANCH_SHA") or ci.get("CI_COMMIT_SHA")
    is_fork = ci.get("CI_MERGE_REQUEST_SOURCE_PROJECT_ID") not in (
        None,
        ci.get("CI_MERGE_REQUEST_PROJECT_ID"),
    )
    token = _token("GITLAB_TOKEN")
    with _connection(api_url, token, dry_run) as client:
        bot = Bot(GitLab(client, Marker(name), project, mr), paths, options, max_comments, _say)
        if token or dry_run:
            outcome = bot.run(head)
        elif is_fork and head:
            base = ci.get("CI_MERGE_REQUEST_DIFF_BASE_SHA")
            outcome = bot.run_offline("the pipeline of a fork has no GITLAB_TOKEN", head, base)
        else:
            raise RefactorError("GITLAB_TOKEN is not set; CI_JOB_TOKEN cannot write comments")
    if outcome.is_unposted and outcome.assessment and not dry_run:
        click.echo(client.redact(bot.whole_summary(outcome.assessment, _JOB_SUMMARY_BYTES)).encode())
    _close(outcome, client)


def _close(outcome: Outcome, client: Client) -> None:
    from refactor.project.workspace import display_path
    from refactor.report import concise, markdown

    status = 0
    if found := outcome.assessment:
        report = found.report
        for line in concise.render(report, found.workspace).splitlines():
            _say(client.redact(line))
        for notice in report.notices:
            _say(client.redact(f"note: {notice}"))
        for failure in report.failures:
            _say(client.redact(f"error: {display_path(failure.path)}: {failure.message}"))
        _say(f"The change adds {markdown.tally(report.findings)}.")
        status = 2 if report.failures or outcome.has_failed else 1 if report.errors else 0
    _say(client.redact(f"{'error' if outcome.has_failed else 'Review'}: {outcome.status}"))
    sys.exit(status)
