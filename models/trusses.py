"""Truss bridges."""

import femcore as fc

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


def deck_truss_36m() -> fc.Model:
    """The 36 m Warren deck truss of "Dynamic action of live loads", section 19, in tonne-force, cm and s.

    The source's figure is lost. **The depth (388 cm) and the areas are reconstructed** from its static
    deflection tables, by a least-squares fit that used no frequency; the posts' 50 cm² is assumed. The
    nodal weights are the source's, and act as masses in both directions. The bars are massless.

    Nodes: "0" to "10" (the set "top chord") and "A", "2'", "4'", "6'", "8'", "B" (the set "bottom chord").
    Bars are named after their nodes, such as "A-1" and "4'-6'".
    """
    steel, g = fc.Material(E=2150.0), 981.0
    model = fc.Model("plane")
    model.add_node_set("top chord", model.add_nodes([(360 * k, 388) for k in range(11)], names=_TOP))
    model.add_node_set("bottom chord", model.add_nodes([(720 * k, 0) for k in range(6)], names=_BOTTOM))
    mirror = dict(zip(_TOP + _BOTTOM, _TOP[::-1] + _BOTTOM[::-1], strict=True))
    for bar, area in _AREAS.items():
        i, j = bar.split("-")
        model.add_truss(i, j, steel, fc.Section(A=area), name=bar)
        if mirror[i] != j:
            i, j = mirror[j], mirror[i]
            model.add_truss(i, j, steel, fc.Section(A=area), name=f"{i}-{j}")
    model.add_support("A", "pinned")
    model.add_support("B", "uy")
    model.add_mass(_TOP + _BOTTOM, [weight / g for weight in _TOP_WEIGHTS + _BOTTOM_WEIGHTS])
    return model
