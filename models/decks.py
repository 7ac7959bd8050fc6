"""Bridge decks."""

import numpy as np

import femcore as fc
from models._dimensions import positive


def orthotropic_deck(*, span: float, width: float, section: fc.PlateSection, mesh: tuple[int, int]) -> fc.Model:
    """A rectangular plate in a grid model, simply supported at x = 0 and x = span and free at y = ±width/2.

    `mesh` counts the equal plates along the span and across it.
    Nodes: the sets "left support", "right support" and "free edges". Plates: the set "deck".
    """
    if np.shape(mesh) != (2,) or not all(isinstance(n, int | np.integer) and n > 0 for n in mesh):
        raise fc.ModelError(f"mesh is {mesh!r}; give the whole numbers of plates along and across, such as (8, 16)")
    x = np.linspace(0.0, positive("span", span), mesh[0] + 1)
    y = np.linspace(-0.5, 0.5, mesh[1] + 1) * positive("width", width)
    model = fc.Model("grid")
    nodes = model.add_nodes(np.stack(np.meshgrid(x, y, indexing="ij"), axis=-1).reshape(-1, 2)).reshape(len(x), -1)
    corners = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=-1)
    model.add_element_set("deck", model.add_plates(corners.reshape(-1, 4), section))
    model.add_node_set("left support", nodes[0])
    model.add_node_set("right support", nodes[-1])
    model.add_node_set("free edges", nodes[:, [0, -1]])
    # A line that cannot sink cannot slope along itself either.
    model.add_support(["left support", "right support"], "uz rx")
    return model
