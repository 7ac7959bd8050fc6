"""Warns of torsional modes that are missing because members lack their polar inertia."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.arrays import FloatArray
from femcore.elements.beam import Beam

_ROUGH = 1.5  # how much too high the frequency from an estimated area can be
_EXCITED = 0.01  # the missing share of a motion's kinetic energy, from which it counts as twisting the members


def judge_twist(
    assembly: Assembly,
    factor: Factor,
    omega: float,
    modes: FloatArray | None = None,
    loads: Sequence[FloatArray] = (),
) -> None:
    """Warn if the missing inertia would give a mode below about this circular frequency.

    With the `modes` (unknowns, n) and nodal `loads` of a forced vibration, one of those must twist the members too.
    """
    structure, lumped = assembly.structure, assembly.inertia.lumped
    beams = [(batch, batch.elements) for batch in structure.batches if isinstance(batch.elements, Beam)]
    omitted = [(batch, own, inertia) for batch, own in beams if (inertia := own.omitted_polar_inertia(lumped)).any()]
    if not omitted:
        return
    rows, found = [], []
    for batch, own, inertia in omitted:
        # A row for the twist of each end, times the root of its half of the inertia.
        values = np.pad(np.sqrt(inertia * own.length / 2)[:, None] * own.axes[:, 0], ((0, 0), (3, 0)))
        values, freedoms = np.tile(values[:, structure.kind.columns], 2).ravel(), structure.freedoms(batch).ravel()
        places = np.arange(batch.nodes.size + 1) * structure.kind.width
        rows.append(sparse.csr_array((values, freedoms, places), (batch.nodes.size, structure.supports.size)))
        if not lumped:  # between held ends
            slowness = own.length * np.sqrt(inertia / np.where(inertia > 0, own.properties["rigidity"][:, 3], 1.0))
            found.append((np.pi / slowness.max(), batch.ids[slowness.argmax()]))
    twists = sparse.csr_array(sparse.vstack(rows) @ assembly.basis)
    if modes is not None:
        shapes = np.column_stack([modes, *(factor.solve(assembly.basis.T @ forces.ravel()) for forces in loads)])
        if (((twists @ shapes) ** 2).sum(axis=0) <= _EXCITED * (shapes * (assembly.M @ shapes)).sum(axis=0)).all():
            return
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
