"""What the shells of revolution share: roofs on a circle, their rings, and their supports."""

import math

import numpy as np

import femcore as fc
from models._dimensions import count

HELD = {"fixed": "ux uy rz", "pinned": "ux uy", "sliding": "uy"}


def add_roof(
    model: fc.Model,
    edge: str,
    shape: str,
    rise: float,
    material: fc.Material,
    thickness: float,
    segments: int,
    opening: float = 0.0,
) -> float:
    """Add the node "top" and the shells "roof", from there to `edge`. Returns the slope at the edge, in radians.

    `rise` is that of the closed roof, and `opening` a radius.
    """
    radius, level = model.coordinates[model.node_ids(edge)]
    if shape == "dome":
        if rise > radius:
            raise fc.ModelError(f"the rise is {rise:g}, above the radius of {radius:g}; give a dome up to a hemisphere")
        slope, sphere = 2 * math.atan2(rise, radius), (radius**2 + rise**2) / (2 * rise)
        angles = np.linspace(math.asin(opening / sphere), slope, count("segments", segments, 1), endpoint=False)
        points = np.c_[sphere * np.sin(angles), level + rise - 2 * sphere * np.sin(angles / 2) ** 2]
    else:
        slope, points = math.atan2(rise, radius), np.array([(opening, level + rise * (1 - opening / radius))])
    nodes = np.append(model.add_nodes(points, names=["top", *[None] * (len(points) - 1)]), model.node_ids(edge))
    model.add_element_set("roof", model.add_shells(np.c_[nodes[:-1], nodes[1:]], material, thickness))
    return slope


def add_rings(
    model: fc.Model,
    material: fc.Material,
    ring_material: fc.Material | None,
    rings: dict[str, tuple[str, fc.Section | None]],
) -> None:
    """Add those of the named rings that have a section, each on its node."""
    if ring_material is not None and all(section is None for _, section in rings.values()):
        raise fc.ModelError("ring_material is given without a ring; give ring=fc.Section(A=...) too")
    for name, (node, section) in rings.items():
        if section is not None:
            model.add_ring(node, ring_material or material, section, name=name)
