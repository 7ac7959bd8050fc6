"""How femcore's time and memory grow with the model, and what its import costs. It needs the extra `fast`."""

import statistics

from tabulate import tabulate

from benchmarks.measure import FAST, FEMCORE, Failed, Job, Run, medians, python

_IMPORT = "import scipy.sparse.linalg, time; t = time.perf_counter(); import femcore; print(time.perf_counter() - t)"

# Each has a name, the install, the function, and the arguments of the small and the large run.
PAIRS = [
    ("frame 20, 1 and 100 load cases", FAST, "frame", (20, 1), (20, 100)),
    ("the same, default install", FEMCORE, "frame", (20, 1), (20, 100)),
    ("beam, 10,000 and 100,000 spans", FEMCORE, "beam", (10_000, False), (100_000, False)),
    ("the same, call by call", FEMCORE, "beam", (10_000, True), (100_000, True)),
    ("truss, 10,000 and 100,000 bars", FEMCORE, "truss", (2_500, False), (25_000, False)),
    ("the same, call by call", FEMCORE, "truss", (2_500, True), (25_000, True)),
]
SINGLES = {
    "grid plate of 1,005,723 unknowns": Job(FAST, "slab", (580, "grid")),
    "the same, with no two plates alike": Job(FAST, "slab", (580, "grid", 0.1)),
    "slab 150, with no two plates alike": Job(FAST, "slab", (150, "space", 0.1)),
}


def measured(*jobs: Job, repeats: int = 3) -> list[Run]:
    runs = []
    for run in medians(jobs, repeats).values():
        if isinstance(run, Failed):
            raise SystemExit(f"a run failed: {run}")
        runs.append(run)
    return runs


def main() -> None:
    print(f"import femcore: {statistics.median(float(python('-c', _IMPORT)) for _ in range(9)):.3f} s\n", flush=True)
    rows = []
    for name, program, function, *sizes in PAIRS:
        small, large = measured(*(Job(program, function, size) for size in sizes))
        times = small.seconds, large.seconds, large.seconds / small.seconds
        rows.append([name, *times, small.added, large.added, large.added / small.added])
    print(tabulate(rows, ["", "seconds", "seconds", "×", "MB added", "MB added", "×"], floatfmt=".3g"), flush=True)
    runs = zip(SINGLES, measured(*SINGLES.values()), strict=True)
    rows = [[name, run.answer, run.seconds, run.memory, run.factoring / run.seconds] for name, run in runs]
    print(
        f"\n{tabulate(rows, ['', 'answer', 'seconds', 'MB', 'factoring'], floatfmt=('', '.6g', '.3g', '.0f', '.0%'))}"
    )


if __name__ == "__main__":
    main()
