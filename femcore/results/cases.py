"""The results of all load cases and combinations, and their envelopes."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femcore.arrays import Value, shaped
from femcore.errors import ModelError, UnknownCaseError, listing, suggestion
from femcore.kinds import DOFS, FORCES
from femcore.model.names import Refs
from femcore.model.totals import total_columns, totals_title
from femcore.model.values import choice
from femcore.piecewise import Side
from femcore.results.listings import enveloped, lister, reactions
from femcore.results.peaks import Spans, force_spans, listed_spans, motion_spans, peak_tables
from femcore.results.result import Result
from femcore.results.static import StaticResult
from femcore.results.values import Force, Motion, PlateForces, RingForces, forces_along
from femcore.tables.columns import stacked, tabled, words
from femcore.tables.summary import Parts, Summarised, counted
from femcore.tables.table import Table
from femcore.units import Units

# A summary searches so many elements in all, which takes seconds. Each case costs as much again as 200 of them.
_MOST_SUMMARISED, _OVERHEAD = 100_000, 200


@dataclass(frozen=True)
class Bounds:
    """The greatest and least value of one component over several cases.

    `case_max` names the governing case and `with_max` holds all components that act there in that case;
    likewise for the minimum. `at_max` and `at_min` are distances along a member, where one was searched.
    """

    max: Value
    min: Value
    case_max: Value
    case_min: Value
    with_max: Any
    with_min: Any
    at_max: Value = None
    at_min: Value = None


class Envelope(Result):
    """The worst of several results, component by component."""

    def __init__(self, results: Iterable[StaticResult]) -> None:
        self._results = tuple(results)
        self.structure = self._results[0].structure
        self._kind = self.structure.kind
        self.warnings = _warnings_of(self._results)

    @property
    def results(self) -> tuple[StaticResult, ...]:
        """The results that are compared."""
        return self._results

    def displacement(self, node: Refs, component: str) -> Bounds:
        """The bounds of a nodal displacement."""
        direction = self._kind.direction(component, DOFS, "envelope")
        return self._bounds(Motion, direction, [result.displacement(node) for result in self._results])

    def reaction(self, node: Refs, component: str) -> Bounds:
        """The bounds of a reaction."""
        direction = self._kind.direction(component, FORCES, "envelope")
        return self._bounds(Force, direction, [result.reaction(node) for result in self._results])

    def forces(self, member: Refs, component: str, at: ArrayLike = 0.0, side: Side = None) -> Bounds:
        """The bounds of a member force at given sections."""
        direction = self._kind.member_force(component, "envelope")
        return self._bounds(
            forces_along(self._kind), direction, [result.forces(member, at, side) for result in self._results]
        )

    def ring_forces(self, ring: Refs, component: str) -> Bounds:
        """The bounds of "N" or "Mz" in ring beams."""
        direction = RingForces._fields.index(choice("envelope: the component", component, RingForces._fields))
        return self._bounds(RingForces, direction, [result.ring_forces(ring) for result in self._results])

    def plate_forces(self, point: ArrayLike, component: str, plate: Refs | None = None) -> Bounds:
        """The bounds of a plate force. Both sides of a jump count."""
        direction = self._kind.plate_force(component, "envelope")
        answers = [side for result in self._results for side in result.plate_sides(point, direction, plate)]
        return self._bounds(PlateForces, direction, answers)

    def extremes(self, member: Refs, component: str) -> Bounds:
        """The exact bounds of a member force along the whole of each member."""
        direction = self._kind.member_force(component, "envelope")
        candidates, places = [], []
        for result in self._results:
            peaks = result.extremes(member, component)
            for at in (peaks.at_max, peaks.at_min):
                candidates += [result.forces(member, at, "left"), result.forces(member, at, "right")]
                places += [at, at]
        return self._bounds(forces_along(self._kind), direction, candidates, places)

    def table(self, what: str = "displacements", *, stations: int | None = None) -> Table:
        """The bounds of any table of a static result, with the cases that govern them."""
        listed = lister(what, stations)
        worst = enveloped([listed(result) for result in self._results], [result.name for result in self._results])
        return worst.table(f" over {counted(len(self._results), 'case')}")

    def __repr__(self) -> str:
        return f"<Envelope of {listing([repr(result.name) for result in self._results])}>"

    def _summary(self) -> Parts:
        def spans(result: StaticResult) -> dict[str, Spans]:
            held = reactions(result)
            at_supports = {f"Extreme reactions{held.remark}": listed_spans(held, self.structure.nodes.label)}
            return motion_spans(result) | at_supports | force_spans(result)

        names = [result.name for result in self._results]
        if len(names) > 1 and len(names) * (self.structure.elements.count + _OVERHEAD) > _MOST_SUMMARISED:
            return [
                repr(self)[1:-1],
                "It is too large to search unasked: print one case, or ask for table('extremes').",
            ]
        return [repr(self)[1:-1], *peak_tables([spans(result) for result in self._results], names)]

    def _bounds(
        self, record: Callable[..., Any], direction: int, candidates: list[Any], places: list[Value] | None = None
    ) -> Bounds:
        """Choose among candidates, of which each result has equally many, in order."""
        values = np.array(candidates)
        shape = values.shape[2:]
        values = values.reshape(*values.shape[:2], -1)
        names = np.repeat([result.name for result in self._results], len(values) // len(self._results))
        every = np.arange(values.shape[2])

        def answers(best: NDArray[np.intp]) -> tuple[Value, ...]:
            acting = [shaped(column, shape) for column in values[best, :, every].T]
            at = None if places is None else shaped(np.reshape(places, (len(places), -1))[best, every], shape)
            return acting[direction], shaped(names[best], shape), record(*acting), at

        high, low = answers(values[:, direction].argmax(axis=0)), answers(values[:, direction].argmin(axis=0))
        return Bounds(*(field for pair in zip(high, low, strict=True) for field in pair))


class StaticResults(Summarised, Mapping[str, StaticResult]):
    """The results of a static analysis, by the name of the load case or combination."""

    def __init__(self, results: dict[str, StaticResult], combinations: tuple[str, ...]) -> None:
        self._results = results
        self._combinations = combinations
        self.warnings = _warnings_of(results.values())

    def __getitem__(self, name: str) -> StaticResult:
        if not isinstance(name, str) or name not in self._results:
            raise UnknownCaseError(f"there is no load case or combination {name!r}; {suggestion(name, self._results)}")
        return self._results[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def __repr__(self) -> str:
        return f"<StaticResults {list(self._results)}>"

    @property
    def units(self) -> Units:
        """The names of the model's units, as they were when it was solved. Without any load case there are none."""
        return next((result.units for result in self.values()), Units())

    def table(self, what: str = "displacements", *, stations: int | None = None) -> Table:
        """Any table of a static result, for one case after another, with a column "case"."""
        listed = lister(what, stations)
        parts = {name: listed(result) for name, result in self.items()}
        if not parts:
            return Table({"case": words([])}, "No load cases")
        rows = [
            {"case": words([name]).repeat(len(part.ids)), **part.keys, **part.values} for name, part in parts.items()
        ]
        first = next(iter(parts.values()))
        return tabled(f"{first.subject}{first.remark}", stacked(rows))

    def _summary(self) -> Parts:
        combined = len(self._combinations)
        heading = (
            f"Static results of {counted(len(self) - combined, 'load case')} and {counted(combined, 'combination')}"
        )
        if not self:
            return [heading]
        structure = next(iter(self.values())).structure
        loads = stacked([total_columns(structure, np.array([r.total_load()]), r.nodal_loads) for r in self.values()])
        totals = tabled(totals_title(structure, "Total loads"), {"case": words(list(self)), **loads})
        return [heading, totals, *self.envelope()._summary()]

    def envelope(self, names: str | Iterable[str] | None = None) -> Envelope:
        """The envelope of these results. By default that is all combinations or, without any, all load cases."""
        if names is None:
            names = self._combinations or self._results
        results = [self[name] for name in ([names] if isinstance(names, str) or not np.iterable(names) else names)]
        if not results:
            raise ModelError("the envelope has no results to compare; give at least one load case")
        return Envelope(results)


def _warnings_of(results: Iterable[StaticResult]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text for result in results for text in result.warnings))
