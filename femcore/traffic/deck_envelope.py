"""The extremes that traffic in lanes causes in a deck."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from femcore.analysis.reciprocity import Reciprocity
from femcore.analysis.responses import MemberForce, PlateForce, Response
from femcore.analysis.surface import warn_of_nodal_loading
from femcore.arrays import FloatArray, frozen, shaped
from femcore.errors import warn
from femcore.model.load_case import LoadCase
from femcore.model.locator import located
from femcore.model.names import Refs
from femcore.progress import tracked
from femcore.results.result import Result
from femcore.results.values import PlateForces, SectionForces, columns
from femcore.tables.columns import Column, bounded, tabled
from femcore.tables.summary import Parts, counted
from femcore.tables.table import ROUNDING, Table
from femcore.traffic.bounds import SIGNS, MovingBounds, Section, acting, companions, sides
from femcore.traffic.carriageway import Carriageway
from femcore.traffic.position import Placements, Position

_NEGLIGIBLE = 0.1  # of a member's moment: what a wheel at its middle may add, were it a simple span


class LanePositions(tuple[Position | None, ...]):
    """The `Position` in each lane, or None for a lane that is left empty."""

    def add_to(self, case: LoadCase) -> None:
        """Add the loads of all lanes to a load case of the model."""
        for position in filter(None, self):
            position.add_to(case)


class DeckEnvelope(Result):
    """Extremes that are found when they are asked for, with one solve for each place. The empty deck counts."""

    def __init__(
        self, factored: Reciprocity, lanes: Sequence[Carriageway], loaded: int, single: bool, stations: int
    ) -> None:
        self._factored, self.structure, self._lanes = factored, factored.structure, lanes
        self._loaded, self._single, self._count = loaded, single, stations
        self._deck = lanes[0].course.deck

    @cached_property
    def stations(self) -> FloatArray:
        """Equally spaced distances along the part of the first lane's centre line that is on the deck."""
        course = self._lanes[0].course
        return frozen(np.linspace(course.span[0], course.span[1], self._count) - course.lead)

    def max(self, component: str) -> FloatArray:
        """The greatest value of a plate force at each station."""
        return self._along(component, 1.0)

    def min(self, component: str) -> FloatArray:
        """The least value of a plate force at each station."""
        return self._along(component, -1.0)

    def worst(self, response: Response) -> MovingBounds:
        """The bounds of one PlateForce, MemberForce, Reaction or Displacement."""
        bounds = self._worst(response)
        self._warn([response])
        if isinstance(response, MemberForce):
            warn_of_nodal_loading(self.structure, self._deck, response)
        return bounds

    def plate_forces(self, point: ArrayLike, component: str, plate: Refs | None = None) -> MovingBounds:
        """The bounds of a plate force at a point, or an array of points."""
        locator, points = located(self.structure, "plate_forces", point, plate)
        flat = points.reshape(-1, 3)[:, : 2 if locator.in_plan else 3]
        responses = [PlateForce(at, component, plate) for at in flat]
        every = [self._worst(response) for response in tracked(responses, "points")]
        self._warn(responses)
        return _stacked(every, PlateForces, points.shape[:-1])

    def extremes(self, member: Refs, component: str) -> MovingBounds:
        """The bounds of a force over the whole length of each of these members. Loads reach them at their ends."""
        ids = self.structure.elements.many(member)
        every, doubtful = [], []
        for one, length in zip(
            tracked(list(ids.ravel()), "members"), self.structure.lengths(ids.ravel()).tolist(), strict=True
        ):
            every.append(MovingBounds.widest([self._worst(MemberForce(one, component, at)) for at in (0.0, length)]))
            local = max(lane.heaviest_wheel for lane in self._lanes) * length / 4
            if component != "Mz" or local > _NEGLIGIBLE * max(every[-1].max, -every[-1].min):
                doubtful.append(MemberForce(one, component, length / 2))
        warn_of_nodal_loading(self.structure, self._deck, *doubtful)
        return _stacked(every, SectionForces, ids.shape)

    def table(self, *components: str) -> Table:
        """The `max` and `min` at each station, of these plate forces or by default of all. Each takes many solves."""
        names, length = components or self.structure.kind.plate_forces, self.units.length
        bounds = bounded(self.units, names, [(self.max(name), self.min(name)) for name in names], per_length=True)
        course = self._lanes[0].course
        x, y = course.places(self.stations + course.lead, np.zeros(1))[:, 0, :2].T
        size = course.slack / ROUNDING  # the ends of the stations are no more exact than that
        places = {name: Column(values, length, size) for name, values in (("s", self.stations), ("x", x), ("y", y))}
        return tabled("Moving-load envelope along the first lane", places | bounds)

    def __repr__(self) -> str:
        return f"<DeckEnvelope of {len(self._lanes)} lanes>"

    def _summary(self) -> Parts:
        loaded = f", with traffic in {self._loaded} at a time" * (self._loaded < len(self._lanes))
        return [
            f"Moving-load envelope of {counted(len(self._lanes), 'lane')}{loaded}",
            "Its extremes are searched for on demand: ask for table('mx') or worst(response).",
        ]

    def _worst(self, response: Response) -> MovingBounds:
        return MovingBounds.widest([self._on_one_side(side) for side in sides(self.structure, response)])

    def _on_one_side(self, response: Response) -> MovingBounds:
        sag = self._factored.sag(response)
        others = {other.component: self._factored.sag(other) for other in companions(self._factored, response)}
        answers = []
        for sign in SIGNS:
            found = self._search(sag, sign)
            values = {
                name: sum(self._lanes[lane].effect(*at, other) for lane, at in found.items())
                for name, other in others.items()
            }
            values[response.component] = value = _total(found)
            positions = LanePositions(
                lane.position(*found[number]) if number in found else None for number, lane in enumerate(self._lanes)
            )
            section = None
            if isinstance(response, MemberForce):
                elements = self.structure.elements
                section = Section(elements.call_log.issued(elements.one(response.member)), response.at, None)
            answers.append((value, positions[0] if self._single else positions, acting(response, values), section))
        return MovingBounds.paired(answers)

    def _along(self, component: str, sign: float) -> FloatArray:
        course, deck = self._lanes[0].course, self._deck
        within = np.clip(
            self.stations + course.lead, course.span[0] + course.slack / 10, course.span[1] - course.slack / 10
        )
        points = course.places(within, np.zeros(1))[:, 0, :2]
        responses = [PlateForce(point, component, deck.surface.ids[deck.plates]) for point in points]
        values = [
            max(sign * _total(self._search(self._factored.sag(side), sign)) for side in sides(self.structure, response))
            for response in tracked(responses, "stations")
        ]
        self._warn(responses)
        return sign * np.array(values) + 0.0

    def _search(self, sag: FloatArray, sign: float) -> dict[int, tuple[Placements, int]]:
        """The lanes that are loaded, each with its worst traffic."""
        found = [lane.worst(sag, sign) for lane in self._lanes]
        ranked = np.argsort([-sign * placements.value[0] for placements, _ in found], kind="stable")
        return {lane: found[lane] for lane in ranked[: self._loaded].tolist()}

    def _warn(self, responses: Sequence[Response]) -> None:
        """Say so where the mesh cannot show what a wheel does to one of these responses."""
        for response in responses:
            if isinstance(response, PlateForce):
                locator, point = located(self.structure, "PlateForce", response.point, response.plate)
                plates, surface = locator.require(point[None])[1], locator.surface
                size = np.ptp(surface.point[surface.corners[plates]], axis=1).max() / 1.01
                on_deck = np.isin(plates, self._deck.plates).any() and surface is self._deck.surface
                if on_deck and any(lane.passes(point * [1.0, 1.0, 0.0], size) for lane in self._lanes):
                    warn(
                        f"wheels that are smaller than the plates pass over {locator.spelled(point)}, so its forces "
                        "depend on the mesh. Under a point load a plate's moment is infinite in theory; give the "
                        "vehicle a patch that covers several plates"
                    )
                    return


def _total(found: dict[int, tuple[Placements, int]]) -> float:
    return float(sum(placements.value[0] for placements, _ in found.values()))


def _stacked(bounds: list[MovingBounds], record: type, shape: tuple[int, ...]) -> MovingBounds:
    """Bounds of single values, as arrays of this shape."""
    answers = []
    for which in ("max", "min"):
        values, positions, records, sections = (
            [getattr(one, prefix + which) for one in bounds] for prefix in ("", "position_", "with_", "section_")
        )
        held = np.fromiter(positions, dtype=object, count=len(positions))
        section = None
        if record is SectionForces:
            table, places = np.reshape(records, (-1, 6)), np.reshape([one[:2] for one in sections], (-1, 2))
            members = places[:, 0].astype(np.intp).reshape(shape) if shape else sections[0].member
            section = Section(members, shaped(places[:, 1], shape), None)
        else:
            table = np.reshape([list(vars(one).values()) for one in records], (-1, 8))
        answers.append((shaped(np.array(values), shape), shaped(held, shape), record(*columns(table, shape)), section))
    return MovingBounds.paired(answers)
