"""`scheme check` warns of lines that do nothing, and still takes the file."""

from pathlib import Path

import pytest

from flightcam.controls.schemes.files import SHIPPED
from tests.helpers import ROOT


@pytest.mark.parametrize(
    ("base", "text", "words"),
    [
        ("body", "[assists]\naim_gain = 3", "assists.aim_gain: does nothing under the body law"),
        ("euler", "[throttle]\nlimits = [-100, 100]", "these act as [0, 100]"),
        ("euler", '[roll]\nanalog = ["mouse_x"]', "'mouse_x' also drives direction, through extends"),
        ("euler", '[roll]\nanalog = ["stick_z"]', "give throttle.lever here too"),
        ("euler", '[roll]\nanalog = ["cursor_x"]', "stops at the first click"),
        ("euler", '[roll]\nanalog = ["stick_x", "-stick_x"]', "undo each other"),
        ("euler", "[roll]\nmouse_gain = 1", "neither mouse_x nor mouse_y moves roll"),
        ("euler", "[pitch]\nwheel_gain = 1", "the wheel does not move pitch"),
        ("euler", "[pitch]\nmouse_return = 1", "only mouse_travel"),
        ("euler", "[pitch]\nmouse_gain = 1\nmouse_cm = 30", "mouse_cm takes its place"),
        ("euler", "[roll]\nexpo = 1\ncentre_sensitivity = 1", "makes the curve straight"),
        ("euler", "[roll]\ndead_zone = 0.2\nanalog = []", "no stick or cursor moves roll"),
        ("euler", '[roll]\nleft = ["j"]\nrate = 0', "the rate is 0"),
        ("euler", "\nmouse_dpi = 400", "no axis has mouse_cm"),
        ("euler", "\ndelay_ms = 3", "whole number of steps"),
        ("euler", '[actions]\nhurry = ["lshift"]', "only a slide"),
        ("yoke", '\nlaw = "aim"', "nothing moves the marker"),
        ("body", "[pitch]\nlimits = [-120, 120]", "never passes 90"),
        ("look", "[roll]\nrate = 30", "roll.limits allows no movement"),
        ("euler", "[sideways]\nrate = 30", "no key or stick moves sideways"),
        ("look", "[assists]\nbank_turn = 30", "allows no bank"),
        ("acro", "[roll]\ncentre_sensitivity = 0.1", "centre_rate takes its place"),
        ("acro", "[roll]\ncentre_rate = 900", "cut down to the rate, 670"),
        ("relative-mouse", "[pitch]\nmouse_gain = 1", "makes the mouse a stick"),
        ("look", '[roll]\nleft = ["j"]', "roll.limits allows no movement"),
        ("euler", "[roll]\nexpo = 0.5\nrate = 0", "the rate is 0"),
        ("acro", "[roll]\nrate = 50", "cut down to the rate, 50"),
        ("yoke", '[direction]\nanalog = ["mouse_x"]', "stops at the first click"),
        ("euler", '[throttle]\nlever = ["stick_z", "-stick_z"]', "undo each other"),
        ("euler", "[pitch]\nmouse_smoothing_ms = 50\nmouse_gain = 0", "moves pitch directly"),
        ("euler", "[pitch]\nfull_angle = 40", "undoes each turn of the mouse"),
        ("acro", "[pitch]\nfull_angle = 120", "cannot be reached"),
        ("euler", '[forward]\nahead = ["k"]', "takes away the engine"),
        ("flycam", '[throttle]\nfaster = ["x"]', "has no engine"),
    ],
)
def test_a_useless_line_is_named(cli, base, text, words):
    Path("a.toml").write_text(f'extends = "{base}"\n{text}')
    code, output, _ = cli("scheme", "check", "a.toml")
    warning, verdict = output.splitlines()
    assert code == 0 and warning.startswith("warning: a.toml, line 3: ") and words in warning and "good" not in verdict


@pytest.mark.parametrize("name", SHIPPED)
def test_what_is_shipped_and_a_fresh_copy_of_it_are_good(cli, name):
    cli("scheme", "copy", name, "copy.toml")
    assert ["is a good scheme" in cli("scheme", "check", each)[1] for each in (name, "copy.toml")] == [True, True]


def test_release_1s_copy_is_good_until_a_useless_line_of_it_is_edited(cli):
    text = (ROOT / "tests" / "formats" / "scheme-1.toml").read_text("utf-8")
    Path("a.toml").write_text(text, "utf-8")
    assert "is a good scheme" in cli("scheme", "check", "a.toml")[1]
    Path("a.toml").write_text(text.replace("aim_gain = 3.0", "aim_gain = 5"), "utf-8")
    assert cli("scheme", "check", "a.toml")[1].count("warning:") == 1


def test_one_input_on_two_axes_is_taken_as_meant_when_one_file_says_both(cli):
    Path("a.toml").write_text('extends = "euler"\n[roll]\nanalog = ["mouse_x"]\n[direction]\nanalog = ["mouse_x"]')
    assert "is a good scheme" in cli("scheme", "check", "a.toml")[1]


@pytest.mark.parametrize(("written", "meant"), [("yaw", "direction"), ("Heading", "direction"), ("bank", "roll")])
def test_another_word_for_an_axis_is_understood(cli, written, meant):
    Path("a.toml").write_text(f'extends = "euler"\n[{written}]\nrate = 9')
    code, _, message = cli("scheme", "check", "a.toml")
    assert code == 2 and f"line 2: {written.lower()}: unknown key; did you mean [{meant}]?" in message
