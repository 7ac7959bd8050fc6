"""Cylindrical tanks and round slabs."""

import math
from typing import Literal

import femcore as fc
from models._dimensions import lengths, needs, one_of, size, up_to
from models._meridians import HELD, add_rings, add_roof


def cylindrical_tank(
    *,
    radius: float,
    height: float,
    thickness: float,
    material: fc.Material,
    top_thickness: float | None = None,
    base: Literal["fixed", "pinned", "sliding"] | None = None,
    floor_thickness: float | None = None,
    soil: float | None = None,
    roof: Literal["dome", "cone", "flat"] | None = None,
    roof_rise: float | None = None,
    roof_thickness: float | None = None,
    segments: int = 128,
    ring: fc.Section | None = None,
    ring_material: fc.Material | None = None,
    liquid_weight: float | None = None,
    liquid_depth: float | None = None,
    g: float | None = None,
) -> fc.Model:
    """A tank that stands on y = 0, with its dimensions to the mid-surfaces. All its parts are joined rigidly.

    The wall tapers from `thickness` to `top_thickness`. `base` holds its foot: by default "fixed", or "sliding"
    under a floor, which then spans to the wall. With `soil`, the pressure for a unit settlement, the floor carries
    the tank instead. A `roof` is as thick as the top of the wall by default, and a dome has `segments` shells.
    `ring` is the section of a ring beam at the top of the wall.

    `liquid_weight` per volume makes the case "liquid", full unless `liquid_depth` is given. `g` makes "weight".

    Nodes: "rim", "base", the floor's "centre" and the roof's "top". Elements: "wall", "floor", "roof" and "ring".
    The wall is drawn downward, so a distance along it is a depth, and a positive Mz is tension on its wet face.
    The floor and the roof are drawn outward, so a positive Mz is tension on their undersides.
    """
    radius, height, thickness = lengths(radius=radius, height=height, thickness=thickness)
    top = thickness if top_thickness is None else size("top_thickness", top_thickness)
    needs("floor_thickness", floor_thickness, soil=soil)
    needs("roof", roof, roof_rise=roof_rise, roof_thickness=roof_thickness)
    needs("liquid_weight", liquid_weight, liquid_depth=liquid_depth)

    model = fc.Model("axisymmetric")
    model.add_nodes([(radius, height), (radius, 0.0)], names=["rim", "base"])
    model.add_shell("rim", "base", material, (top, thickness), name="wall")
    if floor_thickness is not None:
        _add_disc(model, "base", material, size("floor_thickness", floor_thickness), soil, "floor")
    if roof is not None:
        if (one_of("roof", roof, "dome", "cone", "flat") == "flat") != (roof_rise is None):
            raise fc.ModelError(f"roof_rise is {roof_rise!r} for a {roof} roof; give one for a dome or a cone alone")
        rise = 0.0 if roof_rise is None else size("roof_rise", roof_rise)
        sheet = top if roof_thickness is None else size("roof_thickness", roof_thickness)
        add_roof(model, "rim", roof, rise, material, sheet, segments)
    add_rings(model, material, ring_material, {"ring": ("rim", ring)})
    if base is not None or soil is None:
        default = "fixed" if floor_thickness is None else "sliding"
        model.add_support("base", HELD[one_of("base", default if base is None else base, *HELD)])

    if liquid_weight is not None:
        level = height if liquid_depth is None else up_to("liquid_depth", liquid_depth, height)
        case, weight = model.load_case("liquid"), size("liquid_weight", liquid_weight)
        case.hydrostatic("wall", weight=weight, level=level)
        if floor_thickness is not None:
            case.hydrostatic("floor", weight=weight, level=level, side="above")
    if g is not None:
        model.load_case("weight").gravity((0, -size("g", g)))
    return model


def round_slab(
    *,
    radius: float,
    thickness: float,
    material: fc.Material,
    wall_radius: float | None = None,
    load: float | None = None,
    soil: float | None = None,
    clamped: bool = False,
) -> fc.Model:
    """A foundation slab under a round wall, which stands on its rim by default. `clamped` stops it turning there.

    `load` is the wall's whole weight, for the case "load". With `soil`, the pressure for a unit settlement, the slab
    lies on an elastic bed. Without it, the soil pressure is even, as the hand methods assume: it pushes the slab up
    against the wall, which is then a support. A positive Mz is tension on the soil face.

    Nodes: "centre", "wall", and "rim" beyond a wall. Elements: "inner" and "overhang", both drawn outward, and the
    set "slab".
    """
    radius, thickness = lengths(radius=radius, thickness=thickness)
    wall = radius if wall_radius is None else up_to("wall_radius", wall_radius, radius)
    model = fc.Model("axisymmetric")
    model.add_node(wall, 0.0, name="wall")
    _add_disc(model, "wall", material, thickness, soil, "inner")
    if wall < radius:
        model.add_node(radius, 0.0, name="rim")
        model.add_shell("wall", "rim", material, thickness, foundation=soil or 0.0, name="overhang")
    model.add_element_set("slab", range(model.element_count))
    if held := "uy " * (soil is None) + "rz" * bool(clamped):
        model.add_support("wall", held)
    if load is not None:
        case, total = model.load_case("load"), size("load", load)
        if soil is None:
            case.pressure("slab", total / (math.pi * radius**2))
        else:
            case.nodal("wall", fy=-total / (2 * math.pi * wall))
    return model


def _add_disc(
    model: fc.Model, edge: str, material: fc.Material, thickness: float, soil: float | None, name: str
) -> None:
    bed = 0.0 if soil is None else size("soil", soil)
    model.add_shell(model.add_node(0.0, 0.0, name="centre"), edge, material, thickness, foundation=bed, name=name)
