"""Natural frequencies and mode shapes."""

from collections.abc import Sequence

import numpy as np

from femcore.arrays import FloatArray, frozen
from femcore.errors import ModelError
from femcore.model.division import Division
from femcore.model.loading import Loading
from femcore.results.deformed import Joined
from femcore.results.result import Result
from femcore.tables.columns import Column, Columns, tabled
from femcore.tables.summary import Parts, amount, counted
from femcore.tables.table import Table
from femcore.units import Units


class ModeShape(Joined):
    """One mode of vibration or of buckling, with its largest nodal component positive."""

    def __init__(self, division: Division, displacements: FloatArray, label: str) -> None:
        super().__init__(division, Loading.none(displacements.shape), displacements)
        self._label = label

    @property
    def _motion_units(self) -> Units:
        """None, since a shape has no size of its own."""
        return Units()

    def __repr__(self) -> str:
        return f"<ModeShape: {self._label}>"

    def _heading(self) -> str:
        return self._label


def signs(division: Division, shapes: FloatArray) -> FloatArray:
    """The ±1 that makes the largest component of each shape (n, nodes, width) positive, at a drawn node."""
    flat, drawn = shapes.reshape(len(shapes), division.structure.supports.size), division.drawn.supports.size
    sizes = np.abs(flat)
    # The drawn nodes may stand still, as under a beam that is clamped at both ends.
    sizes[sizes[:, :drawn].max(axis=1) > 1e-9 * sizes.max(axis=1), drawn:] = 0.0
    return np.asarray(np.sign(flat[np.arange(len(flat)), sizes.argmax(axis=1)]))


def numbered(shapes: Sequence[ModeShape], index: int) -> ModeShape:
    """One of the shapes, counted from 0."""
    if not isinstance(index, int | np.integer) or not -len(shapes) <= index < len(shapes):
        raise ModelError(f"there is no mode {index!r}; the {len(shapes)} modes are numbered 0 to {len(shapes) - 1}")
    return shapes[index]


class Modes(Result):
    """The lowest modes of free vibration, in ascending order.

    Arrays about directions have one column for each translation among `model.dofs`.
    """

    def __init__(
        self, division: Division, omega: FloatArray, shapes: FloatArray, inertia: FloatArray, total: FloatArray
    ) -> None:
        self.structure = division.drawn
        self._frequencies = omega / (2 * np.pi)
        shapes = shapes * signs(division, shapes)[:, None, None]
        self._shapes = [
            ModeShape(division, shape, f"Mode {mode} at {amount(self._frequencies[mode], self.units.frequency)}")
            for mode, shape in enumerate(shapes)
        ]
        self._participation = shapes.reshape(len(shapes), -1) @ inertia
        self._total = total

    def __len__(self) -> int:
        return len(self._shapes)

    def __repr__(self) -> str:
        return f"<Modes {np.array2string(self._frequencies, precision=6, threshold=10)} Hz>"

    @property
    def frequencies(self) -> FloatArray:
        """Cycles per unit of time, which is Hz with seconds. Rigid-body modes are 0."""
        return frozen(self._frequencies.view())

    @property
    def periods(self) -> FloatArray:
        """The inverse of the frequencies. Rigid-body modes are infinite."""
        with np.errstate(divide="ignore"):
            return frozen(1 / self._frequencies)

    @property
    def participation_factors(self) -> FloatArray:
        """Γ = φᵀ M r (modes, directions), for a unit translation r of the whole structure and its ground."""
        return frozen(self._participation.view())

    @property
    def effective_masses(self) -> FloatArray:
        """Γ² (modes, directions). Over all modes they add up to the total mass, less what stands on supports."""
        return frozen(self._participation**2)

    @property
    def total_mass(self) -> FloatArray:
        """The mass in each direction, with that which stands on supports."""
        return frozen(self._total.view())

    @property
    def mass_ratios(self) -> FloatArray:
        """The effective masses over the total mass. They are zero in a direction that has no mass."""
        return frozen(self.effective_masses / np.where(self._total > 0, self._total, np.inf))

    def shape(self, index: int) -> ModeShape:
        """The mass-normalised shape of a mode, counted from 0."""
        return numbered(self._shapes, index)

    def table(self) -> Table:
        """A row for each mode: its frequency and period, and its share of the mass in each direction."""
        columns = self._columns()
        for name, values, unit, scale in (
            ("participation", self._participation, "", self._total**0.5),
            ("effective_mass", self.effective_masses, self.units.mass, self._total),
        ):
            for column, dof in enumerate(self._directions):
                columns[f"{name}_{dof}"] = Column(values[:, column], unit, scale[column])
        return tabled("Modes", columns)

    @property
    def _directions(self) -> tuple[str, ...]:
        return self.structure.kind.dofs[: self.structure.kind.translations]

    def _columns(self) -> Columns:
        ratios = zip(self._directions, self.mass_ratios.T, strict=True)
        return {
            "mode": 1 + np.arange(len(self)),
            "frequency": Column(self._frequencies, self.units.frequency),
            "period": Column(self.periods, self.units.time or "s"),
            **{f"mass_ratio_{dof}": Column(values, "", 1.0) for dof, values in ratios},
        }

    def _summary(self) -> Parts:
        shares = zip(self._directions, self.mass_ratios.sum(axis=0), self._total, strict=True)
        held = [
            f"{100 * share:.1f} % of {amount(mass, self.units.mass)} in {dof}" for dof, share, mass in shares if mass
        ]
        return [
            f"{counted(len(self), 'mode')} of vibration",
            tabled("", self._columns()),
            f"Effective mass: {', '.join(held)}" if held else "",
        ]
