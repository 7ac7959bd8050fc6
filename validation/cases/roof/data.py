"""The dimensions and loads of the two roofs, in pounds and feet."""

import femcore as fc
from validation.cases.page import E

RADIUS, THICKNESS = 20.0, 0.25  # our copy reads 2 in for the dome, but its weight is that of 3 in
WEIGHT, SNOW = 37.5, 30.0
DOME_RISE, SPHERE, OPENING, LANTERN, DOME_WIND = 5.0, 42.5, 2.5, 3_000.0, 30.0
CONE_RISE, CONE_WIND = 10.0, 50.0
STEEL = fc.Material(E=15 * E)


def concrete(thickness: float = THICKNESS) -> fc.Material:
    """With an assumed ν, and the density that gives a shell of this thickness the book's weight, where g = 1."""
    return fc.Material(E=E, nu=0.2, density=WEIGHT / thickness)
