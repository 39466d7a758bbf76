"""A file that is dropped on the window asks its questions there."""

from tests.logs.flights import worst_error
from tests.logs.test_layouts import ATTITUDES, LAYOUTS


def flies_rightly(player):
    return player.screen == "Replay" and worst_error(player.game.stack.top.track, ATTITUDES) < 0.01


def test_the_preview_follows_the_answer_and_no_flag_is_named(player):
    player.drop(LAYOUTS / "mirrored.csv")
    assert "right wing" in player.texts and "--" not in player.texts
    player.keys("Down")
    player.wait(0.1)
    assert "left wing" in player.texts
    player.choose("As its track suggests")
    assert flies_rightly(player)
    player.drop(LAYOUTS / "mirrored.csv")
    player.choose("As it is written")
    assert player.screen == "Replay" and "--" not in player.texts


def test_one_question_leads_to_the_next_and_back(player):
    player.drop(LAYOUTS / "no_header.csv")
    player.choose("Column 3", "Column 6")
    player.keys("Escape")
    player.choose("Column 4", "Column 5", "2 rows a second")
    assert flies_rightly(player) and player.game.stack.top.track.duration == 20
    player.drop(LAYOUTS / "camera_pose.txt")
    player.choose("A robot or a sensor", "As its track suggests")
    assert flies_rightly(player)
    player.drop(LAYOUTS / "sensor_inverse.csv")
    player.choose("An autopilot, inverse")
    assert flies_rightly(player)
