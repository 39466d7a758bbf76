"""Several devices at once, through pyglet's real classes."""

from itertools import permutations

import pytest

from tests.helpers import ROOT, degrees_of
from tests.platforms import linux_only


@pytest.fixture
def fakes(player):
    from tests import fake_joysticks

    return fake_joysticks


@pytest.fixture
def listed(player, monkeypatch):
    """The devices that pyglet's own search finds. As on every system, each search wraps them anew."""
    import pyglet.input

    devices = []
    monkeypatch.setattr(pyglet.input, "get_joysticks", lambda: [pyglet.input.Joystick(each) for each in devices])
    monkeypatch.setattr("flightcam.app.platform.joystick_quirks.can_search_for_pads", lambda: False)
    monkeypatch.setattr("flightcam.app.platform.joystick_quirks.devices_stamp", lambda: None)
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "darwin")  # which asks nothing but get_joysticks
    player.game.joystick_finder.search()
    return devices


def roles(player):
    return {joystick.name: joystick.role for joystick in player.game.joysticks.connected}


@pytest.mark.parametrize("order", list(permutations(["stick", "throttle", "pedals"])))
def test_each_device_keeps_to_its_own_axes_in_any_order(player, fakes, order):
    plugged = {name: getattr(fakes, name)().plug_into(player.game) for name in order}
    analog = player.game.devices.analog
    plugged["pedals"].move(x=-99, y=-99)  # toe brakes jitter at rest
    player.wait(0.3)
    assert player.state.angles == (0, 0, 0) and player.state.throttle == 0.5

    plugged["stick"].move(x=80)
    plugged["throttle"].move(x=1, z=-60)
    plugged["pedals"].move(rz=50)
    player.wait(0.3)
    roll, pitch, direction = degrees_of(player.state)
    assert (analog["stick_x"], analog["stick_rz"], analog["throttle_x"]) == (0.8, 0, 0.01)
    assert roll < -5 and pitch == 0 and direction > 1 and player.state.throttle == pytest.approx(0.8)

    plugged["pedals"].close()
    player.wait(0.1)
    assert (analog["stick_x"], analog["pedals_rz"]) == (0.8, 0) and "Pedals disconnected" in player.texts


@pytest.mark.parametrize("order", list(permutations(range(4)))[::5])
def test_devices_with_plain_names_are_told_apart_by_their_shape_and_twins_by_their_port(player, fakes, order):
    devices = [
        fakes.Fake("B-2", x=0, y=0, port="usb-1"),
        fakes.Fake("B-2", x=0, y=0, port="usb-2"),
        fakes.Fake("A-1", x=-100, y=-100),
        fakes.Fake("A-3", x=100, y=0),
    ]
    for i in order:
        devices[i].plug_into(player.game)
    assert roles(player) == {"B-2": "stick", "B-2 (2)": "extra1", "A-1": "pedals", "A-3": "throttle"}
    devices[0].move(x=30)
    devices[1].move(x=70)
    devices[0].close()
    player.wait(0.1)
    assert (player.game.devices.analog["stick_x"], player.game.devices.analog["extra1_x"]) == (0, 0.7)


def test_each_device_has_its_own_buttons(player, fakes):
    stick, throttle = fakes.stick().plug_into(player.game), fakes.throttle().plug_into(player.game)
    stick.buttons[4].value = throttle.buttons[4].value = 1
    throttle.buttons[4].value = 0
    assert player.game.devices.take().keys == ("stick_5", "throttle_5") and player.game.devices.held == {"stick_5"}


def test_of_two_gamepads_the_one_in_use_counts(player, fakes):
    used, idle = (fakes.Fake().plug_into(player.game, "pad") for _ in range(2))
    used.move(x=80)
    idle.move(x=1)
    idle.close()
    player.wait(0.1)
    assert player.game.devices.analog["pad_left_x"] == 0.8


def test_a_sticks_slider_is_the_throttle(player, fakes):
    fakes.stick().plug_into(player.game).move(slider=-100)
    player.wait(0.1)
    assert player.state.throttle == 1


