from functools import reduce
from itertools import pairwise, permutations

import numpy as np
import pytest
from msgspec.structs import replace
from scipy.spatial.transform import Rotation

from flightcam.controls.input import Input
from flightcam.controls.response import curve, past_dead_zone
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.controls.schemes.scheme import Axis, Feel
from flightcam.flight.flight import Change
from flightcam.sim.state import Place
from flightcam.sim.step import Command, step
from tests.helpers import degrees_apart, degrees_of, flight_of, hold


@pytest.mark.parametrize("attitude", [(0, 0, 0), (60, 20, 100), (0, -90, 0), (170, 89.999, 30)])
def test_body_makes_the_same_turn_about_its_own_axes_in_every_attitude(attitude):
    flight = flight_of("body", roll=attitude[0], pitch=attitude[1], direction=attitude[2])
    start, end = flight.state, hold(flight, 1, "down", "e")[-1]
    seconds = sum(1 - np.exp(-np.arange(1, 121) / 120 / 0.14)) / 120  # at the top rates, after easing in
    turn = Rotation.from_rotvec(np.array([65, 0, -35]) * seconds, degrees=True).as_matrix()
    assert degrees_apart(end.orientation, start.orientation @ turn) < 1e-9
    assert degrees_apart(end.orientation, Rotation.from_euler("yxz", np.negative(end.angles)).as_matrix()) < 1e-9


def test_body_is_orthonormal_and_on_course_after_a_million_steps():
    turns = np.random.default_rng(1).normal(0, 0.01, (1000, 3))
    state = Place((0, 0, 0)).state()
    for command in [Command(*turn, 0.5, True) for turn in turns.tolist()] * 1000:
        state = step(state, command)
    assert np.abs(state.orientation.T @ state.orientation - np.eye(3)).max() < 1e-12
    round_ = reduce(np.matmul, Rotation.from_rotvec(-turns[:, [1, 0, 2]]).as_matrix())
    assert degrees_apart(state.orientation, np.linalg.matrix_power(round_, 1000)) < 1e-7


def test_arcade_turns_by_banking_and_levels_itself():
    flight = flight_of("arcade")
    roll, pitch, direction = degrees_of(hold(flight, 3, "right")[-1])
    assert roll == pytest.approx(-70, abs=1) and abs(pitch) < 1 and 80 < direction < 110
    assert degrees_of(hold(flight, 3)[-1])[0] == pytest.approx(0, abs=0.3)


def test_yoke_follows_the_cursor():
    roll, pitch, _ = degrees_of(hold(flight_of("yoke"), 0.5, cursor_x=0.5, cursor_y=0.5)[-1])
    assert roll < -10 and pitch < -5
    assert hold(flight_of("yoke"), 0.5, cursor_x=0.05)[-1].angles == (0, 0, 0)


@pytest.mark.parametrize("roll", [0, 120])
@pytest.mark.parametrize(
    ("right", "up"), [(3, 0), (0, -4), (20, 10), (-90, 0), (180, 0), (0, 90), (0, -90), (0, 180), (135, -50)]
)
def test_mouse_aim_settles_within_a_degree_and_overshoots_by_under_five_per_cent(right, up, roll):
    flight = flight_of("mouse-aim", roll=roll)
    flight.advance(Input(mouse_x=right / 0.09, mouse_y=up / 0.09))
    target = Rotation.from_euler("xz", [up, -right], degrees=True).apply([0, 1, 0])
    noses = np.array([state.orientation[:, 1] for state in hold(flight, 6)])
    errors = np.degrees(np.arccos(np.clip(noses @ target, -1, 1)))
    assert errors[-120:].max() < 1
    assert (errors - np.minimum.accumulate(errors)).max() < 0.05 * errors[0]


def test_mouse_aim_banks_into_a_turn_and_keys_override_it():
    flight = flight_of("mouse-aim")
    flight.advance(Input(mouse_x=1000))
    assert degrees_of(hold(flight, 0.9)[-1])[0] < -55
    hold(flight, 0.5, "left")
    nose = hold(flight, 3)[-1].orientation[:, 1]
    assert 20 < np.degrees(np.arctan2(nose[0], nose[1])) < 70  # it no longer goes on to the old marker, at 90°


def test_look_stops_short_of_the_vertical_and_never_rolls():
    flight = flight_of("look")
    states = hold(flight, 3, "up", "left", mouse_y=400.0)
    assert min(degrees_of(state)[1] for state in states) == pytest.approx(-85)
    assert {state.angles.roll for state in states} == {0}


@pytest.mark.parametrize(("first", "second"), list(permutations(SHIPPED, 2)))
def test_changing_scheme_never_jumps_the_view(first, second):
    flight = flight_of(first, roll=130, pitch=-140, direction=20)
    states = hold(flight, 0.3, "left", "down")
    if first == "acro":  # its own full rate is 5.6° a step about each axis
        states = states[-1:]
    flight.change(Change(load_scheme(second)))
    states += hold(flight, 0.5)
    assert max(degrees_apart(a.orientation, b.orientation) for a, b in pairwise(states)) < 3.5


def test_the_curve_and_the_dead_zone():
    axis = Axis(centre_sensitivity=0.4, expo=0.25)
    assert [curve(x, axis) for x in (1, -0.5)] == pytest.approx([1, -(0.2 + 0.6 * 0.125)])
    assert curve(1e-6, axis) / 1e-6 == pytest.approx(0.4)
    assert [past_dead_zone(x, 0.2) for x in (0.2, -0.6, 1)] == pytest.approx([0, -0.5, 1])
    assert past_dead_zone(0.15, 0.2, partner=0.2) == pytest.approx(0.6 * 0.05 / 0.8)  # round, not square


def test_delay_inversion_sensitivity_smoothing_and_the_lever():
    euler = load_scheme("euler")
    prompt, late = hold(flight_of(), 1, "left"), hold(flight_of(replace(euler, delay_ms=200)), 1, "left")
    assert [s.angles for s in late] == [(0, 0, 0)] * 24 + [s.angles for s in prompt[:-24]]

    flight = flight_of(replace(euler, direction=replace(euler.direction, invert=True, mouse_smoothing_ms=50)))
    flight.change(Change(feel=Feel(2.0, invert=True)))
    first = degrees_of(flight.advance(Input(mouse_x=100, mouse_y=100)).state)
    assert first[1] == pytest.approx(18) and -4 < first[2] < -2
    assert degrees_of(hold(flight, 1)[-1])[2] == pytest.approx(-18)

    assert hold(flight, 0.1, stick_z=-0.6)[-1].throttle == pytest.approx(0.8)
    assert hold(flight, 1, "z", stick_z=-0.6)[-1].throttle < 0.4
