"""The plots open, seek and zoom under a real keyboard and mouse."""

from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace

from flightcam.app.screens.race import RaceScreen
from flightcam.app.screens.replay import ReplayScreen
from flightcam.controls.schemes.files import load_scheme
from flightcam.logs.reader import read_track
from flightcam.races.course import load_course
from flightcam.render.scene.aircraft_scene import GHOST
from flightcam.render.theme import DARK
from flightcam.tracks.flying_again import fly_again
from flightcam.tracks.track import Track
from tests.helpers import FLAT, ROOT, layout_faults


def replay_of(player, track, ghost=None):
    replay = ReplayScreen(player.game, track, ghost)
    player.game.stack.show(replay)
    player.keys("space", "v")
    return replay


def level_track(rows=200_001, seconds=100):
    times = np.linspace(0, seconds, rows)
    return Track("level", np.column_stack(np.broadcast_arrays(times, 0.0, 100 * times, 900.0, 0, 0, 0, 100.0)), FLAT)


def pixels_like(player, colour):
    """Return the canvas's x and y of the pixels below the view that have a colour."""
    from flightcam.render.gl.target import read_pixels

    player.game.paint()
    pixels = read_pixels(640, 480) / 255
    rows, columns = np.nonzero(np.abs(pixels - colour[:3]).max(axis=2) < 0.25)
    x, y = columns / 0.8, rows / 0.8
    is_in_the_plots = (y > player.game.picture.views[0].box.bottom) & (y < 545) & (x > 140) & (x < 650)
    return x[is_in_the_plots], y[is_in_the_plots]


def test_a_click_and_a_drag_seek_and_the_wheel_zooms_about_the_pointer(player):
    replay = replay_of(player, level_track())
    assert all(name in player.texts for name in ("roll", "pitch", "direction", "height", "speed", "900 m"))
    assert layout_faults(player.game.picture.canvas) == []
    player.point_at(140 + 510 * 0.6, 450)
    player.x("mousedown", 1)
    assert replay.time == pytest.approx(60, abs=0.3)
    player.point_at(140 + 510 * 0.2, 100)
    player.x("mouseup", 1)
    assert replay.time == pytest.approx(20, abs=0.3)

    player.point_at(140 + 510 * 0.8, 450)
    player.x("click", "--repeat", 8, "--delay", 5, 4)
    start, end = replay.plots.span
    assert end - start == pytest.approx(100 * np.exp(-2.4)) and start + 0.8 * (end - start) == pytest.approx(
        80, abs=0.3
    )
    player.keys("space")
    player.wait(1)
    assert replay.plots.span == (start, end)  # The cursor is elsewhere, and does not pull the plots back.
    player.point_at(140 + 510 * 0.5, 450)
    player.x("click", 1)
    assert replay.time == pytest.approx((start + end) / 2, abs=0.05)
    player.wait(6)
    assert replay.plots.span[0] > start + 5 and replay.plots.shows(replay.time)
    player.x("click", "--repeat", 12, "--delay", 5, 5)
    assert replay.plots.span == (0, 100)
    player.keys("v")
    assert player.game.picture.views[0].box.height == 600


def test_a_spike_of_one_row_and_the_cursor_are_on_the_screen(player):
    track = level_track()
    track.poses[150_000, 4] = 40
    replay = replay_of(player, track)
    x, y = pixels_like(player, DARK.axes[1])
    assert np.ptp(y) > 25 and x[y < y.min() + 15] == pytest.approx(140 + 510 * 0.75, abs=4)
    replay.seek(25)
    x, y = pixels_like(player, DARK.ink)
    assert x[y < 400] == pytest.approx(140 + 510 * 0.25, abs=2) and len(x) > 100


def test_the_plots_follow_the_huds_convention(player):
    track = level_track(rows=1000)
    track.poses[:, 4] = 30
    replay_of(player, track)
    assert player.texts.count(" 30.0°") == 2
    player.keys("n")
    assert player.texts.count("−30.0°") == 2 and player.texts.count("bank") >= 2


def test_both_flights_are_plotted(player):
    player.hold("Left", 1)
    player.hold("Down", 2)
    player.game.stack.top.recording.recorder.save(Path("a.csv"))
    track = read_track(Path("a.csv"))
    replay_of(player, track, fly_again(track, load_scheme("body")))
    assert all(len(pixels_like(player, colour)[0]) > 500 for colour in (DARK.accent, GHOST))
    assert layout_faults(player.game.picture.canvas) == []


def test_a_track_of_one_row_has_plots_too(player):
    replay = replay_of(player, Track("one", level_track().poses[:1], FLAT))
    player.point_at(400, 450)
    player.x("click", 1, "click", 4)
    player.keys("c", "c", "c", "c")
    player.wait(1)
    assert replay.time == 0 and "overview" in player.texts and "900 m" in player.texts


def test_free_flight_shows_the_ten_seconds_before_the_key_was_pressed(player):
    player.wait(8)
    player.hold("Left", 0.5)
    player.wait(4.5)
    player.keys("v")
    x, y = pixels_like(player, DARK.axes[1])
    has_risen = y < (y.min() + y.max()) / 2
    assert "−10 s" in player.texts and (x.min(), x.max()) == pytest.approx((140, 650), abs=4)
    assert x[has_risen].min() == pytest.approx(140 + 51 * 5.35, abs=8)
    player.keys("Escape")
    assert player.game.picture.views[0].box.height == 600  # A menu has the whole picture behind it.


def test_a_race_has_them_too(player):
    player.game.stack.show(RaceScreen(player.game, load_course("first-flight")))
    player.keys("v")
    assert "−10 s" in player.texts
    player.wait(4)
    assert len(pixels_like(player, DARK.axes[1])[0]) > 20


def test_a_scheme_or_an_old_recording_that_steers_with_v_keeps_it():
    Path("mine.toml").write_text('extends = "euler"\n[roll]\nleft = ["v"]')
    assert load_scheme("mine.toml").actions.plots == ()
    text = (ROOT / "tests" / "formats" / "recording-2.csv").read_text()
    Path("old.csv").write_text(text.replace('""left"",""a""', '""left"",""v""'))
    scheme = read_track(Path("old.csv")).controls.setup.scheme
    assert "v" in scheme.roll.left and scheme.actions == replace(scheme.actions, plots=())
