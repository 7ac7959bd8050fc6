"""Warns of mass that a dynamic analysis leaves out."""

from dataclasses import replace

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.analysis.inertia import Inertia
from femcore.arrays import BoolArray, FloatArray, some
from femcore.elements.beam import Beam
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.link import Link
from femcore.elements.loads import UNLOADED
from femcore.errors import listing
from femcore.model.plate_diagnostics import leaves_mass_behind
from femcore.model.structure import Structure

_KIND = "dropped mass"
_NEGLIGIBLE = 1e-6  # of the mass or load beside it
_MOVED = {False: 0.995, True: 0.97}  # the least share of a founded mass that its shapes move, by whether it is lumped
_ROUGH = 1.5  # how much too high the frequency from an estimated area can be


def judge_nodal_mass(assembly: Assembly, is_horizontal: bool = False) -> None:
    """Warn of mass in directions that were dropped because nothing stiffens them.

    Where the motion `is_horizontal`, the vertical mass at the centre of a diaphragm is not missed.
    """
    structure = assembly.structure
    if leaves_mass_behind(structure, assembly.free_part):
        structure.warn(
            _KIND,
            "plates that only bend leave their mass behind when the structure moves in their plane, so such "
            "modes are too high; give them membrane stiffness, or join their nodes with add_diaphragm",
        )
    masses = assembly.inertia.at_nodes(structure)
    lost = np.abs(assembly.dropped_part(masses)) > _NEGLIGIBLE * masses.max(axis=1, keepdims=True)
    for batch in structure.batches:
        if batch.elements.bending_only:  # whose translations were judged above
            lost[batch.nodes, : structure.kind.translations] = False
        if is_horizontal and isinstance(batch.elements, Link):
            vertical = structure.kind.directions.index(structure.kind.vertical)
            lost[batch.nodes[batch.elements.is_diaphragm], vertical] = False
    if (lost := lost & (masses > 0)).any():
        structure.warn(
            _KIND,
            f"nothing stiffens {_named(structure, lost)}, so the mass there cannot vibrate and is left out; "
            "put it on nodes that members reach, or give add_mass only the directions that count",
        )


def judge_shaking(assembly: Assembly, forces: FloatArray, direction: object) -> None:
    """Warn where the inertia forces (nodes, width) of a ground motion reach no support."""
    structure = assembly.structure
    lost = np.abs(assembly.dropped_part(forces) / structure.reach)
    if (lost := lost > _NEGLIGIBLE * np.abs(forces / structure.reach).max()).any():
        structure.warn(
            _KIND,
            f"the ground moves in {direction}, but nothing stiffens {_named(structure, lost)}, so the inertia there "
            "reaches no support; give plates membrane stiffness, or put the mass on nodes that members reach",
        )


def judge_weights(structure: Structure, inertia: Inertia) -> None:
    """Warn of the loads of `mass_from` that are no mass: couples, and what does not act downward."""
    if (weights := inertia.weights) is None:
        return
    kind, sizes = structure.kind, np.abs(structure.kind.widen(weights.forces)[:, :3]).sum(axis=0)
    gross = sizes.sum()
    for number, batch in enumerate(structure.batches):
        if loads := structure.loads_on(number, weights):
            nodal = batch.elements.equivalent_loads(loads)
            if (ground := batch.elements.ground_forces(np.zeros_like(nodal), loads)) is not None:
                nodal = nodal - ground
            forces = kind.widen(nodal.reshape(*batch.nodes.shape, -1))[..., :3]
            # A vertical load on a cone has radial equivalent loads that do not add up to zero.
            sizes += np.abs(forces.sum(axis=1)).sum(axis=0) * [not kind.revolved, True, True]
            gross += np.abs(forces).sum()
    point, down = weights.tables.get("point", UNLOADED["point"]), sizes[kind.vertical]
    left_out = {
        "horizontal loads": sizes.sum() - down > 0.01 * down or down < _NEGLIGIBLE * gross,
        "couples": weights.forces[:, kind.translations :].any() or point["value"][:, 3:].any(),
    }
    if named := " and ".join(name for name, is_there in left_out.items() if is_there):
        structure.warn(
            _KIND,
            f"mass_from takes mass from loads along −{'xyz'[kind.vertical]} alone, and leaves out its {named}; "
            "give each weight as a downward load where it stands",
        )


