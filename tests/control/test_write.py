"""A fix of several files is made whole or not at all."""

import errno
import itertools
import os
import resource
import signal
import sys

import pytest

import refactor
from refactor.errors import RefactorError
from refactor.patch import write
from refactor.patch.journal import Journal, Replacement
from refactor.project.workspace import Workspace
from tests.control.samples import BROKEN, MENDED, SQUARE, caller, tree
from tests.support import lay, run

OLD = {"a.hpp": b"int old_a;\n", "linked.hpp": b"int old_link;\n", "sub/c.cpp": b"int old_and_long_c;\n"}
NEW = {"a.hpp": b"int longer_new_a;\n", "linked.hpp": b"int new_longer_link;\n", "sub/c.cpp": b"int c;\n"}
STEPS = {"open", "write", "writelines", "flush", "fsync", "replace", "unlink", "truncate", "chmod", "mkdir"}


def changes(project, new=NEW):
    """With one file that has a second name, and so is written in place."""
    lay(project, OLD)
    if not (project.parent / "twin").exists():
        os.link(project / "linked.hpp", project.parent / "twin")
    files = [Workspace().read(str(project / name)) for name in OLD]
    return [(file, file.with_text(data.decode())) for file, data in zip(files, new.values(), strict=True)]


def in_child(work):
    """The exit status of a real process that does `work`."""
    if pid := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    try:
        work()
        os._exit(0)
    except RefactorError as error:
        os._exit(2 if "no file was changed" in str(error) else 3)
    except KeyboardInterrupt:
        os._exit(130)
    finally:
        os._exit(99)


def write_struck_at(step, pairs, strike):
    """Write in a process of its own, with `strike` just before the call into the system of that number."""
    counter = itertools.count()

    def watch(frame, event, function):
        if event == "c_call" and function.__name__ in STEPS and next(counter) == step:
            strike()

    def work():
        sys.setprofile(watch)
        write.replace_files(pairs)
        os._exit(0 if next(counter) <= step else 1)

    return in_child(work)


def kill():
    os.kill(os.getpid(), signal.SIGKILL)


def kill_halfway(project):
    for step in itertools.count():
        assert write_struck_at(step, changes(project), kill) == -signal.SIGKILL
        if (project / "a.hpp").read_bytes() == NEW["a.hpp"]:
            return
        write.recover(lambda path: True)


@pytest.mark.parametrize("shrinks_in_place", [False, True])
def test_a_kill_at_each_step_is_settled_by_the_next_run(project, shrinks_in_place):
    new = NEW | {"linked.hpp": b"int z;\n"} if shrinks_in_place else NEW
    said = set()
    for step in itertools.count():
        if (status := write_struck_at(step, changes(project, new), kill)) == 0:
            break
        assert status == -signal.SIGKILL
        found = tree(project)
        whole = [name for name in OLD if found[name] in (OLD[name], new[name])]
        assert whole == list(OLD) or (shrinks_in_place and whole == ["a.hpp", "sub/c.cpp"])
        notices = write.recover(lambda path: True)
        assert tree(project) in (OLD, new)
        assert notices or found == OLD
        said.update(notices)
    assert tree(project) == new
    assert {notice.partition(": ")[2] for notice in said} == {
        "no file needed restoring",
        "restored the 1 of its 3 files that it had changed",
        "restored the 2 of its 3 files that it had changed",
        "it had written all its files, and is complete",
    }


@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_failure_at_each_step_leaves_all_or_nothing(project, error):
    def fail():
        raise error

    undone = 0
    for step in itertools.count():
        if (status := write_struck_at(step, changes(project), fail)) == 0:
            break
        assert status in (1, 2, 130)
        assert tree(project) in {1: [NEW], 2: [OLD], 130: [OLD, NEW]}[status]
        undone += tree(project) == OLD
        write.recover(lambda path: True)
    assert undone > 15


def test_a_real_limit_on_file_size_changes_nothing(project):
    pairs = changes(project, NEW | {"sub/c.cpp": b"int c;\n" * 1000})

    def work():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))
        write.replace_files(pairs)

    assert in_child(work) == 2
    assert tree(project) == OLD


