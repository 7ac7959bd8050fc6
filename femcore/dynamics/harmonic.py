"""The steady response to a load or a ground acceleration that varies as a cosine."""

import reprlib
from collections.abc import Iterable
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from femcore.analysis.responses import Response
from femcore.arrays import ComplexArray, FloatArray, Value, frozen, shaped
from femcore.dynamics.modal_model import ModalModel, Pattern
from femcore.dynamics.options import DynamicOptions
from femcore.dynamics.records import Record, Recorded
from femcore.errors import ModelError, warn
from femcore.memory import require_memory
from femcore.model.model import Model
from femcore.model.values import numbers
from femcore.results.result import keeps_warnings
from femcore.tables.columns import Column, tabled
from femcore.tables.summary import Parts, amount
from femcore.tables.table import Table


class HarmonicResponse(Recorded):
    """`result[response]` is the complex amplitude R at each of `frequencies`: the response is Re(R exp(iΩt))."""

    def __init__(self, record: Record, omega: FloatArray, frequencies: FloatArray, values: ComplexArray) -> None:
        super().__init__(record, omega)
        self.frequencies, self._values = frozen(frequencies), frozen(values)

    def __getitem__(self, response: Response) -> Value:
        return shaped(self._values[self.record.row(response)], self.frequencies.shape)

    def __repr__(self) -> str:
        return f"<HarmonicResponse: {len(self.record)} responses at {self.frequencies.size} frequencies>"

    def amplitude(self, response: Response) -> Value:
        """The largest values in a cycle."""
        return abs(self[response])

    def phase(self, response: Response) -> Value:
        """The degrees by which the response lags behind the load, above −180 and up to 180."""
        return 180 - (180 + np.angle(self[response], deg=True)) % 360

    def table(self) -> Table:
        """A row for each `frequency`, with the amplitude and phase of each response."""
        columns = {"frequency": Column(self.frequencies.ravel(), self.units.frequency)}
        amplitudes = self.record.columns(np.abs(self._values), "amplitude of ")
        for label, response in zip(self.record.described, self.responses, strict=True):
            columns[f"amplitude of {label}"] = amplitudes[f"amplitude of {label}"]
            columns[f"phase of {label}"] = Column(np.ravel(self.phase(response)), "deg", 180.0)
        return tabled("Harmonic response", columns)

    def _summary(self) -> Parts:
        amplitudes, frequencies, unit = np.abs(self._values), self.frequencies.ravel(), self.units.frequency
        tried = amount(frequencies.max(), unit)
        if len(frequencies) > 1:
            tried = f"{len(frequencies):,} frequencies from {frequencies.min():.6g} to {tried}"
        at = {"frequency": Column(frequencies[amplitudes.argmax(axis=1)], unit)}
        return [
            f"Harmonic response at {tried}, {self._modes_used()}",
            tabled(
                "Greatest amplitudes among these frequencies", self.record.rows(amplitude=amplitudes.max(axis=1)) | at
            ),
        ]


@keeps_warnings
def solve_harmonic(
    model: Model,
    case: str | None = None,
    frequencies: ArrayLike = (),
    record: Response | Iterable[Response] = (),
    *,
    ground: str | None = None,
    **options: Unpack[DynamicOptions],
) -> HarmonicResponse:
    """The steady state under a load case or combination times cos(2π f t), for each of the `frequencies` f.

    With `ground="ux"` instead of a case, the supports have an acceleration of unit amplitude, and displacements
    are relative to them. `DynamicOptions` lists the other keywords, such as `damping_ratio`.
    """
    if (case is None) == (ground is None):
        raise ModelError("a harmonic analysis needs one action; give either a load case or ground=")
    given = numbers("frequencies", frequencies)
    if not given.size or given.min() < 0:
        raise ModelError(f"frequencies is {reprlib.repr(frequencies)}; give positive numbers or zero")
    modal, forcing = ModalModel(model, record, options), 2 * np.pi * given.ravel()
    modal.highest_forcing = forcing.max()

    def stiffness() -> ComplexArray:
        omega = modal.omega[:, None]
        require_memory(64 * omega.size * given.size, f"{given.size:,} frequencies", "ask for fewer")
        return np.asarray(omega**2 - forcing**2 + 2j * modal.ratios[:, None] * omega * forcing)

    def errors(pattern: Pattern) -> FloatArray:
        ratio, residual = (forcing / modal.omega[-1]) ** 2, np.abs(modal.residual(pattern))[:, None]
        # Near a resonance the frequency itself must be right, and the division resolves only the lower modes.
        reach = np.sqrt(ratio.max()) / modal.resolved
        sizes = np.abs(modal.readings * pattern.modal) @ (1 / (np.abs(stiffness()) + 1e-3 * modal.omega[:, None] ** 2))
        scale = sizes + residual + modal.floor(pattern.modal)[:, None]
        omitted = residual * ratio / (1 - np.minimum(ratio, 0.9)) / scale
        return np.append(omitted.max(axis=1) / modal.record.tolerances, reach)

    pattern = modal.choose_modes(
        lambda: modal.shaking(ground) if case is None else modal.load(case), errors, "the highest frequency"
    )
    for mode, column in np.argwhere(np.abs(stiffness()) < 1e-9 * modal.omega[:, None] ** 2):
        raise ModelError(
            f"the frequency {given.flat[column]:.9g} is that of mode {mode}, which has no damping and so no steady "
            "state; give a damping_ratio"
        )
    if not modal.is_complete and forcing.max() > modal.omega[-1] and modal.is_prescribed:
        warn(
            f"the frequency {given.max():g} lies above the highest mode used, {modal.omega[-1] / (2 * np.pi):.4g}, "
            "so resonances may be missing; give more modes"
        )
    modal.warn_if_lumping_is_coarse(pattern.modal)
    values = modal.residual(pattern)[:, None] / (1 + 1j * modal.damping.rayleigh.stiffness * forcing) + (
        modal.readings * pattern.modal
    ) @ (1 / stiffness())
    return HarmonicResponse(modal.record, modal.omega, given, values)
