"""A menu over the screen beneath it, worked by keyboard, mouse or pad."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from flightcam.app.screens.screen import Screen
from flightcam.render.flat.canvas import Box, Point
from flightcam.render.flat.menu import WIDTH, Row, draw_menu
from flightcam.render.picture import Picture

if TYPE_CHECKING:
    from flightcam.app.game import Game

_MEANS = {
    "w": "up",
    "s": "down",
    "a": "left",
    "d": "right",
    "space": "enter",
    "pad_a": "enter",
    "stick_1": "enter",
    "pad_b": "escape",
    "stick_2": "escape",
    "backspace": "escape",
    **{device + way: way for device in ("pad_", "hat_") for way in ("up", "down", "left", "right")},
}


class Item(NamedTuple):
    row: Row
    choose: Callable[[], object] | None = None
    adjust: Callable[[int], object] | None = None  # by -1 or 1


class Menu(Screen):
    title = subtitle = ""

    def __init__(self, game: "Game") -> None:
        super().__init__(game)
        self.chosen = 0
        self.items: list[Item] = []
        self._boxes: dict[int, Box] = {}
        self._leaning = ""

    def build(self) -> list[Item]:
        raise NotImplementedError

    def enter(self) -> None:
        self.items = self.build()
        self.chosen = min(self.chosen, len(self.items) - 1)

    def back(self) -> None:
        self.game.pop()

    def back_item(self, note: str = "") -> Item:
        return Item(Row("Back", note=note), self.back)

    def broken_item(self, name: str, error: Exception) -> Item:
        return Item(Row(name, "broken", "Choose it to see why"), lambda: self.game.say(str(error), bad=True))

    def update(self, dt: float) -> None:
        self.game.screens[0].wait(dt)
        x, y = self.game.devices.analog["pad_left_x"], self.game.devices.analog["pad_left_y"]
        before = self._leaning
        self._leaning = "up" if y > 0.6 else "down" if y < -0.6 else "right" if x > 0.6 else "left" if x < -0.6 else ""
        if self._leaning and not before:
            self.game.touched().press(self._leaning)

    def add_views(self, picture: Picture) -> None:
        self.game.screens[0].add_views(picture)

    def draw(self, picture: Picture) -> None:
        self._boxes = draw_menu(
            picture.canvas, self.title, self.subtitle, [item.row for item in self.items], self.chosen
        )

    def press(self, key: str) -> None:
        key, item = _MEANS.get(key, key), self.items[self.chosen]
        if key == "escape":
            self.back()
        elif key in ("up", "down"):
            self.chosen = (self.chosen + (1 if key == "down" else -1)) % len(self.items)
        elif key == "enter" and item.choose:
            item.choose()
        elif key in ("enter", "left", "right") and item.adjust:
            item.adjust(-1 if key == "left" else 1)
            self.enter()
        else:
            super().press(key)

    def act(self, action: str | None) -> None:
        if action == "save_flight":
            self.game.screens[0].act(action)
        else:
            super().act(action)

    def point(self, point: Point, dx: float, dy: float) -> bool:
        if dx or dy:
            self.chosen = next(
                (i for i, box in self._boxes.items() if box.holds(point) and i < len(self.items)), self.chosen
            )
        return True

    def click(self, point: Point) -> None:
        """On a setting, the left half steps back and the right half on."""
        self.point(point, 1, 0)
        box = self._boxes.get(self.chosen)
        with self.game.telling():
            if box and box.holds(point):
                self.press("left" if self.items[self.chosen].adjust and point[0] < 0.72 * WIDTH else "enter")
            elif point[0] > WIDTH:
                self.click_outside()

    def click_outside(self) -> None:
        """Nothing, by default."""

    def scroll(self, notches: float) -> bool:
        if notches:
            self.chosen = max(0, min(len(self.items) - 1, self.chosen + (1 if notches < 0 else -1)))
        return True
