"""The shaft as a cantilever, and the ground under it."""

import math
from collections.abc import Iterator

import femcore as fc
import models
from validation import pictures
from validation.cases.arch.data import FEET
from validation.cases.page import CONCRETE, E, Page
from validation.check import Check
from validation.formulas import chimneys, slabs


def earthquake() -> Iterator[Check]:
    """A brick shaft that broke. Its profile is lost, so a prism with the book's weight and centroid is assumed."""
    page, weight, lever, outer, inner = Page("eq. (390)", 1e-6, 1e-4), 133_200.0, 17.3, 9.2, 5.5
    section, area = fc.Section.tube(outer, (outer - inner) / 2), math.pi * (outer**2 - inner**2) / 4
    brick = fc.Material(E=E, density=weight / (9_800 * area * 2 * lever))
    shaft = models.tapered_chimney(
        height=2 * lever, diameter=outer, thickness=(outer - inner) / 2, material=brick, g=9_800, acceleration=1.0
    )
    shaft.units = FEET
    shaft.silence("units")  # the book has its accelerations in mm/s²
    results = fc.solve_static(shaft)
    pictures.diagram("The shaft under an acceleration of 1 mm/s², and its moments.", results["earthquake"])
    shaken, pressed = (section.stress_range(results[name].forces("shaft")).max for name in ("earthquake", "weight"))
    Z = chimneys.section_modulus(outer_diameter=outer, inner_diameter=inner)
    fe_Z = results["earthquake"].reaction("base").mz / shaken
    breaking = chimneys.breaking_acceleration(moment=7_920 * Z, weight=weight, lever=lever, g=9_800)
    yield page.check("section modulus", "ft³", Z, fe_Z, 66.68)
    yield page.check("moment at 55 psi", "ft lb", 7_920 * Z, 7_920 * fe_Z, 528_105)
    yield page.check("breaking acceleration", "mm/s²", breaking, 7_920 / shaken, 2_250, digit=5)
    yield page.check(
        "the same, with the weight's help", "mm/s²", breaking * (1 + weight / area / 7_920), (7_920 - pressed) / shaken
    )
    yield page.check("stress from the weight", "psi", weight / area / 144, -pressed / 144, 22, digit=0.5)
    yield page.check("net tension", "psi", 55 - weight / area / 144, 55 + pressed / 144, 33, digit=0.5)


def wind() -> Iterator[Check]:
    """The concrete shaft, 110 ft high and 141 in across, in 50 lb/ft². Then the same with an assumed taper."""
    page = Page("eq. (391)", 1e-9, 1e-9)
    for name, top, printed in (("base moment", 11.75, 28_435_000), ("base moment, tapered to 7 ft", 7.0, None)):
        shaft = models.tapered_chimney(
            height=110, diameter=11.75, top_diameter=top, thickness=0.5, material=fc.Material(E=E), wind=50
        )
        moment = chimneys.wind_moment(height=110, diameter=11.75, top_diameter=top, pressure=50)
        shaft.units = FEET
        result = fc.solve_static(shaft)["wind"]
        pictures.diagram("The shaft without taper in the wind, and its moments in ft lb. The table has in lb.", result)
        yield page.check(name, "in lb", 12 * moment, 12 * result.reaction("base").mz, printed)


def own_weight() -> Iterator[Check]:
    """The stress w H at the base of that shaft, which takes no credit for the steel."""
    shaft = models.tapered_chimney(
        height=110, diameter=11.75, thickness=0.5, material=fc.Material(E=E, density=CONCRETE), g=1.0
    )
    shaft.units = FEET
    result = fc.solve_static(shaft)["weight"]
    pictures.diagram("The shaft under its weight, and its axial force.", result, "N")
    fe = -fc.Section.tube(11.75, 0.5).stress(result.forces("shaft"))
    yield Page("eq. (401)", 1e-9).check("compression", "psi", CONCRETE * 110 / 144, fe / 144, verdict="agrees")


def hoops() -> Iterator[Check]:
    """Hoop steel against the wind's shear, for 100 ft of shaft with a 6 in wall."""
    page = Page("eqs. (411) and (412)", 1e-3, 0.02)
    ratio = chimneys.hoop_steel_ratio(pressure=50, height=100, stress=15_000, wall=6)
    note = "Our copy reads C = 3/8, but the result needs 2/3. The peak of the elastic shear flow would give 0.00205."
    yield page.rule("ratio", "", ratio, 0.001978, 0.0020, note=note)
    yield page.rule("a hoop every 11 in, with 0.25 % for heat", "in²", (ratio + 0.0025) * 6 * 11, 0.2956, 0.3)


def soil() -> Iterator[Check]:
    """A stiff slab on an elastic bed, under a unit load at half the eccentricity that lifts it. Both are assumed."""
    page, section = Page("eqs. (413) to (416)", 0.005), fc.PlateSection.orthotropic(1e4, 1e4, 5e3)
    note = "Our copy has lost the 6 of (413), and (416) must say that the greatest pressure is within the allowed one."
    square = fc.rectangle_mesh(2.0, 2.0, (32, 2)).placed((-1.0, -1.0))
    for name, mesh, moment, exact in (
        ("square", square, 1 / 6, slabs.square_soil_pressure(load=1.0, moment=1 / 6, side=2.0)),
        ("round", fc.disc_mesh(1.0, 64), 1 / 8, slabs.round_soil_pressure(load=1.0, moment=1 / 8, radius=1.0)),
    ):
        model = fc.Model("grid")
        mesh.add_to(model, section, foundation=1.0)
        model.load_case("load").plate_point((moment, 0.0), -1.0)
        result = fc.solve_static(model)["load"]
        if name == "round":
            pictures.contour("The round slab, and its settlement. On a unit bed, the pressure is −uz.", result, "uz")
        edges = -result.plate_displacement([(1.0, 0.0), (-1.0, 0.0)]).uz
        for which, reference, fe in zip(("greatest", "least"), exact, edges, strict=True):
            yield page.check(f"{which} pressure, {name}", "", reference, fe, None, "restored", note)
