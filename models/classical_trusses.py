"""The two trusses whose frequencies "Dynamic action of live loads" works out."""

from itertools import pairwise

import numpy as np

import femcore as fc
from models._dimensions import lengths, one_of

# The left half, from the springing A to midspan. Top nodes are 0 to 10 and bottom nodes A, 2' to 8' and B.
_AREAS = {
    "0-1": 145, "1-2": 145, "2-3": 145, "3-4": 214, "4-5": 214,
    "A-2'": 117, "2'-4'": 233, "4'-6'": 236,
    "A-1": 132, "1-2'": 122, "2'-3": 74, "3-4'": 65, "4'-5": 44,
    "A-0": 50, "2'-2": 50, "4'-4": 50,
}  # fmt: skip
_TOP = [str(k) for k in range(11)]
_BOTTOM = ["A", "2'", "4'", "6'", "8'", "B"]
_TOP_WEIGHTS = [1.55, *[3.5, 3.1] * 4, 3.5, 1.55]
_BOTTOM_WEIGHTS = [1.32, *[2.63] * 4, 1.32]


def deck_truss_36m(*, inertia: str = "both") -> fc.Model:
    """The 36 m Warren deck truss of "Dynamic action of live loads", section 19, in tonne-force, cm and s.

    The source's figure is lost. **The depth (388 cm) and the areas are reconstructed** from its static
    deflection tables, by a least-squares fit that used no frequency; the posts' 50 cm² is assumed. The
    nodal weights are the source's, and act as masses in "both" directions, or "vertical" only. The bars are massless.

    Nodes: "0" to "10" (the sets "top chord" and "deck") and "A", "2'", "4'", "6'", "8'", "B" (the set "bottom chord").
    Bars are named after their nodes, such as "A-1" and "4'-6'".
    """
    steel, g = fc.Material(E=2150.0), 981.0
    model = fc.Model("plane", units=fc.Units("t", "cm", "t s²/cm", "s"))
    model.add_node_set("top chord", model.add_nodes([(360 * k, 388) for k in range(11)], names=_TOP))
    model.add_node_set("bottom chord", model.add_nodes([(720 * k, 0) for k in range(6)], names=_BOTTOM))
    model.add_node_set("deck", "top chord")
    mirror = dict(zip(_TOP + _BOTTOM, _TOP[::-1] + _BOTTOM[::-1], strict=True))
    for bar, area in _AREAS.items():
        i, j = bar.split("-")
        model.add_truss(i, j, steel, fc.Section(A=area), name=bar)
        if mirror[i] != j:
            i, j = mirror[j], mirror[i]
            model.add_truss(i, j, steel, fc.Section(A=area), name=f"{i}-{j}")
    model.add_support("A", "pinned")
    model.add_support("B", "uy")
    model.add_mass(_TOP + _BOTTOM, [weight / g for weight in _TOP_WEIGHTS + _BOTTOM_WEIGHTS], _directions(inertia))
    return model


# For stations 0 to 12: the heights of the lower and the upper node, and the areas of the upper and the lower chord
# that lead up to that station.
_ARCH = (
    (-1.145, 2.730, 0.0, 0.0),
    (0.0, 3.503, 0.0491, 0.0285),
    (1.256, 4.389, 0.0578, 0.1017),
    (2.393, 5.234, 0.0641, 0.1011),
    (3.410, 5.991, 0.0795, 0.0957),
    (4.308, 6.659, 0.0794, 0.0926),
    (5.085, 7.238, 0.0937, 0.0838),
    (5.744, 7.727, 0.0942, 0.0727),
    (6.282, 8.128, 0.1027, 0.0625),
    (6.701, 8.440, 0.1036, 0.0528),
    (7.000, 8.662, 0.1135, 0.0392),
    (7.180, 8.796, 0.1126, 0.0382),
    (7.239, 8.840, 0.1129, 0.0372),
)


def tied_arch_61m(*, web_area: float = 1000.0, inertia: str = "vertical") -> fc.Model:
    """The 60.72 m tied trussed arch of the same section, in tonne-force, m and s.

    The source's figure is lost. **The shape and the areas are reconstructed** from its table of moments and lever
    arms, and the hangers from its deflections; no frequency was fitted. The web's area cannot be identified. The
    defaults are the source's idealisation: a rigid web, and weights that act as "vertical" masses rather than in "both"
    directions. The bars are massless.

    Nodes: "L0" to "L24" (the set "lower chord"), "U0" to "U24" ("upper chord"), and "D2", "D4" to "D22" ("deck").
    Bars are named after their nodes, such as "L1-D2"; the sets "lower chord", "upper chord", "web", "hangers", "tie".
    """
    (web_area,), dofs, g = lengths(web_area=web_area), _directions(inertia), 9.81
    model, hung = fc.Model("plane", units=fc.Units("t", "m", "t s²/m", "s")), range(2, 23, 2)
    if web_area > 1:  # which stands for a rigid web
        model.silence("large area")
    heights = np.array(_ARCH + _ARCH[-2::-1])[:, :2]
    for name, letter, stations, y in (
        ("lower chord", "L", range(25), heights[:, 0]),
        ("upper chord", "U", range(25), heights[:, 1]),
        ("deck", "D", hung, np.zeros(len(hung))),
    ):
        points = np.column_stack([2.53 * np.array(stations), y])
        model.add_node_set(name, model.add_nodes(points, names=[f"{letter}{k}" for k in stations]))
    upper, lower = np.array(_ARCH[1:] + _ARCH[:0:-1])[:, 2:].T
    diagonals = [(f"U{k}", f"L{k + 1}") if k < 12 else (f"L{k}", f"U{k + 1}") for k in range(24)]
    for name, bars, areas in (
        ("lower chord", list(pairwise(f"L{k}" for k in range(25))), lower),
        ("upper chord", list(pairwise(f"U{k}" for k in range(25))), upper),
        ("web", [(f"L{k}", f"U{k}") for k in range(25)] + diagonals, web_area),
        ("hangers", [(f"D{k}", f"L{k}") for k in hung], 0.0107),
        ("tie", list(pairwise(["L1", *(f"D{k}" for k in hung), "L23"])), 0.0931),
    ):
        sections = [fc.Section(A=area) for area in np.broadcast_to(areas, len(bars))]
        ids = model.add_trusses(bars, fc.Material(E=2.15e7), sections, names=list(map("-".join, bars)))
        model.add_element_set(name, ids)
    model.add_support("L0", "pinned")
    model.add_support("L24", "uy")
    model.add_mass([f"U{k}" for k in hung], 12.0 / g, dofs)
    model.add_mass("deck", 28.5 / g, dofs)
    return model


def _directions(inertia: str) -> str:
    return "uy" if one_of("inertia", inertia, "both", "vertical") == "vertical" else "ux uy"
