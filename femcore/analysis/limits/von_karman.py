"""Von Kármán's quadratic strains, which the analyses leave out: an element that turns by θ is stretched by θ²/2.

Each element gets one mean strain for each pair of its own axes, so one in a member, one more in each rigid arm, and
four in a plate. It acts through the element's stiffness, as the nodal displacements that would cause it. Rigid links
and members become stiff springs, since their strain is no longer linear.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.stress import Stress
from femcore.analysis.summation import summed
from femcore.arrays import BoolArray, FloatArray, IntArray, apply, norm, scatter
from femcore.elements.cable import Cable
from femcore.elements.contract import ElementFamily, Fields
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.geometric import crossing
from femcore.elements.link import Link, LinkFields
from femcore.elements.plates.family import Plate, PlateFields
from femcore.elements.span import JUMP, MemberFields, compliance
from femcore.model.mesh import Batch
from femcore.model.structure import Structure
from femcore.piecewise import SNAP
from femcore.solvers.choice import decompose
from femcore.solvers.matrices import Matrix, Solve

_RIGID_STRAIN = 1e-7  # of a spring in place of a rigid part, under the greatest force in the structure
_SHORTEST = 0.01  # of the structure's size: the least length that this strain refers to


@dataclass(frozen=True, eq=False)
class Stretching:
    """The quadratic strains of n elements with d axes each. Resultants (n, d²) are forces times lengths."""

    number: int  # of the batch
    freedoms: IntArray  # (n, k)
    turning: FloatArray  # (n, d, 3, k): how each unit axis moves by rotation, for each nodal displacement
    forces: FloatArray  # (n, k, d²): the nodal forces of each unit strain
    rigidity: FloatArray  # (n, d², d²): its resultants

    def turns(self, displacements: FloatArray) -> FloatArray:
        """The motions (n, d, 3) of the axes under flattened nodal displacements."""
        return apply(self.turning, displacements[self.freedoms][:, None])

    def strains(self, turns: FloatArray) -> FloatArray:
        """The quadratic strains (n, d²)."""
        return np.reshape(turns @ turns.mT / 2, (len(turns), -1))

    def rates(self, turns: FloatArray) -> FloatArray:
        """Their derivatives (n, d², k) by the nodal displacements."""
        halves = turns[:, None] @ self.turning / 2
        return np.reshape(halves + halves.swapaxes(1, 2), (len(turns), -1, self.turning.shape[-1]))

    def resultants(self, displacements: FloatArray) -> FloatArray:
        """Those of the linear strains of flattened nodal displacements."""
        return apply(self.forces.mT, displacements[self.freedoms])

    def geometric_stiffness(self, resultants: FloatArray) -> FloatArray:
        """The matrices (n, k, k) of the resultants' work on the quadratic strains."""
        n, d, _, k = self.turning.shape
        weighed = resultants.reshape(n, d, d) @ self.turning.reshape(n, d, -1)
        return np.asarray(self.turning.reshape(n, -1, k).mT @ weighed.reshape(n, -1, k))


