"""Responses that were recorded through time, or over speeds."""

from __future__ import annotations

import reprlib
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import compress

import numpy as np

from femcore.analysis.responses import Deflection, Displacement, PlateForce, Reaction, Response, checked, described
from femcore.arrays import FloatArray, frozen
from femcore.dynamics.frames import Frame, Replay
from femcore.errors import ModelError
from femcore.model.structure import Structure
from femcore.model.values import flag, number, numbers, whole
from femcore.results.result import Result
from femcore.results.values import Extremes
from femcore.studies.running import Failure
from femcore.tables.columns import Column, Columns, tabled, words
from femcore.tables.summary import Parts, amount, counted
from femcore.tables.table import Table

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

    @cached_property
    def described(self) -> dict[str, str]:
        """The unit of each response, by its words. Responses that read alike are numbered."""
        units: dict[str, str] = {}
        seen = Counter[str]()
        for label, unit in (described(self.structure, response) for response in self.responses):
            seen[label] += 1
            units[label if seen[label] == 1 else f"{label} ({seen[label]})"] = unit
        return units

    def scales(self, values: FloatArray) -> FloatArray:
        """For each response, the largest of the values (responses, n) that have its dimension."""
        alike = (self.is_motion == self.is_motion[:, None]) & (self.lengths == self.lengths[:, None])
        return np.asarray((alike * np.abs(values).max(axis=1)).max(axis=1))

    def columns(self, values: FloatArray, prefix: str = "") -> dict[str, Column]:
        """A column for each response, from values (responses, rows)."""
        every = zip(self.described.items(), values, self.scales(values), strict=True)
        return {prefix + label: Column(own, unit, scale) for (label, unit), own, scale in every}

    def rows(self, **values: FloatArray) -> Columns:
        """A row for each response, with its unit and these values (responses,)."""
        scales = self.scales(np.column_stack(list(values.values())))
        labels = {"response": words(list(self.described)), "unit": words(list(self.described.values()))}
        return labels | {name: Column(own, "", scales) for name, own in values.items()}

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


class Recorded(Result):
    """What all results of forced vibration have. `mode_frequencies` are those of the modes that were used."""

    def __init__(self, record: Record, omega: FloatArray) -> None:
        self.record, self.structure = record, record.structure
        self.mode_frequencies = frozen(omega / (2 * np.pi))

    @property
    def responses(self) -> tuple[Response, ...]:
        """What was recorded."""
        return self.record.responses

    def _modes_used(self) -> str:
        highest = amount(self.mode_frequencies.max(initial=0.0), self.units.frequency)
        return f"{counted(len(self.mode_frequencies), 'mode')} up to {highest}"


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

    def table(self) -> Table:
        """A row for each `time`, and a column for each response."""
        return tabled(self._heading(), self._columns())

    def change_from(self, coarse: History) -> FloatArray:
        """For each response, an estimate of the step's error over its tolerance, from a run with twice the step."""
        count = min(len(coarse.time), (len(self.time) + 1) // 2)
        peaks, before = (np.abs(history._values).max(axis=1) for history in (self, coarse))
        # The highest modes in a force never keep their phase, so only its peak is judged.
        drift = np.abs(self._values[:, : 2 * count : 2] - coarse._values[:, :count]).max(axis=1) * self.record.is_motion
        error = np.maximum(drift / 2, np.abs(peaks - before))
        return np.asarray(error / self.record.tolerances / np.maximum(peaks, self._floor))

    def _heading(self) -> str:
        return "Time history"

    def _columns(self) -> Columns:
        return {"time": Column(self.time, self.units.time), **self.record.columns(self._values)}

    def _extremes(self) -> Columns:
        columns = self.record.rows(max=self._values.max(axis=1), min=self._values.min(axis=1))
        for name, steps in (("at_max", self._values.argmax(axis=1)), ("at_min", self._values.argmin(axis=1))):
            columns[name] = Column(self.time[steps], self.units.time)
        return columns

    def _summary(self) -> Parts:
        steps = f"{counted(len(self.time) - 1, 'step')} to {amount(self.time[-1], self.units.time)}"
        return [f"{self._heading()}: {steps}, {self._modes_used()}", tabled("", self._extremes())]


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

    def _heading(self) -> str:
        return f"Crossing at a speed of {amount(self.speed, self.units.speed)}"

    def _columns(self) -> Columns:
        return super()._columns() | self.record.columns(self._static, "static ")

    def _extremes(self) -> Columns:
        return super()._extremes() | {"dynamic_factor": Column(_factors(self.peaks()))}


class SpeedSweep(Recorded):
    """Peaks of crossings, as arrays with one value for each of `speeds`.

    `least_contact_force` is the least force of any axle while it is on the path. `failures` holds the speeds that
    gave no answer.
    """

    def __init__(
        self,
        record: Record,
        omega: FloatArray,
        speeds: FloatArray,
        peaks: FloatArray,
        least: FloatArray,
        failures: tuple[Failure, ...],
    ) -> None:
        super().__init__(record, omega)
        self.speeds, self.least_contact_force, self.failures = frozen(speeds), frozen(least), failures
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

    def table(self) -> Table:
        """A row for each `speed`, with the peak and dynamic factor of each response, and the peak accelerations."""
        record, units = self.record, self.units
        columns: Columns = {"speed": Column(self.speeds, units.speed), **record.columns(self._peaks[0], "peak ")}
        for label, factors in zip(record.described, _factors(self._peaks), strict=True):
            columns[f"dynamic factor of {label}"] = Column(factors)
        accelerations = record.columns(self._peaks[2], "peak acceleration of ")
        for name, column in compress(accelerations.items(), record.is_motion):
            columns[name] = column._replace(unit=column.unit and units.time and f"{column.unit}/{units.time}²")
        return tabled("Speed sweep", columns | {"least_contact_force": Column(self.least_contact_force, units.force)})

    def _summary(self) -> Parts:
        worst, units = self._peaks[0].argmax(axis=1), self.units
        peaks = self._peaks[:, np.arange(len(worst)), worst]
        columns = {"speed": Column(self.speeds[worst], units.speed), "dynamic_factor": Column(_factors(peaks))}
        speeds = f"{counted(len(self.speeds), 'speed')} from {self.speeds.min():g} to"
        return [
            f"Speed sweep: {speeds} {amount(self.speeds.max(), units.speed)}, {self._modes_used()}",
            *(f"Failed {failure}" for failure in self.failures[:3]),
            f"Least contact force: {amount(self.least_contact_force.min(), units.force)}",
            tabled("Greatest peaks", self.record.rows(peak=peaks[0]) | columns),
        ]


def _factors(peaks: FloatArray) -> FloatArray:
    """The dynamic factors of peaks (3, ...), and NaN where the static crossing gives nothing."""
    return np.asarray(peaks[0] / np.where(peaks[1] > 0, peaks[1], np.nan))


def _divisor(response: Response, static: FloatArray) -> FloatArray:
    if not static.all():
        raise ModelError(f"{response} is zero in the static crossing, so it has no dynamic factor; read its peak")
    return static
