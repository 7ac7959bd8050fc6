"""What the tests of slips share."""

import re
import warnings

import femcore as fc
from tests.structures import SECTION, STEEL


def kinds(function, *args, **kwargs):
    """The kinds of the warnings that a call raises, in their order."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*args, **kwargs)
    return [found[1] for each in caught if (found := re.search(r"silence\('(.+)'\)$", str(each.message)))]


def slips(model):
    """The kinds that every analysis of this model warns of."""
    return kinds(fc.assemble, model)


def frame(kind, points, beams, bars=(), held=(), section=SECTION, units=None, material=STEEL, **options):
    """Points in a plane become those of the x-z plane in space."""
    model = fc.Model(kind, units=units)
    model.add_nodes([(p[0], 0, p[1]) if kind == "space" and len(p) == 2 else p for p in points])
    if beams:
        model.add_beams(beams, material, section, **options)
    if bars:
        model.add_trusses(bars, material, section)
    model.add_support(list(held), "fixed")
    return model
