"""Numbers that are not in the units that a model names."""

import math

import pytest

import femcore as fc
import models
from tests.femcore.model.slips.common import frame, kinds, slips

# The sizes of the units in N and m.
SYSTEMS = {
    ("N", "m"): (1, 1),
    ("kN", "m"): (1e3, 1),
    ("N", "mm"): (1, 1e-3),
    ("kgf", "cm"): (9.80665, 1e-2),
    ("t", "m"): (9806.65, 1),
    ("kips", "in"): (4448.22, 0.0254),
    ("lb", "ft"): (4.44822, 0.3048),
}
# E, density, A and I of an IPE 300, of concrete 0.3 × 0.5 and of timber 0.1 × 0.3, in N, m and kg.
MEMBERS = [(210e9, 7850, 53.8e-4, 8356e-8), (30e9, 2500, 0.15, 3.125e-3), (11e9, 450, 0.03, 2.25e-4)]
KN_M = {"force": "kN", "length": "m"}


def span(system=("kN", "m"), member=MEMBERS[0], names=None, **wrong):
    force, length = SYSTEMS[system]
    sizes = (force / length**2, force / length**4, length**2, length**4)
    E, density, A, I = (  # noqa: E741
        value / size * wrong.get(name, 1)
        for name, value, size in zip(("E", "rho", "A", "I"), member, sizes, strict=True)
    )
    material, section = fc.Material(E=E, density=density), fc.Section(A=A, Iz=I)
    units = fc.Units(*(names or system))
    return frame("plane", [(0, 0), (6 / length, 0)], [(0, 1)], (), [0, 1], section, units, material)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("member", MEMBERS)
def test_a_factor_of_a_thousand_is_found_in_any_system(system, member):
    assert slips(span(system, member)) == []
    for name in ("E", "rho", "A", "I"):
        for factor in (1e-3, 1e3):
            wrong = span(system, member, **{name: factor})
            assert slips(wrong) == ["large area" if (name, factor) == ("A", 1e3) else "units"], (name, factor)
            assert slips(span(system, member, ("P", "L"), **{name: factor})) == []


def test_milliseconds_and_unknown_times():
    assert slips(span(("N", "mm"), names=("N", "mm", "g"), rho=1e6)) == []
    assert slips(span(("N", "mm"), names=("N", "mm", "", "beat"), rho=1e6)) == []
    assert slips(span(("N", "mm"), names=("N", "mm", "kg"), rho=1e3)) == ["units"]


def test_a_weight_under_a_gravity_of_one_is_right_in_statics_alone():
    model = span(("N", "mm"), rho=9810)
    model.load_case("weight").gravity((0, -1))
    assert (kinds(fc.solve_static, model), kinds(fc.solve_modal, model, 1)) == ([], ["units"])


def test_a_rigid_dummy_passes_but_a_second_material_in_other_units_does_not():
    for material, expected in ((fc.Material(E=1e14), []), (fc.Material(E=30e3), ["units"])):
        model = span()
        top = model.add_nodes([(6, 1), (0, 1)])
        model.add_beams([(1, top[0]), (0, top[1])], [fc.Material(E=2e8), material], fc.Section(A=0.01, Iz=1e-4))
        assert slips(model) == expected


def test_plates_cables_shapes_and_gravity():
    concrete = fc.Material(E=30e6, nu=0.2)
    for section, expected in (((concrete, 0.2), 0), ((concrete, 200), 1), ((fc.Material(E=30e9, nu=0.2), 0.2), 1)):
        model = fc.Model("grid", units=KN_M)
        model.add_plates([model.add_nodes([(0, 0), (6, 0), (6, 6), (0, 6)])], fc.PlateSection.isotropic(*section))
        assert len(model.check()) == expected
    model = span()
    model.add_cable(0, 1, fc.Material(E=1.6e8), 150, length=6.5)
    assert "an area of 150" in model.check()[0]
    shape = fc.Section.rectangle(300, 500)
    assert slips(frame("grid", [(0, 0), (6, 0)], [(0, 1)], (), [0], shape, KN_M, concrete)) == ["units"]
    model = span(("N", "mm"))
    model.load_case("weight").gravity((0, -9.81))
    assert "9.81, which is in m/s²" in model.check()[0]


