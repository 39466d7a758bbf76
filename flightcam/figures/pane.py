"""This module defines a pane, which is one view of shapes in space: curves, labels and aircraft."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.figures.board import Row
from flightcam.figures.inks import Ink
from flightcam.figures.plot import Plot
from flightcam.geometry.checks import Array
from flightcam.sim.cameras import Camera

ORIGIN = np.zeros(3)
DASHES = 9  # in a dashed line, whatever its length


class Curve(NamedTuple):
    """A Curve is a line through points in space, with an arrowhead at its end if `head` is set."""

    points: Array
    ink: Ink
    width: float = 3.0
    head: bool = False
    dashed: bool = False  # the points are then joined in pairs


class Label(NamedTuple):
    """A Label puts words beside a point in space, and marks the point if `dot` is set."""

    text: str
    at: Array
    ink: Ink
    dot: bool = False


class Aircraft(NamedTuple):
    """An Aircraft stands at the origin. A ghost is a see-through one, to compare with."""

    orientation: Array
    span: float = 1.5
    ghost: bool = False
    framed: bool = True  # whether the camera is placed to show it well


@dataclass
class Pane:
    """A Pane is one view of things in space."""

    caption: tuple[str, ...] = ()
    centre: Array = field(default_factory=lambda: ORIGIN)
    reach: float = 1.55  # the radius that must be in view
    camera: Camera | None = None  # in place of the teacher's own, orbiting one
    aspect: float | None = None
    flat: bool = False  # a diagram, which the teacher's camera always faces
    curves: list[Curve] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    aircraft: list[Aircraft] = field(default_factory=list)
    keep_clear: list[Array] = field(default_factory=list)  # paths that no label may cover
    circle_axes: list[Array] = field(default_factory=list)  # the unit axes of rings and arcs, not to be seen edge-on
    plot: Plot | None = None  # fills the pane, in place of shapes in space
    board: tuple[Row, ...] = ()  # its own, under it, in a figure that has no other

    def line(self, start: ArrayLike, end: ArrayLike, ink: Ink, width: float = 2.0, dashed: bool = False) -> None:
        if dashed:
            points = np.linspace(np.asarray(start), np.asarray(end), 2 * DASHES)
        else:
            points = np.array([start, end], float)
        self.curves.append(Curve(points, ink, width, dashed=dashed))

    def arrow(
        self, start: ArrayLike, end: ArrayLike, ink: Ink, label: str = "", width: float = 4.5, along: float = 1.0
    ) -> None:
        """Add an arrow, whose label goes `along` of the way from its start to its tip."""
        points = np.array([start, end], float)
        self.curves.append(Curve(points, ink, width, head=True))
        if label:
            self.labels.append(Label(label, points[0] + (points[1] - points[0]) * along, ink))

    def dot(self, at: ArrayLike, ink: Ink, label: str) -> None:
        """Add a labelled dot. Its label goes ahead of the others, and so has the first choice of a place."""
        self.labels.insert(0, Label(label, np.asarray(at, float), ink, dot=True))


def flat_pane(*caption: str, reach: float) -> Pane:
    """Return a pane for a flat diagram, whose points the function `flat` gives."""
    return Pane(caption, reach=reach, flat=True)


def flat(right: float, up: float) -> Array:
    return np.array([right, 0.0, up])
