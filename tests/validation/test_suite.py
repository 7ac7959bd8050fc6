"""`femcore validate`: what it prints, that its verdicts hold, and that it can fail."""

import json
from collections import Counter

import numpy as np
import pytest

from femcore.cli import main
from femcore.elements.beam import Beam
from femcore.elements.plate import Plate
from validation import suite


def test_json(capsys):
    assert main(["validate", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)
    keys = [
        "case",
        "quantity",
        "unit",
        "source",
        "printed",
        "reference",
        "fe",
        "tolerance",
        "passed",
        "verdict",
        "note",
    ]
    assert all(list(row) == keys and row["passed"] is True for row in rows)
    assert Counter(row["case"].split("/")[0] for row in rows) == {"beam": 36, "truss": 2, "arch": 4, "plate": 1}
    errata = [row for row in rows if row["verdict"] == "erratum"]
    assert [(row["printed"], round(row["fe"], 1)) for row in errata] == [(16_910, 16_408.9), (16_910, 16_333.9)]


def test_each_verdict_matches_its_gap():
    for check in (check for outcome in suite.run() for check in outcome.checks):
        assert (check.printed is None) == (check.verdict is None)
        if check.printed is not None:
            gap = abs(check.printed - check.reference)
            assert (gap <= check.printed_tolerance) == (check.verdict == "agrees"), check
            assert check.verdict == "agrees" or check.note


def test_text_for_a_pattern(capsys):
    assert main(["validate", "ARCH"]) == 0
    text = capsys.readouterr().out
    assert "/366.90 = 16,910, but that is 16,392.1" in " ".join(text.split())
    assert "plate/" not in text
    assert text.splitlines()[-1].startswith("4 of 4 checks passed in 1 case.")


def test_a_pattern_that_matches_nothing_is_no_success(capsys):
    assert main(["validate", "dome"]) == 2
    assert "no case has 'dome'" in capsys.readouterr().err


@pytest.mark.parametrize(("family", "pattern"), [(Beam, "beam"), (Beam, "truss"), (Beam, "arch"), (Plate, "plate")])
def test_a_spoiled_stiffness_fails_each_case(family, pattern, monkeypatch, capsys):
    sound = family.stiffness
    # Unevenly, since the forces in a structure depend only on the ratios of its stiffnesses.
    monkeypatch.setattr(family, "stiffness", lambda self: sound(self) * np.linspace(1, 1.05, len(self))[:, None, None])
    status = main(["validate", pattern])
    assert "FAIL" in capsys.readouterr().out
    assert status == 1
