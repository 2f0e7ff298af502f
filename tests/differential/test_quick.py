"""The seeded quick run. Its sample is too small for a rate, so it allows one miss."""

import pytest

from tests.differential import compare


@pytest.fixture(scope="module")
def sources():
    return compare.generate(100, start=0)


@pytest.mark.parametrize("target", compare.TARGETS)
def test_the_product_agrees_with_the_compiler(sources, target):
    tally = compare.compare(target, sources)
    assert tally.false_alarms == []
    assert tally.bad_patches == []
    assert tally.misses[1:] == []
    assert 20 <= tally.rejected <= 80, "the generator should make both kinds of program"
    assert tally.mended >= tally.rejected // 3
