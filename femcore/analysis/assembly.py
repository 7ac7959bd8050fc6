"""Sparse matrices and load vectors of a whole structure."""

from __future__ import annotations

import copy
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from scipy import sparse

from femcore.analysis.constraints import Constrained
from femcore.analysis.inertia import GroundInertia, Inertia
from femcore.analysis.numbering import number_unknowns
from femcore.analysis.summation import summed
from femcore.arrays import FloatArray, IntArray, norm
from femcore.elements.axes import PARALLEL
from femcore.errors import ModelError, listing, warn
from femcore.memory import require_memory
from femcore.model.loading import Loading
from femcore.model.one_way import OneWayParts
from femcore.model.plate_diagnostics import drilling_joints
from femcore.model.structure import Structure
from femcore.solvers.matrices import Matrix, with_diagonal


class Assembly:
    """The matrices `K` and `M` of a structure, over the unknowns listed in `dofs`.

    Supported and dropped degrees of freedom are left out, as are those that links and inextensible members
    make follow others; springs and added masses are in. `basis @ q` turns a vector of unknowns into nodal
    displacements, flattened node by node.
    """

    def __init__(self, structure: Structure, inertia: Inertia | None = None) -> None:
        if len(structure.cables):
            raise ModelError(
                f"{structure.label(structure.cables[0])} has no stiffness until it hangs, which a linear analysis "
                "cannot follow; use solve_nonlinear or solve_second_order, or give solve_modal a prestress"
            )
        if len(parts := OneWayParts(structure)):
            raise ModelError(
                f"{parts.label(0)} acts one way only, which a linear analysis cannot follow; use solve_nonlinear or "
                "solve_second_order, or give solve_modal a prestress that decides what is slack"
            )
        self.structure = structure
        self.inertia = inertia or Inertia()
        self.geometric: sparse.csr_array | None = None  # over all nodal freedoms; `K` includes it
        entries = sum(batch.nodes.size * batch.nodes.shape[1] for batch in structure.batches) * structure.kind.width**2
        require_memory(12 * entries, "the matrices of the elements", "use fewer elements")
        stiffnesses = [batch.elements.stiffness() for batch in structure.batches]
        self.element_stiffness = summed(structure, stiffnesses)  # over all nodal freedoms, without springs
        constraints = [batch.elements.constraints() for batch in structure.batches]
        self.free = number_unknowns(structure, stiffnesses, constraints)  # before links and rigid members take some
        self._drops_any = len(self.free.freedoms) + structure.held_count < structure.supports.size
        self.constrained = Constrained(structure, self.free, constraints)
        self.numbering = self.constrained.unknowns
        self.freedoms = self.numbering.freedoms
        self.nodes = self.freedoms // structure.kind.width

    @cached_property
    def K(self) -> sparse.csr_array:
        """The stiffness matrix."""
        return sparse.csr_array(self.stiffness)

    @cached_property
    def M(self) -> sparse.csr_array:
        """The mass matrix."""
        return self.reduce(self.nodal_mass)

    @property
    def basis(self) -> sparse.csr_array:
        """The nodal displacements for each unknown."""
        return self.numbering.basis

    @property
    def stiffness(self) -> Matrix:
        """`K`, made anew, and dense if it is small or its basis is crowded."""
        return self.numbering.reduce(self.nodal_stiffness)

    @property
    def nodal_stiffness(self) -> Matrix:
        """The stiffness over all nodal freedoms, supported ones included."""
        elastic = with_diagonal(self.element_stiffness, self.structure.springs.ravel())
        return elastic if self.geometric is None else elastic + self.geometric

    @cached_property
    def nodal_mass(self) -> sparse.csr_array:
        """The mass over all nodal freedoms."""
        structure = self.structure
        of_elements = summed(structure, (self.inertia.matrices(structure, n) for n in range(len(structure.batches))))
        return sparse.csr_array(with_diagonal(of_elements, self.inertia.at_nodes(structure).ravel()))

    @cached_property
    def ground_inertia(self) -> GroundInertia:
        """What a ground motion acts on."""
        return self.inertia.of_ground(self.structure, self.nodal_mass)

    def stressed(self, geometric: sparse.csr_array) -> Assembly:
        """The assembly with this much more geometric stiffness."""
        twin = copy.copy(self)
        vars(twin).pop("K", None)
        twin.geometric = geometric if self.geometric is None else self.geometric + geometric
        return twin

    def softening(self, vectors: FloatArray) -> float:
        """The greatest ratio of the elastic stiffness to `K`, among these shapes (unknowns, n). It is at least 1."""
        if self.geometric is None:
            return 1.0
        shapes = self.basis @ vectors
        lost, left = (shapes * (self.geometric @ shapes)).sum(axis=0), (vectors * (self.K @ vectors)).sum(axis=0)
        return 1.0 + float(np.max(-lost[left > 0] / left[left > 0], initial=0.0))

    @property
    def dofs(self) -> list[tuple[int, str]]:
        """The node and direction of each row. A direction skew to the axes is named after the nearest one."""
        names = self.structure.kind.dofs
        return [(freedom // len(names), names[freedom % len(names)]) for freedom in self.freedoms.tolist()]

    def unknowns(self, freedoms: IntArray, displacements: FloatArray) -> FloatArray:
        """The unknowns of motions that the structure allows, given by their values at some nodal freedoms."""
        values: FloatArray = (self.free.basis[freedoms].T @ displacements)[self.constrained.kept]
        return values

    def forces(self, loading: Loading, what: str) -> FloatArray:
        """Nodal forces (nodes, width) equivalent to a loading. None may act in a dropped direction."""
        structure, split = self.structure, self.structure.kind.translations
        direct: FloatArray = loading.forces + structure.masses * structure.kind.translation(loading.gravity)
        # A load on a node is judged by its own size, so that no larger load elsewhere can hide its loss.
        if self._drops_any:
            sizes = np.column_stack([norm(direct[:, :split]), norm(direct[:, split:])])
            self._require_carried(direct, sizes[:, (structure.kind.columns >= 3) * 1], what)
        indirect = np.zeros_like(direct)
        for number, batch in enumerate(structure.batches):
            if loads := structure.loads_on(number, loading):
                indirect += structure.gather(batch, batch.elements.equivalent_loads(loads))
        if self._drops_any:
            self._require_carried(indirect, np.abs(indirect / structure.reach).max(initial=0.0) * structure.reach, what)
        return direct + indirect

    def free_part(self, values: FloatArray) -> FloatArray:
        """The part of nodal vectors (nodes, width) that lies in directions which are neither held nor dropped."""
        return self.free.expand(self.free.contract(values.ravel())).reshape(values.shape)

    def dropped_part(self, values: FloatArray) -> FloatArray:
        """The part of nodal vectors that lies in directions which nothing stiffens."""
        return values - self.free_part(values) - self.structure.held(values)

    def warn_if_hinged(self) -> None:
        """Say so where a beam seems to be fixed to a wall, but is not."""
        if joints := drilling_joints(self.structure):
            warn(listing(joints, 1))

    def _require_carried(self, forces: FloatArray, sizes: FloatArray, what: str) -> None:
        if not forces.any():
            return
        structure = self.structure
        for node, column in np.argwhere(np.abs(self.dropped_part(forces)) > PARALLEL * sizes):
            label, dof = structure.nodes.label(node), structure.kind.dofs[column]
            if not structure.used[node]:
                raise ModelError(f"{what} acts on {label}, which no element uses; connect it, or move the load")
            raise ModelError(
                f"{what} acts on {label} in {dof}, which nothing stiffens there; "
                "support that direction, connect a member without a hinge, or move the load"
            )

    def add_up(self, matrices: Iterable[FloatArray | None]) -> sparse.csr_array:
        """One matrix over all nodal freedoms, from those of each batch that has any."""
        return sparse.csr_array(summed(self.structure, matrices))

    def reduce(self, matrix: sparse.csr_array) -> sparse.csr_array:
        """A matrix over the nodal freedoms as one over the unknowns."""
        return sparse.csr_array(self.numbering.reduce(matrix))
