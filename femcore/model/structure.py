"""A model without its loads, fixed at the moment of an analysis."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, apply, norm, scatter
from femcore.elements.loads import UNLOADED, ElementLoads
from femcore.elements.plates.family import Plate
from femcore.errors import ModelError, warn
from femcore.kinds import Kind
from femcore.model.loading import Loading
from femcore.model.mesh import Batch, by_block, surface_of
from femcore.model.names import Names
from femcore.model.slips.catalogue import with_hint
from femcore.model.supports import Inclined
from femcore.model.surface import Surface
from femcore.units import Units

_IDENTITY = np.eye(6)


@dataclass(frozen=True, eq=False)
class Structure:
    """All that analyses and results read. Later edits of the model do not reach it.

    In an axisymmetric model, its springs and masses, like the forces of a `Loading`, are those of whole circles.
    """

    kind: Kind
    points: FloatArray  # (nodes, 3)
    batches: list[Batch]
    places: IntArray  # (elements, 2): the batch and the row of each element
    supports: BoolArray  # (nodes, width), like the next two
    springs: FloatArray
    masses: FloatArray
    nodes: Names
    elements: Names
    inclined: Inclined  # `supports` holds only those along the global axes
    one_way: Records  # the supports and springs that can let go, which none of the above hold
    units: Units
    solver: str = "auto"  # how the analysis factors its stiffness
    yielding: bool = False  # whether supports that links join share their load as equal stiff springs
    owners: IntArray = field(default_factory=lambda: np.zeros(0, np.intp))  # of pieces whose ids follow the elements'
    silenced: frozenset[str] = frozenset()  # the kinds of warning that the model is not to raise

    @cached_property
    def used(self) -> BoolArray:
        """The nodes that have an element, a spring or a mass."""
        used: BoolArray = np.logical_or.reduce(np.logical_or(self.springs, self.masses), axis=1)
        for batch in self.batches:
            used[batch.nodes] = True
        return used

    @cached_property
    def restrained(self) -> BoolArray:
        """The degrees of freedom that have a support or a spring, and so a reaction."""
        restrained = self.supports | (self.springs > 0)
        if len(self.inclined.nodes):
            restrained[self.inclined.nodes] |= self.inclined.projectors.any(axis=2)
        return restrained

    @cached_property
    def surface(self) -> Surface | None:
        """The plates, if there are any."""
        return surface_of(self.batches)

    @cached_property
    def cables(self) -> IntArray:
        """The elements whose stiffness depends on how they hang."""
        hanging = (batch.ids for batch in self.batches if batch.elements.catenaries(UNLOADED) is not None)
        return np.concatenate([np.zeros(0, np.intp), *hanging])

    @property
    def plates(self) -> list[Plate]:
        """The batch of each of the surface's sheets."""
        return [batch.elements for batch in self.batches if isinstance(batch.elements, Plate)]

    @cached_property
    def plate_properties(self) -> Records:
        """The record of each plate, in the order of the surface."""
        return np.concatenate([plates.properties for plates in self.plates])

    def projectors(self, nodes: IntArray) -> FloatArray:
        """For each of these nodes, the projector (width, width) onto the directions that its supports hold."""
        projectors: FloatArray = self.supports.take(nodes, 0)[:, None] * _IDENTITY[: self.kind.width, : self.kind.width]
        if len(self.inclined.nodes):
            skew = np.isin(nodes, self.inclined.nodes)
            projectors[skew] = self.inclined.projectors[np.searchsorted(self.inclined.nodes, nodes[skew])]
        return projectors

    @property
    def held_count(self) -> int:
        """How many directions the supports hold."""
        count = np.count_nonzero(self.supports)
        if len(self.inclined.nodes):
            count += round(self.inclined.projectors.trace(axis1=1, axis2=2).sum())
            count -= np.count_nonzero(self.supports[self.inclined.nodes])
        return int(count)

    def held(self, values: FloatArray) -> FloatArray:
        """The part of nodal vectors (nodes, width) that lies in supported directions."""
        part = values * self.supports
        if len(self.inclined.nodes):
            part[self.inclined.nodes] = apply(self.inclined.projectors, values[self.inclined.nodes])
        return part

    def freedoms(self, batch: Batch) -> IntArray:
        """The places (n, k) of a batch's degrees of freedom among the flattened nodal ones."""
        return (batch.nodes[:, :, None] * self.kind.width + np.arange(self.kind.width)).reshape(len(batch.nodes), -1)

    @cached_property
    def size(self) -> float:
        """A length that compares rotations with translations: the diagonal of the used nodes' box."""
        points = self.points.compress(self.used, 0)
        return (float(norm(np.maximum.reduce(points) - np.minimum.reduce(points))) if len(points) else 0.0) or 1.0

    @cached_property
    def reach(self) -> FloatArray:
        """How far a unit of each of a node's degrees of freedom moves the structure."""
        return np.where(self.kind.columns < 3, 1.0, self.size)

    def label(self, element: int) -> str:
        """How messages refer to an element."""
        if element >= self.elements.count:
            element = int(self.owners[element - self.elements.count])
        return self.elements.label(element, self.batches[self.places[element, 0]].elements.label)

    def warn(self, kind: str, message: str) -> None:
        """Issue a warning of a kind that `Model.silence` can switch off."""
        if kind not in self.silenced:
            warn(with_hint(kind, message))

    def member_nodes(self, ids: IntArray) -> IntArray:
        """The two nodes (n, 2) of each of these members."""
        nodes = np.zeros((len(ids), 2), dtype=np.intp)
        for number, where, rows in by_block(self.places[ids]):
            if self.batches[number].elements.node_count != 2:
                raise ModelError(f"{self.label(ids[where[0]])} is not a member; give a beam, a bar, a cable or a shell")
            nodes[where] = self.batches[number].nodes[rows]
        return nodes

    def member_ends(self, ids: IntArray) -> FloatArray:
        """Where the axes of these members start and end, shape (n, 2, 3)."""
        ends = self.points[self.member_nodes(ids)]
        for number, where, rows in by_block(self.places[ids]):
            ends[where] = self.batches[number].elements.ends[rows]
        return ends

    def lengths(self, ids: IntArray) -> FloatArray:
        """The lengths of these members."""
        ends = self.member_ends(ids)
        return norm(ends[:, 1] - ends[:, 0])

    def loads_on(self, number: int, loading: Loading) -> ElementLoads:
        """The part of a loading that acts on one batch."""
        tables = {}
        for kind, table in loading.tables.items():
            batch, row = self.places.take(table["element"], 0).T
            if len(own := table.compress(chosen := batch == number)):
                own["element"] = row[chosen]
                tables[kind] = own
        return ElementLoads(loading.gravity, tables)

    @cached_property
    def total_mass(self) -> FloatArray:
        """The mass that moves with the structure in each direction of translation."""
        total: FloatArray = self.masses.sum(axis=0)
        for batch in self.batches:
            m = batch.nodes.shape[1]
            matrix = batch.elements.mass(lumped=True).sum(axis=0).reshape(m, self.kind.width, m, -1)
            total += matrix.sum(axis=(0, 2)).diagonal()
        return total[: self.kind.translations]

    def gather(self, batch: Batch, vectors: FloatArray) -> FloatArray:
        """Add up a batch's element vectors (n, k) at the nodes, giving (nodes, width)."""
        return scatter(batch.nodes.ravel(), vectors.reshape(-1, self.kind.width), len(self.points))
