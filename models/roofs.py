"""Domes and cones."""

import math
from typing import Literal, TypedDict, Unpack

import numpy as np

import femcore as fc
from models._dimensions import known_options, lengths, one_of, size
from models._meridians import HELD, add_rings, add_roof


class RoofOptions(TypedDict, total=False):
    """The keywords that `spherical_dome` and `conical_roof` share. Each load that is given makes a load case.

    opening: the radius of an opening at the top. `rise` is still that of the closed roof.
    support: "fixed" (the default), "pinned", "sliding" (held vertically), or "tangential", as membrane theory assumes.
    ring, lantern_ring: the sections of ring beams at the edge and around the opening.
    ring_material: theirs, if it is not the roof's.
    g: the acceleration of gravity, for the case "weight".
    lantern: the whole weight that stands on the rim of the opening, or on the apex, for the case "lantern".
    snow: a load per area of plan, for the case "snow".
    wind: a downward load of `wind` × sin²(slope) per area of plan, for the case "wind". This is the classical
        stand-in; real wind is not axisymmetric. Like the snow, what falls on the opening goes to its rim.
    """

    opening: float
    support: Literal["fixed", "pinned", "sliding", "tangential"]
    ring: fc.Section | None
    lantern_ring: fc.Section | None
    ring_material: fc.Material | None
    g: float | None
    lantern: float | None
    snow: float | None
    wind: float | None


def spherical_dome(
    *,
    radius: float,
    rise: float,
    thickness: float,
    material: fc.Material,
    segments: int = 128,
    **options: Unpack[RoofOptions],
) -> fc.Model:
    """A spherical cap, up to a hemisphere, over a circle of this `radius` at y = 0. `RoofOptions` lists the keywords.

    Its meridian has `segments` straight shells, and errors fall with the square of that number. They are drawn
    outward, so a positive Mz is tension on the inner face.

    Nodes: "top" and "edge". Elements: the set "roof", from the top down, "ring" and "lantern ring".
    """
    return _roof("dome", radius, rise, thickness, material, segments, options)


def conical_roof(
    *, radius: float, rise: float, thickness: float, material: fc.Material, **options: Unpack[RoofOptions]
) -> fc.Model:
    """A cone over a circle of this `radius`, as one exact shell. Signs and names are those of `spherical_dome`."""
    return _roof("cone", radius, rise, thickness, material, 1, options)


def _roof(
    shape: str, radius: float, rise: float, thickness: float, material: fc.Material, segments: int, options: RoofOptions
) -> fc.Model:
    known_options("a roof", options, RoofOptions)
    radius, rise, thickness = lengths(radius=radius, rise=rise, thickness=thickness)
    opening = options.get("opening", 0.0)
    if opening != 0 and size("opening", opening) >= radius:
        raise fc.ModelError(f"opening is {opening!r}; give a radius below the roof's, {radius:g}")
    if options.get("lantern_ring") is not None and not opening:
        raise fc.ModelError("lantern_ring is given without an opening; give its radius as opening")
    support = one_of("support", options.get("support", "fixed"), *HELD, "tangential")

    model = fc.Model("axisymmetric")
    model.add_node(radius, 0.0, name="edge")
    slope = add_roof(model, "edge", shape, rise, material, thickness, segments, opening)
    rings = {"ring": ("edge", options.get("ring")), "lantern ring": ("top", options.get("lantern_ring"))}
    add_rings(model, material, options.get("ring_material"), rings)
    model.add_support("edge", HELD.get(support, "ux"), angle=-math.degrees(slope) * (support == "tangential"))
    _add_loads(model, options, shape, slope)
    return model


def _add_loads(model: fc.Model, options: RoofOptions, shape: str, slope: float) -> None:
    opening, radius = model.coordinates[model.node_ids(["top", "edge"]), 0]
    # A dome's sin²(slope) grows with the square of the radius, so its mean over the opening is half the rim's.
    steepness = math.sin(slope) ** 2 * ((opening / radius) ** 2 / 2 if shape == "dome" else 1.0)
    over_opening = {"lantern": 1.0, "snow": math.pi * opening**2, "wind": math.pi * opening**2 * steepness}
    if (g := options.get("g")) is not None:
        model.load_case("weight").gravity((0, -size("g", g)))
    for name, value in (
        ("lantern", options.get("lantern")),
        ("snow", options.get("snow")),
        ("wind", options.get("wind")),
    ):
        if value is None:
            continue
        load, case = size(name, value), model.load_case(name)
        case.nodal("top", fy=-load * over_opening[name] / (2 * math.pi * opening or 1.0))
        if name == "snow":
            case.distributed("roof", qy=-load, axes="projected")
        elif name == "wind":
            run, drop = np.diff(model.coordinates[model.member_nodes("roof")], axis=1)[:, 0].T
            case.pressure("roof", load * drop**2 * run / np.hypot(run, drop) ** 3, direction=(0, -1))
