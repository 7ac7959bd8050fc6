"""How a member sits between its nodes, and the checks on its ends and its foundation."""

import reprlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypedDict

import numpy as np
from numpy.typing import ArrayLike

from femcore.arrays import FloatArray, Records
from femcore.elements.foundation import MOST_DECAY_LENGTHS, wave_numbers
from femcore.errors import ModelError
from femcore.kinds import MEMBER_FORCES, Kind
from femcore.model.values import choice, numbers, positive, vectors


class MemberOptions(TypedDict, total=False):
    """The keywords of `Model.add_beam`, beside `name`. Bars take only the first three, and `only`.

    hinges: "i", "j" or "ij" frees both bending moments at those ends and keeps torsion.
    y_axis: a direction towards the local +y side.
    roll: degrees by which the section is then turned about local x.
    releases: member forces that are zero at an end, such as {"i": "N", "j": "Vy Mz"}.
    end_springs: stiffnesses between an end and its node, by member force, such as {"i": {"Mz": 2e7}}.
    rigid_ends: the lengths (at i, at j) that do not deform. Hinges, releases and springs sit at their inner faces.
    offsets: one global vector, or one for each end, from the nodes to the member's axis, along rigid arms.
    foundation: Winkler stiffness per length along local y, or a pair for y and z. It also takes tension.
    only: "tension" or "compression" makes a bar go slack under the other. Such a model needs `solve_nonlinear`.
    """

    hinges: str | None
    y_axis: ArrayLike | None
    roll: float
    releases: Mapping[str, str | Iterable[str]] | None
    end_springs: Mapping[str, Mapping[str, float]] | None
    rigid_ends: ArrayLike | None
    offsets: ArrayLike | None
    foundation: ArrayLike | None
    only: str | None


def general_fields(kind: Kind, hinges: tuple[bool, bool], options: MemberOptions) -> tuple[FloatArray, ...]:
    """The joints, rigid ends, offsets and foundation of a `GeneralBeam`."""
    rigid_ends = _sizes("rigid_ends", options.get("rigid_ends"), "a length for both ends, or a pair")
    foundation = _sizes("foundation", options.get("foundation"), "a stiffness along local y, or a pair for y and z")
    foundation = foundation if foundation.ndim else np.append(foundation, 0.0)
    if foundation[1]:
        kind.direction("Vz", MEMBER_FORCES, "foundation", local=True)
    offsets = np.zeros(3) if options.get("offsets") is None else vectors("offsets", options["offsets"], kind.dimension)
    if offsets.shape not in ((3,), (2, 3)) or (kind.dimension == 2 and offsets[..., 2].any()):
        raise ModelError(
            f"offsets is {reprlib.repr(options['offsets'])}; give one vector of {kind.dimension} coordinates, "
            "or one for each end"
        )
    return _joints(kind, hinges, options), rigid_ends, offsets, foundation


def settle_general(table: Records, length: FloatArray, label: Callable[[int], str]) -> None:
    """Check what depends on the members' lengths, and take torsion from those that are free to spin."""
    rigid = table["rigid_ends"].sum(axis=1)
    for row in np.flatnonzero(rigid > (1 - 1e-3) * length).tolist():
        raise ModelError(
            f"{label(row)} is {length[row]:g} long, so rigid ends of {rigid[row]:g} in all leave nothing to bend; "
            "shorten them, or use add_rigid_link"
        )
    for row in np.flatnonzero(wave_numbers(table) * length > MOST_DECAY_LENGTHS).tolist():
        raise ModelError(
            f"{label(row)} has a foundation so stiff that its bending dies out over "
            f"{1 / wave_numbers(table)[row]:.1e} of its length of {length[row]:g}; check the units, or use supports"
        )
    spinning = (table["joints"][..., 3] == 0).all(axis=1)
    table["rigidity"][spinning, 3] = table["turning_mass"][spinning, 0] = table["omitted_polar"][spinning] = 0.0


def _sizes(what: str, value: object, cure: str) -> FloatArray:
    sizes = numbers(what, 0.0 if value is None else value)
    if sizes.shape not in ((), (2,)) or (sizes < 0).any():
        raise ModelError(f"{what} is {reprlib.repr(value)}; give {cure}, and nothing negative")
    return sizes


def _joints(kind: Kind, hinges: tuple[bool, bool], options: MemberOptions) -> FloatArray:
    joints = np.full((2, 6), np.inf)
    joints[list(hinges), 4:] = 0.0
    for end, forces in _by_end("releases", options.get("releases"), "'Mz'"):
        words = forces.replace(",", " ").split() if isinstance(forces, str) else forces
        for force in words if np.iterable(words) and not isinstance(words, Mapping) else [words]:
            joints[end, kind.direction(force, MEMBER_FORCES, "releases", local=True)] = 0.0
    for end, springs in _by_end("end_springs", options.get("end_springs"), "{'Mz': 2e7}"):
        if not isinstance(springs, Mapping):
            raise ModelError(f"end_springs has {reprlib.repr(springs)}; give stiffnesses by force, as in {{'Mz': 2e7}}")
        for force, stiffness in springs.items():
            place = end, kind.direction(force, MEMBER_FORCES, "end_springs", local=True)
            if joints[place] < np.inf:
                raise ModelError(f"{force} at end {'ij'[end]} has a spring and is released too; keep one of the two")
            if not (isinstance(stiffness, float) and stiffness == np.inf):
                joints[place] = positive(f"end_springs: {force}", stiffness, or_zero=True)
    free = (joints == 0).sum(axis=0)
    for group, most in (([0], 1), ([1], 1), ([2], 1), ([1, 5], 2), ([2, 4], 2)):
        if free[group].sum() > most:
            names = " and ".join(MEMBER_FORCES[force] for force in group)
            raise ModelError(f"its releases of {names} leave it free to move between its nodes; remove one of them")
    return joints


def _by_end(what: str, given: object, example: str) -> list[tuple[int, Any]]:
    if given is not None and not isinstance(given, Mapping):
        raise ModelError(f"{what} is {reprlib.repr(given)}; give it by end, as in {{'j': {example}}}")
    return [
        ("ij".index(end), value)
        for ends, value in (given or {}).items()
        for end in choice(f"{what}: an end", ends, ("i", "j", "ij"))
    ]
