"""What forces do to a deflected member. N adds N v′ to its shear, and moments couple its bending to its twist."""

from dataclasses import replace

import numpy as np

from femcore.arrays import BoolArray, FloatArray
from femcore.elements.geometric import TWIST_COUPLING, weighted
from femcore.elements.span import JUMP, MemberFields, compliance
from femcore.piecewise import Piecewise, derivative, padded, product, trimmed

RESISTING = [0, 1, 2, 6, 7, 8]  # the components of a sway that add to the force and the moment in a section


def sway_shears(stress: MemberFields, deflections: Piecewise) -> Piecewise:
    """N v′ and N w′, from the forces of one state and the deflections of another. They are zero beyond the ends."""
    segments = deflections.segments
    slopes = derivative(deflections.coefficients[..., 1:3]) * (segments.width > 0)[:, None]
    return Piecewise(segments, product(trimmed(slopes), trimmed(stress.forces.coefficients[..., :1])))


def with_twist_coupling(shears: Piecewise, stress: MemberFields, deflections: Piecewise, on: BoolArray) -> Piecewise:
    """All that does work on u′, θ and θ′: these shears, and the terms of the other forces in the members `on`."""
    segments, work = shears.segments, np.pad(shears.coefficients, ((0, 0), (0, 0), (1, 6)))
    if len(inside := np.flatnonzero(on[segments.line] & (segments.width > 0))):
        moved, forces = (trimmed(field.coefficients[:, inside]) for field in (deflections, stress.forces))
        rates = padded(derivative(moved), len(moved))
        strains = np.concatenate([rates[..., :3], moved[..., 3:], rates[..., 3:]], axis=2).swapaxes(0, 1)
        work = padded(work, len(moved) + len(forces) - 1)
        for power, hessians in enumerate(weighted(TWIST_COUPLING, -JUMP * forces)):
            work[power : power + len(moved), inside] += (strains @ hessians).swapaxes(0, 1)
    return Piecewise(segments, trimmed(work))


def with_shear_feedback(sway: Piecewise, axial: FloatArray, softness: FloatArray) -> Piecewise:
    """The sway of members with these N (segments, 1) and 1/GA (segments, 2).

    Its departure from the mean shears the member between its ends, which changes v′ again. Unlike the bending that
    it causes, this does not fade as pieces get shorter.
    """
    segments, weights = sway.segments, softness / np.maximum(1 + axial * softness, 0.01)
    weighted, total = (Piecewise(segments, part).areas() for part in (weights * sway.coefficients, weights[None]))
    departure = sway.coefficients.copy()
    departure[0] -= (weighted * compliance(total))[segments.line] * (segments.width > 0)[:, None]
    return Piecewise(segments, sway.coefficients - axial * weights * departure)


def along_deflected_axis(fields: MemberFields, sway: Piecewise) -> MemberFields:
    """The fields, with the forces just beyond the ends turned with the section, like those inside."""
    segments, forces = sway.segments, fields.forces.coefficients.copy()
    forces[0, segments.first] += JUMP * sway.coefficients[0, segments.first + 1][:, RESISTING]
    forces[0, segments.last] += JUMP * sway.on(segments.last - 1, segments.width[segments.last - 1])[:, RESISTING]
    return replace(fields, forces=Piecewise(segments, forces))


def pieces_for(
    axial: FloatArray, rigidity: FloatArray, length: FloatArray, slips: BoolArray, tolerance: float
) -> FloatArray:
    """The pieces (2, n) that keep the energy of bending within `tolerance`, under compressions and tensions (2, n).

    With the wave number k = √(N/EI), a piece of length h errs by (kh)⁴/720, and by (kh)² N/(12 GA) in shear.
    Where an end `slips` (n, 2) in shear, its piece cannot bend under N v′, which costs up to (kh)³ 2/3 + 2 N h/(GA L).
    """
    softness = compliance(rigidity)
    shear = np.minimum(axial[..., None] * softness[:, 1:3], 0.99)
    waves = np.sqrt(axial[..., None] * softness[:, [5, 4]]) * length[:, None]
    waves[0] /= np.sqrt(1 - shear[0])
    within = waves * np.maximum((720 * tolerance) ** -0.25, np.sqrt(shear / (12 * tolerance)))
    at_ends = slips * np.maximum(
        np.cbrt(waves**2 * np.maximum(waves, 1.0) / (1.5 * tolerance)), shear / (5 * tolerance)
    )
    return np.asarray(np.maximum(within, at_ends).max(axis=2))


def pieces_for_twist(moments: FloatArray, rigidity: FloatArray, length: FloatArray, tolerance: float) -> FloatArray:
    """The pieces (n,) for these T, My and Mz (n, 3).

    Twist is linear in a piece, so with the wave number k = M/√(EI GJ) it errs by (kh)²/12. That converges slowly, so it
    may take ten times the `tolerance`. A torque bends the member into a helix, with k = T/√(EIy EIz).
    """
    torsion, about_y, about_z = compliance(rigidity[:, 3:]).T
    waves = moments * np.sqrt([about_y * about_z, about_z * torsion, about_y * torsion]).T * length[:, None]
    helix, twist = waves[:, 0] / (720 * tolerance) ** 0.25, np.hypot(*waves[:, 1:].T) / np.sqrt(120 * tolerance)
    return np.asarray(np.maximum(helix, twist))
