"""Time and memory to open long tables, and the speed of flying a recording again. Linux only.

python -m tests.benchmarks.tables
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from flightcam.controls.input import Input
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.flight.flight import Flight
from flightcam.sim.state import RATE, World, opening
from flightcam.tracks.recorder import Recorder
from tests.logs.binary_logs import dataflash, ulog

OPEN = (
    "import sys, pathlib; from flightcam.logs.reader import read_track; read_track(pathlib.Path(sys.argv[1]));"
    "print([line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line][0])"
)


def run(*arguments):
    start = time.perf_counter()
    output = subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, output


def write_table(path, rows, kind):
    t = np.arange(rows) / 100
    angles = [30 * np.sin(t), 20 * np.sin(t / 3), t % 360]
    if kind == "ulog":
        path.write_bytes(
            ulog(t, {"vehicle_attitude": [("q", "4f", np.column_stack([np.cos(t), np.sin(t), 0 * t, 0 * t]))]})
        )
        return
    if kind == "dataflash":
        path.write_bytes(dataflash(t, {"ATT": ("QccC", "TimeUS,Roll,Pitch,Yaw", np.column_stack([t * 1e6, *angles]))}))
        return
    header, columns = {
        "angles": ("time,roll,pitch,yaw", [t, *angles]),
        "quaternion": ("timestamp,q[0],q[1],q[2],q[3]", [t * 1e6, np.cos(t), 0.6 * np.sin(t), 0 * t, 0.8 * np.sin(t)]),
        "semicolons": ("time,roll,pitch,yaw,lat,lon,alt", [t, *angles, 47 + t / 1e4, 8 + t / 1e4, 900 + np.sin(t)]),
    }[kind]
    np.savetxt(path, np.column_stack(columns), "%.6f", ",", header=header, comments="")
    if kind == "semicolons":
        path.write_text(path.read_text().replace(",", ";").replace(".", ","))


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        for kind, rows in (
            ("angles", 250_000),
            ("angles", 1_000_000),
            ("quaternion", 1_000_000),
            ("semicolons", 1_000_000),
            ("ulog", 1_000_000),
            ("dataflash", 1_000_000),
        ):
            write_table(path, rows, kind)
            seconds, kilobytes = run("-c", OPEN, path)
            print(f"{rows:>9,} rows, {kind:11}{seconds:5.1f} s {int(kilobytes) / 1000:4.0f} MB")
        for name in SHIPPED:
            flight = Flight(World(), opening(World()), load_scheme(name))
            recorder = Recorder(flight, minutes=10)
            for step in range(600 * RATE):
                keys = ((), ("left",), ("down",), ("right", "up"))[step // 50 % 4]
                recorder.add(flight.advance(Input(keys, float(step % 7 - 3) * (step % 2), cursor_x=step % 200 / 400)))
            recorder.save(path, replace=True)
            seconds, _ = run("-m", "flightcam", "export", path, Path(folder, "out.csv"), "--scheme", name, "--force")
            print(f"ten minutes under {name:10} flown again at {600 / seconds:.0f} times real time")


if __name__ == "__main__":
    main()
