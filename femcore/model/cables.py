"""Cables, and the lengths to which they are cut."""

import contextlib
import math
import reprlib
from collections.abc import Callable, Sequence
from typing import TypedDict, Unpack

import numpy as np

from femcore.arrays import IntArray, norm
from femcore.elements.axes import PARALLEL
from femcore.elements.cable import Cable
from femcore.errors import ModelError
from femcore.model.journal import recorded
from femcore.model.material import Material, expansion
from femcore.model.members import COINCIDENT, zero_length
from femcore.model.mesh import Mesh
from femcore.model.names import Ref, Refs
from femcore.model.slips.call_log import watched
from femcore.model.values import known_options, positive

_DEEPEST = 12.0  # half the span over H/w; a level cable then sags 3,400 spans


class CableOptions(TypedDict, total=False):
    """The keywords of `Model.add_cable`. Give one of the first three.

    length: the unstretched length.
    sag: the vertical distance from the middle of the chord down to the cable.
    horizontal_tension: the horizontal part of the tension.
    weight: the weight per length under which the sag or tension holds, with both nodes where they are drawn.
        It only finds the length: the loads are those of each load case.
    mass: per unstretched length, in place of density × area.
    """

    length: float | None
    sag: float | None
    horizontal_tension: float | None
    weight: float | None
    mass: float | None


class Hanging:
    """The methods of `Model` that add cables."""

    _mesh: Mesh

    @watched
    def add_cable(
        self,
        i: Ref,
        j: Ref,
        material: Material,
        area: float,
        *,
        name: str | None = None,
        **options: Unpack[CableOptions],
    ) -> int:
        """Add an elastic catenary, exact as one element, and return its id. `CableOptions` lists the keywords.

        A model with cables needs `solve_nonlinear` or `solve_second_order`, or a prestress in `solve_modal`.
        """
        nodes = np.array([(self._mesh.nodes.one(i), self._mesh.nodes.one(j))])
        return int(self.add_cables(nodes, material, area, names=[name], **options)[0])

    @recorded
    def add_cables(
        self,
        node_pairs: Refs,
        material: Material,
        area: float,
        *,
        names: Sequence[str | None] | None = None,
        **options: Unpack[CableOptions],
    ) -> IntArray:
        """Add many cables with the same keywords. See `add_cable`."""
        mesh, kind = self._mesh, self._mesh.kind
        known_options("a cable has", options, CableOptions)
        if kind.revolved or 0 not in kind.directions:
            raise ModelError(f"{kind.a_model} takes no cable; use a plane or space model")
        nodes, label = mesh.connectivity(Cable, node_pairs), mesh.new_labels(Cable, names)
        if not isinstance(material, Material):
            raise ModelError(f"{label(0)}: the material is {reprlib.repr(material)}; give a Material")
        area, mass = positive(f"{label(0)}: area", area), options.get("mass")
        mass = material.density * area if mass is None else positive(f"{label(0)}: mass", mass, or_zero=True)
        (way, size, weight), rows = _definition(label(0), options), []
        for row, (start, end) in enumerate(mesh.points.rows[nodes]):
            if math.dist(start, end) <= COINCIDENT * norm(start):
                raise zero_length(kind, label(row), start.tolist())
            length, chord = size, end - start
            if way != "length":
                span = float(norm(np.delete(chord, kind.vertical)))
                length = _cut(label(row), span, float(chord[kind.vertical]), material.E * area, way, size, weight)
            rows.append((material.E * area, length, mass, expansion(material), weight))
        return mesh.extend(Cable, nodes, np.array(rows, Cable.columns), names)


def _definition(what: str, options: CableOptions) -> tuple[str, float, float]:
    """Which keyword sets the length, its value, and the weight."""
    ways = [key for key in ("length", "sag", "horizontal_tension") if options.get(key) is not None]
    if len(ways) != 1:
        raise ModelError(
            f"{what} has {' and '.join(ways) or 'nothing to set its length'}; "
            "give exactly one of length, sag and horizontal_tension"
        )
    way, weight = ways[0], options.get("weight")
    size = positive(f"{what}: {way}", options.get(way))
    if way == "length":
        if weight is not None:
            raise ModelError(
                f"{what} has a length and a weight, which serves only to find a length; leave weight out, and load "
                "the cable with gravity or distributed"
            )
        return way, size, 0.0
    if weight is None:
        raise ModelError(f"{what} has a {way}, which holds for one load only; give that load per length as weight=")
    return way, size, positive(f"{what}: weight", weight, or_zero=way != "sag")


def _cut(what: str, span: float, rise: float, rigidity: float, way: str, size: float, weight: float) -> float:
    """The unstretched length that has this sag or horizontal tension."""
    chord = math.hypot(span, rise)
    if span < PARALLEL * chord:
        raise ModelError(f"{what} is vertical, so it has no {way}; give its length")
    if not weight:
        return chord / (1 + size * chord / span / rigidity)

    def curve(H: float) -> tuple[float, float]:
        """The length and the sag. In terms of φ, the slope is sinh φ; it runs from m − d to m + d."""
        a, e = H / weight, H / rigidity

        def step(m: float, d: float) -> tuple[float, float, float]:
            length = 2 * a * math.cosh(m) * math.sinh(d)
            return 2 * a * d + e * length, length * (math.tanh(m) + e * math.sinh(m) * math.cosh(d)), length

        def middle(d: float) -> float:
            most = math.asinh(abs(rise) / (2 * a * math.sinh(d))) + 1e-3
            return _root(lambda m: step(m, d)[1] - rise, -most, most)

        d = _root(lambda d: step(middle(d), d)[0] - span, 1e-30 * span / a, 0.501 * span / a)
        m = middle(d)
        half = _root(lambda part: step(m - d + part, part)[0] - span / 2, 0.0, d)
        return step(m, d)[2], rise / 2 - step(m - d + half, half)[1]

    least = weight * span / (2 * _DEEPEST)
    with contextlib.suppress(ValueError, ArithmeticError, RuntimeError):  # where a root has no bracket
        if way == "sag":
            # At eight times the parabola's tension, the sag is too small however far the cable stretches.
            size = _root(lambda H: curve(H)[1] - size, least, max(weight * span * chord / size, 2 * least))
        if least <= size < 1e6 * rigidity:
            return curve(size)[0]
    raise ModelError(
        f"{what} would hang in a deep loop or stretch without end at that {way}; check the units, or give its length"
    )


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq  # slow to import

    return float(brentq(function, low, high, xtol=1e-18 * (high - low), rtol=1e-15, maxiter=500))
