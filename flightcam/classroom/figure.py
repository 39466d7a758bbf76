"""What a scene shows, as plain data: things in space, and a board of formulas beside them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from math import degrees, radians, tau
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flightcam.classroom.parameters import ANGLES
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import compass, fixed, short
from flightcam.geometry.sequences import Triple
from flightcam.sim.cameras import Camera

Ink = Literal["x", "y", "z", "ink", "soft", "faint", "accent"]
AXIS_INKS: tuple[Ink, Ink, Ink] = ("x", "y", "z")
ORIGIN = np.zeros(3)
DASHES = 9  # in a dashed line, whatever its length


class Curve(NamedTuple):
    """A line through points in space, with an arrowhead at its end if `head` is set."""

    points: Array
    ink: Ink
    width: float = 3.0
    head: bool = False
    dashed: bool = False  # the points are then joined in pairs


class Label(NamedTuple):
    """Words beside a point in space, which is marked if `dot` is set."""

    text: str
    at: Array
    ink: Ink
    dot: bool = False


class Aircraft(NamedTuple):
    """An aircraft at the origin. A ghost is a see-through one, to compare with."""

    orientation: Array
    span: float = 1.5
    ghost: bool = False
    framed: bool = True  # whether the camera is placed to show it well


@dataclass
class Pane:
    """One view of things in space."""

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
    board: "tuple[Row, ...]" = ()  # its own, under it, in a figure that has no other

    def line(self, start: ArrayLike, end: ArrayLike, ink: Ink, width: float = 2.0, dashed: bool = False) -> None:
        if dashed:
            points = np.linspace(np.asarray(start), np.asarray(end), 2 * DASHES)
        else:
            points = np.array([start, end], float)
        self.curves.append(Curve(points, ink, width, dashed=dashed))

    def arrow(
        self, start: ArrayLike, end: ArrayLike, ink: Ink, label: str = "", width: float = 4.5, along: float = 1.0
    ) -> None:
        """Its label goes `along` of the way from its start to its tip."""
        points = np.array([start, end], float)
        self.curves.append(Curve(points, ink, width, head=True))
        if label:
            self.labels.append(Label(label, points[0] + (points[1] - points[0]) * along, ink))

    def dot(self, at: ArrayLike, ink: Ink, label: str) -> None:
        """Its label goes ahead of the others, and so has the first choice of a place."""
        self.labels.insert(0, Label(label, np.asarray(at, float), ink, dot=True))


class Text(NamedTuple):
    """Words on the board."""

    text: str
    ink: Ink = "ink"
    mono: bool = False


class Matrix(NamedTuple):
    """A matrix on the board, with an ink for each cell. `lit` holds the (row, column) of each cell to pick out."""

    cells: tuple[tuple[str, ...], ...]
    inks: tuple[tuple[Ink, ...], ...]
    caption: str = ""
    lit: tuple[tuple[int, int], ...] = ()


class Meter(NamedTuple):
    """A bar on the board, filled to `share`, with its reading beside it."""

    share: float
    reading: str
    ink: Ink


Part = Text | Matrix | Meter
Row = tuple[Part, ...]


class Figure(NamedTuple):
    """All that a scene shows at one moment."""

    panes: list[Pane]
    board: tuple[Row, ...] = ()
    wide: bool = False  # the board goes under the panes, not beside them
    convention: str = ""  # the words at the foot, if not the convention's own caption


class Moment(NamedTuple):
    """What a scene is given. Angles are radians."""

    values: Mapping[str, float]
    show: Sequence[str]
    radians: bool  # how angles are to be written
    convention: Convention
    beside: Convention | None = None  # a second one, to compare with
    flown: tuple[Array, Array] | None = None  # the two aircraft of the class's own flight

    @property
    def angles(self) -> Triple:
        """Of the convention's three turns."""
        return self.triple(ANGLES)

    @property
    def matrix(self) -> Array:
        """Theirs, in the convention's coordinates."""
        return self.convention.matrix(self.angles)

    @property
    def orientation(self) -> Array:
        """The same in a pane's coordinates."""
        return self.convention.orientation(self.angles)

    def triple(self, names: Sequence[str]) -> Triple:
        """The values of three dials."""
        first, second, third = (self.values[name] for name in names)
        return first, second, third

    def angle(self, value: float) -> str:
        """An angle as it is written on the board."""
        if self.radians:
            return fixed(value, 3) + " rad"
        return short(degrees(value)) + "°"

    def heading(self, value: float) -> str:
        """An angle as a compass shows it: from 0 to just short of a full turn."""
        if self.radians:
            return self.angle(compass(value, decimals=3, full_turn=tau))
        return self.angle(radians(compass(degrees(value), decimals=1)))


class Scene(NamedTuple):
    """What a lesson file names in `scene`: how to build its figure, and what a step may set."""

    build: Callable[[Moment], Figure]
    sliders: tuple[str, ...]
    shows: tuple[str, ...]  # what a step's `show` may list
    replaces: Mapping[str, tuple[str, ...]] = {}  # for a part of `show`, the parts that cannot be drawn with it
    needs_beside: tuple[str, ...] = ()  # the parts that are about a second convention
    view: tuple[float, float] = (-38.0, 24.0)  # the direction that the teacher's camera faces, and its tilt down
    around_the_lock: bool = False  # its steps choose their middle angle by how near the lock it is


def flat_pane(*caption: str, reach: float) -> Pane:
    """For a diagram, whose points `flat` gives."""
    return Pane(caption, reach=reach, flat=True)


def flat(right: float, up: float) -> Array:
    return np.array([right, 0.0, up])


def grid(
    cells: Sequence[Sequence[str]],
    inks: Sequence[Ink] = (),
    caption: str = "",
    lit: Sequence[tuple[int, int]] = (),
    by_row: bool = False,
) -> Matrix:
    """A matrix of symbols. `inks` colours the columns, or the rows; any beyond its end are plain."""

    def ink_at(row: int, column: int) -> Ink:
        place = row if by_row else column
        return inks[place] if place < len(inks) else "ink"

    cell_inks = []
    for row, texts in enumerate(cells):
        cell_inks.append(tuple(ink_at(row, column) for column in range(len(texts))))
    return Matrix(tuple(map(tuple, cells)), tuple(cell_inks), caption, tuple(lit))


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
    cells = [[fixed(value, decimals) for value in row] for row in rows]
    return grid(cells, inks, caption, lit, by_row)


def vector(values: Array, decimals: int = 2) -> str:
    """A vector on one line: (1.00, 2.00, 3.00)."""
    return "(" + ", ".join(fixed(value, decimals) for value in values.tolist()) + ")"
