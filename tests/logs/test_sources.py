"""Whole tools' files, with no flags. Those in sources/ are made up, and all hold the flight of layouts/clean.csv."""

import csv
import io
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.errors import InputError
from flightcam.geometry import series
from flightcam.logs.profile import Profile
from flightcam.logs.questions import UnclearError
from flightcam.logs.reader import read_file, read_track
from tests.logs.flights import NED_TO_ENU, dmp6_lines, pilots, read, worst_error
from tests.logs.saved_forms import FORMS
from tests.logs.test_layouts import ATTITUDES, CLEAN, POSE

SOURCES = Path(__file__).parent / "sources"
FROM_THE_START = pilots([-CLEAN[0, 3], 0, 0]) * ATTITUDES  # for a board with no compass
# By file: its attitudes, and the degrees by which its rounding may miss them
BOARDS = {
    "bno055_sensorapi.txt": (ATTITUDES, 0.1),
    "bno055_read_all_data.txt": (ATTITUDES, 0.1),
    "bno08x_rotation_vector.txt": (FROM_THE_START, 1.1),
    "mpu6050_dmp6_quat.txt": (FROM_THE_START, 1.1),
    "madgwick.txt": (FROM_THE_START, 0.03),
}
TABLES = {"phyphox.csv": 0.01, "phyphox_angles.csv": 0.01, "edgetx.csv": 0.5, "edgetx_ardupilot.csv": 0.5}
DMP6_GREETING = (
    "Send any character to begin: \r\nInitializing DMP...\r\n"
    "//           X Accel  Y Accel  Z Accel   X Gyro   Y Gyro   Z Gyro\r\n"
    "//OFFSETS     -1204,     862,    1310,      54,     -27,      12\r\n"
    "DMP ready! Waiting for first interrupt...\r\n"
)
LATITUDES, LONGITUDES = 45 + CLEAN[:, 5] / 111_132, 5 + CLEAN[:, 4] / 78_847
ENCODINGS = ("bom", "utf-16 with no mark", "old mac", "no last newline", "nul bytes", "upper case", "blank rows")


def text_of(name):
    return (SOURCES / name).read_text("utf-8")


def is_the_flight(track, degrees=0.01, metres=None):
    is_in_place = metres is None or track.poses[:, 1:4] == pytest.approx(CLEAN[:, 4:], abs=metres)
    return track.poses[:, 0] == pytest.approx(CLEAN[:, 0]) and worst_error(track, ATTITUDES) < degrees and is_in_place


def rewritten(name, change, separator=","):
    """The table with each of its rows changed, as another version of its tool might write it."""
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(map(change, csv.reader(text_of(name).splitlines())))
    return out.getvalue()


@pytest.mark.parametrize("name", [*TABLES, "ardupilot.log", "mavlink.tlog"])
def test_a_tool_with_a_clock_needs_no_flags(name):
    track = read_track(SOURCES / name)
    assert is_the_flight(track, TABLES.get(name, 0.01), None if "phyphox" in name else 0.6) and not track.warnings


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", TABLES)
def test_a_tools_table_in_any_saved_form(name, form):
    text = text_of(name).replace('"', "")
    if form == "spaces":  # a cell cannot then hold a space
        text = text.replace(",GPS,", ",Place,")
    assert is_the_flight(read(FORMS[form](text)), TABLES[name])


@pytest.mark.parametrize("form", [*(form for form in ENCODINGS if "case" not in form), "semicolons", "trailing commas"])
def test_ardupilots_text_in_any_saved_form(form):
    assert is_the_flight(read(FORMS[form](text_of("ardupilot.log"))), metres=0.05)


@pytest.mark.parametrize("form", ENCODINGS)
@pytest.mark.parametrize("name", BOARDS)
def test_a_stock_sketch_needs_only_its_rate(name, form):
    attitudes, degrees = BOARDS[name]
    track = read(FORMS[form](text_of(name)), rate=2)
    assert worst_error(track, attitudes) < degrees and track.duration == 20 and not track.warnings
    with pytest.raises(InputError, match="--rate HZ"):
        read(text_of(name))


@pytest.mark.parametrize("separator", [",", ";", "\t"])
@pytest.mark.parametrize("name", TABLES)
def test_other_versions_have_other_columns_in_another_order(name, separator):
    track = read(rewritten(name, lambda row: [*row[:0:-1], "7" if row[0][0].isdigit() else "Tmp1", row[0]], separator))
    assert is_the_flight(track, TABLES[name], 0.6 if "edgetx" in name else None)


