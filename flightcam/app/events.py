"""This module passes the window's keyboard, mouse and focus events on to the devices and the top screen."""

from pathlib import Path
from time import perf_counter
from typing import Any, Protocol

from flightcam.app.devices.input_collector import InputCollector
from flightcam.app.devices.mouse import BUTTON_NAMES, Mouse
from flightcam.app.platform import quirks
from flightcam.app.platform.key_names import KEY_NAMES
from flightcam.app.screens.screen import Screen
from flightcam.app.window import show_icon
from flightcam.render.flat.canvas import Point


class Listener(Protocol):
    """A Listener is what the events need of the game. `Game`, in game.py, is the Listener."""

    def top_screen_for_event(self) -> Screen:
        """Return the top screen, and mark it to be drawn again."""

    def on_canvas(self, across: float, down: float) -> Point:
        """Return the point that lies these fractions of the way across and down the picture."""

    def press(self, name: str) -> None: ...

    def drop(self, path: Path) -> None: ...

    def paint(self) -> None: ...

    def quit(self) -> None: ...


class Events:
    """Events holds the `on_` methods that pyglet calls.

    A method returns True to stop pyglet's own handler, which would close the window on Esc, for example.
    """

    def __init__(self, window: Any, devices: InputCollector, mouse: Mouse, listener: Listener) -> None:
        self._window = window
        self._devices = devices
        self._mouse = mouse
        self._listener = listener
        self.hidden = False  # whether the window is minimised
        self._lost_focus = False
        self._switched_at = -1.0  # when it last went to or from full screen

    def toggle_fullscreen(self) -> None:
        was_captured = self._mouse.captured
        self._switched_at = perf_counter()
        self._mouse.capture(False)
        self._let_go()
        self._window.set_fullscreen(not self._window.fullscreen)
        show_icon(self._window)  # it may be a new window
        self._mouse.capture(was_captured)

    def end_frame(self) -> None:
        """Act on a loss of focus. This waits for the end of the frame, since the focus may come straight back."""
        self._mouse.end_frame()
        if self._lost_focus:
            self._lost_focus = False
            self._mouse.capture(False)
            self._listener.top_screen_for_event().interrupt()

    # The keyboard

    def on_key_press(self, symbol: int | None, modifiers: int) -> bool:
        if symbol in KEY_NAMES:
            self._listener.press(KEY_NAMES[symbol])
        return True

    def on_key_release(self, symbol: int | None, modifiers: int) -> None:
        if symbol in KEY_NAMES:
            self._devices.release(KEY_NAMES[symbol])

    def on_text(self, text: str) -> None:
        self._listener.top_screen_for_event().type(text)

    # The mouse

    def on_mouse_press(self, x: float, y: float, button: int, modifiers: int) -> None:
        """Pass a click on. The click that captures the mouse does not count as a button press."""
        name = BUTTON_NAMES.get(button)
        capturing = (
            name == "mouse_left" and not self._mouse.captured and self._listener.top_screen_for_event().wants_mouse
        )
        if name and not capturing:
            self._listener.press(name)
        if name == "mouse_left":
            self._listener.top_screen_for_event().click(self._point(x, y))
            self._mouse.capture(self._listener.top_screen_for_event().wants_mouse)

    def on_mouse_release(self, x: float, y: float, button: int, modifiers: int) -> None:
        self._devices.release(BUTTON_NAMES.get(button, ""))

    def on_mouse_motion(self, x: float, y: float, dx: float, dy: float, dragging: bool = False) -> None:
        if not self._mouse.settled:
            return
        dx, dy = quirks.true_movement(self._window, dx, dy, dragging=dragging, captured=self._mouse.captured)
        used_by_screen = self._listener.top_screen_for_event().move_mouse(self._point(x, y), dx, dy)
        if not used_by_screen:
            self._mouse.steer(x, y, dx, dy)

    def on_mouse_drag(self, x: float, y: float, dx: float, dy: float, buttons: int, modifiers: int) -> None:
        self.on_mouse_motion(x, y, dx, dy, dragging=True)

    def on_mouse_leave(self, x: float, y: float) -> None:
        if self._mouse.captured:
            quirks.keep_mouse_inside(self._window)

    def on_mouse_scroll(self, x: float, y: float, scroll_x: float, scroll_y: float) -> None:
        used_by_screen = self._listener.top_screen_for_event().scroll(scroll_y)
        if not used_by_screen:
            self._devices.move("wheel", float(scroll_y))

    def _point(self, x: float, y: float) -> Point:
        """Convert the window's pixels, which count from the bottom, to the canvas's units, which count from the top."""
        return self._listener.on_canvas(x / max(self._window.width, 1), 1 - y / max(self._window.height, 1))

    # The window

    def on_deactivate(self) -> None:
        self._let_go()
        self._lost_focus = perf_counter() - self._switched_at > quirks.SWITCH_SECONDS

    def on_activate(self) -> None:
        self._let_go()
        self._lost_focus = False
        self._mouse.after_focus()

    def on_hide(self) -> None:
        self.hidden = True
        self.on_deactivate()

    def on_show(self) -> None:
        self.hidden = False
        self._listener.top_screen_for_event()

    def on_expose(self) -> None:
        self.on_show()

    def on_draw(self) -> None:
        """Paint when the system asks, as Windows does while the window is dragged. pyglet then flips the buffers
        itself.
        """
        self._listener.paint()

    def on_resize(self, width: int, height: int) -> bool:
        self._mouse.after_resize()
        self._listener.top_screen_for_event()
        return True

    def on_file_drop(self, x: int, y: int, paths: list[str]) -> None:
        if paths:
            self._listener.drop(Path(paths[0]))

    def on_close(self) -> bool:
        self._listener.quit()
        return True

    def _let_go(self) -> None:
        """Release the keyboard and the mouse, whose events go elsewhere without the focus. A gamepad's still arrive."""
        self._devices.let_go("keyboard", "mouse", "cursor", "wheel")
        quirks.forget_held_keys(self._window)
