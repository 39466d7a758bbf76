"""Real tools' layouts. Those in layouts/ all hold the flight of clean.csv."""

import re
import shlex
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import flightcam
from flightcam.conventions.files import SHIPPED, load_convention
from flightcam.errors import InputError
from flightcam.logs.reader import read_track
from tests.logs.flights import NED_TO_ENU, csv, pilots, read, worst_error
from tests.logs.saved_forms import FORMS

LAYOUTS = Path(__file__).parent / "layouts"
CLEAN = np.loadtxt(LAYOUTS / "clean.csv", delimiter=",", skiprows=1)
ATTITUDES = pilots(CLEAN[:, [3, 2, 1]])
FLAGS = {
    "mirrored.csv": "--signs matrix",
    "serial_capture.txt": "--rate 2",
    "no_header.csv": "--rate 2 --columns roll=3,pitch=4,yaw=5",
    "camera_pose.txt": "--convention ros --body RDF",
    "sensor_inverse.csv": "--convention aerospace --inverse",
}
WITH_A_TRACK = ("xplane", "drone_app", "altitude_asl", "magnetic", "mirrored", "camera_pose", "clean")
POSE = [-10, -20, 30]  # of a bank of 10, a pitch of 20 and a heading of 30


@pytest.mark.parametrize("path", sorted(LAYOUTS.iterdir()), ids=lambda path: path.name)
def test_each_gives_the_same_flight(cli, path):
    code, _, said = cli("export", path, "out.csv", *FLAGS.get(path.name, "").split())
    track = read_track(Path("out.csv"))
    assert code == 0 and ("warning" in said) == (path.stem == "clock_set")
    assert track.poses[:, 0] == pytest.approx(CLEAN[:, 0]) and worst_error(track, ATTITUDES) < 0.01
    if path.stem in WITH_A_TRACK:
        assert track.poses[:, 1:4] == pytest.approx(CLEAN[:, 4:], abs=0.05)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", ["drone_app", "prefixed", "magnetic", "altitude_asl"])
def test_in_any_saved_form(name, form):
    track = read(FORMS[form]((LAYOUTS / f"{name}.csv").read_text("utf-8")))
    assert worst_error(track, ATTITUDES) < 0.01 and track.duration == 20


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("EKF1.TimeMS,EKF1.Roll,EKF1.Pitch,EKF1.Yaw,RATE.Roll", "0,10,20,30,9"),
        ("t,/mocap/rig/roll,/mocap/rig/pitch,/mocap/rig/yaw,gimbal/roll,gimbal/pitch,gimbal/yaw", "0,10,20,30,1,2,3"),
        ("t,roll,pitch,cam_roll,cam_pitch,cam_yaw,azimuth,wind direction", "0,10,20,1,2,3,30,4"),
        ("t,roll,pitch,Magnetic Heading (deg),Mag Var (deg)", "0,10,20,35,5 W"),
        ("t,roll,pitch,heading,heading (true),declination", "0,10,20,35,30,-5"),
        ("t,roll,pitch,HDG_M,HDG_T,MagVar", "0,10,20,9,30,-5"),
        ("t,roll,pitch,heading,MagVar", "0,10,20,30°T,-5"),
        ("t,PLANE BANK DEGREES,PLANE PITCH DEGREES,PLANE HEADING DEGREES TRUE", "0,-10,-20,30"),
        ("t,roll,pitch,yaw,MagVar", "0,10,20,30,-5"),
        ("Time,/fdm/attitude/phi-deg,/fdm/attitude/theta-deg,/fdm/attitude/psi-deg", "0,10,20,30"),
        ("<LABELS>,Time,Altitude,Phi,Tht,Psi", "0,5,10,20,30"),
        ("loopIteration,time (us),attitude[0],attitude[1],attitude[2]", "0,0,100,-200,300"),
        ("time_boot_ms,roll,pitch,yaw,rollspeed", "0,0.174533,0.349066,0.523599,9"),
        ("t,roll,pitch,yaw", "0 s,10°,20 deg,30°"),
        ("t,roll,pitch,yaw", "0,0.174533 rad,0.349066rad,30 degrees"),
        ("| t | roll | pitch | yaw |", "| 0 | 10 | 20 | 30 |"),
    ],
)
def test_names_and_cells(header, row):
    assert read(f"{header}\n{row}\n").poses[0, 4:7] == pytest.approx(POSE, abs=1e-4)


