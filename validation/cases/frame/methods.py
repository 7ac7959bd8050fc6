"""The source's general methods, each carried out by quadrature on a frame that finite elements also solve."""

import math
from collections.abc import Iterator

import numpy as np

import femcore as fc
from models import gable_frame
from validation import pictures
from validation.cases.frame.families import inextensible
from validation.cases.frame.sampling import ONE_SAMPLE, compare
from validation.check import Check
from validation.formulas import frames


def energy(random: np.random.Generator) -> Iterator[Check]:
    """Equations (473) to (478)."""
    yield from _cantilever(random)
    yield from _gable(random)
    length, EI, load, couple, fraction = random.uniform((3, 50, 1, 0.1, 0.1), (9, 90, 9, 0.9, 0.9)).tolist()
    model = _member((length, 0.0), fc.Material(E=EI), inextensible(1.0), "pinned", "uy")
    model.load_case("load").distributed(0, qy=-load)
    model.load_case("load").nodal(1, mz=-couple)
    sag = frames.span_deflection(
        length=length, EI=EI, at=fraction * length, moment=lambda x: couple * x / length - load * x * (length - x) / 2
    )
    yield from compare("478", {"δ": sag}, {"δ": -fc.solve_static(model)["load"].deflection(0, fraction * length).uy})


def slope_deflection(random: np.random.Generator) -> Iterator[Check]:
    """Equations (479) to (482), against a member whose supports are turned and lowered."""
    length, EI, force, load, fraction = random.uniform((3, 500, 1, 1, 0.1), (9, 900, 9, 9, 0.9)).tolist()
    turn_1, turn_2, chord = random.uniform(-0.05, 0.05, 3).tolist()
    G1, G2 = np.add(
        frames.point_load_integrals(length=length, force=force, at=fraction * length),
        frames.uniform_load_integrals(length=length, load=load),
    )

    def solve(hinges: str | None) -> dict[str, dict[str, float]]:
        model = _member((length, 0.0), fc.Material(E=EI), fc.Section(A=1.0, Iz=1.0), "fixed", "fixed", hinges=hinges)
        for name in ("bare", "loaded"):
            model.load_case(name).settlement([0, 1], rz=[-turn_1, -turn_2], uy=[0.0, -chord * length])
        model.load_case("loaded").point(0, at=fraction * length, fy=-force)
        model.load_case("loaded").distributed(0, qy=-load)
        results = fc.solve_static(model)
        pictures.diagram(f"One member, loaded, turned and lowered, and its moments. {ONE_SAMPLE}", results["loaded"])
        return {name: {"M1": -r.forces(0).Mz, "M2": -r.forces(0, length).Mz} for name, r in results.items()}

    rigid, member = solve(None), {"length": length, "EI": EI, "chord": chord}
    loaded = frames.loaded_end_moments(**member, integrals=(G1, G2), turn_1=turn_1, turn_2=turn_2)
    yield from compare("479", loaded, rigid["loaded"])
    yield from compare("480", frames.end_moments(**member, turn_1=turn_1, turn_2=turn_2), rigid["bare"])
    for symbol, turn, hinged in (("M1", turn_1, solve("j")), ("M2", turn_2, solve("i"))):
        loaded = frames.loaded_hinged_end_moments(**member, integrals=(G1, G2), turn=turn)
        yield from compare("481", {symbol: loaded[symbol]}, hinged["loaded"])
        yield from compare("482", {symbol: frames.hinged_end_moments(**member, turn=turn)[symbol]}, hinged["bare"])


def _member(
    end: tuple[float, float], material: fc.Material, section: fc.Section, *supports: str, hinges: str | None = None
) -> fc.Model:
    """One member from the origin, with supports on its first node or on both."""
    model = fc.Model("plane")
    model.add_nodes([(0.0, 0.0), end])
    model.add_beam(0, 1, material, section, hinges=hinges)
    for node, support in enumerate(supports):
        model.add_support(node, support)
    return model


def _cantilever(random: np.random.Generator) -> Iterator[Check]:
    """A stocky, sloping cantilever stores the work of the force at its tip."""
    run, rise, E, G, A, Iz, force = random.uniform((1, 1, 200, 50, 1, 0.5, 1), (3, 3, 300, 90, 2, 1, 9)).tolist()
    length = math.hypot(run, rise)
    bars = [frames.Bar((0.0, 0.0), (run, rise), E * Iz, EA=E * A, GA=G * A, kappa=1.2)]

    def moment(x: float, y: float) -> float:
        return float(force * (run - x))

    def work(section: fc.Section) -> dict[str, float]:
        model = _member((run, rise), fc.Material(E=E, G=G), section, "fixed")
        model.load_case("tip").nodal(1, fy=-force)
        return {"U": -force * fc.solve_static(model)["tip"].displacement(1).uy / 2}

    whole = frames.strain_energy(
        bars=bars, moment=moment, axial=lambda x, y: -force * rise / length, shear=lambda x, y: force * run / length
    )
    yield from compare("473", {"U": whole}, work(fc.Section(A=A, Iz=Iz, Ay=A / 1.2)))
    yield from compare("474", {"U": frames.bending_energy(bars=bars, moment=moment)}, work(inextensible(Iz)))


def _gable(random: np.random.Generator) -> Iterator[Check]:
    """A gable frame under a force at its ridge: its thrust and sag on pins, and its foot moment when fixed."""
    span, height, rise, column, rafter, force = random.uniform((8, 3, 1, 50, 50, 1), (20, 8, 4, 200, 200, 9)).tolist()
    corners = [(0.0, 0.0), (0.0, height), (span / 2, height + rise), (span, height), (span, 0.0)]
    bars = [frames.Bar(corners[n], corners[n + 1], EI) for n, EI in enumerate((column, rafter, rafter, column))]

    def solve(feet: str) -> fc.StaticResult:
        model = gable_frame(
            span=span,
            height=height,
            rise=rise,
            material=fc.Material(E=1.0),
            column=inextensible(column),
            rafter=inextensible(rafter),
            feet=feet,
        )
        model.load_case("ridge").nodal("C", fy=-force)
        return fc.solve_static(model)["ridge"]

    def unit(x: float, y: float) -> float:
        return float(-min(x, span - x) / 2)

    def released(x: float, y: float) -> float:
        return float(force * unit(x, y))

    pinned, fixed = solve("pinned"), solve("fixed")
    pictures.diagram(f"One gable frame on pins, and its moments. {ONE_SAMPLE}", pinned)
    (H,) = frames.least_work(bars=bars, moment=released, redundants=[lambda x, y: y])
    yield from compare("475", {"H": H}, {"H": pinned.reaction("A").fx})
    sag = frames.castigliano(bars=bars, moment=lambda x, y: released(x, y) + H * y, unit_moment=unit)
    yield from compare("476", {"δ": sag}, {"δ": -pinned.displacement("C").uy})
    moment = frames.fixed_arch_moment(bars=bars, moment=lambda x, y: force * max(span / 2 - x, 0.0))
    fe = {"M1": fixed.reaction("A").mz, "M at the ridge": -fixed.forces("right rafter").Mz}
    yield from compare("477", {"M1": moment(*corners[0]), "M at the ridge": moment(*corners[2])}, fe)
