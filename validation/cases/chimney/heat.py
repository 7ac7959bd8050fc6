"""A wall that is hot inside. Units are pounds, inches and degrees Celsius."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

import femcore as fc
from validation import pictures
from validation.cases.chimney.sections import SECTION
from validation.cases.page import Page
from validation.check import Check
from validation.formulas import chimneys

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_E, _ALPHA, _DROP, _FIBRES = 2e6, 9.9e-6, 72.0, 100
_INNER, _WALL = SECTION.inner_radius, SECTION.outer_radius - SECTION.inner_radius


def hot_wall() -> Iterator[Check]:
    """The drop across a lined 6 in wall, and its stresses when cracked and when not.

    The cracked wall is 100 tubes of concrete that take no tension, and the uncracked one a shell.
    """
    drop = chimneys.temperature_drop(200, wall=6, firebrick=4.5)
    yield Page("eqs. (406) to (408)", 1e-4, 0.01).rule("drop across the concrete", "°C", drop, 71.59, 72)

    exact = chimneys.cracked_heat_stresses(
        outer_radius=SECTION.outer_radius,
        inner_radius=_INNER,
        steel_radius=SECTION.steel_radius,
        steel_thickness=SECTION.steel_thickness,
        n=SECTION.n,
        E=_E,
        alpha=_ALPHA,
        drop=_DROP,
    )
    page = Page("eqs. (409) and (410)", 0.001, 0.035)
    note = "The book rounds the depth to 2.1 in. Our copy of (409) has lost a 6."
    names = ("compressed depth", "in"), ("concrete, cracked", "psi"), ("steel, cracked", "psi")
    for name, reference, fe, printed in zip(names, exact, _cracked(), (2.1, 499, 3_200), strict=True):
        yield page.check(*name, reference, fe, printed, note=note)

    page = Page("its wall as an uncracked tube", 0.001)
    for nu in (0.0, 0.2):
        model = fc.Model("axisymmetric")
        model.add_nodes([(SECTION.steel_radius, 0.0), (SECTION.steel_radius, 1_320.0)])
        model.add_shell(0, 1, fc.Material(E=_E, nu=nu, alpha=_ALPHA), _WALL)
        model.add_support(0, "uy")
        model.load_case("heat").temperature(0, gradient_y=_DROP / _WALL)
        stress = chimneys.uncracked_heat_stress(E=_E, nu=nu, alpha=_ALPHA, drop=_DROP)
        fe = fc.solve_static(model)["heat"].forces(0, 660.0)
        yield page.check(f"concrete, uncracked, ν = {nu:g}", "psi", stress, 6 * fe.Mz / _WALL**2)


def _cracked() -> tuple[float, float, float]:
    """Tubes of concrete that cannot pull, and one of steel, all between the same two planes."""
    depths = (np.arange(_FIBRES) + 0.5) / _FIBRES * _WALL
    areas = 2 * np.pi * (_INNER + depths) * _WALL / _FIBRES
    model = fc.Model("plane")
    model.silence("doubled element")  # the fibres
    model.add_nodes([(0.0, 0.0), (0.0, 1.0)])
    sections = [fc.Section(A=area) for area in areas]
    tubes = model.add_trusses([(0, 1)] * _FIBRES, fc.Material(E=_E, alpha=_ALPHA), sections, only="compression")
    bars = model.add_truss(0, 1, fc.Material(E=SECTION.n * _E, alpha=_ALPHA), fc.Section(A=SECTION.steel_area))
    model.add_support(0, "pinned")
    model.add_support(1, "ux")
    heat = _DROP * (1 - np.append(depths, SECTION.steel_radius - _INNER) / _WALL)
    model.load_case("heat").temperature([*tubes, bars], change=heat)
    result = fc.solve_nonlinear(model, "heat")
    stresses = -result.forces(tubes).N / areas

    def across(ax: "Axes") -> None:
        ax.bar(depths, stresses, 0.7 * _WALL / _FIBRES)
        ax.set(xlabel="place of the tube, from the hot face [in]", ylabel="compression [psi]")

    pictures.offer("The stress in the concrete of the cracked wall.", across)
    rate, face = np.polyfit(depths[:2], stresses[:2], 1)
    return -face / rate, face, result.forces(bars).N / SECTION.steel_area
