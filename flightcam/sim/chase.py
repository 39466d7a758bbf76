"""This module has the chase camera, which a scheme's [camera] table tunes. docs/porting.md has its formulas."""

from math import hypot, radians, tanh
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

from flightcam.geometry.axis_angle import matrix_from_axis_angle, turn_between
from flightcam.geometry.checks import Array
from flightcam.geometry.euler import matrix_from_euler
from flightcam.sim.leveller import Leveller
from flightcam.sim.spring import Spring
from flightcam.sim.state import TOP_SPEED, State

MOST_LOOK_AHEAD = radians(20)  # so that the aircraft stays in the picture in any turn
WIDEST_VIEW = radians(150)

Distance = Annotated[float, Meta(ge=-500, le=500)]
Lag = Annotated[float, Meta(ge=0, le=2000)]
DampingRatio = Annotated[float, Meta(ge=0.1, le=100)]


class ChaseSettings(Struct, frozen=True, kw_only=True):
    """These settings say where the chase camera sits, and how it follows."""

    seat: tuple[Distance, Distance, Distance] = (0.0, -17.0, 4.6)  # metres right of, ahead of and above the aircraft
    tilt: Annotated[float, Meta(ge=-90, le=90)] = 4.01  # degrees that it looks down
    position_lag_ms: Lag = 0.0
    position_damping: DampingRatio = 1.0
    turn_lag_ms: Lag = 140.0
    turn_damping: DampingRatio = 10.0
    bank: Annotated[float, Meta(ge=0, le=1)] = 1.0  # the share of the aircraft's bank that it follows
    look_ahead_ms: Lag = 0.0
    widening: Annotated[float, Meta(ge=0, le=60)] = 0.0  # degrees added to the field of view at top speed


class ChaseCamera:
    """A chase camera trails the aircraft on two springs, one for its position and one for its turn.

    The turn's spring works on a rotation vector, which is an axis times an angle. So it trails the whole orientation,
    and nothing flips at the top of a loop.
    """

    def __init__(self, state: State, settings: ChaseSettings) -> None:
        """Start behind an aircraft that has long been flying straight."""
        self._last = state
        self._position = Spring(state.speed * state.orientation[:, 1], settings.position_lag_ms / 1000)
        self._turn = Spring(np.zeros(3), settings.turn_lag_ms / 1000)
        self._leveller = Leveller()

    def follow(self, state: State, settings: ChaseSettings, dt: float) -> tuple[Array, Array]:
        """Move on by `dt` seconds of flight, and return two things.

        They are the orientation that trails the aircraft's, and the camera's place in that orientation's frame.
        """
        if dt > 0:
            self._pull_springs(state, settings, dt)
        self._last = state

        trailing = state.orientation
        if angle_behind := hypot(*self._turn.offset):
            trailing = matrix_from_axis_angle(self._turn.offset, angle_behind) @ trailing
        trailing = self._leveller.levelled(trailing, settings.bank, dt, hypot(*self._turn.velocity))
        return trailing, settings.seat + trailing.T @ self._position.offset

    def aim(self, trailing: Array, settings: ChaseSettings) -> Array:
        """Return the turn from the trailing orientation to the view: down by the tilt, and into the turn."""
        about_wing, _, about_up = (trailing.T @ self._turn.velocity).tolist()  # counter-clockwise
        seconds = settings.look_ahead_ms / 1000
        pitch = radians(settings.tilt) - _softly_limited(about_wing * seconds)
        direction = -_softly_limited(about_up * seconds)
        return matrix_from_euler(0, pitch, direction)

    def _pull_springs(self, state: State, settings: ChaseSettings, dt: float) -> None:
        """Advance both springs, taking the aircraft to have moved and turned steadily since the last frame."""
        velocity = np.subtract(state.position, self._last.position) / dt
        axis, angle = turn_between(self._last.orientation, state.orientation)
        self._position.advance(velocity, settings.position_lag_ms / 1000, settings.position_damping, dt)
        self._turn.advance(axis * (angle / dt), settings.turn_lag_ms / 1000, settings.turn_damping, dt)


def widened(fov_y: float, speed: float, settings: ChaseSettings) -> float:
    """Return the field of view at a speed, in radians."""
    share = min(speed / TOP_SPEED, 1.0)
    return min(fov_y + radians(settings.widening) * share, WIDEST_VIEW)


def _softly_limited(angle: float) -> float:
    return MOST_LOOK_AHEAD * tanh(angle / MOST_LOOK_AHEAD)
