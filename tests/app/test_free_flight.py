"""The real window, worked through xdotool."""

import subprocess

import numpy as np
import pytest
from PIL import Image

from tests.helpers import degrees_of
from tests.platforms import linux_only
from tests.player import xdotool


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("Left", "left wing down"),
        ("d", "right wing down"),
        ("Down", "nose up"),
        ("w", "nose down"),
        ("q", "north-west"),
        ("e", "north-east"),
    ],
)
def test_keys_fly(player, key, words):
    player.hold(key, 0.8)
    assert words in player.texts
    assert np.count_nonzero(player.state.angles) == 1


def test_a_click_captures_the_mouse_and_escape_frees_it_and_pauses(player):
    player.x("mousemove_relative", 40, 10)
    player.x("click", 1)
    player.wait(0.1)
    assert player.state.angles == (0, 0, 0)
    player.x("mousemove_relative", "--", 100, -50)
    player.x("click", 4)
    player.wait(0.1)
    assert degrees_of(player.state) == pytest.approx([0, -4.5, 9]) and player.state.throttle == pytest.approx(0.55)

    player.keys("Escape")
    before = player.state
    player.x("mousemove_relative", 90, 90)
    player.wait(1)
    assert player.state is before and not player.game.mouse.captured and "Paused" in player.texts
    player.keys("Escape")
    player.wait(0.2)
    assert player.game.mouse.captured and player.state.angles == before.angles and player.state is not before


def test_losing_focus_pauses_and_leaves_no_key_stuck(player):
    player.x("keydown", "Left")
    player.wait(0.2)
    desktop = xdotool("search", "--maxdepth", 0, "--name", "").split()[0]
    player.x("windowfocus", desktop, "mousemove", 1900, 1190, "keyup", "Left")
    assert player.screen == "MainMenu"
    player.x("windowfocus", player.id)
    player.keys("Escape")
    player.wait(2)
    settled = player.state.angles.roll
    player.wait(1)
    assert player.state.angles.roll == settled
    player.hold("Left", 0.3)  # and its next press is not swallowed
    assert player.state.angles.roll > settled + 0.1


def test_shift_does_not_leave_a_key_stuck(player):
    player.x("keydown", "minus", "keydown", "Shift_L", "keyup", "20", "keyup", "Shift_L")
    assert player.game.devices.held == set()


def test_the_same_flight_at_20_and_240_frames_a_second(player):
    ends = []
    for rate in (20, 240):
        player.fly()
        for event in ("keydown Left", "keydown Down", "keyup Left", "click 4", "keyup Down"):
            player.x(*event.split())
            player.wait(0.35, rate)
        ends.append((player.state.position, player.state.angles))
    assert ends[0] == ends[1] and ends[0][1].roll > 0.5


def test_a_stall_does_not_teleport(player):
    player.game.frame(30.0)
    assert 0 < player.state.position[1] < 13


def test_input_shows_in_the_very_next_frame(player):
    player.x("keydown", "Left")
    player.game.frame(1 / 60)
    assert player.game.picture.views[0].camera.orientation[2, 0] > 0
    player.x("keyup", "Left")


def test_touching_the_ground_gives_a_notice(player):
    player.fly(height=40, pitch=40)
    player.wait(1)
    assert "touched the ground" in player.texts and player.state.position[2] > 200


def test_level_restart_invert_matrices_signs_help_and_the_fading_hint(player):
    player.fly(roll=50)
    player.keys("space")
    player.wait(3)
    assert "wings level" in player.texts
    player.keys("r", "i", "m", "n")
    player.hold("Down", 0.3)
    assert player.state.position[1] < 50
    assert all(words in player.texts for words in ("nose down", "view matrix", "aviation signs", "help, menu"))
    player.wait(8)
    assert "help, menu" not in player.texts
    player.keys("h")
    assert "Level out" in player.texts


def test_screenshots_never_overwrite_one_another(player, home):
    player.keys("p", "F12")
    pictures = [np.asarray(Image.open(path), int) for path in (home / "screenshots").iterdir()]
    assert [picture.shape for picture in pictures] == [(480, 640, 3)] * 2
    assert pictures[0][100, 40, 2] > pictures[0][330, 40, 2] + 40  # sky above, ground below


def test_fullscreen_and_back_keeps_flying_with_no_mouse_jump(player):
    player.x("click", 1)
    player.keys("f")
    player.wait(0.3)
    assert player.window.fullscreen and player.game.picture.canvas.size == (1920, 1200)
    player.game.press("f")  # with no window manager, nothing gives the new window the focus
    player.wait(0.3)
    assert not player.window.fullscreen and player.screen == "FreeFlightScreen" and player.state.angles == (0, 0, 0)


@pytest.mark.parametrize(("platform", "motion", "drag"), [("darwin", 20, 10), ("win32", 10, 20), ("linux", 10, 10)])
def test_a_held_button_does_not_change_the_mouses_speed_on_a_dense_screen(player, monkeypatch, platform, motion, drag):
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", platform)
    player.x("click", 1)
    monkeypatch.setattr(type(player.window), "scale", 2.0)
    player.game.events.on_mouse_motion(0, 0, motion, 0)
    player.game.events.on_mouse_drag(0, 0, drag, 0, 1, 0)
    assert player.game.devices.take().mouse_x == 20


def test_a_resize_while_captured_moves_nothing(player):
    player.x("click", 1)
    player.x("windowsize", player.id, 501, 333)
    player.wait(0.5)
    assert player.game.picture.canvas.size == (501, 333) and player.state.angles == (0, 0, 0)
    player.x("mousemove_relative", 100, 0)
    player.wait(0.5)
    assert degrees_of(player.state) == pytest.approx([0, 0, 9], abs=0.1)


def test_focus_that_comes_straight_back_does_not_pause(player):
    player.window.dispatch_event("on_deactivate")
    player.window.dispatch_event("on_activate")
    player.wait(0.2)
    assert player.screen == "FreeFlightScreen"


@linux_only("asks X11")
def test_the_window_has_an_icon_that_outlasts_full_screen(player):
    for _ in range(2):
        player.game.press("f")
        player.wait(0.1)
    icons = subprocess.check_output(["xprop", "-id", str(player.id), "-notype", "32c", "_NET_WM_ICON"], text=True)
    width, height, *pixels = map(int, icons.partition("=")[2].split(","))
    assert (width, height) == (128, 128)
    assert pixels[20 * 128 + 64] & 0xFFFFFF == 0x4F94DC and pixels[110 * 128 + 64] & 0xFFFFFF == 0x3F6234  # sky on top
