"""The hints, through real keys."""

from pathlib import Path

import pytest

from flightcam.app.screens.parts.hints import HINTS
from flightcam.app.settings import load_settings
from tests.helpers import layout_faults

WELCOME = "Enter Fly G Race L Learn"


@pytest.fixture
def newcomer(player):
    player.game.settings = type(player.game.settings)(quality="medium")
    player.fly()
    return player


@pytest.mark.parametrize(("key", "screen"), [("Return", "FreeFlightScreen"), ("g", "CourseMenu"), ("l", "LessonMenu")])
def test_the_welcome_waits_over_a_moving_picture_and_each_key_ends_it_for_good(newcomer, key, screen):
    newcomer.wait(20)
    assert WELCOME in newcomer.texts and "euler" in newcomer.texts and newcomer.state.position[1] > 2000
    newcomer.keys(key)
    assert newcomer.screen == screen and load_settings().hints_used == ("welcome",)
    newcomer.fly()
    newcomer.keys("g")
    assert WELCOME not in newcomer.texts and newcomer.screen == "FreeFlightScreen"


def test_it_also_goes_once_the_player_has_flown_for_a_while(newcomer):
    newcomer.hold("q", 0.2)
    newcomer.wait(15)
    assert WELCOME not in newcomer.texts and load_settings().hints_used == ("welcome",)


def test_banking_is_explained_once_and_its_key_gives_a_scheme_that_turns(newcomer):
    newcomer.hold("Left", 0.4)
    newcomer.hold("q", 3)
    assert "Why no turn?" not in newcomer.texts  # they are turning
    newcomer.wait(3.5)
    assert "Why no turn?" in newcomer.texts and "Q and E turn" in newcomer.texts
    direction = newcomer.state.angles.direction
    newcomer.keys("k")
    newcomer.wait(1)
    assert "arcade" in newcomer.texts and abs(newcomer.state.angles.direction - direction) > 0.1
    assert WELCOME in newcomer.texts  # which they had no time to read

    newcomer.game.change_settings(scheme="euler")
    newcomer.hold("Left", 0.4)
    newcomer.wait(4)
    assert "Why no turn?" not in newcomer.texts and load_settings().hints_used == ("banking",)


def test_the_pole_names_the_gimbal_lock_and_offers_its_lesson(newcomer):
    newcomer.hold("Down", 1.1)
    assert "Gimbal lock" not in newcomer.texts
    newcomer.hold("Down", 0.5)
    assert "Gimbal lock" in newcomer.texts
    newcomer.keys("l")
    assert newcomer.game.stack.top.playback.lesson.title == "Gimbal lock"
    newcomer.fly(pitch=-85)
    newcomer.hold("q", 1)
    assert "Gimbal lock" not in newcomer.texts


def test_a_hint_takes_no_key_that_the_scheme_uses(newcomer):
    Path("mine.toml").write_text('extends = "euler"\n[direction]\nleft = ["g"]\nright = ["l"]')
    newcomer.game.change_settings(scheme="mine.toml")
    newcomer.fly()
    newcomer.keys("g", "l")
    assert "Y Race O Learn" in newcomer.texts and newcomer.screen == "FreeFlightScreen"


@pytest.mark.parametrize(
    ("key", "seconds", "says"), [("q", 0.1, WELCOME), ("Left", 0.4, "Why no"), ("Down", 1.6, "lock")]
)
def test_hints_keep_clear_of_the_matrices_in_the_smallest_window(newcomer, key, seconds, says):
    newcomer.keys("c", "m")  # the chase camera has no ladder to lie under the card
    newcomer.hold(key, seconds)
    newcomer.wait(2.5)
    assert says in newcomer.texts and "view matrix" in newcomer.texts
    assert layout_faults(newcomer.game.picture.canvas) == []


def test_a_notice_does_too_unless_it_would_be_cut_short(player):
    player.keys("c", "m")
    player.game.notices.say("a long message, " * 12 + "and its end")
    assert "end" in player.texts.split() and layout_faults(player.game.picture.canvas) == []
    player.game.notices.say("a long message, " * 28 + "and its end")
    assert "end" in player.texts.split()


def test_the_benchmark_has_none():
    from flightcam.app.benchmark import settings

    assert settings("medium").hints_used == HINTS
