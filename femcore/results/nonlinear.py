"""The answer of an analysis that cannot be superposed."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from femcore.arrays import BoolArray, FloatArray, IntArray, frozen
from femcore.elements.cable import CableFields
from femcore.elements.contract import Fields
from femcore.elements.geometric import gained_moments
from femcore.errors import listing
from femcore.model.division import Division
from femcore.model.loading import Loading
from femcore.model.names import Refs
from femcore.model.one_way import OneWayParts
from femcore.model.totals import resultant
from femcore.results.cables import cable_states
from femcore.results.static import StaticResult
from femcore.results.values import CableState, Force, columns


class NonlinearResult(StaticResult):
    """A static result, from the state of a structure's pieces and with the stiffness of that solve.

    `slack_members` are the ids of the one-way members and weightless cables that carry no axial force, and
    `lifted_nodes` those of the nodes where a one-way support or spring has let go.
    """

    def __init__(
        self,
        division: Division,
        pieces: StaticResult,
        fields: Sequence[Fields | None],
        slack: BoolArray,
        second_order: bool,
        pulls: FloatArray | float = 0.0,
    ) -> None:
        parts, count = OneWayParts(division.drawn), len(division.drawn.points)
        whole = pieces.loading
        # Only plates are read with their loads again, and those are never divided.
        tables = {kind: rows[rows["element"] < len(division.drawn.places)] for kind, rows in whole.tables.items()}
        loading = Loading(whole.forces[:count], whole.settlements[:count], whole.gravity, tables)
        nodal = (values[:count] for values in (pieces.displacements, pieces._reactions, pieces.nodal_loads))
        super().__init__(pieces.name, parts.without(slack), loading, *nodal)
        self.fields = division.joined(fields)
        self._pieces, self._piece_fields = pieces, fields
        self._pulls = pulls + np.zeros_like(pieces.displacements)  # of cables, which the pieces took as loads
        self._first_order = not second_order
        pairs = zip(division.drawn.batches, self.fields, strict=True)
        loose = [batch.ids[own.hanging.slack] for batch, own in pairs if isinstance(own, CableFields)]
        self.slack_members: IntArray = frozen(
            np.sort(np.concatenate([parts.elements[slack[: len(parts.elements)]], *loose]))
        )
        self.lifted_nodes: IntArray = frozen(np.unique(division.drawn.one_way["node"][slack[len(parts.elements) :]]))

    def cable(self, cable: Refs) -> CableState:
        """The tension, sag and length of cables."""
        ids = self.structure.elements.many(cable)
        return CableState(*columns(cable_states(self, ids.ravel()), ids.shape))

    def total_load(self) -> Force:
        return Force(*np.subtract(self._pieces.total_load(), self._pieces._resultant(self._pulls)).tolist())

    def foundation_reaction(self) -> Force:
        return self._pieces.foundation_reaction()

    def balance(self) -> Force:
        """The resultant of loads and reactions, about the origin.

        In a second-order result each acts at its displaced position. What remains is what the theory leaves out, such
        as a shear times the shortening of its member.
        """
        if self._first_order:
            return self._pieces.balance()
        return Force(*resultant(self._pieces.structure, sum(self.external_forces, np.zeros(()))).tolist())

    @cached_property
    def external_forces(self) -> tuple[FloatArray, FloatArray]:
        """For checks: loads and reactions as forces on the nodes of the pieces, and what they gain by moving."""
        pieces, structure = self._pieces, self._pieces.structure
        moved, loading, held = pieces.displacements, pieces.loading, pieces._reactions - self._pulls
        on_nodes = loading.forces + structure.masses * structure.kind.translation(loading.gravity)
        gained = gained_moments(structure.kind, moved, on_nodes + held)
        for number, (batch, fields) in enumerate(zip(structure.batches, self._piece_fields, strict=True)):
            loads = structure.loads_on(number, loading)
            gained += structure.gather(batch, batch.elements.load_shift(batch.own(moved), loads, fields))
        return pieces.nodal_loads + held + pieces._ground(moved) - pieces._ground(np.zeros_like(moved)), gained

    @property
    def _lifted(self) -> IntArray:
        return self.lifted_nodes

    def _heading_lines(self) -> list[str]:
        slack = listing([self.structure.label(member) for member in self.slack_members])
        lifted = listing([self.structure.nodes.label(node) for node in self.lifted_nodes])
        return [
            f"{'Nonlinear' if self._first_order else 'Second-order'} result of {self.name!r}",
            slack and f"Slack: {slack}",
            lifted and f"Lifted off: {lifted}",
        ]
