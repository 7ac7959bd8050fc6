"""A quarter of a shell of revolution in flat plates, beside the axisymmetric element."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import femcore as fc
from validation import pictures
from validation.cases.arch.data import FEET
from validation.check import Check

_AROUND, _ALONG, _SHARE = 16, 32, 0.02


def compared(
    revolved: fc.Model, case: str, shells: str, material: fc.Material, thickness: float, water: float = 0.0
) -> Iterator[Check]:
    """`shells` run down to their clamped edge. The plates get the same weight or, with `water`, the same pressure."""
    exact, ids = fc.solve_static(revolved)[case], np.atleast_1d(revolved.element_ids(shells))
    nodes = np.append(revolved.member_nodes(ids)[:, 0], edge := revolved.member_nodes(ids[-1])[1])
    radii, heights = revolved.coordinates[nodes].T
    steps = np.linspace(0, 1, len(nodes))

    def placed(turn: np.ndarray, share: np.ndarray) -> tuple[np.ndarray, ...]:
        radius = np.interp(1 - share, steps, radii)
        return radius * np.cos(turn), radius * np.sin(turn), np.interp(1 - share, steps, heights)

    thin = replace(fc.PlateSection.isotropic(material, thickness), Sx=0.0, Sy=0.0)
    model, mesh = fc.Model("space", units=FEET), fc.rectangle_mesh(np.pi / 2, 1.0, (_AROUND, _ALONG)).mapped(placed)
    _, plates, edges = mesh.add_to(model, thin, x_axis=(0, 0, 1))
    model.add_support(edges["bottom"], "fixed")
    model.add_support(edges["left"], "uy rx rz")
    model.add_support(edges["right"], "ux ry rz")
    if water:
        model.load_case(case).pressure(plates, lambda x, y, z: water * (heights[0] - z))
    else:
        model.load_case(case).gravity((0, 0, -1))
    flat = fc.solve_static(model)[case]
    pictures.contour("The quarter in flat plates, and its hoop force ny.", flat, "ny")

    # At the foot of the middle meridian, and half-way up it.
    held, girth = flat.reaction(edges["bottom"][_AROUND // 2]), np.pi / 2 * radii[-1] / _AROUND
    middle = np.ravel(placed(np.array([np.pi / 4]), np.array([0.5])))
    shell, at = (ids[len(ids) // 2], 0.0) if len(ids) > 1 else (ids[0], revolved.length(ids[0]) / 2)
    moved = flat.plate_displacement(middle)
    rows = {
        ("moment at the edge", "ft lb/ft"): (exact.reaction(edge).mz, (held.mx - held.my) / 2**0.5 / girth),
        ("radial reaction", "lb/ft"): (exact.reaction(edge).fx, (held.fx + held.fy) / 2**0.5 / girth),
        ("hoop force half-way", "lb/ft"): (exact.forces(shell, at).Nh, flat.plate_forces(middle).ny),
        ("movement half-way", "ft"): (np.linalg.norm(exact.deflection(shell, at)[:2]), np.linalg.norm(moved[:3])),
    }
    for (quantity, unit), (reference, fe) in rows.items():
        yield Check(
            quantity=quantity,
            unit=unit,
            source="the same structure in femcore's axisymmetric shells",
            reference=float(reference),
            fe=float(fe),
            tolerance=_SHARE * abs(float(reference)),
            note=f"A quarter in {_AROUND} x {_ALONG} thin plates. The two elements share no equations.",
        )
