"""The 36 m deck truss."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import femcore as fc
from models import continuous_beam, deck_truss_36m
from validation import pictures
from validation.cases.truss.common import SOURCE, exact, passes, weights_of
from validation.check import Check
from validation.formulas import moving_loads, trusses

_SOURCE = SOURCE + "Tables I to III"
_E, _G, _SHARE = 2150.0, 981.0, 1e-4
_PRINTED = 5.07
_DRAWING = 0.015 * _PRINTED  # half of the 3 % by which the source's drawn tables break reciprocity
# To the right and downward, along the bottom chord and then the top one: the loads of Table II in kg, and its answer.
_LOADS_II = (
    (0, 11, 25, 50, 64, 38, 46, 105, 84, 82, 59, 53, 34, 25, 12, 0, -3),
    (0, 165, 297, 297, 165, 0, 0, 114, 185, 311, 338, 458, 338, 311, 185, 114, 0),
)
_TABLE_II = (
    (0, 13, 27, 45, 58, 68, 66, 68, 58, 50, 45, 37, 28, 23, 16, 9, 9),
    (0, 136, 220, 218, 132, 0, 0, 75, 139, 186, 222, 234, 221, 180, 133, 70, 0),
)
# The table of each pass, the printed and the exact sag of node 5 for E = 1, and the same for 100 λ.
_PASSES = (
    ("I", 96, "95.947", 3.69, "3.6906"),
    ("II", 234, "235.66", 2.23, "2.2138"),
    ("III", 240, "235.31", 2.19, "2.2081"),
)


def frequencies() -> Iterator[Check]:
    """The 36 m deck truss: natural frequencies.

    A test repeats the reference by the force method.
    """
    modes = fc.solve_modal(model := deck_truss_36m(), count=4)
    pictures.mode("The reconstructed truss, and its first mode.", model, modes)
    frequency, *higher = modes.frequencies.tolist()
    yield Check(
        quantity="first frequency",
        unit="Hz",
        source=_SOURCE,
        printed=_PRINTED,
        printed_tolerance=_DRAWING,
        reference=5.1035,
        fe=frequency,
        tolerance=1e-4,
        verdict="agrees",
        note="The source's figure is lost, so the depth and areas are reconstructed from its static tables, with "
        "no frequency fitted; the posts' area is assumed. The reference is the exact frequency of that "
        "reconstruction, from an independent calculation.",
    )
    yield Check(
        quantity="first frequency, against the print",
        unit="Hz",
        source=_SOURCE,
        printed=_PRINTED,
        reference=_PRINTED,
        fe=frequency,
        tolerance=_DRAWING,
        verdict="agrees",
        note="Here the printed value itself is the reference. The source found its deflections by drawing, and "
        "they break reciprocity by 3 %, which allows 1.5 % in the frequency.",
    )
    for number, (reference, fe) in enumerate(zip(("11.444", "15.215", "22.161"), higher, strict=True), 2):
        yield exact(f"frequency {number}", "Hz", "the same model", reference, fe, _SHARE)
    vertical = fc.solve_modal(deck_truss_36m(inertia="vertical"), count=1).frequencies[0]
    yield replace(
        exact("first frequency, vertical inertia only", "Hz", "after Table III", "5.253", vertical, _SHARE),
        verdict="approximation",
        note="That is 2.9 % higher. The source finds under 1.5 %, since it only drops the horizontal movements from "
        "the norm of its last pass, and not from the loads.",
    )


def iteration() -> Iterator[Check]:
    """The 36 m deck truss: Pohlhausen's iteration, pass by pass."""
    model = deck_truss_36m()
    done, middle = passes(model, "5", 8, E=_E, g=_G), model.node_ids("5")
    other, even = passes(model, ["2'", "4'", "6'", "8'"], 2, E=_E, g=_G), passes(model, "top chord", 1, E=_E, g=_G)

    def drawn(quantity: str, unit: str, place: str, printed: float, reference: str, fe: float, share: float) -> Check:
        check = exact(quantity, unit, place, reference, fe, _SHARE)
        return replace(check, printed=printed, printed_tolerance=share * printed, verdict="agrees")

    fitted = "This is among the data to which the areas were fitted, so its agreement is no evidence."
    sags = [-done[0].deflections[middle, 1], *_sags_under_printed_loads()]
    for number, (table, sag, exact_sag, root, exact_root) in enumerate(_PASSES):
        place = f"Table {table}"
        check = drawn(f"sag of node 5, pass {number + 1}", "cm × E", place, sag, exact_sag, sags[number], 0.03)
        yield replace(check, note="Under the load that the source took from its own last table." if number else fitted)
        yield drawn(f"100 λ, pass {number + 1}", "", place, root, exact_root, 100 * done[number].root, 0.015)
    yield exact("100 λ, in the limit", "", "the same model", "2.2080", 100 * done[-1].root, _SHARE)
    for number, (root, exact_root) in enumerate(((2.13, "2.118"), (2.18, "2.208"))):
        quantity = f"100 λ, pass {number + 1} from loads on the bottom chord"
        yield drawn(quantity, "", "after Table III", root, exact_root, 100 * other[number].root, 0.015)
    sag = -even[0].deflections[middle, 1]
    yield replace(
        drawn("sag under 1 t on each top node", "cm × E", "the equivalent beam", 520, "526.17", sag, 0.03), note=fitted
    )


