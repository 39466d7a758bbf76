"""The way from a table's numbers to ours, by the convention and the mounting that they are written in."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from flightcam.conventions.files import read_frame, shipped
from flightcam.conventions.words import body_ways, world_ways
from flightcam.errors import InputError
from flightcam.geometry import frames, series
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.quaternion import quaternion_from_matrix
from flightcam.logs.hints import Frame
from flightcam.logs.vocabulary import ANGLES
from flightcam.storage.typed import FieldError

FRAMES: dict[Frame, str] = {"ned": "aerospace", "enu": "ros", "flightcam": "flightcam"}
SIGNS = {"matrix": "flightcam", "aviation": "aerospace"}
_ROLE_ABOUT = {"F": "roll", "B": "roll", "R": "pitch", "L": "pitch", "U": "direction", "D": "direction"}


class Reading(NamedTuple):
    """A convention, with --body and --inverse."""

    convention: Convention
    body: str | None = None
    inverse: bool = False

    def mounted(self) -> Convention:
        """With the sensor's axes in place of the convention's own."""
        if not self.body:
            return self.convention
        mounted = replace(self.convention, body=self.body)
        if frames.handedness(mounted.body_axes) != mounted.handedness:
            raise InputError(f"--body {self.body} is a mirror image of the axes {self.convention.body}; reverse one")
        return mounted

    @property
    def words(self) -> str:
        """Such as "forward-right-down in north-east-down"."""
        words = f"{'-'.join(body_ways(self.mounted()))} in {'-'.join(world_ways(self.convention))}"
        return words + ", inverse" * self.inverse

    def from_quaternions(self, parts: Array, order: str = "wxyz") -> Array:
        """Unit quaternions from our body to our world: `Convention.to_orientation`, Aᵀ C B, for all rows at once."""
        convention = self.mounted()
        hand = convention.handedness  # two mirrors are no rotations, but their negatives are, with the same product
        world = quaternion_from_matrix(hand * convention.world_axes.T)
        body = quaternion_from_matrix(hand * convention.body_axes)
        theirs = parts[:, [order.index(letter) for letter in "wxyz"]] / np.linalg.norm(parts, axis=1, keepdims=True)
        if self.inverse:
            theirs[:, 1:] *= -1
        return series.product(series.product(world, theirs), body)

    def from_angles(self, degrees: Array) -> Array:
        """Rows of our own three angles, from rows of the table's. Both are in the order of ANGLES."""
        convention = self.convention
        if convention.game_signs and not self.body and not self.inverse:  # the same rings: the numbers carry over
            ours: Array = degrees * convention.game_signs + (0, 0, np.degrees(convention.zero_heading or 0))
            return ours
        whole = np.array([1.0, 0, 0, 0])
        for turn, role in zip(convention.turns, turn_roles(convention), strict=True):
            half = np.radians(degrees[:, ANGLES.index(role)]) * turn.sign / 2
            one = np.zeros((len(degrees), 4))
            one[:, 0] = np.cos(half)
            one[:, "wxyz".index(turn.axis)] = np.sin(half)
            whole = series.product(one, whole)
        return np.degrees(series.euler_from_quaternions(self.from_quaternions(whole)))


def convention_of(frame: Frame) -> Convention:
    return shipped(FRAMES[frame])


def turn_roles(convention: Convention) -> tuple[str, ...]:
    """Which of ANGLES each turn is: the one about the nose is the roll. If an axis repeats, they go by their rings."""
    if convention.repeats_an_axis or convention.game_signs:
        return ANGLES
    return tuple(_ROLE_ABOUT[convention.body["xyz".index(turn.axis)]] for turn in convention.turns)


def body_letters(written: str) -> str:
    """Three letters for --body, from "RDF" or "right-down-forward". Raises ValueError."""
    try:
        return read_frame("", written, frames.BODY)
    except FieldError as error:
        raise ValueError(str(error).lstrip(": ")) from None
