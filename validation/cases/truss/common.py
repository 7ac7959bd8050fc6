"""What the cases of section 19 share."""

from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

import femcore as fc
from validation import pictures
from validation.check import Check
from validation.formulas.trusses import Pass, pohlhausen

SOURCE = '"Dynamic action of live loads", section 19, '


def exact(quantity: str, unit: str, place: str, reference: str, fe: float, share: float) -> Check:
    """A value of the reconstructed model, against an independent calculation as it was rounded."""
    rounding = 0.5 * 10.0 ** int(Decimal(reference).as_tuple().exponent)
    tolerance = max(share * float(reference), rounding)
    return Check(
        quantity=quantity,
        unit=unit,
        source=SOURCE + place,
        reference=float(reference),
        fe=float(fe),
        tolerance=tolerance,
    )


def weights_of(model: fc.Model, g: float) -> NDArray[np.float64]:
    """The weights (nodes, 2) that can move along x and y."""
    matrices = fc.assemble(model)
    return np.reshape(g * (matrices.basis @ matrices.M.diagonal()), (model.node_count, -1))[:, :2]


def passes(model: fc.Model, loaded: str | list[str], count: int, *, E: float, g: float) -> list[Pass]:
    """Pohlhausen's iteration by static solves, from one tonne on each of these nodes. Vectors are (nodes, 2)."""
    nodes, weights = np.arange(model.node_count), weights_of(model, g)
    start = np.zeros_like(weights)
    start[model.node_ids(loaded), 1] = -1.0

    def deflect(load: NDArray[np.float64]) -> NDArray[np.float64]:
        variant = model.copy()
        variant.load_case("pass").nodal(nodes, fx=load[:, 0], fy=load[:, 1])
        result = fc.solve_static(variant)["pass"]
        pictures.deformed("The load of the first pass, and the deflection under it.", result)
        return E * result.displacements[:, :2]

    return pohlhausen(deflect, weights, start, count)
