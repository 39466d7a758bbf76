"""A convention is all that must be agreed on before three angles, a matrix or a quaternion mean an attitude.

An "orientation" here is flightcam's own matrix M. A convention's matrix for the same attitude is A M Bᵀ, where
the rows of A and B are its world and body axes. Both take body coordinates to world coordinates.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import atan2, cos, sin
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from flightcam.geometry import frames, sequences
from flightcam.geometry.checks import Array, as_array
from flightcam.geometry.euler import LOCKED, ROTATION_ABOUT, Euler, wrap
from flightcam.geometry.quaternion import matrix_from_quaternion, quaternion_from_matrix
from flightcam.geometry.sequences import Triple
from flightcam.geometry.view import view_matrix

T = TypeVar("T")


class Turn(NamedTuple):
    """A Turn is one of a convention's three rotations about an axis, with the name and the sign of its angle."""

    name: str
    symbol: str
    axis: str
    sign: int  # 1 for the usual matrix, whose Rz has -sin in its top row; -1 for flightcam's clockwise one

    def matrix(self, angle: float) -> Array:
        """Return the 3x3 of this turn alone, for an angle in radians."""
        return ROTATION_ABOUT[self.axis](-self.sign * angle)


@dataclass(frozen=True)
class Convention:
    """A Convention is a world frame, a body frame, three turns, and the order in which numbers are written.

    Its methods take and give angles in radians, in the order of `turns`. For flightcam that is roll, pitch, direction.
    The turns are those of a gimbal's three rings: the inner one acts first, and the outer one last.
    """

    name: str
    world: str  # three letters of frames.WORLD
    body: str  # three letters of frames.BODY
    turns: tuple[Turn, Turn, Turn]  # as they act about fixed axes: the inner ring's, the middle's, the outer's
    moving: bool  # whether its users list the turns in the opposite order, about the moving axes
    typed: tuple[str, ...]  # the turns' names, in the order that their angles are written
    quaternion_order: str  # "wxyz" or "xyzw"
    description: str = ""
    caption: str = ""  # for the foot of the screen
    assumes: str = ""  # a sentence on what the convention's makers leave open, and flightcam has chosen

    # The frames

    @cached_property
    def world_axes(self) -> Array:
        """Return the matrix A, whose rows are this convention's world axes in flightcam's coordinates."""
        return frames.axes_of(self.world, frames.WORLD)

    @cached_property
    def body_axes(self) -> Array:
        """Return the matrix B, whose rows are this convention's body axes in flightcam's coordinates."""
        return frames.axes_of(self.body, frames.BODY)

    @cached_property
    def handedness(self) -> int:
        """Return 1 if the frames are right-handed, and -1 if they are left-handed."""
        return frames.handedness(self.world_axes)

    def from_orientation(self, orientation: Array) -> Array:
        """Rewrite flightcam's body-to-world matrix M in this convention's axes, as A M Bᵀ."""
        return self.world_axes @ orientation @ self.body_axes.T

    def to_orientation(self, matrix: Array) -> Array:
        """Rewrite this convention's body-to-world matrix M in flightcam's axes, as Aᵀ M B."""
        return self.world_axes.T @ matrix @ self.body_axes

    def view_matrix(self, orientation: Array, position: Array) -> Array:
        """Return the 4x4 that takes this convention's world to OpenGL's eye. `position` is in that world too."""
        return self.from_view(view_matrix(orientation, self.world_axes.T @ position))

    def from_view(self, view: Array) -> Array:
        """Rewrite flightcam's own view matrix, so that it starts from this convention's world."""
        rewritten = view.copy()
        rewritten[:, :3] = view[:, :3] @ self.world_axes.T
        return rewritten

    def to_view(self, view: Array) -> Array:
        """Rewrite a view matrix that starts from this convention's world, so that it starts from flightcam's."""
        rewritten = view.copy()
        rewritten[:, :3] = view[:, :3] @ self.world_axes
        return rewritten

    def from_world_of(self, other: "Convention") -> Array:
        """Return the 3x3 that takes another convention's world coordinates to this one's."""
        return self.world_axes @ other.world_axes.T

    # The angles

    @cached_property
    def sequence(self) -> str:
        """Return the turns' fixed axes in the order that they act, such as "yxz"."""
        return "".join(turn.axis for turn in self.turns)

    @property
    def repeats_an_axis(self) -> bool:
        """Return whether the first and the last turn are about the same axis, as in z-x-z."""
        return sequences.repeats_an_axis(self.sequence)

    def matrix(self, angles: Sequence[float]) -> Array:
        """Return the body-to-world matrix of three angles, in this convention's own axes."""
        return sequences.matrix_from_sequence(self.sequence, self._clockwise(angles))

    def orientation(self, angles: Sequence[float]) -> Array:
        """Return the body-to-world matrix of three angles, in flightcam's axes."""
        return self.to_orientation(self.matrix(angles))

    def solutions(self, matrix: Array) -> tuple[Triple, Triple]:
        """Return both triples of angles that rebuild this convention's matrix.

        The first, which is the usual one, has its middle angle within ±90°, or from 0 to 180° if an axis repeats.
        """
        _, middle, _ = self.turns
        clockwise = sequences.sequence_angles(self.sequence, matrix, middle_sign=-middle.sign)
        usual = self._clockwise(clockwise)
        return usual, sequences.other_angles(self.sequence, usual)

    def angles(self, matrix: Array) -> Triple:
        """Return the usual one of the two triples of angles that rebuild this convention's matrix."""
        usual, _ = self.solutions(matrix)
        return usual

    def _clockwise(self, angles: Sequence[float]) -> Triple:
        """Change three angles from this convention's signs to clockwise ones. The same change takes them back."""
        # Subtracting from 0.0 never gives -0.0, as a plain minus would.
        first, middle, last = (0.0 - turn.sign * angle for turn, angle in zip(self.turns, angles, strict=True))
        return first, middle, last

    def as_typed(self, three: Sequence[T]) -> list[T]:
        """Reorder a value for each turn, such as its angle, from the order of `turns` to the one that people type."""
        by_name = {turn.name: each for turn, each in zip(self.turns, three, strict=True)}
        return [by_name[name] for name in self.typed]

    def from_typed(self, angles: Sequence[T]) -> tuple[T, T, T]:
        """Reorder a value for each turn, such as its angle, from the order that people type to that of `turns`."""
        by_name = dict(zip(self.typed, angles, strict=True))
        first, middle, last = (by_name[turn.name] for turn in self.turns)
        return first, middle, last

    def reordered(self, sequence: str) -> "Convention":
        """Return a convention whose turns, about three different axes, act in the order of `sequence`."""
        about = {turn.axis: turn for turn in self.turns}
        first, middle, last = (about[axis] for axis in sequence)
        caption = self.caption if sequence == self.sequence else ""  # it would be wrong for another order
        return replace(self, turns=(first, middle, last), caption=caption)

    # Gimbal lock

    def room_to_lock(self, angles: Sequence[float]) -> float:
        """Return how far three angles are from gimbal lock: 0 at the lock, and at most 1.

        This is the sine of the angle between the inner ring's axis and the outer ring's.
        """
        _, middle, _ = angles
        return abs(sin(middle) if self.repeats_an_axis else cos(middle))

    def is_locked(self, angles: Sequence[float]) -> bool:
        return self.room_to_lock(angles) <= LOCKED

    def lock_sign(self, middle_angle: float) -> int:
        """Return 1 if the nearer gimbal lock fixes only outer + inner angle, and -1 if it fixes only outer - inner."""
        inner, middle, outer = self.turns
        # At the lock, the middle turn has laid the inner axis along the outer one (1) or against it (-1).
        along = middle.matrix(middle_angle)["xyz".index(outer.axis), "xyz".index(inner.axis)]
        return inner.sign * outer.sign * (1 if along > 0 else -1)

    def lock_total(self, angles: Sequence[float]) -> float:
        """Return the sum or difference of the outer and inner angles, which is all that counts at gimbal lock."""
        inner, middle, outer = angles
        return wrap(outer + self.lock_sign(middle) * inner)

    # The quaternion

    def quaternion(self, matrix: Array) -> Array:
        """Return the unit quaternion of this convention's matrix, with its parts in this convention's order."""
        return self.in_own_order(quaternion_from_matrix(matrix))

    def in_own_order(self, wxyz: Array) -> Array:
        """Reorder a quaternion (w, x, y, z) as this convention writes it."""
        return wxyz[["wxyz".index(part) for part in self.quaternion_order]]

    def with_w_at_the_other_end(self) -> "Convention":
        """Return a copy that writes quaternions as x, y, z, w if this one has w first, and as w, x, y, z if not."""
        return replace(self, quaternion_order="xyzw" if self.quaternion_order == "wxyz" else "wxyz")

    def matrix_from_quaternion(self, quaternion: ArrayLike) -> Array:
        """Return the 3x3 of a quaternion whose parts are in this convention's order. A zero one is refused."""
        parts = as_array(quaternion, (4,), "quaternion")
        return matrix_from_quaternion(parts[[self.quaternion_order.index(part) for part in "wxyz"]])

    # Comparison with the game's own angles

    @cached_property
    def at_zero(self) -> Array:
        """Return the orientation, in flightcam's axes, at which all three of this convention's angles are 0."""
        return self.to_orientation(np.eye(3))

    @cached_property
    def zero_heading(self) -> float | None:
        """Return the heading when all three angles are 0, clockwise from north. It is None if that is not level."""
        _, nose, top = self.at_zero.T.tolist()
        if top != [0, 0, 1]:
            return None
        east, north, _ = nose
        return atan2(east, north)

    @cached_property
    def clockwise_axes(self) -> Array:
        """Return a row for each turn, in flightcam's coordinates: the fixed axis about which its angle is clockwise."""
        rows = [-turn.sign * self.handedness * self.world_axes["xyz".index(turn.axis)] for turn in self.turns]
        return np.array(rows)

    @cached_property
    def game_signs(self) -> Triple | None:
        """Return the signs, each 1 or -1, that take the game's roll, pitch and direction to this convention's angles.

        The result is None unless this convention's turns are the game's three under other names.
        """
        in_body = self.clockwise_axes @ self.at_zero
        inner_along_nose = float(in_body[0, 1])
        middle_along_wing = float(in_body[1, 0])
        outer_along_up = float(in_body[2, 2])
        signs = (inner_along_nose, middle_along_wing, outer_along_up)
        if 0 in signs or self.zero_heading is None:
            return None
        return signs

    @property
    def has_compass_heading(self) -> bool:
        """Return whether the outer angle is the compass heading, which people write from 0 to 360°."""
        return self.zero_heading == 0 and self.game_signs is not None and self.game_signs[2] > 0

    def from_game(self, angles: Euler) -> Triple | None:
        """Return the game's own angles as this convention counts them, or None if its turns are not the game's."""
        if self.game_signs is None or self.zero_heading is None:
            return None
        roll_sign, pitch_sign, direction_sign = self.game_signs
        direction = wrap(direction_sign * (angles.direction - self.zero_heading))
        roll = roll_sign * angles.roll + 0.0  # adding 0.0 turns -0.0 into 0.0
        pitch = pitch_sign * angles.pitch + 0.0
        return roll, pitch, direction
