"""Times building and assembling a space frame of 20 × 20 × 20 bays (25,620 members), without solving it."""

import time

import numpy as np

import femcore as fc

BAYS = 20
STEEL = fc.Material(E=200e9, nu=0.3)


def section(area: float = 0.01) -> fc.Section:
    """The members' section."""
    return fc.Section(A=area, Iy=1e-4, Iz=1e-4, J=2e-4)


def frame(way: str) -> fc.Model:
    """The frame, with its members added in one of three ways."""
    model = fc.Model("space")
    grid = np.indices((BAYS + 1,) * 3).reshape(3, -1).T
    nodes = model.add_nodes(grid * [6.0, 6.0, 3.5]).reshape((BAYS + 1,) * 3)
    floors = nodes[:, :, 1:]
    runs = (floors[:-1], floors[1:]), (floors[:, :-1], floors[:, 1:]), (nodes[:, :, :-1], floors)
    pairs = np.concatenate([np.column_stack([i.ravel(), j.ravel()]) for i, j in runs])
    shared = section()
    if way == "one call":
        model.add_beams(pairs, STEEL, shared)
    else:
        for count, (i, j) in enumerate(pairs.tolist()):
            model.add_beam(i, j, STEEL, shared if way == "a call each" else section(0.01 + 1e-9 * count))
    model.add_support(nodes[:, :, 0], "fixed")
    model.load_case("wind").nodal(floors, fx=1e3, fz=-1e4)
    return model


def main() -> None:
    """Print the median of five runs for each way."""
    for way in ("one call", "a call each", "a call and a section each"):
        seconds = []
        for _ in range(5):
            start = time.perf_counter()
            stiffness = fc.assemble(frame(way)).K
            seconds.append(time.perf_counter() - start)
        print(f"{way:26} {np.median(seconds):.2f} s for {stiffness.shape[0]:,} unknowns")


if __name__ == "__main__":
    main()
