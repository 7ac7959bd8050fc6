"""Frames of several storeys."""

import math
from collections.abc import Sequence
from itertools import product
from typing import TypeVar

import numpy as np

import femcore as fc
from models._dimensions import one_of, positive

_T = TypeVar("_T")


def multi_storey_frame(
    *,
    spans: Sequence[float],
    heights: Sequence[float],
    material: fc.Material,
    columns: fc.Section | Sequence[fc.Section],
    beams: fc.Section | Sequence[fc.Section],
    depths: Sequence[float] | None = None,
    feet: str = "fixed",
    floor_mass: float | Sequence[float] | None = None,
    rigid_floors: bool = False,
) -> fc.Model:
    """A rigid frame with bays of these `spans` along x. With `depths`, the bays along y, it is a space model.

    `columns`, `beams` and `floor_mass` are one for all storeys, or one for each from the bottom. A floor's mass is
    shared among its joints by the length or area around each. `rigid_floors` makes each floor a diaphragm, whose beams
    then report no axial force. In space, a column's `Iz` resists sway along x.

    Nodes: "joint i,k" in a plane and "joint i,j,k" in space, on column line i (and j) at level k, all from 0; the
    sets "floor k", "feet" and "roof".
    Members: "column i,k" up to that joint, and "beam i,k" from it along x, with j as well in space, where
    "cross beam i,j,k" runs along y; the sets "columns", "beams", and "columns k" and "beams k" for k from 1.
    """
    given = (
        {"spans": spans, "heights": heights}
        if depths is None
        else {"spans": spans, "depths": depths, "heights": heights}
    )
    gaps = [positive(name, values, many=True) for name, values in given.items()]
    storeys = len(gaps[-1])
    fc.require_room_for(len(gaps) * math.prod(map(len, gaps)), "a frame of so many bays")
    one_of("feet", feet, "pinned", "fixed")
    posts, girders = _by_storey("columns", columns, storeys), _by_storey("beams", beams, storeys)

    model = fc.Model("plane" if depths is None else "space")
    lines = [np.append(0.0, np.cumsum(widths)) for widths in gaps]
    shape = tuple(map(len, lines))
    labels = np.reshape([",".join(map(str, index)) for index in np.ndindex(shape)], shape)
    ids = model.add_nodes(list(product(*lines)), names=[f"joint {label}" for label in labels.flat]).reshape(shape)
    for name, level in (("feet", 0), ("roof", storeys), *((f"floor {k}", k) for k in range(storeys + 1))):
        model.add_node_set(name, ids[..., level])
    model.add_support("feet", feet)

    def members(noun: str, first: np.ndarray, second: np.ndarray, named: np.ndarray, section: fc.Section) -> list[int]:
        pairs, names = (
            np.column_stack([first.ravel(), second.ravel()]),
            [f"{noun} {labels.flat[n]}" for n in named.flat],
        )
        return list(model.add_beams(pairs, material, section, names=names))

    for k in range(1, storeys + 1):
        floor = ids[..., k]
        model.add_element_set(f"columns {k}", members("column", ids[..., k - 1], floor, floor, posts[k - 1]))
        across = members("beam", floor[:-1], floor[1:], floor[:-1], girders[k - 1])
        if depths is not None:
            across += members("cross beam", floor[:, :-1], floor[:, 1:], floor[:, :-1], girders[k - 1])
        model.add_element_set(f"beams {k}", across)
    for name in ("columns", "beams"):
        model.add_element_set(name, np.concatenate([model.element_ids(f"{name} {k + 1}") for k in range(storeys)]))

    if floor_mass is not None:
        shares = [np.convolve(widths, [0.5, 0.5]) / widths.sum() for widths in gaps[:-1]]
        share = shares[0] if depths is None else np.outer(*shares).ravel()
        for k, mass in enumerate(_by_storey("floor_mass", floor_mass, storeys), 1):
            model.add_mass(f"floor {k}", positive("floor_mass", mass) * share)
    for k in range(1, storeys + 1) if rigid_floors else ():
        model.add_diaphragm(f"floor {k}")
    return model


def _by_storey(name: str, given: _T | Sequence[_T], storeys: int) -> Sequence[_T]:
    values = list(given) if isinstance(given, Sequence | np.ndarray) else [given] * storeys
    if len(values) != storeys:
        raise fc.ModelError(
            f"{name} has {len(values)} entries for {storeys} storeys; give one for all, or one for each"
        )
    return values
