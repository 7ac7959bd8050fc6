"""Linear answers whose deflections are no longer small."""

import math
from collections.abc import Mapping

import numpy as np

from femcore.arrays import FloatArray, norm
from femcore.elements.beam import Beam
from femcore.elements.loads import ElementLoads
from femcore.elements.plates.family import Plate
from femcore.elements.revolution.shell import Shell
from femcore.elements.span import MemberFields
from femcore.elements.truss import Truss
from femcore.model.loading import Loading
from femcore.model.mesh import Batch
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.magnitudes import in_si
from femcore.model.structure import Structure

_SMALL = 0.1  # of a rotation in radians, or a strain
_SLOPE = 3.2  # the end slope of a simple span under a uniform load, for its sag over its length
_STIFF, _BREAKING = 5e9, 0.02  # Pa, and a stress over E: strand breaks at 1 %, and glass fibre at about 2 %
_STATIONS = np.linspace(0, 1, 9)


def deflection_slips(structure: Structure, states: Mapping[str, tuple[Loading, FloatArray]]) -> list[Slip]:
    """Of loadings by name, each with its displacements. A model without units may well have E = 1, and is spared."""
    if not structure.units.length or "large deflection" in structure.silenced:
        return []
    places = {name: place for name, state in states.items() if (place := _large_motion(structure, *state))}
    if not places:
        return []
    return reported(
        "large deflection",
        (f"load case {name!r} {place}" for name, place in places.items()),
        len(places),
        "linear theory holds for small deflections alone, so check the units of E, the sections and the loads",
        places,
    )


def _large_motion(structure: Structure, loading: Loading, displacements: FloatArray) -> str:
    """What moves too far, in words, or ""."""
    count = structure.kind.translations
    peaks = np.maximum.reduce(np.abs(displacements), initial=0.0).tolist()
    if max(peaks[count:]) > _SMALL:
        node = np.abs(displacements[:, count:]).max(axis=1).argmax()
        return f"turns {structure.nodes.label(int(node))} by {max(peaks[count:]):.2g} rad"
    farthest = 2 * math.hypot(*peaks[:count])  # that two nodes can have moved against each other
    for number, batch in enumerate(structure.batches):
        if not isinstance(batch.elements, (Beam, Plate, Shell)):
            continue
        bound = (
            math.inf
            if isinstance(batch.elements, Plate)
            else farthest / float(np.minimum.reduce(batch.elements.length))
        )
        if bound > _SMALL:
            moved, corners = displacements[batch.nodes, :count], batch.elements.ends
            share = (norm(moved[:, 1:] - moved[:, :1]) / norm(corners[:, 1:] - corners[:, :1])).max(axis=1)
            if share.max() > _SMALL:
                element = structure.label(batch.ids[share.argmax()])
                return f"distorts or tilts {element} by {share.max():.2g} of its size"
        if not isinstance(batch.elements, Beam):
            continue
        if bound > _BREAKING and (place := _overstrained(structure, number, loading, displacements)):
            return place
        if not isinstance(batch.elements, Truss) and not _is_light(batch, loading):
            loads = structure.loads_on(number, loading)
            if loads and _may_sag(batch.elements, loads):
                sag = _sags(batch, loads, displacements)
                if _SLOPE * sag.max() > _SMALL:
                    return f"bends {structure.label(batch.ids[sag.argmax()])} by {sag.max():.2g} of its length"
    return ""


