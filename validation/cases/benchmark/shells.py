"""Curved shells made of flat plates, in quadrilaterals and in triangles."""

from collections.abc import Iterator

import numpy as np

import femcore as fc
from validation import pictures
from validation.cases.benchmark.common import SHAPES, quoted
from validation.check import Check

_SHARE = 0.02


def twisted_cantilever(along: int = 72) -> Iterator[Check]:
    """A strip that twists through 90° from root to tip, under a unit force at the tip.

    Triangles have constant membrane strain and are too stiff: they miss 2 % on a mesh of 48 x 8.
    """
    length, width, across = 12.0, 1.1, along // 6
    section = fc.PlateSection.isotropic(fc.Material(E=29e6, nu=0.22), 0.32)
    shares = np.convolve(np.ones(across), [0.5, 0.5]) / across
    for shape, triangles in SHAPES.items():
        flat = fc.rectangle_mesh(length, width, (along, across), triangles=triangles).placed((0, -width / 2))
        twisted = flat.mapped(lambda x, y: (x, y * np.cos(np.pi / 2 * x / length), y * np.sin(np.pi / 2 * x / length)))
        model = fc.Model("space")
        edges = twisted.add_to(model, section).edges
        model.add_support(edges["left"], "fixed")
        model.load_case("along").nodal(edges["right"], fz=shares)
        model.load_case("normal").nodal(edges["right"], fy=shares)
        results = fc.solve_static(model)
        caption = f"The strip in {shape}, under the force along its tip. It moves sideways too."
        pictures.deformed(caption, results["along"])
        tip = {name: result.displacement(edges["right"][across // 2]) for name, result in results.items()}
        for way, target, fe in (("along", 5.424e-3, tip["along"].uz), ("normal to", 1.754e-3, tip["normal"].uy)):
            yield Check(
                quantity=f"{way} the tip's width, {shape}",
                unit="",
                source=quoted("MacNeal and Harder's twisted beam"),
                reference=target,
                fe=float(fe),
                tolerance=_SHARE * target,
                note=f"The deflection in the direction of the force, in a mesh of {along} x {across}.",
            )


def scordelis_lo(divisions: int = 32) -> Iterator[Check]:
    """A cylindrical roof on end diaphragms under its own weight: the sag of the middle of a free edge.

    Triangles have constant membrane strain and are too stiff: they miss 2 % on a mesh of 24 x 24.
    """
    radius, length, target = 25.0, 50.0, 0.3024
    section = fc.PlateSection.isotropic(fc.Material(E=4.32e8, nu=0.0), 0.25)
    for shape, triangles in SHAPES.items():
        flat = fc.rectangle_mesh(length / 2, radius * np.radians(40), (divisions, divisions), triangles=triangles)
        quarter = flat.mapped(lambda x, arc: (x, radius * np.sin(arc / radius), radius * np.cos(arc / radius)))
        model = fc.Model("space")
        _, plates, edges = quarter.add_to(model, section)
        model.add_support(edges["left"], "uy uz rx")  # the diaphragm
        model.add_support(edges["right"], "ux ry rz")  # midspan
        model.add_support(edges["bottom"], "uy rx rz")  # the crown
        model.load_case("weight").pressure(plates, 90.0, direction=(0, 0, -1))
        result = fc.solve_static(model)["weight"]
        pictures.deformed(
            f"A quarter of the roof in {shape}, under its weight. The free edge moves inward too.", result
        )
        yield Check(
            quantity=f"sag of the free edge, {shape}",
            unit="",
            source=quoted("Scordelis and Lo's roof"),
            reference=target,
            fe=-float(result.displacement(edges["top"][-1]).uz),
            tolerance=_SHARE * target,
            note=f"A quarter of the roof, in a mesh of {divisions} x {divisions}. 0.3020 is also quoted as the target.",
        )
