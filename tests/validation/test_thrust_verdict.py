"""The words in which a thrust line is judged."""

import pytest
from matplotlib.figure import Figure

import femcore as fc
from validation import thrust_line


@pytest.mark.parametrize(
    ("thrust", "eccentricity", "verdict"),
    [
        (1, 0.1, "inside the middle third, e/h = 0.1 "),
        (1, 0.3, "within the ring, outside the middle third, e/h = 0.3 "),
        (1, 0.5, "within the ring, outside the middle third, e/h = 0.5 "),
        (1, -0.6, "the thrust line leaves the ring, e/h = 0.6 "),
        (-1, 0.1, "no thrust line lies within the ring"),
    ],
)
def test_the_verdict_names_the_gravest_limit_that_is_passed(thrust, eccentricity, verdict):
    model = fc.Model("plane")
    model.add_nodes([(0, 0), (4, 0)])
    model.add_beam(0, 1, fc.Material(E=5e6), fc.Section.rectangle(1, 1))
    model.add_support(0, "fixed")
    model.load_case("thrust").nodal(1, fx=-thrust, mz=eccentricity)
    line = thrust_line(fc.solve_static(model)["thrust"], [0], depth=1)
    assert verdict in repr(line)
    assert verdict in line.plot(Figure().subplots()).get_title()
