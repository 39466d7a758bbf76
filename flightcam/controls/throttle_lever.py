"""This module reads the inputs whose position sets the throttle."""

from flightcam.controls.controller_state import ControllerState
from flightcam.controls.input import TRIGGERS, Input, device_of, field_and_sign

MIN_MOVEMENT = 0.01  # a smaller movement is only jitter


class ThrottleLever:
    """A lever sets the throttle only as it moves, so one that is at rest leaves the keys in charge."""

    def __init__(self, source: str) -> None:
        self._name, self._sign = field_and_sign(source)
        self._springs_back = device_of(source) == "pad"  # elsewhere exactly 0 means that the device has gone

    def setting(self, given: Input, memory: ControllerState) -> float | None:
        """Return the throttle from 0 to 1 if the lever has moved, or else None."""
        position = self._sign * given.at(self._name)
        last = memory.levers.get(self._name, memory.lever)
        has_moved = abs(position - last) > MIN_MOVEMENT if position else self._springs_back and last != 0
        if not has_moved:
            return None
        memory.levers[self._name] = position
        if self._name in TRIGGERS:
            return position if self._sign > 0 else 1 + position
        return (position + 1) / 2
