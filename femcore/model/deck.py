"""The surface on which traffic runs: plates, or the panels between the members of a grillage."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from femcore.arrays import IntArray, norm
from femcore.elements.axes import PARALLEL
from femcore.elements.plates.facets import Facets
from femcore.errors import ModelError
from femcore.kinds import PLANE
from femcore.model.locator import Locator, locator_for
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.model.surface import Sheet, Surface

_NAME_IT = "name the plates, or else the members, that carry the traffic with deck="


def loaded_deck(structure: Structure, deck: Refs | None) -> Locator:
    """The plates among these elements or else the panels between them, seen from above.

    Without `deck`, the model must leave no doubt about what it is.
    """
    if structure.kind == PLANE:
        raise ModelError("a plane model has no deck; use a Path, or a grid or space model")
    ids = np.arange(structure.elements.count) if deck is None else structure.elements.many(deck).ravel()
    members = [batch.ids for batch in structure.batches if "point" in batch.elements.load_kinds]
    lying = np.intersect1d(ids, np.concatenate([ids[:0], *members]))
    chords = np.diff(structure.points[structure.member_nodes(lying)], axis=1)[:, 0]
    lying = lying[norm(chords[:, :2]) > PARALLEL * norm(chords)]
    if structure.surface is not None and np.isin(ids, structure.surface.ids).any():
        locator = locator_for(structure, None if deck is None else ids, "a deck", in_plan=True)
        _require_below(structure, lying, locator)
        return locator
    points = structure.points[structure.member_nodes(lying).ravel()]
    if deck is None and len(points) > 2 and np.linalg.matrix_rank(points - points[0], rtol=PARALLEL) == 3:
        raise ModelError(f"the members do not lie in one plane, so it is not plain which form the deck; {_NAME_IT}")
    return Locator(_panels(structure, lying), in_plan=True)


def _require_below(structure: Structure, members: IntArray, deck: Locator) -> None:
    """Refuse members above the plates, or level with them but outside, since those could be the deck."""
    nodes = structure.member_nodes(members)
    middles, slack = structure.points[nodes].mean(axis=1), PARALLEL * structure.size
    covered, plates = deck.first_containing(middles * [1.0, 1.0, 0.0])
    ceiling = np.full(len(members), deck.surface.point[deck.surface.corners[deck.plates], 2].min() - slack)
    ceiling[covered] = deck.surface.point[deck.surface.corners[plates], 2].max(axis=1) + slack
    for member in members[(middles[:, 2] > ceiling) & ~deck.surface.has_side(nodes)]:
        raise ModelError(
            f"{structure.label(member)} is above or beside the plates, so it could be deck too; {_NAME_IT}"
        )


def _panels(structure: Structure, members: IntArray) -> Surface:
    """The openings between these members in plan, which must be convex and have three or four nodes."""
    ends = np.unique(np.sort(structure.member_nodes(members), axis=1), axis=0)
    plan = structure.points * [1.0, 1.0, 0.0]
    start, end = np.vstack([ends, ends[:, ::-1]]).T  # each member is walked both ways
    heading = plan[end] - plan[start]
    order = np.lexsort((np.arctan2(heading[:, 1], heading[:, 0]), start))
    rank, leaving = np.argsort(order), np.bincount(start, minlength=len(plan))
    first, back = (np.cumsum(leaving) - leaving)[end], np.roll(np.arange(len(start)), len(ends))
    onward = order[first + (rank[back] - first - 1) % leaving[end]]  # the sharpest turn to the left
    walks = [np.arange(len(start))]
    for _ in range(4):
        walks.append(onward[walks[-1]])
    sheets: list[Sheet] = []
    outside = np.ones(len(start), dtype=bool)  # the walks with no panel on their left
    for count in (4, 3):
        steps = np.column_stack(walks[:count])
        steps = steps[(walks[count] == walks[0]) & (steps.argmin(axis=1) == 0)]
        turns = np.cross(heading[steps], heading[onward[steps]])[..., 2]
        steps = steps[(turns > 1e-9 * norm(heading[steps]) ** 2).all(axis=1)]
        nodes, outside[steps] = start[steps], False
        if len(nodes):
            ids = sum(len(sheet.ids) for sheet in sheets) + np.arange(len(nodes))
            sheets.append(Sheet(Facets(plan[nodes], np.tile(np.eye(3), (len(nodes), 1, 1))), ids, nodes))
    if not sheets:
        raise ModelError("the deck has no plates, and its members enclose no panels of three or four nodes; use a Path")
    # What remains must be the outer border alone: it runs clockwise, and has a panel on its other side.
    links = sparse.csr_array((np.ones(len(start)), (walks[0], onward)))
    loop = connected_components(links, directed=False)[1]
    area = np.bincount(loop, np.cross(plan[start] - plan[start[0]], heading)[:, 2])[loop]
    for walk in np.flatnonzero(outside & ((area > 0) | outside[back])):
        raise ModelError(
            f"the member from {structure.nodes.label(start[walk])} to {structure.nodes.label(end[walk])} borders an "
            f"opening that is no convex panel of three or four nodes; add members across it, or {_NAME_IT}"
        )
    return Surface(sheets, "panel")
