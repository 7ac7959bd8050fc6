"""An estimate of the torsional and lateral-torsional buckling of open sections, which the analyses leave out.

It is a buckling analysis on a coarse division, in which the moments of open sections count too, with Wagner's
N r² φ′² and with Vlasov's warping stiffness E Iw φ″² by finite differences. So it knows the bracing, the moment
diagram and the continuity of the model. Loads act at the shear centre, and only a fixed support restrains warping.
"""

from dataclasses import replace
from functools import reduce
from operator import add

import numpy as np
from scipy import sparse

from femcore.analysis.critical import is_stable, lowest_factors
from femcore.analysis.factorization import Factor
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.limits.runs import beams_of, in_line, without_torsion
from femcore.analysis.refinement import MOST_PIECES
from femcore.analysis.stress import Stress
from femcore.arrays import BoolArray, FloatArray, apply
from femcore.elements.beam import Beam
from femcore.elements.foundation import wave_numbers
from femcore.elements.general_beam import GeneralBeam
from femcore.elements.quadrature import root_mean_squares
from femcore.elements.span import MemberFields, compliance
from femcore.errors import BucklingError
from femcore.kinds import SPACE
from femcore.model.division import Division
from femcore.model.structure import Structure

_KIND = "lateral-torsional buckling"
_MARGIN = 1.25  # on the loads of a second-order analysis: one on the top flange buckles a beam that much earlier
_LOWER = 0.95  # of a buckling factor, below which the estimate is worth a warning
_WAVE_STEP, _ENOUGH_PIECES = 0.5, 8  # a piece times the wave number of twist, for an error of about 1 %
_WAGNER_PIECES = 6  # where the axial force takes a tenth of the torsional rigidity
_VARYING_PIECES = 48  # since a stretch that passes on no warping spoils a whole piece
_BED_STEP = 0.35  # a piece times the wave number √2 β of a Winkler foundation, on which moments and modes are local
_COARSER, _RESERVE = 3, 2.0  # pieces that much longer miss less than half of the effect of twist
_FAR = 1e6  # the greatest factor that is looked for


def judge_lateral_torsional(level: LoadLevel) -> None:
    """Warn where a member twists out of its plane at a lower level."""
    drawn = level.drawn
    if drawn.kind != SPACE or _KIND in drawn.silenced:
        return
    limit = min(_LOWER * level.factor, _FAR) if level.is_critical else _MARGIN
    factor, member = min([*_of_open_sections(level, limit), *without_torsion(level, limit)], default=(np.inf, ""))
    if factor < limit:
        drawn.warn(
            _KIND,
            f"{level.omission('torsional and lateral-torsional buckling of open sections')}, which "
            f"{member} reaches at roughly {factor:.3g} times {level.case}; draw its bracing, "
            "or check it by hand",
        )


def _is_open(beams: Beam) -> BoolArray:
    return np.asarray(~beams.properties["closed"] & (beams.properties["rigidity"][:, 3] > 0))


def _greatest(stress: Stress | None, number: int) -> FloatArray:
    """The greatest sizes (n, 6) of the forces in a batch of drawn members, without narrow peaks."""
    if stress is None:
        return np.zeros((1, 6))
    fields = stress.drawn_fields[number]
    assert isinstance(fields, MemberFields)
    return np.minimum(fields.forces.line_sizes, 2 * root_mean_squares(fields.forces))


def _of_open_sections(level: LoadLevel, limit: float) -> list[tuple[float, str]]:
    """The lowest factor, if it is below the limit and owed to twist, and the member that twists most."""
    if not any(_is_open(beams).any() for _, beams in beams_of(level.drawn)):
        return []
    stress, preload, needed = level.stress, level.preload, _pieces(level, limit)
    pairs = list(zip(needed, stress.division.pieces, strict=True))
    if any((wish > now).any() for wish, now in pairs):
        if all((wish <= _COARSER * now).all() for wish, now in pairs) and _is_far_below(level, limit):
            return []
        finer = [np.maximum(now, np.ceil(wish).astype(np.intp)) for wish, now in pairs]
        division = Division(level.drawn, finer)
        stress, preload = stress.on(division), preload and preload.on(division)
    assembly, twisting = stress.assembly, _with_twist(stress)
    unscaled = _warping_stiffness(assembly.structure)
    assembly = assembly.stressed(unscaled + assembly.add_up(_with_twist(preload)) if preload else unscaled)
    if is_stable(assembly.stressed(limit * (geometric := assembly.add_up(twisting)))):
        return []
    try:
        factors, vectors = lowest_factors(assembly, Factor(assembly), geometric, 1, limit)
    except BucklingError:  # under the preload alone
        assert preload is not None
        found = _of_open_sections(replace(level, stress=preload, preload=None), 1.0)
        return [(0.0, member) for _, member in found]
    if not len(factors):
        return []
    shape = (assembly.basis @ vectors[:, 0]).reshape(assembly.structure.supports.shape)
    lost, members = [], []
    for number, _ in beams_of(assembly.structure):
        batch, whole, kept = assembly.structure.batches[number], twisting[number], stress.matrices[number]
        lost.append(np.vecdot(batch.own(shape), apply(np.asarray(kept) - np.asarray(whole), batch.own(shape))))
        members.append(batch.ids)
    energy = np.concatenate(lost)
    if energy.sum() < (1 - _LOWER) * -(shape.ravel() @ (geometric @ shape.ravel())):
        return []  # a flexural mode, which a finer division has lowered
    return [(float(factors[0]), assembly.structure.label(np.concatenate(members)[energy.argmax()]))]


