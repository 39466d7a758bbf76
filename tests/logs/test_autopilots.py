"""PX4's and ArduPilot's own files, and a ground station's."""

import sys
from pathlib import Path

import numpy as np
import pytest

from flightcam.errors import InputError
from tests.logs.binary_logs import dataflash, tlog, ulog
from tests.logs.flights import NED_TO_ENU, aeroplane, pilots, read, worst_error

TIMES, PATH, ANGLES = aeroplane(1, seconds=20)
PATH -= (*PATH[0, :2], 0)
LATITUDE, LONGITUDE = (
    PATH[:, 1] / 110_574.3 + 1e-6,
    (PATH[:, 0] / 111_319.5 + 359.9999) % 360 - 180,
)  # over the date line
ONES = np.ones(len(TIMES), int)
NED = PATH @ NED_TO_ENU
MICROSECONDS = (TIMES + 7) * 1e6

LOCAL = [*((axis, "f", column) for axis, column in zip("xyz", NED.T, strict=True)), ("xy_valid", "B", ONES)]
GLOBAL = [("lat", "d", LATITUDE), ("lon", "d", LONGITUDE), ("alt", "f", PATH[:, 2])]
GPS = np.column_stack([3 * ONES, 9 * ONES, LATITUDE, LONGITUDE, PATH[:, 2], MICROSECONDS / 1e3])
EKF = ("Qfff", "TimeUS,PN,PE,PD", np.column_stack([MICROSECONDS, NED]))


def px4(**topics):
    return ulog(TIMES + 7, {"vehicle_attitude": [("q", "4f", np.roll(pilots(ANGLES).as_quat(), 1, 1))], **topics})


def ardupilot(**messages):
    attitudes = np.column_stack([MICROSECONDS, 0 * TIMES, ANGLES[:, ::-1]])
    return dataflash(TIMES, {"ATT": ("QcccC", "TimeUS,DesRoll,Roll,Pitch,Yaw", attitudes), **messages})


def ground_station(version=2, restart=np.inf):
    """A gimbal and a second vehicle tell their own attitudes and positions between the aircraft's."""
    packets = []
    for time, angles, *fix in zip(TIMES, np.radians(ANGLES[:, ::-1]), LATITUDE, LONGITUDE, PATH[:, 2], strict=True):
        clock = round(1000 * (time + 60 if time < restart else time - restart + 0.2))
        position = np.round(np.multiply(fix, (1e7, 1e7, 1e3))).astype(int).tolist()
        packets += [(1, 154, "ATTITUDE", clock, 1, 1, 1), (1, 1, "ATTITUDE", clock, *angles)]
        packets += [(2, 1, "ATTITUDE", 9, 1, 1, 1), (2, 1, "GLOBAL_POSITION_INT", 9, 5, 5, 5)]
        packets += [(1, 1, "GLOBAL_POSITION_INT", clock, *position)]
    return tlog(packets, version)


LOGS = {
    "mavlink 1": ground_station(version=1),
    "mavlink 2": ground_station(),
    "restarted": ground_station(restart=TIMES[50]),
    "global": px4(vehicle_global_position=GLOBAL),
    "local": px4(vehicle_local_position=LOCAL),
    "old gps": ardupilot(GPS=("BILLeI", "Status,TimeMS,Lat,Lng,Alt,T", GPS)),
    "no fix": ardupilot(GPS=("BILLeI", "Status,TimeMS,Lat,Lng,Alt,T", GPS * (0, 1, 2, 1, 1, 1)), XKF1=EKF),
}


@pytest.mark.parametrize("kind", LOGS)
def test_attitudes_and_positions_whatever_the_file_is_called(kind):
    track = read(LOGS[kind])
    assert track.poses[:, 0] == pytest.approx(TIMES) and worst_error(track, pilots(ANGLES)) < 0.02
    assert track.poses[:, 1:4] == pytest.approx(PATH, abs=0.05) and not track.warnings


def test_a_position_that_is_not_valid_is_not_used():
    far_off = [("lat", "d", LATITUDE + 9 * (TIMES < 5)), *GLOBAL[1:], ("lat_lon_valid", "B", 1 * (TIMES >= 5))]
    north = read(px4(vehicle_global_position=far_off)).poses[25:, 2]
    assert north == pytest.approx(PATH[25:, 1] - PATH[25, 1], abs=0.1)
    never = [*far_off[:3], ("lat_lon_valid", "B", 0 * ONES)]
    assert read(px4(vehicle_global_position=never, vehicle_local_position=LOCAL)).poses[:, 1:4] == pytest.approx(PATH)
    assert read(px4(vehicle_local_position=[*LOCAL[:3], ("xy_valid", "B", 0 * ONES)])).steady


@pytest.mark.parametrize("kind", ["global", "old gps", "mavlink 2"])
def test_a_log_that_is_cut_short_or_damaged_opens_as_far_as_it_goes(kind, capfd):
    whole = LOGS[kind]
    start = 3000 if kind == "mavlink 2" else 1000
    counts = [len(read(whole[:end] + tail).poses) for end in range(start, start + 60, 7) for tail in (b"", bytes(2000))]
    assert 10 < min(counts) <= max(counts) < 30
    chance = np.random.default_rng(1)
    for _ in range(40):
        damaged = np.frombuffer(whole, np.uint8)[: chance.integers(9, len(whole))].copy()
        damaged[chance.integers(7, min(len(damaged), 600), 3)] = chance.choice([0, 128, 255, 65])
        try:
            assert np.isfinite(read(damaged.tobytes()).poses).all()
        except InputError as error:
            assert str(error).startswith("t.csv")
    assert capfd.readouterr() == ("", "")


def test_without_the_extra_it_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyulog", None)
    Path("a.ulg").write_bytes(LOGS["local"])
    code, _, message = cli("export", "a.ulg", "out.csv")
    assert code == 1 and "pip install pyulog pymavlink" in message
