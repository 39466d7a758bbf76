"""The probe measures a known camera rightly, and compares schemes."""

from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace

from flightcam.controls.schemes.files import load_scheme
from flightcam.sim.cameras import CameraSettings
from flightcam.trials.probe import probe


def camera_response(given, scheme="body", **settings):
    responses = probe(replace(load_scheme(scheme), camera=CameraSettings(**settings)))
    return next(each.camera for each in responses if (each.input, each.attitude) == (given, "level"))


def test_a_flick_gives_the_textbook_step_response():
    damping, lag = 0.5, 0.15
    camera = camera_response("direction by mouse", turn_lag_ms=1000 * lag, turn_damping=damping)
    root = np.sqrt(1 - damping**2)
    assert camera.lag_ms == pytest.approx(1000 * lag, abs=2)
    assert camera.overshoot_pct == pytest.approx(100 * np.exp(-np.pi * damping / root), abs=0.3)
    peak_rate = 10 * (2 * damping / lag) * np.exp(-damping * np.arccos(damping) / root)
    assert camera.fastest_turn == pytest.approx(peak_rate, rel=0.01)


def test_a_rigid_camera_has_no_lag_and_the_aircraft_stays_where_the_seat_puts_it():
    camera = camera_response("roll held", turn_lag_ms=0, seat=(0, -10, 10), tilt=15)
    assert (camera.lag_ms, camera.overshoot_pct, camera.fastest_turn) == pytest.approx((0, 0, 130), abs=1e-3)
    assert camera.furthest_stray == pytest.approx(45 - 15)


def test_figures_that_mean_nothing_are_left_out():
    assert camera_response("roll held", bank=0).lag_ms is None
    assert camera_response("roll held", start="cockpit").furthest_stray is None


def test_two_schemes_share_one_table_and_one_plot(cli):
    code, table, _ = cli("scheme", "probe", "look", "rigid", "--plot", "both.svg")
    rows = [line.split() for line in table.splitlines() if line.startswith("roll held") and " level " in line]
    assert code == 0 and [row[3:5] for row in rows] == [["look", "unbound"], ["rigid", "angle"]]
    assert all(words in Path("both.svg").read_text("utf-8") for words in ("look", "rigid", "camera", "off centre"))


def test_two_files_of_one_name_are_told_apart(cli):
    Path("body.toml").write_text('extends = "body"\n[roll]\nrate = 20')
    assert "body.toml (chase camera)" in cli("scheme", "probe", "body", "body.toml")[1]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("body rigid --trace a.csv", "name only that scheme"),
        ("body --trace a.txt", "must end in .csv"),
        ("body --trace a.csv --convention godo", "did you mean 'godot'"),
        ("body --plot a.png --trace taken.csv", "already exists"),
        ("body " * 9, "at most 8"),
    ],
)
def test_bad_flags_are_refused_before_anything_is_written(cli, words, message):
    Path("taken.csv").write_text("mine")
    code, _, said = cli("scheme", "probe", *words.split())
    assert code == 2 and message in said and [path.name for path in Path().glob("*.*")] == ["taken.csv"]
