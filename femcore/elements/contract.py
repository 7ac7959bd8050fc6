"""What every element family supplies. The analyses know elements through this class alone."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, apply, norm
from femcore.elements.catenary import Catenaries
from femcore.elements.geometric import gained_moments
from femcore.elements.loads import UNLOADED, ElementLoads
from femcore.kinds import Kind

NO_ALPHA = "has no coefficient of expansion, so it cannot be heated; give its Material an alpha"


def first_fault(*faults: tuple[BoolArray, str]) -> tuple[int, str] | None:
    """The first row that has the first of these faults, with its reason."""
    return next(((int(faulty.argmax()), reason) for faulty, reason in faults if faulty.any()), None)


class Fields(ABC):
    """What a family recovers inside its n elements."""

    @abstractmethod
    def summary(self) -> dict[str, FloatArray]:
        """Named values of shape (n,), which become the cell data of an exported mesh."""


@dataclass(frozen=True, eq=False)
class Constraints:
    """c deformations that elements do not allow at all. Their forces come back as "constraint" loads."""

    rows: IntArray  # (c,) the element of each
    parts: IntArray  # (c,) the family's own number for that deformation
    coefficients: FloatArray  # (c, k) the deformation for each nodal displacement
    compliance: FloatArray  # (c,) ratios that share a force among redundant ones; zero for the most rigid


@dataclass(frozen=True, eq=False)
class OneWay:
    """c elements that go slack rather than take a force of one sign."""

    rows: IntArray  # (c,)
    pulls: FloatArray  # (c, k) vectors p: slackening takes p pᵀ from the stiffness, and p·u > 0 loads the element


class ElementFamily(ABC):
    """A batch of n elements of one family, each with m nodes.

    Matrices are (n, k, k) and vectors (n, k), in global axes, where k = m × `kind.width`: all degrees of
    freedom of the first node, then those of the second. A direction that an element does not stiffen has
    zeros. Only `stiffness` and `mass` have no default.
    """

    label: ClassVar[str] = "element"  # what messages call one element
    cell: ClassVar[str] = "line"  # its meshio cell type
    node_count: ClassVar[int] = 2
    columns: ClassVar[np.dtype[np.void]] = np.dtype([])  # the fields of `properties`
    load_kinds: ClassVar[frozenset[str]] = frozenset()  # the keys of `loads.RECORDS` that it takes
    divisible: ClassVar[bool] = False  # whether `divisions=` cuts it into pieces in an analysis of stability
    bending_only: bool = False  # if so, translations that nothing stiffens at its nodes are dropped

    def __init__(self, kind: Kind, points: FloatArray, properties: Records) -> None:
        self.kind = kind
        self.points = points  # (n, m, 3)
        self.properties = properties  # (n,)

    def __len__(self) -> int:
        return len(self.points)

    def part(self, rows: IntArray | slice) -> Self:
        """These elements as a batch of their own."""
        return type(self)(self.kind, self.points[rows], self.properties[rows])

    @cached_property
    def ends(self) -> FloatArray:
        """Where each two-node element's axis starts and ends, shape (n, 2, 3)."""
        return self.points

    @cached_property
    def length(self) -> FloatArray:
        """The distances (n,) between the `ends`. Loads are placed against these very numbers."""
        return norm(self.ends[:, 1] - self.ends[:, 0])

    @abstractmethod
    def stiffness(self) -> FloatArray:
        """Symmetric, positive semi-definite stiffness matrices."""

    @abstractmethod
    def mass(self, lumped: bool) -> FloatArray:
        """Consistent or lumped mass matrices."""

    def resistance(self, displacements: FloatArray) -> FloatArray:
        """The stiffness times displacements (cases, n, k), best formed so that its rounding is in equilibrium."""
        return apply(self.stiffness(), displacements)

    def equivalent_loads(self, loads: ElementLoads) -> FloatArray:
        """Nodal forces that do the same work as the loads. The default takes gravity from the mass."""
        at_node = self.kind.translation(loads.gravity)
        if not at_node.any():
            return np.zeros((len(self), self.node_count * self.kind.width))
        return apply(self.mass(lumped=False), np.tile(at_node, self.node_count))

    def recover(self, displacements: FloatArray, loads: ElementLoads) -> Fields | None:
        """The results inside the elements, from their nodal displacements (n, k) and their loads."""
        return None

    def geometric_stiffness(self, stress: Fields | None) -> FloatArray | None:
        """What the forces that `recover` found add to the stiffness. It must be proportional to them.

        An analysis of stability warns of a family that returns None.
        """
        return None

    def second_order(
        self, displacements: FloatArray, loads: ElementLoads, stress: Fields | None
    ) -> tuple[FloatArray, Fields | None]:
        """What their forces add to the nodal forces that hold the displaced elements, and their fields with that.

        `stress` is what `recover` gives for these displacements and loads.
        """
        matrices = self.geometric_stiffness(stress)
        added = np.zeros_like(displacements) if matrices is None else apply(matrices, displacements)
        return added, self.recover(displacements, loads)

    def load_shift(self, displacements: FloatArray, loads: ElementLoads, fields: Fields | None) -> FloatArray:
        """Nodal forces (n, k) with the resultant that loads and foundations gain by moving with the elements.

        `fields` are those of `second_order`. The default moves the equivalent loads with the nodes.
        """
        kind, shape = self.kind, (len(self), self.node_count, self.kind.width)
        tables = {name: rows for name, rows in loads.tables.items() if name not in ("temperature", "constraint")}
        forces = self.equivalent_loads(ElementLoads(loads.gravity, tables))
        if (ground := self.ground_forces(displacements, UNLOADED)) is not None:
            forces = forces + ground
        return gained_moments(kind, displacements.reshape(shape), forces.reshape(shape)).reshape(len(self), -1)

    def rotary_mass(self) -> FloatArray | None:
        """What `rotary_inertia=True` adds to the consistent mass."""
        return None

    def carried_mass(self, weights: ElementLoads, lumped: bool) -> FloatArray:
        """The mass matrices of loads whose downward part is a mass. The default lumps it at the nodes."""
        kind = self.kind
        nodal = self.equivalent_loads(weights).reshape(len(self), self.node_count, kind.width)
        diagonal = (-kind.widen(nodal)[..., kind.vertical, None] * (kind.columns < 3)).reshape(len(self), -1)
        return np.asarray(diagonal[:, :, None] * np.eye(diagonal.shape[1]))

    def inner_inertia(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray | None:
        """The consistent mass, with that of `weights`, times the deflection that loads cause between held nodes."""
        return None

    def lumped_inner_inertia(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray | None:
        """The same for lumped mass, which can move between held nodes only where an end slips."""
        return None

    def inertia_resultants(self, loads: ElementLoads, weights: ElementLoads) -> FloatArray | None:
        """The sums (n, 3, k + 1) of the mass times its global translation: in each shape, and under the loads.

        Only a family on a foundation needs it, since its static shapes do not add up to a rigid translation.
        """
        return None

    def one_way(self) -> OneWay | None:
        """The elements that can go slack. A family that has some supplies `slackened`."""
        return None

    def slackened(self, rows: IntArray) -> Records:
        """The properties of the batch with these elements slack, and the others acting both ways."""
        return self.properties

    def catenaries(self, loads: ElementLoads) -> Catenaries | None:
        """For two-node elements that hang: what they are under these loads. Such a family supplies `hung`."""
        return None

    def hung(self, state: Catenaries) -> ElementFamily:
        """The linear elements whose stiffness is the tangent in that state. They hang no further."""
        return self

    def doubt(self) -> tuple[int, str] | None:
        """The first of the `hung` elements whose state is unlikely to be what was meant, and why."""
        return None

    def vibration_fault(self) -> tuple[int, str] | None:
        """The first of them that has no frequencies in its state, and why."""
        return None

    def constraints(self) -> Constraints | None:
        """The deformations in which the elements are rigid, and which `stiffness` therefore leaves out."""
        return None

    def constraint_gaps(self, loads: ElementLoads) -> FloatArray:
        """The values (c,) that loads such as heat impose on those deformations."""
        constraints = self.constraints()
        return np.zeros(0 if constraints is None else len(constraints.rows))

    def ground_forces(self, displacements: FloatArray, loads: ElementLoads) -> FloatArray | None:
        """Nodal forces with the same resultant as what a foundation exerts on each element."""
        return None

    def load_fault(self, kind: str, records: Records) -> tuple[int, str] | None:
        """Given one load for each element, the first row that cannot take its load, and why."""
        return None

    def pieces(self, omega: float) -> FloatArray:
        """How many pieces resolve each two-node element's vibration up to this circular frequency.

        One or less keeps an element whole. A family that asks for more supplies `piece_properties`.
        """
        return np.zeros(len(self))

    def pieces_carrying(self, omega: float, weights: ElementLoads) -> FloatArray:
        """Like `pieces`, for the mass of `carried_mass` alone."""
        return np.zeros(len(self))

    def pieces_prestressed(self, omega: float, stress: Fields | None, weights: ElementLoads) -> FloatArray:
        """Like the last two, for vibration that these forces alone resist, as in a string."""
        return np.zeros(len(self))

    def pieces_under(self, stress: Fields | None, factor: float, tolerance: float) -> FloatArray:
        """The pieces (2, n) that `factor` times these forces call for: its compression, and its tension.

        `tolerance` is the relative error allowed in the energy of bending.
        """
        return np.zeros((2, len(self)))

    def piece_limits(self, rows: IntArray, steps: FloatArray) -> FloatArray:
        """The fractions of their length at which these elements are cut, for even steps from 0 to 1."""
        return steps

    def piece_properties(self, rows: IntArray, start: FloatArray, end: FloatArray) -> Records:
        """The properties of the parts of these elements between two fractions of their length."""
        return self.properties[rows]
