"""A round foundation slab under a ring wall. The book has no example, so the slab and ν = 0.2 are assumed."""

from collections.abc import Iterator

import numpy as np

import femcore as fc
import models
from validation import pictures
from validation.cases.page import E, Page
from validation.check import Case, Check
from validation.formulas import slabs


def round_slab() -> Iterator[Check]:
    """Moments over q a², for a wall at half the radius and on the rim, beside those of the book's strips.

    The slab is two shells, with an assumed ν = 0.2. The reference is plate theory.
    """
    page = Page("foundation slabs and tank floors", 0.005)
    for name, wall, clamped in (
        ("wall at a/2", 0.5, False),
        ("wall on the rim", 1.0, False),
        ("clamped rim", 1.0, True),
    ):
        model = models.round_slab(
            radius=1.0, thickness=0.05, material=fc.Material(E=E, nu=0.2), wall_radius=wall, load=np.pi, clamped=clamped
        )
        result = fc.solve_static(model)["load"]
        pictures.meridian(f"The slab with the {name}, and its radial moment.", result)
        forces = result.forces("inner", [wall, 0.0])
        exact = slabs.plate_moments([wall, 0.0], radius=1.0, wall_radius=wall, pressure=1.0, nu=0.2, clamped=clamped)
        strips = slabs.strip_moments(radius=1.0, wall_radius=wall, pressure=1.0, clamped=clamped)
        for place, reference, fe, strip in zip(("wall", "centre"), exact.radial, forces.Mz, strips, strict=True):
            if strip:
                note = f"With the {name}, the strips give {strip / reference:.2f} times the moment at the {place}."
                yield page.check(f"Mr at the {place}, {name}", "", reference, fe, None, "approximation", note)
        yield page.check(f"Mt at the wall, {name}", "", exact.hoop[0], forces.Mh[0])


CASES: dict[str, Case] = {"slab/round": round_slab}
