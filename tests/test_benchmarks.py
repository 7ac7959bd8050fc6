"""The benchmark's own workings. Nothing here is judged by its time."""

import pytest

from benchmarks import compare
from benchmarks.measure import FAST, FEMCORE, Failed, Job, Run, medians
from benchmarks.programs import with_femcore


@pytest.mark.parametrize(
    ("workload", "arguments", "expected", "tolerance"),
    [
        ("portal", (), 8416.7868137, 1e-10),  # OpenSees and Pynite
        ("envelope", (), -1855317.6, 1e-6),  # PyCBA
        ("modal", (14,), 2.37268849522, 1e-10),  # OpenSees
        ("slab", (40,), -0.00693349284742, 1e-9),  # Pynite
        ("beam", (30, True), -1e4 * 36 * (3 - 3**0.5) / 12, 1e-9),  # over the first inner support of very many
    ],
)
def test_the_workloads_give_the_answers_of_the_peers(workload, arguments, expected, tolerance):
    assert getattr(with_femcore, workload)(*arguments) == pytest.approx(expected, rel=tolerance)


def test_a_run_in_a_process_of_its_own():
    ours, theirs = medians([Job(FAST, "frame", (10,)), Job("nobody", "frame")], 1).values()
    assert ours.answer == pytest.approx(0.0266668256429, rel=1e-10)
    assert "No module named" in str(theirs)


@pytest.mark.parametrize(
    ("peer", "shown", "is_well"),
    [(Run(2.0, 3.0, 1, 0, 0), " yes ", True), (Run(2.1, 3.0, 1, 0, 0), " NO ", False), (Failed("gone"), "gone", True)],
)
def test_an_answer_that_is_off_fails_the_comparison(peer, shown, is_well):
    table, verdict = compare.report(compare.WORKLOADS["envelope"], {FEMCORE: Run(2.0, 0.1, 1, 0, 0), "PyCBA": peer})
    assert shown in table.splitlines()[-1]
    assert verdict == is_well
