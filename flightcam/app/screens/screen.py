"""What every screen answers to."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from flightcam.controls.scheme import Scheme
from flightcam.render.flat.canvas import Canvas, Point, scale_for
from flightcam.render.picture import Picture

if TYPE_CHECKING:
    from flightcam.app.game import Game

DEFAULT_KEYS = Scheme()  # the action keys of screens that fly no scheme


class Screen:
    notice_top = 68.0

    def __init__(self, game: "Game") -> None:
        self.game = game

    @property
    def moving(self) -> bool:
        """While this is false the screen is drawn only after an event, so a paused game is idle."""
        return False

    @property
    def wants_mouse(self) -> bool:
        """Whether a click captures the mouse."""
        return False

    @property
    def airspeed(self) -> float:
        return 0.0

    def enter(self) -> None:
        """It has come to the top."""

    def update(self, dt: float) -> None:
        """Called every frame while it is on top."""

    def wait(self, dt: float) -> None:
        """Called every frame while a menu lies over it."""

    def canvas(self, size: tuple[int, int]) -> Canvas:
        return Canvas(size, scale_for(size, self.game.settings.hud_size))

    def add_views(self, picture: Picture) -> None:
        """The 3D part of the picture. It also shows behind a menu."""

    def draw(self, picture: Picture) -> None:
        """The flat part, on `picture.canvas`."""

    def press(self, key: str) -> None:
        self.act(DEFAULT_KEYS.action_of(key))

    def act(self, action: str | None) -> None:
        if action == "fullscreen":
            self.game.events.toggle_fullscreen()
        elif action == "screenshot":
            self.game.screenshot()
        elif action == "mute":
            self.game.say("Sound off" if self.game.settings.sound else "Sound on")
            self.game.change_settings(sound=not self.game.settings.sound)

    def type(self, text: str) -> None:
        """A character was typed."""

    def click(self, point: Point) -> None:
        """The left button went down."""

    def point(self, point: Point, dx: float, dy: float) -> bool:
        """The mouse moved. True keeps the movement from the flight controls."""
        return False

    def scroll(self, notches: float) -> bool:
        return False

    def interrupt(self) -> None:
        """The window lost the focus."""

    def apply_settings(self, changes: dict[str, Any]) -> None:
        """The player changed these settings."""

    def drop(self, path: Path) -> None:
        from flightcam.app.screens.replay import open_replay

        with self.game.telling():
            open_replay(self.game, path)

    def close(self) -> None:
        """It has left the stack."""