@pytest.mark.parametrize(
    "load",
    [
        lambda case, k: case.distributed(0, qy=-975 * k),
        lambda case, k: case.point(0, 3.0, fy=-2925 * k),
        lambda case, k: case.gravity((0, -23090 * k)),
    ],
)
def test_a_sag_between_fixed_ends_is_warned_of_from_a_thirty_second_of_the_span(load):
    for share, expected in ((0.95, []), (1.05, ["large deflection"])):
        model = span()
        load(model.load_case("a"), share)
        assert kinds(fc.solve_static, model) == expected
    model.units = None
    assert fc.solve_static(model)["a"].deflection(0, 3.0).uy == pytest.approx(-1.05 * 6 / 32, rel=0.01)


def test_a_truss_that_stretches_too_far():
    bars, units = [(0, 2), (1, 2)], {"length": "cubit"}
    model = frame("plane", [(0, 0), (4, 0), (2, 2)], [], bars, [0, 1], fc.Section(A=1.0), units, fc.Material(E=1.0))
    model.load_case("a").nodal(2, fy=-1)
    assert kinds(fc.solve_static, model) == ["large deflection"]


def test_a_vehicle_in_other_units_is_told_its_factors():
    model, path, truck = span(), fc.Path([0]), fc.vehicles.hl93_tandem()
    with pytest.warns(fc.ModelWarning, match=r"scaled\(force=4.44822, length=0.3048, units='kN, m'\)"):
        assert fc.moving_load_envelope(model, path, truck).warnings
    record = fc.MemberForce(0, "Mz", 3.0)
    assert kinds(fc.solve_crossing, model, path, truck, 20, record) == ["vehicle units"]
    assert kinds(fc.sweep_speeds, model, path, truck, [20, 30], record) == ["vehicle units"]
    for label in ("kN, m", "KN-m", "", "stones and chains"):
        fc.moving_load_envelope(model, path, truck.scaled(force=4.44822, length=0.3048, units=label))
    sprung = fc.Vehicle([fc.SprungAxle(sprung=1.0, stiffness=1e3, g=32.2)], [])
    assert kinds(fc.moving_load_envelope, model, path, sprung) == ["vehicle units"]


def test_a_vehicle_in_other_units_on_a_lane():
    model = fc.Model("grid", units={"force": "N", "length": "m"})
    nodes = model.add_nodes([(0, 0), (9, 0), (9, 9), (0, 9)])
    model.add_plates([nodes], fc.PlateSection.orthotropic(1e8, 1e8, 5e7))
    model.add_support(nodes, "uz")
    lane = fc.Lane([(0, 4), (9, 4)])
    assert kinds(fc.moving_load_envelope, model, lane, fc.vehicles.lm1_tandem()) == ["vehicle units"]


@pytest.mark.parametrize(
    ("force", "length", "label"),
    [(1.33, 1, "kip, ft"), (1, 12, "kip"), (4.448, 1, "ft"), (0.4536, 1, "ft"), (4.448, 0.3048, "")],
)
def test_scaling_keeps_what_is_still_true_of_a_label(force, length, label):
    truck = fc.vehicles.hl93_tandem()
    scaled = truck.scaled(force=force, length=length)
    assert scaled.units == label
    assert kinds(fc.moving_load_envelope, span(), fc.Path([0]), scaled) == ["vehicle units"] * bool(label)
    assert truck.scaled(force=force, length=length, units="").units == ""


def hanger(area, is_bar=True, E=200e6, **options):
    material, section, member = fc.Material(E=E, alpha=1e-5), fc.Section(A=area, Iz=area**2), [(0, 1)]
    model = frame("plane", [(0, 0), (0, -2)], [], [], [0], units=KN_M)
    (model.add_trusses if is_bar else model.add_beams)(member, material, section, **options)
    model.add_support(1, "ux")
    return model, model.load_case("a")


