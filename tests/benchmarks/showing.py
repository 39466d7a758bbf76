"""Frame times with the plots and the trail, and a video's time and memory. Linux only.

xvfb-run -s "-screen 0 1920x1200x24" python -m tests.benchmarks.showing

The scenes take turns, 10 frames at a time, so that all meet the same load on the machine.
"""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from flightcam.app.window import open_window
from flightcam.flight.flight import Change
from flightcam.logs.reader import read_track
from flightcam.sim.state import World, opening
from tests.helpers import COMMAND

ROWS = 1_000_000


def long_table(path):
    times = np.arange(ROWS) / 100
    noise = np.random.default_rng(1).normal(0, 0.5, (3, ROWS))
    angles = np.array([30 * np.sin(times / 40), 2 * np.sin(times / 200), times / 5]) + noise
    np.savetxt(
        path, np.column_stack([times, *angles]), fmt="%.3f", delimiter=",", header="time,roll,pitch,yaw", comments=""
    )


def frames(table):
    window = open_window((1280, 720))
    from flightcam.app.benchmark import settings, timed
    from flightcam.app.game import Game
    from flightcam.app.screens.free_flight import FreeFlightScreen
    from flightcam.app.screens.replay import ReplayScreen
    from flightcam.cli.options import scheme_named

    game = Game(window, settings("medium"))
    track = read_track(table)

    def play(_):
        game.frame(1 / 60)

    def compare(screen, variants):
        """Each variant is a function that sets the screen up for a frame."""
        game.stack.show(screen)
        game.notices.clear()
        times = {name: [] for name in variants}
        for _ in range(25):
            for name, prepare in variants.items():
                for frame in range(11):
                    prepare(screen, frame)
                    taken = timed(play, frame)
                    if frame:  # The first is a change of scene.
                        times[name].append(taken)
        usual = np.median(next(iter(times.values())), axis=0)[0]
        for name, taken in times.items():
            whole, python = np.median(taken, axis=0)
            print(f"{name:42}{whole:6.1f} ms, Python {python:4.1f} ms, ratio {whole / usual:.2f}", flush=True)

    def plots(is_open, zooming=False, trail=True):
        def prepare(screen, frame):
            screen.plots.is_open = is_open
            vars(screen.scene).pop("_add_trail", None)
            if not trail:
                screen.scene._add_trail = screen.scene._add_vapour
            if zooming:
                screen.plots.zoom(0.1 if frame % 2 else -1, about=5000)

        return prepare

    replay = ReplayScreen(game, track)
    replay.seek(5000)
    game.stack.show(replay)
    play(0)
    replay.plots.is_open = True
    print(f"first opening of the plots: {timed(play, 0)[0]:.0f} ms")
    variants = {
        "replay, no trail and no plots": plots(False, trail=False),
        "with the trail": plots(False),
        "with the trail and the plots": plots(True),
        "zooming in every frame": plots(True, zooming=True),
    }
    compare(replay, variants)
    flight = FreeFlightScreen(game, World(), opening(World()), "chase")
    compare(flight, {"free flight": plots(False), "with the last ten seconds": plots(True)})

    subprocess.run([*COMMAND, "scheme", "copy", "body", table.with_name("mine.py")], check=True, capture_output=True)

    def under(name):
        scheme = scheme_named(name)
        return lambda screen, frame: frame or screen.flight.change(Change(scheme))

    flight = FreeFlightScreen(game, World(), opening(World()), "chase")
    compare(flight, {"under body": under("body"), "under its Python starter": under(str(table.with_name("mine.py")))})
    window.close()


def videos(folder):
    table = folder / "turn.csv"
    table.write_text("time,roll,pitch,yaw\n" + "".join(f"{second},30,0,{10 * second}\n" for second in range(61)))
    for seconds in (5, 20, 60):
        began = time.perf_counter()
        words = ["export", table, folder / "out.mp4", "--force", "--seconds", str(seconds)]
        process = subprocess.Popen([*COMMAND, *words], stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        megabytes = (folder / "out.mp4").stat().st_size / 1e6
        taken = time.perf_counter() - began
        memory = usage.ru_maxrss / 1024
        print(f"video of {seconds} s: {taken:.0f} s, {memory:.0f} MB, file {megabytes:.1f} MB, exit {status}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["FLIGHTCAM_HOME"] = home
        videos(Path(home))  # first, since a child's peak memory starts at its parent's
        long_table(Path(home, "long.csv"))
        frames(Path(home, "long.csv"))
