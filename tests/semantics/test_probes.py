import pytest

from tests import oracle
from tests.semantics import probe

every_probe_file = pytest.mark.parametrize("path", probe.FILES, ids=lambda path: path.stem)
every_setting = pytest.mark.parametrize("setting", sorted(probe.SETTINGS), ids=str)


@every_probe_file
@every_setting
def test_the_marks_are_what_the_compiler_says(path, setting, tmp_path):
    copy = probe.laid(path, tmp_path, setting)
    rejected = oracle.by_line(oracle.diagnostics(setting, copy), copy)
    wrong = [str(p) for line, p in probe.read(path).items() if (line in rejected) != (setting in p.rejected)]
    assert wrong == []


@every_probe_file
@every_setting
def test_the_product_agrees_with_the_marks(path, setting, tmp_path):
    copy = probe.laid(path, tmp_path, setting)
    found = oracle.by_finding(oracle.report(setting, copy).errors, copy)
    probes = probe.read(path).items()
    false_alarms = [str(p) for line, p in probes if line in found and setting not in p.rejected]
    misses = [str(p) for line, p in probes if line not in found and setting in p.rejected - p.missed]
    assert (false_alarms, misses) == ([], [])
