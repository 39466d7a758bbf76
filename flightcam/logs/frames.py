"""The frames that a table's quaternion may be in, and the way from each to ours."""

from math import sqrt
from typing import Literal, NamedTuple

import numpy as np

from flightcam.geometry import series
from flightcam.geometry.checks import Array

Frame = Literal["flightcam", "ned", "enu"]

# Quaternions, as w, x, y, z.
_ROOT_HALF = sqrt(0.5)
_NO_TURN = np.array([1.0, 0, 0, 0])
_SWAP_X_AND_Y = np.array([0, _ROOT_HALF, _ROOT_HALF, 0])  # half a turn about the line between them, so z flips
_QUARTER_TURN_RIGHT = np.array([_ROOT_HALF, 0, 0, -_ROOT_HALF])


class Axes(NamedTuple):
    """How the axes of a frame lie against ours."""

    world: Array  # its world as seen from ours
    body: Array  # our body as seen from its body
    description: str


FRAMES: dict[Frame, Axes] = {
    "ned": Axes(_SWAP_X_AND_Y, _SWAP_X_AND_Y, "forward-right-down in north-east-down"),
    "enu": Axes(_NO_TURN, _QUARTER_TURN_RIGHT, "forward-left-up in east-north-up"),
    "flightcam": Axes(_NO_TURN, _NO_TURN, "right-forward-up in east-north-up"),
}


def in_our_frame(parts: Array, order: str, frame: Frame) -> Array:
    """Unit quaternions from our body to our world, from a table's four columns in the given order."""
    axes = FRAMES[frame]
    w_first = [order.index(letter) for letter in "wxyz"]
    theirs = parts[:, w_first] / np.linalg.norm(parts, axis=1, keepdims=True)
    return series.product(series.product(axes.world, theirs), axes.body)