def _overstrained(structure: Structure, number: int, loading: Loading, displacements: FloatArray) -> str:
    """A member of a stiff material whose axial stress is more than any such material bears, in words, or "".

    A bar has no second moment to compare its area with, so nothing else shows up one that is far too small.
    """
    batch, pascal = structure.batches[number], in_si(structure.units)[1]
    members, moved = batch.elements, displacements[batch.nodes, : structure.kind.translations]
    stiff = (members.properties["modulus"] * pascal > _STIFF) & (members.properties["rigidity"][:, 0] > 0)
    chord = (members.ends[:, 1] - members.ends[:, 0])[:, : structure.kind.translations]
    stretch = np.vecdot(moved[:, 1] - moved[:, 0], chord) / members.length**2
    if not (stiff & (np.abs(stretch) > _BREAKING)).any():
        return ""
    # The stress leaves out what heat does, which may stand for a jack or a lack of fit.
    fields = members.recover(batch.own(displacements), structure.loads_on(number, loading))
    assert isinstance(fields, MemberFields)
    force = fields.forces(np.arange(len(stiff)), members.length / 2)[:, 0]
    strain = np.divide(force, members.properties["rigidity"][:, 0], out=np.zeros(len(stiff)), where=stiff)
    strain[strain * members.properties["only"] < 0] = 0.0
    row = np.abs(strain).argmax()
    if abs(strain[row]) <= _BREAKING:
        return ""
    stress = abs(strain[row]) * members.properties["modulus"][row] * pascal
    return f"strains {structure.label(batch.ids[row])} by {abs(strain[row]):.1%}, to {stress / 1e6:,.0f} MPa"


def _is_light(batch: Batch, loading: Loading) -> bool:
    """Whether all the loads together could not bend a member too far that is as long and as slender as any."""
    properties, tables = batch.elements.properties, loading.tables
    if type(batch.elements) is not Beam or not tables.keys() <= {"distributed", "constraint"}:
        return False
    rigidity, length = properties["rigidity"], float(np.maximum.reduce(batch.elements.length))
    load = float(np.add.reduce(np.abs(tables["distributed"]["value"]), None)) / 2 if "distributed" in tables else 0.0
    if gravity := math.hypot(*loading.gravity.tolist()):
        load += gravity * float(properties["mass"].max())
    _, *shear, _, weak, strong = np.minimum.reduce(rigidity, where=rigidity > 0, initial=np.inf).tolist()
    return bool(_SLOPE * load * (length**3 / 48 / min(weak, strong) + length / 4 / min(shear)) < _SMALL)


def _may_sag(beams: Beam, loads: ElementLoads) -> bool:
    """Whether any member would sag too far as a simple span with its whole load at the middle.

    That spares most models the recovery of their members' deflections.
    """
    length, properties = beams.length, beams.properties
    force = np.nan_to_num(properties["mass"]) * length * norm(loads.gravity) if loads.gravity.any() else 0 * length
    curvature = np.zeros(len(length))
    for kind, table in loads.tables.items():
        rows, value = table["element"], np.abs(table["value"])
        if kind == "distributed":
            np.add.at(force, rows, value.sum(axis=(1, 2)) * (table["end"] - table["start"]) / 2)
        elif kind == "point":
            np.add.at(force, rows, value[:, :3].sum(axis=1) + 3 * value[:, 3:].sum(axis=1) / length[rows])
        elif kind == "temperature":
            np.add.at(curvature, rows, np.abs(properties["alpha"][rows]) * value[:, 1:].sum(axis=1))
    rigidity = np.where(properties["rigidity"] > 0, properties["rigidity"], np.inf)
    sag = force * (length**2 / 48 / rigidity[:, 4:].min(axis=1) + 0.25 / rigidity[:, 1:3].min(axis=1))
    if "joints" in (properties.dtype.names or ()):  # an end that slips sideways has no such bound
        sag[np.isfinite(properties["joints"][..., 1:3]).any(axis=(1, 2)) & (force > 0)] = np.inf
    return bool(_SLOPE * (sag + curvature * length / 8).max() > _SMALL)


def _sags(batch: Batch, loads: ElementLoads, displacements: FloatArray) -> FloatArray:
    """Each member's greatest deflection from its chord, over its length."""
    fields, length = batch.elements.recover(batch.own(displacements), loads), batch.elements.length
    assert isinstance(fields, MemberFields)
    rows, at = np.arange(len(length)).repeat(len(_STATIONS)), np.outer(length, _STATIONS).ravel()
    across = fields.deflections(rows, at).reshape(len(length), len(_STATIONS), -1)[..., 1:3]
    chord = across[:, :1] + _STATIONS[:, None] * (across[:, -1:] - across[:, :1])
    return np.asarray(norm(across - chord).max(axis=1) / length)
