"""The time from a flick of the mouse to its pixel, for flightcam, a bare loop and Ursina in turn. Linux only.

    python -m tests.benchmarks.latency [PYTHON]

Each program runs under an Xvfb of its own, whose screen is a file. This script moves the mouse through X and watches
that file, so it sees all the waits that a player would, up to the monitor. PYTHON is one that has Ursina already.
"""

import ctypes
import os
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from tests.benchmarks.starts import FLIGHTCAM, install_ursina

WIDTH, HEIGHT = 1280, 720
ROUNDS = 3
FLICKS = 100  # in each round
COUNTS = 300  # of the mouse in a flick, which is enough to turn the watched pixels from ground to sky
CHANGE = 25  # in their mean blue, out of 255
PATIENCE = 0.5  # seconds
FLIGHT = "fly --size 1280x720 --position 0 0 3000 --scheme look"


@contextmanager
def running(command, **options):
    with subprocess.Popen(command, stderr=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def mouse_of(display):
    """Yields a function that moves the mouse down by some counts. xdotool takes too long to start for that."""
    xlib, xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
    xlib.XOpenDisplay.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xlib.XOpenDisplay(display.encode()))

    def move(down):
        xtest.XTestFakeRelativeMotionEvent(connection, 0, down, 0)
        xlib.XFlush(connection)

    yield move
    xlib.XCloseDisplay(connection)


def watched_blues(screen_file):
    """A live view of some pixels' blue, three quarters of the way down. The pixels are the end of the file."""
    pixels = np.memmap(screen_file, np.uint8, "r")[-HEIGHT * WIDTH * 4 :].reshape(HEIGHT, WIDTH, 4)
    return np.asarray(pixels[3 * HEIGHT // 4, WIDTH // 4 : 3 * WIDTH // 4 : 16, 0])


def milliseconds_to_show(move, counts, blues):
    before = blues.mean()
    flicked = time.perf_counter()
    move(counts)
    while abs(blues.mean() - before) < CHANGE and time.perf_counter() < flicked + PATIENCE:
        time.sleep(0.0004)
    return 1000 * (time.perf_counter() - flicked)


def latencies(command, folder, chance):
    xvfb = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-nolisten", "tcp", "-fbdir", folder]
    with running(xvfb, stdout=subprocess.PIPE, text=True) as server:
        display = f":{server.stdout.readline().strip()}"
        environment = os.environ | {"DISPLAY": display, "FLIGHTCAM_HOME": str(folder)}
        with running(command, env=environment, stdout=subprocess.DEVNULL), mouse_of(display) as move:
            capture = f"sleep 6 mousemove {WIDTH // 2} {HEIGHT // 2} sleep 0.3 click 1 sleep 1"
            subprocess.run(["xdotool", *capture.split()], env=environment, check=True)
            blues = watched_blues(folder / "Xvfb_screen0")
            times = []
            for flick in range(FLICKS):
                time.sleep(chance.uniform(0.12, 0.17))  # so that flicks fall anywhere in a frame
                times.append(milliseconds_to_show(move, COUNTS if flick % 2 else -COUNTS, blues))
    assert np.percentile(times, 90) < 1000 * PATIENCE, f"{command} does not follow the mouse"
    return times


def main(folder):
    ursina = sys.argv[1] if sys.argv[1:] else install_ursina(folder / "ursina")
    here = Path(__file__).parent
    commands = {
        "bare loop": [sys.executable, here / "bare_loop.py"],
        "flightcam": [*FLIGHTCAM, *FLIGHT.split()],
        "Ursina": [ursina, here / "ursina_peer.py", "--look"],
    }
    chance = np.random.default_rng(1)
    times = {name: [] for name in commands}
    for _ in range(ROUNDS):
        for name, command in commands.items():
            times[name] += latencies(command, folder, chance)
    print(f"{'':10} median    p90  flightcam's median over it")
    for name, each in times.items():
        median, slow = np.percentile(each, [50, 90])
        print(f"{name:10}{median:7.1f}{slow:7.1f}{np.median(times['flightcam']) / median:7.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        main(Path(home))
