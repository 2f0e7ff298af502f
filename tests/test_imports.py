"""What is imported, and in which order."""

import subprocess
import sys

SCRIPT = """
import importlib, pkgutil, sys
import refactor.semantics as package
import refactor.syntax.parser
for name in [module.name for module in pkgutil.walk_packages(package.__path__, package.__name__ + ".")]:
    for loaded in [key for key in sys.modules if key.startswith(package.__name__)]:
        del sys.modules[loaded]
    try:
        importlib.import_module(name)
    except (ImportError, AttributeError) as error:
        print(name, error)
"""


def test_each_module_of_the_analysis_can_be_imported_first():
    """They import each other in cycles, and a rule of another package may begin with any."""
    assert (
        subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True).stdout
        == ""
    )


def test_a_run_without_a_build_does_not_load_what_reads_one(tmp_path):
    (tmp_path / "a.cpp").write_text("consteval int one() { return 1; }\nint n = one();\n")
    code = "import sys, refactor; print(refactor.check(['.']).decided, *sys.modules)"
    decided, *loaded = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True).split()
    assert decided == "1"
    assert not {"refactor.project.database", "refactor.project.command_line"} & set(loaded)