def _pieces(level: LoadLevel, limit: float) -> list[FloatArray]:
    """Those in which each drawn open section can twist at this factor."""
    pieces = [np.zeros(len(batch.ids)) for batch in level.drawn.batches]
    for number, beams in beams_of(level.drawn):
        sizes = limit * _greatest(level.stress, number) + _greatest(level.preload, number)
        torsion, about_y, about_z = compliance(beams.properties["rigidity"][:, 3:]).T
        waves = np.sqrt(torsion * (sizes[:, 5] ** 2 * about_y + sizes[:, 4] ** 2 * about_z)) * beams.length
        lost = np.maximum(*(_wagner_force(beams, sizes[:, 0], sign * sizes[:, 5]) for sign in (1, -1)))
        needed = np.minimum(np.maximum(waves / _WAVE_STEP, _WAGNER_PIECES * (lost * torsion > 0.1)), _ENOUGH_PIECES)
        if isinstance(beams, GeneralBeam):
            on_bed = np.minimum(wave_numbers(beams.properties) * beams.length / _BED_STEP, MOST_PIECES)
            needed = np.maximum(needed, (needed > 1) * np.maximum(on_bed, _VARYING_PIECES * beams.loses_warping()))
        pieces[number] = needed * _is_open(beams)
    return pieces


def _is_far_below(level: LoadLevel, limit: float) -> bool:
    """Whether the analysis's own division stays stable without warping, and with more of what twist adds."""
    assembly, matrices = level.stress.assembly, []
    for factor, stress in replace(level, factor=limit).parts:
        pairs = zip(stress.matrices, _with_twist(stress), strict=True)
        added = (None if kept is None or whole is None else kept + _RESERVE * (whole - kept) for kept, whole in pairs)
        matrices.append(factor * assembly.add_up(added))
    return is_stable(assembly.stressed(reduce(add, matrices)))


def _wagner_force(beams: Beam, axial: FloatArray, moment: FloatArray) -> FloatArray:
    """What N and Mz add to the torsional rigidity."""
    own = beams.properties["estimates"]
    radius_squared = own["polar_radius_squared"] + np.vecdot(own["shear_centre"], own["shear_centre"])
    return np.asarray(axial * radius_squared - moment * own["monosymmetry"])


def _with_twist(stress: Stress) -> list[FloatArray | None]:
    """The geometric stiffness of each batch, with all terms of all beams."""
    matrices = list(stress.matrices)
    for number, beams in beams_of(stress.assembly.structure):
        fields, rates = stress.fields[number], beams.twist_rates()
        assert isinstance(fields, MemberFields)
        axial, moment = fields.forces.areas()[:, [0, 5]].T
        # As a section twists about its shear centre, its centroid moves sideways.
        y, z = (beams.properties["estimates"]["shear_centre"] * (axial / beams.length)[:, None]).T[..., None]
        across = beams.rises()
        pulled = _wagner_force(beams, axial, moment)[:, None] * rates / 2 + z * across[:, 0] - y * across[:, 1]
        wagner = pulled[:, :, None] * rates[:, None] + rates[:, :, None] * pulled[:, None]
        matrices[number] = beams.as_closed().geometric_stiffness(fields) + wagner
    return matrices


def _warping_stiffness(structure: Structure) -> sparse.csr_array:
    """Springs against the change in the rate of twist: between pieces in line, and at fixed supports."""
    ends = []
    for number, beams in beams_of(structure):
        batch, warping = structure.batches[number], beams.properties["estimates"]["warping"]
        row, end = np.nonzero((_is_open(beams) & (warping > 0))[:, None] & beams.continuous_ends())
        outward, softness = beams.axes[row, 0] * (2 * end - 1)[:, None], beams.length[row] / 2 / warping[row]
        rates, freedoms = beams.twist_rates()[row], structure.freedoms(batch)[row]
        ends.append((rates, freedoms, batch.nodes[row, end], outward, softness))
    rates, freedoms, nodes, outward, softness = map(np.concatenate, zip(*ends, strict=True))
    fixed = np.flatnonzero(structure.supports[nodes].all(axis=1))
    first, second = (np.append(own, fixed) for own in in_line(nodes, outward))
    joined = first != second  # an end at a fixed support has no partner
    change = np.hstack([rates[first], -rates[second] * joined[:, None]])
    change /= np.sqrt(softness[first] + softness[second] * joined)[:, None]
    places, starts = np.hstack([freedoms[first], freedoms[second]]), np.arange(len(first) + 1) * change.shape[1]
    springs = sparse.csr_array((change.ravel(), places.ravel(), starts), (len(first), structure.supports.size))
    return sparse.csr_array(springs.T @ springs)
