"""The extremes under a vehicle that travels along members or lanes."""

import reprlib
from collections.abc import Sequence
from itertools import combinations
from typing import overload

import numpy as np

from femcore.analysis.influence import reciprocity_along
from femcore.analysis.path import Path
from femcore.analysis.reciprocity import Reciprocity
from femcore.analysis.surface import deck_of
from femcore.errors import ModelError, warn
from femcore.memory import require_memory
from femcore.model.model import Model, structure_of
from femcore.model.names import Refs
from femcore.model.values import flag, positive, whole
from femcore.results.result import keeps_warnings
from femcore.traffic.carriageway import Carriageway
from femcore.traffic.deck_envelope import DeckEnvelope
from femcore.traffic.lane import Lane
from femcore.traffic.lines import Lines
from femcore.traffic.path_envelope import MovingLoadEnvelope
from femcore.traffic.route import Route
from femcore.traffic.vehicle import Vehicle
from femcore.traffic.vehicle_units import warn_of_other_units


@overload
def moving_load_envelope(
    model: Model,
    path: Path,
    vehicle: Vehicle,
    stations: int = ...,
    *,
    both_ways: bool = ...,
    lane_load: float = ...,
    solver: str = ...,
) -> MovingLoadEnvelope: ...


@overload
def moving_load_envelope(
    model: Model,
    path: Lane | Sequence[Lane],
    vehicle: Vehicle,
    stations: int = ...,
    *,
    both_ways: bool = ...,
    lane_load: float = ...,
    deck: Refs | None = ...,
    loaded_lanes: int | None = ...,
    solver: str = ...,
) -> DeckEnvelope: ...


@keeps_warnings
def moving_load_envelope(
    model: Model,
    path: Path | Lane | Sequence[Lane],
    vehicle: Vehicle,
    stations: int = 101,
    *,
    both_ways: bool = True,
    lane_load: float = 0.0,
    deck: Refs | None = None,
    loaded_lanes: int | None = None,
    solver: str = "auto",
) -> MovingLoadEnvelope | DeckEnvelope:
    """The extremes under a vehicle that travels along a path, a lane or lanes. The model's own loads take no part.

    Each member of a path has that many `stations`, its ends included. `lane_load` is a downward load per length
    that acts only where it is adverse, also under the vehicle.

    Each lane carries a vehicle of its own at its worst, unless `loaded_lanes` limits the traffic to that many
    of the worst. `deck` names the elements that they load, as for `influence_surface`.
    """
    if not isinstance(vehicle, Vehicle):
        raise ModelError(f"the vehicle is {reprlib.repr(vehicle)}; give Vehicle(axles, spacings) or vehicles.lm71()")
    if not isinstance(stations, int | np.integer) or stations < 2:
        raise ModelError(f"stations is {reprlib.repr(stations)}; give 2 or more, as a whole number for each member")
    both_ways = flag("both_ways", both_ways)
    lane_load = positive("lane_load, a downward load,", lane_load, or_zero=True)
    if isinstance(path, Path):
        if deck is not None or loaded_lanes is not None:
            raise ModelError("deck and loaded_lanes are for lanes; leave them out with a Path")
        factored = reciprocity_along(model, path, solver)
        warn_of_other_units(factored.structure, vehicle)
        route = Route(factored.structure, path)
        _require_room(stations, len(route.starts) - 1)
        return MovingLoadEnvelope(route, Lines(factored, route), vehicle, int(stations), both_ways, lane_load)
    lanes = path if isinstance(path, Sequence) else [path]
    if not lanes or not all(isinstance(lane, Lane) for lane in lanes):
        raise ModelError(f"the path is {reprlib.repr(path)}; give Path(members), Path.over_nodes(nodes), or Lanes")
    _require_room(stations, 1)
    loaded = len(lanes) if loaded_lanes is None else whole("loaded_lanes", loaded_lanes)
    factored = Reciprocity(structure_of(model, solver))
    warn_of_other_units(factored.structure, vehicle)
    locator, single = deck_of(factored, deck), isinstance(path, Lane)
    carriageways = [
        Carriageway(
            factored.structure, locator, lane, "the lane" if single else f"lane {n}", vehicle, both_ways, lane_load
        )
        for n, lane in enumerate(lanes)
    ]
    for (a, one), (b, other) in combinations(enumerate(carriageways), 2) if loaded > 1 else ():
        if one.overlaps(other):
            warn(f"lanes {a} and {b} overlap, yet their loads add up; give loaded_lanes=1 if they are alternatives")
            break
    return DeckEnvelope(factored, carriageways, loaded, single, int(stations))


def _require_room(stations: int, parts: int) -> None:
    require_memory(100 * int(stations) * parts, f"an envelope of {int(stations) * parts:,} stations", "ask for fewer")
