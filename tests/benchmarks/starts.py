"""Whole processes: flightcam and Ursina in turn, a large map, and a paused game. Linux only.

    xvfb-run -s "-screen 0 1920x1200x24" python -m tests.benchmarks.starts

Ursina is installed into a temporary folder, for this alone.
"""

import compileall
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from flightcam.sim.state import World
from tests.helpers import ROOT
from tests.terrain.maps.made import hgt

FLIGHTCAM = [sys.executable, "-m", "flightcam"]
STARTS = 7
# Runs the program, and then prints the process's age and its peak memory.
MEASURED = (
    "import json, sys; from flightcam.cli.main import main;"
    "from flightcam.app.platform import process_usage; main(sys.argv[1:]);"
    "print(json.dumps({'seconds': process_usage.process_age(), 'peak_memory_mb': process_usage.peak_memory_mb()}))"
)


def large_tile(folder):
    """3601 x 3601 heights, taken from the hills, with a void."""
    x, y = np.linspace(-39e3, 39e3, 3601), np.linspace(55e3, -55e3, 3601)
    heights = np.array([400 + World().ground.heights(x, np.full(3601, north)) for north in y])
    heights[1000:1100, 1000:1200] = -32768
    return hgt(heights, folder / "N45E006.hgt")


def printed_json(*command):
    return json.loads(subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()[-1])


def install_ursina(folder):
    python = folder / "bin" / "python"
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([python, "-m", "pip", "install", "ursina==7.0.0", "numpy"], check=True, capture_output=True)
    return python


def paused_share_of_a_core():
    with subprocess.Popen([*FLIGHTCAM, "lesson"]) as game:  # it opens at a menu over a flight

        def seconds_used():
            fields = Path(f"/proc/{game.pid}/stat").read_text().rpartition(")")[2].split()
            return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

        time.sleep(4)
        before = seconds_used()
        time.sleep(5)
        share = (seconds_used() - before) / 5
        game.kill()
    return share


def main(folder):
    compileall.compile_dir(ROOT / "flightcam", quiet=1)  # as pip does for Ursina
    commands = {
        "flightcam": [*FLIGHTCAM, "bench", "--json", "--frames", "480"],
        "Ursina": [install_ursina(folder / "ursina"), Path(__file__).with_name("ursina_peer.py")],
        "a large map": [sys.executable, "-c", MEASURED, "--terrain", large_tile(folder), "--seconds", "0"],
    }
    runs = [{name: printed_json(*command) for name, command in commands.items()} for _ in range(STARTS)]
    for name in commands:
        for figure in ("median_ms", "first_frame_s", "seconds", "peak_memory_mb"):
            if values := [run[name][figure] for run in runs if figure in run[name]]:
                print(f"{name:12}{figure:15}{statistics.median(values):7.2f} ({min(values):.2f} to {max(values):.2f})")
    print(f"paused: {paused_share_of_a_core():.1%} of a core")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ["FLIGHTCAM_HOME"] = home
        main(Path(home))
