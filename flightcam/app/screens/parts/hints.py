"""This module gives a newcomer three hints in free flight: what there is to do, and two surprises of `euler`."""

from collections.abc import Callable, Mapping
from math import atan2, radians, sin
from typing import NamedTuple

from flightcam.app.screens.host import Host
from flightcam.app.screens.parts.part import Part
from flightcam.flight.flight import Flight
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud import help
from flightcam.render.hud.hint import WIDTH, Card, Offer, draw_card

HINTS = WELCOME, BANKING, POLE = ("welcome", "banking", "pole")  # as the settings name them
SECONDS = 14.0  # A hint stays this long. The welcome's time starts when the player first steers.
BANKED = radians(15)
WAITED = 2.0  # seconds in a bank with no turn
NEAR_THE_POLE = sin(radians(75))  # the nose's rise or fall
_KEYS = {  # for each offer, the first that the scheme leaves free; then a pad's
    "go on": (("enter", "j", "k"), "pad_b"),
    "turn": (("k", "j", "y"), "pad_b"),
    "race": (("g", "y", "j"), "pad_left"),
    "learn": (("l", "o", "f2"), "pad_right"),
}


class _Showing(NamedTuple):
    """A _Showing is the hint that is on the screen."""

    name: str
    card: Card
    answers: dict[str, Callable[[], object]]  # by key


class Hints(Part):
    """Hints watches a flight for the moment when each hint helps. The settings remember which have been given."""

    def __init__(self, host: Host, flight: Flight, choose_scheme: Callable[[str], None]) -> None:
        self._host = host
        self._flight = flight
        self._choose_scheme = choose_scheme
        self._showing: _Showing | None = None
        self._seconds_left = 0.0
        self._has_steered = False
        self._banked_for = 0.0
        if self._is_unused(WELCOME):
            self._welcome()

    def watch(self, dt: float) -> None:
        command = self._flight.command
        self._has_steered |= any((command.roll, command.pitch, command.direction))
        if self._showing and self._has_steered:
            self._seconds_left -= dt
            if self._seconds_left <= 0:
                self._close()

        self._banked_for = self._banked_for + dt if self._banks_without_turning() else 0.0
        is_explaining = self._showing and self._showing.name != WELCOME
        if self._has_steered and self._is_unused(POLE) and self._is_near_the_pole():
            self._explain_the_pole()
        elif self._banked_for > WAITED and self._is_unused(BANKING) and not is_explaining:
            self._explain_banking()
        elif not self._showing and self._is_unused(WELCOME):  # another hint took its place for a while
            self._welcome()

    def press(self, key: str) -> bool:
        answer = self._showing.answers.get(key) if self._showing else None
        if answer is None or self._flight.scheme.binds(key):
            return False
        self._close()
        answer()
        return True

    def draw(self, canvas: Canvas, top: float) -> float:
        """Draw the hint, if there is one, and return the y below it."""
        if not self._showing:
            return top
        width = min(WIDTH, canvas.free_middle)
        return canvas.draw_cached(draw_card, self._showing.card, top, width, min(1.0, self._seconds_left))

    # The moments

    def _banks_without_turning(self) -> bool:
        scheme = self._flight.scheme
        if scheme.turns_about_body or scheme.assists.bank_turn or abs(self._flight.command.direction) > 1e-4:
            return False
        wing_rise, _, up_rise = self._flight.state.orientation[2].tolist()
        return self._has_steered and abs(atan2(wing_rise, abs(up_rise))) > BANKED and not self._is_near_the_pole()

    def _is_near_the_pole(self) -> bool:
        if self._flight.scheme.turns_about_body:
            return False
        return bool(abs(self._flight.state.orientation[2, 1]) > NEAR_THE_POLE)

    # The hints

    def _welcome(self) -> None:
        navigation = self._host.navigation
        text = "Roam the mountains, race the clock, or see how rotations work."
        offers = {
            "go on": ("Fly", lambda: None),
            "race": ("Race", navigation.course_menu),
            "learn": ("Learn", navigation.lesson_menu),
        }
        self._show(WELCOME, "flightcam", text, offers)

    def _explain_banking(self) -> None:
        keys = help.key_words(self._flight.scheme, inverted=False)
        turning = f"{keys['turn_left']} and {keys['turn_right']} turn"
        text = f"In this scheme each key changes just one angle, so a bank stays a bank. {turning}."
        offer = ("Fly with arcade, where banking turns", lambda: self._choose_scheme("arcade"))
        self._show(BANKING, "Why no turn?", text, {"turn": offer})
        self._mark_used(BANKING)

    def _explain_the_pole(self) -> None:
        text = "Near the vertical, roll and direction turn you about the same line, so one way of turning is lost."
        self._show(POLE, "Gimbal lock", text, {"learn": ("See why, in the lesson", self._teach_gimbal_lock)})
        self._mark_used(POLE)

    def _teach_gimbal_lock(self) -> None:
        from flightcam.classroom.lessons.lesson_file import load_lesson

        self._host.navigation.lesson(load_lesson("gimbal-lock"))

    # Showing and remembering

    def _show(self, name: str, title: str, text: str, offers: Mapping[str, tuple[str, Callable[[], object]]]) -> None:
        shown = []
        answers: dict[str, Callable[[], object]] = {}
        for purpose, (words, answer) in offers.items():
            keys, button = _KEYS[purpose]
            free = [key for key in keys if not self._flight.scheme.binds(key)][:1]
            shown += [Offer(key, words) for key in free]
            answers |= dict.fromkeys([*free, button], answer)
        self._showing = _Showing(name, Card(title, text, tuple(shown)), answers)
        self._seconds_left = SECONDS

    def _close(self) -> None:
        if self._showing:
            self._mark_used(self._showing.name)
        self._showing = None

    def _is_unused(self, name: str) -> bool:
        return name not in self._host.settings.hints_used

    def _mark_used(self, name: str) -> None:
        if self._is_unused(name):
            self._host.change_settings(hints_used=(*self._host.settings.hints_used, name))
