"""The answer to one load case or combination."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, Value, frozen, shaped
from femcore.elements.link import LinkFields
from femcore.elements.plates.family import PlateFields
from femcore.elements.revolution.ring import RingFields
from femcore.errors import ModelError
from femcore.kinds import DOFS, FORCES
from femcore.model.loading import Loading
from femcore.model.locator import located
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.model.totals import ground_forces, resultant, total_columns, totals_title
from femcore.model.values import side_of_jump
from femcore.piecewise import Side
from femcore.results import listings
from femcore.results.deformed import Deformed, at_nodes
from femcore.results.peaks import force_spans, motion_spans, peak_tables
from femcore.results.plates.cut import Cut
from femcore.results.plates.reading import PlateReading, Recovery
from femcore.results.plates.resultant import section_forces
from femcore.results.values import (
    Extremes,
    Force,
    MemberGeometry,
    PlateForces,
    RingForces,
    SectionForces,
    columns,
    forces_along,
)
from femcore.tables.columns import tabled, words
from femcore.tables.summary import Parts
from femcore.tables.table import ROUNDING, Table


class StaticResult(Deformed):
    """Displacements, reactions and internal forces under one load case or combination."""

    _first_order = True

    def __init__(
        self,
        name: str,
        structure: Structure,
        loading: Loading,
        displacements: FloatArray,
        reactions: FloatArray,
        loads: FloatArray,
    ) -> None:
        super().__init__(structure, loading, displacements)
        self.name = name
        self._reactions = reactions  # of whole circles in an axisymmetric model, like the loads
        self.nodal_loads = frozen(loads)  # (nodes, width), equivalent to the loading

    @property
    def kind(self) -> str:
        """The kind of model."""
        return self.structure.kind.name

    def geometry(self, member: Refs) -> MemberGeometry:
        """The ids, nodes and ends of members, as they were when the model was solved."""
        structure, ids = self.structure, self.structure.elements.many(member)
        nodes = structure.member_nodes(ids.ravel()).reshape(*ids.shape, 2)
        ends = structure.member_ends(ids.ravel()).reshape(*ids.shape, 2, 3)
        return MemberGeometry(shaped(ids, ids.shape), nodes, ends[..., : structure.kind.dimension])

    @cached_property
    def reactions(self) -> FloatArray:
        """One row a node, one column for each of `model.dofs`."""
        return frozen(self._reactions / self.structure.kind.girths(self.structure.points))

    def reaction(self, node: Refs) -> Force:
        """What the supports and springs at nodes exert on the structure, in global axes.

        In an axisymmetric model that is per length of circumference, except on the axis.
        """
        return Force(*at_nodes(self.structure, self.reactions, node))

    def forces(self, member: Refs, at: ArrayLike = 0.0, side: Side = None) -> Value:
        """The exact `SectionForces` in members, or `ShellForces` in shells, at distances from their first nodes.

        Under a point load, `side` is "left" (towards the first node) or "right". The default is left, except
        at the first node, so that it always looks inside the member.
        """
        return forces_along(self.structure.kind)(*self._along("forces", member, at, side))

    def extremes(self, member: Refs, component: str) -> Extremes:
        """The exact extremes along each member of a force ("Mz") or a local deflection ("uy").

        Both sides of every jump count, also under a point load at the member's very end.
        """
        ids = self.structure.elements.many(member)
        if component in DOFS:
            field, direction = "deflections", self.structure.kind.direction(component, DOFS, "extremes", local=True)
        else:
            field, direction = "forces", self.structure.kind.member_force(component, "extremes")
        values = np.zeros((ids.size, 4))
        for where, rows, fields in self.member_fields(ids.ravel()):
            values[where] = getattr(fields, field).extremes(direction)[:, rows].T
        return Extremes(*columns(values, ids.shape))

    def plate_forces(self, point: ArrayLike, plate: Refs | None = None) -> PlateForces:
        """The moments, shears and membrane forces at a point, or an array of points, in the plate's axes.

        Where they jump, as across a rib or a change of section, each of the three is read on its larger side,
        unless `plate` names the plates to read. Under a point load they are infinite in theory, and the value
        here grows as the mesh is refined. In a space model, (x, y) is a point in plan.
        """
        locator, points = located(self.structure, "plate_forces", point, plate)
        return PlateForces(*columns(self._plates(locator, points.reshape(-1, 3)), points.shape[:-1]))

    def plate_sides(self, point: ArrayLike, component: int, plate: Refs | None) -> list[list[Value]]:
        """For envelopes: the plate forces on the side of a jump where one is greatest, and where it is least."""
        locator, points = located(self.structure, "plate_forces", point, plate)
        return [
            columns(side, points.shape[:-1]) for side in self._plates.bounds(locator, points.reshape(-1, 3), component)
        ]

    def section_cut(
        self, start: ArrayLike, end: ArrayLike, elements: Refs | None = None, side: Side = None
    ) -> SectionForces:
        """The resultant across a straight line, of the plates and ribs there or of these `elements` alone.

        It reads like a member's section at the middle of the line, with x to the right of the line, so that `Mz` is
        the sagging moment and `Vy` the shear. Its y is the normal; or up, for points in plan; or along the line, in
        a plane model. `side` is "left" or "right", and by default left if there are plates.
        """
        locator, line = located(self.structure, "section_cut", [start, end], elements)
        if line.ndim != 2:
            raise ModelError(f"the cut runs from {start!r}; give one point for each end")
        ids = None if elements is None else self.structure.elements.many(elements)
        forces = section_forces(self, self._plates, Cut(locator, line, side_of_jump(side)), ids, self._first_order)
        return SectionForces(*columns(forces[None], ()))

    def link_forces(self, link: Refs) -> Force:
        """What links, ties and link springs exert on their first node's side of the joint, in their own axes.

        A spring's force is its stiffness times the second node's movement less the first's. Moments are about
        the joint: a rigid link's second node, or the middle of a spring. In an axisymmetric model they are per length
        of the circle through that joint, or through a tie's first node.
        """
        ids = self.structure.elements.many(link)
        values = np.zeros((ids.size, 6))
        for where, rows, fields in self.fields_of(ids.ravel(), LinkFields, "is no link; use forces() for members"):
            values[where] = fields.forces[rows]
        return Force(*columns(values, ids.shape))

    def ring_forces(self, ring: Refs) -> RingForces:
        """The hoop force and the moment in the cross-sections of ring beams."""
        ids = self.structure.elements.many(ring)
        values = np.zeros((ids.size, 2))
        for where, rows, fields in self.fields_of(ids.ravel(), RingFields, "is no ring; use forces() for shells"):
            values[where] = fields.forces[rows]
        return RingForces(*columns(values, ids.shape))

    def total_load(self) -> Force:
        """The resultant of the applied loads, with moments about the origin."""
        # The nodal loads lack what a foundation takes while the nodes stand still.
        return self._resultant(self.nodal_loads - self._ground(np.zeros_like(self.nodal_loads)))

    def foundation_reaction(self) -> Force:
        """The resultant of what elastic foundations exert on the structure, with moments about the origin."""
        return self._resultant(self._ground(self._displacements))

    def balance(self) -> Force:
        """The resultant of loads and all reactions together, about the origin. Only rounding should remain."""
        parts = self.total_load(), self._resultant(self._reactions), self.foundation_reaction()
        return Force(*np.sum(parts, axis=0).tolist())

    def table(self, what: str = "displacements", *, stations: int | None = None) -> Table:
        """The "displacements", "reactions", "forces", "extremes", "plates", "cables", "rings" or "links".

        "forces" has 5 `stations` along each member, its ends included, and "extremes" has each member's exact
        greatest and least forces. "plates" are read at their centres. A table of what the model lacks has no rows.
        """
        return listings.lister(what, stations)(self).table(f" under {self.name!r}")

    @property
    def _lifted(self) -> IntArray:
        return np.zeros(0, np.intp)

    def __repr__(self) -> str:
        kind, total = self.structure.kind, self.total_load()
        load = ", ".join(f"{FORCES[d]} = {total[d]:.6g}" for d in kind.directions[: kind.translations])
        return f"<StaticResult {self.name!r}: total load {load}>"

    def _summary(self) -> Parts:
        return [
            *self._heading_lines(),
            self._totals(),
            *peak_tables([motion_spans(self)]),
            listings.reactions(self).table(""),
            *peak_tables([force_spans(self)]),
            listings.cables(self).table(""),
        ]

    def _heading_lines(self) -> list[str]:
        return [f"Static result of {self.name!r}"]

    def _totals(self) -> Table:
        rows = {"load": self.total_load(), "reaction": self._resultant(self._reactions)}
        if any(foundation := self.foundation_reaction()):
            rows["foundation"] = foundation
        balance = self.balance()
        gained = np.subtract(balance, np.sum(list(rows.values()), axis=0))  # in second-order theory, and by cables
        if (np.abs(gained) > ROUNDING * np.abs(list(rows.values())).max()).any():
            rows["deflected shape"] = Force(*gained)
        rows["balance"] = balance
        columns = total_columns(self.structure, np.array(list(rows.values())), self.nodal_loads)
        return tabled(totals_title(self.structure, "Totals"), {"": words(list(rows)), **columns})

    def _ground(self, displacements: FloatArray) -> FloatArray:
        return ground_forces(self.structure, self.loading, displacements)

    def _resultant(self, at_each_node: FloatArray) -> Force:
        return Force(*resultant(self.structure, at_each_node).tolist())

    @cached_property
    def _imposed_rounding(self) -> float:
        """That of forces where heat or settlement move a structure freely: they are differences of large terms."""
        structure, noise = self.structure, 0.0
        if self.loading.settlements.any() or "temperature" in self.loading.tables:
            for batch in structure.batches:
                terms = np.abs(batch.elements.stiffness()) @ np.abs(batch.own(self.displacements))[..., None]
                at_nodes = terms.reshape(*batch.nodes.shape, -1) / structure.kind.girths(batch.elements.points)
                noise = max(noise, 1e-13 * (at_nodes / structure.reach).max())
        return noise

    @cached_property
    def _plates(self) -> PlateReading:
        own = [fields.corners.reshape(-1, 9) for fields in self.fields if isinstance(fields, PlateFields)]
        return PlateReading(Recovery(self.structure, self.loading), np.concatenate(own))