@pytest.mark.parametrize(
    "line",
    [
        "Roll: 10.0, Pitch: 20.0, Yaw: 30.0",
        "roll=10 pitch=20 heading=30 temp=21.5",
        "Roll: 10,0 | Pitch: 20,0 | Yaw: 30,0",
        "Roll 10.0 Pitch 20.0 Yaw 30.0",
        "ypr\t30.0\t20.0\t10.0",
        "#YPR=30.0,20.0,10.0",
        "Yaw, Pitch, Roll: 30.0, 20.0, 10.0",
        "R:10 P:20 Y:30",
        '{"mode": "auto", "gyro": {"x": 1, "y": 2, "z": 3}, "roll": 10, "pitch": 2e1, "yaw": 30}',
        "12:00:00.125 -> Roll: 10.0 deg Pitch: 20.0 deg Yaw: 30.0 deg",
        ">roll:10\n>pitch:20\n>yaw:30",
        "Accel X: 0.1 Y: 0.2 Z: 9.8\nRoll (deg): 10 Pitch (deg): 20 Yaw (deg): 30",
        "qW: 0.95155 qX: 0.03813 qY: 0.18931 qZ: 0.23930",
    ],
)
def test_labelled_lines_after_a_greeting(line):
    track = read("MPU6050 found at 0x68\nPrinting roll, pitch, yaw\n" + f"{line}\r\n" * 4, rate=1, frame="ned")
    assert track.poses[:, 4:7] == pytest.approx(np.array([POSE] * 4), abs=1e-2) and not track.warnings


@pytest.mark.parametrize("row", ["10,20,30", "10.0/20.0/30.0", "10 20 30", "10,0;20,0;30,0"])
def test_bare_numbers_among_a_boards_messages(row):
    text = f"Time to calibrate\n{row}\n{row}\nFIFO overflow!\n{row}\n{row[:5]}\n{row}\n"
    track = read(text, rate=1, columns={"roll": "1", "pitch": "2", "yaw": "3"})
    assert track.poses[:, 4:7].tolist() == [POSE] * 4 and "2 rows were left out" in track.warnings[0]


@pytest.mark.parametrize(
    ("header", "first", "second", "place"),
    [
        ("PN,PE,PD", "0,0,0", "5,7,-9", [7, 5, 9]),
        ("XKF1.PN,XKF1.PE,XKF1.PD,XKF1.VN", "0,0,0,0", "5,7,-9,1", [7, 5, 9]),
        ("rig_pos_x,rig_pos_y,rig_pos_z,acc_x,acc_y,acc_z", "0,0,0,0,0,0", "5,7,9,1,1,1", [5, 7, 9]),
        (
            "east_m,north,height_above_takeoff(feet),altitude_above_seaLevel(feet)",
            "0,0,0,0",
            "5,7,1,100",
            [5, 7, 30.48],
        ),
        ("east,north,alt", "0 m,0 m,0 ft", "5 m,0.007 km,100 ft", [5, 7, 30.48]),
        ("lat,N/S,lon,E/W,h (m)", "0.001,S,0,W,0", "0.001,N,0.001,W,9", [-111.32, 221.15, 9]),
        ("east (nm),north (km),alt", "0,0,0'", "1,2,100'", [1852, 2000, 30.48]),
        ("lat,lon,baro_alt", "0.001 S,1 W,0", "0.001 N,1 W,9", [0, 221.15, 9]),
        ("lat,lon,ele", "0°00'00\"N,1°30'W,0", "0°00'07.2\"N,1°30'W,9", [0, 221.15, 9]),
    ],
)
def test_positions(header, first, second, place):
    track = read(f"t,roll,pitch,yaw,{header}\n0,0,0,30,{first}\n1,0,0,30,{second}\n")
    assert track.poses[1, 1:4] == pytest.approx(place, abs=0.01)


@pytest.mark.parametrize("name", [*SHIPPED[:-1], "scipy:ZXZ"])
def test_any_convention_as_angles_and_as_a_quaternion(name):
    convention = load_convention(name)
    orientations = NED_TO_ENU @ ATTITUDES.as_matrix() @ NED_TO_ENU
    matrices = [convention.from_orientation(orientation) for orientation in orientations]
    angles = np.degrees([flightcam.angles_from_matrix(matrix, name) for matrix in matrices])
    names = ",".join(f"rot_{word}" if word in "xyz" else word for word in convention.typed)
    assert worst_error(read(csv(names, angles), rate=1, convention=name, angle_unit="deg"), ATTITUDES) < 1e-6
    parts = Rotation.from_matrix(matrices).inv().as_quat()
    assert worst_error(read(csv("qx,qy,qz,qw", parts), rate=1, convention=name, inverse=True), ATTITUDES) < 1e-6


def test_a_board_mounted_sideways_and_upside_down(cli):
    sensor = ATTITUDES * Rotation.from_matrix([[0, 1, 0], [1, 0, 0], [0, 0, -1]])  # x right, y forward, z up
    assert worst_error(read(csv("yaw,pitch,roll", sensor.as_euler("ZYX", True)), rate=1, body="RFU"), ATTITUDES) < 1e-6
    assert "mirror image" in cli("export", "t.csv", "out.csv", "--rate", 1, "--body", "rfd")[2]
    assert "lie on one line" in cli("export", "t.csv", "out.csv", "--body", "FBU")[2]


def test_convention_leaves_our_own_tables_alone():
    assert read("t,roll,pitch,direction\n0,10,20,30", convention="ros").poses[0, 4:7].tolist() == [10, 20, 30]


