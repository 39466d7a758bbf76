"""This module opens the window and runs the game in it. pyglet is imported only when the window is opened."""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from typing import TYPE_CHECKING, Any

from msgspec.structs import replace

from flightcam.app.settings import Settings, load_settings
from flightcam.app.window import open_window
from flightcam.errors import InputError
from flightcam.render.light import LIGHTS, LightName
from flightcam.render.scene.detail_texture import make_detail_texture
from flightcam.render.scene.ground_baking import bake
from flightcam.sim.state import World

if TYPE_CHECKING:
    from flightcam.app.game import Game

SIZE = (1280, 720)


def open_game(
    size: tuple[int, int] | None = None, fullscreen: bool = False, world: World | None = None, **flags: Any
) -> "Game":
    """Open the window, and return its Game. Flags that were given override the stored settings, for this run only."""
    settings, problem = _stored_settings()
    given = {name: value for name, value in flags.items() if value is not None}
    settings = replace(settings, **given)
    with baking_meanwhile(world, settings.light):
        window = open_window(size or SIZE, fullscreen=fullscreen, vsync=True)
        from flightcam.app.game import Game  # it needs OpenGL, which is there only now

        game = Game(window, settings)
    if problem:
        game.notices.say(problem, bad=True)
    return game


def play(game: "Game", seconds: float | None = None, until: Callable[[], bool] = lambda: False) -> None:
    """Run the game from the screen that it shows. `seconds` counts time flown and time paused, but not stalls."""
    left = inf if seconds is None else seconds

    def count_down(dt: float) -> None:
        nonlocal left
        left -= dt
        if left <= 0 or until():
            game.quit()

    game.run(count_down)


@contextmanager
def baking_meanwhile(world: World | None, light: LightName) -> Iterator[None]:
    """Make the terrain and bake its texture on a second core while the window opens."""

    def bake_ground() -> None:
        if world and world.ground.relief_map:
            bake(world.ground.relief_map, LIGHTS[light])
            make_detail_texture()

    baker = threading.Thread(target=bake_ground)
    usual_interval = sys.getswitchinterval()
    sys.setswitchinterval(0.0001)  # Otherwise the thread would wait 5 ms for the interpreter after each numpy call.
    gc.disable()  # Nearly all that is made meanwhile is kept, so collecting garbage would only lose time.
    baker.start()
    try:
        yield
    finally:
        baker.join()
        sys.setswitchinterval(usual_interval)
        gc.freeze()
        gc.enable()


def _stored_settings() -> tuple[Settings, str]:
    """Return the settings, and what to tell the player if they could not be read."""
    try:
        return load_settings(), ""
    except InputError as error:
        return Settings(), f"{error}\nUsing the default settings."
    except OSError:
        return Settings(), ""
