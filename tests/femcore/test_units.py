"""Units are labels."""

import pytest

import femcore as fc


@pytest.mark.parametrize(
    ("component", "options", "unit"),
    [
        ("Mz", {}, "kN m"),
        ("Vy", {"per_force": True}, "kN per kN"),
        ("uy", {"per_force": True}, "m per kN"),
        ("rz", {}, "rad"),
        ("mxy", {"per_length": True}, "kN m/m"),
        ("Nh", {"per_length": True}, "kN/m"),
        ("mx", {"per_length": True, "per_force": True}, "kN m/m per kN"),
    ],
)
def test_derived_units(component, options, unit):
    assert fc.Model("plane", units={"force": "kN", "length": "m"}).units.of(component, **options) == unit
    assert fc.Model("plane").units.of(component, **options) == ""


def test_half_a_unit_is_no_label():
    assert fc.Units(force="kN").of("Mz") == ""


@pytest.mark.parametrize(
    ("units", "message"), [("SI", "give names"), ({"lenght": "m"}, "mean 'length'"), ({"force": 1}, "as a string")]
)
def test_bad_units(units, message):
    with pytest.raises(fc.ModelError, match=message):
        fc.Model("plane", units=units)
