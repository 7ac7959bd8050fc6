"""What rigid links, ties and inextensible members impose on a structure's displacements."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from femcore.analysis.elimination import Elimination
from femcore.analysis.unknowns import Unknowns
from femcore.arrays import FloatArray, IntArray, components_of, norm
from femcore.elements.contract import Constraints
from femcore.elements.loads import RECORDS
from femcore.errors import ModelError, listing, warn
from femcore.model.loading import Loading
from femcore.model.structure import Structure
from femcore.model.table import records

_MISFIT = 1e-8  # of the largest imposed movement; less than this is rounding
_SPECK = 1e-3  # of the structure's size; shorter links may join nodes that are meant to be at one place
_AMPLIFIED = 50.0  # thrust over load; an arch needs a rise below 1/200 of its span to reach it


@dataclass(frozen=True, eq=False)
class _Stage:
    rows: IntArray
    basis: sparse.csr_array  # the nodal displacements that earlier stages allow
    elimination: Elimination


class Constrained:
    """The unknowns that remain under the constraints C u = gaps, and the forces that enforce those.

    Links are eliminated before members, so that an inextensible member beside a rigid link takes no force. Where
    links join supports, the links share the load as equal springs, or in a `yielding` structure the supports do.
    """

    def __init__(self, structure: Structure, free: Unknowns, constraints: Sequence[Constraints | None]) -> None:
        self._structure = structure
        self._given = {number: given for number, given in enumerate(constraints) if given is not None}
        self._stages: list[_Stage] = []
        self.unknowns, self.kept = free, np.arange(len(free.freedoms))
        self._members = np.zeros(0, dtype=bool)  # the rows that are no links
        if not self._given:
            return
        self._elements = np.concatenate([structure.batches[n].ids[given.rows] for n, given in self._given.items()])
        reach = np.tile(structure.reach, len(structure.points))
        matrix = sparse.vstack([self._rows(number, given) for number, given in self._given.items()], format="csr")
        self._scale = 1 / abs(matrix @ sparse.diags_array(1 / reach)).max(axis=1).toarray().reshape(-1, 1)
        self._matrix = sparse.diags_array(self._scale[:, 0]) @ matrix
        compliance = np.concatenate([given.compliance for given in self._given.values()]) * self._scale[:, 0] ** 2
        self._compliance = compliance
        basis = free.basis @ sparse.diags_array(1 / reach[free.freedoms])
        self._members = compliance > 0
        for rows in (np.flatnonzero(~self._members), np.flatnonzero(self._members)):
            if len(rows):
                stage = _Stage(rows, basis, self._eliminate(rows, basis, free.freedoms[self.kept]))
                self._stages.append(stage)
                basis, self.kept = basis @ stage.elimination.basis, self.kept[stage.elimination.kept]
        freedoms = free.freedoms[self.kept]
        self.unknowns = Unknowns(free.size, freedoms, sparse.csr_array(basis @ sparse.diags_array(reach[freedoms])))

    def imposed(self, loading: Loading, what: str | None) -> FloatArray:
        """Displacements (nodes, width) that follow the settlements and give rigid parts their imposed strains.

        A strain that they cannot take is an error about `what`. Without it they share the misfit, which is
        the limit that an influence line needs.
        """
        structure = self._structure
        moved = structure.held(loading.settlements).reshape(-1, 1)
        if not self._stages:
            return moved.reshape(structure.supports.shape)
        wanted = self._wanted(loading)
        if what is None:
            return self._follow(moved, wanted)[0].reshape(structure.supports.shape)
        size = (np.abs(wanted) + abs(self._matrix) @ np.abs(moved)).max()
        for stage in self._stages if size else ():
            unknowns, misfit = stage.elimination.meet((wanted - self._matrix @ moved)[stage.rows])
            moved = moved + stage.basis @ unknowns
            if len(jammed := stage.rows[np.abs(misfit[:, 0]) > _MISFIT * size]):
                raise ModelError(
                    f"{what} would strain {self._named(jammed)}, which cannot give way, so the forces would be "
                    "infinite; give members a finite area, or free a support or a link"
                )
        return moved.reshape(structure.supports.shape)

    def follow(self, moved: FloatArray, loading: Loading | None = None) -> tuple[FloatArray, list[FloatArray]]:
        """Displacements (freedoms, cases) that follow movements of the supports, and the strains of a loading.

        With them come the misfits (k, cases) of inextensible members and then of supports that links join, where
        those are redundant. Each is scaled so that its sum of squares is the energy of the limiting springs.
        """
        if not self._stages:
            return moved, []
        return self._follow(moved, np.zeros_like(self._scale) if loading is None else self._wanted(loading))

    def carry(self, unbalanced: FloatArray, loading: Loading) -> tuple[FloatArray, Loading]:
        """The constraints' share of nodal forces (nodes, width), and the loading with their forces noted in it."""
        carried = np.zeros((unbalanced.size, 1))
        if not self._stages:
            return carried.reshape(unbalanced.shape), loading
        forces = np.zeros_like(self._scale)
        for stage in reversed(self._stages):
            forces[stage.rows] = stage.elimination.forces(stage.basis.T @ (unbalanced.reshape(-1, 1) - carried))
            carried = self._matrix.T @ forces
        if self._joined_supports is not None:
            held, reactions, stresses = self._joined_supports
            forces[~self._members] -= stresses @ (reactions.T @ (held.T @ (carried - unbalanced.reshape(-1, 1))))
            carried = self._matrix.T @ forces
        parts = np.concatenate([given.parts for given in self._given.values()])
        values = (self._scale * forces)[:, 0]
        table = records(RECORDS["constraint"], len(parts), element=self._elements, part=parts, value=values)
        return carried.reshape(unbalanced.shape), replace(loading, tables={**loading.tables, "constraint": table})

    def warn_if_locked(self, loading: Loading, loads: FloatArray, what: str) -> None:
        """Say so where members carry far more than the nodal `loads`, as in a beam that zigzags by rounding.

        `loading` is what `carry` returned. Heat and settlement cause forces without loads, so are not judged.
        """
        if not self._members.any() or loading.settlements.any() or "temperature" in loading.tables:
            return
        total = np.abs(loads / self._structure.reach).sum()
        forces = np.abs(loading.tables["constraint"]["value"]) * self._members
        if forces.max() > _AMPLIFIED * total:
            warn(
                f"{what} gives the inextensible {self._named(forces.argmax(keepdims=True))} an axial force "
                f"{forces.max() / total:.0f} times the sum of its loads, so slight kinks may lock the structure; "
                "give the coordinates to full precision, or give members a finite area"
            )

    def warn_if_undetermined(self) -> None:
        """Say so where links join supports, since nothing then decides which of those takes a load."""
        if self._members.all() or not self._stages[0].elimination.redundant:
            return
        links = self._stages[0]
        _, locked_in = links.elimination.meet(np.random.default_rng(0).standard_normal((len(links.rows), 1)))
        reactions = (self._matrix[links.rows].T @ locked_in).reshape(self._structure.supports.shape)
        if np.abs(reactions / self._structure.reach).max() > _MISFIT:
            warn(
                f"{self._named(links.rows[np.abs(locked_in[:, 0]) > _MISFIT])} rigidly joins supports, so "
                "only the sum of their reactions is determined; use springs, or remove a support"
            )

    def _wanted(self, loading: Loading) -> FloatArray:
        structure = self._structure
        gaps = [structure.batches[n].elements.constraint_gaps(structure.loads_on(n, loading)) for n in self._given]
        return np.asarray(self._scale * np.concatenate(gaps)[:, None])

    def _follow(self, moved: FloatArray, wanted: FloatArray) -> tuple[FloatArray, list[FloatArray]]:
        misfits: list[FloatArray] = []
        if not (moved.any() or wanted.any() or any(stage.elimination.redundant for stage in self._stages)):
            return moved, misfits
        if self._joined_supports is not None:
            held, reactions, stresses = self._joined_supports
            misfits.append(stresses.T @ (wanted - self._matrix @ moved)[~self._members])
            moved = moved + held @ (reactions @ misfits[0])
        for stage in self._stages:
            unknowns, misfit = stage.elimination.meet((wanted - self._matrix @ moved)[stage.rows])
            moved, compliance = moved + stage.basis @ unknowns, self._compliance[stage.rows, None]
            if stage.elimination.redundant and compliance.any():
                misfits.insert(0, misfit * np.sqrt(compliance.max() / compliance))
        return moved, misfits

    @cached_property
    def _joined_supports(self) -> tuple[sparse.csr_array, FloatArray, FloatArray] | None:
        """The states of self-stress between the links and the supports of a `yielding` structure.

        These are the held directions (freedoms, h), the states' orthonormal reactions (h, k), and the forces
        (links, k) that go with those.
        """
        structure, links = self._structure, self._stages[0]
        if not structure.yielding or self._members.all() or not links.elimination.redundant:
            return None
        count = len(structure.points)
        blocks = structure.projectors(np.arange(count)) / structure.reach
        held = sparse.csr_array(sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1))))
        strains = self._matrix[links.rows] @ held
        joined = np.flatnonzero(abs(strains).sum(axis=0))
        if not len(joined):
            return None
        misfits = links.elimination.meet(strains[:, joined].toarray())[1]
        stresses, sizes, reactions = np.linalg.svd(misfits, full_matrices=False)
        real = sizes > _MISFIT
        return held[:, joined], reactions[real].T, stresses[:, real] / sizes[real]

    def _eliminate(self, rows: IntArray, basis: sparse.csr_array, freedoms: IntArray) -> Elimination:
        """`freedoms` are those that the columns of the basis stand for."""
        return Elimination(
            self._matrix[rows] @ basis,
            self._compliance[rows] if self._members[rows[0]] else np.ones(len(rows)),
            lambda row: self._named(rows[[row]]),
            lambda: self._levers()[freedoms],
        )

    def _levers(self) -> FloatArray:
        """For each freedom, 1 or, for a rotation, the structure's size over the longest link of its rigid body.

        So a footing is judged by its own width. A short link between only two nodes may be a slip, and gets no lever.
        """
        structure, count = self._structure, len(self._structure.points)
        i, j = structure.member_nodes(self._elements[~self._members]).T
        body = components_of(i, j, count)
        longest = np.zeros(count)
        np.maximum.at(longest, body[i], norm(structure.points[j] - structure.points[i]))
        is_body = (longest > _SPECK * structure.size) & (np.bincount(body, minlength=count) > 2)
        ratio = structure.size / np.where(is_body, longest, structure.size)
        return np.where(structure.kind.columns < 3, 1.0, ratio[body, None]).ravel()

    def _rows(self, number: int, given: Constraints) -> sparse.csr_array:
        freedoms = self._structure.freedoms(self._structure.batches[number])[given.rows]
        row, column = present = given.coefficients.nonzero()
        entries = given.coefficients[present], (row, freedoms[row, column])
        return sparse.csr_array(entries, shape=(len(freedoms), self._structure.supports.size))

    def _named(self, rows: IntArray) -> str:
        return listing([self._structure.label(element) for element in np.unique(self._elements[rows]).tolist()], 4)
