"""Times large moving-load envelopes, from an empty model to the answer."""

import time
from collections.abc import Callable

import numpy as np

import femcore as fc
from benchmarks.programs.with_femcore import SECTION, STEEL


def arch(stations: int) -> fc.MovingLoadEnvelope:
    """Cooper E80, both ways over a fixed parabolic arch of 100 members that spans 100 m."""
    x = np.linspace(0, 100, 101)
    model = fc.Model("plane")
    nodes = model.add_nodes(np.column_stack([x, x * (100 - x) / 125]))
    path = fc.Path(model.add_beams(np.column_stack([nodes[:-1], nodes[1:]]), STEEL, SECTION))
    model.add_support([0, 100], "fixed")
    return fc.moving_load_envelope(model, path, fc.vehicles.cooper_e80().scaled(force=4448.22, length=0.3048), stations)


def least_moment(envelope: fc.MovingLoadEnvelope) -> float:
    """The least Mz, after both envelopes of it have been found."""
    return float(min(envelope.max("Mz").min(), envelope.min("Mz").min()))


WORKLOADS: dict[str, Callable[[], float]] = {
    "arch, 1,100 stations": lambda: least_moment(arch(11)),
    "arch, 10,100 stations": lambda: least_moment(arch(101)),
    "arch, peak": lambda: arch(2).peak("Mz").min,
}


def main() -> None:
    """Print the median of three runs of each workload."""
    for name, workload in WORKLOADS.items():
        seconds = []
        for _ in range(3):
            start = time.perf_counter()
            least = workload()
            seconds.append(time.perf_counter() - start)
        print(f"{name:26} {np.median(seconds):6.3f} s, least Mz {least / 1e3:.1f} kN m")


if __name__ == "__main__":
    main()
