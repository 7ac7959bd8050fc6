"""Simply supported truss bridges with parallel chords.

Nodes are "L0", "L1" and so on along the bottom chord and "U0", "U1" along the top one, numbered by stations from
the left. Bars are named after their nodes, such as "L0-U1", from left to right or upward.
"""

from itertools import pairwise
from typing import NotRequired, TypedDict, Unpack

import numpy as np

import femcore as fc
from models._dimensions import count, known_options, lengths, one_of, positive

_Node = tuple[str, int]  # the chord, "L" or "U", and the station


class TrussOptions(TypedDict):
    """The keywords that all truss generators take.

    chords, web: the sections of the chords, and of the diagonals and posts.
    layout: "through" (the default) has the deck on the bottom chord, and "deck" on the top one.
    joints: "pinned" (the default) gives bars, and "rigid" gives beams.
    deck_mass: a mass per length, which is lumped at the deck's nodes.
    """

    span: float
    depth: float
    panels: int
    material: fc.Material
    chords: fc.Section
    web: fc.Section
    layout: NotRequired[str]
    joints: NotRequired[str]
    deck_mass: NotRequired[float | None]


def warren_truss(*, posts: bool = False, **options: Unpack[TrussOptions]) -> fc.Model:
    """A truss whose diagonals form one triangle in each panel. `TrussOptions` lists the keywords.

    Stations are half a panel apart. The deck's chord has the even ones and rests on the supports, so a deck truss hangs
    below them. `posts` adds a vertical, and a deck node, at each odd station. The sets are those of `pratt_truss`.
    """
    panels, (deck, other) = _checked(options, least=1)
    stations = range(2 * panels + 1)
    zigzag = [(other if k % 2 else deck, k) for k in stations]
    verticals = [(("L", k), ("U", k)) for k in stations[1::2]] if posts else []
    return _truss(options, list(pairwise(zigzag)), verticals, deck, deck)


def pratt_truss(**options: Unpack[TrussOptions]) -> fc.Model:
    """A truss with posts, whose diagonals fall towards midspan and so pull. `TrussOptions` lists the keywords.

    A through truss has sloping end posts, which count among the diagonals. With an odd number of panels, the middle
    one has a single diagonal like those on its left, so the truss stays determinate.

    Node sets: "top chord", "bottom chord", "deck" (from left to right) and "supports" (a pin and a roller).
    Element sets: "top chord", "bottom chord", "diagonals" and "posts".
    """
    return _with_posts(options, outer="U", inner="L")


def howe_truss(**options: Unpack[TrussOptions]) -> fc.Model:
    """A truss with posts, whose diagonals rise towards midspan and so push. It is otherwise like `pratt_truss`."""
    return _with_posts(options, outer="L", inner="U")


def _checked(options: TrussOptions, least: int) -> tuple[int, tuple[str, str]]:
    """The number of panels, and the deck's chord followed by the other."""
    known_options("a truss", options, TrussOptions)
    if missing := sorted(TrussOptions.__required_keys__ - options.keys()):
        raise TypeError(f"a truss needs {', '.join(missing)}")
    layout = one_of("layout", options.get("layout", "through"), "through", "deck")
    return count("panels", options["panels"], least), ("L", "U") if layout == "through" else ("U", "L")


def _with_posts(options: TrussOptions, outer: str, inner: str) -> fc.Model:
    """Each diagonal runs from the `outer` chord, on the side of the support, to the `inner` one."""
    n, (deck, _) = _checked(options, least=2)
    diagonals = [((outer, k), (inner, k + 1)) if 2 * k < n else ((inner, k), (outer, k + 1)) for k in range(n)]
    if deck == "L":
        diagonals[0], diagonals[-1] = (("L", 0), ("U", 1)), (("U", n - 1), ("L", n))
    posts = [(("L", k), ("U", k)) for k in (range(1, n) if deck == "L" else range(n + 1))]
    return _truss(options, diagonals, posts, deck, "L")


def _truss(
    options: TrussOptions,
    diagonals: list[tuple[_Node, _Node]],
    posts: list[tuple[_Node, _Node]],
    deck: str,
    supported: str,
) -> fc.Model:
    """The model with this web, and chords through all its nodes."""
    span, depth = lengths(span=options["span"], depth=options["depth"])
    pinned = one_of("joints", options.get("joints", "pinned"), "pinned", "rigid") == "pinned"
    nodes = sorted({node for bar in diagonals + posts for node in bar})
    last, names = max(k for _, k in nodes), {node: f"{node[0]}{node[1]}" for node in nodes}
    chords = {chord: [node for node in nodes if node[0] == chord] for chord in "LU"}

    model = fc.Model("plane")
    model.add_nodes([(span * k / last, depth * (chord == "U")) for chord, k in nodes], names=list(names.values()))
    for name, chord in (("bottom chord", "L"), ("top chord", "U"), ("deck", deck)):
        model.add_node_set(name, [names[node] for node in chords[chord]])
    add = model.add_trusses if pinned else model.add_beams
    for name, bars, section in (
        ("bottom chord", pairwise(chords["L"]), options["chords"]),
        ("top chord", pairwise(chords["U"]), options["chords"]),
        ("diagonals", diagonals, options["web"]),
        ("posts", posts, options["web"]),
    ):
        ends = [(names[i], names[j]) for i, j in bars]
        model.add_element_set(name, add(ends, options["material"], section, names=list(map("-".join, ends))))
    model.add_node_set("supports", [f"{supported}0", f"{supported}{last}"])
    model.add_support(f"{supported}0", "pinned")
    model.add_support(f"{supported}{last}", "uy")
    if mass := options.get("deck_mass"):
        bays = len(chords[deck]) - 1
        model.add_mass("deck", positive("deck_mass", mass) * span / bays * np.r_[0.5, np.ones(bays - 1), 0.5])
    return model
