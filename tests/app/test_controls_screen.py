"""The controls screen, by real keys and the real mouse, and by fake devices."""

import tomllib
from pathlib import Path

import pytest

from flightcam.app.settings import load_settings
from flightcam.controls.schemes.files import load_scheme
from flightcam.controls.schemes.warnings import warnings_about
from flightcam.races.course import load_course
from flightcam.render.flat.menu import TRACK
from tests.app.test_joysticks import fakes  # noqa: F401 (a fixture)
from tests.helpers import degrees_of, layout_faults


def open_page(player, *labels):
    player.keys("Escape")
    player.choose("Controls", *labels)


def back_to_the_flight(player):
    while len(player.game.stack.screens) > 1:
        player.keys("Escape")


def saved(home, name="euler-custom"):
    return tomllib.loads((home / "schemes" / f"{name}.toml").read_text("utf-8"))


def test_a_french_keyboard_is_set_up_with_no_file(player, home):
    open_page(player, "Keys and axes")
    for activity, key in (("Nose down", "z"), ("Left wing down", "q")):
        player.choose(activity)
        player.keys(key)
        player.wait(4)
        assert f"{key.upper()} is in use" in player.texts and not layout_faults(player.game.picture.canvas)
        player.choose("Swap them")
    assert saved(home) == {
        "version": 3, "extends": "euler", "description": "euler, with your changes",
        "pitch": {"down": ["up", "z"]}, "throttle": {"slower": ["w", "pagedown"]},
        "roll": {"left": ["left", "q"]}, "direction": {"left": ["a", "pad_leftshoulder"]},
    }  # fmt: skip
    back_to_the_flight(player)
    player.hold("z", 0.5)
    assert "nose down" in player.texts and player.state.throttle == 0.5 and load_settings().scheme == "euler-custom"


def test_a_clash_may_be_moved_or_cancelled_and_a_row_cleared(player, home):
    open_page(player, "Keys and axes", "Level out")
    player.keys("r")
    player.choose("Cancel", "Level out")
    player.keys("Escape")
    assert player.screen == "BindingsPage" and not (home / "schemes").exists()
    player.choose("Level out")
    player.keys("r")
    player.choose("Move it here")
    assert saved(home)["actions"] == {"level": ["r", "space", "pad_a", "stick_2"], "restart": ["pad_back"]}
    player.keys("Delete")
    assert load_scheme("euler-custom").actions.level == ()


def test_the_mouse_is_bound_by_moving_it(player, home):
    open_page(player, "Keys and axes", "Roll axis")
    player.x("mousemove_relative", "--", -100, 20)
    assert player.screen == "BindingPrompt"
    player.x("mousemove_relative", "--", -200, 20)
    player.choose("Use it for both")
    assert saved(home)["roll"]["analog"][0] == "-mouse_x" and not warnings_about(home / "schemes" / "euler-custom.toml")


def test_binding_goes_by_what_moved_and_a_brake_becomes_a_pedal(player, fakes, home):  # noqa: F811
    _, throttle, pedals = (make().plug_into(player.game) for make in (fakes.stick, fakes.throttle, fakes.pedals))
    open_page(player, "Keys and axes", "Turn right")
    pedals.move(x=-98)
    player.wait(5)
    assert player.screen == "BindingPrompt" and not layout_faults(player.game.picture.canvas)
    pedals.move(y=0)
    player.wait(0.1)
    pedals.move(y=-100)
    throttle.move(rz=-100)  # which had not been heard from
    player.choose("Faster")
    throttle.move(rz=-20)
    player.wait(0.1)
    assert saved(home)["direction"]["analog"][0] == "-pedals_y" and saved(home)["throttle"]["lever"] == ["throttle_rz"]

    back_to_the_flight(player)
    player.wait(0.5)
    assert player.state.angles == (0, 0, 0) and player.state.throttle == pytest.approx(0.4)
    pedals.move(y=100)
    player.wait(0.5)
    assert degrees_of(player.state)[2] > 10


def test_a_stick_that_was_held_and_springs_back_has_not_moved(player, fakes, home):  # noqa: F811
    stick = fakes.stick().plug_into(player.game)
    stick.move(rz=-100)
    open_page(player, "Keys and axes", "Turn left")
    stick.move(rz=0)
    player.wait(0.1)
    assert player.screen == "BindingPrompt"
    stick.move(rz=100)
    player.wait(0.1)
    assert "-stick_rz" in saved(home)["direction"]["analog"] and "axes" not in (home / "devices.toml").read_text()


def test_two_toe_brakes_are_slower_and_faster(player, fakes, home):  # noqa: F811
    pedals = fakes.pedals().plug_into(player.game)
    open_page(player, "Keys and axes")
    for activity, axis in (("Slower", "x"), ("Faster", "y")):
        player.choose(activity)
        for value in (100, -100):
            pedals.move(**{axis: value})
            player.wait(0.1)
    back_to_the_flight(player)
    for axis, throttle in (("x", 0), ("y", 1)):
        pedals.move(**{axis: 100})
        player.wait(3)
        pedals.move(**{axis: -100})
        assert player.state.throttle == throttle


