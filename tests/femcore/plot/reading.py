"""Small structures, and readers of what a picture holds."""

import numpy as np
from matplotlib.quiver import Quiver

import femcore as fc

STEEL = fc.Material(E=200e6, nu=0.3, density=8.0, alpha=1e-5)
SECTION = fc.Section(A=0.01, Iy=1e-4, Iz=1e-4, J=2e-4)
EI, UNITS = 2e4, {"force": "kN", "length": "m", "time": "s"}


def simple_beam(backwards=False, pieces=1):
    """From x = 0 to 8, with an empty load case "load"."""
    model = fc.Model("plane", units=UNITS)
    nodes = model.add_nodes([(x, 0) for x in np.linspace(0, 8, pieces + 1)])
    model.add_beams(np.column_stack([nodes[:-1], nodes[1:]])[:, :: -1 if backwards else 1], STEEL, SECTION)
    model.add_support(nodes[0], "pinned")
    model.add_support(nodes[-1], "uy")
    return model, model.load_case("load")


def cantilever(kind, tip):
    """One member from the origin, where it is fixed."""
    model = fc.Model(kind, units=UNITS)
    model.add_beam(*model.add_nodes([np.zeros(len(tip)), tip]), STEEL, SECTION)
    model.add_support(0, "fixed")
    return model, model.load_case("load")


def solved(model):
    return fc.solve_static(model)["load"]


def drawn(ax, gid):
    return [artist for artist in ax.collections if artist.get_gid() == gid]


def vertices(ax, gid):
    return np.concatenate([path.vertices for artist in drawn(ax, gid) for path in artist.get_paths()])


def places(ax, gid):
    """Where the symbols of one kind stand."""
    return [point for artist in drawn(ax, gid) for point in np.asarray(artist.get_offsets()).tolist()]


def arrows(ax, gid):
    """Their tips, and their unit directions."""
    own = [artist for artist in drawn(ax, gid) if isinstance(artist, Quiver)]
    tails, steps = (np.concatenate([np.column_stack([getattr(q, n) for n in ns]) for q in own]) for ns in ("XY", "UV"))
    return tails + steps, steps / np.hypot(*steps.T)[:, None]


def labels(ax, gid):
    """The point that each text of one kind belongs to."""
    return {text.get_text(): tuple(text.xy) for text in ax.texts if text.get_gid() == gid}


def numbers(ax, gid="peak"):
    """Pairs of a label's value and its point, by ascending x."""
    own = [text for text in ax.texts if text.get_gid() == gid]
    pairs = [(float(text.get_text().split()[0].replace("−", "-")), tuple(text.xy)) for text in own]
    return sorted(pairs, key=lambda pair: (round(pair[1][0], 6), pair[0]))


def curve(ax, label):
    (line,) = [line for line in ax.lines if line.get_label() == label]
    return line.get_xydata().T
