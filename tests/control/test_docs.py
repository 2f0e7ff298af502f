"""The manual says what the product does."""

import re
from pathlib import Path

import pytest

from refactor import limits
from refactor.cli.main import main
from refactor.project import settings
from tests.control.samples import BROKEN, report
from tests.support import lay

DOCS = Path(__file__).parents[2] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("code", "printed"),
    re.findall(r"```python\n(.*?)```\n```\n(.*?)```", page("api.md"), re.DOTALL),
    ids=["a", "b"],
)
def test_the_examples_of_the_api(project, capsys, code, printed):
    lay(project, {"src/a.cpp": BROKEN})
    exec(code, {})
    assert capsys.readouterr().out == printed


def test_every_json_key_is_described(project):
    def keys(value):
        if isinstance(value, dict):
            return set(value) | keys(list(value.values()))
        return set().union(*map(keys, value)) if isinstance(value, list) else set()

    lay(project, {"a.cpp": BROKEN + "int a = square(mystery);\n"})
    assert keys(report()) <= set(re.findall(r"(\w+)(?:\[\])?`", page("api.md")))


def test_every_flag_is_described():
    options = [option for name in ("check", "fix") for option in main.get_command(None, name).params[1:]]
    words = set(re.findall(r"--?[\w-]+", page("cli.md")))
    assert [option.opts for option in options if words.isdisjoint(option.opts)] == []


def test_the_settings_are_described_and_the_example_loads(project):
    text = page("settings.md")
    assert set(re.findall(r"^\| `([\w-]+)`", text, re.MULTILINE)) == set(settings.KEYS)
    lay(
        project,
        {settings.FILE_NAME: re.search(r"```toml\n(.*?)```", text, re.DOTALL)[1], "include/a.hpp": BROKEN},
    )
    assert report()["findings"][0]["targets"] == ["gcc-12", "clang-16"]


def test_every_limit_is_stated():
    values = {name: value for name, value in vars(limits).items() if name.isupper()}
    stated = {
        name: f"| {value >> 20:,} MiB" if "BYTES" in name else f"| {value:,} "
        for name, value in values.items()
    }
    assert [name for name, text in stated.items() if text not in page("limits.md")] == []
