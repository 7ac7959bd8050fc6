"""The same roofs with their real thickness and edges, which the book leaves out."""

from collections.abc import Iterator
from typing import Any

import femcore as fc
import models
from validation import pictures
from validation.cases import flat_shells
from validation.cases.arch.data import FEET
from validation.cases.page import Page
from validation.cases.roof import data
from validation.check import Check

# From a separate solution of the thin-shell equations, which a test repeats. At the base: N, Nh, the thrust and Mz.
# Then the greatest Mz, and the force in the ring.
SOLVED: dict[tuple[str, str, float | None], tuple[float, ...]] = {
    ("closed dome", "fixed", None): (-794.3, -158.9, 687.7, -37.88, 7.49),
    ("dome", "fixed", None): (-1_498.2, -299.6, 1_298.2, -68.31, 14.19),
    ("dome", "sliding", 2.0): (-825.3, 12_687, 535.5, 0.0, 343.3, 10_710),
    ("cone", "fixed", None): (-1_549.3, -309.9, 1_322.5, -166.65, 44.58),
    ("cone", "pinned", None): (-1_682.6, -336.5, 1_471.5, 0.0, 65.03),
    ("cone", "sliding", 2.11): (-893.1, 13_217, 588.8, 0.0, 412.8, 11_777),
}
AT_THE_RIM = -7_627, -100.2  # Nh, and the least Mz near it, in the clamped dome
_QUANTITIES = (
    ("N", "lb/ft"),
    ("Nh", "lb/ft"),
    ("thrust", "lb/ft"),
    ("Mz", "ft lb/ft"),
    ("greatest Mz", "ft lb/ft"),
    ("ring force", "lb"),
)
_NOTE = (
    "With the book's light ring, the uncracked edge of the shell takes most of the thrust, at 350 to 370 psi of hoop "
    "tension. The membrane thrust is the upper bound on the ring's force, which it reaches once the edge cracks."
)


def with_bending() -> Iterator[Check]:
    """The dome and the cone with their real thickness and edges.

    They carry all loads, but the closed dome only its weight. ν = 0.2 and n = 15 are assumed, and the dome has 128
    shells. The reference solves the shell equations on the true meridian, and a test solves them again.
    """
    pages = {
        unit: Page("its dome and cone, with bending added", 0.02 if "ft lb" in unit else 0.01)
        for _, unit in _QUANTITIES
    }
    for (shape, support, area), references in SOLVED.items():
        model = _roof(shape, support, area)
        result, shells = fc.solve_static(model)["total"], model.element_ids("roof")
        base, moments = result.forces(shells[-1], model.length(shells[-1])), result.extremes(shells, "Mz")
        ring = result.ring_forces("ring").N if area else 0.0
        found = base.N, base.Nh, ring / data.RADIUS - result.reaction("edge").fx, base.Mz, moments.max.max(), ring
        name = f"{shape} on a ring" if area else f"{support} {shape}"
        for (quantity, unit), reference, fe in zip(_QUANTITIES, references, found, strict=False):
            if reference:
                yield pages[unit].check(f"{quantity}, {name}", unit, reference, fe, note=_NOTE * bool(area))
        if name == "fixed dome":
            pictures.meridian("The fixed dome with its lantern under all loads, and its bending moment.", result)
            yield pages["lb/ft"].check(f"Nh at the rim, {name}", "lb/ft", AT_THE_RIM[0], result.forces(shells[0]).Nh)
            yield pages["ft lb/ft"].check(f"least Mz, {name}", "ft lb/ft", AT_THE_RIM[1], moments.min.min())


def in_flat_plates() -> Iterator[Check]:
    """The clamped dome with its opening, under its weight, as flat plates in a space model."""
    return flat_shells.compared(_roof("dome", "fixed", None), "weight", "roof", data.concrete(), data.THICKNESS)


def _roof(shape: str, support: str, area: float | None) -> fc.Model:
    options: dict[str, Any] = {"support": support, "g": 1.0}
    if area:
        options["ring"], options["ring_material"] = fc.Section(A=area / 144), data.STEEL
    if shape != "closed dome":
        options["snow"], options["wind"] = data.SNOW, data.CONE_WIND if shape == "cone" else data.DOME_WIND
    if shape == "dome":
        options["opening"], options["lantern"] = data.OPENING, data.LANTERN
    generator, rise = (
        (models.conical_roof, data.CONE_RISE) if shape == "cone" else (models.spherical_dome, data.DOME_RISE)
    )
    model = generator(radius=data.RADIUS, rise=rise, thickness=data.THICKNESS, material=data.concrete(), **options)
    model.units = FEET
    model.add_combination("total", dict.fromkeys(model.load_cases, 1.0))
    return model
