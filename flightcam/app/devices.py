"""What the devices have done since the last step, by flightcam's own names. No pyglet here."""

from flightcam.controls.input import ANALOG, DISTANCES, IDLE, Input


class Devices:
    def __init__(self) -> None:
        self.held: set[str] = set()
        self.analog = dict.fromkeys(ANALOG, 0.0)
        self._tapped: set[str] = set()  # so that a press shorter than a frame still counts for a step

    def press(self, name: str) -> None:
        self.held.add(name)
        self._tapped.add(name)

    def release(self, name: str) -> None:
        self.held.discard(name)

    def move(self, name: str, distance: float) -> None:
        self.analog[name] += distance

    def take(self) -> Input:
        """One step's Input. A frame's first step gets all the mouse's movement, so that it shows at once."""
        keys = tuple(sorted(self.held | self._tapped))
        given = Input(keys, *self.analog.values()) if keys or any(self.analog.values()) else IDLE
        self.forget_movement()
        return given

    def forget_movement(self) -> None:
        self._tapped.clear()
        for name in DISTANCES:
            self.analog[name] = 0.0

    def let_go(self, prefixes: tuple[str, ...] = ("",)) -> None:
        """Release keys and centre axes whose names start so: by default, all of them."""
        self.held -= {name for name in self.held if name.startswith(prefixes)}
        self._tapped &= self.held
        self.analog.update((name, 0.0) for name in ANALOG if name.startswith(prefixes))
