"""The program as a whole, in its own process."""

import json
import re
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image, ImageFont

from flightcam.cli.main import COMMANDS
from flightcam.storage.progress import progress_bar
from tests.helpers import ROOT, flightcam
from tests.platforms import linux_only


def one_message(result, code, words):
    return (result.returncode, result.stderr.count("\n"), words in result.stderr) == (code, 1, True)


def test_fly_records_for_the_seconds_given(tmp_path):
    assert flightcam("--seconds", 0.5, "--size", "320x240", "--record", "a.csv", "--roll", -20).returncode == 0
    rows = [line.split(",") for line in (tmp_path / "a.csv").read_text().splitlines() if not line.startswith("#")]
    assert rows[0][:8] == ["time", "x", "y", "z", "roll", "pitch", "direction", "speed"]
    assert 0.48 < float(rows[-1][0]) < 0.61 and float(rows[-1][4]) == pytest.approx(-20)


@linux_only("about X11, EGL and Mesa")
@pytest.mark.parametrize("display", [{"without": ["DISPLAY"]}, {"DISPLAY": "unusable"}])
def test_shot_needs_no_display(display):
    assert flightcam("shot", "a.png", "--size", "200x100", "--terrain", "flat", "--roll", 90, **display).returncode == 0
    pixels = np.asarray(Image.open("a.png"), int)
    assert pixels.shape == (100, 200, 3)
    assert pixels[:, 130:, 2].mean() > pixels[:, :70, 2].mean() + 60  # the right wing points at the sky


@linux_only("about X11, EGL and Mesa")
def test_a_machine_that_cannot_draw_gets_one_message_with_the_remedy():
    assert one_message(flightcam("fly", without=["DISPLAY"]), 1, "xvfb-run")
    assert one_message(flightcam("fly", MESA_GL_VERSION_OVERRIDE="2.1"), 1, "OpenGL 3.3 is not available")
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


@linux_only("hides the fonts as only Linux can")
def test_with_no_font_on_the_machine_pillows_own_is_used():
    scene = ["--size", "640x480", "--terrain", "flat", "--roll", -20]
    assert flightcam("shot", "a.png", *scene, XDG_DATA_DIRS="none", XDG_DATA_HOME="none").returncode == 0
    angles = np.asarray(Image.open("a.png"))[400:475, 10:250]
    assert (angles.min(axis=2) > 200).sum() > 400  # white letters on the dark plain


def test_pillows_own_font_can_spell_every_sign_that_we_write(monkeypatch):
    from flightcam.render.flat import glyphs

    monkeypatch.setattr(glyphs, "_font_file", lambda face: None)
    font = ImageFont.load_default(20)
    folders = [ROOT / "assets", *(ROOT / "flightcam" / name for name in ("app", "render", "classroom"))]
    paths = [path for folder in folders for path in folder.rglob("*") if path.suffix in (".py", ".toml")]
    signs = set("".join(path.read_text("utf-8") for path in paths)) - {"\n"}
    drawn = {letter for sign in signs for letter in glyphs._spelt(sign, "sans")}
    assert [letter for letter in drawn if bytes(font.getmask(letter)) == bytes(font.getmask("\U0010ffff"))] == []


def test_the_version():
    assert re.fullmatch(r"flightcam \d+\.\d+\.\d+\n", flightcam("--version").stdout)


@pytest.mark.parametrize("terminal", [True, False])
def test_only_a_terminal_gets_a_progress_bar(capsys, monkeypatch, terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    with progress_bar(2, "Working", " things", delay=0) as bar:
        bar.update()
    assert ("Working" in capsys.readouterr().err) == terminal


def test_the_help_begins_with_what_a_newcomer_needs(cli):
    code, listing, _ = cli("--help")
    names = [line.split()[0] for line in listing.splitlines() if line.startswith("  ")]
    assert code == 0 and names[:3] == ["fly", "race", "lesson"] and len(names) == 13 and listing.count("\n") < 24