@pytest.mark.parametrize("kept", [[0, 1, 2, 3, 4], [0, 8, 7, 6], [0, 5, 6, 7, 8]])
def test_phyphox_with_only_some_of_its_columns(kept):
    assert is_the_flight(read(rewritten("phyphox.csv", lambda row: [row[place] for place in kept])))


@pytest.mark.parametrize("header", ["Time (s),Yaw (°),Pitch (°),Roll (°)", "Time (s),Yaw,Pitch,Roll"])
@pytest.mark.parametrize("row", ["0,30,20,10", "0.0,30.000001,20.000001,10.000001", "0,30,20.00000000000001,10"])
def test_a_plain_table_with_phyphoxs_names_keeps_pilots_angles(header, row):
    track = read(f"{header}\n{row}\n")
    assert track.poses[0, 4:7] == pytest.approx(POSE) and not track.warnings
    assert ("--profile phyphox" in "".join(track.taken)) == ("°" in header)


@pytest.mark.parametrize("decimals", [7, 8, 9])
@pytest.mark.parametrize("order", [[0, 1, 2, 3], [0, 3, 2, 1]])
def test_fixed_decimals_are_not_phyphoxs_ten_digits(decimals, order):
    rows = "".join(",".join(f"{cell:.{decimals}f}" for cell in row) + "\n" for row in CLEAN[:, order])
    header = ",".join(np.array(["Time (s)", "Roll (°)", "Pitch (°)", "Yaw (°)"])[order])
    assert is_the_flight(read(f"{header}\n{rows}"))


def test_a_radios_log_goes_by_all_its_flight_modes_and_otherwise_asks(cli):
    assert is_the_flight(read(text_of("edgetx_ardupilot.csv").replace("FBWA", "ACRO", 39)), 0.5)
    assert is_the_flight(read(text_of("edgetx.csv").replace('"AIR"', "ANGL*")), 0.5)
    in_acro = text_of("edgetx.csv").replace("AIR", "ACRO")
    assert is_the_flight(read(in_acro), 0.5)
    for unclear in (
        in_acro.replace("ACRO", "STAB"),
        in_acro.replace("ACRO", "ALTH", 9),
        in_acro.replace(",FM,", ",X,"),
    ):
        Path("t.csv").write_text(unclear, "utf-8")
        code, _, message = cli("export", "t.csv", "out.csv", "--force")
        assert code == 2 and "--profile edgetx-ardupilot" in message and "--profile edgetx-betaflight" in message
        assert cli("export", "t.csv", "out.csv", "--force", "--profile", "edgetx-betaflight")[0] == 0
        assert is_the_flight(read_track(Path("out.csv")), 0.5)


def test_a_radios_heights_may_be_feet_and_are_never_its_elevator():
    text = text_of("edgetx.csv").replace("45.000000 5.000000", "")
    assert read(text.replace("Alt(m)", "Alt(ft)")).poses[0, 3] == pytest.approx(900 * 0.3048)
    assert not read(text.replace("Alt(m)", "Fuel")).poses[:, 3].any()


def test_an_old_ardupilot_text_log_with_a_backup_attitude():
    lines = ["FMT,128,89,FMT,BBnNZ,Type,Length,Name,Format,Columns", "FMT,1,9,AHR2,IccC,TimeMS,Roll,Pitch,Yaw"]
    lines += ["FMT,2,9,ATT,ICccc,TimeMS,Yaw,RollIn,Pitch,Roll", "FMT,3,9,GPS,BILLeI,Status,TimeMS,Lat,Lng,Alt,T"]
    for (time, bank, pitch, heading, *_, up), lat, lon in zip(CLEAN, LATITUDES, LONGITUDES, strict=True):
        lines += [f"AHR2,{time * 1e3},1,2,3", f"ATT,{time * 1e3},{heading},9,{pitch},{bank}", "ATT,5,x,1,1,1"]
        lines += [f"GPS,3,{time * 1e3 + 3e8},{lat},{lon},{up},{time * 1e3}"]
    assert is_the_flight(read("\n".join([*lines, "ATT,20500,3"])), metres=0.1)


