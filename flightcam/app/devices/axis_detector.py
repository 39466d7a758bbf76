"""This module detects which axis the player has moved, so that it can be bound.

It looks for movement and not for position, since throttles and brakes never rest at the centre.
"""

from typing import NamedTuple

from flightcam.app.devices.connected_joysticks import ConnectedJoysticks
from flightcam.app.devices.joystick import Joystick

MIN_MOVEMENT = 0.35  # of the way from the centre to an end


class AxisMovement(NamedTuple):
    """An AxisMovement says which axis of which joystick has moved, from where and how far."""

    joystick: Joystick
    axis: str
    start: float  # as the device said it
    distance: float


class AxisDetector:
    """An AxisDetector notes where every axis is, and waits for one to leave that place."""

    def __init__(self, joysticks: ConnectedJoysticks) -> None:
        self._joysticks = joysticks
        self._starts: dict[tuple[Joystick, str], float] = {}
        self.largest_movement()

    def largest_movement(self) -> AxisMovement | None:
        """Return the largest movement so far, if it is large enough. A new axis counts from where it is first seen."""
        movements = []
        for joystick in self._joysticks.connected:
            for axis, raw in joystick.raw.items():
                start = self._starts.setdefault((joystick, axis), raw)
                if joystick.springs_back(axis) and abs(raw) < abs(start) and raw * start >= 0:  # it was being held
                    self._starts[joystick, axis] = raw
                elif joystick.role and abs(raw - start) > MIN_MOVEMENT:
                    movements.append(AxisMovement(joystick, axis, start, raw - start))
        return max(movements, key=lambda movement: abs(movement.distance), default=None)
