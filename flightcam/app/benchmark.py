"""This module flies a fixed route over the default scene in a real window, and times each frame."""

from collections.abc import Callable
from time import perf_counter
from typing import NamedTuple

import numpy as np
from pyglet import gl

from flightcam.app.game import Game
from flightcam.app.platform import process_usage
from flightcam.app.screens.parts.hints import HINTS
from flightcam.app.settings import Settings
from flightcam.render.gl.stopwatch import in_opengl
from flightcam.render.quality import QualityName
from flightcam.sim.state import World

FRAME = 1 / 60  # Each frame flies this many seconds, however long it takes to draw.
# Each key is held from one frame to another. The route banks and turns left, then right, while speeding up.
ROUTE = [
    ("x", 0, 140),
    ("left", 10, 32),
    ("q", 25, 65),
    ("right", 130, 174),
    ("e", 170, 250),
    ("left", 330, 352),
    ("q", 380, 420),
]
ROUTE_FRAMES = 480


class Timing(NamedTuple):
    """A Timing says how long one frame took."""

    whole_ms: float  # until OpenGL had finished
    python_ms: float  # that this thread spent outside OpenGL


def settings(quality: QualityName) -> Settings:
    """Return settings of this quality, with no sound and no hints."""
    return Settings(quality=quality, sound=False, hints_used=HINTS)


def start_route(game: Game, world: World | None = None) -> Callable[[int], None]:
    """Begin the flight, and return the function that flies and draws a given frame of it."""
    game.navigation.fly(world or World())

    def fly(frame: int) -> None:
        game.devices.held = {key for key, start, end in ROUTE if start <= frame % ROUTE_FRAMES < end}
        game.window.dispatch_events()
        if len(game.stack.screens) > 1:  # a menu that a change of focus brought up
            game.navigation.back()
        game.frame(FRAME)

    return fly


def timed(draw: Callable[[int], None], frame: int) -> Timing:
    """Draw one frame, and return how long it took."""
    in_opengl.clock = process_usage.thread_clock()
    in_opengl.running = True
    in_opengl.seconds = 0.0
    start = perf_counter()
    own_start = in_opengl.clock()
    draw(frame)
    in_opengl(gl.glFinish)
    whole = perf_counter() - start
    python = in_opengl.clock() - own_start - in_opengl.seconds
    return Timing(1000 * whole, 1000 * python)


def summary(times: list[Timing]) -> dict[str, float]:
    """Return the median and the 99th percentile of the frames' times."""
    whole, python = np.array(times).T
    return {
        "median_ms": float(np.median(whole)),
        "p99_ms": float(np.percentile(whole, 99)),
        "python_ms": float(np.median(python)),
    }
