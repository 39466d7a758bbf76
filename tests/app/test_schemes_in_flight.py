from pathlib import Path

import pytest

from flightcam.app.screens.replay import ReplayScreen
from flightcam.controls.schemes.file_watcher import SchemeWatcher
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.logs.reader import read_track
from flightcam.tracks.flying_again import fly_again
from tests.helpers import degrees_of
from tests.platforms import linux_only


def test_tab_goes_round_the_schemes_and_help_follows(player):
    for name in [*SHIPPED[1:], SHIPPED[0]]:
        player.keys("Tab", "h")
        assert f"Controls: {name}" in player.texts and ("Left wing down" in player.texts) == (
            name not in ("look", "flycam")
        )
        player.keys("h")
        player.wait(0.1)
        assert player.state.angles == pytest.approx((0, 0, 0), abs=1e-9)


def test_the_yoke_is_the_real_cursor(player):
    player.x("click", 1)
    player.keys("Tab", "Tab", "Tab")
    assert not player.game.mouse.captured
    player.point_at(550, 300)
    player.wait(0.5)
    assert "right wing down" in player.texts


def test_saving_reloads_within_a_second_and_a_broken_edit_keeps_the_last_good_scheme(player):
    base, mine = Path("base.toml"), Path("mine.toml")
    base.write_text('extends = "euler"')
    mine.write_text('extends = "base.toml"')
    player.game.stack.top.scheme_switcher.switch_to(SchemeWatcher("mine.toml"))
    base.write_text('extends = "euler"\n[roll]\nleft = ["j"]')
    player.wait(0.8)
    mine.write_text('extends = "base.toml"\n[roll]\nrate = -1')
    player.wait(6)
    assert "mine.toml, line 3: roll.rate" in player.texts
    player.hold("j", 0.3)
    assert "left wing down" in player.texts
    player.keys("Escape")
    mine.write_text('extends = "base.toml"\n[roll]\nrate = 12')
    player.wait(0.8)
    assert "line 3" not in player.texts and player.game.stack.screens[0].scheme.roll.rate == 12


def test_the_tuning_overlay_shows_the_rate(player):
    player.keys("t")
    player.hold("Right", 1.5)
    assert "−100 of 100 °/s" in player.texts


@linux_only("changes X11's keyboard layout")
@pytest.mark.parametrize(
    ("layout", "keycode", "words"),
    [("ru", 38, "left wing down"), ("fr", 40, "right wing down"), ("fr", 116, "nose up")],
)
def test_russian_and_french_keyboards_fly(player, layout, keycode, words):
    player.use_layout(layout)
    try:
        player.hold(keycode, 0.4)
    finally:
        player.use_layout("us")
    assert words in player.texts


def test_replay_pauses_seeks_steps_and_hands_over(player):
    player.keys("Tab")
    player.hold("Down", 12)
    player.game.stack.top.recording.recorder.save(Path("a.csv"))
    track = read_track(Path("a.csv"))
    replay = ReplayScreen(player.game, track, fly_again(track, load_scheme("look")))
    player.game.stack.show(replay)
    player.keys("Up")
    player.wait(1)
    player.keys("space", "Right", "period", "period", "comma", "c")
    player.wait(1)
    assert replay.time == pytest.approx(7 + 1 / 120) and "orbit" in player.texts
    assert [solid.model for solid in player.game.picture.views[0].models] == ["aircraft"] * 2
    player.point_at(140 + 510 / 4, 582)
    player.x("click", 1)
    assert replay.time == pytest.approx(3, abs=0.05)
    player.keys("Return")
    assert player.screen == "FreeFlightScreen" and player.game.stack.top.scheme.name == "body"
    assert degrees_of(player.state) == pytest.approx(degrees_of(track.state_at(replay.time)))
