"""Reads summaries back."""

import re
from xml.etree import ElementTree

import femcore as fc

UNITS = {"force": "N", "length": "m", "mass": "kg", "time": "s"}
STEEL, SECTION = fc.Material(E=200e9, nu=0.3, density=7850, alpha=1e-5), fc.Section(A=0.01, Iz=1e-4, Iy=1e-4, J=2e-4)
EI, MASS = 2e7, 78.5


def shown(thing):
    """The rows of its tables as lists of cells that are not blank. Text and HTML must agree on them."""
    root = ElementTree.fromstring(thing._repr_html_())
    rows = [[text for cell in row if (text := "".join(cell.itertext()))] for row in root.iter("tr")]
    lines = [re.split(r"  +", line.strip()) for line in str(thing).splitlines()]
    assert all(row in lines for row in rows)
    assert max(map(len, str(thing).splitlines())) <= 100
    return rows


def simple_span():
    """8 m, with 1,000 N/m in "even" and 8,000 N at 2 m in "point"."""
    model = fc.Model("plane", units=UNITS)
    model.add_nodes([(0, 0), (8, 0)], names=["A", None])
    model.add_beam(0, 1, STEEL, SECTION, name="span")
    model.add_support(0, "pinned")
    model.add_support(1, "uy")
    model.load_case("even").distributed("span", qy=-1000)
    model.load_case("point").point("span", at=2, fy=-8000)
    return model
