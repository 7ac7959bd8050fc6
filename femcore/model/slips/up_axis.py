"""Space models that are drawn with y upward."""

from collections.abc import Mapping

import numpy as np

from femcore.arrays import FloatArray, norm, some
from femcore.elements.beam import Beam
from femcore.elements.loads import LOCAL
from femcore.elements.truss import Truss
from femcore.model.load_case import LoadCase
from femcore.model.loading import Loading
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.structure import Structure
from femcore.units import gravity_unit

_LEVEL = 1e-3  # of the model's size
_DOMINANT = 2.0  # how many times the load along z that along −y must be
_WEAK = 1.5  # Iz over Iy
_CURE = (
    "z is up in a space model, so sections stand with their depth along z, and travelling loads and mass_from take "
    "−z as down. Draw it with z upward"
)


def up_axis_slips(structure: Structure, cases: Mapping[str, LoadCase]) -> list[Slip]:
    """The evidence is gravity, or else the way in which the model is supported and loaded."""
    if not structure.batches or _weighs_along_z(cases):
        return []
    evidence = _evidence(structure, cases)
    return reported("y up", [f"the model seems to be drawn with y upward, as {evidence}"], bool(evidence), _CURE)


def _weighs_along_z(cases: Mapping[str, LoadCase]) -> bool:
    """Whether any case has gravity along z, other than an earthquake's share of a full one along −y."""
    along_z = max((abs(case.acceleration[2]) for case in cases.values()), default=0.0)
    along_y = (-case.acceleration[1] for case in cases.values())
    if not along_z or along_z == 1 or gravity_unit(along_z):
        return bool(along_z)
    return not any(pull > _DOMINANT * along_z and gravity_unit(pull) for pull in along_y)


def _evidence(structure: Structure, cases: Mapping[str, LoadCase]) -> str:
    held, points = structure.restrained[:, :3], structure.points
    if len(structure.one_way):
        held = held.copy()
        np.logical_or.at(held, structure.one_way["node"], structure.one_way["direction"][:, :3] != 0)
    if not structure.used.all():
        held, points = held[structure.used], points[structure.used]
    raised = points > points.min(axis=0) + _LEVEL * structure.size
    # It stands on an axis if it has a height along it, and all that holds it that way is at the bottom.
    extents, holds, lofty = some(np.array([raised, held, raised & held]))
    _, on_y, on_z = (extents & holds & ~lofty).tolist()
    if on_z and not on_y:
        return ""
    for name, case in cases.items():
        across, up, _ = case.acceleration
        if -up > abs(across) and (on_y or up == -1 or gravity_unit(-up)):
            return f"load case {name!r} has gravity along −y"
    stands = on_y and not on_z and extents.sum() > 1 and held[:, 1].sum() > 1
    rolls = not on_z and (held[:, 1] > held[:, 2]).any() and not (held[:, 2] > held[:, 1]).any()
    has_members = any(isinstance(batch.elements, Beam) for batch in structure.batches)
    spans = not on_z and held[:, 1].sum() > 1 and not extents[1:].any() and _weak_along_y(structure)
    # A plane frame that is drawn in x and y, and held against leaving that plane
    is_plane = extents.tolist() == [True, True, False] and structure.supports[structure.used, 2].all()
    is_plane &= structure.surface is None and not held[:, 1].all()
    if not (has_members and (stands or rolls or spans or is_plane)):  # plates alone have no up of their own
        return ""
    totals = np.array([np.zeros(3), *(_load_totals(structure, case.loading()) for case in cases.values())])
    down_y, down_z, along_z = totals.max(axis=0)
    is_loaded_down = down_y > _DOMINANT * along_z or (not down_z and (totals[:, 0] > _DOMINANT * totals[:, 2]).any())
    if (stands or rolls) and is_loaded_down:
        return "its supports hold it along y and its loads act along −y"
    if along_z:
        return ""
    if (spans or is_plane) and down_y:
        return "its loads act along −y, and none along z"
    if stands and structure.surface is None:
        return "it stands on supports at its least y and has no load along z"
    if is_plane and all(isinstance(batch.elements, Truss) for batch in structure.batches):
        return "it is a truss in the x-y plane whose nodes are all held along z"
    return ""


def _weak_along_y(structure: Structure) -> bool:
    """Whether all the beams of a line along x have default axes that make them weak along y."""
    beams = [batch.elements.properties for batch in structure.batches if isinstance(batch.elements, Beam)]
    return all(
        not (own["y_axis"].any() or own["roll"].any()) and (own["rigidity"][:, 5] > _WEAK * own["rigidity"][:, 4]).all()
        for own in beams
    )


def _load_totals(structure: Structure, loading: Loading) -> FloatArray:
    """Roughly the net load along −y, and the sums of the loads along −z and of their sizes along z.

    Local loads count as acting along −z.
    """
    forces, surface = [loading.forces[:, :3]], structure.surface
    for kind, table in loading.tables.items():
        value = table["value"]
        if kind in ("point", "distributed"):
            own = value[:, :3] if kind == "point" else value.mean(axis=1) * (table["end"] - table["start"])[:, None]
            forces.append(np.where((table["axes"] == LOCAL)[:, None], np.outer(norm(own), [0, 0, -1]), own))
        elif kind == "corner":
            forces.append(value.sum(axis=1, keepdims=True) * table["direction"])
        elif kind == "pressure" and surface is not None:
            plates = surface.numbers(table["element"][np.isin(table["element"], surface.ids)])
            pressures = value[np.isin(table["element"], surface.ids)]
            forces.append((2 * surface.radius[plates] ** 2 * pressures)[:, None] * surface.axes[plates, 2])
    every = np.concatenate(forces)
    return np.array([-every[:, 1].sum(), np.maximum(-every[:, 2], 0).sum(), np.abs(every[:, 2]).sum()])
