"""A table's attitudes against its own track, and against its own quaternion."""

from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.logs.reader import read_track
from tests.logs.flights import NED_TO_ENU, aeroplane, csv, multirotor, pilots, read, worst_error

HEADER = "time,east,north,up,heading,pitch,bank"
FLU = np.diag([1, -1, -1])


def in_ros(angles):
    return Rotation.from_matrix(NED_TO_ENU @ pilots(angles).as_matrix() @ FLU)


MISWRITINGS = {
    "roll": lambda angles: angles * (1, 1, -1),
    "pitch": lambda angles: angles * (1, -1, 1),
    "heading": lambda angles: angles * (-1, 1, 1),
}


@pytest.mark.parametrize("speed", [18, 60])
@pytest.mark.parametrize("seed", range(3))
def test_a_mirrored_table_is_told_with_the_flag_that_mends_it(cli, seed, speed):
    times, path, angles = aeroplane(seed, speed)
    [warning] = read(csv(HEADER, times, path, angles * (1, -1, -1))).warnings
    code, _, said = cli("export", "t.csv", "out.csv", *warning.rpartition(" give ")[2].split())
    assert code == 0 and "warning" not in said
    assert worst_error(read_track(Path("out.csv")), pilots(angles)) < 1e-6


@pytest.mark.parametrize("speed", [18, 60])
@pytest.mark.parametrize("angle", MISWRITINGS)
def test_one_reversed_angle_is_named_and_no_remedy_is_guessed(angle, speed):
    for seed in range(2):
        times, path, angles = aeroplane(seed, speed)
        [warning] = read(csv(HEADER, times, path, MISWRITINGS[angle](angles))).warnings
        assert f"the opposite of its {angle};" in warning and "give --" not in warning


def test_another_conventions_angles_are_noticed():
    times, path, angles = aeroplane(1)
    [warning] = read(csv(HEADER, times, path, in_ros(angles).as_euler("ZYX", degrees=True))).warnings
    assert "heading" in warning and "--convention" in warning


@pytest.mark.parametrize("seed", range(6))
def test_no_false_alarm(seed):
    chance = np.random.default_rng(seed)
    times, path, angles = aeroplane(seed, speed=30 + 40 * seed)
    tumbling = Rotation.from_rotvec(times[:, None] * chance.normal(0, 0.4, 3)).as_euler("ZYX", degrees=True)
    in_the_hand = angles * (1, 0, 0) + chance.uniform(-80, 80, 3) + np.cumsum(chance.normal(0, 1, angles.shape), axis=0)
    in_a_car = (times, aeroplane(seed, speed=25)[1] * (1, 1, 0), aeroplane(seed, speed=25)[2] * (1, 0, 0) + (90, 0, 0))
    flights = [(times, path, angles), (times, path, tumbling), (times, path, in_the_hand), in_a_car]
    flights += [multirotor(seed * 5 + n, facing) for n, facing in enumerate((0, 0, 90, 180, None))]
    assert [read(csv(HEADER, *flight)).warnings for flight in flights] == [[]] * len(flights)


@pytest.mark.parametrize("use", ["angles", "quaternion"])
def test_a_disagreement_is_still_told_after_use(use):
    times, _, angles = aeroplane(1)
    text = csv("t,yaw,pitch,roll,qx,qy,qz,qw", times, angles * (1, 1, -1), pilots(angles).as_quat())
    track = read(text, use=use, frame="ned")
    assert "disagree by 50°" in track.warnings[0] and (worst_error(track, pilots(angles)) < 1e-6) == (use != "angles")
