"""Arches."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

import femcore as fc


def tabulated_arch(
    *, axis: Sequence[Sequence[float]], material: fc.Material, section: fc.Section | Sequence[fc.Section]
) -> fc.Model:
    """A two-hinged plane arch of straight members through the (x, y) points of `axis`, from left to right.

    `section` is one for the whole rib, or one for each member.
    Nodes: the springings "A" and "B", "crown" (the highest point between them), and the set "axis".
    Members: the set "rib".
    """
    if len(axis) < 3:
        raise fc.ModelError(f"the axis has {len(axis)} points; give at least three")
    names: list[str | None] = ["A", *[None] * (len(axis) - 2), "B"]
    names[1 + int(np.argmax([point[-1] for point in axis[1:-1]]))] = "crown"
    model = fc.Model("plane")
    nodes = model.add_nodes(axis, names=names)
    model.add_node_set("axis", nodes)
    model.add_element_set("rib", model.add_beams(pairwise(nodes), material, section))
    model.add_support(["A", "B"], "pinned")
    return model