@pytest.mark.parametrize("form", [*ENCODINGS, "semicolons", "spaces", "cut short"])
@pytest.mark.parametrize("drefs", [0, 2])
def test_x_planes_flight_data_recorder(form, drefs):
    lines = ["A", "4", "", "ACFT, Aircraft/Cessna 172 SP/Cessna_172SP.acf", "DATE, 05/01/2024", "PRES, 29.92"]
    lines += ["DREF, sim/cockpit2/controls/yoke_roll_ratio 1.0"] * drefs + [
        "COMM, time, lon, lat, alt, hdg, pitch, roll"
    ]
    for (time, bank, pitch, heading, *_, up), lat, lon in zip(CLEAN, LATITUDES, LONGITUDES, strict=True):
        clock = f"23:59:{time + 50:04.1f}" if time < 10 else f"00:00:{time - 10:04.1f}"
        lines.append(f"{clock}, {lon:.7f}, {lat:.7f}, {up / 0.3048:.2f}, {heading}, {pitch}, {bank}" + ", 0.5" * drefs)
    track = read(FORMS[form]("\n".join(lines) + "\n"))
    assert is_the_flight(track, metres=0.1) and len(track.warnings) == (form == "cut short")


@pytest.mark.parametrize("form", [*ENCODINGS, "semicolons", "utf-16"])
def test_betaflights_blackbox_viewer(form):
    lines = [
        '"Product","Blackbox flight data recorder by Nicholas Sherlock"',
        '"rollPID","45,80,40"',
        '"pitchPID","47,84,46"',
    ]
    lines += ['"yawPID","45,80,0"', *(f'"setting_{number}",{number}' for number in range(250))]
    lines += ['"loopIteration","time","axisP[0]","gyroADC[0]","heading[2]","heading[0]","heading[1]","motor[0]"']
    for row, (time, *degrees) in enumerate(CLEAN[:, :4]):
        bank, pitch, heading = np.radians(degrees)
        lines.append(f"{row * 8},{time * 1e6 + 31e6:.0f},3,-2,{heading},{bank},{-pitch},1200")
    track = read(FORMS[form]("\n".join(lines) + "\n"))
    assert is_the_flight(track) and not track.warnings


def seen_from_the_first(track):
    """The angles of the turn from the first row to each, and where each row is as the first sees it."""
    turns = Rotation.from_euler("yxz", -track.poses[:, 4:7], degrees=True)
    return (turns[0].inv() * turns).as_rotvec(), turns[0].inv().apply(track.poses[:, 1:4] - track.poses[0, 1:4])


@pytest.mark.parametrize("form", ENCODINGS)
@pytest.mark.parametrize(("name", "scale"), [("kitti_poses.txt", 1), ("colmap_images.txt", 0.01)])
def test_the_cameras_of_computer_vision(name, scale, form):
    track = read(FORMS[form](text_of(name)), rate=2)
    turns, places = seen_from_the_first(track)
    in_the_first = NED_TO_ENU @ ATTITUDES[0].inv().as_matrix() @ NED_TO_ENU
    assert turns == pytest.approx((ATTITUDES[0].inv() * ATTITUDES).as_rotvec() @ NED_TO_ENU, abs=1e-3)
    assert places / scale == pytest.approx((CLEAN[:, 4:] - CLEAN[0, 4:]) @ in_the_first.T, rel=0.01, abs=0.3)
    assert np.abs(track.poses[0, 4:7]).max() < 8  # so it is upright


def test_colmap_orders_its_images_by_their_numbers_and_needs_no_comments_or_points():
    text = "".join(f"{n} 1 0 0 0 0 0 {-n} 1 my photos/img {n}.JPG\n\n" for n in (10, 2, 9, 1))
    assert read(text, rate=1).poses[:, 2].tolist() == [1, 2, 9, 10]
    text = "".join(f"7 1 0 0 0 0 0 {-n} 1 {n}\n1 2 3 4 5 6 7 8 9 1 2 3\n" for n in (10.5, 9.75, 10.25))
    assert read("# IMAGE_ID, QW, QX\n" + text, rate=1).poses[:, 2].tolist() == [9.75, 10.25, 10.5]


def test_twelve_numbers_are_a_pose_only_if_they_hold_a_rotation():
    lines = text_of("kitti_poses.txt").splitlines()
    track = read("\n".join([*lines[:5], "1 " * 12, *lines[6:]]).replace(" ", ","), rate=2)
    assert len(track.poses) == 40 and track.duration == 20 and "1 row was left out" in track.warnings[0]
    with pytest.raises(InputError, match="no attitude"):
        read("1 2 3 4 5 6 7 8 9 10 11 12\n" * 3, rate=2)


