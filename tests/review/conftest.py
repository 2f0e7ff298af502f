import os

import pytest

from tests.review import servers
from tests.review.repository import Repository
from tests.support import run


@pytest.fixture
def repository(project, monkeypatch):
    """The working directory, cut off from the user's git settings and from the CI that runs the tests."""
    for name in list(os.environ):
        if name.startswith(("GIT", "GH_", "CI_")):
            monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    return Repository(project)


@pytest.fixture
def waits(monkeypatch):
    """The seconds for which the bot would have slept."""
    asked = []
    monkeypatch.setattr("refactor.review.client.sleep", asked.append)
    return asked


@pytest.fixture
def serve(repository, monkeypatch, waits):
    hosts = []

    def start(kind):
        host = kind(repository)
        monkeypatch.setenv(f"{host.name.upper()}_TOKEN", servers.TOKEN)
        host.review = lambda *words: run("review", host.name, *host.flags, *words)
        hosts.append(host)
        return host

    yield start
    for host in hosts:
        host.close()


@pytest.fixture(params=[servers.GitHub, servers.GitLab], ids=["github", "gitlab"])
def host(request, serve):
    return serve(request.param)


@pytest.fixture
def github(serve):
    return serve(servers.GitHub)


@pytest.fixture
def gitlab(serve):
    return serve(servers.GitLab)
