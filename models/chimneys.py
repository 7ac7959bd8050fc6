"""Chimneys, and their cracked cross-sections."""

import numpy as np

import femcore as fc
from models._dimensions import between, count, lengths, size


def tapered_chimney(
    *,
    height: float,
    diameter: float,
    thickness: float,
    material: fc.Material,
    top_diameter: float | None = None,
    top_thickness: float | None = None,
    wind: float | None = None,
    shape_factor: float = 2 / 3,
    g: float | None = None,
    acceleration: float | None = None,
) -> fc.Model:
    """A round shaft as a plane cantilever. Its outer diameter and its wall taper evenly from the base to the top.

    `wind` is a pressure on `shape_factor` of the projected area, for the case "wind". `g` makes the case "weight", and
    a horizontal `acceleration` the case "earthquake": an equivalent static load, which leaves out all resonance.
    Wind and earthquake push towards +x.

    Nodes: "base" and "top". The member "shaft" is drawn upward, so those loads give it a negative Mz.
    """
    height, *sizes = lengths(
        height=height,
        diameter=diameter,
        top_diameter=diameter if top_diameter is None else top_diameter,
        thickness=thickness,
        top_thickness=thickness if top_thickness is None else top_thickness,
    )
    model = fc.Model("plane")
    model.add_nodes([(0.0, 0.0), (0.0, height)], names=["base", "top"])
    section = fc.VaryingSection.tapered(fc.Section.tube, diameter=sizes[:2], thickness=sizes[2:])
    model.add_beam("base", "top", material, section, name="shaft")
    model.add_support("base", "fixed")
    if wind is not None:
        pressure = size("wind", wind) * size("shape_factor", shape_factor)
        model.load_case("wind").distributed("shaft", qx=pressure * np.array(sizes[:2]))
    if g is not None:
        model.load_case("weight").gravity((0, -size("g", g)))
    if acceleration is not None:
        model.load_case("earthquake").gravity((size("acceleration", acceleration), 0))
    return model


def cracked_ring(
    *,
    outer_radius: float,
    inner_radius: float,
    steel_area: float,
    concrete: fc.Material,
    steel: fc.Material,
    steel_radius: float | None = None,
    fibres: int = 120,
) -> fc.Model:
    """A unit length of a reinforced tube whose concrete takes no tension, as fibres under a rigid plane.

    The steel is a thin ring that displaces no concrete, in the middle of the wall by default. Load the node "centre"
    with fy = −thrust and mz = moment, and use `solve_nonlinear`. Each node's uy is then its strain.

    Nodes: "centre", and the outermost "concrete left", "concrete right", "steel left" and "steel right". A positive
    moment compresses the left. The set "fibres" has the strips of concrete, which are springs that let go.
    """
    outer, strips = size("outer_radius", outer_radius), count("fibres", fibres, 2)
    inner = between("inner_radius", inner_radius, 0, outer)
    bars = (outer + inner) / 2 if steel_radius is None else between("steel_radius", steel_radius, inner, outer)
    for name, material in (("concrete", concrete), ("steel", steel)):
        if not isinstance(material, fc.Material):
            raise fc.ModelError(f"{name} is {material!r}; give a Material")

    # The area and the first moment of a disc, up to each edge of a strip.
    edges, radii = np.linspace(-outer, outer, strips + 1), np.array([[outer], [inner]])
    reach = np.clip(edges, -radii, radii)
    half_chord = np.sqrt((radii - reach) * (radii + reach))
    areas = np.diff([1, -1] @ (reach * half_chord + radii**2 * np.arcsin(reach / radii)))
    centroids = np.diff([1, -1] @ (-2 / 3 * half_chord**3)) / areas

    model = fc.Model("plane")
    names = ["centre", "concrete left", "concrete right", "steel left", "steel right"]
    model.add_nodes([(x, 0.0) for x in (0.0, -outer, outer, -bars, bars)], names=names)
    model.add_node_set("fibres", model.add_nodes(np.outer(centroids, [1, 0])))
    model.add_rigid_link("centre", range(1, model.node_count))
    model.add_spring("fibres", uy=concrete.E * areas, only="compression")
    if steel_area != 0:
        rigidity = steel.E * size("steel_area", steel_area)
        model.add_spring("centre", uy=rigidity, rz=rigidity * bars**2 / 2)
    model.add_support("centre", "ux")
    return model