class VonKarman:
    """A structure's quadratic strains, and its elastic stiffness with springs in place of rigid parts."""

    def __init__(self, level: LoadLevel) -> None:
        self._assembly = assembly = level.stress.assembly
        self.structure, self.unknowns = assembly.structure, assembly.free
        batches = self.structure.batches
        wholes = {n: own for n, own in enumerate(map(_turns_whole, batches, level.stress.fields)) if own.any()}
        self._penalties: list[FloatArray | None] = [None] * len(batches)
        if assembly.numbering is not assembly.free:
            force = sum(factor * _greatest_force(stress, wholes) for factor, stress in level.parts) or 1.0
            self._penalties = [_penalty(batch, force, _SHORTEST * self.structure.size) for batch in batches]
        self.parts: list[Stretching] = []
        for number, whole in wholes.items():
            stiffness, penalty = batches[number].elements.stiffness(), self._penalties[number]
            stiffness = stiffness if penalty is None else stiffness + penalty
            self.parts.append(_stretching(self.structure, number, stiffness, whole))

    @property
    def has_rigid_parts(self) -> bool:
        """Whether the stiffness differs from that of the analysis."""
        return any(penalty is not None for penalty in self._penalties)

    @cached_property
    def stiffness(self) -> Matrix:
        """Over all nodal freedoms."""
        elastic = self._assembly.nodal_stiffness
        return elastic + summed(self.structure, self._penalties) if self.has_rigid_parts else elastic

    @property
    def ids(self) -> IntArray:
        """The elements of all parts."""
        return np.concatenate([self.structure.batches[part.number].ids for part in self.parts])

    def gather(self, vectors: list[FloatArray]) -> FloatArray:
        """Flattened nodal forces, from the element vectors of each part."""
        size, pairs = self.unknowns.size, zip(self.parts, vectors, strict=True)
        return np.asarray(sum(np.bincount(part.freedoms.ravel(), own.ravel(), size) for part, own in pairs))

    def add_up(self, matrices: list[FloatArray]) -> Matrix:
        """One matrix over all nodal freedoms, from the element matrices of each part."""
        given = {part.number: own for part, own in zip(self.parts, matrices, strict=True)}
        return summed(self.structure, map(given.get, range(len(self.structure.batches))))

    def inverse(self, matrix: Matrix) -> Solve:
        """From flattened nodal forces to displacements. `LinAlgError` unless the matrix is positive definite."""
        nodes = self.unknowns.freedoms // self.structure.kind.width
        solve = decompose(self.unknowns.reduce(matrix), nodes, self.structure.solver, signs=True)
        return lambda forces: self.unknowns.expand(solve(self.unknowns.contract(forces[:, None])))[:, 0]

    def inverse_in(self, stress: Stress) -> Solve:
        """That of the stiffness which a state was solved with."""
        if self.has_rigid_parts:
            return self.inverse(self.stiffness if stress.is_first_order else self.stiffness + stress.geometric)
        return lambda forces: self.unknowns.expand(stress.factor.solve(self.unknowns.contract(forces)))

    def like_stiffness(self, matrix: sparse.csr_array) -> Matrix:
        """The matrix, made dense if the stiffness is."""
        return matrix.toarray() if isinstance(self.stiffness, np.ndarray) else matrix

    def resultants(self, stress: Stress) -> list[FloatArray]:
        """Those of each part in a state of the structure."""
        return [_resultants(self.structure.batches[part.number], stress.fields[part.number]) for part in self.parts]


def _turns_whole(batch: Batch, fields: Fields | None) -> BoolArray:
    """The elements that have such strains. A link's slip is no rotation, and a cable's stretch is exact already."""
    elements = batch.elements
    if isinstance(elements, Link) and isinstance(fields, LinkFields):
        return elements.is_bar_or_body(fields) & ~elements.is_diaphragm
    is_member = isinstance(fields, MemberFields) and not isinstance(elements, Cable)
    return np.full(len(elements), is_member or isinstance(elements, Plate))


def _stretching(structure: Structure, number: int, stiffness: FloatArray, whole: BoolArray) -> Stretching:
    batch = structure.batches[number]
    elements = batch.elements
    turning, shapes = _of_parts(elements) if isinstance(elements, GeneralBeam) else _of_whole(elements, whole)
    forces = stiffness @ shapes
    return Stretching(number, structure.freedoms(batch), turning, forces, shapes.mT @ forces)


