"""The methods of a load case that load plates and shells of revolution."""

import reprlib
from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray
from femcore.elements.plates.facets import Facets
from femcore.elements.plates.family import Plate
from femcore.elements.revolution.shell import Shell
from femcore.errors import ModelError
from femcore.model.journal import Call, recorded
from femcore.model.load_store import LoadStore, at_both_ends
from femcore.model.locator import located
from femcore.model.mesh import Batch
from femcore.model.names import Refs
from femcore.model.plate_loads import Placement, load_direction, spread_pressure
from femcore.model.shell_loads import SIDES, liquid_pressure, varying_pressure
from femcore.model.slips.call_log import watched
from femcore.model.slips.targets import notice_sums
from femcore.model.values import choice, flag, number, numbers, paired, positive


class SurfaceLoads(LoadStore):
    """Pressures, liquids, and loads anywhere on plates."""

    @watched
    def pressure(
        self, plate: Refs, p: ArrayLike | Callable[..., ArrayLike], *, direction: ArrayLike | None = None
    ) -> None:
        """A force per area along the plates' normal, which is +z in a grid: a downward load is negative.

        `p` may be a function of arrays of the model's coordinates, such as `lambda x, y, z: 9810 * (4 - z)`.
        Like every load on plates, it acts along a global `direction` instead if one is given.
        On shells of revolution, the normal is local y, and a function takes the radius and the height. It is
        followed to 1e-5 of its peak, but a band narrower than a tenth of the thickness can be missed.
        """
        if not callable(p):
            self._even_pressure(plate, p, direction=direction)
            return
        ids, what, towards = self._pressed(plate, direction)
        # A file cannot hold the function, so the journal gets what was made of it.
        if not self._mesh.kind.revolved:
            self.corner_forces(ids.ravel(), self._spread(what, ids.ravel(), p), direction=direction)
            return
        for _, batch in self._shells(what, ids.ravel()):
            self._store("distributed", pieces := varying_pressure(what, batch, p, towards))
            self.journal.append(Call("pieces", (pieces,), {}, range(0)))

    @recorded
    def corner_forces(self, plate: Refs, forces: ArrayLike, *, direction: ArrayLike | None = None) -> None:
        """A pressure on whole plates, as its forces on their corners: four for each, the last 0 on a triangle."""
        ids, what, towards = self._pressed(plate, direction)
        values = numbers(what, forces)
        if values.shape != (*ids.shape, 4):
            raise ModelError(f"{what}: the forces have the shape {values.shape}; give a row of 4 for each plate")
        self._on_corners(what, ids.ravel(), values.reshape(-1, 4), towards)

    @recorded
    def hydrostatic(self, shell: Refs, *, weight: float, level: float, side: str = "inside") -> None:
        """The pressure on shells of revolution of a liquid with this weight per volume, which reaches y = `level`.

        It stands on one `side` of them, however they are drawn: "inside" (towards the axis), "outside", "above"
        or "below". A wall needs one of the first two, and a level or raised floor one of the last two.
        """
        ids, what = self._targets("hydrostatic load", shell)
        given = (
            positive(f"{what}: weight", weight),
            number(f"{what}: level", level),
            choice(f"{what}: side", side, SIDES),
        )
        for _, batch in self._shells(what, ids.ravel()):
            self._store("distributed", liquid_pressure(what, self._mesh.label, batch, *given))

    @recorded
    def plate_point(
        self,
        point: ArrayLike,
        force: ArrayLike,
        *,
        direction: ArrayLike | None = None,
        plates: Refs | None = None,
        clip: bool = False,
    ) -> None:
        """A force along the normal at any point of the plates, or at several. The moment under it is infinite.

        This load, `line` and `patch` need not follow the mesh, and `plates` limits where they look. In a space
        model, points (x, y) are positions in plan, and the load is then vertical and per length or area of plan.
        What lies off the plates is an error, unless `clip` leaves it out.
        """
        place, points = self._placement("point load", point, direction, plates, clip)
        index = np.arange(points.size // 3).reshape(points.shape[:-1])
        _, (index, forces) = paired(f"{place.what}: the points and forces", index, numbers(place.what, force))
        notice_sums(place.what, points.size // 3, len(index))
        self._store("corner", place.points(points.reshape(-1, 3)[index], forces))

    @recorded
    def line(
        self,
        start: ArrayLike,
        end: ArrayLike,
        q: ArrayLike,
        *,
        direction: ArrayLike | None = None,
        plates: Refs | None = None,
        clip: bool = False,
    ) -> None:
        """A force per length along the normal, between two points. `q` is a number, or a pair for the two ends."""
        place, ends = self._placement("line load", [start, end], direction, plates, clip)
        if ends.ndim != 2:
            raise ModelError(f"{place.what} runs from {reprlib.repr(start)}; give one point for each end")
        corner, pieces = place.line(ends[0], ends[1], at_both_ends(f"{place.what}: q", q))
        self._store("corner", corner)
        self._store("line", pieces)

    @recorded
    def patch(
        self,
        corners: ArrayLike,
        p: float,
        *,
        direction: ArrayLike | None = None,
        plates: Refs | None = None,
        clip: bool = False,
    ) -> None:
        """A pressure on a convex polygon. Two corners stand for the rectangle between them, along the global axes."""
        place, points = self._placement("patch", corners, direction, plates, clip)
        self._store("corner", place.patch(points, number(f"{place.what}: p", p)))

    @recorded
    def _even_pressure(self, plate: Refs, p: ArrayLike, *, direction: ArrayLike | None = None) -> None:
        targets, what, towards = self._pressed(plate, direction)
        _, (ids, values) = paired(f"{what}: the plates and pressures", targets, numbers(what, p))
        if self._mesh.kind.revolved and len(ids) > targets.size:
            raise ModelError(f"{what} has {len(ids)} values; give one for each shell, or use distributed for a pair")
        notice_sums(what, targets.size, len(ids))
        if towards is None:
            self._add("pressure", ids, value=values)
        elif self._mesh.kind.revolved:
            for where, batch in self._shells(what, ids):
                self._store("distributed", varying_pressure(what, batch, values[where], towards))
        else:
            self._on_corners(what, ids, self._spread(what, ids, values), towards)

    def _pressed(self, plate: Refs, direction: ArrayLike | None) -> tuple[IntArray, str, FloatArray | None]:
        ids, what = self._targets("pressure", plate)
        for _, batch in self._mesh.select(ids.ravel()):
            self._require_taken("pressure", batch)
        return ids, what, load_direction(self._mesh.kind, what, direction)

    def _spread(self, what: str, ids: IntArray, p: FloatArray | Callable[..., ArrayLike]) -> FloatArray:
        forces = np.zeros((len(ids), 4))
        for where, facets in self._facets(what, ids):
            forces[where] = spread_pressure(self._mesh.kind, what, facets, p if callable(p) else p[where])
        return forces

    def _on_corners(self, what: str, ids: IntArray, forces: FloatArray, towards: FloatArray | None) -> None:
        directions = np.zeros((len(ids), 3))
        for where, facets in self._facets(what, ids):
            if forces[where, facets.points.shape[1] :].any():
                raise ModelError(f"{what}: a triangle has no fourth corner; give it a force of 0")
            directions[where] = facets.axes[:, 2] if towards is None else towards
        self._add("corner", ids, value=forces, direction=directions, whole=True)

    def _facets(self, what: str, ids: IntArray) -> Iterator[tuple[IntArray, Facets]]:
        for where, batch in self._mesh.select(ids):
            if not isinstance(batch.elements, Plate):
                raise ModelError(
                    f"{what}: {self._mesh.label(batch.ids[0])} takes only a uniform pressure along its normal"
                )
            yield where, batch.elements.facets

    def _shells(self, what: str, ids: IntArray) -> list[tuple[IntArray, Batch]]:
        chosen = list(self._mesh.select(ids))
        for batch in (batch for _, batch in chosen if not isinstance(batch.elements, Shell)):
            raise ModelError(
                f"{what}: {self._mesh.label(batch.ids[0])} is no shell of revolution; "
                "use distributed for members, and pressure with a function for plates"
            )
        return chosen

    def _placement(
        self, load: str, points: object, direction: ArrayLike | None, plates: Refs | None, clip: bool
    ) -> tuple[Placement, FloatArray]:
        what = f"load case {self.name!r}: {load}"
        locator, checked = located(self._mesh, what, points, plates)
        return Placement(
            what, locator, load_direction(self._mesh.kind, what, direction), flag(f"{what}: clip", clip)
        ), checked
