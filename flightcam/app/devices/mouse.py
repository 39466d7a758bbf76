"""This module captures and frees the mouse, and passes its movement on."""

from typing import Any

from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.platform import quirks
from flightcam.render.hud.indicators import YOKE_REACH

BUTTON_NAMES = {1: "mouse_left", 2: "mouse_middle", 4: "mouse_right", 8: "mouse_4", 16: "mouse_5"}


class Mouse:
    """A captured Mouse is hidden and steers by its movement. A free one steers by its place in the window."""

    def __init__(self, window: Any, devices: InputCollector) -> None:
        self._window = window
        self._devices = devices
        self.captured = False
        self._settling = 0  # frames for which its movement is ignored

    @property
    def settled(self) -> bool:
        return self._settling == 0

    def capture(self, wanted: bool) -> None:
        if wanted != self.captured:
            self.captured = wanted
            self._window.set_exclusive_mouse(wanted)
            self._start_afresh()

    def centre_cursor(self) -> None:
        quirks.move_pointer(self._window, self._window.width // 2, self._window.height // 2)
        self._devices.let_go("cursor")

    def steer(self, x: float, y: float, dx: float, dy: float) -> None:
        """Pass a movement on to the flight controls. The mouse has moved by (dx, dy) to the pixel (x, y)."""
        if self.captured:
            self._devices.move("mouse_x", float(dx))
            self._devices.move("mouse_y", float(dy))
            return
        width, height = self._window.width, self._window.height
        reach = YOKE_REACH * max(min(width, height), 1)
        self._devices.deflect("cursor_x", (x - width / 2) / reach)
        self._devices.deflect("cursor_y", (y - height / 2) / reach)

    def end_frame(self) -> None:
        self._settling = max(0, self._settling - 1)

    def after_resize(self) -> None:
        if self.captured:
            quirks.capture_again(self._window)
            self._start_afresh()

    def after_focus(self) -> None:
        self._settling = quirks.SETTLE_FRAMES
        if not self.captured:
            quirks.keep_mouse_free(self._window)

    def _start_afresh(self) -> None:
        self._settling = quirks.SETTLE_FRAMES
        self._devices.centre("cursor_x", "cursor_y", "mouse_x", "mouse_y")
