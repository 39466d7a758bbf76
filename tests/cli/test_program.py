"""The program as a whole, in its own process."""

import json
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from flightcam.cli.main import COMMANDS
from tests.helpers import ROOT, flightcam

linux = pytest.mark.skipif(sys.platform != "linux", reason="about X11, EGL and Mesa")


def one_message(result, code, words):
    return (result.returncode, result.stderr.count("\n"), words in result.stderr) == (code, 1, True)


def test_fly_records_for_the_seconds_given(tmp_path):
    assert flightcam("--seconds", 0.5, "--size", "320x240", "--record", "a.csv", "--roll", -20).returncode == 0
    rows = [line.split(",") for line in (tmp_path / "a.csv").read_text().splitlines() if not line.startswith("#")]
    assert rows[0][:8] == ["time", "x", "y", "z", "roll", "pitch", "direction", "speed"]
    assert 0.48 < float(rows[-1][0]) < 0.61 and float(rows[-1][4]) == pytest.approx(-20)


@linux
@pytest.mark.parametrize("display", [{"without": ["DISPLAY"]}, {"DISPLAY": "unusable"}])
def test_shot_needs_no_display(display):
    assert flightcam("shot", "a.png", "--size", "200x100", "--terrain", "flat", "--roll", 90, **display).returncode == 0
    pixels = np.asarray(Image.open("a.png"), int)
    assert pixels.shape == (100, 200, 3)
    assert pixels[:, 130:, 2].mean() > pixels[:, :70, 2].mean() + 60  # the right wing points at the sky


@linux
def test_a_machine_that_cannot_draw_gets_one_message_with_the_remedy():
    assert one_message(flightcam("fly", without=["DISPLAY"]), 1, "xvfb-run")
    assert one_message(flightcam("fly", MESA_GL_VERSION_OVERRIDE="2.1"), 1, "OpenGL 3.3 is not available")
    assert one_message(flightcam("shot", "a.png", XDG_DATA_DIRS="none", XDG_DATA_HOME="none"), 1, "fonts-dejavu-core")
    hide = (
        "import pyglet.lib, sys; real = pyglet.lib.load_library;"
        "pyglet.lib.load_library = lambda *names, **k: real(*[n.replace('GL', 'absent') for n in names]);"
        "from flightcam.cli.main import main; sys.exit(main([]))"
    )
    assert one_message(
        subprocess.run([sys.executable, "-c", hide], cwd=ROOT, capture_output=True, text=True), 1, "libgl1"
    )


def test_bench_reports_its_figures():
    figures = json.loads(flightcam("bench", "--frames", 5, "--size", "320x240", "--json").stdout)
    assert 0 < figures["python_ms"] < figures["median_ms"] <= figures["p99_ms"]
    assert figures["first_frame_s"] > 0 and "peak_memory_mb" in figures


def test_no_help_page_imports_pyglet():
    script = (
        "import sys, contextlib; from flightcam.cli.main import COMMANDS, main\n"
        "for name in COMMANDS:\n  with contextlib.suppress(SystemExit): main([name, '--help'])\n"
        "print({'pyglet', 'scipy', 'matplotlib'} & set(sys.modules))"
    )
    output = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True).stdout
    assert output.count("usage:") == len(COMMANDS) and output.endswith("set()\n")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("flly", "did you mean 'fly'"),
        ("--roll nan", "finite"),
        ("--size 12", "1280x720"),
        ("--fov 180", "10 to 140"),
        ("--seed -1", "whole number"),
        ("--camera drone", "cockpit"),
        ("shot a.jpg", ".png"),
        ("--scheme eular", "'euler'"),
        ("shot taken.png", "--force"),
        ("--record taken.png", "--force"),
    ],
)
def test_a_bad_argument_is_exit_2_and_one_line(cli, tmp_path, arguments, words):
    (tmp_path / "taken.png").write_text("mine")
    code, _, message = cli(*arguments.split())
    assert code == 2 and words in message and message.count("\n") == 1
    assert (tmp_path / "taken.png").read_text() == "mine"
