"""The list of cases, and running them."""

import inspect
import multiprocessing
import sys
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from math import nan

from threadpoolctl import threadpool_limits
from tqdm import tqdm

import femcore as fc
from validation import charts, pictures
from validation.cases import arch, beam, benchmark, chimney, dam, dynamics, frame, plate, roof, slab, tank, truss, wire
from validation.check import Case, Check

_CASES_A_PROCESS = 20

CASES: dict[str, Case] = {
    **beam.CASES,
    **frame.CASES,
    **arch.CASES,
    **dam.CASES,
    **truss.CASES,
    **dynamics.CASES,
    **plate.CASES,
    **chimney.CASES,
    **wire.CASES,
    **tank.CASES,
    **roof.CASES,
    **slab.CASES,
    **benchmark.CASES,
}


@dataclass(frozen=True)
class Outcome:
    """The checks of one case. Its docstring gives its `title`, and in any further paragraph its `method`."""

    case: str
    title: str
    method: str
    checks: tuple[Check, ...]
    picture: pictures.Picture


def run(pattern: str = "", *, progress: bool = False, processes: int = 1, draw: bool = False) -> list[Outcome]:
    """Compute every case whose name contains `pattern`, in any letter case. `progress` shows on a terminal only.

    Many cases are shared among up to so many `processes`, on Linux, where starting one costs nothing.
    Pictures have only their captions unless `draw` is set.
    """
    chosen = [name for name in CASES if pattern.lower() in name]
    if not chosen:
        families = ", ".join(dict.fromkeys(name.partition("/")[0] for name in CASES))
        raise fc.ModelError(f"no case has {pattern!r} in its name; the families are {families}")
    outcome = partial(_outcome, draw=draw)
    outcomes: Iterable[Outcome] = map(outcome, chosen)
    with ExitStack() as stack:
        stack.enter_context(threadpool_limits(1))  # the models are too small for threads within the linear algebra
        if (workers := min(processes, len(chosen) // _CASES_A_PROCESS)) > 1 and sys.platform == "linux":
            pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"))
            stack.callback(pool.shutdown, cancel_futures=True)
            outcomes = pool.map(outcome, chosen)
        return list(tqdm(outcomes, total=len(chosen), unit="case", leave=False, disable=None if progress else True))


def _outcome(name: str, draw: bool) -> Outcome:
    checks: list[Check] = []
    offers: list[pictures.Offer] = []
    try:
        with pictures.collected(offers):
            checks.extend(CASES[name]())
    except Exception as error:  # one broken case must fail, and must not hide the others
        note = f"The case stopped with {type(error).__name__}: {error}"
        checks.append(Check(quantity="the rest", unit="", source="", reference=nan, fe=nan, tolerance=0.0, note=note))
    title, _, method = (inspect.getdoc(CASES[name]) or "").partition("\n\n")
    offer = offers[0] if offers else charts.of_values(checks)
    picture = offer.drawn() if draw else pictures.Picture(offer.caption)
    return Outcome(name, title, " ".join(method.split()), tuple(checks), picture)
