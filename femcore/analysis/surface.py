"""Influence surfaces, each from one solve."""

import numpy as np

from femcore.analysis.reciprocity import Reciprocity, require_carried
from femcore.analysis.responses import MemberForce, Response, described
from femcore.errors import warn
from femcore.model.deck import loaded_deck
from femcore.model.locator import Locator
from femcore.model.model import Model, structure_of
from femcore.model.names import Refs
from femcore.model.structure import Structure
from femcore.results.result import keeps_warnings
from femcore.results.surface import InfluenceSurface


@keeps_warnings
def influence_surface(
    model: Model, response: Response, *, deck: Refs | None = None, solver: str = "auto"
) -> InfluenceSurface:
    """The response to a downward unit load, as a function of its position in plan.

    `deck` names the elements that are loaded, where that is not plain. Without plates, as on a grillage, loads go
    to the corners of the panels between the members. A `PlateForce` is infinite in theory with the load on its own
    point, so the ordinate there grows as the mesh is refined; volumes under patches converge.
    """
    factored = Reciprocity(structure_of(model, solver))
    locator, sag = deck_of(factored, deck), factored.sag(response)
    if isinstance(response, MemberForce):
        warn_of_nodal_loading(factored.structure, locator, response)
    return InfluenceSurface(
        locator, sag, factored.structure, response, *described(factored.structure, response, per_force=True)
    )


def deck_of(factored: Reciprocity, deck: Refs | None) -> Locator:
    """The plates among these elements or else the panels between them, seen from above."""
    locator = loaded_deck(factored.structure, deck)
    require_carried(factored.assembly, np.unique(locator.surface.nodes[locator.plates]))
    return locator


def warn_of_nodal_loading(structure: Structure, deck: Locator, *responses: MemberForce) -> None:
    """Say so where a force in a grillage depends on wheels between its nodes, which never reach the member."""
    for response in responses if deck.surface is not structure.surface else ():
        member = structure.elements.many([response.member])
        inner = abs(response.at / structure.lengths(member)[0] - 0.5) < 0.49
        local = response.component == "Vy" or (response.component == "Mz" and inner)
        if local and np.isin(structure.member_nodes(member), deck.surface.node).all():
            warn(
                f"loads reach a grillage at its nodes, so {response.component} in {structure.label(member[0])} lacks "
                "the part of a wheel that stands on it, and is too low; use smaller panels, or a Path along it"
            )
            return
