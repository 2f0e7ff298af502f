"""The example project's whole way from C++17 to C++20."""

import shutil
import subprocess
from pathlib import Path

from tests.support import need, run

EXAMPLE = Path(__file__).parents[1] / "examples" / "cmake-fmt"


def builds(standard):
    configure = [need("cmake"), "-B", "build", "-G", "Ninja", f"-DCMAKE_CXX_STANDARD={standard}"]
    subprocess.run([*configure, f"-DCMAKE_CXX_COMPILER={need('g++-12')}"], check=True)
    return subprocess.run([need("ninja"), "-C", "build"], capture_output=True, text=True)


def test_one_verified_fix_takes_it_to_cxx20(project):
    shutil.copytree(EXAMPLE, project, dirs_exist_ok=True, ignore=shutil.ignore_patterns("build"))
    assert builds(17).returncode == 0
    assert run("check").exit_code == 0
    assert "is not a constant expression" in builds(20).stdout

    result = run("fix", "--verify")
    assert result.exit_code == 0, result.stderr
    assert builds(20).returncode == 0
    assert subprocess.run([need("ctest"), "--test-dir", "build"]).returncode == 0
    assert (project / "src/stock.cpp").read_text().count("fmt::runtime") == 1
    assert "format_string" in (project / "include/depot/log.hpp").read_text()
