"""Fake devices drive pyglet's real Controller and Joystick classes."""

import pytest


@pytest.fixture
def plug(player):
    from tests.fake_joysticks import Fake

    return lambda kind="pad", readable=True: Fake(readable=readable).plug_into(player.game, kind)


@pytest.mark.parametrize("kind", ["pad", "stick"])
def test_it_flies_and_pulling_it_out_centres_the_controls(player, plug, kind):
    device = plug(kind)
    device.axes["x"].value = 5  # drift
    player.wait(0.3)
    assert player.state.angles == (0, 0, 0)
    device.axes["x"].value, device.axes["y"].value = 70, 70  # right, and back
    player.wait(0.5)
    assert "right wing down" in player.texts and "nose up" in player.texts
    device.close()
    player.wait(2)
    settled = player.state.angles
    assert "disconnected" in player.texts
    player.wait(0.5)
    assert player.state.angles == settled


def test_a_trigger_that_rests_below_zero_leaves_the_throttle_alone(player, plug):
    plug().axes["z"].value = -100
    player.wait(0.5)
    assert player.state.throttle == 0.5


def test_an_unreadable_device_or_none_at_all_never_stops_the_game(player, plug):
    player.game.joystick_finder.search()
    plug(readable=False)
    player.wait(0.5)
    assert "cannot be opened" in player.texts and player.state.position[1] == pytest.approx(60)


def test_the_menu_by_pad(player, plug):
    pad = plug()
    pad.tap(1)
    pad.tap(2)
    pad.axes["y"].value = 100
    player.wait(0.2)
    assert (player.screen, player.game.stack.top.chosen) == ("MainMenu", 2)
    pad.tap(3)
    assert player.screen == "FreeFlightScreen"
