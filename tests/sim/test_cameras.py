from itertools import pairwise, permutations

import numpy as np
import pytest

from flightcam.controls.schemes.files import load_scheme
from flightcam.flight.flight import Flight
from flightcam.sim.cameras import CAMERAS, CameraRig
from flightcam.sim.state import Place, World
from tests.helpers import FLAT, degrees_apart, flight_of, hold


def follow(rig, states):
    return [rig.follow(state, 1 / 60) for state in states[::2]]


@pytest.mark.parametrize("level", [False, True])
@pytest.mark.parametrize("name", ["cockpit", "chase"])
def test_a_whole_loop_with_no_flip(name, level):
    cameras = follow(CameraRig(FLAT.ground, name, 1.0, level), hold(flight_of("body"), 7, "down"))
    assert max(degrees_apart(a.orientation, b.orientation) for a, b in pairwise(cameras)) < (3.6 if level else 1.2)


@pytest.mark.parametrize("name", ["cockpit", "chase"])
def test_the_level_horizon_stays_level_through_a_roll(name):
    states = hold(flight_of("body", pitch=20), 4, "left", "e")
    assert (
        max(abs(camera.orientation[2, 0]) for camera in follow(CameraRig(FLAT.ground, name, 1.0, True), states)) < 1e-9
    )


@pytest.mark.parametrize("name", CAMERAS)
def test_no_camera_enters_the_ground_and_each_keeps_the_aircraft_in_view(name):
    flight = Flight(World(), Place((8000, -5000, 900), pitch=25, direction=90), load_scheme("body"))
    states = hold(flight, 5) + hold(flight, 12, "up", "left")
    rig = CameraRig(flight.terrain, name, 1.0)
    for before, state in pairwise(states):
        if before.position[2] + 100 < state.position[2]:
            rig.cut()
        camera = rig.follow(state, 1 / 120)
        assert camera.position[2] >= flight.terrain.height(*camera.position[:2]) + 3
        offset = state.position - camera.position
        assert offset @ camera.orientation[:, 1] >= 0.5 * np.linalg.norm(offset)


@pytest.mark.parametrize(("first", "second"), list(permutations(CAMERAS, 2)))
def test_the_move_between_two_cameras_is_eased(first, second):
    state, rig = flight_of(roll=40, speed=0).state, CameraRig(FLAT.ground, first, 1.0)
    cameras = follow(rig, [state] * 2)
    rig.switch(second)
    cameras += follow(rig, [state] * 90)
    moves = [np.linalg.norm(b.position - a.position) for a, b in pairwise(cameras)]
    assert moves[0] < 0.05 * max(moves) and max(moves) < 0.05 * sum(moves)
    assert max(degrees_apart(a.orientation, b.orientation) for a, b in pairwise(cameras)) < 8