def test_the_series_of_matrices_and_of_turned_vectors_agree_with_scipy():
    turns = Rotation.concatenate([Rotation.random(50, 1), Rotation.from_rotvec(np.pi * np.eye(3))])
    quaternions = series.quaternions_from_matrices(turns.as_matrix())
    assert Rotation.from_quat(np.roll(quaternions, -1, 1)).as_matrix() == pytest.approx(turns.as_matrix(), abs=1e-12)
    vectors = np.random.default_rng(1).normal(size=(53, 3))
    assert series.rotated(3 * quaternions, vectors) == pytest.approx(turns.apply(vectors))


@pytest.mark.parametrize("greeting", [DMP6_GREETING, ""])
def test_the_dmp6_sketchs_ypr_is_right_in_every_attitude(greeting):
    rolling = pilots([[40, 2, bank] for bank in range(360)])
    attitudes = Rotation.concatenate([rolling, Rotation.from_rotvec(np.arange(900)[:, None] * (0.005, 0.004, 0.003))])
    assert worst_error(read(greeting + "".join(dmp6_lines(attitudes)), rate=10), attitudes) < 0.5


def test_another_boards_ypr_keeps_pilots_angles():
    assert read("ypr\t30.00\t20.00\t10.00\n" * 3, rate=1).poses[0, 4:7].tolist() == POSE


@pytest.mark.parametrize("line", ["ypr\t0.00\t0.00\t60.00", "quat\t0.87\t0.50\t0.00\t0.00"])
def test_the_dmp6_sketch_with_its_other_outputs_switched_on(line):
    lines = f"{line}\nareal\t12\t-3\t40\naworld\t2\t5\t-7\n" * 9
    for greeting in (DMP6_GREETING, ""):
        assert read(greeting + lines, rate=1).poses[:, 4] == pytest.approx([-60] * 9, abs=0.5)


@pytest.mark.parametrize(
    "text",
    [
        "Orientation: 30.00 20.00 10.00\nCalibration: 3 3 3 3\n" * 4,
        "Adafruit 10 DOF Board AHRS Example\n" + "Orientation: 10.00 20.00 30.00\n" * 4,
        "time,orientation_1,orientation_2,orientation_3\n0,10.00,20.00,30.00\n",
        "quat_1,quat_2,quat_3,quat_4\n0.71,0.71,0.00,0.00\n",
        "timestamp,q0,q1,q2,q3\n0,1,0,0,0\n",
        "time,x,y,z,p,q,r\n0,10,20,30,40,50,60\n",
    ],
)
def test_what_only_resembles_a_known_tool_is_a_question(text):
    with pytest.raises(UnclearError) as error:
        read(text, rate=1)
    assert error.value.question


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("t,x,y,z,roll,pitch,yaw,p,q,r\n0,1,2,3,10,20,30,4,5,6\n", {}),
        ("timestamp,q0,q1,q2,q3\n112574307,0.951548525,0.038134576,0.189307857,0.239298338\n", {}),
        ("# ypr from my board, no DMP\nt,roll,pitch,yaw\n0,10,20,30\n", {}),
        ("1 0 10 20 30 5 6 7 1 a.jpg\n2 1 10 20 30 5 6 7 1 b.jpg\n", {"t": "2", "roll": "3", "pitch": "4", "yaw": "5"}),
    ],
)
def test_a_table_that_resembles_another_tools_is_read_as_what_it_is(text, columns):
    assert read(text, columns=columns).poses[0, 4:7] == pytest.approx(POSE)


def test_a_frame_that_is_given_has_its_own_world():
    assert read("quat\t1.00\t0.00\t0.00\t0.00\n" * 3, rate=1, frame="ned").poses[0, 4:7] == pytest.approx([0, 0, 0])


@pytest.mark.parametrize("flags", [[], ["--rate", 2], ["--convention", "ros", "--angle-unit", "rad"]])
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("none_battery.csv", "no attitude was found"),
        ("none_controls.csv", "no attitude was found"),
        ("none_imu.csv", "no attitude was found"),
        ("track.gpx", "GPX track, which holds positions and no attitude"),
        ("tacview.txt.acmi", "Tacview ACMI"),
    ],
)
def test_what_holds_no_flight_that_can_be_read_is_told_why(cli, name, words, flags):
    code, _, message = cli("export", SOURCES / name, "out.csv", *flags)
    assert code == 2 and name in message and words in message and message.count("\n") == 1
    assert "flightcam export" not in message and not Path("out.csv").exists()


def test_the_preview_of_a_long_table_reads_only_its_start():
    Path("t.csv").write_text("roll,pitch,yaw\n" + "10,20,30.000000000000000\n" * 200_000)
    assert 1000 < len(read_file(Path("t.csv"), Profile(rate=100), start_only=True).track.poses) < 200_000
