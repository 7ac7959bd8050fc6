"""All the checks of a finished model, in the order in which they are reported."""

from collections.abc import Mapping

import numpy as np

from femcore.arrays import norm
from femcore.elements.link import Link
from femcore.kinds import SPACE
from femcore.model.journal import Journal
from femcore.model.load_case import LoadCase
from femcore.model.plate_diagnostics import opposed_plates
from femcore.model.slips.catalogue import Slip, reported
from femcore.model.slips.joints import joint_slips
from femcore.model.slips.magnitudes import magnitude_slips
from femcore.model.slips.plumb import plumb_slips
from femcore.model.slips.up_axis import up_axis_slips
from femcore.model.structure import Structure

_NO_LEVER = 1e-6  # of the model's size


def input_slips(structure: Structure, journal: Journal, cases: Mapping[str, LoadCase], is_static: bool) -> list[Slip]:
    """Those of orientation and of units."""
    found = up_axis_slips(structure, cases) + plumb_slips(structure) if structure.kind == SPACE else []
    return found + magnitude_slips(structure, journal, cases, is_static) if structure.units.length else found


def geometry_slips(structure: Structure) -> list[Slip]:
    """Those of the joints, with the ones that no analysis warns of, since sound models have them too."""
    ties = [np.zeros(0, np.intp)]
    for batch in (batch for batch in structure.batches if isinstance(batch.elements, Link)):
        points, properties = batch.elements.points, batch.elements.properties
        levers = norm(np.cross((points[:, 1] - points[:, 0])[:, None], properties["axes"]))
        across = ((levers > _NO_LEVER * structure.size) & (properties["stiffness"][:, :3] > 0)).any(axis=1)
        ties.append(batch.ids[across & ~properties["arms"].any(axis=(1, 2))])
    eccentric, opposed, label = np.concatenate(ties), opposed_plates(structure), structure.label
    return [
        *joint_slips(structure, bare_nodes=True),
        *reported(
            "eccentric tie",
            (f"{label(tie)} ties nodes across the line between them" for tie in eccentric),
            len(eccentric),
            "that takes a couple out of the structure, so use add_rigid_link or add_diaphragm",
        ),
        *reported(
            "opposed plates",
            (f"{label(a)} and {label(b)} are neighbours with opposed normals" for a, b in opposed),
            len(opposed),
            "reverse the node order of one",
        ),
    ]
