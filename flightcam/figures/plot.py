"""This module defines a plot of values against a horizontal axis, for both the tuning overlay and the lessons."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.figures.inks import Ink
from flightcam.geometry.checks import Array


class PlotLine(NamedTuple):
    """A PlotLine joins points of a plot, each to the next."""

    points: Array  # rows of (x, y), in the plot's own units
    ink: Ink
    width: float
    dashed: bool = False


class PlotDot(NamedTuple):
    """A PlotDot marks one point of a plot."""

    x: float
    y: float
    ink: Ink
    radius: float
    label: str = ""


@dataclass
class Plot:
    """A Plot collects lines and dots. `render/flat/plots.py` scales them into a box, and draws them in order."""

    x_range: tuple[float, float]  # the values at the left and the right edge
    y_range: tuple[float, float]  # the values at the bottom and the top edge
    lines: list[PlotLine] = field(default_factory=list)
    dots: list[PlotDot] = field(default_factory=list)

    def add_trace(self, x: ArrayLike, y: ArrayLike, ink: Ink, width: float) -> None:
        """Add a line through the points (x, y). A value beyond the y range is drawn at the edge."""
        points = np.column_stack([x, np.clip(y, *self.y_range)])
        self.lines.append(PlotLine(points, ink, width))

    def add_horizontal(self, y: float, ink: Ink, width: float) -> None:
        """Add a line across the whole plot, at the value `y`."""
        left, right = self.x_range
        self.lines.append(PlotLine(np.array([[left, y], [right, y]]), ink, width))

    def add_vertical(self, x: float, ink: Ink, width: float, dashed: bool = False) -> None:
        """Add a line from the bottom of the plot to its top, at `x`."""
        bottom, top = self.y_range
        self.lines.append(PlotLine(np.array([[x, bottom], [x, top]]), ink, width, dashed))

    def add_dot(self, x: float, y: float, ink: Ink, radius: float, label: str = "") -> None:
        self.dots.append(PlotDot(x, y, ink, radius, label))
