"""Responses that were recorded through time, or over speeds."""

from __future__ import annotations

import reprlib
from collections.abc import Hashable, Iterable

import numpy as np

from femcore.analysis.responses import Deflection, Displacement, PlateForce, Reaction, Response, checked
from femcore.arrays import FloatArray, frozen
from femcore.dynamics.frames import Frame, Replay
from femcore.errors import ModelError
from femcore.model.structure import Structure
from femcore.model.values import flag, number, numbers, whole
from femcore.results.values import Extremes

_MOTION_ERROR, _FORCE_ERROR = 1e-3, 5e-3  # what the step, and again the omitted modes, may cost


class Record:
    """The responses that an analysis follows. Any of them is found again by name or by id."""

    def __init__(self, structure: Structure, responses: object) -> None:
        self.structure = structure
        listed = responses if isinstance(responses, Iterable) and not isinstance(responses, str) else [responses]
        given = [checked(response) for response in listed]
        if not given:
            raise ModelError("record is empty; list the responses to follow, such as [Displacement(node, 'uy')]")
        unique = {self._key(response): response for response in given}
        self.responses = tuple(unique.values())
        self._rows = {key: row for row, key in enumerate(unique)}
        self.is_motion = np.array([isinstance(response, Displacement | Deflection) for response in self.responses])
        self.lengths = np.array([_length_power(response) for response in self.responses])
        self.tolerances = np.where(self.is_motion, _MOTION_ERROR, _FORCE_ERROR)

    def __len__(self) -> int:
        return len(self.responses)

    def row(self, response: Response) -> int:
        """Where a response stands."""
        if (row := self._rows.get(self._key(checked(response)))) is None:
            raise ModelError(f"{response} was not recorded; add it to record, which has {reprlib.repr(self.responses)}")
        return row

    def motion_row(self, response: Response) -> int:
        """Where a displacement stands among the displacements."""
        if not self.is_motion[row := self.row(response)]:
            raise ModelError(f"{response} has no velocity or acceleration; give a Displacement or a Deflection")
        return int(self.is_motion[:row].sum())

    def _key(self, response: Response) -> Hashable:
        nodes, elements, place = self.structure.nodes, self.structure.elements, tuple[object, ...]()
        if isinstance(response, Displacement | Reaction):
            place = (nodes.one(response.node),)
        elif isinstance(response, PlateForce):
            plates = () if response.plate is None else elements.many(response.plate).ravel().tolist()
            place = tuple(numbers("PlateForce: the point", response.point).ravel().tolist()), tuple(plates)
        else:
            place = elements.one(response.member), number(f"{type(response).__name__}: at", response.at)
        return type(response).__name__, str(response.component), place


def _length_power(response: Response) -> int:
    """The power of length in a response's unit, beyond that of a displacement or a force."""
    turns = str(response.component)[:1] in "rmMT"
    return (
        turns - 1
        if isinstance(response, PlateForce)
        else -turns
        if isinstance(response, Displacement | Deflection)
        else turns
    )


class Recorded:
    """What all results of forced vibration have. `mode_frequencies` are those of the modes that were used."""

    def __init__(self, record: Record, omega: FloatArray) -> None:
        self.record, self.structure = record, record.structure
        self.mode_frequencies = frozen(omega / (2 * np.pi))

    @property
    def responses(self) -> tuple[Response, ...]:
        """What was recorded."""
        return self.record.responses


