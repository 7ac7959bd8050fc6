"""Sections whose default axes swing round, because their element is all but exactly vertical."""

import numpy as np

from femcore.arrays import BoolArray, FloatArray, Records
from femcore.elements.axes import PARALLEL
from femcore.elements.beam import Beam
from femcore.elements.plates.family import Plate
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.structure import Structure

_SLIGHT = 0.02  # radians; a greater lean is taken to be drawn on purpose, with its section
_TURNED = 2.0  # degrees
_ALIKE = 0.01  # the relative difference up to which a section is the same both ways


def plumb_slips(structure: Structure) -> list[Slip]:
    """Of a space model: columns that lean out of the x-z plane, and orthotropic walls that face x and lean."""
    found = []
    for batch in structure.batches:
        family, properties = batch.elements, batch.elements.properties
        if isinstance(family, Beam):
            chord = family.ends[:, 1] - family.ends[:, 0]
            kept, swung, given = chord[:, 0] / family.length, chord[:, 1] / family.length, properties["y_axis"]
        elif isinstance(family, Plate):
            kept, swung, given = family.facets.axes[:, 2, 1], family.facets.axes[:, 2, 2], properties["x_axis"]
        else:
            continue
        lean = np.hypot(kept, swung)
        if len(rows := np.flatnonzero((lean >= PARALLEL) & (lean < _SLIGHT))):
            turn = np.degrees(np.arctan2(np.abs(swung[rows]), np.abs(kept[rows])))
            slipped = (turn > _TURNED) & ~given[rows].any(axis=1) & _has_strong_axis(properties[rows])
            found.append(np.column_stack([batch.ids[rows], lean[rows], turn])[slipped])
    if not found:
        return []
    slips = np.concatenate(found)
    places = (
        f"{structure.label(int(element))} is {lean:.1g} rad out of plumb, which turns its section by {turn:.0f}°"
        for element, lean, turn in slips
    )
    return reported("out of plumb", places, len(slips), "make it plumb, or give a member y_axis and a plate x_axis")


def _has_strong_axis(properties: Records) -> BoolArray:
    """Whether anything in these records differs between the two axes of the section."""
    names, rigidity = properties.dtype.names or (), properties["rigidity"]
    pairs: list[FloatArray] = [rigidity[:, 1:3], rigidity[:, 4:]]
    if "membrane" in names:
        pairs = [rigidity[:, [0, 1], [0, 1]], properties["membrane"][:, [0, 1], [0, 1]], properties["shear_rigidity"]]
    elif "joints" in names:
        pairs += [
            properties["foundation"],
            *(properties["joints"][:, end, k : k + 2] for end in (0, 1) for k in (1, 4)),
        ]
    sizes = np.array(pairs)
    return np.asarray((sizes.min(axis=2) < (1 - _ALIKE) * sizes.max(axis=2)).any(axis=0))
