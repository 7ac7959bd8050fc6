"""A single frame as one line of members, drawn clockwise from its left foot to its right support."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

import femcore as fc
from models._dimensions import between

Point: TypeAlias = tuple[float, float]


class Piece(NamedTuple):
    """A straight member: the part that it belongs to, where it ends, and the name of the node there."""

    part: str
    end: Point
    section: fc.Section
    node: str | None = None


def outline(
    pieces: Sequence[Piece],
    material: fc.Material,
    supports: Mapping[str, str],
    sets: Mapping[str, Sequence[str]],
    hinge_at: float | None = None,
) -> fc.Model:
    """Join the pieces from node "A" at the origin. A part of one piece names a member, and of several a set."""
    pieces, hinge = (list(pieces), None) if hinge_at is None else _with_hinge(pieces, hinge_at)
    model = fc.Model("plane")
    nodes = model.add_nodes([(0.0, 0.0), *(p.end for p in pieces)], names=["A", *(p.node for p in pieces)])
    parts: dict[str, list[int]] = {}
    for member, piece in enumerate(pieces):
        parts.setdefault(piece.part, []).append(member)
    names = [piece.part if len(parts[piece.part]) == 1 else None for piece in pieces]
    ends, sections = list(pairwise(nodes)), [piece.section for piece in pieces]
    runs: list[tuple[slice, str | None]] = [(slice(None), None)]
    if hinge is not None:
        runs = [(slice(hinge), None), (slice(hinge, hinge + 1), "j"), (slice(hinge + 1, None), None)]
    for run, release in runs:
        if ends[run]:
            model.add_beams(ends[run], material, sections[run], names=names[run], hinges=release)
    for part, members in parts.items():
        if len(members) > 1:
            model.add_element_set(part, members)
    for name, group in {**sets, "frame": list(parts)}.items():
        model.add_element_set(name, group)
    for node, kind in supports.items():
        model.add_support(node, kind)
    model.add_node_set("supports", list(supports))
    if hinge is not None:
        model.add_node_set("hinge", [nodes[hinge + 1]])
    return model


def _with_hinge(pieces: Sequence[Piece], hinge_at: float) -> tuple[list[Piece], int]:
    """The pieces, cut where the hinge is unless a node is there, and the index of the one that ends on it."""
    xs, ys = np.array([(0.0, 0.0), *(piece.end for piece in pieces)]).T
    x, near = between("hinge_at", hinge_at, 0.0, xs[-1]), 1e-9 * xs[-1]
    index = int(np.argmax((xs[1:] >= x - near) & (xs[1:] > 0)))
    if xs[index + 1] <= x + near:
        return list(pieces), index
    y = float(np.interp(x, xs[index : index + 2], ys[index : index + 2]))
    # A sliver of a chord would cost digits, so a nearby node of a curve, which has no name, moves to the hinge.
    for end in (index - 1, index):
        if end >= 0 and pieces[end].node is None and abs(xs[end + 1] - x) < (xs[index + 1] - xs[index]) / 4:
            return [*pieces[:end], pieces[end]._replace(end=(x, y)), *pieces[end + 1 :]], end
    return [*pieces[:index], pieces[index]._replace(end=(x, y), node=None), *pieces[index:]], index
