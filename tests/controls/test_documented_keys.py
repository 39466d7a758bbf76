"""Each key of a scheme does what docs/schemes.md says, measured in flight."""

from math import exp
from pathlib import Path

import numpy as np
import pytest

from flightcam.controls.input import Input
from tests.helpers import degrees_of, flight_of, hold


def flying(text, base="euler", **place):
    Path("a.toml").write_text(f'extends = "{base}"\n{text}')
    return flight_of("a.toml", **place)


def rate_of_turn(flight, *keys, **analog):
    before, after = hold(flight, 1, *keys, **analog)[-2:]
    return np.degrees(after.angles.direction - before.angles.direction) * 120


@pytest.mark.parametrize("base", ["euler", "body"])
@pytest.mark.parametrize("angle", ["roll", "pitch"])
@pytest.mark.parametrize("gain", [0.5, 1, 2])
def test_levelling_is_a_decay_rate(base, angle, gain):
    state = hold(flying(f"[assists]\nlevel_{angle} = {gain}", base, **{angle: 20}), 1)[-1]
    assert np.degrees(getattr(state.angles, angle)) == pytest.approx(20 * exp(-gain), rel=0.02)


def test_levelling_has_a_top_rate_and_rests_from_half_deflection():
    assert degrees_of(hold(flying("[assists]\nlevel_roll = 20", roll=170), 0.5)[-1])[0] == pytest.approx(170 - 75)
    text = "[roll]\nsmoothing_ms = 0\ndead_zone = 0\ncentre_sensitivity = 1\n[assists]\nlevel_roll = 5"
    assert degrees_of(hold(flying(text), 1, stick_x=0.5)[-1])[0] == pytest.approx(-50)


def test_bank_turn_goes_with_the_sine_of_the_bank():
    assert rate_of_turn(flying("[assists]\nbank_turn = 40", roll=-30)) == pytest.approx(20)


def test_aim_gain_is_a_decay_rate():
    flight = flying("[pitch]\nsmoothing_ms = 0\n[assists]\naim_gain = 2", "mouse-aim")
    assert degrees_of([flight.advance(Input(mouse_y=10 / 0.09)), *hold(flight, 119 / 120)][-1])[1] == pytest.approx(
        -10 * (1 - exp(-2)), rel=0.01
    )


def test_the_assists_rest_while_the_aim_is_followed():
    still = hold(flying("[assists]\nlevel_pitch = 5", "mouse-aim", pitch=20), 1)[-1]
    assert degrees_of(still)[1] == pytest.approx(20)


def test_rate_curve_and_dead_zone():
    text = "[direction]\nrate = 80\ncentre_sensitivity = 0.3\nexpo = 0.5\ndead_zone = 0.2\nsmoothing_ms = 0"
    assert rate_of_turn(flying(text), "e") == pytest.approx(80)
    assert rate_of_turn(flying(text), stick_rz=0.6) == pytest.approx(80 * (0.3 * 0.5 + 0.7 * 0.5**4))


def test_smoothing_is_a_time_constant_for_keys_and_for_the_mouse():
    assert rate_of_turn(flying("[direction]\nsmoothing_ms = 1000"), "e") == pytest.approx(50 * (1 - exp(-1)))
    flight = flying("[direction]\nmouse_smoothing_ms = 1000\nmouse_gain = 0.5\nrate = 1")
    flight.advance(Input(mouse_x=100))
    assert degrees_of(hold(flight, 119 / 120)[-1])[2] == pytest.approx(50 * (1 - exp(-1)))


def test_invert_leaves_the_lever_alone_and_the_throttles_limits_are_per_cent():
    text = "[throttle]\ninvert = true\nlimits = [20, 90]\nwheel_gain = 7"
    assert flying(text).advance(Input(wheel=1)).state.throttle == pytest.approx(0.43)
    assert hold(flying(text), 3, "x")[-1].throttle == pytest.approx(0.2)
    assert [flying(text).advance(Input(stick_z=z)).state.throttle for z in (-0.5, -1)] == pytest.approx([0.75, 0.9])


def test_limits_have_the_matrixs_signs_and_under_body_rest_past_100_degrees_of_roll():
    limits = "[pitch]\nlimits = [-10, 30]"
    assert [degrees_of(hold(flying(limits), 4, key)[-1])[1] for key in ("down", "up")] == pytest.approx([-10, 30])
    held, free = (hold(flying(limits, "body", roll=roll, pitch=50), 1)[-1] for roll in (0, 101))
    assert degrees_of(held)[1] == pytest.approx(30, abs=0.1) and degrees_of(free)[1] == pytest.approx(50)
