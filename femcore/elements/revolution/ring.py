"""Ring beams, which stretch and roll over without changing the shape of their section."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, Records, apply, scatter
from femcore.elements.contract import NO_ALPHA, ElementFamily, Fields, first_fault
from femcore.elements.loads import ElementLoads


@dataclass(frozen=True, eq=False)
class RingFields(Fields):
    """What the cross-sections of rings carry."""

    forces: FloatArray  # (n, 2): N, and Mz, which compresses the top

    def summary(self) -> dict[str, FloatArray]:
        return {"ring_N": self.forces[:, 0], "ring_Mz": self.forces[:, 1]}


class Ring(ElementFamily):
    """Thin rings on one node each, joined to it by a rigid arm."""

    label = "ring"
    cell = "vertex"
    node_count = 1
    columns = np.dtype(
        [
            ("rigidity", float, 2),  # EA, and EIz about the section's horizontal axis
            ("mass", float),  # per length of the ring's own axis
            ("alpha", float),  # NaN if it is not known
            ("offset", float, 2),  # from the node to the centroid
        ]
    )
    load_kinds = frozenset({"temperature"})

    @cached_property
    def radius(self) -> FloatArray:
        """That of the centroids."""
        return np.asarray(self.points[:, 0, 0] + self.properties["offset"][:, 0])

    def stiffness(self) -> FloatArray:
        return np.asarray(self._strains.mT @ ((self._girth * self.properties["rigidity"])[..., None] * self._strains))

    def mass(self, lumped: bool) -> FloatArray:
        travel = self._centroid[:, :2]
        return np.asarray((self._girth * self.properties["mass"][:, None])[..., None] * travel.mT @ travel)

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        locked_in = self._girth * self.properties["rigidity"] * self._free_strains(loads)
        return super().equivalent_loads(loads) + apply(self._strains.mT, locked_in)

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> RingFields:
        return RingFields(
            self.properties["rigidity"] * (apply(self._strains, displacements) - self._free_strains(loads))
        )

    def load_fault(self, kind: str, records: Records) -> tuple[int, str] | None:
        limp = (records["value"][:, 1] != 0) & (self.properties["rigidity"][:, 1] == 0)
        return first_fault(
            (np.isnan(self.properties["alpha"]), NO_ALPHA),
            (limp, "has a section without Iz, so it takes no gradient_y; give Iz"),
        )

    @property
    def _girth(self) -> FloatArray:
        return 2 * np.pi * self.radius[:, None]

    @cached_property
    def _centroid(self) -> FloatArray:
        """Its ux, uy and rz for each of the node's, shape (n, 3, 3)."""
        motion = np.tile(np.eye(3), (len(self), 1, 1))
        motion[:, :2, 2] = self.properties["offset"][:, ::-1] * [-1.0, 1.0]
        return motion

    @cached_property
    def _strains(self) -> FloatArray:
        """The hoop strain and curvature, shape (n, 2, 3)."""
        return self._centroid[:, [0, 2]] / self.radius[:, None, None]

    def _free_strains(self, loads: ElementLoads) -> FloatArray:
        heat = loads["temperature"]
        free = heat["value"][:, :2] * [1.0, -1.0] * self.properties["alpha"][heat["element"], None]
        return scatter(heat["element"], free, len(self))