@pytest.mark.parametrize("is_bar", [True, False])
def test_an_area_a_thousand_times_too_small_shows_in_the_stress(is_bar):
    for area, force, expected in ((2e-3, 10, ()), (1e-4, 186, ()), (2e-6, 10, ("by 2.5%, to 5,000 MPa",))):
        model, case = hanger(area, is_bar)
        case.nodal(1, fy=-force)
        assert (
            kinds(fc.solve_static, model)
            == kinds(fc.solve_nonlinear, model, "a")
            == ["large deflection"] * len(expected)
        )
        for text in expected:
            with pytest.warns(fc.ModelWarning, match=text):
                fc.solve_static(model)


def test_a_jack_a_rope_and_a_slack_bar_may_change_their_length():
    model, case = hanger(1e-3)
    case.temperature(0, change=-5000)
    assert fc.solve_static(model)["a"].displacement(1).uy == pytest.approx(0.1)
    model, case = hanger(1e-4, E=2e6)
    case.nodal(1, fy=-10)
    assert fc.solve_static(model)["a"].displacement(1).uy == pytest.approx(-0.1)
    model, case = hanger(1e-3, only="tension")
    model.add_spring(1, uy=100)
    case.nodal(1, fy=10)
    assert fc.solve_nonlinear(model, "a").displacement(1).uy == pytest.approx(0.1)


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (fc.Section.rectangle(1, 0.01), []),
        (fc.Section.rectangle(1, 1e-4), ["units"]),
        (fc.Section.rectangle(1000, 100), ["units"]),
        (fc.VaryingSection.tapered(fc.Section.rectangle, width=0.3, depth=(0.8, 0.4)), []),
        (fc.VaryingSection.tapered(fc.Section.rectangle, width=300, depth=(800, 400)), ["units"]),
        (fc.Section(A=5e-3, Iz=8e-5, mass=0.042), []),
        (fc.Section(A=5e-3, Iz=8e-5, mass=42), ["units"]),
        (fc.Section(A=5e-3, Iz=8e-5, mass=42e-6), ["units"]),
        (fc.Section(A=1e3, Iz=8e-5), ["large area"]),
        (fc.Section(A=math.inf, Iz=8e-5), []),
    ],
)
def test_one_section_among_others(section, expected):
    sections, steel = [fc.Section(A=5e-3, Iz=8e-5), section], fc.Material(E=2e8)
    model = frame("plane", [(0, 0), (6, 0), (12, 0)], [(0, 1), (1, 2)], (), [0], sections, KN_M, steel)
    assert slips(model) == expected
    assert all(line.startswith("member 1 ") for line in model.check())


def test_the_area_of_a_grid_beam_counts_where_it_gives_the_mass():
    section = fc.Section(A=53.8, Iz=8e-5, J=1e-6)
    for density, count in ((7.85, 1), (0, 0)):
        steel = fc.Material(E=2e8, nu=0.3, density=density)
        assert len(slips(frame("grid", [(0, 0), (6, 0)], [(0, 1)], (), [0], section, KN_M, steel))) == count


def test_a_shear_modulus_in_other_units():
    for G, expected in ((81e6, []), (81e9, ["units"]), (81e3, ["units"]), (1.0, []), (1e12, [])):
        steel = fc.Material(E=210e6, G=G)
        assert slips(frame("space", [(0, 0), (6, 0)], [(0, 1)], (), [0], units=KN_M, material=steel)) == expected


@pytest.mark.parametrize("make", [lambda: models.railway_girder(span=10), models.tied_arch_61m])
def test_a_generator_with_a_rigid_area_still_warns_of_later_slips(make):
    model = make()
    assert model.check() == []
    model.add_truss(0, model.add_node(-3, -4), fc.Material(E=210e9, density=7850), fc.Section(A=0.01))
    assert slips(model) == ["units"]
