"""Choosing a convention in the real window."""

import numpy as np
import pytest
from PIL import Image

from flightcam.app.settings import Settings, load_settings
from tests.helpers import ROOT, layout_faults


def test_the_setting_changes_the_hud_and_is_remembered(player):
    player.fly(roll=-10, pitch=-20, direction=30)
    player.keys("n", "Escape")
    player.choose("Settings", "Convention", "Convention", "Convention")
    assert "as in ROS" in player.texts and layout_faults(player.game.picture.canvas) == []
    assert load_settings() == Settings(convention="ros")
    player.keys("Escape", "Escape")
    assert "ros · x-y-z fixed" in player.texts and "10.0° −20.0° 60.0°" in player.texts
    player.keys("n")
    assert "aviation signs" in player.texts and "10.0° 20.0° 30.0°" in player.texts
    player.keys("n")
    assert "ros · x-y-z fixed" in player.texts


def test_an_open_lesson_follows_the_setting_and_is_typed_in_its_order(player):
    player.keys("Escape")
    player.choose("Lessons", "Gimbal lock")
    player.keys("Escape")
    player.choose("Main menu", "Settings", "Convention", "Convention")
    player.keys("Escape", "Escape")
    player.game.navigation.resume()
    assert "Yaw turns the outer ring" in player.texts
    player.keys("Tab", "9", "0", "Return")
    player.wait(4)
    nose = player.game.picture.views[0].models[0].orientation[:, 1]
    assert np.degrees(np.arctan2(nose[0], nose[1])) == pytest.approx(90)
    player.keys("Escape")
    assert "The z-y-x matrix" in player.texts


def test_a_stored_convention_that_has_gone_is_told_of_and_kept(player, home, monkeypatch):
    from flightcam.app import launch

    home.mkdir()
    (home / "settings.toml").write_text('convention = "book"')
    monkeypatch.setattr(launch, "open_window", lambda *a, **k: player.window)
    game = launch.open_game()
    player.window.pop_handlers()
    assert "no convention named 'book'" in game.notices.text and game.hud_convention.name == "flightcam"
    game.change_settings(angles="aviation")
    assert game.hud_convention.name == "aviation" and load_settings().convention == "book"


@pytest.mark.parametrize("command", [["fly"], ["replay", ROOT / "tests" / "formats" / "recording-1.csv"]])
def test_the_flag_wins_over_stored_pilots_signs(cli, player, home, monkeypatch, command):
    home.mkdir()
    (home / "settings.toml").write_text('angles = "aviation"')
    games = []
    monkeypatch.setattr("flightcam.app.launch.open_window", lambda *a, **k: player.window)
    monkeypatch.setattr(f"flightcam.cli.{command[0]}.play", lambda game, seconds: games.append(game))
    assert cli(*command, "--convention", "mechanics")[0] == 0
    player.window.pop_handlers()
    games[0].draw()
    assert "nutation" in [label[0] for label in games[0].picture.canvas.labels]
    games[0].stack.close_all()
    code, _, message = cli(*command, "--convention", "mechanic")
    assert code == 2 and "did you mean 'mechanics'" in message


def test_a_shot_differs_only_in_its_readouts(cli, window, monkeypatch):
    monkeypatch.setattr("flightcam.cli.shot.hidden_window", lambda: window)
    for name in ("flightcam", "unity"):
        assert cli("shot", name + ".png", "--convention", name, "--terrain", "flat", "--size", "800x600")[0] == 0
    ours, theirs = (np.asarray(Image.open(name + ".png")) for name in ("flightcam", "unity"))
    rows, columns = np.nonzero((ours != theirs).any(axis=2))
    assert rows.min() > 480 and columns.max() < 300
