"""Fuzzes the reader of build logs: `python tests/fuzz/build_log.py -max_total_time=600 CORPUS_DIR`."""

import sys

import atheris

with atheris.instrument_imports(include=["refactor.compiler"]):
    from refactor.compiler import log, places, testimony, witness
from refactor.source.file import SourceFile

FILE = SourceFile("/p/a.cpp", "consteval int id(int i);\r\n\tint \u00e9(int i) { return id(i); }\n\n")


def locate(frame):
    line = places.line_in(FILE, frame)
    return testimony.Spot(FILE.path, line, frame.column) if line else None


def read(data):
    for diagnostic in log.read(data):
        if traced := testimony.traced(diagnostic, locate):
            span = witness.span_of(traced.spot, FILE)
            assert 0 <= span.start <= span.end <= len(FILE.text)
            assert span.line == traced.spot.line
            str(traced).encode()


if __name__ == "__main__":
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
