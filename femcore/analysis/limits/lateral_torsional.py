"""An estimate of the torsional and lateral-torsional buckling of open sections, which the analyses leave out.

It is a buckling analysis on a coarse division, in which the moments of open sections count too, with Wagner's
N r² φ′² and with Vlasov's warping stiffness E Iw φ″² by finite differences. So it knows the bracing, the moment
diagram and the continuity of the model. Loads act at the axis, the shear centre lies on it, and ends are free to warp.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from femcore.analysis.critical import is_stable, lowest_factors
from femcore.analysis.factorization import Factor
from femcore.analysis.limits.level import LoadLevel
from femcore.analysis.stress import Stress
from femcore.arrays import BoolArray, FloatArray, IntArray, apply
from femcore.elements.beam import Beam
from femcore.elements.span import MemberFields, compliance
from femcore.elements.truss import Truss
from femcore.errors import BucklingError
from femcore.kinds import SPACE
from femcore.model.division import Division
from femcore.model.structure import Structure

_KIND = "lateral-torsional buckling"
_MARGIN = 1.25  # on the loads of a second-order analysis: one on the top flange buckles a beam that much earlier
_LOWER = 0.95  # of a buckling factor, below which the estimate is worth a warning
_WAVE_STEP, _MOST_PIECES = 0.5, 8  # a piece times the wave number of twist, for an error of about 1 %
_FAR = 1e6  # the greatest factor that is looked for
_IN_LINE = 0.95  # the cosine down to which warping is continuous from one member to the next
_SLENDER = 8.0  # the ratio of the two inertias, from which a member with J=0 is judged


def judge_lateral_torsional(level: LoadLevel) -> None:
    """Warn where a member twists out of its plane at a lower level."""
    drawn = level.drawn
    if drawn.kind != SPACE or _KIND in drawn.silenced:
        return
    limit = min(_LOWER * level.factor, _FAR) if level.is_critical else _MARGIN
    factor, member = min([*_of_open_sections(level, limit), *_without_torsion(level)], default=(np.inf, ""))
    if factor < limit:
        drawn.warn(
            _KIND,
            f"{level.omission('torsional and lateral-torsional buckling of open sections')}, which "
            f"{member} reaches at roughly {factor:.3g} times {level.case}; draw its bracing, "
            "or check it by hand",
        )


def _beams(structure: Structure) -> list[tuple[int, Beam]]:
    families = enumerate(batch.elements for batch in structure.batches)
    return [(number, own) for number, own in families if isinstance(own, Beam) and not isinstance(own, Truss)]


def _is_open(beams: Beam) -> BoolArray:
    return np.asarray(~beams.properties["closed"] & (beams.properties["rigidity"][:, 3] > 0))


def _polar_radius_squared(beams: Beam) -> FloatArray:
    rigidity = beams.properties["rigidity"]
    return np.asarray(rigidity[:, 4:].sum(axis=1) / rigidity[:, 0])


def _greatest(stress: Stress | None, number: int) -> FloatArray:
    """Bounds (n, 6) on the size of the forces in a batch of drawn members."""
    if stress is None:
        return np.zeros((1, 6))
    fields = stress.drawn_fields[number]
    assert isinstance(fields, MemberFields)
    return np.asarray(np.maximum.reduceat(fields.forces.sizes, fields.forces.segments.first))


def _without_torsion(level: LoadLevel) -> list[tuple[float, str]]:
    """For members with J=0, whose twist is no unknown: M = π² √(EI E Iw)/L² between their ends."""
    found = []
    for number, beams in _beams(level.drawn):
        own = beams.properties
        about_y, about_z = own["rigidity"][:, 4:].T
        slender = (own["rigidity"][:, 3] == 0) & (np.maximum(about_y, about_z) > _SLENDER * own["least_rigidity"])
        if not len(rows := np.flatnonzero(slender & (own["warping"] > 0))):
            continue
        acting, held = (
            _largest_moments(stress, number, about_z > about_y)[rows] for stress in (level.stress, level.preload)
        )
        critical = (np.pi**2 * np.sqrt(own["least_rigidity"] * own["warping"]) / beams.length**2)[rows]
        factors = np.maximum(critical - held, 0.0) / np.maximum(acting, critical / _FAR)
        found.append((float(factors.min()), level.drawn.label(level.drawn.batches[number].ids[rows[factors.argmin()]])))
    return found


def _largest_moments(stress: Stress | None, number: int, about_z: BoolArray) -> FloatArray:
    fields = stress.drawn_fields[number] if stress else None
    if not isinstance(fields, MemberFields):
        return np.zeros(len(about_z))
    return np.asarray(np.where(about_z, *(np.abs(fields.forces.extremes(axis)[:2]).max(axis=0) for axis in (5, 4))))


def _of_open_sections(level: LoadLevel, limit: float) -> list[tuple[float, str]]:
    """The lowest factor, if it is below the limit and owed to twist, and the member that twists most."""
    if not any(_is_open(beams).any() for _, beams in _beams(level.drawn)):
        return []
    stress, preload = level.stress, level.preload
    if (division := _finer(level, limit)) is not stress.division:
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
    for number, _ in _beams(assembly.structure):
        batch, whole, kept = assembly.structure.batches[number], twisting[number], stress.matrices[number]
        lost.append(np.vecdot(batch.own(shape), apply(np.asarray(kept) - np.asarray(whole), batch.own(shape))))
        members.append(batch.ids)
    energy = np.concatenate(lost)
    if energy.sum() < (1 - _LOWER) * -(shape.ravel() @ (geometric @ shape.ravel())):
        return []  # a flexural mode, which a finer division has lowered
    return [(float(factors[0]), assembly.structure.label(np.concatenate(members)[energy.argmax()]))]


def _finer(level: LoadLevel, limit: float) -> Division:
    """A division in which open sections can twist at this factor."""
    division = level.stress.division
    pieces = list(division.pieces)
    for number, beams in _beams(level.drawn):
        sizes = limit * _greatest(level.stress, number) + _greatest(level.preload, number)
        torsion, about_y, about_z = compliance(beams.properties["rigidity"][:, 3:]).T
        waves = np.sqrt(torsion * (sizes[:, 5] ** 2 * about_y + sizes[:, 4] ** 2 * about_z)) * beams.length
        wagner = sizes[:, 0] * _polar_radius_squared(beams) * torsion > 0.5
        needed = np.clip(np.maximum(np.ceil(waves / _WAVE_STEP), 6 * wagner) * _is_open(beams), 1, _MOST_PIECES)
        pieces[number] = np.maximum(pieces[number], needed.astype(np.intp))
    return division if all(map(np.array_equal, pieces, division.pieces)) else Division(level.drawn, pieces)


def _with_twist(stress: Stress) -> list[FloatArray | None]:
    """The geometric stiffness of each batch, with all terms of all beams."""
    matrices = list(stress.matrices)
    for number, beams in _beams(stress.assembly.structure):
        fields, properties = stress.fields[number], beams.properties.copy()
        assert isinstance(fields, MemberFields)
        properties["closed"], rates = True, beams.twist_rates()
        axial = fields.forces.integral(np.zeros_like(fields.forces.coefficients[0])).at_end[:, 0]
        wagner = (axial * _polar_radius_squared(beams))[:, None, None] * rates[:, :, None] * rates[:, None]
        matrices[number] = type(beams)(beams.kind, beams.points, properties).geometric_stiffness(fields) + wagner
    return matrices


def _warping_stiffness(structure: Structure) -> sparse.csr_array:
    """Springs against the change in the rate of twist, between pieces that carry on from each other."""
    rates, nodes, outward, softness = [], [], [], []
    for number, beams in _beams(structure):
        batch = structure.batches[number]
        row, end = np.nonzero((beams.properties["warping"] > 0)[:, None] & beams.continuous_ends())
        values, freedoms = beams.twist_rates()[row], structure.freedoms(batch)[row]
        places = np.arange(len(row) + 1) * freedoms.shape[1]
        rates.append(sparse.csr_array((values.ravel(), freedoms.ravel(), places), (len(row), structure.supports.size)))
        nodes.append(batch.nodes[row, end])
        outward.append(beams.axes[row, 0] * (2 * end - 1)[:, None])
        softness.append(beams.length[row] / 2 / beams.properties["warping"][row])
    rate, compliances = sparse.csr_array(sparse.vstack(rates)), np.concatenate(softness)
    first, second = _in_line(np.concatenate(nodes), np.concatenate(outward))
    change = rate[first] - rate[second]
    return sparse.csr_array(change.T @ sparse.diags_array(1 / (compliances[first] + compliances[second])) @ change)


def _in_line(nodes: IntArray, outward: FloatArray) -> tuple[IntArray, IntArray]:
    """The pairs of member ends that meet at a node from opposite sides."""
    ends = sparse.csr_array(
        (np.ones(len(nodes)), (np.arange(len(nodes)), nodes)), (len(nodes), nodes.max(initial=0) + 1)
    )
    first, second = (ends @ ends.T).nonzero()
    paired = (first < second) & (np.vecdot(outward[first], outward[second]) < -_IN_LINE)
    return first[paired].astype(np.intp), second[paired].astype(np.intp)
