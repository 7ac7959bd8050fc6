"""Springs, ties and rigid links between two nodes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from femcore.arrays import FloatArray, apply
from femcore.elements.axes import arm_stiffness, rigid_arms
from femcore.elements.contract import Constraints, ElementFamily, Fields
from femcore.elements.loads import ElementLoads
from femcore.kinds import FORCES


@dataclass(frozen=True, eq=False)
class LinkFields(Fields):
    """What links carry."""

    forces: FloatArray  # (n, 6), in the links' axes; positive where the second node is ahead of the first

    def summary(self) -> dict[str, FloatArray]:
        return {f"link_{name}": column for name, column in zip(FORCES, self.forces.T, strict=True)}


class Link(ElementFamily):
    """Massless joints that resist the relative movement of the tips of two rigid arms, one on each node."""

    label = "link"
    columns = np.dtype(
        [
            ("stiffness", float, 6),  # in ux uy uz rx ry rz of `axes`; infinite where the joint is rigid
            ("axes", float, (3, 3)),
            ("arms", float, (2, 3)),
        ]
    )

    def stiffness(self) -> FloatArray:
        return self._stretch.mT @ (self._springs[..., None] * self._stretch)

    def mass(self, lumped: bool) -> FloatArray:
        return np.zeros((len(self), 2 * self.kind.width, 2 * self.kind.width))

    def constraints(self) -> Constraints | None:
        rows, parts = np.isinf(self.properties["stiffness"]).nonzero()
        return Constraints(rows, parts, self._stretch[rows, parts], np.zeros(len(rows))) if len(rows) else None

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> LinkFields:
        forces, rigid = self._springs * apply(self._stretch, displacements), loads["constraint"]
        np.add.at(forces, (rigid["element"], rigid["part"]), rigid["value"])
        return LinkFields(forces / self._girths)

    def geometric_stiffness(self, stress: Fields | None) -> FloatArray:
        assert isinstance(stress, LinkFields)
        rigid = np.isinf(self.properties["stiffness"])
        follows = np.where(rigid.any(axis=1, keepdims=True), rigid[:, :3], 1.0)  # a diaphragm's arms stay level
        pulls = stress.forces[:, None, :3] * [[1.0], [-1.0]]
        return arm_stiffness(self.kind, self.properties["axes"], self.properties["arms"], pulls, follows)

    @property
    def _springs(self) -> FloatArray:
        return np.where(np.isinf(self.properties["stiffness"]), 0.0, self.properties["stiffness"]) * self._girths

    @property
    def _girths(self) -> FloatArray:
        return self.kind.girths(self.points[:, 0] + self.properties["arms"][:, 0])

    @cached_property
    def _stretch(self) -> FloatArray:
        """The six relative movements for each nodal displacement, shape (n, 6, k)."""
        tips = rigid_arms(self.properties["axes"], self.properties["arms"])[..., self.kind.columns]
        return np.concatenate([-tips[:, 0], tips[:, 1]], axis=-1)
