"""Runs a function on samples, so that neither a failure nor a warning is lost on its way back."""

import reprlib
from collections import defaultdict
from collections.abc import Callable, Generator, Mapping, Sequence
from concurrent.futures import Executor, Future
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

from femcore.errors import ModelError, held_warnings, warn
from femcore.progress import tracked

Sample = Mapping[str, Any]


class Failure(NamedTuple):
    """A sample that gave no answer."""

    at: dict[str, Any]
    reason: str

    def __str__(self) -> str:
        return f"at {named(self.at)}, where {self.reason}"


class _Outcome(NamedTuple):
    value: Any = None
    reason: str = ""  # why there is no value
    warnings: Sequence[tuple[str, type[Warning]]] = ()
    is_lost: bool = False  # whether the executor failed, and not the function


def checked_executor(executor: Executor | None) -> Executor | None:
    """The executor, if it can be one."""
    if executor is not None and (isinstance(executor, type) or not callable(getattr(executor, "submit", None))):
        raise ModelError(
            f"executor is {reprlib.repr(executor)}; give a concurrent.futures executor, such as ProcessPoolExecutor()"
        )
    return executor


def run_samples(
    function: Callable[..., Any], samples: Sequence[Sample], executor: Executor | None, progress: bool
) -> tuple[list[Any], dict[int, Failure]]:
    """The value for each sample, or None, and the failures by their places. The samples' warnings are issued here."""
    tasks = [partial(_attempt, function, sample) for sample in samples]
    with closing((task() for task in tasks) if executor is None else _submitted(executor, tasks)) as coming:
        outcomes = list(tracked(coming, "samples", len(tasks), shown=progress))
    if all(outcome.is_lost for outcome in outcomes):
        raise ModelError(
            f"no sample came back: {outcomes[0].reason}. The executor must be running. A process pool also needs "
            "functions from the top level of a module, and a script that starts it under if __name__ == '__main__'"
        )
    warned = defaultdict(list)
    for sample, outcome in zip(samples, outcomes, strict=True):
        for warning in dict.fromkeys(outcome.warnings):
            warned[warning].append(sample)
    for (message, category), (first, *others) in warned.items():
        warn(f"at {named(first)}{f' and {len(others)} more' * bool(others)}: {message}", category)
    failures = {n: Failure(dict(samples[n]), outcome.reason) for n, outcome in enumerate(outcomes) if outcome.reason}
    return [outcome.value for outcome in outcomes], failures


def named(sample: Sample) -> str:
    """How messages refer to a sample."""
    words = {key: f"{value:.6g}" if isinstance(value, float) else reprlib.repr(value) for key, value in sample.items()}
    return ", ".join(f"{key} = {word}" for key, word in words.items())


def _attempt(function: Callable[..., Any], sample: Sample) -> _Outcome:
    with held_warnings() as warnings:
        try:
            return _Outcome(function(**sample), warnings=warnings)
        except Exception as error:  # whatever the user's code raises is a finding
            return _Outcome(reason=f"it raised {type(error).__name__}: {error}", warnings=warnings)


def _submitted(executor: Executor, tasks: Sequence[Callable[[], _Outcome]]) -> Generator[_Outcome, None, None]:
    futures: list[Future[_Outcome]] = []
    try:
        for task in tasks:
            try:
                futures.append(executor.submit(task))
            except Exception as error:  # a pool takes no more once a worker has died
                futures.append(Future())
                futures[-1].set_exception(error)
        for future in futures:
            try:
                yield future.result()
            except Exception as error:
                yield _Outcome(reason=f"the executor raised {type(error).__name__}: {error}", is_lost=True)
    finally:  # as after Ctrl-C
        for future in futures:
            if not future.done():
                future.cancel()
