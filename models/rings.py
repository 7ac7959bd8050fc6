"""Closed rings."""

import numpy as np

import femcore as fc
from models._dimensions import lengths, segment_count


def closed_ring(*, radius: float, material: fc.Material, section: fc.Section, segments: int = 64) -> fc.Model:
    """A circular ring about the origin, drawn clockwise from its crown as equal chords, a multiple of four.

    It is clamped at its lowest point only, so loads that balance each other meet no reaction, and symmetric ones
    meet a single upward force. Local y points outward. Errors fall with the square of `segments`.

    Nodes: "crown", "right", "bottom", "left". Member i starts on node i. Sets: "ring", "upper half", "lower half".
    """
    (radius,) = lengths(radius=radius)
    count = segment_count(segments, 4)
    nodes, quarter = np.arange(count), count // 4
    angles = 2 * np.pi * nodes / count
    named = {turn * quarter: name for turn, name in enumerate(("crown", "right", "bottom", "left"))}
    model = fc.Model("plane")
    model.add_nodes(radius * np.c_[np.sin(angles), np.cos(angles)], names=[named.get(node) for node in range(count)])
    members = model.add_beams(np.c_[nodes, np.roll(nodes, -1)], material, section)
    model.add_support("bottom", "fixed")
    model.add_element_set("ring", members)
    model.add_element_set("upper half", np.roll(members, quarter)[: 2 * quarter])
    model.add_element_set("lower half", members[quarter : 3 * quarter])
    return model
