"""Which axis the player has moved. Where it is says nothing, since throttles and brakes never rest at the centre."""

from typing import NamedTuple

from flightcam.app.devices.connected_joysticks import ConnectedJoysticks
from flightcam.app.devices.joystick import Joystick

ENOUGH = 0.35  # of the way from the centre to an end


class AxisMovement(NamedTuple):
    """One axis that has left its place."""

    gear: Joystick
    axis: str
    start: float  # as the device said it
    distance: float


class AxisDetector:
    """It notes where every axis is, and waits for one to leave that place."""

    def __init__(self, panel: ConnectedJoysticks) -> None:
        self._panel = panel
        self._starts: dict[tuple[Joystick, str], float] = {}
        self.look()

    def look(self) -> AxisMovement | None:
        """The largest movement so far, if it is large enough. A new axis counts from where it is first seen."""
        movements = []
        for gear in self._panel.gear:
            for axis, raw in gear.raw.items():
                start = self._starts.setdefault((gear, axis), raw)
                if gear.springs_back(axis) and abs(raw) < abs(start) and raw * start >= 0:  # it was being held
                    self._starts[gear, axis] = raw
                elif gear.role and abs(raw - start) > ENOUGH:
                    movements.append(AxisMovement(gear, axis, start, raw - start))
        return max(movements, key=lambda movement: abs(movement.distance), default=None)
