"""`femcore validate`: what it prints, that its verdicts hold, and that it can fail."""

import io
import json
import sys

import numpy as np
import pytest

from femcore.cli import main
from femcore.elements.beam import Beam
from femcore.elements.catenary import Catenaries
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.plates.family import Plate
from femcore.elements.revolution.meridian import Meridians
from femcore.elements.revolution.ring import Ring
from femcore.elements.revolution.shell import Shell
from femcore.elements.static_beam import StaticBeam
from validation import report, suite
from validation.check import Check

KEYS = ["case", "quantity", "unit", "source", "printed", "reference", "fe", "tolerance", "passed", "verdict", "note"]


def test_json(outcomes):
    rows = json.loads(report.as_json(outcomes))
    assert [row for row in rows if list(row) != KEYS or row["passed"] is not True] == []
    families = {"beam", "frame", "arch", "truss", "dynamics", "plate", "benchmark"}
    families |= {"dam", "chimney", "wire", "pole", "tank", "roof", "slab"}
    assert {row["case"].split("/")[0] for row in rows} == families
    assert len({(row["case"], row["quantity"]) for row in rows}) == len(rows)
    errata = {(row["printed"], round(row["fe"] or 0, 1)) for row in rows if row["verdict"] == "erratum"}
    assert {(16_910, 16_408.9), (16_910, 16_333.9)} <= errata
    assert {(18_400, 21_222.3), (1.988, 2.2), (750, 75.4)} <= errata


def test_each_verdict_matches_its_gap(outcomes):
    for check in (check for outcome in outcomes for check in outcome.checks):
        assert check.verdict in (None, "agrees") or check.note, check
        if check.printed is None:
            assert check.verdict != "erratum", check
            continue
        assert check.verdict, check
        if check.verdict in ("agrees", "erratum"):
            assert (abs(check.printed - check.reference) <= check.printed_tolerance) == (check.verdict == "agrees"), (
                check
            )


def test_the_summary_is_short_and_counts_rules_apart(outcomes):
    checks = [check for outcome in outcomes for check in outcome.checks]
    rules = sum(check.fe is None for check in checks)
    lines = report.as_text(outcomes, detail=False).splitlines()
    assert len(lines) < 30
    assert lines[-1].startswith(
        f"Passed: {len(checks) - rules} of {len(checks) - rules} FE checks, and {rules} of {rules} rules"
    )


@pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")  # the test runner has threads of its own
def test_processes_give_the_same_rows_in_the_same_order(outcomes, monkeypatch):
    monkeypatch.setattr(suite, "_CASES_A_PROCESS", 2)
    assert suite.run("truss/", processes=2) == [outcome for outcome in outcomes if "truss/" in outcome.case]


def test_text_for_a_pattern(capsys):
    assert main(["validate", "ARCH-2H"]) == 0
    text, errors = capsys.readouterr()
    assert "/366.90 = 16,910, but that is 16,392.1" in " ".join(text.split())
    assert "plate/" not in text
    assert not errors


def test_a_terminal_gets_a_progress_bar(monkeypatch):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", Terminal())
    main(["validate", "ono-t16"])
    assert "0/1" in sys.stderr.getvalue()


def test_a_pattern_that_matches_nothing_is_no_success(capsys):
    assert main(["validate", "tunnel"]) == 2
    assert "no case has 'tunnel'" in capsys.readouterr().err


def test_failures_are_shown_without_a_pattern_and_a_broken_case_hides_no_other(monkeypatch, capsys):
    def check(quantity, **values):
        return Check(quantity=quantity, unit="", source="", reference=1.0, tolerance=0.1, **values)

    def broken():
        yield check("sound", fe=1.0)
        raise ZeroDivisionError("no span")

    monkeypatch.setattr(
        suite, "CASES", {"beam/broken": broken, "arch/rule": lambda: [check("wrong", fe=None, worked=2.0)]}
    )
    assert main(["validate"]) == 1
    text = capsys.readouterr().out
    assert ("ZeroDivisionError: no span" in text, "wrong" in text, "sound" in text) == (True, True, False)
    assert "1 of 2 FE checks, and 0 of 1 rules" in text
    assert main(["validate", "--json"]) == 1
    rows = json.loads(capsys.readouterr().out, parse_constant=pytest.fail)
    assert [row["passed"] for row in rows] == [True, False, False]


@pytest.mark.parametrize(
    ("family", "pattern"),
    [(Beam, name) for name in ("ono-t16", "t1-deck", "tied-arch", "arch-2h", "gable", "bathe", "euler", "hammer-blow")]
    + [(Plate, name) for name in ("ada-2a", "square")]
    + [(Shell, name) for name in ("roof-bend", "slab/")],
)
def test_a_spoiled_stiffness_fails_each_family(family, pattern, monkeypatch, capsys):
    sound = family.stiffness
    # Unevenly, since the forces in a structure depend only on the ratios of its stiffnesses.
    monkeypatch.setattr(family, "stiffness", lambda self: sound(self) * np.linspace(1, 1.05, len(self))[:, None, None])
    assert_fails(pattern, capsys)


def assert_fails(pattern, capsys):
    status = main(["validate", pattern])
    text = capsys.readouterr().out
    assert ("FAIL" in text, "stopped" in text, status) == (True, False, 1)


@pytest.mark.parametrize(
    ("owner", "method", "pattern"),
    [(StaticBeam, "_basic_stiffness", name) for name in ("dam-beam", "dam-arch")]
    + [(GeneralBeam, "_basic_stiffness", "pole/tapered")]
    + [(Meridians, "_hoops", name) for name in ("tank-const", "tank/flat-shells")]
    + [(Catenaries, "chords", name) for name in ("wire/catenary", "wire/stretch", "pole/line")]
    + [(Ring, "_girth", "roof/ring")],
)
def test_spoiled_mechanics_fail_the_towers_and_shells(owner, method, pattern, monkeypatch, capsys):
    sound = getattr(owner, method)
    value = getattr(sound, "func", None) or sound.fget
    monkeypatch.setattr(owner, method, property(lambda self: 1.05 * value(self)))
    assert_fails(pattern, capsys)


@pytest.mark.parametrize("pattern", ["roof/cone", "ch-heat"])
def test_a_spoiled_thickness_fails_what_no_stiffness_decides(pattern, monkeypatch, capsys):
    sound = Meridians._sizes
    monkeypatch.setattr(Meridians, "_sizes", lambda *given: (sound(*given)[0], 1.05 * sound(*given)[1]))
    assert_fails(pattern, capsys)
