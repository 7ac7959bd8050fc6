"""A structure in a deformed state: displacements at its nodes, and what follows inside its elements."""

from collections.abc import Iterator
from functools import cached_property
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, IntArray, frozen
from femcore.elements.contract import Fields
from femcore.elements.span import MemberFields
from femcore.errors import ModelError
from femcore.kinds import DOFS
from femcore.model.division import Division
from femcore.model.loading import Loading
from femcore.model.locator import located
from femcore.model.mesh import by_block
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.model.values import choice, numbers, paired, positions, side_of_jump
from femcore.piecewise import Side
from femcore.results import listings
from femcore.results.peaks import motion_spans, peak_tables
from femcore.results.result import Result
from femcore.results.values import Motion, columns
from femcore.tables.summary import Parts
from femcore.tables.table import Table
from femcore.units import Units

_F = TypeVar("_F", bound=Fields)


class Deformed(Result):
    """Displacements under a loading. The fields inside elements are recovered when they are first read."""

    def __init__(self, structure: Structure, loading: Loading, displacements: FloatArray) -> None:
        self.structure = structure
        self.loading = loading
        self._displacements = displacements

    @property
    def displacements(self) -> FloatArray:
        """One row a node, one column for each of `model.dofs`. Dropped directions are zero."""
        return frozen(self._displacements.view())

    def displacement(self, node: Refs) -> Motion:
        """The displacements of nodes, in global axes."""
        return Motion(*at_nodes(self.structure, self._displacements, node))

    def deflection(self, member: Refs, at: ArrayLike) -> Motion:
        """The displacements of a member's axis at distances from its first node, in its local axes."""
        return Motion(*self._along("deflections", member, at, None))

    def plate_displacement(self, point: ArrayLike, plate: Refs | None = None) -> Motion:
        """The displacements at a point of the plates, or an array of points, in global axes."""
        locator, points = located(self.structure, "plate_displacement", point, plate)
        flat = points.reshape(-1, 3)
        _, plates = locator.first_containing(flat, "the point")
        return Motion(*columns(self.plate_motion(plates, locator.lifted(plates, flat)), points.shape[:-1]))

    def table(self, what: str = "displacements") -> Table:
        """The "displacements" of all nodes."""
        choice("the table", what, ["displacements"])
        return listings.displacements(self).table(f": {self._heading()}")

    @property
    def _motion_units(self) -> Units:
        """The names that label its displacements."""
        return self.units

    @cached_property
    def fields(self) -> tuple[Fields | None, ...]:
        """What each batch of `structure.batches` recovers."""
        return tuple(
            batch.elements.recover(batch.own(self._displacements), self.structure.loads_on(number, self.loading))
            for number, batch in enumerate(self.structure.batches)
        )

    def plate_motion(self, plates: IntArray, points: FloatArray) -> FloatArray:
        """The displacements (k, 6) at points (k, 3), each in its own plate of the surface."""
        surface, motion = self.structure.surface, np.zeros((len(points), 6))
        assert surface is not None
        for number, where, rows in surface.by_sheet(plates):
            sheet, family = surface.sheets[number], self.structure.plates[number]
            own = self._displacements[sheet.nodes[rows]].reshape(len(rows), -1)
            motion[where] = family.part(rows).motion(own, sheet.facets.natural(rows, points[where]))
        return motion

    def member_fields(self, ids: IntArray) -> Iterator[tuple[IntArray, IntArray, MemberFields]]:
        """These members by batch: where they stand in `ids`, their rows, and the batch's fields."""
        return self.fields_of(ids, MemberFields, "has no member results; give a beam or a bar")

    def fields_of(self, ids: IntArray, wanted: type[_F], fault: str) -> Iterator[tuple[IntArray, IntArray, _F]]:
        """The same for elements that have fields of any one type. `fault` is what is said of the others."""
        for number, where, rows in by_block(self.structure.places[ids]):
            fields = self.fields[number]
            if not isinstance(fields, wanted):
                raise ModelError(f"{self.structure.label(ids[where[0]])} {fault}")
            yield where, rows, fields

    def _heading(self) -> str:
        return repr(self)[1:-1]

    def _summary(self) -> Parts:
        return [self._heading(), *peak_tables([motion_spans(self)])]

    def _along(self, field: str, member: Refs, at: ArrayLike, side: Side) -> list[FloatArray]:
        shape, ids, places = stations(self.structure, member, at)
        values = np.zeros((len(ids), len(self.structure.kind.member_forces if field == "forces" else DOFS)))
        for where, rows, fields in self.member_fields(ids):
            values[where] = getattr(fields, field)(rows, places[where], side_of_jump(side))
        return columns(values, shape)


class Joined(Deformed):
    """A state of a divided structure, read as one of the drawn structure."""

    def __init__(self, division: Division, loading: Loading, displacements: FloatArray) -> None:
        drawn = displacements[: len(division.drawn.points)]
        super().__init__(division.drawn, Loading.none(drawn.shape), drawn)
        self._division, self.pieces = division, Deformed(division.structure, loading, displacements)

    @cached_property
    def fields(self) -> tuple[Fields | None, ...]:
        return self._division.joined(self.pieces.fields)


def at_nodes(structure: Structure, values: FloatArray, node: Refs) -> list[FloatArray]:
    """The six components of a whole-model array at some nodes."""
    ids = structure.nodes.many(node)
    return columns(structure.kind.widen(values[ids.ravel()]), ids.shape)


def stations(structure: Structure, member: Refs, at: ArrayLike) -> tuple[tuple[int, ...], IntArray, FloatArray]:
    """The shape of a question about points on members, and its flat, checked members and distances."""
    shape, (ids, places) = paired("the members and positions", structure.elements.many(member), numbers("at", at))
    return (shape, ids, positions(places, structure.lengths(ids), lambda i: structure.label(ids[i]), "it has no point"))
