"""A structure as it looks: its lines, what meets at each node, and how near counts as touching."""

from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, components_of, norm, unit
from femcore.elements.beam import Beam
from femcore.elements.cable import Cable
from femcore.elements.link import Link
from femcore.elements.plates.family import Plate
from femcore.elements.revolution.shell import Shell
from femcore.elements.truss import Truss
from femcore.model.structure import Structure
from femcore.units import LENGTHS, size_of

LINES = (Beam, Cable, Shell)
ALIGNED = 0.02  # radians within which two lines are parallel
NEAREST, FARTHEST = 1e-3, 1e-2  # the limits of the tolerance, as shares of a length
_ROUNDING = 1.5e-3  # metres: how far from its line a point can be, if all are typed to the millimetre


class Wireframe:
    """The beams, bars, cables and shells of revolution of a structure as one list of lines, and its plates' sides."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.points, self.surface = structure, structure.points, structure.surface
        self.batches = [batch for batch in structure.batches if isinstance(batch.elements, LINES)]
        self.ids = np.concatenate([np.zeros(0, np.intp), *(batch.ids for batch in self.batches)])
        self.nodes = np.concatenate([np.zeros((0, 2), np.intp), *(batch.nodes for batch in self.batches)])
        self.ends = np.concatenate([np.zeros((0, 2, 3)), *(batch.elements.ends for batch in self.batches)])
        self.length = norm(self.ends[:, 1] - self.ends[:, 0])

    def of_family(self, *families: type) -> BoolArray:
        """Which lines are of these families."""
        chosen = np.array([isinstance(batch.elements, families) for batch in self.batches], dtype=bool)
        return chosen.repeat([len(batch.ids) for batch in self.batches])

    def field(self, family: type, name: str) -> FloatArray:
        """A number in the records of a family, for each line. It is zero for the other families."""
        parts = (
            batch.elements.properties[name] if isinstance(batch.elements, family) else np.zeros(len(batch.ids))
            for batch in self.batches
        )
        return np.concatenate([np.zeros(0), *parts])

    def tolerance(self, length: FloatArray) -> FloatArray:
        """How near to an element of this length a node touches it."""
        metre = size_of(self.structure.units.length, LENGTHS) or (1e-3 if self.structure.size >= 1000 else 1.0)
        return np.asarray(np.clip(_ROUNDING / metre, NEAREST * length, FARTHEST * length))

    @cached_property
    def axial(self) -> BoolArray:
        """The lines that do not bend."""
        return self.of_family(Truss, Cable)

    @cached_property
    def direction(self) -> FloatArray:
        """A unit vector along each line."""
        return unit(self.ends[:, 1] - self.ends[:, 0])

    @cached_property
    def diagonal(self) -> BoolArray:
        """The lines that may be braces: they follow no global axis, in a model that has axial forces."""
        skew: BoolArray = np.abs(self.direction).max(axis=1) < np.cos(ALIGNED)
        return skew & (0 in self.structure.kind.directions)

    @cached_property
    def sides(self) -> IntArray:
        """The two nodes of each line, and then of each side of a plate."""
        return self.nodes if self.surface is None else np.concatenate([self.nodes, self.surface.side_nodes])

    @cached_property
    def reach(self) -> FloatArray:
        """The tolerance at each node, from the shortest line or side there. It is infinite without any."""
        length = self.length
        if self.surface is not None:
            length = np.append(length, norm(self.surface.point[self.surface.following] - self.surface.point))
        shortest = np.full(len(self.points), np.inf)
        np.minimum.at(shortest, self.sides.ravel(), length.repeat(2))
        return self.tolerance(shortest)

    @cached_property
    def degree(self) -> IntArray:
        """How many lines and sides end at each node."""
        return np.bincount(self.sides.ravel(), minlength=len(self.points))

    @cached_property
    def grounded(self) -> BoolArray:
        """The degrees of freedom that have a support or a spring, also one that can let go."""
        structure, grounded = self.structure, self.structure.restrained.copy()
        directions = structure.one_way["direction"][:, structure.kind.columns]
        np.logical_or.at(grounded, structure.one_way["node"], directions != 0)
        return grounded

    def line_at(self, chosen: BoolArray) -> IntArray:
        """For each node, one of the chosen lines that end there, or −1."""
        lines = np.full(len(self.points), -1)
        lines[self.nodes[chosen]] = np.flatnonzero(chosen)[:, None]
        return lines

    def linked(self, *, by_diaphragms: bool) -> IntArray:
        """A number for each node, which those that links or a user's own elements join have in common."""
        pairs = [np.zeros((0, 2), np.intp)]
        for batch in self.structure.batches:
            nodes = batch.nodes
            if isinstance(batch.elements, Link) and not by_diaphragms:
                stiffness = batch.elements.properties["stiffness"]
                in_plan = np.isinf(stiffness[:, 0]) & (stiffness[:, self.structure.kind.vertical] == 0)
                nodes = nodes[~(in_plan & batch.elements.properties["arms"].any(axis=(1, 2)))]
            if not isinstance(batch.elements, (*LINES, Plate)):
                pairs.append(np.column_stack([nodes[:, :-1].ravel(), nodes[:, 1:].ravel()]))
        first, second = np.concatenate(pairs).T
        return components_of(first, second, len(self.points))