def judge_foundations(assembly: Assembly, cure: str) -> None:
    """Warn of elements on a foundation that are too long for their nodes to stand for their mass."""
    structure, lumped = assembly.structure, assembly.inertia.lumped
    consistent, unit = (
        Inertia(weights=assembly.inertia.weights),
        np.eye(structure.kind.width, structure.kind.translations),
    )
    for number, batch in enumerate(structure.batches):
        if (sums := consistent.resultants(structure, number, UNLOADED)) is None:
            continue
        rigid = np.tile(unit, (batch.nodes.shape[1], 1))[:, structure.kind.revolved :]
        moved = np.vecdot(sums[:, structure.kind.revolved :, :-1], rigid.T).min(axis=1)
        whole = replace(consistent, lumped=True).matrices(structure, number) @ rigid[:, 0] @ rigid[:, 0]
        if len(long := batch.ids[moved < _MOVED[lumped] * whole]):
            effect = (
                "its lumps stand where the foundation does not hold them" if lumped else "M lacks a part of its mass"
            )
            structure.warn(_KIND, f"{structure.label(long[0])} is long for its foundation, so {effect}; {cure}")
            return


def judge_end_springs(assembly: Assembly, omega: float) -> None:
    """Warn of members with lumped mass that would vibrate on their end springs up to this circular frequency."""
    structure = assembly.structure
    for number, batch in enumerate(structure.batches):
        if isinstance(batch.elements, GeneralBeam):
            bounces = batch.elements.bounces_on_springs(omega, assembly.inertia.carried_by(structure, number))
            # A piece of a divided member has a node of its own.
            if len(
                whole := np.setdiff1d(batch.ids[bounces & (batch.ids < structure.elements.count)], structure.owners)
            ):
                structure.warn(
                    _KIND,
                    f"with lumped mass, {structure.label(whole[0])} has no node by which to vibrate on its end "
                    "springs, so a low mode is missing; set divisions, or use consistent mass",
                )
                return


def judge_twist(assembly: Assembly, factor: Factor, omega: float) -> None:
    """Warn if the polar inertia that members lack would give a torsional mode below about this circular frequency."""
    structure, lumped = assembly.structure, assembly.inertia.lumped
    if 3 not in structure.kind.local_directions:
        return
    beams = [(batch, batch.elements) for batch in structure.batches if isinstance(batch.elements, Beam)]
    omitted = [(batch, own, inertia) for batch, own in beams if (inertia := own.omitted_polar_inertia(lumped)).any()]
    if not omitted:
        return
    # Inverse iteration with that inertia alone, lumped at the ends of the pieces.
    moved = np.random.default_rng(0).standard_normal(structure.supports.shape)
    for step in range(6):
        torques, square, most = np.zeros_like(moved), 0.0, (0.0, 0)
        for batch, own, inertia in omitted:
            twists = np.vecdot(structure.kind.widen(moved[batch.nodes])[..., 3:], own.axes[:, None, 0])
            lumps = (inertia * own.length / 2)[:, None] * twists
            couples = np.pad(lumps[..., None] * own.axes[:, None, 0], ((0, 0), (0, 0), (3, 0)))
            torques += structure.gather(batch, couples[..., structure.kind.columns])
            energy = np.vecdot(lumps, twists)
            square, most = square + energy.sum(), max(most, (energy.max(), batch.ids[energy.argmax()]))
        if square and step < 5:
            loads = assembly.numbering.contract(torques.ravel() / np.sqrt(square))
            moved = assembly.numbering.expand(factor.solve(loads)).reshape(moved.shape)
    found = [(square**-0.25, most[1])] if square else []
    for batch, own, inertia in () if lumped else omitted:  # between held ends
        slowness = own.length * np.sqrt(inertia / np.where(inertia > 0, own.properties["rigidity"][:, 3], 1.0))
        found.append((np.pi / slowness.max(), batch.ids[slowness.argmax()]))
    lowest, member = min(found, default=(np.inf, 0))
    if lowest < omega * (1.0 if lumped else _ROUGH):
        cause, cure = "its section has no finite A, or no Iy", "give it both"
        if lumped:
            cause, cure = "lumped mass is translational", "use consistent mass"
        structure.warn(
            _KIND,
            f"{structure.label(member)} lacks polar inertia, since {cause}, so a torsional mode at a frequency of "
            f"roughly {lowest / (2 * np.pi):.3g} {'is' if lumped else 'may be'} missing; "
            f"{cure}, or add_mass in a rotation",
        )


def _named(structure: Structure, chosen: BoolArray) -> str:
    dofs, nodes = np.array(structure.kind.dofs), np.flatnonzero(some(chosen[: structure.nodes.count])).tolist()
    return listing([f"{structure.nodes.label(node)} in {' '.join(dofs[chosen[node]])}" for node in nodes], 3)