@pytest.mark.parametrize(
    ("text", "blanks", "names"),
    [
        ("Zeit (s),Bank angle A,Pitch,Course\n0,10,20,30\n1,10,20,30", "", ["Bank angle A", "Course"]),
        ("t,roll,pitch,volts,gimbal_yaw,yaw_fused\n0,10,20,5,9,30", "--columns yaw=NAME.", ["yaw_fused"]),
        ("a,b,c\n10,20,30\n10,20,30", "--columns roll=NAME,pitch=NAME,yaw=NAME --rate HZ.", ["a", "b", "c"]),
    ],
)
def test_a_missing_column_gets_blanks_and_the_files_own_names_and_no_guess(cli, text, blanks, names):
    Path("my log.csv").write_text(text)
    code, _, message = cli("export", "my log.csv", "out.csv")
    assert code == 2 and blanks in message and f"has '{names[0]}'" in message and "flightcam export" not in message
    flags = re.search(r"fill in (.*?)\. ", message)[1].replace("HZ", "1")
    for name in names:
        assert f"'{name}'" in message
        flags = flags.replace("NAME", shlex.quote(name), 1)
    assert cli("export", "my log.csv", "out.csv", *shlex.split(flags))[0] == 0
    assert read_track(Path("out.csv")).poses[0, 4:7].tolist() == POSE


def test_two_groups_are_a_question_and_an_angle_may_be_absent():
    with pytest.raises(InputError, match=r"both 'ekf1.roll' and 'ekf2.roll'"):
        read("t,ekf1.roll,ekf1.pitch,ekf1.yaw,ekf2.roll,ekf2.pitch,ekf2.yaw\n0,1,2,30,4,5,60")
    assert read("t,roll,pitch\n0,10,20", columns={"yaw": "none"}).poses[0, 4:7].tolist() == [-10, -20, 0]


def test_all_that_is_not_used_is_named():
    track = read("t,roll,pitch,yaw,lat,lon,DesYaw,yawspeed,sonar_height,home_lat,volts\n0,1,2,30,45,5,1,1,1,1,1")
    assert "not used: DesYaw, sonar_height, home_lat" in track.taken
    assert track.warnings == ["it is shown level; if its height is among sonar_height, give --columns alt=NAME"]


@pytest.mark.parametrize("change", [-3600, -0.7, 1.7e9])
def test_a_clock_that_is_set_keeps_the_rows_in_order(change):
    times = 5000 + CLEAN[:, 0] + change * (CLEAN[:, 0] > 3)
    track = read(csv("time_s,bank,pitch,heading", times, CLEAN[:, 1:4]))
    assert track.poses[:, 0] == pytest.approx(CLEAN[:, 0]) and "line 9: the clock is set" in track.warnings[0]


def test_rows_in_no_order_are_refused():
    with pytest.raises(InputError, match="time runs backwards"):
        read(csv("time_s,bank,pitch,heading", np.random.default_rng(1).permutation(CLEAN[:, :4])))


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("header.stamp.sec,header.stamp.nanosec", ["1700000000,500000000", "1700000001,0", "1700000001,500000000"]),
        ("sec,nsec", ["7,500000000", "8,0", "8,500000000"]),
        ("UTC", ["105959.5", "110000.0", "110000.5"]),
        ("UTC", ["95959.5", "100000.0", "100000.5"]),
        ("UTC", ["000059.5", "000100.0", "000100.5"]),
    ],
)
def test_a_time_in_parts(header, rows):
    track = read(f"{header},roll,pitch,yaw\n" + "".join(f"{row},0,0,30\n" for row in rows))
    assert track.poses[:, 0].tolist() == [0, 0.5, 1]


@pytest.mark.parametrize(
    "times",
    [
        [0, 15, 30, 45, 55, 100, 120],
        [0, 10, 20, 30, 40, 50, 55, 100, 105],
        [56, 57, 58, 59, 100, 101, 102],
        [10_000, 10_015, 10_030, 10_045, 10_055, 10_100, 10_120],
    ],
)
def test_seconds_are_not_taken_for_a_clock(times):
    track = read("time,roll,pitch,yaw\n" + "".join(f"{time},0,0,30\n" for time in times))
    assert track.poses[:, 0].tolist() == [time - times[0] for time in times]


@pytest.mark.parametrize("form", ["{t},{a},{a},{a}", "t: {t} roll: {a} pitch: {a} yaw: {a}"])
@pytest.mark.parametrize(
    "angles",
    [["80.5"], [f"{n}0.5" for n in range(1, 9)], [f"{n}.0" for n in range(70, 82)], [f"{n}.25" for n in range(70, 82)]],
)
def test_a_sound_last_row_needs_no_newline(form, angles):
    lines = [form.format(t=time, a=angle) for time, angle in enumerate([*angles, "90"])]
    track = read("t,roll,pitch,yaw\n" * ("," in form) + "\n".join(lines))
    assert track.poses[:, 6].tolist() == [*map(float, angles), 90] and not track.warnings


def test_positions_that_px4_calls_not_valid_are_not_used():
    rows = "0,1,0,0,0,9,9,0,0\n1e6,1,0,0,0,0.001,5,0,1\n2e6,1,0,0,0,0.002,5,0,1\n"
    track = read("timestamp,q[0],q[1],q[2],q[3],lat,lon,alt,lat_lon_valid\n" + rows)
    assert track.poses[:, 2] == pytest.approx([0, 0, 110.57], abs=0.01)
