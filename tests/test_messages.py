"""Headlines speak of the user's code, also where the fault shows inside a library."""

import json

import pytest

from tests.support import lay, run

PRELUDE = """\
#include <algorithm>
#include <functional>
#include <vector>
consteval bool is_even(int value) { return value % 2 == 0; }
constexpr auto even = [](int value) { return is_even(value); };
"""


@pytest.mark.parametrize(
    ("code", "headline"),
    [
        (
            "bool run(std::vector<int> items) { return std::ranges::all_of(items, even); }",
            "`std::ranges::all_of` is immediate, but its argument is not a constant",
        ),
        (
            "bool run(int* first) { return std::all_of(first, first + 2, even); }",
            "`std::all_of` is immediate, but its argument is not a constant",
        ),
        (
            "std::function<bool(int)> stored = even;",
            "the lambda is immediate, but the constructor of `function` "
            "calls it with values that are not constants",
        ),
    ],
)
def test_headline_and_chain(project, code, headline):
    lay(project, {"main.cpp": PRELUDE + code})
    (finding,) = json.loads(run("check", "--format", "json").stdout)["findings"]
    assert (finding["line"], finding["message"]) == (6, headline)
    assert 5 in {note["line"] for note in finding["notes"]}
    assert not any("__" in note["message"] for note in finding["notes"])


def test_the_hidden_variables_of_a_loop_are_not_named(project):
    code = "void run(const std::vector<int>& items) { for (const int& item : items) is_even(item); }"
    lay(project, {"main.cpp": PRELUDE + code})
    (finding,) = json.loads(run("check", "--format", "json").stdout)["findings"]
    assert finding["message"] == "`is_even` is consteval, but its argument is not a constant"
    assert [note["message"] for note in finding["notes"]] == [
        "`item` refers to an object that is not constant",
        "the loop walks this range at run time, so its elements are not constants",
    ]
