"""The shells and rings of an axisymmetric model, and the checks on what is given for them."""

import math
import reprlib
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import BoolArray, FloatArray, IntArray, Records, norm
from femcore.elements.foundation import MOST_DECAY_LENGTHS
from femcore.elements.revolution.meridian import wave_number
from femcore.elements.revolution.ring import Ring
from femcore.elements.revolution.shell import Shell
from femcore.errors import ModelError
from femcore.model.journal import recorded
from femcore.model.material import Material, expansion
from femcore.model.members import COINCIDENT, hinged_ends, one_for_each
from femcore.model.mesh import Mesh
from femcore.model.names import Ref, Refs
from femcore.model.section import Section
from femcore.model.slips.call_log import watched
from femcore.model.table import records
from femcore.model.values import numbers, positive, vector

_SLIVER = 1e-9  # the least ratio between the radii, or the thicknesses, at the two ends of a shell


class Revolving:
    """The methods of `Model` that add the elements of an axisymmetric model."""

    _mesh: Mesh

    @watched
    def add_shell(
        self,
        i: Ref,
        j: Ref,
        material: Material,
        thickness: ArrayLike,
        *,
        name: str | None = None,
        hinges: str | None = None,
        foundation: float = 0.0,
    ) -> int:
        """Add one shell and return its id. `thickness` is a number, or a pair for the two ends. See `add_shells`."""
        nodes = np.array([(self._mesh.nodes.one(i), self._mesh.nodes.one(j))])
        return int(self.add_shells(nodes, material, thickness, names=[name], hinges=hinges, foundation=foundation)[0])

    @recorded
    def add_shells(
        self,
        node_pairs: Refs,
        material: Material | Sequence[Material],
        thickness: ArrayLike,
        *,
        names: Sequence[str | None] | None = None,
        hinges: str | None = None,
        foundation: float = 0.0,
    ) -> IntArray:
        """Add thin cylinders, cones, discs or annuli, each with its mid-surface through two nodes. Returns their ids.

        `thickness` is one number for all, one for each, or a row (at i, at j) for each, between which it runs linearly.
        `hinges` is "i", "j" or "ij". `foundation` is the pressure of an elastic bed for a unit deflection along
        local y; it also pulls. A shell is exact in one piece, and is loaded and read like a member.
        """
        mesh = self._mesh
        nodes, label = mesh.connectivity(Shell, node_pairs), mesh.new_labels(Shell, names)
        self._require_revolved("shell of revolution", "add_plates")
        constants = [
            _constants(label(row), own) for row, own in enumerate(one_for_each("material", material, len(nodes)))
        ]
        table = records(
            Shell.columns,
            len(nodes),
            **dict(zip(("E", "nu", "density", "alpha"), np.reshape(constants, (-1, 4)).T, strict=True)),
            thickness=_thicknesses(thickness, len(nodes), label),
            foundation=positive(f"{label(0)}: foundation", foundation, or_zero=True),
            hinges=hinged_ends(f"{label(0)}: hinges", hinges),
        )
        _check_shapes(mesh.points.rows[nodes], table, label)
        return mesh.extend(Shell, nodes, table, names)

    @recorded
    def add_ring(
        self, node: Ref, material: Material, section: Section, *, offset: ArrayLike = (0, 0), name: str | None = None
    ) -> int:
        """Add a ring beam through a node and return its id. `result.ring_forces` reads it.

        `A` resists its stretching and `Iz`, if given, its rolling over; the section's depth is vertical.
        `offset` is (x, y) from the node to the centroid. Load the ring through its node, or with `temperature`.
        """
        mesh = self._mesh
        id_, what = mesh.nodes.one(node), mesh.new_labels(Ring, [name])(0)
        self._require_revolved("ring", "add_beams around a polygon")
        if not isinstance(material, Material) or not isinstance(section, Section):
            raise ModelError(
                f"{what}: got {reprlib.repr(material)} and {reprlib.repr(section)}; give a Material and then a Section"
            )
        if section.A is None or math.isinf(section.A):
            raise ModelError(f"{what}: its section's A is {section.A}; give a finite area, or hold the node in ux")
        arm, radius = vector(f"{what}: offset", offset, 2), mesh.points.rows[id_, 0]
        if arm[2]:
            raise ModelError(f"{what}: offset is {reprlib.repr(offset)}; give (x, y)")
        if min(radius, radius + arm[0]) <= 0:
            raise ModelError(f"{what} has a radius of {min(radius, radius + arm[0]):g}; keep it off the axis")
        rigidity = material.E * section.A, material.E * (section.Iz or 0.0)
        mass = material.density * section.A if section.mass is None else section.mass
        return mesh.append(Ring, (id_,), (rigidity, mass, expansion(material), arm[:2]), name)

    def _require_revolved(self, noun: str, otherwise: str) -> None:
        if not self._mesh.kind.revolved:
            raise ModelError(
                f"a {self._mesh.kind.name} model takes no {noun}; use Model('axisymmetric'), or {otherwise} in space"
            )


