"""femcore and its peers on the same workloads: answers, times and peak memory.

The exit status is 1 if an answer is off or a femcore run fails. A peer that is not installed is left out.
"""

import argparse
import math
from typing import NamedTuple

from tabulate import tabulate

from benchmarks.measure import FAST, FEMCORE, Failed, Job, Run, medians

# OpenSees's systems of equations and numberers. Its Mumps takes a matrix to be unsymmetric unless it is told, and
# 3.7.1 drops the last option that it is given, so a spare one follows.
_SYMMETRIC = "Mumps Plain -matrixType 1 -ICNTL7 {} -ICNTL14 20"
_SPARSE = {
    "Mumps": "Mumps Plain",
    "symmetric Mumps": _SYMMETRIC.format(7),
    "symmetric Mumps, PORD": _SYMMETRIC.format(4),
}
_BANDED = {"BandSPD": "BandSPD RCM"}


class Workload(NamedTuple):
    """`ours` is the install that the ratios are for, and `tolerance` what the peers' answers may differ by."""

    function: str
    arguments: tuple[int, ...]
    ours: str
    peers: tuple[str, ...]
    opensees: dict[str, str]
    tolerance: float = 1e-8

    def jobs(self) -> dict[str, Job]:
        """By the name of the row, with ours first."""
        programs = dict.fromkeys((self.ours, FEMCORE, *self.peers))
        return {program: Job(program, self.function, self.arguments) for program in programs} | {
            f"OpenSees, {name}": Job("OpenSees", self.function, (*self.arguments, solver))
            for name, solver in self.opensees.items()
        }


WORKLOADS = {
    "frame 10": Workload("frame", (10,), FEMCORE, (FAST, "Pynite"), _SPARSE | _BANDED),
    # OpenSees's plate is MITC4, where ours and Pynite's are DKMQ. They meet as the mesh is refined.
    "slab 40": Workload("slab", (40,), FEMCORE, (FAST, "Pynite"), _SPARSE | _BANDED, 3e-3),
    "envelope": Workload("envelope", (), FEMCORE, ("PyCBA",), {}, 1e-5),  # PyCBA steps, and so falls short
    "portal": Workload("portal", (), FEMCORE, ("anaStruct", "Pynite"), _BANDED, 1e-6),  # anaStruct's is 5e-7 low
    "frame 20": Workload("frame", (20,), FAST, (), _SPARSE | _BANDED),
    "modal 14": Workload("modal", (14,), FAST, (), _SPARSE | _BANDED),
    "slab 150": Workload("slab", (150,), FAST, (), _SPARSE | {"UmfPack": "UmfPack Plain"}, 3e-4),
}
_HEADERS = ["program", "answer", "agrees", "seconds", "× ours", "MB", "factoring"]


def report(workload: Workload, runs: dict[str, Run | Failed]) -> tuple[str, bool]:
    """The table of one workload, and whether all is well."""
    ours, rows, is_well = runs[workload.ours], [], True
    if isinstance(ours, Failed):
        return f"{workload.ours} failed: {ours}", False
    for name, run in runs.items():
        if isinstance(run, Failed):
            rows.append([name, f"left out: {run}"])
            is_well &= name != FEMCORE
            continue
        agrees = math.isclose(run.answer, ours.answer, rel_tol=workload.tolerance)
        figures = f"{run.seconds:.3f}", f"{run.seconds / ours.seconds:.3g}", f"{run.memory:.0f}"
        share = f"{run.factoring / run.seconds:.0%}" if run.factoring else ""
        rows.append([name, f"{run.answer:.9g}", "yes" if agrees else "NO", *figures, share])
        is_well &= agrees
    return tabulate(rows, _HEADERS, disable_numparse=True), is_well


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="a part of a workload's name")
    parser.add_argument("--repeats", type=int, default=5, help="runs of which the median is shown")
    arguments, is_well = parser.parse_args(), True
    chosen = {name: workload for name, workload in WORKLOADS.items() if arguments.pattern in name}
    if not chosen or arguments.repeats < 1:
        parser.error(f"give one or more repeats, and a part of one of these names: {', '.join(WORKLOADS)}")
    for name, workload in chosen.items():
        jobs = workload.jobs()
        runs = medians(list(jobs.values()), arguments.repeats)
        table, agrees = report(workload, {row: runs[job] for row, job in jobs.items()})
        print(f"{name}\n{table}\n", flush=True)
        is_well &= agrees
    return int(not is_well)


if __name__ == "__main__":
    raise SystemExit(main())
