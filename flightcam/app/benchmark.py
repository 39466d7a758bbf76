"""A fixed, banking route over the default scene, timed frame by frame in a real window."""

import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter

import numpy as np
from pyglet import gl

from flightcam.app import quirks
from flightcam.app.game import Game
from flightcam.app.screens.free_flight import FreeFlight
from flightcam.render.gl.gpu import in_opengl
from flightcam.sim.state import World, opening

FRAME = 1 / 60  # of flight in each frame, however long the frame takes
# Keys held from one frame to another, over and over: bank and turn left, then right, while speeding up.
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


def start_route(game: Game) -> Callable[[int], None]:
    """Begin the flight, and return the function that flies and draws a given frame of it."""
    game.show(FreeFlight(game, World(), opening(World())))

    def fly(frame: int) -> None:
        game.devices.held = {key for key, start, end in ROUTE if start <= frame % ROUTE_FRAMES < end}
        game.window.dispatch_events()
        if len(game.screens) > 1:  # a menu that a change of focus brought up
            game.pop()
        game.frame(FRAME)

    return fly


def timed(draw: Callable[[int], None], frame: int) -> tuple[float, float]:
    """Milliseconds until the frame is finished, and how many of them this thread spent outside OpenGL."""
    in_opengl.clock = quirks.thread_clock()
    in_opengl.running, in_opengl.seconds = True, 0.0
    start, own_start = perf_counter(), in_opengl.clock()
    draw(frame)
    in_opengl(gl.glFinish)
    return 1000 * (perf_counter() - start), 1000 * (in_opengl.clock() - own_start - in_opengl.seconds)


def summary(times: list[tuple[float, float]]) -> dict[str, float]:
    whole, python = np.array(times).T
    return {
        "median_ms": float(np.median(whole)),
        "p99_ms": float(np.percentile(whole, 99)),
        "python_ms": float(np.median(python)),
    }


def peak_memory_mb() -> float | None:
    if sys.platform == "win32":
        return None
    if sys.platform == "linux":  # where getrusage would count the parent's memory too
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1e3
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
