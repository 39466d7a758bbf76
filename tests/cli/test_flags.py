"""Each flag that a command accepts has an effect, or the user is told why not.

A command that needs no window is run with and without each of its flags. A warning must come exactly when what it
writes stays the same.
"""

import argparse
import importlib
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from flightcam.storage.paths import asset_path
from tests.helpers import COMMAND, ROOT

# For each flag, a value that is not its default
VALUES = {
    "--scheme": "body", "--columns": "yaw=none", "--time-unit": "ms", "--angle-unit": "rad", "--signs": "matrix",
    "--quaternion-order": "xyzw", "--frame": "ned", "--use": "angles", "--decimal": "comma", "--body": "BLD",
    "--rate": "3", "--speed": "50", "--start": "0.1", "--seconds": "0.05", "--camera": "orbit", "--fov": "90",
    "--size": "200x100", "--convention": "godot", "--angles": "aviation", "--light": "dusk", "--quality": "low",
    "--roll": "10", "--pitch": "10", "--direction": "10", "--position": "0 0 2500", "--terrain": "hill.asc",
    "--map-cell": "10", "--map-heights": "0 100", "--seed": "2", "--ghost": "flight.csv", "--to": "ros",
    "--profile": "mine.toml", "--order": "xyz", "--check": "1 2 3", "--code": "camera.py", "--fps": "60",
}  # fmt: skip
TABLE_FLAGS = "--columns --time-unit --angle-unit --signs --quaternion-order --frame --use --decimal --body --inverse"
TABLE_FLAGS += " --profile"


def flags_of(command):
    parser = argparse.ArgumentParser(add_help=False)
    importlib.import_module(f"flightcam.cli.{command}").add_arguments(parser)
    return [action.option_strings[0] for action in parser._actions if action.option_strings]


@pytest.fixture(autouse=True)
def files(window, monkeypatch):
    for module in ("shot", "export"):
        monkeypatch.setattr(f"flightcam.cli.{module}.hidden_window", lambda: window)
    shutil.copy(ROOT / "tests" / "formats" / "recording-2.csv", "flight.csv")
    Path("angles.csv").write_text("time,roll,pitch,yaw\n0,0,0,0\n0.1,45,10,20\n0.2,45,0,70\n")
    Path("placed.csv").write_text(
        "time,qw,qx,qy,qz,east,north,up\n0,1,0,0,0,0,0,0\n0.1,1,0.5,0,0,0,9,0\n0.2,1,1,0,0,0,18,0\n"
    )
    Path("camera.py").write_text("def rotation_x(angle):\n    return [[1, 0.3, 0], [0, 1, angle], [0, -angle, 1]]")
    Path("mine.toml").write_text("inverse = true")
    rows = "\n".join(" ".join(str(100 + x * y) for x in range(9)) for y in range(9))
    Path("hill.asc").write_text(f"ncols 9\nnrows 9\nxllcorner 0\nyllcorner 0\ncellsize 500\n{rows}\n")


def outcome(cli, words):
    """Return what a command writes, and the flags that it warns of."""
    code, output, messages = cli(*words)
    written = [path.read_bytes() for path in Path().glob("out.*")]
    for path in Path().glob("out.*"):
        path.unlink()
    return (code, output, written), set(re.findall(r"warning: (--\S+) has no effect, because \S", messages))


@pytest.mark.parametrize(
    ("command", "untried"),
    [
        # --force acts only on a file that is there. --use and --decimal may agree with what the file shows anyway.
        ("export flight.csv out.csv", "--force"),
        ("export angles.csv out.csv", "--force --use --decimal"),
        ("export placed.csv out.csv --frame enu", "--force --use --decimal"),
        ("export angles.csv out.csv --rate 10 --signs aviation", "--force --use --decimal"),
        ("export flight.csv out.gif --size 160x120 --seconds 0.1", f"--force {TABLE_FLAGS}"),
        ("export flight.csv out.gif --size 160x120 --seconds 0.1 --no-hud --camera tower", f"--force {TABLE_FLAGS}"),
        ("export flight.csv out.mp4 --size 160x120 --seconds 0.1", f"--force {TABLE_FLAGS}"),
        ("export flight.csv out.png --size 400x300 --seconds 0.2", f"--force {TABLE_FLAGS}"),
        ("shot out.png --size 320x240", "--force"),
        ("shot out.png --size 320x240 --terrain flat --no-hud --camera flyby", "--force"),
        ("shot out.png --size 320x240 --terrain flat --angles aviation", "--force"),
        ("shot out.png --size 320x240 --terrain flat --code camera.py", "--force"),
        ("race first-flight --autopilot --no-window", "--save"),
        ("race first-flight --save out.toml", "--force"),
        ("convert --euler 10 20 30", "--picture"),
    ],
)
def test_a_flag_is_warned_of_exactly_when_it_changes_nothing(cli, command, untried):
    words = command.split()
    plain, warned = outcome(cli, words)
    assert plain[0] == 0 and not warned
    faults = []
    for flag in flags_of(words[0]):
        if flag in words or flag in untried.split():
            continue
        changed, warned = outcome(cli, [*words, flag, *VALUES.get(flag, "").split()])
        if changed[0] != 2 and (changed == plain) != (flag in warned):  # a refusal says why, too
            faults.append(flag)
    assert faults == []


@pytest.mark.parametrize(
    ("command", "unused"),
    [
        ("fly --seconds 0 --force", "--force"),
        ("replay flight.csv --seconds 0 --convention ros --rate 5 --speed 100 --inverse", "--rate --speed --inverse"),
        ("live - --seconds 1 --baud 9600 --rate 5 --frame ned --signs matrix --force", "--baud --rate --frame --force"),
        ("race first-flight --seconds 0 --force --light dusk", "--force"),
        ("convert --quaternion 1 0 0 1 --to ros --order xyz", "--order"),
        ("scheme probe euler --force --convention godot", "--force --convention"),
        ("trial t --participant a --schemes euler,body --simulated --size 9x9 --hide-names", "--size --hide-names"),
    ],
)
def test_the_other_commands_name_the_flags_that_they_do_not_use(command, unused):
    Path("t").mkdir()
    Path("t/study.toml").write_text('tasks = ["track"]\nrepeats = 1\ntrack_seconds = 3')
    lines = "Roll: 1 Pitch: 2 Yaw: 3\n" * 5
    result = subprocess.run([*COMMAND, *command.split()], input=lines, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0
    assert sorted(re.findall(r"(--\S+) has no effect, because", result.stderr)) == sorted(unused.split())


def test_a_part_of_a_flight_is_exported_as_a_table(cli):
    roll = asset_path("manoeuvres", "barrel-roll.csv")
    assert cli("export", roll, "whole.csv")[0] == cli("export", roll, "part.csv", "--start", 2, "--seconds", 3)[0] == 0
    whole, part = (np.loadtxt(name, delimiter=",", skiprows=1) for name in ("whole.csv", "part.csv"))
    within = whole[(whole[:, 0] >= 2) & (whole[:, 0] <= 5)]
    assert 1 < len(part) < len(whole) and part == pytest.approx(within - np.eye(8)[0] * within[0, 0])
    assert "has no row from 0.01 to 0.02 s" in cli("export", roll, "a.csv", "--start", 0.01, "--seconds", 0.01)[2]
