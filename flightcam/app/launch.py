"""Opening the window and running a first screen. pyglet is not imported until this is called."""

from contextlib import suppress
from typing import TYPE_CHECKING, Any

import msgspec

from flightcam.app.settings import Settings, load_settings
from flightcam.errors import InputError
from flightcam.render.context import open_window

if TYPE_CHECKING:
    from flightcam.app.game import Game
    from flightcam.app.screens.screen import Screen

SIZE = (1280, 720)


def open_game(size: tuple[int, int] | None = None, fullscreen: bool = False, **flags: Any) -> "Game":
    """Flags that were given win over the stored settings, for this run only."""
    settings, problem = Settings(), ""
    with suppress(OSError):
        try:
            settings = load_settings()
        except InputError as error:
            problem = f"{error}\nUsing the default settings."
    window = open_window(size or SIZE, fullscreen=fullscreen, vsync=True)
    from flightcam.app.game import Game

    game = Game(window, msgspec.structs.replace(settings, **{k: v for k, v in flags.items() if v is not None}))
    if problem:
        game.say(problem, bad=True)
    return game


def play(game: "Game", screen: "Screen", seconds: float | None = None) -> None:
    """`seconds` counts time flown and time paused, but not stalls."""
    left = seconds

    def count_down(dt: float) -> None:
        nonlocal left
        if left is not None:
            left -= dt
            if left <= 0:
                game.quit()

    game.show(screen)
    game.run(count_down)
