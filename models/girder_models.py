"""A girder deck as a grillage and as a ribbed plate.

Both have these names, with girders counted from 1 at the least y and cross-beams from 1 at the least x.
Members: the sets "girder 1"..., which run along +x, "cross-beam 1"..., which run along +y, "girders" and, if there are
any, "cross-beams". Nodes: the sets "girder 1"..., "left support" and "right support".
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc
from models._dimensions import count, mesh_counts, within
from models.girder_deck import GirderDeck
from models.ribs import PlacedRib, Rigidities, either_side, shear_modulus


def grillage_deck(deck: GirderDeck, *, divisions: int, x_lines: Sequence[float] = ()) -> fc.Model:
    """A grid model of composite girders, joined by strips of slab that cut the span into `divisions` parts.

    There is also a strip at each cross-beam and each x of `x_lines`. The girders carry the mass of the slab, and the
    overhangs have no members of their own. Besides the module's names, the set "strips" has all transverse members.
    """
    _require_deck(deck)
    count("divisions", divisions, 2)
    y = deck.girder_lines
    lattice = fc.rectangle_mesh(deck.span, y[-1] - y[0], (divisions, len(y) - 1), x_lines=_stations(deck, x_lines))
    x = lattice.points[lattice.edges["bottom"], 0]
    model = fc.Model("grid")
    nodes = model.add_nodes(lattice.placed((0, y[0])).points).reshape(len(x), -1)
    girders = _composite_members(model, nodes.T, deck.material, deck.girder_rigidities())

    slab, widths = deck.slab_rigidities(), either_side(x, 0.0, deck.span).sum(axis=0)
    across = np.outer([slab.EI, slab.GJ, 0.0], widths)
    at_cross_beams = _nearest(x, deck.cross_beams_at)
    across[:, at_cross_beams] += deck.cross_beam_rigidities()
    strips = _composite_members(model, nodes, deck.material, Rigidities(*across))
    model.add_element_set("strips", strips)
    _name_ribs(model, nodes.T, girders, strips[at_cross_beams])
    _support(model, deck, nodes[[0, -1]])
    return model


def ribbed_deck(
    deck: GirderDeck,
    *,
    mesh: tuple[int, int],
    x_lines: Sequence[float] = (),
    y_lines: Sequence[float] = (),
    triangles: bool = False,
) -> fc.Model:
    """A space model of an isotropic slab at z = 0, with the ribs as eccentric beams. Their sections also need Iy.

    The slab is meshed as an `orthotropic_deck` is, with a line over each rib, and is the set "deck". A member's forces
    are the rib's alone. A composite girder's moment is Mz − N d, from a `section_cut` across its strip of slab, where
    d is its entry in `deck.centroid_depths`. In plan, only the middle girder is held, at the level of the slab: in x
    and y at its left end and in y at its right, which restrains no strain.
    """
    _require_deck(deck)
    half = deck.width / 2
    lines = np.concatenate([deck.girder_lines, within("y_lines", y_lines, -half, half)]) + half
    slab = fc.rectangle_mesh(
        deck.span, deck.width, mesh_counts(mesh), x_lines=_stations(deck, x_lines), y_lines=lines, triangles=triangles
    ).placed((0, -half))
    x, y = slab.points[slab.edges["bottom"], 0], slab.points[slab.edges["left"], 1]
    model = fc.Model("space")
    added = slab.add_to(model, fc.PlateSection.isotropic(deck.material, deck.thickness))
    model.add_element_set("deck", added.plates)

    nodes, at_girders = added.nodes.reshape(len(x), -1), _nearest(y, deck.girder_lines)
    along = nodes.T[at_girders]
    across = nodes[_nearest(x, deck.cross_beams_at), at_girders[0] : at_girders[-1] + 1]
    girders = _eccentric_members(model, along, deck.placed_rib("girder"))
    cross_beams = _eccentric_members(model, across, deck.placed_rib("cross_beam")) if len(across) else across
    _name_ribs(model, along, girders, cross_beams)
    _support(model, deck, nodes[[0, -1]] if deck.supports == "diaphragms" else along.T[[0, -1]])
    middle = along[(deck.girders - 1) // 2]
    model.add_support(middle[0], "ux uy")
    model.add_support(middle[-1], "uy")
    return model


def _require_deck(deck: object) -> None:
    if not isinstance(deck, GirderDeck):
        raise fc.ModelError(f"deck is {deck!r}; give a GirderDeck")


def _stations(deck: GirderDeck, x_lines: Sequence[float]) -> NDArray[np.float64]:
    return np.concatenate([deck.cross_beams_at, within("x_lines", x_lines, 0, deck.span)])


def _nearest(lines: NDArray[np.float64], places: ArrayLike) -> NDArray[np.intp]:
    """The index of the line at each place."""
    return np.asarray(np.abs(np.subtract.outer(places, lines)).argmin(axis=1))


def _pairs(lines: NDArray[np.intp]) -> NDArray[np.intp]:
    """The ends of the members along each row of nodes."""
    return np.stack([lines[:, :-1], lines[:, 1:]], axis=-1).reshape(-1, 2)


def _composite_members(
    model: fc.Model, lines: NDArray[np.intp], material: fc.Material, rigidities: Rigidities
) -> NDArray[np.intp]:
    """Members along each row of nodes, with that row's rigidities as a section of this material."""
    E, G = material.E, shear_modulus("material", material)
    sections = [fc.Section(Iz=EI / E, J=GJ / G, mass=mass) for EI, GJ, mass in zip(*rigidities, strict=True)]
    each = np.repeat(np.array(sections), lines.shape[1] - 1).tolist()
    return model.add_beams(_pairs(lines), material, each).reshape(len(lines), -1)


def _eccentric_members(model: fc.Model, lines: NDArray[np.intp], rib: PlacedRib) -> NDArray[np.intp]:
    """Ribs under each row of nodes."""
    members = model.add_beams(_pairs(lines), rib.material, rib.section, offsets=(0, 0, -rib.eccentricity))
    return members.reshape(len(lines), -1)


def _name_ribs(
    model: fc.Model, girder_nodes: NDArray[np.intp], girders: NDArray[np.intp], cross_beams: NDArray[np.intp]
) -> None:
    for number, nodes in enumerate(girder_nodes, 1):
        model.add_node_set(f"girder {number}", nodes)
    for name, ribs in (("girder", girders), ("cross-beam", cross_beams)):
        if len(ribs):
            model.add_element_set(f"{name}s", ribs)
        for number, members in enumerate(ribs, 1):
            model.add_element_set(f"{name} {number}", members)


def _support(model: fc.Model, deck: GirderDeck, ends: NDArray[np.intp]) -> None:
    model.add_node_set("left support", ends[0])
    model.add_node_set("right support", ends[1])
    model.add_support(ends, "uz rx" if deck.supports == "diaphragms" else "uz")
