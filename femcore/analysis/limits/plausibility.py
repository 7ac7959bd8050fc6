"""Checks that a deflected state is within the reach of the theory that found it."""

import numpy as np

from femcore.analysis.factorization import Factor
from femcore.analysis.hanging import LEAST_STRAIN
from femcore.analysis.stress import Stress
from femcore.arrays import FloatArray, cross, norm
from femcore.elements.link import Link
from femcore.elements.span import compliance
from femcore.errors import BucklingError, UnstableError, listing, warn
from femcore.model.mesh import Batch

SMALL_ROTATION = 0.1  # radians; the error of displacements is up to half of this
_SMALL_STRAIN = 0.1
_FALLEN = 0.5  # radians
_AMPLIFIED = 0.05  # of the largest displacement


def judge_rotation(stress: Stress) -> None:
    """Warn of large rotations, and refuse a structure that falls before its cables catch it."""
    rotation = largest_rotation(stress)
    fact = f"load case {stress.state.name!r} turns the structure by {rotation:.2g} rad"
    if stress.cables is not None and rotation > _FALLEN:
        raise UnstableError(
            f"{fact} before its cables hold it, so it falls over or swings; add a cable that pulls the other way, "
            "shorten the slack ones, or draw the structure where it comes to rest"
        )
    if rotation > SMALL_ROTATION:
        warn(f"{fact}, but the theory holds for small rotations alone; stiffen it, or lower the load")


def judge_first_order(stress: Stress) -> None:
    """Taut cables stiffen a structure, and the forces that balance them soften it. Warn where those would matter."""
    stressed, moved = stress.assembly.stressed(stress.geometric), stress.state.displacements
    try:
        change = stressed.basis @ Factor(stressed).solve(stressed.basis.T @ (stress.geometric @ moved.ravel()))
    except BucklingError:
        effect = "make the structure unstable, so this answer does not hold"
    else:
        reach = stressed.structure.reach
        share = np.abs(change.reshape(moved.shape) * reach).max() / (np.abs(moved * reach).max() or 1.0)
        if share < _AMPLIFIED:
            return
        effect = f"change the displacements by about {100 * share:.0f} %"
    warn(
        f"under load case {stress.state.name!r}, the axial forces in the members and plates {effect}; "
        "first-order theory leaves that out, so use solve_second_order"
    )


def judge_cables(stress: Stress) -> None:
    """Warn where a cable's stretch is lost in rounding or is too great, and where slack cables alone hold a node."""
    if (cables := stress.cables) is None:
        return
    structure, state = stress.division.drawn, stress.state
    loads = np.abs((state.nodal_loads - stress.pulls) / structure.reach).max()
    straight = ~cables.load.any(axis=1) & ~cables.slack & (norm(cables.middle) * cables.softness < 100 * LEAST_STRAIN)
    for cable in structure.cables[straight & (1e-3 * loads * cables.softness < LEAST_STRAIN) & (loads > 0)][:1]:
        warn(
            f"under load case {state.name!r}, the stretch of {structure.label(cable)} is lost in rounding, so its "
            "tension holds only where statics alone decides it; give it a realistic stiffness"
        )
    strains = cables.end_tensions.max(axis=0) * cables.softness
    if structure.units.length and strains.max() > _SMALL_STRAIN:
        structure.warn(
            "large deflection",
            f"load case {state.name!r} stretches {structure.label(structure.cables[strains.argmax()])} by "
            f"{strains.max():.0%}; check the units of E, the area and the loads",
        )
    slack = structure.cables[cables.slack]
    adrift = structure.used & ~structure.restrained[:, : structure.kind.translations].all(axis=1)
    for batch in structure.batches:
        adrift[batch.nodes[~np.isin(batch.ids, slack)]] = False
    if len(slack) and adrift.any():
        warn(
            f"under load case {stress.state.name!r}, only slack cables hold "
            f"{listing([structure.nodes.label(node) for node in np.flatnonzero(adrift).tolist()])}, so the "
            "displacements are not unique; give the cables their weight"
        )


def largest_rotation(stress: Stress) -> float:
    """Of the nodes, and of the line between the first two nodes of each drawn element other than a link or a cable."""
    structure = stress.division.drawn
    moved = stress.state.displacements
    largest = float(np.abs(moved[:, structure.kind.translations :]).max(initial=0.0))
    for batch in structure.batches:
        if batch.elements.load_kinds and batch.ids[0] not in structure.cables:
            largest = max(largest, float(chord_motions(batch, moved)[0].max()))
    return largest


def chord_motions(batch: Batch, displacements: FloatArray) -> FloatArray:
    """The sizes (2, n) of the rotation and the strain of the line between each element's first two nodes."""
    elements = batch.elements
    if elements.node_count < 2 or isinstance(elements, Link):
        return np.zeros((2, len(elements)))
    chord = np.diff(elements.ends[:, :2], axis=1)[:, 0]
    moved = np.diff(elements.kind.widen(displacements[batch.nodes[:, :2]])[..., :3], axis=1)[:, 0]
    sizes = np.array([norm(cross(chord, moved)), np.abs(np.vecdot(chord, moved))])
    return np.asarray(sizes * compliance(np.vecdot(chord, chord)))