def _of_whole(elements: ElementFamily, chosen: BoolArray) -> tuple[FloatArray, FloatArray]:
    """The `turning` of a plate's axes or a member's chord, and the displacements (n, k, d²) of each unit strain."""
    if isinstance(elements, Plate):
        facets = elements.facets
        axes, corners = facets.axes[:, :2], facets.corners
        gradient = facets.jacobian(facets.cell.centre)[0] @ facets.cell.slopes(facets.cell.centre)
    else:
        chord = elements.points[:, 1:] - elements.points[:, :1]
        length = norm(chord)[..., None]
        inverse = compliance(length)
        axes, corners, gradient = chord * inverse, length * [[-0.5], [0.5]], inverse * [-1.0, 1.0]
    (n, _, d), translations = corners.shape, np.eye(6)[:3, elements.kind.columns]
    moved = np.reshape((gradient * chosen[:, None, None])[:, :, None, :, None] * translations[:, None], (n, d, 3, -1))
    strains = axes[:, None] @ moved
    turning = moved - axes.mT[:, None] @ (strains + strains.swapaxes(1, 2)) / 2
    stretched = corners[:, :, None, :, None] * (axes @ translations).mT[:, None, :, None]
    return turning, np.reshape(stretched + stretched.swapaxes(3, 4), (n, -1, d * d)) / 2


def _of_parts(beams: GeneralBeam) -> tuple[FloatArray, FloatArray]:
    """The same with three axes, along the rigid arms and the flexible part, each stretched along itself alone."""
    parts, lengths = beams.parts, norm(beams.parts)
    axes = parts * compliance(lengths * (lengths > SNAP * beams.length[:, None]))[..., None]
    along = (parts @ np.eye(6)[:3, beams.kind.columns]).mT
    shapes = np.concatenate([-along, along], axis=1)[..., None] * np.eye(3) / 2
    return -crossing(axes) @ beams.rotations_of_parts(), shapes.reshape(len(beams), -1, 9)


def _resultants(batch: Batch, fields: Fields | None) -> FloatArray:
    elements = batch.elements
    if isinstance(elements, Plate) and isinstance(fields, PlateFields):
        return (elements.facets.shares[:, None] @ fields.corners[..., [3, 5, 5, 4]])[:, 0]
    if isinstance(fields, LinkFields):
        chord = apply(elements.properties["axes"], elements.points[:, 1] - elements.points[:, 0])
        return np.asarray(np.vecdot(fields.forces[:, :3], chord)[:, None])
    assert isinstance(fields, MemberFields)
    areas = fields.forces.areas()
    if not isinstance(elements, GeneralBeam):
        return areas[:, :1]
    mean = apply(elements.axes.mT, -(JUMP * areas)[:, :3]) / elements.length[:, None]
    return np.reshape(apply(elements.parts, mean)[..., None] * np.eye(3), (len(areas), 9))


def _greatest_force(stress: Stress, numbers: Iterable[int]) -> float:
    """Among the axial forces in these batches, and the nodal loads and reactions."""
    structure, state = stress.assembly.structure, stress.state
    forces = [np.abs(part / structure.reach).max() for part in (state.nodal_loads, state.reactions)]
    for number in numbers:
        batch = structure.batches[number]
        resultants = np.abs(_resultants(batch, stress.fields[number])).max(axis=1)
        forces.append((resultants * compliance(_extent(batch))).max())
    return float(max(forces))


def _extent(batch: Batch) -> FloatArray:
    return norm(np.ptp(batch.elements.points, axis=1))


def _penalty(batch: Batch, force: float, shortest: float) -> FloatArray | None:
    """The stiffness matrices of springs in place of a batch's constraints."""
    elements = batch.elements
    if (rigid := elements.constraints()) is None:
        return None
    length = np.maximum(_extent(batch), shortest)[rigid.rows, None]
    reach = np.where(np.tile(elements.kind.columns < 3, elements.node_count), 1.0, length)
    springs = force / (_RIGID_STRAIN * length) / np.square(rigid.coefficients / reach).max(axis=1, keepdims=True)
    matrices = springs[..., None] * rigid.coefficients[:, :, None] * rigid.coefficients[:, None]
    return scatter(rigid.rows, matrices, len(elements))
