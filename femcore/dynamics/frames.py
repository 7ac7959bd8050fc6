"""The shape of the whole structure at some times of a history.

A shape is the static one under the loads of that time, plus each mode's departure from its static part.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.analysis.path import Path
from femcore.analysis.static import displace
from femcore.arrays import FloatArray, IntArray, frozen
from femcore.model.division import Division
from femcore.model.loading import Loading
from femcore.progress import tracked
from femcore.results.deformed import Joined

_MOST_KEPT = 2000  # steps at which the modes' coordinates are stored


class Frame(Joined):
    """The displacements at one `time`. `axles` (n, 3) are where the axles then stand that are on the path."""

    def __init__(
        self, division: Division, loading: Loading, displacements: FloatArray, time: float, axles: FloatArray
    ) -> None:
        super().__init__(division, loading, displacements)
        self.time, self.axles = time, frozen(axles)

    def __repr__(self) -> str:
        return f"<Frame at time {self.time:.6g}>"


class Replay(ABC):
    """What a history keeps in order to give its frames. A solver passes the modes' coordinates to `note`."""

    def __init__(self, division: Division, shapes: FloatArray, count: int) -> None:
        self._division, self._shapes = division, shapes
        self.steps: IntArray = np.linspace(0, count - 1, min(count, _MOST_KEPT + 1)).round().astype(np.intp)
        self.departures = np.zeros((len(self.steps), shapes.shape[1]))

    def note(self, part: slice, coordinates: FloatArray) -> None:
        """Keep the coordinates (times, modes) of a slice of the steps."""
        rows = slice(*np.searchsorted(self.steps, [part.start, part.stop]))
        self.departures[rows] = coordinates[self.steps[rows] - part.start]

    def frames(self, time: FloatArray, count: int) -> list[Frame]:
        """Up to so many frames, spread evenly over the history's times."""
        assembly = Assembly(self._division.structure)
        factor, frames = Factor(assembly), []
        rows = np.linspace(0, len(self.steps) - 1, min(count, len(self.steps))).round().astype(np.intp)
        for row in tracked(rows.tolist(), "frames"):
            loading, axles = self._acting(row)
            forces = assembly.forces(loading, "the history's load")[None]
            static = displace(assembly, factor, forces, np.zeros_like(forces))[0][0]
            moved = static + (self._shapes @ self.departures[row]).reshape(static.shape)
            frames.append(Frame(self._division, loading, moved, float(time[self.steps[row]]), axles))
        return frames

    @abstractmethod
    def _acting(self, row: int) -> tuple[Loading, FloatArray]:
        """The loads on the divided structure at one of the kept steps, and the points of the axles."""


class LoadReplay(Replay):
    """For loadings that stand still, with their `factors` (kept steps, loadings)."""

    loadings: Sequence[Loading]
    factors: FloatArray

    def _acting(self, row: int) -> tuple[Loading, FloatArray]:
        return Loading.combined(list(zip(self.factors[row].tolist(), self.loadings, strict=True))), np.zeros((0, 3))


class CrossingReplay(Replay):
    """For axles on a path, with their `distances` and downward `forces` (kept steps, axles). NaN is off the path."""

    path: Path
    distances: FloatArray
    forces: FloatArray

    def _acting(self, row: int) -> tuple[Loading, FloatArray]:
        on = ~np.isnan(self.distances[row])
        loading, axles = self.path.loaded(self._division.drawn, self.distances[row, on], self.forces[row, on])
        return self._division.loading(loading), axles
