"""What a scene shows, as plain data: things in space, and a board of formulas beside them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import degrees, radians, tau
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry.checks import Array
from flightcam.geometry.notation import CONVENTION, compass, fixed
from flightcam.sim.cameras import Camera

Ink = Literal["x", "y", "z", "ink", "soft", "faint", "accent"]
AXIS_INKS: tuple[Ink, Ink, Ink] = ("x", "y", "z")
ORIGIN = np.zeros(3)


class Curve(NamedTuple):
    points: Array
    ink: Ink
    width: float = 3.0
    head: bool = False
    dashed: bool = False


class Label(NamedTuple):
    text: str
    at: Array
    ink: Ink
    dot: bool = False


class Aircraft(NamedTuple):
    orientation: Array
    span: float = 1.5
    ghost: bool = False


@dataclass
class Pane:
    caption: tuple[str, ...] = ()
    centre: Array = field(default_factory=lambda: ORIGIN)
    reach: float = 1.55  # the radius that must be in view
    camera: Camera | None = None  # in place of the teacher's own, orbiting one
    aspect: float | None = None
    curves: list[Curve] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    aircraft: list[Aircraft] = field(default_factory=list)

    def line(self, start: ArrayLike, end: ArrayLike, ink: Ink, width: float = 2.0, dashed: bool = False) -> None:
        points = np.linspace(np.asarray(start), np.asarray(end), 18) if dashed else np.array([start, end], float)
        self.curves.append(Curve(points, ink, width, dashed=dashed))

    def arrow(
        self, start: ArrayLike, end: ArrayLike, ink: Ink, label: str = "", width: float = 4.5, along: float = 1.0
    ) -> None:
        points = np.array([start, end], float)
        self.curves.append(Curve(points, ink, width, head=True))
        if label:
            self.labels.append(Label(label, points[0] + (points[1] - points[0]) * along, ink))

    def dot(self, at: ArrayLike, ink: Ink, label: str) -> None:
        self.labels.insert(0, Label(label, np.asarray(at, float), ink, dot=True))


class Text(NamedTuple):
    text: str
    ink: Ink = "ink"
    mono: bool = False


class Matrix(NamedTuple):
    cells: tuple[tuple[str, ...], ...]
    inks: tuple[tuple[Ink, ...], ...]
    caption: str = ""
    lit: tuple[tuple[int, int], ...] = ()


class Meter(NamedTuple):
    share: float
    reading: str
    ink: Ink


Row = tuple[Text | Matrix | Meter, ...]


class Figure(NamedTuple):
    panes: list[Pane]
    board: tuple[Row, ...] = ()
    wide: bool = False  # the board goes under the panes, not beside them
    convention: str = CONVENTION


class Moment(NamedTuple):
    """What a scene is given. Angles are radians."""

    values: Mapping[str, float]
    orders: tuple[str, str]
    show: Sequence[str]
    radians: bool  # how angles are to be written
    flown: tuple[Array, Array] | None = None  # the two aircraft of the class's own flight

    def triple(self, *names: str) -> tuple[float, float, float]:
        a, b, c = (self.values[name] for name in names or ("roll", "pitch", "direction"))
        return a, b, c

    def angle(self, value: float) -> str:
        return fixed(value, 3) + " rad" if self.radians else fixed(degrees(value), 1).removesuffix(".0") + "°"

    def heading(self, value: float) -> str:
        """An angle as a compass shows it: from 0 to just short of a full turn."""
        return self.angle(compass(value, 3, tau) if self.radians else radians(compass(degrees(value), 1)))


class Scene(NamedTuple):
    build: Callable[[Moment], Figure]
    sliders: tuple[str, ...]
    shows: tuple[str, ...]  # what a step's `show` may list
    view: tuple[float, float] = (-38.0, 24.0)  # the direction that the teacher's camera faces, and its tilt down


def grid(
    cells: Sequence[Sequence[str]],
    inks: Sequence[Ink] = (),
    caption: str = "",
    lit: Sequence[tuple[int, int]] = (),
    by_row: bool = False,
) -> Matrix:
    """`inks` colours the columns, or the rows."""

    def ink(i: int) -> Ink:
        return inks[i] if i < len(inks) else "ink"

    colours = tuple(tuple(ink(i if by_row else j) for j in range(len(row))) for i, row in enumerate(cells))
    return Matrix(tuple(map(tuple, cells)), colours, caption, tuple(lit))


def numbers(
    values: ArrayLike,
    inks: Sequence[Ink] = (),
    caption: str = "",
    lit: Sequence[tuple[int, int]] = (),
    decimals: int = 2,
    by_row: bool = False,
) -> Matrix:
    """A matrix, or a vector as a column."""
    array = np.asarray(values, float)
    rows = array.reshape(len(array), -1).tolist()
    return grid([[fixed(value, decimals) for value in row] for row in rows], inks, caption, lit, by_row)


def vector(values: Array, decimals: int = 2) -> str:
    return "(" + ", ".join(fixed(value, decimals) for value in values.tolist()) + ")"
