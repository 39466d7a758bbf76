"""This module is the base of every menu: a column of items that the keyboard, the mouse or a pad works."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from flightcam.app.screens.host import Host
from flightcam.app.screens.screen import Screen
from flightcam.render.flat.canvas import Box, Point
from flightcam.render.flat.menu import USUAL_KEYS, WIDTH, Row, draw_menu
from flightcam.render.picture import Picture

T = TypeVar("T")
THUMBSTICK_THRESHOLD = 0.6  # how far a thumbstick must go to count as an arrow key
KEY_ALIASES = {
    **dict.fromkeys(("w", "pad_up", "hat_up"), "up"),
    **dict.fromkeys(("s", "pad_down", "hat_down"), "down"),
    **dict.fromkeys(("a", "pad_left", "hat_left"), "left"),
    **dict.fromkeys(("d", "pad_right", "hat_right"), "right"),
    **dict.fromkeys(("space", "pad_a", "stick_1"), "enter"),
    **dict.fromkeys(("backspace", "pad_b", "stick_2"), "escape"),
}


class MenuItem(NamedTuple):
    """A MenuItem is a row of a menu, with what choosing or adjusting it does."""

    row: Row
    choose: Callable[[], object] | None = None
    adjust: Callable[[int], object] | None = None  # by -1 or 1


def neighbour(choices: Sequence[T], now: T, by: int) -> T:
    """Return the choice before or after `now`, wrapping at the ends. If `now` is not a choice, return the first."""
    if now not in choices:
        return choices[0]
    return choices[(choices.index(now) + by) % len(choices)]


class Menu(Screen):
    """A Menu lies over another screen. Each subclass lists its items in `build`."""

    title = ""
    subtitle = ""
    keys = USUAL_KEYS

    def __init__(self, host: Host, beneath: Screen) -> None:
        super().__init__(host)
        self._beneath = beneath
        self.items: list[MenuItem] = []
        self.chosen = 0
        self._boxes: dict[int, Box] = {}  # of the items, as last drawn
        self._thumbstick_key = ""

    def build(self) -> list[MenuItem]:
        raise NotImplementedError

    def enter(self) -> None:
        self.items = self.build()
        self.chosen = min(self.chosen, len(self.items) - 1)
        self._thumbstick_key = self.thumbstick_key()

    def back(self) -> None:
        self.host.navigation.back()

    def back_item(self, note: str = "") -> MenuItem:
        return MenuItem(Row("Back", note=note), self.back)

    def broken_item(self, name: str, error: Exception) -> MenuItem:
        """Return the item that stands in for a file that cannot be read."""
        return MenuItem(
            Row(name, "broken", "Choose it to see why"), lambda: self.host.notices.say(str(error), bad=True)
        )

    def update(self, dt: float) -> None:
        """Turn the thumbstick into an arrow key, once each time that it leaves the centre."""
        self._beneath.update_under_menu(dt)
        key_before = self._thumbstick_key
        self._thumbstick_key = self.thumbstick_key()
        if self._thumbstick_key and not key_before:
            self.needs_redraw = True
            self.press(self._thumbstick_key)

    def thumbstick_key(self) -> str:
        """Return the arrow key that the left thumbstick stands for at the moment, or "" if it is centred."""
        x, y = self.host.devices.analog["pad_left_x"], self.host.devices.analog["pad_left_y"]
        if abs(y) > THUMBSTICK_THRESHOLD:
            return "up" if y > 0 else "down"
        if abs(x) > THUMBSTICK_THRESHOLD:
            return "right" if x > 0 else "left"
        return ""

    def add_views(self, picture: Picture) -> None:
        self._beneath.add_views(picture)

    def draw(self, picture: Picture) -> None:
        rows = [item.row for item in self.items]
        self._boxes = draw_menu(picture.canvas, self.title, self.subtitle, rows, self.chosen, self.keys)

    def press(self, key: str) -> None:
        """Handle a key: up and down pick an item, Enter chooses it, and left and right adjust it."""
        key = KEY_ALIASES.get(key, key)
        item = self.items[self.chosen]
        if key == "escape":
            self.back()
        elif key == "up":
            self.chosen = (self.chosen - 1) % len(self.items)
        elif key == "down":
            self.chosen = (self.chosen + 1) % len(self.items)
        elif key == "enter" and item.choose:
            item.choose()
        elif key in ("enter", "left", "right") and item.adjust:
            item.adjust(-1 if key == "left" else 1)
            self.enter()
        else:
            super().press(key)

    def do_action(self, action: str | None) -> None:
        if action == "save_flight":
            self._beneath.do_action(action)
        else:
            super().do_action(action)

    def move_mouse(self, point: Point, dx: float, dy: float) -> bool:
        if dx or dy:
            self._pick_at(point)
        return True

    def _pick_at(self, point: Point) -> None:
        index = self.item_at(point)
        if index is not None:
            self.chosen = index

    def item_at(self, point: Point) -> int | None:
        under = (index for index, box in self._boxes.items() if box.holds(point) and index < len(self.items))
        return next(under, None)

    def click(self, point: Point) -> None:
        """Choose the item under the pointer. On a setting, a click left of its value steps back, and any other steps
        on.
        """
        self._pick_at(point)
        x, _ = point
        with self.host.notices.reporting_errors():
            if self.item_at(point) is not None:
                steps_back = self.items[self.chosen].adjust and x < 0.72 * WIDTH
                self.press("left" if steps_back else "enter")
            elif x > WIDTH:
                self.click_outside()

    def click_outside(self) -> None:
        """Handle a click on the picture beside the menu. By default this does nothing."""

    def scroll(self, notches: float) -> bool:
        if notches > 0:
            self.chosen = max(self.chosen - 1, 0)
        elif notches < 0:
            self.chosen = min(self.chosen + 1, len(self.items) - 1)
        return True
