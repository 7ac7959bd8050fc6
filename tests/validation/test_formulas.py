"""The closed forms against values that were worked out apart from them."""

from functools import partial

import numpy as np
import pytest

from validation.cases import arch
from validation.formulas.arches import two_hinged_thrust
from validation.formulas.plates import massonnet_phi, strip_line_load_moment, strip_phi

STEEL_DECK = partial(strip_line_load_moment, span=3.2, Bx=832, By=432, q=10, width=0.8)


def test_thrust_of_the_tabulated_arch():
    assert two_hinged_thrust(arch.AXIS, arch.LOADS, arch.INERTIA) == pytest.approx(16_408.87, abs=0.005)
    assert two_hinged_thrust(arch.AXIS, arch.LOADS, arch.INERTIA, arch.AREA) == pytest.approx(16_333.95, abs=0.005)


def test_thrust_of_a_semicircle_under_a_crown_load():
    angle = np.linspace(np.pi, 0, 401)
    axis = np.column_stack([np.cos(angle), np.sin(angle)])
    assert two_hinged_thrust(axis, [(0, 1)], 1.0) == pytest.approx(1 / np.pi, rel=1e-4)


@pytest.mark.parametrize(
    ("kappa", "phi"), [(0, [0.3294, 0.1874, 0.0190]), (0.3, [0.3502, 0.2245, 0.0667]), (1, [0.3791, 0.2759, 0.1353])]
)
def test_phi(kappa, phi):
    assert strip_phi([0.5, 1, 2], kappa) == pytest.approx(phi, abs=5e-5)


@pytest.mark.parametrize(("kappa", "mx"), [(0.05, 3.3717), (0.3, 3.0891), (0.9, 2.6478)])
def test_levy_series(kappa, mx):
    assert STEEL_DECK(kappa=kappa) == pytest.approx(mx, abs=5e-5)


def test_massonnets_rule_gives_adachis_printed_moment():
    assert STEEL_DECK(kappa=0.3, phi=massonnet_phi) == pytest.approx(2.98, abs=0.005)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: two_hinged_thrust([(0, 0), (1, 2), (2, 1)], [(1, 1)], 1), "level springings"),
        (lambda: two_hinged_thrust([(0, 0), (1, 2), (2, 0)], [(3, 1)], 1), "keep it between"),
        (lambda: STEEL_DECK(kappa=1.2), "kappa is 1.2"),
        (lambda: STEEL_DECK(kappa=0.3, width=-1), "positive numbers"),
    ],
)
def test_inputs_outside_the_assumptions(mistake, message):
    with pytest.raises(ValueError, match=message):
        mistake()
