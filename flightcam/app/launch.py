"""Opening the window and running a first screen. pyglet is not imported until this is called."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf
from typing import TYPE_CHECKING, Any

import msgspec

from flightcam.app.settings import Settings, load_settings
from flightcam.app.window import open_window
from flightcam.errors import InputError
from flightcam.render.light import LIGHTS, LightName
from flightcam.render.scene.painting import paint
from flightcam.sim.state import World

if TYPE_CHECKING:
    from flightcam.app.game import Game
    from flightcam.app.screens.screen import Screen

SIZE = (1280, 720)


@contextmanager
def painting_meanwhile(world: World | None, light: LightName) -> Iterator[None]:
    """Make the terrain on a second core while the window opens."""
    painter = threading.Thread(
        target=lambda: world and world.ground.relief_map and paint(world.ground.relief_map, LIGHTS[light])
    )
    interval = sys.getswitchinterval()
    sys.setswitchinterval(0.0001)  # or the painter would wait 5 ms for the interpreter after each numpy call
    painter.start()
    try:
        yield
    finally:
        painter.join()
        sys.setswitchinterval(interval)


def open_game(
    size: tuple[int, int] | None = None, fullscreen: bool = False, world: World | None = None, **flags: Any
) -> "Game":
    """Flags that were given win over the stored settings, for this run only."""
    settings, problem = Settings(), ""
    with suppress(OSError):
        try:
            settings = load_settings()
        except InputError as error:
            problem = f"{error}\nUsing the default settings."
    settings = msgspec.structs.replace(settings, **{name: value for name, value in flags.items() if value is not None})
    with painting_meanwhile(world, settings.light):
        window = open_window(size or SIZE, fullscreen=fullscreen, vsync=True)
        from flightcam.app.game import Game

        game = Game(window, settings)
    if problem:
        game.say(problem, bad=True)
    return game


def play(
    game: "Game", screen: "Screen", seconds: float | None = None, until: Callable[[], bool] = lambda: False
) -> None:
    """`seconds` counts time flown and time paused, but not stalls."""
    left = inf if seconds is None else seconds

    def count_down(dt: float) -> None:
        nonlocal left
        left -= dt
        if left <= 0 or until():
            game.quit()

    game.push(screen)
    game.run(count_down)
