"""Continuous beams."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc
from models._dimensions import floats, positive

_CLAMPED_ENDS = {"left": [0], "right": [-1], "both": [0, -1]}


def continuous_beam(
    *,
    spans: Sequence[float],
    material: fc.Material,
    section: fc.Section | Sequence[fc.Section],
    vertical: ArrayLike = math.inf,
    rotational: ArrayLike = 0.0,
    clamped: Literal["left", "right", "both"] | None = None,
) -> fc.Model:
    """A plane beam on rigid or spring supports, held along its axis at its left end only.

    `section` is one for all spans, or one for each. `vertical` and `rotational` are the stiffnesses of the
    supports, one for all or one for each: `math.inf` is rigid, and 0 is free, as at the tip of an overhang.
    `clamped` ends neither deflect nor turn, whatever stiffness they were given.

    Nodes: "support 0" to "support m", from the left, and the set "supports".
    Members: "span 1" to "span m", and the set "spans".
    """
    stations = [0.0, *accumulate(positive("spans", spans, many=True))]
    uy, rz = _stiffnesses("vertical", vertical, len(stations)), _stiffnesses("rotational", rotational, len(stations))
    if clamped is not None:
        if not isinstance(clamped, str) or clamped not in _CLAMPED_ENDS:
            raise fc.ModelError(f"clamped is {clamped!r}; give 'left', 'right', 'both' or None")
        uy[_CLAMPED_ENDS[clamped]] = rz[_CLAMPED_ENDS[clamped]] = math.inf

    model = fc.Model("plane")
    supports = model.add_nodes([(x, 0.0) for x in stations], names=[f"support {n}" for n in range(len(stations))])
    members = model.add_beams(pairwise(supports), material, section, names=[f"span {n}" for n in supports[1:]])
    model.add_support("support 0", "ux")
    for direction, stiffness in (("uy", uy), ("rz", rz)):
        rigid = np.isinf(stiffness)
        if rigid.any():
            model.add_support(np.asarray(supports)[rigid], direction)
            stiffness[rigid] = 0.0
    sprung = (uy > 0) | (rz > 0)
    if sprung.any():
        model.add_spring(np.asarray(supports)[sprung], uy=uy[sprung], rz=rz[sprung])
    model.add_node_set("supports", supports)
    model.add_element_set("spans", members)
    return model


def _stiffnesses(name: str, values: ArrayLike, count: int) -> NDArray[np.float64]:
    """A stiffness for each of `count` supports, in a new array."""
    try:
        array = np.broadcast_to(floats(name, values), count).copy()
        if (array >= 0).all():
            return array
    except (TypeError, ValueError):
        pass
    raise fc.ModelError(
        f"{name} is {values!r}; give one stiffness, or one for each of the {count} supports, "
        "from 0 (free) to math.inf (rigid)"
    )
