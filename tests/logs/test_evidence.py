"""A table's attitudes against its own track, and against its own quaternion."""

import shlex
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
    "mirrored": lambda angles: (HEADER, angles * (1, -1, -1)),
    "left bank positive": lambda angles: (HEADER, angles * (1, 1, -1)),
    "nose down positive": lambda angles: (HEADER, angles * (1, -1, 1)),
    "yaw to the left": lambda angles: (HEADER, angles * (-1, 1, 1)),
    "ros": lambda angles: (HEADER, in_ros(angles).as_euler("ZYX", degrees=True)),
    "radians called degrees": lambda angles: (
        "time,east,north,up,hdg_deg,pitch_deg,bank_deg",
        np.radians(angles) * (1, -1, -1),
    ),
    "inverse": lambda angles: ("time,east,north,up,q_ned_x,qy,qz,qw", pilots(angles).inv().as_quat()),
}


@pytest.mark.parametrize("speed", [18, 60])
@pytest.mark.parametrize("kind", MISWRITINGS)
def test_a_misreading_is_told_with_flags_that_mend_it(cli, kind, speed):
    for seed in range(2):
        times, path, angles = aeroplane(seed, speed)
        header, written = MISWRITINGS[kind](angles)
        [warning] = read(csv(header, times, path, written)).warnings
        code, _, said = cli("export", "t.csv", "out.csv", "--force", *shlex.split(warning.rpartition(": ")[2]))
        assert code == 0 and "warning" not in said
        assert worst_error(read_track(Path("out.csv")), pilots(angles)) < 1e-6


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


@pytest.mark.parametrize(("signs", "flags"), [(1, ""), (-1, " --signs matrix")])
def test_heights_in_feet_that_do_not_say_so(signs, flags):
    times, path, angles = aeroplane(1)
    [warning] = read(
        csv(HEADER.replace("up", "alt"), times, path / (1, 1, 0.3048), angles * (1, signs, signs))
    ).warnings
    assert warning.endswith("--columns alt_ft=alt" + flags)
