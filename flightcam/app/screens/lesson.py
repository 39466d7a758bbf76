"""Giving a lesson."""

from typing import TYPE_CHECKING, Any

from flightcam.app.screens.screen import Screen
from flightcam.classroom.lecture import SLOW, Lecture
from flightcam.classroom.lesson import DIALS, Lesson
from flightcam.classroom.scenes.twins import Twins
from flightcam.controls.response import clamp
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.flat.widgets import Rows
from flightcam.render.hud import help
from flightcam.render.lesson.page import Page, draw_buttons, lesson_canvas
from flightcam.render.picture import Picture
from flightcam.render.theme import DARK, THEMES
from flightcam.sim.state import STEP

if TYPE_CHECKING:
    from flightcam.app.game import Game

FORWARD = ("space", "right", "down", "pagedown", "pad_a", "pad_right")
BACK = ("left", "up", "pageup", "pad_b", "pad_left")
FLYING_KEYS = frozenset("wasdqe")
HELP: tuple[Rows, Rows] = (
    [
        ("Next step", ["Space", "→", "PgDn"]),
        ("Step back", ["←", "PgUp"]),
        ("Orbit", ["Drag"]),
        ("Zoom", ["Wheel"]),
        ("Pick a slider", ["Tab", "Click"]),
        ("Exact value", ["Type", "Enter"]),
    ],
    [
        ("Reset, replay", ["R"]),
        ("Slow motion", ["O"]),
        ("Radians", ["G"]),
        ("Light theme", ["L"]),
        ("Full screen", ["F"]),
        ("Menu", ["Esc"]),
    ],
)


class LessonScreen(Screen):
    notice_top = 170.0

    def __init__(self, game: "Game", lesson: Lesson) -> None:
        super().__init__(game)
        self.lecture = Lecture(lesson, game.settings.radians)
        self._page: Page | None = None
        self._buttons: dict[str, Box] = {}
        self._chosen = self._dragging = ""  # a slider's name; `_dragging` may also be "view"
        self._typed: str | None = None
        self._help, self._owed = False, 0.0

    @property
    def moving(self) -> bool:
        return self.lecture.animating or self.lecture.twins is not None

    def canvas(self, size: tuple[int, int]) -> Canvas:
        return lesson_canvas(size, THEMES[self.game.settings.theme])

    def update(self, dt: float) -> None:
        self.lecture.advance(dt)
        self._owed = self._owed + dt * (SLOW if self.lecture.slow else 1) if self.lecture.twins else 0.0
        while self.lecture.twins and self._owed >= STEP:
            self._owed -= STEP
            given = self.game.devices.take()
            self.lecture.twins.advance(
                given._replace(keys=tuple(key for key in given.keys if key in FLYING_KEYS), wheel=0.0)
            )

    def add_views(self, picture: Picture) -> None:
        if self.game.top is self:
            self._page = Page(picture, self.lecture)

    def draw(self, picture: Picture) -> None:
        assert self._page
        canvas, lecture = picture.canvas, self.lecture
        self._page.draw(self._chosen, self._typed)
        self._buttons = canvas.remember(
            draw_buttons,
            (
                ("r", "Reset", False),
                ("o", "Slow", lecture.slow),
                ("g", "Radians", lecture.radians),
                ("l", "Light", canvas.theme is not DARK),
                ("h", "Keys", self._help),
                ("left", " ← ", False),
                ("right", " → ", False),
            ),
        )
        if self._help:
            canvas.theme = canvas.theme._replace(panel=(*canvas.theme.panel[:3], 1.0))
            help.draw_help(canvas, "Lesson keys", lecture.lesson.title, HELP)

    def press(self, key: str) -> None:
        if self._typed is not None and self._edit(key):
            return
        lecture, sliders = self.lecture, self.lecture.step.sliders or ()
        if key in (*FORWARD, *BACK, "home", "end", "r"):
            by = {"home": -999, "end": 999, "r": 0}.get(key, 1 if key in FORWARD else -1)
            if by == 1 and lecture.index == len(lecture.lesson.step) - 1:
                self.game.say("That was the last step. Esc lists the lessons")
                return
            lecture.go_to(lecture.index + by)
            self._chosen, self._dragging, self._typed, self._help = "", "", None, False
        elif key in FLYING_KEYS and lecture.step.scene == "twins":
            lecture.twins = lecture.twins or Twins()
        elif key == "tab" and sliders:
            self._chosen, self._typed = (
                sliders[(sliders.index(self._chosen) + 1) % len(sliders) if self._chosen else 0],
                None,
            )
        elif key == "o":
            lecture.slow = not lecture.slow
        elif key == "g":
            self.game.change_settings(radians=not lecture.radians)
        elif key == "l":
            self.game.change_settings(theme="light" if self.game.settings.theme == "dark" else "dark")
        elif key in ("h", "f1") or (key == "escape" and self._help):
            self._help = not self._help
        elif key == "escape":
            from flightcam.app.screens.lessons import LessonMenu

            self.game.push(LessonMenu(self.game))
        elif not (key == "p" and self._chosen):  # that may be the start of "pi"
            super().press(key)

    def _edit(self, key: str) -> bool:
        """While a value is being typed, letters belong to it. Returns whether the key was used."""
        assert self._typed is not None
        if key == "enter":
            typed, self._typed = self._typed, None
            self.lecture.enter(self._chosen, typed)
        elif key in ("backspace", "escape"):
            self._typed = (self._typed[:-1] or None) if key == "backspace" else None
        return key in ("enter", "backspace", "escape", "space") or len(key) == 1

    def type(self, text: str) -> None:
        sliders = self.lecture.step.sliders
        starts = "0123456789-−+.," + ("pπxyz" if self._chosen else "")
        if sliders and text.isprintable() and (self._typed is not None or text in starts):
            self._chosen, self._typed = self._chosen or sliders[0], ((self._typed or "") + text.strip())[:10]

    def click(self, point: Point) -> None:
        self._dragging, self._typed = "view", None
        for key, box in self._buttons.items():
            if box.holds(point):
                self._dragging = ""
                self.press(key)
        for name, box in self._page.sliders.items() if self._page else ():
            if Box(box.x - 10, box.y, box.width + 20, box.height).holds(point):
                self._chosen, self._dragging = name, name if point[1] > box.y + 25 else ""
                self.point(point, 0, 0)

    def point(self, point: Point, dx: float, dy: float) -> bool:
        lecture = self.lecture
        if "mouse_left" not in self.game.devices.held or not self._page:
            self._dragging = ""
        elif self._dragging == "view":
            lecture.view = lecture.view[0] + 0.4 * dx, clamp(lecture.view[1] - 0.4 * dy, -90, 90)
        elif self._dragging in DIALS and (box := self._page.sliders.get(self._dragging)):
            lecture.slide(self._dragging, (point[0] - box.x) / box.width)
        return True

    def scroll(self, notches: float) -> bool:
        self.lecture.zoom = clamp(self.lecture.zoom * 1.1 ** clamp(notches, -9, 9), 0.5, 3.0)
        return True

    def apply_settings(self, changes: dict[str, Any]) -> None:
        self.lecture.radians = self.game.settings.radians
