"""A convention: all that must be agreed on before three angles, a matrix or a quaternion mean an attitude.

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
    """One of a convention's three angles."""

    name: str
    symbol: str
    axis: str
    sign: int  # 1 for the usual matrix, whose Rz has -sin in its top row; -1 for flightcam's clockwise one

    def matrix(self, angle: float) -> Array:
        return ROTATION_ABOUT[self.axis](-self.sign * angle)


@dataclass(frozen=True)
class Convention:
    """Two frames, three turns, and the order in which numbers are written.

    Its methods take and give angles in the order of `turns`, which for flightcam is roll, pitch, direction.
    """

    name: str
    world: str  # three letters of frames.WORLD
    body: str  # three of frames.BODY
    turns: tuple[Turn, Turn, Turn]  # as they act about fixed axes: the inner ring's, the middle's, the outer's
    moving: bool  # whether its users tell them from the other end, about the moving axes
    typed: tuple[str, ...]  # the turns' names, in the order that their angles are written
    quaternion_order: str
    description: str = ""
    caption: str = ""  # for the foot of the screen
    assumes: str = ""  # what its owners leave open, and was chosen here

    # The frames

    @cached_property
    def world_axes(self) -> Array:
        """A."""
        return frames.axes_of(self.world, frames.WORLD)

    @cached_property
    def body_axes(self) -> Array:
        """B."""
        return frames.axes_of(self.body, frames.BODY)

    @cached_property
    def handedness(self) -> int:
        return frames.handedness(self.world_axes)

    def from_orientation(self, orientation: Array) -> Array:
        return self.world_axes @ orientation @ self.body_axes.T

    def to_orientation(self, matrix: Array) -> Array:
        return self.world_axes.T @ matrix @ self.body_axes

    def view_matrix(self, orientation: Array, position: Array) -> Array:
        """Return the 4x4 that takes this convention's world to OpenGL's eye. `position` is in that world too."""
        return self.from_view(view_matrix(orientation, self.world_axes.T @ position))

    def from_view(self, view: Array) -> Array:
        """Rewrite flightcam's own view matrix, so that it starts from this convention's world."""
        own = view.copy()
        own[:, :3] = view[:, :3] @ self.world_axes.T
        return own

    def from_world_of(self, other: "Convention") -> Array:
        """Return the 3x3 that takes another convention's world coordinates to this one's."""
        return self.world_axes @ other.world_axes.T

    # The angles

    @cached_property
    def sequence(self) -> str:
        """The fixed axes, as they act."""
        return "".join(turn.axis for turn in self.turns)

    @property
    def repeats_an_axis(self) -> bool:
        return sequences.repeats_an_axis(self.sequence)

    def matrix(self, angles: Sequence[float]) -> Array:
        return sequences.matrix_of(self.sequence, self._clockwise(angles))

    def orientation(self, angles: Sequence[float]) -> Array:
        return self.to_orientation(self.matrix(angles))

    def solutions(self, matrix: Array) -> tuple[Triple, Triple]:
        """Both triples. The first has its middle angle within ±90°, or from 0 to 180° if an axis repeats."""
        _, middle, _ = self.turns
        usual = self._clockwise(sequences.angles_of(self.sequence, matrix, middle_sign=-middle.sign))
        return usual, sequences.other_angles(self.sequence, usual)

    def angles(self, matrix: Array) -> Triple:
        usual, _ = self.solutions(matrix)
        return usual

    def _clockwise(self, angles: Sequence[float]) -> Triple:
        """From this convention's signs to clockwise ones, or back."""
        first, middle, last = (0.0 - turn.sign * angle for turn, angle in zip(self.turns, angles, strict=True))
        return first, middle, last

    def as_typed(self, three: Sequence[T]) -> list[T]:
        """Something for each turn, such as its angle, put in the order that people write them."""
        by_name = {turn.name: each for turn, each in zip(self.turns, three, strict=True)}
        return [by_name[name] for name in self.typed]

    def from_typed(self, angles: Sequence[T]) -> tuple[T, T, T]:
        by_name = dict(zip(self.typed, angles, strict=True))
        first, middle, last = (by_name[turn.name] for turn in self.turns)
        return first, middle, last

    def reordered(self, sequence: str) -> "Convention":
        """The same three turns, about three different axes, acting in another order."""
        about = {turn.axis: turn for turn in self.turns}
        first, middle, last = (about[axis] for axis in sequence)
        return replace(self, turns=(first, middle, last), caption=self.caption if sequence == self.sequence else "")

    # The lock

    def room_to_lock(self, angles: Sequence[float]) -> float:
        """The sine of the angle between the inner ring's axis and the outer ring's: 0 at the lock, and at most 1."""
        _, middle, _ = angles
        return abs(sin(middle) if self.repeats_an_axis else cos(middle))

    def is_locked(self, angles: Sequence[float]) -> bool:
        return self.room_to_lock(angles) <= LOCKED

    def lock_sign(self, middle_angle: float) -> int:
        """1 if only the outer angle plus the inner one counts at the nearer lock, and -1 if only their difference."""
        inner, middle, outer = self.turns
        along = middle.matrix(middle_angle)["xyz".index(outer.axis), "xyz".index(inner.axis)]
        return inner.sign * outer.sign * (1 if along > 0 else -1)

    def lock_total(self, angles: Sequence[float]) -> float:
        """That sum or difference."""
        inner, middle, outer = angles
        return wrap(outer + self.lock_sign(middle) * inner)

    # The quaternion

    def quaternion(self, matrix: Array) -> Array:
        return self.in_own_order(quaternion_from_matrix(matrix))

    def in_own_order(self, wxyz: Array) -> Array:
        return wxyz[["wxyz".index(part) for part in self.quaternion_order]]

    def with_w_at_the_other_end(self) -> "Convention":
        return replace(self, quaternion_order="xyzw" if self.quaternion_order == "wxyz" else "wxyz")

    def matrix_from_quaternion(self, quaternion: ArrayLike) -> Array:
        parts = as_array(quaternion, (4,), "quaternion")
        return matrix_from_quaternion(parts[[self.quaternion_order.index(part) for part in "wxyz"]])

    # Beside the game's own angles

    @cached_property
    def at_zero(self) -> Array:
        """The orientation at which all three angles are 0."""
        return self.to_orientation(np.eye(3))

    @cached_property
    def zero_heading(self) -> float | None:
        """Where the nose points then, clockwise from north, if the aircraft is then level."""
        _, (east, north, _), (_, _, up) = self.at_zero.T.tolist()
        return atan2(east, north) if up == 1 else None

    @cached_property
    def clockwise_axes(self) -> Array:
        """A row for each turn: the fixed axis from whose tip a positive angle looks clockwise, in our coordinates."""
        rows = [-turn.sign * self.handedness * self.world_axes["xyz".index(turn.axis)] for turn in self.turns]
        return np.array(rows)

    @cached_property
    def game_signs(self) -> Triple | None:
        """If its turns are the game's roll, pitch and direction under other names: 1 or -1 for each. Else None."""
        in_body = self.clockwise_axes @ self.at_zero
        signs = (float(in_body[0, 1]), float(in_body[1, 0]), float(in_body[2, 2]))  # along the nose, the wing and up
        return signs if all(signs) and self.zero_heading is not None else None

    def from_game(self, angles: Euler) -> Triple | None:
        """The game's own angles in this convention's signs, if it has the game's three rings."""
        if self.game_signs is None or self.zero_heading is None:
            return None
        roll_sign, pitch_sign, direction_sign = self.game_signs
        direction = wrap(direction_sign * (angles.direction - self.zero_heading))
        return roll_sign * angles.roll + 0.0, pitch_sign * angles.pitch + 0.0, direction
