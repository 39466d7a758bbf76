"""This module converts a table's attitudes to flightcam's, by the convention and mounting that they are written in."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from flightcam.conventions.words import body_ways, world_ways
from flightcam.errors import InputError
from flightcam.geometry import frames, series
from flightcam.geometry.checks import Array
from flightcam.geometry.convention import Convention
from flightcam.geometry.quaternion import quaternion_from_matrix
from flightcam.logs.columns.vocabulary import ANGLES

# The convention that each value of --frame and of --signs stands for
FRAMES = {"ned": "aerospace", "enu": "ros", "flightcam": "flightcam"}
SIGNS = {"matrix": "flightcam", "aviation": "aerospace"}
_ROLE_ABOUT = {"F": "roll", "B": "roll", "R": "pitch", "L": "pitch", "U": "direction", "D": "direction"}


class Mounting(NamedTuple):
    """A mounting says where a sensor's axes point, and whether it gives the inverse of its attitude."""

    world: str | None = None
    body: str | None = None
    inverse: bool = False

    def applied(self, convention: Convention) -> Convention:
        """Return the convention with the sensor's axes in place of its own."""
        if not self.world and not self.body:
            return convention
        mounted = replace(convention, world=self.world or convention.world, body=self.body or convention.body)
        if frames.handedness(mounted.body_axes) != mounted.handedness:
            raise InputError(f"the body's axes {mounted.body} are a mirror image of the world's; reverse one of them")
        return mounted

    def describe(self, convention: Convention) -> str:
        """Return words such as "forward-right-down in north-east-down"."""
        mounted = self.applied(convention)
        return f"{'-'.join(body_ways(mounted))} in {'-'.join(world_ways(mounted))}" + ", inverse" * self.inverse

    def from_quaternions(self, convention: Convention, parts: Array, order: str = "wxyz") -> Array:
        """Return flightcam's unit quaternions. This is `Convention.to_orientation`, Aᵀ C B, for all rows at once."""
        mounted = self.applied(convention)
        hand = mounted.handedness  # two mirrors are no rotations, but their negatives are, with the same product
        world = quaternion_from_matrix(hand * mounted.world_axes.T)
        body = quaternion_from_matrix(hand * mounted.body_axes)
        theirs = parts[:, [order.index(letter) for letter in "wxyz"]] / np.linalg.norm(parts, axis=1, keepdims=True)
        if self.inverse:
            theirs[:, 1:] *= -1
        return series.product(series.product(world, theirs), body)

    def from_angles(self, convention: Convention, degrees: Array) -> Array:
        """Return rows of flightcam's three angles, from rows of the table's. Both are in the order of ANGLES."""
        mounted = self.applied(convention)
        if mounted.game_signs and convention.game_signs and not self.body and not self.inverse:
            ours: Array = degrees * mounted.game_signs + (0, 0, np.degrees(mounted.zero_heading or 0))
            return ours  # it has flightcam's three rings, so its numbers carry over
        whole = np.array([1.0, 0, 0, 0])
        for turn, role in zip(convention.turns, turn_roles(convention), strict=True):
            half = np.radians(degrees[:, ANGLES.index(role)]) * turn.sign / 2
            one = np.zeros((len(degrees), 4))
            one[:, 0] = np.cos(half)
            one[:, "wxyz".index(turn.axis)] = np.sin(half)
            whole = series.product(one, whole)
        return np.degrees(series.euler_from_quaternions(self.from_quaternions(convention, whole)))


def turn_roles(convention: Convention) -> tuple[str, ...]:
    """Return which of ANGLES each turn is. The one about the nose is the roll; if an axis repeats, they go in order."""
    if convention.repeats_an_axis or convention.game_signs:
        return ANGLES
    return tuple(_ROLE_ABOUT[convention.body["xyz".index(turn.axis)]] for turn in convention.turns)
