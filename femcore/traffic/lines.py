"""Influence lines along a route for many sections at once, from a few shapes of each member."""

import numpy as np

from femcore.analysis.influence import sag_along
from femcore.analysis.reciprocity import Reciprocity
from femcore.analysis.responses import MemberForce, Reaction, Response
from femcore.arrays import FloatArray, IntArray, ranges
from femcore.elements.beam import Beam
from femcore.elements.foundation import FoundedBeam, wave_numbers
from femcore.elements.span import JUMP
from femcore.errors import ModelError
from femcore.kinds import FORCES, MEMBER_FORCES
from femcore.model.mesh import by_block
from femcore.piecewise import Piecewise, Segments, stacked
from femcore.progress import tracked
from femcore.traffic.route import Route
from femcore.traffic.sweep import ROUNDING

_SHEAR = {4: 2, 5: 1}  # the slope of each bending moment, as places in MEMBER_FORCES


class Lines:
    """The influence lines of one factored structure along one route."""

    def __init__(self, factored: Reciprocity, route: Route) -> None:
        self.factored, self._route, self._structure = factored, route, factored.structure
        self._first_ends: dict[tuple[int, int], Piecewise] = {}

    def at_point(self, response: Response) -> Piecewise:
        """The line of a reaction, a displacement or a plate force."""
        line, none = self._solve(response), np.zeros(0, dtype=np.intp)
        if isinstance(response, Reaction):
            line = self._cleaned(line, FORCES.index(response.component))
        return _with_points(line, none, none, none, np.zeros(0))

    def at_sections(self, members: IntArray, at: FloatArray, direction: int) -> Piecewise:
        """The lines of one member force at sections that `Route.snapped` has placed."""
        founded = self.decay_rates(members) > 0
        plain, others = np.flatnonzero(~founded), np.flatnonzero(founded)
        parts = [self._by_statics(members[plain], at[plain], direction)] if len(plain) else []
        # What a foundation takes between the first end and the section escapes statics.
        parts += [
            self._solve(MemberForce(members[row], MEMBER_FORCES[direction], at[row]))
            for row in tracked(others, "sections")
        ]
        lines = stacked(parts).take(np.argsort(np.append(plain, others))) if len(others) else parts[0]

        # A load on the very end of a member, or of its flexible part, can still be beyond a section there.
        marked = self._route.marks(members) == at[:, None]
        ends = np.flatnonzero(marked.any(axis=1))
        row, place, heading = self._route.passes(members[ends], at[ends])
        row = ends[row]
        first = marked[row, :2].any(axis=1)
        entry = first == (heading > 0)
        inner = np.where(entry, lines.segments.find(row, place, "right"), lines.segments.find(row, place, "left"))
        step = np.where(first, 1.0, -1.0) * self._steps(members[row])[:, direction]
        return self._cleaned(_with_points(lines, row, inner, inner + ~entry, step), direction)

    def size(self, member: int, direction: int) -> int:
        """About how many coefficients one line has."""
        return self._first_end(member, direction).coefficients.size

    def decay_rates(self, members: IntArray) -> FloatArray:
        """How fast a foundation makes the bending of each member die out, per length; zero without one."""
        rates = np.zeros(len(members))
        for number, where, rows in by_block(self._structure.places[members]):
            family = self._structure.batches[number].elements
            if not isinstance(family, Beam):
                raise ModelError(
                    f"{self._structure.label(members[where[0]])} has no member forces; give a beam or a bar"
                )
            if isinstance(family, FoundedBeam):
                rates[where] = wave_numbers(family.properties[rows])
        return rates

    def _solve(self, response: Response) -> Piecewise:
        return sag_along(self.factored.shape(response), self._route.path)

    def _first_end(self, member: int, direction: int) -> Piecewise:
        if (member, direction) not in self._first_ends:
            self._first_ends[member, direction] = self._solve(MemberForce(np.intp(member), MEMBER_FORCES[direction]))
        return self._first_ends[member, direction]

    def _by_statics(self, members: IntArray, at: FloatArray, direction: int) -> Piecewise:
        """The force at the first end, carried to each section, and the part of a load that stands between them."""
        distinct, which = np.unique(members, return_inverse=True)

        def first_ends(force: int) -> Piecewise:
            return stacked(
                [self._first_end(member, force) for member in tracked(distinct.tolist(), "influence lines")]
            ).take(which)

        lines = first_ends(direction)
        if direction in _SHEAR:
            lines.coefficients[:] += first_ends(_SHEAR[direction]).coefficients * at[lines.segments.line, None]

        row, section, heading = self._route.passes(members, at)
        first_node = section - heading * at[row]
        found = lines.segments.find(row, section, "left")
        inside = found == lines.segments.find(row, section, "right")
        lines = lines.split(found[inside], (section - lines.segments.start[found])[inside])

        segments, steps = lines.segments, self._steps(members[row])
        begin = segments.find(row, np.minimum(first_node, section), "right")
        end = segments.find(row, np.maximum(first_node, section), "left")
        visit, number = ranges(np.maximum(end - begin + 1, 0))
        between = begin[visit] + number
        if direction in _SHEAR:
            slope = (heading * steps[:, _SHEAR[direction]])[visit]
            lines.coefficients[0, between, 0] += slope * (section[visit] - segments.start[between])
            lines.coefficients[1, between, 0] -= slope
        else:
            lines.coefficients[0, between, 0] += steps[visit, direction]
        return lines

    def _steps(self, members: IntArray) -> FloatArray:
        """The jumps (n, 6) in the member forces across a downward unit load."""
        down = np.zeros((len(members), 6))
        for number, where, rows in by_block(self._structure.places[members]):
            family = self._structure.batches[number].elements
            assert isinstance(family, Beam)
            down[where, :3] = -family.axes[rows, :, self._structure.kind.vertical]
        return JUMP * down

    def _cleaned(self, lines: Piecewise, direction: int) -> Piecewise:
        """The lines of a force or a moment, without parts that are only rounding and would attract loads."""
        scale = 1.0 if direction < 3 else self._structure.size
        return Piecewise(lines.segments, lines.coefficients * (lines.sizes > ROUNDING * scale))


def _with_points(lines: Piecewise, line: IntArray, inner: IntArray, before: IntArray, step: FloatArray) -> Piecewise:
    """The lines with segments of no width that hold the values for a load on the very end of a member.

    Each new one goes `before` a segment, and differs by a `step` from the segment `inner` beside it. Those at a
    line's ends are made anew, as a shape holds the node's value there, which a release parts from the member's.
    """
    old = lines.segments
    every = np.arange(len(old.length))
    line = np.concatenate([line, every, every])
    inner, before = (
        np.concatenate([inner, old.first + 1, old.last - 1]),
        np.concatenate([before, old.first + 1, old.last]),
    )
    values = lines.on(inner, old.width[inner] * (before > inner))
    values[: len(step), 0] += step
    before, chosen = np.unique(before, return_index=True)
    line, real = line[chosen], old.width > 0
    stripped = Piecewise(
        Segments(old.length, old.line[real], old.start[real], old.width[real]), lines.coefficients[:, real]
    )
    return stripped.with_constants(
        before - np.searchsorted(np.flatnonzero(~real), before), line, old.start[before], 0.0, values[chosen]
    )
