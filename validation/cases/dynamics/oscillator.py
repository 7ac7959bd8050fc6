"""One mass on a spring: a vehicle's body of section 15, and the damped oscillator in time and in frequency."""

import math
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

import femcore as fc
from validation import pictures
from validation.cases.dynamics import tables
from validation.cases.dynamics.frequencies import agreeing
from validation.check import Check
from validation.formulas import moving_loads, oscillator

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MASS, _STIFFNESS, _DAMPING = tables.BODY / tables.G, tables.BODY / tables.TRAVEL, 0.05
_FREQUENCY = moving_loads.body_frequency(tables.TRAVEL)
_MOTION = fc.Displacement("body", "uy")
_SOURCE = "the closed form of the damped oscillator"
_INPUTS = "The oscillator is the body of dynamics/s1-body, with 5 % of critical damping, chosen here."


def _body() -> fc.Model:
    """A mass on a massless bar, with a load that lifts it by 1 statically."""
    model = fc.Model("plane", units=fc.Units(time="s"))
    model.add_nodes([(0, 0), (0, 1)], names=["wheel", "body"])
    model.add_truss("wheel", "body", fc.Material(E=_STIFFNESS), fc.Section(A=1.0))
    model.add_support("wheel", "pinned")
    model.add_support("body", "ux")
    model.add_mass("body", _MASS)
    model.load_case("unit").nodal("body", fy=_STIFFNESS)
    return model


def sprung_body() -> Iterator[Check]:
    """A body on a spring that travels 4 cm: its frequency, and its motion μ when a girder shakes its wheel."""
    model = _body()
    natural = float(fc.solve_modal(model, 1).frequencies[0])
    yield agreeing("frequency", "Hz", "section 15", 2.49, 0.002, _FREQUENCY, natural)
    frequencies = np.array([tables.FREQUENCY[span] for span in tables.MU])
    relative = fc.solve_harmonic(model, frequencies=frequencies, ground="uy", record=[_MOTION], damping_ratio=0.0)
    # A unit acceleration moves the wheel by −1/ω², and the result is relative to the wheel.
    found = (2 * np.pi * frequencies) ** 2 * relative[_MOTION].real - 1

    def motions(ax: "Axes") -> None:
        ax.semilogy(frequencies, found, "o-", label="FE")
        ax.semilogy(frequencies, list(tables.MU.values()), "D", label="printed")
        ax.set(xlabel="frequency of the girder [Hz]", ylabel="μ")
        ax.legend(frameon=False)

    pictures.beside("The body on its spring, which is a bar, and its motion over that of its wheel.", model, motions)
    for (span, printed), fe in zip(tables.MU.items(), found, strict=True):
        exact = moving_loads.body_motion(body=_FREQUENCY, girder=tables.FREQUENCY[span])
        yield Check(
            quantity=f"{span} m: μ",
            unit="",
            source=tables.CHAPTER + "Table 6",
            printed=printed,
            printed_tolerance=0.005 * exact,
            reference=exact,
            fe=float(fe),
            tolerance=0.005 * exact,
            verdict="erratum",
            note="The formula is exact, but Table 6 is 6 to 88 % above it. Its μ belong to girders of about 59, 34, "
            "25, 17, 11.5, 9, 7.5 and 4.6 Hz, not to the frequencies printed with them. Table 8 inherits the slip.",
        )


def _histories(
    load: Callable[[float], float], exact: Callable[[ArrayLike], NDArray[np.float64]], label: str
) -> Iterator[Check]:
    duration = 10 / _FREQUENCY
    peak = float(np.abs(exact(np.linspace(0, duration, 10_001))).max())
    for method in ("modal", "newmark"):
        history = fc.solve_time_history(
            _body(), loads={"unit": load}, duration=duration, record=[_MOTION], method=method, damping_ratio=_DAMPING
        )
        pictures.history(
            "The body on its spring, which is a bar, and its motion over the static one.", _body(), history
        )
        gap = float(np.abs(history[_MOTION] - exact(history.time)).max())
        for name, reference, fe, share in (("peak", peak, history.peak(_MOTION), 1e-3), ("largest gap", 0, gap, 1e-2)):
            yield Check(
                quantity=f"{label}: {name}, {method}",
                unit="static",
                source=_SOURCE,
                reference=reference,
                fe=float(fe),
                tolerance=share * peak,
                note=f"{_INPUTS} The largest gap to the exact history, over ten periods, shows an error of phase too.",
            )


def step_load() -> Iterator[Check]:
    """A damped oscillator under a load that comes suddenly and stays."""
    return _histories(
        lambda _: 1.0, lambda t: oscillator.step_response(t, frequency=_FREQUENCY, damping_ratio=_DAMPING), "step"
    )


def sine_load() -> Iterator[Check]:
    """A damped oscillator, from rest, under a sine at its own frequency."""
    return _histories(
        lambda t: math.sin(2 * math.pi * _FREQUENCY * t),
        lambda t: oscillator.harmonic_response(
            t, frequency=_FREQUENCY, load_frequency=_FREQUENCY, damping_ratio=_DAMPING
        ),
        "sine",
    )


def steady_state() -> Iterator[Check]:
    """The steady amplitude and lag of a damped oscillator below, at and above resonance."""
    ratios = np.array([0.5, 1.0, 2.0])
    steady = fc.solve_harmonic(_body(), "unit", ratios * _FREQUENCY, record=[_MOTION], damping_ratio=_DAMPING)

    def curve(ax: "Axes") -> None:
        fine = np.linspace(0, 2.5, 251)
        ax.plot(fine, oscillator.steady_amplitude(fine, _DAMPING), label="exact")
        ax.plot(ratios, steady.amplitude(_MOTION), "o", label="FE")
        ax.set(xlabel="frequency of the load, over that of the body", ylabel="amplitude, over the static one")
        ax.legend(frameon=False)

    pictures.beside("The body on its spring, which is a bar, and its steady amplitude.", _body(), curve)
    for name, unit, exact, found in (
        ("amplitude", "static", oscillator.steady_amplitude(ratios, _DAMPING), steady.amplitude(_MOTION)),
        ("lag", "degrees", oscillator.steady_phase(ratios, _DAMPING), steady.phase(_MOTION)),
    ):
        for ratio, reference, fe in zip(ratios, exact.tolist(), found.tolist(), strict=True):
            yield Check(
                quantity=f"{name} at {ratio:g} × its frequency",
                unit=unit,
                source=_SOURCE,
                reference=reference,
                fe=fe,
                tolerance=1e-9 * reference,
                note=_INPUTS,
            )
