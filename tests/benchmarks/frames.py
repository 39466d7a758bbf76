"""Frame times beside the bare pass, in one run. Linux only.

    xvfb-run -s "-screen 0 1920x1200x24" python -m tests.benchmarks.frames [MAP]

Each scene takes turns with the bare pass, 10 frames at a time, so that both meet the same load on the machine, and
is flown three times. MAP is a height map to fly over, in place of one that is made from the hills.
"""

import os
import sys
import tempfile
from functools import partial
from pathlib import Path
from unittest.mock import patch

import numpy as np
from msgspec.structs import replace

from flightcam.app.window import open_window, renderer_name
from flightcam.render.quality import BARE
from flightcam.sim.state import Place, World
from flightcam.terrain.terrain import CELL
from tests.benchmarks import bare_pass
from tests.benchmarks.starts import large_tile
from tests.terrain.maps.made import tiff, world_of

FLIGHTS = 3


def fine_map(folder):
    """7.2 km of the hills in cells of 3 m, with hummocks and ditches."""
    x = 2700 + 3.0 * np.arange(-1200, 1200)
    rows = []
    for north in -4000 - 3.0 * np.arange(-1200, 1200):
        heights = World().ground.heights(x, np.full(len(x), north))
        is_ditch = np.abs(np.sin(x / 130 + np.sin(north / 200))) < 0.08
        detail = 1.5 * np.sin(x / 9 + np.sin(north / 13)) - 7 * is_ditch
        rows.append(100 + heights + np.minimum(heights / 20, 1) * detail)
    return tiff(np.array(rows, np.float32), cell=3, name=folder / "fine.tif")


def scenes(game, real, fine):
    """Each scene's name, its number of frames, and a function that starts it and returns one that draws a frame."""
    from flightcam.app.benchmark import start_route
    from flightcam.app.screens.free_flight import FreeFlightScreen
    from flightcam.app.screens.lesson import LessonScreen
    from flightcam.app.screens.race import RaceScreen
    from flightcam.classroom.lessons import lesson_file
    from flightcam.races import course
    from flightcam.races.random.generator import find_course

    def play(frame):
        game.window.dispatch_events()
        game.frame(1 / 60)

    def forest():
        game.stack.show(FreeFlightScreen(game, World(), Place((2700, -5000, 430)), "chase"))
        return play

    def race(name, on=None):
        game.stack.show(RaceScreen(game, find_course(name, on), autopilot=True))
        game.stack.top.countdown = 0
        return play

    def teach(frame):
        if frame % 20 == 0:
            game.stack.show(LessonScreen(game, lesson_file.load_lesson(lesson_file.SHIPPED[frame // 20])))
        playback = game.stack.top.playback
        playback.view = playback.view[0] + 1, playback.view[1]
        game.top_screen_for_event()
        play(frame)

    yield "default", 960, partial(start_route, game)
    yield "default, on the map", 960, partial(start_route, game, real)
    yield "low over a forest", 600, forest
    races = (*course.SHIPPED, "random-1-hard")
    for name in races:
        yield name, 600, partial(race, name)
    yield "random-1-hard, on the map", 600, partial(race, "random-1-hard", real.map)
    yield "the same, on a 3 m map", 600, partial(race, "random-1-hard", fine)
    yield "that, with a 50 m mesh", 600, partial(race, "random-1-hard", replace(fine, mesh=CELL))
    with patch.object(game, "_quality", return_value=BARE):
        yield "fjord, no scenery", 600, partial(race, "fjord")
    yield "lessons", 20 * len(lesson_file.SHIPPED), lambda: teach


def main():
    window = open_window((1280, 720))
    from flightcam.app.benchmark import settings, timed
    from flightcam.app.game import Game

    game, bare = Game(window, settings("medium")), bare_pass.start(window)
    real = world_of(sys.argv[1] if sys.argv[1:] else large_tile(Path(os.environ["FLIGHTCAM_HOME"])))
    fine = world_of(fine_map(Path(os.environ["FLIGHTCAM_HOME"]))).map
    print(f"{renderer_name()}, {os.cpu_count()} cores")
    print(f"{'':26} median  Python  bare | ratio  least   most | p99/median: as flown, bare, best of three | worst")
    for name, count, start in scenes(game, real, fine):
        ours, theirs = [], []
        for _ in range(FLIGHTS):
            draw = start()
            draw(0)
            game.rehearse()
            game.settle()
            for first in range(0, count, 10):
                ours += [timed(draw, frame) for frame in range(first, first + 10)]
                theirs += [timed(bare, frame) for frame in range(4)][1:]
        whole, python = np.reshape(np.transpose(ours), (2, FLIGHTS, -1))
        yardstick = np.reshape(np.transpose(theirs)[0], (FLIGHTS, -1))
        least, ratio, most = np.sort(np.median(whole, axis=1) / np.median(yardstick, axis=1))
        # A hitch of our own comes at the same frame in each flight, and one of the machine's does not.
        tails = [np.percentile(times, 99) / np.median(times) for times in (whole, yardstick, whole.min(axis=0))]
        print(f"{name:26}{np.median(whole):7.1f}{np.median(python):8.1f}{np.median(yardstick):6.1f} |"
              f"{ratio:6.2f}{least:7.2f}{most:7.2f} |", *(f"{tail:5.2f}" for tail in tails),
              f"|{whole[:, 1:].max():5.0f}", flush=True)  # fmt: skip


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["FLIGHTCAM_HOME"] = home
        main()
