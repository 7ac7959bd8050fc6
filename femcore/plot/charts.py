"""Curves over a distance, a time, a speed or a frequency, with their peaks."""

import numpy as np
from matplotlib.axes import Axes

from femcore.arrays import FloatArray
from femcore.plot.canvas import BLUE, INK, RED, axes_for
from femcore.plot.labels import Labels
from femcore.plot.peaks import peaks
from femcore.plot.text import NOTHING, entitle, figure, name_axes


class Chart:
    """Values over stations. In an `upright` chart the stations run up the page."""

    def __init__(self, ax: Axes | None, stations: str, values: str, *, upright: bool = False) -> None:
        self.ax, self._order = axes_for(ax, (5.0, 5.0) if upright else (7.5, 3.8)), -1 if upright else 1
        name_axes(self.ax, *(stations, values)[:: self._order])
        (self.ax.axvline if upright else self.ax.axhline)(0, color=INK, linewidth=0.8, gid="zero")
        self.ax.grid(color="0.92", linewidth=0.6)
        self.ax.set_axisbelow(True)
        self.ax.margins(*(0.02, 0.16)[:: self._order])
        self.ax.ticklabel_format(useOffset=False, scilimits=(-6, 7))
        self._labels = Labels.of(self.ax)

    def curve(self, stations: FloatArray, values: FloatArray, label: str, **style: object) -> None:
        """A line, which takes the next colour unless it is given one, so that several results can share the axes."""
        self.ax.plot(*(stations, values)[:: self._order], label=label, **{"linewidth": 1.4, **style})  # type: ignore[arg-type]
        self._labels.avoid(np.column_stack((stations, values)[:: self._order]))

    def shade(self, stations: FloatArray, values: FloatArray) -> None:
        """The area under a curve: blue where it is positive and red where it is negative."""
        fill = self.ax.fill_between if self._order == 1 else self.ax.fill_betweenx
        for sign, colour in ((1, BLUE), (-1, RED)):
            inside = (sign * values > 0).tolist()
            fill(stations, values, where=inside, interpolate=True, facecolor=colour, alpha=0.18)

    def label_peaks(
        self, stations: FloatArray, values: FloatArray, sign: int, most: int, flipped: bool = False
    ) -> None:
        """The highest few peaks of one sign. `flipped` says that positive values are drawn downward."""
        zeros, places = np.zeros(len(values), np.intp), (stations / (np.ptp(stations) or 1.0))[:, None]
        rows = peaks(zeros, zeros, places, np.maximum(sign * values, 0.0), 0.04)[:most]
        rows = rows[np.abs(values[rows]) > NOTHING * np.ptp(values)]
        points, side = np.column_stack((stations[rows], values[rows])[:: self._order]), -sign if flipped else sign
        texts = [figure(value) for value in values[rows]]
        self._labels.add(points, texts, (0, side)[:: self._order], BLUE if sign > 0 else RED, "peak")

    def mark(self, station: float, name: str) -> None:
        """A faint line across the chart, with a name at its foot if it has one."""
        (self.ax.axvline if self._order == 1 else self.ax.axhline)(station, color="0.7", lw=0.7, ls=":", gid="mark")
        if name:
            self._labels.add(np.array([(station, 0.0)[:: self._order]]), [name], (1, -1), "0.35", "name")

    def finish(self, *title: str, legend: bool = False) -> Axes:
        """Give it its title, and a legend of its curves above the frame's corner."""
        if legend:
            self.ax.legend(
                fontsize=8, frameon=False, ncols=2, loc="upper left", bbox_to_anchor=(0, -0.1), borderaxespad=0
            )
        entitle(self.ax, *title)
        return self.ax
