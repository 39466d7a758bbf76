"""This module collects what the devices have done since the last step. It uses flightcam's names, and no pyglet."""

from flightcam.controls.input import ANALOG, DISTANCES, IDLE, Input, device_of, input_of


class InputCollector:
    """An InputCollector gathers presses and movements as they happen, and gives one Input for each step."""

    def __init__(self) -> None:
        self.held: set[str] = set()
        self.analog = dict.fromkeys(ANALOG, 0.0)
        self.plugged_in: list[str] = []  # "pad" and the ROLES, while there is such a device
        self._tapped: set[str] = set()  # so that a press shorter than a frame still counts for a step

    def press(self, name: str) -> None:
        self.held.add(name)
        self._tapped.add(name)

    def release(self, name: str) -> None:
        self.held.discard(name)

    def holds_any(self, names: tuple[str, ...]) -> bool:
        return not self.held.isdisjoint(names)

    def move(self, name: str, distance: float) -> None:
        """Add to a distance, such as the mouse's or the wheel's."""
        self.analog[name] += distance

    def deflect(self, name: str, position: float) -> None:
        """Set a position, such as a stick's. Four decimals are finer than any stick, and keep recordings short."""
        self.analog[name] = round(max(-1.0, min(1.0, position)), 4)

    def take(self) -> Input:
        """Return one step's Input. A frame's first step gets all the mouse's movement, so that the movement shows at
        once.
        """
        given = self.peek()
        self.forget_movement()
        return given

    def peek(self) -> Input:
        """Return the Input that the next step would take, without using it up."""
        keys = self.held | self._tapped
        return input_of(keys, self.analog) if keys or any(self.analog.values()) else IDLE

    def withhold(self, name: str) -> None:
        """Keep a press from the flight controls."""
        self.held.discard(name)
        self._tapped.discard(name)

    def forget_movement(self) -> None:
        """Drop the taps and distances that no step has taken."""
        self._tapped.clear()
        for name in DISTANCES:
            self.analog[name] = 0.0

    def let_go(self, *devices: str) -> None:
        """Release the keys and centre the axes of these devices, as `device_of` names them."""
        self.held -= {name for name in self.held if device_of(name) in devices}
        self._tapped &= self.held
        self.centre(*(name for name, value in self.analog.items() if value and device_of(name) in devices))

    def centre(self, *names: str) -> None:
        for name in names:
            self.analog[name] = 0.0
