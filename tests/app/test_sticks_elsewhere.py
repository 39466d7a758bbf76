"""Sticks as Windows and macOS report them, through pyglet's own Joystick and its own module for macOS."""

import importlib.util
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

CLOCKWISE = ["up", "right up", "right", "down right", "down", "down left", "left", "left up"]
WINDOWS = (0, 0xFFFF_FFFF)


def with_a_hat(player, limits, kind="stick"):
    from pyglet.input import base
    from pyglet.input.controller import Relation

    from tests.fake_joysticks import Fake

    device = Fake("Maker Flight Stick")
    device.axes["hat"] = base.AbsoluteAxis("hat", *limits)
    source = base.Joystick(device) if kind == "stick" else base.Controller(device, {"dpup": Relation("hat0", 1)})
    player.game.joystick_finder.attach(source, kind)
    base.Joystick(device)  # Windows wraps the same device anew at each search
    return device


def ways_held(player):
    return " ".join(sorted(name.split("_")[1] for name in player.game.devices.held))


@pytest.mark.parametrize(
    ("kind", "limits", "values", "centre", "ways"),
    [
        ("stick", WINDOWS, range(0, 36_000, 4500), 0xFFFF_FFFF, CLOCKWISE),
        ("stick", WINDOWS, range(0, 36_000, 9000), 0xFFFF, CLOCKWISE[::2]),  # some drivers set only the low word
        ("stick", WINDOWS, [35_900, 2200, 2300, 8000], -1, ["up", "up", "right up", "right"]),
        ("pad", WINDOWS, range(0, 36_000, 4500), 0xFFFF_FFFF, CLOCKWISE),
        ("stick", (0, 7), range(8), 8, CLOCKWISE),  # from here on, macOS
        ("stick", (1, 8), range(1, 9), 0, CLOCKWISE),
        ("stick", (0, 3), range(4), 15, CLOCKWISE[::2]),
    ],
)
def test_a_hat_points_every_way_and_comes_back(player, kind, limits, values, centre, ways):
    device = with_a_hat(player, limits, kind)
    for value, way in zip(values, ways, strict=True):
        device.move(hat=value)
        assert ways_held(player) == way
        device.move(hat=centre)
        assert ways_held(player) == ""


@pytest.fixture
def darwin_hid(player, monkeypatch):
    """pyglet's own module for macOS, with nothing behind its calls into the system."""
    import pyglet.input
    import pyglet.lib

    monkeypatch.setitem(sys.modules, "pyglet.libs.darwin.cocoapy", MagicMock())
    monkeypatch.setattr(pyglet.lib, "load_library", MagicMock())
    spec = importlib.util.spec_from_file_location(
        "stand_in", Path(pyglet.__file__).parent / "input/macos/darwin_hid.py"
    )
    module = importlib.util.module_from_spec(spec)
    with monkeypatch.context() as importing:
        importing.setattr("ctypes.c_void_p", MagicMock())
        importing.setattr("ctypes.CFUNCTYPE", MagicMock())
        spec.loader.exec_module(module)
    module._hid_manager.devices = set()
    monkeypatch.setitem(sys.modules, "pyglet.input.macos", SimpleNamespace(darwin_hid=module))
    monkeypatch.setattr(pyglet.input, "get_joysticks", MagicMock(wraps=module.get_joysticks))
    monkeypatch.setattr(pyglet.input, "ControllerManager", MagicMock())
    monkeypatch.setattr("flightcam.app.platform.quirks.PLATFORM", "darwin")
    return module


def hid_stick(name):
    x = SimpleNamespace(name="X", type=1, usagePage=1, usage=0x30, cookie=1, isRelative=False)
    x.logicalMin, x.logicalMax = 0, 100
    stick = MagicMock(product=name, elements=[x], value_observers=set(), locationID=1)
    stick.add_value_observer = stick.value_observers.add
    stick.get_value.return_value = SimpleNamespace(intvalue=50)
    return stick


def test_on_macos_a_stick_has_one_observer_however_long_the_game_runs(player, darwin_hid):
    import pyglet.input

    joystick_finder = player.game.joystick_finder
    plugged_in = darwin_hid._hid_manager.devices
    stick = hid_stick("Maker Flight Stick")
    plugged_in.add(stick)
    joystick_finder.search()
    for _ in range(1800):
        joystick_finder.check(1.0)
    assert pyglet.input.get_joysticks.call_count == 1

    throttle = hid_stick("Maker Throttle")
    for _ in range(3):
        plugged_in.add(throttle)
        joystick_finder.check(1.0)
        assert player.game.devices.plugged_in == ["stick", "throttle"] and len(throttle.value_observers) == 1
        plugged_in.remove(throttle)
        joystick_finder.check(1.0)
        assert player.game.devices.plugged_in == ["stick"] and not throttle.value_observers

    [observer] = stick.value_observers
    observer.device_value_changed(stick, SimpleNamespace(element=stick.elements[0], intvalue=100))
    assert player.game.devices.analog["stick_x"] == 1
