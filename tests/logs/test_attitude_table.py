from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from flightcam.errors import InputError
from flightcam.geometry import series
from flightcam.logs.reader import read_track
from flightcam.storage.paths import asset_path
from tests.helpers import degrees_apart
from tests.logs.flights import read
from tests.logs.saved_forms import FORMS

LOG = "Time_ms,DesRoll,Roll,rollspeed,Pitch,gimbal_yaw,Yaw\n"
LOG += "1000,9,10.5,7,-5.25,3,359\n1500,9,20,7,0,3,1\n3000,9,-30,7,45.5,3,90\n"
LOG_POSES = [[0, -10.5, 5.25, 359], [0.5, -20, 0, 1], [2, 30, -45.5, 90]]
PILOTS = np.array([[200, 10, -30], [20, -60, 170], [95, 5, 40]])  # heading, pitch, bank


def table(header, rows):
    return header + "\n" + "".join(",".join(map(str, [i, *row])) + "\n" for i, row in enumerate(rows))


def angles_of(track):
    return track.poses[:, [0, 4, 5, 6]]


@pytest.mark.parametrize("form", FORMS)
def test_as_people_save_it(form):
    track = read(FORMS[form](LOG))
    assert angles_of(track).tolist() == LOG_POSES
    assert track.warnings == ["1 row was left out (line 5 is cut short)"] * (form == "cut short")


@pytest.mark.parametrize(
    ("header", "row", "expected"),
    [
        ("direction,PITCH,t,Roll", "30,20,2,10", [2, 10, 20, 30]),
        ("time [µs],bank (°),theta_deg,HDG", "2000000,10,20,30", [2, -10, -20, 30]),
        ("time_ns,phi [rad],θ,psi", f"2000000000,{np.pi},0,{np.pi / 2}", [2, -180, 0, 90]),
        ("seconds,att.roll,eulerAngle_deg_Pitch,rate_deg_s_Yaw,TrueHeading", "2,1,2,9,3", [2, -1, -2, 3]),
        ("time,roll,roll,pitch,yaw\n(ms),deg/s,deg,deg,deg", "2000,9,1,2,3", [2, -1, -2, 3]),
    ],
)
def test_columns_by_name_and_units_by_name_or_row(header, row, expected):
    zeros = ",".join("0" * len(row.split(",")))
    assert angles_of(read(f"{header}\n{zeros}\n{row}\n"))[1] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("times", "expected"),
    [
        (("23:59:59.5", "00:00:01"), 1.5),
        (("2024-12-31T23:59:59Z", "2025-01-01T01:00:01+01:00"), 2),
        (("11:59:00 AM", "12:01:00 PM"), 120),
        (("01/02/2024 10:00:00", "01/02/2024 10:00:03"), 3),
        (("59:58.5", "59:59.0"), 0.5),
        (("0", "30"), 30),
        (("1700000000.25", "1700000000.35"), 0.1),
        (("1700000000000", "1700000000020"), 0.02),
        (("1700000000000000000", "1700000000500000000"), 0.5),
    ],
)
def test_kinds_of_time(times, expected):
    assert read("time,roll,pitch,yaw\n" + "".join(f"{time},0,0,90\n" for time in times)).duration == expected


@pytest.mark.parametrize(
    ("header", "order", "hints"),
    [
        ("timestamp,q[0],q[1],q[2],q[3]", [3, 0, 1, 2], {}),
        ("t,q_ned_x,q_ned_y,q_ned_z,q_ned_w", [0, 1, 2, 3], {}),
        ("t,QW,QX,QY,QZ", [3, 0, 1, 2], {"frame": "ned"}),
        ("t,q1,q2,q3,q4", [0, 1, 2, 3], {"frame": "ned", "quaternion_order": "xyzw"}),
    ],
)
def test_quaternions_in_north_east_down(header, order, hints):
    parts = Rotation.from_euler("ZYX", PILOTS, degrees=True).as_quat()[:, order] * [[1], [-2], [1]]
    assert read(table(header, parts), **hints).poses[:, 4:7] == pytest.approx(
        np.array([[30, -10, -160], [-170, 60, 20], [-40, -5, 95]])
    )


def test_a_ros_quaternion_and_our_own():
    north_and_climbing = Rotation.from_euler(
        "ZY", [90, -20], degrees=True
    ).as_quat()  # forward-left-up in east-north-up
    text = table("t,orientation.x,orientation.y,orientation.z,orientation.w", [north_and_climbing])
    assert read(text, frame="enu").poses[0, 4:7] == pytest.approx([0, -20, 0])
    assert (
        degrees_apart(
            read(text, frame="flightcam").state_at(0).orientation, Rotation.from_quat(north_and_climbing).as_matrix()
        )
        < 1e-9
    )


