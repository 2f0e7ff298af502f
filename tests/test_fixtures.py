"""Every fixture goes through the harness. `pytest --snapshot-update` renews snapshots/."""

from pathlib import Path

import pytest

from tests import harness


@pytest.mark.parametrize("name", harness.fixtures())
def test_fixture(name, project, snapshot):
    fixture = harness.parse(harness.read(harness.FIXTURES / name))
    transcript = harness.check(fixture, project)
    if transcript:
        snapshot.snapshot_dir = harness.SNAPSHOTS / Path(name).parent
        snapshot.assert_match(transcript, Path(name).stem + ".txt")
    harness.compile_result(fixture, project)
