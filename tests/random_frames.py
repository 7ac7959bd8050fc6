"""Seeded random frames, described as data so that a test can build the same one in several ways."""

import numpy as np

import femcore as fc
from femcore.kinds import DOFS, FORCES, KINDS


class RandomFrame:
    """Seven nodes, a rigid chain of beams through them, and braces with hinges or pins. Every load acts."""

    def __init__(self, kind, seed):
        rng = np.random.default_rng(seed)
        self.kind = KINDS[kind]
        self.kept = np.isin(np.arange(6), self.kind.directions)
        self.kept_locally = np.isin(np.arange(6), self.kind.local_directions)
        self.points = rng.uniform(-4, 4, (7, 3)) * [1, 1, kind == "space"]
        chain = [(n, n + 1, "") for n in range(6)]
        braces = [(0, 3, "i"), (4, 1, "j"), (2, 5, "ij"), (6, 3, "bar" if kind != "grid" else "")]
        self.members = [
            {
                "nodes": (i, j),
                "ends": ends,
                "size": rng.uniform(0.5, 2, 6) * [1e-2, 1e-4, 1e-4, 1e-4, 4e-3, 4e-3],
                "shear": rng.random() < 0.5,
                "y_axis": rng.normal(size=3) if kind == "space" else None,
                "at": rng.uniform(0.1, 0.9),
                "point": rng.normal(size=6) * 1e3 * self.kept * ([1] * 3 + [ends != "bar"] * 3),
                "limits": np.sort(rng.uniform(0, 1, 2)),
                "q": rng.normal(size=(3, 2)) * 1e3 * self.kept[:3, None],
                "heat": rng.normal(size=3) * 10 * self.kept_locally[:3],
            }
            for i, j, ends in chain + braces
        ]
        self.nodal = rng.normal(size=(7, 6)) * 1e3 * self.kept
        self.settlement = rng.normal(size=6) * 1e-3 * self.kept
        self.spring = rng.uniform(1e5, 1e6)
        self.gravity = rng.normal(size=3) * 5 * self.kept[:3]

    def build(self, *, turn=None, order=None, reverse=False, split=False, metre=1.0, newton=1.0):
        """The model with load case "a". Nodes are named "n0"..., and members "m0"... (and "m0+" when split).

        `turn` rotates everything, `order` lists the nodes in the order of entry, `reverse` draws members
        backwards, `split` puts a node under each beam's point load, and the last two change the units.
        """
        turn = np.eye(3) if turn is None else turn
        kilogram, both = newton / metre, np.kron(np.eye(2), turn)
        to_force, to_motion = np.repeat([newton, newton * metre], 3), np.repeat([metre, 1.0], 3)
        pascal = newton / metre**2
        material = fc.Material(E=2e11 * pascal, G=7e10 * pascal, density=7850 * kilogram / metre**3, alpha=1e-5)
        points = self.points @ turn.T * metre
        model = fc.Model(self.kind.name)
        case = model.load_case("a")
        for n in range(7) if order is None else order:
            model.add_node(*points[n], name=f"n{n}")
            case.nodal(f"n{n}", **dict(zip(FORCES, both @ self.nodal[n] * to_force, strict=True)))
        model.add_support("n0", "fixed")
        model.add_support("n6", "pinned")
        model.add_spring("n4", **dict.fromkeys(model.dofs[: self.kind.translations], self.spring * newton / metre))
        model.add_mass("n2", 300 * kilogram)
        case.settlement("n0", **dict(zip(DOFS, both @ self.settlement * to_motion, strict=True)))
        case.gravity(turn @ self.gravity * metre)

        for number, member in enumerate(self.members):
            (i, j), name, bar = member["nodes"], f"m{number}", member["ends"] == "bar"
            area, iz, iy, torsion, ay, az = member["size"] * metre ** np.array([2, 4, 4, 4, 2, 2])
            section = fc.Section(area, iz, iy, torsion, *([ay, az] if member["shear"] else []))
            at, limits, q, hinges = member["at"], member["limits"], turn @ member["q"] * newton / metre, member["ends"]
            heat = member["heat"] / [1, metre, metre]
            if reverse:
                (i, j), at, limits, q = (j, i), 1 - at, 1 - limits[::-1], q[:, ::-1]
                hinges = {"i": "j", "j": "i"}.get(hinges, hinges)
                heat = heat * [1, -1 if self.kind.name == "plane" else 1, -1]
            y_axis = None if member["y_axis"] is None else turn @ member["y_axis"]
            load = dict(zip(FORCES, both @ member["point"] * to_force, strict=True))
            parts = [(name, f"n{i}", f"n{j}", 0.0, 1.0, None if bar else hinges)]
            if split and not bar:
                middle = model.add_node(*(points[i] + at * (points[j] - points[i])))
                parts = [
                    (name, f"n{i}", middle, 0.0, at, hinges.replace("j", "")),
                    (f"{name}+", middle, f"n{j}", at, 1.0, hinges.replace("i", "")),
                ]
                case.nodal(middle, **load)
            length = np.linalg.norm(points[j] - points[i])
            for part, first, second, start, end, released in parts:
                add = model.add_truss if bar else model.add_beam
                add(first, second, material, section, name=part, hinges=released, y_axis=y_axis)
                case.temperature(part, change=heat[0], gradient_y=heat[1], gradient_z=heat[2])
                covered = np.clip(limits, start, end)
                if covered[1] > covered[0]:
                    qx, qy, qz = (np.interp(covered, limits, pair) for pair in q)
                    a, b = (covered - start) * length
                    case.distributed(part, qx=qx, qy=qy, qz=qz, start=a, end=b)
            if len(parts) == 1:
                case.point(name, at * length, **load)
        return model


NODES = [f"n{n}" for n in range(7)]
MEMBERS = [f"m{n}" for n in range(10)]
