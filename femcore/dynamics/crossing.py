"""Vehicles that cross a structure at speed."""

import reprlib
from collections.abc import Iterable
from concurrent.futures import Executor
from functools import partial
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from femcore.analysis.influence import require_path
from femcore.analysis.path import Path
from femcore.analysis.responses import Response
from femcore.arrays import FloatArray
from femcore.dynamics.bridge import Bridge
from femcore.dynamics.coupling import Coupling
from femcore.dynamics.frames import CrossingReplay
from femcore.dynamics.modal_model import LUMPS, ModalModel
from femcore.dynamics.options import DynamicOptions
from femcore.dynamics.oscillators import Oscillators
from femcore.dynamics.records import Crossing, History, SpeedSweep
from femcore.dynamics.series import lagged, rates_of
from femcore.dynamics.stepping import batches, settled, times
from femcore.dynamics.train import Train
from femcore.errors import ModelError, listing, warn
from femcore.model.model import Model
from femcore.model.values import flag, numbers, positive
from femcore.results.result import keeps_warnings
from femcore.studies.running import checked_executor, run_samples
from femcore.traffic.vehicle import Vehicle
from femcore.traffic.vehicle_units import warn_of_other_units

_MOST_COUPLED_STEPS = 100_000  # beyond which the step is not halved again
_COARSE = 20  # times the default step's error, from which a given step is warned of
_BLOWS = 0.005  # of a wheel's static impulse: the sum of its blows at kinks that is warned of
_UNFELT = 0.01  # from here on, flexibility that the vehicle's masses do not feel is warned of


@keeps_warnings
def solve_crossing(
    model: Model,
    path: Path,
    vehicle: Vehicle,
    speed: float,
    record: Response | Iterable[Response],
    *,
    step: float | None = None,
    free_vibration: float = 0.0,
    **options: Unpack[DynamicOptions],
) -> Crossing:
    """Drive a vehicle along a path at constant speed, over a structure that starts at rest.

    The histories in `record` run from the entry of the first axle until the last has left, and then for the time
    `free_vibration`. The default step and modes give deflections within 0.3 %. `DynamicOptions` lists the other
    keywords, such as `damping_ratio`. Wheels cannot leave the track: a warning says when one would.
    """
    speed, step, after = positive("speed", speed), _step(step), positive("free_vibration", free_vibration, or_zero=True)
    bridge = _prepared(model, path, vehicle, record, speed, options)
    crossing = _crossing(bridge, speed, step, after)
    _warn_of_blows(bridge, crossing.blows)
    force, axle, time = _least_contact(bridge, crossing)
    if force < 0:
        warn(
            f"axle {axle} would lift off at time {time:.4g}, where its contact force falls to {force:.4g}; "
            "the results are those of a wheel that is held down"
        )
    return crossing


@keeps_warnings
def sweep_speeds(
    model: Model,
    path: Path,
    vehicle: Vehicle,
    speeds: ArrayLike,
    record: Response | Iterable[Response],
    *,
    step: float | None = None,
    free_vibration: float = 0.0,
    progress: bool = True,
    executor: Executor | None = None,
    **options: Unpack[DynamicOptions],
) -> SpeedSweep:
    """The peaks of `solve_crossing` at each speed, from one set of modes. The progress bar shows on a terminal only.

    `executor` spreads the speeds over processes or machines. A speed that fails is warned of, and is in the answer's
    `failures` in place of its `speeds`.
    """
    given, step = np.atleast_1d(numbers("speeds", speeds)), _step(step)
    if given.ndim > 1 or not len(given) or given.min() <= 0:
        raise ModelError(f"speeds is {reprlib.repr(speeds)}; give a list of positive numbers")
    after, executor = positive("free_vibration", free_vibration, or_zero=True), checked_executor(executor)
    progress = flag("progress", progress)
    bridge = _prepared(model, path, vehicle, record, given.max(), options)
    samples = [{"speed": speed} for speed in given.tolist()]
    found, failures = run_samples(partial(_peaks, bridge, step, after), samples, executor, progress)
    if len(failures) == len(given):
        raise ModelError(f"every speed failed, the first {failures[0]}")
    if failures:
        warn(f"{len(failures)} of {len(given)} speeds failed and are left out, the first {failures[min(failures)]}")
    given = np.delete(given, list(failures))
    peaks, least, blows = (np.stack(part, axis=-1) for part in zip(*filter(None, found), strict=True))
    _warn_of_blows(bridge, blows.max())
    if (least < 0).any():
        named = listing([f"{speed:g}" for speed in given[least < 0]])
        warn(f"a wheel would lift off at the speeds {named}; the results are those of wheels that are held down")
    return SpeedSweep(bridge.modal.record, bridge.modal.omega, given, peaks, least, tuple(failures.values()))


