"""Writes a C++20 project that uses {fmt} and consteval headers.

`python -m benchmarks.generate FOLDER --lines 100000`
"""

from __future__ import annotations

import argparse
from pathlib import Path

UNIT_LINES = 250
_UNITS_FOR_A_HEADER = 20
_FINDINGS_IN_A_UNIT = 5

_COMMON = """\
#pragma once
#include <fmt/format.h>
#include <string>
#include <string_view>
#include <vector>

consteval unsigned mask(unsigned bit) { return 1u << bit; }

consteval unsigned tag(std::string_view name) {
    unsigned hash = 5381;
    for (char letter : name) hash = hash * 33 + static_cast<unsigned>(letter);
    return hash;
}

void emit(const std::string& line);
"""

_HEADER = """\
#pragma once
#include "common.hpp"

namespace part@ {
enum class State { idle, busy, done };

struct Record {
    std::string name;
    std::vector<int> values;
    unsigned flags = 0;
    State state = State::idle;
};

consteval unsigned field(unsigned first) { return mask(first) | mask(first + 1); }
}
"""

_CHECKED = """
// Logs a record, and marks it as seen.
void report@(Record& record, int count) {
    if (record.flags & field(%d)) {
        emit(fmt::format("{}: {:>4} values in step @", record.name, count));
    }
    record.flags |= tag("s@");
}
"""

_PLAIN = """
// Folds the values of a record, and stops early at the limit.
int total@(const Record& record, int limit) {
    int sum = 0;
    for (int value : record.values) {
        if (value < 0) {
            continue;
        }
        sum += value * %d;
        if (sum > limit) {
            return limit;
        }
    }
    switch (record.state) {
    case State::idle:
        return sum;
    case State::busy:
        return sum / 2;
    default:
        return record.name.empty() ? 0 : sum + 1;
    }
}
"""

_BROKEN = """
constexpr unsigned pair@(unsigned first) { return mask(first) + 1; }
unsigned use@() { return pair@(%d); }
"""


def _unit(number: int, findings: int) -> str:
    part = number // _UNITS_FOR_A_HEADER
    text = f'#include "part{part}.hpp"\n\nnamespace part{part} {{\n'
    index = 0
    while text.count("\n") < UNIT_LINES - 10:
        shape = _BROKEN if index < findings else _CHECKED if index % 3 == 0 else _PLAIN
        text += shape.replace("@", f"_{number}_{index}") % ((number + index) % 29 + 1)
        index += 1
    return text + "}\n"


def generate(folder: Path, lines: int, findings: int = 0) -> list[Path]:
    """The sources, in `folder`/src. They have at least `lines` lines, and exactly `findings` errors."""
    for name in ("src", "include"):
        (folder / name).mkdir(parents=True)
    (folder / "include/common.hpp").write_text(_COMMON)
    sources: list[Path] = []
    while lines > 0 or findings > 0:
        number, broken = len(sources), min(findings, _FINDINGS_IN_A_UNIT)
        if number % _UNITS_FOR_A_HEADER == 0:
            part = number // _UNITS_FOR_A_HEADER
            (folder / f"include/part{part}.hpp").write_text(_HEADER.replace("@", str(part)))
        text = _unit(number, broken)
        sources.append(folder / f"src/unit{number:05}.cpp")
        sources[-1].write_text(text)
        lines, findings = lines - max(text.count("\n"), 1), findings - broken
    return sources


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="must not hold src/ or include/ yet")
    parser.add_argument("--lines", type=int, default=100_000)
    parser.add_argument("--findings", type=int, default=0)
    given = parser.parse_args()
    try:
        print(len(generate(given.folder, given.lines, given.findings)), "translation units")
    except OSError as error:
        parser.error(f"{error.filename}: {error.strerror}")
