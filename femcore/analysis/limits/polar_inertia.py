"""Warns of torsional modes that are missing because members lack their polar inertia."""

import numpy as np
from scipy import sparse

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.arrays import FloatArray
from femcore.elements.beam import Beam
from femcore.model.mesh import Batch
from femcore.model.structure import Structure

_ROUGH = 1.5  # how much too high the frequency from an estimated area can be


def missing_shares(assembly: Assembly, shapes: FloatArray) -> FloatArray:
    """The share of the kinetic energy that the missing inertia would have, in shapes (nodal freedoms, n)."""
    if not (omitted := _omitted(assembly)):
        return np.zeros(shapes.shape[1])
    missing = ((_twists(assembly.structure, omitted) @ shapes) ** 2).sum(axis=0)
    return np.asarray(missing / np.maximum(missing + (shapes * (assembly.nodal_mass @ shapes)).sum(axis=0), 1e-300))


def judge_twist(assembly: Assembly, factor: Factor, omega: float) -> None:
    """Warn if the missing inertia would give a mode below about this circular frequency."""
    if not (omitted := _omitted(assembly)):
        return
    structure, lumped, found = assembly.structure, assembly.inertia.lumped, []
    twists = _twists(structure, omitted) @ assembly.basis
    for batch, own, inertia in () if lumped else omitted:  # between held ends
        slowness = own.length * np.sqrt(inertia / np.where(inertia > 0, own.properties["rigidity"][:, 3], 1.0))
        found.append((np.pi / slowness.max(), batch.ids[slowness.argmax()]))
    ends, size = np.random.default_rng(0).standard_normal(twists.shape[0]), 1.0
    for _ in range(6):  # inverse iteration, with that inertia alone
        ends = twists @ factor.solve(twists.T @ ends / size) if size else ends
        size = float(np.linalg.norm(ends))
    if size:
        found.append((size**-0.5, np.concatenate([batch.ids for batch, _, _ in omitted])[np.abs(ends).argmax() // 2]))
    lowest, member = min(found, default=(np.inf, 0))
    if lowest < omega * (1.0 if lumped else _ROUGH):
        cause, cure = "its section has no finite A, or no Iy", "give it both"
        if lumped:
            cause, cure = "lumped mass is translational", "use consistent mass"
        structure.warn(
            "dropped mass",
            f"{structure.label(member)} lacks polar inertia, since {cause}, so a torsional mode at a frequency of "
            f"roughly {lowest / (2 * np.pi):.3g} {'is' if lumped else 'may be'} missing; "
            f"{cure}, or add_mass in a rotation",
        )


def _omitted(assembly: Assembly) -> list[tuple[Batch, Beam, FloatArray]]:
    """The batches that lack polar inertia, and how much of it per length."""
    beams = [(batch, batch.elements) for batch in assembly.structure.batches if isinstance(batch.elements, Beam)]
    every = [(batch, own, own.omitted_polar_inertia(assembly.inertia.lumped)) for batch, own in beams]
    return [part for part in every if part[2].any()]


def _twists(structure: Structure, omitted: list[tuple[Batch, Beam, FloatArray]]) -> sparse.csr_array:
    """For each nodal freedom, the twist of each end of these members, times the root of its half of the inertia."""
    rows = []
    for batch, own, inertia in omitted:
        values = np.pad(np.sqrt(inertia * own.length / 2)[:, None] * own.axes[:, 0], ((0, 0), (3, 0)))
        values, freedoms = np.tile(values[:, structure.kind.columns], 2).ravel(), structure.freedoms(batch).ravel()
        places = np.arange(batch.nodes.size + 1) * structure.kind.width
        rows.append(sparse.csr_array((values, freedoms, places), (batch.nodes.size, structure.supports.size)))
    return sparse.csr_array(sparse.vstack(rows))