def _peaks(bridge: Bridge, step: float | None, after: float, speed: float) -> tuple[FloatArray, float, float]:
    crossing = _crossing(bridge, speed, step, after)
    return crossing.peaks(), _least_contact(bridge, crossing)[0], crossing.blows


def _step(step: float | None) -> float | None:
    return None if step is None else positive("step", step)


def _prepared(
    model: Model,
    path: Path,
    vehicle: Vehicle,
    record: Response | Iterable[Response],
    speed: float,
    options: DynamicOptions,
) -> Bridge:
    """The bridge with the modes that this speed needs."""
    train, modal = Train(vehicle), ModalModel(model, record, options)
    warn_of_other_units(modal.structure, vehicle)
    require_path(modal.structure, modal.assembly, path)
    bridge = modal.choose_modes(lambda: Bridge(modal, path, train), lambda b: b.errors(speed), "the vehicle's masses")
    if bridge.unfelt > _UNFELT:
        warn(
            "the modes lack a part of the path's flexibility, which the vehicle's masses therefore do not feel; "
            "give the members on the path consistent mass of their own, or use more modes"
        )
    if bridge.lumps_too_coarsely:
        warn(f"the path {LUMPS}")
    return bridge


def _crossing(bridge: Bridge, speed: float, step: float | None, after: float) -> Crossing:
    passage = (bridge.length + bridge.train.offsets[-1]) / speed
    if step is not None:
        if step * speed > bridge.length / 2:
            raise ModelError(
                f"in a step of {step:g}, an axle covers {step * speed:g} of a path of {bridge.length:g}; "
                "give a much shorter step, or leave it out"
            )
        if (errors := bridge.step_errors(speed, step) * bridge.modal.record.is_motion).max() > _COARSE:
            warn(
                f"a step of {step:g} is too long for {bridge.modal.record.responses[errors.argmax()]}, whose peak may "
                "be several per cent low; give a shorter one, or leave it out"
            )
        return _run(bridge, speed, step, passage, after)
    step = passage / (2 * np.ceil(passage / bridge.step(speed, passage + after) / 2))
    if not len(bridge.train.coupled):
        return _run(bridge, speed, step, passage, after)
    return settled(lambda shorter: _run(bridge, speed, shorter, passage, after), 2 * step, _MOST_COUPLED_STEPS)


