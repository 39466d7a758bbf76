"""An hour of simulated flight under each scheme, then ten minutes in a real window. Linux only.

xvfb-run -s "-screen 0 1920x1200x24" python -m tests.benchmarks.endurance
"""

import os
import random
import tempfile
import time
from pathlib import Path

import numpy as np

from flightcam.app.launch import open_game
from flightcam.app.screens.free_flight import FreeFlight
from flightcam.app.screens.parts.hints import HINTS
from flightcam.controls.input import Input
from flightcam.controls.scheme_file import SHIPPED, load_scheme
from flightcam.flight.flight import Flight
from flightcam.sim.state import RATE, World, opening
from flightcam.tracks.recorder import Recorder
from tests.monkey import opengl_objects

KEYS = ["left", "right", "up", "down", "q", "e", "x", "x", "z", "space"]
ACTIONS = ["camera", "next_scheme", "matrices", "tuning", "angles", None, None, None]


def megabytes():
    return int(Path("/proc/self/status").read_text().partition("VmRSS:")[2].split()[0]) / 1000


def simulated_hour(name):
    chance, flight = random.Random(1), Flight(World(), opening(World()), load_scheme(name))
    recorder, memory, crashes = Recorder(flight), [], 0
    for second in range(3600):
        given = Input(tuple(sorted(chance.sample(KEYS, chance.randrange(3)))), chance.gauss(0, 2), chance.gauss(0, 2),
                      cursor_x=chance.uniform(-1, 1), cursor_y=chance.uniform(-1, 1))  # fmt: skip
        for _ in range(RATE):
            recorder.add(stepped := flight.advance(given))
            crashes += stepped.crashed
        assert np.isfinite([*flight.state.position, *flight.state.orientation.ravel(), flight.state.speed]).all()
        memory += [megabytes()] if second % 900 == 899 else []
    print(f"{name:10} no NaN, {crashes} crashes; MB each quarter hour:", *(f"{mb:.1f}" for mb in memory), flush=True)


def ten_real_minutes():
    game, chance, began, minute = open_game(hints_used=HINTS), random.Random(2), time.perf_counter(), 0
    game.stack.show(FreeFlight(game, World(), opening(World())))

    def pilot(dt):
        nonlocal minute
        if chance.random() < dt:
            game.devices.held = set(chance.sample(KEYS, chance.randrange(3)))
            game.stack.top.act(chance.choice(ACTIONS))
        assert np.isfinite(game.picture.views[0].matrix).all()
        if time.perf_counter() - began > 60 * (minute + 1):
            minute += 1
            print(f"minute {minute:2}: {megabytes():.1f} MB, {opengl_objects()} OpenGL objects", flush=True)
            game.running = minute < 10

    game.run(pilot)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["FLIGHTCAM_HOME"] = home
        for name in SHIPPED:
            simulated_hour(name)
        ten_real_minutes()
