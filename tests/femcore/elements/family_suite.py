"""The properties that every element family must have. A family's tests inherit them."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import femcore as fc
from femcore.kinds import DOFS, FORCES, KINDS
from tests.structures import assert_close, solve


def random_turn(kind, seed):
    """A rotation that keeps a model of this kind in its plane."""
    if kind == "axisymmetric":
        return np.diag([1.0, -1.0, -1.0])  # upside down
    angles = np.random.default_rng(seed).uniform(-2, 2, 3)
    return Rotation.from_rotvec(angles * [kind == "space", kind == "space", 1]).as_matrix()


class FamilySuite:
    """Subclasses set the attributes and write `add`, `patch` and `error`."""

    kind: str
    points: list  # of one element, in general position
    deformations: int  # the rank of its stiffness
    total_mass: float
    rate: int  # of convergence
    solve = staticmethod(solve)

    def add(self, model, nodes, turn):
        """Add one element. Any direction that it is given must be rotated by `turn`."""
        raise NotImplementedError

    def patch(self):
        """An irregular mesh, its boundary nodes, and a field of constant strain (nodes, 6)."""
        raise NotImplementedError

    def error(self, n):
        """The relative error against a closed form, with n elements along a side."""
        raise NotImplementedError

    def element(self, turn=None):
        turn = np.eye(3) if turn is None else turn
        model = fc.Model(self.kind)
        self.add(model, model.add_nodes(np.array(self.points) @ turn.T), turn)
        return model, model.structure().batches[0].elements

    def rigid_motions(self):
        columns = KINDS[self.kind].columns
        motions = [
            np.concatenate([np.append(m[:3] + np.cross(m[3:], p), m[3:])[columns] for p in self.points])
            for m in np.eye(6)[columns]
        ]
        return np.array(motions[1:2] if self.kind == "axisymmetric" else motions)

    def has_geometric_stiffness(self):
        return self.kind in ("plane", "space") and not self.element()[1].bending_only

    def test_matrices_are_symmetric_and_positive_semi_definite(self):
        _, element = self.element()
        for (matrix,) in (element.stiffness(), element.mass(lumped=False), element.mass(lumped=True)):
            assert_close(matrix, matrix.T, 1e-14)
            values = np.linalg.eigvalsh(matrix)
            assert values[0] > -1e-14 * values[-1]

    def test_rigid_motions_cost_nothing_and_no_deformation_is_free(self):
        (stiffness,) = self.element()[1].stiffness()
        assert np.abs(self.rigid_motions() @ stiffness).max() < 1e-13 * np.abs(stiffness).max()
        assert np.linalg.matrix_rank(stiffness, rtol=1e-11) == self.deformations

    @pytest.mark.parametrize("seed", range(3))
    def test_matrices_turn_with_the_element(self, seed):
        turn, columns = random_turn(self.kind, seed), KINDS[self.kind].columns
        rotation = np.kron(np.eye(len(self.points)), np.kron(np.eye(2), turn)[np.ix_(columns, columns)])
        before, after = self.element()[1], self.element(turn)[1]
        assert_close(after.stiffness(), rotation @ before.stiffness() @ rotation.T, 1e-12)
        for lumped in (False, True):
            assert_close(after.mass(lumped), rotation @ before.mass(lumped) @ rotation.T, 1e-12)

    @pytest.mark.parametrize("lumped", [False, True])
    def test_each_translation_moves_the_total_mass(self, lumped):
        (mass,) = self.element()[1].mass(lumped)
        for motion in self.rigid_motions()[: KINDS[self.kind].translations]:
            assert motion @ mass @ motion == pytest.approx(self.total_mass, rel=1e-12)

    def test_geometric_stiffness_is_symmetric_linear_and_turns_with_the_element(self):
        turn, columns = random_turn(self.kind, 0), KINDS[self.kind].columns
        rotation = np.kron(np.eye(len(self.points)), np.kron(np.eye(2), turn)[np.ix_(columns, columns)])
        moved = np.random.default_rng(0).normal(size=len(rotation))

        def geometric(element, displacements):
            found = element.geometric_stiffness(element.recover(displacements[None], fc.ElementLoads(np.zeros(3))))
            return np.zeros_like(rotation) if found is None else found[0]

        matrix = geometric(self.element()[1], moved)
        assert matrix.any() == self.has_geometric_stiffness()
        assert_close(matrix, matrix.T, 1e-13)
        assert_close(geometric(self.element(turn)[1], -2 * rotation @ moved), -2 * rotation @ matrix @ rotation.T, 1e-9)
        assert (
            np.abs(self.rigid_motions()[: KINDS[self.kind].translations] @ matrix).max() <= 1e-11 * np.abs(matrix).max()
        )

    def test_supports_carry_the_weight(self):
        model, _ = self.element()
        nodes, up = range(model.node_count), KINDS[self.kind].vertical
        model.add_support(nodes, "fixed")
        model.load_case("a").gravity(-10 * np.eye(3)[up])
        girths = 2 * np.pi * model.coordinates[:, 0] if self.kind == "axisymmetric" else 1.0
        assert (getattr(self.solve(model).reaction(nodes), FORCES[up]) * girths).sum() == pytest.approx(
            10 * self.total_mass
        )

    def test_patch(self):
        model, boundary, field = self.patch()
        model.add_support(boundary, "fixed")
        model.load_case("a").settlement(boundary, **dict(zip(DOFS, field[boundary].T, strict=True)))
        assert len(boundary) < model.node_count
        assert_close(self.solve(model).displacements, field[:, KINDS[self.kind].columns], 1e-10)

    def test_rate_of_convergence(self):
        assert np.log2(abs(self.error(8) / self.error(16))) > self.rate - 0.15
