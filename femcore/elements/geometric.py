"""The second-order strain energy of rigid arms, joints and beams, whose Hessian is the geometric stiffness.

It comes from expanding the strains of a rod with finite rotations to the second order, with the rotation vector θ as
the unknown. A rigid rotation then does no work, so what is built from it is in equilibrium on its deflected shape.
Couples are semi-tangential: they turn by half the rotation of the point that they act on.

With the force n and the moment m on a face whose normal is +x:

    a joint that slips by s and kinks by κ, in axes that turn by θ:   −n·(θ × s) − m·(θ × κ)/2
    a rigid arm a:                                                    n·θ × (θ × a)/2
    a beam, per length: a joint with s = u′ and κ = θ′, and an arm along its axis
"""

from typing import NamedTuple

import numpy as np

from femcore.arrays import FloatArray, IntArray, cross
from femcore.kinds import Kind

_EYE = np.eye(3)
_CROSS = cross(_EYE[:, None], _EYE)  # the Levi-Civita symbol
SLIP, TURN, KINK = slice(0, 3), slice(3, 6), slice(6, 9)


def _hessians() -> tuple[FloatArray, FloatArray]:
    joint = np.zeros((6, 9, 9))
    joint[:3, TURN, SLIP], joint[3:, TURN, KINK] = -_CROSS, -_CROSS / 2
    beam = joint.copy()
    beam[0], beam[..., 0] = 0.0, 0.0  # N has Engesser's term instead, and axial strain changes no lever arm
    beam[1, 3, 4] = beam[2, 3, 5] = 0.5
    return joint + joint.mT, beam + beam.mT


# (6, 9, 9): over s, θ and κ, for each component of n and m. The beam's couples its bending to its twist.
JOINT, TWIST_COUPLING = _hessians()


class NodeConditions(NamedTuple):
    """What the structure does at nodes, which decides where the P-Δ moment of a slip can go."""

    held: FloatArray  # (..., 3, 3) projectors onto the rotations that supports hold
    idle: FloatArray  # the same for those that can take no moment
    drilling: FloatArray  # those of the idle ones that plates resist in their plane, at one point
    size: float = 0.0  # of the whole structure

    @classmethod
    def free(cls, shape: tuple[int, ...]) -> "NodeConditions":
        """Those of nodes that turn elastically."""
        return cls(*np.zeros((3, *shape, 3, 3)))

    def take(self, nodes: IntArray) -> "NodeConditions":
        """Those of some nodes."""
        return NodeConditions(self.held[nodes], self.idle[nodes], self.drilling[nodes], self.size)

    def in_axes(self, axes: FloatArray) -> tuple[FloatArray, FloatArray]:
        """For the nodes (n, 2) of elements with these axes: the held share (n, 2, 3) of each rotation, and `idle`."""
        held, idle = (axes[:, None] @ part @ axes[:, None].mT for part in (self.held, self.idle))
        return held.diagonal(axis1=2, axis2=3), idle


def weighted(hessians: FloatArray, forces: FloatArray) -> FloatArray:
    """One of the tables above, for forces and moments (..., 6): shape (..., 9, 9)."""
    return np.reshape(forces @ hessians.reshape(6, 81), (*forces.shape[:-1], 9, 9))


def joint_strains(bias: FloatArray, idle: FloatArray) -> FloatArray:
    """s, θ and κ (..., 9, 9) of joints, from their slip and the rotations of their first and second side.

    A joint's axes turn with the mean of its sides, which shares the P-Δ moment of the slip equally. A `bias` (..., 3)
    of 1 gives it all to the first side, and −1 to the second. An `idle` (..., 2, 3, 3) side follows the other.
    """
    one, other = idle[..., 0, :, :], idle[..., 1, :, :]
    first = np.concatenate([_EYE - one, one @ (_EYE - other)], axis=-1)
    second = np.concatenate([other @ (_EYE - one), _EYE - other], axis=-1)
    strains = np.zeros((*bias.shape[:-1], 9, 9))
    strains[..., SLIP, :3] = _EYE
    strains[..., TURN, 3:] = (first + second + bias[..., None] * (first - second)) / 2
    strains[..., KINK, 3:] = second - first
    return strains


def arm_stiffness(arms: FloatArray, forces: FloatArray) -> FloatArray:
    """The geometric stiffness (..., 3, 3) over the rotation of rigid arms whose tips exert these forces."""
    outer = forces[..., :, None] * arms[..., None, :]
    return np.asarray((outer + outer.mT) / 2 - np.vecdot(forces, arms)[..., None, None] * _EYE)


def crossing(vectors: FloatArray) -> FloatArray:
    """The matrices (..., 3, 3) that take the cross product of these vectors with another."""
    return np.asarray(cross(vectors[..., None, :], _EYE).mT)


def gained_moments(kind: Kind, displacements: FloatArray, forces: FloatArray) -> FloatArray:
    """The couples (..., width) that nodal forces and couples gain by moving with their nodes."""
    moved, acting = kind.widen(displacements), kind.widen(forces)
    couples = cross(moved[..., :3], acting[..., :3]) + cross(moved[..., 3:], acting[..., 3:]) / 2
    return np.concatenate([np.zeros_like(couples), couples], axis=-1)[..., kind.columns]
