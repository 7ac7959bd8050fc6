"""A structure's peak response to a ground motion that is known by its spectrum."""

from collections.abc import Iterable
from typing import Unpack

import numpy as np

from femcore.analysis.responses import Response
from femcore.arrays import BoolArray, FloatArray, frozen
from femcore.dynamics.modal_model import ModalModel, Pattern
from femcore.dynamics.options import DynamicOptions
from femcore.dynamics.records import Record, Recorded
from femcore.dynamics.signals import Function, Signal
from femcore.errors import ModelError, warn
from femcore.model.model import Model
from femcore.model.values import choice, flag
from femcore.results.result import keeps_warnings
from femcore.tables.columns import components, identified, tabled
from femcore.tables.summary import Parts, amount
from femcore.tables.table import Table

_ENOUGH_MASS, _LEAST_MASS = 0.95, 0.9  # of that which can move: what the default modes reach, and what is warned of
_OMITTED = 0.01  # what the omitted modes may add to a recorded response
_UNDERRATED = 1.1  # a response is warned of if the missing mass would raise it by this factor
_CLOSE_MODES = 0.1  # SRSS is warned of where it differs this much from CQC


class SpectrumResponse(Recorded):
    """`result[response]` is a peak. It has no sign, and different peaks do not occur together.

    `displacements` has one row a node. `base_shear` acts along the ground's motion, and `mass_ratio` is the share
    of the mass that can move which the modes hold.
    """

    def __init__(
        self,
        record: Record,
        omega: FloatArray,
        by_mode: FloatArray,
        peaks: FloatArray,
        displacements: FloatArray,
        base_shear: float,
        mass_ratio: float,
    ) -> None:
        super().__init__(record, omega)
        self._by_mode, self._peaks = frozen(by_mode), peaks
        self.displacements, self.base_shear, self.mass_ratio = frozen(displacements), base_shear, mass_ratio

    def __getitem__(self, response: Response) -> float:
        return float(self._peaks[self.record.row(response)])

    def __repr__(self) -> str:
        modes = f"{len(self.mode_frequencies)} modes with {100 * self.mass_ratio:.1f} % of the mass"
        return f"<SpectrumResponse: base shear {self.base_shear:.6g}, {modes}>"

    def by_mode(self, response: Response) -> FloatArray:
        """Each mode's peak, with the sign that it has while the inertia forces act along the positive direction."""
        return np.asarray(self._by_mode[self.record.row(response)])

    def table(self, what: str = "responses") -> Table:
        """The peaks of the recorded "responses", or the peak "displacements" of all nodes."""
        if choice("the table", what, ("responses", "displacements")) == "responses":
            return tabled("Peaks, which have no sign and do not occur together", self.record.rows(peak=self._peaks))
        nodes = identified("node", np.arange(len(self.displacements)), self.structure.nodes.names)
        return tabled(
            "Peak displacements", nodes | components(self.units, self.structure.kind.dofs, self.displacements)
        )

    def _summary(self) -> Parts:
        return [
            f"Spectrum response: {self._modes_used()}, with {100 * self.mass_ratio:.1f} % of the mass that can move",
            f"Base shear: {amount(self.base_shear, self.units.force)}",
            self.table(),
        ]


@keeps_warnings
def solve_spectrum(
    model: Model,
    spectrum: Function,
    direction: str,
    record: Response | Iterable[Response],
    *,
    combination: str = "cqc",
    missing_mass: bool = False,
    **options: Unpack[DynamicOptions],
) -> SpectrumResponse:
    """Peak responses to a ground motion in "ux", "uy" or "uz", by "cqc" or "srss" over the modes.

    `spectrum` gives the pseudo-acceleration, in the model's units, for a period: a callable, or a pair (periods,
    values) whose first value also serves shorter periods. `damping_ratio`, 0.05 by default, only correlates the
    modes: give the spectrum for that damping. `missing_mass` adds the mass that the modes lack, in step with the
    part of each stiff mode that follows the ground. `DynamicOptions` lists the other keywords.
    """
    signal, rule = Signal("spectrum", spectrum, "periods"), choice("combination", combination, ("cqc", "srss"))
    missing_mass, modal = flag("missing_mass", missing_mass), ModalModel(model, record, options, damping_ratio=0.05)

    def errors(pattern: Pattern) -> FloatArray:
        accelerations = _accelerations(signal, 2 * np.pi / modal.omega)
        peaks = np.linalg.norm(modal.readings * pattern.modal * accelerations / modal.omega**2, axis=1)
        floor = modal.floor(pattern.modal * accelerations)
        omitted = (modal.residual(pattern) * accelerations[-1] / np.maximum(peaks, floor)) ** 2 / 2
        # More modes cannot reach mass that is held rigidly, so a response is warned of below instead.
        excess = np.minimum(omitted / _OMITTED, 0.0 if missing_mass else 2.0)
        return np.append(excess, (1 - _mass_ratio(modal, pattern, direction)) / (1 - _ENOUGH_MASS))

    pattern = modal.choose_modes(lambda: modal.shaking(direction), errors, "the mass to be reached")
    if rule == "cqc" and not modal.ratios.all():
        raise ModelError(
            "CQC correlates the modes by their damping, which is zero; give a damping_ratio, or use 'srss'"
        )
    ratio = _mass_ratio(modal, pattern, direction)
    modal.warn_if_lumping_is_coarse(pattern.modal)
    assembly, count = modal.assembly, len(modal.record)
    drawn = slice(modal.structure.supports.size)
    # Rows: the recorded responses, the base shear, and the displacements of the drawn nodes.
    readings = np.vstack([modal.readings, -pattern.modal * modal.omega**2, modal.shapes[drawn]])
    unit = readings * -pattern.modal / modal.omega**2
    accelerations = _accelerations(signal, 2 * np.pi / modal.omega)
    by_mode = unit * accelerations
    correlation = _correlation(modal.omega, modal.ratios)
    used = correlation if rule == "cqc" else np.eye(len(correlation))
    peaks, floor = _combined(by_mode, used), modal.floor(pattern.modal * accelerations)
    correlated = _combined(by_mode[: count + 1], correlation)
    if (np.abs(peaks[: count + 1] - correlated) > _CLOSE_MODES * correlated + np.append(floor, 0.0)).any():
        warn("some modes are close together, so SRSS differs from CQC by over 10 %; use combination='cqc'")

    total = assembly.ground_inertia.total[modal.ground_column(direction)]
    static = np.concatenate([-pattern.static, [total], (assembly.basis @ modal.factor.solve(-pattern.forces))[drawn]])
    ground, following = _following(signal, 2 * np.pi / modal.omega)
    in_step = (static - unit.sum(axis=1)) * ground + by_mode @ following
    fuller = np.hypot(_combined(by_mode * np.sqrt(1 - following**2), used), in_step)
    if missing_mass:
        peaks = fuller
    else:
        _warn_of_missing_mass(modal, ratio, fuller[:count] > _UNDERRATED * peaks[:count] + floor)
    displacements = peaks[count + 1 :].reshape(modal.structure.supports.shape)
    return SpectrumResponse(
        modal.record, modal.omega, by_mode[:count], peaks[:count], displacements, float(peaks[count]), ratio
    )


