from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.controls.input import IDLE, Input
from flightcam.controls.schemes.files import SHIPPED, load_scheme
from flightcam.flight.flight import Flight
from flightcam.sim.state import Place, World
from tests.helpers import degrees_apart, degrees_of, flight_of, hold


@pytest.mark.parametrize(
    ("key", "signs"),
    [
        ("left", (1, 0, 0)),
        ("a", (1, 0, 0)),
        ("right", (-1, 0, 0)),
        ("d", (-1, 0, 0)),
        ("down", (0, -1, 0)),
        ("s", (0, -1, 0)),
        ("up", (0, 1, 0)),
        ("w", (0, 1, 0)),
        ("q", (0, 0, -1)),
        ("e", (0, 0, 1)),
    ],
)
def test_each_key_changes_exactly_one_angle(key, signs):
    flight = flight_of(roll=20, pitch=-30, direction=40)
    before, after = flight.state, hold(flight, 0.5, key)[-1]
    assert tuple(np.sign(np.subtract(after.angles, before.angles))) == signs
    assert degrees_apart(after.orientation, Rotation.from_euler("yxz", np.negative(after.angles)).as_matrix()) < 1e-10


def test_keys_ease_in_and_out_and_the_mouse_is_direct():
    flight = flight_of()
    rates = np.diff([0] + [degrees_of(s)[2] for s in hold(flight, 1, "e") + hold(flight, 2)]) * 120
    assert 0 < rates[0] < 4 and rates[119] == pytest.approx(50, rel=0.01) and rates[120] > 45 and rates[-1] == 0
    flight = flight_of()
    flight.advance(Input(mouse_x=100, mouse_y=50))
    assert degrees_of(flight.state) == pytest.approx([0, -4.5, 9])
    assert degrees_of(hold(flight, 1)[-1]) == pytest.approx([0, -4.5, 9])


@pytest.mark.parametrize("scheme", [name for name in SHIPPED if name not in ("look", "flycam", "angle")])
def test_holding_the_pull_up_key_flies_a_whole_loop_with_no_snap(scheme):
    states = hold(flight_of(scheme), 7, "down")
    assert max(degrees_apart(a.orientation, b.orientation) for a, b in pairwise(states)) < (
        5.6 if scheme == "acro" else 0.6
    )
    assert np.unwrap([np.arctan2(s.orientation[2, 1], s.orientation[1, 1]) for s in states])[-1] > 2 * np.pi
    assert max(abs(s.position[0]) for s in states) < 0.01


@pytest.mark.parametrize("scheme", SHIPPED)
@pytest.mark.parametrize("attitude", [(100, 30), (10, -160), (180, 0), (0, 90)])
def test_a_tap_levels_out_smoothly(scheme, attitude):
    flight = flight_of(scheme, roll=attitude[0], pitch=attitude[1], direction=70)
    states = [flight.state, *hold(flight, 0.05, "space"), *hold(flight, 5)]
    assert states[-1].orientation[2] == pytest.approx([0, 0, 1], abs=1e-3)
    assert max(degrees_apart(a.orientation, b.orientation) for a, b in pairwise(states[::2])) < 6


def test_the_throttle_goes_down_to_a_hover_and_dives_are_faster_than_climbs():
    flight = flight_of()
    hold(flight, 7, "z")
    assert hold(flight, 1)[-1].position == flight.previous.position
    assert flight.advance(Input(wheel=2)).state.throttle == pytest.approx(0.1)
    assert hold(flight_of(pitch=30), 4)[-1].speed > 135 > 105 > hold(flight_of(pitch=-30), 4)[-1].speed


def test_touching_the_ground_restarts_above_it():
    flight = Flight(World(), Place((0, 0, -50), pitch=50), load_scheme("euler"))
    crashes = 0
    for _ in range(3000):
        stepped = flight.advance(Input(("up",)) if flight.state.angles.pitch < 0.8 else IDLE)
        x, y, z = stepped.state.position
        assert z >= flight.terrain.height(x, y) + (200 if stepped.crashed else 4)
        crashes += stepped.crashed
    assert crashes >= 2
