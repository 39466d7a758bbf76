"""The window's keyboard, mouse and focus events, passed on to the devices and the top screen."""

from pathlib import Path
from time import perf_counter
from typing import TYPE_CHECKING

from flightcam.app import quirks
from flightcam.app.keyboard import SHIFTABLE, key_name
from flightcam.app.window import show_icon
from flightcam.render.flat.canvas import Point
from flightcam.render.hud.dials import YOKE_REACH

if TYPE_CHECKING:
    from flightcam.app.game import Game

_BUTTONS = {1: "mouse_left", 2: "mouse_middle", 4: "mouse_right", 8: "mouse_4", 16: "mouse_5"}


class Events:
    """Handlers return True where pyglet's own (Esc closes the window, say) must not run."""

    def __init__(self, game: "Game") -> None:
        self._game, self._window, self._devices = game, game.window, game.devices
        self.captured = self.hidden = self._lost_focus = False
        self._settling, self._switched_at = 0, -1.0

    def capture(self, wanted: bool) -> None:
        if wanted != self.captured:
            self.captured, self._settling = wanted, quirks.SETTLE_FRAMES
            self._window.set_exclusive_mouse(wanted)
            self._devices.let_go(("cursor_", "mouse_x", "mouse_y"))

    def centre_cursor(self) -> None:
        quirks.move_pointer(self._window, self._window.width // 2, self._window.height // 2)
        self._devices.let_go(("cursor_",))

    def toggle_fullscreen(self) -> None:
        captured, self._switched_at = self.captured, perf_counter()
        self.capture(False)
        self._let_go()
        self._window.set_fullscreen(not self._window.fullscreen)
        show_icon(self._window)  # it may be a new window
        self.capture(captured)

    def end_frame(self) -> None:
        self._settling = max(0, self._settling - 1)
        if self._lost_focus:
            self._lost_focus = False
            self.capture(False)
            self._game.touched().interrupt()

    def _let_go(self) -> None:
        self._devices.let_go(
            tuple(name for name in self._devices.held if not name.startswith(("pad_", "stick_", "hat_")))
        )
        self._devices.let_go(("cursor_", "mouse_", "wheel"))
        quirks.forget_held_keys(self._window)

    def _point(self, x: float, y: float) -> Point:
        width, height = self._game.picture.canvas.width, self._game.picture.canvas.height
        return x / max(self._window.width, 1) * width, (1 - y / max(self._window.height, 1)) * height

    def _shifted(self, name: str | None) -> None:
        if name in ("lshift", "rshift"):
            for other in SHIFTABLE.values():
                self._devices.release(other)
            quirks.forget_held_keys(self._window, SHIFTABLE)

    def on_key_press(self, symbol: int | None, modifiers: int) -> bool:
        if name := key_name(symbol):
            self._shifted(name)
            self._game.press(name)
        return True

    def on_key_release(self, symbol: int | None, modifiers: int) -> None:
        if name := key_name(symbol):
            self._shifted(name)
            self._devices.release(name)

    def on_text(self, text: str) -> None:
        self._game.touched().type(text)

    def on_mouse_press(self, x: float, y: float, button: int, modifiers: int) -> None:
        capturing = button == 1 and not self.captured and self._game.top.wants_mouse
        if not capturing and button in _BUTTONS:
            self._game.press(_BUTTONS[button])
        if button == 1:
            self._game.touched().click(self._point(x, y))
            self.capture(self._game.top.wants_mouse)

    def on_mouse_release(self, x: float, y: float, button: int, modifiers: int) -> None:
        self._devices.release(_BUTTONS.get(button, ""))

    def on_mouse_motion(self, x: float, y: float, dx: float, dy: float, dragging: bool = False) -> None:
        dx, dy = quirks.true_movement(self._window, dx, dy, dragging=dragging, captured=self.captured)
        if self._settling or self._game.touched().point(self._point(x, y), dx, dy):
            return
        if self.captured:
            self._devices.move("mouse_x", float(dx))
            self._devices.move("mouse_y", float(dy))
            return
        width, height = self._window.width, self._window.height
        reach = YOKE_REACH * max(min(width, height), 1)
        for name, offset in (("cursor_x", x - width / 2), ("cursor_y", y - height / 2)):
            self._devices.analog[name] = round(max(-1.0, min(1.0, offset / reach)), 4)

    def on_mouse_drag(self, x: float, y: float, dx: float, dy: float, buttons: int, modifiers: int) -> None:
        self.on_mouse_motion(x, y, dx, dy, dragging=True)

    def on_mouse_leave(self, x: float, y: float) -> None:
        if self.captured:
            quirks.keep_mouse_inside(self._window)

    def on_mouse_scroll(self, x: float, y: float, scroll_x: float, scroll_y: float) -> None:
        if not self._game.touched().scroll(scroll_y):
            self._devices.move("wheel", float(scroll_y))

    def on_deactivate(self) -> None:
        """The pause waits for the frame's end, since X11 may give the focus straight back."""
        self._let_go()
        self._lost_focus = perf_counter() - self._switched_at > quirks.SWITCH_SECONDS

    def on_activate(self) -> None:
        self._let_go()
        self._settling, self._lost_focus = quirks.SETTLE_FRAMES, False
        if not self.captured:
            quirks.keep_mouse_free(self._window)

    def on_hide(self) -> None:
        self.hidden = True
        self.on_deactivate()

    def on_show(self) -> None:
        self.hidden = False
        self._game.touched()

    def on_draw(self) -> None:
        """While the window is being moved or resized, Windows asks for this, and then flips by itself."""
        self._game.paint()

    def on_expose(self) -> None:
        self.on_show()

    def on_resize(self, width: int, height: int) -> bool:
        if self.captured:
            quirks.capture_again(self._window)
            self._settling = quirks.SETTLE_FRAMES
            self._devices.let_go(("mouse_x", "mouse_y"))
        self._game.touched()
        return True

    def on_file_drop(self, x: int, y: int, paths: list[str]) -> None:
        if paths:
            self._game.touched().drop(Path(paths[0]))

    def on_close(self) -> bool:
        self._game.quit()
        return True
