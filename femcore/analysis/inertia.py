"""Which masses an analysis counts, and in what form."""

from __future__ import annotations

import reprlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypedDict

import numpy as np
from scipy import sparse

from femcore.arrays import FloatArray
from femcore.elements.loads import UNLOADED, ElementLoads
from femcore.errors import ModelError
from femcore.model.division import Division
from femcore.model.loading import Loading
from femcore.model.model import Model
from femcore.model.structure import Structure
from femcore.model.values import choice, flag, known_options, positive


class MassOptions(TypedDict, total=False):
    """The keywords that every dynamic analysis takes.

    mass: "consistent" (the default) or "lumped".
    rotary_inertia: True gives the cross-sections of beams their inertia in bending, mass × I/A per length.
    mass_from: a load case or combination, or factors such as {"dead": 1, "live": 0.3}. Their downward loads
        count as mass in every direction. Gravity in them adds nothing, since that mass is counted already.
    g: the acceleration of gravity, which `mass_from` needs.
    """

    mass: str
    rotary_inertia: bool
    mass_from: str | Mapping[str, float] | None
    g: float | None


class GroundInertia(NamedTuple):
    """A structure that moves with the ground as a rigid body. There is a column for each translation."""

    motions: FloatArray  # (nodal freedoms, translations)
    forces: FloatArray  # the inertia of a unit acceleration, which is M times `motions` unless there are foundations
    total: FloatArray  # the mass


@dataclass(frozen=True, eq=False)
class Inertia:
    """The elements' and the nodes' own mass, and `weights`: loads whose downward part is more mass."""

    lumped: bool = False
    rotary: bool = False
    weights: Loading | None = None

    @classmethod
    def of(cls, model: Model, options: MassOptions) -> Inertia:
        """From what a user gave."""
        known_options("there is", options, MassOptions)
        lumped = choice("mass", options.get("mass", "consistent"), ("consistent", "lumped")) == "lumped"
        rotary = flag("rotary_inertia", options.get("rotary_inertia", False))
        if lumped and rotary:
            raise ModelError("lumped mass has no rotary inertia; use mass='consistent', or add_mass in a rotation")
        return cls(lumped, rotary, _weights(model, options.get("mass_from"), options.get("g")))

    def on(self, division: Division) -> Inertia:
        """The same for the divided structure."""
        return self if self.weights is None else replace(self, weights=division.loading(self.weights))

    def carried_by(self, structure: Structure, number: int) -> ElementLoads:
        """The weights on one batch."""
        return UNLOADED if self.weights is None else structure.loads_on(number, self.weights)

    def matrices(self, structure: Structure, number: int) -> FloatArray:
        """The mass matrices of one batch."""
        batch = structure.batches[number]
        total = batch.elements.mass(self.lumped)
        if self.rotary and (rotary := batch.elements.rotary_mass()) is not None:
            total = total + rotary
        if weights := self.carried_by(structure, number):
            carried = batch.elements.carried_mass(weights, self.lumped)
            diagonals = carried.diagonal(axis1=1, axis2=2)
            for row in np.flatnonzero(diagonals.min(axis=1) < -1e-9 * np.abs(diagonals).max()):
                raise _upward(structure.label(batch.ids[row]))
            total = total + carried
        return total

    def inner(self, structure: Structure, number: int, loads: ElementLoads) -> FloatArray | None:
        """The `inner_inertia` (n, k) of one batch, in the form of this mass."""
        elements = structure.batches[number].elements
        method = elements.lumped_inner_inertia if self.lumped else elements.inner_inertia
        return method(loads, self.carried_by(structure, number))

    def resultants(self, structure: Structure, number: int, loads: ElementLoads) -> FloatArray | None:
        """The `inertia_resultants` (n, translations, k + 1) of one batch, if it needs them."""
        elements, kind = structure.batches[number].elements, structure.kind
        sums = None if self.lumped else elements.inertia_resultants(loads, self.carried_by(structure, number))
        return None if sums is None else sums[:, kind.columns[: kind.translations]]

    def of_ground(self, structure: Structure, mass: sparse.csr_array) -> GroundInertia:
        """From the mass over all nodal freedoms."""
        kind = structure.kind
        unit = np.eye(kind.width, kind.translations)
        unit[:, 0] *= not kind.revolved  # a body of revolution cannot move along its radius
        motions = np.tile(unit, (len(structure.points), 1))
        forces = np.asarray(mass @ motions)
        total = (motions * forces).sum(axis=0)
        for number, batch in enumerate(structure.batches):
            if (sums := self.resultants(structure, number, UNLOADED)) is not None:
                rigid = np.tile(unit, (batch.nodes.shape[1], 1))
                whole, held = (
                    own.matrices(structure, number) @ rigid for own in (Inertia(True, False, self.weights), self)
                )
                np.add.at(forces, structure.freedoms(batch), sums[..., :-1].mT * unit.any(axis=0) - held)
                total += (rigid * (whole - held)).sum(axis=(0, 1))
        return GroundInertia(motions, forces, total)

    def at_nodes(self, structure: Structure) -> FloatArray:
        """The masses (nodes, width) that belong to no element."""
        if self.weights is None:
            return structure.masses
        weight = -structure.kind.widen(self.weights.forces)[:, structure.kind.vertical]
        for node in np.flatnonzero(weight < 0).tolist():
            raise _upward(structure.nodes.label(node))
        for node in np.flatnonzero((weight > 0) & ~structure.used).tolist():
            raise ModelError(f"mass_from loads {structure.nodes.label(node)}, which no element uses; connect it")
        return structure.masses + np.outer(weight, structure.kind.columns < 3)


def _upward(label: str) -> ModelError:
    return ModelError(f"mass_from has an upward load on {label}, which is no mass; give downward loads alone")


def _weights(model: Model, cases: object, g: object) -> Loading | None:
    if cases is None:
        if g is not None:
            raise ModelError("g turns the loads of mass_from into mass; give mass_from too, or leave g out")
        return None
    if g is None:
        raise ModelError("mass_from needs g to turn loads into mass; give g in the model's units, such as g=9.81")
    factors = {cases: 1.0} if isinstance(cases, str) else cases
    if not isinstance(factors, Mapping) or not factors:
        raise ModelError(f"mass_from is {reprlib.repr(cases)}; give a load case, or factors such as {{'dead': 1.0}}")
    total = Loading.combined(
        [
            (
                positive(f"mass_from: the factor of {name!r}", factor, or_zero=True) / positive("g", g),
                model.loading(name),
            )
            for name, factor in factors.items()
        ]
    )
    tables = {kind: table for kind, table in total.tables.items() if kind != "temperature"}
    return Loading(total.forces, np.zeros_like(total.forces), tables=tables)
