"""Makes random courses and has the autopilot fly them.

    python -m tests.benchmarks.courses [FIRST_SEED [SEEDS [SCHEME]]]

Each seed is made in all three grades. The exit code is 1 if any run has a crash or a miss.
"""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from flightcam.controls.schemes.files import load_scheme
from flightcam.flight.flight import Flight
from flightcam.races.autopilot import Autopilot
from flightcam.races.course import start_of
from flightcam.races.race import race_step, should_give_up
from flightcam.races.random.generator import make_course
from flightcam.races.random.names import GRADE_NAMES, RandomCourseId
from flightcam.races.rules import Referee
from flightcam.terrain.kinds import terrain_for

FIGURES = {
    "making, s": "{:.2f}",
    "flying, s": "{:.0f}",
    "flown / par": "{:.3f}",
    "least room, m": "{:.0f}",
    "usual room, m": "{:.0f}",
    "farthest off centre / radius": "{:.2f}",
    "pass over the floor, m": "{:.0f}",
    "rings over water": "{:.0f}",
    "faults": "{:.0f}",
}


def trial(order, scheme="arcade"):
    """The FIGURES of one course. Making it includes making its hills."""
    terrain_for.cache_clear()
    began = time.perf_counter()
    course = make_course(order)
    making = time.perf_counter() - began

    flight, referee = Flight(course.world, start_of(course), load_scheme(scheme)), Referee(course)
    autopilot, room, off_centre = Autopilot(flight, referee), [], [0]
    while not referee.finished and not should_give_up(referee):
        ring = referee.next_ring
        if race_step(flight, referee, autopilot.input()):
            right, _, up = (flight.state.position - ring.centre) @ ring.orientation
            off_centre.append(np.hypot(right, up) / ring.radius)
        x, y, z = flight.state.position
        room.append(z - flight.terrain.height(x, y))

    ground = np.array([flight.terrain.height(x, y) for x, y, _ in course.points])
    top = ground.argmax()
    crossing = ground[top] - max(ground[: top + 1].min(), ground[top:].min())
    faults = referee.crashes + referee.misses + (not referee.finished)
    flown = (referee.time, referee.time / course.par_s, min(room), np.median(room), max(off_centre))
    return dict(zip(FIGURES, (making, *flown, crossing, (ground == 0).sum(), faults), strict=True))


def main(first=0, seeds=200, scheme="arcade"):
    failed = []
    with ProcessPoolExecutor() as pool:
        for grade in GRADE_NAMES:
            orders = [RandomCourseId(int(first) + i, grade) for i in range(int(seeds))]
            results = list(pool.map(partial(trial, scheme=scheme), orders))
            failed += [order.name for order, result in zip(orders, results, strict=True) if result["faults"]]
            print(f"{grade}, {seeds} seeds: least, median, greatest")
            for name, form in FIGURES.items():
                values = np.percentile([result[name] for result in results], [0, 50, 100])
                print(f"  {name:30}", *(form.format(value).rjust(7) for value in values), flush=True)
    print("with a crash or a miss:", ", ".join(failed) or "none")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
