"""The motions that a structure can make as a rigid body."""

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import SINGULAR, unit_scale
from femcore.arrays import FloatArray, IntArray
from femcore.errors import listing, warn
from femcore.model.structure import Structure

_RANK = 1e-10  # singular values below this are rounding; the motions are of order one


def rigid_body_motions(assembly: Assembly) -> tuple[FloatArray, IntArray]:
    """The motions (unknowns, r) that the supports allow each connected part, and r unknowns that stop them.

    They come from the geometry, not from the stiffness, so that a mechanism never passes for one of them.
    """
    structure = assembly.structure
    parts, scale = _parts(structure), unit_scale(assembly)
    motions = [np.zeros((len(scale), 0))]
    stops: list[int] = []
    loose = []
    for nodes in parts:
        allowed = _allowed_by_translations(structure, nodes)
        if not allowed.size:
            continue
        freedoms = (nodes[:, None] * structure.kind.width + np.arange(structure.kind.width)).ravel()
        unknowns = assembly.unknowns(freedoms, allowed)
        # Some of the motions move dropped or supported rotations alone, and vanish here.
        reach = structure.reach[assembly.freedoms % structure.kind.width, None]
        directions, sizes, _ = np.linalg.svd(unknowns * reach, full_matrices=False)
        scaled, _ = np.linalg.qr(directions[:, sizes > _RANK] / reach / scale[:, None])
        # A held rotation restrains the part only if an element passes moment to it, which the energy shows.
        energy, mixes = np.linalg.eigh((scale[:, None] * scaled).T @ (assembly.K @ (scale[:, None] * scaled)))
        free = scaled @ mixes[:, energy < SINGULAR]
        if free.size:
            motions.append(scale[:, None] * free)
            stops.extend(linalg.qr((motions[-1] * reach).T, mode="r", pivoting=True)[1][: free.shape[1]])
            loose.append(structure.nodes.label(nodes[0]))
    if loose and len(parts) > 1:
        warn(
            f"the model is in {len(parts)} separate parts, and those with {listing(loose)} can move as rigid "
            "bodies; model.check() lists nodes that may have been meant to join"
        )
    return np.hstack(motions), np.array(stops, dtype=np.intp)


def _parts(structure: Structure) -> list[IntArray]:
    """The used nodes, in groups that elements connect."""
    count = len(structure.points)
    links = sparse.csr_array((count, count))
    for batch in structure.batches:
        first = np.repeat(batch.nodes[:, 0], batch.nodes.shape[1])
        links = links + sparse.csr_array((np.ones(len(first)), (first, batch.nodes.ravel())), shape=(count, count))
    nodes = np.flatnonzero(structure.used)
    part = connected_components(links, directed=False)[1][nodes]
    order = np.argsort(part, kind="stable")
    return np.split(nodes[order], np.flatnonzero(np.diff(part[order])) + 1)


def _allowed_by_translations(structure: Structure, nodes: IntArray) -> FloatArray:
    """Rigid motions (nodes × width, r) of these nodes that move none along a support or a spring."""
    kind, points = structure.kind, structure.points[nodes]
    motions = np.tile(np.eye(6), (len(nodes), 1, 1))
    motions[:, :3, 3:] = np.cross(np.eye(3), (points - points.mean(axis=0))[:, None]).mT
    motions = motions[:, kind.columns][:, :, kind.columns] / structure.reach
    held = (structure.projectors(nodes) @ motions)[structure.restrained[nodes] & (kind.columns < 3)]
    blocked = np.vstack([held, motions[(structure.springs[nodes] > 0) & (kind.columns < 3)]])
    _, sizes, mixes = np.linalg.svd(np.vstack([blocked, np.zeros((kind.width,) * 2)]), full_matrices=False)
    allowed: FloatArray = motions.reshape(-1, kind.width) @ mixes[sizes < _RANK].T
    return allowed
