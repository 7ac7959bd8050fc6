"""Runs one workload of one program in a process of its own, and measures it there."""

import importlib
import json
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

FEMCORE, FAST = "femcore", "femcore[fast]"


class Job(NamedTuple):
    """A function of a program's module, and its arguments."""

    program: str
    function: str
    arguments: tuple[Any, ...] = ()


class Run(NamedTuple):
    """What was measured. Memory is the process's peak in MB, of which `imported` was there before the clock began."""

    answer: float
    seconds: float
    memory: float
    imported: float
    factoring: float  # the seconds that femcore spent in ordering and factoring

    @property
    def added(self) -> float:
        """The memory that the work took."""
        return self.memory - self.imported


class Failed(Exception):
    """A program is missing, or gave no answer."""


def medians(jobs: Sequence[Job], repeats: int) -> dict[Job, Run | Failed]:
    """Each job, so many times. They take turns, so that a slow minute of the machine meets them all."""
    runs: dict[Job, list[Run]] = {job: [] for job in jobs}
    failed: dict[Job, Failed] = {}
    for job in (job for _ in range(repeats) for job in jobs if job not in failed):
        try:
            runs[job].append(Run(*json.loads(python("-m", __spec__.name, json.dumps(job)).splitlines()[-1])))
        except Failed as failure:
            failed[job] = failure
    return {job: failed.get(job) or Run(*map(statistics.median, zip(*own, strict=True))) for job, own in runs.items()}


def python(*words: str) -> str:
    """What another interpreter prints. It keeps its bytecode, as an installed package does."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    environment.setdefault("PYTHONPYCACHEPREFIX", str(Path(tempfile.gettempdir()) / f"femcore-bytecode-{os.getuid()}"))
    done = subprocess.run(
        [sys.executable, *words], cwd=Path(__file__).parents[1], env=environment, capture_output=True, text=True
    )
    if done.returncode:
        raise Failed((done.stderr.strip().splitlines() or [f"exit status {done.returncode}"])[-1])
    return done.stdout


def _here(job: Job) -> Run:
    factoring: list[float] = []
    if job.program in (FEMCORE, FAST):
        _load_femcore(job.program == FAST, factoring)
    module = importlib.import_module(f"benchmarks.programs.with_{job.program.removesuffix('[fast]').lower()}")
    imported, start = _peak(), time.perf_counter()
    answer = getattr(module, job.function)(*job.arguments)
    return Run(answer, time.perf_counter() - start, _peak(), imported, sum(factoring))


def _load_femcore(fast: bool, factoring: list[float]) -> None:
    """Imports are not timed, so this makes those that would wait for their first use."""
    if fast:
        importlib.import_module("femcore.solvers.cholmod")
        importlib.import_module("femcore.solvers.dissection")
    else:
        sys.modules["cvxopt"] = None  # as in the default install
    importlib.import_module("femcore.traffic.envelope")
    factorization = importlib.import_module("femcore.analysis.factorization")
    factorization.decompose = _timed(factorization.decompose, factoring)


def _timed(function: Callable[..., Any], seconds: list[float]) -> Callable[..., Any]:
    def timed(*arguments: Any, **options: Any) -> Any:
        start = time.perf_counter()
        answer = function(*arguments, **options)
        seconds.append(time.perf_counter() - start)
        return answer

    return timed


def _peak() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6


if __name__ == "__main__":
    print(json.dumps(_here(Job(*json.loads(sys.argv[1])))))
