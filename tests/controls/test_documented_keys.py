"""Each key of a scheme does what docs/schemes.md says, measured in flight."""

from math import exp
from pathlib import Path

import numpy as np
import pytest

from flightcam.controls.input import Input
from tests.helpers import degrees_of, flight_of, hold

ROLL, PITCH, DIRECTION = range(3)  # their places in what `degrees_of` returns
STEPS_A_SECOND = 120
REST_OF_A_SECOND = 119 / 120  # what is left after one step


def flight_with(changes, base="euler", **place):
    """Start a flight under a scheme that extends `base` with these lines of TOML."""
    Path("a.toml").write_text(f'extends = "{base}"\n{changes}')
    return flight_of("a.toml", **place)


def angles_after(flight, seconds, *keys, **analog):
    """Hold an input for so long, and return the roll, pitch and direction in degrees."""
    return degrees_of(hold(flight, seconds, *keys, **analog)[-1])


def rate_of_turn(flight, *keys, **analog):
    """Hold an input for a second, and return how fast the direction then changes, in degrees a second."""
    before, after = hold(flight, 1, *keys, **analog)[-2:]
    return np.degrees(after.angles.direction - before.angles.direction) * STEPS_A_SECOND


@pytest.mark.parametrize("base", ["euler", "body"])
@pytest.mark.parametrize("angle", ["roll", "pitch"])
@pytest.mark.parametrize("gain", [0.5, 1, 2])
def test_levelling_is_a_decay_rate(base, angle, gain):
    flight = flight_with(f"[assists]\nlevel_{angle} = {gain}", base, **{angle: 20})
    state = hold(flight, 1)[-1]
    assert np.degrees(getattr(state.angles, angle)) == pytest.approx(20 * exp(-gain), rel=0.02)


def test_levelling_turns_at_most_150_degrees_a_second():
    flight = flight_with("[assists]\nlevel_roll = 20", roll=170)
    assert angles_after(flight, 0.5)[ROLL] == pytest.approx(170 - 150 * 0.5)


def test_levelling_has_faded_out_at_half_of_the_rate():
    straight_curve = "[roll]\nsmoothing_ms = 0\ndead_zone = 0\ncentre_sensitivity = 1\n"
    flight = flight_with(straight_curve + "[assists]\nlevel_roll = 5")
    assert angles_after(flight, 1, stick_x=0.5)[ROLL] == pytest.approx(-50)


def test_bank_turn_goes_with_the_sine_of_the_bank():
    assert rate_of_turn(flight_with("[assists]\nbank_turn = 40", roll=-30)) == pytest.approx(20)


def test_aim_gain_is_a_decay_rate():
    flight = flight_with("[pitch]\nsmoothing_ms = 0\n[assists]\naim_gain = 2", "mouse-aim")
    flight.advance(Input(mouse_y=10 / 0.09))  # 10° up, at the scheme's 0.09° a count
    assert angles_after(flight, REST_OF_A_SECOND)[PITCH] == pytest.approx(-10 * (1 - exp(-2)), rel=0.01)


def test_the_assists_do_nothing_while_the_marker_is_followed():
    flight = flight_with("[assists]\nlevel_pitch = 5", "mouse-aim", pitch=20)
    assert angles_after(flight, 1)[PITCH] == pytest.approx(20)


def test_the_rate_follows_the_curve_beyond_the_dead_zone():
    changes = "[direction]\nrate = 80\ncentre_sensitivity = 0.3\nexpo = 0.5\ndead_zone = 0.2\nsmoothing_ms = 0"
    assert rate_of_turn(flight_with(changes), "e") == pytest.approx(80)

    x = 0.5  # a stick at 0.6 is half way from the dead zone to its end
    assert rate_of_turn(flight_with(changes), stick_rz=0.6) == pytest.approx(80 * (0.3 * x + 0.7 * x**4))


def test_smoothing_is_a_time_constant():
    flight = flight_with("[direction]\nsmoothing_ms = 1000")
    assert rate_of_turn(flight, "e") == pytest.approx(50 * (1 - exp(-1)))


def test_mouse_smoothing_is_a_time_constant():
    flight = flight_with("[direction]\nmouse_smoothing_ms = 1000\nmouse_gain = 0.5\nrate = 1")
    flight.advance(Input(mouse_x=100))
    assert angles_after(flight, REST_OF_A_SECOND)[DIRECTION] == pytest.approx(50 * (1 - exp(-1)))


def test_invert_leaves_the_lever_alone_and_the_throttles_limits_are_per_cent():
    changes = "[throttle]\ninvert = true\nlimits = [20, 90]\nwheel_gain = 7"
    assert flight_with(changes).advance(Input(wheel=1)).state.throttle == pytest.approx(0.43)
    assert hold(flight_with(changes), 3, "x")[-1].throttle == pytest.approx(0.2)
    assert flight_with(changes).advance(Input(stick_z=-0.5)).state.throttle == pytest.approx(0.75)
    assert flight_with(changes).advance(Input(stick_z=-1)).state.throttle == pytest.approx(0.9)


def test_limits_have_the_matrixs_signs():
    limits = "[pitch]\nlimits = [-10, 30]"
    assert angles_after(flight_with(limits), 4, "down")[PITCH] == pytest.approx(-10)
    assert angles_after(flight_with(limits), 4, "up")[PITCH] == pytest.approx(30)


def test_under_the_body_law_limits_are_lifted_past_100_degrees_of_roll():
    limits = "[pitch]\nlimits = [-10, 30]"
    upright = flight_with(limits, "body", roll=0, pitch=50)
    rolled_over = flight_with(limits, "body", roll=101, pitch=50)
    assert angles_after(upright, 1)[PITCH] == pytest.approx(30, abs=0.1)
    assert angles_after(rolled_over, 1)[PITCH] == pytest.approx(50)
