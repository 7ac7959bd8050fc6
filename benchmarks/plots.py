"""Seconds to draw a picture of about 10,000 elements and save it as PNG, without solving. Medians of three runs."""

import io
import statistics
import time
from collections.abc import Callable

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from tabulate import tabulate

import femcore as fc
import models
from benchmarks.programs.with_femcore import SECTION, STEEL


def frame(bays: int, storeys: int, rows: int | None) -> fc.Model:
    model = models.multi_storey_frame(
        spans=[6.0] * bays,
        heights=[3.5] * storeys,
        depths=rows and [6.0] * rows,
        material=STEEL,
        columns=SECTION,
        beams=SECTION,
    )
    model.load_case("dead").distributed("beams", **{"qz" if rows else "qy": -1e4})
    return model


def slab() -> fc.Model:
    model = models.orthotropic_deck(span=10, width=10, section=fc.PlateSection.isotropic(STEEL, 0.1), mesh=(100, 100))
    model.load_case("dead").pressure("deck", -1e4)
    return model


def seconds(plot: Callable[..., Axes], *arguments: object) -> float:
    """The first run also recovers the forces, so the median leaves that out."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        figure = plot(*arguments).figure
        figure.savefig(io.BytesIO(), format="png")
        times.append(time.perf_counter() - start)
        plt.close(figure)
    return statistics.median(times)


if __name__ == "__main__":
    plt.switch_backend("agg")
    table = []
    for name, model in (("plane frame", frame(70, 71, None)), ("space frame", frame(12, 21, 12)), ("slab", slab())):
        result = fc.solve_static(model)["dead"]
        forces = (fc.plot.contour, result, "mx") if name == "slab" else (fc.plot.diagram, result)
        jobs = (fc.plot.model, result), (fc.plot.deformed, result), forces, (fc.plot.reactions, result)
        table.append([name, model.element_count, *(seconds(*job) for job in jobs)])
    print(tabulate(table, ["", "elements", "model", "deformed", "diagram or contour", "reactions"], floatfmt=".2f"))
