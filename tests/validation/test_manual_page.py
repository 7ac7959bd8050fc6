"""docs/validation.md is what its script writes from the cases."""

import re
from dataclasses import replace

import pytest

from docs.write_validation import MARK, PAGE, generated

USED = re.compile(r"\| (\d+) % (?=\|[^|\n]*\|$)", re.MULTILINE)


def assert_current(outcomes):
    """All but the shares used: rounding differs between machines, and with it the steps that a crossing takes."""
    written, fresh = PAGE.read_text(encoding="utf-8").partition(MARK)[2], generated(outcomes)
    cure = "run python docs/write_validation.py"
    assert USED.sub("", written).splitlines() == USED.sub("", fresh).splitlines(), cure
    for row, now in zip(written.splitlines(), fresh.splitlines(), strict=True):
        if used := USED.search(row):
            is_rounding = "e-" in row.split("|")[-4]
            assert int(used[1]) == pytest.approx(int(USED.search(now)[1]), abs=50 if is_rounding else 10), (cure, row)


def test_the_page_is_current(outcomes):
    assert_current(outcomes)


@pytest.mark.parametrize(
    ("case", "change"),
    [
        ("benchmark/square", lambda check: {"fe": check.reference + 0.9 * check.tolerance}),
        ("benchmark/square", lambda check: {"verdict": "undetermined"}),
        ("tank/tank-const", lambda check: {"printed": 18_500}),
    ],
)
def test_a_changed_case_makes_it_stale(outcomes, case, change):
    def changed(first, *rest):
        return replace(first, **change(first)), *rest

    with pytest.raises(AssertionError, match="write_validation"):
        assert_current([replace(o, checks=changed(*o.checks)) if o.case == case else o for o in outcomes])