@pytest.mark.parametrize(("kind", "name"), [("stick", "stick_x"), ("pad", "pad_left_x")])
def test_calibration_gives_the_full_rate_and_stays_with_the_device(player, fakes, home, kind, name):  # noqa: F811
    radio = fakes.Fake('Radio "8"', x=4, y=0).plug_into(player.game, kind)
    open_page(player, "Devices", 'Radio "8"', "Calibrate", "Done")
    assert "No axis has been moved" in player.texts
    for x, y in ((80, 45), (-76, 0), (4, 0)):  # y is only jogged
        radio.move(x=x, y=y)
        player.wait(0.1)
    player.choose("Done")
    assert tomllib.loads((home / "devices.toml").read_text())["devices"]['Radio "8"'] == {
        "axes": {name.removeprefix(f"{kind}_"): [-0.76, 0.04, 0.8]}
    }

    radio.close()
    player.wait(0.2)
    assert player.screen == "DevicesPage"
    radio = fakes.Fake('Radio "8"').plug_into(player.game, kind)
    for x, position in ((4, 0), (80, 1), (-76, -1), (42, 0.5)):
        radio.move(x=x)
        assert player.game.devices.analog[name] == position


def test_a_role_is_changed_by_exchange_and_remembered(player, fakes, home):  # noqa: F811
    stick, throttle = fakes.stick().plug_into(player.game), fakes.throttle().plug_into(player.game)
    open_page(player, "Devices", "Maker Flight Stick", "Role")
    stick.move(x=20)
    throttle.move(x=90)
    assert (player.game.devices.analog["throttle_x"], player.game.devices.analog["stick_x"]) == (0.2, 0.9)
    assert tomllib.loads((home / "devices.toml").read_text())["devices"]["Maker Throttle"] == {"role": "stick"}


def test_live_values_are_shown_without_a_key_being_pressed(player, fakes):  # noqa: F811
    stick = fakes.stick().plug_into(player.game)
    open_page(player)
    player.wait(0.1)
    stick.move(x=63)
    player.game.frame(0.01)
    assert "0.63" in [label[0] for label in player.game.picture.canvas.labels]


def test_a_slider_acts_while_flying_and_its_arrows_do_not_steer(player, home):
    open_page(player, "Feel")
    player.keys("Down", "Right")
    player.wait(0.3)
    assert player.state.angles == (0, 0, 0) and player.state.position[1] > 30
    assert not layout_faults(player.game.picture.canvas)

    y = next(y for text, _, y, _, _ in player.game.picture.canvas.labels if text == "Rate") + 8
    player.point_at(TRACK[1], y)
    player.x("mousedown", 1)
    player.point_at(TRACK[0] - 40, y + 60)
    player.x("keydown", "d")
    player.wait(2)
    before = degrees_of(player.state)[0]
    player.wait(1)
    assert degrees_of(player.state)[0] - before == pytest.approx(-5, abs=0.01) and not (home / "schemes").exists()
    player.x("keyup", "d", "mouseup", 1)
    player.keys("Escape")
    assert saved(home)["roll"] == {"rate": 5}


def test_a_persons_file_is_extended_and_never_written(player, home):
    text = '# mine\nextends = "body"\n[roll]\nrate = 80  # slow\n'
    Path("my file.toml").write_text(text)
    player.game.change_settings(scheme="my file.toml")
    open_page(player, "Feel", "Invert")
    back_to_the_flight(player)
    assert Path("my file.toml").read_text() == text
    assert saved(home, "my-file-custom")["extends"] == str(Path("my file.toml").resolve())
    assert (player.game.stack.top.scheme.roll.rate, player.game.stack.top.scheme.roll.invert) == (80, True)


def test_comments_that_are_added_to_a_saved_scheme_stay(player, home):
    open_page(player, "Keys and axes", "Left wing down")
    player.keys("j")
    path = home / "schemes" / "euler-custom.toml"
    path.write_text(
        path.read_text().replace('["left", "j"]', '[  # why\n  "left",  # old habit\n  "j",\n]  # end\nrate = 11')
    )
    player.choose("Left wing down")
    player.keys("k")
    assert all(comment in path.read_text() for comment in ("# why", "# old habit", "# end"))
    assert saved(home)["roll"] == {"left": ["left", "k"], "rate": 11} and len(list(path.parent.iterdir())) == 1


def test_beginning_again_from_a_shipped_scheme_keeps_the_earlier_one(player, home):
    for key in "jk":
        player.game.change_settings(scheme="euler")
        open_page(player, "Keys and axes", "Left wing down")
        player.keys(key)
        back_to_the_flight(player)
    assert [saved(home, name)["roll"]["left"][1] for name in ("euler-custom", "euler-custom-2")] == ["j", "k"]


def test_over_a_race_it_changes_the_races_scheme_and_flies_elsewhere(player, home):
    player.game.navigation.race(load_course("first-flight"))
    start = player.state.position
    open_page(player, "Feel", "Invert")
    player.wait(4)
    back_to_the_flight(player)
    assert player.state.position == start and player.game.stack.top.scheme.name == "arcade-custom"


def test_flycam_has_the_mouse_only_while_the_right_button_is_held(player):
    player.game.stack.top.scheme_switcher.choose("flycam")
    player.x("mousemove_relative", 40, 0, "click", 1)
    player.wait(0.2)
    assert player.state.angles == (0, 0, 0) and not player.game.mouse.captured
    player.x("mousedown", 3)
    player.wait(0.2)
    player.x("mousemove_relative", 100, 0)
    player.wait(0.1)
    player.x("mouseup", 3)
    player.wait(0.1)
    assert degrees_of(player.state) == pytest.approx([0, 0, 9]) and not player.game.mouse.captured
    player.x("keydown", "Shift_L", "keydown", "w")
    player.wait(1)
    assert "360 m/s" in player.texts
    player.x("keyup", "w", "keyup", "Shift_L")
