"""The book's arch under one action, solved twice: by formula and by finite elements."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

import femcore as fc
from models import tabulated_arch
from validation import pictures
from validation.cases.arch.data import ALPHA, AXIS, CROWN, DS_OVER_I, FEET, SEGMENT_CENTRES, SPAN, E
from validation.formulas.arches import ArchForces, arch_deflection, arch_summation, elastic_arch
from validation.thrust import thrust_line

Values: TypeAlias = dict[str, float]
Pair: TypeAlias = tuple[Values, Values]  # by formula, and by finite elements

_G = E / 2.4  # assumed
CONCRETE = fc.Material(E=E, G=_G, alpha=ALPHA)


@dataclass(frozen=True)
class Action:
    """Vertical loads (a, Q), a rise of temperature, and an outward movement of B."""

    loads: Sequence[tuple[float, float]] = ()
    warming: float = 0.0
    spread: float = 0.0


def load_axis(model: fc.Model, loads: ArrayLike) -> fc.LoadCase:
    """The case "action" of a generated arch, with downward loads (a, Q) on its axis at x = a."""
    x, (a, q) = model.coordinates[:, 0], np.reshape(loads, (-1, 2)).T
    under = np.searchsorted(x[1:-1], a)
    members, case = model.element_ids("rib")[under], model.load_case("action")
    if len(a):
        case.point(members, at=model.length(members) * (a - x[under]) / np.diff(x)[under], fy=-q)
    return case


def segments(action: Action, fixed: bool) -> Pair:
    """The book's sums, and their mechanical twin: rigid links with a rotational spring at each segment's centre."""
    model = fc.Model("plane")
    case = model.load_case("action")
    starts, links = [model.add_node(*AXIS[0], name="A")], {}
    for point in AXIS[1:]:
        end = model.add_node(*point, name="B" if point == AXIS[-1] else None)
        links[point] = model.add_rigid_link(starts[-1], end)
        starts.append(model.add_node(*point) if point in SEGMENT_CENTRES else end)
        if starts[-1] != end:
            model.add_tie(end, starts[-1], "ux uy")
            model.add_link_spring(end, starts[-1], rz=E / DS_OVER_I)
    model.add_support(["A", "B"], "fixed" if fixed else "pinned")
    for a, q in action.loads:
        link = int(np.searchsorted([x for x, _ in AXIS], a)) - 1
        case.nodal(starts[link], fy=-q, mz=-q * (a - AXIS[link][0]))
    # Rigid links do not expand. Closing the span by the free expansion causes the same forces.
    case.settlement("B", ux=action.spread - ALPHA * action.warming * SPAN)
    result = fc.solve_static(model)["action"]
    crown = result.link_forces(links[CROWN])
    exact = arch_summation(
        SEGMENT_CENTRES,
        SPAN,
        action.loads,
        fixed=fixed,
        flexibility=DS_OVER_I / E,
        strain=ALPHA * action.warming,
        spread=action.spread,
    )
    return _by_formula(exact, CROWN), _by_elements(result, -crown.fy, crown.mz)


def members(
    action: Action, fixed: bool, axis: ArrayLike, inertia: ArrayLike, area: ArrayLike, shear_area: ArrayLike = math.inf
) -> Pair:
    """Straight elastic members through the points of `axis`, whose middle one is the crown."""
    points = np.asarray(axis, dtype=float)
    count = len(points) - 1
    Iz, A, Ay = (np.broadcast_to(np.asarray(size, dtype=float), count) for size in (inertia, area, shear_area))
    sections = [fc.Section(A=a, Iz=i, Ay=s if s < math.inf else None) for i, a, s in zip(Iz, A, Ay, strict=True)]
    model = tabulated_arch(axis=points, material=CONCRETE, section=sections, hinges=0 if fixed else 2)
    model.units = FEET
    case = load_axis(model, action.loads)
    case.temperature("rib", change=action.warming)
    case.settlement("B", ux=action.spread)
    result = fc.solve_static(model)["action"]
    if np.isfinite(A).all():
        shear = " and shear" * bool(np.isfinite(Ay).any())
        caption = f"The {'fixed' if fixed else 'two-hinged'} arch with rib shortening{shear}, and its"
        if action.loads:
            caption += " thrust line in the assumed ring."
            pictures.beside(caption, result, lambda ax: thrust_line(result, depth=A).plot(ax))
        else:
            pictures.diagram(f"{caption} moments.", result)
    crown, chord = points[count // 2], points[count // 2 + 1] - points[count // 2]
    forces = result.forces(model.element_ids("rib")[count // 2])
    fe = _by_elements(result, (forces.Vy * chord[0] - forces.N * chord[1]) / np.hypot(*chord), forces.Mz)
    strain, spread = ALPHA * action.warming, action.spread
    state = elastic_arch(
        points, action.loads, EI=E * Iz, EA=E * A, GA=_G * Ay, fixed=fixed, strain=strain, spread=spread
    )
    exact = _by_formula(state, (crown[0], crown[1]))
    if not (strain or spread) and np.isinf(Ay).all():
        fe["crown deflection"] = -12 * result.displacement("crown").uy
        exact["crown deflection"] = 12 * arch_deflection(
            points, action.loads, crown[0], EI=E * Iz, EA=E * A, fixed=fixed
        )
    return exact, fe


def _by_formula(state: ArchForces, crown: tuple[float, float]) -> Values:
    moments = state.MA, float(state.moment(*crown)), float(state.moment(SPAN, 0.0))
    return _named(state.H, state.V1, state.V2, float(state.shear(crown[0])), *moments)


def _by_elements(result: fc.StaticResult, crown_shear: float, crown_moment: float) -> Values:
    left, right = result.reaction("A"), result.reaction("B")
    return _named(left.fx, left.fy, right.fy, crown_shear, -left.mz, crown_moment, right.mz)


def _named(H: float, V1: float, V2: float, shear: float, MA: float, MC: float, MB: float) -> Values:
    forces = {"H": H, "V1": V1, "V2": V2, "crown shear": shear, "M_A": MA, "M_C": MC, "M_B": MB}
    offsets = {"crown thrust below the axis": -MC / H, "thrust above the axis at A": MA / H}
    return {name: float(value) for name, value in (forces | offsets).items()}
