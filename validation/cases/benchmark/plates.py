"""Isotropic plates in bending, in quadrilaterals and in triangles."""

from collections.abc import Iterator

import femcore as fc
from validation import pictures
from validation.cases.benchmark.common import SHAPES, quoted
from validation.cases.plate.solved import node_at
from validation.check import Check, Verdict
from validation.formulas.plates import clamped_disc_deflection, square_deflection, square_frequency

_E, _NU, _DENSITY, _SIDE = 200e9, 0.3, 8000.0, 10.0
_STEEL = fc.Material(E=_E, nu=_NU, density=_DENSITY)
_SHARE, _UNITS = 0.01, fc.Units("N", "m")


def _supported_square(t: float, divisions: int, triangles: bool) -> fc.Model:
    model = fc.Model("grid", units=_UNITS)
    mesh = fc.rectangle_mesh(_SIDE, _SIDE, (divisions, divisions), triangles=triangles)
    edges = mesh.add_to(model, fc.PlateSection.isotropic(_STEEL, t), "plate").edges
    for edge, held in (("left", "uz rx"), ("right", "uz rx"), ("bottom", "uz ry"), ("top", "uz ry")):
        model.add_support(edges[edge], held)
    return model


def _deflection(model: fc.Model, t: float, size: float, *centre: float) -> float:
    """The central w under a uniform q, in q size⁴/D."""
    model.load_case("q").pressure("plate", 1.0)
    result = fc.solve_static(model)["q"]
    pictures.contour("The thin plate in quadrilaterals under a unit upward pressure, and its deflection.", result, "uz")
    w = result.displacement(node_at(model, *centre)).uz
    return float(w) * _E * t**3 / (12 * (1 - _NU**2)) / size**4


def square() -> Iterator[Check]:
    """A thin, simply supported square under uniform pressure."""
    t, exact = _SIDE / 1000, square_deflection()
    for shape, triangles in SHAPES.items():
        yield Check(
            quantity=f"central w, {shape}",
            unit="q a⁴/D",
            source=quoted("Timoshenko's square plate"),
            printed=0.00406235,
            printed_tolerance=5e-9,
            reference=exact,
            fe=_deflection(_supported_square(t, 16, triangles), t, _SIDE, _SIDE / 2, _SIDE / 2),
            tolerance=_SHARE * exact,
            verdict="agrees",
            note="The reference is Navier's series. The mesh is 16 x 16, and a thickness of a/1000 is chosen here.",
        )


def clamped_disc() -> Iterator[Check]:
    """A clamped disc under uniform pressure, thin and thick."""
    for t in (0.01, 0.2):
        exact = clamped_disc_deflection(radius=1, t=t, nu=_NU)
        for shape, triangles in SHAPES.items():
            model = fc.Model("grid", units=_UNITS)
            fc.disc_mesh(1.0, 64, triangles=triangles).add_to(model, fc.PlateSection.isotropic(_STEEL, t), "plate")
            model.add_support("plate rim", "fixed")
            yield Check(
                quantity=f"central w, t/a = {t}, {shape}",
                unit="q a⁴/D",
                source=quoted("The clamped circular plate"),
                reference=exact,
                fe=_deflection(model, t, 1.0, 0.0, 0.0),
                tolerance=_SHARE * exact,
                note="The rim has 64 sides. The thicknesses are chosen here.",
            )


def _nafems(t: float, targets: list[tuple[int, int, float]], verdict: Verdict, note: str) -> Iterator[Check]:
    for shape, triangles in SHAPES.items():
        modes = fc.solve_modal(model := _supported_square(t, 24, triangles), len(targets))
        pictures.mode(f"The plate in {shape}, and its fourth mode.", model, modes, 3)
        for mode, ((m, n, target), fe) in enumerate(zip(targets, modes.frequencies, strict=True), start=1):
            exact = square_frequency(m, n, side=_SIDE, t=t, E=_E, nu=_NU, density=_DENSITY)
            yield Check(
                quantity=f"frequency {mode}, {shape}",
                unit="Hz",
                source=quoted("The NAFEMS simply supported plate"),
                printed=target,
                reference=exact,
                fe=float(fe),
                tolerance=_SHARE * exact,
                verdict=verdict,
                note=f"The mesh is 24 x 24. The reference is Mindlin's equation with a shear factor of 5/6. {note}",
            )


def nafems_thin() -> Iterator[Check]:
    """The frequencies of a simply supported square, 200 thicknesses wide."""
    targets = [(1, 1, 2.377), (1, 2, 5.942), (2, 1, 5.942), (2, 2, 9.507), (1, 3, 11.884), (3, 1, 11.884)]
    return _nafems(0.05, targets, "approximation", "The targets are those of thin-plate theory, up to 0.05 % higher.")


def nafems_thick() -> Iterator[Check]:
    """The frequencies of a simply supported square, ten thicknesses wide, with shear and rotary inertia."""
    targets = [(1, 1, 45.897), (1, 2, 109.44), (2, 1, 109.44), (2, 2, 167.89)]
    note = "The targets are up to 0.11 % lower. Their shear factor is not quoted; π²/12 gives them to 0.005 %."
    return _nafems(1.0, targets, "undetermined", note)