def equivalent_beam() -> Iterator[Check]:
    """The beam that sags as much as the 36 m deck truss."""
    span, source = 3600.0, SOURCE + "the equivalent beam"
    inertia = 1.168e7  # as printed
    yield Check(
        quantity="I",
        unit="cm⁴",
        source=source,
        printed=inertia,
        printed_tolerance=5e3,
        reference=trusses.equivalent_inertia(span=span, load=10, sag=520),
        fe=None,
        worked=6.075e9 / 520,
        tolerance=1.0,
        verdict="agrees",
    )
    total = _G * fc.solve_modal(deck_truss_36m(), count=1).total_mass[1]
    slip = (
        "The nodal weights total 46.16 t, which is 0.01282 t/cm; counting node 5 twice would give the printed 0.0138. "
        "So the beam is 4 to 5 % above the truss, not 1 %."
    )
    for quantity, weight, own, note in (
        ("frequency, with the printed weight", 0.0138, 0.0138, ""),
        ("frequency, with the truss's weight", 46.16 / span, total / span, slip),
    ):
        section = fc.Section(A=1e4, Iz=inertia, mass=own / _G)  # the area is assumed, and plays no part
        beam = continuous_beam(spans=[span], material=fc.Material(E=_E), section=section)
        beam.units = fc.Units("t", "cm")
        modes = fc.solve_modal(beam)
        pictures.mode("The beam with the printed weight, and its first mode.", beam, modes)
        reference = moving_loads.beam_frequency(span=span, EI=_E * inertia, weight=weight, g=_G)
        yield Check(
            quantity=quantity,
            unit="Hz",
            source=source,
            printed=5.12,
            printed_tolerance=0.005,
            reference=reference,
            fe=float(modes.frequencies[0]),
            tolerance=_SHARE * reference,
            verdict="erratum" if note else "agrees",
            note=note,
        )


def _sags_under_printed_loads() -> list[float]:
    """Of node 5, for E = 1, under the loads of the source's second and third pass."""
    model, nodes = deck_truss_36m(), ["A", "2'", "4'", "6'", "8'", "B", *map(str, range(11))]
    weights = weights_of(model, _G)[model.node_ids(nodes)].T
    for name, (right, down) in (("II", 1e-3 * np.array(_LOADS_II)), ("III", 0.000496 * weights * _TABLE_II)):
        model.load_case(name).nodal(nodes, fx=right, fy=-down)
    return [-_E * result.displacement("5").uy for result in fc.solve_static(model).values()]
