"""A structure's modes and influence lines along one path, and how many modes and steps a vehicle needs on it."""

from functools import cached_property

import numpy as np

from femcore.analysis.influence import sag_along, unloaded_sags_along
from femcore.analysis.path import Path
from femcore.arrays import FloatArray
from femcore.dynamics.modal_model import ModalModel
from femcore.dynamics.track import Track
from femcore.dynamics.train import Train
from femcore.errors import listing, warn
from femcore.model.mesh import by_block

_PROBES = np.array([0.09, 0.28, 0.5, 0.69, 0.87])  # fractions of the path at which its flexibility is judged
_UNFELT = 5e-4  # the flexibility that the modes lack, times the vehicle's mass and the square of the main frequency
_STATIC = 0.2  # the share of the path's flexibility that lumping may leave without mass
_STEP_UP = 0.01  # the flexibility at the path's start, over the greatest, from which a wheel meets a step there
_JOINT_STEP = 0.002  # the same for the flexibility across a joint
_MOST_STEPS = 200_000  # among so many samples, some are near a crest however fast the vibration
_SPARE_STEPS = 20_000  # up to this many are spent on a smooth curve alone


class Bridge:
    """`sag` holds the modes' downward deflections, and `lines` the influence line of each response."""

    def __init__(self, modal: ModalModel, path: Path, train: Train) -> None:
        self.modal, self.train, self.path = modal, train, path
        shapes = modal.shapes.T.reshape(len(modal.omega), *modal.assembly.structure.supports.shape)
        self.sag = Track.of(unloaded_sags_along(modal.division, shapes, path))
        self.lines = [Track.of(sag_along(shape, path)) for shape in modal.influences]
        self.length = self.sag.length
        self.in_modes = self.sag.mixed((modal.readings / modal.omega**2).T)  # the lines' part that the modes hold
        self._s = np.union1d(self.sag.samples(), np.linspace(0, self.length, 101))
        self._ends = np.array([0.0, self.length])
        self._reach, self._slope = (np.abs(track(self._s)).max(axis=0) for track in (self.sag, self.sag.slope()))
        self.floor = modal.floor(self._reach)  # for a unit axle
        # A response that is zero under any standing load is judged by what the modes can add.
        static, dynamic = (
            np.abs(self.influence(self._s)).max(axis=0),
            np.abs(modal.readings) @ (self._reach / modal.omega**2),
        )
        self._scale = np.max([static, 0.01 * dynamic, self.floor], axis=0)

    def influence(self, s: FloatArray) -> FloatArray:
        """The ordinates (..., responses) at distances (...)."""
        return np.concatenate([line(s) for line in self.lines], axis=-1)

    def errors(self, speed: float) -> FloatArray:
        """What the omitted modes may add to each response, and then to the vehicle's motion, over the tolerances.

        They vibrate as far as their static part changes within a period: along the path, at its ends and joints, or
        by pulsing.
        """
        modal, train, top = self.modal, self.train, self.modal.omega[-1]
        rest = np.abs(self.influence(self._s) - self.in_modes(self._s)).max(axis=0)
        steepest = np.abs(self._slopes - self.in_modes.slope()(self._s)).max(axis=0)
        before, after = (self.sag.steps[0] + side * 1e-8 * self.length for side in (-1, 1))
        jumps = self.influence(after) - self.influence(before) - self.in_modes(after) + self.in_modes(before)
        # A force's influence line may jump without any load moving suddenly, so the upper modes stand in for it.
        sudden = np.where(
            modal.record.is_motion,
            np.abs(self.influence(self._ends) - self.in_modes(self._ends)).sum(axis=0) + np.abs(jumps).sum(axis=0),
            self._amplitudes(0.0, pulsing=False)[:, len(modal.omega) // 2 :].sum(axis=1) / 2,
        )
        ratio = (train.omega / top).max() ** 2
        pulsing = self._pulsing * rest * (ratio / (1 - ratio) if ratio < 0.5 else 1e3)
        axles = np.where(modal.record.is_motion, np.sqrt(len(train)), 0.25)  # a force's many terms are rarely in phase
        own = (axles * (speed * steepest / top + sudden) + pulsing) / self._scale / modal.record.tolerances
        return np.append(own, self.unfelt / _UNFELT)

    @property
    def unfelt(self) -> float:
        """How much the vehicle's masses would respond to the flexibility of the path that the modes lack."""
        sprung, unsprung, stiffness, _ = self.train.gear
        if not len(self.train.coupled):
            return 0.0
        exact, shares = self._flexibility
        main = self.modal.omega[shares.argmax(axis=1), None] ** 2
        felt = (unsprung * main + np.minimum(sprung * main, stiffness)).max(axis=1)
        return float(((exact - shares.sum(axis=1)) * felt).max())

    @property
    def lumps_too_coarsely(self) -> bool:
        """Whether members on the path have lost their own vibration to lumping."""
        structure = self.modal.structure
        if not (self.modal.assembly.inertia.lumped and self.path.on_members):
            return False
        places = structure.places[self.path.members(structure)[0]]
        if not any(structure.batches[n].elements.pieces(1.0)[rows].any() for n, _, rows in by_block(places)):
            return False
        exact, shares = self._flexibility
        return bool((exact - shares.sum(axis=1)).max() > _STATIC * exact.max())

    @property
    def starts_with_a_step(self) -> bool:
        """Whether a wheel with mass enters where the path can move."""
        flexibility = (self.sag(np.append(0.0, self._s)) ** 2 / self.modal.omega**2).sum(axis=1)
        return bool(self.train.gear[1].any() and flexibility[0] > _STEP_UP * flexibility.max())

    def warn_of_steps(self) -> None:
        """Say so where the two sides of a joint deflect apart, under an axle that would take an infinite force there.

        A body on a spring alone is followed exactly.
        """
        _, unsprung, _, dashpot = self.train.gear
        if not (unsprung.any() or dashpot.any()):
            return
        places, rises = self.sag.steps
        across, along = (((sag / self.modal.omega) ** 2).sum(axis=1) for sag in (rises, self.sag(self._s)))
        if steps := [f"{place:.6g}" for place in places[across > _JOINT_STEP * along.max()]]:
            warn(
                f"{'an unsprung mass' if unsprung.any() else 'the dashpot of an axle'} strikes a step at "
                f"{listing(steps, 4)} along the path, where the two sides of a joint deflect apart. That blow is not "
                "followed, so the results are only a guide; tie the two sides vertically, or give the axle a sprung "
                "mass alone, without a dashpot"
            )

    def step_errors(self, speed: float, step: float) -> FloatArray:
        """What each response to one axle may lose by missed crests and rough modal forces, over its tolerance."""
        modal = self.modal
        rates = modal.omega**2 + (speed * self._slope / np.where(self._reach > 0, self._reach, 1.0)) ** 2
        lost = self._amplitudes(speed) @ np.minimum(rates * step**2 / 8, 1.0)
        return np.asarray(lost / self._scale / modal.record.tolerances)

    def step(self, speed: float, duration: float) -> float:
        """A step that catches the static peaks and the crests of the vibration, and follows the modal forces."""
        modal, train = self.modal, self.train
        steep = (np.abs(self._slopes).max(axis=0) / self._scale).max()
        smooth = 5 * modal.omega[0 if modal.cutoff is None else -1]
        step = 1 / max(
            speed * max(200 / self.length, steep / 2e-3),
            15 * (train.omega * (train.amplitudes > 0)).max(),
            min(smooth, (_SPARE_STEPS if modal.cutoff is None else 10 * _SPARE_STEPS) / duration),
        )
        while self.step_errors(speed, step).max() * min(len(train), 3) > 1 and duration / step < _MOST_STEPS:
            step /= 1.25
        return float(step)

    def _amplitudes(self, speed: float, pulsing: bool = True) -> FloatArray:
        """Bounds (responses, modes) on the free vibration that a unit axle sets off."""
        modal, reach = self.modal, self._reach
        moving = 2 * np.minimum(speed * self._slope / modal.omega, reach)
        forced = np.minimum(self.train.omega.max() / modal.omega, 1.0) * self._pulsing * reach * pulsing
        excited = np.abs(np.vstack([self.sag(self._ends), self.sag.steps[1]])).sum(axis=0) + moving + forced
        return np.asarray(np.abs(modal.readings) * excited / modal.omega**2)

    @cached_property
    def _flexibility(self) -> tuple[FloatArray, FloatArray]:
        """At some points of the path: the sag under a unit load there, and each mode's part of it."""
        s = _PROBES * self.length
        loadings = (self.path.loaded(self.modal.structure, at[None], np.ones(1))[0] for at in s)
        lines = (Track.of(sag_along(self.modal.deflected(unit, "a wheel"), self.path)) for unit in loadings)
        exact = [line(at[None])[0, 0] for at, line in zip(s, lines, strict=True)]
        return np.array(exact), self.sag(s) ** 2 / self.modal.omega**2

    @cached_property
    def _slopes(self) -> FloatArray:
        return np.concatenate([line.slope()(self._s) for line in self.lines], axis=-1)

    @property
    def _pulsing(self) -> float:
        """The pulsating share of the greatest force."""
        return float(self.train.amplitudes.max() / (self.train.loads + self.train.amplitudes).max())
