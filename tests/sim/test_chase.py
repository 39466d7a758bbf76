"""The chase camera's springs agree with a numerical solver, and each key of [camera] does what it says."""

from itertools import pairwise
from math import radians

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from flightcam import rotation_x
from flightcam.controls.schemes.files import load_scheme
from flightcam.flight.flight import Flight
from flightcam.geometry.axis_angle import interpolate
from flightcam.sim.cameras import CameraRig, CameraSettings
from flightcam.sim.spring import Spring
from flightcam.sim.state import RATE, STEP, Place, World
from tests.helpers import FLAT, ROOT, degrees_apart, flight_of, hold

FEELS = ("rigid", "springy", "level-horizon")


def cameras_of(states, settings, every=1, level_horizon=False):
    rig = CameraRig(FLAT.ground, "chase", 1.0, level_horizon, settings)
    return [rig.follow(state, every * STEP) for state in states[::every]]


def bank_of(orientation):
    return np.degrees(np.arctan2(orientation[2, 0], orientation[2, 2]))


def hard_turns(scheme="body"):
    flight = flight_of(scheme)
    return [
        flight.state,
        *hold(flight, 0.6, "left"),
        *hold(flight, 0.8, "down", "e"),
        *hold(flight, 0.6, "right", "up"),
    ]


@pytest.mark.parametrize("damping", [0.1, 0.5, 1 - 1e-12, 1, 1 + 1e-12, 3, 100])
@pytest.mark.parametrize("frames", [1, 7, 240])
def test_the_spring_solves_its_equations_at_any_frame_rate(damping, frames):
    lag, before, after = 0.3, np.array([1.0, 0, -2]), np.array([0.0, 3, 1])
    frequency = 2 * damping / lag

    def slopes(_, state):
        x, v = state[:3], state[3:]
        return [*(v - after), *(-(frequency**2) * x - 2 * damping * frequency * v)]

    solved = solve_ivp(slopes, (0, 0.5), [*(-lag * before), *before], method="Radau", rtol=1e-10, atol=1e-12).y[:, -1]
    spring = Spring(before, lag)
    for _ in range(frames):
        spring.advance(after, lag, damping, 0.5 / frames)
    assert [*spring.offset, *spring.velocity] == pytest.approx(solved, abs=1e-7)


def test_the_frame_rate_hardly_moves_the_camera():
    """docs/porting.md gives these two bounds."""
    states, settings = hard_turns("springy"), load_scheme("springy").camera
    for fine, coarse in zip(cameras_of(states, settings)[::4], cameras_of(states, settings, every=4), strict=True):
        assert degrees_apart(fine.orientation, coarse.orientation) < 0.1
        assert np.linalg.norm(fine.position - coarse.position) < 0.05


def test_the_default_is_the_camera_of_earlier_releases():
    """That one closed 1 - e^(-dt / 0.14) of the turn to the aircraft in each frame."""
    states = hard_turns()
    trailing = states[0].orientation
    for state, camera in zip(states, cameras_of(states, CameraSettings()), strict=True):
        trailing = interpolate(trailing, state.orientation, 1 - np.exp(-STEP / 0.14))
        assert degrees_apart(camera.orientation, trailing @ rotation_x(0.07)) < 1
        assert np.linalg.norm(camera.position - state.position - trailing @ (0, -17, 4.6)) < 0.3