def _combined(by_mode: FloatArray, correlation: FloatArray) -> FloatArray:
    return np.asarray(np.sqrt(np.abs(np.vecdot(by_mode @ correlation, by_mode))))


def _following(signal: Signal, periods: FloatArray) -> tuple[float, FloatArray]:
    """The ground's own peak, and the share of each mode's peak that is in step with it.

    Up to the period at which the spectrum is highest, that share is the ground's peak over the mode's.
    """
    shortest = 0.0 if len(signal.places) else 1e-6 * periods[-1]  # a callable may divide by the period
    tried = np.concatenate([[shortest], periods, np.geomspace(min(periods[-1], periods[0] / 100), periods[0], 16)])
    values = _accelerations(signal, tried)
    ground, own = float(values[0]), values[1 : len(periods) + 1]
    stiff = periods <= tried[values >= (1 - 1e-9) * values.max()].max()
    return ground, np.divide(ground, np.maximum(own, ground), out=np.zeros(len(own)), where=stiff & (own > 0))


def _warn_of_missing_mass(modal: ModalModel, ratio: float, underrated: BoolArray) -> None:
    if ratio < _LEAST_MASS:
        warn(f"the modes hold only {100 * ratio:.0f} % of the mass that can move; give more, or missing_mass=True")
    elif underrated.any():
        warn(
            f"{modal.record.responses[underrated.argmax()]} owes much to mass that moves with the ground, in stiff "
            "modes or on supports; give missing_mass=True"
        )


def _mass_ratio(modal: ModalModel, pattern: Pattern, direction: str) -> float:
    """The modes' effective mass, over that of the free nodes moving together."""
    assembly, column = modal.assembly, modal.ground_column(direction)
    motion, inertia, total = (part[..., column] for part in assembly.ground_inertia)
    free = assembly.unknowns(np.arange(len(motion)), motion)
    # Between their nodes, members on a foundation move with more mass than their static shapes do.
    between = total - motion @ (assembly.nodal_mass @ motion)
    own, is_complete = free @ (assembly.M @ free) + between, modal.is_complete and between < 1e-9 * total
    work, held = total - motion @ inertia - free @ pattern.forces, float(pattern.modal @ pattern.modal)
    movable = 0.0 if is_complete or own <= 1e-12 * total else float(work**2 / own)
    return held / movable if movable > held else 1.0


def _accelerations(signal: Signal, periods: FloatArray) -> FloatArray:
    if len(signal.places):
        if periods.max() > signal.places[-1]:
            raise ModelError(
                f"the spectrum ends at a period of {signal.places[-1]:g}, but the first mode has {periods.max():.4g}; "
                "extend the spectrum"
            )
        periods = np.maximum(periods, signal.places[0])
    values = signal(periods)
    for period, value in zip(periods[values < 0], values[values < 0], strict=True):
        raise ModelError(f"the spectrum is {value:g} at a period of {period:.4g}; give a positive acceleration or zero")
    return values


def _correlation(omega: FloatArray, ratios: FloatArray) -> FloatArray:
    """The correlation of two modes' displacements under white noise."""
    r, a, b = omega / omega[:, None], ratios[:, None], ratios
    spread = (1 - r * r) ** 2 + 4 * a * b * r * (1 + r * r) + 4 * (a * a + b * b) * r * r
    shared = 8 * np.sqrt(a * b) * (a + r * b) * r**1.5
    return np.asarray(np.divide(shared, spread, out=np.ones_like(r), where=spread > 1e-16))
