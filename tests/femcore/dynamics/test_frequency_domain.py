"""Harmonic response and response spectra."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.linalg import eigh

import femcore as fc
from tests.femcore.dynamics.systems import EI, MASS, MOMENT, OMEGA, SAG, girder, storeys
from tests.structures import LIGHT, L

TOP, BASE = fc.Displacement(2, "ux"), fc.Reaction(0, "fx")


def test_a_beam_under_a_harmonic_point_load():
    model, case = girder()
    case.point(0, L / 2, fy=-1.0)
    forcing = OMEGA * np.array([0.5, 3, 12, 60])
    result = fc.solve_harmonic(model, "a", forcing / (2 * np.pi), [SAG, MOMENT])
    beta = (forcing**2 * MASS / EI) ** 0.25
    tan, tanh = np.tan(beta * L / 2), np.tanh(beta * L / 2)
    assert result[SAG] == pytest.approx(-(tan - tanh) / (4 * EI * beta**3), rel=3e-3)
    assert result[MOMENT] == pytest.approx((tan + tanh) / (4 * beta), rel=5e-3)


@pytest.mark.parametrize("shaken", [False, True])
def test_two_storeys_against_the_complex_equations(shaken):
    model, stiffness, mass = storeys([2.0, 1.0], [800.0, 300.0])
    model.load_case("a").nodal(1, fx=5.0)
    frequencies, action = np.linspace(0, 8, 9), {"ground": "ux"} if shaken else {"case": "a"}
    result = fc.solve_harmonic(
        model, frequencies=frequencies, record=[TOP, BASE], rayleigh=fc.Rayleigh(0.5, 0.01), **action
    )
    w = 2 * np.pi * frequencies[:, None, None]
    exact = np.linalg.solve((1 + 0.01j * w) * stiffness + (0.5j * w - w**2) * mass, [-2, -1] if shaken else [5, 0])
    assert result[TOP] == pytest.approx(exact[:, 1])
    assert result.amplitude(BASE) == pytest.approx(800 * np.abs(exact[:, 0]))


def test_at_resonance_the_response_lags_a_quarter_and_needs_damping():
    model, _, _ = storeys([1.0], [4 * np.pi**2])
    model.load_case("a").nodal(1, fx=1.0)
    spring = fc.MemberForce(0, "N")
    result = fc.solve_harmonic(model, "a", 1.0, spring, damping_ratio=0.02)
    assert (result.amplitude(spring), result.phase(spring)) == pytest.approx((25, 90))
    assert fc.solve_harmonic(model, "a", [0.5, 2], spring).phase(spring) == pytest.approx([0, 180])
    for arguments, message in (
        (("a", 1.0), "no steady state"),
        (("a", -1.0), "give positive numbers"),
        ((None, 2.0), "either a load case or ground"),
    ):
        with pytest.raises(fc.ModelError, match=message):
            fc.solve_harmonic(model, *arguments, spring)


def test_a_frequency_above_the_modes_is_warned_of():
    model, case = girder()
    case.distributed(0, qy=-1.0)
    with pytest.warns(fc.ModelWarning, match="resonances may be missing"):
        fc.solve_harmonic(model, "a", 9 * OMEGA / (2 * np.pi), SAG, modes=2)


def white_noise_correlation(omega, ratios):
    def covariance(i, j):
        def density(w):
            return (
                1
                / (omega[i] ** 2 - w**2 + 2j * ratios[i] * omega[i] * w)
                / (omega[j] ** 2 - w**2 - 2j * ratios[j] * omega[j] * w)
            ).real

        return quad(density, 0, 100 * omega[1], points=omega, limit=200, epsabs=0)[0]

    return covariance(0, 1) / np.sqrt(covariance(0, 0) * covariance(1, 1))


def test_a_tuned_mass_needs_cqc():
    model, stiffness, mass = storeys([100.0, 1.0], [1e4, 100.0])
    squares, shapes = eigh(stiffness, mass)
    table = [0.1, 2.0], [6.0, 1.0]
    peaks = shapes[1] * (shapes.T @ mass.sum(axis=1)) * np.interp(2 * np.pi / np.sqrt(squares), *table) / squares
    correlation = white_noise_correlation(np.sqrt(squares), [0.05, 0.08])
    result = fc.solve_spectrum(model, table, "ux", [TOP, BASE], damping_ratio=[0.05, 0.08])
    assert result.by_mode(TOP) == pytest.approx(peaks)
    assert result[TOP] == pytest.approx(np.sqrt(peaks @ peaks + 2 * correlation * peaks.prod()), rel=1e-5)
    assert (result.displacements[2, 0], result.base_shear) == pytest.approx((result[TOP], result[BASE]))
    with pytest.warns(fc.ModelWarning, match="SRSS differs from CQC"):
        assert fc.solve_spectrum(model, table, "ux", TOP, combination="srss")[TOP] == pytest.approx(np.hypot(*peaks))


def test_a_beam_under_a_flat_spectrum():
    """Mode k adds 4 m L²/(kπ)³ to the moment and 8 m L/(kπ)² to the base shear."""
    result, odd = (
        fc.solve_spectrum(girder()[0], lambda period: 2.0, "uy", MOMENT, combination="srss"),
        np.arange(1, 99, 2),
    )
    assert result[MOMENT] == pytest.approx(2 * np.linalg.norm(4 * MASS * L**2 / (odd * np.pi) ** 3), rel=1e-3)
    assert result.base_shear == pytest.approx(2 * np.linalg.norm(8 * MASS * L / (odd * np.pi) ** 2), rel=1e-3)
    assert result.mass_ratio > 0.95


def test_missing_mass_is_warned_of_or_added():
    model, _, _ = storeys([3.0, 4.0], [1e12, 1.0])
    with pytest.warns(fc.ModelWarning, match="hold only 57 % of the mass"):
        assert fc.solve_spectrum(model, np.ones_like, "ux", BASE, modes=1)[BASE] == pytest.approx(4)
    result = fc.solve_spectrum(model, np.ones_like, "ux", BASE, modes=1, missing_mass=True)
    assert (result[BASE], result.base_shear) == pytest.approx((7, 7))  # a flat spectrum moves all of it with the ground


def test_mass_that_no_mode_can_move_is_warned_of():
    model, _, _ = storeys([3.0], [1.0])
    model.add_mass(0, 4.0)
    table = [0, 0.2, 5, 20], [1, 2.5, 1, 1]
    with pytest.warns(fc.ModelWarning, match="Reaction.* owes much to mass that moves with the ground"):
        assert fc.solve_spectrum(model, table, "ux", BASE)[BASE] == pytest.approx(3)
    assert fc.solve_spectrum(model, table, "ux", BASE, missing_mass=True)[BASE] == pytest.approx(5)


def test_stiff_modes_move_in_step():
    model, _, _ = storeys([1.0] * 5, [1e7] * 5)
    quake = np.linspace(0, 1, 21), np.r_[0, np.random.default_rng(0).normal(size=19), 0]
    exact = fc.solve_time_history(model, BASE, ground={"ux": quake}, damping_ratio=0.05).peak(BASE)
    arguments = model, lambda periods: fc.response_spectrum(quake, periods), "ux", BASE
    assert fc.solve_spectrum(*arguments, missing_mass=True)[BASE] == pytest.approx(exact, rel=0.01)
    with pytest.warns(fc.ModelWarning, match="moves with the ground"):
        assert fc.solve_spectrum(*arguments)[BASE] < 0.9 * exact


def test_rayleigh_damping_acts_where_there_is_no_mass():
    model, stiffness, mass = storeys([2.0, 0.0], [800.0, 300.0])
    model.load_case("a").nodal(2, fx=1.0)
    exact = np.linalg.solve((1 + 0.01j * 30) * stiffness - 30**2 * mass, [0, 1])[1]
    damping = {"rayleigh": fc.Rayleigh(stiffness=0.01)}
    assert fc.solve_harmonic(model, "a", 30 / (2 * np.pi), TOP, **damping)[TOP] == pytest.approx(exact)
    history = fc.solve_time_history(model, TOP, loads={"a": lambda t: np.cos(30 * t)}, duration=6, **damping)
    late = history.time > 5
    assert history[TOP][late] == pytest.approx((exact * np.exp(30j * history.time[late])).real, abs=3e-3 * abs(exact))


def test_equal_modes_give_no_response_across_the_shaking():
    model = fc.Model("space")
    model.add_beam(*model.add_nodes([(0, 0, 0), (0, 0, L)]), LIGHT, fc.Section(A=1, Iz=1e-4, Iy=1e-4, J=1e-4), roll=33)
    model.add_support(0, "fixed")
    model.add_mass(1, 10.0)
    along, across = fc.Reaction(0, "fx"), fc.Reaction(0, "fy")
    result = fc.solve_spectrum(model, np.ones_like, "ux", [along, across])
    assert (result[along], result[across]) == pytest.approx((10, 0), abs=1e-6)


@pytest.mark.parametrize(
    ("spectrum", "options", "message"),
    [
        (([0, 0.1], [1, 1]), {}, "the spectrum ends at a period of 0.1"),
        (lambda period: -1, {}, "the spectrum is -1"),
        (np.ones_like, {"damping_ratio": 0}, "CQC correlates"),
        (np.ones_like, {"combination": "abs"}, "combination cannot be 'abs'"),
    ],
)
def test_bad_spectra(spectrum, options, message):
    with pytest.raises(fc.ModelError, match=message):
        fc.solve_spectrum(girder()[0], spectrum, "uy", SAG, **options)


def test_the_spectrum_of_a_rectangular_pulse():
    periods = np.array([0, 0.3, 2, 5, 20])
    expected = [1, 2, 2, *(2 * np.sin(np.pi / periods[3:]))]
    assert fc.response_spectrum(([0, 1], [1, 1]), periods, 0.0) == pytest.approx(expected, rel=1e-3)
    assert fc.response_spectrum(([0, 1, 1.0001, 1.0002, 10], [0, 0, 1e4, 0, 0]), 1, 0) == pytest.approx(2 * np.pi, 1e-3)
    assert fc.response_spectrum(([0, 0.013, 0.013, 10], [1, 1, 0, 0]), 1, 0) == pytest.approx(
        2 * np.sin(0.013 * np.pi), 1e-3
    )
    overshoot = np.exp(-np.pi * 0.05 / np.sqrt(1 - 0.05**2))
    assert fc.response_spectrum(([0, 1], [1, 1]), 0.3) == pytest.approx(1 + overshoot, rel=1e-3)


def test_the_choice_of_modes_stops_before_the_division_is_too_fine_to_solve():
    """An open section's many torsional modes come first, and ask for hundreds of pieces."""
    model, section = fc.Model("grid"), fc.Section.i_shape(0.2, 0.3, 0.012, 0.008)
    model.add_nodes([(0, 0), (4, 0), (4, 3)])
    model.add_beams([(0, 1), (1, 2)], fc.Material(E=210e9, nu=0.3, density=7850), section)
    model.add_support(0, "fixed")
    with pytest.warns(fc.ModelWarning, match="ill-conditioned"):
        result = fc.solve_spectrum(model, lambda period: 2.0, "uz", fc.Displacement(2, "uz"))
    # The second leg turns as a rigid arm on the torsion of the first, in one mode.
    mass, spring = 7850 * section.A * 3, 210e9 / 2.6 * section.J / 4
    assert result[fc.Displacement(2, "uz")] == pytest.approx(3 * 2.0 * mass * 1.5 / spring, rel=0.02)
