import os
import subprocess
import sys
from itertools import combinations
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from flightcam.controls.input import Input
from flightcam.controls.schemes.files import load_scheme
from flightcam.controls.schemes.scheme import Scheme
from flightcam.flight.flight import Flight
from flightcam.sim.state import RATE, Place, World

ROOT = Path(__file__).resolve().parent.parent
FLAT = World("flat")
COMMAND = [sys.executable, str(ROOT / "run_game.py")]
ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]

# How far, in metres, release 1's ground may lie from today's. It was worked out in float32, whose rounding is
# 2^-24 of a value: 0.16 mm of the greatest height, 2730 m. A height went through some 300 roundings (seven
# transforms of 18 stages, their phases, and the ridges), which add up at random to √300 times one: 2.8 mm.
RELEASE_1_ROUNDING = 2**-24 * 2730 * 300**0.5


def flightcam(*arguments, without=(), **variables):
    """Run the real program."""
    environment = {name: value for name, value in os.environ.items() if name not in without} | variables
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], env=environment, capture_output=True, text=True, timeout=300
    )


def flight_of(scheme="euler", **place):
    return Flight(FLAT, Place((0, 0, 5000), **place), scheme if isinstance(scheme, Scheme) else load_scheme(scheme))


def hold(flight, seconds, *keys, **analog):
    """Fly with the same input for a while, and return each step's state."""
    return [flight.advance(Input(keys, **analog)).state for _ in range(round(seconds * RATE))]


def degrees_of(state):
    return np.degrees(state.angles)


def degrees_apart(a, b):
    return np.degrees((Rotation.from_matrix(a) * Rotation.from_matrix(b).inv()).magnitude())


def layout_faults(canvas):
    """Texts that leave the canvas or overlap one another."""
    labels = [label for label in canvas.labels if label[0].strip()]
    outside = [text for text, x, y, w, h in labels if x < 0 or y < 0 or x + w > canvas.width or y + h > canvas.height]
    return outside + [
        (a[0], b[0])
        for a, b in combinations(labels, 2)
        if all(min(a[i] + a[i + 2], b[i] + b[i + 2]) - max(a[i], b[i]) > 1 for i in (1, 2))
    ]
