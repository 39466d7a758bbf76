"""This module is the screen on which a teacher gives a lesson."""

from typing import Any

from flightcam.app.screens.host import Host
from flightcam.app.screens.screen import Screen
from flightcam.classroom.lessons.lesson_file import Lesson
from flightcam.classroom.lessons.page import page_of
from flightcam.classroom.lessons.playback import SLOW, LessonPlayback
from flightcam.classroom.lessons.unused_settings import step_warnings
from flightcam.classroom.scenes.twins import Twins
from flightcam.controls.response import clamp
from flightcam.render.flat.canvas import Box, Canvas, Point
from flightcam.render.flat.widgets import Rows
from flightcam.render.hud import help
from flightcam.render.lesson.page import PageLayout, draw_buttons, lesson_canvas
from flightcam.render.picture import Picture
from flightcam.render.theme import DARK, THEMES
from flightcam.sim.state import STEP

FORWARD = ("space", "right", "down", "pagedown", "pad_a", "pad_right")
BACK = ("left", "up", "pageup", "pad_b", "pad_left")
FLYING_KEYS = frozenset("wasdqe")
NUMBER_STARTS = "0123456789-−+.,"
WORD_STARTS = "pπxyz"  # of pi, and of an order such as zxy
MAX_TYPED = 10  # characters
ORBIT_BY_MOUSE = 0.4  # degrees a pixel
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
    """The LessonScreen shows a LessonPlayback, and works it by the teacher's keys and mouse."""

    notice_top = 170.0

    def __init__(self, host: Host, lesson: Lesson) -> None:
        super().__init__(host)
        self.playback = LessonPlayback(lesson, host.settings.radians, host.convention)
        self._page: PageLayout | None = None  # as last drawn
        self._buttons: dict[str, Box] = {}  # by the key that each stands for
        self._chosen = ""  # the slider that typing goes to
        self._typed: str | None = None
        self._dragging = ""  # a slider's name, or "view"
        self._help_open = False
        self._accumulator = 0.0  # seconds that the two aircraft have not yet flown
        self._tell_what_is_unused()

    @property
    def moving(self) -> bool:
        return self.playback.animating or self.playback.twins is not None

    def update(self, dt: float) -> None:
        self.playback.advance(dt)
        if self.playback.twins:
            self._fly(self.playback.twins, dt * SLOW if self.playback.slow else dt)
        else:
            self._accumulator = 0.0

    def _fly(self, twins: Twins, seconds: float) -> None:
        """Fly the two aircraft. The arrows and the wheel belong to the lesson, so the aircraft do not get them."""
        self._accumulator += seconds
        while self._accumulator >= STEP:
            self._accumulator -= STEP
            given = self.host.devices.take()
            keys = tuple(key for key in given.keys if key in FLYING_KEYS)
            twins.advance(given._replace(keys=keys, wheel=0.0))

    def pause(self) -> None:
        self.host.navigation.lesson_menu()

    def apply_settings(self, changes: dict[str, Any]) -> None:
        self.playback.radians = self.host.settings.radians
        if self.playback.chosen != self.host.convention:
            self.playback.chosen = self.host.convention
            self._go_to(self.playback.index)

    # Drawing

    def canvas(self, size: tuple[int, int]) -> Canvas:
        return lesson_canvas(size, THEMES[self.host.settings.theme])

    def add_views(self, picture: Picture) -> None:
        if self.on_top:  # behind a menu, figures with no words would only be clutter
            self._page = PageLayout(picture, page_of(self.playback))

    def draw(self, picture: Picture) -> None:
        """Draw the page, the row of buttons, and the help."""
        assert self._page
        canvas = picture.canvas
        self._page.draw(self._chosen, self._typed)
        buttons = (  # each one's key, its words, and whether it is on
            ("r", "Reset", False),
            ("o", "Slow", self.playback.slow),
            ("g", "Radians", self.playback.radians),
            ("l", "Light", canvas.theme is not DARK),
            ("h", "Keys", self._help_open),
            ("left", " ← ", False),
            ("right", " → ", False),
        )
        self._buttons = canvas.draw_cached(draw_buttons, buttons)
        if self._help_open:
            red, green, blue, _ = canvas.theme.panel
            canvas.theme = canvas.theme._replace(panel=(red, green, blue, 1.0))  # so that no text shows through
            help.draw_help(canvas, "Lesson keys", self.playback.title, HELP)

    # The keyboard

    def press(self, key: str) -> None:
        if self._edit(key) or self._turn_page(key) or self._toggle(key):
            return
        if key in FLYING_KEYS and self.playback.step.scene == "twins":
            self.playback.twins = self.playback.twins or Twins()
        elif key == "tab" and self.playback.sliders:
            self._choose_next(self.playback.sliders)
        elif key == "p" and self._chosen:
            pass  # no screenshot: it may be the start of "pi"
        else:
            super().press(key)

    def _edit(self, key: str) -> bool:
        """Pass a key to the value that is being typed, if one is. Return whether the key was used."""
        typed = self._typed
        if typed is None:
            return False
        if key == "enter":
            self._typed = None
            self.playback.enter(self._chosen, typed)
        elif key == "backspace":
            self._typed = typed[:-1] or None
        elif key == "escape":
            self._typed = None
        else:
            return key == "space" or len(key) == 1
        return True

    def _turn_page(self, key: str) -> bool:
        """Go to another step if the key asks for one. Return whether the key was used."""
        here = self.playback.index
        last = len(self.playback.lesson.step) - 1
        if key in FORWARD and here == last:
            self.host.notices.say("That was the last step. Esc lists the lessons")
        elif key in FORWARD:
            self._go_to(here + 1)
        elif key in BACK:
            self._go_to(here - 1)
        elif key == "home":
            self._go_to(0)
        elif key == "end":
            self._go_to(last)
        elif key == "r":
            self._go_to(here)
        else:
            return False
        return True

    def _go_to(self, index: int) -> None:
        self.playback.go_to(index)
        self._chosen = ""
        self._dragging = ""
        self._typed = None
        self._help_open = False
        self._tell_what_is_unused()

    def _tell_what_is_unused(self) -> None:
        """Show the step's warnings, since a lesson that is picked from the menu has no terminal to warn in."""
        if warnings := step_warnings(self.playback.step):
            self.host.notices.say("\n".join(f"In this step, {warning}" for warning in warnings))

    def _toggle(self, key: str) -> bool:
        """Turn something on or off if the key asks for that. Return whether the key was used."""
        if key == "o":
            self.playback.slow = not self.playback.slow
        elif key == "g":
            self.host.change_settings(radians=not self.playback.radians)
        elif key == "l":
            self.host.change_settings(theme="light" if self.host.settings.theme == "dark" else "dark")
        elif key in ("h", "f1") or (key == "escape" and self._help_open):
            self._help_open = not self._help_open
        else:
            return False
        return True

    def _choose_next(self, sliders: list[str]) -> None:
        following = sliders.index(self._chosen) + 1 if self._chosen else 0
        self._chosen = sliders[following % len(sliders)]
        self._typed = None

    def type(self, text: str) -> None:
        """Add a character to the value that is being typed.

        A digit starts a value for the chosen slider, or the first.
        """
        sliders = self.playback.sliders
        if not sliders or not text.isprintable():
            return
        starts = NUMBER_STARTS + WORD_STARTS if self._chosen else NUMBER_STARTS
        if self._typed is not None or text in starts:
            self._chosen = self._chosen or sliders[0]
            self._typed = ((self._typed or "") + text.strip())[:MAX_TYPED]

    # The mouse

    def click(self, point: Point) -> None:
        """Press a button or take hold of a slider. A click anywhere else starts to orbit the figure."""
        self._dragging = "view"
        self._typed = None
        for key, box in self._buttons.items():
            if box.holds(point):
                self._dragging = ""
                self.press(key)
        for name, box in self._sliders.items():
            with_its_knob = Box(box.x - 10, box.y, box.width + 20, box.height)
            if with_its_knob.holds(point):
                on_its_value = point[1] <= box.y + 25
                self._chosen = name
                self._dragging = "" if on_its_value else name
                self.move_mouse(point, 0, 0)

    def move_mouse(self, point: Point, dx: float, dy: float) -> bool:
        if "mouse_left" not in self.host.devices.held or not self._page:
            self._dragging = ""
        elif self._dragging == "view":
            direction, tilt = self.playback.view
            self.playback.view = direction + ORBIT_BY_MOUSE * dx, clamp(tilt - ORBIT_BY_MOUSE * dy, -90, 90)
        elif self._dragging in self._sliders:
            box = self._sliders[self._dragging]
            self.playback.slide(self._dragging, (point[0] - box.x) / box.width)
        return True

    def scroll(self, notches: float) -> bool:
        self.playback.zoom = clamp(self.playback.zoom * 1.1 ** clamp(notches, -9, 9), 0.5, 3.0)
        return True

    @property
    def _sliders(self) -> dict[str, Box]:
        """Return the sliders' boxes. Just after a turn of the page, those that were last drawn may be gone."""
        drawn = self._page.sliders if self._page else {}
        return {name: box for name, box in drawn.items() if name in self.playback.sliders}
