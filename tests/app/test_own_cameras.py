"""A scheme's camera and a Python scheme work in the real window, and survive edits and failures."""

from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace
from PIL import Image, ImageSequence

from flightcam.app.screens.free_flight import FreeFlightScreen
from flightcam.app.screens.race import RaceScreen
from flightcam.app.screens.replay import ReplayScreen
from flightcam.app.screens.trial import TrialScreen
from flightcam.cli.options import scheme_named
from flightcam.controls.schemes.files import load_scheme
from flightcam.logs.reader import read_track
from flightcam.races.course import load_course
from flightcam.sim.state import Place
from flightcam.tracks.flying_again import fly_again
from flightcam.trials.folder import load_results
from flightcam.trials.session import Session
from flightcam.trials.study import Study
from tests.controls.test_python_schemes import LEAVES_A_MARK, record, scheme_of
from tests.helpers import FLAT, flightcam, layout_faults

ROLLS = "def steer(stick, aircraft, dt):\n    return {}, 0, 0\n"
FAILS_ON_J = '{} / ("j" not in stick.keys)'
FROM_ABOVE = """import flightcam
def follow(aircraft, dt):
    return flightcam.rotation_x(1.5707963), aircraft.position + (0, 0, 30)
"""


def fly(player, name, text=None):
    """Start a free flight as `--scheme` does."""
    if text is not None:
        Path(name).write_text(text)
    scheme_named(name)
    player.game.settings = replace(player.game.settings, scheme=name)
    player.game.stack.show(FreeFlightScreen(player.game, FLAT, Place((0, 0, 3000))))
    player.game.draw()
    return player.game.stack.top


def save(player, name, text):
    Path(name).write_text(text)
    player.wait(0.8)


def roll_rate(player):
    player.wait(0.1)
    return player.game.stack.screens[0].flight.command.roll * 120


def seat_of(screen):
    return screen.scene.camera.position - screen.scene.state.position


def test_a_camera_table_starts_its_camera_and_reloads_even_under_the_menu(player):
    screen = fly(player, "mine.toml", 'extends = "body"\n[camera]\nstart = "chase"\nseat = [0, -30, 2]')
    assert "mine · chase" in player.texts and seat_of(screen) == pytest.approx([0, -30, 2])
    player.keys("Escape")
    save(player, "mine.toml", 'extends = "body"\n[camera]\nstart = "chase"\nseat = [4, -12, 2]')
    assert seat_of(screen) == pytest.approx([4, -12, 2])
    player.keys("Escape", "c")
    save(player, "mine.toml", 'extends = "body"\n[camera]\nstart = "chase"')
    assert "mine · orbit" in player.texts  # The player's own choice stands.


def test_the_three_feels_differ_plainly_in_one_turn(player):
    banks = []
    for name in ("rigid", "springy", "level-horizon"):
        screen = fly(player, name)
        player.hold("Left", 0.5)
        banks.append(np.degrees(np.arcsin(screen.scene.camera.orientation[2, 0])))
    assert banks[0] > 45 and 10 < banks[1] < 30 and abs(banks[2]) < 0.1


def test_a_camera_on_a_spring_waits_with_the_aircraft_in_the_countdown(player):
    fly(player, "springy")
    race = RaceScreen(player.game, load_course("first-flight"))
    player.game.stack.show(race)
    distances = []
    for _ in range(8):
        player.wait(0.5)
        distances.append(np.linalg.norm(seat_of(race)))
    assert race.referee.steps > 0 and np.ptp(distances) < 1


def test_a_broken_save_and_a_late_failure_each_leave_the_last_good_version(player):
    screen = fly(player, "mine.py", ROLLS.format(0.1))
    save(player, "mine.py", ROLLS.format(0.25))
    assert "Reloaded mine" in player.texts and roll_rate(player) == pytest.approx(0.25)
    save(player, "mine.py", ROLLS.format("(("))
    assert "mine.py, line 2: SyntaxError" in player.texts and roll_rate(player) == pytest.approx(0.25)
    save(player, "mine.py", ROLLS.format(FAILS_ON_J.format(0.5)))
    assert "SyntaxError" not in player.texts and roll_rate(player) == pytest.approx(0.5)
    player.hold("j", 0.1)
    assert "mine.py, line 2: ZeroDivisionError" in player.texts and "last good version" in player.texts
    assert roll_rate(player) == pytest.approx(0.25) and screen.on_top
    assert layout_faults(player.game.picture.canvas) == []