@pytest.mark.parametrize("damping", [0.6, 1, 10])
def test_a_steady_motion_is_followed_by_exactly_the_lag(damping):
    states = hold(flight_of("body"), 8, "left")
    lags = {"turn_lag_ms": 250, "turn_damping": damping, "position_lag_ms": 100, "position_damping": damping}
    camera = cameras_of(states, CameraSettings(seat=(0, 0, 0), tilt=0, **lags))[-1]
    assert degrees_apart(camera.orientation, states[-1 - RATE // 4].orientation) < 1e-5
    assert camera.position == pytest.approx(states[-1 - RATE // 10].position, abs=1e-5)


def test_the_position_starts_settled():
    states = hold(flight_of("body"), 1)
    cameras = cameras_of(states, CameraSettings(position_lag_ms=100, position_damping=0.3))
    behind = [state.position[1] - camera.position[1] for state, camera in zip(states, cameras, strict=True)]
    assert behind == pytest.approx([17 + 12] * RATE)


@pytest.mark.parametrize(("share", "degrees"), [(0, 0), (0.5, 30), (1, 60)])
def test_it_takes_its_share_of_the_bank(share, degrees):
    states = [flight_of("body", roll=60).state] * 2
    settings = CameraSettings(bank=share, tilt=0)
    assert bank_of(cameras_of(states, settings)[-1].orientation) == pytest.approx(degrees, abs=1e-9)
    assert bank_of(cameras_of(states, settings, level_horizon=True)[-1].orientation) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("share", [0, 0.3, 0.5, 0.7, 0.99])
@pytest.mark.parametrize("key", ["left", "down"])
def test_no_share_of_the_bank_flips_in_a_roll_or_a_loop(share, key):
    cameras = cameras_of(hold(flight_of("body"), 6, key), CameraSettings(bank=share))
    assert max(degrees_apart(a.orientation, b.orientation) for a, b in pairwise(cameras)) * RATE < 340


def test_it_looks_into_a_turn_and_never_loses_the_aircraft():
    def ahead_of_plain(scheme, key, milliseconds):
        states = hold(flight_of(scheme), 2, key)
        plain = cameras_of(states, CameraSettings(tilt=0))[-1].orientation
        looking = cameras_of(states, CameraSettings(tilt=0, look_ahead_ms=milliseconds))[-1].orientation
        right, _, up = plain.T @ looking[:, 1]
        return np.degrees(np.arcsin([right, up]))

    assert ahead_of_plain("body", "e", 100) == pytest.approx([3.5, 0], abs=0.05)  # 35°/s for 0.1 s
    assert ahead_of_plain("body", "down", 50) == pytest.approx([0, 3.25], abs=0.05)
    assert ahead_of_plain("acro", "q", 2000) == pytest.approx([-20, 0], abs=0.05)


def test_the_view_widens_with_speed():
    def fov_at(speed):
        return cameras_of([flight_of(speed=speed).state], CameraSettings(widening=20))[0].fov_y

    assert [fov_at(speed) - 1 for speed in (0, 120, 240, 400)] == pytest.approx(np.radians([0, 10, 20, 20]))


@pytest.mark.parametrize("settings", [*FEELS, CameraSettings(seat=(80, -200, -60), position_lag_ms=900)])
def test_it_keeps_clear_of_the_ground(settings):
    settings = load_scheme(settings).camera if settings in FEELS else settings
    flight = Flight(World(), Place((8000, -5000, 900), pitch=25, direction=90), load_scheme("body"))
    rig = CameraRig(flight.terrain, "chase", radians(60), settings=settings)
    for state in hold(flight, 3) + hold(flight, 5, "down", "left"):
        x, y, z = rig.follow(state, STEP).position
        assert z >= flight.terrain.height(x, y) + 3


def test_a_replay_at_any_speed_has_the_camera_of_the_flight():
    states, settings = hard_turns(), load_scheme("springy").camera
    rig = CameraRig(FLAT.ground, "chase", 1.0, settings=settings)
    slow = [rig.follow(state, 10 * STEP, flown=STEP) for state in states]
    assert slow[-1].position == pytest.approx(cameras_of(states, settings)[-1].position)


def test_a_format_3_file_still_reads():
    camera = load_scheme(str(ROOT / "tests" / "formats" / "scheme-3.toml")).camera
    assert (camera.start, camera.seat, camera.turn_damping, camera.widening) == ("chase", (1, -12, 3), 0.6, 12)
