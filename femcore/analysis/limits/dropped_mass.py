"""Warns of mass that a dynamic analysis leaves out."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from femcore.analysis.assembly import Assembly
from femcore.analysis.factorization import Factor
from femcore.analysis.inertia import Inertia
from femcore.analysis.limits.polar_inertia import judge_twist, missing_shares
from femcore.arrays import BoolArray, FloatArray, some
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.link import Link
from femcore.elements.loads import UNLOADED
from femcore.errors import listing
from femcore.model.plate_diagnostics import leaves_mass_behind
from femcore.model.structure import Structure

_KIND = "dropped mass"
_NEGLIGIBLE = 1e-6  # of the mass or load beside it
_LOWEST = 3  # the modes that are judged, where an analysis has chosen their number
_TWISTED, _MAINLY = 0.01, 0.1  # shares of a motion's kinetic energy that the missing polar inertia would have
_STATIC = 10.0  # times the forcing frequency, above which a mode's inertia changes its response by under 1 %
_MOVED = {False: 0.995, True: 0.97}  # the least share of a founded mass that its shapes move, by whether it is lumped


class Forcing(NamedTuple):
    """What acts in a forced vibration, and what is read."""

    loads: Sequence[FloatArray]  # nodal forces (nodes, width); a vehicle has none
    influences: Sequence[FloatArray]  # the shapes of the responses' influence lines, over the nodal freedoms
    highest: float  # the greatest circular frequency of the loads; infinite unless they are harmonic


def judge_mass(
    assembly: Assembly,
    factor: Factor,
    frequencies: FloatArray,
    vectors: FloatArray,
    forced: Forcing | None,
    highest_matters: bool,
) -> None:
    """Warn of mass that is missing from modes with these ω, or from a forced vibration."""
    kind, omega = assembly.structure.kind, float(frequencies[: None if highest_matters else _LOWEST][-1])
    vertical = kind.vertical_column
    if forced is None:
        shapes = assembly.basis @ vectors
        energy = np.reshape(shapes * (assembly.nodal_mass @ shapes), (-1, kind.width, shapes.shape[1]))
        judge_nodal_mass(assembly, is_horizontal=energy[:, vertical].sum(axis=0).max() < 0.25)
        judge_twist(assembly, factor, omega)
    else:
        loads = forced.loads
        totals = np.abs([forces.sum(axis=0)[: kind.translations] for forces in loads]).reshape(-1, kind.translations)
        judge_nodal_mass(assembly, bool(loads) and bool((totals[:, vertical] < _NEGLIGIBLE * totals.max(axis=1)).all()))
        # What mainly twists the members, as a load or as a response, reaches their torsional modes however high.
        static = [assembly.basis @ factor.solve(assembly.basis.T @ forces.ravel()) for forces in loads]
        shares = missing_shares(assembly, np.column_stack([assembly.basis @ vectors, *static, *forced.influences]))
        in_modes, under_loads, read = (
            part.max(initial=0.0) for part in np.split(shares, np.cumsum([vectors.shape[1], len(loads)]))
        )
        is_reached = under_loads > _MAINLY or (read > _MAINLY and max(in_modes, under_loads) > _NEGLIGIBLE**2)
        if is_reached or max(in_modes, under_loads) > _TWISTED:
            judge_twist(assembly, factor, min(frequencies[-1] if is_reached else omega, _STATIC * forced.highest))
    if assembly.inertia.lumped:
        judge_foundations(assembly, "set divisions, or use consistent mass")
        _judge_end_springs(assembly, omega)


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
            vertical = structure.kind.vertical_column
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


def _judge_end_springs(assembly: Assembly, omega: float) -> None:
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


def _named(structure: Structure, chosen: BoolArray) -> str:
    dofs, nodes = np.array(structure.kind.dofs), np.flatnonzero(some(chosen[: structure.nodes.count])).tolist()
    return listing([f"{structure.nodes.label(node)} in {' '.join(dofs[chosen[node]])}" for node in nodes], 3)
