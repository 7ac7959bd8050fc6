"""Snap-through: a structure flattens under its load, and so loses stiffness that the theory keeps.

Below a buckling load, the load path is followed with von Kármán's quadratic strains q. At a given load, an estimate
comes first. By reciprocity, those strains change the work of any test load by −n·q, where n are the axial forces
under that load. The test load here is the P-Δ load of the elements in compression.
"""

from dataclasses import replace

import numpy as np

from femcore.analysis.limits.level import LIMIT_SHARE, LoadLevel
from femcore.analysis.limits.load_path import LoadPath, State
from femcore.analysis.limits.von_karman import VonKarman
from femcore.arrays import BoolArray, FloatArray, apply
from femcore.errors import ConvergenceError, UnstableError

_KIND = "snap-through"
_CURE = "give it more rise or stiffness, or use a program for large displacements"
# Rotations in radians up to which the path is followed. Ordinary portals have limit loads between the two, far beyond
# their elastic range, so the second holds only below a factor at which stability is a concern of design.
_MODERATE, _LARGE, _CONCERN = 0.3, 0.5, 10.0
_ERROR = 0.05  # in the deflection at a given load, from which it is warned of
_SOFTENING = 1.7  # from which a limit load may be near though that error is small
_SOFTENED = 0.01  # of its strain energy: what an element must lose to its compression to be looked at
_MOST_TRIALS = 4


def judge_snap_through(level: LoadLevel) -> list[str]:
    """Warn where large displacements matter at this level. Returns notes for the summary of a buckling analysis."""
    if not np.isfinite(level.factor):
        return []
    if _KIND in level.drawn.silenced:
        return ["Large displacements are left out, and may bring a limit load before the first factor."]
    warning, notes = _verdict(level.coarse)
    if warning and level.coarse is not level:
        warning, notes = _verdict(level)
    if warning:
        level.drawn.warn(_KIND, f"{level.omission(_KIND)}, so it {warning}; {_CURE}")
    return notes


def _verdict(level: LoadLevel) -> tuple[str, list[str]]:
    """What is wrong with the answer, if anything, and the notes."""
    if not (theory := VonKarman(level)).parts:
        return "", []
    return _of_factor(level, theory) if level.is_critical else (_of_given_loads(level, theory), [])


def _of_factor(level: LoadLevel, theory: VonKarman) -> tuple[str, list[str]]:
    def is_far(state: State) -> bool:
        return state.rotation > (_LARGE if state.load * level.factor < _CONCERN else _MODERATE)

    state, is_critical = LoadPath(level, theory).follow(LIMIT_SHARE, is_far)
    reached = f"at a factor of roughly {state.load * level.factor:.3g}"
    if state.load < 0:
        reached = "under the preload alone"
    if is_critical:
        fact = f"it loses its stability {reached}, around {_most_turned(theory, state)}"
        return f"is too high: as {level.case} deflects the structure, {fact}", []
    note = (
        f"With large displacements, members have turned by {state.rotation:.2g} rad {reached}. No limit load was "
        "found up to there, but one may lie between that and the first factor."
    )
    return "", [note] if state.load < LIMIT_SHARE else []


def _most_turned(theory: VonKarman, state: State) -> str:
    """The element that turns fastest with the load, which near a limit load is in the part that snaps."""
    rates = state.tangents[int(state.load < 0)]
    turns = [np.square(part.turns(rates)).sum(axis=(1, 2)) for part in theory.parts]
    return theory.structure.label(theory.ids[np.concatenate(turns).argmax()])


def _of_given_loads(level: LoadLevel, theory: VonKarman) -> str:
    stress = level.stress
    # Without the amplification, the same error means more: a frequency is off by twice as much.
    least = _ERROR / 2 if stress.is_first_order else _ERROR
    error, element = max(_trials(level, theory, least), default=(0.0, 0))
    effect = f"deflects roughly {error:.0%} too little" if error > least else ""
    place = theory.structure.label(element)
    if (effect or level.softening > _SOFTENING) and (limit := _limit_below(level, theory)):
        effect = f"finds an equilibrium though the limit load is roughly {limit.load:.2g} times this one"
        place = _most_turned(theory, limit)
    return effect and f"{effect}: {level.case} flattens the structure around {place}"


def _limit_below(level: LoadLevel, theory: VonKarman) -> State | None:
    """The last stable state on the way to given loads, if it is below them.

    One-way parts and cables are as they are on the deflected shape, where they may hold more than at first.
    """
    stress = level.stress
    try:
        if stress.is_first_order and stress.may_slacken:
            stress = stress.deflected()
        if not stress.is_first_order:
            theory = VonKarman(level := replace(level, stress=stress.first_order()))
    except (UnstableError, ConvergenceError):  # it overturns, or tension alone holds what the slack parts leave
        return None
    state, is_critical = LoadPath(level, theory).follow(1.0, lambda own: own.rotation > _LARGE)
    return state if is_critical else None


def _trials(level: LoadLevel, theory: VonKarman, least: float) -> list[tuple[float, int]]:
    """The relative errors in the work of test loads, and the elements that they are owed to most."""
    stress, parts = level.stress, theory.parts
    moved, resultants = stress.state.displacements, theory.resultants(stress)
    turns = [part.turns(moved.ravel()) for part in parts]
    strains = [part.strains(own) for part, own in zip(parts, turns, strict=True)]
    energy = 2 * np.concatenate(list(map(np.vecdot, resultants, strains)))
    batches = [theory.structure.batches[part.number] for part in parts]
    elastic = [np.vecdot(batch.own(moved), batch.elements.resistance(batch.own(moved)[None])[0]) for batch in batches]
    chosen = energy < np.minimum(-_SOFTENED * np.concatenate(elastic), 1e-9 * energy.min())
    if not chosen.any():
        return []
    p_delta = [apply(part.rates(own).mT, forces) for part, own, forces in zip(parts, turns, resultants, strict=True)]
    starts = np.cumsum(list(map(len, strains)))[:-1]
    try:
        solve = theory.inverse_in(stress)
    except np.linalg.LinAlgError:  # within rounding of the critical load, where the path decides
        return []

    def growth(chosen: BoolArray) -> FloatArray:
        loads = [own * on[:, None] for own, on in zip(p_delta, np.split(chosen, starts), strict=True)]
        test = solve(-theory.gather(loads))
        return np.concatenate([np.vecdot(part.resultants(test), own) for part, own in zip(parts, strains, strict=True)])

    pending, found = None, []
    for _ in range(_MOST_TRIALS):
        change = growth(chosen)
        found.append((change.sum() / energy[chosen].sum(), theory.ids[np.argmin(change * chosen)]))
        # A shallow part can hide among sound ones, so those that grow fastest get test loads of their own, in turn.
        if pending is None:
            pending = np.divide(2 * change, energy, out=np.zeros_like(change), where=chosen)
            pending[pending < least] = 0.0
        if not pending.any():
            break
        chosen = pending > 0.7 * pending.max()
        pending[chosen] = 0.0
    return found
