"""A deck under one load, solved by the Lévy series and by finite elements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

import femcore as fc
from models import orthotropic_deck
from validation import pictures
from validation.check import Check, Verdict
from validation.formulas.plates import Deck, Load

PAPER = 'Adachi, "Influence lines of bending moments in orthotropic plates", '
ON_MOMENTS, ON_DEFLECTION = 0.005, 0.001
GROWTH = 0.1  # from one step of a graded mesh to the next


def deck_model(
    deck: Deck, mesh: tuple[int, int], y_lines: Sequence[float] = (), *, triangles: bool = False
) -> fc.Model:
    """The deck in plates. A width of four spans stands in for an infinite one."""
    section = fc.PlateSection.orthotropic(Dx=deck.Dx, Dy=deck.Dy, Dxy=deck.Dxy, D1=deck.D1)
    width = 4 * deck.span if math.isinf(deck.width) else deck.width
    return orthotropic_deck(
        span=deck.span, width=width, section=section, mesh=mesh, y_lines=y_lines, triangles=triangles
    )


def graded(start: float, end: float, first: float) -> list[float]:
    """Mesh lines from `start` to `end`, in steps that begin no longer than `first` and then grow."""
    count = math.ceil(math.log1p(GROWTH * abs(end - start) / first) / math.log1p(GROWTH))
    steps = (1 + GROWTH) ** np.arange(count + 1) - 1
    return [float(start + (end - start) * step / steps[-1]) for step in steps]


def node_at(model: fc.Model, *point: float) -> int:
    """The one node at a point."""
    (node,) = np.flatnonzero(np.isclose(model.coordinates, point).all(axis=1))
    return int(node)


@dataclass(frozen=True)
class Solved:
    """The checks of one loaded deck. `label` tells them from those of the case's other decks."""

    deck: Deck
    load: Load
    mesh: tuple[int, int]
    source: str
    y_lines: Sequence[float] = ()
    label: str = ""
    triangles: bool = False

    @cached_property
    def model(self) -> fc.Model:
        """The model, with the load case "load"."""
        model = deck_model(self.deck, self.mesh, self.y_lines, triangles=self.triangles)
        model.units = fc.Units("t", "m")
        model.silence("large deflection")  # the loads may be unit ones, for coefficients
        case, up = model.load_case("load"), -self.load.intensity
        (x0, x1), (y0, y1) = np.broadcast_to(self.load.x, 2), np.broadcast_to(self.load.y, 2)
        if x0 < x1 and y0 < y1:
            case.patch([(x0, y0), (x1, y1)], up)
        elif x0 < x1 or y0 < y1:
            case.line((x0, y0), (x1, y1), up)
        else:
            case.plate_point((x0, y0), up)
        return model

    @cached_property
    def result(self) -> fc.StaticResult:
        """The finite-element answer."""
        result = fc.solve_static(self.model)["load"]
        pictures.contour(f"The deck{f' with {self.label}' * bool(self.label)}, and its moment mx.", result)
        return result

    def moment(self, name: str, x: float, y: float) -> Check:
        """mx or my at a point. An my that vanishes is measured against mx."""
        exact = float(self.deck.response(name, self.load, x, y))
        scale = abs(exact) if abs(exact) > 1e-9 else float(self.deck.response("mx", self.load, x, y))
        fe = getattr(self.result.plate_forces((x, y)), name)
        return self._check(f"{name} at ({x:g}, {y:g})", "t m/m", exact, fe, ON_MOMENTS * scale)

    def deflection(self, x: float, y: float) -> Check:
        """w at a node, positive downward."""
        exact = float(self.deck.response("w", self.load, x, y))
        fe = -float(self.result.displacement(node_at(self.model, x, y)).uz)
        return self._check(f"w at ({x:g}, {y:g})", "m", exact, fe, ON_DEFLECTION * exact)

    def total_mx(self, x: float, y0: float, y1: float) -> Check:
        """The integral of mx over a width."""
        exact, fe = self.deck.total_mx(self.load, x, (y0, y1)), float(self.result.section_cut((x, y0), (x, y1)).Mz)
        return self._check(f"moment on y = {y0:g} to {y1:g}", "t m", exact, fe, ON_MOMENTS * exact)

    def _check(self, quantity: str, unit: str, exact: float, fe: float, tolerance: float) -> Check:
        quantity = f"{quantity}, {self.label}" if self.label else quantity
        return Check(quantity=quantity, unit=unit, source=self.source, reference=exact, fe=fe, tolerance=tolerance)


def judged(check: Check, printed: float | None, verdict: Verdict, note: str, gap: float = 0.0) -> Check:
    """The check with what the source prints, and the verdict on that. `gap` is what its rounding or charts explain."""
    return replace(check, printed=printed, verdict=verdict, note=note, printed_tolerance=gap)
