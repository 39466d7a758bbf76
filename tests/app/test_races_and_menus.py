import numpy as np
import pytest

from flightcam.app.settings import Settings, load_settings
from flightcam.app.sound import NOTES, chime, wind
from tests.helpers import layout_faults

SPRINT = """title = "Sprint"
terrain = "flat"
start = [0, 0, 300]
[[ring]]
at = [0, 200, 300]
prompt = "Go faster with {faster}"
[[ring]]
at = [0, 500, 300]
"""


@pytest.fixture
def racer(player, home):
    (home / "courses").mkdir(parents=True)
    (home / "courses" / "sprint.toml").write_text(SPRINT)
    player.keys("Escape")
    player.choose("Race", "Sprint")
    return player


def test_a_race_from_the_menu_to_a_new_best_against_the_ghost(racer):
    racer.wait(2.5)
    assert racer.state.position == (0, 0, 300) and "arcade" in racer.texts and "Go faster with X" in racer.texts
    racer.wait(5)
    assert "0:04.17" in racer.texts and "Your first time here" in racer.texts  # 500 m at 120 m/s
    assert layout_faults(racer.game.picture.canvas) == []
    racer.keys("r")
    racer.hold("x", 3)
    assert "ring 2 of 2 −0." in racer.texts
    assert [solid.model for solid in racer.game.picture.views[0].models].count("aircraft") == 2
    racer.wait(2)
    assert "New best" in racer.texts and "Gold" in racer.texts
    racer.choose("Watch your best run")
    assert racer.screen == "ReplayScreen" and racer.game.stack.top.track.duration < 3.6
    assert racer.game.notices.showing == ("", False)  # not even an empty panel


def test_a_missed_ring_costs_time_and_an_arrow_points_to_a_ring_out_of_view(racer):
    racer.wait(3)
    racer.hold("Down", 1.2)
    accent = np.float32(racer.game.picture.canvas.theme.accent)
    arrows = [
        q for q in racer.game.picture.canvas.quads() if (q[8:12] == accent).all() and q[6] > 10 and q[7] == q[15] == 0
    ]
    assert len(arrows) == 1 and arrows[0][3] > arrows[0][1] > 350  # low on the screen, pointing down
    racer.wait(3)
    assert "Missed the ring: +5 s" in racer.texts and racer.state.position[2] == pytest.approx(300, abs=1)


def test_settings_change_by_keys_and_mouse_apply_at_once_and_are_remembered(player):
    player.keys("Escape")
    player.click_on("Settings")
    assert layout_faults(player.game.picture.canvas) == []
    player.choose("Scheme", "Scheme", "Invert pitch", "Level horizon", "Sound", "Field of view")
    player.keys("Right")
    player.click_on("‹ day ›")
    assert load_settings() == Settings(
        scheme="body", invert=True, fov=80, level_horizon=True, sound=False, light="dusk"
    )
    player.keys("Escape", "Escape")
    player.hold("Left", 0.5)
    camera = player.game.picture.views[0].camera
    assert (
        "body" in player.texts
        and np.degrees(camera.fov_y) == pytest.approx(80)
        and abs(camera.orientation[2, 0]) < 1e-9
    )


def test_flags_win_over_settings_and_are_not_stored(player, home, monkeypatch):
    from flightcam.app import launch

    home.mkdir()
    (home / "settings.toml").write_text("version = 1\nfov = 90\nsensitivity = 2")
    monkeypatch.setattr(launch, "open_window", lambda *a, **k: player.window)
    game = launch.open_game(fov=45.0, angles=None)
    player.window.pop_handlers()
    game.change_settings(sound=False)
    assert (game.settings.fov, game.settings.sensitivity) == (45, 2)
    assert load_settings() == Settings(fov=90, sensitivity=2, sound=False)


def test_damaged_settings_are_set_aside(player, home):
    home.mkdir()
    (home / "settings.toml").write_text("fov = wide")
    player.keys("u")
    assert (home / "settings.toml.damaged").read_text() == "fov = wide" and not load_settings().sound
    assert "kept as settings.toml.damaged" in player.game.notices.text


def test_free_look_and_zoom_move_the_camera_and_not_the_aircraft(player):
    player.x("click", 1)
    player.x("mousedown", 3)
    player.x("mousemove_relative", 200, 0)
    player.hold("equal", 0.5)
    camera = player.game.picture.views[0].camera
    player.x("mouseup", 3)
    assert player.state.angles == (0, 0, 0) and camera.orientation[0, 1] > 0.6 and camera.fov_y < 0.6
    assert "0.0°" in player.texts and "north-east" not in player.texts
    player.wait(2)
    assert player.game.picture.views[0].camera.orientation[0, 1] == 0


def test_the_sounds_are_quiet_in_tune_and_load(player):
    from pyglet import media

    bell = chime(NOTES["count"])
    assert np.fft.rfftfreq(len(bell), 1 / 22_050)[np.abs(np.fft.rfft(bell)).argmax()] == pytest.approx(660, abs=3)
    assert max(np.abs(chime(notes)).max() for notes in NOTES.values()) < 0.35
    assert abs(wind()[0] - wind()[-1]) <= np.abs(np.diff(wind())).max()
    player.keys("Shift_L")  # where there is no xdotool, stop before anything is heard
    player.game.sound.load(media)
    player.wait(1)
    blowing = player.game.sound._wind.volume
    player.keys("u")
    player.wait(2)
    assert blowing > 0.1 and player.game.sound._wind.volume == 0
    player.game.sound.stop()


def test_a_scheme_chosen_with_tab_goes_on_to_the_next_race_but_is_not_stored(racer):
    racer.keys("Tab", "Escape")
    racer.choose("Race", "First flight")
    assert "yoke" in racer.texts and load_settings().scheme == ""


def test_tuning_shows_in_a_race_and_the_flight_can_be_saved_at_the_finish(racer, home):
    racer.keys("t")
    assert "response" in racer.texts
    racer.wait(8)
    racer.keys("F9")
    assert (
        racer.screen == "RaceResultsMenu"
        and "Saved the last 4 s" in racer.texts
        and len(list((home / "flights").iterdir())) == 1
    )
