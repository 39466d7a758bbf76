"""This module defines a scene, which is a function from the values of one Moment to a Figure."""

from collections.abc import Callable, Mapping, Sequence
from math import degrees, radians, tau
from typing import NamedTuple

from flightcam.classroom.parameters import ANGLES
from flightcam.figures.page import Figure
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.notation import compass, fixed, short
from flightcam.geometry.sequences import Triple


class Moment(NamedTuple):
    """A Moment holds all that a scene is given. Its angles are in radians."""

    values: Mapping[str, float]
    show: Sequence[str]
    radians: bool  # how angles are to be written
    convention: Convention
    beside: Convention | None = None  # a second one, to compare with
    flown: tuple[Array, Array] | None = None  # the two aircraft of the class's own flight

    @property
    def angles(self) -> Triple:
        """Return the angles of the convention's three turns."""
        return self.triple(ANGLES)

    @property
    def matrix(self) -> Array:
        """Return the matrix of the three angles, in the convention's coordinates."""
        return self.convention.matrix(self.angles)

    @property
    def orientation(self) -> Array:
        """Return the matrix of the three angles, in a pane's coordinates."""
        return self.convention.orientation(self.angles)

    def triple(self, names: Sequence[str]) -> Triple:
        """Return the values of three parameters."""
        first, second, third = (self.values[name] for name in names)
        return first, second, third

    def angle(self, value: float) -> str:
        """Return an angle as it is written on the board."""
        if self.radians:
            return fixed(value, 3) + " rad"
        return short(degrees(value)) + "°"

    def heading(self, value: float) -> str:
        """Return an angle as a compass shows it, from 0 to just short of a full turn."""
        if self.radians:
            return self.angle(compass(value, decimals=3, full_turn=tau))
        return self.angle(radians(compass(degrees(value), decimals=1)))


class Scene(NamedTuple):
    """A Scene is what a lesson file names in `scene`. It builds a figure, and lists what a step may set."""

    build: Callable[[Moment], Figure]
    sliders: tuple[str, ...]
    shows: tuple[str, ...]  # what a step's `show` may list
    replaces: Mapping[str, tuple[str, ...]] = {}  # for a part of `show`, the parts that cannot be drawn with it
    needs_beside: tuple[str, ...] = ()  # the parts that are about a second convention
    view: tuple[float, float] = (-38.0, 24.0)  # the direction that the teacher's camera faces, and its tilt down
    around_the_lock: bool = False  # its steps choose their middle angle by how near the lock it is
