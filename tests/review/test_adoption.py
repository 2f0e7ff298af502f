"""The files that a project adopts the product with, each run as its platform runs it."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
import yaml

from refactor.project import discovery
from tests.review.descriptions import ROOT
from tests.review.repository import HEADER, INCLUDE, Repository, mendable, mended
from tests.support import need

BIN = Path(sys.executable).parent
PAGE = ROOT / "docs" / "review-bot.md"


@pytest.fixture(autouse=True)
def on_path(monkeypatch):
    monkeypatch.setenv("PATH", f"{BIN}{os.pathsep}{os.environ['PATH']}")


def bash(script, **variables):
    command = [need("bash"), "-eo", "pipefail", "-c", script]
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)


def validate(document, platform):
    import jsonschema

    schemas = pytest.importorskip("check_jsonschema.builtin_schemas")
    jsonschema.validate(document, schemas.get_builtin_schema(f"vendor.{platform}"))


def load(text):
    """YAML 1.1 would read the key `on` as true."""
    return yaml.safe_load(re.sub("(?m)^on:", '"on":', text))


def test_the_action_reviews_a_pull_request(github, repository, tmp_path):
    action = load((ROOT / "action.yml").read_text())
    validate(action, "github-actions")
    assert not any("${{" in step.get("run", "") for step in action["runs"]["steps"])
    repository.propose({}, {"a.cpp": INCLUDE + mendable("f"), "b.cpp": INCLUDE + mendable("g")})
    (tmp_path / "consteval-refactor").mkdir()
    (tmp_path / "consteval-refactor" / "bin").symlink_to(Path(need("consteval-refactor")).parent)
    given = {
        "GITHUB_API_URL": github.origin,
        "GITHUB_REPOSITORY": "octo/bits",
        "GITHUB_REF": "refs/pull/7/merge",
    }
    given |= {"RUNNER_TEMP": str(tmp_path), "ARGS": "--exclude b*\n--std c++20"}
    script = action["runs"]["steps"][-1]["run"]
    assert [bash(script, **given, FAIL_ON_ERROR=fail).returncode for fail in ("true", "false")] == [1, 0]
    assert [comment["path"] for comment in github.comments] == ["a.cpp"]


def test_the_template_reviews_a_merge_request(gitlab, repository):
    template = load((ROOT / "templates" / "gitlab-ci.yml").read_text())
    validate(template, "gitlab-ci")
    job = template["consteval-refactor"]
    repository.propose({}, {"a.cpp": INCLUDE + mendable("f")})
    given = {"CI_API_V4_URL": gitlab.origin + gitlab.prefix, "CI_PROJECT_ID": "octo/bits"}
    given |= {"CI_MERGE_REQUEST_IID": "7", "CI_MERGE_REQUEST_DIFF_BASE_SHA": repository.sha("main")}
    assert bash("\n".join(job["script"]), **given, **job["variables"]).returncode == 1
    assert (
        len(gitlab.comments)
        == len(json.loads(Path(job["artifacts"]["reports"]["codequality"]).read_text()))
        == 1
    )


def test_the_lines_to_paste_are_valid():
    workflow, pipeline, hooks = map(load, re.findall(r"(?s)```yaml\n(.*?)```", PAGE.read_text()))
    validate(workflow, "github-workflows")
    validate(pipeline, "gitlab-ci")
    step = workflow["jobs"]["consteval"]["steps"][-1]
    assert set(step["with"]) <= set(load((ROOT / "action.yml").read_text())["inputs"])
    assert hooks["repos"][0]["hooks"][0]["id"] == load((ROOT / ".pre-commit-hooks.yaml").read_text())[0]["id"]


def test_the_hooks_start_for_every_kind_of_file():
    for hook in load((ROOT / ".pre-commit-hooks.yaml").read_text()):
        for suffix in discovery.SOURCES + discovery.HEADERS + discovery.FRAGMENTS:
            assert re.search(hook["files"], "a" + suffix)


def test_pre_commit_installs_and_runs_the_hooks(repository, tmp_path, monkeypatch):
    pytest.importorskip("pre_commit")
    hooks = Repository(tmp_path / "hooks")
    for name in ("refactor", "rules"):
        shutil.copytree(ROOT / name, hooks.folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in (
        "pyproject.toml",
        "README.md",
        ".pre-commit-hooks.yaml",
        *(p.name for p in ROOT.glob("LICEN*")),
    ):
        shutil.copy(ROOT / name, hooks.folder)
    hooks.git("init", "--quiet")
    hooks.commit()
    repository.propose(
        {"mask.hpp": HEADER.replace("consteval", "constexpr"), "a.cpp": INCLUDE + mendable("f")}, {}
    )
    repository.write({"mask.hpp": HEADER})
    repository.git("add", "mask.hpp")
    # Without a network, the hook's environment borrows its dependencies from this one.
    import click

    borrowed = dict.fromkeys([str(Path(click.__file__).parents[1]), sysconfig.get_path("purelib")])
    links = tmp_path / "dependencies"
    links.mkdir()
    for path in (path for folder in borrowed for path in Path(folder).iterdir()):
        if not ("consteval" in path.name or path.name == "refactor" or (links / path.name).exists()):
            (links / path.name).symlink_to(path)
    offline = {"PIP_NO_INDEX": "1", "PIP_NO_BUILD_ISOLATION": "0", "PIP_NO_COMPILE": "0"}
    offline |= {
        "PYTHONPATH": str(links),
        "VIRTUALENV_NO_PERIODIC_UPDATE": "1",
        "XDG_DATA_HOME": str(tmp_path),
    }
    result = bash(f"{sys.executable} -m pre_commit try-repo {hooks.folder}", **offline)
    assert result.returncode == 1, result.stdout + result.stderr
    assert "a.cpp:2:" in result.stdout and "files were modified by this hook" in result.stdout
    assert repository.sources()["a.cpp"].decode() == INCLUDE + mended("f")


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("re", ["review"]),
        ("review git", ["github", "gitlab"]),
        ("check --format s", ["sarif"]),
        ("fix --target iso-", ["iso-pre-p2564", "iso-p4101"]),
        ("check --std c++1", ["c++17"]),
    ],
)
def test_bash_completes(words, expected):
    (setup,) = re.findall(r"`(eval .*bash_source.*?)`", PAGE.read_text())
    script = f"""{setup}
        COMP_WORDS=(consteval-refactor {words}); COMP_CWORD={len(words.split())}
        _consteval_refactor_completion consteval-refactor; echo "${{COMPREPLY[@]}}" """
    assert bash(script).stdout.split() == expected


def test_fish_completes(tmp_path):
    (setup,) = re.findall(r"`(\S*fish_source.*?)`", PAGE.read_text())
    script = setup.replace("\\|", "|") + "; complete --do-complete 'consteval-refactor check --sin'"
    result = subprocess.run([need("fish"), "--no-config", "-c", script], capture_output=True, text=True)
    assert result.stdout.startswith("--since\t")