def _run(bridge: Bridge, speed: float, step: float, passage: float, after: float) -> Crossing:
    modal, train, motions = bridge.modal, bridge.train, bridge.modal.record.is_motion
    time = times(passage + after, step, 2 * len(motions) + 3 * motions.sum() + 2 * len(train))
    values, static = np.zeros((2, len(motions), len(time)))
    rates, contact = np.zeros((3, motions.sum(), len(time))), train.forces(time)
    added = np.zeros((len(time) - 1, len(train.coupled)))
    replay = CrossingReplay(modal.division, modal.shapes, len(time))
    oscillators = Oscillators(modal.omega, modal.ratios, step)
    coupling = Coupling(modal.omega, modal.ratios, bridge.sag, train.gear, speed, step) if added.size else None
    for part in batches(len(time), coupling.width if coupling else len(modal.omega) * max(len(train), 8)):
        s = speed * time[part, None] - train.offsets
        forces = _modal_forces(bridge, s, contact[part], speed * step, time[part] == 0)
        if coupling:
            q, rate, added[part.start : part.stop - 1] = coupling.advance(forces, s[:, train.coupled])
        else:
            q, rate = oscillators.advance(forces[:-1], forces[1:])
        replay.note(part, q)
        values[:, part] = modal.readings @ q.T
        restoring = modal.omega**2 * q + 2 * modal.ratios * modal.omega * rate
        rates[:2, :, part] = modal.readings[motions] @ np.stack([rate.T, -restoring.T])
    contact[:, train.coupled] += (np.vstack([added[:1], added]) + np.vstack([added, added[-1:]])) / 2

    # What the forces cause at once: the static part that the modes lack, and the modes' acceleration.
    shaken, rest = bridge.sag.mixed(modal.readings[motions].T), np.zeros_like(values)
    for axle, offset in enumerate(train.offsets.tolist()):
        on = np.flatnonzero(bridge.sag.covers(speed * time - offset))
        s, force = speed * time[on] - offset, contact[on, axle]
        ordinates = bridge.influence(s).T
        static[:, on] += train.loads[axle] * ordinates
        rest[:, on] += force * (ordinates - bridge.in_modes(s).T)
        rates[1][:, on] += force * shaken(s).T
    rest[motions] = lagged(rest[motions].T, modal.damping.rayleigh.stiffness / step).T
    if modal.is_complete:  # then the rest has no mass, and truly moves as the axles do
        rates[0] += rates_of(rest[motions].T, step)[0]
    floor = bridge.floor * (train.loads + train.amplitudes).max()
    blows = (coupling.impulses / train.loads[train.coupled]).max() * speed / bridge.length if coupling else 0.0
    s = speed * time[replay.steps, None] - train.offsets
    replay.path, replay.forces = bridge.path, contact[replay.steps]
    replay.distances = np.where(bridge.sag.covers(s), s, np.nan)
    for distances, forces in zip(s.T, replay.forces.T, strict=True):
        replay.departures -= forces[:, None] * bridge.sag(distances) / modal.omega**2
    history = History(modal.record, modal.omega, time, values + rest, rates, floor, replay)
    return Crossing(history, static, contact.T, speed, passage, blows)


def _modal_forces(bridge: Bridge, s: FloatArray, forces: FloatArray, stride: float, first: FloatArray) -> FloatArray:
    """The modal forces (times, modes) of axles at `s` (times, axles), which advance by `stride` in a step.

    An axle that enters or leaves between two times acts in part at the nearer, so that its impulse is right.
    """
    share = np.clip(np.minimum(s, bridge.length - s) / stride + 0.5, 0.0, 1.0)
    share[first, 0] = 1.0
    near = share.any(axis=0)
    places = np.where(share > 0, np.clip(s, 0.0, bridge.length), -bridge.length)[:, near]
    return np.asarray(np.einsum("ta,tak->tk", (share * forces)[:, near], bridge.sag.smeared(places, stride)))


def _warn_of_blows(bridge: Bridge, blows: float) -> None:
    bridge.warn_of_steps()
    if bridge.starts_with_a_step or blows > _BLOWS:
        cause = "a step where the path starts" if bridge.starts_with_a_step else "kinks in the path"
        warn(
            f"an unsprung mass strikes {cause}, so its contact force and what follows from it are only a guide; "
            "use a path along members from a rigid support, or put that mass on a contact spring, as a sprung one"
        )


def _least_contact(bridge: Bridge, crossing: Crossing) -> tuple[float, int, float]:
    """The least force of a wheel on the path, its axle and the time. A force without a static load is no wheel."""
    train = bridge.train
    on = bridge.sag.covers(crossing.speed * crossing.time - train.offsets[:, None])
    forces = np.where(on, crossing.contact_forces * (train.loads > 0)[:, None], np.inf)
    axle, moment = np.unravel_index(forces.argmin(), forces.shape)
    return float(forces[axle, moment]), int(axle), float(crossing.time[moment])
