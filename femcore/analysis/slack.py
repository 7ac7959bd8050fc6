"""Finds which one-way members, supports and springs are slack, from one factorization with all of them engaged.

Each part gets a gap: a shortening or lengthening of a bar or a spring, or the lift of a support. A solve for each
gap gives the forces that it causes in all parts.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from femcore.analysis.assembly import Assembly
from femcore.analysis.complementarity import Gaps, Runaway
from femcore.analysis.factorization import Factor
from femcore.analysis.redundancy import Group, SharedGaps, redundant_groups
from femcore.analysis.static import displace
from femcore.arrays import BoolArray, FloatArray
from femcore.errors import UnstableError, listing
from femcore.model.loading import Loading
from femcore.model.one_way import OneWayParts
from femcore.model.structure import Structure

_CHUNK = 2**22  # numbers in one batch of solves


def find_slack(
    parts: OneWayParts, assembly: Assembly, loading: Loading, what: str, extra: FloatArray | float, start: FloatArray
) -> Gaps:
    """The parts' gaps, which are open where they are slack.

    `assembly` has all parts engaged. `extra` are nodal forces beside the loading, and `start` the gaps so far.
    """
    factor = Factor(assembly)
    forces = assembly.forces(loading, what) + extra
    imposed, shapes, groups = _lifts(parts, assembly, loading)
    start, largest = start.copy(), np.abs(imposed * assembly.structure.reach).max(initial=0.0)
    for group in groups:
        widths = group.closest(start[group.gaps], largest)
        if widths is None:  # no lifting relieves the rigid parts, so they refuse the loading
            assembly.constrained.imposed(loading, what)
        else:
            start[group.gaps] = widths
    if not groups:
        imposed = assembly.constrained.imposed(loading, what)
    (moved,), _ = displace(assembly, factor, forces[None], imposed[None])
    pulls, at_rest = _pulls(parts, assembly, loading)
    elastic = np.append(np.ones(len(parts.elements), bool), np.isfinite(parts.structure.one_way["stiffness"]))

    matrix = assembly.nodal_stiffness
    # A support's force is the work that the unbalanced forces do as it lifts.
    closed = pulls @ moved.ravel() + at_rest + shapes @ (matrix @ moved.ravel() - forces.ravel())
    for rows in np.array_split(np.arange(len(parts)), min(1 + shapes.size // _CHUNK, len(parts))):
        loads, lifts = (values.reshape(-1, *forces.shape) for values in (-pulls[rows].toarray(), shapes[rows]))
        shapes[rows] = displace(assembly, factor, loads, lifts)[0].reshape(len(rows), -1)

    # As an energy, S has only the square of the solves' errors.
    coupling = pulls @ shapes.T
    stiffness = shapes @ (matrix @ shapes.T) + coupling + coupling.T + np.diag(1.0 * elastic)
    diagonal = np.abs(matrix.diagonal())
    size = np.sqrt(shapes**2 @ diagonal + elastic)
    size[size == 0] = 1.0
    noise = 1e-13 * (np.sqrt(moved.ravel() ** 2 @ diagonal) + np.abs(closed / size).max())
    problem = (stiffness + stiffness.T) / 2, closed, size, noise, start
    try:
        return SharedGaps(*problem, groups) if groups else Gaps(*problem)
    except Runaway as runaway:
        named = listing([parts.label(part) for part in runaway.gaps.tolist()])
        state = what if assembly.geometric is None else f"{what}, on the deflected shape"
        raise UnstableError(
            f"under {state}, nothing holds the structure once {named} can go slack; it overturns, lifts off or is a "
            "mechanism. Add weight, or a member or support that acts the other way"
        ) from None


def with_touching(assembly: Assembly, given: Structure, slack: BoolArray, widths: FloatArray) -> Assembly:
    """The assembly with those slack supports of the `given` structure that touch, and so might have had a share."""
    touching = (slack & (widths == 0))[len(slack) - len(given.one_way) :] & np.isinf(given.one_way["stiffness"])
    if not touching.any():
        return assembly
    parts = OneWayParts(replace(assembly.structure, one_way=given.one_way[touching]))
    return Assembly(parts.without(np.zeros(len(parts), dtype=bool)))


def _lifts(parts: OneWayParts, assembly: Assembly, loading: Loading) -> tuple[FloatArray, FloatArray, list[Group]]:
    """The imposed displacements, those (parts, freedoms) of each support's unit lift, and the redundant supports.

    Rigid parts share any misfit of these displacements, which compatible gaps take away again.
    """
    structure, kind = assembly.structure, assembly.structure.kind
    rigid = np.flatnonzero(np.isinf(parts.structure.one_way["stiffness"]))
    held, gaps = parts.structure.one_way[rigid], len(parts.elements) + rigid
    directions = held["direction"][:, kind.columns]
    shapes, reach = (
        np.zeros((len(parts), structure.supports.size)),
        np.linalg.norm(directions * structure.reach, axis=1),
    )
    shapes[gaps[:, None], held["node"][:, None] * kind.width + np.arange(kind.width)] = directions
    imposed, misfits = assembly.constrained.follow(structure.held(loading.settlements).reshape(-1, 1), loading)
    groups: list[Group] = []
    if len(gaps):
        lifted, strains = assembly.constrained.follow(shapes[gaps].T)
        shapes[gaps], groups = lifted.T, list(redundant_groups(gaps, reach, [s / reach for s in strains], misfits))
    return imposed.reshape(structure.supports.shape), shapes, groups


def _pulls(parts: OneWayParts, assembly: Assembly, loading: Loading) -> tuple[sparse.csr_array, FloatArray]:
    """The vectors p of the elastic parts, as rows over the nodal freedoms, and their forces while no node moves."""
    taut, loose = assembly.structure, parts.without(np.ones(len(parts), dtype=bool))
    held, width = parts.structure.one_way, taut.kind.width
    vectors, freedoms, at_rest = [], [], []
    for number, own in parts.by_batch.items():
        loads = taut.loads_on(number, loading)
        released, engaged = (each.batches[number].elements.equivalent_loads(loads)[own.rows] for each in (loose, taut))
        at_rest.append(np.vecdot(own.pulls, released - engaged) / np.vecdot(own.pulls, own.pulls))
        vectors.append(own.pulls)
        freedoms.append(taut.freedoms(taut.batches[number])[own.rows])
    root = np.sqrt(np.where(np.isinf(held["stiffness"]), 0.0, held["stiffness"]))
    vectors.append(-root[:, None] * held["direction"][:, taut.kind.columns])
    freedoms.append(held["node"][:, None] * width + np.arange(width))
    blocks = [
        sparse.csr_array((v.ravel(), f.ravel(), np.arange(len(v) + 1) * v.shape[1]), shape=(len(v), taut.supports.size))
        for v, f in zip(vectors, freedoms, strict=True)
    ]
    return sparse.csr_array(sparse.vstack(blocks)), np.concatenate([*at_rest, np.zeros(len(held))])