def test_an_untouched_slider_and_a_brake_on_z_do_nothing(player, fakes):
    stick = fakes.stick().plug_into(player.game)
    pedals = fakes.Fake("Pedals", z=-100).plug_into(player.game)
    stick.move(slider=99)
    pedals.move(z=-50)
    pedals.move(z=-100)
    player.wait(0.5)
    assert player.state.angles == (0, 0, 0) and player.state.throttle == 0.5


@pytest.mark.parametrize("name", ["2-axis 8-button joystick", "4-axis joystick w/throttle", "Generic USB"])
def test_a_plain_joystick_is_the_stick(player, fakes, name):
    fakes.Fake(name).plug_into(player.game)
    assert roles(player) == {name: "stick"}


def test_a_stick_that_comes_late_is_found_and_later_searches_leave_it_working(player, fakes, listed):
    listed.append(stick := fakes.stick())
    player.wait(1.1)
    assert "Maker Flight Stick connected as the stick" in player.texts
    player.wait(2.5)
    stick.move(x=50)
    stick.buttons[6].value = 1
    assert player.game.devices.peek()[:1] == (("stick_7",),) and player.game.devices.analog["stick_x"] == 0.5
    listed.clear()
    player.wait(1.1)
    assert roles(player) == {} and player.game.devices.analog["stick_x"] == 0


def test_a_stick_that_never_says_that_it_is_open_stays_as_on_windows(player, fakes, listed):
    stick = fakes.stick()
    stick.open = lambda *_: None
    listed.append(stick)
    player.wait(3)
    assert roles(player) == {"Maker Flight Stick": "stick"}


def test_a_gamepad_that_is_listed_among_the_sticks_too_counts_once(player, fakes, listed):
    listed.append(pad := fakes.Fake())
    player.wait(1.1)
    pad.plug_into(player.game, "pad")
    player.wait(1.1)
    pad.move(x=60)
    assert roles(player) == {"fake": "pad"} and player.game.devices.peek().pad_left_x == 0.6


def test_one_that_cannot_be_opened_is_mentioned_once(player, fakes, listed):
    listed.append(fakes.Fake(readable=False))
    player.wait(1.1)
    assert "cannot be opened" in player.texts
    player.wait(8)
    assert "cannot be opened" not in player.texts


@linux_only("the search of /dev/input")
def test_pedals_with_no_buttons_are_found_and_a_touchpad_is_not(player, fakes, monkeypatch):
    from pyglet.input.linux import evdev

    from flightcam.app.platform.joystick_quirks import list_sticks

    pedals, touchpad = fakes.pedals(), fakes.Fake("Touchpad", buttons=1)
    for device in (pedals, touchpad):
        device.controls = device.get_controls()
        for code, axis in enumerate(device.axes.values()):
            axis.event_type, axis.event_code = evdev.EV_ABS, code
    touchpad.buttons[0].event_type, touchpad.buttons[0].event_code = evdev.EV_KEY, evdev.BTN_TOUCH
    monkeypatch.setattr(evdev, "get_devices", lambda display=None: [pedals, touchpad])
    assert [stick.device for stick in list_sticks()] == [pedals]


def test_a_format_1_file_of_devices_gives_roles_and_calibration(player, fakes, home):
    home.mkdir(exist_ok=True)
    (home / "devices.toml").write_bytes((ROOT / "tests" / "formats" / "devices-1.toml").read_bytes())
    stick = fakes.stick().plug_into(player.game)
    fakes.throttle().plug_into(player.game)
    assert roles(player) == {"Maker Flight Stick": "extra1", "Maker Throttle": "stick"}
    for raw, position in ((10, 0), (35, 0.5), (90, 1), (-35, -0.5)):
        stick.move(x=raw)
        assert player.game.devices.analog["extra1_x"] == position


def test_a_damaged_file_of_devices_is_named_and_kept(player, fakes, home):
    home.mkdir(exist_ok=True)
    (home / "devices.toml").write_text("[devices.A.axes]\nx = [0.5, 0, 1]")
    fakes.stick().plug_into(player.game)
    assert "must be in order" in player.texts and roles(player) == {"Maker Flight Stick": "stick"}
    (home / "devices.toml").write_text("[devices")
    player.game.joysticks.keep_role_of("stick_x")
    assert (home / "devices.toml.damaged").read_text() == "[devices"