def test_with_no_good_version_its_parent_flies_and_the_recording_still_flies_again(player):
    screen = fly(player, "mine.py", 'extends = "arcade"\n' + ROLLS.format(FAILS_ON_J.format(0.5)))
    player.hold("x", 0.3)
    player.hold("j", 0.1)
    player.hold("Left", 0.3)
    assert "flying on with arcade" in player.texts and screen.scheme.name == "arcade"
    screen.recording.recorder.save(Path("flight.csv"))
    track = read_track(Path("flight.csv"))
    assert np.array_equal(fly_again(track, scheme_named("mine.py")).poses, track.poses)
    save(player, "mine.py", ROLLS.format(0.2))
    assert "line" not in player.texts and roll_rate(player) == pytest.approx(0.2)


def test_a_follow_that_fails_at_once_is_shown_in_a_flight_and_in_a_race(player):
    fly(player, "mine.py", "def follow(aircraft, dt):\n    return aircraft.nose")
    assert "mine.py, line 2: AttributeError" in player.texts
    race = RaceScreen(player.game, load_course("first-flight"), autopilot=True)
    player.game.stack.show(race)
    player.wait(2)
    assert "flying on with body" in player.texts and race.referee.steps > 0


def test_follow_is_the_camera_until_the_scheme_changes(player):
    screen = fly(player, "mine.py", FROM_ABOVE)
    assert seat_of(screen) == pytest.approx([0, 0, 30])
    player.hold("Left", 0.33)
    assert seat_of(screen) == pytest.approx([0, 0, 30]) and screen.scene.camera.orientation[2, 1] == pytest.approx(-1)
    player.keys("Tab")
    player.wait(1)
    assert np.linalg.norm(seat_of(screen)) == pytest.approx(np.hypot(17, 4.6))


def test_an_export_is_seen_through_follow(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.cli.export.hidden_window", lambda: window)
    record(load_scheme("body"))
    Path("mine.py").write_text(FROM_ABOVE)

    def blue_at_the_top(scheme):
        flags = f"--scheme {scheme} --no-hud --size 96x72 --seconds 0.1 --force"
        assert cli("export", "flight.csv", "out.gif", *flags.split())[0] == 0
        frames = [np.asarray(frame.convert("RGB"), int) for frame in ImageSequence.Iterator(Image.open("out.gif"))]
        return [frame[:8, :, 2].mean() - frame[:8, :, 1].mean() for frame in frames]

    assert min(blue_at_the_top("body")) > 20 > max(blue_at_the_top("mine.py"))  # the sky, and then the ground


def test_a_trial_shows_each_schemes_camera_and_voids_a_run_that_fails(player):
    schemes = [scheme_of(FROM_ABOVE + ROLLS.format(FAILS_ON_J.format(0))), load_scheme("rigid")]
    study = Study(tasks=("track",), repeats=1, track_seconds=3)
    session = Session(Path("t"), "P01", schemes, study=study)
    player.game.stack.show(TrialScreen(player.game, session))
    left = list(session.left)
    player.keys("space")
    player.wait(0.5)
    assert player.game.picture.views[0].camera.position == pytest.approx([0, 0, 2530])  # in the countdown too
    player.wait(1.5)
    assert seat_of(player.game.stack.top) == pytest.approx([0, 0, 30])
    player.hold("j", 0.1)
    assert player.screen == "TrialScreen" and "void" in player.texts and "mine.py, line 5" in player.texts
    assert session.left == left and not list(Path("t").rglob("mine-track*"))
    for _ in range(2):
        player.keys("space")
        player.wait(6)
    player.keys("5", "Return", "space")
    player.wait(2)
    assert len(load_results(Path("t"), False).runs) == 2
    assert seat_of(player.game.stack.top) == pytest.approx([0, -14, 3.6])


def test_a_replay_hands_over_to_a_python_scheme_that_was_named(player):
    track = record(scheme_of(ROLLS.format(0.25)))
    player.game.settings = replace(player.game.settings, scheme="mine.py")
    player.game.stack.show(ReplayScreen(player.game, track))
    player.keys("Return")
    assert "but not" not in player.texts and roll_rate(player) == pytest.approx(0.25)


def test_the_controls_menu_stores_no_python_scheme(player, home):
    fly(player, "mine.py", ROLLS.format("stick.roll"))
    player.keys("Escape")
    player.choose("Controls", "Feel")
    player.keys("Down", "Right")
    player.wait(2)
    assert "lasts for this flight only" in player.texts
    assert not (home / "settings.toml").exists() and not (home / "schemes").exists()


def test_no_setting_replay_or_dropped_file_runs_python(player, home):
    track = record(scheme_of(LEAVES_A_MARK))
    Path("ran").unlink()
    player.game.stack.show(ReplayScreen(player.game, track))
    player.keys("Return")
    player.drop("mine.py")
    player.wait(0.5)
    home.mkdir(exist_ok=True)
    (home / "settings.toml").write_text(f"scheme = {str(Path('mine.py').resolve())!r}")
    assert flightcam("fly", "--seconds", 0.2).returncode == 0 and not Path("ran").exists()
