"""The conventions that `--frame` and `--signs` name, and the way from a table's numbers to ours."""

from typing import Literal

import numpy as np

from flightcam.conventions.files import shipped
from flightcam.conventions.words import body_ways, world_ways
from flightcam.geometry import series
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.quaternion import quaternion_from_matrix
from flightcam.geometry.sequences import Triple

Frame = Literal["flightcam", "ned", "enu"]

FRAMES: dict[Frame, str] = {"ned": "aerospace", "enu": "ros", "flightcam": "flightcam"}
SIGNS = {"matrix": "flightcam", "aviation": "aviation"}


def convention_of(frame: Frame) -> Convention:
    return shipped(FRAMES[frame])


def frame_words(frame: Frame) -> str:
    """Such as "forward-right-down in north-east-down"."""
    convention = convention_of(frame)
    return f"{'-'.join(body_ways(convention))} in {'-'.join(world_ways(convention))}"


def game_signs(signs: str) -> Triple:
    """What makes a table's roll, pitch and direction ours."""
    found = shipped(SIGNS[signs]).game_signs
    assert found  # both have the game's rings
    return found


def in_our_frame(parts: Array, order: str, frame: Frame) -> Array:
    """Unit quaternions from our body to our world, from a table's four columns in the given order.

    It is `Convention.to_orientation`, Aᵀ C B, for all the rows at once.
    """
    convention = convention_of(frame)
    world = quaternion_from_matrix(convention.world_axes.T)
    body = quaternion_from_matrix(convention.body_axes)
    w_first = [order.index(letter) for letter in "wxyz"]
    theirs = parts[:, w_first] / np.linalg.norm(parts, axis=1, keepdims=True)
    return series.product(series.product(world, theirs), body)


def in_our_world(places: Array, convention: Convention) -> Array:
    """Rows of east, north and up, from rows of the convention's x, y and z."""
    ours: Array = places @ convention.world_axes
    return ours