def test_a_quaternion_beside_the_angles_confirms_them_or_stops_the_reading():
    parts = Rotation.from_euler("ZYX", PILOTS, degrees=True).as_quat()
    header = "t,yaw,pitch,roll,q0,q1,q2,q3"
    assert read(table(header, np.hstack([np.radians(PILOTS), parts]))).poses[0, 4:7] == pytest.approx([30, -10, 200])
    wrong = table(header, np.hstack([PILOTS * (1, -1, 1), parts]))
    with pytest.raises(InputError, match=r"disagree.*--use angles"):
        read(wrong)
    assert read(wrong, use="angles").poses[0, 5] == 10


@pytest.mark.parametrize(
    ("text", "flag", "roll"),
    [
        ("time,roll,pitch,yaw\n0,0.5,0.1,3.1", "--angle-unit deg", -0.5),
        ("roll,pitch,yaw\n10,0,90", "--rate 10", -10),
        ("time,roll,pitch,yaw\n0,10,0,90\n20000,10,0,90", "--time-unit us", -10),
        ("time,q0,q1,q2,q3\n0,1,0,0,0", "--quaternion-order wxyz --frame ned", 0),
        ("time,qw,qx,qy,qz\n0,1,0,0,0", "--frame enu", 0),
        ("time,roll_cmd,pitch,yaw\n0,10,0,90", "--columns roll=roll_cmd", -10),
        ("time,roll,pitch,yaw,direction\n0,10,0,90,45", "--columns direction=5", 10),
        ("time,roll,pitch,yaw\ns,gon,deg,deg\n0,10,0,90", "--angle-unit deg", -10),
        ('time,roll,pitch,yaw\n0,"10,500",0,90', "--decimal comma", -10.5),
        ("time,roll,pitch,yaw,x,y,z\n0,10,0,0,0,0,9\n1,10,0,0,50,0,9", "--frame ned", -10),
    ],
)
def test_what_is_ambiguous_stops_and_names_the_flag_that_settles_it(cli, text, flag, roll):
    Path("t.csv").write_text(text)
    code, _, message = cli("export", "t.csv", "out.csv")
    assert code == 2 and "t.csv" in message and flag.split()[0] in message and message.count("\n") == 1
    assert cli("export", "t.csv", "out.csv", *flag.split())[0] == 0
    assert np.loadtxt("out.csv", delimiter=",", skiprows=1, ndmin=2)[0, 4] == pytest.approx(roll)


