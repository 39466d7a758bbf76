"""Frames named by three letters, which say where +x, +y and +z point: NED is north, east, down."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array


class AxisDirection(NamedTuple):
    """A direction: its word, and its coordinates in flightcam's own frame."""

    word: str
    vector: tuple[int, int, int]


WORLD = {
    "E": AxisDirection("east", (1, 0, 0)),
    "W": AxisDirection("west", (-1, 0, 0)),
    "N": AxisDirection("north", (0, 1, 0)),
    "S": AxisDirection("south", (0, -1, 0)),
    "U": AxisDirection("up", (0, 0, 1)),
    "D": AxisDirection("down", (0, 0, -1)),
}
BODY = {
    "R": AxisDirection("right", (1, 0, 0)),
    "L": AxisDirection("left", (-1, 0, 0)),
    "F": AxisDirection("forward", (0, 1, 0)),
    "B": AxisDirection("back", (0, -1, 0)),
    "U": AxisDirection("up", (0, 0, 1)),
    "D": AxisDirection("down", (0, 0, -1)),
}


def axes_of(letters: str, ways: dict[str, AxisDirection]) -> Array:
    """A row for each of the frame's axes. So the matrix takes flightcam's coordinates to the frame's."""
    return np.array([ways[letter].vector for letter in letters], float)


def handedness(axes: Array) -> int:
    """1 for a right-handed frame, -1 for a left-handed one, and 0 if two of its axes lie on one line."""
    x, y, z = axes
    return int(np.cross(x, y) @ z)


def letter_of(vector: Array, ways: dict[str, AxisDirection]) -> str:
    """The letter of the way that is nearest to a vector."""
    return max(ways, key=lambda letter: float(vector.dot(ways[letter].vector)))
