"""The workloads in femcore, with every check that it makes by default."""

import numpy as np

import femcore as fc
from benchmarks import structures as data

STEEL = fc.Material(E=data.E, nu=data.NU)
SECTION = fc.Section(A=data.AREA, Iy=data.INERTIA, Iz=data.INERTIA, J=data.TORSION)


def frame(bays: int, cases: int = 1) -> float:
    model, free = _frame(bays)
    random = np.random.default_rng(0)
    for case in range(cases):  # the others differ from node to node
        share = random.uniform(0.5, 1.5, (2, len(free))) if case else (1.0, 1.0)
        model.load_case(str(case)).nodal(free, fx=data.WIND * share[0], fz=data.WEIGHT * share[1])
    corners = [result.displacement(free[-1]).ux for result in fc.solve_static(model).values()]
    return float(corners[0])


def modal(bays: int) -> float:
    model, free = _frame(bays)
    model.add_mass(free, data.MASS)
    return float(fc.solve_modal(model, data.MODES).frequencies[-1])


def slab(cells: int, kind: str = "space", distortion: float = 0.0) -> float:
    """A `distortion` moves the inner nodes at random, by up to that share of a cell."""
    (points, quads, edge), model = data.slab(cells), fc.Model(kind)
    if distortion:
        shifts = np.random.default_rng(0).uniform(-1, 1, points.shape) * [1, 1, 0] * distortion * data.SIDE / cells
        shifts[edge] = 0.0
        points += shifts
    model.add_nodes(points)
    plates = model.add_plates(quads, fc.PlateSection.isotropic(STEEL, data.THICKNESS))
    model.add_support(edge, "fixed")
    model.load_case("load").pressure(plates, data.PRESSURE)
    return float(fc.solve_static(model)["load"].displacement(len(points) // 2).uz)


def envelope() -> float:
    model = fc.Model("plane")
    nodes = model.add_nodes([(x, 0.0) for x in np.cumsum([0.0, *data.SPANS])])
    path = fc.Path(model.add_beams(np.column_stack([nodes[:-1], nodes[1:]]), STEEL, SECTION))
    model.add_support(nodes, "pinned")
    found = fc.moving_load_envelope(model, path, fc.Vehicle(data.AXLES, data.SPACINGS), data.STATIONS, both_ways=False)
    return float(min(found.max("Mz").min(), found.min("Mz").min()))  # both bounds, as the peer finds them


def portal() -> float:
    for _ in range(data.PORTALS):
        model = fc.Model("plane")
        a, b, c, d = model.add_nodes(data.PORTAL)
        _, girder, _ = model.add_beams([(a, b), (b, c), (c, d)], STEEL, SECTION)
        model.add_support([a, d], "fixed")
        model.load_case("load").distributed(girder, qy=data.LINE_LOAD)
        thrust = fc.solve_static(model)["load"].reaction(a).fx
    return float(thrust)


def _frame(bays: int) -> tuple[fc.Model, np.ndarray]:
    (points, pairs, base), model = data.frame(bays), fc.Model("space")
    nodes = model.add_nodes(points)
    model.add_beams(pairs, STEEL, SECTION)
    model.add_support(base, "fixed")
    return model, nodes[len(base) :]


def beam(spans: int, by_calls: bool) -> float:
    """A continuous beam with a load on every span. The answer is the least moment, from the extremes of all."""
    model, points = fc.Model("plane"), [(6.0 * n, 0.0) for n in range(spans + 1)]
    return _chain(model, points, [(n, n + 1) for n in range(spans)], range(spans + 1), False, by_calls)


def truss(panels: int, by_calls: bool) -> float:
    """The same for a Warren truss with a support under every tenth joint, and the least axial force."""
    model, points = fc.Model("plane"), [(2.0 * n, 3.0 * (n % 2)) for n in range(2 * panels + 1)]
    pairs = [(n, n + step) for n in range(2 * panels) for step in (1, 2) if n + step <= 2 * panels]
    return _chain(model, points, pairs, range(0, len(points), 20), True, by_calls)


def _chain(
    model: fc.Model,
    points: list[tuple[float, float]],
    pairs: list[tuple[int, int]],
    held: range,
    bars: bool,
    by_calls: bool,
) -> float:
    load, force = model.load_case("load"), "N" if bars else "Mz"
    if not by_calls:
        model.add_nodes(points)
        members = (model.add_trusses if bars else model.add_beams)(pairs, STEEL, SECTION)
        model.add_support(held, "pinned")
        load.distributed(members, qy=data.LINE_LOAD)
        return float(fc.solve_static(model)["load"].extremes(members, force).min.min())
    for point in points:
        model.add_node(*point)
    for i, j in pairs:
        load.distributed((model.add_truss if bars else model.add_beam)(i, j, STEEL, SECTION), qy=data.LINE_LOAD)
    for node in held:
        model.add_support(node, "pinned")
    result = fc.solve_static(model)["load"]
    return float(min(result.extremes(member, force).min for member in range(len(pairs))))
