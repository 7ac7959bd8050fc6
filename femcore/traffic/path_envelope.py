"""The exact extremes that a vehicle causes as it travels along a path."""

import reprlib
from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from femcore.analysis.responses import Displacement, MemberForce, PlateForce, Reaction, Response
from femcore.arrays import FloatArray, IntArray, frozen, shaped
from femcore.errors import ModelError
from femcore.model.names import Refs
from femcore.model.values import numbers
from femcore.piecewise import Piecewise
from femcore.progress import tracked
from femcore.results.listings import force_names
from femcore.results.result import Result
from femcore.results.values import SectionForces, columns
from femcore.tables.columns import Column, bounded, identified, tabled
from femcore.tables.summary import Parts, amount
from femcore.tables.table import Table
from femcore.traffic.bounds import SIGNS, MovingBounds, Section, acting, companions, sides
from femcore.traffic.lines import Lines
from femcore.traffic.position import Placements
from femcore.traffic.route import Route
from femcore.traffic.search import batches, search
from femcore.traffic.vehicle import Vehicle
from femcore.traffic.zoom import zoom

_BATCH = 2**21  # coefficients of influence lines that are held at once


class MovingLoadEnvelope(Result):
    """Extremes that are found when they are first asked for. The empty bridge counts, so max ≥ 0 ≥ min.

    `max`, `min`, `station` and `peak` have the signs of members drawn along the path. `worst` and `extremes`
    have each member's own.
    """

    def __init__(
        self, route: Route, lines: Lines, vehicle: Vehicle, stations: int, both_ways: bool, lane_load: float
    ) -> None:
        self._route, self._lines, self.structure = route, lines, route.structure
        self._search = partial(search, vehicle=vehicle, directions=(1, -1) if both_ways else (1,), lane_load=lane_load)
        self._fractions = np.linspace(0.0, 1.0, stations)
        self._envelopes: dict[tuple[int, float], FloatArray] = {}

    @property
    def stations(self) -> FloatArray:
        """The distances along the path. A joint appears twice, once for each member."""
        starts, ends = self._route.limits()
        return np.linspace(starts, ends, len(self._fractions), axis=1).ravel()

    def max(self, component: str) -> FloatArray:
        """The greatest value of a member force at each station."""
        return self._along(component, 1.0)

    def min(self, component: str) -> FloatArray:
        """The least value of a member force at each station."""
        return self._along(component, -1.0)

    def station(self, index: ArrayLike, component: str) -> MovingBounds:
        """The bounds at a station, or an array of them, by their places in `stations`."""
        members, at, signs = self._sections
        given = numbers("the station", index)
        if (given.size and np.asarray(index).dtype.kind not in "iu") or (np.abs(given + 0.5) > len(at)).any():
            raise ModelError(f"the station is {reprlib.repr(index)}; give a whole number from 0 to {len(at) - 1}")
        rows = given.astype(np.intp).ravel()
        return self._bounds([(members[rows], at[rows], signs[rows])] * 2, self._direction(component), given.shape)

    def peak(self, component: str) -> MovingBounds:
        """The bounds of a member force over the whole path, between the stations too."""
        members, signs = self._route.members()[0], self._route.signs()
        return self._over(members, signs, np.zeros_like(members), self._direction(component), ())

    def extremes(self, member: Refs, component: str) -> MovingBounds:
        """The bounds of a member force over the whole length of each of these members, on the path or off it."""
        ids = self.structure.elements.many(member)
        return self._over(
            ids.ravel(), np.ones((ids.size, 6)), np.arange(ids.size), self._direction(component), ids.shape
        )

    def worst(self, response: Response) -> MovingBounds:
        """The bounds of one MemberForce, Reaction, Displacement or PlateForce."""
        if isinstance(response, Reaction | Displacement | PlateForce):
            return MovingBounds.widest([self._at_point(side) for side in sides(self.structure, response)])
        if not isinstance(response, MemberForce):
            raise ModelError(
                f"the response is {reprlib.repr(response)}; give a MemberForce, Reaction, Displacement or PlateForce"
            )
        cut = response.adjoint(self.structure).tables["dislocation"]
        return self._bounds([(cut["element"], cut["at"], np.ones((1, 6)))] * 2, self._direction(response.component), ())

    def table(self, *components: str) -> Table:
        """The `max` and `min` at each station, of these member forces or by default of all. Each takes a search."""
        names, (members, at, _) = components or force_names(self.structure.kind), self._sections
        bounds = bounded(self.units, names, [(self.max(name), self.min(name)) for name in names])
        length = self.units.length
        places = {"s": Column(self.stations, length), **identified("member", members, self.structure.elements.names)}
        return tabled("Moving-load envelope, with the path's signs", places | {"at": Column(at, length)} | bounds)

    def __repr__(self) -> str:
        return f"<MovingLoadEnvelope along {self._route.starts[-1]:.6g}>"

    def _summary(self) -> Parts:
        return [
            f"Moving-load envelope along {amount(self._route.starts[-1], self.units.length)}",
            "Its extremes are searched for on demand: ask for table('Mz'), peak('Mz') or worst(response).",
        ]

    @cached_property
    def _sections(self) -> tuple[IntArray, FloatArray, FloatArray]:
        """The member and distance of each station, and the factors (stations, 6) that give it the path's signs."""
        (members, backwards), count = self._route.members(), len(self._fractions)
        at = np.where(backwards[:, None], self._fractions[::-1], self._fractions)
        at *= self.structure.lengths(members)[:, None]
        return members.repeat(count), at.ravel(), self._route.signs().repeat(count, axis=0)

    def _direction(self, component: str) -> int:
        return self.structure.kind.member_force(component, "moving-load envelope")

    def _along(self, component: str, sign: float) -> FloatArray:
        direction = self._direction(component)
        if (direction, sign) not in self._envelopes:
            members, at, signs = self._sections
            greatest = self._greatest(members, at, direction, sign * signs[:, direction])
            self._envelopes[direction, sign] = frozen(sign * greatest + 0.0)
        return self._envelopes[direction, sign]

    def _searched(
        self, members: IntArray, at: FloatArray, direction: int, factors: FloatArray
    ) -> Iterator[tuple[IntArray, Placements]]:
        """Batch by batch, some rows and the placements that make their force times their factor greatest."""
        size = self._lines.size(int(members[0]), direction) if len(members) else 0
        for rows in tracked(batches(len(members), len(members) * size / _BATCH), "envelope"):
            lines = self._lines.at_sections(members[rows], self._route.snapped(members[rows], at[rows]), direction)
            signed = lines.coefficients * factors[rows][lines.segments.line, None]
            yield rows, self._search(Piecewise(lines.segments, signed), 1.0)

    def _greatest(self, members: IntArray, at: FloatArray, direction: int, factors: FloatArray) -> FloatArray:
        return np.concatenate([found.value for _, found in self._searched(members, at, direction, factors)])

    def _over(
        self, members: IntArray, signs: FloatArray, contest: IntArray, direction: int, shape: tuple[int, ...]
    ) -> MovingBounds:
        """The bounds over the lengths of members, of which those with the same `contest` share one answer."""
        rates, length = self._lines.decay_rates(members), self.structure.lengths(members)
        blocks = np.maximum(np.ceil(rates * length / 3).astype(np.intp), 4)

        def sections(sign: float) -> tuple[IntArray, FloatArray, FloatArray]:
            def envelope(rows: IntArray, at: FloatArray) -> FloatArray:
                return self._greatest(members[rows], at, direction, sign * signs[rows, direction])

            rows, at = zoom(envelope, length, blocks, contest)
            return members[rows], at, signs[rows]

        return self._bounds([sections(sign) for sign in SIGNS], direction, shape)

    def _bounds(
        self, sections: list[tuple[IntArray, FloatArray, FloatArray]], direction: int, shape: tuple[int, ...]
    ) -> MovingBounds:
        """The maxima at the first sections and the minima at the second, each given like `_sections`."""
        answers, route = [], self._route
        for sign, (members, places, signs) in zip(SIGNS, sections, strict=True):
            at, forces = route.snapped(members, places), np.zeros_like(signs)
            positions, read = np.empty((2, len(at)), dtype=object)
            for rows, found in self._searched(members, at, direction, sign * signs[:, direction]):
                for other in set(self.structure.kind.local_directions) - {direction}:
                    lines = self._lines.at_sections(members[rows], at[rows], other)
                    forces[rows, other] = signs[rows, other] * found.effect(lines)
                forces[rows, direction] = sign * found.value
                for line, row in enumerate(rows):
                    positions[row] = found.position(line, partial(route.place, member=members[row], at=at[row]))
                    read[row] = route.side(positions[row], members[row], at[row])
            forces_there = SectionForces(*columns(forces, shape))
            member = self.structure.elements.call_log.issued(shaped(members, shape))
            cut = Section(member, shaped(at, shape), shaped(read, shape))
            answers.append((forces_there[direction], shaped(positions, shape), forces_there, cut))
        return MovingBounds.paired(answers)

    def _at_point(self, response: Response) -> MovingBounds:
        asked, answers = self._lines.at_point(response), []
        others = {other.component: self._lines.at_point(other) for other in companions(self._lines.factored, response)}
        for sign in SIGNS:
            found = self._search(asked, sign)
            values = {name: found.effect(line).item() for name, line in others.items()}
            values[response.component] = value = found.value.item()
            answers.append((value, found.position(0, self._route.place), acting(response, values), None))
        return MovingBounds.paired(answers)