def test_the_next_command_restores_and_says_so_once(project):
    kill_halfway(project)
    assert "an earlier fix was interrupted: restored the 1 of its 3 files" in run("check", "--std=x").stderr
    assert tree(project) == OLD
    assert "interrupted" not in run("check").stderr


def test_other_projects_and_confined_runs_leave_the_journal(project, tmp_path):
    kill_halfway(project)
    other = lay(tmp_path / "other", {"x.cpp": "int x;"})
    assert "interrupted" not in run("check", other).stderr + run("check", "--confine-to", ".").stderr
    assert "interrupted" in run("check").stderr


def test_edits_made_after_the_kill_are_kept(project):
    kill_halfway(project)
    lay(project, {"sub/c.cpp": b"int mine;\n"})
    assert "sub/c.cpp changed since; it had written a.hpp" in run("check").stderr
    assert tree(project) == OLD | {"a.hpp": NEW["a.hpp"], "sub/c.cpp": b"int mine;\n"}


def test_the_journal_of_a_live_run_is_left_alone(project):
    lay(project, {"a.hpp": b"new"})
    journal = Journal.begin([Replacement(str(project / "a.hpp"), b"old", b"new")])
    assert write.recover(lambda path: True) == []
    journal.close()
    assert len(write.recover(lambda path: True)) == 1


def test_a_state_folder_that_cannot_be_made_has_a_stand_in(project, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", os.devnull)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    kill_halfway(project)
    assert "restored" in refactor.check(["."]).notices[0]


def test_a_file_changed_since_it_was_read_is_refused(project):
    lay(project, {"a.cpp": BROKEN, "b.cpp": SQUARE + caller("other")})
    patch = refactor.fix(["."])
    lay(project, {"b.cpp": "// mine\n"})
    with pytest.raises(RefactorError, match=r"b\.cpp has changed since it was read; no file was changed"):
        patch.write()
    assert tree(project) == {"a.cpp": BROKEN.encode(), "b.cpp": b"// mine\n"}


def test_a_read_only_file_stops_the_whole_write(project):
    files = tree(lay(project, {"a.cpp": BROKEN, "b.cpp": SQUARE + caller("other")}))
    (project / "b.cpp").chmod(0o444)
    result = run("fix")
    assert result.exit_code == 2
    assert (
        result.stderr == "error: b.cpp is read-only: make it writable, or exclude it; no file was changed\n"
    )
    assert tree(project) == files


def test_links_and_modes_stay(project, journals):
    lay(project, {"real/h.hpp": "#pragma once\n" + BROKEN, "hard.cpp": BROKEN.replace("area", "linked")})
    lay(project, {"a.cpp": '#include "alias.hpp"\n', "b.cpp": '#include "folder/h.hpp"\n'})
    (project / "alias.hpp").symlink_to("real/h.hpp")
    (project / "folder").symlink_to("real")
    (project / "loop.hpp").symlink_to("loop.hpp")
    (project / "real/h.hpp").chmod(0o751)
    os.link(project / "hard.cpp", project / "harder.cpp")
    assert run("fix", ".", "alias.hpp", "folder").exit_code == 0
    assert (project / "real/h.hpp").read_text() == "#pragma once\n" + MENDED
    assert (project / "real/h.hpp").stat().st_mode & 0o777 == 0o751
    assert (project / "alias.hpp").is_symlink()
    assert (project / "hard.cpp").samefile(project / "harder.cpp")
    assert (project / "hard.cpp").read_text() == MENDED.replace("area", "linked")
    assert list(journals.iterdir()) == []


def test_a_link_brings_in_no_file_from_outside_the_project(project, tmp_path):
    lay(tmp_path, {"system/a.hpp": BROKEN})
    lay(project, {"vendor/b.hpp": BROKEN, "shared/c.hpp": BROKEN, "src/main.cpp": ""})
    for target in ("../../system/a.hpp", "../vendor/b.hpp", "../shared/c.hpp"):
        (project / "src" / os.path.basename(target)).symlink_to(target)
    assert run("fix", "src", "--exclude", "vendor/").exit_code == 0
    assert [(project / f"src/{name}.hpp").read_text() for name in "abc"] == [BROKEN, BROKEN, MENDED]
