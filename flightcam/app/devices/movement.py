"""Which axis the player has moved. Where it is says nothing, since throttles and brakes never rest at the centre."""

from typing import NamedTuple

from flightcam.app.devices.gear import Gear
from flightcam.app.devices.panel import Panel

ENOUGH = 0.35  # of the way from the centre to an end


class Movement(NamedTuple):
    """One axis that has left its place."""

    gear: Gear
    axis: str
    start: float  # as the device said it
    distance: float


class Lookout:
    """It notes where every axis is, and waits for one to leave that place."""

    def __init__(self, panel: Panel) -> None:
        self._panel = panel
        self._starts: dict[tuple[Gear, str], float] = {}
        self.look()

    def look(self) -> Movement | None:
        """The largest movement so far, if it is large enough. A new axis counts from where it is first seen."""
        movements = []
        for gear in self._panel.gear:
            for axis, raw in gear.raw.items():
                start = self._starts.setdefault((gear, axis), raw)
                if gear.springs_back(axis) and abs(raw) < abs(start) and raw * start >= 0:  # it was being held
                    self._starts[gear, axis] = raw
                elif gear.role and abs(raw - start) > ENOUGH:
                    movements.append(Movement(gear, axis, start, raw - start))
        return max(movements, key=lambda movement: abs(movement.distance), default=None)
