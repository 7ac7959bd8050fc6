"""Tapered poles, alone or in a line with their wires."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc
from models._dimensions import lengths, one_of, positive, size, table, within

_ROUND = 2 / 3  # the share of the wind on its projected area that a round body takes


def tapered_pole(
    *,
    height: float,
    width: float,
    material: fc.Material,
    top_width: float | None = None,
    shape: Literal["square", "round"] = "square",
    arms: Sequence[float] = (),
    wind: float | None = None,
    g: float | None = None,
) -> fc.Model:
    """A solid pole as a plane cantilever, with a node at each height of `arms`.

    `wind` is a pressure towards +x, for the case "wind": on the whole face of a square pole, and on two thirds of a
    round one. `g` makes the case "weight".

    Nodes: "base", "top", and the set "arms" in the order given. Members: the set "pole", drawn upward.
    """
    pole, model = _Pole(height, width, top_width, shape, material), fc.Model("plane")
    nodes, members = pole.add_to(model, np.zeros(2), within("arms", arms, 0, pole.height), "", wind)
    model.add_node_set("arms", nodes)
    model.add_element_set("pole", members)
    if g is not None:
        model.load_case("weight").gravity((0, -size("g", g)))
    return model


def pole_line(
    *,
    spans: Sequence[float],
    height: float,
    width: float,
    material: fc.Material,
    wire_diameter: float,
    wire_material: fc.Material,
    g: float,
    sag: float | None = None,
    horizontal_tension: float | None = None,
    top_width: float | None = None,
    shape: Literal["square", "round"] = "square",
    wires: ArrayLike | None = None,
    levels: ArrayLike | None = None,
    anchored: bool = True,
    ice: float | None = None,
    wind: float | None = None,
) -> fc.Model:
    """A space model of poles along x, as in `tapered_pole`, with solid round wires. It needs `solve_nonlinear`.

    Each wire is cut to the `sag` or the `horizontal_tension` that it would have under its own weight between rigid
    poles. `wires` has a row (offset in y, height) for each, on a rigid arm; by default there is one, at the top.
    `levels` are the heights of the poles' feet. `anchored` holds the wires' two ends along the line, as stays would.

    The case "weight" is always made. `ice`, a weight per length of wire, adds the case "ice" and the combination
    "iced". `wind` blows towards +y on the poles and the bare wires, and adds "wind" and "windy". Solve the
    combinations, which hold the weight too.

    Nodes: "base 0", "top 0" and so on, and the set "bases". Elements: the sets "pole 0" and so on, "span 1" and so
    on with one cable for each row of `wires`, and "wires".
    """
    pole = _Pole(height, width, top_width, shape, material)
    stations = [0.0, *accumulate(positive("spans", spans, many=True))]
    wire_diameter, g = lengths(wire_diameter=wire_diameter, g=g)
    offsets, heights = table(
        "wires", [(0.0, pole.height)] if wires is None else wires, (-1, 2), "rows of (offset, height)"
    ).T
    feet = table(
        "levels",
        np.zeros(len(stations)) if levels is None else levels,
        (len(stations),),
        f"{len(stations)} heights, one a pole",
    )
    if (sag is None) == (horizontal_tension is None):
        raise fc.ModelError("the wires need a sag or a horizontal_tension; give exactly one of the two")
    if not (isinstance(wire_material, fc.Material) and wire_material.density):
        raise fc.ModelError(f"wire_material is {wire_material!r}; give a Material with a density")

    model, held = fc.Model("space"), []
    for number, (x, level) in enumerate(zip(stations, feet, strict=True)):
        nodes, members = pole.add_to(
            model, np.array([x, 0.0, level]), within("the wires' heights", heights, 0, pole.height), f" {number}", wind
        )
        if len(aside := np.flatnonzero(offsets)):
            tips = model.add_nodes(model.coordinates[nodes[aside]] + np.outer(offsets[aside], [0, 1, 0]))
            model.add_rigid_link(nodes[aside], tips)
        if anchored and number in (0, len(stations) - 1):
            model.add_support(nodes, "ux rz")
        nodes[aside] = tips if len(aside) else ()
        model.add_element_set(f"pole {number}", members)
        held.append(nodes)
    area, cables = math.pi * wire_diameter**2 / 4, []
    cut = fc.CableOptions(sag=sag, horizontal_tension=horizontal_tension, weight=wire_material.density * area * g)
    for number, pair in enumerate(pairwise(held), 1):
        cables.append(model.add_cables(np.column_stack(pair), wire_material, area, **cut))
        model.add_element_set(f"span {number}", cables[-1])
    model.add_element_set("wires", np.concatenate(cables))
    model.add_node_set("bases", [f"base {number}" for number in range(len(stations))])

    model.load_case("weight").gravity((0, 0, -g))
    if ice is not None:
        model.load_case("ice").distributed("wires", qz=-size("ice", ice))
        model.add_combination("iced", {"weight": 1, "ice": 1})
    if wind is not None:
        model.load_case("wind").distributed("wires", qy=_ROUND * wind * wire_diameter)
        model.add_combination("windy", {"weight": 1, "wind": 1})
    return model


class _Pole:
    def __init__(self, height: float, width: float, top_width: float | None, shape: str, material: fc.Material) -> None:
        self.height, *self._widths = lengths(
            height=height, width=width, top_width=width if top_width is None else top_width
        )
        self._is_round, self._material = one_of("shape", shape, "square", "round") == "round", material
        self._sections: dict[tuple[float, float], fc.VaryingSection] = {}  # the poles of a line share them

    def add_to(
        self, model: fc.Model, foot: NDArray[np.float64], arms: NDArray[np.float64], suffix: str, wind: float | None
    ) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        """The nodes at the arms, and the members. The last axis is up, and the wind blows along the one before."""
        heights, place = np.unique([0.0, self.height, *arms], return_inverse=True)
        names = [f"base{suffix}", *[None] * (len(heights) - 2), f"top{suffix}"]
        nodes = model.add_nodes(foot + np.outer(heights, np.eye(len(foot))[-1]), names=names)
        widths = list(pairwise(np.interp(heights, [0, self.height], self._widths).tolist()))
        members = model.add_beams(pairwise(nodes), self._material, [self._section(pair) for pair in widths])
        model.add_support(nodes[0], "fixed")
        if wind is not None:
            pressure = np.eye(len(foot))[-2] * size("wind", wind) * (_ROUND if self._is_round else 1.0)
            for member, pair in zip(members, np.array(widths), strict=True):
                model.load_case("wind").distributed(member, qx=pressure[0] * pair, qy=pressure[1] * pair)
        return nodes[place[2:]], members

    def _section(self, ends: tuple[float, float]) -> fc.VaryingSection:
        if ends not in self._sections:
            shape, sizes = (
                (fc.Section.circle, ["diameter"]) if self._is_round else (fc.Section.rectangle, ["width", "depth"])
            )
            self._sections[ends] = fc.VaryingSection.tapered(shape, **dict.fromkeys(sizes, ends))
        return self._sections[ends]
