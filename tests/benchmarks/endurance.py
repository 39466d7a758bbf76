"""An hour of simulated flight under each scheme, then 28 minutes in a real window. Linux only.

xvfb-run -s "-screen 0 1920x1200x24" python -m tests.benchmarks.endurance
"""

import os
import random
import socket
import tempfile
import time
from pathlib import Path

import numpy as np

from flightcam.app.launch import open_game
from flightcam.app.screens.live import LiveScreen
from flightcam.app.screens.parts.hints import HINTS
from flightcam.controls.input import Input
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.flight.flight import Flight
from flightcam.live.ports import open_port
from flightcam.live.sensor import Sensor
from flightcam.logs.profile import Profile
from flightcam.sim.state import RATE, World, opening
from flightcam.tracks.recorder import Recorder
from tests.benchmarks.starts import large_tile
from tests.monkey import Monkey, opengl_objects
from tests.terrain.maps.made import world_of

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


def real_minutes(folder, rounds):
    """Rounds of four half-minutes: the hills, a real map, a live source, and random input from the menu on."""
    game, chance = open_game(hints_used=HINTS), random.Random(2)
    monkey, real = Monkey(game, 2, sizes=[(1280, 720), (800, 600)]), world_of(large_tile(folder))

    def frames():
        end = time.perf_counter() + 30
        while time.perf_counter() < end:
            yield
            assert all(np.isfinite(view.matrix).all() for view in game.picture.views)

    def show_a_frame():
        game.window.dispatch_events()
        game.frame(1 / 20)
        game.rehearse()

    for number in range(1, rounds + 1):
        for world in (World(), real):
            game.navigation.fly(world)
            for _ in frames():
                if chance.random() < 0.05:
                    game.devices.held = set(chance.sample(KEYS, chance.randrange(3)))
                    game.stack.top.do_action(chance.choice(ACTIONS))
                show_a_frame()
        sensor = Sensor(open_port("udp:0"), Profile(), real, opening(real))
        game.stack.show(LiveScreen(game, sensor))
        with socket.socket(type=socket.SOCK_DGRAM) as sender:
            for _ in frames():
                sender.sendto(monkey.packet(), ("127.0.0.1", sensor.port.number))
                show_a_frame()
        game.navigation.fly(real)
        game.press("escape")
        for _ in frames():
            monkey.act()
            game.rehearse()
        game.window.set_size(1280, 720)
        game.window.dispatch_event("on_show")
        game.change_settings(light="day", quality="medium")  # every reading is of one scene, or they would not compare
        game.navigation.fly(World())
        show_a_frame()
        print(f"round {number}: {megabytes():.0f} MB, {opengl_objects()} OpenGL objects", flush=True)
    print("screens seen:", *sorted(monkey.seen))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["FLIGHTCAM_HOME"] = home
        for name in SHIPPED:
            simulated_hour(name)
        real_minutes(Path(home), rounds=14)
