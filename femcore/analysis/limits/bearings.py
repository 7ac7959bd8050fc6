"""Links whose P-Δ effect the model leaves open."""

import numpy as np

from femcore.analysis.limits.level import LoadLevel
from femcore.elements.link import Link, LinkFields
from femcore.errors import listing

# Each test of a link, what is said of it, and the cure.
_DOUBTS = (
    (
        Link.could_rock,
        "a link with little or no lateral stiffness is taken for a sliding bearing, not for a rocker, prop or hanger",
        "draw those with add_truss, and a sliding bearing between nodes at one place",
    ),
    (
        Link.lacks_seat,
        "a bearing lacks a part of its P-Δ effect where its node takes no moment, as on a truss or in a wall's plane",
        "seat it on a beam, or on a rigid link to several nodes",
    ),
)


def judge_bearings(level: LoadLevel) -> None:
    """Warn of each kind."""
    structure = level.stress.assembly.structure
    for number, batch in enumerate(structure.batches):
        if not isinstance(batch.elements, Link):
            continue
        parts = [(factor, own) for factor, part in level.parts if isinstance(own := part.fields[number], LinkFields)]
        forces = np.sum([(factor if np.isfinite(factor) else 1.0) * own.forces for factor, own in parts], axis=0)
        for test, doubt, cure in _DOUBTS:
            if len(ids := batch.ids[test(batch.elements, LinkFields(forces, nodes=parts[0][1].nodes))]):
                structure.warn("sliding bearing", f"{doubt}: {listing(list(map(structure.label, ids)), 3)}; {cure}")