def on_meridian(mesh: Mesh, points: FloatArray, label: Callable[[int], str]) -> FloatArray:
    """New points (n, 3) of an axisymmetric model. A radius that is rounding alone, such as R cos 90°, becomes zero."""
    size = max(np.abs(given).max(initial=0.0) for given in (points, mesh.points.rows))
    points[np.abs(points[:, 0]) <= COINCIDENT * size, 0] = 0.0
    for row in np.flatnonzero(points[:, 0] < 0).tolist():
        raise ModelError(
            f"{label(row)}: x is {points[row, 0]:g}, a negative radius; "
            "draw one half of the section alone, with x from 0 outward"
        )
    return points


def _constants(what: str, material: object) -> tuple[float, ...]:
    if not isinstance(material, Material):
        raise ModelError(f"{what}: the material is {reprlib.repr(material)}; give a Material")
    return material.E, material.isotropic_nu(what), material.density, expansion(material)


def _thicknesses(given: ArrayLike, count: int, label: Callable[[int], str]) -> FloatArray:
    values = numbers(f"{label(0)}: thickness", given)
    if values.shape not in ((), (count,), (count, 2)) and (count, values.shape) != (1, (2,)):
        raise ModelError(
            f"{label(0)}: thickness is {reprlib.repr(given)}; give one number for all {count} shells, one for each, "
            "or a row (at i, at j) for each"
        )
    pairs = np.broadcast_to(values[:, None] if values.shape == (count,) else values, (count, 2))
    for row, end in np.argwhere(pairs <= 0).tolist():
        raise ModelError(f"{label(row)}: the thickness is {pairs[row, end]:g}; give a positive number")
    return pairs


def _check_shapes(ends: FloatArray, table: Records, label: Callable[[int], str]) -> None:
    def refuse(faulty: BoolArray, fault: str) -> None:
        for row in np.flatnonzero(faulty).tolist():
            raise ModelError(
                f"{label(row)} from {tuple(ends[row, 0, :2].tolist())} to {tuple(ends[row, 1, :2].tolist())} {fault}"
            )

    chord = ends[:, 1] - ends[:, 0]
    inner, outer = np.sort(ends[..., 0]).T
    thin, thick = np.sort(table["thickness"]).T
    length = norm(chord)
    refuse(length <= COINCIDENT * norm(ends[:, 0]), "has zero length; join two distinct points")
    refuse(outer == 0, "lies along the axis, so it has no area; give a node a positive radius")
    refuse((inner > 0) & (inner < _SLIVER * outer), "all but touches the axis; give that node a radius of exactly 0")
    refuse((inner == outer) & (thick >= 2 * outer), "is thicker than its diameter; check the units of its thickness")
    refuse(thin < _SLIVER * thick, "tapers to nothing; leave its edge a thousandth of its thickness")
    refuse(
        (table["hinges"] & (ends[..., 0] == 0)).any(axis=1),
        "has a hinge on the axis, where it cannot turn; leave it out",
    )
    refuse(
        wave_number(table, chord[:, 1] / length, (inner + outer) / 2, (thin + thick) / 2) * length > MOST_DECAY_LENGTHS,
        f"is over {MOST_DECAY_LENGTHS:g} times as long as its bending takes to die out; check the units of its "
        "thickness and foundation, or draw it in parts",
    )
