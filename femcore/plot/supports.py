"""The symbols of supports and springs."""

import numpy as np
from matplotlib.path import Path
from scipy.spatial import KDTree

from femcore.arrays import BoolArray, FloatArray, IntArray, norm, scatter, some
from femcore.plot import symbols
from femcore.plot.canvas import INK, ORANGE, Canvas

_DOWN = np.array([0.0, -1.0])
_MANY = 24  # supports of one kind, beyond which those that would overlap are left out


def outward(canvas: Canvas) -> FloatArray:
    """For each node, the direction on the page that leads away from its elements. It is short where they balance."""
    structure = canvas.structure
    total, counts = np.zeros((len(structure.points), 2)), np.zeros(len(structure.points))
    for batch in structure.batches:
        spokes = canvas.view.heading(batch.elements.points - batch.elements.points.mean(axis=1, keepdims=True))
        total += scatter(batch.nodes.ravel(), spokes.reshape(-1, 2), len(total))
        counts += np.bincount(batch.nodes.ravel(), minlength=len(total))
    return np.asarray(total / np.maximum(counts, 1)[:, None])


def symbol_size(canvas: Canvas, places: FloatArray, most: float) -> float:
    """The size in points of symbols at these places on the page, at which few of them touch."""
    distinct = np.unique(places, axis=0)
    if len(distinct) < 5:
        return most
    gap = np.median(KDTree(distinct).query(distinct, k=[2])[0]) / canvas.point
    return float(np.clip(0.5 * gap, 0.4 * most, most))


def draw_supports(canvas: Canvas) -> None:
    """Every support and spring, with its ground on the side that is free."""
    structure, kind = canvas.structure, canvas.structure.kind
    pen = _Pen(canvas)
    nodes = np.union1d(np.flatnonzero(some(structure.supports)), structure.inclined.nodes)
    held = np.zeros((len(nodes), 6, 6))
    held[:, kind.columns[:, None], kind.columns] = structure.projectors(nodes)
    if kind.revolved:  # symmetry holds the nodes on the axis, and is no support
        held[structure.points[nodes, 0] == 0] *= np.arange(6) == 1
    (moves, ways), (turns, pivots) = np.linalg.eigh(held[:, :3, :3]), np.linalg.eigh(held[:, 3:, 3:])
    moves, turns = moves > 0.5, turns > 0.5
    pinned = moves.sum(axis=1) == kind.translations
    fixed = pinned & (turns.sum(axis=1) == kind.width - kind.translations)
    pen.draw(symbols.FIXED, nodes[fixed], pen.wall(nodes[fixed]), "fixed")
    pen.draw(symbols.PINNED, nodes[pinned & ~fixed], pen.seat(nodes[pinned & ~fixed]), "pinned")
    row, column = np.nonzero(moves & ~pinned[:, None])
    way = ways[row, :, column]
    if kind.vertical == 1:
        guided = some(turns)[row]
        pen.along(symbols.ROLLER, nodes[row], way, ~guided, "roller")
        pen.along(symbols.GUIDED, nodes[row], way, guided, "guided")
        pen.draw(symbols.SQUARE, nodes[some(turns) & ~some(moves)], _DOWN, "held rotation")
    else:
        upright = np.abs(way[:, 2]) > 0.5
        pen.along(symbols.ROLLER, nodes[row], way, upright, "roller")
        pen.along(symbols.STRUT, nodes[row], way, ~upright, "held translation")
        row, column = np.nonzero(turns & ~fixed[:, None])
        pen.along(symbols.NO_TURN, nodes[row], pivots[row, :, column], row >= 0, "held rotation")

    node, column = np.nonzero(kind.widen(structure.springs))
    pen.along(symbols.SPRING, node, np.eye(3)[column % 3], column < 3, "spring")
    pen.draw(symbols.COIL, np.unique(node[column >= 3]), _DOWN, "rotational spring")
    one_way = structure.one_way
    rigid, slides = np.isinf(one_way["stiffness"]), some(one_way["direction"][:, :3])
    for shape, chosen in ((symbols.ROLLER, rigid & slides), (symbols.SPRING, ~rigid & slides)):
        pushed_from = -canvas.view.heading(one_way["direction"][chosen, :3])
        pen.draw(shape, one_way["node"][chosen], pushed_from, "one-way", ORANGE)
    pen.draw(symbols.COIL, one_way["node"][~slides], _DOWN, "one-way", ORANGE)


class _Pen:
    """Draws symbols of one size at nodes."""

    def __init__(self, canvas: Canvas) -> None:
        structure = canvas.structure
        self._canvas, self._places, self._outward = canvas, canvas.view(structure.points), outward(canvas)
        held = np.union1d(np.flatnonzero(some(structure.restrained)), structure.one_way["node"])
        self._size = symbol_size(canvas, self._places[held], 10.0)

    def draw(self, shape: Path, nodes: IntArray, towards: FloatArray, gid: str, colour: str = INK) -> None:
        if len(nodes) > _MANY:  # they would merge into a band
            shown = self._canvas.spaced(self._canvas.structure.points[nodes], 2.2 * self._size)
            nodes, towards = nodes[shown], np.broadcast_to(towards, (len(nodes), 2))[shown]
        filled = "none" if any(shape is wire for wire in (symbols.SPRING, symbols.COIL)) else "white"
        style = {"edgecolor": colour, "facecolor": filled, "linewidth": 0.09 * self._size, "zorder": 2.5}
        self._canvas.symbols(shape, self._places[nodes], self._size, gid, towards, **style)

    def along(self, shape: Path, nodes: IntArray, ways: FloatArray, chosen: BoolArray, gid: str) -> None:
        """Symbols that act along these lines in space: below or on the left, unless the structure is there."""
        nodes, heading = nodes[chosen], self._canvas.view.heading(ways[chosen])
        heading[norm(heading) == 0] = _DOWN
        heading *= np.where(heading @ [0.01, 1.0] > 0, -1.0, 1.0)[:, None]
        upright = np.abs(heading[:, 1]) > 0.5
        blocked = np.vecdot(heading, self._outward[nodes]) < np.where(upright, -0.9, -0.3)
        self.draw(shape, nodes, np.where(blocked[:, None], -heading, heading), gid)

    def seat(self, nodes: IntArray) -> FloatArray:
        """Down, or up where the structure hangs from the node."""
        hangs = (self._outward[nodes, 1] > 0.6) & (self._canvas.structure.kind.vertical == 1)
        return np.where(hangs[:, None], -_DOWN, _DOWN)

    def wall(self, nodes: IntArray) -> FloatArray:
        """Sideways at the end of a level member in a plane, and otherwise like a seat."""
        x, y = self._outward[nodes].T
        sideways = (np.abs(x) > 2 * np.abs(y) + 0.1) & (self._canvas.structure.kind.vertical == 1)
        return np.where(sideways[:, None], np.outer(np.sign(x), [1.0, 0.0]), self.seat(nodes))
