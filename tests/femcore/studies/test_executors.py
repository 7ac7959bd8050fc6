"""The same studies in this process, in threads, on a process pool and on a Dask cluster on loopback."""

import multiprocessing
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack

import numpy as np
import pytest
from distributed import Client, LocalCluster

import femcore as fc
import validation
from tests.femcore.studies import samples
from tests.structures import L, beam

SAG, PATH = fc.Displacement(1, "uy"), fc.Path([0, 1])
LOOPBACK = "127.0.0.1"


def pool(workers):
    return ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"))


@pytest.fixture(scope="module", params=["none", "threads", "processes", "dask"])
def executor(request):
    with ExitStack() as stack:
        if request.param == "dask":
            quiet = {"dashboard_address": None, "scheduler_kwargs": {"dashboard_address": f"{LOOPBACK}:0"}}
            cluster = stack.enter_context(LocalCluster(n_workers=2, threads_per_worker=2, host=LOOPBACK, **quiet))
            yield stack.enter_context(Client(cluster)).get_executor()
        elif request.param == "none":
            yield None
        else:
            yield stack.enter_context((pool if request.param == "processes" else ThreadPoolExecutor)(2))


def test_a_sweep_of_whole_results_keeps_all_but_the_failed(executor):
    over = {"length": [2.0, 0.0, 3.0], "load": [1e3, 2e3]}
    with pytest.warns(fc.ModelWarning, match="2 of 6 samples failed, the first at length = 0, load = 1000, where it"):
        sweep = fc.sweep_parameters(samples.cantilever, over, executor=executor)
    assert [failure.at for failure in sweep.failures] == [{"length": 0, "load": 1e3}, {"length": 0, "load": 2e3}]
    assert "ModelError: member 0 has zero length" in sweep.failures[0].reason
    for at, result in zip(sweep.samples, sweep.values, strict=True):
        if not at["length"]:
            assert result is None
            continue
        assert (result.displacements == samples.cantilever(**at).displacements).all()
        assert -result.deflection(0, at["length"]).uy == pytest.approx(samples.by_formula(**at))


def test_a_workers_warning_reaches_the_caller_with_its_sample(executor):
    with pytest.warns(fc.ModelWarning) as caught:
        fc.sweep_parameters(samples.frequencies, {"count": [1, 9, 2, 9]}, executor=executor)
    assert [(str(warning.message), warning.filename) for warning in caught] == [
        ("at count = 9 and 1 more: 9 modes were asked for, but the model has only 3", __file__)
    ]


def test_a_cross_check(executor):
    given = samples.by_formula, samples.sag, {"length": (0, 4), "load": (1, 9)}
    here, there = (validation.cross_check(*given, samples=8, executor=own) for own in (None, executor))
    assert np.array_equal(there.fe, here.fe, equal_nan=True)
    assert there.failures == here.failures
    assert [failure.at["length"] for failure in there.failures] == [0, 0]
    assert np.count_nonzero(there.errors < 1e-12) == 10


def test_a_sweep_of_speeds(executor):
    """At the second speed, one step would pass the whole beam."""
    given = beam("pinned", "uy", pieces=2)[0], PATH, fc.Vehicle([1e4], []), [20, L / 1e-4, 30], SAG
    with pytest.warns(fc.ModelWarning, match="1 of 3 speeds failed and are left out, the first at speed = 60000"):
        here, there = (fc.sweep_speeds(*given, step=1e-4, modes=5, executor=own) for own in (None, executor))
    assert there.speeds.tolist() == [20, 30]
    assert there.table().rows() == here.table().rows()
    assert there.peak(SAG)[1] == pytest.approx(fc.solve_crossing(*given[:3], 30, SAG, step=1e-4, modes=5).peak(SAG))
    assert "give a much shorter step" in there.failures[0].reason
    assert "Failed at speed = 60000" in str(there)


def test_a_sweep_in_which_every_speed_fails():
    with pytest.raises(fc.ModelError, match=r"every speed failed, the first at speed = 20, .* much shorter step"):
        fc.sweep_speeds(beam("pinned", "uy", pieces=2)[0], PATH, fc.Vehicle([1e4], []), [20, 30], SAG, step=1)


def test_what_a_process_pool_cannot_do():
    with pool(1) as executor:
        with pytest.raises(fc.ModelError, match=r"no sample came back: .*pickle.* top level of a module"):
            fc.sweep_parameters(lambda number: number, {"number": [1, 2]}, executor=executor)
        with pytest.warns(fc.ModelWarning, match="1 of 3 samples failed, the first at number = 2"):
            assert fc.sweep_parameters(samples.unsendable, {"number": [1, 2, 3]}, executor=executor).values == (
                1,
                None,
                3,
            )
        with pytest.warns(fc.ModelWarning, match="BrokenProcessPool"):
            assert fc.sweep_parameters(samples.fatal, {"number": [1, 2, 3]}, executor=executor).values == (
                1,
                None,
                None,
            )
        with pytest.raises(fc.ModelError, match="must be running"):
            fc.sweep_parameters(samples.fatal, {"number": [1]}, executor=executor)


class Scripted:
    """An executor whose first task ends in this error. The others are run, or left waiting."""

    def __init__(self, error, runs):
        self.futures, self._error, self._runs = [], error, runs

    def submit(self, task):
        self.futures.append(future := Future())
        if len(self.futures) == 1:
            future.set_exception(self._error)
        elif self._runs:
            future.set_result(task())
        return future


def test_ctrl_c_withdraws_the_samples_that_wait():
    executor = Scripted(KeyboardInterrupt(), runs=False)
    with pytest.raises(KeyboardInterrupt):
        fc.sweep_parameters(dict, {"a": range(4)}, executor=executor)
    assert [future.cancelled() for future in executor.futures] == [False, True, True, True]


def test_a_cross_check_with_a_lost_sample_does_not_hold():
    executor, over = Scripted(OSError("the worker has gone"), runs=True), {"length": (1, 4), "load": (1, 9)}
    with pytest.warns(fc.ModelWarning, match="1 of 4 samples failed"):
        check = validation.cross_check(samples.by_formula, samples.sag, over, samples=0, executor=executor)
    assert check.failures == (({"length": 1, "load": 1}, "the executor raised OSError: the worker has gone"),)
    assert not check.holds
    assert (check.errors[1:] < 1e-12).all()
