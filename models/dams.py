"""Arch dams."""

import numpy as np

import femcore as fc
from models._dimensions import count, lengths, size


def arch_dam(
    *,
    height: float,
    radius: float,
    crest_width: float,
    base_width: float,
    material: fc.Material,
    water_weight: float | None = None,
    arch_factor: float = 2.0,
    segments: int = 100,
) -> fc.Model:
    """The crown cantilever of an arch dam, a unit wide and clamped at its base, on springs that stand for the arches.

    An arch of thickness t deflects by `arch_factor` × p `radius`²/(E t) under the pressure p. The cantilever bends
    without shear deformation, in `segments` prismatic members, and errors fall with the square of that number.
    `crest_width` may be zero. `water_weight` per volume makes the case "water", which is full and pushes towards +x.

    Nodes: "crest", "base", and the set "levels" from the crest down. A level's reaction fx is what the arches take
    within half a segment of it. Members: the set "cantilever", drawn downward, so a positive Mz is tension upstream.
    """
    height, radius, base, factor = lengths(height=height, radius=radius, base_width=base_width, arch_factor=arch_factor)
    crest = 0.0 if crest_width == 0 else size("crest_width", crest_width)
    number = count("segments", segments, 2)
    if not isinstance(material, fc.Material):
        raise fc.ModelError(f"material is {material!r}; give a Material")
    depths = np.linspace(0.0, height, number + 1)
    middles = (depths[:-1] + depths[1:]) / 2
    bands = np.concatenate([[0.0], middles])  # the edges of what each free level stands for

    model = fc.Model("plane")
    levels = model.add_nodes(np.c_[0 * depths, height - depths], names=["crest", *[None] * (number - 1), "base"])
    sections = [fc.Section(A=t, Iz=t**3 / 12) for t in np.interp(middles, [0, height], [crest, base])]
    members = model.add_beams(np.c_[levels[:-1], levels[1:]], material, sections)
    arches = np.diff(bands) * np.interp((bands[:-1] + bands[1:]) / 2, [0, height], [crest, base])
    model.add_spring(levels[:-1], ux=material.E * arches / (factor * radius**2))
    model.add_support("base", "fixed")
    model.add_node_set("levels", levels)
    model.add_element_set("cantilever", members)
    if water_weight is not None:
        case, pressures = model.load_case("water"), size("water_weight", water_weight) * depths
        for member in members:
            case.distributed(member, qx=pressures[member : member + 2])
    return model
