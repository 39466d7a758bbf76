"""A file that is dropped on the window asks its questions there."""

from pathlib import Path

import pytest

from flightcam.logs.profile import Profile
from flightcam.logs.reader import read_track
from tests.logs.flights import worst_error
from tests.logs.test_layouts import ATTITUDES, LAYOUTS
from tests.logs.test_sources import SOURCES


def flies_rightly(player):
    return player.screen == "ReplayScreen" and worst_error(player.game.stack.top.track, ATTITUDES) < 0.01


def test_the_preview_follows_the_answer_and_no_flag_is_named(player):
    player.drop(LAYOUTS / "mirrored.csv")
    assert "right wing" in player.texts and "--" not in player.texts
    player.keys("Down")
    player.wait(0.1)
    assert "left wing" in player.texts
    player.choose("As its track suggests", "Only this time")
    assert flies_rightly(player)
    player.drop(LAYOUTS / "mirrored.csv")
    player.choose("As it is written", "Only this time")
    assert player.screen == "ReplayScreen" and "--" not in player.texts


def test_one_question_leads_to_the_next_and_back(player):
    player.drop(LAYOUTS / "no_header.csv")
    player.choose("Column 3", "Column 6")
    player.keys("Escape")
    player.choose("Column 4", "Column 5", "2 rows a second", "Only this time")
    assert flies_rightly(player) and player.game.stack.top.track.duration == 20
    player.drop(LAYOUTS / "camera_pose.txt")
    player.choose("A robot's camera", "Only this time")
    assert flies_rightly(player)
    player.drop(LAYOUTS / "sensor_inverse.csv")
    player.choose("An autopilot, inverse", "Only this time")
    assert flies_rightly(player)


@pytest.mark.parametrize(
    ("path", "answers"),
    [
        (LAYOUTS / "no_header.csv", ["Column 3", "Column 4", "Column 5", "2 rows a second"]),
        (LAYOUTS / "mirrored.csv", ["As its track suggests"]),
        (LAYOUTS / "camera_pose.txt", ["A robot's camera"]),
        (SOURCES / "madgwick.txt", ["2 rows a second"]),
        (SOURCES / "colmap_images.txt", ["2 rows a second"]),
    ],
)
def test_answers_that_are_kept_open_the_next_file_at_once(player, home, path, answers):
    player.drop(path)
    player.choose(*answers, "Keep them")
    poses = player.game.stack.top.track.poses
    [saved] = (home / "profiles").iterdir()
    assert "are kept in" in player.texts and saved.read_text("utf-8").startswith("version = 1\n")
    Path("next.txt").write_bytes(path.read_bytes())
    player.drop(Path("next.txt"))
    assert player.screen == "ReplayScreen" and player.game.stack.top.track.name == "next.txt"
    assert (read_track(Path("next.txt")).poses == poses).all() and f"profile {saved.stem}" in player.texts
    for other in (LAYOUTS / "clean.csv", SOURCES / "kitti_poses.txt"):
        assert f"profile {saved.stem}" not in "".join(read_track(other, Profile(rate=2)).taken)


def test_a_table_with_no_attitude_is_told_so(player):
    player.drop(LAYOUTS / "clean.csv")
    player.drop(SOURCES / "none_battery.csv")
    assert "No attitude was found" in player.texts and "41 rows" not in player.texts


def test_a_choice_between_two_tools_is_not_offered_for_keeping(player):
    Path("radio.csv").write_bytes((SOURCES / "edgetx.csv").read_bytes().replace(b"AIR", b"STAB"))
    player.drop(Path("radio.csv"))
    player.choose("edgetx-betaflight")
    assert player.screen == "ReplayScreen" and worst_error(player.game.stack.top.track, ATTITUDES) < 0.5