class History(Recorded):
    """Responses at equal steps of time. `history[response]` has one value for each entry of `time`."""

    def __init__(
        self,
        record: Record,
        omega: FloatArray,
        time: FloatArray,
        values: FloatArray,
        rates: FloatArray,
        floor: FloatArray,
        replay: Replay,
    ) -> None:
        super().__init__(record, omega)
        self.time = frozen(time)
        self._values = frozen(values)  # (responses, times)
        self._rates = frozen(rates)  # (3, displacements, times): velocities, accelerations, and those of the ground
        self._floor = floor  # sizes that are negligible
        self._replay = replay

    def __getitem__(self, response: Response) -> FloatArray:
        return frozen(np.asarray(self._values[self.record.row(response)]))

    def __repr__(self) -> str:
        size = f"{len(self.record)} responses, {len(self.time) - 1} steps of {self.time[1]:.3g}"
        return f"<{type(self).__name__}: {size}, {len(self.mode_frequencies)} modes>"

    def peak(self, response: Response) -> float:
        """The largest absolute value."""
        return float(np.abs(self[response]).max())

    def extremes(self, response: Response) -> Extremes:
        """The greatest and least value, and the times at which they occur."""
        places = [self[response].argmax(), self[response].argmin()]
        return Extremes(*self[response][places].tolist(), *self.time[places].tolist())

    def velocity(self, response: Response) -> FloatArray:
        """The rate of a recorded displacement, relative to the ground."""
        return np.asarray(self._rates[0, self.record.motion_row(response)])

    def acceleration(self, response: Response, *, absolute: bool = False) -> FloatArray:
        """The acceleration of a recorded displacement: relative to the ground, or `absolute`."""
        _, relative, ground = self._rates[:, self.record.motion_row(response)]
        return np.asarray(frozen(relative + ground) if flag("absolute", absolute) else relative)

    def frames(self, count: int = 60) -> list[Frame]:
        """The displacements of the whole structure at so many times, from the first to the last. 2,001 is the most.

        They are for viewing: the step and the modes were chosen for the recorded responses alone.
        """
        return self._replay.frames(self.time, whole("the count of frames", count))

    def change_from(self, coarse: History) -> FloatArray:
        """For each response, an estimate of the step's error over its tolerance, from a run with twice the step."""
        count = min(len(coarse.time), (len(self.time) + 1) // 2)
        peaks, before = (np.abs(history._values).max(axis=1) for history in (self, coarse))
        # The highest modes in a force never keep their phase, so only its peak is judged.
        drift = np.abs(self._values[:, : 2 * count : 2] - coarse._values[:, :count]).max(axis=1) * self.record.is_motion
        error = np.maximum(drift / 2, np.abs(peaks - before))
        return np.asarray(error / self.record.tolerances / np.maximum(peaks, self._floor))


class Crossing(History):
    """A vehicle's passage, from the entry of its first axle.

    `contact_forces` (axles, times) are the downward forces of the axles, also before and beyond the path.
    They leave out the impulses that a wheel with mass takes at kinks; `blows` is the greatest sum of those, over that
    wheel's static impulse. `exit_time` is when the last axle leaves.
    """

    def __init__(
        self,
        history: History,
        static: FloatArray,
        contact_forces: FloatArray,
        speed: float,
        exit_time: float,
        blows: float,
    ) -> None:
        vars(self).update(vars(history))
        self._static = frozen(static)
        self.contact_forces = frozen(contact_forces)
        self.speed, self.exit_time, self.blows = speed, exit_time, blows

    def static(self, response: Response) -> FloatArray:
        """The response to the axles' static loads, standing where they are at each time."""
        return np.asarray(self._static[self.record.row(response)])

    def dynamic_factor(self, response: Response) -> float:
        """The largest absolute value, over that of the static crossing."""
        return self.peak(response) / float(_divisor(response, self.peaks()[1, self.record.row(response)]))

    def peaks(self) -> FloatArray:
        """For sweeps: the peaks (3, responses) of the crossing, the static one and the acceleration. Rounding is 0."""
        peaks = np.zeros((3, len(self.record)))
        peaks[:2] = np.abs(self._values).max(axis=1), np.abs(self._static).max(axis=1)
        peaks[1] *= peaks[1] > 0.01 * self._floor
        peaks[2, self.record.is_motion] = np.abs(self._rates[1]).max(axis=1)
        return peaks


class SpeedSweep(Recorded):
    """Peaks of crossings, as arrays with one value for each of `speeds`.

    `least_contact_force` is the least force of any axle while it is on the path.
    """

    def __init__(
        self, record: Record, omega: FloatArray, speeds: FloatArray, peaks: FloatArray, least: FloatArray
    ) -> None:
        super().__init__(record, omega)
        self.speeds, self.least_contact_force = frozen(speeds), frozen(least)
        self._peaks = frozen(peaks)  # (3, responses, speeds): dynamic, static and acceleration

    def __repr__(self) -> str:
        return f"<SpeedSweep: {len(self.speeds)} speeds from {self.speeds.min():g} to {self.speeds.max():g}>"

    def peak(self, response: Response) -> FloatArray:
        """The largest absolute values."""
        return np.asarray(self._peaks[0, self.record.row(response)])

    def dynamic_factor(self, response: Response) -> FloatArray:
        """The peaks over that of the static crossing."""
        dynamic, static, _ = self._peaks[:, self.record.row(response)]
        return np.asarray(frozen(dynamic / _divisor(response, static)))

    def peak_acceleration(self, response: Response) -> FloatArray:
        """The largest absolute accelerations of a recorded displacement."""
        self.record.motion_row(response)
        return np.asarray(self._peaks[2, self.record.row(response)])


def _divisor(response: Response, static: FloatArray) -> FloatArray:
    if not static.all():
        raise ModelError(f"{response} is zero in the static crossing, so it has no dynamic factor; read its peak")
    return static
