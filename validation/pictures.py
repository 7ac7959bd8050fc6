"""The picture of a case, which is drawn only for a report.

A case, or any function that it calls, offers a picture where it has a result at hand. The first offer stands.
Outside `collected` an offer is dropped, and nothing here imports matplotlib before `Offer.drawn`.
"""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

import femcore as fc

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Panel: TypeAlias = Callable[["Axes"], object]

WIDTH, HEIGHT, _DPI = 810, 540, 150  # of a panel, in pixels

_offers: ContextVar[list[Offer]] = ContextVar("offers")


@dataclass(frozen=True)
class Picture:
    """A caption, and a WebP image of each panel."""

    caption: str
    images: tuple[bytes, ...] = ()


@dataclass(frozen=True)
class Offer:
    """A caption, and what would draw each panel."""

    caption: str
    panels: tuple[Panel, ...]

    def drawn(self) -> Picture:
        """If that fails, the caption says why."""
        try:
            return Picture(self.caption, tuple(map(_image, self.panels)))
        except Exception as error:  # a picture must neither fail its case nor cost the report
            return Picture(f"The picture could not be drawn. {type(error).__name__}: {error}")


@contextmanager
def collected(offers: list[Offer]) -> Iterator[None]:
    """Keep the first offer that is made meanwhile in this list."""
    token = _offers.set(offers)
    try:
        yield
    finally:
        _offers.reset(token)


def offer(caption: str, *panels: Panel) -> None:
    """Panels of any kind, side by side. They are drawn after the case has ended."""
    if not (offers := _offers.get([])):
        offers.append(Offer(caption, panels))


def beside(caption: str, structure: fc.Model | fc.StaticResult, panel: Panel, case: str | None = None) -> None:
    """The structure with the loads of its result or of a `case`, and one more panel."""
    offer(caption, lambda ax: fc.plot.model(structure, case, ax=ax), panel)


def diagram(caption: str, result: fc.StaticResult, component: str = "Mz") -> None:
    """The structure, and a force in its members."""
    beside(caption, result, lambda ax: fc.plot.diagram(result, component, ax=ax))


def contour(caption: str, result: fc.StaticResult, component: str = "mx") -> None:
    """The structure, and a result in its plates."""
    beside(caption, result, lambda ax: fc.plot.contour(result, component, ax=ax))


def meridian(caption: str, result: fc.StaticResult, component: str = "Mz") -> None:
    """The structure, and a force along its meridian."""
    beside(caption, result, lambda ax: fc.plot.meridian(result, component, ax=ax))


def deformed(caption: str, result: fc.StaticResult) -> None:
    """The structure, and its deformed shape."""
    beside(caption, result, lambda ax: fc.plot.deformed(result, ax=ax))


def mode(caption: str, model: fc.Model, modes: fc.Modes | fc.Buckling, index: int = 0) -> None:
    """The structure, and a mode of vibration or buckling."""
    case = modes.name if isinstance(modes, fc.Buckling) else None
    beside(caption, model, lambda ax: fc.plot.mode(modes, index, ax=ax), case)


def history(caption: str, model: fc.Model, record: fc.History) -> None:
    """The structure, and its response through time."""
    beside(caption, model, lambda ax: fc.plot.history(record, ax=ax))


def _image(panel: Panel) -> bytes:
    from matplotlib import style
    from matplotlib.figure import Figure

    with style.context(["default", {"font.size": 9}]):
        figure, file = Figure((WIDTH / _DPI, HEIGHT / _DPI), _DPI, layout="constrained"), io.BytesIO()
        panel(figure.add_subplot())
        figure.savefig(file, format="webp", pil_kwargs={"quality": 75})
    return file.getvalue()
