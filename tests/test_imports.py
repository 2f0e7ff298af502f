"""The modules of the analysis import each other in cycles. A rule of another package may begin with any."""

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
    assert (
        subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True).stdout
        == ""
    )
