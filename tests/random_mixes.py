"""Seeded random mixes of all member options, links and supports. A new feature of members or links joins them here."""

from dataclasses import dataclass, field

import numpy as np

import femcore as fc
from femcore.kinds import DOFS, FORCES, KINDS, MEMBER_FORCES

MATERIAL = fc.Material(E=2e11, G=8e10)
G = 10.0
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(12)


@dataclass
class Member:
    nodes: tuple
    sizes: dict
    mass: float  # per length, like the next
    carried: float
    load: np.ndarray  # per length
    point: np.ndarray
    at: float  # the fraction of the length at which `point` acts
    options: dict = field(default_factory=dict)
    is_bar: bool = False
    taper: float = 0.0

    def section(self, mass):
        def at(fraction):
            growth = 1 + self.taper * fraction
            return fc.Section(**self.sizes | {"Iz": self.sizes["Iz"] * growth}, mass=mass)

        return fc.VaryingSection(at) if self.taper else at(0.0)


class RandomMix:
    """A cantilevered chain of five members with a rigid head, braced by members that have releases, and by links.

    Nodes 0 to 5 are the chain, 6 and 7 the head, and 8 stands on 3, on a bearing. Member k is named "m{k}".
    """

    def __init__(self, kind, seed):
        self.rng = rng = np.random.default_rng(seed)
        self.kind = KINDS[kind]
        self.kept = np.isin(np.arange(6), self.kind.directions)
        self.points = self.vectors(9, 2.5)
        self.points[6:8] = self.points[5] + self.vectors(2, 0.7)
        self.points[8] = self.points[3] + self.vectors(1, 0.3)[0] * (seed % 2)
        self.has_foundation = seed % 3 == 0
        self.members = [self.member((n, n + 1), self.chain_options(n)) for n in range(5)]
        self.members += [self.member(pair, self.brace_options()) for pair in ((0, 2), (4, 1), (8, 6))]
        self.members.append(self.member((1, 3), {}, is_bar=True))
        self.bearing = self.stiffnesses(DOFS)
        self.prop = rng.uniform(1e5, 1e6)
        self.springs = {dof: k for dof, k in self.stiffnesses(DOFS).items() if dof[0] == "u" and rng.random() < 0.7}
        self.angle = rng.uniform(0, 180)
        self.forces, self.lump = self.vectors(9, 1e3), rng.uniform(100, 400)

    def vectors(self, count, size):
        return self.rng.normal(size=(count, 3)) * size * self.kept[:3]

    def stiffnesses(self, names):
        sizes = self.rng.uniform(1, 5, 6) * np.repeat([2e6, 1e7], 3)
        return {name: size for name, size, kept in zip(names, sizes.tolist(), self.kept, strict=True) if kept}

    def member(self, nodes, options, is_bar=False):
        rng = self.rng
        inertias = dict(zip(("Iy", "Iz", "J"), rng.uniform(1, 2, 3) * 1e-4, strict=True))
        area = np.inf if nodes == (1, 2) and rng.random() < 0.5 else 0.3
        sizes = {"A": area, **inertias} | ({"Ay": 3e-3, "Az": 2e-3} if rng.random() < 0.3 else {})
        if self.kind.dimension == 3:
            options["y_axis"] = rng.normal(size=3)
        taper = rng.uniform(0.2, 1) * (not is_bar and rng.random() < 0.2)
        masses, loads = rng.uniform(30, 100, 2), self.vectors(2, 300.0)
        return Member(nodes, sizes, *masses, *loads, rng.uniform(0.2, 0.8), options, is_bar, taper)

    def chain_options(self, place):
        rng, options = self.rng, {}
        if rng.random() < 0.5:
            options["offsets"] = self.vectors(2, 0.25)[:, : self.kind.dimension]
        if rng.random() < 0.5:
            options["end_springs"] = {str(rng.choice(["i", "j"])): self.stiffnesses(MEMBER_FORCES)}
        elif rng.random() < 0.6:
            options["rigid_ends"] = rng.uniform(0, 0.2, 2)
            options["end_springs"] = {
                "ij": {k: v for k, v in self.stiffnesses(MEMBER_FORCES).items() if rng.random() < 0.4}
            }
        if self.has_foundation and place == 2:
            options["foundation"] = rng.uniform(1e5, 3e6, 2) * self.kept[1:3]
        return options

    def brace_options(self):
        choices = ["N", "Vy", "Mz", "Vy Mz", "N Mz", *["Vz", "T", "My", "Vz T Mz"] * (self.kind.dimension == 3)]
        if self.rng.random() < 0.25:
            return {"hinges": str(self.rng.choice(["i", "j", "ij"]))}
        options = {"releases": {str(self.rng.choice(["i", "j"])): str(self.rng.choice(choices))}}
        return options | ({"rigid_ends": (0.15, 0.1)} if self.rng.random() < 0.4 else {})

    def axis(self, member):
        """Where its axis starts and ends, (2, 3)."""
        offsets = np.zeros((2, 3))
        offsets[:, : self.kind.dimension] = member.options.get("offsets", 0.0)
        return self.points[list(member.nodes)] + offsets

    def local_axes(self, member):
        x = np.diff(self.axis(member), axis=0)[0]
        x = x / np.linalg.norm(x)
        z = np.cross(x, member.options["y_axis"]) if "y_axis" in member.options else np.array([0, 0, 1.0])
        z = z / np.linalg.norm(z)
        return np.array([x, np.cross(z, x), z])

    def build(self, *, links=False, link_springs=False, mass_from=False, master=5, scale=1.0, one_way=False):
        """The model, with its loads in case "a". The first four keywords draw the same structure in another way."""
        kind, model = self.kind, fc.Model(self.kind.name)
        model.add_nodes(self.points)
        model.silence("unjoined node")  # a member may pass through a node by chance
        case, floor = model.load_case("a"), model.load_case("floor")
        for number, member in enumerate(self.members):
            nodes, options, axis = list(member.nodes), dict(member.options), self.axis(member)
            is_sprung = link_springs and "end_springs" in options and "rigid_ends" not in options
            if "offsets" in options and (links or is_sprung):
                nodes = model.add_nodes(axis).tolist()
                model.add_rigid_link(member.nodes, nodes)
                del options["offsets"]
            if is_sprung:
                ((end, springs),) = options.pop("end_springs").items()
                outer, inner = nodes["ij".index(end)], model.add_node(*axis["ij".index(end)])
                nodes["ij".index(end)] = inner
                by_dof = {DOFS[MEMBER_FORCES.index(force)]: k for force, k in springs.items()}
                model.add_link_spring(outer, inner, **self.turned(self.local_axes(member)), **by_dof)
            name, add = f"m{number}", model.add_truss if member.is_bar else model.add_beam
            add(*nodes, MATERIAL, member.section(member.mass + member.carried * (not mass_from)), name=name, **options)
            floor.distributed(name, **{"q" + "xyz"[kind.vertical]: -G * member.carried})
            case.distributed(name, **dict(zip(("qx", "qy", "qz"), scale * member.load, strict=True)))
            case.point(name, member.at * model.length(name), **dict(zip(FORCES, scale * member.point, strict=False)))
        model.add_rigid_link(master, [node for node in (5, 6, 7) if node != master])
        model.add_link_spring(*((8, 3) if master != 5 else (3, 8)), **self.bearing)
        along = self.points[7] - self.points[2]
        model.add_link_spring(2, 7, ux=self.prop, **self.turned(np.array([along, np.cross(along, [0.3, 0.5, 1])])))
        model.add_support(0, "fixed")
        model.add_support(4, "uy", angle=self.angle, only="compression" if one_way else None)
        if self.springs:
            model.add_spring(7, **self.springs)
        model.add_mass(6, self.lump)
        case.nodal(range(9), **dict(zip(FORCES, scale * self.forces.T, strict=False)))
        return model

    def turned(self, axes):
        if self.kind.dimension == 3:
            return {"axes": axes[:2]}
        return {"angle": np.degrees(np.arctan2(axes[0, 1], axes[0, 0]))}

    def mass(self):
        """The total, and its first moment (3,) about the origin."""
        lengths = [np.linalg.norm(np.diff(self.axis(member), axis=0)) for member in self.members]
        masses = [self.lump, *((m.mass + m.carried) * length for m, length in zip(self.members, lengths, strict=True))]
        centres = [self.points[6], *(self.axis(member).mean(axis=0) for member in self.members)]
        return sum(masses), np.array(masses) @ np.array(centres)

    def external_forces(self, result, scale):
        """Every load and reaction of case "a": the drawn places, the displacements there, and forces and couples."""
        nodes = np.arange(9)
        acting = np.array(result.reaction(nodes)).T + np.pad(scale * self.forces, ((0, 0), (0, 3)))
        rows = [(self.points, np.array(result.displacement(nodes)).T[:, :3], acting)]
        for number, member in enumerate(self.members):
            (start, end), axes = self.axis(member), self.local_axes(member)
            length, (first, last) = np.linalg.norm(end - start), member.options.get("rigid_ends", (0, 0))
            cuts = np.unique([0, first, member.at * length, length - last, length])
            at = np.append(cuts[:-1, None] + np.outer(np.diff(cuts), _POINTS + 1) / 2, member.at * length)
            weights = np.append(np.outer(np.diff(cuts), _WEIGHTS) / 2, 0.0)[:, None]
            local = np.array(result.deflection(f"m{number}", at)).T[:, :3]
            forces = weights * (scale * member.load - local * [0, *member.options.get("foundation", (0, 0))] @ axes)
            forces[-1] = scale * member.point
            rows.append((start + np.outer(at, axes[0]), local @ axes, np.pad(forces, ((0, 0), (0, 3)))))
        return [np.concatenate(column) for column in zip(*rows, strict=True)]
