"""A sample of everything that is stored or scored, by name. Run as a program, it prints them as JSON."""

import json
import random
import sys

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.flight.flight import Flight
from flightcam.races.course import load_course
from flightcam.races.race import fly_course
from flightcam.sim.state import RATE, Place, World
from flightcam.trials.simulated_pilot import fly_task
from flightcam.trials.study import Study
from flightcam.trials.tasks.catalogue import TASK_CLASSES

SPOTS = [(2700, -4800), (0, 0), (10_200, -6000), (-31_234.5, 777.25), (1e6 + 917, -1e6 - 33)]
SEEDS = (0, 1, 7, 2**31 - 1)
KEYS = ["left", "right", "up", "down", "q", "e", "x", "space"]


def heights():
    return [World("hills", seed).ground.height(x, y) for seed in SEEDS for x, y in SPOTS]


def end_of_a_flight(scheme, seconds):
    """Busy input, from a start that is low enough to crash."""
    chance = random.Random(1)  # Python promises that random() gives the same numbers in every version
    flight = Flight(World(), Place((2700, -4800, 330), 10, 30, 20), load_scheme(scheme))
    for _ in range(2 * seconds):
        keys = tuple(key for key in KEYS if chance.random() < 0.12)
        given = Input(keys, mouse_x=round(6 * chance.random() - 3), cursor_y=chance.random() - 0.5)
        for _ in range(RATE // 2):
            flight.advance(given)
    return [*flight.state.position, *np.degrees(flight.state.angles), flight.state.speed]


def simulated_run(task_name, scheme):
    task = TASK_CLASSES[task_name](Study(targets=4, track_seconds=4, attitudes=2, rings=2), 1, load_scheme(scheme))
    fly_task(task, "S1", "run")
    return [*task.measures().values(), *task.flight.state.position]


def figures(seconds=20):
    found = {"heights": heights(), "splits": fly_course(load_course("first-flight"), load_scheme("arcade")).splits}
    for scheme in SHIPPED:
        found[f"flight under {scheme}"] = end_of_a_flight(scheme, seconds)
    for task in TASK_CLASSES:
        for scheme in ("body", "mouse-aim"):
            found[f"simulated {task} under {scheme}"] = simulated_run(task, scheme)
    return found


if __name__ == "__main__":
    print(json.dumps(figures(*map(int, sys.argv[1:]))))
