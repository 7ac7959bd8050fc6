"""What the tests of the theory's limits share."""

import re
from itertools import pairwise

import pytest

import femcore as fc
from tests.structures import LIGHT


def warned(analysis, model, pattern, **options):
    """The result, and the number in the one warning, which its summary must repeat."""
    with pytest.warns(fc.ModelWarning, match=pattern) as caught:
        result = analysis(model, "a", **options)
    (message,) = [str(warning.message) for warning in caught]
    assert result.warnings == (message,)
    assert "".join(f"Warning: {message}".split()) in "".join(str(result).split())
    return result, float(re.search(pattern, message)[1])


def prestressed(model, case):
    return fc.solve_modal(model, 1, prestress=case)


def two_bars(section, rise, load):
    model = fc.Model("plane")
    model.add_nodes([(-5, 0), (0, rise), (5, 0)])
    model.add_trusses([(0, 1), (1, 2)], LIGHT, section)
    model.add_support([0, 2], "pinned")
    model.add_mass(1, 1.0)
    model.load_case("a").nodal(1, fy=-load)
    return model


def arch(points, **load):
    model = fc.Model("plane")
    rib = model.add_beams(list(pairwise(model.add_nodes(points))), LIGHT, fc.Section(A=0.02, Iz=8e-4))
    model.add_support([0, len(rib)], "pinned")
    model.load_case("a").distributed(rib, **load)
    return model
