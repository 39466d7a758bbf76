"""This module shows messages to the player, over whatever screen is there."""

from collections.abc import Iterator
from contextlib import contextmanager

from flightcam.errors import InputError, MachineError
from flightcam.render.flat import widgets
from flightcam.render.flat.canvas import Canvas
from flightcam.render.hud.status_bar import draw_status_bar, status_bar_height
from flightcam.render.theme import DARK
from flightcam.storage import guesses
from flightcam.storage.atomic import explain

SHORTEST, LONGEST = 1.6, 12  # seconds on screen
READING_SPEED = 16  # letters a second
NARROW, WIDE = 360, 640  # canvas units


class Notices:
    """Notices holds one notice, which fades, and one problem, which stays at the foot until it is put right."""

    def __init__(self) -> None:
        self.problem = ""
        self.text = ""
        self._bad = False
        self._seconds_left = 0.0

    @property
    def showing(self) -> tuple[str, bool]:
        """Return what is on the screen. When this changes, the picture must be drawn again."""
        return self.problem, self._seconds_left > 0

    def say(self, text: str, bad: bool = False) -> None:
        self.text = text
        self._bad = bad
        self._seconds_left = min(SHORTEST + len(text) / READING_SPEED, LONGEST)

    def clear(self) -> None:
        """Take away the notice that is showing, before its time is up."""
        self._seconds_left = 0.0

    @contextmanager
    def reporting_errors(self) -> Iterator[None]:
        """Turn an error about a bad file or a full disk into a notice, so that the game goes on."""
        try:
            yield
        except (InputError, MachineError) as error:
            self.say(str(error), bad=True)
        except OSError as error:
            self.say("Could not save " + explain(error), bad=True)

    def age(self, dt: float) -> None:
        """Let time pass. A warning about a file's encoding waits until no other notice is showing."""
        if self._seconds_left > 0:
            self._seconds_left -= dt
        elif guesses.for_the_window:
            self.say(guesses.for_the_window.popleft())

    def floor(self, canvas: Canvas) -> float:
        """Return how much of the canvas's foot the problem takes."""
        return status_bar_height(canvas, self.problem) if self.problem else 0.0

    def draw(self, canvas: Canvas, top: float, problem_only: bool) -> None:
        """Draw the messages. They always use the dark theme, so that they stand out from a light lesson too."""
        screens_theme = canvas.theme
        canvas.theme = DARK
        if self.problem:
            draw_status_bar(canvas, self.problem, DARK.bad)
        if self._seconds_left > 0 and not problem_only:
            colour = DARK.bad if self._bad else DARK.ink
            widest = widgets.notice_width(canvas, self.text, NARROW if len(self.text) < 60 else WIDE)
            widgets.notice(canvas, self.text, top, colour, widest=widest)
        canvas.theme = screens_theme
