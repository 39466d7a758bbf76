"""The camera is towed on a rope, and leans more the faster you fly."""

from math import atan2, hypot
from typing import Any

import numpy as np

import flightcam

extends = "arcade"  # With no steer of its own, it flies just as arcade does.

ROPE = 24  # metres
HEIGHT = 5  # metres above the rope's end
LOOK_AHEAD = 12  # metres ahead of the aircraft
FULL_LEAN = 0.6  # the share of the aircraft's bank that the camera has at top speed
TOP_SPEED = 240  # metres a second

rope_end = None


def follow(aircraft: Any, dt: float) -> tuple[Any, Any]:
    """Return the camera's orientation and position."""
    global rope_end
    wing, nose, _ = aircraft.orientation.T  # The columns are the right wing, the nose and up.
    if rope_end is None:
        rope_end = aircraft.position - ROPE * nose

    # The rope's end is pulled straight toward the aircraft, so it follows the path and not the attitude.
    along_rope = rope_end - aircraft.position
    rope_end = aircraft.position + ROPE * along_rope / np.linalg.norm(along_rope)
    position = rope_end + np.array([0, 0, HEIGHT])

    east, north, up = aircraft.position + LOOK_AHEAD * nose - position
    direction = atan2(east, north)
    pitch = atan2(-up, hypot(east, north))  # Positive pitch looks down.
    roll = FULL_LEAN * aircraft.speed / TOP_SPEED * wing[2]  # The wing's rise is the sine of the bank.
    return flightcam.matrix_from_euler(roll, pitch, direction), position
