import os

import pytest

os.environ["CONSTEVAL_REFACTOR_DEBUG"] = "1"


@pytest.fixture
def project(tmp_path, monkeypatch):
    """An empty folder that is the working directory, with a cache of its own."""
    folder = tmp_path / "project"
    folder.mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    return folder
