"""Direct integration by Newmark's rule of average acceleration, which is stable at any step and adds no damping."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from femcore.analysis.factorization import DOUBTFUL, judged_factors
from femcore.arrays import FloatArray
from femcore.dynamics.excitation import Sampled
from femcore.dynamics.frames import Replay
from femcore.dynamics.modal_model import ModalModel, Pattern
from femcore.dynamics.options import Rayleigh
from femcore.dynamics.oscillators import Oscillators
from femcore.dynamics.series import lagged, rates_of
from femcore.dynamics.stepping import batches
from femcore.errors import ModelError
from femcore.progress import tracked

_INSTANTS = (1e-5, 1e-4, 1e-3, 1e-2, 0.1, 0.5)  # of a step: the time in which what has no mass takes up the first load
_CLEAR = 1e-9  # a least scaled eigenvalue that leaves seven digits


def integrate(
    modal: ModalModel, patterns: Sequence[Pattern], sampled: Sampled, step: float, replay: Replay
) -> tuple[FloatArray, FloatArray]:
    """The responses (responses, times), and the velocities and accelerations (2, displacements, times)."""
    sizes, motions = sampled.joined(), modal.record.is_motion
    static, forces, modal_forces, *_ = map(np.array, zip(*patterns, strict=True))
    damping, ratios = modal.damping.rayleigh, modal.damping.modal(len(modal.omega))
    if ratios[-1] and not modal.is_complete:  # the higher modes get at least the last ratio
        damping = Rayleigh(stiffness=2 * ratios[-1] / modal.omega[-1])
    inertia, moved, coordinates = _stepped(modal, damping, forces, sizes, step, set(replay.steps.tolist()))
    # The sizes are changed beside a jump to keep its impulse, but what follows the load at once must not show that.
    surplus = (sizes - sampled.values) @ np.array([modal.residual(pattern) for pattern in patterns])
    values, surplus = (lagged(part, damping.stiffness / step) for part in (sizes @ static - inertia - surplus, surplus))
    moved -= surplus[:, motions]
    if ratios.any():
        # The rule treats each mode on its own, so damping one exchanges its part of the answer for another.
        wanted, present = (
            Oscillators(modal.omega, z, step, exact=False) for z in (ratios, damping.stiffness * modal.omega / 2)
        )
        change = np.zeros_like(values)
        for part in batches(len(sizes), 8 * len(ratios)):
            f = sizes[part] @ modal_forces
            replay.note(part, q := wanted.advance(f[:-1], f[1:])[0] - present.advance(f[:-1], f[1:])[0])
            change[part] = q @ modal.readings.T
        values, moved = values + change, moved + change[:, motions]
    replay.departures += coordinates
    # The rule's own velocity and acceleration drift at an unknown that has no mass.
    return values.T, rates_of(moved, step)


def _stepped(
    modal: ModalModel, damping: Rayleigh, forces: FloatArray, sizes: FloatArray, step: float, kept: set[int]
) -> list[FloatArray]:
    """ψᵀ M (a + α v) for each response, and the displacements among them, by time; the modes at the `kept` steps."""
    assembly, alpha, beta = modal.assembly, damping.mass, damping.stiffness
    stiffness, mass = assembly.K, assembly.M
    inertia, actions = modal.inertia @ assembly.basis, modal.actions @ assembly.basis

    def solver(rates: Iterable[float]) -> tuple[Callable[[FloatArray], FloatArray], float]:
        """Solves with K + rate C + rate² M, at the first of the rates that rounding allows.

        Where only a mix of unknowns has no mass, as beside a link, the rounding of rate² M can swamp K.
        """
        for rate in rates:
            solve, least = judged_factors(assembly, (1 + rate * beta) * stiffness + (rate**2 + rate * alpha) * mass)
            if least > _CLEAR:
                break
        if solve is None or least < min(DOUBTFUL, modal.factor.least / 100):
            raise ModelError(
                f"in a step of {step:g}, the stiffness of what has no mass is lost in rounding; "
                "give a longer step, or use the modal method"
            )
        return lambda load: solve(load[:, None])[:, 0], rate

    u, v, a = np.zeros((3, stiffness.shape[0]))
    if sizes[0].any():
        solve, rate = solver(1 / (instant * step) for instant in _INSTANTS)
        u = solve(sizes[0] @ forces)
        v, a = (rate * u if beta else v), rate**2 * u
    readings = [np.zeros((len(sizes), len(rows))) for rows in (inertia, actions)]
    (solve, rate), coordinates = solver([2 / step]), []
    for n, size in enumerate(tracked(sizes, "time steps")):
        if n:
            change = solve(size @ forces + mass @ ((2 * rate + alpha) * v + a) - stiffness @ (u - beta * v))
            u, v, a = u + change, rate * change - v, rate**2 * change - 2 * rate * v - a
        readings[0][n], readings[1][n] = inertia @ (a + alpha * v), actions @ u
        if n in kept:
            coordinates.append((mass @ u) @ modal.vectors)
    return [*readings, np.array(coordinates)]
