"""Continuous beams."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import femcore as fc
from models._dimensions import positive


def continuous_beam(
    *, spans: Sequence[float], material: fc.Material, section: fc.Section | Sequence[fc.Section]
) -> fc.Model:
    """A plane beam on rigid supports, pinned at its left end and on rollers elsewhere.

    Nodes: "support 0" to "support m", from the left, and the set "supports".
    Members: "span 1" to "span m", and the set "spans".
    """
    stations = [0.0, *accumulate(positive("spans", spans, many=True))]
    model = fc.Model("plane")
    supports = model.add_nodes([(x, 0.0) for x in stations], names=[f"support {n}" for n in range(len(stations))])
    members = model.add_beams(pairwise(supports), material, section, names=[f"span {n}" for n in supports[1:]])
    model.add_support(supports, "uy")
    model.add_support("support 0", "pinned")
    model.add_node_set("supports", supports)
    model.add_element_set("spans", members)
    return model