def test_it_says_what_it_took_and_counts_what_it_left_out(cli):
    Path("t.csv").write_text(LOG + "3500,9,,7,0,3,1\n3600,9,1O,7,0,3,1\n,,,,,,\n4000,,5,,0,,1\n")
    code, _, said = cli("export", "t.csv", "out.csv")
    assert code == 0 and all(
        words in said
        for words in (
            "4 rows, 3.0 s",
            "Time_ms, milliseconds",
            "Roll, Pitch, Yaw; degrees, aviation",
            "2 rows were left out (first, line 5: Roll has no value)",
        )
    )
    assert Path("out.csv").read_text().startswith("time,x,y,z,roll,pitch,direction,speed\n0.0,")
    assert (
        cli("export", "out.csv", "again.csv")[0] == 0 and Path("again.csv").read_text() == Path("out.csv").read_text()
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LOG + "2000,9,0,7,0,3,1\n", "line 5: time runs backwards"),
        ("time,roll,pitch,yaw\n0,10,5,0,90\n", "line 2: the row has 5 cells"),
        ("0,1,2,3\n", "no header"),
        ("", "empty"),
        (b"PK\x03\x04\x14\x00abcdefghijklmnop", "not a text file"),
    ],
)
def test_what_cannot_be_read_is_told_why(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_last_number_cut_short_is_not_read():
    text = table("time,roll,pitch,yaw", [["0.00", "0.00", "358.95"]] * 10)
    assert len(read(text[:-1]).poses) == 10 and read(text[:-5]).poses[:, 6].tolist() == [358.95] * 9


def test_a_file_past_the_limits_is_refused_before_it_is_read():
    with Path("t.csv").open("wb") as file:
        file.truncate(1_100_000_000)
    with pytest.raises(InputError, match="the limit is 1,000 MB"):
        read_track(Path("t.csv"))
    with pytest.raises(InputError, match="more than 3,000,000 rows"):
        read(b"t,roll,pitch,yaw\n" + b"0,0,0,x\n" * 5_000_000)


def test_it_turns_the_short_way_and_flies_along_the_nose():
    track = read(LOG)
    assert track.state_at(0.25).orientation[1, 1] > 0.99  # through north, not south
    for time in (0.2, 0.4999, 1.3, 1.9999):
        here, there = track.state_at(time), track.state_at(time + 2e-4 * (time < 1.9) + 1e-4 * (time > 1.9))
        step = np.subtract(there.position, here.position)
        assert step / np.linalg.norm(step) == pytest.approx(here.orientation[:, 1], abs=1e-3)


def test_latitude_and_longitude_across_the_date_line_in_feet_with_gaps_and_clear_of_the_ground():
    rows = [[0, 0, 90, 0, 0, 0], [0, 0, 90, 60, 179.995, 100], [0, 0, 90, "", "", ""], [0, 0, 90, 60.01, -179.995, 300]]
    track = read(table("time,roll,pitch,hdg,lat,lon,alt_ft", rows))
    assert track.poses[2:, 1:4] == pytest.approx(
        np.array([[279, 557, 60.96], [558, 1114, 91.44]]), abs=0.5
    )  # a degree at 60°: 55.8, 111.4 km
    states = [track.state_at(time) for time in np.linspace(0, 3, 50)]
    assert min(s.position[2] - track.world.ground.height(*s.position[:2]) for s in states) > 100


def test_the_series_formulas_agree_with_scipy_at_the_poles_too():
    angles = np.random.default_rng(1).uniform(-3, 3, (60, 3))
    angles[:30, 1] = np.pi / 2 * np.sign(angles[:30, 1]) + 10.0 ** -np.arange(30)
    expected = Rotation.from_euler("yxz", -angles)
    quaternions = series.quaternions_from_euler(angles)
    assert Rotation.from_quat(np.roll(quaternions, -1, 1)).as_matrix() == pytest.approx(expected.as_matrix(), abs=1e-12)
    assert Rotation.from_euler("yxz", -series.euler_from_quaternions(quaternions)).as_matrix() == pytest.approx(
        expected.as_matrix(), abs=1e-12
    )


def test_the_shipped_manoeuvres_from_the_menu_and_a_dropped_file(player):
    immelmann = read_track(asset_path("manoeuvres", "immelmann-turn.csv"))
    assert np.subtract(immelmann.state_at(7).position, immelmann.state_at(1).position) == pytest.approx(
        [0, 0, 1000 / np.pi], abs=1e-6
    )
    player.keys("Escape")
    player.choose("Replays", "Barrel roll")
    player.wait(4.5)
    assert "inverted" in player.texts and "15 rows" in player.texts
    for text, shown in (("roll,pitch,yaw\n1,2,3", "Pick an answer"), (LOG, "3 rows, 2.0 s")):
        Path("dropped.csv").write_text(text)
        player.window.dispatch_event("on_file_drop", 5, 5, ["dropped.csv"])
        player.wait(0.1)
        assert shown in player.texts
    assert player.game.stack.top.track.name == "dropped.csv"


def test_a_label_in_radians_does_not_speak_for_columns_that_cannot_be_radians():
    text = "time,roll (rad),pitch,direction\n0,0.5,20,90"
    for doubtful in (text, text.replace("pitch,direction", "pitch (rad),direction (rad)")):
        with pytest.raises(InputError, match=r"pitch reaches 20.*--angle-unit"):
            read(doubtful)
    assert read(text, angle_unit="deg").poses[0, 4:7] == pytest.approx([np.degrees(0.5), 20, 90])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("time,roll,pitch,direction,altitude,speed\n0,0,0,90,5,5", "not used: altitude, speed"),
        (
            "time,roll,pitch,direction,x,y\n0,0,0,90,5,5",
            "position: x, y; east, north, up, in m (assumed), with no heights",
        ),
        ("time,bank,pitch,direction\n0,30,0,90", "--signs aviation"),
        ("time,roll,pitch,direction\n0,0,0,0\n2,360,0,0", "line 3: roll changes by 360°, and is flown the short way"),
        ("time roll pitch direction\n0 0 0 90\n1 30 20\n2 0 0 0", "line 3: the row has too few cells"),
    ],
)
def test_what_may_surprise_the_writer_is_said(text, words):
    track = read(text)
    assert words in " ".join(track.taken + track.warnings)


def test_our_own_export_with_a_row_of_units_or_with_no_positions():
    header = "time,x,y,z,roll,pitch,direction,speed\n"
    assert read(header + "s,m,m,m,deg,deg,deg,m/s\n0,0,0,900,1,2,3,50\n1,0,50,900,1,2,3,50\n").poses[0, 7] == 50
    track = read(header + "0,,,,1,2,3,42\n")
    assert track.poses[0, 7] == 42 and track.taken[-1] == "not used: x, y, z"
