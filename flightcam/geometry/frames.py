"""A frame is named by three letters, which say where its +x, +y and +z point: NED is north, east, down."""

from typing import NamedTuple

import numpy as np

from flightcam.geometry.checks import Array


class AxisDirection(NamedTuple):
    """An AxisDirection is one way that an axis can point: its word, and its vector in flightcam's own frame."""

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


def axes_of(letters: str, directions: dict[str, AxisDirection]) -> Array:
    """Return a 3x3 with a row for each axis of a frame. It takes flightcam's coordinates to the frame's.

    `letters` names the frame, and `directions` is WORLD or BODY.
    """
    return np.array([directions[letter].vector for letter in letters], float)


def handedness(axes: Array) -> int:
    """Return 1 for right-handed rows of axes, -1 for left-handed ones, and 0 if two of them lie on one line."""
    x, y, z = axes
    return int(np.cross(x, y) @ z)


def letter_of(vector: Array, directions: dict[str, AxisDirection]) -> str:
    """Return the letter of the direction that is nearest to a vector. `directions` is WORLD or BODY."""
    return max(directions, key=lambda letter: float(vector.dot(directions[letter].vector)))
